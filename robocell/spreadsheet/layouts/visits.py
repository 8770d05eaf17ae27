"""Telling which machine each row of the long form is for, and checking the visits."""

from ..grid import Rows, entry_at
from ..labels import STEP, machine_number, says

MAX_MACHINES = 3
ROUTE_CARD_START = 10  # a route card numbers its operations 10, 20, 30

Labels = dict[int, str]  # the entries of one column, by the number of their row


def machine_of_each_row(
    body: Rows, titles: list[str], places: list[int]
) -> tuple[dict[int, int], list[str]]:
    """Return each row's machine, and a note if the machines were numbered anew.

    `places` are those of columns such as "Machine" and "Step". The first of them that
    numbers its machines decides, and the others must agree with it.
    """
    labels = {
        place: {number: entry_at(row, place) for number, row in body.items()}
        for place in places
    }
    numbered = [place for place in places if _machines(labels[place])]
    if not numbered:
        raise ValueError(_which_machine(labels[places[0]], titles[places[0]]))
    chosen = numbered[0]
    machine_of = _machines(labels[chosen])
    for place in places:
        if not _agrees(labels[place], titles[place], machine_of):
            raise ValueError(
                f"by columns {titles[chosen]!r} and {titles[place]!r}, not every job "
                "visits M1 and then M2, as parts do in this cell; if they all do, "
                f"delete column {titles[place]!r}"
            )
    return machine_of, _notes_on_numbering(labels[chosen], machine_of)


def _machines(labels: Labels) -> dict[int, int]:
    """Each row's machine, counted from 1, or {} unless every label has a number."""
    numbers = {}
    for row, label in labels.items():
        number = machine_number(label)
        if number is None:
            return {}
        numbers[row] = number
    in_order = sorted(set(numbers.values()))
    if in_order[0] == 0 or in_order[0] >= ROUTE_CARD_START:  # programs count from 0
        rank = {number: rank for rank, number in enumerate(in_order, start=1)}
        return {row: rank[number] for row, number in numbers.items()}
    return numbers


def _which_machine(labels: Labels, title: str) -> str:
    """The error about the first label that has no number."""
    row = next(row for row, label in labels.items() if machine_number(label) is None)
    return (
        f"row {row}, column {title!r}: which machine is {labels[row][:60]!r}? "
        "Write M1, M2 in this column, in the order in which a part visits them"
    )


def _agrees(labels: Labels, title: str, machine_of: dict[int, int]) -> bool:
    """Whether a column fits the machines that another one gave."""
    if own_machines := _machines(labels):
        return own_machines == machine_of
    if says(title, STEP):
        return True  # operations in words may differ from job to job
    names: dict[int, set[str]] = {}
    for row, label in labels.items():
        names.setdefault(machine_of[row], set()).add(label.casefold())
    return all(len(of_one_machine) == 1 for of_one_machine in names.values())


def _notes_on_numbering(labels: Labels, machine_of: dict[int, int]) -> list[str]:
    label_of = {machine_of[row]: label for row, label in labels.items()}
    if all(machine_number(label) == machine for machine, label in label_of.items()):
        return []
    machines = sorted(label_of)[:MAX_MACHINES]
    return [", ".join(f"{label_of[machine]!r} is M{machine}" for machine in machines)]


def check_each_visit(jobs: dict[str, list[int]], machine_of: dict[int, int]) -> None:
    """Raise ValueError unless each job has just one row for each machine."""
    for row, machine in machine_of.items():
        if machine > MAX_MACHINES:
            raise ValueError(
                f"row {row} is for M{machine}, and three machines are the most; "
                "delete the rows of further machines"
            )
    machines = set(machine_of.values())
    for name, rows in jobs.items():
        row_for: dict[int, int] = {}
        for row in rows:
            machine = machine_of[row]
            if machine in row_for:
                raise ValueError(
                    f"rows {row_for[machine]} and {row} are both for {name!r} on "
                    f"M{machine}; delete one of them"
                )
            row_for[machine] = row
        if missing := machines - row_for.keys():
            raise ValueError(
                f"row {rows[0]}: {name!r} has no row for M{min(missing)}; add one, "
                "with a time of 0 if the part only passes through, or spell its name "
                "alike in every row"
            )
