"""What the homework's pages ask of Python. `robocell.homework` does the work."""

import base64
import io
import json
import zipfile
from dataclasses import asdict
from functools import lru_cache
from typing import Any

from robocell.homework.handin import HandIn, read_hand_in
from robocell.homework.marking import mark_class
from robocell.homework.names import plain_course, plain_id
from robocell.homework.pages import sheet_form
from robocell.homework.report import MARKS, marks_table, refusals, result_files
from robocell.homework.sheets import personal_sheet

# The page asks for the same sheet after every key that the student presses.
_sheet = lru_cache(maxsize=1)(personal_sheet)


def answer(request: str) -> str:
    """Do the `task` that a JSON object names, with its other keys as arguments."""
    arguments = json.loads(request)
    task = TASKS[arguments.pop("task")]
    try:
        return json.dumps(task(**arguments))
    except ValueError as error:
        return json.dumps({"error": str(error)})


def _open(sheet: int, course: str, student: str) -> dict[str, str]:
    """The form of a student's sheet, and the course and id in their plain spelling."""
    return {
        "form": sheet_form(_sheet(sheet, course, student)),
        "course": plain_course(course),
        "student": plain_id(student),
    }


def _read(
    sheet: int, course: str, student: str, answers: dict[str, str]
) -> dict[str, dict[str, str]]:
    """For each box that is filled in, how it was read, or why it could not be."""
    readings = {}
    faults = {}
    for box in _sheet(sheet, course, student).boxes:
        try:
            value = box.read(answers.get(box.key, ""))
            if value is not None:
                readings[box.key] = box.form.show(value)
        except ValueError as fault:
            faults[box.key] = str(fault)
    return {"readings": readings, "faults": faults}


def _save(**fields: Any) -> dict[str, str]:
    """The name and the text of the file to hand in."""
    hand_in = HandIn(**fields)
    return {"name": hand_in.file_name, "text": hand_in.as_text()}


def _load(content: str) -> dict[str, Any]:
    """The fields of a hand-in, from its file in base64."""
    return asdict(read_hand_in(base64.b64decode(content)))


def _mark(course: str, files: list[tuple[str, str | None]]) -> dict[str, Any]:
    """Mark a class. Each file is a name, and base64 or None if it could not be read."""
    unread = OSError(None, "the browser was refused")
    contents = [
        (name, unread if content is None else base64.b64decode(content))
        for name, content in files
    ]
    results = mark_class(contents, course)
    written = dict(result_files(results))
    return {
        "table": marks_table(results),
        "refused": refusals(results),
        "csv": base64.b64encode(written[MARKS]).decode(),
        "zip": base64.b64encode(_zipped(written)).decode(),
    }


def _zipped(files: dict[str, bytes]) -> bytes:
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w", zipfile.ZIP_DEFLATED) as archive:
        for path, content in files.items():
            archive.writestr(path, content)
    return packed.getvalue()


TASKS: dict[str, Any] = {
    "open": _open,
    "read": _read,
    "save": _save,
    "load": _load,
    "mark": _mark,
}
