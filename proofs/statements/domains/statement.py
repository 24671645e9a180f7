"""A formula, or a Python predicate, together with the points at which it is said to hold."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import Any

from sigcodes.exact.errors import InputError
from sigcodes.proofs.statements.domains.arranging import arranged
from sigcodes.proofs.statements.domains.domain import Domain, plain
from sigcodes.proofs.statements.domains.settling import settled
from sigcodes.proofs.statements.language.evaluation import Point, compile_test, evaluate, with_sides
from sigcodes.proofs.statements.language.outcomes import Evaluation, Outcome, place_of
from sigcodes.proofs.statements.language.printing import as_text
from sigcodes.proofs.statements.language.reading import read_statement
from sigcodes.proofs.statements.language.scope import require_statement
from sigcodes.proofs.statements.language.tree import Tree, arguments, is_asymptotic, operation, subtrees

_WHOLE = ("floor", "ceil", "binomial", "factorial", "mod", "gcd", "lcm", "entry", "code_distance")
_OUTSIDE = Evaluation(Outcome.OUTSIDE_DOMAIN)


@dataclass(frozen=True)
class Predicate:
    """A statement that no formula can express. `holds` takes the variables by name.

    It returns a bool, or an `Evaluation` when there is more to tell.

    >>> from sigcodes import Claim
    >>> claim = Claim("odd-squares", Predicate("n^2 is odd", lambda n: n * n % 2 == 1), over={"n": [1, 2]})
    >>> claim.at(n=2)
    <Evaluation: fails at n=2>
    """

    text: str
    holds: Callable[..., bool | Evaluation]

    def __post_init__(self) -> None:
        if not isinstance(self.text, str) or not callable(self.holds):
            raise InputError("a Predicate takes the statement in words, and then a function")


class PredicateFailed(Exception):
    """Its cause is what a predicate raised. The message is the point, if there is one."""


class Statement:
    """`tree` is None for a predicate. An asymptotic statement has a tree, but no outcome at a point."""

    def __init__(self, formula: Any, domain: Domain) -> None:
        self.domain, self.notes = domain, domain.notes
        self.tree: Tree | None = None
        self.unread = ""  # What was left out of a chain, which then is never true as a whole.
        self.chosen = domain.chosen  # The variables after `exists`, which the tree binds.
        self.provisos: list[tuple[Tree, Domain]] = []
        self._predicate = formula if isinstance(formula, Predicate) else None
        if self._predicate and domain.chosen:
            raise InputError("a Predicate is tested at each point, so no range of it may follow `exists`")
        if self._predicate:
            self.text, self.is_asymptotic = formula.text, False
            return
        self.tree, self.text, notes, self.unread = read_statement(
            formula, domain.scope, "the statement", domain.growing, domain.definitions, partly=True
        )
        if any(_goes_through_gamma(part, domain) for part in subtrees(self.tree)):
            notes += ("A binomial whose lower index is not whole is read through the Gamma function.",)
        tree, self.domain, self.provisos = arranged(self.tree, domain)
        if tree is not self.tree:
            self.tree, self.text = tree, as_text(tree)
        domain = self.domain
        self.notes = tuple(dict.fromkeys((*notes, *domain.notes)))
        require_statement(self.tree, domain.scope)
        if (plainer := settled(domain.with_lengths(self.tree), domain)) != self.tree:
            self.tree, self.text = plainer, as_text(plainer)
        self.is_asymptotic = is_asymptotic(self.tree)
        if not self.is_asymptotic:
            self._test = compile_test(self.tree, domain.fastest)

    def probe(self, point: Point) -> Evaluation:
        """The bare outcome at a point of the ranges: this is the inner loop of every search."""
        if self.domain.where is not None:
            admitted = evaluate(self.domain.admits, point)
            if admitted.outcome is Outcome.FAILS:
                return _OUTSIDE
            if admitted.outcome is not Outcome.HOLDS:
                return replace(admitted, reason=f"in the condition, {admitted.reason}")
        return _ask(self._predicate, point) if self._predicate else evaluate(self._test, point)

    def explain(self, point: Point) -> Evaluation:
        """`probe`, with the point and both sides written out."""
        found = replace(self.probe(point), point=plain(point))
        if found.outcome is Outcome.OUTSIDE_DOMAIN:
            return replace(found, reason=f"the claim requires {self.domain.condition}")
        return found if self.tree is None else with_sides(found, self.tree, point)

    def outcome_at(self, point: Point) -> Outcome:
        """Like `probe`, for a guessed point that may lie outside the ranges."""
        try:
            is_inside = self.domain.first_outside(point) is None
        except InputError:  # The end of a range has no value there, or a monstrous one.
            is_inside = False
        return self.probe(point).outcome if is_inside else Outcome.OUTSIDE_DOMAIN


def _goes_through_gamma(tree: Tree, domain: Domain) -> bool:
    def is_whole(number: Tree) -> bool:
        if isinstance(number, str):
            return number not in domain.ranges or domain.ranges[number].is_whole
        if operation(number) in ("+", "neg", "*", "^", "max", "min", "abs"):
            return all(map(is_whole, arguments(number)))
        return isinstance(number, int) or operation(number) in _WHOLE

    return operation(tree) == "binomial" and not is_whole(arguments(tree)[1])


def _ask(predicate: Predicate, point: Point) -> Evaluation:
    answers = []

    def test(point: Point) -> bool:
        answers.append(predicate.holds(**point))
        return answers[0] in (True,)  # NumPy's and SymPy's booleans equal Python's.

    try:
        found = evaluate(test, point)
    except Exception as error:
        raise PredicateFailed(place_of(plain(point))) from error
    if answers and not isinstance(answers[0], Evaluation) and answers[0] not in (True, False):
        raise InputError(f"the predicate must return True or False, not {answers[0]!r:.60}")
    return answers[0] if answers and isinstance(answers[0], Evaluation) else found
