"""The tour as a flow between part types, in HiGHS.

Each type sends and receives as many units as it has copies. A *cut* is a set of
types that at least one unit must leave; enough cuts rule out all subtours. HiGHS
sees only a few chosen arcs and cuts, and gets more as they are needed.
"""

from collections import Counter
from functools import partial
from time import perf_counter
from typing import Any, NamedTuple

import numpy as np
from scipy import optimize
from scipy.sparse import csr_array, vstack

from ...clock import Rounds
from ..covers import Best, Cover
from ..distances import Sides
from .arrays import BLOCK_ROWS, Array, cheapest_swap
from .background import HIGHS, in_background

MAX_ROWS = 6000  # of an assignment, whose table grows with the square of this
# An assignment needs a row for every copy. With more rows than two a type, and a few
# to spare, flows are quicker.
ROWS_A_TYPE = 2
SPARE_ROWS = 200
NEIGHBOURS = 4  # on either side of a type's best match: the arcs that HiGHS gets first
FIRST_BATCH_A_TYPE = 10  # arcs that join the integer programme; later batches double
MAX_ARCS = 500_000  # the search gives up before a larger batch
TIME_SHARE = 0.9  # of the time left, so that what HiGHS has found can still be used
HIGHS_NOISE = 1e-6  # a smaller fraction of a unit, or saving, is only HiGHS's rounding
# More than rounding can have raised a bound: in ticks, and as a share of the bound.
BOUND_MARGIN = 1e-4
BOUND_MARGIN_SHARE = 1e-13


class Arcs(NamedTuple):
    """Arc x leads from type `tails[x]` to type `heads[x]`."""

    tails: Array
    heads: Array


class Model(NamedTuple):
    """What HiGHS gets. Both matrices have a column for each of the `arcs`."""

    arcs: Arcs
    costs: Array
    degree: Any  # a row adds up what one type sends; then, what each receives
    leaving: Any  # a row adds up what leaves one cut


class Prices(NamedTuple):
    """No tour is shorter than `bound` plus the `surcharge` of each of its arcs."""

    bound: float
    surcharge: Array
    improving: Array  # marks the arcs that could make HiGHS's flow cheaper


class Flows:
    """Improves `best`, until it is proven or the time is up."""

    def __init__(self, best: Best, deadline: float) -> None:
        self.best = best
        self.deadline = deadline
        self.costs = np.asarray(best.costs)
        self.counts = np.array(best.counts)
        self.types = len(best.counts)
        self.degrees = np.tile(self.counts, 2)  # what each sends, and then receives
        self.chosen = np.zeros(self.costs.shape, dtype=bool)  # the arcs that HiGHS sees
        self.cuts: dict[bytes, Array] = {}  # by their bytes, so that none comes twice

    def rounds(self, sides: Sides | None) -> Rounds:
        """Assign, and then cut. Only a table that comes from a cell has `sides`."""
        if self.counts.sum() <= min(MAX_ROWS, ROWS_A_TYPE * self.types + SPARE_ROWS):
            yield from in_background(self._assign(), self.best.proven, "assignment")
        if sides is not None:
            self._guess_arcs_and_cuts(sides)
        yield from in_background(self._fractional_rounds(), self.best.proven, HIGHS)

    def _assign(self) -> Rounds:
        """One round: the cheapest assignment, which no tour can be shorter than."""
        costs = self.costs
        tails = np.repeat(range(self.types), self.counts)  # the type of each copy
        if len(tails) > self.types:
            costs = costs[np.ix_(tails, tails)]
            np.fill_diagonal(costs, np.inf)
        _, columns = optimize.linear_sum_assignment(costs)
        heads = tails[columns]
        self.best.raise_bound(self.costs[tails, heads].sum())
        self.chosen[tails, heads] = True
        self._offer(Arcs(tails, heads), np.ones(len(tails)))
        yield

    def _guess_arcs_and_cuts(self, sides: Sides) -> None:
        """Good steps join parts of like length, and good cuts part short from long."""
        a = np.array(sides.a)
        b = np.array(sides.b)
        for shift in range(-NEIGHBOURS, NEIGHBOURS + 1):
            self.chosen[b.argsort(), np.roll(a.argsort(), shift)] = True
        by_length = (a + b).argsort()
        self._add_cuts([by_length[:k] for k in range(1, self.types)])

    def _fractional_rounds(self) -> Rounds:
        """Allow fractions, until no arc or cut is missing. Then try whole flows."""
        self.chosen &= np.isfinite(self.costs)
        while True:
            model = self._model()
            solved = optimize.linprog(
                model.costs,
                # At least 1 leaves each cut; linprog takes only upper limits.
                A_ub=-model.leaving,
                b_ub=-np.ones(len(self.cuts)),
                A_eq=model.degree,
                b_eq=self.degrees,
                options=self._options(),
            )
            if not solved.success:
                return
            prices = self._prices(solved)
            self.best.raise_bound(prices.bound)
            new_arcs = (prices.improving & ~self.chosen).any()
            self.chosen |= prices.improving
            new_cuts = False
            if abs(solved.x - solved.x.round()).max() < HIGHS_NOISE:  # a whole flow
                new_cuts = self._offer(model.arcs, solved.x)
            yield
            if not new_arcs and not new_cuts:
                break
        yield from self._whole_rounds(prices)

    def _whole_rounds(self, prices: Prices) -> Rounds:
        """Solve integer programmes, each with more cuts or more arcs than the last.

        The caller stops asking for rounds at a proof or at the deadline. The loop
        itself ends only if HiGHS finds no flow, or the batches grow too large.
        """
        batch = FIRST_BATCH_A_TYPE * self.types
        # Every flow pays each tail's cheapest arc; HiGHS is surer with what remains.
        cheapest = self.costs.min(axis=1)
        while batch <= MAX_ARCS:
            # An arc whose surcharge exceeds the gap is in no shorter tour.
            useful = prices.surcharge <= self.best.length - prices.bound
            self.chosen &= useful
            model = self._model()
            solved = self._whole_flow(model, cheapest)
            if solved.x is None:
                return

            # A shorter tour either keeps to the chosen arcs, and then HiGHS bounds it,
            # or it pays the surcharge of an arc that was left out.
            within = self._bound_on_chosen_arcs(solved, model, cheapest)
            left_out = useful & ~self.chosen
            beyond = prices.bound + prices.surcharge[left_out].min(initial=np.inf)
            self.best.raise_bound(min(within, beyond))

            new_cuts = self._offer(model.arcs, solved.x)
            if not new_cuts:  # the chosen arcs hold nothing shorter
                self._choose_cheapest(batch, left_out, prices)
                batch *= 2
            yield

    def _bound_on_chosen_arcs(self, solved: Any, model: Model, cheapest: Array) -> Any:
        """The length of HiGHS's best flow or, if it ran out of time, its bound."""
        if solved.success:
            return model.costs @ solved.x.round()
        taken_off = cheapest @ self.counts  # by `_whole_flow`, from every flow's cost
        return _safely(max(solved.mip_dual_bound, 0) + taken_off)

    def _choose_cheapest(self, how_many: int, among: Array, prices: Prices) -> None:
        """Of the arcs that `among` marks, choose those with the lowest surcharges."""
        arcs = np.flatnonzero(among)  # their places in the table, counted row by row
        by_surcharge = arcs[prices.surcharge[among].argsort()]
        self.chosen.flat[by_surcharge[:how_many]] = True

    def _whole_flow(self, model: Model, cheapest: Array) -> Any:
        """Ask HiGHS for the best whole flow, at costs less each tail's `cheapest`."""
        tails, heads = model.arcs
        return optimize.milp(
            model.costs - cheapest[tails],
            integrality=1,
            bounds=(0, np.minimum(self.counts[tails], self.counts[heads])),
            constraints=[
                (model.degree, self.degrees, self.degrees),
                (model.leaving, 1, np.inf),
            ],
            # By default HiGHS stops 0.01% short of a proof.
            options=self._options(mip_rel_gap=0),
        )

    def _model(self) -> Model:
        """Write down the chosen arcs and the cuts for HiGHS."""
        for i, j in self.best.tour:  # so that some flow obeys every cut
            self.chosen[i, j] = True
        tails, heads = self.chosen.nonzero()

        ones = np.ones(len(tails))
        columns = np.arange(len(tails))
        shape = (self.types, len(tails))
        sent = csr_array((ones, (tails, columns)), shape)
        received = csr_array((ones, (heads, columns)), shape)

        # An arc leaves a cut if its tail is inside and its head is not.
        blocks = np.array_split(self._cut_matrix(), 1 + len(self.cuts) // BLOCK_ROWS)
        leaving = [csr_array(cuts[:, tails] & ~cuts[:, heads]) for cuts in blocks]
        return Model(
            Arcs(tails, heads),
            costs=self.costs[tails, heads],
            degree=vstack([sent, received]),
            leaving=vstack(leaving, dtype=float),
        )

    def _options(self, **more: float) -> dict[str, float]:
        seconds = TIME_SHARE * max(self.deadline - perf_counter(), 0)
        return {"time_limit": seconds, "presolve": False, **more}

    def _prices(self, solved: Any) -> Prices:
        """Turn the dual values of a fractional flow into a bound and surcharges.

        Each type gets a price for leaving it and one for entering it, and each cut a
        toll. A tour pays the prices once a copy, and every toll at least once. What an
        arc costs beyond them is its surcharge. That is true of any prices, and of any
        tolls from 0 up, so it does not matter which arcs HiGHS saw or how it rounded.
        """
        leave, enter = solved.eqlin.marginals.reshape(2, -1)
        tolls = np.maximum(-solved.ineqlin.marginals, 0)
        tolled_cuts = self._cut_matrix()[tolls > 0]
        surcharge = self.costs - leave[:, None]
        surcharge -= enter
        # For each arc, this product adds up the tolls of the cuts that it leaves.
        surcharge -= (tolled_cuts.T * tolls[tolls > 0]) @ ~tolled_cuts

        types = range(self.types)
        improving = np.zeros(surcharge.shape, dtype=bool)
        improving[types, surcharge.argmin(axis=1)] = True  # each type's best way out
        improving[surcharge.argmin(axis=0), types] = True  # and its best way in
        improving &= surcharge < -HIGHS_NOISE

        # Move each type's lowest surcharge into its price, so that none is negative.
        lowest = surcharge.min(axis=1)
        surcharge -= lowest[:, None]
        bound = (leave + enter + lowest) @ self.counts + tolls.sum()
        return Prices(_safely(bound), surcharge, improving)

    def _offer(self, arcs: Arcs, flow: Array) -> bool:
        """Offer a whole flow as a cover, and say whether it gave new cuts."""
        used = flow > 0.5  # a whole flow may be off by rounding
        tails = arcs.tails[used].tolist()
        heads = arcs.heads[used].tolist()
        cover: Cover = Counter()
        for i, j, uses in zip(tails, heads, flow[used].tolist()):
            cover[i, j] += round(uses)
        known = len(self.cuts)
        costly = self.best.offer(cover, partial(cheapest_swap, self.costs))
        self._add_cuts(costly)
        return len(self.cuts) > known

    def _add_cuts(self, groups: list[Any]) -> None:
        """Make a cut of each group of types."""
        for group in groups:
            cut = np.zeros(self.types, dtype=bool)
            cut[group] = True
            # What leaves a set also enters it, so the rest is the same cut. Keep the
            # side without type 0.
            if cut[0]:
                cut = ~cut
            self.cuts[cut.tobytes()] = cut

    def _cut_matrix(self) -> Array:
        """A row for each cut, which marks the types inside it."""
        return np.array(list(self.cuts.values()), bool).reshape(-1, self.types)


def _safely(bound: float) -> float:
    """Lower a bound by more than rounding can have raised it."""
    return float(bound - BOUND_MARGIN - BOUND_MARGIN_SHARE * abs(bound))
