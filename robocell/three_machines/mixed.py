"""A cycle of three machines that mixes the twelve moves, and its time."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from itertools import cycle
from typing import Any

from ..moves import M2, State, Step, walk
from ..schedule import Schedule, checked_moves
from .cycles import M3, STATIONS, Cell, Part, actions
from .maxplus import chain, cycle_mean, steady_state
from .steps import MOVES, in_ticks, matrices


@dataclass(frozen=True)
class MixedSchedule(Schedule):
    """A schedule of three machines. A part on M3 at time 0 is done at `m3_done`."""

    cell: Any = field(repr=False)
    m3_done: float = field(default=0, repr=False)
    stations = STATIONS

    def walk(self) -> Iterator[Step]:
        """Yield timed steps for ever, in the steady state."""
        first, last = self.cell.parts[0], self.cell.parts[-1]
        state = State(M2, {M2: (first, first.b), M3: (last, self.m3_done)})
        for i, j, move in cycle(self.steps()):
            yield Step(i, j, move, [*walk(actions(move), state, [j], self.cell.delta)])


def mixed_schedule(parts: Sequence[Part], delta: float, moves: Any) -> MixedSchedule:
    """Time `parts` entering in that order, as a schedule that `gantt` can draw.

    `moves[k]`, one of `MOVES`, leads from part k, just loaded on M2, to the next.
    Each move must leave M3 as the next expects it, and the last as the first does.
    """
    cell = Cell(parts, delta)
    moves = checked_moves(moves, len(cell.parts), MOVES)
    for k, move in enumerate(moves):
        if MOVES[move][0] != (full := MOVES[moves[k - 1]][1]):
            cause = f"{moves[k - 1]!r} leaves M3 {'full' if full else 'empty'}"
            raise ValueError(f"step {k + 1} cannot be {move!r}, since {cause}")
    timed, travel, in_units = in_ticks(cell)
    matrix = chain(matrices(timed, moves, travel))
    clock, done = steady_state(matrix)
    time, m3_done = in_units(cycle_mean(matrix)), in_units(done - clock)
    return MixedSchedule(cell, tuple(p.name for p in cell.parts), moves, time, m3_done)


def mixed_cycle_time(parts: Sequence[Part], delta: float, moves: Any) -> float:
    """Return the exact long-run time of `mixed_schedule(parts, delta, moves)`."""
    return mixed_schedule(parts, delta, moves).cycle_time
