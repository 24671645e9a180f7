"""Limits as n grows, of formulas made of n, constants, logarithms and roots.

Such a formula is a rational function of sqrt(n), sqrt(ln n), ln ln n and ln ln ln n, each of which outgrows
every power of the next, and of some unknowns that tend to 0. So its leading term can be read off. Where
terms cancel too deeply, or a sign depends on the constants, there is no answer rather than a guess.
"""

from dataclasses import dataclass
from math import prod

import sympy
from sympy import S

from sigcodes.proofs.statements.language.symbolic import Expression, log2

n = sympy.Symbol("n")

_SCALE = sympy.symbols("root_n root_ln_n ln_ln_n ln_ln_ln_n", positive=True)
_LOGARITHMS = (_SCALE[1] ** 2 / 2, _SCALE[2] / 2, _SCALE[3])
_CONSTANT = (0,) * len(_SCALE)


class Unresolved(Exception):
    """The leading term was not found."""


@dataclass(frozen=True)
class Leading:
    """coefficient * (the scale to the powers `orders`) * (1 + o(1)), where the coefficient is not 0."""

    coefficient: Expression
    orders: tuple[int, ...]

    @property
    def term(self) -> Expression:
        return self.coefficient * sympy.Mul(*(x**order for x, order in zip(_SCALE, self.orders, strict=True)))

    @property
    def is_positive(self) -> bool:
        return _constant_sign(self.coefficient) > 0


def limit(formula: Expression) -> Expression:
    """The limit, for all values of the constants, which must be positive symbols. Raises `Unresolved`."""
    expansion = _Expansion()
    top, bottom = sympy.together(expansion.of(formula)).as_numer_denom()
    below, (coefficient, orders) = expansion.leading(bottom), expansion.highest_term(top)
    # Even a coefficient that may vanish gives the right limit, unless the order is positive.
    if coefficient is None or orders < below.orders:
        return S.Zero
    if orders == below.orders:
        return sympy.factor(coefficient / below.coefficient)
    return sympy.oo if expansion.leading(top).is_positive == below.is_positive else -sympy.oo


def sign(formula: Expression) -> int:
    """The sign for all large n. Raises `Unresolved`."""
    expansion = _Expansion()
    rewritten = sympy.together(expansion.of(formula))
    if sympy.expand(rewritten.as_numer_denom()[0]) == 0:
        return 0
    return 1 if expansion.leading(rewritten).is_positive else -1


def _constant_sign(x: Expression) -> int:
    """1 or -1 if that is the sign for all positive values of the symbols, and otherwise 0."""
    if x.is_positive or x.is_negative:
        return 1 if x.is_positive else -1
    if x.is_Mul:
        return prod(map(_constant_sign, x.args))
    if x.is_Pow and x.exp.is_Integer:
        return int(_constant_sign(x.base) ** abs(x.exp))
    if x.is_Add and x.free_symbols and x.is_polynomial():
        signs = set(map(_constant_sign, sympy.Poly(x, *sympy.ordered(x.free_symbols)).coeffs()))
        return signs.pop() if len(signs) == 1 else 0
    return 0


class _Expansion:
    """Rewrites formulas exactly, with one vanishing unknown for each logarithm or root that needs it."""

    def __init__(self) -> None:
        self._vanishing: dict[Expression, Expression] = {}

    def of(self, x: Expression) -> Expression:
        if x == n:
            return _SCALE[0] ** 2
        if x.is_Atom and (x.is_positive or x.is_Rational):
            return x
        if x.is_Add or x.is_Mul:
            return x.func(*map(self.of, x.args))
        if x.func is sympy.log:
            return self._log(x.args[0])
        if x.func is log2:
            return self._log(x.args[0]) / sympy.log(2)
        if x.is_Pow and x.exp.is_Integer:
            base = self.of(x.base)
            if x.exp < 0:
                self.leading(base)  # It must not be 0.
            return base**x.exp
        if x.is_Pow and x.exp.is_Rational:
            base, lead = self._positive(x.base)
            is_exact = sympy.cancel(base - lead.term) == 0
            return sympy.powdenest(lead.term**x.exp) * (1 if is_exact else 1 + self._unknown(x))
        raise Unresolved(f"{x} is neither a positive constant nor built from n, logarithms and roots")

    def _positive(self, x: Expression) -> tuple[Expression, Leading]:
        rewritten = self.of(x)
        if not (lead := self.leading(rewritten)).is_positive:
            raise Unresolved(f"{x} is not positive")
        return rewritten, lead

    def _log(self, x: Expression) -> Expression:
        if x.is_Mul:
            return sympy.Add(*map(self._log, x.args))
        if x.is_Pow:
            return self.of(x.exp) * self._log(x.base)
        rewritten, lead = self._positive(x)
        if lead.orders[-1]:
            raise Unresolved("the logarithms are nested too deeply")
        main = sum(order * logarithm for order, logarithm in zip(lead.orders, _LOGARITHMS, strict=False))
        main += sympy.expand_log(sympy.log(lead.coefficient), factor=True)
        rest = sympy.cancel(rewritten / lead.term - 1)
        # ln(1 + rest) is rest times a factor that tends to 1.
        return main + rest * (1 + self._unknown(rest))

    def _unknown(self, source: Expression) -> Expression:
        return self._vanishing.setdefault(source, sympy.Symbol(f"vanishing_{len(self._vanishing)}"))

    def leading(self, x: Expression) -> Leading:
        (top, above), (bottom, below) = map(self.highest_term, sympy.together(x).as_numer_denom())
        if top is None or bottom is None or not _constant_sign(top) * _constant_sign(bottom):
            raise Unresolved(f"the leading term of {x} may vanish")
        return Leading(top / bottom, tuple(a - b for a, b in zip(above, below, strict=True)))

    def highest_term(self, polynomial: Expression) -> tuple[Expression, tuple[int, ...]]:
        """The limit of the highest term's coefficient, and its orders. The polynomial 0 gives None."""
        terms: dict[tuple[int, ...], list[Expression]] = {}
        for term in sympy.Add.make_args(sympy.expand(polynomial, power_base=False, log=False)):
            coefficient, monomial = term.as_independent(*_SCALE, as_Add=False)
            powers = monomial.as_powers_dict()
            if not set(powers) <= {*_SCALE, 1, 0}:
                raise Unresolved(f"{monomial} is not a product of powers")
            terms.setdefault(tuple(powers.get(x, 0) for x in _SCALE), []).append(coefficient)
        orders = max(terms)
        coefficient = sympy.Add(*terms[orders])
        if coefficient == 0 and len(terms) == 1:
            return None, _CONSTANT
        return sympy.factor(coefficient.xreplace(dict.fromkeys(self._vanishing.values(), S.Zero))), orders
