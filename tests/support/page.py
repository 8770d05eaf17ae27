"""Drives the page's runner without a browser, as `notebook.js` does."""

import json

from page_python.runner import Runner


class Page:
    """Cells as `page_cells` lists them, with a student's edits."""

    def __init__(self, cells):
        self.cells = [cell for cell in cells if not cell.get("skipped")]
        self.edits, self.stopped, self.runner = {}, set(), Runner()
        self.started = []

    @classmethod
    def of(cls, *sources, exercises_from=None):
        """A chapter of plain cells, whose ids are their places."""
        first = len(sources) if exercises_from is None else exercises_from
        return cls(
            {
                "id": str(place),
                "kind": "visible" if place < first else "starter",
                "source": source,
                "exercise": None if place < first else f"exercise {place}",
            }
            for place, source in enumerate(sources)
        )

    def run(self, cell_id, code=None):
        """Return what the cell shows. Its outputs and the outcome are kept."""
        cell_id = str(cell_id)
        if code is not None:
            self.edits[cell_id] = code
        (cell,) = [each for each in self.cells if each["id"] == cell_id]
        above = [c for c in self._above(cell) if c["kind"] not in ("box", "check")]
        request = {"above": [*map(self._edited, above)], "cell": self._edited(cell)}
        if check := self._check(cell):
            request["check"] = {
                "above": [*map(self._original, self._above(check))],
                "cell": self._original(check),
                "functions": check["functions"],
            }
        posted = []
        self.outcome = self.runner.answer(json.dumps(request), posted.append)
        self.outputs = [*map(json.loads, posted)]
        self.started += [o["cell"] for o in self.outputs if o["kind"] == "started"]
        return "".join(o.get("text", "") for o in self.outputs if o["cell"] == cell_id)

    @property
    def troubles(self):
        return [t for output in self.outputs for t in output.get("troubles", [])]

    def _above(self, cell):
        own = cell["exercise"] if cell["kind"] == "solution" else "none"
        return [
            each
            for each in self.cells[: self.cells.index(cell)]
            if each["kind"] != "solution" or each["exercise"] == own
        ]

    def _check(self, cell):
        following = self.cells[self.cells.index(cell) + 1 :][:1]
        return next((each for each in following if each["kind"] == "check"), None)

    def _original(self, cell):
        return {
            "id": cell["id"],
            "source": cell["source"],
            "original": cell["source"],
            "aside": bool(cell["exercise"]),
            "checked": bool(self._check(cell)) or cell["kind"] == "check",
        }

    def _edited(self, cell):
        source = self.edits.get(cell["id"], cell["source"])
        stopped = cell["id"] in self.stopped
        return self._original(cell) | {"source": source, "stopped": stopped}
