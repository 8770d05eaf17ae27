"""Time the search of three machines: python -m benchmarks.three_machines"""

import platform
import tracemalloc
from importlib.metadata import version
from itertools import product
from statistics import median
from time import perf_counter
from typing import NamedTuple

from robocell.three_machines import solve, solve_mixed
from tests.support.three_machine_cells import FAMILIES, random_cell

from .solvers import rounded, span
from .three_machine_peer import cp_sat

LARGE_SECONDS = 10


class Trial(NamedTuple):
    parts: int
    cells: int  # of each family
    seconds: float


PROOFS = [Trial(12, 5, 5), Trial(14, 2, 10), Trial(16, 2, 60), Trial(18, 2, 10)]


def beside_cp_sat(family: str) -> None:
    ratios = []
    proofs = 0
    for seed in 1, 2, 3:
        cell = random_cell(family, 8, seed)
        results = [solve_mixed(*cell) for _ in range(3)]
        ours, theirs = results[0], cp_sat(*cell)
        if not ours.optimal or (theirs.proven and theirs.cycle_time != ours.cycle_time):
            raise RuntimeError(f"the solvers disagree on {family}, seed {seed}")
        ratios.append(theirs.seconds / median(result.runtime for result in results))
        proofs += theirs.proven
    row(family, span(ratios), f"{proofs} of {len(ratios)}")


def proofs(family: str, trial: Trial) -> str:
    results = []
    for seed in range(1, trial.cells + 1):
        parts, delta = random_cell(family, trial.parts, seed)
        results.append(solve_mixed(parts, delta, time_limit=trial.seconds))
    seconds = [result.runtime for result in results if result.optimal]
    gaps = [100 * result.gap for result in results if not result.optimal]
    outcome = f"{len(seconds)} of {trial.cells}"
    if seconds:
        outcome += f", in up to {rounded(max(seconds))} s"
    if gaps:
        outcome += f"; gap {span(gaps)}%"
    return outcome


def large(family: str, size: int) -> None:
    cells = [random_cell(family, size, seed) for seed in (1, 2)]
    results = [
        solve_mixed(parts, delta, time_limit=LARGE_SECONDS) for parts, delta in cells
    ]
    parts, delta = cells[0]
    started = perf_counter()
    annealed = solve(parts, delta, seed=1)
    slower = (perf_counter() - started) / results[0].runtime
    longer = annealed.cycle_time / results[0].cycle_time
    gaps = span([100 * result.gap for result in results])
    row(size, family, f"{gaps}%", f"{longer:.3f}", rounded(slower))


def peak_megabytes(size: int) -> float:
    tracemalloc.start()
    solve_mixed(*random_cell("fast", size, seed=1))
    _, peak = tracemalloc.get_traced_memory()
    tracemalloc.stop()
    return peak / 1e6


def row(*entries: object) -> None:
    print("|", " | ".join(map(str, entries)), "|", flush=True)


def heading(*columns: str) -> None:
    print()
    row(*columns)
    row(*["---"] * len(columns))


def main() -> None:
    print(f"Python {platform.python_version()}, ortools {version('ortools')}")
    heading("robot", "CP-SAT's time ÷ ours", "CP-SAT's proofs")
    for family in FAMILIES:
        beside_cp_sat(family)
    heading("parts", "limit", *(f"{family} robot" for family in FAMILIES))
    for trial in PROOFS:
        outcomes = [proofs(family, trial) for family in FAMILIES]
        row(trial.parts, f"{trial.seconds} s", *outcomes)
    heading("parts", "robot", "our gap", "`solve`'s cycle ÷ ours", "its time ÷ ours")
    for size, family in product((50, 100), FAMILIES):
        large(family, size)
    print(f"\nPeak allocation at 16 parts: {peak_megabytes(16):.0f} MB")


if __name__ == "__main__":
    main()
