"""Chapter 14's own model code, against a separate simulation and known optima."""

from itertools import cycle, islice, pairwise, permutations, product
from random import Random

import pytest

import robocell as rc
from robocell.explorers import animate
from robocell.model import HANDLING
from robocell.moves import INPUT, M1, M2, State
from robocell.timeline import timeline
from tests.support.chapter_code import chapter_names, known_optima

chapter = chapter_names("14_two_grippers.ipynb", "best-swapping-14")
best_swapping, swapping = chapter["best_swapping"], chapter["swapping"]
KNOWN = known_optima("two_grippers.jsonl")


def simulate(order, delta, theta, word="021435", opening="012301"):
    """Follow each part by its number, from an empty cell. Return a cycle's time."""
    clock, place, last, counts, done, picks = 0, 0, None, [0] * 6, {}, []
    for k in map(int, opening + word * 60 * len(order)):
        number, station = counts[k], (k + 1) // 2
        part = order[number % len(order)]
        counts[k] += 1
        clock += abs(station - place) * delta or theta * (number != last)
        clock = max(clock, done.get((k, number), 0)) + getattr(part, HANDLING[k])
        done[k + 1, number] = clock + {1: part.a, 3: part.b}.get(k, 0)
        place, last = station, number
        picks += [clock] * (k == 0)
    return (picks[-1] - picks[-1 - 12 * len(order)]) / 12


def random_cell(seed, sizes=(1, 2, 3, 4, 5)):
    rng = Random(seed)
    parts = [
        rc.Part(f"P{k}", *rng.choices(range(90), k=2), *rng.choices(range(7), k=6))
        for k in range(rng.choice(sizes))
    ]
    delta = rng.choice([1, 4, 12])
    return rc.Cell(parts, delta), rng.randint(0, delta)


def cell_of(case):
    parts = [rc.Part(str(k), *times) for k, times in enumerate(case["parts"])]
    return rc.Cell(parts, case["delta"])


def test_the_proven_order_is_the_best_of_all_simulated_orders():
    for cell, theta in map(random_cell, range(30)):
        first, *rest = cell.parts
        times = {
            tuple(p.name for p in order): simulate(order, cell.delta, theta)
            for order in ([first, *others] for others in permutations(rest))
        }
        best = best_swapping(cell, theta)
        assert best.proven
        assert best.cycle_time == times[tuple(best.order)] == min(times.values())


@pytest.mark.parametrize("case", KNOWN)
def test_the_known_optima_under_swapping_are_proven(case):
    best = best_swapping(cell_of(case), case["theta"])
    assert best.proven and best.cycle_time == case["swap"]


@pytest.mark.parametrize("case", KNOWN)
def test_the_best_known_actions_of_any_kind_take_their_known_time(case):
    order = [cell_of(case)[name] for name in case["best_order"]]
    word, ahead = case["best_word"], cycle(reversed(order))
    scene = {k: [*islice(ahead, int(n))] for k, n in enumerate(case["start_state"], 1)}
    held = {k: scene[k][::-1] for k in (1, 3, 5)}
    machines = {m: (scene[k][0], 0) for k, m in [(2, M1), (4, M2)] if scene[k]}
    state, clocks = State(INPUT, machines), []
    for _ in range(30):
        model = iter(order), case["delta"], case["theta"]
        chapter["perform"](word, state, held, *model, previous=word[-1])
        clocks.append(state.clock)
    assert (clocks[-1] - clocks[-7]) / 6 == case["best"] <= case["swap"]


def test_eight_different_parts_and_copies_are_proven():
    eight, theta = random_cell(1, sizes=[8])
    copies = rc.Cell([rc.Part("A", 9, 70, count=5), rc.Part("B", 60, 8, count=4)], 4)
    for cell in eight, copies:
        best = best_swapping(cell, theta)
        assert best.proven and sorted(best.order) == sorted(cell.names)
        order = [cell[name] for name in best.order]
        assert best.cycle_time == simulate(order, cell.delta, theta)


def test_the_film_is_settled_and_no_row_does_two_things_at_once():
    for cell, theta in map(random_cell, range(20)):
        schedule, size = swapping(cell.parts, cell.delta, theta), cell.size
        ends = [step.events[-1].end for step in islice(schedule.walk(), 3 * size)]
        assert ends[size - 1 :: size] == [n * schedule.cycle_time for n in (1, 2, 3)]
        for row in "Robot", "M1", "M2":
            spans = sorted((b.start, b.end) for b in timeline(schedule) if b.row == row)
            assert all(one[1] <= other[0] for one, other in pairwise(spans))
    film = animate(swapping([chapter["P"]], 5, 1))
    assert "turns its wrist" in film.picture(time=31.5)


def test_no_cycle_of_one_part_beats_the_machines_and_each_takes_its_simulated_time():
    cycles = 0
    for rest, scene in product(permutations("12345"), product((0, 1), repeat=5)):
        word, scene = "0" + "".join(rest), [0, *scene]
        try:
            chapter["scenes_of"](word, scene)
        except ValueError:
            continue
        if sum(scene[1::2]) > 2:
            continue
        cycles += 1
        opening = "".join("01234"[:k] for k in (5, 4, 3, 2, 1) if scene[k])
        cell, theta = random_cell(cycles, sizes=[1])
        (part,) = cell.parts
        time = chapter["pace"](word, scene, part, cell.delta, theta)
        assert time == simulate([part], cell.delta, theta, word, opening)
        assert time >= part.a + part.load1 + part.unload1 + theta
        assert time >= part.b + part.load2 + part.unload2 + theta
    assert cycles > 40


@pytest.mark.parametrize(
    ("done", "words"),
    [
        ("0 2 1 4 3 5", "021435 takes 45 a part. You have done it."),
        ("4 5 2 3 0 1", "452301 takes 68 a part. Can you reach 45?"),
        ("0 0", "stuck"),
        ("0 2", "Actions so far: 02."),
    ],
)
def test_the_driver_is_told_how_things_stand(done, words):
    shown = chapter["driven"](chapter["P"], 5, 1, chapter["FULL"], 45, done)
    assert words in shown


@pytest.mark.parametrize(
    ("done", "words"),
    [
        ("0 0 2", "Action 3 is impossible. Both grippers are full"),
        ("0 1", "M1 is full"),
        ("2 2", "M1 is empty"),
        ("5", "no part that is ready for O"),
        ("6", "from 0 to 5, not '6'"),
    ],
)
def test_an_impossible_action_is_explained(done, words):
    with pytest.raises(ValueError, match=words):
        chapter["scenes_of"](done.split(), chapter["FULL"])


@pytest.mark.parametrize(
    ("count", "theta", "words"),
    [
        (10, 1, "limit is 9 parts, got 10"),
        (1, 6, "at most delta, 5; got 6"),
        (1, -1, "theta must not be negative"),
        (1, "1", "theta must be a number"),
    ],
)
def test_faulty_input_is_named(count, theta, words):
    with pytest.raises(ValueError, match=words):
        best_swapping(rc.Cell([rc.Part("A", 1, 1, count=count)], 5), theta)
