"""inverse_entropy(y, q), for y in [0, 1] and q > 1: the x in [0, 1 - 1/q] whose q-ary entropy is y.

That entropy rises from 0 to 1 on this interval.
"""

from decimal import Decimal

from ..fields import Rejected, require
from ..numbers.intervals import ONE, ZERO, Interval, digits
from ..numbers.polynomials import Polynomial
from ..numbers.reals import NoValue, Number, exact
from ..terms.evaluation import Evaluator
from ..terms.laws import Operator
from ..terms.normal import term
from ..terms.regions import Region
from ..terms.signs import ABOVE, ALLOWED, is_evident, sign
from ..terms.trees import Tree

_MOST_HALVINGS = 300


def _top(q: Tree) -> Tree:
    return ("-", 1, ("/", 1, q))


def _enclosure(y: Interval, q: Interval) -> Interval:
    """Each end moves inwards only to a point that is certainly on its side."""
    if not q.is_bounded or q.low <= 1:
        return ZERO.hull(ONE)
    top, target, gain = ONE - q.inverse(), y * q.ln(), (q - ONE).ln()
    ends = []
    for side in (-1, 1):
        sure, other = (Decimal(0), top.low) if side < 0 else (top.high, Decimal(0))
        for _ in range(min(3 * digits(), _MOST_HALVINGS)):
            middle = Interval(min(sure, other), max(sure, other)).middle()
            x = Interval(middle, middle)
            excess = x * (gain - x.ln()) - (ONE - x) * (ONE - x).ln() - target
            is_sure = 0 < middle <= top.low and excess.signs == {side}
            sure, other = (middle, other) if is_sure else (sure, middle)
        ends.append(sure)
    return Interval(*ends)


def _value(f: Evaluator, y: Number, q: Number) -> Number:
    if f.sign(y) < 0 or f.compare(y, exact(1)) > 0 or f.compare(q, exact(1)) <= 0:
        raise NoValue("an inverse entropy needs a number in [0, 1], and a q above 1")
    if not f.sign(y) or not f.compare(y, exact(1)):
        return f.value(("*", "y", _top("q")), {"y": y, "q": q})
    key = ("inverse_entropy", frozenset(y.items()), frozenset(q.items()))
    return f.named(key, lambda: _enclosure(f.bounds(y), f.bounds(q)).ln())


def _normal(region: Region, y: Polynomial, q: Polynomial) -> Polynomial:
    if any(not is_evident(region, x, ">=") and sign(region, x) < 0 for x in (y, 1 - y)):
        raise Rejected("it takes the inverse entropy of a number outside [0, 1]")
    require(sign(region, q - 1) > 0, "the q of an inverse entropy is not above 1")
    if y.rational in (0, 1):
        return y * term(region, _top(region.atoms.tree(q)))
    return region.atoms.call("inverse_entropy", y, q)


def _range_fact(y: Tree, q: Tree) -> tuple[Tree, Tree]:
    x: Tree = ("inverse_entropy", y, q)
    has_value: Tree = ("and", (">=", y, 0), ("<=", y, 1), (">", q, 1))
    return has_value, ("and", (">=", x, 0), ("<=", x, _top(q)))


def _inverse_fact(y: Tree, q: Tree) -> tuple[Tree, Tree]:
    x: Tree = ("inverse_entropy", y, q)
    gain: Tree = ("*", x, ("ln", ("/", ("-", q, 1), x)))
    entropy: Tree = ("/", ("-", gain, ("*", ("-", 1, x), ("ln", ("-", 1, x)))), ("ln", q))
    is_inside: Tree = ("and", (">", y, 0), ("<", y, 1), (">", q, 1))
    return is_inside, ("and", (">", x, 0), ("<", x, _top(q)), ("<", x, 1), ("==", y, entropy))


OPERATORS = [
    Operator(
        "inverse_entropy",
        "nn",
        value=_value,
        normal=_normal,
        enclose=lambda y, q: _enclosure(y, q) if y.width < 1e-9 else ZERO.hull(ONE),
        signs=lambda region, y, _: ABOVE if is_evident(region, y, ">") else ALLOWED[">="],
        facts={"range": _range_fact, "inverse": _inverse_fact},
        cost=3000,
    ),
]
