"""Named distributions. A probability or an expectation is only notation for a sum or an integral.

Until it is written out, a variable with a law is the tree ("drawn", (its name, index, ...), (its law,),
parameter, ...). The indices keep X_1 and X_2 apart, where one define gives a law to every X_i.
What is written out is a case with one branch, so it has no value where the parameters give no distribution.
"""

from collections.abc import Callable
from typing import NamedTuple

from sigcodes.proofs.statements.language.tree import (
    CONNECTIVES,
    INFINITY,
    MIRRORED,
    TRUE,
    Tree,
    arguments,
    conjunction,
    conjuncts,
    minus,
    operation,
    product_of,
    replaced,
    subtrees,
    sum_of,
)

DRAWN = "drawn"
MAX_RELATIONS = 4  # In one event. Each may treble the cases.
_REVERSED = MIRRORED | {"==": "=="}


class Law(NamedTuple):
    """`mass` takes a value and the parameters, and the other functions take the parameters."""

    usage: str
    spellings: tuple[str, ...]  # In lower case.
    conditions: Callable[..., list[Tree]]
    support: Callable[..., tuple[Tree, Tree]] | None = None  # None for the normal law.
    mass: Callable[..., Tree] | None = None
    note: str = ""


def _is_chance(p: Tree) -> list[Tree]:
    return [("<=", 0, p), ("<=", p, 1)]


LAWS = {
    "Bin": Law(
        "Bin(n, p)",
        ("bin", "binom", "binomial", "b"),
        lambda n, p: [("==", ("floor", n), n), ("<=", 0, n), *_is_chance(p)],
        lambda n, p: (0, n),
        lambda i, n, p: ("*", ("binomial", n, i), ("^", p, i), ("^", minus(1, p), minus(n, i))),
    ),
    "Bernoulli": Law(
        "Bernoulli(p)",
        ("bernoulli", "bern", "ber"),
        _is_chance,
        lambda p: (0, 1),
        lambda i, p: {0: minus(1, p), 1: p}.get(i, ("*", ("^", p, i), ("^", minus(1, p), minus(1, i)))),
    ),
    "Poisson": Law(
        "Poisson(lambda)",
        ("poisson", "pois", "poi", "po"),
        lambda mean: [("<=", 0, mean)],
        lambda mean: (0, INFINITY),
        lambda i, mean: ("/", ("*", ("exp", ("neg", mean)), ("^", mean, i)), ("factorial", i)),
    ),
    "Geom": Law(
        "Geom(p)",
        ("geom", "geometric", "geo"),
        lambda p: [("<", 0, p), ("<=", p, 1)],
        lambda p: (1, INFINITY),
        lambda i, p: ("*", p, ("^", minus(1, p), minus(i, 1))),
        "A geometric variable counts the trials up to the first success, so it starts at 1.",
    ),
    "N": Law(
        "N(mean, variance)",
        ("n", "normal", "gaussian"),
        lambda mean, variance: [("<", 0, variance)],
        note="The second parameter of a normal distribution is its variance.",
    ),
}


class NoClosedEvent(Exception):
    """The message says why the event has no formula."""


def drawn_in(tree: Tree) -> list[Tree]:
    return list(dict.fromkeys(part for part in subtrees(tree) if operation(part) == DRAWN))


def name_of(drawn: Tree) -> str:
    return str(operation(arguments(drawn)[0]))


class Variable:
    """`index` names its values in sums and integrals, and stands nowhere else."""

    def __init__(self, drawn: Tree, index: str) -> None:
        _, law, *self._parameters = arguments(drawn)
        self._drawn, self._index, self._law = drawn, index, LAWS[str(operation(law))]

    def guarded(self, value: Tree) -> Tree:
        return ("cases", conjunction(self._law.conditions(*self._parameters)), value)

    def expectation(self, term: Tree) -> Tree:
        law, i = self._law, self._index
        if law.support is None or law.mass is None:
            mean, deviation = self._mean_and_deviation()
            value = i if deviation == 1 else ("*", deviation, i)
            density = ("/", ("exp", ("neg", ("/", ("^", i, 2), 2))), ("sqrt", ("*", 2, ("pi",))))
            body: Tree = ("*", replaced(term, self._drawn, ("+", mean, value) if mean else value), density)
            return ("integral", i, ("()", ("neg", INFINITY), INFINITY), body)
        support = law.support(*self._parameters)
        if support == (0, 1):
            return sum_of(
                [("*", law.mass(x, *self._parameters), replaced(term, self._drawn, x)) for x in support]
            )
        body = ("*", replaced(term, self._drawn, i), law.mass(i, *self._parameters))
        return ("sum", i, ("..", *support), body)

    def variance(self, term: Tree) -> Tree:
        return minus(self.expectation(("^", term, 2)), ("^", self.expectation(term), 2))

    def probability(self, event: Tree) -> Tree:
        """An event that is no union of intervals is the expectation of its indicator."""
        if _size(event) > MAX_RELATIONS:
            raise NoClosedEvent(f"an event may have {MAX_RELATIONS} relations")
        try:
            return self._of_all(conjuncts(event), [])
        except NoClosedEvent:
            if self._law.support is None:
                raise
            return self.expectation(("cases", event, 1, TRUE, 0))

    def _varies(self, tree: Tree) -> bool:
        return self._drawn in subtrees(tree)

    def _of_all(self, events: list[Tree], bounds: list[tuple[str, Tree]]) -> Tree:
        """That the events happen, and the variable is within the bounds."""
        if not events:
            return self._between(bounds)

        def given(*others: Tree) -> Tree:
            return self._of_all([*others, *events[1:]], bounds)

        match event := events[0]:
            case _ if not self._varies(event):
                return ("cases", event, given(), TRUE, 0)
            case ("and", *parts):
                return given(*parts)
            case ("or", first, *others):
                rest = ("or", *others) if others[1:] else others[0]
                return ("+", given(first), given(rest), ("neg", given(first, rest)))
            case ("not", part):
                return minus(given(), given(part))
            case ("!=", left, right):
                return given(("not", ("==", left, right)))
            case (sign, left, right) if sign in _REVERSED and left == self._drawn and not self._varies(right):
                return self._of_all(events[1:], [*bounds, (sign, right)])
            case (sign, left, right) if sign in _REVERSED and not self._varies(left):
                return given((_REVERSED[sign], right, left))
            case (sign, left, right) if sign in _REVERSED and not self._varies(right):
                return self._peeled(sign, left, right, given)
        raise NoClosedEvent("the event must bound the variable, or its distance from a number")

    def _peeled(self, sign: str, left: Tree, right: Tree, given: Callable[..., Tree]) -> Tree:
        """The outermost operation on the left is moved to the right."""
        moving = [part for part in arguments(left) if self._varies(part)]
        inner, fixed = moving[0], [part for part in arguments(left) if part not in moving]
        match operation(left) if len(moving) == 1 else None:
            case "neg":
                return given((_REVERSED[sign], inner, _negated(right)))
            case "+":
                return given((sign, inner, ("+", *map(_negated, fixed), right)))
            case "^" if arguments(left) == (inner, 2) and sign != "==":
                root = given((sign, ("abs", inner), ("sqrt", right)))
                return ("cases", (">=", right, 0), root, TRUE, given() if ">" in sign else 0)
            case "abs" if "<" in sign:
                return minus(given(), given((">" if sign == "<=" else ">=", left, right)))
            case "abs" if ">" in sign:
                tails = ("+", given((sign, inner, right)), given((_REVERSED[sign], inner, _negated(right))))
                return ("cases", (">=" if sign == ">" else ">", right, 0), tails, TRUE, given())
            case "*" | "/" as word if word == "*" or inner == arguments(left)[0]:
                factor = product_of(fixed)
                moved = ("/" if word == "*" else "*", right, factor)
                above, below = (given((way, inner, moved)) for way in (sign, _REVERSED[sign]))
                at_0 = (TRUE, given((sign, 0, right))) if word == "*" else ()
                return ("cases", (">", factor, 0), above, ("<", factor, 0), below, *at_0)
        raise NoClosedEvent("the event must bound the variable, or its distance from a number")

    def _between(self, bounds: list[tuple[str, Tree]]) -> Tree:
        law, i = self._law, self._index
        if not bounds:
            return 1
        if law.support is None or law.mass is None:
            return self._normal_between(bounds)
        low, high = law.support(*self._parameters)
        lows = [_from(x, sign == ">", low) for sign, x in bounds if "<" not in sign]
        highs = [_up_to(x, sign == "<", high) for sign, x in bounds if ">" not in sign]
        ends = _extreme("max", lows or [low]), _extreme("min", highs or [high])
        return ("sum", i, ("..", *ends), law.mass(i, *self._parameters))

    def _normal_between(self, bounds: list[tuple[str, Tree]]) -> Tree:
        mean, deviation = self._mean_and_deviation()

        def tail(far: Tree, near: Tree) -> Tree:
            distance = _less(far, near)
            return ("gaussian_tail", distance if deviation == 1 else ("/", distance, deviation))

        lows, highs = ([x for sign, x in bounds if way not in sign] for way in "<>")
        if not lows:
            return tail(mean, _extreme("min", highs))
        above = tail(low := _extreme("max", lows), mean)
        return minus(above, tail(("max", low, _extreme("min", highs)), mean)) if highs else above

    def _mean_and_deviation(self) -> tuple[Tree, Tree]:
        mean, variance = self._parameters
        match variance:
            case 1:
                return mean, 1
            case ("^", root, 2):
                return mean, ("abs", root)
        return mean, ("sqrt", variance)


def _from(x: Tree, is_strict: bool, least: Tree) -> Tree:
    """The choice is made before rounding, so that it is one between smooth terms."""
    assert isinstance(least, int)
    return ("+", ("floor", ("max", x, least - 1)), 1) if is_strict else ("max", x, least)


def _up_to(x: Tree, is_strict: bool, most: Tree) -> Tree:
    within = x if most == INFINITY else ("min", x, ("+", most, 1) if is_strict else most)
    return minus(("ceil", within), 1) if is_strict else within


def _size(event: Tree) -> int:
    return sum(map(_size, arguments(event))) if operation(event) in CONNECTIVES else 1


def _negated(tree: Tree) -> Tree:
    return arguments(tree)[0] if operation(tree) == "neg" else ("neg", tree)


def _less(left: Tree, right: Tree) -> Tree:
    """With t for (mu + t) - mu."""
    added, taken = ([*arguments(x)] if operation(x) == "+" else [x] * (x != 0) for x in (left, right))
    for term in [x for x in taken if isinstance(x, str | int) and x in added]:
        if term in added:
            added.remove(term)
            taken.remove(term)
    return sum_of([*added, *map(_negated, taken)])


def _extreme(word: str, parts: list[Tree]) -> Tree:
    return parts[0] if len(parts) == 1 else (word, *parts)
