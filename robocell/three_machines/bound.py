"""A lower bound for cells of any size, from the least that each step can cost.

Pretend that the part on M3 is always done when a step begins. No step is slower for it,
and a step's time no longer depends on the steps before. So `Prices` bounds the cycle.

That view of the cell sees M1 and M2 at work, but hardly M3. The same view of the cell's
mirror image sees M3 and M2. The mean of the two needs one order to suit all three.
"""

from collections import defaultdict
from itertools import product
from operator import mul

from ..solvers.two_times import Weights
from .prices import Costs, Prices
from .situations import Problem, Situation, node
from .steps import moves_from, step
from .ticks import Kind

# A step that wastes time takes a part that suited another, and so forces more waste.
# This weight, found by trial, only steers the search.
WASTE_WEIGHT = 3


class View:
    """The `costs` of the steps if M3's part is always done, and their `prices`.

    A node does not say which part is on M3, so one part stands in for all. If the true
    part takes longer to drop, the true step is no quicker. If it takes r ticks less,
    the true step ends at most r sooner, so that part gets a `refund` of r. We book it
    on the step that leaves the part on M3, which knows its kind.
    """

    def __init__(self, problem: Problem) -> None:
        self.problem = problem
        self.stand_in = _stand_in(problem)
        self.refund = [
            max(0, self.stand_in.to_output - kind.to_output) for kind in problem.kinds
        ]
        self.costs: Costs = [
            self._costs_from(i, full)
            for i in range(len(problem.kinds))
            for full in (False, True)
        ]
        self.prices = Prices(self.costs, problem.copies)

    def _costs_from(self, i: int, full: bool) -> list[int]:
        """For each node, the cost of the quickest move that leads there."""
        kinds, _, delta = self.problem
        h = self.stand_in if full else None
        costs = defaultdict(list)
        for move, full_after in moves_from(full):
            refund = self.refund[i] if full_after else 0
            for j, kind in enumerate(kinds):
                t, _ = step(move, h, kinds[i], kind, t=0, u=0, delta=delta)
                costs[node(j, full_after)].append(t - refund)
        return [min(costs[q]) for q in sorted(costs)]


class Bound:
    """No cycle is shorter than `ticks`. It also guides a search of `view.problem`."""

    def __init__(self, view: View, mirror: View) -> None:
        self.view = view
        mean = Prices(_mean_costs(view, mirror), view.problem.copies)
        self.ticks = max(view.prices.bound, mirror.prices.bound, mean.bound)
        # How much dearer a step from node p to kind j is than the cheapest one.
        kinds = range(len(view.problem.kinds))
        self._waste = {
            node(i, full): [
                mean.to_kind(node(i, full), j) - mean.least[i] for j in kinds
            ]
            for i, full in product(kinds, (False, True))
        }

    def guesses(
        self, situation: Situation, so_far: Weights, kinds: list[int]
    ) -> list[int]:
        """The clock, the least for the steps to come, and the waste of the next one.

        These only rank the options of a search. No bound or proof rests on them.
        """
        prices, place = self.view.prices, situation.place
        here = node(place.on_m2, place.full)
        to_come = prices.least[place.on_m2] + sum(
            map(mul, situation.left, prices.least)
        )
        to_come += prices.price[here]  # `least` counts on getting this back
        if place.on_m3 is not None:
            to_come -= self.view.refund[place.on_m3]
        waste = self._waste[here]
        return [int(so_far.t_to_t) + to_come + WASTE_WEIGHT * waste[j] for j in kinds]


def _stand_in(problem: Problem) -> Kind:
    """Choose the part that stands in on M3. Any choice gives a true bound.

    A busy robot loses all the time that a drop takes, so refunds are then exact, and
    the slowest drop is best. An idle robot drops a part for free, and a refund gives
    away time. So the more kinds leave the robot idle, the quicker the drop we choose.
    """
    idle = 0
    for kind in problem.kinds:
        errand = kind.to_m3 + kind.to_output + 6 * problem.delta
        if max(kind.a, kind.b) > errand:
            idle += 1
    slowest_first = sorted(problem.kinds, key=lambda kind: -kind.to_output)
    return slowest_first[min(idle, len(slowest_first) - 1)]


def _mean_costs(view: View, mirror: View) -> Costs:
    """Average each step from i to j with the mirror's cheapest step from j to i.

    A cycle played backwards is just as long, and has a step from j to i for each from i
    to j. Neither sum of costs is more than the cycle time, so nor is their mean.
    """
    mean = [row.copy() for row in view.costs]
    for i, j in product(range(len(view.problem.kinds)), repeat=2):
        backwards = min(
            mirror.prices.to_kind(node(j, full=False), i),
            mirror.prices.to_kind(node(j, full=True), i),
        )
        for full_before, full_after in product((False, True), repeat=2):
            p, q = node(i, full_before), node(j, full_after)
            mean[p][q] = (view.costs[p][q] + backwards) // 2
    return mean
