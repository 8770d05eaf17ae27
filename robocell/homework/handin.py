"""The file that a student hands in: who, which sheet, and the answers as typed."""

import json
from dataclasses import asdict, dataclass
from typing import Any

from ..drawing.markup import shorten
from .names import for_file_name, plain_course, plain_id
from .sheets import SHEETS

FORMAT = "robocell-homework"
VERSION = 1
MAX_BYTES = 100_000
ZIP_START = b"PK\x03\x04"  # the first bytes of a .zip, and so of a .docx or .xlsx


@dataclass(frozen=True)
class HandIn:
    """`saved` is the time by the student's clock, in UTC: "2026-03-01T09:30:00Z"."""

    course: str
    student: str
    sheet: int
    saved: str
    answers: dict[str, str]

    @property
    def file_name(self) -> str:
        return f"homework{self.sheet}-{for_file_name(plain_id(self.student))}.json"

    def as_text(self) -> str:
        file = {"format": FORMAT, "version": VERSION, **asdict(self)}
        return json.dumps(file, indent=1) + "\n"


def read_hand_in(content: bytes) -> HandIn:
    """Read a file, or raise `ValueError` with the cause. Other keys are ignored."""
    file = _read_json(content)
    version = file.get("version")
    if type(version) is int and version > VERSION:
        newer = shorten(str(version), 10)
        raise ValueError(f"it has format version {newer}, from a newer book")
    # Types are compared exactly, because isinstance takes True for an int.
    kinds = {"course": str, "student": str, "sheet": int, "saved": str, "answers": dict}
    for key, kind in {"version": int, **kinds}.items():
        if type(file.get(key)) is not kind:
            raise ValueError(
                f"it is damaged: its “{key}” is missing or of the wrong kind"
            )
    if version != VERSION or file["sheet"] not in SHEETS:
        raise ValueError("it is damaged: no book has its version or its sheet")
    if not all(isinstance(typed, str) for typed in file["answers"].values()):
        raise ValueError("it is damaged: an answer is not text")
    plain_course(file["course"])  # these two raise the error for a bad name
    plain_id(file["student"])
    return HandIn(**{key: file[key] for key in kinds})


def _read_json(content: bytes) -> dict[str, Any]:
    """Return the JSON object of a hand-in, or say what else the file seems to be."""
    if content.startswith(ZIP_START):
        raise ValueError("it is an archive or an office document; unpack a .zip first")
    if len(content) > MAX_BYTES:
        raise ValueError(
            f"it is larger than {MAX_BYTES // 1000} kB, which no hand-in is"
        )
    try:
        file = json.loads(content)
    except (ValueError, RecursionError):
        raise ValueError("it is damaged, or is not a hand-in") from None
    kind = file.get("format") if isinstance(file, dict) else None
    if kind == "robocell-work":
        raise ValueError(
            "it is saved work; a hand-in is saved at the foot of its sheet"
        )
    if kind != FORMAT:
        raise ValueError("it is not a hand-in")
    return dict(file)
