"""Reads a proof's table of factors. The checker cannot find factors, but it can multiply them out."""

import json
import re
from collections.abc import Callable, Mapping
from fractions import Fraction
from functools import partial
from typing import Any

from ..fields import Rejected, field, integer, items, require
from ..numbers.polynomials import Polynomial, monomial
from .atoms import Atoms, Factorer, Factors
from .trees import stored

_FRACTION = re.compile(r"([0-9]{1,6})(?:/([1-9][0-9]{0,5}))?")


def structure(tree: Any) -> str:
    """Of a tree as JSON. It is the same whatever the order within a sum or a product."""
    if not isinstance(tree, list):
        return json.dumps(tree)
    found = list(map(structure, tree))
    return f"[{','.join(sorted(found) if tree[:1] in (['+'], ['*']) else found)}]"


def factorer(table: Any) -> Factorer:
    """An entry has `atoms`, which are trees, and `factors`. A term lists the atoms' exponents."""
    if isinstance(table, Mapping):
        return lambda _, x: _factors(table[x.key], _by_keys) if x.key in table else None
    entries: dict[frozenset[str], list[tuple[list[str], Any]]] = {}
    for entry in items(table, "the table of factors"):
        named = list(map(structure, items(field(entry, "atoms"), "the atoms")))
        entries.setdefault(frozenset(named), []).append((named, field(entry, "factors")))

    def found(atoms: Atoms, x: Polynomial) -> Factors | None:
        keys = {structure(stored(atoms.known[name].tree)): name for name in x.atoms}
        for named, listed in entries.get(frozenset(keys), ()):
            factors = _factors(listed, partial(_in_order, [keys[each] for each in named]))
            if atoms.multiplied_out(factors) in (x, -x):
                return factors
        return None

    return found


def _in_order(names: list[str], exponents: Any) -> Any:
    require(len(items(exponents, "a term")) == len(names), "a term of a factor is malformed")
    return zip(names, exponents, strict=True)


def _by_keys(powers: Any) -> Any:
    """Format 2 spelt out the key of each polynomial and of each atom."""
    require(isinstance(powers, dict), "a term of a factor is malformed")
    return powers.items()


def _factors(listed: Any, powers_of: Callable[..., Any]) -> Factors:
    """Each is [terms, power], and a term is [coefficient, exponents]."""
    return [
        (
            Polynomial(
                (monomial((atom, _exponent(k)) for atom, k in powers_of(powers)), integer(c, "a coefficient"))
                for c, powers in map(_pair, items(terms, "a factor"))
            ),
            integer(times, "a power"),
        )
        for terms, times in map(_pair, items(listed, "a list of factors"))
    ]


def _exponent(given: Any) -> Fraction:
    if type(given) is int:
        return Fraction(given)
    if not (parts := isinstance(given, str) and _FRACTION.fullmatch(given)):
        raise Rejected("an exponent is not a fraction such as '1/2'")
    return Fraction(int(parts[1]), int(parts[2] or "1"))


def _pair(pair: Any) -> list[Any]:
    require(isinstance(pair, list) and len(pair) == 2, "a factor is malformed")
    return list(pair)
