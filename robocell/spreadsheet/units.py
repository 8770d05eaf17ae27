"""Finding the one unit of a table's times."""

from .entries import NOT_TIMES, Entry, find_clock
from .labels import UNITS, as_unit
from .layouts.layout import Layout
from .titles import Column


def units_in_row(entries: dict[str, str], columns: dict[str, Column]) -> dict[str, str]:
    """The unit of each field if the row only gives units, such as "min"; else {}."""
    units = {}
    for field, entry in entries.items():
        if field in NOT_TIMES or not entry:
            continue
        unit = as_unit(entry)
        if not unit or columns[field].unit not in ("", unit):
            return {}
        units[field] = unit
    return units


def common_unit(
    layout: Layout, columns: dict[str, Column], entries: dict[int, dict[str, str]]
) -> tuple[str, list[str]]:
    """Return the unit of all times, or "", and notes. Mixed units are an error."""
    first_seen = _where_units_first_stand(layout, columns, entries)
    units = [unit for unit in first_seen if unit]
    if not units:
        return "", []
    unit = units[0]
    if len(units) > 1:
        other = units[1]
        raise ValueError(
            f"{first_seen[other]}: mixed units, {other} here and {unit} at "
            f"{first_seen[unit]}; convert the times to one unit"
        )
    notes = []
    if unit == "s" and any(column.unit in ("min", "h") for column in columns.values()):
        notes.append("stopwatch times became seconds: give delta in seconds")
    if "" in first_seen:
        notes.append(f"times without a unit were taken to be in {unit}")
    return unit, notes


def _where_units_first_stand(
    layout: Layout, columns: dict[str, Column], entries: dict[int, dict[str, str]]
) -> dict[str, str]:
    """Map each unit to where it first stands. A time without one has the unit ""."""
    first_seen: dict[str, str] = {}
    for number, row in entries.items():
        for field, entry in row.items():
            if field in NOT_TIMES or entry in ("", "0"):  # zero fits any unit
                continue
            column = columns[field]
            if find_clock(entry):
                first_seen.setdefault("s", layout.at(number, column))
                continue
            # The title and the entry may each name a unit, and then both count.
            own = UNITS.get(entry.unit, entry.unit) if isinstance(entry, Entry) else ""
            first_seen.setdefault(column.unit or own, layout.at(layout.header, column))
            first_seen.setdefault(own or column.unit, layout.at(number, column))
    return first_seen
