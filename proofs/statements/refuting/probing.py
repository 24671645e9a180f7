"""What a statement about numbers does at a point, and how nearly it fails there."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from functools import cached_property
from math import inf
from typing import Any, NamedTuple, TypeVar

from flint import arb

from sigcodes.exact.errors import InputError
from sigcodes.exact.reals import Undefined
from sigcodes.proofs.statements.algebra import balls
from sigcodes.proofs.statements.algebra.balls import Blurred, Tied
from sigcodes.proofs.statements.algebra.effort import Effort
from sigcodes.proofs.statements.domains.domain import plain
from sigcodes.proofs.statements.domains.statement import Statement
from sigcodes.proofs.statements.language.enclosing import Encloser, Values
from sigcodes.proofs.statements.language.evaluation import Point, why_it_fails
from sigcodes.proofs.statements.language.outcomes import Evaluation, Outcome
from sigcodes.proofs.statements.language.printing import as_text
from sigcodes.proofs.statements.language.scope import Kind
from sigcodes.proofs.statements.language.tree import (
    BINDERS,
    CONNECTIVES,
    OPPOSITE,
    RELATIONS,
    TRUE,
    Tree,
    arguments,
    minus,
    operation,
    reduced,
    substituted,
    subtrees,
    uses,
)
from sigcodes.proofs.statements.operators import EXPONENTS, FACTORS, JAGGED
from sigcodes.proofs.statements.operators.binders import is_dear, quantifies_endlessly
from sigcodes.proofs.statements.operators.binders.binder import cost, is_finite

T = TypeVar("T")

_LEAST_BITS = 192  # Three words, which Arb handles about as fast as one.
_MOST_BITS = 13_000  # Enough to cancel four orders of a variable near 10^900.
_LONG_INTEGERS = 2**16  # Bits. A remainder or an equation needs every digit.
_EXACT_IS_DEARER = 25  # Exact evaluation of a tie, against one enclosure.
_LIGHT = 20_000  # Steps. Exact evaluation of a point that took more could take seconds.
_LONGEST_EXACT = 2000  # Terms. The fractions of a longer sum take a good part of a second.
_OVERHEAD = 8  # Steps, to set up one point.
_TO_EXPLAIN = 5_000_000  # Steps. It is done once, for the witness that is shown.


class Margin(NamedTuple):
    """How far a relation is from failing: negative where it certainly fails, and 0 where it may be tied.

    `gaps` measures the difference of the sides in three ways, each as a logarithm: against the largest
    term, against the smallest, and by itself. One of them usually has a minimum near a counterexample.
    """

    side: int
    gaps: tuple[float, float, float]


_FAILING, TIED = (Margin(side, (-inf, -inf, -inf)) for side in (-1, 0))
CLOSE = Evaluation(Outcome.UNDECIDED, reason="nothing was found against it")
NOWHERE_NEAR = Margin(1, (inf, inf, inf))


def is_about_numbers(statement: Statement) -> bool:
    return statement.tree is not None and set(statement.domain.scope.values()) <= {Kind.NUMBER}


class Probe:
    """Enclosures answer first, since they are quick and reach far. Exact arithmetic settles ties."""

    def __init__(self, statement: Statement, effort: Effort, tree: Tree | None = None) -> None:
        """`tree` stands in for the statement's own, in enclosures."""
        tree = tree or statement.tree
        assert tree is not None
        self.statement, self.tree, self.effort = statement, tree, effort
        whole = ("and", statement.domain.where or TRUE, self.tree)
        self.is_jagged = bool(uses(whole, "==", "!=", *JAGGED))
        self._exact_bits = _LONG_INTEGERS if uses(whole, "mod", "==", "!=") else balls.exact_bits.get()
        self.encloser = Encloser(effort)
        self._admits, self._holds = map(self.encloser.test, arguments(whole))
        self._cost = cost(whole) + _OVERHEAD
        self.is_dear = is_dear(whole)

    def enclosed(
        self, compute: Callable[[Values], T], point: Point, retries: int = 1, least_bits: int = _LEAST_BITS
    ) -> T:
        """The precision suits the length of the point, and rises if that is not enough."""
        length = max(
            (max(x.numerator.bit_length(), x.denominator.bit_length()) for x in point.values()), default=0
        )
        bits = max(least_bits, 1 << (length + length // 2).bit_length() if length > 80 else 0)
        while True:
            self.effort.spend(self._cost * (1 + (bits >> 9) + (bits >> 11) ** 2))
            try:
                with balls.precision(bits, self._exact_bits):
                    return compute({name: balls.of_number(x) for name, x in point.items()})
            except Blurred:
                retries, bits = retries - 1, bits * 4
                if retries < 0 or bits > _MOST_BITS or self.is_dear:
                    raise

    def enclosed_outcome(self, point: Point, retries: int) -> Outcome:
        """Never `UNDEFINED`, since only exact evaluation can say why."""
        with suppress(Blurred, Undefined):
            return self.enclosed(self._outcome, point, retries)
        return Outcome.UNDECIDED

    def outcome(self, point: Point) -> Outcome:
        """At a point of the ranges."""
        if self.is_dear:
            return self.dear_outcome(point, settles_ties=False).outcome
        before = self.effort.used
        found = self.enclosed_outcome(point, retries=0)
        used = self.effort.used - before
        if found is Outcome.UNDECIDED and used < _LIGHT and self.is_light(point):
            self.effort.spend(used * _EXACT_IS_DEARER)
            found = self.statement.probe(point).outcome
        return self.enclosed_outcome(point, retries=2) if found is Outcome.UNDECIDED else found

    def dear_outcome(self, point: Point, settles_ties: bool) -> Evaluation:
        """Exact evaluation would do much of the work again, so it is asked only where it may say more."""
        before, is_tied = self.effort.used, False
        try:
            return Evaluation(self.enclosed(self._outcome, point))
        except (Blurred, Undefined) as obstacle:
            is_tied = isinstance(obstacle, Tied)
            if isinstance(obstacle, Blurred) and quantifies_endlessly(self.tree):
                reason = str(obstacle) or "enclosures do not settle it"
                return CLOSE if is_tied else Evaluation(Outcome.UNDECIDED, reason=reason)
        if is_tied and not settles_ties:
            return CLOSE
        self.effort.spend(self.effort.used - before + _EXACT_IS_DEARER * self.length(point))
        if (exact := self.statement.probe(point)).outcome is not Outcome.UNDECIDED:
            return exact
        return CLOSE if is_tied else replace(exact, too_large=False)  # That would have the statement refused.

    def outcome_at(self, point: Point) -> Outcome:
        """At a guessed point, which may lie outside the ranges."""
        self.effort.spend(10 * len(point))
        with suppress(InputError):
            if self.statement.domain.first_outside(point) is None:
                return self.outcome(point)
        return Outcome.OUTSIDE_DOMAIN

    def _outcome(self, at: Values) -> Outcome:
        if not self._admits(at):
            return Outcome.OUTSIDE_DOMAIN
        return Outcome.HOLDS if self._holds(at) else Outcome.FAILS

    def is_light(self, point: Point) -> bool:
        return self.length(point) <= _LONGEST_EXACT

    def length(self, point: Point) -> int:
        """The terms of its longest series. A factorial or a binomial counts for a tenth of its factors."""
        sizes: list[Tree] = []
        for part in subtrees(self.tree):
            match part:
                case ("sequence", _, ("at", size), _):
                    sizes.append(("floor", size))
                case (_, str(), ("..", low, high) as over, body) if is_finite(over):
                    sizes.append(("floor", ("+", high, ("neg", low))))
                    # Even a few terms of a wide binomial distribution are long fractions.
                    sizes += [("floor", x[1]) for x in uses(body, "binomial")]
                case (word, *parts) if word in FACTORS:
                    sizes.append(("floor", ("/", FACTORS[word](*parts), 10)))
        return self._largest(sizes, point)

    def has_long_powers(self, point: Point) -> bool:
        return self._largest(self._exponents, point) > 10 * _LONGEST_EXACT

    @cached_property
    def _exponents(self) -> list[Tree]:
        """Within a sum its last term is taken, as p^(k n) is long before k and n are."""
        ends = {x[1]: x[2][2] for x in uses(self.tree, "sum", "product") if is_finite(x[2])}
        found = [x[-1] for x in uses(self.tree, "^")]
        found += [EXPONENTS[word](*parts) for word, *parts in uses(self.tree, *EXPONENTS)]
        return [("floor", ("abs", substituted(x, ends))) for x in found]

    def _largest(self, sizes: Sequence[Tree], point: Point) -> int:
        longest = 0
        for size in sizes:
            with suppress(KeyError, Blurred, Undefined), self.effort.at_most(_LIGHT):  # It may need an index.
                longest = max(longest, self.enclosed(self.encloser.term(size), point, retries=0))
        return longest

    def admits(self, point: Point) -> bool:
        if self.statement.domain.where is None:
            return True
        try:
            return self.enclosed(self._admits, point, retries=0)
        except Undefined:
            return False
        except Blurred:
            return True  # As on the surface of an equation. A witness is confirmed later.

    def margin(self, tree: Tree, is_denied: bool = False) -> Callable[[Values], Margin]:
        """Raises `Blurred` at a tie, so that the precision rises."""
        word, parts = str(operation(tree := reduced(tree))), arguments(tree)
        if word in RELATIONS:
            return self._margin_of_relation(OPPOSITE[word] if is_denied else word, *parts)
        if word not in CONNECTIVES:
            holds = self.encloser.test(tree)
            return lambda at: _FAILING if holds(at) == is_denied else NOWHERE_NEAR
        if word == "not":
            return self.margin(parts[0], not is_denied)
        if word == "iff":
            return self.margin(("or", ("and", *parts), ("not", ("or", *parts))), is_denied)
        margins = [self.margin(part, is_denied) for part in parts]
        if (word == "and") != is_denied:
            return lambda at: min((margin(at) for margin in margins), default=NOWHERE_NEAR)
        return lambda at: max((margin(at) for margin in margins), default=_FAILING)

    def _margin_of_relation(self, relation: str, left: Tree, right: Tree) -> Callable[[Values], Margin]:
        lesser, greater = (right, left) if relation in (">", ">=") else (left, right)
        signed = signed_terms(minus(greater, lesser))
        terms = [self.encloser.term(x if side > 0 else ("neg", x)) for x, side in signed]

        def margin(at: Values) -> Margin:
            values = [term(at) for term in terms]
            side = balls.sign(gap := sum(values))
            if side == 0:
                return TIED if relation in ("<=", ">=", "==") else _FAILING
            if relation == "==" or (side < 0 and relation != "!="):
                return _FAILING
            sizes = [size for size in map(_log, values) if size > -inf]
            size = _log(gap)
            largest = max(values, key=lambda x: abs(balls.ball(x).mid()))
            return Margin(1, (_log(balls.ball(gap) / largest), size - min(sizes), size))

        return margin

    def explain(self, point: Point) -> Evaluation:
        """Like `Statement.explain`, but it also reaches points that are beyond exact arithmetic."""
        is_exact = self.is_light(point) and not quantifies_endlessly(self.tree)
        exact = self.statement.explain(point) if is_exact else None
        if exact is None or exact.outcome is Outcome.UNDECIDED:
            with suppress(Blurred, Undefined), self.effort.at_most(_TO_EXPLAIN):
                outcome = self.enclosed(self._outcome, point, retries=2)
                if outcome is not Outcome.OUTSIDE_DOMAIN:
                    return self._with_sides(Evaluation(outcome, plain(point)), self.tree, point)
        return exact or self.statement.explain(point)

    def _with_sides(self, found: Evaluation, tree: Tree, point: Point) -> Evaluation:
        word, parts = operation(tree), arguments(tree)
        if word in RELATIONS:
            left, right = map(self.encloser.term, parts)
            return replace(found, **self.enclosed(lambda at: _sides(left(at), right(at)), point, retries=2))
        if word in BINDERS and found.outcome is Outcome.FAILS:
            return replace(found, reason=found.reason or why_it_fails(tree))
        needed = {"and": parts, "implies": parts[1:]}.get(str(word), ())
        for part in needed if found.outcome is Outcome.FAILS else ():
            if not self.enclosed(self.encloser.test(part), point, retries=2):
                return self._with_sides(replace(found, reason=f"the part {as_text(part)} fails"), part, point)
        return found


def signed_terms(tree: Tree, side: int = 1) -> Iterator[tuple[Tree, int]]:
    if (word := operation(tree)) in ("+", "neg"):
        for part in arguments(tree):
            yield from signed_terms(part, -side if word == "neg" else side)
    else:
        yield tree, side


def _log(x: balls.Value) -> float:
    size = abs(balls.ball(x).mid())
    return max(min(float(size.log()), 1e300), -1e300) if size > 0 else -inf


def _sides(left: balls.Value, right: balls.Value) -> dict[str, Any]:
    relation = "<=>"[balls.sign(left - right) + 1]
    for digits in (10, 20, 40, 80):
        texts = [_about(side, digits) for side in (left, right)]
        if relation == "=" or len({arb(x).mid().str(digits, radius=False) for x in (left, right)}) == 2:
            break
    return {"left": texts[0], "relation": relation, "right": texts[1]}


def _about(x: balls.Value, digits: int) -> str:
    value = balls.ball(x)
    if value.is_exact() and value.is_integer() and abs(value) < 10**40:
        return str(value.unique_fmpz())
    mantissa, mark, exponent = value.str(digits, radius=False).partition("e")
    mantissa = mantissa.rstrip("0").rstrip(".") if "." in mantissa else mantissa
    return f"about {mantissa}{mark}{exponent.lstrip('+')}"
