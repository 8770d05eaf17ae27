"""Ready-made cells: the paper's eight, random ones, and the book's tables."""

import csv
from pathlib import Path
from random import Random

from .model import HANDLING, MAX_PARTS, TIMES, Cell, Part, checked_count

PACKAGE = Path(__file__).parent
# A wheel carries the book inside the package; a checkout has it next door.
BOOK = PACKAGE / "book" if (PACKAGE / "book").is_dir() else PACKAGE.parent / "book"


def data_file(name: str) -> Path:
    """Return the path of a table that comes with the book, such as "gearbox.csv"."""
    files = {path.name: path for path in sorted(BOOK.glob("data/*"))}
    if name not in files:
        raise ValueError(f"the book's files are {', '.join(files)}, got {name!r}")
    return files[name]


def paper_cell(size: int) -> Cell:
    """Return the cell with `size` parts (3 to 10) from the paper's Tables 5–7.

    Examples
    --------
    >>> cell = paper_cell(3)
    >>> cell.names, cell.delta
    (('P1', 'P2', 'P3'), 60)
    """
    table = (PACKAGE / "data" / "paper_cells.csv").read_text("utf-8")
    rows = [row for row in csv.DictReader(table.split()) if int(row["size"]) == size]
    if not rows:
        raise ValueError(f"the paper's cells have 3 to 10 parts, got size {size!r}")
    parts = []
    for row in rows:
        times = {field: int(row[field]) for field in TIMES}
        parts.append(Part(row["name"], **times))
    return Cell(parts, delta=int(rows[0]["delta"]))


def random_cell(size: int, seed: int | None = None) -> Cell:
    """Draw `size` parts with whole times, uniformly from the paper's ranges.

    The ranges are 1–100 for `a`, 1–200 for `b`, 1–41 for each handling time and
    1–101 for δ. The same seed gives the same cell.

    Examples
    --------
    >>> random_cell(50, seed=1) == random_cell(50, seed=1)
    True
    """
    if checked_count(size, "size") > MAX_PARTS:
        raise ValueError(f"size must be at most {MAX_PARTS:,}, got {size:,}")
    # A seed must always give the same cell, so the order of the draws is fixed.
    rng = seeded(seed)
    delta = rng.randint(1, 101)
    parts = [
        Part(
            f"P{number}",
            a=rng.randint(1, 100),
            b=rng.randint(1, 200),
            **{field: rng.randint(1, 41) for field in HANDLING},
        )
        for number in range(1, size + 1)
    ]
    return Cell(parts, delta)


def seeded(seed: int | None) -> Random:
    """Return a generator of its own, so that Python's shared one is left alone."""
    if seed is None:
        return Random()
    if not hasattr(seed, "__index__"):  # which NumPy's whole numbers have too
        raise ValueError(f"seed must be a whole number or None, got {seed!r}")
    return Random(int(seed))
