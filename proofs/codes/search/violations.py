"""Lists vectors z with wt(Mz) < d, by pigeonholes and meeting in the middle.

Deal the rows into g groups. A light Mz touches at most d - 1 of them, so it vanishes on some block of
g - d + 1 groups. Write z = (x, -y), with half of the users in each part: then Mx and My agree on that block,
and sorting the x by a hash of the block brings every such pair together.
"""

from functools import lru_cache
from itertools import combinations
from math import comb, sqrt
from typing import Any

import numpy as np

from sigcodes.proofs.codes.search.bits import popcount, random_below, wrapping_add, wrapping_sub
from sigcodes.proofs.runtime.compiler import cached_njit

_STEPS_TO_SORT = 8
_STEPS_TO_CONFIRM = 150


def find_violations(matrix: Any, d: int, q: int, limit: int) -> tuple[Any, int]:
    """Up to `limit` violating z, as rows, and the steps spent. No rows means that d(M) >= d."""
    k, n = matrix.shape
    found = np.zeros((limit, n), np.int16)
    count, steps = _scan_blocks(matrix, d, _block_hashes(k, n, d, q), found)
    return found[:count], steps


def steps_to_clear(k: int, n: int, d: int, q: int) -> float:
    """Roughly what `find_violations` spends on a matrix that has none."""
    return min(_estimate(k, n, d, q, groups) for groups in _group_counts(k, d))


def _group_counts(k: int, d: int) -> range:
    return range(d - 1, min(k, d + 3) + 1)  # With d - 1 groups the one block is empty: all pairs meet.


def _estimate(k: int, n: int, d: int, q: int, groups: int) -> float:
    rows_in_block = k * (groups - d + 1) / max(groups, 1)
    chance_of_zero = min(0.5, 1 / sqrt(n * (q - 1) * (q + 1) / 3))
    pair = 1 if k <= 32 else _STEPS_TO_CONFIRM  # The sketch sees 32 rows, and filters little beyond.
    meetings = 3**n / 2 * chance_of_zero**rows_in_block
    return float(comb(groups, d - 1) * (1.5 * _STEPS_TO_SORT * 3 ** (n / 2) + pair * meetings))


@lru_cache(maxsize=64)
def _block_hashes(k: int, n: int, d: int, q: int) -> Any:
    """One linear hash for each block: a multiplier for each row, zero outside the block."""
    groups = min(_group_counts(k, d), key=lambda groups: _estimate(k, n, d, q, groups))
    blocks = list(combinations(range(groups), groups - d + 1))
    hashes = np.zeros((len(blocks), k), np.int64)
    state = np.ones(1, np.int64)
    multipliers = [random_below(state, 2**31) for _ in range(k)]
    for number, block in enumerate(blocks):
        for row in range(k):
            if block and row % groups in block:
                hashes[number, row] = multipliers[row]
    return hashes


@cached_njit()
def _signed_sums(words: Any, tops: int, sums: Any) -> None:
    """All sums of the words with signs 0, +, -, in lanes whose top bits are `tops`, without carries."""
    sums[0] = 0
    size = 1
    for word in words:
        old, plus, minus = sums[:size], sums[size : 2 * size], sums[2 * size : 3 * size]
        for i in range(size):
            plus[i] = wrapping_add(old[i] & ~tops, word & ~tops) ^ ((old[i] ^ word) & tops)
            minus[i] = wrapping_sub(old[i] | tops, word & ~tops) ^ ((old[i] ^ ~word) & tops)
        size *= 3


@cached_njit()
def _sketches(matrix: Any) -> tuple[Any, int, int]:
    """Each column as one word of residues. A nonzero residue proves a nonzero entry."""
    k, n = matrix.shape
    width = min(16, max(2, 64 // k))
    words = np.zeros(n, np.int64)
    tops = lows = 0
    for row in range(min(k, 64 // width)):
        tops |= 1 << (row * width + width - 1)
        lows |= ((1 << (width - 1)) - 1) << (row * width)
        for user in range(n):
            words[user] |= (matrix[row, user] & ((1 << width) - 1)) << (row * width)
    return words, tops, lows


@cached_njit(inline="always")
def _nonzero_lanes(word: int, tops: int, lows: int) -> Any:
    return popcount((wrapping_add(word & lows, lows) | word) & tops)


@cached_njit()
def _keep_if_violating(matrix: Any, d: int, left: int, right: int, found: Any, count: int) -> int:
    k, n = matrix.shape
    z = found[count]
    for user in range(n // 2):
        z[user] = (left + 1) % 3 - 1
        left //= 3
    for user in range(n // 2, n):
        z[user] = 1 - (right + 1) % 3
        right //= 3
    weight = 0
    for row in range(k):
        entry = 0
        for user in range(n):
            entry += matrix[row, user] * z[user]
        weight += entry != 0
    return count + (weight < d)


@cached_njit()
def _sort_by_bucket(keys: Any, shift: int, sketches: Any, starts: Any, ordered: Any, origins: Any) -> None:
    starts[:] = 0
    for key in keys:
        starts[((key & 0x7FFFFFFF) >> shift) + 2] += 1
    for bucket in range(2, len(starts)):
        starts[bucket] += starts[bucket - 1]
    for i in range(len(keys)):
        bucket = ((keys[i] & 0x7FFFFFFF) >> shift) + 1
        ordered[starts[bucket]] = sketches[i]
        origins[starts[bucket]] = i
        starts[bucket] += 1


@cached_njit()
def _scan_blocks(matrix: Any, d: int, hashes: Any, found: Any) -> tuple[int, int]:
    k, n = matrix.shape
    half = n // 2
    lefts, rights = 3**half, 3 ** (n - half)
    words, tops, lows = _sketches(matrix)
    left_sketches, right_sketches = np.empty(lefts, np.int64), np.empty(rights, np.int64)
    _signed_sums(words[:half], tops, left_sketches)
    _signed_sums(words[half:], tops, right_sketches)
    bits = 3 * half // 2
    left_keys, right_keys = np.empty(lefts, np.int64), np.empty(rights, np.int64)
    starts = np.empty((1 << bits) + 2, np.int32)
    ordered, origins = np.empty(lefts, np.int64), np.empty(lefts, np.int32)
    count = steps = 0
    for multipliers in hashes:
        for user in range(n):
            words[user] = 0
            for row in range(k):
                words[user] += multipliers[row] * matrix[row, user]
        _signed_sums(words[:half], 0, left_keys)
        _signed_sums(words[half:], 0, right_keys)
        _sort_by_bucket(left_keys, 31 - bits, left_sketches, starts, ordered, origins)
        steps += _STEPS_TO_SORT * lefts
        right, power = 0, 1
        while right < rights:
            bucket = (right_keys[right] & 0x7FFFFFFF) >> (31 - bits)
            members, sketch = ordered[starts[bucket] : starts[bucket + 1]], right_sketches[right]
            steps += _STEPS_TO_SORT + len(members)
            close = 0
            for i in range(len(members)):
                close += _nonzero_lanes(members[i] ^ sketch, tops, lows) < d
            for i in range(len(members) if close else 0):
                if _nonzero_lanes(members[i] ^ sketch, tops, lows) < d:
                    left = origins[starts[bucket] + i]
                    if left or right:
                        steps += _STEPS_TO_CONFIRM
                        count = _keep_if_violating(matrix, d, left, right, found, count)
                        if count == len(found):
                            return count, steps
            right += 1
            if right == 2 * power:  # Skip the y that lead with a minus: -z is as light as z.
                right = power = 3 * power
        if count:
            break
    return count, steps
