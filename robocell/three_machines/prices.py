"""A lower bound for a cycle of steps with known costs, from a price on each node.

A node is a kind on M2, with M3 empty or full. Let a step pay the price of the node that
it enters, and get back the price of the node that it leaves. A cycle leaves each node
as often as it enters it, so the prices cancel, whatever they are. And each part is on
M2 at the start of one step. So no cycle costs less than if every part could take its
cheapest step, prices included. Good prices bring that sum close to the best cycle.
"""

from operator import add
from typing import NamedTuple

from .situations import Copies, node
from .ticks import GRAIN

Costs = list[list[int]]  # costs[p][q] is for a step from node p to node q

ROUNDS = 100
# The change of a price in the first round and the last, as shares of a typical step.
FIRST_CHANGE = 0.3
LAST_CHANGE = 0.001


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
        typical = sum(min(row) for row in costs) // len(costs)
        for done in range(ROUNDS):
            share = FIRST_CHANGE * (LAST_CHANGE / FIRST_CHANGE) ** (done / ROUNDS)
            self._adjust(copies, change=typical // round(1 / share))
        self.least = [self._cheapest(kind).cost for kind in range(len(copies))]
        total = sum(count * cost for count, cost in zip(copies, self.least))
        # The bound is on the robot's loop from t to t, which is a multiple of GRAIN.
        self.bound = total + -total % GRAIN  # rounded up

    def to_kind(self, p: int, j: int) -> int:
        """The least that a step from node p to kind j costs, with the prices."""
        empty = node(j, full=False)
        full = node(j, full=True)
        row, price = self.costs[p], self.price
        return min(row[empty] + price[empty], row[full] + price[full]) - price[p]

    def _adjust(self, copies: Copies, change: int) -> None:
        """Let each kind take its cheapest step, and make it dearer for the next time.

        A node that is entered as often as it is left keeps its price. One that too many
        steps enter gets dearer.
        """
        for kind, count in enumerate(copies):
            choice = self._cheapest(kind)
            weighted = change * count // max(copies)
            self.price[choice.enters] += weighted
            self.price[choice.leaves] -= weighted

    def _cheapest(self, kind: int) -> Choice:
        choices = []
        for p in node(kind, full=False), node(kind, full=True):
            paid = list(map(add, self.costs[p], self.price))
            least = min(paid)
            choices.append(Choice(least - self.price[p], p, paid.index(least)))
        return min(choices)
