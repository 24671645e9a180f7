"""Chooses the shortest recipe, by a dynamic programme over the kind of a code, its rows and its distance.

For k = 1, 2, ... every step offers a code with exactly k rows for each distance, made of the codes found so
far. The one with most users is kept. Deleting rows, or adding blank ones, turns it into codes of other
lengths.
"""

from collections.abc import Callable, Iterator
from functools import partial

import numpy as np

from sigcodes.exact.constructions import Composite
from sigcodes.exact.constructions.base import Array
from sigcodes.exact.constructions.steps.doubling import Doubling
from sigcodes.exact.constructions.steps.joins import Beside, Layered, Resized, Signs
from sigcodes.exact.constructions.steps.linear import MAX_DISTANCE
from sigcodes.exact.constructions.steps.step import MAX_TOP, CodeKind, Step
from sigcodes.proofs.codes.table.leaves import Leaves, Offer
from sigcodes.proofs.codes.table.records import ALPHABETS, CodeRecord, Records

MOST_USERS = 20_000  # Past this, most codes are too large to build.
MOST_ERRORS = 10_000
LIMITS = f"stops at {MOST_USERS:,} users and {MOST_ERRORS:,} errors"

_MOST_ROWS = 8192  # More than the small prime needs for `MOST_USERS` and `MAX_DISTANCE`.
_LEAST_WIDEST = 16
# The most rows that X may use once, and that a code beside another may have. More seldom help, and cost time.
_SPARE_ROWS = 48
_LEAD = 5  # Layers are planned so far ahead, to be used with a few rows deleted.
_KEPT_PLANNERS = 6

PLAIN, SIGNED, LINEAR = CodeKind.PLAIN, CodeKind.SIGNED, CodeKind.LINEAR

# For each distance, which of these makes the best code, counted from 1.
_Makers = tuple[Array, list[Callable[[int], Step]]]

_idle: dict[tuple[int, int, tuple[CodeRecord, ...]], "_Planner"] = {}


def shortest_recipe(n: int, t: int, q: int, records: Records) -> Composite | None:
    """The shortest code that the steps build, for the messages 0 and 1. None if n or t is too large.

    >>> from sigcodes.proofs.codes.table.records import packaged_records
    >>> code = shortest_recipe(100, 3, 2, packaged_records())
    >>> code.k, code.summary
    (64, 'doubling of X = 32 x 57, Y = 32 x 29, W = 32 x 16')
    """
    if n > MOST_USERS or t > MOST_ERRORS:
        return None
    return Composite(n, _shortest(n, 2 * t + 1, min(q, MAX_TOP + 1), records.codes))


def _shortest(n: int, d: int, q: int, records: tuple[CodeRecord, ...]) -> Step:
    if d > MAX_DISTANCE:
        half = _shortest(n, -(-d // 2), q, records)
        return _with_rows(Doubling(half.k, half), 2 * half.k - (2 * half.distance - d))
    # A code of a larger distance, with rows deleted, is often the best.
    key = q, min(MAX_DISTANCE, max(_LEAST_WIDEST, 2 << (d - 1).bit_length())), records
    # A planner is out of the store while it works, so neither a thread nor Ctrl-C leaves one half updated.
    planner = _idle.pop(key, None) or _Planner(*key)
    step = planner.shortest(n, d)
    for oldest in list(_idle)[: 1 - _KEPT_PLANNERS]:
        _idle.pop(oldest, None)
    _idle[key] = planner
    return step


def _with_rows(step: Step, k: int) -> Step:
    return step if step.k == k else Resized(step, k)


class _Planner:
    """`_made[kind][k, d]` is the most users of a code that a step made with k rows and distance d.

    `_users[kind][k, d]` is the most that any code made so far has, once it is resized to k rows, with a
    distance of at least d. What was made never changes, so an answer does not depend on what was asked
    before.
    """

    def __init__(self, q: int, widest: int, records: tuple[CodeRecord, ...]) -> None:
        self._q, self._d, self._leaves = q, np.arange(widest + 1), Leaves(q, widest, records)
        self._halved = _Planner((q + 1) // 2, widest, records) if q > 2 else None
        self._made, self._users = (
            {kind: np.zeros((_MOST_ROWS, widest + 1), np.int32) for kind in CodeKind} for _ in "ab"
        )
        self._makers: dict[CodeKind, list[_Makers]] = {kind: [(self._d, [])] for kind in CodeKind}
        self._offers: dict[int, list[Offer]] = {}
        self._steps: dict[tuple[CodeKind, int, int], Step] = {}
        # The users of the newest codes by distance; and a view of them whose row j holds with j rows deleted.
        self._newest = np.zeros(2 * len(self._d), np.int32)
        self._with_deleted = np.lib.stride_tricks.sliding_window_view(self._newest, len(self._d))

    def shortest(self, n: int, d: int) -> Step:
        """It looks far enough ahead that no longer code, with rows deleted, could be shorter."""
        users, ahead = self._users[PLAIN][:, d], len(self._d) - d
        while users[max(0, len(self._makers[PLAIN]) - ahead)] < n:
            self._add_row()
        return self._part(len(self._makers[PLAIN]), PLAIN, int((users >= n).argmax()), d)

    def _add_row(self) -> None:
        k = len(self._makers[PLAIN])
        while self._halved and len(self._halved._makers[PLAIN]) < k + _LEAD:
            self._halved._add_row()
        while (rows := len(self._makers[LINEAR])) < k + _LEAD:
            self._offers[rows] = list(self._leaves.with_rows(rows))
            self._keep(rows, LINEAR, self._offers[rows])
        offers = self._offers.pop(k)
        offers += [(PLAIN, users, make) for kind, users, make in offers if kind is LINEAR]
        offers += self._combinations(k)
        self._keep(k, SIGNED, offers)
        self._keep(k, PLAIN, offers)

    def _keep(self, k: int, kind: CodeKind, offers: list[Offer]) -> None:
        """A tie goes to the earlier offer."""
        table = np.array(
            [np.zeros_like(self._d), *(users for of_kind, users, _ in offers if of_kind is kind)]
        )
        table[:, 0] = 0
        makers = [make for of_kind, _, make in offers if of_kind is kind]
        self._makers[kind].append((table.argmax(axis=0).astype(np.int8), makers))
        self._made[kind][k] = table.max(axis=0)
        users = self._users[kind]
        users[k] = users[k - 1]
        if len(gains := np.flatnonzero(self._made[kind][k] > users[k])):
            self._newest[: len(self._d)] = np.maximum.accumulate(self._made[kind][k, ::-1])[::-1]
            most_deleted = gains[-1] - 1
            affected = users[k - most_deleted : k + 1]
            np.maximum(affected, self._with_deleted[most_deleted::-1], out=affected)

    def _part(self, before: int, kind: CodeKind, k: int, d: int) -> Step:
        """The code behind `_users[kind][k, d]`, as that stood before any code had `before` rows."""
        deleted = np.maximum(0, np.arange(min(before, k + len(self._d))) - k)
        usable = self._made[kind][: len(deleted)] * (self._d >= d + deleted[:, None])
        rows, distance = divmod(int(usable.argmax()), len(self._d))
        if (kind, rows, distance) not in self._steps:
            choices, makers = self._makers[kind][rows]
            self._steps[kind, rows, distance] = makers[choices[distance] - 1](distance)
        return _with_rows(self._steps[kind, rows, distance], k)

    def _combinations(self, k: int) -> Iterator[Offer]:
        d, plain, part = self._d, self._users[PLAIN], partial(self._part, k)
        if self._halved:
            below, linear = self._halved, self._users[LINEAR][k]
            yield (
                PLAIN,
                _both(linear, below._users[PLAIN][k]),
                lambda d: Layered(self._part(k + _LEAD, LINEAR, k, d), below._part(k + _LEAD, PLAIN, k, d)),
            )
        if k == 1 or self._q > ALPHABETS[-1]:  # Past the records' alphabets, layers gain more.
            return
        yield self._doubling(k, SIGNED)
        yield self._doubling(k, PLAIN)
        rest = plain[np.maximum(0, k - d), d]
        yield SIGNED, _both(rest, 1), lambda d: Signs(part(PLAIN, k - d, d), d, self._q - 1)
        sizes = np.arange(1, min(k // 2, _SPARE_ROWS) + 1)
        sums = _both(plain[k - sizes], plain[sizes])
        size = sizes[sums.argmax(axis=0)].astype(np.int16)
        yield (
            PLAIN,
            sums.max(axis=0),
            lambda d: Beside(part(PLAIN, k - int(size[d]), d), part(PLAIN, int(size[d]), d)),
        )

    def _doubling(self, k: int, kind: CodeKind) -> Offer:
        longest = (k + (kind is PLAIN)) // 2
        halves = np.arange(longest, max(1, (k - _SPARE_ROWS) // 2) - 1, -1)
        x = self._users[kind][k - halves[:, None], _distance_of_x(self._d, k - 2 * halves[:, None])]
        y, w = self._users[SIGNED][halves], np.maximum(0, self._users[LINEAR][halves] - 1)
        users = np.where(x > 0, x + y + w, 0)
        best = users.argmax(axis=0)
        half, has_y, has_w = halves[best].astype(np.int16), y[best, self._d] > 0, w[best, self._d] > 0

        def make(d: int) -> Step:
            h = int(half[d])
            return Doubling(
                h,
                self._part(k, kind, k - h, int(_distance_of_x(d, k - 2 * h))),
                self._part(k, SIGNED, h, d) if has_y[d] else None,
                self._part(k + _LEAD, LINEAR, h, d) if has_w[d] else None,
            )

        return kind, users.max(axis=0), make


def _distance_of_x(d: Array | int, spare_rows: Array | int) -> Array:
    needed: Array = np.minimum(d, (d + np.maximum(0, spare_rows) + 1) // 2)
    return needed


def _both(first: Array, second: Array | int) -> Array:
    """The users of two codes together, where both exist."""
    return np.where((first > 0) & (second > 0), first + second, 0)
