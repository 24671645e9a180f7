"""The codes from which recipes start, listed by their number of rows."""

import json
from collections import defaultdict
from collections.abc import Callable, Iterator
from functools import cache, partial
from itertools import accumulate, combinations, count
from math import comb
from operator import xor
from pathlib import Path

import numpy as np
from flint import fmpz

from sigcodes.exact.code import Code
from sigcodes.exact.constructions import FiveRow, Lindstrom, SmallPrime
from sigcodes.exact.constructions.base import Array
from sigcodes.exact.constructions.bch import BchCode
from sigcodes.exact.constructions.five_row import FEWEST_BITS, five_row_users
from sigcodes.exact.constructions.steps.leaves import Built, Stored
from sigcodes.exact.constructions.steps.linear import ExtendedBch, extended_checks
from sigcodes.exact.constructions.steps.step import CodeKind, Step
from sigcodes.proofs.codes.table.records import CodeRecord

# From a random search of circulant and negacirculant matrices. Each has k, a distance, and columns in
# hexadecimal, where bit i is 1 if row i has +1.
SIGN_CODES = Path(__file__).with_name("sign_codes.json")

_GOLAY = 0b110001110101  # The generator of the cyclic code of length 23.
_SEARCHED_BITS = 8  # In longer BCH codes, words of other weights hardly shorten any recipe.
# The work of `checkers/codes/small.py` that takes about a second.
_TRIED_IN_FULL, _MOST_LISTED, _MOST_WEIGHED = 18, 2**25, 10_000

# A kind; the users of a code for each distance, or 0 where there is none; and how to make that code.
Offer = tuple[CodeKind, Array, Callable[[int], Step]]


class Leaves:
    """Those with entries below q, and a distance of at most `widest`."""

    def __init__(self, q: int, widest: int, records: tuple[CodeRecord, ...]) -> None:
        self._q, self._distances = q, np.arange(widest + 1)
        self._stored: dict[int, list[Stored]] = defaultdict(list)
        for step in (_golay(), *_sign_codes(q - 1), *(_checkable(r) for r in records if r.q <= q)):
            self._stored[step.k].append(step)

    def with_rows(self, k: int) -> Iterator[Offer]:
        yield self._small_primes(k)
        if k >= 2**FEWEST_BITS and k.bit_count() == 1:
            yield self._only(Built(FiveRow(five_row_users(k.bit_length() - 1))))
        yield self._linear_bch(k)
        if k < len(self._distances):
            yield self._only(Stored(Code(((1,),) * k), k, CodeKind.LINEAR))
            yield self._only(Stored(Code(((1 - self._q,),) * k), k, CodeKind.SIGNED))
        yield from map(self._only, self._stored.get(k, ()))
        yield self._plain_bch(k)

    def _only(self, step: Step) -> Offer:
        return (
            step.kind,
            step.n * (self._distances == min(step.distance, self._distances[-1])),
            lambda _: step,
        )

    def _small_primes(self, k: int) -> Offer:
        """With distance 1 there is no parity, and the code is Lindström's."""
        parities, known = self._distances - 1, k * (self._distances == 1)
        for digits in count(1):
            prime = _largest_prime(self._q**digits)
            known[2:] = np.maximum(known, np.minimum(k - parities * digits, prime - parities))[2:]
            if prime > k:
                break
        users = _lindstrom_users(k.bit_length())[known]

        def make(d: int) -> Step:
            return Built(
                Lindstrom(int(users[d])) if d == 1 else SmallPrime.shortest(int(users[d]), d, self._q)
            )

        return CodeKind.PLAIN, users, make

    def _plain_bch(self, k: int) -> Offer:
        """Where the word of ones is not needed, the first k positions always serve."""
        bits = max(2, (k - 1).bit_length())
        users = np.maximum(0, k - _checks_by_distance(bits, len(self._distances)))
        return CodeKind.PLAIN, users, partial(ExtendedBch, _modulus(bits), k)

    def _linear_bch(self, k: int) -> Offer:
        """The first k positions serve if they are whole cosets of a subspace with at least d elements.

        The sum of x^i over such a coset is 0 for each i < d - 1. Otherwise a word is looked for
        that has as many ones as must be left out, and failing that one over the next larger field.
        """
        least, users = max(2, (k - 1).bit_length()), np.zeros_like(self._distances)
        made: dict[int, tuple[int, int]] = {}  # The bits of the field, and the word whose ones are left out.
        for bits in (least + 1, least) if least < _SEARCHED_BITS else (least,):
            for d in (1, *range(2, min(k + 1, len(users)), 2)):
                if (d > k & -k and bits > _SEARCHED_BITS) or (dimension := k - _checks(bits, d)) < 1:
                    break
                if d <= k & -k:
                    users[d], made[d] = dimension, (bits, 0)
                elif d > 2 and (word := _words_by_weight(bits, d).get(2**bits - k)):
                    users[d], made[d] = dimension, (bits, word)

        def make(d: int) -> Step:
            bits, word = made[d]
            return ExtendedBch(_modulus(bits), k, d, tuple(x for x in range(2**bits) if word >> x & 1))

        return CodeKind.LINEAR, users, make


@cache
def _lindstrom_users(bits: int) -> Array:
    """For each length below 2^bits."""
    return np.bitwise_count(np.arange(2**bits)).cumsum(dtype=np.int64)


@cache
def _largest_prime(at_most: int) -> int:
    return next(p for p in range(at_most, 1, -1) if fmpz(p).is_prime())


@cache
def _modulus(bits: int) -> int:
    return BchCode.of(bits, 0).modulus


@cache
def _checks(bits: int, d: int) -> int:
    return extended_checks(BchCode(_modulus(bits), (d - 1) // 2), d)


@cache
def _checks_by_distance(bits: int, distances: int) -> Array:
    """Where there is no such code, the checks leave no users."""
    return np.array([_checks(bits, d) if d in range(2, 2**bits, 2) else 2**bits for d in range(distances)])


@cache
def _words_by_weight(bits: int, d: int) -> dict[int, int]:
    """Some words of the whole code. The sums of two basis words are light, and longer sums ever heavier."""
    if _checks(bits, d) == _checks(bits, d - 2):  # The same code.
        return _words_by_weight(bits, d - 2)
    words = ExtendedBch(_modulus(bits), 2**bits, d).words
    runs = (total for start in range(len(words)) for total in accumulate(words[start:], xor))
    return {word.bit_count(): word for word in (*runs, *(a ^ b for a, b in combinations(words, 2)))}


@cache
def _golay() -> Stored:
    """The word of ones is no sum of these eleven words, since they are all 0 in row 22."""
    words = [2**24 - 1, *(_GOLAY << shift | 1 << 23 for shift in range(11))]
    return Stored(
        Code(tuple(tuple(word >> row & 1 for word in words) for row in range(24))), 8, CodeKind.LINEAR
    )


@cache
def _sign_codes(top: int) -> list[Stored]:
    """A column may change its sign, which is how the first row becomes constant."""
    codes = []
    for item in json.loads(SIGN_CODES.read_bytes())["codes"]:
        columns = list(map(partial(int, base=16), item["columns"].split()))
        rows = (tuple(top if (c >> row ^ c) & 1 else -top for c in columns) for row in range(item["k"]))
        codes.append(Stored(Code(tuple(rows)), item["distance"], CodeKind.SIGNED))
    return codes


@cache
def _checkable(record: CodeRecord) -> Stored:
    """The record, cut to as many users as the checker confirms at once."""
    k, t = record.k, record.t

    def is_quick(n: int) -> bool:
        listed = 3 ** max(0, n - k) * sum(comb(min(k, n), i) << i for i in range(2 * t + 1))
        return t == 0 or n <= _TRIED_IN_FULL or listed <= min(_MOST_LISTED, _MOST_WEIGHED << k - 2 * t)

    return Stored(record.cut_to(next(filter(is_quick, range(record.n, 0, -1))), t), 2 * t + 1)
