from dataclasses import asdict, replace
from hashlib import sha256
from itertools import permutations

import pytest

import robocell as rc
from robocell.coursework import answer_key, course_code, student_cell
from robocell.solvers.exact import search


def test_each_cell_is_its_own_and_needs_both_moves():
    key = answer_key([f"s{k}" for k in range(30)], size=5)
    assert len({result.schedule.cell for result in key.values()}) == 30
    for student, result in key.items():
        cell = student_cell(student, size=5)
        assert result.optimal and result.schedule.cell == cell
        assert result.cycle_time < rc.evaluate(cell, cell.names).cycle_time
        for move in "S1", "S2":
            alone = (rc.evaluate(cell, o, [move] * 5) for o in permutations(cell.names))
            assert result.cycle_time < min(schedule.cycle_time for schedule in alone)


def test_a_cell_that_was_handed_out_never_changes():
    key = answer_key(["s1001", "s1002", "s1003"], course="OR 101, spring")
    assert [result.cycle_time for result in key.values()] == [4016, 4472, 4548]


@pytest.mark.parametrize("scipy", [True, False])
@pytest.mark.parametrize(
    ("size", "students", "released"),
    [
        (4, 60, "1c8aca6046b7"),
        (6, 60, "b1c749460994"),
        (12, 20, "7b930553a0df"),
        (25, 8, "05755ba9db79"),
        (50, 4, "f2fb56df9b16"),
    ],
)
def test_a_whole_class_keeps_its_cells(size, students, released, scipy, monkeypatch):
    monkeypatch.setattr(search, "HAS_SCIPY", scipy)
    cells = [student_cell(f"s{k}", "pinned", size) for k in range(students)]
    times = [(c.delta, [(p.a, p.b, p.handling) for p in c.parts]) for c in cells]
    assert sha256(repr(times).encode()).hexdigest().startswith(released)


def test_what_makes_an_id():
    assert student_cell(7) == student_cell("7") != student_cell("007")
    assert student_cell(7, course="autumn") != student_cell(7)


def test_a_slip_in_the_course_shows_under_the_table():
    courses = ["OR <b>", "or <b>", "OR <b> "]
    with pytest.warns(UserWarning, match="'OR <b> ' has a stray space") as warned:
        shown = [student_cell("s1", course)._repr_html_() for course in courses]
    assert len(warned) == 1
    assert len({course_code(course) for course in courses}) == 3
    for course, html in zip(courses, shown):
        assert f"code is {course_code(course)}" in html
        assert "<table" in html and "&lt;b&gt;" in html and "<b>" not in html


def test_a_students_cell_is_still_a_plain_cell():
    cell = student_cell("s1")
    plain = rc.Cell(cell.parts, cell.delta)
    assert cell == plain and plain == cell and len({cell, plain}) == 1
    assert cell != replace(cell, delta=cell.delta + 1) and asdict(cell) == asdict(plain)


@pytest.mark.parametrize(
    ("ids", "cause"), [(["a", " A"], "twice"), ([""], "student id"), ("abc", "a list")]
)
def test_bad_ids(ids, cause):
    with pytest.raises(ValueError, match=cause):
        answer_key(ids)
