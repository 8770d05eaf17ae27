"""The pieces of the picture of a cell: its stations, its parts and its robot.

Lengths are in the picture's own pixels, and heights count down from its top.
"""

from collections.abc import Iterable

from ..moves import Station
from ..timeline import Bar
from .gantt import ACTIVITY_COLOURS
from .markup import (
    GREY,
    HALF_LETTER,
    INK,
    Html,
    centred,
    clock_face,
    ink_on,
    rounded,
    tag,
)

WIDTH = 400
HEIGHT = 174

# The height of each thing's middle or, for a text, of its foot:
STATION_NAME = 14
STATION_CAPTION = 40
PROGRESS_BAR = 48
STATION_BOX = 56
SHELF = 68  # a part in a station
GRIPPER = 122  # a part on the robot
SHOULDER = 139  # where an arm meets the robot's body
BODY = 149.5
BODY_CAPTION = 154
WHEELS = 162
RAIL = 166

WIDEST_STATION = 84
STATION_GAP = 4  # the least between two stations
PROGRESS_WIDTH = 64
WHEEL_OFFSET = 20  # to each side of the robot's middle
GRIPPER_WIDTH = 56
FINGER_LENGTH = 12
PALM_DROP = 13  # from the middle of a part to the gripper under it

FULL_NAMES = {"I": "input I", "O": "output O"}


def picture(shapes: Iterable[Html], description: str) -> Html:
    """Put `shapes` in a picture, in front of the robot's rail."""
    rail = rounded(WIDTH / 2, RAIL, width=WIDTH - 20, height=2, fill=INK)
    return tag(
        "svg",
        rail,
        *shapes,
        role="img",
        aria_label=description,
        viewBox=f"0 0 {WIDTH} {HEIGHT}",
        style="max-width:540px;margin:auto",
    )


def station_box(station: Station, x: float, room: float, bar: Bar | None) -> list[Html]:
    """A station's name and box, coloured by the `bar` that is under way in it."""
    name = FULL_NAMES.get(station.name, station.name)
    box = rounded(
        x,
        STATION_BOX,
        width=min(WIDEST_STATION, room - STATION_GAP),
        height=68,
        rx=6,
        fill=ACTIVITY_COLOURS[bar.activity] if bar else "none",
        stroke=INK,
        stroke_dasharray=None if station.process else "4 3",
    )
    return [centred(name, x, STATION_NAME, font_weight="bold"), box]


def station_status(
    station: Station, x: float, bar: Bar | None, time: float, countdown: bool
) -> list[Html]:
    """What a station is doing, and how far it has got.

    With `countdown`, a machine that is processing says how long it still needs.
    """
    if bar is None:
        return [centred("empty" if station.process else "", x, STATION_CAPTION)]
    caption = bar.activity
    if countdown and bar.activity == "processing":
        caption = f"{clock_face(bar.end - time)} to go"
    ink = ink_on(ACTIVITY_COLOURS[bar.activity])
    shapes = [centred(caption, x, STATION_CAPTION, ink)]
    if bar.activity in ("processing", "changeover"):
        shapes += _progress_bar(x, done=(time - bar.start) / (bar.end - bar.start))
    return shapes


def _progress_bar(x: float, done: float) -> list[Html]:
    left = x - PROGRESS_WIDTH / 2
    filled = PROGRESS_WIDTH * done
    return [
        rounded(x, PROGRESS_BAR, width=PROGRESS_WIDTH, height=5, fill="#fff"),
        rounded(left + filled / 2, PROGRESS_BAR, width=filled, height=5, fill="#000"),
    ]


def part(label: str, x: float, y: float) -> list[Html]:
    """A part, with its middle at (`x`, `y`)."""
    body = rounded(x, y, width=50, height=20, rx=10, fill="#fff", stroke="#000")
    return [body, centred(label, x, y + HALF_LETTER, "#000", font_weight="bold")]


def arm(shoulder_x: float, x: float, y: float) -> Html:
    """An arm, with a gripper that fits around a part at (`x`, `y`)."""
    limb = f"M{shoulder_x:.1f} {SHOULDER}L{x:.1f} {y + PALM_DROP:.1f}"
    # From the left fingertip: down, across the palm, and up again.
    fingertip = f"m-{GRIPPER_WIDTH // 2} -{FINGER_LENGTH}"
    gripper = f"{fingertip}v{FINGER_LENGTH}h{GRIPPER_WIDTH}v-{FINGER_LENGTH}"
    return tag("path", d=limb + gripper, fill="none", stroke=INK, stroke_width=3)


def robot_body(x: float, activity: str) -> list[Html]:
    """The robot on its wheels, in the colour of its `activity`."""
    colour = ACTIVITY_COLOURS.get(activity, GREY)
    return [
        rounded(x, BODY, width=64, height=21, rx=5, fill=colour, stroke=INK),
        tag("circle", cx=x - WHEEL_OFFSET, cy=WHEELS, r=4, fill=INK),
        tag("circle", cx=x + WHEEL_OFFSET, cy=WHEELS, r=4, fill=INK),
        centred(activity, x, BODY_CAPTION, ink_on(colour)),
    ]
