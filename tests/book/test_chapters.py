"""What every notebook must have. nbval runs them; the browser tests read the pages."""

import re
from collections import Counter
from pathlib import Path

import nbformat
import pytest
from bs4 import BeautifulSoup
from nbconvert import HTMLExporter
from nbformat.v4 import new_code_cell, new_markdown_cell

from site_build.chapter_format import FOLDS, count_words, kind, read_fold, tags, tasks
from site_build.claims import COMMENT
from site_build.glossary import bold_terms, read_entries, stem
from site_build.links import MENTION, NUMBER, TAG
from site_build.prediction_format import answer_key

BOOK = Path(__file__).parents[2] / "book"
NOTEBOOKS = {path.stem: nbformat.read(path, 4) for path in sorted(BOOK.glob("*.ipynb"))}
CHAPTERS = [name for name in NOTEBOOKS if name[0].isdigit()]
LESSONS = [name for name in NOTEBOOKS if name != "instructors"]  # with the appendix
# Code that makes an explorer, and code that makes one to be worked by hand.
WATCHED = re.compile(r"(Explorer|animate)\(")
HANDS_ON = re.compile(r"\b(drive|Clicks|Rail|Tiles)[(.]")
# A list of two to five items, each of which may go on in indented lines.
SHORT_LIST = re.compile(r"(- .+(\n +.+)*(\n|$)){2,5}")
# What is left of a directive, fence, comment, role or bold that a viewer cannot read.
RAW_MARKUP = re.compile(r":::|```|<!--|-->|\{[a-z]+\}`|\*\*\w+ ")
# The signs of a formula, of stress or of a link.
MARKUP_SIGNS = re.compile(r"[$*\\]|\]\(")
# A number with decimals or thousands, or a percentage.
RESULT = re.compile(r"\d+[.,]\d+|\d+%")


def kinds(name):
    return [kind(cell) for cell in NOTEBOOKS[name].cells]


def prose(name):
    cells = NOTEBOOKS[name].cells
    texts = [cell.source for cell in cells if cell.cell_type == "markdown"]
    return COMMENT.sub("", "\n".join(texts))


def body(folded):
    return read_fold(folded.source).body


def exercises(name):
    """The cells of each exercise, from its heading to its solution."""
    starts = [k for k, each in enumerate(kinds(name)) if each == "exercise"]
    ends = [k + 1 for k, each in enumerate(kinds(name)) if each == "solution"]
    return [NOTEBOOKS[name].cells[start:end] for start, end in zip(starts, ends)]


@pytest.mark.parametrize("name", NOTEBOOKS)
def test_only_the_outputs_that_nbval_compares_are_stored(name):
    assert "widgets" not in NOTEBOOKS[name].metadata
    for cell in NOTEBOOKS[name].cells:
        assert bool(cell.get("outputs")) == ("nbval-check-output" in tags(cell))


def test_no_two_cells_share_an_id():
    ids = Counter(cell.id for book in NOTEBOOKS.values() for cell in book.cells)
    assert [each for each, uses in ids.items() if uses > 1] == []


@pytest.mark.parametrize("name", LESSONS)
def test_a_chapter_has_its_parts(name):
    text = prose(name)
    found = kinds(name)
    for part in "pip install", "After this chapter you can", "## Summary":
        assert part in text
    fewest = 3 if name in CHAPTERS else 0
    number = int(name[:2]) if name in CHAPTERS else "A"
    assert fewest <= found.count("exercise") == found.count("solution") <= 5
    assert re.findall(r"### Exercise (\S+)", text) == [
        f"{number}.{k + 1}." for k in range(found.count("exercise"))
    ]
    assert "$$" not in text, "JupyterLab would number it; use equation*"
    assert '"data/' not in "".join(cell.source for cell in NOTEBOOKS[name].cells)


@pytest.mark.parametrize("name", LESSONS)
def test_a_chapter_has_a_function_to_write(name):
    found = kinds(name)
    before_checks = {found[k - 1] for k, each in enumerate(found) if each == "check"}
    if before_checks or name in CHAPTERS:  # the appendix may go without
        assert before_checks == {"starter"}
    for cell in NOTEBOOKS[name].cells:
        if kind(cell) in ("box", "check", "folded"):
            assert cell.metadata.jupyter.source_hidden
        if kind(cell) == "check":
            assert "remove-input" in tags(cell)


@pytest.mark.parametrize("name", LESSONS)
def test_an_exercise_has_a_hint_and_a_proof_has_its_points(name):
    ways = tasks(NOTEBOOKS[name].cells)
    for cells in exercises(name):
        folds = [kind(cell) for cell in cells if kind(cell) in FOLDS.values()]
        has_points = ways[cells[0].id] == "self-marked" or "points" in folds
        wanted = ["hint", "points", "solution"] if has_points else ["hint", "solution"]
        ending = [kind(cell) for cell in cells[-len(wanted) :]]
        assert folds == ending == wanted, cells[0].id
        if has_points:
            points = COMMENT.sub("", body(cells[-2])).strip()
            assert SHORT_LIST.fullmatch(points), cells[-2].id


@pytest.mark.parametrize("name", LESSONS)
def test_a_prediction_has_something_to_try_and_then_its_answer(name):
    cells = NOTEBOOKS[name].cells
    found = kinds(name)
    places = [k for k, each in enumerate(found) if each in ("prediction", "notice")]
    assert [found[k] for k in places] == ["prediction", "notice"] * (len(places) // 2)
    assert places or name not in CHAPTERS
    for asked, told in zip(places[::2], places[1::2]):
        assert {"visible", "folded"} & set(found[asked:told]), cells[asked].id
        key = answer_key(cells[asked].source, body(cells[told]))
        assert "answer" in key, cells[told].id


@pytest.mark.parametrize("name", LESSONS)
def test_a_slider_or_a_film_stands_between_a_question_and_its_answer(name):
    cells = NOTEBOOKS[name].cells
    found = kinds(name)
    in_exercises = {cell.id for each in exercises(name) for cell in each}
    for k, cell in enumerate(cells):
        if found[k] not in ("visible", "folded") or cell.id in in_exercises:
            continue
        if WATCHED.search(cell.source) and not HANDS_ON.search(cell.source):
            after = next(each for each in cells[k:] if each.cell_type == "markdown")
            assert (found[k - 1], kind(after)) == ("prediction", "notice"), cell.id


@pytest.mark.parametrize("name", LESSONS)
def test_a_chapter_is_about_2500_words_at_most(name):
    assert count_words(NOTEBOOKS[name].cells) <= 2600


def test_only_the_unfolded_text_counts_as_words():
    cells = [
        new_markdown_cell("## One two\n\n- $a + b$ four.<!--= not counted -->"),
        new_markdown_cell("<details>\n<summary>Hint</summary>\n\nNo.\n</details>"),
        new_code_cell("nor = this"),
    ]
    assert count_words(cells) == 4


@pytest.mark.parametrize("name", NOTEBOOKS)
@pytest.mark.slow
def test_a_plain_viewer_shows_no_markup_and_folds_the_solutions(name):
    html, _ = HTMLExporter(template_name="basic").from_notebook_node(NOTEBOOKS[name])
    page = BeautifulSoup(html, "html.parser")
    folded = [details.extract() for details in page.select("details:not([open])")]
    titles = Counter(details.summary.text for details in folded)
    for title, role in FOLDS.items():
        assert titles[f"{title} (click to open)"] == kinds(name).count(role)
    for part in [*page.select(".text_cell"), *folded]:
        assert not RAW_MARKUP.search(part.text)


@pytest.mark.parametrize("name", LESSONS)
def test_the_glossary_has_a_chapters_bold_terms_and_no_others(name):
    entries = read_entries()
    bold = {stem(term): term for term in bold_terms(prose(name))}
    defined = {stem(term) for each in entries for term in each.names}
    assert [term for key, term in bold.items() if key not in defined] == []
    its_own = [each.names[0] for each in entries if each.chapter == name]
    assert [term for term in its_own if stem(term) not in bold] == []


def test_the_glossary_defines_each_term_once_in_order_and_in_plain_words():
    entries = read_entries()
    terms = Counter(stem(term) for each in entries for term in each.names)
    assert [term for term, uses in terms.items() if uses > 1] == []
    names = [each.names[0].lower().replace("α", "alpha") for each in entries]
    assert names == sorted(names)
    for each in entries:
        assert each.chapter in LESSONS
        assert not MARKUP_SIGNS.search(each.definition), "it is shown as text"


def test_every_equation_that_is_mentioned_is_displayed_once():
    texts = [prose(name) for name in NOTEBOOKS]
    texts += [page.read_text("utf-8") for page in BOOK.glob("*.md")]
    displayed = Counter(TAG.findall("\n".join(texts)))
    assert set(displayed.values()) == {1}
    mentions = [found[0] for text in texts for found in MENTION.finditer(text)]
    assert len(mentions) > 20
    mentioned = {number for mention in mentions for number in NUMBER.findall(mention)}
    assert mentioned <= set(displayed)


def test_the_notes_on_the_experiment_repeat_chapter_6s_tied_numbers():
    notes = (BOOK / "paper_notes.md").read_text("utf-8")
    section = notes[notes.index("## The experiment") : notes.index("## Before the")]
    results = RESULT.findall(section)
    assert len(results) > 5
    assert [each for each in results if each not in prose("06_experiments")] == []
