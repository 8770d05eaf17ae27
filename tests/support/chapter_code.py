"""Runs a chapter that holds a model of its own, so that tests can call its code."""

import json
from pathlib import Path

ROOT = Path(__file__).parents[2]
# The paper's optimal cycle time for each number of parts, to which a chapter's own
# model must come down when its addition has no effect.
TABLE_1 = {3: 1838, 4: 3203, 5: 2030, 6: 4081, 7: 5292, 8: 6722, 9: 7320, 10: 8018}


def chapter_names(notebook, last_cell):
    """The names that the chapter's code has defined by the end of `last_cell`."""
    names = {}
    for cell_id, code in _code_cells(notebook).items():
        exec(code, names)
        if cell_id == last_cell:
            return names
    raise ValueError(f"{notebook} has no cell {last_cell!r}")


def names_of_cells(notebook, cell_ids):
    """The names that just these cells define, when they run in this order."""
    cells = _code_cells(notebook)
    names = {}
    for cell_id in cell_ids:
        exec(cells[cell_id], names)
    return names


def known_optima(name):
    """The cases in a file of tests/data, which has one on each line."""
    lines = (ROOT / "tests" / "data" / name).read_text("utf-8").splitlines()
    return [json.loads(line) for line in lines]


def _code_cells(notebook):
    cells = json.loads((ROOT / "book" / notebook).read_bytes())["cells"]
    return {
        cell["id"]: "".join(cell["source"])
        for cell in cells
        if cell["cell_type"] == "code"
    }
