"""Three machines run by brute force, which knows nothing of the library's moves."""

from fractions import Fraction
from itertools import permutations, product

from robocell.three_machines import MOVES


def programmes(size):
    """Every feasible cycle of unloadings, as (machines full at its start, stations)."""

    def extend(full, done, start):
        if len(done) == 4 * size and done[-1] == 1 and full == start:
            yield start, done
        for k in range(4):
            if done.count(k) < size and k in {0, *full} and k + 1 not in full:
                yield from extend((full | {k + 1}) - {k, 4}, (*done, k), start)

    return [found for start in ({2}, {2, 3}) for found in extend(start, (), start)]


def simulate(parts, delta, full, stations):
    """The long-run time of a set, from running until the cell repeats itself."""
    machines = {m: (parts[2 - m], 0) for m in full}
    now, place, seen = 0, 2, {}
    while True:
        state = tuple(max(machines[m][1] - now, 0) for m in sorted(full))
        if state in seen:
            sets, then = seen[state]
            return Fraction(now - then, len(seen) - sets)
        seen[state], entering = (len(seen), now), iter([*parts[1:], parts[0]])
        for k in stations:
            p, done = machines.pop(k) if k else (next(entering), 0)
            now = max(now + abs(place - k) * delta, done) + delta
            now += [p.pick, p.unload1, p.unload2, p.unload3][k]
            now += [p.load1, p.load2, p.load3, p.drop][k]
            place, machines[k + 1] = k + 1, (p, now + [p.a, p.b, p.c, 0][k])


def as_moves(stations):
    return [f"{move}1" for move in "".join(map(str, stations)).split("1")[:-1]]


def fitting(size):
    def fits(moves):
        return all(MOVES[moves[k - 1]][1] == MOVES[moves[k]][0] for k in range(size))

    return [*filter(fits, product(MOVES, repeat=size))]


PROGRAMMES = {size: programmes(size) for size in (1, 2, 3, 4)}


def shortest(parts, delta):
    orders = {(parts[0], *rest) for rest in permutations(parts[1:])}
    runs = product(orders, PROGRAMMES[len(parts)])
    return min(simulate(order, delta, *programme) for order, programme in runs)
