"""What the search is given, and where a beginning stands between two steps.

Kinds of part are numbered from 0, in the order of `Problem.kinds`.
"""

import sys
from typing import NamedTuple

from .ticks import Kind

Copies = tuple[int, ...]  # how many there are of each kind


class Problem(NamedTuple):
    """The `copies` of each of the `kinds` in one cycle, and δ in ticks."""

    kinds: list[Kind]
    copies: Copies
    delta: int

    def mirrored(self) -> "Problem":
        """The cell in a film played backwards, where every cycle is just as long.

        There each trip takes as long as before, and each part still stays on each
        machine for at least its time. So a schedule of one cell is one of the other.
        """
        return self._replace(kinds=[kind.mirrored() for kind in self.kinds])

    def escorted(self) -> int:
        """The cycle time under 2301, which takes each part through the cell alone."""
        alone = [sum(kind) + 4 * self.delta for kind in self.kinds]
        return sum(count * time for count, time in zip(self.copies, alone))

    def number_bytes(self) -> int:
        """The memory for one time, which grows with the digits of the cell's times."""
        return sys.getsizeof(self.escorted())

    def on_m3(self, place: "Place") -> Kind | None:
        return None if place.on_m3 is None else self.kinds[place.on_m3]


class Place(NamedTuple):
    """The kind just loaded on M2, and the kind on M3, or None if M3 is empty."""

    on_m2: int
    on_m3: int | None

    @property
    def full(self) -> bool:
        return self.on_m3 is not None

    def after(self, j: int, full: bool) -> "Place":
        """The place after a step that brings kind j to M2, and leaves M3 `full`."""
        return Place(j, self.on_m2 if full else None)


class Situation(NamedTuple):
    """All that the rest of a cycle depends on, but for t and u.

    The cycle has come to `place`. It must bring the copies `left` to M2, ending with
    kind `last`, and then make one more step, back to its `start`.
    """

    place: Place
    left: Copies
    last: int
    start: Place

    def next_kinds(self) -> list[int]:
        """The kinds that the next step may bring to M2."""
        if not any(self.left):
            return [self.start.on_m2]
        return may_come_next(self.left, self.last)


def may_come_next(left: Copies, last: int) -> list[int]:
    """The kinds among `left` that may come now, if one copy of `last` must end them."""
    others = without(left, last)
    return [kind for kind, count in enumerate(others) if count > 0] or [last]


def without(copies: Copies, kind: int) -> Copies:
    """These copies, less one of `kind`."""
    return (*copies[:kind], copies[kind] - 1, *copies[kind + 1 :])


def node(kind: int, full: bool) -> int:
    """Number the places by the kind on M2 and whether M3 is full, to index lists."""
    return 2 * kind + 1 if full else 2 * kind
