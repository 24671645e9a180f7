"""Enumeration by meeting in the middle, which skips nearly every z unseen.

A light Mz vanishes on some case of a row cover. Write z as a head, a left part and a right part. The left
parts are sorted into buckets by a hash of their sums on the case's rows, and each right part meets only the
bucket that could cancel it. A pair is first weighed modulo a small power of two, on packed bits: a sum that
is nonzero there is nonzero. The few that pass are weighed exactly.
"""

import random
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import islice, product
from math import ceil, erfc, gcd, log2, pi, sqrt
from operator import mul
from typing import NamedTuple, TypedDict

from sigcodes.proofs.codes.lattice.cover import Cover, covers
from sigcodes.proofs.runtime.native import Doubles, Integers, Kernel, filled, filled_rows, padded, zeros

Rows = Sequence[Sequence[int]]

_MOST_PARTS = 3**12  # On each side. Their keys and sketches must all fit in memory.
_MOST_ROWS = 256
_MOST_PLANES = 4  # Modulo 2^4, only one nonzero sum in 16 passes for zero.
_MOST_CASES = 10_000  # They are all listed at once, and each sorts the left parts again.
_LARGEST_SUM = 2**52  # Doubles hold the sums exactly.
_SECONDS_PER_PIECE = 0.15
# Rough seconds on one core: to file or look up a part, to compare two words, and to weigh one entry of z.
_PART_SECONDS, _WORD_SECONDS, _ENTRY_SECONDS = 2.5e-8, 2e-10, 5e-9


class HalvesTask(TypedDict):
    matrix: list[list[int]]
    reach: int
    limit: int
    head: list[int]
    cases: list[list[int]]
    planes: int
    bucket_bits: int


@dataclass(frozen=True)
class HalvesPlan:
    matrix: list[list[int]]
    reach: int
    limit: int
    cover: Cover
    planes: int
    bucket_bits: int
    seconds: float

    @property
    def pieces(self) -> int:
        return self._heads * -(-self.cover.size // self._cases_in_a_piece)

    def tasks(self) -> Iterator[HalvesTask]:
        # In this order the heads up to zero hold one of each pair h, -h; and z, -z have the same weight.
        heads = product(
            range(-self.reach, self.reach + 1), repeat=_lengths(len(self.matrix[0]), self.reach)[0]
        )
        cases = [[row for group in case for row in group] for case in self.cover.cases()]
        for head in islice(heads, self._heads):
            for first in range(0, len(cases), self._cases_in_a_piece):
                yield HalvesTask(
                    matrix=self.matrix,
                    reach=self.reach,
                    limit=self.limit,
                    head=list(head),
                    cases=cases[first : first + self._cases_in_a_piece],
                    planes=self.planes,
                    bucket_bits=self.bucket_bits,
                )

    @property
    def _heads(self) -> int:
        return int((2 * self.reach + 1) ** _lengths(len(self.matrix[0]), self.reach)[0]) // 2 + 1

    @property
    def _cases_in_a_piece(self) -> int:
        return ceil(_SECONDS_PER_PIECE / self.seconds * self._heads * self.cover.size)


def plan_halves(rows: Rows, reach: int, limit: int) -> HalvesPlan | None:
    """The cheapest cover, or None if the method does not apply."""
    n, base = len(rows[0]), 2 * reach + 1
    if len(rows) > _MOST_ROWS or n < 2 or base > _MOST_PARTS:
        return None
    matrix = [[entry // common for entry in row] for row in rows if (common := gcd(*row))]
    if not 0 <= limit < len(matrix) or max(sum(map(abs, row)) for row in matrix) * reach > _LARGEST_SUM:
        return None
    random.Random(0).shuffle(matrix)  # Rows that repeat at a regular distance would fall into one case.
    head, left, right = _lengths(n, reach)
    parts, words = (base**head // 2 + 1) * (base**left + base**right), -(-len(matrix) // 64)
    zero = sum(_chance_of_zero(row, reach) for row in matrix) / len(matrix)

    def estimate(cover: Cover, planes: int) -> HalvesPlan:
        meeting = zero**cover.rows_kept
        bucket_bits = min(ceil(3 - cover.rows_kept * log2(zero)), ceil(left * log2(base)))
        passing = _chance_of_at_most(limit, len(matrix) - cover.rows_kept, 1 - max(zero, 0.5**planes))
        per_pair = words * (planes + 2) / 2 * _WORD_SECONDS + passing * words * n * _ENTRY_SECONDS
        seconds = parts * _PART_SECONDS + base**n / 2 * (meeting + 0.5**bucket_bits) * per_pair
        return HalvesPlan(matrix, reach, limit, cover, planes, bucket_bits, cover.size * seconds)

    small = [cover for cover in covers(range(len(matrix)), limit) if cover.size <= _MOST_CASES]
    plans = (estimate(cover, planes) for cover in small for planes in range(1, _MOST_PLANES + 1))
    return min(plans, key=lambda plan: plan.seconds)


def _lengths(n: int, reach: int) -> tuple[int, int, int]:
    """Of the head, the left part and the right part."""
    longest = max(length for length in range(n) if (2 * reach + 1) ** length <= _MOST_PARTS)
    left, right = min(longest, n // 2), min(longest, n - n // 2)
    return n - left - right, left, right


def _chance_of_zero(row: list[int], reach: int) -> float:
    """For a random z whose entries add up to about 0, since those are the ones that many rows miss."""
    spread = sum(map(mul, row, row)) - sum(row) ** 2 / len(row)
    return min(0.5, 1 / sqrt(1 + 2 * pi * max(spread, 0) * reach * (reach + 1) / 3))


def _chance_of_at_most(limit: int, trials: float, chance: float) -> float:
    return erfc((trials * chance - limit - 0.5) / sqrt(1 + 2 * trials * chance * (1 - chance))) / 2


class Meeting(NamedTuple):
    """A part is numbered by its entries, each raised by the reach, as digits from the least. A sketch of a
    sum has, for each 64 rows, a word for each of the lowest `planes` bits. The right parts' keys and sketches
    are negated, so that a zero sum shows as two that are equal."""

    base: int
    left_length: int
    right_length: int
    lefts: int
    rights: int  # Only the first so many are tried.
    stride: int  # Between the words of a sketch, in `sketches` and `sorted_sketches`.
    words: int
    planes: int
    row_vectors: int
    bucket_bits: int
    # These three have an entry for each user of the left and the right part, and then for the two parts 0.
    columns: Doubles
    column_sketches: Integers
    column_keys: Integers
    sketches: Integers  # Of the left parts, and then of the right.
    keys: Integers
    starts: Integers
    sorted_sketches: Integers
    sorted_lefts: Integers
    sums: Doubles
    zero_pair: int  # The number left * rights + right at which z is 0, or -1.
    best: Integers  # The limit, which falls as lighter vectors turn up, and the last one's number or -1.
    has_sketches: int = False


MEET = Kernel(f"{__name__}_kernel", "meet", Meeting)


def lightest_by_halves(task: HalvesTask) -> list[int] | None:
    """The lightest z with the task's head that vanishes on one of its cases, if it is within the limit.
    With a zero head, only one of each pair z, -z is tried."""
    matrix, head, reach, planes = task["matrix"], task["head"], task["reach"], task["planes"]
    (_, left, right), base, words = _lengths(len(matrix[0]), reach), 2 * reach + 1, -(-len(matrix) // 64)
    lefts, all_rights = base**left, base**right
    rights = all_rights if any(head) else all_rights // 2 + 1
    columns = list(zip(*(_terms(row, head, left, reach) for row in matrix), strict=True))
    signs = [1] * left + [-1] * right + [1, -1]
    signed = [[sign * entry for entry in column] for sign, column in zip(signs, columns, strict=True)]
    stride, row_size = padded(lefts + all_rights, Integers), padded(len(matrix), Doubles)
    meeting = Meeting(
        base=base,
        left_length=left,
        right_length=right,
        lefts=lefts,
        rights=rights,
        stride=stride,
        words=words,
        planes=planes,
        row_vectors=row_size // padded(1, Doubles),
        bucket_bits=task["bucket_bits"],
        columns=filled_rows(Doubles, columns, row_size),
        column_sketches=filled(Integers, [word for column in signed for word in _sketch(column, planes)]),
        column_keys=zeros(Integers, len(columns)),
        sketches=zeros(Integers, words * planes * stride),
        keys=zeros(Integers, stride),
        starts=zeros(Integers, 2 ** task["bucket_bits"] + 2),
        sorted_sketches=zeros(Integers, words * planes * stride),
        sorted_lefts=zeros(Integers, stride),
        sums=zeros(Doubles, row_size),
        zero_pair=-1 if any(head) else lefts // 2 * rights + all_rights // 2,
        best=filled(Integers, [task["limit"], -1]),
    )
    draw = random.Random(0)
    for number, case in enumerate(task["cases"]):
        multipliers = {row: draw.getrandbits(64) for row in case}
        for place, column in enumerate(signed):
            meeting.column_keys[place] = _word(
                sum(column[row] * factor for row, factor in multipliers.items())
            )
        MEET(meeting._replace(has_sketches=number > 0))
    if meeting.best[1] < 0:
        return None
    parts = zip(divmod(meeting.best[1], rights), (left, right), strict=True)
    return head + [part // base**place % base - reach for part, length in parts for place in range(length)]


def _terms(row: list[int], head: list[int], left: int, reach: int) -> list[int]:
    """The entries past the head, and the sums of the two parts numbered 0. The head counts on the right."""
    rest = row[len(head) :]
    return [*rest, -reach * sum(rest[:left]), sum(map(mul, row, head)) - reach * sum(rest[left:])]


def _sketch(column: list[int], planes: int) -> Iterator[int]:
    for first, plane in product(range(0, len(column), 64), range(planes)):
        yield _word(sum((entry >> plane & 1) << bit for bit, entry in enumerate(column[first : first + 64])))


def _word(number: int) -> int:
    return (number + 2**63) % 2**64 - 2**63
