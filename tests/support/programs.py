"""Seeded rows of small cells, and what plain CPython prints for each cell."""

import subprocess
import sys
from random import Random

START = """\
import heapq, pickle, random
from dataclasses import dataclass
random.seed({seed})
a, b, c = [1], [2, 3], [4]
n, numbers, rng = 0, iter(range(1000)), random.Random({seed})
def step(): return n
@dataclass
class Box:
    items: list
box = Box(a)"""
# In these, X and Y stand for lists and K for a number.
CLOSURE = """\
def make(items):
    total = K
    def step():
        nonlocal total
        total += len(items)
        return total
    return step
step = make(X)"""
STATEMENTS = [
    "X = Y",
    "X = [K]",
    "X = [*Y[-3:], K]",
    "X += [K]",
    "X.append(next(numbers))",
    "heapq.heappush(X, K)",
    "def grow(items): items.append(K)\ngrow(X)",
    "for row in X, Y: row.insert(0, n)",
    "for k in []: X = None",
    "def step():\n    global n\n    n += K\n    return n",
    CLOSURE,
    "step = lambda: len(X)",
    "X.append(step())",
    "numbers = (k * n for k in range(K, 1000))",
    "X.append(random.randrange(100))",
    "rng.shuffle(X)",
    "box = Box(X)",
    "box.items.append(K)",
    "box = pickle.loads(pickle.dumps(box))",
    "Box.__repr__ = lambda self: f'K{self.items}'",
    "globals()['X'] = [n]",
    "exec('n = K')",
    "(X := [K]).reverse()",
    "try:\n    1 / (n % 2)\nexcept ZeroDivisionError:\n    X = [K]",
]
SHOW = "print(a, b, c, n, box, step(), next(numbers), rng.randrange(9), __name__)"
END_OF_CELL = "-- end of cell --\n"


def program(seed, length=8):
    """The code of `length` cells. All but the first change names and print them."""
    rng = Random(seed)

    def statement():
        text = rng.choice(STATEMENTS).replace("K", str(rng.randrange(9)))
        return text.replace("X", rng.choice("abc")).replace("Y", rng.choice("abc"))

    def cell():
        statements = [statement() for _ in range(rng.randint(1, 3))]
        return "\n".join([*statements, SHOW])

    return [START.format(seed=seed)] + [cell() for _ in range(length - 1)]


def printed_by_cpython(cells):
    """What each cell prints when all of them run as one script."""
    script = "".join(f"{cell}\nprint(end={END_OF_CELL!r})\n" for cell in cells)
    printed = subprocess.check_output([sys.executable, "-S", "-c", script], text=True)
    return printed.split(END_OF_CELL)[:-1]
