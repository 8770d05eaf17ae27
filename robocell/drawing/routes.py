"""The robot's routes through three machines, drawn as one arrow for each carry."""

from collections.abc import Iterable
from itertools import pairwise

from ..moves import M2
from ..three_machines.cycles import STATIONS, actions
from .markup import INK, MOVE_COLOURS, SKY, Html, centred, tag

# In pixels:
COLUMN = 32  # from one station to the next
ROW = 30  # from one carry to the next
NAME_FOOT = 14  # the height of the stations' names
LINE_TOP = 19  # the height at which each station's upright line begins
START = 26  # the height at which a route begins
BOTTOM_MARGIN = 14  # below the middle of the last carry
ARROW_EDGE = 10  # from the middle of a carry's arrow to its upper or lower edge
ARROW_POINT = 9  # the length of its point
PHONE_WIDTH = 140  # the least for one route, which lets a phone show two abreast

FILLED_PERCENT = 90  # of a row of routes, which leaves room for the gaps between them


def travel(move: str) -> float:
    """How many δ the robot travels in a move, which begins and ends at M2.

    Examples
    --------
    >>> travel("2301"), travel("0321")
    (8, 12)
    """
    places = [M2.position, *(action.station.position for action in actions(move))]
    return sum(abs(there - here) for here, there in pairwise(places))


def routes(moves: Iterable[str], title: str = "", across: int = 3) -> Html:
    """Draw moves side by side: `across` in a row, or fewer on a narrow screen."""
    least = f"max({PHONE_WIDTH}px,{FILLED_PERCENT // across}%)"
    columns = f"grid-template-columns:repeat(auto-fill,minmax({least},1fr))"
    grid = tag("div", *map(_route, moves), style=f"display:grid;gap:12px;{columns}")
    heading = tag("div", title, class_="rc-title") if title else ""
    return tag("div", heading, grid, style="margin-bottom:14px")


def _route(move: str) -> Html:
    """One move: its name and its travel, above a picture of its carries."""
    height = START + ROW * len(move) + BOTTOM_MARGIN
    # A move is like S2 if it picks up the next part before it empties M2.
    picks_first = move.index("0") < move.index("2")
    colour = MOVE_COLOURS["S2" if picks_first else "S1"]
    shapes = _stations(height) + _empty_trips(move)
    for row, digit in enumerate(move, start=1):
        shapes += _carry(digit, row, SKY if digit == "3" else colour)

    distance = f" travels {travel(move)}δ"
    words = f"From M2 the robot makes the carries {', '.join(move)}, and{distance}."
    frame = {"viewBox": f"0 0 {COLUMN * len(STATIONS)} {height}", "role": "img"}
    caption = tag("div", tag("b", move), distance, style="text-align:center")
    return tag("div", caption, tag("svg", *shapes, aria_label=words, **frame))


def _stations(height: int) -> list[Html]:
    """Each station's name, and a faint line from it down to `height`."""
    shapes = []
    for station in STATIONS:
        x = _across(station.position)
        shapes.append(centred(station.name, x, NAME_FOOT))
        shapes.append(tag("path", d=f"M{x} {LINE_TOP}V{height}", stroke="#8885"))
    return shapes


def _empty_trips(move: str) -> list[Html]:
    """A dot at M2, and a dashed line from there, and from each carry, to the next."""
    start_x = _across(M2.position)
    path = f"M{start_x} {START}"
    for row, digit in enumerate(move, start=1):
        x = _across(int(digit))
        y = _down(row)
        # Half a row down, across, down to the carry, and a jump to its other end.
        path += f"V{y - ROW / 2}H{x}V{y}m{COLUMN} 0"
    pen = {"stroke": INK, "stroke_width": 1.5, "stroke_dasharray": "3 2"}
    return [
        tag("path", d=path, fill="none", **pen),
        tag("circle", cx=start_x, cy=START, r=4, fill=INK),
    ]


def _carry(digit: str, row: int, colour: str) -> list[Html]:
    """A broad arrow from station number `digit` to the next, with that digit inside."""
    x = _across(int(digit))
    y = _down(row)
    upper_edge = f"M{x} {y - ARROW_EDGE}h{COLUMN - ARROW_POINT}"
    point = f"l{ARROW_POINT} {ARROW_EDGE}l-{ARROW_POINT} {ARROW_EDGE}"
    lower_edge = f"H{x}z"
    arrow = tag("path", d=upper_edge + point + lower_edge, fill=colour)
    foot = (x + 13, y + 5)  # which centres the digit in the arrow
    return [arrow, centred(digit, *foot, "#000", font_size=15, font_weight="bold")]


def _across(position: float) -> float:
    return COLUMN * (position + 0.5)


def _down(row: int) -> int:
    return START + ROW * row
