"""A refutation heuristic: the z with few nonzero entries are usually among the lightest."""

from bisect import bisect
from itertools import combinations, product
from math import comb
from operator import mul

from sigcodes.proofs.codes.distance.bracket import Bracket
from sigcodes.proofs.runtime import Workers

_WORD_OPERATIONS_PER_SECOND = 60_000_000  # Turns seconds into work, which is the same on any machine.
_LARGEST_SUPPORT = 6  # A packed field has room for the sum of so many entries.
_ROWS_BETWEEN_CHECKS = 64  # Of the clock, since a very long code takes long even to read.
_USERS_REDUCED_QUICKLY = 64


def offer_sparse_vectors(bracket: Bracket, workers: Workers, seconds: float) -> None:
    """Each column is packed into one integer, a field to a row, so a candidate costs a few operations."""
    code = bracket.code
    largest = 0
    for first in range(0, code.k, _ROWS_BETWEEN_CHECKS):
        workers.check()
        largest = max(
            largest, *(max(map(abs, row)) for row in code.rows[first : first + _ROWS_BETWEEN_CHECKS])
        )
    size = (_LARGEST_SUPPORT * largest).bit_length() // 8 + 1
    ones = int.from_bytes(b"\1".ljust(size, b"\0") * code.k, "little")
    signs, bias = ones << (8 * size - 1), 1 << (8 * size - 1)

    lows = signs - ones

    def weights(start: int, others: list[int]) -> list[int]:
        """Of start + other. No field overflows, so its low bits are zero exactly where its sum is."""
        start += signs
        return [((start + other & lows) + lows & signs).bit_count() for other in others]

    def offer(terms: dict[int, int]) -> None:
        bracket.consider([terms.get(user, 0) for user in range(code.n)])

    columns: list[int] = []
    seen: dict[int, int] = {}
    for user in range(code.n):
        workers.check()
        fields = b"".join([(row[user] + bias).to_bytes(size, "little") for row in code.rows])
        columns.append(packed := int.from_bytes(fields, "little") - signs)
        if weights(0, [packed])[0] < bracket.ceiling.upper:
            offer({user: 1})
        if (twin := seen.setdefault(abs(packed), user)) != user:
            offer({twin: 1, user: -1 if columns[twin] == packed else 1})
            if bracket.ceiling.upper == 0:
                return
    if bracket.messages.active is not None and code.n > _USERS_REDUCED_QUICKLY:
        return  # The sums engine tries these vectors, and many more.
    if bracket.limit == 0 and code.n <= _USERS_REDUCED_QUICKLY:
        return  # One reduced basis shows these vectors, and costs less.
    allowance = int(seconds * _WORD_OPERATIONS_PER_SECOND) // (60 + code.k * size // 2)
    for support in range(2, _LARGEST_SUPPORT + 1):
        choices = allowance // 3 >> support - 1
        users = bisect(range(1, code.n + 1), choices, key=lambda users: comb(users, support))
        patterns = [(1, *rest) for rest in product((-1, 1), repeat=support - 1) if abs(1 + sum(rest)) <= 2]
        for chosen, pattern in product(combinations(range(users - 1), support - 1), patterns):
            start = sum(map(mul, pattern, map(columns.__getitem__, chosen)))
            found = weights(pattern[-1] * start, columns[chosen[-1] + 1 : users])
            for last, weight in (
                enumerate(found, chosen[-1] + 1) if min(found) < bracket.ceiling.upper else ()
            ):
                if weight < bracket.ceiling.upper:
                    offer(dict(zip((*chosen, last), pattern, strict=True)))
        if bracket.is_settled or users < code.n:
            return
