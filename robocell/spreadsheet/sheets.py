"""Telling which sheet of a workbook holds the table."""

from textwrap import shorten
from typing import NamedTuple

from .columns import check_machines
from .grid import NO_DELIMITER, Rows
from .layouts import arrange
from .layouts.layout import example_after
from .table import Table
from .titles import fields_in, header_score

SHEETS_LISTED = 10  # an error tells so many different faults
FAULT_LETTERS = 400  # and so much of each


class Likeness(NamedTuple):
    """How much a sheet looks like the table that is meant. More is better."""

    has_times: bool = False
    in_our_layout: bool = False  # and has times
    under_our_titles: bool = False  # and is in our layout


def read_sheet(
    sheets: dict[str, Rows], wanted: str | None, decimal: str | None, machines: int
) -> Table:
    """Read the `wanted` sheet, or the only one that holds a table of times."""
    if wanted is not None:
        if wanted not in sheets:
            names = list(sheets)
            raise ValueError(f"no visible sheet is named {wanted!r}, only {names}")
        return Table(sheets[wanted], NO_DELIMITER, decimal, machines)

    in_use = {name: rows for name, rows in sheets.items() if rows}
    if len(in_use) > 1:
        name, table = _likeliest_table(in_use, decimal, machines)
    else:
        name = next(iter(in_use), "")
        table = Table(in_use.get(name, {}), NO_DELIMITER, decimal, machines)
    if len(sheets) > 1:
        table.notes.insert(0, f"of {len(sheets)} sheets, {name!r} was read")
    return table


def _likeliest_table(
    sheets: dict[str, Rows], decimal: str | None, machines: int
) -> tuple[str, Table]:
    """Try every sheet. Return the name and table of the one that must be meant."""
    check_machines(machines)  # a wrong number is no fault of any sheet
    tables: dict[str, Table] = {}
    faults: dict[str, str] = {}
    example = example_after(machines)
    for name, rows in sheets.items():
        try:
            tables[name] = Table(rows, NO_DELIMITER, decimal, machines)
        except ValueError as error:
            faults[name] = str(error).removesuffix(example)
    if not tables:
        raise ValueError(
            f"none of its {len(sheets)} sheets can be read. {_listed(faults)}{example}"
        )
    # Faulty sheets compete too: a slip in the right one must not send us to another.
    likeness = {name: _likeness(rows, machines) for name, rows in sheets.items()}
    best = max(likeness.values())
    likely = [name for name in sheets if likeness[name] == best]
    if len(likely) > 1 or likely[0] in faults:
        raise ValueError(_request_to_choose(likely, list(tables), faults))
    return likely[0], tables[likely[0]]


def _likeness(rows: Rows, machines: int) -> Likeness:
    try:
        layout = arrange(rows, machines)
    except ValueError:
        return Likeness()
    if not {"a", "b"} <= fields_in(layout.titles):
        return Likeness()
    header = header_score(rows)
    rearranged = layout.part_line != "row" or layout.origins
    if rearranged or not header.fields:
        return Likeness(has_times=True)
    return Likeness(
        has_times=True, in_our_layout=True, under_our_titles=header.has_our_titles
    )


def _request_to_choose(
    likely: list[str], readable: list[str], faults: dict[str, str]
) -> str:
    unread = _listed({name: faults[name] for name in likely if name in faults})
    advice = "give the sheet to read, or hide the others"
    if not unread:
        return f"sheets {likely} each hold a table; {advice}"
    return f"{unread}. Mend that, or choose among {readable}: {advice}"


def _listed(faults: dict[str, str]) -> str:
    """Tell each fault once, after the names of the sheets that have it."""
    sheets: dict[str, list[str]] = {}
    for name, fault in faults.items():
        sheets.setdefault(shorten(fault, FAULT_LETTERS), []).append(repr(name))
    told = [f"Sheet {', '.join(names)}: {fault}" for fault, names in sheets.items()]
    if len(told) > SHEETS_LISTED:
        told = [*told[:SHEETS_LISTED], "The rest are not listed"]
    return ". ".join(told)
