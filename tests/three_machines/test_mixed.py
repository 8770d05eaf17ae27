"""Three machines with any moves, against a simulation that knows nothing of moves."""

import json
import math
from dataclasses import astuple, replace
from fractions import Fraction
from itertools import islice, pairwise, permutations, product
from pathlib import Path
from random import Random

import pytest

from robocell.drawing import gantt
from robocell.solvers import clock
from robocell.three_machines import (
    CYCLES,
    MOVES,
    Cell,
    Part,
    beam,
    cycle_time,
    mixed_cycle_time,
    mixed_schedule,
    solve,
    solve_mixed,
    solver,
)
from robocell.three_machines.bound import Bound
from robocell.three_machines.maxplus import chain, cycle_mean
from robocell.three_machines.paths import Path as Beginning
from robocell.three_machines.paths import keep
from robocell.three_machines.steps import in_ticks, matrices, step_matrices
from robocell.three_machines.table import Table
from robocell.timeline import bars, utilisation
from tests.support.three_machine_cells import FAMILIES, random_cell

KNOWN = Path(__file__).parents[1] / "data" / "three_machines.jsonl"
PAIR = [Part("A", 10, 0, 20), Part("B", 0, 0, 0)]


def odd_cell(size, seed):
    """Each kind of time has a scale of its own, often zero, so any may dominate."""
    rng = Random(seed)
    highs = [rng.choice([0, 20, 90, 90]) for _ in range(3)]
    highs += [rng.choice([0, 0, 4, 30]) for _ in range(8)]
    times = ([rng.randint(0, high) for high in highs] for _ in range(size))
    parts = [Part(f"P{k}", *own) for k, own in enumerate(times)]
    return parts, rng.choice([0, 1, 2, 5, 12])


def programmes(size):
    """Every feasible cycle of unloadings, as (machines full at its start, stations)."""

    def extend(full, done, start):
        if len(done) == 4 * size and done[-1] == 1 and full == start:
            yield start, done
        for k in range(4):
            if done.count(k) < size and k in {0, *full} and k + 1 not in full:
                yield from extend((full | {k + 1}) - {k, 4}, (*done, k), start)

    return [found for start in ({2}, {2, 3}) for found in extend(start, (), start)]


def simulate(parts, delta, full, stations):
    """The long-run time of a set, from running until the cell repeats itself."""
    machines = {m: (parts[2 - m], 0) for m in full}
    now, place, seen = 0, 2, {}
    while True:
        state = tuple(max(machines[m][1] - now, 0) for m in sorted(full))
        if state in seen:
            sets, then = seen[state]
            return Fraction(now - then, len(seen) - sets)
        seen[state], entering = (len(seen), now), iter([*parts[1:], parts[0]])
        for k in stations:
            p, done = machines.pop(k) if k else (next(entering), 0)
            now = max(now + abs(place - k) * delta, done) + delta
            now += [p.pick, p.unload1, p.unload2, p.unload3][k]
            now += [p.load1, p.load2, p.load3, p.drop][k]
            place, machines[k + 1] = k + 1, (p, now + [p.a, p.b, p.c, 0][k])


def as_moves(stations):
    return [f"{move}1" for move in "".join(map(str, stations)).split("1")[:-1]]


def fitting(size):
    def fits(moves):
        return all(MOVES[moves[k - 1]][1] == MOVES[moves[k]][0] for k in range(size))

    return [*filter(fits, product(MOVES, repeat=size))]


PROGRAMMES = {size: programmes(size) for size in (1, 2, 3, 4)}


def shortest(parts, delta):
    orders = {(parts[0], *rest) for rest in permutations(parts[1:])}
    runs = product(orders, PROGRAMMES[len(parts)])
    return min(simulate(order, delta, *programme) for order, programme in runs)


def scaled(parts, factor):
    return [Part(p.name, *(float(t * factor) for t in astuple(p)[1:])) for p in parts]


def count_rounds(monkeypatch):
    """Replace the clock by one that gains a second at each look."""
    looks = iter(range(10**9))
    monkeypatch.setattr(clock, "perf_counter", lambda: next(looks))
    return looks


@pytest.mark.parametrize(("size", "count"), [(1, 6), (2, 34), (3, 198), (4, 1154)])
def test_the_twelve_moves_cover_every_programme(size, count):
    found = {tuple(as_moves(stations)) for _, stations in PROGRAMMES[size]}
    assert found == {*fitting(size)} and len(found) == count


@pytest.mark.parametrize("size", [1, 2, 3])
def test_every_programme_takes_as_long_as_its_simulation(size):
    for seed in range(12 if size == 3 else 40):
        parts, delta = odd_cell(size, seed)
        for full, stations in PROGRAMMES[size]:
            expected = simulate(parts, delta, full, stations)
            assert mixed_cycle_time(parts, delta, as_moves(stations)) == expected


@pytest.mark.parametrize(("size", "cells"), [(1, 30), (2, 80), (3, 50), (4, 4)])
def test_the_search_finds_the_shortest_simulation(size, cells):
    for seed in range(cells):
        parts, delta = odd_cell(size, seed)
        if seed % 4 == 3:
            parts[-1] = parts[seed % size - 1]
        result = solve_mixed(parts, delta)
        assert result.cycle_time == result.lower_bound == shortest(parts, delta)
        assert sorted(result.order) == sorted(part.name for part in parts)


@pytest.mark.parametrize("case", [*map(json.loads, KNOWN.read_text().splitlines())])
def test_known_optima(case):
    parts = {row["name"]: Part(**row) for row in case["parts"]}
    ordered = [parts[name] for name in case["order"]]
    assert mixed_cycle_time(ordered, case["delta"], case["moves"]) == case["optimum"]
    result = solve_mixed([*parts.values()], case["delta"], time_limit=math.inf)
    assert result.cycle_time == result.lower_bound == case["optimum"]


def small_cell(seed):
    """One to three parts, often with copies, in ticks: kinds, counts, δ and a unit."""
    parts, delta = odd_cell(1 + seed % 3, seed)
    if seed % 2:
        parts[-1] = parts[0]
    timed, travel, in_units = in_ticks(Cell(parts, delta))
    kinds = [*dict.fromkeys(timed)]
    return parts, delta, kinds, [*map(timed.count, kinds)], travel, in_units


def priced(bound, sweeps):
    list(bound.find_prices(sweeps))
    return bound


def test_all_three_bounds_are_true_at_any_prices():
    for seed in range(120):
        parts, delta, kinds, counts, travel, in_units = small_cell(seed)
        best = shortest(parts, delta)
        for sweeps in 0, 2, 30:
            own = priced(Bound(kinds, counts, travel), sweeps)
            mirror = priced(
                Bound([p.mirrored() for p in kinds], counts, travel), sweeps
            )
            mean = Bound(kinds, counts, travel)
            mean.average_with(mirror)
            for bound in own, mirror, priced(mean, sweeps):
                assert in_units(bound.total) <= best


def guesses_along(table, order, moves, steps):
    """What the table says of a cycle that ends in its last kind, before each step."""
    places = [
        (order[k - 1] if MOVES[m][0] else None, order[k]) for k, m in enumerate(moves)
    ]
    for k in range(len(order) - 1):
        clock, done = chain([[(0, -math.inf), (0, 0)], *steps[:k]])
        left = tuple(map(order[k + 1 : -1].count, range(len(table.kinds))))
        coming = [j for j, n in enumerate(left) if n] or [table.last]
        state, path = (left, places[k], places[0]), Beginning(*clock, *done, ())
        yield table.guesses(state, path, coming)[coming.index(order[k + 1])]


@pytest.mark.parametrize(("size", "cells"), [(2, 150), (3, 60), (4, 6)])
def test_no_cycle_beats_what_the_table_says_of_it(size, cells):
    programmes, tight = fitting(size), 0
    for seed in range(cells):
        cell = (
            random_cell("fast", size, seed) if seed % 3 == 0 else odd_cell(size, seed)
        )
        timed, travel, _ = in_ticks(Cell(*cell))
        if seed % 4 == 1:
            timed[-1] = timed[0]
        kinds = [*dict.fromkeys(timed)]
        table = Table(kinds, [*map(timed.count, kinds)], travel)
        list(table.fill())
        others = [k for k, copies in enumerate(table.others) for _ in range(copies)]
        for order, moves in product({*permutations(others)}, programmes):
            order = (*order, table.last)
            steps = [*matrices([kinds[k] for k in order], moves, travel)]
            highest = max(guesses_along(table, order, moves, steps))
            assert highest <= cycle_mean(chain(steps))
            tight += highest == cycle_mean(chain(steps))
    assert tight > cells


def test_no_bound_cuts_off_the_best_cycle(monkeypatch):
    """Bounds of zero prune nothing, which leaves the plain dynamic programme."""
    cells = [odd_cell(6, seed) for seed in range(20)]
    cells = [
        (p[:4] + p[:2] if k % 2 else p, delta) for k, (p, delta) in enumerate(cells)
    ]
    cells += [random_cell(family, 6, seed) for family in FAMILIES for seed in (1, 2)]
    pruned = [solve_mixed(*cell) for cell in cells]
    monkeypatch.setattr(
        Table, "guesses", lambda _, state, path, nexts: [0] * len(nexts)
    )
    for (parts, delta), result in zip(cells, pruned):
        timed, travel, in_units = in_ticks(Cell(parts, delta))
        cell = timed, [1] * len(timed), travel
        plain = beam.Beam(*cell)
        list(plain.prove(Table(*cell), width=10**9))
        assert result.lower_bound == result.cycle_time == in_units(plain.best)


def test_rebuilding_keeps_the_parts_and_tells_the_true_time():
    timed, travel, _ = in_ticks(Cell(*random_cell("medium", 5, seed=1)))
    cell, rng = (timed, [1, 2, 3, 4, 5], travel), Random(1)
    search, guide = beam.Beam(*cell), priced(Bound(*cell), 10)
    times = [search.best]
    for _ in range(40):
        list(search.rebuild(guide, 3, rng.randrange(15), kept=rng.randrange(14)))
        order, moves = zip(*search.steps)
        assert [*map(order.count, range(5))] == cell[1]
        steps = matrices([timed[k] for k in order], moves, travel)
        assert search.best == cycle_mean(chain(steps)) <= times[-1]
        times.append(search.best)
    assert len({*times}) > 3


@pytest.mark.parametrize("entry", range(4))
def test_a_beginning_that_is_quicker_in_any_one_entry_is_kept(entry):
    even = Beginning(5, 5, 5, 5, ())
    uneven = Beginning(*(4 if k == entry else 6 for k in range(4)), ())
    for first, second in permutations([even, uneven]):
        keep(front := [first], second)
        keep(front, Beginning(6, 6, 6, 6, ()))
        assert front == [first, second]
        keep(front, best := Beginning(4, 4, 4, 4, ()))
        assert front == [best]


def test_the_search_times_passes_that_alternate(monkeypatch):
    def only_3021(*step):
        return {m: matrix for m, matrix in step_matrices(*step).items() if m == "3021"}

    monkeypatch.setattr(beam, "step_matrices", only_3021)
    timed, travel, in_units = in_ticks(Cell([Part("A", 60, 61, 60)], delta=1))
    search = beam.Beam(timed, [1], travel)
    list(search.prove(Table(timed, [1], travel), width=1))
    assert in_units(search.best) == 94.5


def test_mixing_can_win():
    assert solve(PAIR, 2).cycle_time == 52
    assert solve_mixed(PAIR, 2).cycle_time == 40


def test_a_repeated_move_is_a_repeated_cycle():
    for seed, cycle in product(range(20), CYCLES):
        parts, delta = odd_cell(1 + seed % 5, seed)
        start, end = cycle.split("1")
        moves = [f"{end}{start}1"] * len(parts)
        assert mixed_cycle_time(parts, delta, moves) == cycle_time(parts, delta, cycle)


def test_identical_parts_gain_nothing_from_mixing():
    for seed in range(60):
        (part,), delta = odd_cell(1, seed)
        copies = 2 + seed % 7
        result = solve_mixed([part] * copies, delta)
        best = min(cycle_time([part], delta, cycle) for cycle in CYCLES)
        assert result.optimal and result.cycle_time == copies * best


def test_equal_parts_do_not_multiply_the_work(monkeypatch):
    kinds, delta = random_cell("medium", 2, seed=1)
    named = [replace(p, name=f"{p.name}.{k}") for k in range(15) for p in kinds]
    work = []
    for parts in kinds * 15, named:
        looks = count_rounds(monkeypatch)
        result = solve_mixed(parts, delta, time_limit=math.inf)
        assert result.optimal and sorted(result.order) == sorted(p.name for p in parts)
        work.append(next(looks))
    assert work[0] == work[1] < 100_000  # there are 30! orders


@pytest.mark.parametrize("family", FAMILIES)
def test_many_copies_get_a_close_bound(family, monkeypatch):
    kinds, delta = random_cell(family, 3, seed=1)
    monkeypatch.setattr(solver, "MAX_ROOM", 1200)
    assert 0 <= solve_mixed(kinds * 20, delta).gap < 0.05


@pytest.mark.parametrize("factor", ["0.1", "0.007", "1e-300", "1e12"])
def test_the_unit_of_time_changes_nothing(factor):
    factor = Fraction(factor)
    for seed in range(5):
        parts, delta = odd_cell(5, seed)
        result = solve_mixed(scaled(parts, factor), float(delta * factor))
        exact = Fraction(solve_mixed(parts, delta).cycle_time) * factor
        assert result.optimal and result.cycle_time == float(exact)


def test_times_without_a_common_unit():
    for seed in range(5):
        parts, delta = odd_cell(5, seed)
        result = solve_mixed(scaled(parts, math.pi), delta * math.pi)
        expected = solve_mixed(parts, delta).cycle_time * math.pi
        assert result.optimal and result.cycle_time == pytest.approx(expected, 1e-14)
    extremes = [Part("A", 1e15, 0, 0), Part("B", 5e-324, 0, 0), Part("C", 0, 0, 0)]
    assert solve_mixed(extremes, 0).cycle_time == 1e15
    assert solve_mixed(extremes[2:], 0).optimal


@pytest.mark.parametrize("family", FAMILIES)
def test_a_search_that_is_cut_short_tells_the_truth(family, monkeypatch, capsys):
    parts, delta = random_cell(family, 10, seed=2)
    best = solve_mixed(parts, delta).cycle_time
    count_rounds(monkeypatch)
    results = [
        solve_mixed(parts, delta, time_limit=t) for t in (0, 99, 1700, 2600, 2900)
    ]
    assert all(r.lower_bound <= best <= r.cycle_time for r in results)
    assert not results[0].optimal and results[-1].gap < results[0].gap
    assert " s: cycle " in capsys.readouterr().err


@pytest.mark.parametrize("family", FAMILIES)
def test_no_time_at_all_still_beats_the_listed_order(family):
    parts, delta = random_cell(family, 40, seed=1)
    result = solve_mixed(parts, delta, time_limit=0)
    assert result.cycle_time < min(cycle_time(parts, delta, c) for c in CYCLES)
    assert result.gap < 0.3


def test_a_beam_that_never_holds_everything_proves_nothing(monkeypatch):
    parts, delta = random_cell("medium", 10, seed=3)
    monkeypatch.setattr(solver, "MAX_ROOM", 10)
    first, again = (solve_mixed(parts, delta, seed=5) for _ in range(2))
    assert first.schedule == again.schedule and 0 < first.gap < 0.1


def test_a_cell_too_large_for_a_table_ends_with_its_gap(monkeypatch):
    parts, delta = random_cell("medium", 30, seed=1)
    gaps = []
    for rebuilds in 0, 40, 40:
        monkeypatch.setattr(solver, "MAX_REBUILDS", rebuilds)
        gaps.append(solve_mixed(parts, delta, time_limit=math.inf).gap)
    assert 0 < gaps[2] == gaps[1] < gaps[0] < 0.1


def test_ctrl_c_stops_the_search(monkeypatch):
    def interrupt(*_):
        raise KeyboardInterrupt

    monkeypatch.setattr(beam, "keep", interrupt)
    with pytest.raises(KeyboardInterrupt):
        solve_mixed(*random_cell("fast", 8, seed=1))


def test_the_walk_is_steady_and_nothing_overlaps():
    for seed, moves in enumerate(fitting(3)):
        schedule = mixed_schedule(*odd_cell(3, seed), moves)
        steps, time = [*islice(schedule.walk(), 9)], schedule.cycle_time
        assert [step.move for step in steps] == [*moves] * 3
        assert [step.events[-1].end for step in steps[2::3]] == [
            time,
            2 * time,
            3 * time,
        ]
        walked = [*bars(event for step in steps for event in step.events)]
        for row in "Robot", "M1", "M2", "M3":
            spans = sorted(bar[3:] for bar in walked if bar.row == row)
            assert all(end <= start for (_, end), (start, _) in pairwise(spans))


def test_the_result_is_drawn_with_its_steps():
    schedule = solve_mixed(PAIR, 2).schedule
    assert "A to B by 201" in gantt(schedule).description
    assert utilisation(schedule)["M3"] == 20 / 40


@pytest.mark.parametrize(
    ("attempt", "cause"),
    [
        (lambda: mixed_cycle_time(PAIR, 2, ["0231", "0321"]), "step 1 .* M3 full"),
        (lambda: mixed_cycle_time(PAIR, 2, ["0231", "03231"]), "step 2 .* M3 empty"),
        (lambda: mixed_cycle_time(PAIR, 2, ["0231", "0123"]), "step 2: '0123'"),
        (lambda: mixed_cycle_time(PAIR, 2, [["0231"], 201]), "step 1"),
        (lambda: mixed_cycle_time(PAIR, 2, ["0231"]), "need 2 moves, got 1"),
        (lambda: mixed_cycle_time(PAIR, 2, "21"), "list of 2 moves"),
        (lambda: mixed_cycle_time(PAIR, 2, None), "list of 2 moves"),
        (lambda: solve_mixed([], 2), "no parts"),
        (lambda: solve_mixed(PAIR, -1), "delta"),
        (lambda: solve_mixed(PAIR, 2, seed="x"), "seed"),
        (lambda: solve_mixed(PAIR, 2, time_limit=math.nan), "time_limit"),
        (lambda: solve_mixed(PAIR * 501, 2), "1,002 parts; the limit is 1,000"),
        (lambda: solve_mixed(*random_cell("slow", 101, 1)), "101 kinds"),
    ],
)
def test_bad_input(attempt, cause):
    with pytest.raises(ValueError, match=cause):
        attempt()
