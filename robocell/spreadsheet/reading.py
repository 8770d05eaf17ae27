"""The readers: from a file or a pasted table to a cell."""

import warnings
from os import PathLike
from pathlib import Path
from typing import Any, NamedTuple

from .. import three_machines
from ..model import MAX_PARTS, Cell, Part, minimal_part_set
from .delimited import split
from .files import read_content
from .sheets import read_sheet
from .table import Table


class Reading(NamedTuple):
    """A cell, the time unit that its table names, and what had to be assumed."""

    cell: Any
    unit: str
    notes: list[str]


def read_cell(
    path: str | PathLike[str],
    delta: float | None = None,
    *,
    encoding: str | None = None,
    decimal: str | None = None,
    sheet: str | None = None,
    machines: int = 2,
) -> Any:
    """Read a cell from a CSV, TSV or .xlsx file of at most 5 MB and 20,000 rows.

    The columns are named as the fields of `Part`; only the processing times are
    required. The machines may also be rows, or each job may have a row for each
    machine. Every assumption is a warning, and every doubt a ValueError.

    `delta` is the travel time δ, unless a column gives it. `encoding` is for text that
    is neither Unicode nor Windows-1252, such as "cp1251". `decimal` is "." or ",", to
    settle a number such as 1,250. `sheet` names the sheet, if several hold a table.
    With `machines=3` the result is a `three_machines.Cell`.
    """
    reading = read_file(path, delta, encoding, decimal, sheet, machines)
    for note in reading.notes:
        warnings.warn(f"{Path(path).name}: {note}", stacklevel=2)
    return reading.cell


def read_file(
    path: str | PathLike[str],
    delta: float | None,
    encoding: str | None,
    decimal: str | None,
    sheet: str | None,
    machines: int = 2,
) -> Reading:
    """Do what `read_cell` does, but return the notes instead of warning."""
    try:
        content, notes = read_content(Path(path), encoding)
        if isinstance(content, str):
            rows, delimiter = split(content)
            table = Table(rows, delimiter, decimal, machines)
        else:
            table = read_sheet(content, sheet, decimal, machines)
        return _reading(table, delta, notes)
    except ValueError as error:
        raise ValueError(f"{Path(path).name}: {error}") from None


def read_text(text: str, delta: float | None = None, machines: int = 2) -> Reading:
    """Read a typed or pasted table. Returns the cell, its unit and the notes."""
    rows, delimiter = split(text)
    table = Table(rows, delimiter, decimal=None, machines=machines)
    return _reading(table, delta, file_notes=[])


def _reading(table: Table, delta: float | None, file_notes: list[str]) -> Reading:
    """Build the table's cell. A given `delta` replaces the table's own."""
    notes = file_notes + table.notes
    own_delta = _travel_time(table)
    if delta is None:
        delta = own_delta
    if delta is None:
        raise ValueError("no travel time: give delta, or fill in a delta column")
    if own_delta is not None and delta != own_delta:
        notes.append(f"the given delta {delta} replaces the file's {own_delta}")

    parts = _fields_of_parts(table)
    if "c" in table.columns:
        return Reading(_three_machine_cell(parts, delta), table.unit, notes)
    return Reading(Cell([Part(**part) for part in parts], delta), table.unit, notes)


def _travel_time(table: Table) -> float | None:
    """The one δ that the table gives, or None if it gives none."""
    first: float | None = None
    for number, part in table.parts.items():
        if "delta" not in part:
            continue
        if first is None:
            first = part["delta"]
        elif part["delta"] != first:
            where = table.layout.at(number, table.columns["delta"])
            raise ValueError(
                f"{where}: {part['delta']} differs from {first} above; "
                "a cell has one travel time"
            )
    return first


def _fields_of_parts(table: Table) -> list[dict[str, Any]]:
    """The arguments of each `Part`: without δ, and with a count for a demand."""
    parts = [dict(part) for part in table.parts.values()]
    for part in parts:
        part.pop("delta", None)
    if "demand" in table.columns:
        counts = minimal_part_set({part["name"]: part["demand"] for part in parts})
        for part in parts:
            del part["demand"]
            part["count"] = counts[part["name"]]
    return parts


def _three_machine_cell(
    parts: list[dict[str, Any]], delta: float
) -> three_machines.Cell:
    """Build a cell of three machines, which lists each copy of a part."""
    counts: dict[three_machines.Part, int] = {}
    for part in parts:
        fields = {field: value for field, value in part.items() if field != "count"}
        counts[three_machines.Part(**fields)] = part.get("count", 1)
    if sum(counts.values()) > MAX_PARTS:
        raise ValueError(f"a cycle holds at most {MAX_PARTS:,} parts")
    copies = [part for part, count in counts.items() for _ in range(count)]
    return three_machines.Cell(copies, delta)
