"""Tables, downloads, and how cells, schedules and results appear in a notebook."""

from collections.abc import Iterable, Sequence
from dataclasses import astuple, fields
from typing import Any
from urllib.parse import quote

from ..model import Cell
from ..schedule import Schedule
from ..solvers.result import Result
from .gantt import gantt
from .markup import Html, number, stack, tag

SHOWN_TYPES = 15  # of parts, in the table of a cell


def table(header: Sequence[str], rows: Iterable[Sequence[Any]]) -> Html:
    """Lay out rows of numbers and text under a header."""
    listed = [list(row) for row in rows]
    columns = list(zip(*listed))
    if not columns:  # only the header is shown
        columns = [() for _ in header]
    alignments = [_alignment(column) for column in columns]
    head = _table_row("th", header, alignments)
    body = [_table_row("td", row, alignments) for row in listed]
    grid = tag("table", tag("thead", head), tag("tbody", *body))
    # It scrolls sideways on a phone, so the keyboard must be able to reach it.
    return tag("div", grid, class_="rc-table", tabindex=0)


def _alignment(column: Iterable[Any]) -> str | None:
    """The class that sets a column of words to the left. Numbers stay to the right."""
    has_words = any(str(entry)[:1].isalpha() for entry in column)
    return "rc-words" if has_words else None


def _table_row(
    element: str, entries: Sequence[Any], alignments: Sequence[str | None]
) -> Html:
    texts = [
        number(entry) if isinstance(entry, int | float) else entry for entry in entries
    ]
    boxes = [
        tag(element, text, class_=alignment)
        for text, alignment in zip(texts, alignments)
    ]
    return tag("tr", *boxes)


def download(label: str, file_name: str, text: str) -> Html:
    """A link that saves `text` in UTF-8."""
    # Excel reads a CSV file as UTF-8 only if it begins with a byte order mark.
    encoding = "utf-8-sig" if file_name.endswith(".csv") else "utf-8"
    address = "data:application/octet-stream," + quote(text, encoding=encoding)
    return tag("p", tag("a", label, href=address, download=file_name))


def verdict(result: Result) -> str:
    """Say whether a result is proven, or how far from the optimum it could be."""
    if result.optimal:
        return "proven optimal"
    bound = number(result.lower_bound)
    gap = 100 * result.gap
    return f"not proven: the lower bound is {bound}, a gap of {gap:.3g}%"


def picture_html(thing: Cell | Schedule | Result) -> str:
    """Show a cell as a table, and a schedule or a result as a Gantt chart."""
    if isinstance(thing, Schedule):
        return gantt(thing)._repr_html_()
    if isinstance(thing, Result):
        note = f"Method {thing.method}: {verdict(thing)}."
        return stack(gantt(thing.schedule), note)._repr_html_()
    return _cell_table(thing)._repr_html_()


def _cell_table(cell: Cell) -> Html:
    header = [field.name for field in fields(cell.parts[0])]
    rows = [astuple(part) for part in cell.parts[:SHOWN_TYPES]]
    note = f"Parts in a cycle: {cell.size:,}. Travel time δ = {number(cell.delta)}."
    if len(cell.parts) > SHOWN_TYPES:
        note += f" The table shows {SHOWN_TYPES} of the {len(cell.parts):,} types."
    return stack(table(header, rows), note)
