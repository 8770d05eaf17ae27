"""The moving cell: any schedule, played from its timeline."""

from ..drawing.floor import Floor
from ..drawing.gantt import SHOWN_STEPS
from ..schedule import Schedule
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
    floor = Floor(schedule)
    stops = sorted({0, *(event.end for event in floor.events)})
    if stops[-1] == 0:
        raise ValueError("the cycle takes no time, so there is nothing to animate")
    seconds = SECONDS_A_STEP * min(len(schedule.order), SHOWN_STEPS)
    return Explorer(floor.draw, time=Player("Time", stops, seconds, start))
