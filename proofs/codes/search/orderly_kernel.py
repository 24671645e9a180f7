"""The inner loop of orderly generation; `exhaustive` has the argument.

A column is a word with bit `row * q + entry` set for each row, so the rows where two columns agree are the
bits of their AND. A cell, a set of rows that are equal so far, is a word with bit `row * q` set for each.
A sum Mz has a byte for each row, so its entries must stay below 64 in size.
"""

from typing import Any

import numpy as np

from sigcodes.proofs.codes.search.bits import popcount, wrapping_add
from sigcodes.proofs.runtime.compiler import cached_njit

FINISHED, FOUND, PAUSED = range(3)

_BIAS = 64

# Very symmetric matrices have too many orders to try. Keeping one that is not least only repeats work.
_ORDERS_TRIED = 400


@cached_njit()
def _sorted_within(column: int, cells: Any, count: int, q: int, runs: Any) -> int:
    """The column with the cells laid end to end and each sorted: it names the column's orbit."""
    key = row = 0
    for cell in range(count):
        for entry in range(q):
            rows = popcount((column >> entry) & cells[cell])
            key |= runs[rows] << (row * q + entry)
            row += rows
    return key


@cached_njit()
def _split(column: int, cells: Any, counts: Any, depth: int, q: int) -> None:
    counts[depth + 1] = 0
    for cell in range(counts[depth]):
        for entry in range(q):
            part = (column >> entry) & cells[depth, cell]
            if part:
                cells[depth + 1, counts[depth + 1]] = part
                counts[depth + 1] += 1


@cached_njit()
def _is_first_order(columns: Any, q: int, runs: Any, cells: Any, counts: Any, tried: Any) -> tuple[bool, int]:
    """False when another order of these columns has a greater sequence of keys."""
    depth = used = tests = 0
    tried[0] = -1
    while depth >= 0 and tests < _ORDERS_TRIED:
        tried[depth] += 1
        user = tried[depth]
        if user == len(columns):
            depth -= 1
            if depth >= 0:
                used ^= 1 << tried[depth]
        elif not used >> user & 1:
            tests += 1
            key = _sorted_within(columns[user], cells[depth], counts[depth], q, runs)
            if key > columns[depth]:
                return False, tests
            if key == columns[depth] and depth + 1 < len(columns):
                _split(columns[user], cells, counts, depth, q)
                used |= 1 << user
                depth += 1
                tried[depth] = -1
    return True, tests


@cached_njit()
def _strike(candidates: Any, count: int, word: int, agreements: int) -> int:
    """Drop the candidates that agree with `word` in more rows than allowed."""
    close = 0
    for i in range(count):
        close += popcount(candidates[i] & word) > agreements
    if close == 0:
        return count
    kept = 0
    for i in range(count):
        candidates[kept] = candidates[i]
        kept += popcount(candidates[i] & word) <= agreements
    return kept


@cached_njit()
def _extend_sums(column: int, k: int, q: int, sums: Any, size: int, in_range: Any) -> None:
    """Append Mz + column and Mz - column for each sum Mz, and count their entries in 0..q-1."""
    in_range[: 2 * size] = 0
    for word in range(len(sums)):
        entries = ones = 0
        for lane in range(min(8, k - 8 * word)):
            bits = (column >> ((8 * word + lane) * q)) & ((1 << q) - 1)
            entries |= popcount(bits - 1) << (8 * lane)
            ones |= 1 << (8 * lane)
        old, new = sums[word, :size], sums[word, size : 3 * size]
        for i in range(size):
            new[2 * i], new[2 * i + 1] = old[i] + entries, old[i] - entries
        for i in range(2 * size):
            at_least_zero = wrapping_add(new[i], _BIAS * ones)
            at_least_q = wrapping_add(new[i], (_BIAS - q) * ones)
            in_range[i] += popcount(at_least_zero & ~at_least_q & (ones << 7))


@cached_njit()
def _sieve(
    k: int, d: int, q: int, sums: Any, size: int, in_range: Any, candidates: Any, count: int, needed: int
) -> tuple[int, int]:
    """Keep the candidates at distance d from each new sum. Returns how many are left, and the steps."""
    steps = size * len(sums)
    for i in range(2 * size):
        if in_range[i] > k - d:
            word = 0
            for row in range(k):
                entry = ((sums[row >> 3, size + i] >> (8 * (row & 7))) & 255) - _BIAS
                word |= np.int64((entry >= 0) & (entry < q)) << ((row * q + entry) & 63)
            steps += 2 * k + count // 2
            count = _strike(candidates, count, word, k - d)
            if count < needed:
                break
    return count, steps


@cached_njit()
def explore(columns: Any, n: int, k: int, d: int, q: int, start: Any, budget: int) -> tuple[int, Any, Any]:
    """Search the subtrees that begin with `start[:-1]` and go on with a column of at most `start[-1]`.

    `columns` holds every column of weight at least d, in falling order. Returns the outcome, the columns
    chosen, and the steps spent. After a pause the last of them is the first that has not been searched.
    """
    runs = np.zeros(k + 1, np.int64)
    for rows in range(k):
        runs[rows + 1] = runs[rows] | 1 << (rows * q)
    cells, counts = np.zeros((n + 1, k), np.int64), np.ones(n + 1, np.int64)
    cells[0, 0] = runs[k]
    spare_cells, spare_counts, tried = cells.copy(), counts.copy(), counts.copy()
    candidates, keys = np.empty((n, len(columns)), np.int64), np.empty((n, len(columns)), np.int64)
    sizes, cursor, chosen = np.zeros(n, np.int64), np.zeros(n, np.int64), np.zeros(n, np.int64)
    sums, in_range = np.empty(((k + 7) // 8, 3 ** (n - 1)), np.int64), np.empty(3 ** (n - 1), np.int64)
    sums[:, 0] = _BIAS * 0x0101010101010101
    sizes[0] = len(columns)
    for i in range(len(columns)):
        candidates[0, i] = columns[i]
        keys[0, i] = _sorted_within(columns[i], cells[0], 1, q, runs)
    floor = len(start) - 1
    depth = steps = 0
    while depth >= 0:
        place = cursor[depth]
        if place == sizes[depth]:
            depth = depth - 1 if depth > floor else -1
            continue
        cursor[depth] += 1
        column = chosen[depth] = candidates[depth, place]
        if column != keys[depth, place] or (depth <= floor and column > start[depth]):
            continue
        if depth == n - 1:
            return FOUND, chosen, steps
        if steps > budget and depth >= floor:
            return PAUSED, chosen[: depth + 1], steps
        needed, count = n - depth - 1, 0
        for i in range(place + 1, sizes[depth]):
            candidates[depth + 1, count] = candidates[depth, i]
            count += keys[depth, i] <= column
        spent = 20 + sizes[depth] - place
        if count >= needed:
            is_first, tests = _is_first_order(chosen[: depth + 1], q, runs, spare_cells, spare_counts, tried)
            spent += tests * k * q
            count *= is_first
        if count >= needed:
            _extend_sums(column, k, q, sums, 3**depth, in_range)
            count, sieving = _sieve(k, d, q, sums, 3**depth, in_range, candidates[depth + 1], count, needed)
            spent += sieving
        if depth >= floor:  # Replaying the prefix is free, so that every piece makes progress.
            steps += spent
        if count >= needed:
            _split(column, cells, counts, depth, q)
            depth += 1
            sizes[depth], cursor[depth] = count, 0
            for i in range(count):
                key = candidates[depth, i]
                if counts[depth] < k:
                    key = _sorted_within(key, cells[depth], counts[depth], q, runs)
                keys[depth, i] = key
            steps += count * k * (depth > floor)
        elif depth < floor:
            break
    return FINISHED, chosen[:0], steps
