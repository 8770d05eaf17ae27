"""A false claim in a chapter's text stops the build. Each fault here is planted."""

from pathlib import Path

import nbformat
import pytest
from nbformat.v4 import new_code_cell, new_markdown_cell

from site_build.expansion import expand
from site_build.prediction_format import answer_key

CHAPTER = Path(__file__).parents[2] / "book" / "01_the_cell.ipynb"


def run(cells):
    """Run a chapter's code and claims as the build does, and return its names."""
    names = {"__name__": "__main__"}
    for cell in expand(cells):
        if cell.cell_type == "code":
            exec(cell.source, names)
    return names


def claim(text):
    before = new_code_cell("x = 42\nshare = 0.2346")
    after = new_code_cell("later = -7")
    run([before, new_markdown_cell(text), after])


@pytest.mark.parametrize(
    "text",
    [
        "It saves 42 seconds.<!--= x -->",
        "About 23%, or 23.5%.<!--= 100 * share, 100 * share -->",
        "$M_1$, P12 and $T^{12}$ take $42 - 7 = 35$<!--= x, -later, x + later -->",
        "It is $-7$, then 42,000.<!--= later, 1000 * x -->",
        "Seven<!--= -later --> are short.<!--? later < x -->",
        "Of 99 we take 42.<!--= x -->\n\n<!-- given: 99 -->",
        "Chapters 10 and 11, `f(25)` and [Hall and others (1997)](b.md) pass.",
    ],
)
def test_a_true_text_passes(text):
    claim(text)


@pytest.mark.parametrize(
    ("text", "fault"),
    [
        ("It saves 43 seconds.<!--= x -->", "says 43, but x gives 42"),
        ("About 23.4%.<!--= 100 * share -->", "says 23.4"),
        ("It is 7.<!--= later -->", "says 7"),
        ("There are eight<!--= -later -->.", "says eight"),
        ("It is less.<!--? x < later -->", "is false"),
        ("It saves 42 seconds.", "neither tied nor given: 42"),
        ("Of 98 we take 42.<!--= x -->\n\n<!-- given: 99 -->", "given: 98"),
        ("Of 98 we take 42.<!--= ..., x -->", "given: 98"),
        ("It saves 42.<!--= never -->", "NameError"),
        ("It saves much.<!--= x -->", "1 values for the numbers"),
    ],
)
def test_a_false_or_untied_claim_fails(text, fault):
    with pytest.raises(AssertionError, match=fault):
        claim(text)


@pytest.mark.parametrize(
    ("right", "wrong", "fault"),
    [
        ("saves 42 seconds", "saves 43 seconds", "says 43"),
        ("makes 57 parts", "makes 75 parts", "says 75"),
        ('rc.Part("C", 75,', 'rc.Part("C", 76,', "the text is wrong"),
        ('== "blocked":', '== "waiting":', "the solution fails"),
        ("=> bar.end -->", "=> -bar.start + bar.end -->", "the mistake"),
    ],
)
@pytest.mark.slow
def test_a_fault_planted_in_chapter_1_is_found(right, wrong, fault):
    cells = nbformat.read(CHAPTER, 4).cells
    assert any(right in cell.source for cell in cells)
    for cell in cells:
        cell.source = cell.source.replace(right, wrong)
    with pytest.raises(AssertionError, match=fault):
        run(cells)


@pytest.mark.parametrize(
    ("question", "answer", "key"),
    [
        ("How many?", "1,838 on $M_2$.<!--= x -->", {"answer": "1838", "within": "0"}),
        ("How far?", "−4.5.<!--= x --><!-- within: 2 -->", {"answer": "-4.5"}),
        ("Which?\n\n- `01`\n- $S_1$", "$S_1$.<!--? x -->", {"answer": r"\(S_1\)"}),
    ],
)
def test_a_predictions_answer_is_read_from_its_tied_line(question, answer, key):
    found = answer_key(question, f"**Answer:** {answer}\n\nSo 7 is wrong.")
    assert found.items() >= key.items()


@pytest.mark.parametrize(
    ("question", "answer"),
    [
        ("How many?", "7."),
        ("How many?", "7 of 9.<!--= x, y -->"),
        ("Which?\n\n- Up\n- Down", "Up."),
        ("Which?\n\n- Up\n- Down", "Upwards.<!--? x -->"),
    ],
)
def test_an_untied_or_unclear_answer_is_refused(question, answer):
    with pytest.raises(ValueError, match="must"):
        answer_key(question, f"**Answer:** {answer}")


def test_a_check_outside_an_exercise_is_named():
    check = new_code_cell("pass", id="stray", metadata={"tags": ["check"]})
    with pytest.raises(ValueError, match="the check stray is in no exercise"):
        expand([check])


@pytest.mark.slow
def test_a_solutions_names_are_forgotten():
    names = run(nbformat.read(CHAPTER, 4).cells)
    assert "times" not in names
    assert "blocked" not in names["blocked_time"].__code__.co_consts  # the starter
