"""From a grid to the checked fields of each part."""

import math
from textwrap import shorten
from typing import Any

from .columns import check_machines, match_columns
from .entries import Entry, Parser
from .grid import LINED_UP, Rows, entry_at
from .labels import SUMMARY
from .layouts import arrange
from .units import common_unit, units_in_row

REMARK_LETTERS = 300  # a note that lists rows is cut to this length

Entries = dict[int, dict[str, str]]  # by the number of a part's row, then by field


class Table:
    """A grid, read as parts.

    Attributes
    ----------
    layout
        The grid with one header, and a row for each part type.
    columns
        The column of each field that the table gives.
    parts
        The checked value of each field, by the number of the part's row.
    unit
        The unit of the times, or "" if the table names none.
    notes
        What had to be assumed.
    """

    def __init__(self, rows: Rows, delimiter: str, decimal: str | None, machines: int):
        check_machines(machines)
        self.layout = arrange(rows, machines)
        self.notes = list(self.layout.notes)
        if delimiter == LINED_UP:
            self.notes.append("the columns were read as lined up with spaces or tabs")

        self.columns, column_notes = match_columns(self.layout, machines)
        self.notes += column_notes
        self._check_widths(delimiter)

        entries = self._entries_of_parts()
        self._note_remarks(entries)
        self.unit, unit_notes = common_unit(self.layout, self.columns, entries)
        self.notes += unit_notes

        self.parts = self._parsed(entries, decimal, delimiter)
        self._check_last_row()
        self._check_names()

    def _check_widths(self, delimiter: str) -> None:
        """Note times above the header, and refuse a row that outgrows the titles."""
        header = self.layout.header
        titles = self.layout.titles
        width = max(place for place, title in enumerate(titles) if title) + 1
        for number, row in self.layout.rows.items():
            if number < header and len(row) >= width and _count_numbers(row) >= 2:
                self.notes.append(f"row {number}, above the header, was not used")
            if number > header and self._is_pushed_along(row, width, delimiter):
                raise ValueError(
                    f"row {number}, column {len(row)}: more entries than titles; "
                    f"is there a {delimiter!r} inside a number or a name?"
                )

    def _is_pushed_along(self, row: list[str], width: int, delimiter: str) -> bool:
        """Whether a number stands past the `width` of the titled columns.

        A decimal comma, or a delimiter in a name, splits an entry and so does that.
        """
        too_long = bool(delimiter) and len(row) > len(self.layout.titles)
        if not too_long and delimiter != ",":
            return False
        last = width - 1
        last_is_used = any(column.place == last for column in self.columns.values())
        if too_long and not last_is_used:  # it may have landed in a column of remarks
            return _count_numbers(row[last:]) > 0
        return _count_numbers(row[width:]) > 0

    def _entries_of_parts(self) -> Entries:
        """Take each part's entries. Pass over summaries, and heed a row of units."""
        parts: Entries = {}
        for number, row in self.layout.body.items():
            entries = {
                field: entry_at(row, column.place)
                for field, column in self.columns.items()
            }
            if SUMMARY.fullmatch(self._label(number)):
                self.notes.append(
                    f"{self._described(number)} is a summary and was not used"
                )
            elif not parts and (units := units_in_row(entries, self.columns)):
                for field, unit in units.items():
                    self.columns[field] = self.columns[field]._replace(unit=unit)
            else:
                parts[number] = entries
        if not parts:
            raise ValueError(f"no parts below the header in row {self.layout.header}")
        return parts

    def _label(self, number: int) -> str:
        """A row's name, or else its first entry."""
        row = self.layout.rows[number]
        name = ""
        if "name" in self.columns:
            name = entry_at(row, self.columns["name"].place)
        return name or next(entry for entry in row if entry)

    def _described(self, number: int) -> str:
        """Point at a row in a note, as in "row 3 ('Hub')"."""
        return f"{self.layout.part_line} {number} ({self._label(number)!r})"

    def _note_remarks(self, entries: Entries) -> None:
        """List the parts with an entry that is hidden, struck out or out of date."""
        parts_with: dict[str, list[str]] = {}
        for number, row in entries.items():
            remarks = {each.remark for each in row.values() if isinstance(each, Entry)}
            for remark in remarks - {""}:
                parts_with.setdefault(remark, []).append(self._described(number))
        for remark in sorted(parts_with):
            note = f"{remark}, but read: {', '.join(parts_with[remark])}"
            self.notes.append(shorten(note, REMARK_LETTERS))

    def _parsed(
        self, entries: Entries, decimal: str | None, delimiter: str
    ) -> dict[int, dict[str, Any]]:
        """Turn the entries into values. A part without a name is called by its row."""
        numbers = [
            entry
            for row in entries.values()
            for field, entry in row.items()
            if field != "name"
        ]
        parser = Parser(numbers, decimal, delimiter)
        parts = {}
        for number, row in entries.items():
            part: dict[str, Any] = {}
            if "name" not in row:
                part["name"] = f"{self.layout.part_line.capitalize()} {number}"
            for field, column in self.columns.items():
                if field == "delta" and not row[field]:
                    continue  # one row's δ serves for all
                try:
                    part[field] = parser.parse(row[field], field, column.unit)
                except ValueError as error:
                    where = self.layout.at(number, column)
                    raise ValueError(f"{where}: {error}") from None
            parts[number] = part
        return parts

    def _check_last_row(self) -> None:
        """Know a row of totals by its sums. Drop it if it has no name."""
        number = list(self.parts)[-1]
        last = self.parts[number]
        others = list(self.parts.values())[:-1]
        adds_up = len(others) > 1 and all(
            math.isclose(last[field], sum(part[field] for part in others))
            for field in ("a", "b")
        )
        if not adds_up:
            return
        finding = f"{self.layout.part_line} {number} adds up the others"
        if last["name"]:
            self.notes.append(f"{finding}, but was read as a part")
        else:
            self.notes.append(f"{finding}, and was not used")
            del self.parts[number]

    def _check_names(self) -> None:
        """Raise ValueError unless each part has a name of its own."""
        row_of: dict[str, int] = {}
        for number, part in self.parts.items():
            name = part["name"]
            if not name:
                cause = "empty; every part needs a name"
            elif name in row_of:
                earlier = f"{self.layout.part_line} {row_of[name]}"
                cause = f"duplicate name {name!r}, already in {earlier}"
            else:
                row_of[name] = number
                continue
            where = self.layout.at(number, self.columns["name"])
            raise ValueError(f"{where}: {cause}")


def _count_numbers(entries: list[str]) -> int:
    """How many of the entries start with a digit."""
    return sum(1 for entry in entries if entry[:1].isdigit())
