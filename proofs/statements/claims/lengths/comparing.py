"""Decides a length by comparing it, in the limit, with lower bounds and with lengths that codes reach."""

from collections.abc import Sequence
from dataclasses import replace

import sympy

from sigcodes.proofs.statements.claims.claim import Claim
from sigcodes.proofs.statements.claims.evidence import Evidence, Method, Verdict
from sigcodes.proofs.statements.claims.lengths import regimes
from sigcodes.proofs.statements.claims.lengths.regimes import n
from sigcodes.proofs.statements.claims.lengths.statements import (
    CORRECTS,
    Comparison,
    Length,
    Side,
    k,
    statement_of,
    t,
)
from sigcodes.proofs.statements.language.symbolic import Expression, text_of
from sigcodes.proofs.statements.proving.limits.deciding import Decision
from sigcodes.proofs.statements.proving.limits.methods import agreement_of, trust_of

_UNSETTLED = Evidence(Method.ASYMPTOTIC, None, "The limit does not settle it.")
_SLOWLY_GROWING = sympy.log(sympy.log(sympy.log(n)))  # It outgrows the constant of any O-term.


def decide(statement: Length | Comparison, by: Sequence[Claim] = ()) -> Evidence:
    """`by` lists finite lower bounds on k, and claims that some code has a length."""
    if isinstance(statement, Comparison):
        found = regimes.is_within(statement.left, statement.right, statement.unit, statement.regime)
        if found is None or found.is_true is None:
            return _UNSETTLED
        return _evidence(found.is_true, "The left side minus the right", found)
    for claim in by:
        if isinstance(known := statement_of(claim), Length) and (
            proof := _from_a_code(statement, known, claim.id)
        ):
            return proof
    bounds = [claim for claim in by if statement_of(claim) is None]
    evidence = _from_lower_bounds(statement, bounds)
    uniform = [each.symbol for each in statement.regime if each.is_uniform]
    if evidence is not _UNSETTLED or statement.side is Side.EVERY_CODE_NEEDS or not uniform:
        return evidence
    # A length for every t at once must serve t = n too.
    regime = [regimes.equal(x.symbol, n) if x.is_uniform else x for x in statement.regime]
    evidence = _from_lower_bounds(replace(statement, regime=regime), bounds)
    return replace(evidence, summary=f"Take {' = '.join(map(str, uniform))} = n. {evidence.summary}")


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
    if not regimes.holds_in_the_end([slope > 0, share > 0], statement.regime):
        return None
    least = (base - slope * int(statement.is_rounded)) / share
    return least if statement.is_rounded else sympy.factor(least)


def _from_lower_bounds(statement: Length, bounds: Sequence[Claim]) -> Evidence:
    """They can prove that every code needs a length, and refute that some code has one."""
    proves, passed = statement.side is Side.EVERY_CODE_NEEDS, []
    for bound in bounds:
        if (least := least_length(bound, statement)) is None:
            continue
        left, right = (statement.formula, least) if proves else (least, statement.formula)
        found = regimes.is_within(left, right, statement.unit, statement.regime, only=proves)
        if found and found.is_true is proves:
            order = "The formula minus the bound" if proves else "The bound minus the formula"
            opening = f"By {bound.id}, every such code has k >= {text_of(least)}. {order}"
            return replace(_evidence(proves, opening, found), uses=(bound.id,))
        passed += [bound.id] if found and found.seems_true else []
    if not passed:
        return _UNSETTLED
    summary = f"In the limit, this length respects each of these lower bounds: {', '.join(passed)}."
    return Evidence(Method.ASYMPTOTIC, None, summary, details={"respects": passed})


def _from_a_code(statement: Length, known: Length, claim_id: str) -> Evidence | None:
    """A proof, if the known length is claimed throughout the statement's regime, and is no longer."""
    regime, unit = statement.regime, statement.unit
    if not (_is_as_strong(known, statement) and regimes.covers(known.regime, regime)):
        return None
    error = regimes.is_within(known.unit, sympy.S.Zero, unit, regime, only=True)
    is_covered = error is not None and error.is_true
    length = known.formula if is_covered else known.formula + known.unit * _SLOWLY_GROWING
    if (
        not (found := regimes.is_within(length, statement.formula, unit, regime, only=True))
        or not found.is_true
    ):
        return None
    how = (
        "is no larger than the claim's"
        if is_covered
        else f"is below {text_of(_SLOWLY_GROWING)} times its contents"
    )
    opening = (
        f"By {claim_id}, some code has k <= {text_of(known.formula)} + O({text_of(known.unit)}), and in "
        f"the end this O-term {how}. That length minus the formula"
    )
    return replace(_evidence(True, opening, found), uses=(claim_id,))


def _is_as_strong(known: Length, statement: Length) -> bool:
    return (
        known.side is statement.side is Side.SOME_CODE_HAS
        and (known.fraction, known.is_rounded) == (statement.fraction, statement.is_rounded)
        and statement.code in (None, known.code)
    )


def _evidence(is_true: bool, difference: str, found: Decision) -> Evidence:
    case = found.cases[-1]
    at = f" at {case.case.text}" if case.case.ranges and not found.is_true else ""
    says = case.reasons[-1].says if len(found.cases) == len(case.reasons) == 1 else "is bounded above"
    says = says if found.is_true or len(case.reasons) == 1 else "is not bounded above"
    summary = f"{difference}, divided by the O-term, {says}{at}.{agreement_of(found)}"
    return Evidence(
        Method.ASYMPTOTIC, Verdict.PROVED if is_true else Verdict.REFUTED, summary, trust=trust_of(found)
    )
