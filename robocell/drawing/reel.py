"""A moving picture, drawn beforehand so that a script can play it without Python.

Between two cuts only the numbers in the markup change, each at a steady rate. So a
reel holds the first picture of each stretch, and the values at which its numbers end.
`explorers/frontend/reel.js` works out the pictures in between.
"""

import base64
import json
import re
import zlib
from collections.abc import Callable, Sequence
from itertools import pairwise

NUMBER = re.compile(r"-?\d+(?:\.\d+)?(?:e[-+]\d+)?", re.ASCII)  # 7, -2.5 or 1e-05
# At a cut the next stretch has already begun. So the last picture of a stretch is
# drawn earlier, by this share of its length.
INSTANT = 1e-7


def reel(draw: Callable[[float], str], cuts: Sequence[float]) -> str | None:
    """Pack the pictures as text, or return None if more than their numbers change."""
    pieces: dict[str, int] = {}  # most tags recur, so each is kept once and numbered
    stretches = []
    for start, end in pairwise(cuts):
        first = draw(start)
        last = draw(end - INSTANT * (end - start))
        if NUMBER.split(first) != NUMBER.split(last):
            return None
        tags = []
        for piece in first.split("<"):
            if piece not in pieces:
                pieces[piece] = len(pieces)
            tags.append(pieces[piece])
        ends = _changed_numbers(first, last)
        stretches.append({"start": start, "end": end, "tags": tags, "ends": ends})
    text = json.dumps({"pieces": list(pieces), "stretches": stretches})
    return base64.b64encode(zlib.compress(text.encode())).decode()


def _changed_numbers(first: str, last: str) -> dict[int, float]:
    """The numbers of `last` that differ in `first`, by their place among them all."""
    pairs = zip(NUMBER.findall(first), NUMBER.findall(last))
    return {place: float(new) for place, (old, new) in enumerate(pairs) if old != new}
