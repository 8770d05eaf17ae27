"""An axis: where a value lies along it, and which values are written beside it."""

import math
from collections.abc import Mapping
from dataclasses import dataclass

from .markup import LONG_NUMBER, number

MOST_POWERS = 6  # of ten, on a logarithmic axis
# The most steps from tick to tick that fit a phone, with short and with long numbers.
MOST_STEPS = 5.5
MOST_LONG_STEPS = 3.5
ROUND_FACTORS = (1, 2, 5, 10)  # a step is one of these times a power of ten
SLACK = 1e-9  # of a step, so that rounding cannot lose a tick at the end of an axis


@dataclass(frozen=True)
class Axis:
    """The values from `low` to `high`.

    With `log`, equal distances stand for equal factors. `labels` maps values to the
    texts that mark them, in place of round numbers.
    """

    low: float
    high: float
    log: bool = False
    labels: Mapping[float, str] | None = None

    def __post_init__(self) -> None:
        self.share(self.low)  # refuses a logarithmic axis that reaches zero

    def share(self, value: float) -> float:
        """How far along `value` lies: 0 at `low`, and 1 at `high`."""
        if not self.log:
            return (value - self.low) / (self.high - self.low)
        if value <= 0:
            raise ValueError(f"a logarithmic axis has no place for {number(value)}")
        return math.log(value / self.low) / math.log(self.high / self.low)

    def marks(self, room: float = 1) -> dict[float, str]:
        """The values to write beside the axis, each with its text.

        There are `room` times as many round values as fit a phone.
        """
        if self.labels is not None:
            return {
                value: text
                for value, text in self.labels.items()
                if 0 <= self.share(value) <= 1
            }
        values = self._powers_of_ten() if self.log else []
        if len(values) < 2:
            values = ticks(self.low, self.high, room)
        return {value: number(value) for value in values}

    def _powers_of_ten(self) -> list[float]:
        first = math.ceil(math.log10(self.low))
        last = math.floor(math.log10(self.high))
        stride = math.ceil((last - first + 1) / MOST_POWERS) or 1
        return [10**power for power in range(first, last + 1, stride)]


def ticks(low: float, high: float, room: float = 1) -> list[float]:
    """Round values between `low` and `high`: `room` times as many as fit a phone."""
    most_steps = MOST_STEPS if high < LONG_NUMBER else MOST_LONG_STEPS
    step = _round_step((high - low) / most_steps / room)
    first = math.ceil(low / step - SLACK)
    last = math.floor(high / step + SLACK)
    return [k * step for k in range(first, last + 1)]


def _round_step(least: float) -> float:
    """The smallest round number that is at least `least`."""
    power: float = 10 ** math.floor(math.log10(least))
    return next(factor * power for factor in ROUND_FACTORS if factor * power >= least)
