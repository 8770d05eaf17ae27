"""Branch and bound: an assignment gives the bound, and its subtours the branches."""

from collections import Counter
from collections.abc import Iterator
from math import inf
from typing import NamedTuple

from ..clock import Rounds
from .assignment import Assignment
from .covers import Best, Cover, subtours


class Node(NamedTuple):
    """The tours that avoid some steps, with the cheapest cover that avoids them.

    Every tour is a cover, so none of them is shorter than this cover's length, `bound`.
    """

    bound: float
    cover: Cover
    assignment: Assignment
    types: list[int]  # the type that each row of the assignment stands for


def branch_and_bound(best: Best) -> Rounds:
    """Search depth first, the most promising branch first, until `best` is proven."""
    root = Assignment(best.counts)
    for costs, copies in zip(best.costs, best.counts):
        root.add(costs, copies)
        yield
    waiting = [_node(best, root, types=list(range(len(best.counts))))]
    while waiting:
        # Any shorter tour lies in a waiting node, so the least of their bounds holds.
        best.raise_bound(min(best.length, *(node.bound for node in waiting)))
        node = waiting.pop()
        if best.beats(node.bound):
            continue
        costly = best.offer(node.cover)
        yield
        if best.beats(node.bound):  # the patched cover may have closed the gap
            continue
        # Split on a group that was dear to join. The smallest has the fewest children.
        group = min(costly or subtours(node.cover), key=len)
        children = []
        for child in _children(best, node, set(group)):
            children.append(child)
            yield
        waiting += sorted(children, key=lambda child: child.bound, reverse=True)
    best.raise_bound(best.length)  # no node is left that could hold a shorter tour


def _children(best: Best, node: Node, group: set[int]) -> Iterator[Node]:
    """Split a node, so that each of its tours lies in a child and its cover in none.

    In the cover no step leaves the group, but in a tour some step must. In the k-th
    child, the k-th row of the group is the first whose step leaves it.
    """
    rest = node.assignment.copy()
    columns = {row: j for j in sorted(group) for row in rest.seated[j]}
    for row, column in columns.items():
        costs = rest.rows[row]
        must_leave = [inf if j in group else cost for j, cost in enumerate(costs)]
        must_stay = [cost if j in group else inf for j, cost in enumerate(costs)]
        child = rest.copy()
        child.seat(row, column, -1)  # one copy gets up, and returns as a new row
        if child.add(must_leave):
            yield _node(best, child, [*node.types, node.types[row]])
        rest.rows[row] = must_stay  # in all later children


def _node(best: Best, assignment: Assignment, types: list[int]) -> Node:
    """Read the cover off a finished assignment."""
    cover: Cover = Counter()
    for j, rows in enumerate(assignment.seated):
        for row, copies in rows.items():
            cover[types[row], j] += copies
    return Node(best.length_of(cover), cover, assignment, types)
