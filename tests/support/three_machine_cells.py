"""Seeded cells of three machines, named for the speed of their robot."""

from random import Random

from robocell.three_machines import Part

# The range of δ, the longest a, b and c, and the range of each handling time.
FAMILIES = {
    "slow": ((1, 101), (100, 200, 150), (1, 41)),
    "medium": ((5, 12), (120, 120, 120), (0, 8)),
    "fast": ((1, 3), (100, 100, 100), (0, 5)),
}


def random_cell(family, size, seed):
    rng, (travel, longest, handling) = Random(seed), FAMILIES[family]
    delta, ranges = rng.randint(*travel), [(1, x) for x in longest] + [handling] * 8
    times = ([rng.randint(*span) for span in ranges] for _ in range(size))
    return [Part(f"P{k}", *own) for k, own in enumerate(times, start=1)], delta


def odd_cell(size, seed):
    """Each kind of time has a scale of its own, often zero, so any may dominate."""
    rng = Random(seed)
    highs = [rng.choice([0, 20, 90, 90]) for _ in range(3)]
    highs += [rng.choice([0, 0, 4, 30]) for _ in range(8)]
    times = ([rng.randint(0, high) for high in highs] for _ in range(size))
    parts = [Part(f"P{k}", *own) for k, own in enumerate(times)]
    return parts, rng.choice([0, 1, 2, 5, 12])
