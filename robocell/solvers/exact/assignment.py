"""The cheapest assignment, built up one row at a time (the Hungarian method)."""

from collections.abc import Sequence
from math import inf
from typing import NamedTuple

NOWHERE = -1  # the old column of a row that has no seat yet


class Link(NamedTuple):
    """One exchange in a chain: `row` moves from column `old` to column `new`."""

    row: int
    old: int
    new: int


class Assignment:
    """Gives each row a column, where column j has room for `room[j]` rows.

    Every column has a price, and every row sits where cost plus price is least.
    Once all columns are full, that proves that no assignment is cheaper.
    """

    def __init__(self, room: Sequence[int]) -> None:
        self.room = list(room)
        self.prices = [0.0] * len(room)
        self.rows: list[Sequence[float]] = []
        self.seated: list[dict[int, int]] = [{} for _ in room]  # row → its copies

    def copy(self) -> "Assignment":
        twin = Assignment(self.room)
        twin.prices = list(self.prices)
        twin.rows = list(self.rows)
        twin.seated = [dict(rows) for rows in self.seated]
        return twin

    def add(self, costs: Sequence[float], copies: int = 1) -> bool:
        """Seat `copies` of a new row. Return False if the costs forbid it."""
        self.rows.append(costs)
        while copies:
            chain, extra = self._cheapest_chain()
            if not chain:
                return False
            self._raise_prices(extra, chain[0].new)
            # As many copies move at once as every link of the chain allows.
            # The last link brings in the new row, which has no seat to leave.
            movable = [self.seated[link.old][link.row] for link in chain[:-1]]
            moved = min(copies, self.room[chain[0].new], *movable)
            for link in chain:
                self.seat(link.row, link.new, moved)
                if link.old != NOWHERE:
                    self.seat(link.row, link.old, -moved)
            copies -= moved
        return True

    def seat(self, row: int, column: int, copies: int) -> None:
        """Put copies of a row into a column, or take them out if negative."""
        self.room[column] -= copies
        now_there = self.seated[column].pop(row, 0) + copies
        if now_there:
            self.seated[column][row] = now_there

    def _cheapest_chain(self) -> tuple[list[Link], list[float]]:
        """Find exchanges that seat the newest row, and the `extra` of each column.

        The chain starts at a column that has room. It is empty if costs forbid all.
        """
        prices = self.prices
        columns = range(len(prices))
        unseen = sorted(columns, key=lambda j: self.room[j] == 0)  # room wins a tie
        # extra[j] is the least that it costs to push some row into column j, and
        # pushed[j] is that row with its old column. At first it is the newest row.
        extra = [cost + price for cost, price in zip(self.rows[-1], prices)]
        pushed = [(len(self.rows) - 1, NOWHERE)] * len(prices)
        while True:
            j = min(unseen, key=extra.__getitem__)  # the one with the least extra
            if extra[j] == inf:
                return [], extra
            if self.room[j]:
                break
            # Column j is full, so one of its rows would have to move on, to some k.
            unseen.remove(j)
            for row in self.seated[j]:
                costs = self.rows[row]
                # The push into j, less what this row gets back by leaving its seat.
                so_far = extra[j] - costs[j] - prices[j]
                for k in unseen:
                    if so_far + costs[k] + prices[k] < extra[k]:
                        extra[k] = so_far + costs[k] + prices[k]
                        pushed[k] = (row, j)
        return _chain_into(j, pushed), extra

    def _raise_prices(self, extra: list[float], with_room: int) -> None:
        """Columns cheaper than `with_room` get dearer, so no row regrets its seat."""
        for k in range(len(self.prices)):
            self.prices[k] += max(0, extra[with_room] - extra[k])


def _chain_into(column: int, pushed: list[tuple[int, int]]) -> list[Link]:
    """Follow the pushes backwards, from `column` to the row that had no seat."""
    chain = []
    while column != NOWHERE:
        row, old = pushed[column]
        chain.append(Link(row, old, new=column))
        column = old
    return chain


def assignment(costs: Sequence[Sequence[float]]) -> list[int] | None:
    """Return the column of each row, or None if infinite costs leave no assignment.

    >>> assignment([[inf, 1, 5], [2, inf, 3], [4, 9, inf]])
    [1, 2, 0]
    """
    cheapest = Assignment([1] * len(costs))
    for row in costs:
        if not cheapest.add(row):
            return None
    column_of = {row: j for j, rows in enumerate(cheapest.seated) for row in rows}
    return [column_of[row] for row in range(len(costs))]
