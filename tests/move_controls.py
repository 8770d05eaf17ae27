"""Run inside a notebook's kernel by the root conftest.py, after the last cell."""

import gc

from robocell.explorers.explorer import Choice, Player, Slider
from robocell.explorers.widget import ExplorerWidget


def ends(control):
    if isinstance(control, Slider):
        return [control.low, control.high]
    if isinstance(control, Choice):
        return control.options
    if isinstance(control, Player):
        return control.stops
    return [control.example]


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
