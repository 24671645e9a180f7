"""A refutation heuristic: the z with few nonzero entries are usually among the lightest."""

from itertools import combinations, product
from math import comb

from sigcodes.proofs.codes.distance.bracket import Bracket
from sigcodes.proofs.runtime import Workers

_WORD_OPERATIONS_PER_SECOND = 60_000_000
_LARGEST_SUPPORT = 6
_USERS_REDUCED_QUICKLY = 64


def offer_sparse_vectors(bracket: Bracket, workers: Workers, seconds: float) -> None:
    """Each column is packed into one integer, a field to a row, so a candidate costs a few operations."""
    code = bracket.code
    largest = max(max(map(abs, row)) for row in code.rows)
    size = (_LARGEST_SUPPORT * largest).bit_length() // 8 + 1
    ones = int.from_bytes(b"\1".ljust(size, b"\0") * code.k, "little")
    signs, bias = ones << (8 * size - 1), 1 << (8 * size - 1)

    def weight(packed: int) -> int:
        fields = (packed + signs) ^ signs  # Zero exactly where the sum is.
        return ((((fields & ~signs) + signs - ones) | fields) & signs).bit_count()

    def offer(terms: dict[int, int]) -> None:
        bracket.offer([terms.get(user, 0) for user in range(code.n)])

    columns: list[int] = []
    seen: dict[int, int] = {}
    for user, column in enumerate(zip(*code.rows, strict=True)):
        workers.check()
        fields = b"".join([(entry + bias).to_bytes(size, "little") for entry in column])
        columns.append(packed := int.from_bytes(fields, "little") - signs)
        if weight(packed) < bracket.ceiling.upper:
            offer({user: 1})
        if (twin := seen.setdefault(abs(packed), user)) != user:
            offer({twin: 1, user: -1 if columns[twin] == packed else 1})
            return
    if bracket.limit == 0 and code.n <= _USERS_REDUCED_QUICKLY:
        return  # One reduced basis shows these vectors, and costs less.
    allowance = int(seconds * _WORD_OPERATIONS_PER_SECOND) // (60 + code.k * size // 2)
    for support in range(2, _LARGEST_SUPPORT + 1):
        users = max(m for m in range(code.n + 1) if comb(m, support) << support - 1 <= allowance // 3)
        patterns = [(1, *rest) for rest in product((-1, 1), repeat=support - 1) if abs(1 + sum(rest)) <= 2]
        for chosen in combinations(range(users), support):
            for pattern in patterns:
                total = sum([columns[user] * sign for user, sign in zip(chosen, pattern, strict=True)])
                if weight(total) < bracket.ceiling.upper:
                    offer(dict(zip(chosen, pattern, strict=True)))
        if bracket.is_settled or users < code.n:
            return
