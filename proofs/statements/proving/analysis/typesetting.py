"""Writes the checker's polynomials as a person would: n^k for exp(k*ln(n)), and n! for factorial(n)."""

from typing import Any

from sigcodes.checkers.numbers.polynomials import Monomial, Polynomial, Rational
from sigcodes.checkers.terms import trees
from sigcodes.checkers.terms.atoms import Atoms
from sigcodes.checkers.terms.trees import Bind
from sigcodes.proofs.statements.language.printing import as_text
from sigcodes.proofs.statements.language.tree import FALSE, INFINITY, MINUS_INFINITY, TRUE, Tree, minus

_LONGEST = 160


def text(atoms: Atoms, x: Polynomial) -> str:
    """The middle of a long one is left out."""
    return _shortened(_sum(atoms, x))


def factored_text(atoms: Atoms, x: Polynomial) -> str:
    """As a product, if that is shorter."""
    outside, sums = atoms.factors(x)
    if not outside or not sums:
        return text(atoms, outside)
    ((powers, coefficient),) = outside.terms.items()
    brackets = [(f"({_sum(atoms, each)})", times) for each, times in sums]
    product = "-" * (coefficient < 0) + _term(atoms, powers, max(coefficient, -coefficient), brackets)
    return _shortened(min(_sum(atoms, x), product, key=len))


def tree_text(tree: trees.Tree) -> str:
    """Of one that has no normal form."""
    ways = (x for x in trees.subtrees(tree) if isinstance(x, Bind) and x.range.kind in trees.TENDING)
    return _shortened(as_text(in_language(tree))) + "".join(dict.fromkeys(map(_tending, ways)))


def _tending(bind: Bind) -> str:
    is_falling = bind.range.kind == "above"
    if (end := bind.range.low if is_falling else bind.range.high) is None:
        return f" as {bind.variable} -> {'-' * is_falling}oo"
    return f" as {bind.variable} -> {as_text(in_language(end))}{'+' if is_falling else '-'}"


def in_language(tree: trees.Tree | list[Any]) -> Tree:
    """The checker's trees differ only in how they subtract and bind. One that binds nothing may be JSON."""
    if isinstance(tree, Bind) and tree.binder in ("limit", "bounded", "eventually"):
        body = in_language(tree.body)
        forms: dict[str, Tree] = {"limit": ("limit", body, tree.variable), "bounded": ("==", body, ("O", 1))}
        return forms.get(tree.binder, ("eventually", body))
    if isinstance(tree, Bind):
        kind, low, high = tree.range
        first = MINUS_INFINITY if low is None else in_language(low)
        last = INFINITY if high is None else in_language(high)
        over = (kind, first) if kind == trees.POINT else (kind, first, last)
        return (tree.binder, tree.variable, over, in_language(tree.body))
    if not isinstance(tree, tuple | list):
        return (TRUE if tree else FALSE) if isinstance(tree, bool) else tree
    parts = [in_language(part) for part in tree[1:]]
    if tree[0] == "*" and tree[1] == -1:
        return ("neg", parts[1] if len(parts) == 2 else ("*", *parts[1:]))
    return minus(*parts) if tree[0] == "-" else (tree[0], *parts)


def _shortened(whole: str) -> str:
    return whole if len(whole) <= _LONGEST else f"{whole[: _LONGEST - 30].rpartition(' ')[0][:-2]} + ..."


def _sum(atoms: Atoms, x: Polynomial) -> str:
    terms = sorted(x.in_order(), key=lambda term: term[1] < 0)
    whole = " ".join(f"{'-' if c < 0 else '+'} {_term(atoms, powers, max(c, -c), [])}" for powers, c in terms)
    return "-" + whole[2:] if whole.startswith("-") else whole[2:] or "0"


def _term(atoms: Atoms, powers: Monomial, size: Rational, more: list[tuple[str, int]]) -> str:
    exponents: dict[str, Polynomial] = {}
    factors: list[tuple[str, Rational]] = []
    for name, times in sorted(powers, key=lambda power: atoms.known[power[0]].kind != "variable"):
        if atoms.known[name].kind == "exp":
            base, exponent = _as_power(atoms, atoms.known[name].arguments[0])
            exponents[base] = exponents.get(base, Polynomial()) + exponent * times
        else:
            factors.append((_atom(atoms, name), times))
    for base, exponent in exponents.items():
        way = -1 if base != "e" and all(c < 0 for c in exponent.terms.values()) else 1
        factors.append((_power(atoms, base, way * exponent), way))
    above, below = (
        [str(number)] * (number != 1) + [_raised(x, way * k) for x, k in (*factors, *more) if way * k > 0]
        for number, way in ((size.numerator, 1), (size.denominator, -1))
    )
    top = "*".join(above) or "1"
    return top if not below else f"{top}/{below[0]}" if len(below) == 1 else f"{top}/({'*'.join(below)})"


def _as_power(atoms: Atoms, x: Polynomial) -> tuple[str, Polynomial]:
    """The base and the exponent of exp(x), for a single term x."""
    for name, times in next(iter(x.terms)):
        if times == 1 and atoms.known[name].kind == "ln":
            return _grouped(atoms, atoms.known[name].arguments[0]), x.shifted(((name, -1),))
    return "e", x


def _power(atoms: Atoms, base: str, exponent: Polynomial) -> str:
    if base == "e":
        return "e" if exponent == 1 else f"exp({_sum(atoms, exponent)})"
    return f"{base}^{_grouped(atoms, exponent)}"


def _raised(base: str, times: Rational) -> str:
    if times.denominator == 2 and times.numerator == 1:
        return f"sqrt{base}" if base.startswith("(") and base.endswith(")") else f"sqrt({base})"
    return base if times == 1 else f"{base}^{times}" if times.denominator == 1 else f"{base}^({times})"


def _grouped(atoms: Atoms, x: Polynomial) -> str:
    whole = _sum(atoms, x)
    return whole if whole.isidentifier() or whole.isdigit() else f"({whole})"


def _atom(atoms: Atoms, name: str) -> str:
    atom = atoms.known[name]
    parts = [_sum(atoms, each) for each in atom.arguments]
    if isinstance(atom.tree, Bind):
        return f"{atom.kind}({parts[2]}, {atom.tree.variable}={parts[0]}..{parts[1]})"
    match atom.kind:
        case "factorial":
            return f"{_grouped(atoms, atom.arguments[0])}!"
        case "alternating":
            return f"(-1)^{_grouped(atoms, atom.arguments[0])}"
        case "integer":
            return parts[0]
    return f"{'' if atom.kind == 'bracket' else atom.kind}({', '.join(parts)})" if parts else name
