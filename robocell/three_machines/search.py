"""The order of work: find a good cycle, improve it, and prove it if a table fits."""

from random import Random

from ..solvers.clock import Timer
from ..solvers.two_times import Beginning
from .beam import Beam
from .bound import Bound
from .guide import RoughGuide
from .situations import Place, Problem, Situation, may_come_next, without
from .steps import MOVES, cycle_ticks, first_weights, no_steps, steps_of
from .table import StepCosts, Table, table_bytes

# With 50 MB for costs and remembered steps, these make the 500 MB of `solve_mixed`.
TABLE_BYTES = 300_000_000
BEAM_BYTES = 150_000_000

# Many short and narrow searches improve a cycle sooner than a few long and wide ones.
REBUILDS = 2000
LONGEST_STRETCH = 32
NARROW = 8  # the width of a beam that looks for a good cycle


class Search:
    """Holds the shortest cycle so far: its `order` of kinds, `moves` and `best` time.

    We choose one kind to come `last`, and cut every cycle where the part after it has
    just been loaded on M2. That leaves a few starts, and `lowest` has a bound for each.
    """

    def __init__(self, bound: Bound, rng: Random) -> None:
        self.problem = bound.view.problem
        self.guide = RoughGuide(bound)
        self.rng = rng
        self.beam = Beam(self.problem)
        self.last = _last_kind(self.problem)
        self.lowest = dict.fromkeys(_starts(self.problem, self.last), bound.ticks)

        self.order: tuple[int, ...] = ()
        for kind, count in enumerate(self.problem.copies):
            self.order += (kind,) * count
        self.moves = ("2301",) * len(self.order)
        self.best = self.problem.escorted()
        # This has no deadline, so that even the shortest limit gets a fair schedule.
        self.rebuild(cut=0, stretch=len(self.order), timer=Timer())

    @property
    def lower(self) -> int:
        """No cycle is shorter than this."""
        return min(self.best, *self.lowest.values())

    def run(self, timer: Timer) -> None:
        """Work until `lower` meets `best`, or nothing is left to try."""
        if table_bytes(self.problem, self.last) > TABLE_BYTES:
            self.improve(REBUILDS, timer)
        else:
            self.improve(len(self.order), timer)  # in case the time ends before a proof
            self.prove(timer)

    def improve(self, rebuilds: int, timer: Timer) -> None:
        """Rebuild random stretches of the best cycle."""
        size = len(self.order)
        for _ in range(rebuilds):
            if self.lower == self.best:
                return
            stretch = min(size, self.rng.randint(1, LONGEST_STRETCH))
            self.rebuild(self.rng.randrange(size), stretch, timer)

    def rebuild(self, cut: int, stretch: int, timer: Timer) -> None:
        """Begin the best cycle at step `cut`, and search its last steps anew."""
        kinds, _, delta = self.problem
        order = self.order[cut:] + self.order[:cut]
        moves = self.moves[cut:] + self.moves[:cut]
        kept = len(order) - stretch

        def place_before(k: int) -> Place:
            full, _ = MOVES[moves[k]]
            return Place(order[k], order[k - 1] if full else None)

        to_come = order[kept + 1 :]
        left = tuple(to_come.count(kind) for kind in range(len(kinds)))
        situation = Situation(place_before(kept), left, order[-1], place_before(0))
        weights = first_weights(steps_of([kinds[k] for k in order], moves), kept, delta)
        survivors = {situation: [Beginning(weights, order[:kept], moves[:kept])]}
        outcome = self.beam.search(survivors, self.guide, NARROW, timer)
        self._offer(outcome.cycle)

    def prove(self, timer: Timer) -> None:
        """Branch and bound: one table for all starts, then one for each that is open.

        The first table often rules out every start. One for a single start is closer,
        since it knows where the cycle must end.
        """
        if self.lower == self.best:
            return
        steps = StepCosts(self.problem)
        self._search_starts(list(self.lowest), steps, NARROW, timer)
        widest = self.beam.widest(BEAM_BYTES)
        for start in sorted(self.lowest, key=lambda start: self.lowest[start]):
            if self.lowest[start] < self.best:
                self._search_starts([start], steps, widest, timer)

    def _search_starts(
        self, starts: list[Situation], steps: StepCosts, width: int, timer: Timer
    ) -> None:
        """Look for a shorter cycle from these starts, and raise their bounds."""
        table = Table(steps, starts, timer)
        survivors = {}
        for start in starts:
            weights = no_steps(self.problem.on_m3(start.place))
            survivors[start] = [Beginning(weights, order=(), moves=())]
            self._raise(start, min(table.guesses(start, weights, start.next_kinds())))
        outcome = self.beam.search(survivors, table, width, timer, limit=self.best)
        self._offer(outcome.cycle)
        # The table's guesses are true bounds. So a cycle that the beam did not finish
        # is no shorter than the lowest guess dropped, or than a rival that beat it.
        for start in starts:
            self._raise(start, int(min(outcome.lowest_dropped, self.best)))

    def _raise(self, start: Situation, bound: int) -> None:
        self.lowest[start] = max(self.lowest[start], bound)

    def _offer(self, cycle: Beginning | None) -> None:
        if cycle is not None and cycle_ticks(cycle.weights) < self.best:
            self.best = cycle_ticks(cycle.weights)
            self.order = cycle.order
            self.moves = cycle.moves


def _last_kind(problem: Problem) -> int:
    """Across the cut a table knows least about M3, and a long b hides M3 best."""
    return max(range(len(problem.kinds)), key=lambda kind: problem.kinds[kind].b)


def _starts(problem: Problem, last: int) -> list[Situation]:
    """Each kind that can follow the `last`, with that on M3 or gone."""
    starts = []
    for first in may_come_next(problem.copies, last):
        left = without(problem.copies, first)
        for place in Place(first, None), Place(first, last):
            starts.append(Situation(place, left, last, start=place))
    return starts
