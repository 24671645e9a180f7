"""Codes that are each rebuilt from a short recipe. A recipe means the same matrix forever."""

from typing import Any

from sigcodes.exact.constructions.base import Construction, Family, StructuredCode, entry
from sigcodes.exact.constructions.bch import Bch
from sigcodes.exact.constructions.five_row import FiveRow
from sigcodes.exact.constructions.kronecker import Kronecker
from sigcodes.exact.constructions.lindstrom import Lindstrom
from sigcodes.exact.constructions.reed_solomon import ReedSolomon, SmallPrime, WithParity
from sigcodes.exact.constructions.steps.composite import Composite
from sigcodes.exact.constructions.unstructured import RandomDraw, Record
from sigcodes.exact.errors import InputError

__all__ = [
    "Bch",
    "Composite",
    "Construction",
    "Family",
    "FiveRow",
    "Kronecker",
    "Lindstrom",
    "RandomDraw",
    "Record",
    "ReedSolomon",
    "SmallPrime",
    "StructuredCode",
    "WithParity",
    "closed_form_codes",
    "from_recipe",
]

_KINDS: tuple[type[Construction], ...] = (
    Lindstrom,
    ReedSolomon,
    Kronecker,
    Bch,
    RandomDraw,
    Record,
    SmallPrime,
    FiveRow,
    Composite,
)


def closed_form_codes(n: int, t: int, q: int, r: int = 2) -> list[Lindstrom | WithParity | FiveRow]:
    """The codes for these sizes that take no search or planning, the simplest first."""
    first = ReedSolomon.shortest(n, t, q, r) if t else Lindstrom(n, r)
    return [first, SmallPrime.shortest(n, 2 * t + 1, q, r), *([FiveRow(n)] if t == 1 and r == 2 else [])]


def from_recipe(recipe: Any) -> Construction:
    """Rebuild a code. The recipe may have been edited, so every condition on it is tested again.

    >>> from_recipe({"method": "lindstrom", "users": 4}).code
    Code.of([[1, 0, 1, 1], [0, 1, 0, 1], [1, 1, 0, 0]])
    """
    method = entry(recipe, "method")
    for kind in _KINDS:
        if method == kind.method:
            construction = kind.from_recipe(recipe)
            if unknown := recipe.keys() - construction.recipe().keys():
                raise InputError(f"the recipe has the unknown field {min(map(str, unknown))!r}")
            construction.require_buildable()
            return construction
    raise InputError(f"the recipe's method is {method!r}, not one of {', '.join(k.method for k in _KINDS)}")
