"""Runs inside a chapter's kernel, and holds its text to what its code computes.

The text carries comments, which no viewer shows. CONTRIBUTING describes them.
"""

import ast
import re
from dataclasses import dataclass
from typing import Any

COMMENT = re.compile(r"<!--.*?-->", re.DOTALL)
# <!--= values --> ties the numbers before it, and <!--? condition --> must be true.
TIE = re.compile(r"<!--(?P<sign>[=?])(?P<expression>.*?)-->", re.DOTALL)
TIE_START_LENGTH = len("<!--=")
GIVEN = re.compile(r"<!-- given:(.*?)-->", re.DOTALL)
WORDS = [
    "zero",
    "one",
    "two",
    "three",
    "four",
    "five",
    "six",
    "seven",
    "eight",
    "nine",
    "ten",
    "eleven",
    "twelve",
    "thirteen",
    "fourteen",
    "fifteen",
    "sixteen",
    "seventeen",
    "eighteen",
    "nineteen",
    "twenty",
]
NUMBER = re.compile(
    r"(?:(?<![^\s(\[=${,*])[-−])?"  # a minus sign, unless it joins or subtracts
    r"(?<![A-Za-z_\d^])(?<!\d\.)(?<![_^]\{)"  # not within P12, M_1, 0.25 or T^{12}
    r"\d+(?:(?:,|\{,\}|\\,)\d{3}(?!\d))*"  # digits, perhaps as 1,838, 1{,}838 or 1\,838
    r"(?:\.\d+)?"  # decimals
    rf"|\b(?:{'|'.join(WORDS)})(?=\**<!--=)",  # or a word, directly before its tie
    re.IGNORECASE,
)
# The places where a number is no result.
NOT_PROSE = re.compile(
    r"```.*?```|`[^`]*`"  # code
    r"|^#[^\n]*"  # a heading
    r"|\[[^\]]*\]\([^)]*\)"  # a link
    r"|\((?:19|20)\d\d\)"  # a year in brackets
    r"|\\[a-z]+"  # a LaTeX command
    r"|\b(?:chapter|table|figure|exercise|section|theorem)s?"  # "chapters"
    r"(?:(?:,|\s+and|\s+to|\s+or)?\s+\d+(?:\.\d+)?)+",  # and then "1, 2 and 4"
    re.MULTILINE | re.DOTALL | re.IGNORECASE,
)
QUOTED_WORDS = 6  # of the text before a tie, to say where a fault is
HALF = 0.5000001  # a little more, so that an exact half may round either way
PASSED = "rc-passed"  # the class in a check's reply when the function is right


@dataclass
class Tie:
    """One comment: `expression` is true, or gives the last of `numbers`."""

    place: str  # for the message of a fault
    sign: str  # "=" or "?"
    expression: str
    numbers: list[str]  # those of the text since the last "=" tie
    given: list[str]  # those that its cell declares as data


class Claims:
    """Collects the faults of one chapter, and reports them all at its end."""

    def __init__(self, names: dict[str, Any]) -> None:
        self.names = names
        self.before_solution: dict[str, Any] = {}
        self.waiting: list[Tie] = []
        self.faults: list[str] = []

    def read(self, cell: str, text: str) -> None:
        """Take in the claims of one text cell."""
        given = NUMBER.findall(" ".join(GIVEN.findall(text)))
        prose = _prose(text)
        untied = []
        start = 0
        for match in TIE.finditer(text):
            untied += NUMBER.findall(prose, start, match.start() + TIE_START_LENGTH)
            start = match.end()
            numbers = []
            if match["sign"] == "=":
                numbers = untied
                untied = []
            place = f"cell {cell}, “{_last_words(text[: match.start()])}”"
            expression = match["expression"].strip()
            self.waiting.append(Tie(place, match["sign"], expression, numbers, given))
        untied += NUMBER.findall(prose, start)
        self._note_untied(f"cell {cell}", untied, given)
        self.check()

    def check(self, last_chance: bool = False) -> None:
        """Check each claim whose names exist. The others wait for a later cell."""
        ties = self.waiting
        self.waiting = []
        for tie in ties:
            try:
                values = eval(f"[{tie.expression}]", dict(self.names))
                if tie.sign == "?":
                    self._judge_condition(tie, values)
                else:
                    self._judge_numbers(tie, values)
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
        faults = []
        if len(mistakes) < 2:
            faults.append("it lists fewer than two mistakes")
        reply = self._reply(check, solution)
        if PASSED not in reply:
            faults.append(f"the solution fails: {reply}")
        if PASSED in self._reply(check, code=""):  # the starter has run already
            faults.append("the starter passes")
        for right, wrong in mistakes:
            reply = self._reply(check, solution.replace(right, wrong))
            if PASSED in reply or "NameError" in reply:
                faults.append(f"the mistake {right} => {wrong} gets: {reply}")
        self.faults += [f"exercise {exercise}: {fault}" for fault in faults]

    def finish(self) -> None:
        """Check the claims that still wait, and raise if the chapter has any fault."""
        self.check(last_chance=True)
        if self.faults:
            raise AssertionError("\n".join(["the text is wrong:", *self.faults]))

    def _reply(self, check: str, code: str) -> str:
        """Run `code` and then `check`, on a copy of the names. Return what it shows."""
        *steps, last = [ast.unparse(statement) for statement in ast.parse(check).body]
        names = dict(self.names)
        exec("\n".join([code, *steps]), names)
        return str(eval(last, names))

    def _judge_condition(self, tie: Tie, values: list[Any]) -> None:
        if not values or not all(values):
            self.faults.append(f"{tie.place}: {tie.expression} is false")

    def _judge_numbers(self, tie: Tie, values: list[Any]) -> None:
        """Compare `values` with the last numbers of the tie. `...` skips one."""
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
        loose = [
            number
            for number in numbers
            if len(number.lstrip("-−")) > 1 and number not in given
        ]
        if loose:
            self.faults.append(f"{place}: neither tied nor given: {' '.join(loose)}")


def _prose(text: str) -> str:
    """Blank out what is not prose, so that all else keeps its position in `text`."""

    def blank_comment(comment: re.Match[str]) -> str:
        # Its start stays, because a word counts as a number only before "<!--=".
        return comment[0][:TIE_START_LENGTH].ljust(len(comment[0]))

    def blank(found: re.Match[str]) -> str:
        return " " * len(found[0])

    return NOT_PROSE.sub(blank, COMMENT.sub(blank_comment, text))


def _last_words(text: str) -> str:
    words = COMMENT.sub("", text).split()
    return " ".join(words[-QUOTED_WORDS:])


def as_digits(written: str) -> str:
    """A number of the text as Python would write it."""
    return re.sub(r"[{},\\]", "", written).replace("−", "-")


def _agrees(written: str, value: Any) -> bool:
    """Whether `value` rounds to the number as it is written."""
    if written.lower() in WORDS:
        return bool(value == WORDS.index(written.lower()))
    plain = as_digits(written)
    _, _, decimals = plain.partition(".")
    last_place = 10.0 ** -len(decimals)
    return abs(float(value) - float(plain)) <= HALF * last_place
