"""What a sheet is made of: questions, their boxes, and a rule for each box."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

from ..drawing.markup import Html
from .forms import MAX_TYPED, Form

Earlier = Mapping[str, Any]  # the values of the boxes above, by their keys


class Worked(NamedTuple):
    """Every value that answers a box, and the working that leads there."""

    values: Sequence[Any]
    working: str


@dataclass(frozen=True)
class Box:
    """One answer. Its `rule` works it out from the earlier ones, right or wrong."""

    key: str
    label: str
    form: Form
    marks: int
    rule: Callable[[Earlier], Worked]

    def read(self, typed: str) -> Any:
        """Return the value, or None for a blank. Bad form raises `ValueError`."""
        if len(typed) > MAX_TYPED:
            raise ValueError(f"An answer has at most {MAX_TYPED} characters.")
        text = typed.strip()
        return self.form.read(text) if text else None


@dataclass(frozen=True)
class Question:
    title: str
    text: Html
    boxes: Sequence[Box]

    @property
    def marks(self) -> int:
        return sum(box.marks for box in self.boxes)


@dataclass(frozen=True)
class Sheet:
    """One student's data, as `cell` shows them, and the questions on them."""

    cell: Html
    questions: Sequence[Question]

    @property
    def boxes(self) -> list[Box]:
        return [box for question in self.questions for box in question.boxes]
