"""Values in floating point, at many sample vectors at once. They only steer the search.

An array has a row for each sample, and a column for each place or a single one.
"""

from collections import defaultdict
from contextlib import suppress

import numpy as np
import sympy

from sigcodes.exact.errors import InputError
from sigcodes.proofs.statements.domains.domain import Domain
from sigcodes.proofs.statements.domains.tuples import Tuples
from sigcodes.proofs.statements.language.symbolic import Expression, from_sympy
from sigcodes.proofs.statements.proving.vectors.algebra import opened
from sigcodes.proofs.statements.refuting.floats import JOINED, Array, Floats, between
from sigcodes.proofs.statements.refuting.sampling import seeded_choice

_COUNT = 400
_LONGEST = 64
_NOISE = 1e-9  # Relative to the terms that are added.
_LARGEST = 1e12  # A sample with a larger value would drown the others' digits.
_NEARNESS = (1, 1, 0.3, 0.03)  # Most inequalities are tight where entries, or vectors, are nearly equal.


class _Plain(Floats):
    zero = -np.inf  # So 1/0 and ln(0) are infinite, which is no evidence against a bound.


class Samples:
    """A vector shorter than the longest repeats its last entry, which only aggregates need to know."""

    def __init__(self, domain: Domain) -> None:
        vectors = {name: x for name, x in domain.ranges.items() if isinstance(x, Tuples)}
        choose, first = seeded_choice(), next(iter(vectors))
        picked = (domain.pick(choose) for _ in range(_COUNT))
        points = [point for point in picked if point and len(point[first]) <= _LONGEST]
        lengths = np.array([len(point[first]) for point in points], dtype=int).reshape(-1, 1)
        self._is_place = np.arange(lengths.max(initial=1)) < lengths
        self._is_kept = np.ones(len(points), dtype=bool)
        self.values: dict[str, Array] = {}
        for name in domain.ranges:
            rows = (point[name] if name in vectors else (point[name],) for point in points)
            width = self._is_place.shape[1] if name in vectors else 1
            padded = [[float(row[min(j, len(row) - 1)]) for j in range(width)] for row in rows]
            self.values[name] = np.array(padded).reshape(-1, width)
        turn = np.arange(len(points)).reshape(-1, 1)
        for name, values in vectors.items():
            own = self.values[name]
            twin = next(x for x in vectors if vectors[x].conditions("") == values.conditions(""))
            level = (own * self._is_place).sum(axis=1, keepdims=True) / lengths
            near = np.where(turn // len(_NEARNESS) % 2, self.values[twin], level)
            share = 1 if values.is_whole else np.take(_NEARNESS, turn % len(_NEARNESS))
            self.values[name] = share * own + (1 - share) * near

    def value(self, x: Expression, **others: Array) -> Array:
        values = defaultdict(lambda: np.nan, self.values | others)
        with suppress(InputError), np.errstate(all="ignore"):  # SymPy may have made a term that is not ours.
            return _Plain(values, 1).value(from_sympy(opened(sympy.S(x)))) + np.zeros(self._is_place.shape)
        return np.full(self._is_place.shape, np.nan)

    def name(self, name: str, word: str, term: Expression) -> None:
        join, neutral = JOINED[word]
        with np.errstate(all="ignore"):
            terms = np.where(self._is_place, self.value(term), neutral)
            self.values[name] = join.reduce(terms, axis=1, keepdims=True)

    def keep(self, rows: Array) -> None:
        self._is_kept &= rows

    def keep_modest(self, name: str) -> None:
        self.keep(np.abs(self.values[name][:, 0]) < _LARGEST)

    def rows_where(self, x: Expression, relation: str, **others: Array) -> Array:
        """Where x seems to be in this relation to 0. An overflow is no evidence against it."""
        with np.errstate(all="ignore"):
            terms = [self.value(term, **others) for term in sympy.Add.make_args(sympy.S(x))]
            total, size = sum(terms), sum(np.abs(term) for term in terms)
            noise = _NOISE * size + 1e-13
            seems = {">": total > 0, "<": total < 0, ">=": total >= -noise, "<=": total <= noise}
            return (seems.get(relation, np.abs(total) <= noise) | np.isinf(size)).all(axis=1)

    def seems(self, x: Expression, relation: str = ">=", **others: Array) -> bool:
        return bool(self.rows_where(x, relation, **others)[self._is_kept].all())

    def seems_level(self, x: Expression) -> bool:
        """Whether it is the same at all places, in most samples that have several."""
        values = self.value(x)[self._is_kept & (self._is_place.sum(axis=1) > 1)]
        is_alike = np.isclose(values, values[:, :1], rtol=1e-6, equal_nan=True).all(axis=1)
        return bool(2 * is_alike.sum() >= len(values))

    def are_dependent(self, x: Expression, y: Expression, entries: list[Expression]) -> bool:
        """Whether y seems to be a function of x: their gradients in the entries are parallel."""
        slopes = [
            [self.value(f.diff(entry))[self._is_kept] for entry in entries] for f in (opened(x), opened(y))
        ]
        with np.errstate(all="ignore"):
            crossed = (
                (a * d, b * c) for a, c in zip(*slopes, strict=True) for b, d in zip(*slopes, strict=True)
            )
            return all(np.isclose(left, right, rtol=1e-6, atol=0).mean() > 0.9 for left, right in crossed)

    def spread(self, low: Expression | None, high: Expression | None, seed: int) -> Array:
        """Random points of an interval, at many distances from its ends."""
        least, most = (None if end is None else self.value(end) for end in (low, high))
        return between(least, most, np.random.RandomState(seed).uniform(-4, 4, self._is_place.shape))
