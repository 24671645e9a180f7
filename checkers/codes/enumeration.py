"""Tries every z in -R..R, where R is the reach of the messages.

Each z is a head and a tail; the tails are the bits of an integer.
"""

from collections.abc import Iterator
from itertools import product

from ..fields import LongStage, Matrix, Progress, Unreadable
from .kernel import dot
from .messages import BINARY, Messages

_MOST_VECTORS = 3**40
_MOST_TAILS = 3**10
_TABLE_BITS = 2**30


def most_users(reach: int) -> int:
    return _most_digits(2 * reach + 1, _MOST_VECTORS)


def least_weight_exceeds(rows: Matrix, limit: int, progress: Progress, messages: Messages = BINARY) -> bool:
    n, reach = len(rows[0]), messages.reach
    if n > most_users(reach):
        raise Unreadable(f"a proof by enumeration is limited to {most_users(reach)} users")
    entries, base = range(-reach, reach + 1), 2 * reach + 1
    tail = min(n, _most_digits(base, _MOST_TAILS))
    while tail and sum(_most_sums(row[n - tail :], reach) for row in rows) * (base**tail + 800) > _TABLE_BITS:
        tail -= 1
    tails_by_sum = [_tails_by_sum(row[n - tail :], entries) for row in rows]
    every_tail = (1 << base**tail) - 1
    heads = base ** (n - tail) // 2 + 1
    label = f"replaying all {base}^{n} vectors"
    if base**n > 3**18:
        label = LongStage(f"{label}, which is long")
    # In this order the heads up to zero hold one of each pair h, -h; and z, -z have the same weight.
    for done, head in zip(range(heads), product(entries, repeat=n - tail), strict=False):
        progress(label, done / heads)
        zeros = [table.get(-dot(row, head), 0) for row, table in zip(rows, tails_by_sum, strict=True)]
        for number in members(in_at_least(len(rows) - limit, zeros, every_tail)):
            if messages.is_difference([*head, *(entries[number // base**i % base] for i in range(tail))]):
                return False
    return True


def _most_digits(base: int, most: int) -> int:
    return next(digits for digits in range(most) if base ** (digits + 1) > most)


def _most_sums(coefficients: list[int], reach: int) -> int:
    return min(int((2 * reach + 1) ** len(coefficients)), 2 * reach * sum(map(abs, coefficients)) + 1)


def _tails_by_sum(coefficients: list[int], entries: range) -> dict[int, int]:
    """Map each value of <coefficients, tail> to the set of tails that give it."""
    table, size = {0: 1}, 1
    for coefficient in coefficients:
        longer: dict[int, int] = {}
        for digit, entry in enumerate(entries):
            term = coefficient * entry
            for total, tails in table.items():
                longer[total + term] = longer.get(total + term, 0) | tails << digit * size
        table, size = longer, len(entries) * size
    return table


def members(bits: int) -> Iterator[int]:
    while bits:
        yield (number := bits.bit_length() - 1)
        bits ^= 1 << number


def in_at_least(count: int, sets: list[int], everything: int) -> int:
    """The members of at least `count` >= 1 sets: each has a binary counter, which then overflows."""
    width = count.bit_length()
    digits = [everything * (2**width - count >> place & 1) for place in range(width)]
    overflowed = 0
    for carry in sets:
        for place, digit in enumerate(digits):
            digits[place], carry = digit ^ carry, digit & carry
        overflowed |= carry
    return overflowed
