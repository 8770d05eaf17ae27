"""Call a student's function on one case, and record what it does."""

import io
import math
import sys
from collections.abc import Callable, Collection, Sequence
from contextlib import redirect_stdout
from copy import deepcopy
from dataclasses import dataclass
from inspect import isfunction
from numbers import Real
from traceback import extract_tb
from types import FrameType
from typing import Any

Function = Callable[..., Any]
Case = Sequence[Any]  # the arguments of one call
TOLERANCE = 1e-9  # numbers that are this near count as the same


@dataclass(frozen=True)
class Attempt:
    """What the student's function did with one case."""

    case: Case
    printed: str
    result: Any = None
    value: Any = None  # what is compared: the result, or its score
    failure: str = ""  # the function raised an error
    refusal: str = ""  # its result could not be scored

    def agrees_with(self, model: Function) -> bool:
        if self.failure or self.refusal:
            return False
        return _same(self.value, call_on_copy(model, self.case))


def call_on_copy(function: Function, case: Case) -> Any:
    """Call `function` so that it cannot change `case` for the calls that follow."""
    return function(*deepcopy(case))


def try_case(function: Function, case: Case, score: Function | None = None) -> Attempt:
    """Call `function`, catching its prints and its errors, and `score` its result."""
    output = io.StringIO()
    try:
        with redirect_stdout(output):
            result = call_on_copy(function, case)
    except Exception as error:
        return Attempt(case, output.getvalue(), failure=_failure(function, error))
    printed = output.getvalue()
    value = result
    refusal = ""
    if score and result is not None:
        try:
            value = score(result, *case)
        except ValueError as error:
            refusal = f"which is not an answer: {error}"
        except Exception:  # such a message would be about our code, not theirs
            refusal = "which is not the kind of value that is wanted"
    return Attempt(case, printed, result, value, refusal=refusal)


def forbidden_call(function: Function, case: Case, forbidden: Collection[str]) -> str:
    """Watch one call of `function`, and name a forbidden function that it reaches."""
    used = []

    def note(frame: FrameType, event: str, _: Any) -> None:
        in_library = frame.f_globals.get("__name__", "").startswith("robocell.")
        if event == "call" and in_library and frame.f_code.co_name in forbidden:
            used.append(frame.f_code.co_name)

    # Python tells its profiler of every call, under whatever name it is made.
    earlier_profiler = sys.getprofile()
    sys.setprofile(note)
    try:
        try_case(function, case)
    finally:
        sys.setprofile(earlier_profiler)
    return used[0] if used else ""


def _failure(function: Function, error: Exception) -> str:
    """Describe an error, with the last line of the student's code that it passed."""
    file = function.__code__.co_filename if isfunction(function) else ""
    frames = extract_tb(error.__traceback__)
    own_lines = [frame.lineno for frame in frames if frame.filename == file]
    place = f" in line {own_lines[-1]}" if own_lines else ""
    return f"fails{place} with {type(error).__name__}: {error}"


def _same(result: Any, right: Any) -> bool:
    """Whether two values are equal, but for rounding and for lists against tuples."""
    if isinstance(right, Real) and isinstance(result, Real):
        return math.isclose(result, right, abs_tol=TOLERANCE)
    if isinstance(right, list | tuple) and isinstance(result, list | tuple):
        return len(result) == len(right) and all(map(_same, result, right))
    try:
        return bool(result == right)
    except (TypeError, ValueError):  # an array, say, is neither equal nor unequal
        return False
