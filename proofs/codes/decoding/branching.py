"""Decodes a sparse word. A row that is not yet explained has another active user in it, or is an error.

A term is one user with one nonzero value, and a set of terms is the bits of an integer. With few users
left to choose, what remains of a row limits what any one term may add to it: for instance, a row that
reads 0 admits none of its users. A term that breaks more such limits than there are errors left is dropped.
"""

import random
from bisect import bisect_left, bisect_right
from collections import defaultdict
from collections.abc import Callable, Iterator
from itertools import accumulate
from operator import or_
from typing import NamedTuple

from sigcodes.proofs.codes.decoding.word import Finding, Word

# Rough seconds on one core. They steer the choice of method, and never an answer.
_SECONDS_PER_ROW = 6e-7
_TERMS_THAT_DOUBLE_A_ROW = 4000
_ROWS_BETWEEN_CHECKS = 20_000  # Of the clock: about a hundredth of a second.
_PROBES = 30  # Random paths in an estimate of the tree.
_ENDLESS = 1e13  # Rows. That is months of work, so the estimate need go no further.
_MOST_ENTRIES = 3 * 10**7
_MOST_BITS = 2 * 10**9


class _Row(NamedTuple):
    least: int  # What one term adds is between these, and so is 0.
    most: int
    support: int
    amounts: list[int]
    below: list[int]  # below[i] holds the terms that add less than amounts[i]. The last one holds them all.


class _Node(NamedTuple):
    chosen: tuple[int, ...]
    candidates: int
    rest: dict[int, int]  # What is left of each row, unless it is finished or counted as an error.
    errors: int


class _Fork(NamedTuple):
    """One of the `terms` is chosen, or else the `row`, if there is one, is an error."""

    node: _Node
    terms: list[int]
    row: int | None

    @property
    def width(self) -> int:
        return len(self.terms) + (self.row is not None and self.node.errors > 0)


def is_small_enough(word: Word) -> bool:
    terms = word.n * word.messages.reach
    if terms * len(word.matrix) > _MOST_ENTRIES:
        return False
    return terms * (terms + word.messages.reach * sum(len(set(row)) for row in word.matrix)) <= 8 * _MOST_BITS


class Branching:
    def __init__(self, word: Word, check: Callable[[], None], report: Callable[[float], None]) -> None:
        self._word, self._check, self._report = word, check, report
        self._values = [x for x in word.messages.values if x]
        self._active = word.messages.most_active(word.n)
        self._additions: list[list[tuple[int, int]]] = [[] for _ in range(word.n * len(self._values))]
        self._rows = [self._tabulated(number, row) for number, row in enumerate(word.matrix)]
        self._row_seconds = _SECONDS_PER_ROW * (1 + len(self._additions) / _TERMS_THAT_DOUBLE_A_ROW)
        self._rows_read = 0
        self._estimates: dict[int, float] = {}
        self._stacks: dict[int, list[Iterator[_Node]]] = {}

    def possible_users(self) -> list[int]:
        """Those that the word does not rule out at a glance."""
        fork = self._fork(self._root(self._word.errors))
        return sorted({term // len(self._values) for term in _members(fork.node.candidates if fork else 0)})

    def seconds(self, errors: int) -> float:
        """Knuth's estimate of the whole tree, from random paths. They favour the first branches,
        which keep the most candidates and hold most of the tree."""
        if errors not in self._estimates:
            draw, rows = random.Random(0), 0.0
            for _ in range(_PROBES):
                node, paths = self._root(errors), 1.0
                while paths < _ENDLESS and rows < _ENDLESS:
                    self._check()
                    before, fork = self._rows_read, self._fork(node)
                    rows += paths * (self._rows_read - before)
                    if fork is None or not fork.width:
                        break
                    odds = [(1 + place) ** -1.5 for place in range(fork.width)]
                    [place] = draw.choices(range(fork.width), odds)
                    node, paths = next(self._children(fork, place)), paths * sum(odds) / odds[place]
            self._estimates[errors] = rows / _PROBES * self._row_seconds
        return self._estimates[errors]

    def find(self, errors: int, seconds: float, known: list[int] | None = None) -> Finding:
        """An x other than `known`, which must be the only one found so far with this many errors.

        The search goes on from where it last ended. The `seconds` are counted in work, so that every
        machine answers alike.
        """
        started = due = self._rows_read
        stack = self._stacks.setdefault(errors, [iter([self._root(errors)])])
        while stack:
            if self._rows_read >= due:
                spent, due = (self._rows_read - started) * self._row_seconds, due + _ROWS_BETWEEN_CHECKS
                self._check()
                self._report(spent / (spent + self.seconds(errors) + self._row_seconds))
            if (self._rows_read - started) * self._row_seconds > seconds:
                return Finding(None, False)
            if (node := next(stack[-1], None)) is None:
                stack.pop()
            elif (fork := self._fork(node)) is not None:
                stack.append(self._children(fork))
                is_explained = sum(map(bool, fork.node.rest.values())) <= fork.node.errors
                if is_explained and (x := self._vector(node.chosen)) != known:
                    return Finding(x, False)
        return Finding(None, True)

    def _root(self, errors: int) -> _Node:
        return _Node((), (1 << len(self._additions)) - 1, dict(enumerate(self._word.target)), errors)

    def _fork(self, node: _Node) -> _Fork | None:
        """Draw what follows from the rows, and pick the one with the fewest choices. None is a dead end."""
        chosen, candidates, rest, errors = node
        room = self._active - len(chosen)
        if not room:
            candidates = 0
        while True:
            self._rows_read += len(rest) + 4
            breaking = [0] * (errors + 1)  # breaking[e] holds the terms that break more than e rows.
            unfinished, narrowest, fewest = {}, None, len(self._additions) + 1
            for number, value in rest.items():
                least, most, support, amounts, below = self._rows[number]
                count = (candidates & support).bit_count()
                usable = count if count < room else room
                if not usable * least <= value <= usable * most:
                    if (errors := errors - 1) < 0:
                        return None
                elif count:
                    unfinished[number] = value
                    others = count if count < room else room - 1
                    low, high = value - others * most, value - others * least
                    breakers = below[bisect_left(amounts, low)] if low > least else 0
                    if high < most:
                        breakers |= ~below[bisect_right(amounts, high)]
                    if breakers:
                        for e in range(errors, 0, -1):
                            breaking[e] |= breaking[e - 1] & breakers
                        breaking[0] |= breakers
                    # The row needs several terms, and the first of them cannot be among the last few.
                    if value and (choices := count + value // -(most if value > 0 else least)) < fewest:
                        narrowest, fewest = number, choices
            rest = unfinished
            if not candidates & breaking[errors]:
                break
            candidates &= ~breaking[errors]
        terms = _members(candidates if narrowest is None else candidates & self._rows[narrowest].support)
        terms.sort(key=lambda term: self._harm(term, rest))
        self._rows_read += 2 * len(terms)
        return _Fork(_Node(chosen, candidates, rest, errors), terms, narrowest)

    def _harm(self, term: int, rest: dict[int, int]) -> int:
        """Trying first the terms that explain most finds a sparse u at once, as a greedy decoder would."""
        return sum([abs(rest[row] - a) - abs(rest[row]) for row, a in self._additions[term] if row in rest])

    def _children(self, fork: _Fork, start: int = 0) -> Iterator[_Node]:
        """Each child does without the terms of those before it, so no x lies below two of them."""
        chosen, candidates, rest, errors = fork.node
        size = len(self._values)
        for place, term in enumerate(fork.terms):
            candidates ^= 1 << term
            if place >= start:
                remainder = rest.copy()
                for row, amount in self._additions[term]:
                    if row in remainder:
                        remainder[row] -= amount
                same_user = (1 << size) - 1 << term - term % size
                yield _Node((*chosen, term), candidates & ~same_user, remainder, errors)
        if fork.row is not None and errors:
            yield _Node(chosen, candidates, rest, errors)  # No candidate reaches the row, so it is counted.

    def _vector(self, terms: tuple[int, ...]) -> list[int]:
        x = [0] * self._word.n
        for term in terms:
            user, choice = divmod(term, len(self._values))
            x[user] = self._values[choice]
        return x

    def _tabulated(self, number: int, row: list[int]) -> _Row:
        self._check()
        adding: dict[int, bytearray] = defaultdict(lambda: bytearray(len(self._additions) // 8 + 1))
        for user, entry in enumerate(row):
            if entry:
                for term, value in enumerate(self._values, user * len(self._values)):
                    self._additions[term].append((number, entry * value))
                    adding[entry * value][term >> 3] |= 1 << (term & 7)
        terms = {amount: int.from_bytes(bits, "little") for amount, bits in adding.items()}
        support = sum(terms.values())
        terms[0] = (1 << len(self._additions)) - 1 - support
        amounts = sorted(terms)
        below = list(accumulate((terms[amount] for amount in amounts), or_, initial=0))
        return _Row(amounts[0], amounts[-1], support, amounts, below)


def _members(terms: int) -> list[int]:
    members = []
    while terms:
        members.append(terms.bit_length() - 1)
        terms ^= 1 << members[-1]
    return members[::-1]
