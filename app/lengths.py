"""Asymptotic claims of your own about the length k of codes, as the number n of users grows.

They are decided by comparison with the lower bounds and the codes that the paper's audit proves.
"""

import sys
from collections.abc import Iterator
from copy import copy
from dataclasses import replace
from functools import cache
from typing import Any

import sympy

from sigcodes.exact.errors import InputError
from sigcodes.proofs.paper import catalogue
from sigcodes.proofs.paper.bounds import LOWER_BOUNDS
from sigcodes.proofs.statements.claims.claim import Claim
from sigcodes.proofs.statements.claims.lengths import regimes
from sigcodes.proofs.statements.claims.lengths.asymptotic import asymptotic
from sigcodes.proofs.statements.claims.lengths.regimes import Parameter
from sigcodes.proofs.statements.claims.lengths.statements import Length, Side
from sigcodes.proofs.statements.claims.source import register
from sigcodes.proofs.statements.domains.domain import Domain
from sigcodes.proofs.statements.domains.intervals import Interval
from sigcodes.proofs.statements.domains.ranges import Integers
from sigcodes.proofs.statements.language.reading import read_term
from sigcodes.proofs.statements.language.scope import Kind, require_term
from sigcodes.proofs.statements.language.symbolic import Expression, from_sympy
from sigcodes.proofs.statements.language.tree import is_asymptotic
from sigcodes.proofs.statements.proving.limits.cases import Case

__all__ = ["every_code_needs", "some_code_has"]

_KNOWN_CODES = {"t": "theorem-2/repaired", "tau": "theorem-4/repaired"}
_q, _t, _tau = sympy.symbols("q t tau")


def every_code_needs(claim_id: str, length: str, error: str, *, fixed: str = "", **options: Any) -> Claim:
    """The claim that every q-ary code with n users that corrects t errors has k >= length - O(error).

    `fixed` gives ranges to letters that stay fixed, as in "q=2.. tau in (0, 1/2)". Each of `q=`, `t=` and
    `tau=` gives a letter a formula instead, which may hold n. With tau, a code corrects floor(tau*k) errors.
    `t="any"` means every t at once. By default q is 2 and t is 0. Other options are those of `Claim`.

    >>> print(every_code_needs("converse", "2*t", "1", t="any").text)
    As n grows, with q = 2, every t >= 0 at once: every code that corrects t errors has k >= 2*t - O(1)
    """
    return _claim(Side.EVERY_CODE_NEEDS, claim_id, length, error, fixed, options)


def some_code_has(claim_id: str, length: str, error: str, *, fixed: str = "", **options: Any) -> Claim:
    """The claim that some such code has k <= length + O(error). Its options are as for `every_code_needs`.

    >>> print(some_code_has("short", "2*n/log2(n)", "n/log2(n)^2", t=3).text)
    As n grows, ... some code corrects t errors with k <= 2*n/log2(n) + O(n/log2(n)^2)
    """
    return _claim(Side.SOME_CODE_HAS, claim_id, length, error, fixed, options)


def _claim(side: Side, claim_id: str, length: str, error: str, fixed: str, options: dict[str, Any]) -> Claim:
    given: dict[str, Any] = {name: options.pop(name) for name in ("q", "t", "tau") if name in options}
    try:
        regime = _regime(fixed, given)
        formula, unit = (_formula(text, regime) for text in (length, error))
        errors = "tau" if any(each.symbol == _tau for each in regime) else "t"
        _require_a_code(regime, errors)
    except InputError as problem:
        raise InputError(f"{claim_id}: {problem}") from problem
    statement = Length(side, formula, unit, regime, _tau if errors == "tau" else None)
    by = [_borrowed(bound.id) for bound in LOWER_BOUNDS]
    by += [_borrowed(_KNOWN_CODES[errors])] if side is Side.SOME_CODE_HAS else []
    options["rests_on"] = [*options.get("rests_on", ()), *by]
    claim = asymptotic(claim_id, statement, by=by, **options)
    object.__setattr__(claim, "source", register(claim, sys._getframe(2)))
    return claim


@cache
def _borrowed(claim_id: str) -> Claim:
    """One of the paper's claims, without its ties to the others."""
    return replace(catalogue()[claim_id], rests_on=(), repairs=None, repaired_by=())


def _regime(fixed: str, given: dict[str, Any]) -> list[Parameter]:
    regime = list(_fixed_letters(Domain(fixed)))
    named = {str(each.symbol) for each in regime}
    if twice := named & set(given):
        raise InputError(f"{min(twice)} has both a range and a formula")
    if {"t", "tau"} <= named | set(given):
        raise InputError("give the errors as a number t or as a fraction tau, not both")
    defaults = {"q": 2} | ({} if "tau" in named | set(given) else {"t": 0})
    for name, value in (defaults | given).items():
        if name == "t" and value == "any":
            regime.append(regimes.uniform(_t, example=regimes.n / 16))
        elif name not in named:
            regime.append(regimes.equal(sympy.Symbol(name), _formula(value, regime)))
    return regime


def _fixed_letters(domain: Domain) -> Iterator[Parameter]:
    example = next(Case(domain.ranges, None).points(), None)
    if example is None:
        raise InputError(f"no values were found with {domain.describe().whole}")
    for name, values in domain.ranges.items():
        if name in ("n", "k"):
            raise InputError(f"{name} cannot be fixed: n counts the users, and k the rows")
        if not isinstance(values, Integers | Interval) or values.low is None:
            raise InputError(f"the range of {name} needs a lower end, as in {name}=2.. or {name} in (0, 1)")
        if values.is_whole and not (isinstance(values.low, int) and values.low >= 0):
            raise InputError(f"the range of {name} must start at a natural number")
        tidy = copy(values)  # Users' proofs in Coq are of the ends as SymPy writes them.
        tidy.low = from_sympy(regimes.expression_of(values.low))
        tidy.high = values.high and from_sympy(regimes.expression_of(values.high))
        yield regimes.fixed(sympy.Symbol(name), values.describe(name).whole, tidy, example[name])


def _formula(text: Any, regime: list[Parameter]) -> Expression:
    tree = read_term(text, "the formula")
    require_term(tree, dict.fromkeys(["n", *(str(each.symbol) for each in regime)], Kind.NUMBER))
    if is_asymptotic(tree):
        raise InputError("give the length and what stands inside O(.) apart, each as a plain formula")
    return regimes.expression_of(tree)


def _require_a_code(regime: list[Parameter], errors: str) -> None:
    """A claim about no code at all would be proved or refuted to no purpose."""
    whole = "for all large n; round a formula with floor(...)"
    needs = {f"q must be a whole number, at least 2 {whole}": [_q >= 2, sympy.Eq(sympy.floor(_q), _q)]}
    if errors == "tau":
        needs["tau must lie in [0, 1/2) for all large n"] = [_tau >= 0, 2 * _tau < 1]
    elif not any(each.is_uniform for each in regime):
        needs[f"t must be a natural number {whole}"] = [_t >= 0, sympy.Eq(sympy.floor(_t), _t)]
    for need, conditions in needs.items():
        if not regimes.holds_in_the_end(conditions, regime):
            raise InputError(need)
