"""Compares the sums Mx of all message vectors x that agree on the rows of a case.

A sum is one integer, with a field for each row. To keep few of them in memory, they are taken a class
at a time. The class is a linear function of the case's rows, so sums that agree there share it.
"""

from collections import defaultdict
from collections.abc import Iterator
from itertools import combinations, islice
from math import comb, gcd
from operator import add

from ..fields import LongStage, Matrix, Progress, Unreadable
from .messages import Messages

MAX_TABLE_BITS = 2**34
_SUMS_IN_A_CLASS = 50_000
_CLASS_COUNTS = (1, 11, 37, 101, 317, 1019, 3011)
_SPARE_PRIMES = 8  # Entries that are all alike modulo one prime are seldom so modulo the next.
_UNEVENNESS = 8  # How many times its share a class may hold before another prime is tried.
_LONG = 5 * 10**7

# What one user can add: to the packed sum, and to its class.
_Terms = list[tuple[int, int]]


def sums_lie_apart(
    rows: Matrix, messages: Messages, limit: int, cases: list[frozenset[int]], progress: Progress
) -> bool:
    """Whether any two sums that agree on some case differ in more than `limit` rows."""
    n = len(rows[0])
    rows = [[entry // common for entry in row] for row in rows for common in [gcd(*row) or 1]]
    active = min(n, messages.active or n)
    largest = active * messages.reach * max(max(map(abs, row)) for row in rows)
    width = (2 * largest).bit_length() + 1  # With `largest` added, a field is >= 0 and its top bit is clear.
    count = _number_of_vectors(n, messages.reach, active, len(rows) * width)
    wanted = next((size for size in _CLASS_COUNTS if size * _SUMS_IN_A_CLASS >= count), _CLASS_COUNTS[-1])
    ones = _packed([1] * len(rows), width)
    tops, below_tops = ones << width - 1, (ones << width - 1) - ones
    columns = list(zip(*rows, strict=True))
    packed = [_packed(list(column), width) for column in columns]
    values = [x for x in range(messages.least, messages.most + 1) if x]
    label = f"comparing {count:,} sums in each case"
    if count * len(cases) > _LONG:
        label = LongStage(f"{label}, which is long")
    for done, case in enumerate(cases):
        mask = _packed([2**width - 1 if row in case else 0 for row in range(len(rows))], width)
        classes, labels, fullest = _spread(columns, case, values, active, wanted)
        _require_room(fullest, len(rows) * width)
        terms = [[(x * packed[j], x * labels[j] % classes) for x in values] for j in range(n)]
        for part, sums in enumerate(_sums_by_class(terms, active, classes, largest * ones)):
            progress(label, (done + part / classes) / len(cases))
            for first, second in _agreeing(sums, mask):
                if ((first ^ second) + below_tops & tops).bit_count() <= limit:
                    return False
    return True


def _spread(
    columns: list[tuple[int, ...]], case: frozenset[int], values: list[int], active: int, wanted: int
) -> tuple[int, list[int], int]:
    """A number of classes that shares out the sums, each user's class, and the size of the fullest."""
    if wanted == 1:  # There are few sums.
        return 1, [0] * len(columns), 0
    primes = (p for p in range(wanted, 9 * wanted) if all(p % factor for factor in range(2, p)))
    tried = []
    for classes in islice(primes, 1 + _SPARE_PRIMES):
        factors = {row: pow(7, row + 1, classes) for row in case}
        labels = [sum(column[row] * factors[row] for row in case) % classes for column in columns]
        at_most = [[1] + [0] * (classes - 1) for _ in range(active + 1)]  # As below, but only counted.
        for label in labels:
            for size in range(active, 0, -1):
                for x in values:
                    fewer, cut = at_most[size - 1], -x * label % classes
                    at_most[size] = list(map(add, at_most[size], fewer[cut:] + fewer[:cut]))
        tried.append((classes, labels, max(at_most[-1])))
        if max(at_most[-1]) <= _UNEVENNESS * max(_SUMS_IN_A_CLASS, sum(at_most[-1]) // classes):
            break
    return min(tried, key=lambda each: each[2])


def _require_room(sums: int, bits_of_a_sum: int) -> None:
    if sums * (bits_of_a_sum + 400) > MAX_TABLE_BITS:
        raise Unreadable("a proof by sums is limited to a table of 2 GB")


def _sums_by_class(terms: list[_Terms], active: int, classes: int, zero: int) -> Iterator[list[int]]:
    """The sum of every x, once. It is zero, or a last user's term plus a sum of fewer earlier users."""
    # at_most[s][c] lists the sums of class c that have at most s terms, from the users so far.
    at_most = [[[zero]] + [[] for _ in range(1, classes)] for _ in range(active)]
    table, known_before = at_most[-1], []
    for choices in terms:
        known_before.append([len(sums) for sums in table])
        for size in reversed(range(1, active)):
            for term, label in choices:
                for c, sums in enumerate(at_most[size - 1]):
                    at_most[size][(c + label) % classes] += [total + term for total in sums]
    for wanted in range(classes):
        found = [zero] if wanted == 0 else []
        for choices, known in zip(terms, known_before, strict=True):
            for term, label in choices:
                c = (wanted - label) % classes
                found += [total + term for total in table[c][: known[c]]]
        yield found


def _agreeing(sums: list[int], mask: int) -> Iterator[tuple[int, int]]:
    if len({total & mask for total in sums}) < len(sums):
        alike = defaultdict(list)
        for total in sums:
            alike[total & mask].append(total)
        for group in alike.values():
            if len(group) > 1:
                yield from combinations(group, 2)


def _number_of_vectors(n: int, reach: int, active: int, bits_of_a_sum: int) -> int:
    count = 1
    for users in range(1, active + 1):
        _require_room(count + n * reach, bits_of_a_sum)
        count += comb(n, users) * reach**users
    return count


def _packed(entries: list[int], width: int) -> int:
    if len(entries) == 1:
        return entries[0]
    half = len(entries) // 2
    return _packed(entries[:half], width) + (_packed(entries[half:], width) << width * half)
