"""A cell as a table of distances between its part types, for the search of a tour."""

import math
from types import SimpleNamespace
from typing import Any, NamedTuple

from ...model import HANDLING, TIMES, Cell, Part
from ...timing import s2_wait
from .ticks import in_ticks


class Sides(NamedTuple):
    """Gilmore and Gomory's A and B, for each type."""

    a: list[float]  # from the pick until M1 is done
    b: list[float]  # from the start on M2 until the drop


class Distances:
    """A cell's times in ticks, so that sums are exact where they can be.

    Type k is `types[k]`. It has `counts[k]` copies, and its times in ticks are in
    `parts[k]`. `whole` says whether all these times are whole numbers.
    """

    def __init__(self, cell: Cell) -> None:
        self.types = sorted(cell.parts, key=lambda part: _rank(part, cell.delta))
        self.counts = [part.count for part in self.types]

        # δ gets a row of its own, because it must share the tick of the other times.
        rows = [[getattr(part, field) for field in TIMES] for part in self.types]
        ticks, self.tick, self.whole = in_ticks([[cell.delta], *rows], cell.size)
        delta_row, *part_rows = ticks
        self.delta = delta_row[0]
        self.parts = [SimpleNamespace(**dict(zip(TIMES, row))) for row in part_rows]

        # Every order pays 6δ and the handling of each part, so distances leave it out.
        fixed_times = []
        for part, count in zip(self.parts, self.counts):
            handling = sum(getattr(part, field) for field in HANDLING)
            fixed_times.append(count * (6 * self.delta + handling))
        self.fixed_time = math.fsum(fixed_times)

    def table(self, as_array: bool) -> Any:
        """The distance from each type to each: in lists, or in a NumPy array."""
        if as_array:
            from .with_scipy.arrays import table_of

            return table_of(distance, self.parts, self.delta)
        return [[distance(i, j, self.delta) for j in self.parts] for i in self.parts]

    def sides(self) -> Sides:
        return Sides(
            a=[part.a + part.pick + part.load1 for part in self.parts],
            b=[part.b + part.unload2 + part.drop for part in self.parts],
        )

    def cycle_time(self, length: float) -> float:
        """The cycle time, in the cell's own unit, of a tour of this length."""
        ticks = self.fixed_time + length
        return self.tick * (int(ticks) if self.whole else ticks)


def distance(
    i: Any, j: Any, delta: float, minimum: Any = min, maximum: Any = max
) -> Any:
    """What the faster move takes beyond 6δ and the handling.

    For arrays of times, pass NumPy's `minimum` and `maximum`.
    """
    under_s1 = j.a + i.b
    under_s2 = 2 * delta + s2_wait(i, j, delta, maximum)
    return minimum(under_s1, under_s2)


def _rank(part: Part, delta: float) -> tuple[int, float]:
    """A key that sorts the parts with b below 2δ upwards, and then the rest downwards.

    In this order an assignment rarely has to revise a row, which makes it several
    times faster on the paper's ranges.
    """
    if part.b < 2 * delta:
        return 0, part.b
    return 1, -part.b
