"""Facts that tie two atoms of a kind together, such as (n+1)! = (n+1) n!. An induction needs them."""

from collections.abc import Iterator
from itertools import permutations

from sigcodes.checkers.numbers.polynomials import Polynomial
from sigcodes.proofs.statements.smt.atoms import Atoms, product
from sigcodes.proofs.statements.smt.formulas import Formula, compared, every, implies

_MAX_STEPS = 8
_MAX_RELATIVES = 12  # The facts grow with the square of this.

_Member = tuple[tuple[Polynomial, ...], Polynomial]


def facts_about_relatives(atoms: Atoms, logarithms: dict[Polynomial, Polynomial]) -> Iterator[Formula]:
    """`logarithms` are listed by their arguments, since each may be a sum of several atoms."""

    def pairs(kind: str) -> Iterator[tuple[_Member, _Member]]:
        return permutations(atoms.family(kind)[:_MAX_RELATIVES], 2)

    for ((base, x), lower), ((other, y), upper) in pairs("power"):
        if base == other:
            rises = every(compared(base, ">=", 1), compared(x, "<=", y))
            yield atoms.given([lower, upper], implies(rises, compared(lower, "<=", upper)))
            if steps := _steps(x, y):
                yield atoms.given([lower, upper], compared(upper, "==", lower * base**steps))
    for ((x,), lower), ((y,), upper) in pairs("factorial"):
        if (ratio := _rising(x, y)) is not None:
            yield atoms.given([lower, upper], compared(upper, "==", lower * ratio))
    for ((m, j), lower), ((n, k), upper) in pairs("binomial"):
        above, left, right = _rising(m, n), _rising(j, k), _rising(m - j, n - k)
        if above is not None and left is not None and right is not None:
            is_inside = every(compared(j, ">=", 0), compared(j, "<=", m))
            says = implies(is_inside, compared(upper * left * right, "==", lower * above))
            yield atoms.given([lower, upper], says)
    for x, value in logarithms.items():
        bounds = every(compared(value, "<=", x - 1), compared(x * value, ">=", x - 1))
        yield atoms.given([x], implies(compared(x, ">", 0), bounds))
    for (x, low), (y, high) in permutations([*logarithms.items()][:_MAX_RELATIVES], 2):
        keeps = (implies(compared(x, way, y), compared(low, way, high)) for way in ("<", "<="))
        yield atoms.given([x, y], implies(compared(x, ">", 0), every(*keeps)))


def _rising(x: Polynomial, y: Polynomial) -> Polynomial | None:
    """y!/x!, if that is a product of a few factors."""
    steps = _steps(x, y)
    return None if steps is None else product(y - step for step in range(steps))


def _steps(x: Polynomial, y: Polynomial) -> int | None:
    gap = (y - x).rational
    return gap if isinstance(gap, int) and 0 <= gap <= _MAX_STEPS else None
