"""The peers, each given a cell's table of step times. Only their solving is timed."""

from collections.abc import Callable
from time import perf_counter
from typing import NamedTuple

import elkai
import numpy as np
from ortools.sat.python import cp_model
from scipy.optimize import linear_sum_assignment

import robocell as rc
from robocell.timing import step_time
from tests.support import families

# The time limits.
OUR_SECONDS = 10
CP_SAT_SECONDS = 60


class Run(NamedTuple):
    """What a peer made of one cell. Without a schedule it has no cycle time."""

    seconds: float
    cycle_time: float | None
    proven: bool


Peer = Callable[[rc.Cell], Run]


def step_table(cell: rc.Cell) -> list[list[int]]:
    return [[int(step_time(i, j, cell.delta)) for j in cell.parts] for i in cell.parts]


def cp_sat(cell: rc.Cell) -> Run:
    """OR-Tools CP-SAT with a circuit constraint and its default settings."""
    steps, model = step_table(cell), cp_model.CpModel()
    places = range(len(steps))
    arcs = [(i, j, model.new_bool_var("")) for i in places for j in places if i != j]
    model.add_circuit(arcs)
    model.minimize(sum(steps[i][j] * used for i, j, used in arcs))
    solver = cp_model.CpSolver()
    solver.parameters.max_time_in_seconds = CP_SAT_SECONDS
    started = perf_counter()
    status = solver.solve(model)
    found = status in (cp_model.OPTIMAL, cp_model.FEASIBLE)
    cycle_time = round(solver.objective_value) if found else None
    return Run(perf_counter() - started, cycle_time, status == cp_model.OPTIMAL)


def lkh(cell: rc.Cell, runs: int = 10) -> Run:
    """LKH through elkai, whose default is ten runs. It proves nothing."""
    problem = elkai.DistanceMatrix(step_table(cell))
    started = perf_counter()
    tour = problem.solve_tsp(runs=runs)[:-1]  # it ends with its first part again
    seconds = perf_counter() - started
    order = [cell.parts[k].name for k in tour]
    return Run(seconds, rc.evaluate(cell, order).cycle_time, False)


def bare_assignment(cell: rc.Cell) -> Run:
    """One call of SciPy's assignment solver, which gives a bound and no schedule."""
    steps = np.array(step_table(cell), dtype=float)
    np.fill_diagonal(steps, np.inf)
    started = perf_counter()
    linear_sum_assignment(steps)
    return Run(perf_counter() - started, None, False)


def dsa(cell: rc.Cell) -> Run:
    result = rc.solve(cell, method="dsa", seed=1)
    return Run(result.runtime, result.cycle_time, result.optimal)


def without_scipy(cell: rc.Cell) -> Run:
    """Our own solver as it runs in the page, with the same limit as with SciPy."""
    result = families.without_scipy(cell, time_limit=OUR_SECONDS)
    return Run(result.runtime, result.cycle_time, result.optimal)
