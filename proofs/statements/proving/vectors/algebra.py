"""The little algebra that the search needs, on SymPy's expressions."""

from collections.abc import Iterable, Mapping
from typing import Any

import sympy

from sigcodes.proofs.statements.language.stored import as_json
from sigcodes.proofs.statements.language.symbolic import Expression, entropy, from_sympy, log2, to_sympy
from sigcodes.proofs.statements.proving.analysis.typesetting import in_language

Form = dict[Expression, Expression]  # Products of functions of the entries, and their coefficients.


def expression(stored: Any, symbols: Mapping[str, Expression]) -> Expression:
    found = sympy.S(to_sympy(in_language(stored), symbols)).rewrite(log2, sympy.log)
    return found.replace(lambda x: isinstance(x, sympy.binomial) and x.args[1].is_Integer, sympy.expand_func)


def stored(x: Expression) -> Any:
    return as_json(from_sympy(sympy.S(x)))


def opened(x: Expression) -> Expression:
    """With each binary entropy written out, which is right away from 0 and 1."""
    return x.replace(entropy, lambda p: -(p * sympy.log(p) + (1 - p) * sympy.log(1 - p)) / sympy.log(2))


def expanded(x: Expression) -> Expression:
    return sympy.expand(x, power_exp=False)


def form_of(term: Expression, entries: Iterable[Expression]) -> Form:
    form: Form = {}
    for part in sympy.Add.make_args(expanded(term)):
        coefficient, product = sympy.factor_terms(part).as_independent(*entries, as_Add=False)
        form[product] = form.get(product, 0) + coefficient
    return {product: x for product, x in form.items() if x != 0}


def combination(target: Form, forms: list[Form]) -> list[Expression] | None:
    """Multiples of the independent `forms` that add up to the target."""
    products = list(dict.fromkeys(product for form in (*forms, target) for product in form))
    system = sympy.Matrix([[form.get(product, 0) for form in (*forms, target)] for product in products])
    reduced, pivots = system.rref(simplify=sympy.cancel)
    if len(forms) in pivots:
        return None
    return [sympy.factor(reduced[pivots.index(j), -1]) if j in pivots else 0 for j in range(len(forms))]


def isolated(x: Expression, unknown: Expression, value: Expression) -> Expression | None:
    """What the unknown is if x has this value, where it can be peeled free. Roots are positive."""
    while x != unknown:
        slope = x.diff(unknown) if x.is_polynomial(unknown) else unknown
        if slope != 0 and not slope.has(unknown):
            return (value - x.subs(unknown, 0)) / slope
        holding = [part for part in x.args if part.has(unknown)]
        if len(holding) != 1:
            return None
        rest = [part for part in x.args if not part.has(unknown)]
        if x.is_Add or x.is_Mul:
            value = value - sympy.Add(*rest) if x.is_Add else value / sympy.Mul(*rest)
        elif x.is_Pow:
            value = value ** (1 / x.exp) if x.base.has(unknown) else sympy.log(value) / sympy.log(x.base)
        elif isinstance(x, sympy.exp | sympy.log):
            value = x.inverse()(value)
        else:
            return None
        x = holding[0]
    return value
