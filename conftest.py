"""Adds to each notebook that nbval runs: its claims, its solutions, moved controls."""

from collections import defaultdict
from itertools import groupby
from pathlib import Path

from nbformat.v4 import new_code_cell
from nbval.plugin import IPyNbCell

from site_build.expansion import ADDED, expand

ROOT = Path(__file__).parent
MOVER = ROOT / "tests" / "support" / "move_controls.py"
MOVE_CONTROLS = f"import runpy; runpy.run_path({str(MOVER)!r}, run_name='mover');"


def pytest_collection_modifyitems(items):
    all_items = []
    for notebook, group in groupby(items, notebook_of):
        if notebook:
            all_items += with_additions(notebook, list(group))
        else:
            all_items += group
    items[:] = all_items


def notebook_of(item):
    """The notebook of which a test is a cell, or None for any other test."""
    return item.parent if isinstance(item, IPyNbCell) else None


def with_additions(notebook, items):
    """nbval's tests of a notebook's own cells, with one for each added cell."""
    own = {item.cell.id: item for item in items}
    for cell in cells_to_run(notebook):
        if cell.id in own:
            yield own[cell.id]
        else:
            yield IPyNbCell.from_parent(
                notebook,
                name=cell.id,
                cell_num=items[-1].cell_num + 1,
                cell=cell,
                options=defaultdict(bool, check=False),  # compare no outputs
            )


def cells_to_run(notebook):
    """The code that the build runs, and then a cell that moves every control."""
    cells = [cell for cell in expand(notebook.nb.cells) if cell.cell_type == "code"]
    cells[-1].id = "claims"  # it reports their faults, so its test is named for them
    cells.append(new_code_cell(MOVE_CONTROLS, id="controls"))
    # One test a cell is plenty, so neighbouring additions share one.
    joined = []
    for cell in cells:
        if joined and is_added(joined[-1]) and is_added(cell):
            joined[-1].source += f"\n{cell.source}"
        else:
            joined.append(cell)
    return joined


def is_added(cell):
    return cell.id.startswith(ADDED)
