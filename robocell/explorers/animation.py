"""The moving cell: any schedule, played from its timeline."""

from copy import copy
from functools import partial

from ..drawing.chart import Chart
from ..drawing.floor import Floor
from ..drawing.gantt import SHOWN_STEPS, gantt
from ..drawing.markup import Html
from ..schedule import Schedule
from ..timeline import cut_bars, first_steps
from .controls import Player
from .explorer import Explorer

SECONDS_A_STEP = 9


def animate(
    schedule: Schedule, start: float = 0, chart: Chart | None = None
) -> Explorer:
    """Play a cycle above its Gantt chart, paused at time `start`.

    Of a cycle of more than 12 parts it plays the first 12 steps. Give a `chart`
    with time along it to play above that one.

    Examples
    --------
    >>> import robocell as rc
    >>> film = animate(rc.evaluate(rc.paper_cell(3), ["P1", "P2", "P3"]))
    >>> "M2 is blocked" in film.picture(time=200)
    True
    """
    steps = first_steps(schedule, SHOWN_STEPS)
    events = [event for step in steps[:-1] for event in step.events]
    floor = Floor(schedule.stations, events, cut_bars(steps))
    stops = sorted({0, *(event.end for event in events)})
    if stops[-1] == 0:
        raise ValueError("the cycle takes no time, so there is nothing to animate")
    seconds = SECONDS_A_STEP * min(len(schedule.order), SHOWN_STEPS)
    player = Player("Time", stops, seconds, start, floor.cuts(0, stops[-1]))
    return Explorer(partial(_frame, floor, chart or gantt(schedule)), time=player)


def _frame(floor: Floor, chart: Chart, time: float) -> tuple[Html, str, Chart]:
    chart = copy(chart)
    chart.marks = [*chart.marks]  # the cursor belongs to this frame alone
    chart.line([(time, y) for y in chart.y], width=3)
    chart.dot((time, chart.y[1]))
    return *floor.draw(time % floor.events[-1].end), chart
