"""A Sphinx extension that runs a chapter with its claims, and lists its code cells."""

import json
from pathlib import Path
from typing import Any

import nbformat
from docutils import nodes
from sphinx.application import Sphinx

from .chapter_format import tasks
from .expansion import expand
from .page_cells import page_cells

# The kinds of cell whose code is in view, and so get a note if the page skips them.
CODE_IN_VIEW = ("visible", "starter", "solution")
# Joins `expansion.SET_UP`, and has an underscore for the same reason. nbval goes
# without it, because it tests the explorers as ipywidgets.
SHOW_FOR_THE_PAGE = """
from site_build.explorers import show_for_the_page as _show_for_the_page
_show_for_the_page()"""


def setup(app: Sphinx) -> dict[str, bool]:
    app.connect("source-read", _expand)
    app.connect("doctree-read", _keep_lists)
    app.connect("doctree-read", _mark_cells)
    app.connect("html-page-context", _list_cells)
    app.connect("build-finished", _list_pages)
    return {"parallel_read_safe": False, "parallel_write_safe": True}


def _expand(app: Sphinx, page: str, source: list[str]) -> None:
    """Put the expanded notebook in the place of a chapter, which is `source[0]`."""
    if not str(app.env.doc2path(page)).endswith(".ipynb"):
        return
    notebook = nbformat.reads(source[0], as_version=4)  # type: ignore[no-untyped-call]
    original = notebook.cells
    notebook.cells = expand(original)
    notebook.cells[0].source += SHOW_FOR_THE_PAGE
    for cell in notebook.cells:
        cell.metadata["id"] = cell.id  # for `_mark_cells`, which sees only the metadata
    scratch = {"id": f"scratch-{Path(page).name}", "kind": "scratch", "source": ""}
    app.env.temp_data["cells"] = [*page_cells(original), scratch]
    app.env.temp_data["tasks"] = tasks(original)
    source[0] = json.dumps(notebook)


def _keep_lists(app: Sphinx, doctree: nodes.document) -> None:
    """Put what `_expand` listed into the page's metadata, which outlasts the build."""
    metadata = app.env.metadata[app.env.docname]
    metadata["cells"] = app.env.temp_data.get("cells", [])
    metadata["tasks"] = app.env.temp_data.get("tasks", [])


def _mark_cells(app: Sphinx, doctree: nodes.document) -> None:
    """Mark each container of the page that holds one of the listed code cells."""
    cells = {cell["id"]: cell for cell in app.env.temp_data.get("cells", [])}
    for container in list(doctree.findall(nodes.container)):
        cell_id = container.get("cell_metadata", {}).get("id")
        if cell_id in cells:
            _mark_cell(container, cells[cell_id])


def _mark_cell(container: nodes.container, cell: dict[str, Any]) -> None:
    """Add the id and class that the scripts look for, and a note if it is skipped."""
    container["ids"].append(f"cell-{cell['id']}")
    if "checked" in container["cell_metadata"]:  # a starter that has a check
        container["classes"].append("rc-checked")
    if cell["kind"] in CODE_IN_VIEW and cell["skipped"]:
        cell_input = container[0]
        cell_input.append(_jupyter_note(cell["lacks"]))


def _jupyter_note(lacking: list[str]) -> nodes.raw:
    needs = " and ".join(lacking) or "more than the page has"
    note = f'<p class="rc-jupyter">Runs in Jupyter: it needs {needs}.</p>'
    return nodes.raw("", note, format="html")


def _list_cells(
    app: Sphinx, page: str, template: str, context: dict[str, Any], doctree: Any
) -> None:
    """Put the list of a chapter's cells into its page, as JSON."""
    if cells := app.env.metadata.get(page, {}).get("cells"):
        # With < escaped, no cell's code can end the <script> that holds the list.
        listed = json.dumps(cells).replace("<", "\\u003c")
        app.add_js_file(None, body=listed, type="application/json", id="rc-cells")


def _list_pages(app: Sphinx, error: Exception | None) -> None:
    """Write what each page asks for, and the ids under which it keeps work."""
    if error is not None or app.builder.format != "html":
        return
    asked = {}
    ids = {}
    for page, data in sorted(app.env.metadata.items()):
        if data.get("tasks"):
            asked[page] = data["tasks"]
        if data.get("cells"):
            ids[page] = [cell["id"] for cell in data["cells"]] + list(data["tasks"])
    Path(app.outdir, "_static", "tasks.json").write_text(json.dumps(asked))
    Path(app.outdir, "_static", "cells.json").write_text(json.dumps(ids))
