"""Plain Z3 and plain SymPy on a lemma: the statement as it stands, put to the call that a user would try.

They get sigcodes' parser, and nothing else of it. Z3 has no logarithm, factorial, sum or limit, so a
statement with one is not put to it.
"""

import math
import operator
from collections.abc import Callable
from fractions import Fraction
from typing import Any

import sympy
import z3

from sigcodes import entropy, log2
from sigcodes.proofs.statements.domains.domain import Domain
from sigcodes.proofs.statements.domains.intervals import Interval
from sigcodes.proofs.statements.domains.ranges import Integers
from sigcodes.proofs.statements.language.symbolic import to_sympy
from sigcodes.proofs.statements.language.tree import RELATIONS, Tree, arguments, is_asymptotic, operation
from sigcodes.proofs.statements.operators import expanded

_IN_Z3: dict[str, Callable[..., Any]] = {
    **RELATIONS,
    "and": z3.And,
    "or": z3.Or,
    "not": z3.Not,
    "implies": z3.Implies,
    "iff": operator.eq,
    "+": z3.Sum,
    "*": z3.Product,
    "neg": operator.neg,
    "/": operator.truediv,
    "^": operator.pow,
    "floor": lambda x: z3.ToReal(z3.ToInt(x)),
}
_WORDS = {True: "proved", False: "refuted", None: "unknown"}


def by_z3(tree: Tree, domain: Domain) -> str:
    names = {
        name: z3.ToReal(z3.Int(name)) if isinstance(values, Integers) else z3.Real(name)
        for name, values in domain.ranges.items()
    }

    def lowered(tree: Tree) -> Any:
        match tree:
            case int() | Fraction():
                return z3.Q(tree.numerator, tree.denominator)
            case str():
                return names[tree]
            case ("^", base, int(count)) if 0 < count <= 64:
                return math.prod([lowered(base)] * count)
            case ("cases", when, value, *rest):
                return (
                    z3.If(lowered(when), lowered(value), lowered(("cases", *rest)))
                    if rest
                    else lowered(value)
                )
        if tree[0] not in _IN_Z3:
            raise NotImplementedError(f"Z3 has no {tree[0]}")
        return _IN_Z3[tree[0]](*map(lowered, arguments(tree)))

    solver = z3.Solver()
    solver.add(*(lowered(expanded(part)) for part in (*domain.conditions(), ("not", tree))))
    return _WORDS[{"unsat": True, "sat": False}.get(str(solver.check()))]


def by_sympy(tree: Tree, domain: Domain) -> str:
    """`limit` for asymptotics, `simplify` for the rest, and then `solveset` if there is one variable."""
    symbols = {name: _symbol(name, values) for name, values in domain.ranges.items()}

    def formula(tree: Tree) -> Any:
        return to_sympy(tree, symbols).rewrite([log2, entropy], sympy.log).doit()

    name, values = list(domain.ranges.items())[-1] if symbols else ("", None)
    if is_asymptotic(tree):
        return _WORDS[_in_the_limit(tree, formula, symbols[name])]
    truths = []
    for part in arguments(tree) if operation(tree) == "and" else [tree]:
        relation = sympy.simplify(formula(part))
        if len(symbols) == 1 and domain.where is None and _truth(relation) is None:
            ends = [
                formula(x) if x is not None else side * sympy.oo
                for x, side in ((values.low, -1), (values.high, 1))
            ]
            is_open = (values.open_low, values.open_high) if isinstance(values, Interval) else (False, False)
            failures = sympy.solveset(~relation, symbols[name], sympy.Interval(*ends, *is_open))
            relation = (failures & sympy.Integers if isinstance(values, Integers) else failures).is_empty
        truths.append(_truth(relation))
    return _WORDS[False if False in truths else None if None in truths else True]


def _symbol(name: str, values: Any) -> Any:
    facts = {"integer" if isinstance(values, Integers) else "real": True}
    if isinstance(low := getattr(values, "low", None), int | Fraction) and low >= 0:
        facts["positive" if low > 0 or getattr(values, "open_low", False) else "nonnegative"] = True
    return sympy.Symbol(name, **facts)


def _truth(relation: Any) -> bool | None:
    return bool(relation) if relation in (True, False) else None


def _in_the_limit(tree: Tree, formula: Callable[[Tree], Any], n: Any) -> bool | None:
    def limit(part: Tree) -> Any:
        found = sympy.limit(formula(part), n, sympy.oo)
        if found.has(sympy.Limit, sympy.AccumBounds, sympy.nan):
            raise NotImplementedError("SymPy finds no limit")
        return found

    match tree:
        case ("==", ("limit", f, _), value):
            found = limit(f)
            return True if found == formula(value) else found.equals(formula(value))
        case ("~", f, g):
            return limit(("/", f, g)).equals(1)
        case ("==", f, ("+", *main, (str(), _) as order)):
            return _in_the_limit(("==", ("+", f, ("neg", ("+", *main))), order), formula, n)
        case ("==", f, ("O" | "o" | "Omega" | "Theta" as word, g)):
            found = limit(("/", f, g))
            is_zero, is_finite = found.is_zero, found.is_finite
            if None in (is_zero, is_finite):
                return None
            return {"O": is_finite, "o": is_zero, "Omega": not is_zero}.get(word, is_finite and not is_zero)
        case ("eventually", (word, left, right)) if word in RELATIONS:
            found = limit(("+", left, ("neg", right)))
            return None if found.is_zero is not False else _truth(RELATIONS[word](found, 0))
    return None


PEERS = {"Z3": by_z3, "SymPy": by_sympy}
