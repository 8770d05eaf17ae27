"""Choosing the order and any moves together, in the cell or in its mirror image."""

from collections import defaultdict
from collections.abc import Sequence
from copy import deepcopy
from math import prod
from random import Random
from time import perf_counter

from ..cells import seeded
from ..solvers.clock import Rounds, deadline_after, watch
from ..solvers.result import Result
from .beam import Beam
from .bound import Bound
from .cycles import Cell, Part
from .mixed import mixed_schedule
from .steps import in_ticks
from .table import Table

MAX_KINDS, MAX_PARTS, SECONDS = 100, 1000, 60
SMALL_TABLE, MAX_TABLE = 9 * 2**8, 16 * 2**15  # as for 9 different parts, and for 16
MAX_REBUILDS = 2000
MAX_ROOM = 4_000_000  # the most that width × parts may be, which limits the memory


def solve_mixed(
    parts: Sequence[Part],
    delta: float,
    seed: int | None = None,
    time_limit: float | None = None,
) -> Result:
    """Find the order and the moves, out of all twelve, with the shortest cycle.

    It takes 1,000 parts of 100 kinds; parts with equal times are one kind. After
    `time_limit` seconds, 60 by default, it returns the best so far with its gap. A
    search that ends before that repeats exactly, and another `seed` varies it.

    Examples
    --------
    >>> result = solve_mixed([Part("A", 10, 0, 20), Part("B", 0, 0, 0)], delta=2)
    >>> result.cycle_time, result.moves, result.optimal
    (40, ('201', '03231'), True)
    """
    started, deadline = perf_counter(), deadline_after(time_limit, SECONDS)
    cell, rng = Cell(parts, delta), seeded(0 if seed is None else seed)
    if len(cell.parts) > MAX_PARTS:
        raise ValueError(f"got {len(cell.parts):,} parts; the limit is {MAX_PARTS:,}")
    timed, travel, in_units = in_ticks(cell)
    # The search sees M1 better than M3. If M3 has more work, play the film backwards.
    backwards = sum(part.c - part.a for part in timed) > 0
    copies = defaultdict(list)
    for part, kind in zip(cell.parts, timed):
        copies[kind.mirrored() if backwards else kind].append(part)
    if len(copies) > MAX_KINDS:
        raise ValueError(f"got {len(copies)} kinds of part; the limit is {MAX_KINDS}")
    kinds = rng.sample([*copies], len(copies))  # their order settles ties
    beam = Beam(kinds, [len(copies[kind]) for kind in kinds], travel)
    next(rounds := _rounds(beam, rng))  # even the shortest limit gets a fair schedule
    watch(
        rounds,
        lambda: beam.lower >= beam.best,
        lambda: f"cycle {in_units(beam.best)}, bound {in_units(beam.lower)}",
        deadline,
    )
    order = [copies[kinds[k]].pop(0) for k, _ in beam.steps]
    moves = [move for _, move in beam.steps]
    if backwards:  # carry k becomes carry 3 − k, and the film is cut anew after each 1
        film = "".join(str(3 - int(station)) for station in "".join(moves)[::-1])
        start, end = film.split("1", 1)
        order, moves = order[::-1], [f"{move}1" for move in (end + start).split("1")]
    k = order.index(cell.parts[0])  # begin where the user's list does
    schedule = mixed_schedule(order[k:] + order[:k], delta, moves[k:] + moves[:k])
    return Result(schedule, in_units(beam.lower), "mixed", perf_counter() - started)


def _rounds(beam: Beam, rng: Random) -> Rounds:
    """Try the arguments from cheap to dear. The first round ends with a schedule."""
    kinds, counts, delta, size = beam.kinds, beam.counts, beam.delta, len(beam.steps)
    table = Table(kinds, counts, delta)
    entries = len(kinds) * prod(n + 1 for n in table.others)
    if entries <= SMALL_TABLE:  # then it is cheaper than the prices below
        list(table.fill())
        list(beam.prove(table, width=2))
        yield from beam.prove(table, width=8)
        yield from beam.prove(table, width=32)
    guide, sweeps = Bound(kinds, counts, delta), min(size**2 // 2, 50)
    list(guide.find_prices(sweeps=6))
    list(beam.rebuild(guide, width=2, start=0, kept=0))
    beam.lower = max(beam.lower, guide.total)
    yield from guide.find_prices(sweeps)
    # That bound sees M1 and M2. In the mirror image it sees M3 and M2.
    mirror, both = Bound([p.mirrored() for p in kinds], counts, delta), deepcopy(guide)
    yield from mirror.find_prices(sweeps)
    both.average_with(mirror)
    yield from both.find_prices(sweeps)
    beam.lower = max(beam.lower, guide.total, mirror.total, both.total)
    guide.misfit = both.extra
    # Before a table, rebuild only for a fraction of the time that it will take.
    for k in range(1 + entries // 4000 if entries <= MAX_TABLE else MAX_REBUILDS):
        # Mostly a short stretch, and now and then the whole cycle, ever more widely.
        kept = max(0, size - rng.randint(10, 32)) if k % 100 else 0
        width = 4 + k // 10 if k % 100 else 16 + k // 2
        yield from beam.rebuild(guide, width, rng.randrange(size), kept)
    if entries <= MAX_TABLE:
        if not table.rest:
            yield from table.fill()
        for width in 8, 128, 2048, MAX_ROOM:
            yield from beam.prove(table, min(width, MAX_ROOM // size))
