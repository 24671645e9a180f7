"""The pieces of local search. Each depends on its goal and seed alone, and ends after a count of steps.

Annealing alternates two stages: list some z that the matrix violates, then change entries until it violates
none of those listed so far. The matrix is kept invariant under a random pair of row and column permutations
of one order m, so cyclic and quasi-cyclic codes are among those tried. Violations then come m at a time, and
a matrix with none is about as likely as an unstructured one with m times fewer to avoid. A goal that
names a structure has its diagonals kept constant instead.
"""

import hashlib
from collections import defaultdict
from dataclasses import replace
from itertools import product
from typing import Any

import numpy as np

from sigcodes.exact.code import Code
from sigcodes.proofs.codes.search.annealing import add_to_pool, empty_pool, random_entry, repair
from sigcodes.proofs.codes.search.bits import random_below
from sigcodes.proofs.codes.search.exchange import exchange_columns
from sigcodes.proofs.codes.search.goal import STEPS_IN_A_PIECE, PieceResult, Target, Task
from sigcodes.proofs.codes.search.violations import find_violations, steps_to_clear
from sigcodes.proofs.runtime import Settings

Place = tuple[int, int]  # A row and a user.

# A stored seed gives its code only with these numbers.
_STEPS_TO_SET_UP = 300_000  # What a fresh start is charged, beside the steps that a kernel counts.
_STEPS_TO_ASK = 10_000  # Likewise for each listing of violations.
_POOL_SIZE = 1024
_VIOLATIONS_AT_ONCE = 16
_LARGEST_ALPHABET = 512  # With 64 users, an entry of Mz still fits in 16 bits.
_MOST_USERS_TO_LIST = 24  # Each half then has 3^12 sums.
_ENGINE_SECONDS = 2.0
_ENGINE_STEPS = STEPS_IN_A_PIECE // 16


def exchange_piece(task: Task) -> PieceResult:
    goal, state = Target.of(task), _generator(task["seed"])
    steps = 0
    while steps < STEPS_IN_A_PIECE:
        found, matrix, spent = exchange_columns(goal.n, goal.k, goal.q, STEPS_IN_A_PIECE, state)
        steps += _STEPS_TO_SET_UP + spent
        if found and not len(find_violations(matrix, 1, goal.q, 1)[0]):
            return {"rows": matrix.tolist()}
    return {}


def anneal_piece(task: Task) -> PieceResult:
    goal, state = Target.of(task), _generator(task["seed"])
    goal = replace(goal, q=min(goal.q, _LARGEST_ALPHABET))
    steps = 0
    while steps < STEPS_IN_A_PIECE:
        rows, spent = _anneal_one_symmetry(goal, state)
        if rows is not None:
            return {"rows": rows}
        steps += spent
    return {}


def _generator(seed: int) -> Any:
    digest = hashlib.sha256(hex(seed).encode()).digest()
    return np.array([int.from_bytes(digest[:8], "big", signed=True)], np.int64)


def _anneal_one_symmetry(goal: Target, state: Any) -> tuple[list[list[int]] | None, int]:
    matrix, orbits = _constant_on(_tied_cells(goal, state), goal, state)
    pool, size, coldness = empty_pool(goal.k, goal.n, _POOL_SIZE), 0, 1 + random_below(state, 4)
    steps, repaired = _STEPS_TO_SET_UP, True
    while repaired and steps < STEPS_IN_A_PIECE // 3:
        violations, spent = _violations(goal, matrix, state)
        if violations is None:
            return None, STEPS_IN_A_PIECE
        if not len(violations):
            return matrix.tolist(), steps + spent
        size = add_to_pool(pool, size, matrix, violations)
        repaired, more = repair(pool, size, matrix, orbits, goal.d, goal.q, coldness, state)
        steps += spent + more
    return None, steps


def _random_order(goal: Target, state: Any) -> int:
    """The best of three draws: an order is good when its cycles leave few rows and users over."""
    orders = [1 + random_below(state, min(goal.k, goal.n + 1)) for _ in range(3)]
    return int(min(orders, key=lambda m: goal.k % m + goal.n % m + (m > goal.n) * (m - 2 * goal.n)))


def _random_permutation(size: int, order: int, state: Any) -> list[int]:
    """Cycles of length `order` as far as they fit, or nearly, and then cycles whose lengths divide it."""
    lengths = [order] * (size // order)
    if len(lengths) > 1 and random_below(state, 8) == 0:
        lengths.pop()
    while left := size - sum(lengths):
        divisors = [length for length in range(1, left + 1) if order % length == 0]
        lengths.append(divisors[max(random_below(state, len(divisors)) for _ in range(2))])
    images: list[int] = []
    for length in lengths:
        first = len(images)
        images += [first + (place + 1) % length for place in range(length)]
    return images


def _tied_cells(goal: Target, state: Any) -> list[list[Place]]:
    """Sets of cells that are kept equal: the structure's diagonals, or the orbits of a random symmetry."""
    orbits: dict[object, list[Place]] = defaultdict(list)
    if goal.structure is not None:
        for row, user in product(range(goal.k), range(goal.n)):
            orbits[goal.structure.diagonal(row, user, goal.n)].append((row, user))
        return list(orbits.values())
    # A symmetry brings violations of its own, which cost too much when each needs a distance engine.
    order = _random_order(goal, state) if _can_list(goal) else 1
    next_row, next_user = (_random_permutation(size, order, state) for size in (goal.k, goal.n))
    seen = set()
    for first in product(range(goal.k), range(goal.n)):
        cell = first
        while cell not in seen:
            seen.add(cell)
            orbits[first].append(cell)
            cell = next_row[cell[0]], next_user[cell[1]]
    return list(orbits.values())


def _constant_on(orbits: list[list[Place]], goal: Target, state: Any) -> tuple[Any, tuple[Any, Any]]:
    """A random matrix that is constant on each orbit, its cells orbit by orbit, and where each starts."""
    matrix, sizes = np.zeros((goal.k, goal.n), np.int64), [len(orbit) for orbit in orbits]
    cells = np.array([cell for orbit in orbits for cell in orbit], np.int64)
    matrix[cells[:, 0], cells[:, 1]] = np.repeat([random_entry(state, goal.q) for _ in orbits], sizes)
    return matrix, (cells, np.cumsum([0, *sizes], dtype=np.int64))


def _can_list(goal: Target) -> bool:
    return goal.n <= _MOST_USERS_TO_LIST and steps_to_clear(goal.k, goal.n, goal.d, goal.q) < 1e10


def _violations(goal: Target, matrix: Any, state: Any) -> tuple[Any, int]:
    """Some violated z, or none if there are none, or None if that is not known; and the steps spent.

    Small sets of users go first: three users fewer cost a fifth, and still hold many of the violations.
    """
    users = np.argsort([random_below(state, 2**30) for _ in range(goal.n)], kind="stable")
    steps = 0
    for size in range(goal.n if _can_list(goal) else min(goal.n, 16), 0, -3)[::-1]:
        if size >= min(goal.n, 10):
            part = np.ascontiguousarray(matrix[:, users[:size]])
            found, spent = find_violations(part, goal.d, goal.q, _VIOLATIONS_AT_ONCE)
            steps += _STEPS_TO_ASK + spent
            vectors = np.zeros((len(found), goal.n), np.int16)
            vectors[:, users[:size]] = found
            if len(found) or size == goal.n:
                return vectors, steps
    return _engine_violations(goal, matrix), steps + _ENGINE_STEPS


def _engine_violations(goal: Target, matrix: Any) -> Any:
    """Past the reach of listing, the distance engines answer. Their limit is in seconds, not steps."""
    from sigcodes.proofs.codes.distance.questions import certify
    from sigcodes.proofs.codes.distance.results import CodeVerdict

    result = certify(Code.of(matrix), goal.t, settings=Settings(timeout=_ENGINE_SECONDS, jobs=1))
    if result.verdict is CodeVerdict.UNDECIDED:
        return None
    witnesses = [result.witness] if result.verdict is CodeVerdict.REFUTED else []
    return np.array(witnesses, np.int16).reshape(-1, goal.n)
