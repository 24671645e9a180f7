"""The enumeration engine: weighs every z, many at once. A piece fixes the first few entries.

The entries of z lie in -R..R, where R is the reach of the messages, so z is a numeral in base 2R + 1.
"""

from collections.abc import Iterable, Sequence
from itertools import islice, product
from math import ceil, inf, log
from operator import mul
from typing import TYPE_CHECKING, Any

from sigcodes.checkers.codes.enumeration import most_users
from sigcodes.exact.errors import InputError
from sigcodes.exact.messages import MessageSet, Usage
from sigcodes.proofs.codes.distance.bracket import Bracket, Floor
from sigcodes.proofs.codes.distance.results import Engine
from sigcodes.proofs.codes.tasks import MessageFields, message_fields, messages_of
from sigcodes.proofs.runtime import Workers

if TYPE_CHECKING:
    from sigcodes.proofs.codes.distance.halves import HalvesPlan

Rows = Sequence[Sequence[int]]

# Rough seconds on one core, for one row of one z.
_PLAIN_SECONDS = 3e-10
_COMPILED_SECONDS = 1.2e-12
_START_SECONDS = 0.8  # To load NumPy and the sieve, before any z is weighed.
_SECONDS_PER_PIECE = 0.2  # A stopped search waits about so long for a piece.
_LOADING_SECONDS = 0.05  # To load the kernel of the halves.
_BRIEF_SECONDS = 0.4  # Less work than this is done without starting a process.
_CHECKER_SHARE = 0.25  # The checker weighs every z, so a proof by halves is not as cheap as it looks.
_SET_BITS = 2**28  # The sets of tails take at most 32 MB.
_SAMPLED_ROWS = 2048  # Keeps the estimate cheap for a very long code.
_LARGEST_COMPILED_REACH = 100  # The sieve's sums must stay exact as floats.


class EnumerationTask(MessageFields):
    matrix: list[list[int]]
    head: list[int]
    limit: int


def enumeration_seconds(bracket: Bracket) -> float:
    rows, reach = bracket.code.rows, bracket.messages.reach
    if bracket.code.n > most_users(reach):
        return inf
    seconds = _seconds_for_all(rows, reach)
    if bracket.limit == 0 or (halves := _cheaper_by_halves(bracket, seconds)) is None:
        return seconds
    return max(_LOADING_SECONDS + halves.seconds, _CHECKER_SHARE * seconds)


def enumerate_all(bracket: Bracket, workers: Workers) -> None:
    code, limit, reach = bracket.code, bracket.limit, bracket.messages.reach
    if code.n > most_users(reach):
        raise InputError(f"enumeration takes at most {most_users(reach)} users, and this code has {code.n}")
    plain_seconds, compiled_seconds = _plain_seconds(code.rows, reach), _compiled_seconds(code.rows, reach)
    if bracket.is_settled and plain_seconds > _SECONDS_PER_PIECE:
        return
    plain, base = plain_seconds <= _START_SECONDS + compiled_seconds, 2 * reach + 1
    seconds = plain_seconds if plain else compiled_seconds
    fixed = min(max(0, ceil(log(seconds / _SECONDS_PER_PIECE, base))), code.n - 1)
    common = {"matrix": bracket.matrix, "limit": min(limit, code.k), **message_fields(bracket.messages)}
    piece = lightest_plain if plain else lightest_compiled
    is_begun = workers.checkpoint.has(piece, common | {"head": [-reach] * fixed})
    halves = None if is_begun else _cheaper_by_halves(bracket, _seconds_for_all(code.rows, reach))
    if halves is None:
        # In this order the heads up to zero hold one of each pair h, -h; and z, -z have the same weight.
        count = base**fixed // 2 + 1
        heads = islice(product(range(-reach, reach + 1), repeat=fixed), count)
        tasks = (common | {"head": list(head)} for head in heads)
        halves = _collect(bracket, workers.run(piece, tasks, brief=plain and seconds < 2), count, seconds)
    while halves is not None:
        halves = _meet_in_the_middle(bracket, workers, halves)


def _meet_in_the_middle(bracket: Bracket, workers: Workers, plan: "HalvesPlan") -> "HalvesPlan | None":
    from sigcodes.proofs.codes.distance.halves import lightest_by_halves

    is_alone = plan.pieces == 1 or not workers.are_warm
    brief = plan.seconds < _BRIEF_SECONDS and is_alone
    return _collect(
        bracket, workers.run(lightest_by_halves, plan.tasks(), brief=brief), plan.pieces, plan.seconds
    )


def _collect(
    bracket: Bracket, results: Iterable[tuple[Any, list[int] | None]], count: int, seconds: float
) -> "HalvesPlan | None":
    """Returns a plan to begin again with, if a lighter z makes that much cheaper than going on."""
    limit, base = bracket.limit, 2 * bracket.messages.reach + 1
    report = bracket.reporter(f"trying all {base}^{bracket.code.n} vectors")
    for done, (_, z) in enumerate(results, 1):
        before = bracket.limit
        if z is not None:
            bracket.offer(z)
        if bracket.is_settled and done < count:
            return None
        if bracket.limit < before and (
            cheaper := _cheaper_by_halves(bracket, seconds * (1 - done / count) / 2)
        ):
            return cheaper
        report(done / count)
    lower = min(limit + 1, bracket.ceiling.upper)
    if lower > bracket.floor.lower:
        bracket.raise_floor(Floor(lower, Engine.ENUMERATION, proof={"method": "enumeration"}))
    return None


def _cheaper_by_halves(bracket: Bracket, seconds: float) -> "HalvesPlan | None":
    if seconds < 2 * _LOADING_SECONDS or bracket.messages.active is not None:
        return None
    from sigcodes.proofs.codes.distance.halves import plan_halves

    plan = plan_halves(bracket.code.rows, bracket.messages.reach, bracket.limit)
    return plan if plan is not None and _LOADING_SECONDS + plan.seconds < seconds else None


def _seconds_for_all(rows: Rows, reach: int) -> float:
    return min(_plain_seconds(rows, reach), _START_SECONDS + _compiled_seconds(rows, reach))


def lightest_compiled(task: EnumerationTask) -> list[int] | None:
    from sigcodes.proofs.codes.distance.bitsliced import lightest

    return lightest(task["matrix"], task["head"], task["limit"], messages_of(task))


def lightest_plain(task: EnumerationTask) -> list[int] | None:
    """The lightest z with the task's head, if its weight is within the limit. Python's integers
    serve as sets of tails: bit i stands for the tail whose digits spell i."""
    matrix, head, limit, messages = task["matrix"], task["head"], task["limit"], messages_of(task)
    n, reach, base = len(matrix[0]), messages.reach, 2 * messages.reach + 1
    length = min(n - len(head), _tail_length(matrix, reach))
    cancelling = [_tails_cancelling(row[n - length :], reach) for row in matrix]
    tails, best = _Tails(messages, length), None
    middles = product(range(-reach, reach + 1), repeat=n - length - len(head))
    for middle in middles if any(head) else islice(middles, base ** (n - length - len(head)) // 2 + 1):
        start = [*head, *middle]
        if not (leaders := tails.completing(start)):
            continue
        counts: list[int] = []
        for row, table in zip(matrix, cancelling, strict=True):
            _count(counts, table.get(sum(map(mul, row, start)), 0))
        zeros = 0
        for place in reversed(range(len(counts))):
            if leaders & counts[place]:
                leaders, zeros = leaders & counts[place], zeros + (1 << place)
        if len(matrix) - zeros <= limit:
            number, limit = leaders.bit_length() - 1, len(matrix) - zeros - 1
            best = start + [number // base**place % base - reach for place in range(length)]
    return best


class _Tails:
    """Which tails make a start into a difference of two message vectors."""

    def __init__(self, messages: MessageSet, length: int) -> None:
        reach, base = messages.reach, 2 * messages.reach + 1
        self._messages, self._zero = messages, 1 << base**length // 2
        self._every = (1 << base**length) - 1
        self._by_usage = {Usage(): 1}
        for place in range(0 if messages.active is None else length):
            shorter, self._by_usage = self._by_usage, {}
            for digit, (before, tails) in product(range(base), shorter.items()):
                usage = before.plus(messages.usage([digit - reach]))
                self._by_usage[usage] = self._by_usage.get(usage, 0) | tails << digit * base**place

    def completing(self, start: list[int]) -> int:
        tails: int = self._every
        if (active := self._messages.active) is not None:
            used = self._messages.usage(start)
            tails = sum(some for usage, some in self._by_usage.items() if used.plus(usage).fits(active))
        return tails if any(start) else int(tails ^ self._zero)


def _tails_cancelling(entries: list[int], reach: int) -> dict[int, int]:
    """For each sum s, the tails with s + <entries, tail> = 0."""
    table, base = {0: 1}, 2 * reach + 1
    for place, entry in enumerate(entries):
        stride, shorter = base**place, table
        table = {total + reach * entry: tails for total, tails in shorter.items()}
        for digit in range(1, base):
            term, shift = (reach - digit) * entry, digit * stride
            for total, tails in shorter.items():
                table[total + term] = table.get(total + term, 0) | tails << shift
    return table


def _count(counts: list[int], members: int) -> None:
    """Add one to the binary counters of the members; counts[p] holds everyone's p-th digit."""
    for place, digits in enumerate(counts):
        if not members:
            return
        counts[place], members = digits ^ members, digits & members
    counts.append(members)


def _tail_length(rows: Rows, reach: int) -> int:
    """As long as the sets fit in memory, and no longer than repays building them."""
    n, base = len(rows[0]), 2 * reach + 1
    ternary_digits = log(base) / log(3)
    length = min(n, int(min(10, max(n * ternary_digits - 3, 6)) / ternary_digits))
    while length > 1 and _sums(rows, length, reach) * (base**length + 4000) > _SET_BITS:
        length -= 1
    return length


def _sums(rows: Rows, length: int, reach: int) -> float:
    """How many different sums the tails give, over all rows. Of very many rows a sample is counted."""
    sample, tails = rows[:: len(rows) // _SAMPLED_ROWS + 1], int((2 * reach + 1) ** length)
    sums = sum(min(tails, 2 * reach * sum(map(abs, row[len(row) - length :])) + 1) for row in sample)
    return sums * len(rows) / len(sample)


def _plain_seconds(rows: Rows, reach: int) -> float:
    n, base, length = len(rows[0]), 2.0 * reach + 1, _tail_length(rows, reach)
    per_row = base**n / 2 * _PLAIN_SECONDS + base ** (n - length) * 1e-6
    return float(len(rows) * per_row + _sums(rows, length, reach) * 1e-6)


def _compiled_seconds(rows: Rows, reach: int) -> float:
    if reach > _LARGEST_COMPILED_REACH:
        return inf
    return (2.0 * reach + 1) ** len(rows[0]) / 2 * max(len(rows), 16) * _COMPILED_SECONDS
