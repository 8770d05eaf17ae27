"""A lower bound for three machines, from the least that each step can cost.

A step leads from a place p to a place q. Place 2i is a part of kind i newly on M2 with
M3 empty, and 2i + 1 the same with M3 full. For a step from kind i to kind j,

    costs[p][q] + price[q] − price[p] ≥ least[i] + extra[p][j], where extra ≥ 0.
"""

import math
from itertools import product
from operator import add, mul

from ..solvers.clock import Rounds
from .paths import Path, State
from .steps import GRAIN, Ticks, advance

HOT, COLD = 0.1, 0.0002  # how soft the first and last minima are, in typical steps
# These weights, found by trial, steer the search. No bound or proof rests on them.
MISFIT_WEIGHT = 3  # a step that wastes time tends to force more such steps
LOAD_PERCENT = 75  # the most that a guess heeds the machines' load and not the bound


class Bound:
    """Round a cycle any prices cancel, so it takes at least the `total` of `least`."""

    def __init__(self, kinds: list[Ticks], counts: list[int], delta: int) -> None:
        self.kinds, self.counts, self.total = kinds, counts, 0
        self.price, self.least = list[int](), list[int]()
        self.extra = self.misfit = list[list[int]]()  # guesses go by `misfit`
        # A place does not tell what M3 holds, so a finished part stands in. One that is
        # quicker to drop gets a refund, which is too generous if the robot idles.
        # So the more kinds are slow enough to idle it, the quicker the stand-in.
        idle = sum(max(p.a, p.b) > p.to_m3 + p.to_output + 6 * delta for p in kinds)
        slowest_first = sorted(kinds, key=lambda part: -part.to_output)
        stand_in = slowest_first[min(idle, len(kinds) - 1)]
        self.refund = [max(0, stand_in.to_output - part.to_output) for part in kinds]
        self.heed = LOAD_PERCENT * idle // len(kinds)
        # A machine's mean time for a part. Two of the carries keep two machines busy.
        self.loads = [(sum(part) + part.to_m2 + part.to_m3) // 3 for part in kinds]
        barred = 4 * sum(sum(part) + 4 * delta for part in kinds)
        self.costs: list[list[int]] = []
        for (i, part), h in product(enumerate(kinds), (None, stand_in)):
            self.costs.append(row := list[int]())
            for following in kinds:
                empty, full = advance(h, part, following, delta, done=0)
                row += min(empty.values()), min(full.values())[0] - self.refund[i]
            if counts[i] == 1 and len(kinds) > 1:  # it cannot follow itself
                row[2 * i : 2 * i + 2] = barred, barred

    def guesses(self, state: State, path: Path, coming: list[int]) -> list[int]:
        """For each kind that may come next, a guess at the cycle time, to rank them."""
        left, (h, i), _ = state
        place, part = 2 * i + (h is not None), self.kinds[i]
        rest = sum(map(mul, left, self.least)) + self.least[i] + self.price[place]
        load = sum(map(mul, left, self.loads)) + (2 * part.b + part.c) // 3
        if h is not None:  # M2's part may have to wait for M3
            rest -= self.refund[h]
            load += max(0, path.done + self.kinds[h].to_output - path.clock - part.b)
        guess = path.clock + rest + (load - rest) * self.heed // 100
        return [guess + MISFIT_WEIGHT * self.misfit[place][j] for j in coming]

    def average_with(self, mirror: "Bound") -> None:
        """Average each step with its mirror image, so that one order must suit both."""
        for p, q in product(range(len(self.costs)), repeat=2):
            i, j = p // 2, q // 2
            extra = min(mirror.extra[2 * j][i], mirror.extra[2 * j + 1][i])
            self.costs[p][q] = (self.costs[p][q] + mirror.least[j] + extra) // 2

    def find_prices(self, sweeps: int) -> Rounds:
        """Raise the prices of places that too many steps want, by Sinkhorn's method."""
        typical = sum(map(min, self.costs)) // len(self.costs)
        unit = max(typical, max(self.costs[0]) // 10**6, 1)  # no float may overflow
        rows = [[cost / unit for cost in row] for row in self.costs]
        columns = [*zip(*rows)]
        enter, leave = [0.0] * len(rows), [0.0] * len(rows)  # the tolls of each place
        for sweep, (kind, copies) in product(range(sweeps), enumerate(self.counts)):
            heat = HOT * (COLD / HOT) ** (sweep / sweeps)
            places = 2 * kind, 2 * kind + 1
            ins = [_soft_min([*map(add, columns[p], leave)], heat) for p in places]
            outs = [_soft_min([*map(add, rows[p], enter)], heat) for p in places]
            # Aim to leave each place as often as it is entered, `copies` times in all.
            level = _soft_min([*map(add, ins, outs)], 2 * heat) / 2
            level += heat * math.log(copies)
            # Overshooting is quicker, but a kind that follows itself pays both changes.
            stride = 1.4 if copies == 1 else 0.7
            for p, way_in, way_out in zip(places, ins, outs):
                enter[p] += stride * ((way_out - way_in) / 2 - level - enter[p])
                leave[p] += stride * ((way_in - way_out) / 2 - level - leave[p])
            yield
        # Whatever the floats did, this split is in whole ticks, and so is true.
        self.price = [round(toll * 10**9) * unit // 10**9 for toll in enter]
        to_kind = []
        for row, own_price in zip(self.costs, self.price):
            net = [cost - own_price for cost in map(add, row, self.price)]
            to_kind.append([*map(min, net[::2], net[1::2])])
        least = [min(empty + full) for empty, full in zip(to_kind[::2], to_kind[1::2])]
        self.extra = [[x - least[p // 2] for x in row] for p, row in enumerate(to_kind)]
        self.least, self.misfit = least, self.extra
        self.total = -(-sum(map(mul, least, self.counts)) // GRAIN) * GRAIN  # round up


def _soft_min(values: list[float], heat: float) -> float:
    low = min(values)  # values far above it weigh too little to be worth computing
    weights = [math.exp((low - x) / heat) for x in values if x - low < 12 * heat]
    return low - heat * math.log(sum(weights))
