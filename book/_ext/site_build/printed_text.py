"""A Sphinx extension that keeps the lines that a cell prints whole.

The kernel sends printed text in pieces, which it cuts by the clock, even within a
line. MyST-NB ends each piece with a line break as it merges them, so on a busy
machine a page could get a break that the code never printed.
"""

from copy import copy

from myst_nb.core import render
from myst_nb.core.utils import coalesce_streams
from nbformat import NotebookNode as Output
from sphinx.application import Sphinx


def setup(app: Sphinx) -> dict[str, bool]:
    # MyST-NB has no event between running a notebook and merging its outputs.
    render.coalesce_streams = _join_then_merge
    return {"parallel_read_safe": True, "parallel_write_safe": True}


def _join_then_merge(outputs: list[Output]) -> list[Output]:
    """Join neighbouring pieces of one stream as they are, before MyST-NB sees them."""
    joined: list[Output] = []
    for output in outputs:
        if joined and _are_one_stream(joined[-1], output):
            joined[-1].text += output.text
        else:
            joined.append(copy(output))
    merged: list[Output] = coalesce_streams(joined)
    return merged


def _are_one_stream(first: Output, second: Output) -> bool:
    are_streams = first.output_type == second.output_type == "stream"
    return bool(are_streams and first.name == second.name)
