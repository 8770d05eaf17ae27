"""The frames of the moving cell: the cell from the front, and its Gantt chart."""

from copy import copy

from ..moves import Event, Station
from ..schedule import Schedule
from ..timeline import ROBOT, ROBOT_ACTIVITY, Bar, cut_bars, first_steps
from .chart import Chart
from .gantt import ACTIVITY_COLOURS, SHOWN_STEPS, gantt
from .markup import INK, Html, centred, ink_on, number, rounded, short_names, tag

# Heights in the picture: a part in a station, a part on the robot, and the rail.
SHELF, GRIPPER, RAIL = 68, 122, 166


class Floor:
    """The stations and the robot during the steps that a Gantt chart shows."""

    def __init__(self, schedule: Schedule) -> None:
        stations, steps = schedule.stations, first_steps(schedule, SHOWN_STEPS)
        self.machines = [machine.name for machine in stations[1:-1]]
        self.bars, self.chart = cut_bars(steps), gantt(schedule)
        self.events = [event for step in steps[:-1] for event in step.events]
        names = [bar.part for bar in self.bars if bar.row != ROBOT]
        names += [e.part.name for e in self.events if e.part]  # those that take no time
        self.short, self.long = short_names(names, 6), short_names(names, 12)
        self.pitch = 400 / len(stations)
        self.middle = {s: self.pitch * (k + 0.5) for k, s in enumerate(stations)}

    def draw(self, time: float) -> tuple[Html, str, Chart]:
        """Draw the cell at `time`, say what is happening, and mark it on the chart."""
        chart = copy(self.chart)
        chart.marks = [*chart.marks]  # the cursor belongs to this frame alone
        chart.line([(time, y) for y in chart.y], width=3)
        chart.dot((time, chart.y[1]))

        time %= self.events[-1].end
        index = next((k for k, e in enumerate(self.events) if time < e.end), 0)
        past, (event, *coming) = self.events[:index], self.events[index:]
        now = {bar.row: bar for bar in self.bars if bar.start <= time < bar.end}

        shapes = [rounded(200, RAIL, 380, 2, fill=INK)]
        for station, x in self.middle.items():
            bar = now.get(station.name)
            shapes += _station(station, x, min(84, self.pitch - 4), bar, time)
            if bar and bar.activity in ("processing", "blocked"):
                shapes += self._part(bar.part, x, SHELF)
        for word, others in ("pick", coming), ("drop", past[::-1]):
            near = next((e for e in others if e.action.word == word), None)
            if near and event.action.word != word:
                shapes += self._part(near.part.name, self.middle[near.origin], SHELF)
        shapes += self._robot(event, time)

        words = self._words(time, event, now)
        frame = {"viewBox": "0 0 400 174", "style": "max-width:540px;margin:auto"}
        return tag("svg", *shapes, role="img", aria_label=words, **frame), words, chart

    def _robot(self, event: Event, time: float) -> list[Html]:
        verb, station = event.action
        done = (time - event.start) / ((event.end - event.start) or 1)
        here = self.middle[event.origin]
        x = here + done * (self.middle[station] - here) if verb == "go" else here
        reach = {"load": done, "unload": 1 - done}.get(verb, 0)
        hand = GRIPPER + reach * (SHELF - GRIPPER)
        activity = ROBOT_ACTIVITY[verb]
        colour = ACTIVITY_COLOURS[activity]
        arm = f"M{x:.1f} {RAIL - 27}V{hand + 13:.1f}m-29 -12v12h58v-12"
        shapes = [
            tag("path", d=arm, fill="none", stroke=INK, stroke_width=3),
            rounded(x, RAIL - 16.5, 64, 21, rx=5, fill=colour, stroke=INK),
            *(tag("circle", cx=x + dx, cy=RAIL - 4, r=4, fill=INK) for dx in (-20, 20)),
            centred(activity, x, RAIL - 12, ink_on(colour)),
        ]
        if event.part and verb != "wait" and (verb == "go" or event.origin == station):
            shapes += self._part(event.part.name, x, hand)  # it carries this part
        return shapes

    def _part(self, name: str, x: float, y: float) -> list[Html]:
        body = rounded(x, y, 50, 20, rx=10, fill="#fff", stroke="#000")
        return [body, centred(self.short[name], x, y + 4, "#000", font_weight="bold")]

    def _words(self, time: float, event: Event, now: dict[str, Bar]) -> str:
        name = self.long[event.part.name] if event.part else ""
        place = event.action.station.name
        doing = {
            "go": f"carries {name} to {place}" if name else f"travels empty to {place}",
            "wait": f"waits at {place}, because {name} is not finished",
            "await": f"waits for the changeover of {place}",
            "pick": f"picks {name}",
            "load": f"loads {name} on {place}",
            "unload": f"unloads {name} from {place}",
            "drop": f"drops {name} at {place}",
        }[event.action.word]
        words = f"Time {number(float(f'{time:.4g}'))}. The robot {doing}."
        for row in self.machines:
            bar = now.get(row)
            name = self.long[bar.part] if bar else ""
            words += {
                "empty": f" {row} is empty.",
                "processing": f" {row} works on {name}.",
                "blocked": f" {row} is blocked: {name} is finished but not fetched.",
                "changeover": f" {row} changes over for {name}.",
            }.get(bar.activity if bar else "empty", "")
        return words


def _station(
    station: Station, x: float, width: float, bar: Bar | None, time: float
) -> list[Html]:
    name = {"I": "input I", "O": "output O"}.get(station.name, station.name)
    colour = ACTIVITY_COLOURS[bar.activity] if bar else "none"
    pen = {"stroke": INK, "stroke_dasharray": None if station.process else "4 3"}
    title = centred(name, x, 14, font_weight="bold")
    shapes = [title, rounded(x, 56, width, 68, rx=6, fill=colour, **pen)]
    if bar is None:
        return [*shapes, centred("empty" if station.process else "", x, 40)]
    shapes.append(centred(bar.activity, x, 40, ink_on(colour)))
    if bar.activity in ("processing", "changeover"):
        done = (time - bar.start) / (bar.end - bar.start)
        shapes.append(rounded(x, 48, 64, 5, fill="#fff"))
        shapes.append(rounded(x - 32 + 32 * done, 48, 64 * done, 5, fill="#000"))
    return shapes
