"""One case of a meeting in the middle, compiled; `halves` has the method and the layout of a `Meeting`."""

from typing import Any

import numpy as np

from sigcodes.proofs.codes.distance.halves import Meeting
from sigcodes.proofs.runtime.vectors import bit_counts, kernel_part, load, negative_places, repeated, store

_IN_A_VECTOR = 8


@kernel_part
def meet(meeting: Meeting) -> int:
    users = meeting.left_length + meeting.right_length
    for side in range(2):
        first, first_user = side * meeting.lefts, side * meeting.left_length
        end_user = users if side else meeting.left_length
        _list_keys(meeting, first, users + side, first_user, end_user)
        for word in range(0 if meeting.has_sketches else meeting.words):
            _list_sketches(meeting, word * meeting.planes, first, users + side, first_user, end_user)
    _sort_lefts(meeting)
    for right in range(meeting.rights):
        bucket = _bucket(meeting, meeting.lefts + right)
        start, end = meeting.starts[bucket], meeting.starts[bucket + 1]
        # Whole vectors take in some neighbours of the bucket, which does no harm.
        for vector in range(start // _IN_A_VECTOR, (end + _IN_A_VECTOR - 1) // _IN_A_VECTOR):
            light = _light_places(meeting, vector, right)
            place = vector * _IN_A_VECTOR
            while light:
                if light & 1 and start <= place < end:
                    _weigh(meeting, meeting.sorted_lefts[place], right)
                light, place = light >> 1, place + 1
    return 0


@kernel_part
def _list_keys(meeting: Meeting, first: int, origin: int, first_user: int, end_user: int) -> None:
    """A part's key is that of the part with its last nonzero digit one less, plus that user's."""
    keys, size = meeting.keys, 1
    keys[first] = meeting.column_keys[origin]
    for user in range(first_user, end_user):
        step = np.uint64(meeting.column_keys[user])  # Unsigned sums may wrap round.
        for part in range(first + size, first + size * meeting.base):
            keys[part] = np.uint64(keys[part - size]) + step
        size *= meeting.base


@kernel_part
def _list_sketches(
    meeting: Meeting, lowest: int, first: int, origin: int, first_user: int, end_user: int
) -> None:
    """Likewise for one word's planes, by adding with carries."""
    sketches, per_column, size = meeting.sketches, meeting.words * meeting.planes, 1
    for plane in range(lowest, lowest + meeting.planes):
        sketches[plane * meeting.stride + first] = meeting.column_sketches[origin * per_column + plane]
    for user in range(first_user, end_user):
        for part in range(first + size, first + size * meeting.base):
            carry = 0
            for plane in range(lowest, lowest + meeting.planes):
                a = sketches[plane * meeting.stride + part - size]
                b = meeting.column_sketches[user * per_column + plane]
                sketches[plane * meeting.stride + part], carry = a ^ b ^ carry, a & b | carry & (a ^ b)
        size *= meeting.base


@kernel_part
def _bucket(meeting: Meeting, part: int) -> Any:
    return meeting.keys[part] >> 64 - meeting.bucket_bits & (1 << meeting.bucket_bits) - 1


@kernel_part
def _sort_lefts(meeting: Meeting) -> None:
    starts, buckets = meeting.starts, 1 << meeting.bucket_bits
    for bucket in range(buckets + 2):
        starts[bucket] = 0
    for left in range(meeting.lefts):
        starts[_bucket(meeting, left) + 2] += 1
    for bucket in range(2, buckets + 2):
        starts[bucket] += starts[bucket - 1]
    for left in range(meeting.lefts):
        cursor = _bucket(meeting, left) + 1
        place = starts[cursor]
        starts[cursor], meeting.sorted_lefts[place] = place + 1, left
        for plane in range(meeting.words * meeting.planes):
            offset = plane * meeting.stride
            meeting.sorted_sketches[offset + place] = meeting.sketches[offset + left]


@kernel_part
def _light_places(meeting: Meeting, vector: int, right: int) -> Any:
    """A bit for each left part of the vector whose sketch differs from the right's in few enough rows."""
    lefts, vectors = meeting.sorted_sketches, meeting.stride // _IN_A_VECTOR
    excess = repeated(-1 - meeting.best[0], lefts)
    for word in range(meeting.words):
        differing = repeated(0, lefts)
        for plane in range(word * meeting.planes, (word + 1) * meeting.planes):
            theirs = repeated(meeting.sketches[plane * meeting.stride + meeting.lefts + right], lefts)
            differing = differing | (load(lefts, plane * vectors + vector) ^ theirs)
        excess = excess + bit_counts(differing)
    return negative_places(excess)


@kernel_part
def _weigh(meeting: Meeting, left: int, right: int) -> None:
    pair, users = left * meeting.rights + right, meeting.left_length + meeting.right_length
    columns, sums, size = meeting.columns, meeting.sums, meeting.row_vectors
    for i in range(size):
        store(sums, i, load(columns, users * size + i) + load(columns, (users + 1) * size + i))
    digits = np.uint64(left + right * meeting.lefts)
    for user in range(users):
        multiple = repeated(digits % np.uint64(meeting.base), sums)
        digits //= np.uint64(meeting.base)
        for i in range(size):
            store(sums, i, load(sums, i) + multiple * load(columns, user * size + i))
    weight = 0
    for row in range(size * _IN_A_VECTOR):
        weight += sums[row] != 0
    if weight <= meeting.best[0] and pair != meeting.zero_pair:
        meeting.best[0], meeting.best[1] = weight - 1, pair
