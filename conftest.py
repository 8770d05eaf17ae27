"""Adds to each notebook that nbval runs: its claims, its solutions, moved controls."""

from itertools import groupby
from pathlib import Path

from nbformat.v4 import new_code_cell
from nbval.plugin import IPyNbCell

from site_build.chapter_format import expand

ROOT = Path(__file__).parent
MOVER = ROOT / "tests" / "support" / "move_controls.py"


def pytest_collection_modifyitems(items):
    groups = groupby(items, lambda item: isinstance(item, IPyNbCell) and item.parent)
    items[:] = [
        item
        for notebook, group in groups
        for item in (with_additions(notebook, [*group]) if notebook else group)
    ]


def with_additions(notebook, items):
    own = {item.cell.id: item for item in items}
    move = f"import runpy; runpy.run_path({str(MOVER)!r}, run_name='mover');"
    cells = [cell for cell in expand(notebook.nb.cells) if cell.cell_type == "code"]
    cells[-1].id = "claims"
    # One test a cell is plenty, so neighbouring additions share one.
    runs = groupby(
        [*cells, new_code_cell(move, id="controls")],
        lambda cell: cell.id.startswith("added-") or cell.id,
    )
    for _, run in runs:
        first, *rest = run
        first.source += "".join(f"\n{cell.source}" for cell in rest)
        yield own.get(first.id) or IPyNbCell.from_parent(
            notebook,
            name=first.id,
            cell_num=items[-1].cell_num + 1,
            cell=first,
            options=type(items[0].options)(bool, check=False),
        )
