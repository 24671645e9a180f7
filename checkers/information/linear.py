"""Turns "the conditions hold and the statement fails" into cases, each a list of linear relations.

Every term that is read here has a value everywhere. Anything else is refused.
"""

from collections.abc import Iterable
from fractions import Fraction
from itertools import product
from typing import Any, NamedTuple

from ..fields import Rejected, Unreadable
from ..numbers.polynomials import small_factors
from ..terms.trees import OPPOSITE
from .quantities import Claim, Quantity

MAX_CASES = 256


class Log(NamedTuple):
    """To base 2: of an integer above 2, of a variable that is at least 1, or of an alphabet's size."""

    of: int | str | Quantity

    def __str__(self) -> str:
        return f"log2({self.of})"


Unknown = Quantity | Log | str | None  # A string is a variable or a product, and None is 1.
Form = dict[Unknown, Fraction]  # With no coefficient of 0.


class Fact(NamedTuple):
    """`form` is >, >= or == 0."""

    form: Form
    relation: str
    is_denial: bool = False  # Whether it denies a part of the statement. Only the wording needs to know.


Case = list[Fact]


class NotLinear(Rejected):
    pass


def combined(parts: Iterable[tuple[Any, dict[Any, Fraction]]]) -> dict[Any, Fraction]:
    """The sum of multiples of forms."""
    total: dict[Any, Fraction] = {}
    for times, form in parts:
        for unknown, coefficient in form.items():
            total[unknown] = total.get(unknown, Fraction(0)) + times * coefficient
    return {unknown: coefficient for unknown, coefficient in total.items() if coefficient}


def _less(left: Form, right: Form) -> Form:
    return combined([(1, left), (-1, right)])


def _choices(options: Iterable[list[Any]]) -> list[tuple[Any, ...]]:
    """Each way to choose one from every list."""
    chosen: list[tuple[Any, ...]] = [()]
    for each in options:
        if len(chosen) * len(each) > MAX_CASES:
            raise Unreadable(f"the statement has more cases than the limit of {MAX_CASES}")
        chosen = [(*earlier, one) for earlier, one in product(chosen, each)]
    return chosen


def _all_of(options: Iterable[list[Case]]) -> list[Case]:
    return [[fact for case in chosen for fact in case] for chosen in _choices(options)]


class Cases:
    """Wherever the claim fails, all the facts of some case in `all` hold."""

    def __init__(self, claim: Claim) -> None:
        self._claim = claim
        self._at_least_1: set[str] = set()
        conditions = []
        for condition in claim.domain:
            match condition:
                case [">=" | ">", str(name), int(least)] if least >= 1 and name in claim.numbers:
                    self._at_least_1.add(name)
            conditions.append(self._where(condition, True))
        self.all = _all_of([*conditions, self._where(claim.statement, False)])

    def _where(self, statement: Any, holds: bool) -> list[Case]:
        match statement:
            case bool():
                return [[]] * (statement == holds)
            case ["not", part]:
                return self._where(part, not holds)
            case ["implies", premise, conclusion]:
                return self._where(["or", ["not", premise], conclusion], holds)
            case ["iff", left, right]:
                return self._where(["and", ["implies", left, right], ["implies", right, left]], holds)
            case ["in", value, *listed]:
                return self._where(["or", *(["==", value, each] for each in listed)], holds)
            case ["and" | "or" as word, *parts]:
                options = (self._where(part, holds) for part in parts)
                if (word == "and") == holds:
                    return _all_of(options)
                return [case for (case,) in _choices([[case for each in options for case in each]])]
            case [relation, left, right] if relation in OPPOSITE:
                return self._related(relation if holds else OPPOSITE[relation], left, right, not holds)
        raise NotLinear("a part of it is no relation between numbers")

    def _related(self, relation: str, left: Any, right: Any, is_denial: bool) -> list[Case]:
        if relation == "!=":
            return [case for strict in "<>" for case in self._related(strict, left, right, is_denial)]
        if "<" in relation:
            return self._related(relation.replace("<", ">"), right, left, is_denial)
        readings = []
        # Sizes compare as their logarithms do, and for an alphabet only those are linear.
        for difference in (["-", left, right], ["-", ["log2", left], ["log2", right]]):
            try:
                pieces = self._pieces(difference)
            except NotLinear:
                continue
            readings.append([[*case, Fact(form, relation, is_denial)] for case, form in pieces])
        if not readings:
            raise NotLinear(f"{self._claim.written([relation, left, right])} is not linear")
        return _all_of(readings)

    def _pieces(self, term: Any) -> list[tuple[Case, Form]]:
        """At every point, the facts of some piece hold and its form is the term's value."""
        match term:
            case int():
                return [([], combined([(term, {None: Fraction(1)})]))]
            case str() if term in self._claim.numbers:
                return [([], {term: Fraction(1)})]
            case str() if self._claim.quantities[term].word != "alphabet":
                return [([], {self._claim.quantities[term]: Fraction(1)})]
            case ["log2", size]:
                return [([], self._logarithm(size))]
            case ["abs", part]:
                return self._pieces(["max", part, ["*", -1, part]])
            case ["+" | "-" | "*" | "/" | "max" | "min" as word, *parts]:
                pieces = [
                    ([*(fact for case, _ in chosen for fact in case), *facts], value)
                    for chosen in _choices(map(self._pieces, parts))
                    for facts, value in _applied(word, [form for _, form in chosen])
                ]
                return [piece for (piece,) in _choices([pieces])]
        raise NotLinear

    def _logarithm(self, size: Any) -> Form:
        match size:
            case int() if 1 <= size < 2**1024:  # By its factors, so that log2(6) is 1 + log2(3).
                return combined((1, {None if x == 2 else Log(x): Fraction(1)}) for x in small_factors(size))
            case str() if size in self._at_least_1:
                return {Log(size): Fraction(1)}
            case str() if (quantity := self._claim.quantities.get(size)) and quantity.word == "alphabet":
                return combined((1, {Log(Quantity("alphabet", (x,))): Fraction(1)}) for x in quantity.first)
            case ["*", *factors]:
                return combined((1, self._logarithm(factor)) for factor in factors)
            case ["/", top, bottom]:
                return _less(self._logarithm(top), self._logarithm(bottom))
            case ["^", base, exponent]:
                match self._pieces(exponent):
                    case [([], form)]:
                        return _product(self._logarithm(base), form)
        raise NotLinear


def _applied(word: str, forms: list[Form]) -> list[tuple[Case, Form]]:
    if word in ("max", "min"):
        side = 1 if word == "max" else -1
        return [([Fact(combined([(side, x), (-side, y)]), ">=") for y in forms], x) for x in forms]
    value, *rest = forms
    for form in rest:
        if word == "/":
            if form.keys() != {None}:
                raise NotLinear
            value = combined([(1 / form[None], value)])
        else:
            value = _product(value, form) if word == "*" else combined([(1, value), (int(f"{word}1"), form)])
    return [([], value)]


def _product(left: Form, right: Form) -> Form:
    for number, form in ((left, right), (right, left)):
        if number.keys() <= {None}:
            return combined([(number.get(None, 0), form)])
    if any(isinstance(x, Quantity) for x in (*left, *right)):
        raise NotLinear
    return combined(
        (left[x] * right[y], {_monomial(x, y): Fraction(1)}) for x, y in _choices([[*left], [*right]])
    )


def _monomial(x: Unknown, y: Unknown) -> Unknown:
    """A product of numbers, such as n*R, is one more unknown."""
    return (x or y) if None in (x, y) else "*".join(sorted(f"{x}*{y}".split("*")))
