"""Time the search of three machines: python -m benchmarks.three_machines"""

import platform
from collections.abc import Iterable
from importlib.metadata import version
from itertools import product
from statistics import median
from time import perf_counter
from typing import Any

from ortools.sat.python import cp_model

from robocell.three_machines import MOVES, Part, solve, solve_mixed
from tests.support.three_machine_cells import FAMILIES, random_cell

CP_SAT_SECONDS = 10
# Each row is the parts, the number of cells, and the time limit.
PROOFS = [(10, 5, 5), (12, 3, 60), (14, 2, 10), (16, 2, 10), (18, 2, 10)]


def cp_sat(parts: list[Part], delta: float) -> tuple[float, float | None, bool]:
    """Return CP-SAT's seconds, cycle time and proof. Only its solving is timed.

    Place k of the cycle has a part, a move, and the times at which its part is
    unloaded from each station. All times are doubled, as a cycle may end on a half.
    """
    model, size, trip = cp_model.CpModel(), len(parts), int(2 * delta)
    data = [
        [2 * int(t) for t in (0, p.a, p.b, p.c)]
        + [trip + 2 * int(t) for t in (p.pick + p.load1, p.unload1 + p.load2)]
        + [trip + 2 * int(t) for t in (p.unload2 + p.load3, p.unload3 + p.drop)]
        for p in parts
    ]
    horizon = sum(map(sum, data)) + 4 * size * trip
    cycle = model.new_int_var(0, horizon, "")
    at = [[model.new_bool_var("") for _ in parts] for _ in parts]
    for row in *at, *zip(*at):
        model.add_exactly_one(row)
    model.add(at[0][max(range(size), key=lambda k: parts[k].b)] == 1)
    times = []
    for row in at:
        times.append([model.new_int_var(min(c), max(c), "") for c in zip(*data)])
        for time, column in zip(times[-1], zip(*data)):
            model.add(time == cp_model.LinearExpr.weighted_sum(row, column))
    starts = [
        [model.new_int_var(-horizon, 2 * horizon, "") for _ in "0123"] for _ in at
    ]
    model.add(starts[0][1] == 0)
    full = [model.new_bool_var("") for _ in parts]

    def begin(k: int, station: int) -> Any:
        return starts[k % size][station] + k // size * cycle

    def end(k: int, station: int) -> Any:
        return begin(k, station) + times[k % size][4 + station]

    travel: Any = 0
    for k in range(size):
        for station in 1, 2, 3:
            model.add(begin(k, station) >= end(k, station - 1) + times[k][station])
            # Implied by the moves, but it gives the solver each machine's workload.
            model.add(begin(k + 1, station - 1) >= end(k, station) + 2 * trip)
        chosen = {move: model.new_bool_var("") for move in MOVES}
        model.add_exactly_one(chosen.values())
        for side in 0, 1:
            used = [chosen[move] for move in MOVES if MOVES[move][side]]
            model.add(sum(used) == full[(k + side) % size])
        for move, used_here in chosen.items():
            holds, last = [k + 1, k + 1, k, k - 1, 0], (k, 1)
            for station in map(int, move):
                holds[station + 1] = holds[station]
                now, way = (holds[station], station), abs(last[1] + 1 - station) * trip
                model.add(begin(*now) >= end(*last) + way).only_enforce_if(used_here)
                travel, last = travel + way * used_here, now
    model.add(cycle >= travel + sum(sum(row[4:]) for row in data))  # the robot's work
    model.minimize(cycle)
    solver = cp_model.CpSolver()
    solver.parameters.max_time_in_seconds = CP_SAT_SECONDS
    started = perf_counter()
    status = solver.solve(model)
    found = status in (cp_model.OPTIMAL, cp_model.FEASIBLE)
    best = solver.objective_value / 2 if found else None
    return perf_counter() - started, best, status == cp_model.OPTIMAL


def listed(values: Iterable[float], form: str = ".2g") -> str:
    return ", ".join(format(value, form) for value in values)


def beside_cp_sat(family: str) -> None:
    ours, theirs, ratios = [], [], []
    for seed in 1, 2, 3:
        cell = random_cell(family, 8, seed)
        results = [solve_mixed(*cell) for _ in range(3)]
        seconds, time, proven = cp_sat(*cell)
        if not results[0].optimal or (proven and time != results[0].cycle_time):
            raise RuntimeError(f"the solvers disagree on {family}, seed {seed}")
        ours.append(median(result.runtime for result in results))
        theirs.append(f"{seconds:.2g}" if proven else "no proof")
        ratios.append(f"{'' if proven else 'over '}{seconds / ours[-1]:.1f}")
    row(family, listed(ours), ", ".join(theirs), ", ".join(ratios))


def proofs(family: str, size: int, seeds: int, limit: float) -> None:
    cells = [random_cell(family, size, seed) for seed in range(1, seeds + 1)]
    results = [solve_mixed(parts, delta, time_limit=limit) for parts, delta in cells]
    seconds = [result.runtime for result in results if result.optimal]
    gaps = [result.gap for result in results if not result.optimal]
    proven = f"{len(seconds)} of {seeds}"
    row(size, family, limit, proven, listed(seconds), listed(gaps, ".2%"))


def large(family: str, size: int) -> None:
    cells = [random_cell(family, size, seed) for seed in (1, 2)]
    results = [solve_mixed(parts, delta, time_limit=10) for parts, delta in cells]
    started, (parts, delta) = perf_counter(), cells[0]
    longer = solve(parts, delta, seed=1).cycle_time / results[0].cycle_time - 1
    gaps = listed((result.gap for result in results), ".2%")
    row(size, family, gaps, f"{longer:+.1%}", f"{perf_counter() - started:.0f}")


def row(*entries: object) -> None:
    print("|", " | ".join(map(str, entries)), "|", flush=True)


def heading(*columns: str) -> None:
    print()
    row(*columns)
    row(*["---"] * len(columns))


def main() -> None:
    print(f"Python {platform.python_version()}, ortools {version('ortools')}")
    heading("robot", "our seconds", "CP-SAT's seconds", "times ours")
    for family in FAMILIES:
        beside_cp_sat(family)
    heading("parts", "robot", "limit", "proven", "seconds to a proof", "other gaps")
    for (size, seeds, limit), family in product(PROOFS, FAMILIES):
        proofs(family, size, seeds, limit)
    heading("parts", "robot", "gap after 10 s", "`solve` is longer by", "its seconds")
    for size, family in product((50, 100), FAMILIES):
        large(family, size)


if __name__ == "__main__":
    main()
