"""Shows that a term is an integer where that is not evident, as with n (n + 1)/2 or (4^n - 1)/3."""

from contextlib import suppress

from ..numbers.polynomials import Polynomial
from .normal import term
from .regions import Bound, Region, Variable
from .signs import Unknown
from .trees import Tree, substituted

_MAX_DIFFERENCES = 64
_MAX_NESTING = 12


def is_integer(region: Region, tree: Tree) -> bool:
    """At every point within the bounds of the region, whatever its hypotheses.

    It is shown on a larger set, where each variable has a number for its lower bound, or nothing.
    Failing that, lower bounds that are polynomials in the other variables are kept.
    """
    wide, narrower = {}, {}
    for name, (is_whole, bound, _) in region.variables.items():
        low = region.box.sides[name].low
        has_start = is_whole and low.is_finite() and low.adjusted() < 40
        start = (
            Bound(Polynomial.of(int(low.to_integral_value("ROUND_CEILING"))), False) if has_start else None
        )
        is_plain = (
            is_whole
            and bound
            and set(bound.value.atoms) <= set(region.variables)
            and region.is_whole(bound.value)
        )
        wide[name], narrower[name] = (
            Variable(is_whole, start),
            Variable(is_whole, bound if is_plain else start),
        )
    for larger in (Region(region.atoms, variables) for variables in (wide, narrower)):
        with suppress(Unknown):
            if _is_integer(larger, term(larger, tree), _MAX_NESTING):
                return True
    return False


def _is_integer(region: Region, x: Polynomial, depth: int) -> bool:
    """By induction: x(n) is an integer if its first value is, and c(n) and x(n + 1) - c(n) x(n) are.

    For a variable with no lower bound c is 1, so that the induction runs both ways from 0.
    """
    atoms = region.atoms
    for _ in range(_MAX_DIFFERENCES):
        x = atoms.cancelled(x)
        x = Polynomial(each for each in x.terms.items() if not region.is_whole(Polynomial([each])))
        names = [name for name in region.variables if name in atoms.variables(x)]
        if not x or atoms.is_zero(x):
            return True
        if not names or not depth or not all(region.sorts[name] for name in names):
            return False
        below = atoms.variables(*(Polynomial.atom(a) for a in x.atoms if atoms.known[a].kind == "bracket"))
        if not (names := [name for name in names if name not in below and region.is_free(name)]):
            return False
        name = next((name for name in names if _powers_to(region, x, name)), names[-1])
        start, tree = region.variables[name].low, atoms.tree(x)
        times = Polynomial.of(1)
        if start and (part := _powers_to(region, x, name)):
            following = term(region, substituted(atoms.tree(part), {name: ("+", name, 1)}))
            times = atoms.product(following, term(region, ("^", atoms.tree(part), -1)))
        first = term(region, substituted(tree, {name: atoms.tree(start.value) if start else 0}))
        if not (_is_integer(region, first, depth - 1) and _is_integer(region, times, depth - 1)):
            return False
        x = term(region, substituted(tree, {name: ("+", name, 1)})) - atoms.product(times, x)
    return False


def _powers_to(region: Region, x: Polynomial, name: str) -> Polynomial | None:
    """The factors of one term that have the variable in their exponent. This only guides the induction."""
    known = region.atoms.known
    for powers, _ in x.in_order():
        raised = (each for each in powers if known[each[0]].kind in ("exp", "alternating"))
        if found := tuple(each for each in raised if name in known[each[0]].arguments[0].atoms):
            return Polynomial([(found, 1)])
    return None
