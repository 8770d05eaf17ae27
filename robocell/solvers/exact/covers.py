"""Covers, their subtours, and how to patch those into one tour.

A *cover* gives every part a successor. It counts the steps from each type to each
other type. A cover that hangs together is a tour; otherwise it falls into subtours.
Where steps are numbered, step x leads from type `tails[x]` to type `heads[x]`.
"""

import math
from array import array
from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Sequence
from functools import partial
from typing import NamedTuple

from .ticks import SCALED_LONGEST, Table

TOLERANCE = 5e-10  # half of the one part in 10⁹ that the reference promises
# A cover may use one step thousands of times. All its copies offer the same swaps, so
# `patch` looks at only this many. It affects speed and the tour found, but no proof.
COPIES_OFFERED = 4


class Swap(NamedTuple):
    """Steps `x` and `y` trade their heads, which adds `rise` to the length."""

    rise: float
    x: int
    y: int


Cover = Counter[tuple[int, int]]
FindSwap = Callable[[Sequence[int], Sequence[int], list[int]], Swap]


def subtours(steps: Iterable[tuple[int, int]]) -> list[list[int]]:
    """List the types in each subtour of a cover."""
    onward = defaultdict(list)
    for i, j in steps:
        onward[i].append(j)
    found = []
    for first in sorted(onward):
        members = []
        reached = [first]
        while reached:
            i = reached.pop()
            if i in onward:  # not yet visited
                members.append(i)
                reached += onward.pop(i)
        if members:
            found.append(members)
    return found


def cheapest_swap(
    costs: Table, tails: Sequence[int], heads: Sequence[int], own: list[int]
) -> Swap:
    """Find the best trade of successors between a step in `own` and one outside."""
    others = sorted(set(range(len(tails))).difference(own))
    steps = [(y, costs[tails[y]], heads[y]) for y in others]
    cheapest = Swap(math.inf, 0, 0)
    for x in own:
        row, head = costs[tails[x]], heads[x]
        for y, their_row, their_head in steps:
            rise = row[their_head] - row[head] + their_row[head] - their_row[their_head]
            # The second test gives a tie to the steps with the lowest numbers.
            if rise <= cheapest.rise and (rise, x, y) < cheapest:
                cheapest = Swap(rise, x, y)
    return cheapest


def patch(cover: Cover, find_swap: FindSwap) -> tuple[Cover, list[list[int]]]:
    """Join the subtours, smallest first, each by its cheapest swap of two successors.

    Returns the tour, and the groups of types that cost something to join.
    """
    groups = subtours(cover)
    if len(groups) == 1:
        return cover, []
    # Swaps are sought among these steps. Any further copies of a step stay as they are.
    offered = Counter({step: min(uses, COPIES_OFFERED) for step, uses in cover.items()})
    steps = sorted(offered.elements())
    # An array("q") is a list of whole numbers that NumPy can read without copying it.
    tails = array("q", [i for i, _ in steps])
    heads = array("q", [j for _, j in steps])
    # Type i lies in subtour number label[i], and loops[k] lists the steps of number k.
    label = {i: k for k, types in enumerate(groups) for i in types}
    loops = defaultdict(list)
    for x, tail in enumerate(tails):
        loops[label[tail]].append(x)
    costly = []
    while len(loops) > 1:
        smallest = min(loops, key=lambda k: len(loops[k]))
        own = loops.pop(smallest)
        rise, x, y = find_swap(tails, heads, own)
        heads[x], heads[y] = heads[y], heads[x]
        types = sorted({tails[step] for step in own})
        joined = label[tails[y]]
        for i in types:
            label[i] = joined
        loops[joined] += own
        if rise > 0:
            costly.append(types)
    tour = cover - offered + Counter(zip(tails, heads))
    return tour, costly


def circuit(tour: Cover) -> list[int]:
    """List a tour's types in order, using each step once (an Euler circuit)."""
    unused: dict[int, list[int]] = defaultdict(list)
    for (i, j), uses in sorted(tour.items()):
        unused[i] += [j] * uses
    path = [0]
    backwards = []
    while path:
        if unused[path[-1]]:
            path.append(unused[path[-1]].pop())
        else:  # stuck, so this type comes last of all that are not yet listed
            backwards.append(path.pop())
    return list(reversed(backwards[1:]))  # without the return to type 0


class Best:
    """The best tour and bound so far, for `counts` copies of each type.

    With `whole` costs the proof is exact. Otherwise it holds to a relative `TOLERANCE`.
    """

    def __init__(self, costs: Table, counts: list[int], whole: bool = True) -> None:
        self.costs = costs
        self.counts = counts
        self.whole = whole
        types = range(len(counts))
        # The first tour takes the types as listed, with their copies in a row.
        self.tour = Counter((i, (i + 1) % len(types)) for i in types)
        self.tour.update({(i, i): counts[i] - 1 for i in types if counts[i] > 1})
        self.length = self.length_of(self.tour)
        self.bound = self.length if len(types) == 1 else 0.0  # one type, one tour
        for i in types:
            if counts[i] == 1:  # a part without copies cannot follow itself
                costs[i][i] = math.inf

    def length_of(self, cover: Cover) -> float:
        return math.fsum(uses * self.costs[i][j] for (i, j), uses in cover.items())

    def beats(self, bound: float) -> bool:
        """Whether the tour is as short as any that `bound` allows."""
        if self.whole:
            return bound >= self.length
        # Such costs are scaled so that the longest time is SCALED_LONGEST.
        return bound >= self.length - TOLERANCE * max(self.length, SCALED_LONGEST)

    def proven(self) -> bool:
        return self.beats(self.bound)

    def offer(self, cover: Cover, find_swap: FindSwap | None = None) -> list[list[int]]:
        """Patch a cover and keep it if shorter. Return the groups that cost to join."""
        tour, costly = patch(cover, find_swap or partial(cheapest_swap, self.costs))
        length = self.length_of(tour)
        if length < self.length:
            self.tour, self.length = tour, length
        return costly

    def raise_bound(self, bound: float) -> None:
        """Keep the higher bound. Whole costs give whole lengths, so it rounds up."""
        self.bound = max(self.bound, math.ceil(bound) if self.whole else float(bound))
