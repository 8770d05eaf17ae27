"""A beam search: build cycles step by step, following the most promising beginnings."""

from collections import defaultdict
from collections.abc import Generator, Iterator
from functools import lru_cache
from itertools import islice, product
from math import inf
from operator import itemgetter, mul
from typing import Any

from ..solvers.clock import Rounds
from .bound import Bound
from .maxplus import chain
from .paths import Path, Place, State, keep, without
from .steps import MOVES, Ticks, later, matrices, step_matrices
from .table import Table

Fronts = dict[State, list[Path]]
Reached = tuple[Place, Path]


class Beam:
    """Holds the shortest cycle so far, as `steps` and `best`, and a `lower` bound."""

    def __init__(self, kinds: list[Ticks], counts: list[int], delta: int) -> None:
        self.kinds, self.counts, self.delta = kinds, counts, delta
        # Under 2301 the robot takes each part through the cell alone.
        self.steps = tuple((k, "2301") for k, n in enumerate(counts) for _ in range(n))
        alone = [sum(part) + 4 * delta for part in kinds]
        self.lower, self.best = 0, sum(map(mul, alone, counts))
        self.moves = lru_cache(100_000)(self._moves)

    def prove(self, table: Table, width: int) -> Rounds:
        """Search all cycles. If the beam has room for all that might win, it proves."""
        firsts = [k for k, n in enumerate(table.others) if n] or [table.last]
        no_steps = Path(0, -self.best, 0, 0, steps=())  # −best is as good as −∞
        starts = product((None, table.last), firsts)
        fronts = {(without(table.others, p[1]), p, p): [no_steps] for p in starts}
        dropped = yield from self._search(fronts, table.last, table, width, self.best)
        self.lower = max(self.lower, min(dropped, self.best))

    def rebuild(self, guide: Bound, width: int, start: int, kept: int) -> Rounds:
        """Search the best cycle anew, but for `kept` steps from `start` on."""
        steps = self.steps[start:] + self.steps[:start]
        order, moves = zip(*steps)
        each = matrices([self.kinds[k] for k in order], moves, self.delta)
        joined: Any = chain([((0, -self.best), (0, 0)), *islice(each, kept)])
        on_m3 = [order[k - 1] if MOVES[moves[k]][0] else None for k in (kept, 0)]
        left = tuple(map(order[kept + 1 : -1].count, range(len(self.kinds))))
        state = left, (on_m3[0], order[kept]), (on_m3[1], order[0])
        fronts = {state: [Path._make((*joined[0], *joined[1], steps[:kept]))]}
        yield from self._search(fronts, order[-1], guide, width, inf)

    def _search(
        self, fronts: Fronts, last: int, guide: Bound | Table, width: int, limit: float
    ) -> Generator[None, None, Any]:
        """Follow `width` paths with guesses below `limit`; return the least dropped."""
        dropped, (begun,) = limit, next(iter(fronts.values()))
        for _ in range(len(begun.steps) + 1, len(self.steps)):  # until `last` is on M2
            choices, bar = list[tuple[int, State, Path, int]](), limit
            for state, paths in fronts.items():
                coming = [k for k, n in enumerate(state[0]) if n] or [last]
                for path in paths:
                    guesses = zip(guide.guesses(state, path, coming), coming)
                    choices += [(g, state, path, k) for g, k in guesses if g < bar]
                if len(choices) > 2 * width:
                    choices.sort(key=itemgetter(0))
                    bar, choices = choices[width][0], choices[:width]
                yield
            fronts, dropped = defaultdict(list), min(dropped, bar)
            for _, (left, place, start), path, kind in choices:
                fewer = without(left, kind)
                for reached, longer in self._extended(path, place, kind):
                    keep(fronts[fewer, reached, start], longer)
                yield
        for (_, place, start), paths in fronts.items():
            ends = (e for path in paths for e in self._extended(path, place, start[1]))
            for reached, (a, b, c, d, steps) in ends:
                cycle_mean = max(a, d, (b + c) // 2)
                # Taking a tie lets the next rebuilding start from something new.
                if reached == start and cycle_mean <= self.best:
                    self.best, self.steps = cycle_mean, steps
            yield
        return dropped

    def _extended(self, path: Path, place: Place, kind: int) -> Iterator[Reached]:
        """Bring a part of `kind` to M2 by each unbeaten move."""
        a, b, c, d, steps = path
        for reached, (p, q, r, s, step) in self.moves(*place, kind):
            # The max-plus product [[p, q], [r, s]] ⊗ [[a, b], [c, d]], written out.
            clock, clock_via_m3 = later(p + a, q + c), later(p + b, q + d)
            done, done_via_m3 = later(r + a, s + c), later(r + b, s + d)
            yield reached, Path(clock, clock_via_m3, done, done_via_m3, steps + step)

    def _moves(self, h: int | None, i: int, j: int) -> list[Reached]:
        parts = None if h is None else self.kinds[h], self.kinds[i], self.kinds[j]
        fronts: dict[Place, list[Path]] = defaultdict(list)
        for move, (clock, done) in step_matrices(*parts, self.delta).items():
            front = fronts[i if MOVES[move][1] else None, j]
            keep(front, Path(*clock, *done, ((i, move),)))
        return [(place, step) for place, front in fronts.items() for step in front]
