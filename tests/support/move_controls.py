"""Run inside a notebook's kernel by the root conftest.py, after the last cell."""

import gc

from robocell.explorers.controls import Choice, Player, Slider
from robocell.explorers.handles import Clicks, Rail, Tiles
from robocell.explorers.widget import ExplorerWidget


def widget_of(explorer):
    """The widget that Jupyter shows for `explorer`."""
    return ExplorerWidget(
        explorer.controls, explorer.picture, explorer.style, explorer.picture()
    )


def ends(control):
    """The values to try a control at: its extremes, or else its example."""
    if isinstance(control, Slider):
        return [control.low, control.high]
    if isinstance(control, Choice):
        return control.options
    if isinstance(control, Player):
        return control.stops
    if isinstance(control, Clicks):
        words = control.example.split()
        return [" ".join(words[: k + 1]) for k in range(len(words))]
    if isinstance(control, Tiles):
        first, *rest = control.names
        return [control.example, control.separator.join([*rest, first])]
    if isinstance(control, Rail):
        return list(rail_ends(control))
    return [control.example]


def rail_ends(rail):
    """Each station in turn, as far to each side as it can go."""
    places = list(rail.places.values())
    lowest = [rail.low, *(place + rail.step for place in places[:-1])]
    highest = [*(place - rail.step for place in places[1:]), rail.high]
    for k, station in enumerate(rail.places):
        if station in rail.fixed:
            continue
        for end in lowest[k], highest[k]:
            moved = [*places[:k], end, *places[k + 1 :]]
            yield " ".join(map(str, moved))


def move_controls(widget):
    """Check that each control changes the picture, and never to an error."""
    for name, control in widget.controls.items():
        pictures = {widget.picture.value}
        for value in [*ends(control), control.value]:
            widget.inputs[name].value = value
            assert "rc-error" not in widget.picture.value, widget.picture.value
            pictures.add(widget.picture.value)
        assert len(pictures) > 1, f"{control.label!r} changes nothing"


if __name__ == "mover":
    for thing in gc.get_objects():
        if type(thing) is ExplorerWidget:
            move_controls(thing)
