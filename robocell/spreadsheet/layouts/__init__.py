"""Bringing a grid to our one layout: a header, then a row for each part type.

These are the other layouts that are read. A slash stands for a new row.

    long_form   a row for each job and machine   job,machine,time / Hub,1,60 / Hub,2,15
    turned      a row for each machine           Job,Hub,Pin / M1,60,20 / M2,15,70
    headers     a header of two rows             Job,Time, / ,M1,M2 / Hub,60,15
    paired      a machine beside each time       Job,M1,T1,M2,T2 / Hub,1,60,2,15

`doubts` refuses a table that has our layout only by chance, such as a matrix of
changeovers. `layout` defines the result.
"""

from ..grid import Rows
from .doubts import check_rows_are_parts
from .headers import with_one_header
from .layout import Layout
from .long_form import from_long_form
from .paired import with_times_for_machines
from .turned import from_machine_rows


def arrange(rows: Rows, machines: int) -> Layout:
    """Return the table in our layout. Raise ValueError if it could mean two things."""
    if not rows:
        raise ValueError("no header found: the table is empty")
    layout = from_long_form(rows) or from_machine_rows(rows, machines)
    if layout:
        return layout
    layout = with_times_for_machines(with_one_header(rows))
    check_rows_are_parts(layout, machines)
    return layout
