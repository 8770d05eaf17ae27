"""Gilmore and Gomory's tour, which is shortest when a step costs max(A_j, B_i)."""

from collections.abc import Sequence

from .covers import subtours


def gilmore_gomory(a_times: Sequence[float], b_times: Sequence[float]) -> list[int]:
    """Return the successor of each part in the shortest tour, in O(n log n)."""
    parts = range(len(a_times))
    # The cheapest cover lets the k-th smallest A follow the k-th smallest B.
    # Its step k leads from part tails[k] to part heads[k], and costs max(a[k], b[k]).
    tails = sorted(parts, key=lambda i: b_times[i])
    heads = sorted(parts, key=lambda j: a_times[j])
    a = sorted(a_times)
    b = sorted(b_times)

    # Swapping the successors of neighbours k and k + 1 costs the gap between them.
    gaps = [max(0, min(a[k + 1], b[k + 1]) - max(a[k], b[k])) for k in parts[:-1]]
    swaps = _joining_swaps(tails, heads, gaps)

    # Swaps k and k + 1 share a step, so one can make the other cost more than its gap.
    # Gilmore and Gomory prove that this never happens in the following sequence.
    where_a_is_longer = [k for k in swaps if a[k] >= b[k]]
    where_b_is_longer = [k for k in swaps if a[k] < b[k]]
    for k in sorted(where_a_is_longer, reverse=True) + sorted(where_b_is_longer):
        heads[k], heads[k + 1] = heads[k + 1], heads[k]
    successor = dict(zip(tails, heads))
    return [successor[i] for i in parts]


def _joining_swaps(tails: list[int], heads: list[int], gaps: list[float]) -> list[int]:
    """Choose the cheapest swaps that join all subtours: a minimum spanning tree.

    Swap k is between steps k and k + 1. It is taken if they are still apart.
    """
    subtour_of = {i: group for group in subtours(zip(tails, heads)) for i in group}
    swaps = []
    for k in sorted(range(len(gaps)), key=lambda k: gaps[k]):
        one = subtour_of[tails[k]]
        other = subtour_of[tails[k + 1]]
        if one is other:
            continue
        swaps.append(k)
        # Moving the smaller into the larger keeps the work within O(n log n).
        smaller, larger = sorted((one, other), key=len)
        larger.extend(smaller)
        for i in smaller:
            subtour_of[i] = larger
    return swaps
