"""Facts that tie two atoms of a kind together, such as (n+1)! = (n+1) n!. An induction needs them."""

from collections.abc import Iterator
from functools import partial
from itertools import permutations

from sigcodes.checkers.numbers.polynomials import Polynomial
from sigcodes.proofs.statements.operators import FUNCTIONS
from sigcodes.proofs.statements.smt.formulas import Formula, compared, every, implies
from sigcodes.proofs.statements.smt.lowering import Lowering

_MAX_STEPS = 8  # A shift by so much gives a fact of that degree.
_MAX_RELATIVES = 12  # The facts grow with the square of this.

_Member = tuple[tuple[Polynomial, ...], Polynomial]


def facts_about_relatives(lowering: Lowering) -> Iterator[Formula]:
    atoms, logarithms = lowering.atoms, lowering.logarithms

    def pairs(kind: str) -> Iterator[tuple[_Member, _Member]]:
        return permutations(atoms.family(kind)[:_MAX_RELATIVES], 2)

    for ((base, x), lower), ((other, y), upper) in pairs("power"):
        if base == other:
            rises = every(compared(base, ">=", 1), compared(x, "<=", y))
            yield atoms.given([lower, upper], implies(rises, compared(lower, "<=", upper)))
            if steps := _steps(x, y):
                yield atoms.given([lower, upper], compared(upper, "==", lower * base**steps))
    for name, function in FUNCTIONS.items():
        for (low, lower), (high, upper) in pairs(name) if (law := function.related) else ():
            if None not in (shifts := tuple(map(_steps, low, high))):
                yield atoms.given([lower, upper], lowering.fact(partial(law, shifts), lower, upper, *low))
    for x, value in logarithms.items():
        bounds = every(compared(value, "<=", x - 1), compared(x * value, ">=", x - 1))
        yield atoms.given([x], implies(compared(x, ">", 0), bounds))
    for (x, ln_x), (y, ln_y) in permutations([*logarithms.items()][:_MAX_RELATIVES], 2):
        keeps = (implies(compared(x, way, y), compared(ln_x, way, ln_y)) for way in ("<", "<="))
        yield atoms.given([x, y], implies(compared(x, ">", 0), every(*keeps)))


def _steps(x: Polynomial, y: Polynomial) -> int | None:
    gap = (y - x).rational
    return gap if isinstance(gap, int) and 0 <= gap <= _MAX_STEPS else None
