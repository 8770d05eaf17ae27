"""A call into SciPy cannot be interrupted, so it runs in a thread of its own."""

import atexit
import os
import sys
import threading
from collections.abc import Callable

from ...clock import Rounds

HIGHS = "robocell: HiGHS"  # the name of a thread that calls HiGHS
POLL_SECONDS = 0.02  # waits are short, since on Windows Ctrl-C cannot break into one
EXIT_AFTER_CTRL_C = 130


def in_background(rounds: Rounds, finished: Callable[[], bool], name: str) -> Rounds:
    """Take `rounds` in a thread, and yield often until they end or are `finished()`.

    If the caller gives up before that, the thread stops after its present round.
    An error in the thread is raised here.
    """
    stop = threading.Event()
    errors = []

    def work() -> None:
        try:
            for _ in rounds:
                if finished() or stop.is_set():
                    break
        except Exception as error:
            errors.append(error)
        stop.set()

    thread = threading.Thread(target=work, name=name, daemon=True)
    try:
        thread.start()
        while not stop.wait(POLL_SECONDS):
            yield
    finally:
        stop.set()
        _hurry(thread)
    if errors:
        raise errors[0]
    yield


def _hurry(thread: threading.Thread) -> None:
    """If the thread is inside HiGHS, tell HiGHS that its time is up."""
    # SciPy offers no way to stop HiGHS, but HiGHS keeps looking at its time limit.
    # The function of SciPy that calls it holds it in a variable named `highs`.
    frame = sys._current_frames().get(thread.ident or 0)
    highs = frame.f_locals.get("highs") if frame else None
    if highs:
        highs.setOptionValue("time_limit", 0.0)


@atexit.register
def _let_highs_return() -> None:
    # HiGHS aborts the process if it returns while Python is shutting down.
    try:
        for thread in threading.enumerate():
            while thread.name == HIGHS and thread.is_alive():
                _hurry(thread)
                thread.join(POLL_SECONDS)
    except KeyboardInterrupt:
        os._exit(EXIT_AFTER_CTRL_C)
