"""Random statements, each as text, in SymPy, and with its value by plain Python arithmetic on fractions."""

import math
import operator
from fractions import Fraction
from functools import partial
from typing import NamedTuple

import sympy as sp
from hypothesis import strategies as st

SUM, PRODUCT, SIGN, POWER, ATOM = range(5)
RELATIONS = {"==": operator.eq, "!=": operator.ne, "<": operator.lt, "<=": operator.le, ">": operator.gt}
_CALLS = {
    "floor": (math.floor, sp.floor),
    "ceil": (math.ceil, sp.ceiling),
    "abs": (abs, sp.Abs),
    "min": (min, sp.Min),
    "max": (max, sp.Max),
}


class Term(NamedTuple):
    """`value(point)` raises ZeroDivisionError or ValueError where there is none."""

    text: str
    binding: int
    value: object
    symbolic: object  # Call it under `sympy.evaluate(False)`.

    def within(self, binding):
        """With brackets only where a mathematician needs them."""
        return self.text if self.binding >= binding else f"({self.text})"

    def __repr__(self):
        return self.text


def _built(make, *parts):
    return lambda: make(*(part.symbolic() for part in parts))


def _numeral(text):
    return Term(text, ATOM, lambda point: Fraction(text), lambda: sp.Rational(Fraction(text)))


def _variable(name):
    return Term(name, ATOM, lambda point: Fraction(point[name]), lambda: sp.Symbol(name))


def _binary(x, sign, y):
    apply = {"+": operator.add, "-": operator.sub, "*": operator.mul, "/": operator.truediv}[sign]
    binding = SUM if sign in "+-" else PRODUCT
    text = f"{x.within(binding)} {sign} {y.within(binding + 1)}"
    return Term(text, binding, lambda point: apply(x.value(point), y.value(point)), _built(apply, x, y))


def _remainder(x, y):
    text = f"({x.within(PRODUCT)} % {y.within(SIGN)})"
    return Term(text, ATOM, lambda p: x.value(p) % y.value(p), _built(sp.Mod, x, y))


def _negative(x):
    return Term(f"-{x.within(SIGN)}", SIGN, lambda point: -x.value(point), _built(partial(sp.Mul, -1), x))


def _power(x, sign, y):
    text = f"{x.within(ATOM)}{sign}{y.within(SIGN)}"
    return Term(text, POWER, lambda p: x.value(p) ** int(y.value(p)), _built(sp.Pow, x, y))


def _call(name, *parts):
    apply, symbolic = _CALLS[name]
    text = f"{name}({', '.join(part.text for part in parts)})"
    return Term(
        text,
        ATOM,
        lambda point: Fraction(apply(*(part.value(point) for part in parts))),
        _built(symbolic, *parts),
    )


def _factorial(x):
    def value(point):
        return Fraction(math.factorial(int(x.value(point))))

    return Term(f"{x.within(ATOM)}!", POWER, value, _built(sp.factorial, x))


def _binomial(x, y):
    def value(point):
        n, k = x.value(point), int(y.value(point))
        return Fraction(math.prod(n - i for i in range(k)), math.factorial(k)) if k >= 0 else Fraction(0)

    return Term(f"binomial({x.text}, {y.text})", ATOM, value, _built(sp.binomial, x, y))


def _sum(x, sign, high):
    term = _binary(x, sign, _variable("i"))

    def value(point):
        return sum((term.value(point | {"i": i}) for i in range(int(high.value(point)) + 1)), Fraction(0))

    symbolic = _built(lambda body, end: sp.Sum(body, (sp.Symbol("i"), 0, end)), term, high)
    return Term(f"sum({term.text}, i=0..{high.text})", ATOM, value, symbolic)


_VARIABLES = st.sampled_from("ab").map(_variable)
_WHOLE = st.sampled_from("0123").map(_numeral) | _VARIABLES
_SMALL = _WHOLE | _WHOLE.map(_negative) | st.builds(_binary, _VARIABLES, st.sampled_from("+-"), _WHOLE)

terms = st.recursive(
    _WHOLE | st.sampled_from(["0.1", "2.50", ".5", "7"]).map(_numeral) | _SMALL.map(_factorial),
    lambda inner: st.one_of(
        st.builds(_binary, inner, st.sampled_from("+-"), inner),
        st.builds(_binary, inner, st.sampled_from("*/"), inner),
        st.builds(_remainder, inner, inner),
        st.builds(_negative, inner),
        st.builds(_power, inner, st.sampled_from(["^", "**"]), _SMALL),
        st.builds(_call, st.sampled_from(["floor", "ceil", "abs"]), inner),
        st.builds(_call, st.sampled_from(["min", "max"]), inner, inner),
        st.builds(_binomial, inner, _SMALL),
        st.builds(_sum, inner, st.sampled_from("+*/"), _SMALL),
    ),
    max_leaves=5,
)
relations = st.tuples(terms, st.sampled_from(sorted(RELATIONS)), terms)


def outcome_of(relation, point):
    left, sign, right = relation
    try:
        return "holds" if RELATIONS[sign](left.value(point), right.value(point)) else "fails"
    except (ZeroDivisionError, ValueError):
        return "undefined"


def text_of(relation):
    return " ".join(map(str, relation))


def in_sympy(relation):
    left, sign, right = relation
    with sp.evaluate(False):
        return sp.Rel(left.symbolic(), right.symbolic(), sign)
