"""Answers the page's Run: the cells above, the cell itself, and then its check."""

import json
from collections.abc import Callable
from contextlib import chdir
from functools import partial
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

from .cell import Cell
from .downloads import Stamp, offer_written, stamps
from .outputs import Send
from .session import Run, Session


class Runner:
    """The student's Python, and another for checks, with only the book's own code."""

    def __init__(self) -> None:
        self.student = Session()
        self.judge = Session()
        self.folder = Path.cwd()
        self.judges_folder = TemporaryDirectory()

    def answer(self, question: str, post: Callable[[str], None]) -> str:
        """Run the cell that `question` asks for, and `post` outputs as they come.

        Returns "done", "failed", or "checked" if the last output is a check's reply.
        """
        request = json.loads(question)
        above = [Cell(**each) for each in request["above"]]
        cell = Cell(**request["cell"])
        reporter = _Reporter(cell, self.folder, post)
        run = self.student.run(above, cell, reporter.watch)
        reporter.offer_files()
        self._tell_of_troubles_above(run, reporter.send)
        if run.error:
            return "failed"
        if request.get("check"):
            return self._check(run, request["check"], reporter.send)
        return "done"

    def _tell_of_troubles_above(self, run: Run, send: Send) -> None:
        """Name the cells above that failed or were stopped."""
        troubles = [
            {"cell": above.cell.id, "error": above.error, "replaced": above.replaced}
            for above in self.student.history[:-1]
            if above.went_wrong
        ]
        if troubles:
            send(kind="troubles", troubles=troubles, failed=bool(run.error))

    def _check(self, run: Run, check: dict[str, Any], send: Send) -> str:
        """Run the check in the judge's Python, which gets only the student's functions.

        Returns "checked" or "failed".
        """
        names = self.student.python.names
        for name in check["functions"]:
            if not self._was_defined_in(run, name):
                words = f"Keep the name {name}: the check looks for that function."
                send(kind="note", text=words)
                return "checked"  # the note stands for the check's reply
        above = [Cell(**each) for each in check["above"]]
        cell = Cell(**check["cell"])
        with chdir(self.judges_folder.name):
            judged = self.judge.run(
                above,
                cell,
                watch=lambda each: send if each is cell else None,
                lent={name: names.get(name) for name in check["functions"]},
            )
        return "failed" if judged.error else "checked"

    def _was_defined_in(self, run: Run, name: str) -> bool:
        """Whether `run` made this function. One left by an earlier run is not new."""
        return self.student.python.names.get(name) is not run.names_before.get(name)


class _Reporter:
    """Tells the page what happens while `cell`, and the cells above it, run."""

    def __init__(self, cell: Cell, folder: Path, post: Callable[[str], None]) -> None:
        self.cell = cell
        self.folder = folder
        self.post = post
        self.files_before: dict[Path, Stamp] = {}

    def watch(self, starting: Cell) -> Send | None:
        """Announce a cell that starts. Return where its outputs go, if anywhere."""
        if starting is self.cell:
            self.files_before = stamps(self.folder)
            is_shown = True
        else:
            # An edited cell may print something else this time, so it is shown anew.
            is_shown = starting.edited and not starting.aside
        self._send_from(starting, kind="started", shown=is_shown)
        return partial(self._send_from, starting) if is_shown else None

    def send(self, **output: Any) -> None:
        """Post an output of `cell`."""
        self._send_from(self.cell, **output)

    def offer_files(self) -> None:
        """Offer the files that `cell` wrote, but not those of the cells above."""
        offer_written(self.folder, self.files_before, self.send)

    def _send_from(self, origin: Cell, **output: Any) -> None:
        self.post(json.dumps({"cell": origin.id, **output}))
