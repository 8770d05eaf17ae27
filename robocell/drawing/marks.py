"""What has been drawn on a chart: marks, and the captions of those that are boxes."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import groupby
from typing import Literal, NamedTuple

from .markup import LETTER, Html, escaped, tag


class Mark(NamedTuple):
    """An SVG element. Its `kind` says what it must be wrapped in.

    A "box" gets an outline, a "shape" has corners and needs a stretched frame, and a
    "point" needs nothing.
    """

    kind: Literal["box", "shape", "point"]
    markup: Html


class Caption(NamedTuple):
    """Texts for a box that takes `share` of the plot's width, the best one first."""

    centre: tuple[float, float]  # in the chart's own units
    share: float
    ink: str
    texts: Sequence[str]

    def fitting(self, plot_width: int) -> str:
        """The first text that fits when the plot is that many pixels wide, if any."""
        room = plot_width * self.share - 1
        return next((text for text in self.texts if len(text) * LETTER <= room), "")


def box_mark(
    left: float, width: float, top: float, height: float, colour: str, tooltip: str
) -> Mark:
    """A filled rectangle. `left` and `width` are percentages, the others pixels."""
    # Written out, because `tag` is slow for the hundreds that a Gantt chart has.
    title = f"<title>{escaped(tooltip)}</title>" if tooltip else ""
    across = f'x="{left:.3f}%" width="{width:.3f}%"'
    down = f'y="{top:.6g}" height="{height:.6g}"'
    fill = f'fill="{escaped(colour)}"'
    return Mark("box", Html(f"<rect {across} {down} {fill}>{title}</rect>"))


def layers(marks: Iterable[Mark], plot_height: int) -> Iterator[Html]:
    """The marks in their order. Neighbours share a wrapper, to redraw faster."""
    for kind, neighbours in groupby(marks, key=lambda mark: mark.kind):
        elements = [mark.markup for mark in neighbours]
        if kind == "box":
            yield tag("g", *elements, stroke="#0006", stroke_width=0.5)
        elif kind == "shape":
            # Corners cannot be percentages, so a frame 100 wide is stretched to fit.
            yield tag(
                "svg",
                *elements,
                viewBox=f"0 0 100 {plot_height}",
                aria_hidden="true",
                preserveAspectRatio="none",
                style="overflow:hidden",
            )
        else:
            yield from elements
