"""Runs a chapter that holds a model of its own, so that tests can call its code."""

import json
from pathlib import Path

ROOT = Path(__file__).parents[2]


def chapter_names(notebook, last_cell):
    """The names that the chapter's code has defined by the end of `last_cell`."""
    names = {}
    for cell in json.loads((ROOT / "book" / notebook).read_bytes())["cells"]:
        if cell["cell_type"] == "code":
            exec("".join(cell["source"]), names)
        if cell["id"] == last_cell:
            return names
    raise ValueError(f"{notebook} has no cell {last_cell!r}")


def known_optima(name):
    lines = (ROOT / "tests" / "data" / name).read_text("utf-8").splitlines()
    return [json.loads(line) for line in lines]
