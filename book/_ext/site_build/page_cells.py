"""The code cells of a page, and which of them the page's Python can run."""

import ast
import json
import subprocess
import sys
from collections.abc import Sequence
from importlib.util import find_spec
from pathlib import Path
from typing import Any

from nbformat import NotebookNode as Cell

from page_python.packages import ON_DEMAND

from .chapter_format import expand, kind

SKIP = "skip-in-page"
TITLES = {"numpy": "NumPy", "scipy": "SciPy", "matplotlib": "Matplotlib"}
PROBE = """
import json, sys
from importlib.machinery import PathFinder

imports, folders = json.load(sys.stdin)

class Carried:
    def find_spec(name, path=None, target=None):
        return PathFinder.find_spec(name, [folders[name]]) if name in folders else None

sys.meta_path.append(Carried)
lacking = {}
for line in imports:
    try:
        exec(line, {})
    except ModuleNotFoundError as error:
        lacking[line] = error.name.partition(".")[0]
    except ImportError:
        pass  # the notebook itself will report it
print(json.dumps(lacking))
"""


def page_cells(chapter: Sequence[Cell]) -> list[dict[str, Any]]:
    """Describe each code cell of a chapter, and of its solutions, for `cells.js`.

    A cell is `skipped` if it has that tag or imports what the page `lacks`.
    """
    code = [
        cell
        for cell in expand(chapter)
        if cell.cell_type == "code" and kind(cell) != "unseen"
    ]
    imports = {cell.id: _imports(cell.source) for cell in code}
    lacking = _lacking(set().union(*imports.values()))
    exercises = _exercises(chapter)
    listed = []
    for before, cell in zip([None, *code], code):
        packages = {lacking[line] for line in imports[cell.id] if line in lacking}
        entry = {
            "id": cell.id,
            "kind": kind(cell),
            "source": cell.source,
            "exercise": cell.metadata.get("exercise") or exercises.get(cell.id),
            "lacks": sorted(TITLES.get(name, name) for name in packages),
            "skipped": bool(packages) or SKIP in cell.metadata.get("tags", []),
        }
        if before and kind(cell) == "check":
            entry["functions"] = _judged_functions(before.source, cell.source)
        listed.append(entry)
    return listed


def package_folder(name: str) -> Path:
    spec = find_spec(name)
    if spec is None or spec.origin is None:
        raise ModuleNotFoundError(f"the site needs the package {name}")
    return Path(spec.origin).parent


def _exercises(chapter: Sequence[Cell]) -> dict[str, str | None]:
    """For each cell, the id of the exercise that it stands in."""
    exercises, current = {}, None
    for cell in chapter:
        if kind(cell) == "exercise":
            current = cell.id
        elif kind(cell) == "solution":
            current = None
        exercises[cell.id] = current
    return exercises


def _judged_functions(starter: str, check: str) -> list[str]:
    """The functions that the book's starter defines and its check names."""
    named = {n.id for n in ast.walk(ast.parse(check)) if isinstance(n, ast.Name)}
    defined = [
        n.name for n in ast.parse(starter).body if isinstance(n, ast.FunctionDef)
    ]
    return [name for name in defined if name in named]


def _imports(source: str) -> set[str]:
    nodes = ast.walk(ast.parse(source))
    return {ast.unparse(n) for n in nodes if isinstance(n, ast.Import | ast.ImportFrom)}


def _lacking(imports: set[str]) -> dict[str, str]:
    """Try each import in a Python that has only what the page has."""
    carried = ["robocell", *(name for names in ON_DEMAND.values() for name in names)]
    folders = {name: str(package_folder(name).parent) for name in carried}
    reply = subprocess.check_output(
        [sys.executable, "-I", "-S", "-c", PROBE],
        input=json.dumps([sorted(imports), folders]),
        text=True,
    )
    lacking: dict[str, str] = json.loads(reply)
    return lacking
