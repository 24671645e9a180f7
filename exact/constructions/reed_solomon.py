"""Theorem 2: Lindström's rows, then Reed-Solomon parity over F_p written out in base q.

A column's K Lindström entries are the values at 0..K-1 of one polynomial of degree < K. Its values at
K..K+2t-1 follow, each as ceil(log_q p) digits, lowest first. Recombining the digit rows of Mu and
reducing mod p gives a Reed-Solomon word, in which one wrong row spoils one symbol. The first K sums
lie in 0..n(r-1) for messages 0..r-1, so the paper takes a larger p and lifts them back to the integers.

A smaller prime will do. Lindström's read-off only adds and subtracts the sums, and each number that it
reads is below 2^|a| <= K + 1 for binary messages. So it works mod p, and p >= K + 2t is all that is needed.
"""

from dataclasses import dataclass
from functools import cached_property
from itertools import accumulate, count
from typing import Annotated, Self

import numpy as np
from flint import fmpz, nmod_poly

from sigcodes.exact.code import Received, Vector
from sigcodes.exact.constructions.base import (
    MAX_LENGTH,
    Alphabet,
    Array,
    Family,
    Number,
    StructuredCode,
    Users,
    Values,
)
from sigcodes.exact.constructions.lindstrom import Lindstrom
from sigcodes.exact.constructions.polynomials import nearest_polynomial
from sigcodes.exact.errors import InputError

_MAX_DECODED_ERRORS = 20_000
_COLUMNS_AT_ONCE = 128

Prime = Annotated[int, Number("prime", 2, 2**31)]


class WithParity(StructuredCode):
    """Lindström's rows for r values, and then so many symbols of parity mod `prime`, in base q."""

    q: int
    prime: int

    def _gives_parity(self, *, distance: int, least_prime: int) -> None:
        if self.prime < least_prime or not fmpz(self.prime).is_prime():
            raise InputError(
                f"the recipe's 'prime' is {self.prime}, but must be a prime of at least {least_prime}"
            )
        self._gives(k=self.base.k + (distance - 1) * self.digits, distance=distance)

    @property
    def parities(self) -> int:
        return self.designed_distance - 1

    @property
    def summary(self) -> str:
        return (
            f"Lindström's {self.base.k} rows, and {self.parities} x {self.digits} of parity mod {self.prime}"
        )

    @cached_property
    def base(self) -> Lindstrom:
        return Lindstrom(self.n, self.r)

    @cached_property
    def digits(self) -> int:
        """The rows that one parity symbol takes."""
        return next(digits for digits in count(1) if self.q**digits >= self.prime)

    def require_buildable(self) -> None:
        super().require_buildable()
        if self.parities > 2 * _MAX_DECODED_ERRORS:
            raise InputError(f"{self.method} stops at {_MAX_DECODED_ERRORS:,} errors; try kronecker")

    def _build_matrix(self) -> Array:
        radix = min(self.q, self.prime)
        matrix = np.empty((self.k, self.n), np.min_scalar_type(radix - 1), order="F")
        matrix[: self.base.k] = self.base.matrix
        # Every partial sum is an integer below K p < 2^53, so the fast floating product is exact.
        extension = self._extension().astype(np.float64)
        for start in range(0, self.n, _COLUMNS_AT_ONCE):
            users = slice(start, start + _COLUMNS_AT_ONCE)
            parity = (extension @ self.base.matrix[:, users].astype(np.float64)).astype(np.int64) % self.prime
            for digit in range(self.digits):
                parity, matrix[self.base.k + digit :: self.digits, users] = np.divmod(parity, radix)
        return matrix

    def _extension(self) -> Array:
        """Row j gives f(K+j) from f(0..K-1): Lagrange's formula, in factorials."""
        p, known, length = self.prime, self.base.k, self.base.k + self.parities
        factorial = list(accumulate(range(1, length), lambda a, b: a * b % p, initial=1))
        inverse = np.array([0] + [pow(x, -1, p) for x in range(1, length)], np.int64)
        scale = [factorial[x] * pow(factorial[x - known], -1, p) % p for x in range(known, length)]
        weight = [
            pow((-1) ** (known - 1 - i) * factorial[i] * factorial[known - 1 - i], -1, p)
            for i in range(known)
        ]
        gaps = np.subtract.outer(np.arange(known, length), np.arange(known))
        extension: Array = np.outer(np.array(scale, np.int64), np.array(weight, np.int64)) % p * inverse[gaps]
        return extension % p

    def _estimate(self, y: Received, values: range) -> Vector | None:
        """A symbol with a lost digit is left out."""
        p, known = self.prime, self.base.k
        spans = [y[row : row + 1] for row in range(known)]
        spans += [y[start : start + self.digits] for start in range(known, self.k, self.digits)]
        word = {
            point: sum((digit or 0) * self.q**place for place, digit in enumerate(digits)) % p
            for point, digits in enumerate(spans)
            if None not in digits
        }
        if len(word) < known:
            return None
        f = nearest_polynomial(lambda terms: nmod_poly(terms, p), list(word), list(word.values()), known)
        return None if f is None else self.base.read_off([int(f(x)) for x in range(known)], p)


@dataclass(frozen=True)
class ReedSolomon(WithParity):
    """A code of length K + 2t ceil(log_q p), for a prime p >= max(n(r-1)+1, K+2t).

    >>> code = ReedSolomon.shortest(4, 1)
    >>> code.prime, code.k, code.decode([2, 1, 999, *code.encode([1, 0, 0, 1])[3:]])
    (5, 9, (1, 0, 0, 1))
    """

    n: Users
    t: Annotated[int, Number("errors", 0, MAX_LENGTH)]
    q: Alphabet
    prime: Prime
    r: Values = 2

    method = Family.REED_SOLOMON

    def __post_init__(self) -> None:
        self._gives_parity(distance=2 * self.t + 1, least_prime=_least_for_lifting(self.n, self.t, self.r))

    @classmethod
    def shortest(cls, n: int, t: int, q: int = 2, r: int = 2) -> Self:
        return cls(n, t, q, _prime_from(_least_for_lifting(n, t, r)), r)


@dataclass(frozen=True)
class SmallPrime(WithParity):
    """A code of distance d and length K + (d-1) ceil(log_q p), for a prime p >= K + d - 1.

    >>> ReedSolomon.shortest(1000, 3).k, SmallPrime.shortest(1000, 7).k
    (312, 306)
    """

    n: Users
    distance: Annotated[int, Number("distance", 1, MAX_LENGTH)]
    q: Alphabet
    prime: Prime
    r: Values = 2

    method = Family.SMALL_PRIME
    first_format = 3

    def __post_init__(self) -> None:
        self._gives_parity(
            distance=self.distance, least_prime=_least_for_reading(self.n, self.distance, self.r)
        )

    @classmethod
    def shortest(cls, n: int, distance: int, q: int = 2, r: int = 2) -> Self:
        return cls(n, distance, q, _prime_from(_least_for_reading(n, distance, r)), r)


def _least_for_lifting(n: int, t: int, r: int) -> int:
    return max(n * (r - 1) + 1, Lindstrom(n, r).k + 2 * t)


def _least_for_reading(n: int, distance: int, r: int) -> int:
    base = Lindstrom(n, r)
    return max(base.least_modulus, base.k + distance - 1)


def _prime_from(least: int) -> int:
    return next(p for p in count(least) if fmpz(p).is_prime())
