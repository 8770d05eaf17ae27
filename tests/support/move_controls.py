"""Run inside a notebook's kernel by the root conftest.py, after the last cell."""

import gc

from robocell.explorers.explorer import Choice, Player, Slider
from robocell.explorers.handles import Clicks, Rail, Tiles
from robocell.explorers.widget import ExplorerWidget


def ends(control):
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
        return [*rail_ends(control)]
    return [control.example]


def rail_ends(rail):
    """Each station in turn, as far to each side as it can go."""
    places = [rail.low - rail.step, *rail.places.values(), rail.high + rail.step]
    for k, station in enumerate(rail.places, start=1):
        if station not in rail.fixed:
            for end in places[k - 1] + rail.step, places[k + 1] - rail.step:
                yield " ".join(map(str, [*places[1:k], end, *places[k + 1 : -1]]))


def move_controls(widget):
    for name, control in widget.explorer.controls.items():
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
