"""The beginnings of cycles that a search holds, and which of them to keep."""

from typing import NamedTuple

Copies = tuple[int, ...]  # how many of each kind
Place = tuple[int | None, int]  # between two steps: the kinds on M3, if any, and on M2
State = tuple[Copies, Place, Place]  # the copies left, the place now, and at the start


class Path(NamedTuple):
    """The max-plus matrix of some steps, row by row, and each (kind on M2, move)."""

    clock: int
    clock_via_m3: int
    done: int
    done_via_m3: int
    steps: tuple[tuple[int, str], ...]


def keep(front: list[Path], path: Path) -> None:
    """Add a path unless another is as quick in all entries; drop those it beats."""
    a, b, c, d, _ = path
    for p, q, r, s, _ in front:
        if p <= a and q <= b and r <= c and s <= d:
            return
    front[:] = [m for m in front if m[0] < a or m[1] < b or m[2] < c or m[3] < d]
    front.append(path)


def without(copies: Copies, kind: int) -> Copies:
    return (*copies[:kind], copies[kind] - 1, *copies[kind + 1 :])
