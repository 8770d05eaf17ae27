"""The moving cell: any schedule, played from its timeline."""

from copy import copy
from functools import partial

from ..drawing.chart import Chart
from ..drawing.floor import Floor
from ..drawing.gantt import SHOWN_STEPS, gantt
from ..drawing.markup import Html
from ..schedule import Schedule
from ..timeline import first_steps
from .explorer import Explorer, Player

SECONDS_A_STEP = 9


def animate(schedule: Schedule, start: float = 0) -> Explorer:
    """Play a cycle above its Gantt chart, paused at time `start`.

    Of a cycle of more than 12 parts it plays the first 12 steps.

    Examples
    --------
    >>> import robocell as rc
    >>> film = animate(rc.evaluate(rc.paper_cell(3), ["P1", "P2", "P3"]))
    >>> "M2 is blocked" in film.picture(time=200)
    True
    """
    steps = first_steps(schedule, SHOWN_STEPS)
    floor = Floor(schedule.stations, steps)
    stops = sorted({0, *(event.end for event in floor.events)})
    if stops[-1] == 0:
        raise ValueError("the cycle takes no time, so there is nothing to animate")
    frame = partial(_frame, floor, gantt(schedule))
    seconds = SECONDS_A_STEP * (len(steps) - 1)
    return Explorer(frame, time=Player("Time", stops, seconds, start))


def _frame(floor: Floor, still: Chart, time: float) -> tuple[Html, str, Chart]:
    chart = copy(still)
    chart.marks = [*still.marks]  # the cursor belongs to this frame alone
    chart.line([(time, y) for y in chart.y], width=3)
    chart.dot((time, chart.y[1]))
    return *floor.draw(time), chart
