"""A generated class, whose answers come from the library and not from the marker."""

from itertools import permutations
from random import Random

import robocell as rc
from robocell import three_machines as three
from robocell.homework import sheet_1, sheet_2, sheet_3
from robocell.homework.handin import HandIn
from robocell.homework.names import plain_course, plain_id
from robocell.moves import M2, State, walk
from robocell.solvers.exact.assignment import assignment
from robocell.three_machines.cycles import M3, actions
from robocell.timing import s1_time, s2_time, s2_wait, step_time

COURSE = "OR 101, spring"
NEVER = 10**6


def drawn(number, student):
    seed = f"homework {number}\n{plain_course(COURSE)}\n{plain_id(student)}"
    return [sheet_1, sheet_2, sheet_3][number - 1].draw(Random(seed))


def right_answers(number, student):
    answers = [_first, _second, _third][number - 1](drawn(number, student))
    return {key: str(value) for key, value in answers.items()}


def hand_in(number, student, answers=None, course=COURSE, saved="2026-03-01"):
    answers = right_answers(number, student) if answers is None else answers
    return HandIn(course, student, number, saved, answers)


def write_class(folder, size, sheets=(1, 2, 3)):
    """Every third student slips in the first box. Return each one's expected totals."""
    folder.mkdir(exist_ok=True)
    totals = {}
    for k in range(size):
        student = f"s{1000 + k}"
        for number in sheets:
            answers = right_answers(number, student)
            if k % 3 == 0:
                answers[next(iter(answers))] += "+1"
            file = hand_in(number, student, answers)
            (folder / file.file_name).write_text(file.as_text())
        totals[student] = [20 - (k % 3 == 0)] * len(sheets)
    return totals


def _first(cell):
    step = cell["A"], cell["C"], cell.delta
    answers = {"s1": s1_time(*step), "wait": s2_wait(*step), "s2": s2_time(*step)}
    listed, best = rc.evaluate(cell, cell.names), rc.solve(cell)
    for i, j, move in listed.steps():
        answers[f"move {i.name}{j.name}"] = move
        answers[f"time {i.name}{j.name}"] = step_time(i, j, cell.delta)
    slower = (rc.evaluate(rc.Cell(cell.parts, d), cell.names) for d in range(200))
    slow = next(schedule for schedule in slower if "S2" not in schedule.moves)
    return answers | {
        "cycle": listed.cycle_time,
        "order": " ".join(best.order),
        "best": best.cycle_time,
        "delta": slow.cell.delta,
        "slow": slow.cycle_time,
    }


def _second(cell):
    names, parts, everyone = cell.names, cell.parts, range(5)
    c = [
        [NEVER if i is j else step_time(i, j, cell.delta) for j in parts] for i in parts
    ]

    def bound(banned=None):
        costs = [
            [NEVER if (i, j) == banned else c[i][j] for j in everyone] for i in everyone
        ]
        return sum(costs[i][j] for i, j in enumerate(assignment(costs)))

    after, lows, best = assignment(c), [*map(min, c)], rc.solve(cell)
    x, y = next((i, j) for i, j in enumerate(after) if after[j] == i)
    trader = min({*everyone} - {0, after[0], after[after[0]]})
    patch, tour = [*after], [0]
    patch[0], patch[trader] = after[trader], after[0]
    while len(tour) < 5:
        tour.append(patch[tour[-1]])
    patched = rc.evaluate(cell, [names[k] for k in tour])
    left = [min(c[i][j] - lows[i] for i in everyone) for j in everyone]
    return {
        "time AB": c[0][1],
        "time DC": c[3][2],
        "rows": sum(lows),
        "columns": sum(lows) + sum(left),
        "assignment": " ".join(names[i] + names[j] for i, j in enumerate(after)),
        "bound": bound(),
        "patched": " ".join(patched.order),
        "length": patched.cycle_time,
        "forward": bound((x, y)),
        "back": bound((y, x)),
        "order": " ".join(best.order),
        "best": best.cycle_time,
    }


def _third(data):
    x, y, delta, opening, beginnings = data

    def one_pass(t, u):
        """When each carry of 3021 ends, and when M3 is done."""
        state = State(M2, {M2: (x, t + x.b), M3: (x, u)}, t)
        events = [*walk(actions("3021"), state, [x], delta)]
        return [e.end for e in events if e.action.verb == "load"], state.machines[M3][1]

    (*_, tt), tu = one_pass(0, -NEVER)
    (*_, ut), uu = one_pass(-NEVER, 0)
    times = {
        move: three.mixed_cycle_time([x, y], delta, [opening, move])
        for move, states in three.MOVES.items()
        if states == (True, False)
    }
    move = min(times, key=times.get)
    events = next(three.mixed_schedule([x, y], delta, [opening, move]).walk()).events
    loaded = {e.action.station.name: e.end for e in events if e.action.verb == "load"}
    beaten = {
        loser
        for winner, loser in permutations(beginnings, 2)
        if all(w <= v for w, v in zip(beginnings[winner], beginnings[loser]))
    }
    return {
        **{f"carry {k}": end for k, end in zip("3021", one_pass(0, 0)[0])},
        **{"tt": tt, "ut": ut, "tu": tu, "uu": uu},
        "long run": three.cycle_time([x], delta, "3021"),
        "t": loaded["M2"],
        "u": max(loaded["M2"], loaded["M3"] + x.c),
        "move": move,
        "cycle": times[move],
        "survivors": " ".join(sorted({*beginnings} - beaten)),
    }
