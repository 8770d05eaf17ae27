"""Keeps Python in the state that running the page from the top would leave it in.

Nothing here looks into a cell's code. It only remembers which cells have run.
"""

from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import dataclass
from typing import Any

from .cell import Cell
from .errors import describe, is_clean_exit
from .interpreter import Interpreter
from .outputs import Send

# Told of each cell as it starts. It returns where that cell's outputs go, if anywhere.
Watcher = Callable[[Cell], Send | None]


@dataclass
class Run:
    """A cell that has run, and the names as it found them."""

    cell: Cell
    names_before: dict[str, Any]
    error: str = ""
    replaced: bool = False  # the book's version has run in its place

    @property
    def went_wrong(self) -> bool:
        return bool(self.error) or self.cell.stopped


class Session:
    """One Python, and the cells that have run in it, in the order of the page."""

    def __init__(self) -> None:
        self.python = Interpreter()
        self.history: list[Run] = []

    def run(
        self,
        above: Sequence[Cell],
        cell: Cell,
        watch: Watcher,
        lent: dict[str, Any] | None = None,
    ) -> Run:
        """Run the cells `above` that have not run yet, and then `cell`.

        `cell` also sees the names in `lent`.
        """
        repeated = self._go_back(above, cell)
        for each in above[len(self.history) :]:
            self._run_next(each, watch(each), repeated, lent={})
        return self._run_next(cell, watch(cell), repeated, lent or {})

    def _go_back(self, above: Sequence[Cell], cell: Cell) -> Run | None:
        """Undo the runs of cells that have changed since, or that are not `above`.

        A cell that only runs again carries on from its last run. That run leaves the
        history without being undone, and is returned.
        """
        kept = self._count_unchanged(above)
        next_cell = above[kept] if kept < len(above) else cell
        while len(self.history) > kept:
            last = self.history.pop()
            if len(self.history) == kept and _carries_on(last, next_cell):
                return last
            if not last.cell.aside:
                # What it changed cannot be known, so the chapter starts from the top.
                self.history.clear()
                self.python.start_afresh()
                return None
            self.python.restore(last.names_before)
        return None

    def _count_unchanged(self, above: Sequence[Cell]) -> int:
        """How many cells, from the top, have run just as they now stand in `above`."""
        count = 0
        for run, wanted in zip(self.history, above):
            if run.cell.id != wanted.id or run.cell.source != wanted.source:
                break
            count += 1
        return count

    def _run_next(
        self, cell: Cell, send: Send | None, repeated: Run | None, lent: dict[str, Any]
    ) -> Run:
        """Run one cell, and add it to the history."""
        if self.history:
            self._stand_in(self.history[-1])
        if repeated and repeated.cell.id == cell.id:
            # Undoing this run must also undo the one from which it carries on.
            run = Run(cell, repeated.names_before)
        else:
            run = Run(cell, dict(self.python.names))
        self.history.append(run)
        self.python.names.update(lent)
        if not cell.stopped:
            run.error = self._execute(cell, send)
        return run

    def _execute(self, cell: Cell, send: Send | None) -> str:
        """Run a cell, and return its error, if any."""
        try:
            self.python.execute(cell, send)
        except BaseException as error:
            report = describe(error)
            if send:
                send(**report)
            return "" if is_clean_exit(error) else str(report["text"])
        return ""

    def _stand_in(self, run: Run) -> None:
        """Let the book's version of a broken cell supply what the cells below need."""
        is_broken_edit = run.went_wrong and run.cell.edited
        if not is_broken_edit or run.replaced:
            return
        set_by_student = {
            name: value
            for name, value in self.python.names.items()
            if name not in run.names_before or run.names_before[name] is not value
        }
        with suppress(Exception):  # then a cell below will name what it lacks
            self.python.execute(run.cell.unedited())
        self.python.names.update(set_by_student)
        run.replaced = True


def _carries_on(last: Run, cell: Cell) -> bool:
    """Whether `cell` finds what its own last run left, as it would in Jupyter.

    After Reset it does not. Nor does checked code, which must pass by itself.
    """
    was_reset = last.cell.edited and not cell.edited
    return cell.id == last.cell.id and not was_reset and not cell.checked
