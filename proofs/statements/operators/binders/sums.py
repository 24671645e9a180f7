"""Sums and products. The index runs over the integers of the range. With none, a sum is 0 and a product 1.

An infinite one is the limit of the finite ones, and has no value unless that is finite.
"""

from contextlib import suppress
from functools import partial, reduce
from typing import Any

from flint import arb, arb_series, ctx

from sigcodes.exact import reals
from sigcodes.exact.reals import Number, Undefined
from sigcodes.proofs.statements.algebra import balls
from sigcodes.proofs.statements.algebra.balls import Blurred, Value
from sigcodes.proofs.statements.algebra.effort import deadline_check
from sigcodes.proofs.statements.language.tree import (
    BINDERS,
    SERIES,
    Tree,
    arguments,
    minus,
    operation,
    substituted,
    uses,
    variables,
)
from sigcodes.proofs.statements.operators import DISCRETE, JAGGED
from sigcodes.proofs.statements.operators.binders.binder import (
    Binder,
    Bound,
    Enclosures,
    Numbers,
    Point,
    Term,
    cost,
    integers,
    is_finite,
    rays,
)
from sigcodes.proofs.statements.operators.binders.derivatives import with_formulas
from sigcodes.proofs.statements.operators.binders.ends import Germ, Hopeless, Y, with_tail
from sigcodes.proofs.statements.operators.binders.long_sums import SHORT, LongSum

_REMEMBERED_SUMS = 64  # Values of a sum's parameters. A descent returns to the last few.
_LONGEST_HEAD = 10_000  # Of a series whose terms are added one by one.


def _exactly(numbers: Numbers, tree: Bound) -> Term:
    word, name, over, body = tree
    if not is_finite(over):
        return numbers.analysed(tree, _infinite)
    combine = reals.add if word == "sum" else reals.multiply
    each, ends = numbers.looped(body, name), integers(numbers, over)

    def term(point: Point) -> Number:
        start, stop = ends(point)
        inner, total, irrational = numbers.metered(point, max(stop - start, 0)), combine(), []
        check_deadline = deadline_check.get()
        for inner[name] in range(start, stop):
            if isinstance(value := each(inner), reals.Real):
                check_deadline()
                irrational.append(
                    numbers.kept(inner, value)
                )  # Joined at the end, to keep the recipe shallow.
            else:
                total = numbers.kept(inner, combine(total, value))
        return combine(total, *irrational)

    return term


def _enclosed(numbers: Enclosures, tree: Bound) -> Term:
    word, index, over, body = tree
    if not is_finite(over):
        return numbers.analysed(tree, _infinite)
    if word == "sum" and (halves := _by_parity(body, index)) is not None:
        limits = [[("/", minus(end, odd), 2) for end in over[1:]] for odd in (0, 1)]
        return numbers.term(("+", *(("sum", index, ("..", *limits[odd]), halves[odd]) for odd in (0, 1))))
    term, names, steps = numbers.term(body), sorted(variables(body) - {index}), cost(body)
    ends, is_smooth = integers(numbers, over), _is_smooth(body, index)
    known: dict[Any, LongSum] = {}

    def long_sum(at: Point, of: Term) -> LongSum:
        outer, each = dict(at), steps * (1 + (ctx.prec >> 9))
        if any(
            type(at[name]) is arb_series for name in names
        ):  # Two series in different variables don't mix.
            return LongSum(lambda i: of({**outer, index: i}), 4 * each, numbers.effort, is_smooth=False)
        key = (ctx.prec, *(_key(at[name]) for name in names))
        if key not in known:
            if len(known) >= _REMEMBERED_SUMS:
                del known[next(iter(known))]
            known[key] = LongSum(lambda i: of({**outer, index: i}), each, numbers.effort, is_smooth)
        return known[key]

    def series(at: Point) -> Value:
        start, stop = ends(at)
        if stop <= start:
            return int(word == "product")
        if word == "sum":
            return long_sum(at, term).over(start, stop)
        if stop - start > SHORT:
            with suppress(Undefined):  # Some factor is not positive.
                return balls.exp(long_sum(at, lambda inner: balls.ln(term(inner))).over(start, stop))
        numbers.effort.spend((stop - start) * steps)
        factors = (term({**at, index: i}) for i in range(start, stop))
        return reduce(lambda x, y: numbers.kept(at, x) * y, factors)

    return series


def _infinite(numbers: Enclosures, tree: Bound, at: Point) -> arb:
    word, name = tree[:2]
    found = [_Ray(numbers, word, name, low, body, at).value() for low, body in rays(tree)]
    if not found:
        return arb(word == "product")
    return reduce(arb.__add__ if word == "sum" else arb.__mul__, found)


class _Ray:
    """The first terms are added up, and an expansion of the term bounds the rest."""

    def __init__(self, numbers: Enclosures, word: str, name: str, low: Tree, body: Tree, at: Point) -> None:
        self._numbers, self._word, self._name, self._body, self._at = numbers, word, name, body, at
        self._first = -numbers.floor(numbers.term(("neg", low))(at))
        self._origin = max(self._first, 0) // 2 * 2  # Even, as each of the starts is.
        self._is_smooth = _is_smooth(body, name) or _by_parity(body, name) is not None

    def value(self) -> arb:
        first = self._head(SHORT)  # A term without a value leaves the whole without one.
        if self._word == "product" and first.is_zero():
            self._germ(self._body, SHORT)
            return first
        return with_tail(self._head, self._tail, self._word == "product")

    def _head(self, count: int) -> arb:
        partial_sum = self._numbers.term((self._word, self._name, ("..", "first.", "last."), self._body))
        return balls.plain(
            partial_sum({**self._at, "first.": self._first, "last.": self._origin + count - 1})
        )

    def _tail(self, count: int) -> arb:
        if not self._is_smooth and count > _LONGEST_HEAD:
            raise Hopeless
        if self._word == "sum":
            return self._sum_of(self._body, count)
        try:
            return self._sum_of(("ln", self._body), count).exp()
        except Undefined:
            side = self._germ(minus(self._body, 1), count).sign()
            if side > 0 and balls.sign(self._head(count)):
                raise Undefined("an infinite product diverges") from None
            return arb(0)

    def _sum_of(self, term: Tree, count: int) -> arb:
        """Terms that alternate are taken in pairs. That is the same if they tend to 0."""
        try:
            return self._germ(term, count).total(is_sum=True)
        except Blurred:
            if not uses(term, "^", *JAGGED):
                raise
        even, odd = (substituted(term, {self._name: ("+", ("*", 2, self._name), k)}) for k in (0, 1))
        germ = partial(self._germ, count=count, share=2)
        for each in (even, odd):
            limit = germ(each).limit()
            if isinstance(limit, float) or balls.sign(self._numbers.term(limit)(self._at)):
                raise Undefined("a series diverges")
        return germ(("+", even, odd)).total(is_sum=True)

    def _germ(self, term: Tree, count: int, share: int = 1) -> Germ:
        tree = substituted(with_formulas(term), {self._name: Y})
        return Germ(self._numbers, tree, self._at, (self._origin + count) // share, is_whole=True)


def _by_parity(term: Tree, index: str) -> list[Tree] | None:
    """The term at 2i and at 2i + 1, if that makes its powers of -1 constant."""

    def at(tree: Tree, odd: int) -> Tree:
        match tree:
            case ("^", ("neg", 1) | -1, exponent) if _has_whole_slope(exponent, index):
                return ("^", -1, substituted(exponent, {index: odd}))
            case (str(word), *parts) if word not in BINDERS:
                return (word, *(at(part, odd) for part in parts))
        return substituted(tree, {index: ("+", ("*", 2, index), odd)})

    return (
        None if _is_smooth(term, index) or not _is_smooth(at(term, 0), index) else [at(term, 0), at(term, 1)]
    )


def _has_whole_slope(tree: Tree, index: str) -> bool:
    if operation(tree) in ("+", "neg"):
        return all(_has_whole_slope(part, index) for part in arguments(tree))
    return tree == index or index not in variables(tree)


def _is_smooth(term: Tree, index: str) -> bool:
    """Whether a Taylor series in the index is worth trying."""
    signs = (x[2] for x in uses(term, "^") if x[1] == -1 or operation(x[1]) == "neg")
    return not any(index in variables(x) for x in (*signs, *uses(term, *BINDERS, *DISCRETE)))


def _key(x: Value) -> Any:
    return x if type(x) is not arb else (x.mid().man_exp(), x.rad().man_exp())


VALUES = dict.fromkeys(SERIES, Binder(_exactly, _enclosed))
