"""Seeded families of cells, from the paper's easy ones to those that are hard."""

import json
from dataclasses import replace
from itertools import pairwise
from pathlib import Path
from random import Random
from unittest.mock import patch

import robocell as rc
from robocell.model import HANDLING, TIMES
from robocell.solvers.exact import search


def _cell(rng, pairs, delta, longest_handling=41):
    """A cell with a part for each (a, b) of `pairs`, and random handling times."""
    parts = [
        rc.Part(f"P{k}", a, b, *(rng.randint(1, longest_handling) for _ in HANDLING))
        for k, (a, b) in enumerate(pairs, 1)
    ]
    return rc.Cell(parts, delta)


def _near(rng, centres, spread):
    """For each centre, an (a, b) with a at the centre and b within `spread` of it."""
    return [(a, max(1, a + rng.randint(-spread, spread))) for a in centres]


def balanced(size, seed):
    """Each part takes about as long on both machines."""
    rng = Random(seed)
    centres = [rng.randint(30, 3000) for _ in range(size)]
    return _cell(rng, _near(rng, centres, 30), delta=10)


def clusters(size, seed):
    """Balanced parts in a few groups of similar length."""
    rng = Random(seed)
    groups = [rng.randint(100, 3000) for _ in range(8)]
    centres = rng.choices(groups, k=size)
    pairs = [(c + rng.randint(-30, 30), c + rng.randint(-30, 30)) for c in centres]
    return _cell(rng, pairs, delta=10)


def handling(size, seed):
    """Handling takes as long as processing, so every term of equation (3) counts."""
    rng = Random(seed)
    pairs = [(rng.randint(1, 1000), rng.randint(1, 1000)) for _ in range(size)]
    return _cell(rng, pairs, delta=5, longest_handling=400)


def copies(types, seed, total=None):
    """Few balanced types, with up to a dozen copies each or `total` in all."""
    rng = Random(seed)
    centres = [rng.randint(5, 400) for _ in range(types)]
    cell = _cell(rng, _near(rng, centres, 40), delta=8)
    counts = [rng.randint(1, 12) for _ in range(types)]
    if total:
        marks = [0, *sorted(rng.sample(range(1, total), types - 1)), total]
        counts = [high - low for low, high in pairwise(marks)]
    parts = [replace(part, count=count) for part, count in zip(cell.parts, counts)]
    return rc.Cell(parts, cell.delta)


def small(seed):
    """Up to seven parts with zeros, ties, copies and fractions among them."""
    rng = Random(seed)
    longest = rng.choice([3, 30, 300])
    unit = rng.choice([1, 1, 0.1, rng.random()])
    room = rng.randint(1, 7)
    parts = []
    while room:
        count = min(room, rng.choice([1, 1, 1, 2, 3]))
        a = rng.randint(0, longest)
        b = rng.choice([a, rng.randint(0, longest)])
        times = [a, b, *(rng.randint(0, longest // 3) for _ in HANDLING)]
        parts.append(rc.Part(f"P{room}", *(t * unit for t in times), count=count))
        room -= count
    return rc.Cell(parts, unit * rng.choice([0, 1, longest // 20, longest // 2]))


def known_optima():
    """The cells of `data/cases.jsonl`: name → (cell, proven optimum)."""
    path = Path(__file__).parents[1] / "data" / "cases.jsonl"
    known = {}
    for line in path.read_text().splitlines():
        case = json.loads(line)
        parts = [rc.Part(**part) for part in case["parts"]]
        known[case["name"]] = rc.Cell(parts, case["delta"]), case["optimum"]
    return known


def scaled(cell, unit):
    """The same cell in another unit of time."""
    parts = []
    for part in cell.parts:
        times = {field: getattr(part, field) * unit for field in TIMES}
        parts.append(replace(part, **times))
    return rc.Cell(parts, cell.delta * unit)


def without_scipy(cell, time_limit=None):
    """Solve a cell as the page does."""
    with patch.object(search, "HAS_SCIPY", False):
        return rc.solve(cell, time_limit=time_limit)


def plan_of(result):
    """The arguments with which `evaluate` should give a result's schedule again."""
    return result.schedule.cell, result.schedule.order, result.schedule.moves
