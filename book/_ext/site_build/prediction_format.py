"""Reads a prediction's choices and its answer, so that the page can give a verdict."""

import json
import re

from .claims import COMMENT, NUMBER, TIE, as_digits

ANSWER = "**Answer:** "
LAST_LIST = re.compile(r"(?:\n- .+)+\Z")  # a list that ends the text
WITHIN = re.compile(r"<!-- within: (\d+(?:\.\d+)?) -->")
INLINE_FORMULA = re.compile(r"\$(.*?)\$")


def answer_key(prediction: str, notice: str) -> dict[str, str]:
    """What the page needs to judge a guess, from the first line of the notice."""
    choices = _choices(prediction)
    key = {}
    if choices:
        key["choices"] = json.dumps([_as_saved(choice) for choice in choices])
    line = notice.partition("\n\n")[0].strip()
    if not line.startswith(ANSWER):
        return key
    answer = COMMENT.sub("", line).removeprefix(ANSWER).strip()
    signs = {tie["sign"] for tie in TIE.finditer(line)}
    if choices:
        key["answer"] = _right_choice(answer, choices, has_claim="?" in signs)
    else:
        key["answer"] = _right_number(answer, has_tie="=" in signs)
        within = WITHIN.search(line)
        key["within"] = within[1] if within else "0"
    return key


def _right_choice(answer: str, choices: list[str], has_claim: bool) -> str:
    stated = [each for each in choices if each.rstrip(".") == answer.rstrip(".")]
    if not stated or not has_claim:
        raise ValueError(f"“{answer}” must be one of {choices}, with a <!--? claim")
    return _as_saved(stated[0])


def _right_number(answer: str, has_tie: bool) -> str:
    numbers = NUMBER.findall(INLINE_FORMULA.sub("", answer))
    if len(numbers) != 1 or not has_tie:
        raise ValueError(f"“{answer}” must have one number, with a <!--= tie")
    return as_digits(numbers[0])


def _choices(prediction: str) -> list[str]:
    """The items of the list that ends a prediction, if one does."""
    listed = LAST_LIST.search(COMMENT.sub("", prediction).rstrip())
    if not listed:
        return []
    items = listed[0].removeprefix("\n- ").split("\n- ")
    return [item.strip() for item in items]


def _as_saved(choice: str) -> str:
    """A choice as saved work names it: its text in the page, before MathJax."""
    return INLINE_FORMULA.sub(r"\\(\1\\)", choice).replace("`", "")
