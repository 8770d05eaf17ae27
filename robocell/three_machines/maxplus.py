"""Matrices in the algebra where "plus" is max and "times" is +.

A matrix is a graph of times: `matrix[end][start]` weighs the arc from start to end.
"""

import math
from collections.abc import Iterable, Sequence
from functools import reduce
from itertools import accumulate
from operator import add

Matrix = Sequence[Sequence[float]]
NEVER = -math.inf


def product(left: Matrix, right: Matrix) -> Matrix:
    """Each entry is the heaviest path of two arcs: one of `right`, one of `left`."""
    columns = list(zip(*right))
    return [[max(map(add, row, column)) for column in columns] for row in left]


def chain(matrices: Iterable[Matrix]) -> Matrix:
    """The one matrix that does the work of these, applied in their order."""
    return reduce(lambda earlier, later: product(later, earlier), matrices)


def cycle_mean(matrix: Matrix) -> float:
    """How much the times grow, in the long run, each time `matrix` is applied.

    That is the largest mean weight of a loop, which needs no more arcs than rows.

    Examples
    --------
    >>> cycle_mean([[1, 7], [2, 3]])
    4.5
    """
    means = []
    for length, power in enumerate(_powers(matrix), start=1):
        weight = max(row[k] for k, row in enumerate(power))
        if weight % length == 0:
            means.append(weight // length)  # whole numbers stay exact
        else:
            means.append(weight / length)
    return max(means)


def steady_state(matrix: Matrix) -> list[float]:
    """Return times that `matrix` moves on by exactly its cycle mean: an eigenvector."""
    mean = cycle_mean(matrix)
    # Take the mean off each arc, so that the heaviest loop weighs 0. Consider the
    # heaviest paths from that loop to each time; in a cell, there is one to each. One
    # more arc cannot beat them, and matches them by way of the loop. So they stay put.
    powers = _powers([[entry - mean for entry in row] for row in matrix])

    def heaviest_path(start: int, end: int) -> float:
        return max(power[end][start] for power in powers)

    times = range(len(matrix))
    on_loop = max(times, key=lambda k: heaviest_path(k, k))
    return [heaviest_path(on_loop, k) for k in times]


def _powers(matrix: Matrix) -> list[Matrix]:
    """The matrix, its square, and so on: the heaviest paths of 1, 2, … arcs."""
    return list(accumulate([matrix] * len(matrix), product))
