"""Times as whole numbers, which a computer adds without rounding."""

import math
from collections.abc import Sequence
from fractions import Fraction

MAX_TICKS = 5e8  # a million steps of such times still add exactly
SCALED_LONGEST = 1e6  # far above the absolute tolerances of HiGHS
EXACT_FLOATS = 2**53  # floats hold every whole number up to here
TIMES_IN_A_STEP = 16  # a step adds at most 8δ, six handling times, a and b
ROUNDING = 1e-13  # a time may miss a whole number of ticks by this share of itself
MAX_SPLIT = 10**6  # the most pieces into which a tick is split at once

Table = list[list[float]]


def in_ticks(table: Sequence[Sequence[float]], steps: int) -> tuple[Table, float, bool]:
    """Return the times in ticks, the length of a tick, and whether they are whole."""
    times = {time for row in table for time in row if time != 0}
    tick, whole = tick_of(sorted(times), steps)
    if whole:  # round to the nearest whole number, which stays a float
        ticks = [[(time / tick + 0.5) // 1 for time in row] for row in table]
    else:
        ticks = [[time / tick for time in row] for row in table]
    return ticks, tick, whole


def tick_of(times: Sequence[float], steps: int) -> tuple[float, bool]:
    """Find the longest tick that fits all the `times`, sorted and without zeros.

    The same cell in seconds and in hours thus gives the same whole numbers.
    Times without a common tick are only rescaled. Returns the tick, and whether it
    fits. `steps` is the number of steps in a cycle.
    """
    if not times:
        return 1, True
    longest = times[-1]
    tick: float
    if all(time % 1 == 0 for time in times):
        tick = math.gcd(*[int(time) for time in times])
        if TIMES_IN_A_STEP * steps * longest / tick < EXACT_FLOATS:
            return tick, True
    # Start from the shortest time, and split the tick until every time fits.
    tick = times[0]
    while longest <= MAX_TICKS * tick:
        misfit = _first_misfit(times, tick)
        if misfit is None:
            return tick, True
        # A time of 2.75 = 11/4 ticks asks for a tick that is a quarter as long.
        pieces = Fraction(misfit).limit_denominator(MAX_SPLIT).denominator
        if pieces == 1:  # nearly whole, and no split would help
            break
        tick /= pieces
    return longest / SCALED_LONGEST, False


def _first_misfit(times: Sequence[float], tick: float) -> float | None:
    """The first of the times, in ticks, that is not a whole number of them."""
    for time in times:
        ticks = time / tick
        if abs(ticks - round(ticks)) > ROUNDING * ticks:
            return ticks
    return None
