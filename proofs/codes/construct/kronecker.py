"""Finds the factors of Theorem 5's product. Integer scores and hashed draws make it reproducible."""

from collections.abc import Iterator
from fractions import Fraction
from functools import cache, lru_cache
from math import ceil

import numpy as np

from sigcodes.exact.code import Code, Vector
from sigcodes.exact.constructions.base import Array
from sigcodes.exact.constructions.concatenated import (
    MAX_SYMBOL_BITS,
    MAX_SYMBOL_LENGTH,
    ConcatenatedCode,
    is_irreducible,
)
from sigcodes.exact.constructions.kronecker import (
    MAX_INNER_ALPHABET,
    MAX_INNER_USERS,
    MAX_INNER_VALUES,
    Kronecker,
    most_inner_users,
    signed_sums,
)
from sigcodes.exact.constructions.lindstrom import Lindstrom
from sigcodes.exact.constructions.unstructured import uniform_symbols
from sigcodes.exact.errors import InputError

NEAR_HALF = Fraction(2, 5)

# A seed gives the same code only with these four numbers.
_INNER_ROWS = 40
_CANDIDATE_ROWS = 128
_SAMPLED_VECTORS = 512
_SYMBOL_MASKS = 64
_MAX_USERS = MAX_INNER_USERS * MAX_SYMBOL_BITS * 2**MAX_SYMBOL_BITS

# The bits of a symbol, the number of symbols, and the masks that write one.
_OuterPlan = tuple[int, int, Vector]


def shortest_kronecker(
    n: int, t: int, q: int = 2, seed: int = 0, *, r: int = 2, outer_distance: Fraction = NEAR_HALF
) -> Kronecker:
    """The shortest product found with D d(M) >= 2t+1, whose outer code has D/N >= `outer_distance`.

    Theorem 5 wants D/N near 1/2. For few errors a lower floor gives a much shorter code.
    """
    if r > MAX_INNER_VALUES:
        raise InputError(f"kronecker stops at {MAX_INNER_VALUES} message values")
    shortest: tuple[int, Code, _OuterPlan] | None = None
    for s in range(1, min(n, most_inner_users(r)) + 1) if n <= _MAX_USERS else ():
        for inner, distance in _inner_codes(s, min(q, MAX_INNER_ALPHABET), seed, r):
            for bits, symbols, masks in _outer_plans(-(-n // s), -(-(2 * t + 1) // distance), outer_distance):
                k = inner.k * symbols * len(masks)
                if shortest is None or k < shortest[0]:
                    shortest = k, inner, (bits, symbols, masks)
    if shortest is None:
        raise InputError(f"kronecker's outer codes stop at GF(2^{MAX_SYMBOL_BITS}), too small for this size")
    _, inner, (bits, symbols, masks) = shortest
    modulus = next(filter(is_irreducible, range(2**bits + 1, 2 ** (bits + 1))))
    return Kronecker(n, inner, ConcatenatedCode(-(-n // inner.n), modulus, symbols, masks), r)


@lru_cache(maxsize=128)
def _inner_codes(s: int, q: int, seed: int, r: int) -> tuple[tuple[Code, int], ...]:
    """Grow a code row by row, and list it with its distance each time that rises.

    At distance 1 Lindström's matrix can be shorter, so it is listed too.
    """
    weights = np.zeros((2 * r - 1) ** s // 2, np.uint8)
    rows: list[Vector] = []
    codes: list[tuple[Code, int]] = []
    for i in range(_INNER_ROWS):
        drawn = uniform_symbols(f"inner/{seed}/{s}/{i}", _CANDIDATE_ROWS * s, q)
        rows.append(_most_useful_row(np.array(drawn).reshape(-1, s), weights, r))
        weights += signed_sums(rows[-1], r) != 0
        if weights.min() > len(codes):
            codes.append((Code(tuple(rows)), len(codes) + 1))
    return (*codes, (Lindstrom(s, r).code, 1))


def _most_useful_row(candidates: Array, weights: Array, r: int) -> Vector:
    """The candidate that is nonzero on most of the z with the lightest images so far."""
    s, base = candidates.shape[1], 2 * r - 1
    scores = np.zeros(len(candidates), np.int64)
    for excess, urgency in enumerate((8, 1)):
        light = np.flatnonzero(weights == weights.min() + excess)
        stride = len(light) // _SAMPLED_VECTORS + 1
        z = (light[::stride] + base**s // 2 + 1) // base ** np.arange(s)[:, None] % base - (r - 1)
        scores += urgency * stride * np.count_nonzero(candidates @ z, axis=1)
    return tuple(candidates[scores.argmax()].tolist())


def _outer_plans(dimension: int, distance: int, relative_distance: Fraction) -> Iterator[_OuterPlan]:
    for bits in range(1, MAX_SYMBOL_BITS + 1):
        zeros = -(-dimension // bits) - 1  # The most symbols at which a nonzero message vanishes.
        for masks, symbol_distance, fewest in _usable_symbol_codes(bits, zeros, relative_distance):
            copies = -(-distance // ((2**bits - zeros) * symbol_distance))
            if copies * len(masks) <= MAX_SYMBOL_LENGTH:
                yield bits, max(fewest, zeros - (-distance // (copies * symbol_distance))), masks * copies


@lru_cache(maxsize=256)
def _usable_symbol_codes(
    bits: int, zeros: int, relative_distance: Fraction
) -> tuple[tuple[Vector, int, int], ...]:
    """Each symbol code with its distance, and the fewest symbols that reach the relative distance."""
    usable = []
    for masks, distance in _symbol_codes(bits):
        largest_rate = 1 - relative_distance * len(masks) / distance
        if largest_rate > 0 and (fewest := max(zeros + 1, ceil(zeros / largest_rate))) <= 2**bits:
            usable.append((masks, distance, fewest))
    return tuple(usable)


@cache
def _symbol_codes(bits: int) -> tuple[tuple[Vector, int], ...]:
    """Binary codes of this dimension and rising distance, by Varshamov's argument made greedy.

    Each new mask is odd on as much as possible of the sum of 4^-weight over the nonzero words.
    The first-order Reed-Muller code and the simplex code end the list.
    """
    symbols = np.arange(1, 2**bits, dtype=np.uint16)
    odd = np.bitwise_count(symbols[:, None] & symbols) & 1
    weights = np.zeros(len(symbols), np.int64)
    masks: list[int] = []
    codes: list[tuple[Vector, int]] = []
    for _ in range(_SYMBOL_MASKS):
        urgency = 2**40 >> np.minimum(2 * (weights - weights.min()), 41)
        choice = int(np.einsum("ij,j->i", odd, urgency).argmax())
        masks.append(choice + 1)
        weights += odd[choice]
        if weights.min() > len(codes):
            codes.append((tuple(masks), len(codes) + 1))
    half = 2 ** (bits - 1)
    return (*codes, (tuple(range(half, 2 * half)), max(1, half // 2)), (tuple(range(1, 2 * half)), half))
