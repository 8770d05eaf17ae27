"""The loops that are too slow in plain Python for thousands of parts."""

from collections.abc import Callable, Sequence
from functools import reduce
from types import SimpleNamespace
from typing import Any

import numpy as np

from ..covers import Swap
from ..ticks import tick_of

Array = np.typing.NDArray[Any]

BLOCK_ROWS = 64  # keeps the temporary arrays small, and in the processor's cache


def table_of(step_cost: Callable[..., Any], parts: list[Any], delta: float) -> Any:
    """Work out `step_cost` for every pair of parts, many rows at a time."""
    times = {f: np.array([vars(part)[f] for part in parts]) for f in vars(parts[0])}
    costs, j = np.empty((len(parts), len(parts))), SimpleNamespace(**times)
    for start in range(0, len(parts), BLOCK_ROWS):
        rows = slice(start, start + BLOCK_ROWS)
        i = SimpleNamespace(**{field: t[rows, None] for field, t in times.items()})
        costs[rows] = step_cost(
            i, j, delta, np.minimum, lambda *t: reduce(np.maximum, t)
        )
    return costs


def in_ticks(table: Any, steps: int) -> tuple[Any, float, bool]:
    """As in `ticks`, for an array."""
    tick, whole = tick_of(np.unique(table[table != 0]).data, steps)
    return (table / tick).round() if whole else table / tick, tick, whole


def cheapest_swap(
    costs: Any, tails: Sequence[int], heads: Sequence[int], own: list[int]
) -> Swap:
    """As in `covers`, for costs in an array."""
    tail, head = np.asarray(tails), np.asarray(heads)
    present = costs[tail, head]
    rise = costs[tail[own, None], head] - present[own, None]
    rise += costs[tail, head[own, None]] - present
    rise[:, own] = np.inf
    row, y = divmod(int(rise.argmin()), len(tail))
    return rise[row, y], own[row], y
