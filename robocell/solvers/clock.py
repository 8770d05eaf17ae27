"""Time limits, and news of a search that takes long."""

import math
import sys
from collections.abc import Callable, Generator
from contextlib import closing
from time import perf_counter

from ..model import checked_time

QUIET_SECONDS = 3  # a search that ends sooner prints nothing
REPORT_SECONDS = 5  # from one report to the next

# A search that says `yield` after each small piece of work, so that it can be stopped.
Rounds = Generator[None, None, None]


def deadline_after(time_limit: float | None, default: float = math.inf) -> float:
    """What `perf_counter` will show when the time is up."""
    if time_limit not in (None, math.inf):
        checked_time(time_limit, "time_limit")
    return perf_counter() + (default if time_limit is None else time_limit)


def watch(
    rounds: Rounds,
    finished: Callable[[], bool],
    progress: Callable[[], str],
    deadline: float,
) -> None:
    """Take `rounds` until `finished()` or the deadline, and print the progress."""
    started = perf_counter()
    next_report = QUIET_SECONDS
    with closing(rounds):
        while not finished():
            now = perf_counter()
            if now >= deadline:
                return
            elapsed = now - started
            if elapsed >= next_report:
                print(f"{elapsed:.0f} s: {progress()}", file=sys.stderr, flush=True)
                next_report = int(elapsed) + REPORT_SECONDS
            try:
                next(rounds)  # lets the search do one more piece of work
            except StopIteration:
                return
