"""Our one layout: a header, then a row for each part type."""

from dataclasses import dataclass, field

from ..grid import Rows, rows_below
from ..titles import Column

EXAMPLES = {  # by the number of machines
    2: "name,a,b\nBracket,20,70\nHub,60,15",
    3: "name,a,b,c\nBracket,20,70,5\nHub,60,15,40",
}


@dataclass(frozen=True)
class Layout:
    """A grid in our layout, and how a message can point at the user's own file.

    Attributes
    ----------
    rows, header
        The grid, and the number of its header.
    notes
        How the grid was rearranged.
    part_line, field_line
        What a part and a field each are in the file: a "row" or a "column".
    origins
        Where in the file an entry stood, by its row and place here, if it was moved.
    """

    rows: Rows
    header: int
    notes: list[str] = field(default_factory=list)
    part_line: str = "row"
    field_line: str = "column"
    origins: dict[tuple[int, int], str] = field(default_factory=dict)

    @property
    def titles(self) -> list[str]:
        return self.rows[self.header]

    @property
    def body(self) -> Rows:
        """The rows below the header, without any that rearranging has left empty."""
        below = rows_below(self.rows, self.header)
        return {number: row for number, row in below.items() if any(row)}

    def at(self, row: int, column: Column) -> str:
        """Where an entry stands in the file, as in "row 3, column 'a'"."""
        if (row, column.place) in self.origins:
            return self.origins[row, column.place]
        called = column.title or column.place + 1
        return f"{self.part_line} {row}, {self.field_line} {called!r}"


def title_with_unit(title: str, unit: str) -> str:
    return f"{title} ({unit})" if unit else title


def example_after(machines: int) -> str:
    """The end of an error about a table that fits no layout."""
    return f". A table like this is read:\n{EXAMPLES[machines]}"
