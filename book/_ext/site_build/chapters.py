"""A Sphinx extension that runs a chapter with its claims, and lists its code cells."""

import json
from pathlib import Path
from typing import Any

import nbformat
from docutils import nodes
from sphinx.application import Sphinx

from .chapter_format import expand, tasks
from .page_cells import page_cells

MARKED = ("visible", "starter", "solution")
SHOW_FOR_THE_PAGE = (
    '\n__import__("page_python.explorers").explorers.show_for_the_page()'
)


def setup(app: Sphinx) -> dict[str, bool]:
    app.connect("source-read", _expand)
    app.connect("doctree-read", _mark_cells)
    app.connect("html-page-context", _list_cells)
    app.connect("build-finished", _list_pages)
    return {"parallel_read_safe": False, "parallel_write_safe": True}


def _expand(app: Sphinx, page: str, source: list[str]) -> None:
    if not str(app.env.doc2path(page)).endswith(".ipynb"):
        return
    notebook: Any = nbformat.reads(source[0], 4)  # type: ignore[no-untyped-call]
    original, notebook.cells = notebook.cells, expand(notebook.cells)
    notebook.cells[0].source += SHOW_FOR_THE_PAGE
    for cell in notebook.cells:
        cell.metadata["id"] = cell.id
    scratch = {"id": f"scratch-{Path(page).name}", "kind": "scratch", "source": ""}
    app.env.temp_data["cells"] = [*page_cells(original), scratch]
    app.env.temp_data["tasks"] = tasks(original)
    source[0] = json.dumps(notebook)


def _mark_cells(app: Sphinx, doctree: nodes.document) -> None:
    cells = {cell["id"]: cell for cell in app.env.temp_data.get("cells", [])}
    # Sphinx keeps a page's metadata between builds, and drops it with the page.
    app.env.metadata[app.env.docname] |= {
        "cells": [*cells.values()],
        "tasks": app.env.temp_data.get("tasks", []),
    }
    for node in [*doctree.findall(nodes.container)]:
        if cell := cells.get(node.get("cell_metadata", {}).get("id")):
            node["ids"].append(f"cell-{cell['id']}")
            node["classes"] += ["rc-checked"] * ("checked" in node["cell_metadata"])
            if cell["kind"] in MARKED and cell["skipped"]:
                needs = " and ".join(cell["lacks"]) or "more than the page has"
                words = f"Runs in Jupyter: it needs {needs}."
                note = f'<p class="rc-jupyter">{words}</p>'
                node[0].append(nodes.raw("", note, format="html"))


def _list_cells(
    app: Sphinx, page: str, template: str, context: dict[str, Any], doctree: Any
) -> None:
    if cells := app.env.metadata.get(page, {}).get("cells"):
        listed = json.dumps(cells).replace("<", "\\u003c")
        app.add_js_file(None, body=listed, type="application/json", id="rc-cells")


def _list_pages(app: Sphinx, error: Exception | None) -> None:
    """Write what each page asks for, and the ids under which it keeps work."""
    if error is not None or app.builder.format != "html":
        return
    asked, ids = {}, {}
    for page, data in sorted(app.env.metadata.items()):
        if data.get("tasks"):
            asked[page] = data["tasks"]
        if data.get("cells"):
            ids[page] = [*(cell["id"] for cell in data["cells"]), *data["tasks"]]
    Path(app.outdir, "_static", "tasks.json").write_text(json.dumps(asked))
    Path(app.outdir, "_static", "cells.json").write_text(json.dumps(ids))
