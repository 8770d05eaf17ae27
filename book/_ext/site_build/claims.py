"""Runs inside a chapter's kernel, and holds its text to what its code computes.

The text carries comments, which no viewer shows. CONTRIBUTING describes them.
"""

import ast
import re
from dataclasses import dataclass
from typing import Any

COMMENT = re.compile(r"<!--.*?-->", re.DOTALL)
TIE = re.compile(r"<!--([=?])(.*?)-->", re.DOTALL)
GIVEN = re.compile(r"<!-- given:(.*?)-->", re.DOTALL)
WORDS = [
    *("zero", "one", "two", "three", "four", "five", "six", "seven", "eight", "nine"),
    *("ten", "eleven", "twelve", "thirteen", "fourteen", "fifteen", "sixteen"),
    *("seventeen", "eighteen", "nineteen", "twenty"),
]
NUMBER = re.compile(
    r"(?:(?<![^\s(\[=${,*])[-−])?(?<![A-Za-z_\d^])(?<!\d\.)(?<![_^]\{)"
    r"\d+(?:(?:,|\{,\}|\\,)\d{3}(?!\d))*(?:\.\d+)?"
    rf"|\b(?:{'|'.join(WORDS)})(?=\**<!--=)",
    re.IGNORECASE,
)
# Code, headings, links, years and the numbers of chapters are no results.
NOT_PROSE = re.compile(
    r"```.*?```|`[^`]*`|^#[^\n]*|\[[^\]]*\]\([^)]*\)|\((?:19|20)\d\d\)|\\[a-z]+"
    r"|\b(?:chapter|table|figure|exercise|section|theorem)s?"
    r"(?:(?:,|\s+and|\s+to|\s+or)?\s+\d+(?:\.\d+)?)+",
    re.MULTILINE | re.DOTALL | re.IGNORECASE,
)


@dataclass
class Tie:
    """One comment: `expression` is true, or gives the last of `numbers`."""

    place: str
    sign: str
    expression: str
    numbers: list[str]
    given: list[str]


class Claims:
    """Collects the faults of one chapter, and reports them all at its end."""

    def __init__(self, names: dict[str, Any]) -> None:
        self.names = names
        self.before_solution: dict[str, Any] = {}
        self.waiting: list[Tie] = []
        self.faults: list[str] = []

    def read(self, cell: str, text: str) -> None:
        """Take in the claims of one text cell."""
        given = [n for listed in GIVEN.findall(text) for n in NUMBER.findall(listed)]
        # Blanks keep every position, and a comment keeps the start that marks it.
        prose = COMMENT.sub(lambda m: m[0][:5].ljust(len(m[0])), text)
        prose = NOT_PROSE.sub(lambda m: " " * len(m[0]), prose)
        start, numbers = 0, []
        for match in TIE.finditer(text):
            numbers += NUMBER.findall(prose, start, match.start() + 5)
            words = " ".join(COMMENT.sub("", text[: match.start()]).split()[-6:])
            place, expression = f"cell {cell}, “{words}”", match[2].strip()
            self.waiting.append(Tie(place, match[1], expression, [], given))
            if match[1] == "=":
                self.waiting[-1].numbers, numbers = numbers, []
            start = match.end()
        self._note_untied(f"cell {cell}", numbers + NUMBER.findall(prose, start), given)
        self.check()

    def check(self, last_chance: bool = False) -> None:
        """Check each claim whose names exist. The others wait for a later cell."""
        waiting, self.waiting = self.waiting, []
        for tie in waiting:
            try:
                self._judge(tie, eval(f"[{tie.expression}]", dict(self.names)))
            except Exception as error:
                if isinstance(error, NameError) and not last_chance:
                    self.waiting.append(tie)
                else:
                    self.faults.append(f"{tie.place}: {tie.expression}: {error!r}")

    def enter_solution(self) -> None:
        self.before_solution = dict(self.names)

    def leave_solution(self) -> None:
        """Forget the solution's names: a student's notebook never runs it."""
        self.names.clear()
        self.names.update(self.before_solution)

    def try_check(
        self, exercise: str, check: str, solution: str, mistakes: list[tuple[str, str]]
    ) -> None:
        """The solution must pass its check. The starter and the mistakes must not."""
        *steps, last = ast.parse(check).body

        def verdict(code: str) -> str:
            names = dict(self.names)
            exec("\n".join([code, *map(ast.unparse, steps)]), names)
            return str(eval(ast.unparse(last), names))

        faults = [] if len(mistakes) >= 2 else ["it lists fewer than two mistakes"]
        if "rc-passed" not in (reply := verdict(solution)):
            faults.append(f"the solution fails: {reply}")
        if "rc-passed" in verdict(""):
            faults.append("the starter passes")
        for right, wrong in mistakes:
            reply = verdict(solution.replace(right, wrong))
            if "rc-passed" in reply or "NameError" in reply:
                faults.append(f"the mistake {right} => {wrong} gets: {reply}")
        self.faults += [f"exercise {exercise}: {fault}" for fault in faults]

    def finish(self) -> None:
        self.check(last_chance=True)
        if self.faults:
            raise AssertionError("\n".join(["the text is wrong:", *self.faults]))

    def _judge(self, tie: Tie, values: list[Any]) -> None:
        if tie.sign == "?":
            if not values or not all(values):
                self.faults.append(f"{tie.place}: {tie.expression} is false")
            return
        spare = len(tie.numbers) - len(values)
        if spare < 0 or not values:
            raise ValueError(f"{len(values)} values for the numbers {tie.numbers}")
        untied = tie.numbers[:spare]
        for written, value in zip(tie.numbers[spare:], values):
            if value is ...:
                untied.append(written)
            elif not _agrees(written, value):
                self.faults.append(
                    f"{tie.place}: the text says {written}, but {tie.expression} "
                    f"gives {value}"
                )
        self._note_untied(tie.place, untied, tie.given)

    def _note_untied(self, place: str, numbers: list[str], given: list[str]) -> None:
        # A single digit is mostly part of a formula, such as the 4 in 4δ.
        if loose := [n for n in numbers if len(n.lstrip("-−")) > 1 and n not in given]:
            self.faults.append(f"{place}: neither tied nor given: {' '.join(loose)}")


def as_digits(written: str) -> str:
    """A number of the text as Python would write it."""
    return re.sub(r"[{},\\]", "", written).replace("−", "-")


def _agrees(written: str, value: Any) -> bool:
    """Whether `value` rounds to the number as it is written."""
    if written.lower() in WORDS:
        return bool(value == WORDS.index(written.lower()))
    plain = as_digits(written)
    last_place = 10.0 ** -len(plain.partition(".")[2])
    return abs(float(value) - float(plain)) <= 0.5000001 * last_place
