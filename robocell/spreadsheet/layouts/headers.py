"""Headers of two rows, and headers that call the machines by other names.

    Part   Time        Load             Part   M1   M2   load1   load2
           M1    M2    M1    M2    →
    Hub    60    15    3     5          Hub    60   15   3       5

The upper row names *groups*. A merged cell gives its group's name only once.
"""

from collections import Counter
from itertools import pairwise, zip_longest

from ..grid import Rows, top_rows
from ..labels import (
    CLOCK_UNIT,
    KIND,
    MACHINE,
    STEP,
    TIME,
    UNIT,
    as_unit,
    heads_jobs,
    is_number,
    machine_number,
    names_a_machine,
    says,
    says_only,
    unit_in,
    words,
)
from ..titles import field_of, find_header, is_header
from .layout import Layout, title_with_unit
from .paired import find_pairs

PROCESSING_FIELDS = ("a", "b", "c")
# The words of a title such as "Time (min)", which are welcome beside "Load" too.
PROCESSING_WORD = "|".join([TIME, MACHINE, STEP, KIND, UNIT, "a|b|c", CLOCK_UNIT])


def with_one_header(rows: Rows) -> Layout:
    """Find the header. Join one of two rows, and retitle machines such as "Stage I"."""
    header = find_header(rows)
    layout = _with_two_rows_joined(rows, header)
    if not layout and not is_header(rows[header]):
        layout = _with_machines_retitled(rows)
    return layout or Layout(rows, header)


def _with_two_rows_joined(rows: Rows, header: int) -> Layout | None:
    """Join the first two rows that make a header together, if any do."""
    header_is_sure = is_header(rows[header])
    for upper, lower in pairwise(top_rows(rows)):
        if header_is_sure and header not in (upper, lower):
            continue
        if not _could_be_two_rows(rows[upper], rows[lower]):
            continue
        titles = joined_titles(rows[upper], rows[lower])
        if is_header(titles) and titles != rows[lower]:
            new_rows = rows | {lower: titles}
            del new_rows[upper]
            note = f"rows {upper} and {lower} were read as one header"
            return Layout(new_rows, lower, [note])
    return None


def _with_machines_retitled(rows: Rows) -> Layout | None:
    """Take the first row that is a header once its machines have our titles."""
    for number, row in top_rows(rows).items():
        if find_pairs(row):  # `paired` will retitle this one
            return Layout(rows, number)
        titles = [
            machine_title(title) if names_a_machine(title) else title for title in row
        ]
        if is_header(titles):
            changes = [
                f"{old!r} is {new}" for old, new in zip(row, titles) if old != new
            ]
            return Layout(rows | {number: titles}, number, [", ".join(changes)])
    return None


def machine_title(label: str) -> str:
    """Our title for a label such as "Stage II (min)". Any other label stays."""
    number = machine_number(label)
    understood = field_of(label) and not says(label, KIND)
    if number is None or understood:
        return label
    return title_with_unit(f"M{number}", unit_in(label))


def _could_be_two_rows(upper: list[str], lower: list[str]) -> bool:
    """Whether two rows could be the groups and the titles of one header."""
    titles = [title for title in lower if title]
    if not any(upper[1:]) or len(titles) < 2:
        return False
    if any(is_number(group) for group in upper):
        return False
    if sum(1 for title in titles if as_unit(title)) > 1:
        return False  # a row of units, which the table reads for itself
    if any(is_number(title) for title in titles):
        return _numbers_the_machines(upper, lower)
    if is_header(upper) and is_header(lower):
        return False
    return all(words(title) or heads_jobs(title) for title in titles)


def _numbers_the_machines(upper: list[str], lower: list[str]) -> bool:
    """Whether the lower row has 1 and 2 below "Machine", and not a part's times."""
    names_a_part = lower[0] and not heads_jobs(lower[0])
    if names_a_part or is_header(upper):
        return False
    return {"1", "2"} <= set(lower) and any(says(group, MACHINE) for group in upper)


def joined_titles(upper: list[str], lower: list[str]) -> list[str]:
    """Join each title in the lower row with the name of its group."""
    uses = Counter(field_of(title) for title in lower)
    columns = list(zip_longest(upper, lower, fillvalue=""))
    has_names = any(field_of(title or above) == "name" for above, title in columns)
    titles = []
    group = ""
    for above, title in columns:
        if not title or heads_jobs(above):
            group = ""
        elif above:
            group = above

        if title:
            titles.append(_title_in_group(group, title, uses[field_of(title)] > 1))
        elif has_names or field_of(above):
            titles.append(above)
        else:  # an untitled column may hold the names, whatever is above it
            titles.append("")
    return titles


def _title_in_group(group: str, title: str, repeated: bool) -> str:
    """Join a title with its group, unless it says more alone.

    `repeated` tells whether another title in its row stands for the same field.
    """
    field = field_of(title)
    if field and not repeated and field not in PROCESSING_FIELDS:
        return title  # such as "Demand", beside the last column of a group
    both = _joined(group, title)
    if field_of(both) or (field and repeated) or names_a_machine(group):
        return both
    return title


def _joined(group: str, title: str) -> str:
    """One title from two: "Load" and "M2" give "load2", whichever is the group."""
    if not group or heads_jobs(title):
        return title
    if names_a_machine(group):
        number = machine_number(group)
        activity = title
    else:
        number = machine_number(title)
        activity = group
    if number is not None:
        unit = unit_in(title) or unit_in(group)
        if _is_about(activity, "load"):
            return title_with_unit(f"load{number}", unit)
        if _is_about(activity, "unload"):
            return title_with_unit(f"unload{number}", unit)
        if _is_about(activity, PROCESSING_WORD):
            return title_with_unit(f"M{number}", unit)
    return f"{group} {title}"


def _is_about(label: str, verb: str) -> bool:
    """Whether a label has the verb, and otherwise only words such as "time"."""
    has_verb = says(label, f"({verb})(ing)?")
    return has_verb and says_only(label, f"{verb}(ing)?", PROCESSING_WORD)
