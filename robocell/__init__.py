"""Cyclic scheduling of a two-machine robotic cell."""

from . import three_machines
from .cells import paper_cell, random_cell
from .drawing.display import picture_html
from .model import Cell, Part, minimal_part_set
from .schedule import Schedule, evaluate
from .solvers import solve
from .solvers.result import Result
from .spreadsheet import read_cell

__all__ = [
    "Cell",
    "Part",
    "Result",
    "Schedule",
    "evaluate",
    "minimal_part_set",
    "paper_cell",
    "random_cell",
    "read_cell",
    "solve",
    "three_machines",
]

# The three classes get their pictures here, so that they need not import drawing.
Cell._repr_html_ = Schedule._repr_html_ = Result._repr_html_ = picture_html  # type: ignore[attr-defined]
