"""The piece of the sums engine: finds two message vectors whose sums agree on a case, and nearly everywhere.

A term is one user with one nonzero value; term 0 is empty. A vector is its last term and a vector of
fewer, earlier users, so all the vectors of at most s terms can be numbered, and their hashes made in bulk.
Equal sums have equal hashes and equal classes, since both are linear, so no agreeing pair is missed.
"""

import random
from collections.abc import Iterator
from math import gcd
from typing import Any

import numpy as np
from numpy.typing import NDArray

from sigcodes.exact.messages import MessageSet

Array = NDArray[Any]

_PRIME = 2**63 - 25


class SumTable:
    def __init__(self, matrix: list[list[int]], messages: MessageSet, classes: int) -> None:
        self._matrix, self._classes, self._n = matrix, classes, len(matrix[0])
        self._values = [x for x in messages.values if x]
        self._users = np.concatenate([[0], np.repeat(np.arange(self._n), len(self._values))])
        self._hashed_rows: dict[int, tuple[Array, Array]] = {}
        # Sums that differ modulo 2^16 differ, which rules out nearly every pair at little cost.
        wrapped = np.array([[a % 2**16 for a in _primitive(row)] for row in matrix], np.uint16).T
        factors = np.array([x % 2**16 for x in self._values], np.uint16)
        images = (wrapped[:, None, :] * factors[:, None]).reshape(-1, len(matrix))
        self._images = np.vstack([np.zeros(len(matrix), np.uint16), images])
        # counts[s][term] is the number of vectors of at most s + 1 terms that end in this one.
        self._counts: list[Array] = []
        earlier = np.ones(len(self._users), np.int64)
        for _ in range(messages.most_active(self._n) - 1):
            self._counts.append(earlier)
            earlier = _starts(earlier)[1 + self._users * len(self._values)]

    def light_difference(self, case: list[int], wanted: range, limit: int) -> list[int] | None:
        """Some z with wt(Mz) <= limit, if two sums in a wanted class agree on the case and give one."""
        hashes, labels = self._hashed(case)
        table, places, numbers = self._table(hashes, labels)
        for label in wanted:
            block = (label - labels) % self._classes * (self._n + 1)
            first = np.searchsorted(places, block)
            lengths = np.searchsorted(places, block + self._users, side="right") - first
            rests = _runs(first, lengths)
            members, keys = _repeated(_add(table[rests], np.repeat(hashes, lengths)))
            if len(members):
                last = np.searchsorted(np.cumsum(lengths), members, side="right")
                terms = np.stack([last, *self._terms(numbers[rests[members]])])
                if (z := self._light_pair(terms, keys, limit)) is not None:
                    return z
        return None

    def _hashed(self, case: list[int]) -> tuple[Array, Array]:
        """The hash and the class of each term."""
        hashes, labels = np.zeros(len(self._users), np.uint64), np.zeros(len(self._users), np.int64)
        for number in case:
            if number not in self._hashed_rows:
                draw = random.Random(number)
                terms = [0] + [a * x for a in _primitive(self._matrix[number]) for x in self._values]
                factor, class_factor = draw.randrange(1, _PRIME), draw.randrange(1, max(2, self._classes))
                self._hashed_rows[number] = (
                    np.array([a * factor % _PRIME for a in terms], np.uint64),
                    np.array([a * class_factor % self._classes for a in terms], np.int64),
                )
            more_hashes, more_labels = self._hashed_rows[number]
            hashes, labels = _add(hashes, more_hashes), labels + more_labels
        return hashes, labels % self._classes

    def _table(self, hashes: Array, labels: Array) -> tuple[Array, Array, Array]:
        """The vectors with room for one more term, by class and last user: their hashes, those two
        as one sorted number, and their own numbers."""
        table, classes, ends = np.zeros(1, np.uint64), np.zeros(1, np.int64), np.zeros(1, np.int64)
        for counts in self._counts:
            rests = _runs(np.zeros_like(counts), counts)
            table = _add(table[rests], np.repeat(hashes, counts))
            classes = (classes[rests] + np.repeat(labels, counts)) % self._classes
            ends = np.repeat(self._users + 1, counts)
            ends[0] = 0
        numbers = np.argsort(classes.astype(np.uint16), kind="stable")
        return table[numbers], (classes * (self._n + 1) + ends)[numbers], numbers

    def _terms(self, numbers: Array) -> Iterator[Array]:
        for counts in reversed(self._counts):
            starts = _starts(counts)
            last = np.searchsorted(starts, numbers, side="right") - 1
            yield last
            numbers = numbers - starts[last]

    def _light_pair(self, terms: Array, keys: Array, limit: int) -> list[int] | None:
        """Weigh every pair with equal keys, which are sorted: neighbours first, then those two apart, ..."""
        images = sum(self._images[layer] for layer in terms)
        assert isinstance(images, np.ndarray)
        left = np.arange(len(keys))
        for gap in range(1, len(keys)):
            left = left[: np.searchsorted(left, len(keys) - gap)]
            left = left[keys[left] == keys[left + gap]]
            if not len(left):
                break
            weights = np.count_nonzero(images[left] != images[left + gap], axis=1)
            [light] = np.nonzero(weights <= limit)
            for one in left[light[np.argsort(weights[light], kind="stable")]]:
                z = self._difference(terms[:, one], terms[:, one + gap])
                entries = [(user, entry) for user, entry in enumerate(z) if entry]
                if sum(sum(row[user] * x for user, x in entries) != 0 for row in self._matrix) <= limit:
                    return z
        return None

    def _difference(self, first: Array, second: Array) -> list[int]:
        z = [0] * self._n
        for sign, terms in ((1, first), (-1, second)):
            for term in filter(None, terms.tolist()):
                user, choice = divmod(term - 1, len(self._values))
                z[user] += sign * self._values[choice]
        return z


def _repeated(hashes: Array) -> tuple[Array, Array]:
    """The positions whose hash has the same high bits as another's, and those bits, in order."""
    bits = np.uint64(len(hashes).bit_length())
    tagged = hashes >> bits << bits | np.arange(len(hashes), dtype=np.uint64)
    tagged.sort()  # Several times faster than argsort.
    keys = tagged >> bits
    is_repeated = np.zeros(len(keys), bool)
    is_repeated[1:] = keys[1:] == keys[:-1]
    is_repeated[:-1] |= is_repeated[1:]
    keys = keys[is_repeated]
    return (tagged[is_repeated] - (keys << bits)).astype(np.int64), keys


def _add(first: Array, second: Array) -> Array:
    """Modulo the prime: where the sum is below it, the difference wraps round to something larger."""
    total = first + second
    reduced: Array = np.minimum(total, total - np.uint64(_PRIME))
    return reduced


def _starts(lengths: Array) -> Array:
    starts: Array = np.cumsum(lengths) - lengths
    return starts


def _runs(first: Array, lengths: Array) -> Array:
    """The ranges of these lengths from these starts, one after another."""
    joined: Array = np.arange(lengths.sum()) + np.repeat(first - _starts(lengths), lengths)
    return joined


def _primitive(row: list[int]) -> list[int]:
    common = gcd(*row)
    return [entry // common for entry in row] if common > 1 else row
