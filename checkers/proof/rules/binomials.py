"""Identities between binomials and factorials whose arguments differ by numbers, without cases.

Let r(x) be 1/x! for an integer x >= 0, and 0 for a negative one. For all integers x and k, and all n >= 0,

    r(x - 1) = x r(x)    and    binomial(n, k) = n! r(k) r(n - k).

So among arguments that differ by numbers, each r is a polynomial times r(t), for the greatest of them, t. A
factorial x! has x >= 0, and is t! over positive factors. Write r(t) as t!^-1. If t may be negative, no
positive power of t! occurs. So what cancels as a polynomial in these symbols is 0 at every point.
"""

from ...fields import require
from ...polynomials import Polynomial, total
from ..atoms import ONE
from ..goals import Goal, Relation
from ..hints import Hints
from ..regions import Region
from ..signs import is_evident
from ..terms import power

_MAX_SPREAD = 40
_MAX_POWER = 12

Factorials = list[tuple[Polynomial, int]]  # Arguments, with 1 for a factorial and -1 for its reciprocal r.


def binomials(goal: Relation, hints: Hints) -> list[Goal]:
    """The terms cancel once each binomial is written with factorials and their reciprocals."""
    require(goal.relation in ("==", ">=") and cancels(goal.region, goal.value), "the binomials do not cancel")
    return []


def cancels(region: Region, x: Polynomial) -> bool:
    atoms = region.atoms
    opened = {each: _factorials(region, *each) for powers in x.terms for each in powers}
    greatest: dict[Polynomial, Polynomial] = {}
    for argument, _ in (pair for pairs in opened.values() for pair in pairs):
        known = greatest.setdefault(_varying(argument), argument)
        greatest[_varying(argument)] = argument if _number(argument) > _number(known) else known

    def lowered(argument: Polynomial, side: int) -> Polynomial:
        top = greatest[_varying(argument)]
        spread = _number(top) - _number(argument)
        require(spread <= _MAX_SPREAD, "two factorials are too far apart")
        between = (power(region, top - k, -side) for k in range(spread))
        return atoms.product(Polynomial.atom(atoms.call("factorial", top).atoms[0], side), *between)

    terms = []
    for powers, coefficient in x.terms.items():
        kept = Polynomial([(tuple(each for each in powers if not opened[each]), coefficient)])
        terms.append(atoms.product(kept, ONE, *(lowered(*pair) for each in powers for pair in opened[each])))
    return atoms.is_zero(total(terms))


def _factorials(region: Region, name: str, times: object) -> Factorials:
    """Nothing for an atom that stays as it is."""
    kind, arguments, _, _ = region.atoms.known[name]
    if not isinstance(times, int) or abs(times) > _MAX_POWER:
        return []
    if kind == "factorial":
        return [(arguments[0], 1 if times > 0 else -1)] * abs(times)
    if kind == "binomial" and times > 0:
        n, k = arguments
        if region.is_whole(n) and is_evident(region, n, ">="):
            return [*([(n, 1)] if n else []), (k, -1), (n - k, -1)] * times
    return []


def _number(x: Polynomial) -> int:
    return int(x.terms.get((), 0))


def _varying(x: Polynomial) -> Polynomial:
    return x - _number(x)
