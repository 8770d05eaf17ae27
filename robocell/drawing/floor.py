"""The cell from the front, at any moment of a walk."""

from collections.abc import Iterable, Sequence
from typing import Any, NamedTuple

from ..moves import Action, Event, Station
from ..timeline import ROBOT, ROBOT_ACTIVITY, Bar
from . import floor_shapes
from .floor_shapes import GRIPPER, GRIPPER_WIDTH, SHELF
from .markup import Html, clock_face, short_names, shorten

LABEL_LETTERS = 6  # of a name, on its part
SPOKEN_LETTERS = 12  # of a name, in a sentence


class Load(NamedTuple):
    """A part in a gripper, and the station that it is bound for."""

    part: Any
    bound_for: Station


Hands = list[Load | None]  # what each gripper holds


class Floor:
    """The stations and the robot during `events`, with the machines' `bars`.

    The robot begins with the parts `held`, each with the station that it is bound
    for. It is drawn with as many grippers as it uses, and at least `grippers`.
    """

    def __init__(
        self,
        stations: Sequence[Station],
        events: Sequence[Event],
        bars: Sequence[Bar],
        held: Sequence[tuple[Any, Station]] = (),
        grippers: int = 1,
    ) -> None:
        self.stations = stations
        self.events = events
        self.bars = bars
        loads = [Load(part, bound_for) for part, bound_for in held]
        self.hands = _hands(stations, events, loads)
        self.grippers = max(grippers, *map(len, self.hands))

        names = [bar.part for bar in bars if bar.row != ROBOT]
        names += [load.part.name for hands in self.hands for load in hands if load]
        self.labels = short_names(names, LABEL_LETTERS)
        self.spoken = short_names(names, SPOKEN_LETTERS)

        self.pitch = floor_shapes.WIDTH / len(stations)  # from one station to the next
        self.middle = {
            station: self.pitch * (k + 0.5) for k, station in enumerate(stations)
        }

    def cuts(self, start: float, end: float) -> list[float]:
        """The times between which everything in the picture moves at a steady speed."""
        times = {event.end for event in self.events}
        times |= {time for bar in self.bars for time in (bar.start, bar.end)}
        inside = [time for time in times if start < time < end]
        return sorted({start, end, *inside})

    def draw(self, time: float, offered: str = "") -> tuple[Html, str]:
        """Draw the cell at `time`, and say what is happening.

        A robot that stands ready sees the part `offered` at the input, and how long
        each machine still has to work.
        """
        index = self._event_index(time)
        at_rest = self.events[index].action.verb == "ready"
        under_way = {bar.row: bar for bar in self.bars if bar.start <= time < bar.end}

        shapes = []
        for station, x in self.middle.items():
            bar = under_way.get(station.name)
            shapes += floor_shapes.station_box(station, x, self.pitch, bar)
            shapes += floor_shapes.station_status(station, x, bar, time, at_rest)
            if bar and bar.activity in ("processing", "blocked"):
                shapes += self._part(bar.part, x, SHELF)
        shapes += self._parts_at_the_ends(index)
        if at_rest and offered:
            shapes += self._part(offered, self.middle[self.stations[0]], SHELF)
        shapes += self._robot(index, time)

        words = f"Time {clock_face(time)}. The robot {self._robot_words(index)}."
        for machine in self.stations[1:-1]:
            words += self._machine_words(machine.name, under_way.get(machine.name))
        return floor_shapes.picture(shapes, words), words

    def _event_index(self, time: float) -> int:
        """Which event is under way at `time`. After the last, it is the first again."""
        for index, event in enumerate(self.events):
            if time < event.end:
                return index
        return 0

    def _parts_at_the_ends(self, index: int) -> list[Html]:
        """The part that is picked next, and the one that was dropped last."""
        next_pick = _first("pick", self.events[index + 1 :])
        last_drop = _first("drop", reversed(self.events[:index]))
        word_now = self.events[index].action.word
        shapes = []
        for event in next_pick, last_drop:
            # While the robot picks or drops there, its own part takes the place.
            if event and event.action.word != word_now:
                shapes += self._part(event.part.name, self.middle[event.origin], SHELF)
        return shapes

    def _robot(self, index: int, time: float) -> list[Html]:
        event = self.events[index]
        verb, station = event.action
        done = (time - event.start) / ((event.end - event.start) or 1)
        x = self.middle[event.origin]
        if verb == "go":
            x += done * (self.middle[station] - x)

        shapes = []
        for gripper in range(self.grippers):
            before = self._held(index, gripper)
            after = self._held(index + 1, gripper)
            # An arm's reach is 0 when it is drawn in, and 1 when it is at the shelf.
            if before == after:
                reach = 0.0
            elif verb == "load":
                reach = done
            else:
                reach = 1 - done
            shapes += self._arm(gripper, x, reach, before or after)
        return shapes + floor_shapes.robot_body(x, ROBOT_ACTIVITY.get(verb, verb))

    def _held(self, index: int, gripper: int) -> Load | None:
        """What `gripper` holds as the event at `index` begins."""
        hands = self.hands[index]
        return hands[gripper] if gripper < len(hands) else None

    def _arm(
        self, gripper: int, robot_x: float, reach: float, load: Load | None
    ) -> list[Html]:
        # The grippers rest side by side, and each moves to the middle as it reaches.
        aside = (gripper - (self.grippers - 1) / 2) * GRIPPER_WIDTH
        x = robot_x + aside * (1 - reach)
        y = GRIPPER + reach * (SHELF - GRIPPER)
        shapes = [floor_shapes.arm(robot_x + aside / 2, x, y)]
        if load:
            shapes += self._part(load.part.name, x, y)
        return shapes

    def _part(self, name: str, x: float, y: float) -> list[Html]:
        label = self.labels.get(name) or shorten(name, LABEL_LETTERS)
        return floor_shapes.part(label, x, y)

    def _robot_words(self, index: int) -> str:
        event = self.events[index]
        name = self.spoken.get(event.part.name, event.part.name) if event.part else ""
        loads = [load for load in self.hands[index] if load]
        held = " and ".join(self.spoken[load.part.name] for load in loads)
        place = event.action.station.name
        phrases = {
            "go": f"carries {held} to {place}" if held else f"travels empty to {place}",
            "wait": f"waits at {place}, because {name} is not finished",
            "await": f"waits for the changeover of {place}",
            "idle": f"holds {name} back on purpose",
            "turn": "turns its wrist",
            "ready": f"is ready at {place}",
            "pick": f"picks {name}",
            "load": f"loads {name} on {place}",
            "unload": f"unloads {name} from {place}",
            "drop": f"drops {name} at {place}",
        }
        return phrases[event.action.word]

    def _machine_words(self, machine: str, bar: Bar | None) -> str:
        """A sentence to add about a machine, or none while the robot handles there."""
        if bar is None:
            return f" {machine} is empty."
        name = self.spoken[bar.part]
        sentences = {
            "processing": f" {machine} works on {name}.",
            "blocked": f" {machine} is blocked: {name} is finished but not fetched.",
            "changeover": f" {machine} changes over for {name}.",
        }
        return sentences.get(bar.activity, "")


def standing(station: Station, since: float) -> Event:
    """A last event, in which the robot stands ready for whatever comes next."""
    action = Action("ready", station)
    return Event(action, origin=station, part=None, start=since, end=float("inf"))


def _first(word: str, events: Iterable[Event]) -> Event | None:
    """The first of `events` whose action goes by `word`, if there is one."""
    return next((event for event in events if event.action.word == word), None)


def _hands(
    stations: Sequence[Station], events: Sequence[Event], held: Sequence[Load]
) -> list[Hands]:
    """What each gripper holds before each event, and after the last."""
    hands: Hands = list(held)
    history = [hands.copy()]
    for event in events:
        verb, station = event.action
        if verb == "unload":
            if None not in hands:  # the robot must have another gripper
                hands.append(None)
            bound_for = stations[stations.index(station) + 1]
            hands[hands.index(None)] = Load(event.part, bound_for)
        elif verb == "load":
            load = Load(event.part, station)
            if load not in hands:  # so the robot has had it from the beginning
                return _hands(stations, events, [*held, load])
            hands[hands.index(load)] = None
        history.append(hands.copy())
    return history
