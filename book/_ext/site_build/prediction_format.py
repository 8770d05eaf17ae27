"""Reads a prediction's choices and its answer, so that the page can give a verdict."""

import json
import re

from .claims import COMMENT, NUMBER, TIE, as_digits

ANSWER = "**Answer:** "
LAST_LIST = re.compile(r"(?:\n- .+)+\Z")
WITHIN = re.compile(r"<!-- within: (\d+(?:\.\d+)?) -->")


def answer_key(prediction: str, notice: str) -> dict[str, str]:
    """What the page needs to judge a guess, from the first line of the notice."""
    choices = _choices(prediction)
    key = {"choices": json.dumps([*map(_as_saved, choices)])} if choices else {}
    line = notice.partition("\n\n")[0].strip()
    if not line.startswith(ANSWER):
        return key
    answer = COMMENT.sub("", line).removeprefix(ANSWER).strip()
    ties = {sign for sign, _ in TIE.findall(line)}
    if choices:
        stated = [each for each in choices if each.rstrip(".") == answer.rstrip(".")]
        if not stated or "?" not in ties:
            raise ValueError(f"“{answer}” must be one of {choices}, with a <!--? claim")
        return key | {"answer": _as_saved(stated[0])}
    numbers = NUMBER.findall(re.sub(r"\$.*?\$", "", answer))
    if len(numbers) != 1 or "=" not in ties:
        raise ValueError(f"“{answer}” must have one number, with a <!--= tie")
    within = WITHIN.search(line)
    return {"answer": as_digits(numbers[0]), "within": within[1] if within else "0"}


def _choices(prediction: str) -> list[str]:
    listed = LAST_LIST.search(COMMENT.sub("", prediction).rstrip())
    return [each.strip() for each in listed[0].split("\n- ")[1:]] if listed else []


def _as_saved(choice: str) -> str:
    """A choice as saved work names it: its text in the page, before MathJax."""
    return re.sub(r"\$(.*?)\$", r"\\(\1\\)", choice).replace("`", "")
