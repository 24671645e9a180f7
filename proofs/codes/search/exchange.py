"""Tabu search for t = 0 that weighs every exchange of a column at once.

Putting x in place of column j leaves the kernel vectors z with z_j = 0, and adds one for each z with z_j = 0
and Mz = x. So one list of the z that M maps into the box {0..q-1}^k prices all n q^k moves. The list is
cheap: split M = (B | F) with B invertible, and Mz = x says z_B = B^-1 x - B^-1 F z_F, so only the 3^(n-k)
vectors z_F are tried, each against the few x whose B^-1 x has the same fractional part.

A kernel vector costs twice as much for each user fewer that it involves. With equal costs the walk settles
on matrices with a repeated column, which have one kernel vector and are no nearer to a code.
"""

from typing import Any

import numpy as np

from sigcodes.proofs.codes.search.annealing import random_entry
from sigcodes.proofs.codes.search.bits import popcount, random_below, wrapping_add, wrapping_mul, wrapping_sub
from sigcodes.proofs.runtime.compiler import cached_njit

# A whole part is a lane of a word. One that overflows its lane can only misprice a move.
_LANE = 5
_CHEAPEST_SUPPORT = 12  # A kernel vector with so many users, or more, costs 1.


@cached_njit()
def _eliminate(matrix: Any, pivots: Any) -> tuple[Any, int]:
    """Bareiss: D B^-1 (M | I) and the determinant D > 0, or D = 0 when the rows are dependent."""
    k, n = matrix.shape
    table = np.zeros((k, n + k), np.int64)
    for row in range(k):
        for user in range(n):
            table[row, user] = matrix[row, user]
        table[row, n + row] = 1
    previous = 1
    for row in range(k):
        user = 0
        for other in range(n):  # Large pivots make a large D, and so few x to a fractional part.
            if abs(table[row, other]) > abs(table[row, user]):
                user = other
        pivot, pivots[row] = table[row, user], user
        if pivot == 0:
            return table, 0
        for other in range(k):
            factor = table[other, user]
            for place in range((n + k) * (other != row)):
                table[other, place] = (pivot * table[other, place] - factor * table[row, place]) // previous
        previous = pivot
    return table * np.sign(previous), abs(previous)


@cached_njit()
def _combinations(table: Any, users: Any, low: int, values: int, modulus: int) -> tuple[Any, Any]:
    """Every combination of these columns of table / modulus, with `values` coefficients from `low` up.

    Returns a hash of the fractional part of each, and the whole parts packed in lanes.
    """
    k, total = table.shape[0], values ** len(users)
    fractions, step = np.zeros((k, total), np.int32), np.int32(modulus)
    wholes, hashes = np.zeros(total, np.int64), np.zeros(total, np.int64)
    parts = np.zeros(total, np.int32)
    for row in range(k):
        first = 0
        for user in users:
            first += low * table[row, user]
        remainders, size = fractions[row], 1
        parts[0], remainders[0] = first // modulus, first % modulus
        for user in users:
            whole, rest = np.int32(table[row, user] // modulus), np.int32(table[row, user] % modulus)
            for value in range(1, values):
                old, new = slice((value - 1) * size, value * size), slice(value * size, (value + 1) * size)
                old_rests, new_rests = remainders[old], remainders[new]
                old_parts, new_parts = parts[old], parts[new]
                for i in range(size):
                    carry = np.int32(np.int32(old_rests[i] + rest) >= step)
                    new_rests[i] = old_rests[i] + rest - carry * step
                    new_parts[i] = old_parts[i] + whole + carry
            size *= values
        for i in range(total):
            wholes[i] = wrapping_add(wholes[i], np.int64(parts[i]) << (_LANE * row))
            hashes[i] = wrapping_mul(hashes[i] ^ remainders[i], 6364136223846793005)
    return hashes, wholes


@cached_njit()
def _zero_places(length: int) -> Any:
    """For each z in {-1,0,1}^length, in the order of `_combinations`, a bit for each entry that is zero."""
    zeros = np.zeros(3**length, np.int64)
    for place in range(length):
        size = 3**place
        for i in range(size):
            zeros[size + i], zeros[2 * size + i] = zeros[i] | 1 << place, zeros[i]
    return zeros


@cached_njit()
def _price_moves(matrix: Any, q: int, prices: Any) -> Any:
    """Set prices[x, j] to the cost of the z with Mz = x and z_j = 0. Returns the steps, or 0 at low rank."""
    k, n = matrix.shape
    pivots = np.zeros(k, np.int64)
    table, determinant = _eliminate(matrix, pivots)
    if determinant == 0:
        return 0
    free = np.array([user for user in range(n) if user not in pivots])
    box_hashes, box_wholes = _combinations(table, np.arange(n, n + k), 0, q, determinant)
    free_hashes, free_wholes = _combinations(table, free, -1, 3, determinant)
    free_zeros = _zero_places(len(free))
    heads, links = np.full(4096, -1, np.int32), np.empty(q**k, np.int32)
    for x in range(q**k):
        bucket = (box_hashes[x] >> 52) & 4095
        links[x], heads[bucket] = heads[bucket], x
    ones = ((1 << (_LANE * k)) - 1) // ((1 << _LANE) - 1)
    prices[:] = 0
    steps = 10 * k * k * n + k * (q**k + len(free_hashes)) + prices.size
    for number in range(len(free_hashes)):
        x = heads[(free_hashes[number] >> 52) & 4095]
        while x >= 0:
            # Each lane should hold z + 1: 0, 1 or 2.
            signs = wrapping_add(wrapping_sub(box_wholes[x], free_wholes[number]), ones)
            steps += 3
            if not (signs & ~(3 * ones) | signs & signs >> 1) and box_hashes[x] == free_hashes[number]:
                steps += 2 * n
                support = n - popcount(signs & ones) - popcount(free_zeros[number]) + (x > 0)
                cost = (support > 0) << max(0, _CHEAPEST_SUPPORT - support)
                for row in range(k):
                    prices[x, pivots[row]] += cost * (signs >> (_LANE * row) & 1)
                for place in range(len(free)):
                    prices[x, free[place]] += cost * (free_zeros[number] >> place & 1)
            x = links[x]
    return steps


@cached_njit()
def exchange_columns(n: int, k: int, q: int, budget: int, state: Any) -> tuple[bool, Any, int]:
    """Walk from a random matrix. Returns whether no kernel vector is left, the matrix, and the steps."""
    matrix, columns = np.zeros((k, n), np.int64), np.zeros(n, np.int64)
    for user in range(n):
        for row in range(k):
            matrix[row, user] = random_entry(state, q)
            columns[user] += matrix[row, user] * q**row
    prices = np.zeros((q**k, n), np.int32)
    column_returns, user_returns = np.zeros(q**k, np.int64), np.zeros(n, np.int64)
    steps = move = 0
    while steps < budget:
        spent = _price_moves(matrix, q, prices)
        if spent == 0:
            break
        steps += spent
        move += 1
        best, ties, best_x, best_user = 2**30, 0, 0, 0
        for user in range(n):
            staying = prices[0, user] // 2  # Only one of z and -z.
            for x in range(1, q**k):
                price = staying + prices[x, user]
                is_tabu = x == columns[user] or column_returns[x] > move or user_returns[user] > move
                if price <= best and (price == 0 or not is_tabu):
                    ties = ties + 1 if price == best else 1
                    best = price
                    if random_below(state, ties) == 0:
                        best_x, best_user = x, user
        column_returns[columns[best_user]] = move + 3 + random_below(state, 10)
        user_returns[best_user] = move + 2 + random_below(state, 2)
        columns[best_user] = best_x
        for row in range(k):
            matrix[row, best_user] = best_x // q**row % q
        if best == 0:
            return True, matrix, steps
    return False, matrix, steps
