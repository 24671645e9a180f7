"""Compiles a tree into closures over enclosures. What they decide is certain, but a tie eludes them."""

import operator
from collections.abc import Callable
from fractions import Fraction
from functools import lru_cache, partial, reduce
from typing import Any

from flint import arb, arb_series, ctx

from sigcodes.exact.reals import TooLarge, Undefined
from sigcodes.proofs.statements.language.functions import FUNCTIONS
from sigcodes.proofs.statements.language.tree import (
    RELATIONS,
    SERIES,
    Tree,
    arguments,
    minus,
    operation,
    substituted,
    subtrees,
    variables,
)
from sigcodes.proofs.statements.refuting import balls
from sigcodes.proofs.statements.refuting.balls import Blurred, Value
from sigcodes.proofs.statements.refuting.effort import Effort
from sigcodes.proofs.statements.refuting.series import SHORT, LongSum

Values = dict[str, Value]
Term = Callable[[Values], Value]
Test = Callable[[Values], bool]

_COSTS = {"^": 3, "exp": 3, "ln": 3, "log2": 4, "entropy": 10, "factorial": 8, "binomial": 12, "floor": 3}
_REMEMBERED_SUMS = 64
_OPERATIONS: dict[str, Callable[..., Value]] = {
    "neg": operator.neg,
    "/": balls.divide,
    "pi": arb.pi,
    "e": arb.const_e,
    "exp": balls.exp,
    "ln": balls.ln,
    "sin": lambda x: (arb(x) if type(x) is int else x).sin(),
    "cos": lambda x: (arb(x) if type(x) is int else x).cos(),
    "entropy": balls.entropy,
    "floor": balls.floor,
    "mod": balls.remainder,
    "abs": lambda x: abs(x) if type(x) is not arb_series else balls.sign(x) * x,
    "max": lambda *parts: reduce(_greater, parts),
    "min": lambda *parts: -reduce(_greater, (-x for x in parts)),
}
_GROWING: dict[str, Callable[..., Value]] = {
    "^": balls.power,
    "factorial": balls.factorial_of,
    "binomial": balls.binomial,
}


def cost(tree: Tree) -> int:
    """The steps of one evaluation, without the further terms of its series."""
    return sum(_COSTS.get(str(operation(part)), 1) for part in subtrees(tree))


class Encloser:
    """Integers stay exact up to `exact_bits`. Call the closures within `working_precision`."""

    def __init__(self, effort: Effort, exact_bits: int) -> None:
        self._effort, self._exact_bits = effort, exact_bits
        self.term = lru_cache(maxsize=None)(self._term)  # So that equal sums share their blocks.

    def test(self, tree: Tree) -> Test:
        """Raises unless every part has a value, which asks more than the exact evaluator does."""
        word = operation(tree)
        if word in RELATIONS:
            holds, (left, right) = RELATIONS[word], map(self.term, arguments(tree))
            return lambda at: holds(balls.sign(left(at) - right(at)), 0)
        parts = [self.test(part) for part in arguments(tree)]
        match word:
            case "not":
                return lambda at: not parts[0](at)
            case "implies":
                return lambda at: not parts[0](at) or parts[1](at)
            case "iff":
                return lambda at: len({part(at) for part in parts}) == 1
        combine = {"and": all, "or": any}[str(word)]
        return lambda at: combine(part(at) for part in parts)

    def _term(self, tree: Tree) -> Term:
        match tree:
            case str():
                return operator.itemgetter(tree)
            case int() | Fraction():
                return lambda _: balls.of_number(tree)
            case ("sum", index, (_, low, high), term) if (halves := _by_parity(term, index)) is not None:
                ends = [[("/", minus(end, odd), 2) for end in (low, high)] for odd in (0, 1)]
                return self.term(("+", *(("sum", index, ("..", *ends[odd]), halves[odd]) for odd in (0, 1))))
            case ("sum" | "product" as word, index, (_, low, high), term):
                return self._series(word, index, self.term(low), self.term(high), term)
            case ("cases", *cases):
                pairs = zip(map(self.test, cases[::2]), map(self.term, cases[1::2]), strict=True)
                return partial(_first_case, list(pairs))
            case ("+" | "*" as word, *terms):
                combine, neutral = (operator.add, 0) if word == "+" else (operator.mul, 1)
                first, *rest = map(self.term, terms or [neutral])
                return reduce(lambda f, g: lambda at: combine(f(at), g(at)), rest, first)
        function = FUNCTIONS.get(tree[0])
        if tree[0] in _OPERATIONS:
            compute = _OPERATIONS[tree[0]]
        elif tree[0] in _GROWING:
            compute = partial(self._growing, _GROWING[tree[0]])
        elif function and function.definition:
            return self.term(function.definition(*tree[1:]))
        else:
            compute = partial(self._exactly, tree[0])
        parts = [self.term(part) for part in tree[1:]]
        return lambda at: compute(*[part(at) for part in parts])

    def _growing(self, compute: Callable[..., Value], *parts: Value) -> Value:
        value = compute(*parts, self._exact_bits)
        if type(value) is int and (length := value.bit_length() >> 9):
            self._effort.spend(length if compute is balls.power else 4 * length * length)
        return value

    def _exactly(self, name: str, *parts: Value) -> Value:
        """A function that has no rule for enclosures is computed at whole numbers only."""
        compute = FUNCTIONS[name].compute if name in FUNCTIONS else None
        if compute is None or any(type(part) is not int for part in parts):
            raise Blurred
        if name == "qnomial":
            q, n, k = parts
            reach = max(min(k, n * (q - 1) - k), 0)
            bits = min(n, reach) * (n + reach).bit_length()
            self._effort.spend((reach // max(q, 1) + 1) * (8 + (bits >> 6) + (bits >> 10) ** 2))
        try:
            value = compute(*parts)
        except TooLarge as error:
            raise Blurred from error
        if not isinstance(value, int | Fraction):
            raise Blurred
        return balls.of_number(value)

    def _series(self, word: str, index: str, low: Term, high: Term, tree: Tree) -> Term:
        term, names, steps = self.term(tree), sorted(variables(tree) - {index}), cost(tree)
        is_smooth = _is_smooth(tree, index)
        known: dict[Any, LongSum] = {}

        def long_sum(at: Values, of: Term) -> LongSum:
            key = (ctx.prec, *(_key(at[name]) for name in names))
            if key not in known:
                if len(known) >= _REMEMBERED_SUMS:
                    del known[next(iter(known))]
                outer = dict(at)
                each = steps * (1 + (ctx.prec >> 9))
                known[key] = LongSum(lambda i: of({**outer, index: i}), each, self._effort, is_smooth)
            return known[key]

        def series(at: Values) -> Value:
            start, stop = -balls.floor(-low(at)), balls.floor(high(at)) + 1
            if stop <= start:
                return int(word == "product")
            if word == "sum":
                return long_sum(at, term).over(start, stop)
            if stop - start > SHORT:
                try:
                    return balls.exp(long_sum(at, lambda inner: balls.ln(term(inner))).over(start, stop))
                except Undefined:
                    pass  # Some factor is not positive.
            self._effort.spend((stop - start) * steps)
            return reduce(self._times, (term({**at, index: i}) for i in range(start, stop)))

        return series

    def _times(self, x: Value, y: Value) -> Value:
        return (arb(x) if type(x) is int and x.bit_length() > self._exact_bits else x) * y


def _by_parity(term: Tree, index: str) -> list[Tree] | None:
    """The term at 2i and at 2i + 1, if that makes its powers of -1 constant."""

    def at(tree: Tree, odd: int) -> Tree:
        match tree:
            case ("^", ("neg", 1) | -1, exponent) if _has_whole_slope(exponent, index):
                return ("^", -1, substituted(exponent, {index: odd}))
            case (str(word), *parts) if word not in SERIES:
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
    for part in subtrees(term):
        match part:
            case ("^", ("neg", _) | -1, exponent) if index in variables(exponent):
                return False
        is_rough = operation(part) in (
            *SERIES,
            "factorial",
            "binomial",
            "multinomial",
            "qnomial",
            "mod",
            "gcd",
            "lcm",
        )
        if is_rough and index in variables(part):
            return False
    return True


def _key(x: Value) -> Any:
    if type(x) is arb_series:
        raise Blurred
    return x if type(x) is int else (x.mid().man_exp(), x.rad().man_exp())


def _greater(x: Value, y: Value) -> Value:
    if {type(x), type(y)} in ({arb}, {arb, int}) and balls.ball(x).overlaps(balls.ball(y)):
        return balls.ball(x).max(balls.ball(y))
    return x if balls.sign(x - y) >= 0 else y


def _first_case(cases: list[tuple[Test, Term]], at: Values) -> Value:
    for applies, value in cases:
        if applies(at):
            return value(at)
    raise Undefined
