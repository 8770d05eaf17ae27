"""Each bound and each part of the search of three machines, on its own."""

import math
import tracemalloc
from dataclasses import replace
from itertools import permutations, product
from random import Random

import pytest

from robocell.solvers.clock import Timer
from robocell.solvers.two_times import Beginning, Weights, keep
from robocell.three_machines import (
    MOVES,
    Cell,
    Part,
    beam,
    prices,
    search,
    solve_mixed,
)
from robocell.three_machines.bound import Bound, View
from robocell.three_machines.search import Search
from robocell.three_machines.situations import Place, Problem, Situation
from robocell.three_machines.steps import (
    cycle_ticks,
    first_weights,
    no_steps,
    steps_of,
)
from robocell.three_machines.table import StepCosts, Table, table_bytes
from robocell.three_machines.ticks import Ticks
from tests.support.three_machine_cells import FAMILIES, odd_cell, random_cell
from tests.support.three_machine_simulation import fitting, shortest


def problem_of(parts, delta):
    ticks = Ticks(Cell(parts, delta))
    kinds = list(dict.fromkeys(ticks.parts))
    copies = tuple(ticks.parts.count(kind) for kind in kinds)
    return Problem(kinds, copies, ticks.delta), ticks.in_units


def search_of(problem):
    return Search(Bound(View(problem), View(problem.mirrored())), Random(1))


def cycle_steps(problem, order, moves):
    return steps_of([problem.kinds[k] for k in order], moves)


def ticks_of(problem, order, moves):
    steps = cycle_steps(problem, order, moves)
    return cycle_ticks(first_weights(steps, len(steps), problem.delta))


class NoGuide:
    """Guesses of zero prune nothing, which leaves the plain dynamic programme."""

    def guesses(self, situation, so_far, kinds):
        return [0] * len(kinds)


def plain_search(problem, width=10**9):
    survivors = {
        start: [Beginning(no_steps(problem.on_m3(start.place)), (), ())]
        for start in search._starts(problem, last=0)
    }
    return beam.Beam(problem).search(survivors, NoGuide(), width, Timer())


def test_all_three_bounds_are_true_at_any_prices(monkeypatch):
    tight = 0
    for seed in range(120):
        parts, delta = odd_cell(1 + seed % 3, seed)
        if seed % 2:
            parts[-1] = parts[0]
        problem, in_units = problem_of(parts, delta)
        best = shortest(parts, delta)
        for rounds in 0, 2, 30, 200:
            monkeypatch.setattr(prices, "MOST_ROUNDS", rounds)
            view, mirror = View(problem), View(problem.mirrored())
            for bound in Bound(view, mirror), Bound(mirror, view):
                assert in_units(bound.ticks) <= best  # the highest of the three
        tight += in_units(bound.ticks) == best
    assert tight > 30


@pytest.mark.parametrize("time", ["a", "b", "c", "load2", "drop"])
@pytest.mark.parametrize("length", [1500, 100_000])
def test_the_bound_sees_one_very_long_operation(time, length):
    parts, delta = random_cell("medium", 20, seed=1)
    parts[0] = replace(parts[0], **{time: length})
    assert solve_mixed(parts, delta, time_limit=0).gap < 0.1


@pytest.mark.parametrize("copies", [60, 600])
def test_the_bound_is_close_when_one_kind_has_most_of_the_copies(copies):
    parts, delta = random_cell("medium", 20, seed=1)
    assert solve_mixed(parts[:1] * copies + parts[1:], delta, time_limit=0).gap < 0.05


@pytest.mark.parametrize("size", [14, 16, 18])
def test_the_prices_alone_can_prove_a_slow_robots_cycle(size, monkeypatch):
    monkeypatch.delattr(search, "Table")
    assert solve_mixed(*random_cell("slow", size, seed=1)).optimal


def situations_along(problem, order, moves):
    """Where a cycle stands before each of its steps."""
    places = [
        Place(order[k], order[k - 1] if MOVES[move][0] else None)
        for k, move in enumerate(moves)
    ]
    for k, place in enumerate(places):
        left = tuple(order[k + 1 :].count(kind) for kind in range(len(problem.kinds)))
        yield Situation(place, left, order[-1], places[0])


def highest_guess(table, problem, order, moves):
    """The most that a table says of a cycle, before any of its steps."""
    steps = cycle_steps(problem, order, moves)
    guesses = []
    for k, situation in enumerate(situations_along(problem, order, moves)):
        following = order[(k + 1) % len(order)]
        assert following in situation.next_kinds()
        so_far = first_weights(steps, k, problem.delta)
        guesses += table.guesses(situation, so_far, [following])
    return max(guesses)


@pytest.mark.parametrize(("size", "cells"), [(1, 40), (2, 150), (3, 60), (4, 6)])
def test_no_cycle_beats_what_a_table_says_of_it(size, cells):
    programmes = fitting(size)
    tight = 0
    for seed in range(cells):
        parts, delta = (
            random_cell("fast", size, seed) if seed % 3 == 0 else odd_cell(size, seed)
        )
        if seed % 4 == 1:
            parts[-1] = parts[0]
        problem, _ = problem_of(parts, delta)
        every = [k for k, count in enumerate(problem.copies) for _ in range(count)]
        last = every.pop(seed % size)
        starts, costs = search._starts(problem, last), StepCosts(problem)
        for_all = Table(costs, starts, Timer())
        for_one = {start: Table(costs, [start], Timer()) for start in starts}
        for others, moves in product(set(permutations(every)), programmes):
            order = (*others, last)
            start = next(situations_along(problem, order, moves))
            time = ticks_of(problem, order, moves)
            assert highest_guess(for_one[start], problem, order, moves) <= time
            highest = highest_guess(for_all, problem, order, moves)
            assert highest <= time
            tight += highest == time
    assert tight > cells


def test_no_bound_cuts_off_the_best_cycle():
    cells = [random_cell(family, 6, seed) for family in FAMILIES for seed in (1, 2)]
    for seed in range(20):
        parts, delta = odd_cell(6, seed)
        cells.append((parts[:4] + parts[:2] if seed % 2 else parts, delta))
    for parts, delta in cells:
        ticks = Ticks(Cell(parts, delta))
        plain = plain_search(Problem(ticks.parts, (1,) * len(parts), ticks.delta))
        best = ticks.in_units(cycle_ticks(plain.cycle.weights))
        result = solve_mixed(parts, delta)
        assert result.lower_bound == result.cycle_time == best


def test_a_proof_finds_the_best_cycle_without_help(monkeypatch):
    """With a poor cycle to beat and a narrow first beam, the single starts decide."""
    monkeypatch.setattr(search, "NARROW", 1)
    monkeypatch.setattr(Search, "rebuild", lambda *_, **__: None)
    for seed in range(30):
        problem, _ = problem_of(*odd_cell(5, seed))
        found = search_of(problem)
        found.prove(Timer())
        best = cycle_ticks(plain_search(problem).cycle.weights)
        assert found.lower == found.best == best


def test_rebuilding_keeps_the_parts_and_tells_the_true_time():
    problem, _ = problem_of(*random_cell("medium", 5, seed=1))
    problem = problem._replace(copies=(1, 2, 3, 4, 5))
    found, rng = search_of(problem), Random(1)
    found.order = tuple(sorted(found.order))
    found.moves, found.best = ("2301",) * 15, problem.escorted()
    times = [found.best]
    for _ in range(40):
        found.rebuild(rng.randrange(15), rng.randint(1, 15), Timer())
        assert tuple(found.order.count(kind) for kind in range(5)) == problem.copies
        assert found.best == ticks_of(problem, found.order, found.moves) <= times[-1]
        times.append(found.best)
    assert len(set(times)) > 3


@pytest.mark.parametrize("field", Weights._fields)
def test_a_beginning_that_is_quicker_in_any_one_weight_is_kept(field):
    def beginning(each, **others):
        return Beginning(Weights(each, each, each, each)._replace(**others), (), ())

    for first, second in permutations([beginning(5), beginning(6, **{field: 4})]):
        survivors = [first]
        keep(survivors, second)
        keep(survivors, beginning(6))
        assert survivors == [first, second]
        keep(survivors, beginning(4))
        assert survivors == [beginning(4)]


def test_the_search_times_passes_that_alternate(monkeypatch):
    only_3021 = {True: [("3021", True)], False: []}
    monkeypatch.setattr(beam, "moves_from", only_3021.get)
    problem, in_units = problem_of([Part("A", 60, 61, 60)], delta=1)
    assert in_units(cycle_ticks(plain_search(problem).cycle.weights)) == 94.5


def peak_bytes(work):
    tracemalloc.start()
    try:
        work()
        return tracemalloc.get_traced_memory()[1]
    finally:
        tracemalloc.stop()


def memory_cells():
    parts, delta = random_cell("medium", 10, seed=1)
    yield parts, delta
    yield parts[:2] * 30, delta
    yield [replace(parts[0], pick=1e-300), *parts[1:9]], delta  # very long numbers


@pytest.mark.parametrize("cell", list(memory_cells()))
def test_a_table_needs_no_more_memory_than_it_says(cell):
    problem, _ = problem_of(*cell)
    costs, starts = StepCosts(problem), search._starts(problem, last=0)
    used = peak_bytes(lambda: Table(costs, starts, Timer()))
    assert used <= table_bytes(problem, last=0) <= 3 * used


@pytest.mark.parametrize("cell", list(memory_cells()))
def test_the_widest_beam_fits_its_memory(cell, monkeypatch):
    monkeypatch.setattr(beam, "REMEMBERED_STEPS", 0)  # those have their own share
    problem, _ = problem_of(*cell)
    width = beam.Beam(problem).widest(1_000_000)
    assert width > 20
    assert peak_bytes(lambda: plain_search(problem, width=width)) <= 1_000_000


def test_a_table_that_would_not_fit_is_never_begun(monkeypatch):
    parts, delta = random_cell("medium", 8, seed=1)
    needed = table_bytes(problem_of(parts, delta)[0], last=0)
    monkeypatch.setattr(search, "TABLE_BYTES", needed)
    best = solve_mixed(parts, delta)
    monkeypatch.setattr(search, "TABLE_BYTES", needed - 1)
    monkeypatch.setattr(search, "REBUILDS", 10)
    monkeypatch.delattr(search, "Table")
    found = solve_mixed(parts, delta, time_limit=math.inf)
    assert best.optimal
    assert found.lower_bound < best.cycle_time <= found.cycle_time


@pytest.mark.parametrize("factor", [1, 0.001, math.pi])
def test_sixteen_different_parts_fit_a_table_and_seventeen_do_not(factor):
    parts, delta = random_cell("slow", 17, seed=1)
    fits = [
        table_bytes(problem_of(parts[:size], delta * factor)[0], last=0)
        <= search.TABLE_BYTES
        for size in (16, 17)
    ]
    assert fits == [True, False]
