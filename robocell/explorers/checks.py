"""Answer boxes for exercises: they judge an answer and hint, but never show it.

An answer may be typed in any form that leaves no doubt about its meaning.
"""

import math
import re
from collections.abc import Iterable, Mapping
from functools import partial

from ..drawing.markup import number
from ..model import Cell
from ..moves import MOVES
from ..schedule import Schedule, cyclic_pairs, evaluate
from ..solvers import solve
from ..timing import step_time
from .explorer import Explorer, Text

PROMPT = "Type your answer above to have it checked."
NUMBER = r"[-+]?(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?"
ANSWER = re.compile(
    rf"(?:[^=<>!]*=)*\s*({NUMBER})\s*(?:/\s*({NUMBER}))?\s*(%|s|[a-z ]{{3,}})?\.?"
)
# After a number these change its meaning, unless the question asks for them.
SCALES = re.compile(
    r"\b(min|hour|hr|day|week|mill|bill|thou|hund|doz|delta|squar|or\b)"
)


def check_number(
    label: str,
    answer: float,
    hint: str,
    slips: Mapping[float, str] | None = None,
    tolerance: float = 0,
) -> Explorer:
    """Check a number. `slips` maps the results of likely mistakes to their own hints.

    Examples
    --------
    >>> print(check_number("Trips", 6 * 7, "Count them again.").picture(typed="40"))
    <p class="rc-readout">Not yet: 40 is too low. Count them again.</p>
    """
    view = partial(_judge_number, label, answer, hint, dict(slips or {}), tolerance)
    return Explorer(view, typed=Text(label, "", example="123"))


def check_order(label: str, cell: Cell) -> Explorer:
    """Check an order against the optimum of `cell`, with moves by Theorem 1."""
    result = solve(cell)
    if not result.optimal:
        raise ValueError("the optimum of this cell was not proven, so it cannot judge")
    view = partial(_judge_order, result.schedule)
    return Explorer(view, typed=Text(label, "", example=" ".join(cell.names)))


def check_moves(label: str, schedule: Schedule) -> Explorer:
    """Check a list of moves against the best ones for the order of `schedule`."""
    view = partial(_judge_moves, evaluate(schedule.cell, schedule.order))
    example = " ".join(["S2"] * len(schedule.order))
    return Explorer(view, typed=Text(label, "", example))


def compare_with(best: Schedule, mine: Schedule) -> str:
    """Say how `mine` stands to the optimum, and name a step worth changing."""
    if math.isclose(mine.cycle_time, best.cycle_time, rel_tol=1e-12):
        return f"Correct: {number(mine.cycle_time)} is the optimum."
    cell, kept = best.cell, set(cyclic_pairs(best.order))

    def regret(step: tuple[str, str]) -> tuple[bool, float]:
        i, j = cell[step[0]], cell[step[1]]
        own = (step_time(i, i, cell.delta) + step_time(j, j, cell.delta)) / 2
        return step not in kept, step_time(i, j, cell.delta) - own

    i, j = max(cyclic_pairs(mine.order), key=regret)
    excess = number(mine.cycle_time - best.cycle_time)
    return f"Valid, but {excess} above the optimum; look at the step from {i} to {j}."


def _judge_number(
    label: str,
    answer: float,
    hint: str,
    slips: dict[float, str],
    tolerance: float,
    typed: str,
) -> str:
    if not typed.strip():
        return PROMPT
    value = read_number(typed, label)
    if value is None:
        return "Type one number, with a point for decimals: 123 or 4.5."
    close = partial(math.isclose, value, abs_tol=tolerance)
    if close(answer):
        return "Correct."
    advice = next((words for slip, words in slips.items() if close(slip)), hint)
    side = "high" if value > answer else "low"
    return f"Not yet: {typed.strip()} is too {side}. {advice}"


def _judge_order(best: Schedule, typed: str) -> str:
    if not typed.strip():
        return PROMPT
    try:
        return compare_with(best, evaluate(best.cell, read_order(best.cell, typed)))
    except ValueError as error:
        return f"Not a valid order yet: {error}."


def _judge_moves(best: Schedule, typed: str) -> str:
    if not typed.strip():
        return PROMPT
    try:
        mine = evaluate(best.cell, best.order, read_names(typed, MOVES))
    except ValueError as error:
        return f"Not a valid list yet: {error}."
    for i, j, move in mine.steps():
        if step_time(i, j, best.cell.delta, move) > step_time(i, j, best.cell.delta):
            excess = number(mine.cycle_time - best.cycle_time)
            return (
                f"Valid, but {excess} above the best for this order; "
                f"look at the move from {i.name} to {j.name}."
            )
    return f"Correct: these moves give {number(mine.cycle_time)}."


def read_number(typed: str, label: str) -> float | None:
    """Read "144", "144 s", "1,838", "255/3" or "w = 12". Otherwise return None."""
    text = typed.strip().lower().replace("−", "-")
    grouped = r"(?<![\d.,])[1-9]\d{0,2}([, ]\d{3})+(?![\d,])"
    match = ANSWER.fullmatch(re.sub(grouped, lambda m: re.sub("[, ]", "", m[0]), text))
    if not match or float(match[2] or 1) == 0:
        return None
    if any(word not in label.lower() for word in SCALES.findall(match[3] or "")):
        return None
    return float(match[1]) / float(match[2] or 1)


def read_order(cell: Cell, typed: str) -> list[str]:
    """Read the names of parts: "a d c b", "ADCB", "P1 → P3 → P2 → P1" or "1 3 2"."""
    order = read_names(typed, (part.name for part in cell.parts))
    closed = len(order) == cell.size + 1 and order[0] == order[-1]
    return order[:-1] if closed else order


def read_names(typed: str, names: Iterable[str]) -> list[str]:
    """Split `typed` into `names`. A word with no reading, or two, is left as it is."""
    known = {name: name.casefold() for name in names}
    spellings = [(folded, name) for name, folded in known.items()]
    spellings += [(name[1:], name) for name in known if name[1:].isdigit()]
    found: list[str] = []
    for word in re.split(r"->|[\s,;→]", typed):
        letters = re.sub(r"""[-–_'"()\[\]]""", "", word).casefold()
        whole = [[name] for name in known if known[name] == word.casefold()]
        readings = whole or _readings(letters, spellings)
        found += readings[0] if len(readings) == 1 else [word]
    return found


def _readings(letters: str, spellings: list[tuple[str, str]]) -> list[list[str]]:
    """Up to two ways to read `letters` as a row of names."""
    up_to: list[list[list[str]]] = [[[]]]
    for end in range(1, len(letters) + 1):
        ways = [
            [*way, name]
            for spelling, name in spellings
            if letters.endswith(spelling, 0, end)
            for way in up_to[end - len(spelling)]
        ]
        up_to.append(ways[:2])
    return up_to[-1]
