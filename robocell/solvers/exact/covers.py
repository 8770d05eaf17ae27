"""Covers, their subtours, and how to patch those into one tour.

A *cover* gives every part a successor. It counts the steps from each type to each
other type. A cover that hangs together is a tour; otherwise it falls into subtours.
"""

import math
from collections import Counter, defaultdict
from collections.abc import Iterable
from itertools import product

from .ticks import SCALED_LONGEST, Table

Cover = Counter[tuple[int, int]]

TOLERANCE = 5e-10
SPARE_COPIES = 4  # a few copies of a step offer the same swaps as thousands would


def subtours(steps: Iterable[tuple[int, int]]) -> list[list[int]]:
    """List the types in each subtour of a cover."""
    onward, found = defaultdict(list), []
    for i, j in steps:
        onward[i].append(j)
    for first in sorted(onward):
        members, reached = [], [first]
        while reached:
            i = reached.pop()
            if i in onward:  # not yet visited
                members.append(i)
                reached += onward.pop(i)
        if members:
            found.append(members)
    return found


def cheapest_swap(
    costs: Table, steps: list[tuple[int, int]], own: list[int]
) -> tuple[float, int, int]:
    """Trade successors between step x in `own` and y outside: (what it adds, x, y)."""
    others, cheapest = sorted(set(range(len(steps))).difference(own)), (math.inf, 0, 0)
    for x, y in product(own, others):
        (i, j), (k, m) = steps[x], steps[y]
        rise = costs[i][m] - costs[i][j] + costs[k][j] - costs[k][m]
        if rise <= 0:  # a swap that is free is good enough
            return rise, x, y
        if rise < cheapest[0]:
            cheapest = rise, x, y
    return cheapest


def patch(cover: Cover, costs: Table) -> tuple[Cover, list[list[int]]]:
    """Join the subtours, smallest first, each by its cheapest swap of two successors.

    Returns the tour, and the groups of types that cost something to join.
    """
    groups = subtours(cover)
    if len(groups) == 1:
        return cover, []
    offered = Counter({step: min(uses, SPARE_COPIES) for step, uses in cover.items()})
    steps = sorted(offered.elements())
    # Type i lies in subtour number label[i], and loops[k] lists the steps of number k.
    label = {i: k for k, types in enumerate(groups) for i in types}
    loops, costly = defaultdict(list), []
    for x, (i, _) in enumerate(steps):
        loops[label[i]].append(x)
    while len(loops) > 1:
        own = loops.pop(min(loops, key=lambda k: len(loops[k])))
        rise, x, y = cheapest_swap(costs, steps, own)
        (i, j), (k, m) = steps[x], steps[y]
        steps[x], steps[y] = (i, m), (k, j)
        types = sorted({steps[x][0] for x in own})
        loops[label[k]] += own
        label.update(dict.fromkeys(types, label[k]))
        if rise > 0:
            costly.append(types)
    return cover - offered + Counter(steps), costly


def circuit(tour: Cover) -> list[int]:
    """List a tour's types in order, using each step once (an Euler circuit)."""
    unused: dict[int, list[int]] = defaultdict(list)
    for (i, j), uses in sorted(tour.items()):
        unused[i] += [j] * uses
    path, backwards = [0], []
    while path:
        if unused[path[-1]]:
            path.append(unused[path[-1]].pop())
        else:  # stuck, so this type comes last of all that are not yet listed
            backwards.append(path.pop())
    return backwards[:0:-1]  # forwards, and without the return to type 0


class Best:
    """The best tour and bound so far, for `counts` copies of each type.

    With `whole` costs the proof is exact. Otherwise it holds to a relative `TOLERANCE`.
    """

    def __init__(self, costs: Table, counts: list[int], whole: bool = True) -> None:
        self.costs, self.counts, self.whole = costs, counts, whole
        types = range(len(counts))
        # The first tour takes the types as listed, with their copies in a row.
        self.tour = Counter((i, (i + 1) % len(types)) for i in types)
        self.tour.update({(i, i): counts[i] - 1 for i in types if counts[i] > 1})
        self.length = self.length_of(self.tour)
        self.bound = self.length if len(types) == 1 else 0.0
        for i in types:
            if counts[i] == 1:  # a part without copies cannot follow itself
                costs[i][i] = math.inf

    def length_of(self, cover: Cover) -> float:
        return math.fsum(uses * self.costs[i][j] for (i, j), uses in cover.items())

    def beats(self, bound: float) -> bool:
        """Whether the tour is as short as any that `bound` allows."""
        slack = 0 if self.whole else TOLERANCE * max(self.length, SCALED_LONGEST)
        return bound >= self.length - slack

    def proven(self) -> bool:
        return self.beats(self.bound)

    def offer(self, cover: Cover) -> list[list[int]]:
        """Patch a cover and keep it if shorter. Return the groups that cost to join."""
        tour, costly = patch(cover, self.costs)
        length = self.length_of(tour)
        if length < self.length:
            self.tour, self.length = tour, length
        return costly

    def raise_bound(self, bound: float) -> None:
        self.bound = max(self.bound, math.ceil(bound) if self.whole else float(bound))
