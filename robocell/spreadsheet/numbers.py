"""Numbers as people type them, with a point or a comma, refused when ambiguous."""

import re
from collections.abc import Iterable
from functools import lru_cache
from typing import Any

OTHER_MARK = {".": ",", ",": "."}
MAX_LETTERS = 60
AMBIGUOUS = re.compile(r"[-+]?[1-9]\d{0,2}([.,])\d{3}")


def decimal_marks(entries: Iterable[Any]) -> set[str]:
    """Return the marks that some entry, such as 12,5, shows to be decimal marks."""
    marks: set[str] = set()
    for entry in entries:
        if isinstance(entry, str) and not AMBIGUOUS.fullmatch(entry):
            fitting = {mark for mark in ".," if _read(entry, mark) is not None}
            marks |= {mark for mark in fitting if mark in entry}
    return marks


def parse_number(entry: Any, decimal: str | None, seen: set[str]) -> float:
    """Read one entry. `decimal` is the mark the user named; `seen`, those in use."""
    if type(entry) in (int, float):
        return _tidy(entry)
    text = str(entry)
    if not text:
        raise ValueError("empty; type a number (0 for none), or save a formula's value")
    marks = decimal or ".,"
    if not decimal and (doubt := AMBIGUOUS.fullmatch(text)):
        marks = doubt[1]
        if seen != {marks}:
            raise ValueError(
                f"{text!r} is ambiguous: {text.replace(marks, '')} or "
                f"{text.replace(marks, '.')}? Retype it, or give the decimal mark"
            )
    for mark in marks:
        if (value := _read(text, mark)) is not None:
            return value
    advice = (
        "; units belong in the header" if re.fullmatch(r"[\d.,]+ ?[a-z]+", text) else ""
    )
    raise ValueError(f"{text[:MAX_LETTERS]!r} is not a number{advice}")


@lru_cache(maxsize=1000)  # a table repeats its numbers
def _read(text: str, mark: str) -> float | None:
    group = f"[{OTHER_MARK[mark]} '’\u00a0\u202f]"
    whole = rf"[1-9]\d{{0,2}}(?:{group}\d{{3}})+|\d+|(?=[{mark}]\d)"
    text = text.replace("−", "-")
    pattern = rf"[-+]?(?:{whole})(?:[{mark}]\d*)?(?:[eE][-+]?\d+)?"
    if len(text) > MAX_LETTERS or not re.fullmatch(pattern, text):
        return None
    return _tidy(float(re.sub(group, "", text).replace(mark, ".")))


def _tidy(value: float) -> float:
    return int(value) if isinstance(value, float) and value.is_integer() else value
