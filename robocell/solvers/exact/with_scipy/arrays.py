"""The loops that are too slow in plain Python for thousands of parts."""

from collections.abc import Callable, Sequence
from functools import reduce
from types import SimpleNamespace
from typing import Any

import numpy as np

from ....model import TIMES
from ..covers import Swap
from ..ticks import tick_of

Array = np.typing.NDArray[Any]

BLOCK_ROWS = 64  # keeps the temporary arrays small, and in the processor's cache


def table_of(step_cost: Callable[..., Any], parts: list[Any], delta: float) -> Any:
    """Work out `step_cost` for every pair of parts, many rows at a time."""
    times = {
        field: np.array([getattr(part, field) for part in parts]) for field in TIMES
    }
    # The times of j lie in a row and those of i in a column, so NumPy pairs them all.
    j = SimpleNamespace(**times)
    costs = np.empty((len(parts), len(parts)))
    for start in range(0, len(parts), BLOCK_ROWS):
        rows = slice(start, start + BLOCK_ROWS)
        i = SimpleNamespace(**{field: times[field][rows, None] for field in TIMES})
        costs[rows] = step_cost(i, j, delta, np.minimum, _maximum)
    return costs


def _maximum(*arrays: Any) -> Any:
    """Like `np.maximum`, for any number of arrays."""
    return reduce(np.maximum, arrays)


def in_ticks(table: Any, steps: int) -> tuple[Any, float, bool]:
    """As in `ticks`, for an array."""
    times = np.unique(table[table != 0])
    tick, whole = tick_of(times.data, steps)  # `data` hands out plain floats
    if whole:
        return (table / tick).round(), tick, whole
    return table / tick, tick, whole


def cheapest_swap(
    costs: Any, tails: Sequence[int], heads: Sequence[int], own: list[int]
) -> Swap:
    """As in `covers`, for costs in an array."""
    tail = np.asarray(tails)
    head = np.asarray(heads)
    present = costs[tail, head]
    # With the own steps x in a column, NumPy pairs each with every step y.
    x = np.asarray(own)[:, None]
    # rise[row, y] is what it adds if steps own[row] and y trade their heads.
    rise = costs[tail[x], head] - present[x]  # x gets the head of y
    rise += costs[tail, head[x]] - present  # and y gets the head of x
    rise[:, own] = np.inf  # a trade within the subtour joins nothing
    row, y = divmod(int(rise.argmin()), len(tail))
    return Swap(rise[row, y], own[row], y)
