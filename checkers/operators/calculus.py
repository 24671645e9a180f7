"""Derivatives, and statements of shape: that a term is increasing, decreasing, convex or concave."""

from ..fields import require
from ..numbers.polynomials import OutOfReach, Polynomial
from ..terms.binding import closed_ends, finite_limit, for_all, interior, smooth, stated, with_variable
from ..terms.goals import Goal, goals
from ..terms.hints import Hints
from ..terms.laws import Operator
from ..terms.normal import term
from ..terms.regions import Fact, Region
from ..terms.signs import Unknown, sign
from ..terms.trees import INTEGERS, INTERVALS, POINT, Bind, Range, Tree, substituted, under

_MAX_SIGNS = 24
# The order of the derivative that has a sign, and that sign.
_WEAK = {"increasing": (1, ">"), "decreasing": (1, "<"), "convex": (2, ">"), "concave": (2, "<")}
SHAPES = {word: (order, f"{way}=") for word, (order, way) in _WEAK.items()}
SHAPES |= {f"strictly_{word}": pair for word, pair in _WEAK.items()}


def derivative(tree: Tree, name: str) -> Bind:
    return Bind("derivative", name, Range(POINT, name), tree)


def _derivative(region: Region, bind: Bind) -> Polynomial:
    """The body must have one smooth normal form on an open set around the point.

    Each sign that this needs is that of a continuous function which is not 0 at the point.
    """
    atoms, (_, point, _) = region.atoms, bind.range
    assert point is not None
    term(region, point)
    name, near = with_variable(region, bind.variable, is_whole=False)

    def there(x: Polynomial) -> Polynomial:
        return term(region, substituted(atoms.tree(x), {name: point}))

    for _ in range(_MAX_SIGNS):
        try:
            return there(atoms.derivative(term(near, bind.at(name)), name))
        except Unknown as unknown:
            if name not in atoms.variables(needed := unknown.value):
                raise
        atoms.derivative(needed, name)
        if not (side := sign(region, there(needed))):
            raise OutOfReach("the term may not be smooth where it is differentiated")
        near = near.supposing(Fact(side * needed, ">"))
    raise OutOfReach("a derivative needs too many signs")


def shape(goal: Goal, hints: Hints) -> list[Goal]:
    """Over integers, by its differences. Otherwise by a derivative inside, and continuity at the ends.

    The derivative of a strict shape may be 0 at one point.
    """
    region, bind = goal.region, stated(goal, *SHAPES)
    order, symbol = SHAPES[bind.binder]
    if bind.range.kind == INTEGERS:
        return for_all(region, bind, lambda k: _differences(bind, k, order, symbol))
    name, inside = interior(region, bind)
    slope = body = bind.at(name)
    for _ in range(order):
        slope = derivative(slope, name)
    claim: Tree = (symbol, slope, 0)
    if "except" in hints.step:
        require(len(symbol) == 1, "only a strict shape has an exception")
        claim = ("and", (f"{symbol}=", slope, 0), under([("!=", name, hints.tree("except"))], claim))
    ends = (
        ("==", bind.at(end), finite_limit(inside, smooth(inside, body, name), name, side, hints.length()))
        for side, end in closed_ends(bind.range).items()
    )
    return [*goals(region, ("and", True, *ends)), *goals(inside, claim)]


def _differences(bind: Bind, k: str, order: int, symbol: str) -> Tree:
    first, second, third = (bind.at(("+", k, ahead)) for ahead in range(3))
    step = (symbol, second, first) if order == 1 else (symbol, ("+", first, third), ("*", 2, second))
    return ("and", ("==", first, first), under(bind.range.conditions(("+", k, order)), step))


OPERATORS = [
    Operator("derivative", ranges=(POINT,), rewritten=_derivative),
    *(Operator(word, gives="s", ranges=(INTEGERS, *INTERVALS), rules={"shape": shape}) for word in SHAPES),
]
