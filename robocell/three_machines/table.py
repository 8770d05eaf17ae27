"""A close lower bound for small cells: Held and Karp's table of the time still to come.

The table forgets how long M3 has to run, and takes a `usual` time for each place. If M3
is in truth done sooner, nothing gains more than the difference. So the clock counts as
no later than `done − usual`, and the bound stays true.
"""

from itertools import product
from operator import add, itemgetter, sub

from ..solvers.clock import Rounds
from .paths import Copies, Path, Place, State, without
from .steps import Ticks, advance, later


class Table:
    """Bounds the cycles of `counts` copies of each kind, cut just after the `last`."""

    def __init__(self, kinds: list[Ticks], counts: list[int], delta: int) -> None:
        self.kinds, self.delta = kinds, delta
        # Across the cut the table knows least about M3, and a long b hides M3 best.
        self.last = max(range(len(kinds)), key=lambda k: kinds[k].b)
        self.others = without(tuple(counts), self.last)
        self.usual, self.closing = dict[Place, int](), dict[Place, int]()
        # A row has two entries for each next kind: with M3 left empty, and left full.
        self.costs: dict[Place, list[int]] = {}
        self.rest: dict[Copies, dict[int, list[int]]] = {}  # only for the kinds left

    def fill(self) -> Rounds:
        """Work back from the end of the cycle, through every set of parts left."""
        yield from self._time_steps()
        tolls, costs, picks = self._split_closing_step(), self.costs, {}
        for left in product(*(range(n + 1) for n in self.others)):
            coming = [j for j, n in enumerate(left) if n]
            entries = [2 * j + full for j in coming or [self.last] for full in (0, 1)]
            picks[left] = itemgetter(*entries)
            placed = [i for i, n in enumerate(left) if n < self.others[i]]
            rows = {i: [] if coming else [0, tolls[i]] for i in placed}
            for j in coming:
                fewer = without(left, j)
                onward, pick = self.rest[fewer][j], picks[fewer]
                empty = min(map(add, pick(costs[None, j]), onward))
                for i, row in rows.items():
                    row += empty, min(map(add, pick(costs[i, j]), onward))
            self.rest[left] = rows
            yield

    def guesses(self, state: State, path: Path, coming: list[int]) -> list[int]:
        """For each kind that may come next, a time that no such cycle beats."""
        left, place, start = state
        clock = later(path.clock, path.clock_via_m3 + self.usual[start])
        done = later(path.done, path.done_via_m3 + self.usual[start])
        known = min(clock, done - self.usual[place]) + self.closing[start]
        costs, rest = self.costs[place], self.rest[left][place[1]]
        return [
            known + min(costs[2 * j] + empty, costs[2 * j + 1] + full)
            for j, empty, full in zip(coming, rest[::2], rest[1::2])
        ]

    def _time_steps(self) -> Rounds:
        kinds, delta = self.kinds, self.delta
        for (h, ahead), (i, part) in product(enumerate(kinds), repeat=2):
            clocks, dones = zip(*advance(ahead, ahead, part, delta, 0)[1].values())
            running = min(dones) - min(clocks)
            # Where M3 would hold nothing up, it is better taken as long done.
            matters = running > max(delta, part.b - ahead.to_output - 2 * delta)
            self.usual[h, i] = running if matters else -sum(part) - 3 * delta
            self.usual[None, i] = 0
        for (on_m3, i), usual in self.usual.items():
            held, row = None if on_m3 is None else kinds[on_m3], list[int]()
            for j, part in enumerate(kinds):
                empty, full = advance(held, kinds[i], part, delta, usual)
                clocks, dones = zip(*full.values())
                row += min(empty.values()), min(*clocks, min(dones) - self.usual[i, j])
            self.costs[on_m3, i] = row
            yield

    def _split_closing_step(self) -> list[int]:
        """Split its cost into a toll for the kind on M3, and the least that remains."""
        empty = self.costs[None, self.last]
        rows = [self.costs[h, self.last] for h in range(len(self.kinds))]
        tolls = [sum(map(sub, row, empty)) // len(row) for row in rows]
        for q, (j, on_m3) in enumerate(product(range(len(rows)), (None, self.last))):
            remains = (row[q] - toll for row, toll in zip(rows, tolls))
            self.closing[on_m3, j] = min(empty[q], *remains)
        return tolls
