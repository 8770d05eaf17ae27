"""Chapter 12's own model code, against a separate simulation and blind search."""

import re
from collections import Counter
from dataclasses import replace
from functools import partial
from itertools import islice, pairwise, permutations, product
from random import Random

import pytest

import robocell as rc
from robocell.drawing import PURPLE, gantt
from robocell.explorers import animate
from robocell.model import TIMES
from robocell.programme import programme
from robocell.solvers.two_times import best_cycle
from robocell.timeline import timeline, utilisation
from tests.support.chapter_code import chapter_names, known_optima
from tests.support.pictures import Floor, Plot

chapter = chapter_names("12_changeovers.ipynb", "best-schedule-12")
best_schedule, timed = chapter["best_schedule"], chapter["timed"]

A, B = rc.Part("A", 10, 10), rc.Part("B", 3, 20)
TABLE = {("A", "B"): (1, 2), ("B", "A"): (3, 4)}


def simulate(order, moves, travel, table, by="machine"):
    """Run the cell from empty, not step by step. Return a cycle's settled time."""
    place = [0, travel[0], travel[0] + travel[1], sum(travel)]
    clock, robot, entering = 0, 0, iter(order * 14)
    holds, last, done, emptied, loadings = {}, {}, {}, {}, []
    legs = {"S1": "201", "S2": "021"}
    for source in map(int, "01" + "".join(legs[move] for move in moves) * 12):
        target = source + 1
        part = holds.pop(source) if source else next(entering)
        off = (part.pick, part.unload1, part.unload2)[source]
        on = (part.load1, part.load2, part.drop)[source]
        ready = 0
        if target in last:
            work = table.get((last[target].name, part.name), (0, 0))[source]
            on += work if by == "robot" else 0
            ready = emptied[target] + (work if by == "machine" else 0)
        clock = max(clock + abs(place[source] - place[robot]), done.get(source, 0))
        emptied[source] = clock = clock + off
        clock, robot = max(clock + travel[source], ready) + on, target
        if target < 3:
            holds[target] = last[target] = part
            done[target] = clock + (part.a, part.b)[source]
        if target == 2:
            loadings.append(clock)
    return (loadings[-1] - loadings[-1 - 2 * len(order)]) / 2  # cycles may alternate


def random_case(seed):
    rng = Random(seed)
    longest, counts = (
        rng.choice([4, 40]),
        rng.choice([[1], [1, 1, 1], [2, 1, 1], [1] * 4]),
    )
    parts = [
        rc.Part(
            f"P{k}",
            **{t: rng.randint(0, longest if t in "ab" else 4) for t in TIMES},
            count=count,
        )
        for k, count in enumerate(counts)
    ]
    table = {
        (i.name, j.name): (rng.choice([0, 9, 70]), rng.choice([0, 25, 60]))
        for i, j in product(parts, repeat=2)
    }
    return parts, [rng.randint(0, 9) for _ in range(3)], table


@pytest.mark.parametrize("by", ["machine", "robot"])
def test_every_list_of_moves_takes_the_simulated_time(by):
    for parts, travel, table in map(random_case, range(60)):
        for moves in product(["S1", "S2"], repeat=len(parts)):
            expected = simulate(parts, moves, travel, table, by)
            assert timed(parts, travel, table, by, moves).cycle_time == expected


@pytest.mark.parametrize("by", ["machine", "robot"])
def test_the_proven_schedule_is_the_best_of_all_orders_and_moves(by):
    for parts, travel, table in map(random_case, range(30)):
        first, *rest = [part for part in parts for _ in range(part.count)]
        shortest = min(
            simulate([first, *order], moves, travel, table, by)
            for order in permutations(rest)
            for moves in product(["S1", "S2"], repeat=len(rest) + 1)
        )
        best = best_schedule(parts, travel, table, by)
        assert best.proven and best.cycle_time == shortest
        assert simulate(best.parts, best.moves, travel, table, by) == shortest


@pytest.mark.parametrize("case", known_optima("changeovers.jsonl"))
def test_the_known_optima_are_proven(case):
    parts = [rc.Part(str(k), *times) for k, times in enumerate(case["parts"])]
    table = {
        (str(i), str(j)): tau
        for i, row in enumerate(case["tau"])
        for j, tau in enumerate(row)
    }
    best = best_schedule(parts, case["travel"], table)
    assert best.proven and best.cycle_time == case["best"]


def larger_case(size, longest, seed=0):
    rng = Random(seed)
    parts = [
        rc.Part(f"P{k}", *rng.choices(range(120), k=2), *rng.choices(range(6), k=6))
        for k in range(size)
    ]
    table = {
        (i.name, j.name): [rng.randint(0, top) for top in longest]
        for i, j in permutations(parts, 2)
    }
    return parts, (4, 3, 4), table


@pytest.mark.parametrize("longest", [(14, 200), (200, 14)])
def test_with_short_changeovers_on_one_machine_the_tour_equals_the_search(longest):
    for seed in range(10):
        parts, *model = larger_case(6, longest, seed)
        assert chapter["is_tour"](parts, *model, "machine")
        searched = best_cycle(parts, partial(chapter["steps"], *model, "machine"))
        assert best_schedule(parts, *model).cycle_time == searched.cycle_time


@pytest.mark.parametrize(
    ("size", "longest", "proven"),
    [(9, (80, 80), True), (20, (80, 80), False), (20, (80, 14), True)],
)
def test_only_a_search_or_a_true_tour_is_called_proven(size, longest, proven):
    parts, *model = larger_case(size, longest)
    best = best_schedule(parts, *model)
    assert best.proven == proven and Counter(best.parts) == Counter(parts)
    assert best.cycle_time == simulate(best.parts, best.moves, *model)


def test_fifty_parts_of_two_types_are_proven():
    parts = [replace(part, count=25) for part in (A, B)]
    model = (1, 2, 3), dict.fromkeys(TABLE, (30, 40))
    best = best_schedule(parts, *model)
    assert best.proven and best.cycle_time == simulate(best.parts, best.moves, *model)


def test_equal_travel_and_no_changeovers_give_table_1():
    for size, optimum in enumerate([1838, 3203, 2030, 4081, 5292, 6722, 7320, 8018], 3):
        cell = rc.paper_cell(size)
        table = dict.fromkeys(permutations(cell.names, 2), (0, 0))
        best = best_schedule(cell.parts, [cell.delta] * 3, table)
        assert best.proven and best.cycle_time == optimum
        assert rc.evaluate(cell, best.order).moves == tuple(best.moves)


def test_the_timeline_holds_each_changeover_once_and_nothing_overlaps():
    for parts, travel, table in map(random_case, range(60)):
        best = best_schedule(parts, travel, table)
        bars, pairs = timeline(best), [*pairwise([*best.order, best.order[0]])]
        for k, machine in enumerate(["M1", "M2"]):
            own = sorted((b.start, b.end, b.activity) for b in bars if b.row == machine)
            assert all(one[1] <= next_one[0] for one, next_one in pairwise(own))
            changing = sum(end - start for start, end, a in own if a == "changeover")
            assert changing == sum(table[pair][k] for pair in pairs)
        assert [*programme(best)][-1][3] == best.cycle_time


def test_changeovers_are_drawn_from_the_moment_a_machine_is_emptied():
    schedule = timed([A], (2, 2, 2), {("A", "A"): (40, 40)}, moves=["S2"])
    plot = Plot(gantt(schedule))
    assert plot.spans("M1", PURPLE) == pytest.approx([0, 6, 16, 50], abs=0.01)
    assert plot.spans("M2", PURPLE) == pytest.approx([10, 50], abs=0.01)
    assert utilisation(schedule) == {"Robot": 16 / 50, "M1": 10 / 50, "M2": 10 / 50}
    ends = [step.events[-1].end for step in islice(schedule.walk(), 3)]
    assert ends == [50, 100, 150]
    frame = Floor(animate(schedule).picture(time=30))
    assert frame.robot == pytest.approx(2) and "changeover of M2" in frame.words
    assert frame.at("M1") == frame.at("M2") == ["changeover"]


def test_decimal_times_are_proven_too():
    parts = [rc.Part(name, 0.1 * k, 2.7 - 0.3 * k) for k, name in enumerate("ABCDE")]
    table = {(i, j): (0.7 * (i < j), 0.1) for i, j in permutations("ABCDE", 2)}
    best = best_schedule(parts, (0.1, 0.2, 0.3), table)
    expected = simulate(best.parts, best.moves, (0.1, 0.2, 0.3), table)
    assert best.proven and best.cycle_time == pytest.approx(expected)


@pytest.mark.parametrize(
    ("change", "words"),
    [
        ({"table": {("A", "B"): (1, 2)}}, "from 'B' to 'A' is missing"),
        (
            {"table": TABLE | {("A", "B"): (1, -2)}},
            "'A' to 'B': the time for M2 must not",
        ),
        (
            {"table": TABLE | {("B", "B"): (-1, 2)}},
            "'B' to 'B': the time for M1 must not",
        ),
        (
            {"table": TABLE | {("B", "A"): (None, 2)}},
            "'B' to 'A': the time for M1 must be",
        ),
        ({"table": TABLE | {("B", "A"): 5}}, "'B' to 'A': give times for M1, M2"),
        ({"table": TABLE | {("b", "b"): (1, 1)}}, "('b', 'b'), which is no pair"),
        ({"travel": (1, -1, 1)}, "M1 to M2 must not be negative"),
        ({"travel": (1, 1)}, "give times for I to M1, M1 to M2, M2 to O"),
        ({"by": "operator"}, "'machine' or 'robot'"),
        ({"parts": [A, rc.Part("B", 1, 1, count=50)]}, "50 parts here, got 51"),
        ({"parts": []}, "no parts"),
    ],
)
def test_faulty_input_is_named(change, words):
    given = {"parts": [A, B], "travel": (1, 2, 3), "table": TABLE}
    with pytest.raises(ValueError, match=re.escape(words)):
        best_schedule(**given | change)
