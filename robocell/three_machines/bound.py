"""A lower bound for cells of any size, from the least that each step can cost.

Pretend that the part on M3 is always done when a step begins. That can only make a step
quicker, and its time no longer depends on the steps before. So `Prices` gives a bound.

That view of the cell sees M1 and M2 at work, but hardly M3. The same view of the cell's
mirror image sees M3 and M2. The mean of the two views is low only if one order suits
all three machines.
"""

from collections import defaultdict
from itertools import product

from .prices import Costs, Prices
from .situations import Problem, node
from .steps import moves_from, step
from .ticks import Kind


class View:
    """The `costs` of the steps if M3's part is always done, and their `prices`.

    A node does not say which part is on M3, so one part stands in for all. If the true
    part's carry to the output is longer, the true step is no quicker. If it is r ticks
    shorter, the true step ends at most r sooner, so that part gets a `refund` of r. We
    book it one step earlier, where the kind is known. A cycle's sum stays the same.
    """

    def __init__(self, problem: Problem) -> None:
        self.problem = problem
        self.idle = sum(_leaves_robot_idle(kind, problem) for kind in problem.kinds)
        self.stand_in = _stand_in(problem, self.idle)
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
    """No cycle is shorter than `ticks`, the highest of the three bounds."""

    def __init__(self, view: View, mirror: View) -> None:
        self.view = view
        self.mean = Prices(_mean_costs(view, mirror), view.problem.copies)
        self.ticks = max(view.prices.bound, mirror.prices.bound, self.mean.bound)


def _leaves_robot_idle(kind: Kind, problem: Problem) -> bool:
    """Whether M1 or M2 outlasts the robot's errands: two carries, and empty trips."""
    errands = kind.to_m3 + kind.to_output + 6 * problem.delta
    return max(kind.a, kind.b) > errands


def _stand_in(problem: Problem, idle: int) -> Kind:
    """Choose the part that stands in on M3. Any choice gives a true bound.

    A busy robot loses all the time of a carry to the output, so refunds are then exact,
    and the longest carry is best. An idle robot makes it for free, and a refund gives
    away time. So the more kinds leave the robot `idle`, the shorter a carry we take.
    """
    slowest_first = sorted(problem.kinds, key=lambda kind: -kind.to_output)
    return slowest_first[min(idle, len(slowest_first) - 1)]


def _mean_costs(view: View, mirror: View) -> Costs:
    """Average each step from i to j with the mirror's cheapest step from j to i.

    A cycle played backwards is just as long, and has a step from j to i for each from i
    to j. Those steps include the mirror's prices, which cancel round that cycle.
    Neither sum of costs is more than the cycle time, so nor is their mean.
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
