"""The numbers behind a figure: an asymptotic formula beside rigorous bounds. A plot decides nothing."""

from collections.abc import Callable, Iterator, Sequence
from fractions import Fraction
from typing import Any

import sympy

from sigcodes.exact import reals
from sigcodes.exact.bounds.lower import deletion_bound, entropy_bound, plotkin_bound
from sigcodes.exact.reals import Number
from sigcodes.proofs.statements.claims.claim import Claim
from sigcodes.proofs.statements.claims.evidence import Evidence, Method
from sigcodes.proofs.statements.claims.lengths.comparing import least_length
from sigcodes.proofs.statements.claims.lengths.regimes import Regime, n, under
from sigcodes.proofs.statements.claims.lengths.statements import Comparison, Curve, Length, statement_of, t
from sigcodes.proofs.statements.language.evaluation import NO_VALUE, compile_term
from sigcodes.proofs.statements.language.symbolic import Expression, from_sympy, text_of

_LOG_USERS = range(8, 65, 8)
_q = sympy.Symbol("q")

_Function = Callable[[int], Number | None]
_Drawn = tuple[str, str, _Function]  # Its role (formula, other, lower, upper), its label, and its value at n.


def plot(statement: Length | Comparison, by: Sequence[Claim], beside: Curve | None) -> Evidence:
    """Values are exact until they are cut to four digits, so the data are the same on every machine."""
    regime = statement.regime
    if isinstance(statement, Comparison):
        sides = zip(("formula", "other"), statement.names, (statement.left, statement.right), strict=True)
        curves: list[_Drawn] = [(role, name, _function(side, regime)) for role, name, side in sides]
    else:
        curves = list(_length_curves(statement, by, beside))
    drawn = [
        {"role": role, "label": label, "y": [_scaled(function, bits) for bits in _LOG_USERS]}
        for role, label, function in curves
    ]
    setting = ", ".join(f"{each.symbol} = {text_of(each.example)}" for each in regime)
    figure: dict[str, Any] = {
        "title": setting,
        "x_label": "log n",
        "y_label": "length, in units of n/log n",
        "x": list(_LOG_USERS),
        "curves": [curve for curve in drawn if any(curve["y"])],
    }
    against = "both sides" if isinstance(statement, Comparison) else "the formula beside rigorous bounds"
    return Evidence(
        Method.PLOT, None, f"The figure shows {against}, at {setting}.", details={"figure": figure}
    )


def _length_curves(statement: Length, by: Sequence[Claim], beside: Curve | None) -> Iterator[_Drawn]:
    regime = statement.regime
    if statement.formula == 0:
        yield "formula", f"{text_of(statement.unit)}, with constant 1", _function(statement.unit, regime)
    else:
        yield "formula", "the formula, without its O-term", _function(statement.formula, regime)
    alphabet = _function(_q, regime)
    if statement.fraction is None:
        errors = _function(sympy.floor(t), regime)
        yield "lower", "no code is shorter", lambda n: _best_lower_bound(n, errors(n), alphabet(n))
        yield "upper", "a Reed-Solomon code exists", lambda n: _reed_solomon(n, errors(n), alphabet(n))
    elif len(by) == 1 and not statement_of(by[0]) and (least := least_length(by[0], statement)) is not None:
        yield "lower", "no code is shorter", _function(least, regime)
    else:
        fraction = _function(statement.fraction, regime)
        yield "lower", "no code is shorter", lambda n: _lower_bound_at_fraction(n, fraction(n), alphabet(n))
    if beside:
        yield "upper", beside.label, _where_provided(beside, regime)


def _function(expression: Expression, regime: Regime) -> Callable[[int], Number]:
    term = compile_term(from_sympy(under(regime, expression, example=True)))
    return lambda users: term({str(n): users})


def _where_provided(curve: Curve, regime: Regime) -> _Function:
    provided = [_function(condition, regime) for condition in curve.provided]
    length = _function(curve.length, regime)
    return lambda n: length(n) if all(reals.sign(holds(n)) > 0 for holds in provided) else None


def _best_lower_bound(n: int, t: Any, q: Any) -> int:
    return max(bound(n, t, q) for bound in (deletion_bound, entropy_bound, plotkin_bound))


def _lower_bound_at_fraction(n: int, tau: Any, q: Any) -> Fraction:
    """k >= 2 floor(tau k) + K, where K is the bound for no errors."""
    return Fraction(_best_lower_bound(n, 0, q) - 2) / Fraction(1 - 2 * tau)


def _reed_solomon(n: int, t: Any, q: Any) -> int:
    from sigcodes.exact.constructions import ReedSolomon

    return ReedSolomon.shortest(n, t, q).k


def _scaled(function: _Function, bits: int) -> float | None:
    try:
        value = function(2**bits)
    except NO_VALUE:
        return None
    if value is None or reals.sign(value) <= 0:
        return None
    return float(f"{float(reals.multiply(value, Fraction(bits, 2**bits))):.4g}")
