"""Values in floating point, at a whole population of points at once. They only steer a search.

The last axis of an array runs over the population, and each index of a sum adds an axis in front.
"""

from collections.abc import Callable
from copy import copy
from fractions import Fraction
from functools import reduce
from math import prod
from operator import add, mul
from typing import Any, Self

import numpy as np

from sigcodes.proofs.statements.language.tree import RELATIONS, Tree
from sigcodes.proofs.statements.operators import FUNCTIONS

Array = Any

PENALTY = 4  # Missing a condition costs so many times as much as the statement's own margin.
_MOST_TERMS = 2_000_000  # Of one sum, in the whole population.
JOINED: dict[str, tuple[Any, float]] = {  # How terms are joined, and the term that changes nothing.
    "sum": (np.add, 0.0),
    "product": (np.multiply, 1.0),
    "maximum": (np.maximum, -np.inf),
    "minimum": (np.minimum, np.inf),
}


def _gamma(x: Array) -> Array:
    from scipy.special import gamma

    return gamma(x)


def _binomial(top: Array, bottom: Array) -> Array:
    from scipy.special import binom

    return binom(top, bottom)


_FLOATS: dict[str, Callable[..., Array]] = {
    "+": lambda *x: reduce(add, x),
    "*": lambda *x: reduce(mul, x),
    "neg": np.negative,
    "^": np.float_power,
    "exp": np.exp,
    "sin": np.sin,
    "cos": np.cos,
    "abs": np.abs,
    "max": lambda *x: reduce(np.maximum, x),
    "min": lambda *x: reduce(np.minimum, x),
    "gamma": _gamma,
    "factorial": lambda x: _gamma(x + 1),
    "binomial": _binomial,
    "e": lambda: np.e,
    "pi": lambda: np.pi,
}


def as_float(number: int | Fraction) -> float:
    return float(max(min(number, 10**300), -(10**300)))


def between(low: Array | None, high: Array | None, u: Array) -> Array:
    """A point of an interval for each real u. Its distance from an end grows, or shrinks, as e^u."""
    if low is None:
        return np.sinh(u) if high is None else high - np.exp(-u)
    return low + (np.exp(u) if high is None else (high - low) / (1 + np.exp(-u)))


def _entry(entries: Array, place: Array) -> Array:
    is_within = (place >= 1) & (place <= len(entries))
    if place.shape[-1:] == (1,) and is_within.all():  # The same places in every point: whole rows will do.
        return entries[place[..., 0].astype(int) - 1]
    found = entries[np.where(is_within, place - 1, 0).astype(int), np.arange(entries.shape[1])]
    return np.where(is_within, found, np.nan)


class Floats:
    """A vector has an axis for its places. What is not known here is nan."""

    tied = 1e-9  # A margin within this of 0 is a tie.
    zero = 0.0  # A number within this of 0 has no inverse and no logarithm.

    def __init__(self, values: dict[str, Array], population: int) -> None:
        self.values = values
        self._axes = [population]  # Their lengths, the last first.
        self._series: dict[Tree, Array] = {}

    def _within(self, values: dict[str, Array], *terms: int) -> Self:
        inner = copy(self)
        inner.values, inner._axes, inner._series = values, [*self._axes, *terms], {}
        return inner

    def value(self, tree: Tree) -> Array:
        match tree:
            case str():
                return self.values[tree]
            case int() | Fraction():
                return as_float(tree)
            case (word, *parts) if word in _FLOATS:
                return _FLOATS[word](*map(self.value, parts))
            case ("length", name):
                return float(len(self.values[name]))
            case ("entry", name, index):
                return _entry(self.values[name], np.asarray(self.value(index)))
            case (word, name, ("..", low, high), body) if word in JOINED:
                if tree not in self._series:
                    first, last = np.ceil(self.value(low)), np.floor(self.value(high))
                    self._series[tree] = self._joined(word, name, first, last, body)
                return self._series[tree]
            case ("cases", *parts):
                applies = [np.asarray(self.margin(when) >= 0) for when in parts[::2]]
                return np.select(applies, [self.value(x) for x in parts[1::2]], np.nan)
            case ("/", top, bottom):
                divisor = self.value(bottom)
                return self.value(top) / np.where(np.abs(divisor) <= self.zero, np.nan, divisor)
            case ("ln", x):
                return np.log(np.where((inner := self.value(x)) <= self.zero, np.nan, inner))
            case ("sign", x):
                return np.sign(inner := self.value(x)) * (np.abs(inner) > self.tied)
            case ("floor", x):
                return np.floor(self.value(x) + self.tied)
            case (word, *parts) if word in FUNCTIONS and (definition := FUNCTIONS[word].definition):
                return self._defined(definition, parts)
        return np.nan

    def _defined(self, definition: Callable[..., Tree], parts: list[Tree]) -> Array:
        """Each argument is evaluated once, however often the definition has it."""
        named = {f"argument {k}": self.value(x) for k, x in enumerate(parts)}
        return self._within(named).value(definition(*named))

    def _joined(self, word: str, name: str, first: Array, last: Array, body: Tree) -> Array:
        (join, neutral), least, most = JOINED[word], np.min(first), np.max(last)
        if not (most - least + 1) * prod(self._axes) <= _MOST_TERMS:
            return np.nan
        index = np.arange(least, max(most, least) + 1).reshape(-1, *[1] * len(self._axes))
        terms = self._within({**self.values, name: index}, len(index)).value(body)
        is_term = (first <= index) & (index <= last)
        terms, is_term = np.broadcast_arrays(terms, is_term)
        return join.reduce(terms, axis=0, where=is_term, initial=neutral)

    def gap(self, greater: Array, lesser: Array) -> Array:
        return greater - lesser

    def margin(self, tree: Tree) -> Array:
        """How far a statement is from failing: below 0 where it seems to fail."""
        match tree:
            case ("and", *parts):
                return reduce(np.minimum, map(self.margin, parts), np.inf)
            case ("or", *parts):
                return reduce(np.fmax, map(self.margin, parts), -np.inf)
            case ("not", part):
                return -self.margin(part)
            case ("implies", premise, conclusion):
                return np.fmax(-PENALTY * self.margin(premise), self.margin(conclusion))
            case ("iff", left, right):
                return self.margin(("and", ("implies", left, right), ("implies", right, left)))
            case (relation, left, right) if relation in RELATIONS:
                gap = self.gap(
                    *(self.value(x) for x in ((left, right) if ">" in relation else (right, left)))
                )
                if relation in ("==", "!="):
                    gap = np.abs(gap) * (-1 if relation == "==" else 1)
                return gap + (self.tied if relation in ("<=", ">=", "==") else -self.tied)
        return np.nan
