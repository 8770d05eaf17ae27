"""The tour as a flow between part types, in HiGHS.

Each type sends and receives as many units as it has copies. A *cut* is a set of
types that at least one unit must leave; enough cuts rule out all subtours. HiGHS
sees only a few chosen arcs and cuts, and gets more as they are needed.
"""

from collections import Counter
from functools import partial
from time import perf_counter
from typing import Any

import numpy as np
from scipy import optimize
from scipy.sparse import csr_array, vstack

from ...clock import Rounds
from ..covers import Best, Cover
from .arrays import BLOCK_ROWS, Array, cheapest_swap
from .background import HIGHS, in_background

MAX_ARCS, MAX_ROWS = 500_000, 6000
NEIGHBOURS = 4

Arcs = tuple[Array, ...]  # (tails, heads), as from np.nonzero


class Flows:
    """Improves `best`, until it is proven or the time is up."""

    def __init__(self, best: Best, deadline: float) -> None:
        self.best, self.deadline = best, deadline
        self.costs, self.counts = np.asarray(best.costs), np.array(best.counts)
        self.chosen = np.zeros(self.costs.shape, dtype=bool)
        self.cuts: dict[bytes, Array] = {}

    def rounds(self, sides: Any) -> Rounds:
        """Assign, and then cut. `sides` are a cell's A and B, or None."""
        # An assignment needs a row for every copy; with many copies flows are quicker.
        if self.counts.sum() <= min(MAX_ROWS, 2 * len(self.counts) + 200):
            yield from in_background(self._assign(), self.best.proven, "assignment")
        if sides:
            # Good steps join parts of like length, and good cuts part short from long.
            a_side, b_side = np.array(sides)
            for shift in range(-NEIGHBOURS, NEIGHBOURS + 1):
                self.chosen[b_side.argsort(), np.roll(a_side.argsort(), shift)] = True
            by_length = (a_side + b_side).argsort()
            self._add_cuts([by_length[:k] for k in range(1, len(by_length))])
        yield from in_background(self._fractional_rounds(), self.best.proven, HIGHS)

    def _assign(self) -> Rounds:
        costs, tails = self.costs, np.repeat(range(len(self.costs)), self.counts)
        if len(tails) > len(costs):
            costs = costs[np.ix_(tails, tails)]
            np.fill_diagonal(costs, np.inf)
        heads = tails[optimize.linear_sum_assignment(costs)[1]]
        self.best.raise_bound(self.costs[tails, heads].sum())
        self.chosen[tails, heads] = True
        self._offer((tails, heads), np.ones(len(tails)))
        yield

    def _fractional_rounds(self) -> Rounds:
        """Allow fractions, until no arc or cut is missing. Then try whole flows."""
        self.chosen &= np.isfinite(self.costs)
        changed = True
        while changed:
            arcs, degree, leaving = self._model()
            cuts = {"A_ub": -leaving, "b_ub": -np.ones(len(self.cuts))}
            degrees = {"A_eq": degree, "b_eq": np.tile(self.counts, 2)}
            solved = optimize.linprog(
                self.costs[arcs], **cuts, **degrees, options=self._options()
            )
            if not solved.success:
                return
            bound, surcharge, improving = self._prices(solved)
            self.best.raise_bound(bound)
            changed = bool((improving & ~self.chosen).any())
            self.chosen |= improving
            if abs(solved.x - solved.x.round()).max() < 1e-6:
                changed |= self._offer(arcs, solved.x)
            yield
        yield from self._whole_rounds(bound, surcharge)

    def _whole_rounds(self, bound: float, surcharge: Array) -> Rounds:
        batch, copies = 10 * len(self.costs), np.tile(self.counts, 2)
        # Every flow pays each tail's cheapest arc; HiGHS is surer with what remains.
        cheapest = self.costs.min(axis=1)
        while batch <= MAX_ARCS:
            # An arc whose surcharge exceeds the gap is in no shorter tour.
            useful = surcharge <= self.best.length - bound
            self.chosen &= useful
            arcs, degree, leaving = self._model()
            solved = optimize.milp(
                self.costs[arcs] - cheapest[arcs[0]],
                integrality=1,
                bounds=(0, np.minimum(*(self.counts[end] for end in arcs))),
                constraints=[(degree, copies, copies), (leaving, 1, np.inf)],
                # By default HiGHS stops 0.01% short of a proof.
                options=self._options(mip_rel_gap=0),
            )
            if solved.x is None:
                return
            within = _safely(max(solved.mip_dual_bound, 0) + cheapest @ self.counts)
            if solved.success:
                within = self.costs[arcs] @ solved.x.round()
            left_out = np.flatnonzero(useful & ~self.chosen)
            dearer = surcharge.flat[left_out]
            self.best.raise_bound(min(within, bound + dearer.min(initial=np.inf)))
            if not self._offer(arcs, solved.x):  # nothing shorter here: take in more
                self.chosen.flat[left_out[dearer.argsort()[:batch]]] = True
                batch *= 2
            yield

    def _model(self) -> tuple[Arcs, Any, Any]:
        """The chosen arcs, and the rows that add them up at each type and each cut."""
        self.chosen[*zip(*self.best.tour)] = True  # so that some flow obeys every cut
        tails, heads = arcs = self.chosen.nonzero()
        ones, columns = np.ones(len(tails)), np.arange(len(tails))
        shape = (len(self.costs), len(tails))
        degree = vstack([csr_array((ones, (end, columns)), shape) for end in arcs])
        blocks = np.array_split(self._cut_matrix(), 1 + len(self.cuts) // BLOCK_ROWS)
        leaving = [csr_array(cuts[:, tails] & ~cuts[:, heads]) for cuts in blocks]
        return arcs, degree, vstack(leaving, dtype=float)

    def _options(self, **more: float) -> dict[str, float]:
        # A little less time than is left, so that what HiGHS has found can be used.
        seconds = 0.9 * max(self.deadline - perf_counter(), 0)
        return {"time_limit": seconds, "presolve": False, **more}

    def _prices(self, solved: Any) -> tuple[float, Array, Array]:
        """Return a bound, what each arc would add to it, and the arcs worth choosing.

        They hold for all arcs, whichever HiGHS was given and however it rounded.
        """
        leave, enter = solved.eqlin.marginals.reshape(2, -1)
        tolls = np.maximum(-solved.ineqlin.marginals, 0)
        paid = self._cut_matrix()[tolls > 0]
        surcharge = self.costs - leave[:, None]
        surcharge -= enter
        surcharge -= (paid.T * tolls[tolls > 0]) @ ~paid
        lowest, types = surcharge.min(axis=1), range(len(surcharge))
        improving = np.zeros(surcharge.shape, dtype=bool)
        improving[types, surcharge.argmin(axis=1)] = True  # each type's best way out
        improving[surcharge.argmin(axis=0), types] = True  # and its best way in
        improving &= surcharge < -1e-6
        surcharge -= lowest[:, None]
        bound = (leave + enter + lowest) @ self.counts + tolls.sum()
        return _safely(bound), surcharge, improving

    def _offer(self, arcs: Arcs, flow: Array) -> bool:
        """Offer a whole flow as a cover, and say whether it gave new cuts."""
        cover: Cover = Counter()
        for i, j, uses in zip(*(ends[flow > 0.5].tolist() for ends in (*arcs, flow))):
            cover[i, j] += round(uses)
        known = len(self.cuts)
        self._add_cuts(self.best.offer(cover, partial(cheapest_swap, self.costs)))
        return len(self.cuts) > known

    def _add_cuts(self, groups: list[Any]) -> None:
        for group in groups:
            cut = np.zeros(len(self.costs), dtype=bool)
            cut[group] = True
            cut ^= cut[0]  # what leaves a set also enters it, so the rest is as good
            self.cuts[cut.tobytes()] = cut

    def _cut_matrix(self) -> Array:
        return np.array([*self.cuts.values()], bool).reshape(-1, len(self.costs))


def _safely(bound: float) -> float:
    """Lower a bound by more than rounding can have raised it."""
    return float(bound - 1e-4 - 1e-13 * abs(bound))
