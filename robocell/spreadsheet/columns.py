"""Finding the header, and telling which column holds which field."""

import re
import unicodedata
from difflib import get_close_matches
from functools import lru_cache
from itertools import islice
from typing import Any, NamedTuple

from ..model import HANDLING, TIMES

REQUIRED = ("name", "a", "b")
NUMERIC = (*TIMES, "count", "demand", "delta")
SPELLINGS = {
    **{field: field for field in ("name", *NUMERIC)},
    **dict.fromkeys(("part", "partname", "parttype"), "name"),
    **{f"{verb}m{m}": f"{verb}{m}" for verb in ("load", "unload") for m in "12"},
    "pickup": "pick",
    "dropoff": "drop",
    "δ": "delta",
}
UNITS = {
    **dict.fromkeys(("ms", "msec", "milliseconds"), "ms"),
    **dict.fromkeys(("s", "sec", "secs", "second", "seconds"), "s"),
    **dict.fromkeys(("min", "mins", "minute", "minutes"), "min"),
    **dict.fromkeys(("h", "hr", "hrs", "hour", "hours"), "h"),
}
HEADER_ROWS = 50


class Column(NamedTuple):
    place: int
    title: str
    field: str  # "" for a column that is none of ours
    unit: str

    def at(self, row: int) -> str:
        """Name one entry for an error message."""
        return f"row {row}, column {self.title!r}"


def find_header(rows: dict[int, list[Any]]) -> tuple[int, int]:
    """Return the number of the row that names the most fields, and how many."""
    known = {
        number: len({column.field for column in _columns(entries)} - {""})
        for number, entries in islice(rows.items(), HEADER_ROWS)
    }
    return max(known.items(), key=lambda item: item[1], default=(0, 0))


def match_columns(
    rows: dict[int, list[Any]], header: int, notes: list[str]
) -> dict[str, Column]:
    """Map fields to their columns. What could be a slip is an error, not a guess."""
    found: dict[str, Column] = {}
    unused = []
    for column in _columns(rows[header]):
        if column.field in found:
            twin = found[column.field].title
            raise ValueError(f"{column.at(header)}: {twin!r} also holds {column.field}")
        if column.field:
            found[column.field] = column
        elif column.title:
            _refuse_near_miss(column, rows, header)
            unused.append(column.title)
    notes += [f"column {title!r} was not used" for title in unused]
    if missing := [field for field in REQUIRED if field not in found]:
        raise ValueError(f"row {header}: the header has no column {missing[0]!r}")
    if "count" in found and "demand" in found:
        raise ValueError(
            f"{found['demand'].at(header)}: give count or demand, not both"
        )
    if absent := [field for field in HANDLING if field not in found]:
        notes.append(f"no column for {', '.join(absent)}: taken as zero")
    # An unused column, such as "Qty", may have been meant as the count.
    if unused and "count" not in found and "demand" not in found:
        notes.append("no column for count or demand: taken as one of each")
    return found


def common_unit(columns: dict[str, Column], header: int, notes: list[str]) -> str:
    """Return the time unit that the header names, or "" if it names none."""
    timed = [columns[field] for field in (*TIMES, "delta") if field in columns]
    named = [column for column in timed if column.unit]
    for column in named:
        if column.unit != named[0].unit:
            raise ValueError(
                f"{column.at(header)}: mixed units, {column.unit} here and "
                f"{named[0].unit} in {named[0].title!r}; convert the times to one unit"
            )
    if named and len(named) < len(timed):
        notes.append(f"times without a unit were taken to be in {named[0].unit}")
    return named[0].unit if named else ""


def _columns(entries: list[Any]) -> list[Column]:
    columns = []
    for place, entry in enumerate(entries):
        word, unit = _word_and_unit(str(entry))
        columns.append(Column(place, str(entry), SPELLINGS.get(word, ""), unit))
    return columns


@lru_cache(maxsize=1000)  # each candidate delimiter asks again
def _word_and_unit(title: str) -> tuple[str, str]:
    """Split "Load 1 time (sec)" into "load1" and "s"."""
    text, unit = unicodedata.normalize("NFKC", title[:100]).casefold(), ""
    if bracket := re.search(r"[(\[](?:in )?(.*?)[)\]]", text):
        text, unit = text.replace(bracket[0], " "), bracket[1].strip(". ")
    words = [w for w in re.findall(r"[^\W_]+", text) if w not in ("time", "in")]
    if len(words) > 1 and words[-1] in UNITS:
        unit = words.pop()
    return "".join(words), "" if unit in ("m1", "m2") else UNITS.get(unit, unit)


def _refuse_near_miss(column: Column, rows: dict[int, list[Any]], header: int) -> None:
    word = _word_and_unit(column.title)[0]
    similar = get_close_matches(word, NUMERIC, n=1, cutoff=0.75)
    similar += [field for field in NUMERIC if len(field) > 1 and field in word]
    below = [
        str(entries[column.place])
        for number, entries in rows.items()
        if number > header and column.place < len(entries)
    ]
    # A column of words, such as "country", is no misspelt column of numbers.
    wordy = any(below) and not any(re.match(r"[-+.,]?\d", entry) for entry in below)
    if similar and not wordy:
        raise ValueError(
            f"{column.at(header)}: did you mean {similar[0]!r}? "
            "Correct the title, or change it to something unlike any field"
        )
