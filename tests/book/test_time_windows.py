"""Chapter 13's own model code, against linear programmes and a separate simulation."""

import json
import re
from dataclasses import replace
from itertools import islice, permutations, product
from math import inf
from pathlib import Path
from random import Random

import numpy as np
import pytest
from scipy.optimize import linprog

import robocell as rc
from robocell.drawing import PURPLE
from robocell.explorers import animate
from robocell.model import TIMES
from robocell.programme import programme
from robocell.solvers.exact import search
from tests.support import families
from tests.support.pictures import Plot

TESTS = Path(__file__).parents[1]
CHAPTER = TESTS.parent / "book" / "13_parts_that_cannot_wait.ipynb"
MODEL = "case chart idling-move rule timed checked best table-1"
CELLS = {
    c["id"]: "".join(c["source"]) for c in json.loads(CHAPTER.read_bytes())["cells"]
}
chapter = {}
for name in MODEL.split():
    exec(CELLS[f"{name}-13"], chapter)
best_with_windows, timed = chapter["best_with_windows"], chapter["timed"]
with_slack, draw = chapter["with_slack"], chapter["draw"]
ABC, ABC_STAYS = chapter["cell"], chapter["max_stay"]

LINES = (TESTS / "data" / "time_windows.jsonl").read_text().splitlines()
KNOWN = [json.loads(line) for line in LINES]
PLACES = {"I": 0, "M1": 1, "M2": 2, "O": 3}
HANDLING_AT = {
    ("pick", "I"): "pick",
    ("load", "M1"): "load1",
    ("unload", "M1"): "unload1",
    ("load", "M2"): "load2",
    ("unload", "M2"): "unload2",
    ("drop", "O"): "drop",
}


def simulate(schedule, max_stay):
    """Obey the robot programme for three cycles, and fail on any broken rule."""
    cell, rows, dropped = schedule.cell, list(programme(schedule)), []
    clock, robot, held, holds = 0, "M2", None, {"M2": (schedule.order[0], 0)}
    for _, _, start, end, verb, station, name in rows * 3:
        assert end >= start
        if verb == "go":
            travel = abs(PLACES[station] - PLACES[robot]) * cell.delta
            assert end - start == pytest.approx(travel)
            robot = station
        assert robot == station
        if field := HANDLING_AT.get((verb, station)):
            assert end - start == pytest.approx(getattr(cell[name], field))
            assert held == (name if verb in ("load", "drop") else None)
            held = None if held else name
        if verb == "unload":
            (on_it, loaded), k = holds.pop(station), PLACES[station] - 1
            shortest, longest = (cell[name].a, cell[name].b)[k], max_stay[name][k]
            assert on_it == name
            assert shortest - 1e-9 <= clock - loaded <= longest + 1e-9
        clock += end - start
        if verb == "load":
            assert station not in holds
            holds[station] = name, clock
        if verb == "drop":
            dropped.append(name)
    assert sorted(dropped) == sorted(cell.names * 3)
    assert clock == pytest.approx(3 * schedule.cycle_time)


def least_cycle_time(order, moves, delta, max_stay):
    """A linear programme for a whole cycle, in which any action may be put off."""
    actions = []  # (station, part, duration, whether the robot lets the part go)
    for i, j, move in zip(order, order[1:] + order[:1], moves):
        way_in = [(0, j, j.pick, False), (1, j, j.load1, True)]
        way_out = [(2, i, i.unload2, False), (3, i, i.drop, True)]
        actions += way_out + way_in if move == "S1" else way_in + way_out
        actions += [(1, j, j.unload1, False), (2, j, j.load2, True)]
    size = len(actions)
    unknown = np.eye(size + 1)  # when each action starts, and the cycle time
    starts = [*unknown[:size], *(unknown[:size] + unknown[size])]
    rows, limits = [], []
    for k, (station, part, duration, lets_go) in enumerate(actions):
        onward = (actions * 2)[k + 1 :]
        rows.append(starts[k] - starts[k + 1])
        limits.append(-duration - abs(onward[0][0] - station) * delta)
        if lets_go and station < 3:
            fetch = k + 1 + [action[0] for action in onward].index(station)
            rows += [starts[k] - starts[fetch], starts[fetch] - starts[k]]
            limits.append(-duration - (part.a, part.b)[station - 1])
            limits.append(duration + max_stay[part.name][station - 1])
    solved = linprog(unknown[size], rows, limits)
    return solved.fun if solved.success else inf


def random_case(seed):
    rng = Random(seed)
    counts = rng.choice([[1], [2], [1, 1], [1, 1, 1], [2, 1], [1, 1, 1], [1, 2, 1]])
    parts = [
        rc.Part(
            f"P{k}",
            **{t: rng.randint(0, 70 if t in "ab" else 8) for t in TIMES},
            count=count,
        )
        for k, count in enumerate(counts)
    ]
    slacks = [0, 0, 5, 20]
    max_stay = {
        p.name: (p.a + rng.choice(slacks), p.b + rng.choice(slacks)) for p in parts
    }
    return rc.Cell(parts, rng.choice([0, 2, 5, 9, 25])), max_stay


@pytest.mark.parametrize("case", KNOWN, ids=lambda case: case["name"])
def test_known_optima(case):
    parts = [rc.Part(f"P{k}", *times) for k, times in enumerate(case["parts"])]
    cell = rc.Cell(parts, case["delta"])
    max_stay = dict(zip(cell.names, case["max_stay"]))
    best = best_with_windows(cell, max_stay)
    assert best.proven and best.cycle_time == case["best"]
    simulate(best, max_stay)
    assert best_with_windows(cell, {}).cycle_time == case["unlimited"]


def test_no_order_moves_or_idling_beat_the_proven_schedule():
    slowed = 0
    for cell, max_stay in map(random_case, range(40)):
        first, *rest = [cell[name] for name in cell.names]
        shortest = min(
            least_cycle_time([first, *order], moves, cell.delta, max_stay)
            for order in set(permutations(rest))
            for moves in product(["S1", "S2"], repeat=cell.size)
        )
        best = best_with_windows(cell, max_stay)
        assert best.proven and best.cycle_time == pytest.approx(shortest)
        slowed += best.cycle_time > rc.solve(cell).cycle_time
    assert 10 < slowed < 35


def test_idling_spoils_no_part_in_any_later_step():
    idled = 0
    for cell, max_stay in map(random_case, range(200)):
        schedule = timed(cell, cell.names, max_stay)
        simulate(schedule, max_stay)
        idled += any("idle" in row for row in programme(schedule))
    assert idled > 30


def test_the_simulation_notices_a_spoilt_part():
    with pytest.raises(AssertionError):
        simulate(rc.solve(ABC).schedule, ABC_STAYS)


def test_wide_windows_give_table_1():
    for size, optimum in enumerate([1838, 3203, 2030, 4081, 5292, 6722, 7320, 8018], 3):
        cell = rc.paper_cell(size)
        for max_stay in {}, with_slack(cell, 1000), with_slack(cell, inf):
            best = best_with_windows(cell, max_stay)
            assert best.proven and best.cycle_time == optimum


@pytest.mark.parametrize(
    "cell",
    [rc.random_cell(100, 1), families.handling(100, 1), families.copies(10, 1, 100)],
    ids=["paper", "handling", "copies"],
)
@pytest.mark.parametrize("slack", [0, 30])
def test_a_hundred_parts_are_proven_with_scipy_and_without(cell, slack, monkeypatch):
    max_stay = with_slack(cell, slack)
    expected = best_with_windows(cell, max_stay).cycle_time
    monkeypatch.setattr(search, "HAS_SCIPY", False)
    best = best_with_windows(cell, max_stay)
    assert best.proven and best.cycle_time == expected
    simulate(best, max_stay)


def test_out_of_time_the_schedule_is_safe_but_not_proven():
    best = best_with_windows(ABC, ABC_STAYS, time_limit=0)
    assert not best.proven and "proven" not in draw(best).title
    simulate(best, ABC_STAYS)


@pytest.mark.parametrize("unit", [0.1, 0.7, 1 / 60, 1 / 3600])
def test_a_window_that_just_fits_does_so_in_any_unit(unit):
    parts = [replace(p, **{t: getattr(p, t) * unit for t in TIMES}) for p in ABC.parts]
    cell = rc.Cell(parts, ABC.delta * unit)
    for slack, optimum in (0, 318), (5, 274), (13, 249):
        max_stay = with_slack(cell, slack * unit)
        best = best_with_windows(cell, max_stay)
        assert best.proven and best.cycle_time == pytest.approx(optimum * unit)
        assert "spoils" not in draw(best).description


def test_idling_and_spoiling_are_drawn():
    spoilt = chapter["window_chart"](chapter["old_best"], ABC_STAYS)
    loaded = next(islice(chapter["old_best"].walk(), 2, None)).events[0].start
    too_long = pytest.approx([loaded + 20, loaded + 28], abs=0.01)
    assert Plot(spoilt).spans("M2", chapter["CRIMSON"]) == too_long
    assert "B spoils on M2" in spoilt.description

    safe = timed(ABC, "ABC", ABC_STAYS)
    plot = Plot(draw(safe))
    assert plot.spans("Robot", PURPLE) == pytest.approx([18, 59, 275, 277], abs=0.01)
    assert "holds B back" in animate(safe).picture(time=30)


@pytest.mark.parametrize(
    ("max_stay", "words"),
    [
        ({"B": (24, 20)}, "part 'B': the longest stay on M1 is 24, but its processing"),
        ({"B": (25, 14)}, "part 'B': the longest stay on M2 is 14, but its processing"),
        ({"b": (35, 20)}, "'b', which is no part of the cell"),
        ({"C": 90}, "part 'C': give the longest stays on M1 and M2"),
        ({"C": (90, 90, 90)}, "part 'C': give the longest stays on M1 and M2"),
        ({"C": (None, 90)}, "part 'C': the longest stay on M1 must be a number"),
        ({"C": (90, "40")}, "part 'C': the longest stay on M2 must be a number"),
        ({"C": (90, -1)}, "part 'C': the longest stay on M2 must not be negative"),
        ({"C": (90, np.nan)}, "part 'C': the longest stay on M2 must be finite"),
        ([(30, 80)] * 3, "max_stay must be a dictionary"),
    ],
)
def test_faulty_windows_are_named(max_stay, words):
    with pytest.raises(ValueError, match=re.escape(words)):
        best_with_windows(ABC, max_stay)


def test_faulty_cells_are_refused():
    with pytest.raises(ValueError, match=r"must be an rc\.Cell, got tuple"):
        best_with_windows(ABC.parts, {})
    with pytest.raises(ValueError, match="at most 1000 part types fit here, got 1001"):
        best_with_windows(rc.random_cell(1001, seed=1), {})
