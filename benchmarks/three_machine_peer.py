"""The problem of three machines as a model for CP-SAT.

Place k of the cycle has a part, a move, and the times at which its part is unloaded
from each station. All times are doubled, as a cycle may end on a half.
"""

from time import perf_counter
from typing import Any

from ortools.sat.python import cp_model

from robocell.three_machines import MOVES, Part

from .peers import Run

SECONDS = 10
STATIONS = range(4)  # those that can be unloaded


def cp_sat(parts: list[Part], delta: float) -> Run:
    """Build the model, and time only its solving."""
    model = _Model(parts, delta).model
    solver = cp_model.CpSolver()
    solver.parameters.max_time_in_seconds = SECONDS
    started = perf_counter()
    status = solver.solve(model)
    seconds = perf_counter() - started
    found = status in (cp_model.OPTIMAL, cp_model.FEASIBLE)
    cycle_time = solver.objective_value / 2 if found else None
    return Run(seconds, cycle_time, proven=status == cp_model.OPTIMAL)


def _times(part: Part, trip: int) -> list[int]:
    """How long a part stays at each station, and then how long each carry takes."""
    stays = (0, part.a, part.b, part.c)
    handling = (
        part.pick + part.load1,
        part.unload1 + part.load2,
        part.unload2 + part.load3,
        part.unload3 + part.drop,
    )
    return [2 * int(t) for t in stays] + [trip + 2 * int(t) for t in handling]


class _Model:
    def __init__(self, parts: list[Part], delta: float) -> None:
        self.model = model = cp_model.CpModel()
        self.size = len(parts)
        self.trip = int(2 * delta)
        data = [_times(part, self.trip) for part in parts]
        horizon = sum(map(sum, data)) + 4 * self.size * self.trip
        self.cycle = model.new_int_var(0, horizon, "")
        longest_b = max(range(self.size), key=lambda k: parts[k].b)
        self.times = self._choose_parts(data, first=longest_b)
        self.starts = [
            [model.new_int_var(-horizon, 2 * horizon, "") for _ in STATIONS]
            for _ in parts
        ]
        model.add(self.starts[0][1] == 0)
        self.m3_full = [model.new_bool_var("") for _ in parts]

        travel: Any = 0
        for k in range(self.size):
            self._respect_machines(k)
            travel += self._choose_move(k)
        carrying = sum(sum(row[len(STATIONS) :]) for row in data)
        model.add(self.cycle >= travel + carrying)  # the robot's work
        model.minimize(self.cycle)

    def _begin(self, k: int, station: int) -> Any:
        """When the part of place k is unloaded. Places go on into other cycles."""
        return self.starts[k % self.size][station] + k // self.size * self.cycle

    def _end(self, k: int, station: int) -> Any:
        carry = self.times[k % self.size][len(STATIONS) + station]
        return self._begin(k, station) + carry

    def _choose_parts(self, data: list[list[int]], first: int) -> list[list[Any]]:
        """Put one part in each place, and return the times of each place's part."""
        model = self.model
        part_at = [[model.new_bool_var("") for _ in data] for _ in data]
        for choices in *part_at, *zip(*part_at):
            model.add_exactly_one(choices)
        model.add(part_at[0][first] == 1)
        columns = list(zip(*data))
        times = []
        for choices in part_at:
            own = [model.new_int_var(min(c), max(c), "") for c in columns]
            for time, column in zip(own, columns):
                model.add(time == cp_model.LinearExpr.weighted_sum(choices, column))
            times.append(own)
        return times

    def _respect_machines(self, k: int) -> None:
        for station in 1, 2, 3:
            done = self._end(k, station - 1) + self.times[k][station]
            self.model.add(self._begin(k, station) >= done)
            # Implied by the moves, but it gives the solver each machine's workload.
            back = self._end(k, station) + 2 * self.trip
            self.model.add(self._begin(k + 1, station - 1) >= back)

    def _choose_move(self, k: int) -> Any:
        """Give place k a move that orders its carries, and return the empty travel."""
        model = self.model
        chosen = {move: model.new_bool_var("") for move in MOVES}
        model.add_exactly_one(chosen.values())
        for side in 0, 1:  # before the move, and after it
            with_m3_full = [chosen[move] for move in MOVES if MOVES[move][side]]
            model.add(sum(with_m3_full) == self.m3_full[(k + side) % self.size])
        travel: Any = 0
        for move, is_chosen in chosen.items():
            place_at = [k + 1, k + 1, k, k - 1, 0]  # of the part at each station
            last_place, last_station = k, 1
            for station in map(int, move):
                place = place_at[station + 1] = place_at[station]
                way = abs(last_station + 1 - station) * self.trip
                arrival = self._end(last_place, last_station) + way
                in_turn = model.add(self._begin(place, station) >= arrival)
                in_turn.only_enforce_if(is_chosen)
                travel += way * is_chosen
                last_place, last_station = place, station
        return travel
