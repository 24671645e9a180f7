"""The exponential, logarithms, roots and the hyperbolic functions."""

from fractions import Fraction
from typing import Any

from sigcodes.exact import reals
from sigcodes.proofs.statements.algebra import balls
from sigcodes.proofs.statements.language.tree import Tree, minus
from sigcodes.proofs.statements.operators.operator import Operator, everywhere


def _far_log2(arithmetic: Any, x: Any) -> Any:
    if isinstance(x, Fraction) and x > 0 and x.denominator == x.numerator.bit_count() == 1:
        return Fraction(x.numerator.bit_length() - 1)  # Exactly, for the sake of a floor around it.
    return arithmetic.multiply(arithmetic.ln(x), 1 / arithmetic.iv.ln2)


def _log2(x: balls.Value) -> balls.Value:
    is_a_power = type(x) is int and x > 0 and x.bit_count() == 1
    return x.bit_length() - 1 if is_a_power else balls.ln(x) / balls.ln(2)


def _is_positive(x: Tree) -> Tree:
    return (">", x, 0)


def _hyperbolic(name: str, definition: Any) -> Operator:
    latex = rf"\{name}\left({{}}\right)"
    return Operator(f"{name}(x)", latex, is_often_bare=True, sympy=name, definition=definition)


OPERATORS = [
    Operator(
        "exp(x)",
        r"\exp\left({}\right)",
        sympy="exp",
        compute=reals.exp,
        exponent=lambda x: x,
        enclose=balls.exp,
        slopes=lambda x: (("exp", x),),
        cost=3,
        needs=everywhere,
        lowered=lambda lowering, _, x: lowering.exp(x),
        coq="exp",
        growth=lambda terms, x: terms.germs.exp(terms.of(x)),
        far=lambda arithmetic, x: arithmetic.exp(x),
    ),
    Operator(
        "ln(x)",
        r"\ln\left({}\right)",
        is_often_bare=True,
        sympy="log",
        compute=reals.ln,
        enclose=balls.ln,
        slopes=lambda x: (("/", 1, x),),
        cost=3,
        needs=_is_positive,
        lowered=lambda lowering, needs, x: lowering.ln(x, needs),
        coq="ln",
        growth=lambda terms, x: terms.logarithm(x),
        far=lambda arithmetic, x: arithmetic.ln(x),
    ),
    Operator(
        "log(x, base)",
        r"\log_{{{1}}}\left({0}\right)",
        is_often_bare=True,
        sympy="log",
        definition=lambda x, base: ("/", ("ln", x), ("ln", base)),
    ),
    Operator(
        "log2(x)",
        r"\log_2\left({}\right)",
        sympy="log2",
        definition=lambda x: ("/", ("ln", x), ("ln", 2)),
        compute=reals.log2,
        enclose=_log2,
        cost=4,
        needs=_is_positive,
        coq="log2",
        far=_far_log2,
    ),
    Operator(
        "sqrt(x)",
        r"\sqrt{{{}}}",
        sympy="sqrt",
        definition=lambda x: ("^", x, Fraction(1, 2)),
        needs=lambda x: (">=", x, 0),
        coq="sqrt",
    ),
    _hyperbolic("cosh", lambda x: ("/", ("+", ("exp", x), ("exp", ("neg", x))), 2)),
    _hyperbolic("sinh", lambda x: ("/", minus(("exp", x), ("exp", ("neg", x))), 2)),
    _hyperbolic("tanh", lambda x: minus(1, ("/", 2, ("+", ("exp", ("*", 2, x)), 1)))),
]
