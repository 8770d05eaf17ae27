"""Tables with a row for each job and machine.

    Job   Machine   Time        name   M1   M2
    Hub   1         60     →    Hub    60   15
    Hub   2         15

Each column has a *role*: name, machine, time, load, unload, or a field of a whole job.
"""

from typing import NamedTuple
from unicodedata import normalize

from ..grid import Rows, entry_at, rows_below, top_rows
from ..labels import (
    CLOCK_UNIT,
    JOB,
    MACHINE,
    STEP,
    TIME,
    UNIT,
    has_summary,
    heads_jobs,
    heads_machines,
    says,
    says_only,
    unit_in,
)
from ..titles import field_of, is_header
from .layout import Layout, title_with_unit
from .visits import check_each_visit, machine_of_each_row

OF_A_JOB = ("pick", "drop", "count", "demand", "delta")  # whatever the machine
TIME_WORD = "|".join([TIME, UNIT, CLOCK_UNIT, "p|t|pij"])


class NewColumn(NamedTuple):
    """A column in our layout, and where it takes its entries from."""

    title: str
    source: int  # the place of an old column
    machines: list[int]  # whose rows are looked at


def from_long_form(rows: Rows) -> Layout | None:
    """Gather each job's rows into one, or return None for another kind of table."""
    top = top_rows(rows)
    if any(is_header(row) for row in top.values()):
        return None
    for header, titles in top.items():
        roles = [_role(title) for title in titles]
        times = roles.count("time")
        in_pairs = times > 1 and times == roles.count("machine")  # see `paired`
        if {"name", "machine", "time"} <= set(roles) and not in_pairs:
            return _gathered(rows, header, roles)
    return None


def _role(title: str) -> str:
    """The role of the column with this title, or "" if it has none."""
    if heads_jobs(title) or field_of(title) == "name":
        return "name"
    if heads_machines(title) and not says(title, JOB):
        return "machine"
    for verb in ("load", "unload"):
        if says(title, f"{verb}(ing)?"):
            return verb if says_only(title, f"{verb}(ing)?", "times?", UNIT) else ""
    if says(title, TIME_WORD) and says_only(title, TIME_WORD, MACHINE, STEP):
        return "time"
    return field_of(title) if field_of(title) in OF_A_JOB else ""


def _gathered(rows: Rows, header: int, roles: list[str]) -> Layout:
    titles = rows[header]
    name_place = roles.index("name")
    machine_places = [place for place, role in enumerate(roles) if role == "machine"]
    number_places = _number_places(rows, header, roles)

    notes = ["a row for each job and machine was read"]
    body = {}
    for number, row in rows_below(rows, header).items():
        if has_summary(row):
            notes.append(f"row {number} is a summary and was not used")
        else:
            body[number] = row
    if not body:
        raise ValueError(f"no parts below the header in row {header}")

    jobs = _rows_of_each_job(body, titles, name_place)
    machine_of, machine_notes = machine_of_each_row(body, titles, machine_places)
    check_each_visit(jobs, machine_of)
    notes += machine_notes
    used = {name_place, *machine_places, *number_places.values()}
    for place, title in enumerate(titles):
        if title and place not in used:
            notes.append(f"column {title!r} was not used")

    columns = _new_columns(titles, number_places, sorted(set(machine_of.values())))
    new_rows = {header: ["name", *(column.title for column in columns)]}
    origins = {}
    for name, numbers in jobs.items():
        first = numbers[0]  # the job's new row takes the number of its first
        new_rows[first] = [name]
        for place, column in enumerate(columns, start=1):
            entries = {
                number: entry_at(body[number], column.source)
                for number in numbers
                if machine_of[number] in column.machines
            }
            old_title = titles[column.source]
            origin = _row_with_the_entry(entries, old_title)
            new_rows[first].append(entries[origin])
            origins[first, place] = f"row {origin}, column {old_title!r}"
    return Layout(new_rows, header, notes, origins=origins)


def _number_places(rows: Rows, header: int, roles: list[str]) -> dict[str, int]:
    """The place of each role that holds numbers, with the time first."""
    titles = rows[header]
    body = rows_below(rows, header).values()
    places: dict[str, int] = {}
    for place, role in enumerate(roles):
        if role in ("", "name", "machine"):
            continue
        has_numbers = any(entry_at(row, place)[:1].isdigit() for row in body)
        if role == "time" and not has_numbers:
            continue  # a "Process" may be described in words
        if role in places:
            raise ValueError(
                f"row {header}: both {titles[places[role]]!r} and "
                f"{titles[place]!r} could hold the {role}; delete one of them"
            )
        places[role] = place
    time_place = places.pop("time", roles.index("time"))
    return {"time": time_place, **places}


def _rows_of_each_job(
    body: Rows, titles: list[str], name_place: int
) -> dict[str, list[int]]:
    """The numbers of each job's rows, by its name."""
    jobs: dict[str, list[int]] = {}
    name = ""
    for number, row in body.items():
        if any(entry.strip() for entry in row[len(titles) :]):
            raise ValueError(
                f"row {number}: more entries than titles; "
                "is there a comma inside a number or a name?"
            )
        # A name is often written only once, and an accent in either of two ways.
        name = normalize("NFC", entry_at(row, name_place)) or name
        if not name:
            title = titles[name_place]
            raise ValueError(f"row {number}, column {title!r}: empty; name the job")
        jobs.setdefault(name, []).append(number)
    return jobs


def _new_columns(
    titles: list[str], number_places: dict[str, int], machines: list[int]
) -> list[NewColumn]:
    """A field of a whole job keeps its column. Any other gets one for each machine."""
    columns = []
    for role, place in number_places.items():
        if role in OF_A_JOB:
            columns.append(NewColumn(titles[place], place, machines))
            continue
        stem = "M" if role == "time" else role
        for machine in machines:
            title = title_with_unit(f"{stem}{machine}", unit_in(titles[place]))
            columns.append(NewColumn(title, place, [machine]))
    return columns


def _row_with_the_entry(entries: dict[int, str], title: str) -> int:
    """Of a job's entries in one column, by their rows, choose the one that counts.

    A job's demand, say, may be repeated in all of its rows. Or it may stand in one,
    and the others have 0 or nothing.
    """
    row_of = {entry: number for number, entry in entries.items()}
    given = [number for entry, number in row_of.items() if entry not in ("", "0")]
    if len(given) > 1:
        raise ValueError(
            f"row {given[1]}, column {title!r}: differs from row {given[0]}; "
            "give one value for each job"
        )
    if given:
        return given[0]
    return row_of.get("0", min(entries))
