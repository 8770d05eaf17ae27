"""A result as text for people, and as JSON for programs."""

import json
from collections import Counter
from collections.abc import Sequence
from textwrap import wrap

from ..drawing.display import verdict
from ..drawing.markup import number
from ..solvers.result import Result
from ..timeline import utilisation

SHOWN_PARTS = 50
INDENT, WIDTH = 13, 66  # of the labels, and of the text beside them
PER_HOUR = {"ms": 3_600_000, "s": 3600, "min": 60, "h": 1}


def as_text(result: Result, unit: str) -> str:
    schedule, rate = result.schedule, _throughput(result)
    size, uses = len(schedule.order), Counter(schedule.moves)
    if rate is None:
        throughput = "unlimited: the cycle takes no time"
    elif unit in PER_HOUR:
        throughput = f"{rate * PER_HOUR[unit]:,.1f} parts an hour"
    else:
        throughput = f"{rate:.4g} parts a time unit"
    shares = [f"{row} {share:.0%}" for row, share in utilisation(schedule).items()]
    tally = f"{uses['S1']:,} S1 and {uses['S2']:,} S2"
    moves = tally if {*uses} <= {"S1", "S2"} else f"{len(uses)} of the twelve moves"
    lines = {
        "Parts": f"{size:,} in a cycle ({len({*schedule.order}):,} different)",
        "Order": _listing(schedule.order),
        "Moves": _listing(schedule.moves),
        "": f"({moves}, each from its part to the next)",
        "Cycle time": f"{number(result.cycle_time)} {one_line(unit)}".strip(),
        "Throughput": throughput,
        "Utilisation": ", ".join(shares),
        "Quality": f"{verdict(result)} ({result.method}, {result.runtime:.2f} s)",
    }
    return "\n".join(f"{label:{INDENT}}{text}" for label, text in lines.items())


def as_json(result: Result, unit: str, notes: Sequence[str]) -> str:
    fields = ("cycle_time", "lower_bound", "optimal", "gap", "method", "runtime")
    return json.dumps(
        {
            **{field: getattr(result, field) for field in fields},
            "delta": result.schedule.cell.delta,
            "unit": unit or None,
            "throughput": _throughput(result),
            "utilisation": utilisation(result.schedule),
            "notes": notes,
            "order": result.schedule.order,
            "moves": result.schedule.moves,
        }
    )


def one_line(text: str) -> str:
    """Spell out line breaks and control codes, which a terminal would obey."""
    return "".join(c if c.isprintable() else ascii(c)[1:-1] for c in text)


def _throughput(result: Result) -> float | None:
    return len(result.schedule.order) / result.cycle_time if result.cycle_time else None


def _listing(names: Sequence[str]) -> str:
    # No-break spaces keep each name whole, and `one_line` leaves none of its own.
    words = [one_line(name).replace(" ", "\xa0") + "," for name in names[:SHOWN_PARTS]]
    lines = wrap(" ".join(words), WIDTH, break_long_words=False, break_on_hyphens=False)
    if more := len(names) - len(words):
        lines.append(f"and {more:,} more; --json or --programme has all")
    return ("\n" + " " * INDENT).join(lines).replace("\xa0", " ").removesuffix(",")
