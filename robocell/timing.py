"""The paper's closed forms for one step, from part i on M2 to the next part j."""

from collections.abc import Callable
from typing import Any

from .model import Cell, Part, total


def step_handling(i: Part, j: Part) -> float:
    """The handling in either move: j travels as far as M2, and i leaves."""
    return j.pick + j.load1 + j.unload1 + j.load2 + i.unload2 + i.drop


def s1_time(i: Part, j: Part, delta: float) -> float:
    """Equation (1): the robot sits through both operations."""
    return 6 * delta + step_handling(i, j) + j.a + i.b


def s2_wait(i: Part, j: Part, delta: float, maximum: Callable[..., Any] = max) -> Any:
    """The robot's two waits under S2, added. Pass `sympy.Max` for symbols."""
    return maximum(
        0,
        i.b - 4 * delta - j.pick - j.load1,
        j.a - 4 * delta - i.unload2 - i.drop,
    )


def s2_time(i: Part, j: Part, delta: float, maximum: Callable[..., Any] = max) -> Any:
    """Equation (3): the robot travels further, while the machines work."""
    return 8 * delta + step_handling(i, j) + s2_wait(i, j, delta, maximum)


def best_move(i: Part, j: Part, delta: float) -> str:
    """Theorem 1 and its converse. A tie goes to S2, as in the paper."""
    return "S1" if j.a + i.b < 2 * delta else "S2"


def step_time(i: Part, j: Part, delta: float, move: str | None = None) -> float:
    """The time of one step under `move`, by default the better one."""
    formula = s1_time if (move or best_move(i, j, delta)) == "S1" else s2_time
    return formula(i, j, delta)


def workload_bound(cell: Cell) -> float:
    """A cycle time that no schedule beats: the work of the busiest of M1, M2, robot.

    A machine is tied up by each part's processing and four handling times, and by
    the 4δ that the robot needs to take that part on and bring the next.
    """
    delta = cell.delta
    shortest_b = min(part.b for part in cell.parts)
    on_m1, on_m2, on_robot = [], [], []
    for part in cell.parts:
        shared = 4 * delta + part.unload1 + part.load2
        on_m1.append(part.count * (shared + part.pick + part.load1 + part.a))
        on_m2.append(part.count * (shared + part.b + part.unload2 + part.drop))
        # The step that brings this part in takes 6δ, and one of these two besides.
        s2_detour = 2 * delta
        least_s1_wait = part.a + shortest_b  # the part before it may be any
        extra = min(s2_detour, least_s1_wait)
        on_robot.append(part.count * (6 * delta + part.handling + extra))
    return max(total(on_m1), total(on_m2), total(on_robot))
