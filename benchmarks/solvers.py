"""Time the exact solver beside its peers: python -m benchmarks.solvers"""

import platform
import tracemalloc
from collections.abc import Sequence
from functools import partial
from importlib.metadata import version
from statistics import median

import robocell as rc
from tests.support import families

from . import peers

SEEDS = (1, 2, 3)
PEERS: dict[str, peers.Peer] = {
    "CP-SAT": peers.cp_sat,
    "LKH": peers.lkh,
    "LKH, one run": partial(peers.lkh, runs=1),
    "bare assignment": peers.bare_assignment,
    "DSA": peers.dsa,
    "exact without SciPy": peers.without_scipy,
}


def span(values: Sequence[float], form: str = ",.3g") -> str:
    low, high = (format(float(f"{v:.3g}"), form) for v in (min(values), max(values)))
    return low if low == high else f"{low}–{high}"


def compare(name: str, cells: Sequence[rc.Cell], against: Sequence[str] = ()) -> None:
    """Print our row and one for each peer. Our time is the median of three runs."""
    results = [[rc.solve(cell, time_limit=10) for _ in range(3)] for cell in cells]
    ours = [median(result.runtime for result in runs) for runs in results]
    proven = sum(all(result.optimal for result in runs) for runs in results)
    gap = max(result.gap for runs in results for result in runs)
    outcome = f"{proven} of {len(cells)} proven" + (f", gap {gap:.3%}" if gap else "")
    print(f"| {name} | exact | {span(ours)} | | {outcome} |", flush=True)
    for peer in against:
        theirs = [PEERS[peer](cell) for cell in cells]
        ratios = [run.seconds / seconds for run, seconds in zip(theirs, ours)]
        excess = [
            100 * (run.cycle_time / runs[0].cycle_time - 1)
            for run, runs in zip(theirs, results)
            if run.cycle_time is not None
        ]
        outcome = f"{sum(run.proven for run in theirs)} proven"
        outcome += f"; {span(excess, '.2g')}% above" if excess else "; no schedule"
        if 0 < len(excess) < len(cells):
            outcome += f"; {len(cells) - len(excess)} without a schedule"
        seconds = span([run.seconds for run in theirs])
        print(
            f"| | {peer} | {seconds} | {span(ratios, ',g')} | {outcome} |", flush=True
        )


def main() -> None:
    packages = [f"{name} {version(name)}" for name in ("scipy", "ortools", "elkai")]
    print(f"Python {platform.python_version()},", ", ".join(packages), end="\n\n")
    rc.solve(families.copies(5, seed=0))  # loads SciPy, which no peer pays for either
    print("| cells | solver | seconds | times ours | outcome |\n|---|---|---|---|---|")
    tours = ["CP-SAT", "LKH", "LKH, one run", "DSA"]
    compare("known optima", [cell for cell, _ in families.known_optima().values()])
    kinds = (families.balanced, families.clusters, families.handling, families.copies)
    others = [
        kind(n, seed) for kind in kinds for n in (15, 50, 100) for seed in range(10)
    ]
    compare("their families", others)
    plans = [
        ("paper", rc.random_cell, 200, tours),
        ("paper", rc.random_cell, 1000, ["bare assignment", "DSA"]),
        ("paper", rc.random_cell, 5000, []),
        ("balanced", families.balanced, 100, tours),
        ("balanced", families.balanced, 200, ["DSA"]),
        ("balanced", families.balanced, 1000, ["DSA"]),
    ]
    for name, family, size, against in plans:
        compare(f"{name}, {size:,}", [family(size, seed) for seed in SEEDS], against)
    compare("30 types, 100,000", [families.copies(30, s, 100_000) for s in SEEDS])

    for name, family in ("paper", rc.random_cell), ("balanced", families.balanced):
        cells = [family(100, seed) for seed in SEEDS]
        compare(f"{name}, 100", cells, ["exact without SciPy"])

    tracemalloc.start()
    rc.solve(rc.random_cell(5000, seed=1))
    peak = tracemalloc.get_traced_memory()[1]
    print(f"\nPeak allocation by Python and NumPy at 5,000 parts: {peak / 1e6:.0f} MB")


if __name__ == "__main__":
    main()
