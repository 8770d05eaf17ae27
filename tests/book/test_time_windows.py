"""Chapter 13's own model code, against linear programmes and a separate simulation."""

import re
from dataclasses import replace
from itertools import islice, permutations, product
from math import inf
from random import Random
from typing import NamedTuple

import numpy as np
import pytest
from scipy.optimize import linprog

import robocell as rc
from robocell.drawing import PURPLE
from robocell.explorers import animate
from robocell.model import HANDLING, TIMES
from robocell.programme import programme
from robocell.solvers.exact import search
from tests.support import families
from tests.support.chapter_code import TABLE_1, known_optima, names_of_cells
from tests.support.pictures import Plot

MODEL_CELLS = [
    "case-13",
    "chart-13",
    "idling-move-13",
    "rule-13",
    "timed-13",
    "checked-13",
    "best-13",
    "table-1-13",
]
chapter = names_of_cells("13_parts_that_cannot_wait.ipynb", MODEL_CELLS)
best_with_windows = chapter["best_with_windows"]
timed = chapter["timed"]
with_slack = chapter["with_slack"]
draw = chapter["draw"]
ABC = chapter["cell"]
ABC_STAYS = chapter["max_stay"]

KNOWN = known_optima("time_windows.jsonl")
PLACES = {"I": 0, "M1": 1, "M2": 2, "O": 3}
HANDLING_AT = {
    ("pick", "I"): "pick",
    ("load", "M1"): "load1",
    ("unload", "M1"): "unload1",
    ("load", "M2"): "load2",
    ("unload", "M2"): "unload2",
    ("drop", "O"): "drop",
}


def window(part, machine, max_stay):
    """The shortest and the longest time that `part` may stay on `machine`."""
    on_m1, on_m2 = max_stay[part.name]
    return (part.a, on_m1) if machine == "M1" else (part.b, on_m2)


def simulate(schedule, max_stay):
    """Obey the robot programme for three cycles, and fail on any broken rule."""
    cell = schedule.cell
    rows = list(programme(schedule))
    clock = 0
    robot = "M2"
    held = None
    holds = {"M2": (schedule.order[0], 0)}  # each machine's part, and since when
    dropped = []
    for _step, _move, start, end, verb, station, name in rows * 3:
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
            on_it, loaded = holds.pop(station)
            shortest, longest = window(cell[name], station, max_stay)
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


class Handling(NamedTuple):
    """The robot takes or puts down one part."""

    verb: str
    station: str
    part: rc.Part

    @property
    def duration(self):
        return getattr(self.part, HANDLING_AT[self.verb, self.station])


def handlings(order, moves):
    """All that the robot does in one cycle, but for travelling and waiting."""
    actions = []
    for i, j, move in zip(order, order[1:] + order[:1], moves):
        way_in = [Handling("pick", "I", j), Handling("load", "M1", j)]
        way_out = [Handling("unload", "M2", i), Handling("drop", "O", i)]
        actions += way_out + way_in if move == "S1" else way_in + way_out
        actions += [Handling("unload", "M1", j), Handling("load", "M2", j)]
    return actions


def least_cycle_time(order, moves, delta, max_stay):
    """A linear programme for a whole cycle, in which any action may be put off."""
    actions = handlings(order, moves)
    # The unknowns are the start of each action, and the cycle time. Each is a unit
    # vector, so that adding and subtracting them gives the row of a constraint.
    *first_starts, cycle_time = np.eye(len(actions) + 1)
    starts = first_starts + [start + cycle_time for start in first_starts]
    stations = [action.station for action in actions] * 2  # also for two cycles
    rows = []
    limits = []

    def at_most(row, limit):
        rows.append(row)
        limits.append(limit)

    def at_least(row, limit):
        at_most(-row, -limit)

    for k, action in enumerate(actions):
        travel = abs(PLACES[stations[k + 1]] - PLACES[action.station]) * delta
        at_least(starts[k + 1] - starts[k], action.duration + travel)
        if action.verb == "load":
            unloading = stations.index(action.station, k + 1)
            shortest, longest = window(action.part, action.station, max_stay)
            at_least(starts[unloading] - starts[k], action.duration + shortest)
            at_most(starts[unloading] - starts[k], action.duration + longest)
    solved = linprog(cycle_time, rows, limits)
    return solved.fun if solved.success else inf


def random_case(seed):
    """A small cell, and the longest stays of its parts."""
    rng = Random(seed)
    counts = rng.choice([[1], [2], [1, 1], [1, 1, 1], [2, 1], [1, 1, 1], [1, 2, 1]])
    parts = []
    for k, count in enumerate(counts):
        a = rng.randint(0, 70)
        b = rng.randint(0, 70)
        handling = {field: rng.randint(0, 8) for field in HANDLING}
        parts.append(rc.Part(f"P{k}", a, b, **handling, count=count))
    slacks = [0, 0, 5, 20]
    max_stay = {
        part.name: (part.a + rng.choice(slacks), part.b + rng.choice(slacks))
        for part in parts
    }
    delta = rng.choice([0, 2, 5, 9, 25])
    return rc.Cell(parts, delta), max_stay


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
        if best.cycle_time > rc.solve(cell).cycle_time:
            slowed += 1
    assert 10 < slowed < 35


def test_idling_spoils_no_part_in_any_later_step():
    idled = 0
    for cell, max_stay in map(random_case, range(200)):
        schedule = timed(cell, cell.names, max_stay)
        simulate(schedule, max_stay)
        if any("idle" in row for row in programme(schedule)):
            idled += 1
    assert idled > 30


def test_the_simulation_notices_a_spoilt_part():
    with pytest.raises(AssertionError):
        simulate(rc.solve(ABC).schedule, ABC_STAYS)


def test_wide_windows_give_table_1():
    for size, optimum in TABLE_1.items():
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
    parts = [
        replace(part, **{field: getattr(part, field) * unit for field in TIMES})
        for part in ABC.parts
    ]
    cell = rc.Cell(parts, ABC.delta * unit)
    for slack, optimum in (0, 318), (5, 274), (13, 249):
        max_stay = with_slack(cell, slack * unit)
        best = best_with_windows(cell, max_stay)
        assert best.proven and best.cycle_time == pytest.approx(optimum * unit)
        assert "spoils" not in draw(best).description


def test_idling_and_spoiling_are_drawn():
    spoilt = chapter["window_chart"](chapter["old_best"], ABC_STAYS)
    _, _, third_step = islice(chapter["old_best"].walk(), 3)
    loaded = third_step.events[0].start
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
