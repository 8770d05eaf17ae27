"""A lower bound for a cycle of steps with known costs, from a price on each node.

A node is a kind on M2, with M3 empty or full. Let a step pay the price of the node that
it enters, and get back the price of the node that it leaves. A cycle leaves each node
as often as it enters it, so the prices cancel, whatever they are. And each part is on
M2 at the start of one step. So no cycle costs less than if every part could take its
cheapest step, prices included. Good prices bring that sum close to the best cycle.
"""

from fractions import Fraction
from math import ceil
from operator import add
from typing import NamedTuple

from .situations import Copies, node
from .ticks import GRAIN

Costs = list[list[int]]  # costs[p][q] is for a step from node p to node q

# Each round changes the prices by less than the one before, so that they settle.
SHRINK = Fraction(15, 16)
MOST_ROUNDS = 200
BATCHES = 100  # in a cycle of more parts than this, copies choose several at a time


class Choice(NamedTuple):
    """A step between two nodes, and its cost with the prices."""

    cost: int
    leaves: int
    enters: int


class Prices:
    """Finds a `price` for each node, and the `least` that each kind's step then costs.

    No cycle costs less than `bound`.
    """

    def __init__(self, costs: Costs, copies: Copies) -> None:
        self.costs = costs
        self.price = [0] * len(costs)
        # In a few rounds a price can outweigh even the dearest step.
        change = max(max(row) for row in costs) // 3
        for _ in range(MOST_ROUNDS):
            if change <= 0:
                break
            self._adjust(copies, change)
            change = int(change * SHRINK)
        self.least = [self._cheapest(kind).cost for kind in range(len(copies))]
        total = sum(count * cost for count, cost in zip(copies, self.least))
        # The true costs of a cycle add up to a multiple of GRAIN, so we may round up.
        # That holds for a mean of two such sums too: it is at most the larger one.
        self.bound = total + -total % GRAIN

    def to_kind(self, p: int, j: int) -> int:
        """The least that a step from node p to kind j costs, with the prices."""
        empty = node(j, full=False)
        full = node(j, full=True)
        row, price = self.costs[p], self.price
        return min(row[empty] + price[empty], row[full] + price[full]) - price[p]

    def _adjust(self, copies: Copies, change: int) -> None:
        """Push the cheapest steps to enter each node as often as they leave it.

        Each part takes its cheapest step. The node that it enters gets dearer, and the
        one that it leaves gets cheaper. Whatever comes of this, the bound is true.
        """
        batch = ceil(sum(copies) / BATCHES)
        for kind, count in enumerate(copies):
            for done in range(0, count, batch):
                choice = self._cheapest(kind)
                share = change * min(batch, count - done) // batch
                self.price[choice.enters] += share
                self.price[choice.leaves] -= share

    def _cheapest(self, kind: int) -> Choice:
        choices = []
        for p in node(kind, full=False), node(kind, full=True):
            paid = list(map(add, self.costs[p], self.price))
            least = min(paid)
            choices.append(Choice(least - self.price[p], p, paid.index(least)))
        return min(choices)
