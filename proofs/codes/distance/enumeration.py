"""The enumeration engine: weighs every z, many at once. A piece fixes the first few entries."""

from itertools import islice, product
from math import ceil, log
from operator import mul
from typing import Any

from sigcodes.checkers.enumeration import MAX_USERS
from sigcodes.exact.code import Code
from sigcodes.exact.errors import InputError
from sigcodes.proofs.codes.distance.bracket import Bracket, Floor
from sigcodes.proofs.codes.distance.results import Engine
from sigcodes.proofs.runtime import Workers

# Rough seconds on one core, for one row of one z.
_PLAIN_SECONDS = 3e-10
_COMPILED_SECONDS = 1.2e-12
_START_SECONDS = 0.8
_SECONDS_PER_PIECE = 0.2
_SET_BITS = 2**28


def enumeration_seconds(code: Code) -> float:
    if code.n > MAX_USERS:
        return float("inf")
    return min(_plain_seconds(code), _START_SECONDS + _compiled_seconds(code))


def enumerate_all(bracket: Bracket, workers: Workers) -> None:
    code, limit = bracket.code, bracket.limit
    if code.n > MAX_USERS:
        raise InputError(f"enumeration takes at most {MAX_USERS} users, and this code has {code.n}")
    if bracket.is_settled and _plain_seconds(code) > _SECONDS_PER_PIECE:
        return
    plain = _plain_seconds(code) <= _START_SECONDS + _compiled_seconds(code)
    seconds = _plain_seconds(code) if plain else _compiled_seconds(code)
    fixed = min(max(0, ceil(log(seconds / _SECONDS_PER_PIECE, 3))), code.n - 1)
    # In this order the heads up to zero hold one of each pair h, -h; and z, -z have the same weight.
    count = 3**fixed // 2 + 1
    heads = islice(product((-1, 0, 1), repeat=fixed), count)
    tasks = ({"matrix": bracket.matrix, "head": list(head), "limit": min(limit, code.k)} for head in heads)
    report = bracket.reporter(f"trying all 3^{code.n} vectors")
    piece = lightest_plain if plain else lightest_compiled
    for done, (_, z) in enumerate(workers.run(piece, tasks, brief=plain and seconds < 2), 1):
        if z is not None:
            bracket.offer(z)
        if bracket.is_settled and done < count:
            return
        report(done / count)
    lower = min(limit + 1, bracket.ceiling.upper)
    if lower > bracket.floor.lower:
        bracket.raise_floor(Floor(lower, Engine.ENUMERATION, proof={"method": "enumeration"}))


def lightest_compiled(task: dict[str, Any]) -> list[int] | None:
    from sigcodes.proofs.codes.distance.bitsliced import lightest

    return lightest(task["matrix"], task["head"], task["limit"])


def lightest_plain(task: dict[str, Any]) -> list[int] | None:
    """The lightest z with the task's head, if its weight is within the limit. Python's integers
    serve as sets of tails: bit i stands for the tail whose digits in base 3 spell i."""
    matrix, head, limit = task["matrix"], task["head"], task["limit"]
    n = len(matrix[0])
    length = min(n - len(head), _tail_length(matrix))
    cancelling = [_tails_cancelling(row[n - length :]) for row in matrix]
    tails, best = (1 << 3**length) - 1, None
    middles = product((-1, 0, 1), repeat=n - length - len(head))
    for middle in middles if any(head) else islice(middles, 3 ** (n - length - len(head)) // 2 + 1):
        start = [*head, *middle]
        counts: list[int] = []
        for row, table in zip(matrix, cancelling, strict=True):
            _count(counts, table.get(sum(map(mul, row, start)), 0))
        leaders, zeros = tails if any(start) else tails ^ 1 << 3**length // 2, 0
        for place in reversed(range(len(counts))):
            if leaders & counts[place]:
                leaders, zeros = leaders & counts[place], zeros + (1 << place)
        if len(matrix) - zeros <= limit:
            best, limit = start + _ternary_digits(leaders.bit_length() - 1, length), len(matrix) - zeros - 1
    return best


def _ternary_digits(number: int, length: int) -> list[int]:
    return [number // 3**place % 3 - 1 for place in range(length)]


def _tails_cancelling(entries: list[int]) -> dict[int, int]:
    """For each sum s, the tails with s + <entries, tail> = 0."""
    table = {0: 1}
    for place, entry in enumerate(entries):
        stride, shorter = 3**place, table
        table = {total + entry: tails for total, tails in shorter.items()}
        for total, tails in shorter.items():
            table[total] = table.get(total, 0) | tails << stride
            table[total - entry] = table.get(total - entry, 0) | tails << 2 * stride
    return table


def _count(counts: list[int], members: int) -> None:
    """Add one to the binary counters of the members; counts[p] holds everyone's p-th digit."""
    for place, digits in enumerate(counts):
        if not members:
            return
        counts[place], members = digits ^ members, digits & members
    counts.append(members)


def _tail_length(matrix: Any) -> int:
    """As long as the sets fit in memory, and no longer than repays building them."""
    n = len(matrix[0])
    length = min(10, max(n - 3, min(n, 6)))
    while length > 1 and _sums(matrix, length) * (3**length + 4000) > _SET_BITS:
        length -= 1
    return length


def _sums(matrix: Any, length: int) -> int:
    return sum(min(int(3**length), 2 * sum(map(abs, row[-length:])) + 1) for row in matrix)


def _plain_seconds(code: Code) -> float:
    length = _tail_length(code.rows)
    per_row = 3.0**code.n / 2 * _PLAIN_SECONDS + 3.0 ** (code.n - length) * 1e-6
    return code.k * per_row + _sums(code.rows, length) * 1e-6


def _compiled_seconds(code: Code) -> float:
    return 3.0**code.n / 2 * max(code.k, 16) * _COMPILED_SECONDS
