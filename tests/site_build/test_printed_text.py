"""A page shows what a cell printed, wherever the kernel cut it into pieces."""

import nbformat
import pytest
from docutils import nodes
from docutils.core import publish_doctree
from myst_nb.core import render
from myst_nb.docutils_ import Parser
from nbformat.v4 import new_code_cell, new_notebook, new_output

from site_build import printed_text

PRINTED = "a:  1\n\nb: 2\n"


@pytest.mark.parametrize("cut", range(1, len(PRINTED)))
def test_printed_text_is_shown_as_it_was_printed(cut, tmp_path, monkeypatch):
    # So that pytest undoes the extension's change afterwards.
    monkeypatch.setattr(render, "coalesce_streams", render.coalesce_streams)
    printed_text.setup(None)
    pieces = [PRINTED[:cut], PRINTED[cut:]]
    outputs = [new_output("stream", name="stdout", text=piece) for piece in pieces]
    notebook = new_notebook(cells=[new_code_cell("report()", outputs=outputs)])
    settings = {
        "nb_execution_mode": "off",
        "nb_merge_streams": True,
        "nb_output_folder": str(tmp_path),
    }
    page = publish_doctree(
        nbformat.writes(notebook), parser=Parser(), settings_overrides=settings
    )
    _code, shown = page.findall(nodes.literal_block)
    assert shown.astext().splitlines() == PRINTED.splitlines()
