"""Being the robot, and the controls that can be taken hold of."""

from itertools import pairwise
from random import Random

import pytest

import robocell as rc
from page_python.explorers import answer, page_html
from page_python.packing import pack
from robocell import three_machines
from robocell.drawing.floor import Floor
from robocell.drawing.reel import reel
from robocell.explorers import (
    Explorer,
    Rail,
    Tiles,
    clickable,
    drive,
    read_order,
    read_places,
    widget,
)
from robocell.explorers.driving_rules import Drive
from robocell.moves import M1, M2, STATIONS, Action, Event
from tests.support.move_controls import move_controls, widget_of
from tests.support.pictures import Floor as Frame
from tests.support.pictures import parsed

A, B = rc.Part("A", 20, 70, load1=4), rc.Part("B", 25, 15, pick=3)
TWO = rc.Cell([A, B], delta=5)
L, Q = three_machines.Part("L", 10, 0, 20), three_machines.Part("Q", 0, 0, 0)
THREE = three_machines.Cell([L, Q], 2)


def random_cell(rng, machines):
    def times():
        return [rng.randint(0, 60) for _ in range(machines)] + [rng.randint(0, 4)]

    names, delta = "ABC"[: rng.randint(1, 3)], rng.randint(0, 6)
    if machines == 2:
        parts = [rc.Part(name, *times()) for name in names[1:]]
        cell = rc.Cell([rc.Part("A", *times(), count=rng.randint(1, 2)), *parts], delta)
        return cell, rc.solve(cell).schedule
    parts = [three_machines.Part(name, *times()) for name in names]
    best = three_machines.solve_mixed(parts, delta).schedule
    return three_machines.Cell(parts, delta), best


def every_round(cell, best, words=()):
    game = Drive(cell, best)
    for word in words:
        game.carry(word)
    allowed = [option.word for option in game.options() if not option.refusal]
    assert bool(allowed) != game.is_complete, f"stuck after {words}"
    if game.is_complete:
        yield game
    for word in allowed:
        yield from every_round(cell, best, (*words, word))


def scene(game):
    return {machine: part for machine, (part, _) in game.state.machines.items()}


@pytest.mark.parametrize("machines", [2, 3])
@pytest.mark.parametrize("seed", range(12))
def test_every_drive_ends_as_it_began_and_the_best_is_among_them(machines, seed):
    cell, best = random_cell(Random(seed), machines)
    games = [*every_round(cell, best)]
    assert all(scene(game) == scene(Drive(cell, best)) for game in games)
    assert min(game.schedule().cycle_time for game in games) == best.cycle_time
    if machines == 2:  # nothing carries over, so the first round is like all others
        assert all(game.state.clock == game.schedule().cycle_time for game in games)


def test_the_steady_time_is_compared_and_not_that_of_the_first_round():
    picture = drive(THREE).picture(carries="2 0:Q 1 3 0:L 2 1 3")
    steady = three_machines.mixed_cycle_time([L, Q], 2, ["3201", "3021"])
    assert f"Your cycle time is {steady}; the proven best is 40." in picture
    assert "This first round took" in picture
    best = drive(THREE).picture(carries="2 0:Q 1 0:L 3 2 3 1")
    assert "40, and that is the proven best" in best and "first round" not in best


@pytest.mark.parametrize(
    ("carries", "word", "reason"),
    [
        ("", "1", "M1 is empty"),
        ("", "0:A", "Keep A for later"),
        ("0:B", "1", "M2 still holds A"),
        ("0:B", "0:A", "M1 still holds B"),
        ("0:B 2 1", "0:B", "has had its B"),
    ],
)
def test_a_forbidden_carry_is_explained(carries, word, reason):
    game = drive(TWO)
    button = parsed(game.picture(carries=carries)).select_one(f'[data-word="{word}"]')
    assert reason in button["data-refusal"]
    with pytest.raises(ValueError, match=reason):
        game.picture(carries=f"{carries} {word}")


def test_a_chapter_can_give_its_own_verdict():
    game = drive(TWO, verdict="{0.moves} against {1.cycle_time}".format)
    picture = parsed(game.picture(carries="2 0:B 1 0:A 2 1"))
    sentence = picture.select_one(".rc-readout").text
    assert sentence == f"('S1', 'S2') against {rc.solve(TWO).cycle_time}"


def test_names_stay_text_and_may_have_spaces():
    cell = rc.Cell([rc.Part('<b> "1"', 1, 2), rc.Part("big gear", 3, 4)], delta=1)
    game, tiles = drive(cell), Tiles.of("Order", cell)
    assert not parsed(page_html(game) + tiles.markup("typed")).select("b b")
    values = f'{{"carries": "{game.controls["carries"].example}"}}'
    assert "Back at the start" in answer(pack(game.view), values)
    assert read_order(cell, tiles.example) == ["big gear", '<b> "1"']


@pytest.mark.parametrize(
    ("make", "cause"),
    [
        (lambda: drive([A, B]), "must be a Cell"),
        (lambda: drive(rc.paper_cell(10)), "at most 8 parts"),
        (lambda: drive(TWO).picture(carries="7"), "'7' is no carry"),
        (lambda: clickable("two words"), "one word"),
        (lambda: Rail("Rail", {"I": 5, "O": 5}, 0, 9), "must rise"),
        (lambda: read_places("0 x", 2), "give 2 positions"),
        (lambda: read_places("3 2", 2), "further along"),
    ],
)
def test_bad_input_names_its_cause(make, cause):
    with pytest.raises(ValueError, match=cause):
        make()


@pytest.mark.parametrize("has_anywidget", [True, False])
def test_the_handles_work_in_jupyter_and_are_typed_without_anywidget(
    has_anywidget, monkeypatch
):
    monkeypatch.setattr(widget, "find_spec", lambda name: has_anywidget)
    rail = Rail("Rail", {"I": 0, "M1": 4, "O": 9}, 0, 9, fixed=["I"])
    both = Explorer("{a} {b}".format, a=rail, b=Tiles.of("Order", THREE))
    for explorer in drive(TWO), both:
        shown = widget_of(explorer)
        move_controls(shown)
        for field in shown.inputs.values():
            assert field.has_trait("placeholder") != has_anywidget


def test_a_reel_is_refused_if_more_than_numbers_change():
    assert reel("<p>{}</p>".format, [0, 1, 2])
    assert reel(lambda time: "early" if time < 0.5 else "late", [0, 1]) is None


def test_a_robot_with_two_grippers_is_drawn_with_both_parts():
    done = [("unload", M1, A), ("turn", M1, None), ("load", M1, B), ("go", M2, None)]
    events = [
        Event(Action(verb, station), M1, part, *times)
        for (verb, station, part), times in zip(done, pairwise(range(5)))
    ]
    floor = Floor(STATIONS, events, [])
    assert floor.hands[0] == [(B, M1)]  # no event picked it up, so it was there
    held = {t: x for t, x, y in Frame(floor.draw(1.5)[0]).texts if t in ("A", "B")}
    assert held == pytest.approx({"B": 0.72, "A": 1.28})
    assert "carries A to M2" in floor.draw(3.5)[1]
