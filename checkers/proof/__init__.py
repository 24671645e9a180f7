"""Replays a proof that a statement holds on its whole domain. docs/prover.md explains the rules.

The search for a proof calls the same rules, but nothing that it does is trusted.
"""

import re
from collections.abc import Mapping
from fractions import Fraction
from typing import Any

from ..fields import Progress, Rejected, field, integer, items, long_integer, only_fields, require
from ..polynomials import OutOfReach, Polynomial, monomial
from .atoms import Atoms, Factors
from .goals import Goal, goals
from .hints import Lemma
from .regions import bare
from .rules import premises
from .signs import Unknown

_FRACTION = re.compile(r"([0-9]{1,6})(?:/([1-9][0-9]{0,5}))?")


def check(certificate: Any, progress: Progress) -> str:
    claim = field(certificate, "claim")
    only_fields(claim, "kind", "variables", "domain", "statement", "given")
    stated, given = Lemma.read(claim), [Lemma.read(each) for each in items(claim.get("given", []), "given")]
    table = certificate.get("factors", {})
    require(isinstance(table, Mapping), "the factors are not a JSON object")
    atoms = Atoms(lambda x: _factors(table.get(str(x))), lambda: progress("Replaying the proof", 0.0))
    try:
        _replay(goals(bare(atoms, stated.is_whole), stated.tree), field(certificate, "proof"), given)
    except (Unknown, OutOfReach) as obstacle:
        raise Rejected(str(obstacle)) from None
    return stated.text + "".join(f", provided that {lemma.text}" for lemma in given)


def _replay(open_goals: list[Goal], steps: Any, given: list[Lemma]) -> None:
    count = len(items(steps, "a list of steps"))
    require(count == len(open_goals), f"{count} steps are given where {len(open_goals)} goals are left")
    for goal, step in zip(open_goals, steps, strict=True):
        _replay(premises(goal, step, given), step.get("then", []), given)


def _factors(stored: Any) -> Factors | None:
    """Each is [terms, power], and a term is [coefficient, {atom: exponent}]."""
    if stored is None:
        return None
    pairs = [_pair(each) for each in items(stored, "a list of factors")]
    return [(Polynomial(map(_term, items(terms, "a factor"))), integer(k, "a power")) for terms, k in pairs]


def _term(stored: Any) -> Any:
    coefficient, powers = _pair(stored)
    require(isinstance(powers, dict), "a term of a factor is malformed")
    return monomial((atom, _exponent(k)) for atom, k in powers.items()), integer(coefficient, "a coefficient")


def _exponent(text: Any) -> Fraction:
    if not (parts := isinstance(text, str) and _FRACTION.fullmatch(text)):
        raise Rejected("an exponent is not a fraction such as '1/2'")
    return Fraction(long_integer(parts[1]), long_integer(parts[2] or "1"))


def _pair(stored: Any) -> list[Any]:
    require(isinstance(stored, list) and len(stored) == 2, "a factor is malformed")
    return list(stored)
