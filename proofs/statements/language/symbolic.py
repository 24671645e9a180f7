"""Reads a SymPy expression as a tree, and gives SymPy the functions that it lacks."""

import operator
from collections.abc import Callable, Mapping
from fractions import Fraction
from functools import partial
from typing import Any

import sympy
from sympy.core.function import AppliedUndef

from sigcodes.exact import qnomials
from sigcodes.exact.errors import InputError
from sigcodes.proofs.statements.language.printing import as_text, subtracted, with_fractions
from sigcodes.proofs.statements.language.tree import (
    BINDERS,
    FALSE,
    RELATIONS,
    TRUE,
    Tree,
    lowest_terms,
    without_ones,
)
from sigcodes.proofs.statements.language.typesetting import as_latex
from sigcodes.proofs.statements.operators import FUNCTIONS

Expression = Any  # SymPy carries no type annotations.

_FUNCTION_OF = {(each.sympy, count): name for name, each in FUNCTIONS.items() for count in each.counts}
_CONNECTIVES = {
    sympy.And: "and",
    sympy.Or: "or",
    sympy.Not: "not",
    sympy.Implies: "implies",
    sympy.Equivalent: "iff",
}
_CONSTANTS: dict[Expression, Tree] = {
    sympy.pi: ("pi",),
    sympy.E: ("e",),
    sympy.oo: ("oo",),
    -sympy.oo: ("neg", ("oo",)),
    sympy.true: TRUE,
    sympy.false: FALSE,
    **dict.fromkeys((sympy.zoo, sympy.nan, sympy.I), ("/", 0, 0)),  # What SymPy makes of 1/0 and sqrt(-1).
}
_BUILDERS: dict[str, Callable[..., Expression]] = {
    **{word: build for build, word in _CONNECTIVES.items()},
    **{word: partial(sympy.Rel, rop=word) for word in RELATIONS},
    "+": sympy.Add,
    "*": sympy.Mul,
    "^": sympy.Pow,
    "neg": operator.neg,
    "/": operator.truediv,
    "pi": lambda: sympy.pi,
    "e": lambda: sympy.E,
    "oo": lambda: sympy.oo,
}


class qnomial(sympy.Function):  # type: ignore[misc]
    """The coefficient of x^k in (1 + x + ... + x^(q-1))^n.

    >>> qnomial(3, 4, 4), qnomial(*sympy.symbols("q n k"))
    (19, qnomial(q, n, k))
    """

    is_integer = is_nonnegative = True

    @classmethod
    def eval(cls, q: Expression, n: Expression, k: Expression) -> Expression:
        if q.is_Integer and n.is_Integer and k.is_Integer and q >= 1 and n >= 0:
            return sympy.Integer(qnomials.qnomial(int(q), int(n), int(k)))
        return None


class multinomial(sympy.Function):  # type: ignore[misc]
    """(a_1 + ... + a_q)! / (a_1! ... a_q!), of several numbers or of one variable over `Tuples`.

    >>> text_of(multinomial(sympy.Symbol("n"), 2, 3))
    'multinomial(n, 2, 3)'
    """


class log2(sympy.Function):  # type: ignore[misc]
    """The logarithm to base 2. SymPy's `log` is the natural one, and reports write it ln.

    >>> log2(sympy.Symbol("n")).rewrite(sympy.log)
    log(n)/log(2)
    """

    nargs = 1

    def _eval_rewrite_as_log(self, x: Expression, **_: Any) -> Expression:
        return sympy.log(x) / sympy.log(2)


class entropy(sympy.Function):  # type: ignore[misc]
    """The binary entropy in bits: -p log2(p) - (1-p) log2(1-p), for p in [0, 1].

    >>> entropy(sympy.Rational(1, 2)).rewrite(sympy.log)
    1
    """

    nargs = 1

    def _eval_rewrite_as_log(self, p: Expression, **_: Any) -> Expression:
        return -(p * sympy.log(p) + (1 - p) * sympy.log(1 - p)) / sympy.log(2)


class code_distance(sympy.Function):  # type: ignore[misc]
    """d(M), the least weight of Mz over nonzero z in {-1,0,1}^n, for a variable M over `Codes`.

    >>> text_of(code_distance(sympy.Symbol("M")) >= 3)
    'code_distance(M) >= 3'
    """

    nargs = 1


def text_of(expression: Expression) -> str:
    return as_text(with_fractions(from_sympy(expression)))


def latex_of(expression: Expression) -> str:
    return as_latex(with_fractions(from_sympy(expression)))


def to_sympy(tree: Tree, symbols: Mapping[str, Expression]) -> Expression:
    """SymPy simplifies as it builds, so the result may have a value where the tree has none."""
    match tree:
        case int() | Fraction():
            return sympy.Rational(tree.numerator, tree.denominator)
        case str():
            return symbols[tree]
        case ("sum" | "product" | "integral" as word, name, (_, low, high), body):
            x = sympy.Dummy(real=True) if word == "integral" else sympy.Dummy(integer=True)
            ends = (to_sympy(end, symbols) for end in (low, high))
            return getattr(sympy, word.title())(to_sympy(body, {**symbols, name: x}), (x, *ends))
        case ("derivative", name, (_, point), function):
            x = sympy.Dummy(real=True)
            return sympy.diff(to_sympy(function, {**symbols, name: x}), x).subs(x, to_sympy(point, symbols))
        case (word, *_) if word in BINDERS:
            raise InputError(f"SymPy has nothing for {as_text(tree)}")
    word, parts = tree[0], [to_sympy(part, symbols) for part in tree[1:]]
    if word in _BUILDERS:
        return _BUILDERS[word](*parts)
    function = FUNCTIONS.get(word)
    built = getattr(sympy, function.sympy, globals().get(word)) if function and function.sympy else None
    if built is None:
        raise InputError(f"SymPy has nothing for {as_text(tree)}")
    return built(*parts)


def from_sympy(node: Expression) -> Tree:
    """The tree has a value at exactly the points where the expression, as SymPy left it, has one."""
    if isinstance(node, int):
        return node
    if node.is_Rational:
        return lowest_terms(Fraction(int(node.p), int(node.q)))
    if isinstance(node, sympy.Symbol | sympy.IndexedBase):
        return str(node)
    if node.is_Float:
        raise InputError(f"{float(node)} is a float, and so already rounded: write Rational(1, 3), not 1/3")
    if not node.args and node in _CONSTANTS:
        return _CONSTANTS[node]
    if node.is_Add:
        terms = [(from_sympy(term), term.is_Rational) for term in node.args]
        return ("+", *(tree for tree, _ in sorted(terms, key=lambda x: (subtracted(x[0]) is not None, x[1]))))
    if node.is_Mul:
        return _quotient(node.args)
    if node.is_Pow:
        return _quotient([node]) if node.exp in (-1, -sympy.S.Half) else _power(node.base, node.exp)
    return _compound(node)


def _compound(node: Expression) -> Tree:
    if isinstance(node, sympy.Sum | sympy.Product | sympy.Integral) and all(len(x) == 3 for x in node.limits):
        word, tree = node.func.__name__.lower(), from_sympy(node.function)
        for variable, *ends in node.limits:
            name, kind = (_name(variable), "[]") if word == "integral" else (from_sympy(variable), "..")
            tree = (word, name, (kind, *map(from_sympy, ends)), tree)
        return tree
    if isinstance(node, sympy.Derivative) and all(x.is_Integer and x <= 10 for _, x in node.variable_count):
        tree = from_sympy(node.expr)
        for name in map(_name, node.variables):
            tree = ("derivative", name, ("at", name), tree)
        return tree
    if isinstance(node, sympy.Piecewise):
        return ("cases", *(from_sympy(part) for value, when in node.args for part in (when, value)))
    if isinstance(node, sympy.UnevaluatedExpr):
        return from_sympy(node.args[0])
    return (_operation(node), *map(from_sympy, node.args))


def _name(variable: Expression) -> str:
    if not isinstance(variable, sympy.Symbol):
        raise InputError(f"a derivative or integral is taken in a variable, not in {variable}")
    return str(variable)


def _operation(node: Expression) -> str:
    name = type(node).__name__
    if node.is_Relational:
        return str(node.rel_op)
    if node.func in _CONNECTIVES:
        return _CONNECTIVES[node.func]
    if isinstance(node, sympy.Indexed) and len(node.indices) == 1:
        return "entry"
    # Someone's own function may share a name with one of ours.
    is_known = type(node).__module__ == __name__ or getattr(sympy, name, None) is type(node)
    if (name, len(node.args)) in _FUNCTION_OF and is_known and not isinstance(node, AppliedUndef):
        return str(_FUNCTION_OF[name, len(node.args)])
    raise InputError(f"{name} is not among the functions that can be evaluated exactly")


def _power(base: Expression, exponent: Expression) -> Tree:
    if exponent == 1:
        return from_sympy(base)
    return (
        ("sqrt", from_sympy(base)) if exponent == sympy.S.Half else ("^", *map(from_sympy, (base, exponent)))
    )


def _quotient(factors: Any) -> Tree:
    """As one fraction, which reads better than negative powers and has a value at the same points."""
    above: list[Tree] = []
    below: list[Tree] = []
    is_negative = False
    for factor in factors:
        if factor.is_Rational:
            is_negative ^= factor.p < 0
            above.append(abs(int(factor.p)))
            below.append(int(factor.q))
        elif factor.is_Pow and factor.exp.is_Rational and factor.exp.p < 0:
            below.append(_power(factor.base, sympy.Rational(-factor.exp.p, factor.exp.q)))
        else:
            above.append(from_sympy(factor))
    top, bottom = without_ones(above), without_ones(below)
    tree = top if bottom == 1 else ("/", top, bottom)
    return ("neg", tree) if is_negative else tree
