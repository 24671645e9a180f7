"""The part of a matrix that a picture has room for, with the two message vectors that come closest."""

from dataclasses import dataclass

from sigcodes.exact.code import Blueprint, Code, Vector
from sigcodes.exact.errors import NothingToDraw
from sigcodes.proofs.codes.distance.results import CertifyResult, DistanceResult

_WHOLE_UP_TO = 128
_MOST_SHOWN = 36


@dataclass(frozen=True)
class Excerpt:
    """`rows` and `users` count from 0. `entries` is the excerpt, and the fields after it are whole."""

    rows: list[int]
    users: list[int]
    entries: list[Vector]
    sent: tuple[Vector, Vector]
    sums: tuple[Vector, Vector]
    differing: set[int]  # The rows in which the two sums differ.
    senders: set[int]


def excerpt_of(result: DistanceResult | CertifyResult) -> Excerpt:
    """Of a large matrix: the users that take part, the rows that differ, and then rows that they touch."""
    code = result.grounds.code
    if isinstance(code, Blueprint) and not code.is_built and result.stopped:
        raise NothingToDraw("the search stopped before the matrix was built")
    matrix = Code.of(code)
    z = result.upper_witness if isinstance(result, CertifyResult) else result.witness
    first, second = result.message_set.split(z)
    sums = matrix.times(first), matrix.times(second)
    rows, users = list(range(matrix.k)), list(range(matrix.n))
    differing = {row for row in rows if sums[0][row] != sums[1][row]}
    senders = {user for user in users if first[user] or second[user]}
    if matrix.n > _WHOLE_UP_TO:
        users = sorted(sorted(senders, key=lambda user: (not z[user], user))[:_MOST_SHOWN])
    if matrix.k > (_WHOLE_UP_TO if len(users) == matrix.n else _MOST_SHOWN):
        touched = [row for row in rows if any(matrix.rows[row][user] for user in users)] or rows
        rows = sorted([*sorted(differing), *(row for row in touched if row not in differing)][:_MOST_SHOWN])
    entries = [tuple(matrix.rows[row][user] for user in users) for row in rows]
    return Excerpt(rows, users, entries, (first, second), sums, differing, senders)
