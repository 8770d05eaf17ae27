"""Opens a student's spreadsheet for an explorer."""

import csv
import io
import json
from os import PathLike
from pathlib import Path
from tempfile import TemporaryDirectory

from robocell.spreadsheet import read_text
from robocell.spreadsheet.columns import THREE
from robocell.spreadsheet.entries import NOT_TIMES
from robocell.spreadsheet.files import read_content
from robocell.spreadsheet.grid import Rows
from robocell.spreadsheet.sheets import read_sheet
from robocell.spreadsheet.table import Table

# Titles for a table that must be read with three machines. Beside a and b, the reader
# could pass over a column c as a cost, but it never passes over M3.
THREE_MACHINES = {"a": "M1", "b": "M2", "c": "M3"}


def open_table(name: str, content: bytes) -> str:
    """Return the file's table and notes, or what is wrong with it, as JSON."""
    with TemporaryDirectory() as folder:
        path = Path(folder, Path(name).name)
        path.write_bytes(content)
        try:
            text, notes = table_text(path)
        except (ValueError, ImportError) as error:
            return json.dumps({"error": str(error).replace(f"{folder}/", "")})
    return json.dumps({"text": text, "notes": notes})


def table_text(path: str | PathLike[str]) -> tuple[str, list[str]]:
    """Return a file's table as text for `read_text`, and notes on how it was read.

    Notes that `read_text` will give again are left out.
    """
    content, notes = read_content(Path(path), None)
    if isinstance(content, str):
        return content, notes
    tables = _tables_by_machines(content)
    # The explorer may be set to either number of machines, so keep all that are there.
    machines = max(tables)
    table = tables[machines]
    needs_three_machines = 2 not in tables
    text = _as_csv(table, THREE_MACHINES if needs_three_machines else {})
    repeated = _notes_on_text(text, machines)
    return text, [note for note in table.notes if note not in repeated]


def _tables_by_machines(sheets: dict[str, Rows]) -> dict[int, Table]:
    """Read with two machines and with three. If both fail, raise the apter error."""
    tables = {}
    faults = {}
    for machines in 2, 3:
        try:
            tables[machines] = read_sheet(sheets, None, None, machines)
        except ValueError as error:
            faults[machines] = error
    if tables:
        return tables
    # It is no use to advise three machines, when that has failed too.
    advises_three = f"to read it, choose {THREE}" in str(faults[2])
    raise faults[3] if advises_three else faults[2]


def _notes_on_text(text: str, machines: int) -> list[str]:
    """The notes that `read_text` gives, also as they would be worded for the file."""
    notes = read_text(text, 0, machines).notes
    # The text has a column for each field, where the file may have had a row.
    worded_for_rows = [note.replace("no column", "no row") for note in notes]
    return notes + worded_for_rows


def _as_csv(table: Table, titles: dict[str, str]) -> str:
    """Write a row for each part. A column that is not in `titles` keeps its name."""
    unit = f" ({table.unit})" if table.unit else ""
    header = {}
    for field in ["name", *table.columns]:
        is_time = field not in NOT_TIMES
        header[field] = titles.get(field, field) + unit if is_time else field
    text = io.StringIO()
    writer = csv.DictWriter(text, list(header), lineterminator="\n")
    writer.writerow(header)
    writer.writerows(table.parts.values())
    return text.getvalue()
