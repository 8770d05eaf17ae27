"""Offers the files that a cell has written to its folder."""

import base64
from pathlib import Path
from typing import NamedTuple

from .outputs import Send

MAX_FILES = 20
MAX_BYTES = 20_000_000


class Stamp(NamedTuple):
    """What changes when a file is written."""

    written_at: int
    size: int


def stamps(folder: Path) -> dict[Path, Stamp]:
    """The stamp of each file in `folder`."""
    found = {}
    for path in folder.rglob("*"):
        if path.is_file() and "__pycache__" not in path.parts:
            status = path.stat()
            found[path] = Stamp(status.st_mtime_ns, status.st_size)
    return found


def offer_written(folder: Path, before: dict[Path, Stamp], send: Send) -> None:
    """Send each file that is new, or has changed since the stamps `before`."""
    now = stamps(folder)
    written = sorted(path for path in now if now[path] != before.get(path))
    for path in written[:MAX_FILES]:
        name = path.relative_to(folder).as_posix()
        if path.stat().st_size > MAX_BYTES:
            send(kind="note", text=f"{name} is over 20 MB, so it is not offered.")
        else:
            content = base64.b64encode(path.read_bytes()).decode()
            send(kind="file", text=name, content=content)
    if len(written) > MAX_FILES:
        send(kind="note", text=f"Only {MAX_FILES} of {len(written)} files are offered.")
