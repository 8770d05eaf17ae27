"""The twelve moves of three machines, and the closed forms for the time of one step."""

import math
from collections.abc import Callable, Iterable, Iterator
from decimal import Decimal
from fractions import Fraction
from typing import Any, NamedTuple

from .cycles import Cell

# A move lists the stations unloaded until M2 is loaded again: (M3 full before, after).
MOVES = {
    **dict.fromkeys(("0231", "2031", "2301"), (False, False)),
    **dict.fromkeys(("0321", "3021", "3201"), (True, True)),
    **dict.fromkeys(("021", "201"), (False, True)),
    **dict.fromkeys(("03231", "30231", "32031", "32301"), (True, False)),
}
GRAIN = 100  # ticks in the longest time that divides every time of the cell
Times = tuple[int, int]  # the robot's clock, and when M3 is done


class Ticks(NamedTuple):
    """A part's times: on each machine, and to carry it to each and to the output."""

    a: int
    b: int
    c: int
    to_m1: int
    to_m2: int
    to_m3: int
    to_output: int

    def mirrored(self) -> "Ticks":
        a, b, c, *carries = self
        return Ticks(c, b, a, *reversed(carries))


def in_ticks(cell: Cell) -> tuple[list[Ticks], int, Callable[[float], float]]:
    """Return the parts and δ in whole ticks, which never round, and the way back."""
    rows = [[*vars(part).values()][1:] for part in cell.parts]
    # By way of its text, 0.1 is exactly a tenth.
    exact = {t: Decimal(str(t)).as_integer_ratio() for t in {cell.delta}.union(*rows)}
    tops, bottoms = zip(*exact.values())
    top, bottom = math.gcd(*tops) or 1, GRAIN * math.lcm(*bottoms)
    ticks = {time: n * bottom // (d * top) for time, (n, d) in exact.items()}
    delta, tick, timed = ticks[cell.delta], Fraction(top, bottom), []
    for row in rows:
        a, b, c, *handling = (ticks[time] for time in row)
        carries = (off + delta + on for off, on in zip(handling[::2], handling[1::2]))
        timed.append(Ticks(a, b, c, *carries))
    return timed, delta, lambda t: (float if t * tick % 1 else int)(t * tick)


def later(x: int, y: int) -> int:
    return x if x > y else y  # twice as fast as `max`


def advance(
    h: Ticks | None, i: Ticks, j: Ticks, delta: int, done: int
) -> tuple[dict[str, int], dict[str, Times]]:
    """Time a step from clock 0, with `i` just loaded on M2 and `j` next to enter.

    M3 is empty, or holds `h` until `done`. Returns the clock after each move that
    leaves M3 empty, and the times after each that leaves it full.
    """
    (a, _, _, to_m1, to_m2, _, _), (_, b, c, _, _, to_m3, to_output) = j, i
    lead, at_m2 = ("3", later(delta, done) + h.to_output + 2 * delta) if h else ("", 0)
    # Each way to begin, with the times at which it has loaded M1 and M3.
    m1, m3 = at_m2 + 2 * delta + to_m1, later(at_m2, b) + to_m3
    ways = [
        (lead + "02", m1, later(m1 + delta, b) + to_m3),
        (lead + "20", m3 + 3 * delta + to_m1, m3),
    ]
    if h:
        at_m2 = later(4 * delta + to_m1, done) + h.to_output + 2 * delta
        ways.append(("032", 2 * delta + to_m1, later(at_m2, b) + to_m3))
    empty = {lead + "2301": m3 + c + to_output + 4 * delta + to_m1 + a + to_m2}
    full = {}
    for way, m1, m3 in ways:
        full[way + "1"] = later(m3 + 2 * delta, m1 + a) + to_m2, m3 + c
        dropped = later(m1 + 2 * delta, m3 + c) + to_output
        empty[way + "31"] = later(dropped + 3 * delta, m1 + a) + to_m2
    return empty, full


def step_matrices(
    h: Ticks | None, i: Ticks, j: Ticks, delta: int
) -> dict[str, tuple[Times, Times]]:
    """Each move's max-plus matrix, on (the robot's clock, when M3 is done)."""
    c = h.c if h else 0  # the columns are the extremes: M3 has 0 to run, or all of c
    empty, full = advance(h, i, j, delta, 0)
    late_empty, late_full = advance(h, i, j, delta, c)
    matrices = {m: ((t, late_empty[m] - c),) * 2 for m, t in empty.items()}
    for move, (clock, done) in full.items():
        late_clock, late_done = late_full[move]
        matrices[move] = (clock, late_clock - c), (done, late_done - c)
    return matrices


def matrices(parts: list[Ticks], moves: Iterable[str], delta: int) -> Iterator[Any]:
    """Yield the matrix of each step of a cycle."""
    for move, h, i, j in zip(moves, parts[-1:] + parts, parts, parts[1:] + parts):
        yield step_matrices(h if MOVES[move][0] else None, i, j, delta)[move]
