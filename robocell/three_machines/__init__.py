"""A cell with three machines: one of six cycles repeated, or twelve moves mixed."""

from .cycles import CYCLES, PASSES, Cell, Part, Plan, cycle_time, solve
from .mixed import mixed_cycle_time, mixed_schedule
from .solver import solve_mixed
from .steps import MOVES

__all__ = [
    "CYCLES",
    "MOVES",
    "PASSES",
    "Cell",
    "Part",
    "Plan",
    "cycle_time",
    "mixed_cycle_time",
    "mixed_schedule",
    "solve",
    "solve_mixed",
]
