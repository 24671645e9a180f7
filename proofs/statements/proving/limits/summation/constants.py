"""The constant in the expansion of a sum: what is left when the terms that grow or shrink are taken away."""

import math
from contextlib import suppress
from fractions import Fraction

from sigcodes.exact import reals
from sigcodes.exact.errors import InputError
from sigcodes.proofs.statements.domains.ranges import Integers
from sigcodes.proofs.statements.language.evaluation import NO_VALUE, value_at
from sigcodes.proofs.statements.language.tree import Tree, minus, operation, substituted, subtrees, variables
from sigcodes.proofs.statements.operators.zeta import over_power_of_pi
from sigcodes.proofs.statements.proving.limits import factorials
from sigcodes.proofs.statements.proving.limits.algebra.forms import (
    ONE,
    ZERO,
    Factor,
    FactorKind,
    Form,
    Rational,
    Symbol,
    Unresolved,
)
from sigcodes.proofs.statements.proving.limits.algebra.germs import Germs
from sigcodes.proofs.statements.proving.limits.translator import Translator

Expansion = list[tuple[Form, Tree]]  # The c and G of a sum that is a constant plus the c*G(n).

_MAX_SKIPPED = 100  # First terms that are taken from a value of zeta, one by one.
_MAX_POWER = 40
_ADDED = 400  # Terms that are added up, to enclose a constant.
_SLACK = 32  # The tail is enclosed to within this part of itself.
_GRID = 2**100
_MAX_SYMPY_NODES = 30
_HYPERGEOMETRIC = {None, "+", "neg", "*", "/", "^", "factorial", "binomial"}


def of_powers_and_logarithms(terms: Translator, index: str, start: Form, summand: Form) -> Form:
    """For a summand made of terms c*(a*k + b)^s and c*ln(a*k + b), summed from k = start."""
    germs, parts = terms.germs, []
    k = next((atom for atom in summand.symbols if atom.symbol and atom.symbol.tree == index), None)
    if not all(atom is k or (atom.symbol and atom.symbol.is_parameter) for atom in summand.symbols):
        raise Unresolved("the constant of this sum is not known")  # Such a symbol may hide the index.
    for monomial, coefficient in summand.terms.items():
        factor = Form.term({atom: e for atom, e in monomial if k not in atom.symbols}, coefficient)
        match [(atom, e) for atom, e in monomial if k in atom.symbols]:
            case []:
                parts.append(factor * (ONE - start))
            case [(atom, 1)] if atom.kind is FactorKind.LN:
                slope, shift = _line(germs, atom.argument, k)
                gamma = factorials.log_root_of_two_pi(germs) - factorials.log_gamma(germs, start + shift)
                parts.append(factor * (gamma + germs.ln(slope) * (ONE - start)))
            case [(atom, exponent)] if atom is k or atom.kind is FactorKind.BASE:
                slope, shift = _line(germs, Form.of(atom) if atom is k else atom.argument, k)
                if exponent in range(_MAX_POWER) and shift:
                    raise Unresolved("the constant of a power is not known")
                parts.append(factor * germs.power(slope, exponent) * _zeta(germs, -exponent, start + shift))
            case _:
                raise Unresolved("the constant of this sum is not known")
    return Form.sum(parts)


def _line(germs: Germs, form: Form, k: Factor | None) -> tuple[Form, Form]:
    """a and b for which the form is a*(k + b), and a is positive."""
    powers = form.by_powers_of(k) if k else {}
    if (
        set(powers) - {0} != {1}
        or any(k in part.symbols for part in powers.values())
        or germs.sign(powers[1]) < 1
    ):
        raise Unresolved("the constant of this sum is not known")
    return powers[1], powers.get(0, ZERO) * germs.power(powers[1], -1)


def _zeta(germs: Germs, s: Rational, start: Form) -> Form:
    """The constant in the sum of x^-s from x = start: Hurwitz's zeta function, but for s = 1, -1, -2, ..."""
    x = start.rational
    if x is None or not 0 <= x <= _MAX_SKIPPED or max(s, -s) > _MAX_POWER or (x == 0 and s >= 0):
        raise Unresolved("the constant of this sum is not known")
    steps = max(math.ceil(x) - 1, 0)
    x = x - steps or 1
    skipped = Form.sum(germs.power(Form.of(x + j), -s) for j in range(steps))
    if -s in range(_MAX_POWER + 1):
        return -skipped
    if x not in (1, Fraction(1, 2)):
        return (-germs.number(("digamma", x)) if s == 1 else germs.number(("zeta", s, x))) - skipped
    if s == 1:
        return germs.number(("euler_gamma",)) - germs.ln(Form.of(x)) * 2 - skipped
    value = germs.number(("zeta", s))
    if s % 2 == 0:
        value = germs.number(("pi",)) ** int(s) * over_power_of_pi(int(s))
    return value * (ONE if x == 1 else germs.power(Form.of(2), s) - 1) - skipped


def of_series(terms: Translator, index: str, start: Form, term: Tree) -> Form:
    """SymPy's value for a convergent hypergeometric series. mpmath checks it along with the rest."""
    nodes = list(subtrees(term))
    is_simple = len(nodes) <= _MAX_SYMPY_NODES and {operation(node) for node in nodes} <= _HYPERGEOMETRIC
    if (
        not is_simple
        or variables(term) != {index}
        or start.rational is None
        or not 0 <= start.rational <= _MAX_SKIPPED
    ):
        raise Unresolved("the sum of this series is not known")
    import sympy

    from sigcodes.proofs.statements.language.symbolic import from_sympy, to_sympy

    k = sympy.Symbol("k", integer=True)
    summand = to_sympy(term, {index: k})
    try:
        if not summand.is_hypergeometric(k):
            raise Unresolved("the sum of this series is not known")
        return terms.of(from_sympy(sympy.summation(summand, (k, start.rational, sympy.oo))))
    except (InputError, NotImplementedError, ValueError, TypeError, sympy.PolynomialError) as error:
        raise Unresolved("the sum of this series is not known") from error


def unknown(terms: Translator, index: str, start: Form, term: Tree, expansion: Expansion) -> Form:
    """A symbol for the constant. Its range is sought only once an attempt has failed without it."""
    ends: tuple[Form, ...] = ()
    if terms.setting.is_retried and start.rational is not None and variables(term) <= {index}:
        with suppress(Unresolved, InputError, *NO_VALUE):
            ends = tuple(map(Form.of, _enclosed(terms, index, int(start.rational), term, expansion)))
    low, high = ends or (None, None)
    return terms.germs.symbol(
        Symbol(("constant", ("sum", index, ("..", terms.germs.tree(start), ("oo",)), term)), low, high)
    )


def _enclosed(
    terms: Translator, index: str, start: int, term: Tree, expansion: Expansion
) -> tuple[Fraction, Fraction]:
    """The first terms are added up. The prover then shows that the rest stay close to a telescoping sum."""
    germs, n, end = terms.germs, terms.germs.variable, start + _ADDED
    kept: list[Tree] = []
    for coefficient, function in expansion:
        kept.append(("*", germs.tree(coefficient), function))
        if germs.limit(terms.along(None).of(function)) == ZERO:
            break
    else:
        raise Unresolved("no term of the expansion tends to 0")
    main = ("+", *kept)
    slack = ("*", germs.tree(coefficient * Fraction(germs.sign(coefficient), _SLACK)), function)

    gap, least = minus(substituted(term, {index: n}), terms.step(main)), terms.step(slack)
    is_close = ("and", ("<=", least, gap), ("<=", gap, ("neg", least)))
    if not terms.setting.proves(is_close, {n: Integers(end + 1)}):
        raise Unresolved("the tail of the sum was not bounded")
    middle, radius = (
        value_at(x, {n: end}) for x in (minus(("sum", index, ("..", start, end), term), main), slack)
    )
    low, high = (reals.floor(reals.multiply(reals.add(middle, side), _GRID)) for side in (-radius, radius))
    return Fraction(low, _GRID), Fraction(high + 1, _GRID)
