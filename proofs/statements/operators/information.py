"""Entropies."""

from flint import arb, arb_series, ctx

from sigcodes.exact import reals
from sigcodes.exact.reals import Number, Special, Undefined
from sigcodes.proofs.statements.algebra import balls
from sigcodes.proofs.statements.language.tree import TRUE, Tree, minus
from sigcodes.proofs.statements.operators.operator import Operator

_NEWTON_STEPS = 60


def _entropy(p: Tree) -> Tree:
    nats = ("+", *(("neg", ("*", x, ("ln", x))) for x in (p, minus(1, p))))
    return ("cases", ("or", ("==", p, 0), ("==", p, 1)), 0, TRUE, ("/", nats, ("ln", 2)))


def _enclosed_entropy(p: balls.Value) -> balls.Value:
    return -sum(x * balls.ln(x) for x in (p, 1 - p) if balls.sign(x)) / balls.ln(2)


def _q_entropy(x: Tree, q: Tree) -> Tree:
    return ("/", ("+", ("*", x, ("log2", minus(q, 1))), ("entropy", x)), ("log2", q))


def _divergence(a: Tree, b: Tree) -> Tree:
    cross = (("*", x, ("log2", y)) for x, y in ((a, b), (minus(1, a), minus(1, b))))
    return ("neg", ("+", ("entropy", a), *cross))


def _inverse_of_balls(y: arb, q: arb) -> arb:
    """Newton's method finds it, and the entropy on either side of it confirms it."""
    top, target, gain = 1 - 1 / q, y * q.log(), (q - 1).log()

    def excess(x: arb) -> arb:
        return x * (gain - x.log()) - (1 - x) * (-x).log1p() - target

    x = (top * y**2 / 4).mid() if y < 0.9 else (top * (1 - 2 * (1 - y).sqrt())).mid()
    for _ in range(_NEWTON_STEPS):  # The entropy is concave, so from below it never overshoots.
        step = excess(x) / (gain + (1 / x - 1).log())
        x, before = (x - step).mid(), x
        x = x if x > 0 else (before / 16).mid()
        if step.contains(0):
            break
    reach = (2 * abs(step).upper() + x * arb(2) ** (4 - ctx.prec)).upper()
    low, high = (x - reach).lower(), (x + reach).upper()
    low = low if 0 < low < top and excess(low) < 0 else arb(0)
    return low.union(high if 0 < high < top and excess(high) > 0 else top)


_INVERSE = Special(_inverse_of_balls, is_positive=True)


def _inverse_entropy(y: Number, q: Number) -> Number:
    if reals.sign(y) < 0 or reals.order(y, 1) > 0 or reals.order(q, 1) <= 0:
        raise Undefined("an inverse entropy needs a number in [0, 1], and a q above 1")
    if reals.sign(y) and reals.order(y, 1):
        return reals.call(_INVERSE, y, q)
    return reals.multiply(y, reals.add(1, reals.divide(-1, q)))


def _enclosed_inverse(y: balls.Value, q: balls.Value) -> balls.Value:
    if balls.sign(y) < 0 or balls.sign(y - 1) > 0 or balls.sign(q - 1) <= 0:
        raise Undefined
    if not balls.sign(y) or not balls.sign(y - 1):
        return y * (1 - balls.divide(1, q))
    if type(q) is arb_series:
        raise balls.Blurred
    x = balls.finite(_inverse_of_balls(balls.ball(y), balls.ball(q)))
    if type(y) is not arb_series:
        return x
    near = arb_series([x, 1], prec=max(y.prec, 2))
    _, *rises = ((near * balls.ln(q - 1) + _enclosed_entropy(near) * balls.ln(2)) / balls.ln(q)).coeffs()
    if not rises or not rises[0] > 0:
        raise balls.Blurred
    return balls.composed([x, *arb_series([0, *rises], prec=near.prec).reversion().coeffs()[1:]], y)


def _slopes_of_the_inverse(y: Tree, q: Tree) -> tuple[Tree, None]:
    x = ("inverse_entropy", y, q)
    return ("/", ("ln", q), ("ln", ("/", ("*", minus(q, 1), minus(1, x)), x))), None


OPERATORS = [
    Operator(
        "entropy(p)",
        r"H_2\left({}\right)",
        sympy="entropy",
        definition=_entropy,
        compute=reals.entropy,
        enclose=_enclosed_entropy,
        slopes=lambda p: (("log2", ("/", minus(1, p), p)),),
        cost=10,
        needs=lambda p: ("and", (">=", p, 0), ("<=", p, 1)),
        coq="entropy",
    ),
    Operator("q_entropy(x, q)", r"H_{{{1}}}\left({0}\right)", definition=_q_entropy, cost=20),
    Operator("divergence(a, b)", r"D\left({} \,\|\, {}\right)", definition=_divergence, cost=20),
    Operator(
        "inverse_entropy(y, q)",
        r"H_{{{1}}}^{{-1}}\left({0}\right)",
        compute=_inverse_entropy,
        enclose=_enclosed_inverse,
        cost=150,
        slopes=_slopes_of_the_inverse,
        needs=lambda y, q: ("and", (">=", y, 0), ("<=", y, 1), (">", q, 1)),
        facts=lambda value, y, q: ("and", (">=", value, 0), ("<=", ("*", value, q), ("*", y, minus(q, 1)))),
    ),
]
