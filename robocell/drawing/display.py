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

SHOWN_TYPES = 15


def table(header: Sequence[str], rows: Iterable[Sequence[Any]]) -> Html:
    """Lay out rows of numbers and text under a header."""
    listed = [[*row] for row in rows]
    # A column of words is set to the left, and a column of numbers to the right.
    kinds = [
        "rc-words" if any(str(entry)[:1].isalpha() for entry in column) else None
        for column in zip(*listed)
    ] or [None] * len(header)

    def line(cell: str, entries: Sequence[Any]) -> Html:
        texts = [number(e) if isinstance(e, int | float) else e for e in entries]
        return tag("tr", *(tag(cell, text, class_=k) for text, k in zip(texts, kinds)))

    head, body = line("th", header), [line("td", row) for row in listed]
    grid = tag("table", tag("thead", head), tag("tbody", *body))
    # It scrolls sideways on a phone, so the keyboard must be able to reach it.
    return tag("div", grid, class_="rc-table", tabindex=0)


def download(label: str, file_name: str, text: str) -> Html:
    """A link that saves `text` in UTF-8; a CSV file with the mark that tells Excel."""
    encoding = "utf-8-sig" if file_name.endswith(".csv") else "utf-8"
    address = "data:application/octet-stream," + quote(text, encoding=encoding)
    return tag("p", tag("a", label, href=address, download=file_name))


def verdict(result: Result) -> str:
    """Say whether a result is proven, or how far from the optimum it could be."""
    if result.optimal:
        return "proven optimal"
    bound, gap = number(result.lower_bound), 100 * result.gap
    return f"not proven: the lower bound is {bound}, a gap of {gap:.3g}%"


def picture_html(thing: Cell | Schedule | Result) -> str:
    """Show a cell as a table, and a schedule or a result as a Gantt chart."""
    if isinstance(thing, Schedule):
        return gantt(thing)._repr_html_()
    if isinstance(thing, Result):
        note = f"Method {thing.method}: {verdict(thing)}."
        return stack(gantt(thing.schedule), note)._repr_html_()
    columns = [field.name for field in fields(thing.parts[0])]
    note = f"Parts in a cycle: {thing.size:,}. Travel time δ = {number(thing.delta)}."
    if len(thing.parts) > SHOWN_TYPES:
        note += f" The table shows {SHOWN_TYPES} of the {len(thing.parts):,} types."
    rows = map(astuple, thing.parts[:SHOWN_TYPES])
    return stack(table(columns, rows), note)._repr_html_()
