"""Anneals a matrix until it separates every z in a pool of past violations."""

from typing import Any, NamedTuple

import numpy as np

from sigcodes.proofs.codes.search.bits import random_below
from sigcodes.proofs.runtime.compiler import cached_njit

# A stored seed gives its code only with these numbers.
_MOVES_PER_ORBIT = 100  # After so many, a repair gives up.
_STEPS_TO_START_A_PASS = 30
_VECTORS_IN_A_STEP = 8


class Pool(NamedTuple):
    """The z that have been violated lately, one to a column, with Mz and wt(Mz) kept up to date."""

    vectors: Any
    images: Any
    weights: Any


def empty_pool(k: int, n: int, capacity: int) -> Pool:
    return Pool(*(np.zeros(shape, np.int16) for shape in ((n, capacity), (k, capacity), capacity)))


@cached_njit()
def random_entry(state: Any, q: int) -> Any:
    """Half of the draws go to 0 and q - 1: a row with more spread is orthogonal to fewer z."""
    if random_below(state, 2):
        return random_below(state, 2) * (q - 1)
    return random_below(state, q)


@cached_njit()
def add_to_pool(pool: Pool, size: int, matrix: Any, arrivals: Any) -> int:
    """Returns the columns now in use. When the pool is full, the z furthest from violation make room."""
    (k, n), (vectors, images, weights) = matrix.shape, pool
    for z in arrivals:
        place = size if size < len(weights) else int(np.argmax(weights))
        size = max(size, place + 1)
        weights[place] = 0
        for user in range(n):
            vectors[user, place] = z[user]
        for row in range(k):
            entry = 0
            for user in range(n):
                entry += matrix[row, user] * z[user]
            images[row, place] = entry
            weights[place] += entry != 0
    return size


@cached_njit()
def _shift(matrix: Any, cells: Any, change: int, vectors: Any, images: Any, weights: Any, size: int) -> None:
    step = np.int16(change)
    for cell in range(len(cells)):
        row, user = cells[cell, 0], cells[cell, 1]
        matrix[row, user] += change
        image, signs = images[row], vectors[user]
        for i in range(size):
            new = np.int16(image[i] + step * signs[i])
            weights[i] += np.int16(new != 0) - np.int16(image[i] != 0)
            image[i] = new


@cached_njit()
def _shortfall(weights: Any, size: int, d: int) -> Any:
    total, wanted = np.int32(0), np.int16(d)
    for i in range(size):
        total = np.int32(total + np.int16(wanted - min(weights[i], wanted)))
    return total


@cached_njit()
def repair(
    pool: Pool, size: int, matrix: Any, orbits: tuple[Any, Any], d: int, q: int, coldness: int, state: Any
) -> tuple[bool, int]:
    """Change orbits of entries in place. Returns whether the pool is satisfied, and the steps spent.

    Metropolis: a move that adds s to the shortfall is kept with probability 2^(-s * coldness).
    """
    (vectors, images, weights), (cells, starts) = pool, orbits
    shortfall = _shortfall(weights, size, d)
    passes = 0
    for _ in range(_MOVES_PER_ORBIT * len(starts)):
        if shortfall == 0:
            break
        number = random_below(state, len(starts) - 1)
        orbit = cells[starts[number] : starts[number + 1]]
        change = random_entry(state, q) - matrix[orbit[0, 0], orbit[0, 1]]
        if change == 0:
            continue
        _shift(matrix, orbit, change, vectors, images, weights, size)
        after = _shortfall(weights, size, d)
        passes += 2 * len(orbit) + 1
        cost = (after - shortfall) * coldness
        if cost <= 0 or (cost < 30 and random_below(state, 1 << cost) == 0):
            shortfall = after
        else:
            _shift(matrix, orbit, -change, vectors, images, weights, size)
    return shortfall == 0, passes * (_STEPS_TO_START_A_PASS + size // _VECTORS_IN_A_STEP)
