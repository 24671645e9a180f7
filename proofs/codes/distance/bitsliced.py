"""Weighs 512 vectors z at a time, with compiled bit-sliced counters.

A z is a start, a middle and a tail. Sums are taken modulo a small prime, so entries of any size fit:
a sum that is nonzero there is nonzero. That discards nearly every z, a large prime discards more,
and the rest are weighed exactly.
"""

from collections.abc import Callable, Iterator
from functools import lru_cache
from itertools import product
from math import gcd
from operator import mul
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from sigcodes.exact.messages import BINARY, MessageSet
from sigcodes.proofs.runtime.native import Indices, Integers, Kernel, zeros

WORDS = 8
LANES = 64 * WORDS

_PRIMES = (251, 61, 13, 5)  # The largest whose table fits is used, since it discards the most.
_LARGE_PRIME = 2**40 - 87  # Sums of residues stay far below 2^53, so floats hold them exactly.
_MOST_TAILS, _FEWEST_TAILS, _MOST_MIDDLES, _MIDDLES_OF_A_LONG_CODE = 3**8, 3**5, 3**7, 3**3
ROWS_PER_ROUND = 16  # The kernel adds twice eight rows, and then looks for an overflow.
_TABLE_BYTES = 2**27  # Half of what a worker is expected to take.


class Counting(NamedTuple):
    table: Integers  # For each row and residue, a vector with a bit for each tail.
    slots: Indices  # For each middle and row, its place in the table.
    counters: Integers  # A vector for each binary digit.
    scratch: Integers
    rows: int
    digits: int
    middles: int
    middle: int  # The first to try.


NEXT_SURVIVOR = Kernel(f"{__name__}_kernel", "next_survivor", Counting)


def lightest(
    matrix: list[list[int]], head: list[int], limit: int, messages: MessageSet = BINARY
) -> list[int] | None:
    """The lightest difference z that begins with `head`, if wt(Mz) <= limit."""
    reach = messages.reach
    sieve = _sieve(tuple(map(tuple, matrix)), len(matrix[0]) - len(head), reach)
    best = None

    def current_limit() -> int:
        """It falls as lighter vectors turn up."""
        return limit

    for rest in product(range(-reach, reach + 1), repeat=sieve.start_length - len(head)):
        for z in sieve.survivors([*head, *rest], current_limit):
            if not messages.is_difference(z):
                continue
            if (weight := sum(sum(map(mul, row, z)) != 0 for row in matrix)) <= limit:
                if weight == 0:
                    return z
                best, limit = z, weight - 1
    return best


@lru_cache(maxsize=1)
def _counters(limit: int) -> NDArray[np.uint64]:
    """Each starts so high that it overflows when it passes the limit."""
    width = max(4, limit.bit_length())
    start = 2**width - 1 - limit
    return np.array([[(2**64 - 1) * (start >> place & 1)] * WORDS for place in range(width)], np.uint64)


class _Sieve:
    """The tables of one matrix. Threads share them, so nothing here changes once it is built."""

    def __init__(self, matrix: tuple[tuple[int, ...], ...], free: int, reach: int) -> None:
        n, k = len(matrix[0]), -(-len(matrix) // ROWS_PER_ROUND) * ROWS_PER_ROUND
        self._prime = next((p for p in _PRIMES if k * p * LANES // 8 <= _TABLE_BYTES), _PRIMES[-1])
        affordable = max(_FEWEST_TAILS, 8 * _TABLE_BYTES // (k * self._prime) - LANES)
        self._tail = _longest(free, reach, min(_MOST_TAILS, affordable))
        self._middle = _longest(
            free - self._tail, reach, _MOST_MIDDLES if k <= 1024 else _MIDDLES_OF_A_LONG_CODE
        )
        self.start_length = n - self._tail - self._middle
        self._rows, self._finer_rows = np.zeros((k, n), dtype=np.int64), np.zeros((k, n))
        for number, row in enumerate(matrix):
            common = gcd(*row) or 1
            self._rows[number] = [entry // common % self._prime for entry in row]
            self._finer_rows[number] = [entry // common % _LARGE_PRIME for entry in row]
        # The rows least often zero come first, so that the counters overflow soonest.
        self._rows = self._rows[np.argsort(-np.count_nonzero(self._rows, axis=1), kind="stable")]
        self._middles, self._tails = _all_vectors(self._middle, reach), _all_vectors(self._tail, reach)
        self._middle_sums = self._sums(self.start_length, self._middles)
        self._table = self._nonzero_table(self._sums(n - self._tail, self._tails))

    def survivors(self, start: list[int], limit: Callable[[], int]) -> Iterator[list[int]]:
        """Every z with this start that may be within the limit."""
        k, middles = len(self._rows), len(self._middle_sums)
        start_sums = self._rows[:, : len(start)] @ np.array(start, dtype=np.int64) % self._prime
        slots = self._middle_sums + start_sums.astype(np.int32)
        slots += np.arange(k, dtype=np.int32) * self._prime - (slots >= self._prime) * np.int32(self._prime)
        scratch = np.zeros((64, WORDS), dtype=np.uint64)
        for block, table in enumerate(self._table):
            middle = -1
            while True:
                counters = _counters(limit())
                buffers = table.data, slots.data, counters.data, scratch.data
                middle = NEXT_SURVIVOR(Counting(*buffers, k, len(counters), middles, middle + 1))
                if middle == middles:
                    break
                tails = self._tails[block * LANES : (block + 1) * LANES]
                dead = np.unpackbits(scratch[0].astype("<u8").view(np.uint8), bitorder="little")
                yield from self._finer(
                    [*start, *self._middles[middle].tolist()], tails[dead[: len(tails)] == 0], limit
                )

    def _finer(
        self, first: list[int], tails: NDArray[np.int64], limit: Callable[[], int]
    ) -> Iterator[list[int]]:
        vectors = np.hstack([np.tile(first, (len(tails), 1)), tails])
        sums = vectors @ self._finer_rows.T
        weights = np.count_nonzero(sums != np.rint(sums / _LARGE_PRIME) * _LARGE_PRIME, axis=1)
        for index in np.argsort(weights, kind="stable"):
            if weights[index] > limit():
                return
            yield [int(entry) for entry in vectors[index]]

    def _sums(self, first: int, vectors: NDArray[np.int64]) -> NDArray[np.int32]:
        residues = vectors @ self._rows[:, first : first + vectors.shape[1]].T % self._prime
        return np.array(residues, dtype=np.int32, order="C")

    def _nonzero_table(self, tail_sums: NDArray[np.int32]) -> NDArray[np.uint64]:
        """For each block of tails, row and residue of the rest: the tails at which the sum is nonzero."""
        k, blocks = len(self._rows), -(-len(tail_sums) // LANES)
        aligned = zeros(Integers, blocks * k * self._prime * WORDS)
        table = np.frombuffer(aligned, np.uint64).reshape(blocks, k, self._prime, WORDS)
        table.fill(2**64 - 1)
        for lane, sums in enumerate(tail_sums):
            block, word, bit = lane // LANES, lane % LANES // 64, lane % 64
            table[block, np.arange(k), -sums % self._prime, word] ^= np.uint64(1 << bit)
        return table


def _longest(most_entries: int, reach: int, most_vectors: int) -> int:
    return max(length for length in range(most_entries + 1) if (2 * reach + 1) ** length <= most_vectors)


def _all_vectors(length: int, reach: int) -> NDArray[np.int64]:
    base = 2 * reach + 1
    return np.arange(base**length)[:, None] // base ** np.arange(length) % base - reach


_sieve = lru_cache(maxsize=1)(_Sieve)
