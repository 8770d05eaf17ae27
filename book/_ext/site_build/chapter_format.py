"""Reads the plain Markdown of a chapter, and writes the notebook that the build runs.

A chapter must read well in any notebook viewer, so it has no directives. Here its
exercises, predictions and folded texts get their markup for the site, a solution's
code becomes a cell, and unseen cells are added that check what the text claims.

Run with the names of notebooks, this file prints how many words each has.
"""

import json
import re
import sys
from collections.abc import Iterator, Sequence
from copy import deepcopy
from html import escape
from pathlib import Path
from typing import Any

from nbformat import NotebookNode as Cell
from nbformat import from_dict

from .claims import COMMENT
from .prediction_format import answer_key

EXERCISE = re.compile(r"### (Exercise \w+\.\d+\. .+)\n")
# The words in brackets are for viewers that show no triangle.
FOLDED = re.compile(
    r"<details>\n<summary>(.+?)(?: \(click to open\))?</summary>\n\n"
    r"((?s:.*))\n</details>\s*"
)
CALLOUT = re.compile(r"^> \*\*(.+)\*\*\n((?:>.*\n?)+)", re.MULTILINE)
CODE = re.compile(r"^```python\n(.*?)\n```$", re.MULTILINE | re.DOTALL)
MISTAKE = re.compile(r"<!-- mistake: (.*?) => (.*?) -->", re.DOTALL)
FORMULA = re.compile(r"\$.+?\$|\\begin\{(\w+\*?)\}.*?\\end\{\1\}", re.DOTALL)
PREDICTION = "**Predict first.**"
FOLDS = {
    "What to notice": "notice",
    "Hint": "hint",
    "What your answer needs": "points",
    "Solution": "solution",
}
SET_UP = f"""\
__import__("sys").path.append({str(Path(__file__).resolve().parents[1])!r})
_claims = __import__("site_build.claims").claims.Claims(globals())"""


def kind(cell: Cell) -> str:
    """What a cell is: its role in a chapter, or else "text" or "visible" code."""
    if cell.cell_type == "code":
        roles = {
            "remove-cell": "unseen",
            "check": "check",
            "remove-input": "box",
            "hide-input": "folded",
            "starter": "starter",
            "solution": "solution",
        }
        return next((roles[tag] for tag in roles if tag in _tags(cell)), "visible")
    if folded := FOLDED.fullmatch(cell.source):
        return FOLDS.get(folded[1], "aside")
    if EXERCISE.match(cell.source):
        return "exercise"
    return "prediction" if cell.source.startswith(PREDICTION) else "text"


def tasks(cells: Sequence[Cell]) -> dict[str, str]:
    """The id of each prediction and exercise, and the word for how it gets done."""
    found, exercise = {}, None
    for cell in cells:
        role = kind(cell)
        if role == "prediction":
            found[cell.id] = "predicted"
        elif role == "exercise":
            exercise = cell.id
            found[exercise] = "self-marked"
        elif role in ("box", "check") and exercise:
            found[exercise] = "checked"
        elif role == "solution":
            exercise = None
    return found


def count_words(cells: Sequence[Cell]) -> int:
    """The words of the text that a reader meets unfolded. A formula is one word."""
    texts = [
        FORMULA.sub("formula", COMMENT.sub("", cell.source))
        for cell in cells
        if kind(cell) in ("text", "prediction", "exercise")
        and "remove-cell" not in _tags(cell)
    ]
    return sum(any(map(str.isalnum, word)) for text in texts for word in text.split())


def expand(cells: Sequence[Cell]) -> list[Cell]:
    """Return the cells to run and to publish. Those of the chapter keep their ids."""
    expanded, exercise, predictions = [_unseen(SET_UP)], list[Cell](), list[Cell]()
    for cell in map(deepcopy, cells):
        role = kind(cell)
        if role == "exercise" or exercise:
            exercise.append(cell)
        if role == "check":  # in the page it speaks when the student runs the starter
            cell.metadata.tags.append("remove-output")
            exercise[-2].metadata.checked = True
        if cell.cell_type == "code":
            expanded += [cell, _unseen("_claims.check()")]
        elif role == "solution":
            expanded += [*_solution(cell, exercise), _html("</div>")]
            exercise = []
        elif "remove-cell" not in _tags(cell):
            predictions += [cell] * (role == "prediction")
            expanded += [_read(cell), *_marked_up(cell, role, predictions)]
    if exercise:
        raise ValueError(f"the exercise {exercise[0].id} has no solution")
    expanded.append(_unseen("_claims.finish()"))
    for number, cell in enumerate(expanded):
        cell.setdefault("id", f"added-{number}")
    return expanded


def _marked_up(cell: Cell, role: str, predictions: list[Cell]) -> list[Cell]:
    text = _published(cell.source)
    if role == "exercise":
        heading, _, body = text.partition("\n")
        title = heading.removeprefix("### ")
        return [
            _html(f'<div class="rc-exercise" id="{cell.id}">'),
            _text(f"::::{{admonition}} {title}\n:class: exercise\n{body}\n::::"),
        ]
    if role == "prediction":
        opening = f'<div class="rc-prediction" id="{cell.id}">'
        return [_html(opening), _text(text), _html("</div>")]
    if role in ("notice", "hint", "points", "aside"):
        title, body = _unfolded(text)
        state = _notice_state(predictions[-1], cell) if role == "notice" else ""
        return [_details(role, title, state), _folded_text(body), _html("</details>")]
    return [_text(text)]


def _notice_state(prediction: Cell, notice: Cell) -> str:
    _, body = _unfolded(notice.source)
    data = {"for": prediction.id} | answer_key(prediction.source, body)
    listed = "".join(f' data-{name}="{escape(value)}"' for name, value in data.items())
    # Without scripts nobody could commit to a prediction, so the answer is open.
    return f"{listed} open"


def _solution(cell: Cell, exercise: list[Cell]) -> Iterator[Cell]:
    if not exercise:
        raise ValueError(f"the solution {cell.id} follows no exercise")
    title, body = _unfolded(cell.source)
    pieces = CODE.split(body)
    yield _unseen("_claims.enter_solution()")
    yield _details("solution", title)
    for number, piece in enumerate(pieces):
        if number % 2:
            metadata = {"tags": ["solution"], "exercise": exercise[0].id}
            yield _code(piece, metadata, id=f"{exercise[0].id}-solution-{number // 2}")
        elif text := _published(piece).strip():
            yield _folded_text(text)
    yield _html("</details>")
    yield _read(cell)
    yield _unseen("_claims.leave_solution()")
    for check in (each for each in exercise if kind(each) == "check"):
        trial = (check.source, "\n".join(pieces[1::2]), MISTAKE.findall(body))
        yield _unseen(f"_claims.try_check({exercise[0].id!r}, *{trial!r})")


def _published(text: str) -> str:
    def admonition(match: re.Match[str]) -> str:
        title, body = match[1], re.sub(r"(?m)^> ?", "", match[2])
        style = "" if title.startswith("After this") else ":class: important\n"
        return f":::{{admonition}} {title}\n{style}{body.rstrip()}\n:::\n"

    return CALLOUT.sub(admonition, COMMENT.sub("", text))


def _unfolded(text: str) -> tuple[str, str]:
    match = FOLDED.fullmatch(text)
    assert match
    return match[1], match[2]


def _details(role: str, title: str, state: str = "") -> Cell:
    return _html(f'<details class="{role}"{state}><summary>{escape(title)}</summary>')


def _folded_text(text: str) -> Cell:
    return _text(f"::::{{container}} rc-folded\n{text}\n::::")


def _read(cell: Cell) -> Cell:
    return _unseen(f"_claims.read({cell.id!r}, {cell.source!r})")


def _html(markup: str) -> Cell:
    return _text(f"```{{raw}} html\n{markup}\n```")


def _text(source: str) -> Cell:
    return _cell(cell_type="markdown", source=source, metadata={})


def _unseen(source: str) -> Cell:
    return _code(source, {"tags": ["remove-cell"], "added": True})


def _code(source: str, metadata: dict[str, Any], **more: str) -> Cell:
    empty: dict[str, Any] = {"outputs": [], "execution_count": None}
    return _cell(cell_type="code", source=source, metadata=metadata, **empty, **more)


def _cell(**fields: Any) -> Cell:
    cell: Cell = from_dict(fields)  # type: ignore[no-untyped-call]
    return cell


def _tags(cell: Cell) -> list[str]:
    return list(cell.metadata.get("tags", []))


if __name__ == "__main__":
    for path in sys.argv[1:]:
        stored = json.loads(Path(path).read_bytes())["cells"]
        joined = [
            _cell(**each | {"source": "".join(each["source"])}) for each in stored
        ]
        print(count_words(joined), path)
