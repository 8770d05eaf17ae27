"""Finds the import statements that would fail in the page.

`page_cells.py` runs this file in a Python that has only the standard library. The
input is JSON: the `imports` to try, and the `folders` that hold the packages that the
site carries. The output gives, for each import that fails, the package that it lacks.
"""

import json
import sys
from importlib.machinery import ModuleSpec, PathFinder


class Carried:
    """An import hook that finds the site's packages, and none installed beside them."""

    def __init__(self, folders: dict[str, str]) -> None:
        self.folders = folders

    def find_spec(self, name: str, *_: object, **__: object) -> ModuleSpec | None:
        if name not in self.folders:
            return None
        return PathFinder.find_spec(name, [self.folders[name]])


def lacking_packages(imports: list[str]) -> dict[str, str]:
    lacking = {}
    for statement in imports:
        try:
            exec(statement, {})
        except ModuleNotFoundError as error:
            assert error.name
            lacking[statement] = error.name.partition(".")[0]
        except ImportError:
            pass  # the notebook itself will report it
    return lacking


if __name__ == "__main__":
    request = json.load(sys.stdin)
    sys.meta_path.append(Carried(request["folders"]))
    print(json.dumps(lacking_packages(request["imports"])))
