import dataclasses
import math
from fractions import Fraction

import numpy as np
import pytest

import robocell as rc
from robocell.model import HANDLING, TIMES
from robocell.solvers.annealing import anneal
from robocell.solvers.exact import shortest_tour

A = rc.Part("A", 1, 2, count=2)
B = rc.Part("B", 3, 4)
CELL = rc.Cell([A, B], delta=1)


@pytest.mark.parametrize("field", TIMES)
@pytest.mark.parametrize(
    ("value", "cause"),
    [
        (-1, "negative"),
        (math.nan, "finite"),
        (math.inf, "finite"),
        ("3", "a number"),
        (True, "a number"),
        (10**400, "at most"),
    ],
)
def test_a_bad_time_names_part_field_and_cause(field, value, cause):
    with pytest.raises(ValueError, match=f"part 'X': {field} must .*{cause}"):
        rc.Part("X", **{"a": 1, "b": 1, field: value})


@pytest.mark.parametrize(
    ("attempt", "cause"),
    [
        (lambda: rc.Part(" ", 1, 1), "name"),
        (lambda: rc.Part("A", 1, 1, count=0), "'A': count"),
        (lambda: rc.Part("A", 1, 1, count=1.5), "'A': count"),
        (lambda: rc.Cell([], 1), "no parts"),
        (lambda: rc.Cell(A, 1), "list of Part"),
        (lambda: rc.Cell(["A"], 1), "Part, got 'A'"),
        (lambda: rc.Cell([A, A], 1), "duplicate part name 'A'"),
        (lambda: rc.Cell([A], -1), "delta must not be negative"),
        (lambda: rc.Cell([rc.Part("A", 1, 1, count=10**12)], 1), "at most 1,000,000"),
        (lambda: rc.evaluate(CELL, ["A", "A"]), "'B' is missing"),
        (lambda: rc.evaluate(CELL, ["A", "B"]), "'A' has count 2"),
        (lambda: rc.evaluate(CELL, ["A", "B", "C"]), "'C', which names no part"),
        (lambda: rc.evaluate(CELL, CELL.names, ["S1"]), "need 3 moves"),
        (lambda: rc.evaluate(CELL, CELL.names, ["S1", "S2", "S3"]), "'S3'"),
        (lambda: rc.minimal_part_set({"A": 0}), "'A': demand"),
        (lambda: rc.minimal_part_set({}), "at least one"),
        (lambda: rc.paper_cell(11), "3 to 10"),
        (lambda: rc.random_cell(0), "size"),
        (lambda: rc.random_cell(10**9), "at most"),
        (lambda: rc.solve(CELL, "magic"), "'magic'"),
        (lambda: rc.solve(CELL, time_limit=-1), "time_limit"),
        (lambda: rc.solve(CELL, "blind", time_limit="5"), "time_limit"),
        (lambda: anneal(CELL, time_limit=float("nan")), "time_limit"),
        (lambda: shortest_tour([[0, 1], [1, 0]], time_limit=-1), "time_limit"),
        (lambda: rc.solve(CELL, "dsa", seed="x"), "seed"),
        (lambda: rc.solve([A]), "must be a Cell"),
    ],
)
def test_bad_input_names_its_cause(attempt, cause):
    with pytest.raises(ValueError, match=cause):
        attempt()


def test_other_kinds_of_number_become_int_or_float():
    part = rc.Part("A", np.int64(3), Fraction(1, 4), count=np.int8(2))
    assert [(v, type(v)) for v in (part.a, part.b)] == [(3, int), (0.25, float)]
    assert type(part.count) is int


def test_a_cell_is_frozen_and_keeps_its_own_list():
    parts = [A]
    cell = rc.Cell(parts, 1)
    parts.append(B)
    assert cell.parts == (A,)
    with pytest.raises(dataclasses.FrozenInstanceError):
        cell.delta = 2


def test_random_cells_fill_the_papers_ranges():
    parts = rc.random_cell(3000, seed=1).parts
    for field, high in {"a": 100, "b": 200, **dict.fromkeys(HANDLING, 41)}.items():
        assert {getattr(part, field) for part in parts} == set(range(1, high + 1))
    deltas = {rc.random_cell(1, seed).delta for seed in range(2000)}
    assert deltas == set(range(1, 102))
