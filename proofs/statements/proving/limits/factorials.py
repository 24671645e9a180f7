"""Factorials and their kin, through the logarithm of the Gamma function and Stirling's series."""

import math
from fractions import Fraction

from sigcodes.proofs.statements.language.printing import as_text
from sigcodes.proofs.statements.language.tree import Tree, minus
from sigcodes.proofs.statements.proving.limits import floors
from sigcodes.proofs.statements.proving.limits.algebra.constants import NEGATIVE, POSITIVE
from sigcodes.proofs.statements.proving.limits.algebra.forms import (
    CONSTANT,
    ZERO,
    FactorKind,
    Form,
    Unresolved,
)
from sigcodes.proofs.statements.proving.limits.algebra.germs import Germs
from sigcodes.proofs.statements.proving.limits.translator import Translator

_MAX_FACTORS = 12  # Of a falling factorial that is written out.
_MAX_NUMBER = 2000  # Up to here, Gamma of a fraction is multiplied out and factored.
_HALF = Fraction(1, 2)


def log_gamma(germs: Germs, x: Form) -> Form:
    """Arguments that differ by a small integer are brought to the same one, so that they cancel exactly."""
    if x.rational is not None and 0 < x.rational <= _MAX_NUMBER:
        steps = math.ceil(x.rational) - 1
        start = x.rational - steps
        rising = germs.ln(Form.of(math.prod(start + j for j in range(steps))))
        return rising + (
            ZERO if start == 1 else _log_pi(germs) * _HALF if start == _HALF else _at(germs, x - steps)
        )
    steps = math.ceil(x.terms.get((), 0)) - 1
    if abs(steps) > _MAX_FACTORS or germs.signs(x - steps) != POSITIVE:
        steps = 0
    if germs.signs(x) != POSITIVE:
        raise Unresolved(f"the factorial of {germs.text(x - 1)} was not shown to have a value")
    passed = Form.sum(germs.ln(x - j) for j in range(min(steps + 1, 1), max(steps + 1, 1)))
    return _at(germs, x - steps) + (passed if steps > 0 else -passed)


def _at(germs: Germs, x: Form) -> Form:
    if x.level is CONSTANT:
        return germs.ln(Form.of(germs.atom(FactorKind.GAMMA, x)))
    if not germs.tends_to_infinity(x):
        raise Unresolved(f"{germs.text(x - 1)} is under a factorial, and neither is fixed nor grows")
    y = x - 1
    return (y + _HALF) * germs.ln(y) - y + log_root_of_two_pi(germs) + germs.stirling(y, 0)


def _log_pi(germs: Germs) -> Form:
    return germs.ln(germs.number(("pi",)))


def log_root_of_two_pi(germs: Germs) -> Form:
    return (germs.ln(Form.of(2)) + _log_pi(germs)) * _HALF


def plain_binomial(terms: Translator, top: Tree, bottom: Tree) -> Tree | None:
    """The binomial as 0 or as a short product, if it is one."""
    germs, n, k = terms.germs, terms.of(top), terms.of(bottom)
    require_whole(terms, bottom)
    count = k.rational
    if germs.signs(k) == NEGATIVE:
        return 0
    if count is None and floors.is_whole(terms, top) and -1 not in germs.signs(n):
        if germs.signs(n - k) == NEGATIVE:
            return 0
        count = (n - k).rational
    if count is None or count > _MAX_FACTORS:
        return None
    return ("*", Fraction(1, math.factorial(int(count))), *(minus(top, j) for j in range(int(count))))


def central_qnomial(terms: Translator, q: Tree, row: Tree, place: Tree) -> Form:
    """By the local limit theorem, within O(sqrt(row)) of the middle. Its relative error is O(1/row)."""
    if terms.rational(q) == 2 and terms.holds((">=", row, 0)):
        require_whole(terms, q, row)
        return terms.of(("binomial", row, place))
    require_whole(terms, q, row, place)
    germs = terms.germs
    twice_variance = ("/", ("*", row, minus(("^", q, 2), 1)), 6)
    spread = ("/", ("^", minus(place, ("/", ("*", row, minus(q, 1)), 2)), 2), twice_variance)
    is_fixed = terms.of(q).level is CONSTANT and not terms.of(q).varies and terms.holds((">=", q, 2))
    if not (is_fixed and germs.tends_to_infinity(terms.of(row)) and germs.is_bounded(terms.of(spread))):
        raise Unresolved("a q-nomial is expanded only for a fixed q, and near the middle of a growing row")
    error = terms.varying(("error", ("qnomial", q, row, place)), -1, 1) * terms.of(("/", ("ln", row), row))
    main = ("/", ("*", ("^", q, row), ("exp", ("neg", spread))), ("sqrt", ("*", ("pi",), twice_variance)))
    return terms.of(main) * (error + 1)


def require_whole(terms: Translator, *trees: Tree) -> None:
    for tree in trees:
        if not floors.is_whole(terms, tree):
            raise Unresolved(f"{as_text(tree)} must be a whole number, and was not shown to be one")
