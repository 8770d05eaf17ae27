"""Held and Karp's method: remember the shortest way home for each set of parts left."""

from array import array
from collections import Counter
from itertools import pairwise, product
from math import inf, prod
from operator import add

from ..clock import Rounds
from .covers import Best
from .ticks import Table


def sets_to_remember(counts: list[int]) -> int:
    """How many different sets of parts can be left, once the first part is placed."""
    return counts[0] * prod(count + 1 for count in counts[1:])


def held_karp(best: Best) -> Rounds:
    """Prove the shortest tour from type 0 and back, however the costs lie."""
    costs = best.costs
    # A set says how many parts of each type are left. One of type 0 is always placed.
    choices = [count + 1 for count in best.counts]
    choices[0] -= 1
    sets = product(*[range(choice) for choice in choices])
    # They come in the order of an odometer, and are numbered from the empty set, 0.
    # So taking out a part of type j leads to the set that is strides[j] earlier.
    strides = [prod(choices[j + 1 :]) for j in range(len(choices))]
    # home[s][j] is the shortest way through set s and home that starts at type j.
    home: list[array[float]] = []

    def onwards(i: int, s: int) -> float:
        """The shortest way from type i, through all of set s, and home."""
        if s == 0:
            return costs[i][0]
        # The least costs[i][j] + home[s][j]. `map` is quicker here than a loop.
        shortest: float = min(map(add, costs[i], home[s]))
        return shortest

    for s, left in enumerate(sets):
        ways = [
            onwards(j, s - strides[j]) if copies else inf
            for j, copies in enumerate(left)
        ]
        home.append(array("d", ways))  # a list of floats that takes less room
        yield

    order = _shortest_order(costs, home, strides)
    best.offer(Counter(pairwise([*order, 0])))
    best.raise_bound(best.length)  # every way was considered, so none is shorter


def _shortest_order(
    costs: Table, home: "list[array[float]]", strides: list[int]
) -> list[int]:
    """Take the best next part out of the full set, until none is left."""
    order = [0]
    s = len(home) - 1
    while s > 0:
        ways = [step + rest for step, rest in zip(costs[order[-1]], home[s])]
        j = ways.index(min(ways))
        order.append(j)
        s -= strides[j]
    return order
