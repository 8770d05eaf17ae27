"""A Sphinx extension that sets the picture of the moving cell in motion.

A page includes it as a plain image, which is what other viewers show.
"""

import robocell as rc
from docutils import nodes
from robocell.explorers import animate
from sphinx.application import Sphinx

from .explorers import book_html

STILL = "moving_cell.png"
# The parts of chapter 1: a name, the two processing times and the six handling times.
PARTS = [
    rc.Part("A", 20, 70, 4, 4, 4, 4, 4, 4),
    rc.Part("B", 25, 15, 3, 6, 5, 6, 5, 3),
    rc.Part("C", 75, 30, 5, 3, 3, 8, 6, 4),
]
OPENING = 56  # a moment at which the robot waits and a machine is blocked
EARLY = 400  # before Sphinx notes which images to copy


def setup(app: Sphinx) -> dict[str, bool]:
    app.connect("doctree-read", _replace_still, priority=EARLY)
    return {"parallel_read_safe": True, "parallel_write_safe": True}


def _replace_still(app: Sphinx, doctree: nodes.document) -> None:
    for image in list(doctree.findall(nodes.image)):
        if image["uri"].endswith(STILL):
            schedule = rc.evaluate(rc.Cell(PARTS, delta=5), ["A", "B", "C"])
            film = book_html(animate(schedule, start=OPENING))
            html = f'<div class="cell rc-trailer" id="cell-trailer">{film}</div>'
            image.parent.replace_self(nodes.raw("", html, format="html"))
