"""Nodes and arrows.

A point (x, y) is the complex number x + yj here. Points can then be added and scaled,
`abs` gives a length, and multiplying by `LEFT` or `RIGHT` turns a direction.
"""

from collections.abc import Iterable, Mapping, Sequence
from typing import Any, NamedTuple

from .markup import INK, LETTER, SKY, Html, centred, ink_on, rounded, tag

LEFT = -1j  # a quarter turn, on a screen whose y runs down
RIGHT = 1j
UP = -1j

BEND = 0.45  # how far a two-way arrow sets off to the side, for each pixel forward
LOOP_SPREAD = 0.6  # the same for the two ends of a loop
ENLARGEMENT = 1.25  # the most, on a wide screen

# In pixels:
LINE = 15  # from one line of text to the next
LINE_FOOT = 11.5  # from the top of a line to the foot of its letters
NODE_PADDING = 6 + 8.5j  # around a node's name
NODE_RADIUS = 16  # of its corners
NODE_GAP = 2 + 2j  # between a node and its arrows
LABEL_GAP = 3  # between an arrow and its label
LOOP_PULL = 36  # from a loop's ends to the points that pull it out
HEAD = (9 + 4j, 0, 9 - 4j)  # a barb, the tip and a barb, if the arrow points left
MARGIN = 4


class Arrow(NamedTuple):
    """An arrow from one node to another, or to the same one."""

    source: Any
    target: Any
    label: Any
    colour: str


class Curve(NamedTuple):
    """A cubic Bézier curve: from `start` to `tip`, pulled towards two other points."""

    start: complex
    first_pull: complex
    second_pull: complex
    tip: complex

    @property
    def middle(self) -> complex:
        return (self.start + 3 * self.first_pull + 3 * self.second_pull + self.tip) / 8


class Course(NamedTuple):
    """The directions of an arrow: out of each of its nodes, and towards its label."""

    out_of_source: complex
    out_of_target: complex
    label_side: complex
    is_loop: bool


def graph(
    description: str,
    nodes: Mapping[Any, tuple[float, float]],
    arrows: Iterable[Sequence[Any]],
    colours: Mapping[Any, str] | None = None,
) -> Html:
    """Draw `nodes`, each at its (x, y) in pixels: y runs down, and a phone has 340.

    An arrow is (from, to), then perhaps a label, then perhaps a colour. Names and
    labels may have several lines. `colours` fills the nodes that it names.
    """
    place = {name: complex(*at) for name, at in nodes.items()}
    listed = [tuple(arrow) for arrow in arrows]
    joined = {arrow[:2] for arrow in listed}  # each (from, to)
    shapes = []
    corners = []  # of all the labels and nodes, which the picture must hold
    for arrow in map(_completed, listed):
        i, j = arrow.source, arrow.target
        if i not in place or j not in place:
            raise ValueError(f"an arrow joins {i!r} and {j!r}: both must be nodes")
        course = _course(place[j] - place[i], two_way=(j, i) in joined)
        curve = _curve(arrow, place, course)
        shapes.append(_arrow_shape(curve, course, arrow.colour))
        half = _half_text(arrow.label)
        at = _beside(curve.middle, course.label_side, half)
        shapes += _lines(arrow.label, at, INK)
        corners += [at - half, at + half]
        description += _arrow_words(arrow)
    for name, at in place.items():
        shapes += _node(name, at, fill=(colours or {}).get(name, SKY))
        corners += [at - _half_node(name), at + _half_node(name)]
    return _picture(shapes, corners, description)


def _completed(arrow: Sequence[Any]) -> Arrow:
    """Give an arrow the label and the colour that it leaves out."""
    defaults = ["", INK]
    extras_given = len(arrow) - 2
    source, target, label, colour = list(arrow) + defaults[extras_given:]
    return Arrow(source, target, label, colour)


def _course(offset: complex, two_way: bool) -> Course:
    """Aim an arrow at a node that lies at `offset` from its source.

    A label goes above a straight arrow, and outside a curve or a loop.
    """
    if offset == 0:
        return Course(UP - LOOP_SPREAD, UP + LOOP_SPREAD, UP, is_loop=True)
    forward = offset / abs(offset)
    if two_way:  # each of the two keeps to its own left
        side = forward * LEFT
        bend = BEND * side
    else:
        side = forward * (RIGHT if forward.real < 0 else LEFT)
        bend = 0
    return Course(forward + bend, bend - forward, side, is_loop=False)


def _curve(arrow: Arrow, place: Mapping[Any, complex], course: Course) -> Curve:
    """The line of an arrow, from the rim of its source to the rim of its target."""
    start = place[arrow.source] + _rim(arrow.source, course.out_of_source)
    tip = place[arrow.target] + _rim(arrow.target, course.out_of_target)
    pull = LOOP_PULL if course.is_loop else abs(tip - start) / 3
    first_pull = start + pull * course.out_of_source
    second_pull = tip + pull * course.out_of_target
    return Curve(start, first_pull, second_pull, tip)


def _arrow_shape(curve: Curve, course: Course, colour: str) -> Html:
    backward = course.out_of_target / abs(course.out_of_target)
    head = [curve.tip + backward * corner for corner in HEAD]
    line_path = "M{} C{} {} {}".format(*map(_coordinates, curve))
    head_path = "M{} L{} {}".format(*map(_coordinates, head))
    return tag(
        "path",
        d=f"{line_path} {head_path}",
        fill="none",
        stroke_linejoin="round",
        stroke=colour,
        stroke_width=1.5 if colour == INK else 3,
    )


def _arrow_words(arrow: Arrow) -> str:
    if arrow.label == "":
        return f" {arrow.source} to {arrow.target}."
    return f" {arrow.source} to {arrow.target}: {arrow.label}."


def _beside(point: complex, side: complex, half: complex) -> complex:
    """Where to centre a text of `half` size, so that it stands clear of `point`."""
    distance = abs(side.real) * half.real + abs(side.imag) * half.imag + LABEL_GAP
    return point + distance * side


def _node(name: Any, at: complex, fill: str) -> list[Html]:
    size = 2 * _half_node(name)
    box = rounded(at.real, at.imag, size.real, size.imag, rx=NODE_RADIUS, fill=fill)
    return [box, *_lines(name, at, ink_on(fill))]


def _picture(shapes: list[Html], corners: list[complex], description: str) -> Html:
    """Put `shapes` in a picture that is just large enough for all the `corners`."""
    xs = [corner.real for corner in corners]
    ys = [corner.imag for corner in corners]
    width = max(xs) - min(xs) + 2 * MARGIN
    height = max(ys) - min(ys) + 2 * MARGIN
    left = min(xs) - MARGIN
    top = min(ys) - MARGIN
    return tag(
        "svg",
        *shapes,
        role="img",
        aria_label=description,
        viewBox=f"{left:.1f} {top:.1f} {width:.1f} {height:.1f}",
        style=f"max-width:{ENLARGEMENT * width:.0f}px;margin:auto",
    )


def _half_text(text: Any) -> complex:
    """Half the width and half the height of a text."""
    lines = str(text).split("\n")
    return complex(LETTER * max(map(len, lines)), LINE * len(lines)) / 2


def _half_node(name: Any) -> complex:
    """Half the width and half the height of a node. The narrowest is a circle."""
    padded = _half_text(name) + NODE_PADDING
    return complex(max(padded.real, NODE_RADIUS), padded.imag)


def _rim(name: Any, direction: complex) -> complex:
    """From the centre of a node to just outside its rounded box, along `direction`."""
    half = _half_node(name) + NODE_GAP
    # With squares in place of these cubes the outline would be an ellipse.
    across = abs(direction.real / half.real) ** 3
    down = abs(direction.imag / half.imag) ** 3
    return direction / float((across + down) ** (1 / 3))


def _lines(text: Any, at: complex, ink: str) -> list[Html]:
    """Write a text of one or more lines, centred on `at`."""
    first_foot = at.imag - _half_text(text).imag + LINE_FOOT
    return [
        centred(line, at.real, first_foot + LINE * k, ink)
        for k, line in enumerate(str(text).splitlines())
    ]


def _coordinates(point: complex) -> str:
    return f"{point.real:.1f} {point.imag:.1f}"
