from itertools import islice, pairwise, permutations
from random import Random

import pytest
from bs4 import BeautifulSoup

import robocell as rc
from robocell.drawing.routes import routes
from robocell.three_machines import CYCLES, MOVES, PASSES, Part, cycle_time, solve
from robocell.three_machines.cycles import Line
from robocell.timeline import bars


def random_parts(size, seed):
    rng = Random(seed)
    times = ([rng.randint(0, high) for high in [90] * 3 + [9] * 8] for _ in range(size))
    return [Part(f"P{k}", *own) for k, own in enumerate(times)]


def simulate(parts, delta, cycle, sets):
    """The clock after each set, from an empty cell. Shares no code with the library."""
    clock, place, machines, ends = 0, 0, {}, []
    for _ in range(sets):
        for entering in parts:
            for station in map(int, cycle):
                part, done = (
                    machines.pop(station, (None, 0)) if station else (entering, 0)
                )
                if part:
                    p = part
                    clock = max(clock + abs(place - station) * delta, done)
                    clock += [p.pick, p.unload1, p.unload2, p.unload3][station] + delta
                    clock += [p.load1, p.load2, p.load3, p.drop][station]
                    place = station + 1
                    machines[place] = (part, clock + [p.a, p.b, p.c, 0][station])
        ends.append(clock)
    return ends


@pytest.mark.parametrize("cycle", sorted({*CYCLES, *PASSES}))
def test_against_a_long_simulation(cycle):
    for seed in range(60):
        parts, delta = random_parts(1 + seed % 5, seed), [0, 1, 3, 12][seed % 4]
        ends = simulate(parts, delta, cycle, sets=300)
        assert cycle_time(parts, delta, cycle) == (ends[-1] - ends[-61]) / 60


def test_identical_parts_follow_the_formulas():
    rng = Random(1)
    for _ in range(300):
        a, b, c = (rng.uniform(0, 100) for _ in range(3))
        d, e = rng.choice([0, 1, 2.5, 10]), rng.choice([0, 0.5, 4])
        formulas = {
            "0123": 8 * d + 8 * e + a + b + c,
            "0213": max(
                12 * d + 8 * e,
                a + 8 * d + 6 * e,
                b + 4 * d + 4 * e,
                c + 8 * d + 6 * e,
                (a + b + c) / 2 + 4 * d + 4 * e,
            ),
            "0132": max(10 * d + 8 * e + a, a + b + 6 * d + 6 * e, c + 4 * d + 4 * e),
            "0312": max(12 * d + 8 * e + b, max(a, c) + b + 6 * d + 6 * e),
            "0231": max(10 * d + 8 * e + c, b + c + 6 * d + 6 * e, a + 4 * d + 4 * e),
            "0321": max(12 * d + 8 * e, max(a, b, c) + 4 * d + 4 * e),
        }
        copies = [Part("P", a, b, c, *[e] * 8)] * rng.randint(1, 3)
        for cycle, time in formulas.items():
            assert cycle_time(copies, d, cycle) == pytest.approx(len(copies) * time)


@pytest.mark.parametrize("cycle", CYCLES)
def test_the_steady_timeline_repeats_and_never_overlaps(cycle):
    for seed in range(20):
        parts = random_parts(1 + seed % 4, seed)
        line, time = Line(parts, 2, cycle), cycle_time(parts, 2, cycle)
        per_set = len(parts) * len(line.actions)
        walked = [*islice(line.events(), 3 * per_set)]
        ends = [event.end for event in walked[per_set - 1 :: per_set]]
        assert ends == pytest.approx([time, 2 * time, 3 * time])
        for row in "Robot", "M1", "M2", "M3":
            spans = sorted(bar[3:] for bar in bars(walked) if bar.row == row)
            assert all(end <= start + 1e-9 for (_, end), (start, _) in pairwise(spans))


@pytest.mark.parametrize("delta", [1, 25, 90])
def test_both_searches_find_the_best_order_and_cycle(delta):
    parts = random_parts(4, seed=delta)
    best = min(cycle_time(p, delta, c) for p in permutations(parts) for c in CYCLES)
    for method in "blind", "anneal":
        plan = solve(parts, delta, method, seed=1)
        assert plan.cycle_time == best == cycle_time(plan.parts, delta, plan.cycle)
        assert plan.move in PASSES and plan.move in 2 * plan.cycle
        assert plan.optimal == (method == "blind")


@pytest.mark.parametrize(
    ("cycle", "idle"), [("3201", 1), ("2031", 2), ("0231", 3), ("3021", 3), ("0321", 3)]
)
def test_with_an_idle_machine_five_cycles_are_s2(cycle, idle):
    rng = Random(idle)
    for size in [1, 2, 3, 4, 5] * 8:
        two, three = [], []
        for name in "ABCDE"[:size]:
            times = [rng.randint(0, 90) for _ in range(2)]
            handling = [rng.randint(0, 40) for _ in range(6)]
            two.append(rc.Part(name, *times, *handling))
            times.insert(idle - 1, 0)
            handling[2 * idle : 2 * idle] = 0, 0
            three.append(Part(name, *times, *handling))
        s2 = rc.evaluate(rc.Cell(two, 0), "ABCDE"[:size], ["S2"] * size)
        assert cycle_time(three, 0, cycle) == s2.cycle_time


@pytest.mark.parametrize("move", MOVES)
def test_a_drawn_route_spells_its_name_from_the_top_down(move):
    picture = BeautifulSoup(routes([move]), "html.parser")
    texts = sorted(picture.select("text"), key=lambda text: float(text["y"]))
    stations, digits = texts[:5], texts[5:]
    assert "".join(digit.text for digit in digits) == move
    for digit in digits:
        source, target = stations[int(digit.text) :][:2]
        assert float(source["x"]) < float(digit["x"]) < float(target["x"])


def test_larger_cells_are_annealed_repeatably():
    parts = random_parts(9, seed=1)
    plan = solve(parts, 2, seed=1)
    assert plan == solve(parts, 2, seed=1) and not plan.optimal
    assert sorted(plan.order) == [part.name for part in parts]
    assert plan.cycle_time < min(cycle_time(parts, 2, cycle) for cycle in CYCLES)


@pytest.mark.parametrize(
    ("attempt", "cause"),
    [
        (lambda: Part("A", 1, 2, 3, load3=-1), "part 'A': load3"),
        (lambda: cycle_time([], 1, "0123"), "no parts"),
        (lambda: cycle_time(random_parts(1, 1), 1, "1230"), "'1230'"),
        (lambda: cycle_time(random_parts(1, 1), -1, "0123"), "delta"),
        (lambda: solve([Part("A", 1, 2, 3), Part("A", 3, 2, 1)], 1), "duplicate"),
        (lambda: solve(random_parts(9, 1), 1, "blind"), "at most 8"),
        (lambda: solve(random_parts(101, 1), 1), "at most 100"),
    ],
)
def test_bad_input(attempt, cause):
    with pytest.raises(ValueError, match=cause):
        attempt()
