"""Claims with an O-term. A limit or a proof in Coq decides one, and never a finite number."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from enum import Enum
from typing import Any

import sympy

from sigcodes.proofs.statements.claims.claim import Argument, Claim
from sigcodes.proofs.statements.claims.evidence import Evidence, Method, Verdict
from sigcodes.proofs.statements.claims.lengths import regimes
from sigcodes.proofs.statements.claims.lengths.regimes import Regime, excess, tends_to
from sigcodes.proofs.statements.language.symbolic import Expression, code_distance, latex_of, text_of
from sigcodes.proofs.statements.proving.goal import Trust

k, n, t, M = sympy.symbols("k n t M")
CORRECTS = code_distance(M) >= 2 * t + 1

_TRUST = (Trust.COMPUTER_ALGEBRA,)
_UNSETTLED = Evidence(Method.ASYMPTOTIC, None, "The limit does not settle it.")


class Side(Enum):
    EVERY_CODE_NEEDS = ">="
    SOME_CODE_HAS = "<="


@dataclass(frozen=True)
class Length:
    """A bound on k for q-ary codes with n users that correct t errors, or floor(fraction * k) of them."""

    side: Side
    formula: Expression
    unit: Expression  # What stands inside O(.).
    regime: Regime
    fraction: Expression = None
    is_rounded: bool = True  # If not, fraction * k must be an integer.
    is_explicit: bool = False

    @property
    def text(self) -> str:
        errors = "t"
        if self.fraction is not None:
            errors = f"{self.fraction}*k" if self.fraction.is_Atom else f"({text_of(self.fraction)})*k"
        errors += " errors" if self.is_rounded else " errors (a whole number)"
        if self.side is Side.EVERY_CODE_NEEDS:
            subject = f"every code that corrects {errors} has"
        else:
            subject = f"some code{', built in polynomial time,' * self.is_explicit} corrects {errors} with"
        return (
            f"{regimes.in_words(self.regime)}: {subject} {self._relation(text_of, 'O({})', self.side.value)}"
        )

    @property
    def latex(self) -> str:
        sign = r"\geq" if self.side is Side.EVERY_CODE_NEEDS else r"\leq"
        return self._relation(latex_of, r"O\left({}\right)", sign)

    def _relation(self, write: Callable[[Expression], str], big_o: str, sign: str) -> str:
        error = big_o.format(write(self.unit))
        if self.formula == 0:
            return f"k = {error}"
        return f"k {sign} {write(self.formula)} {'-' if self.side is Side.EVERY_CODE_NEEDS else '+'} {error}"


@dataclass(frozen=True)
class Comparison:
    """left <= right + O(unit), between two formulas."""

    left: Expression
    right: Expression
    unit: Expression
    regime: Regime
    names: tuple[str, str]  # What a plot calls the two sides.

    @property
    def text(self) -> str:
        left, right, unit = map(text_of, (self.left, self.right, self.unit))
        return f"{regimes.in_words(self.regime)}: {left} <= {right} + O({unit})"

    @property
    def latex(self) -> str:
        return r"{} \leq {} + O\left({}\right)".format(*map(latex_of, (self.left, self.right, self.unit)))


@dataclass(frozen=True)
class Curve:
    """A length for the figure alone. It is drawn where all of `provided` are positive."""

    label: str
    length: Expression
    provided: Sequence[Expression] = ()


def least_length(bound: Claim, statement: Length) -> Expression | None:
    """What a claim `k >= ...` about all codes that correct t errors says about the statement's codes."""
    relation: Expression = bound.statement
    if bound.where != CORRECTS or relation.func is not sympy.GreaterThan or relation.lhs != k:
        raise ValueError(f"{bound.id} is not a lower bound on k")
    if statement.fraction is None:
        return relation.rhs
    # The bound rises with t, so rounding t down costs less than one `slope`.
    slope, base = sympy.diff(relation.rhs, t), relation.rhs.xreplace({t: sympy.S.Zero})
    share = 1 - slope * statement.fraction
    if not regimes.are_eventually_positive([slope, share], statement.regime):
        return None
    least = (base - slope * int(statement.is_rounded)) / share
    return least if statement.is_rounded else sympy.factor(least)


def _from_lower_bounds(statement: Length, bounds: Sequence[Claim]) -> Evidence:
    """They can prove that every code needs a length, and refute that some code has one."""
    proves, passed = statement.side is Side.EVERY_CODE_NEEDS, []
    for bound in bounds:
        least = least_length(bound, statement)
        left, right = (statement.formula, least) if proves else (least, statement.formula)
        found = None if least is None else excess(left, right, statement.unit, statement.regime)
        if found is None:
            continue
        if (found is sympy.oo) == proves:
            passed.append(bound.id)
            continue
        order = "The formula minus the bound" if proves else "The bound minus the formula"
        summary = (
            f"By {bound.id}, every such code has k >= {text_of(least)}. "
            f"{order}, divided by the O-term, tends to {tends_to(found)}."
        )
        verdict = Verdict.PROVED if proves else Verdict.REFUTED
        return Evidence(Method.ASYMPTOTIC, verdict, summary, uses=(bound.id,), trust=_TRUST)
    if proves or not passed:
        return _UNSETTLED
    summary = f"In the limit, this length respects each of these lower bounds: {', '.join(passed)}."
    return Evidence(Method.ASYMPTOTIC, None, summary, details={"respects": passed})


def _compare(statement: Comparison) -> Evidence:
    found = excess(statement.left, statement.right, statement.unit, statement.regime)
    if found is None:
        return _UNSETTLED
    summary = f"The left side minus the right, divided by the O-term, tends to {tends_to(found)}."
    verdict = Verdict.REFUTED if found is sympy.oo else Verdict.PROVED
    return Evidence(Method.ASYMPTOTIC, verdict, summary, trust=_TRUST)


def decide(statement: Length | Comparison, by: Sequence[Claim] = ()) -> Evidence:
    if isinstance(statement, Comparison):
        return _compare(statement)
    found = _from_lower_bounds(statement, by)
    uniform = [each.symbol for each in statement.regime if each.is_uniform]
    if found is not _UNSETTLED or statement.side is Side.EVERY_CODE_NEEDS or not uniform:
        return found
    # A length for every t at once must serve t = n too.
    regime = [regimes.equal(x.symbol, n) if x.is_uniform else x for x in statement.regime]
    found = _from_lower_bounds(replace(statement, regime=regime), by)
    return replace(found, summary=f"Take {' = '.join(map(str, uniform))} = n. {found.summary}")


def about(text: str, find: Callable[[], Evidence | None]) -> Argument:
    """An argument that says nothing about a claim whose words are not `text`."""
    return lambda claim, _: find() if claim.text == text else None


@dataclass(frozen=True)
class _Limit:
    """The argument that carries a claim's statement. Edited words lose it."""

    statement: Length | Comparison
    by: Sequence[Claim]

    def __call__(self, claim: Claim, _: tuple[Evidence, ...]) -> Evidence | None:
        return decide(self.statement, self.by) if claim.text == self.statement.text else None


def statement_of(claim: Claim) -> Length | Comparison | None:
    """What the words of a claim made by `asymptotic` say."""
    carried = (each.statement for each in claim.arguments if isinstance(each, _Limit))
    return next((statement for statement in carried if statement.text == claim.text), None)


def asymptotic(
    claim_id: str,
    statement: Length | Comparison,
    *,
    by: Sequence[Claim] = (),
    beside: Curve | None = None,
    arguments: Sequence[Argument] = (),
    **fields: Any,
) -> Claim:
    """A claim whose words, formula, limit and plot all come from `statement`. `by` lists lower bounds."""
    from sigcodes.proofs.statements.claims.lengths.plots import plot

    text = statement.text
    arguments = [*arguments, _Limit(statement, by), about(text, lambda: plot(statement, by, beside))]
    return Claim(claim_id, says=text, latex=statement.latex, arguments=arguments, **fields)
