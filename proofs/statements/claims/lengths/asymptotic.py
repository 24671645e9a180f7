"""Claims with an O-term. Each is decided by the limit of a finite bound, and never by a finite number."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from enum import Enum
from typing import Any

import sympy

from sigcodes.proofs.statements.claims.claim import Argument, Claim
from sigcodes.proofs.statements.claims.evidence import Evidence, Method, Verdict
from sigcodes.proofs.statements.claims.lengths import regimes
from sigcodes.proofs.statements.claims.lengths.regimes import Regime, excess, tends_to
from sigcodes.proofs.statements.language.symbolic import Expression, code_distance, latex_of, text_of
from sigcodes.proofs.statements.proving.goal import Trust

k, t, M = sympy.symbols("k t M")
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
class Achievable:
    """A finite upper bound: where all of `provided` are positive, a code has k <= max(lengths) + 1.

    It is argued in words, which become the assumptions of whatever uses it, and tested by other claims.
    """

    name: str
    lengths: Sequence[Expression]
    assumes: tuple[str, ...]
    tested_by: tuple[str, ...]
    fraction: Expression = None  # Of errors; None means t errors.
    provided: Sequence[Expression] = ()
    uses: tuple[str, ...] = ()
    is_explicit: bool = False  # Among its assumptions is that the code is built in polynomial time.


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


def _from_lower_bound(statement: Length, bound: Claim) -> Evidence:
    least = least_length(bound, statement)
    proves = statement.side is Side.EVERY_CODE_NEEDS
    left, right = (statement.formula, least) if proves else (least, statement.formula)
    found = None if least is None else excess(left, right, statement.unit, statement.regime)
    if found is None or (found is sympy.oo) == proves:
        return _UNSETTLED
    order = "The formula minus the bound" if proves else "The bound minus the formula"
    summary = (
        f"By {bound.id}, every such code has k >= {text_of(least)}. "
        f"{order}, divided by the O-term, tends to {tends_to(found)}."
    )
    verdict = Verdict.PROVED if proves else Verdict.REFUTED
    return Evidence(Method.ASYMPTOTIC, verdict, summary, uses=(bound.id,), trust=_TRUST)


def _from_upper_bound(statement: Length, bound: Achievable) -> Evidence:
    regime = statement.regime
    if statement.side is not Side.SOME_CODE_HAS or not _applies(bound, statement):
        return _UNSETTLED
    found = [excess(length + 1, statement.formula, statement.unit, regime) for length in bound.lengths]
    if any(each is None or each is sympy.oo for each in found):
        return _UNSETTLED
    largest = max(found, key=lambda each: (each is not -sympy.oo, each != 0))
    summary = (
        f"The conditions of {bound.name} hold for large n. Its length minus the formula, "
        f"divided by the O-term, tends to {tends_to(largest)}."
    )
    return Evidence(
        Method.ASYMPTOTIC,
        Verdict.PROVED,
        summary,
        uses=bound.uses,
        assumes=bound.assumes,
        tested_by=bound.tested_by,
        trust=_TRUST,
    )


def _applies(bound: Achievable, statement: Length) -> bool:
    regime = statement.regime
    if (bound.fraction is None) != (statement.fraction is None):
        return False
    if statement.is_explicit and not bound.is_explicit:
        return False
    spare = sympy.S.Zero if bound.fraction is None else bound.fraction - statement.fraction
    return regimes.eventual_sign(spare, regime) in (0, 1) and regimes.are_eventually_positive(
        bound.provided, regime
    )


def _compare(statement: Comparison) -> Evidence:
    found = excess(statement.left, statement.right, statement.unit, statement.regime)
    if found is None:
        return _UNSETTLED
    summary = f"The left side minus the right, divided by the O-term, tends to {tends_to(found)}."
    verdict = Verdict.REFUTED if found is sympy.oo else Verdict.PROVED
    return Evidence(Method.ASYMPTOTIC, verdict, summary, trust=_TRUST)


def decide(statement: Length | Comparison, by: Claim | Achievable | None) -> Evidence | None:
    if isinstance(statement, Comparison):
        return _compare(statement)
    if isinstance(by, Achievable):
        return _from_upper_bound(statement, by)
    return None if by is None else _from_lower_bound(statement, by)


def about(text: str, find: Callable[[], Evidence | None]) -> Argument:
    """An argument that says nothing about a claim whose words are not `text`."""
    return lambda claim, _: find() if claim.text == text else None


@dataclass(frozen=True)
class _Limit:
    """The argument that carries a claim's statement. Edited words lose it."""

    statement: Length | Comparison
    by: Claim | Achievable | None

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
    by: Claim | Achievable | None = None,
    arguments: Sequence[Argument] = (),
    **fields: Any,
) -> Claim:
    """A claim whose words, formula, limit and plot all come from `statement`."""
    from sigcodes.proofs.statements.claims.lengths.plots import plot

    text = statement.text
    arguments = [*arguments, _Limit(statement, by), about(text, lambda: plot(statement, by))]
    return Claim(claim_id, says=text, latex=statement.latex, arguments=arguments, **fields)
