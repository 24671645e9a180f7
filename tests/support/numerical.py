"""Statements with binders by mpmath alone. A range is sampled, so only a failure counts for something."""

from fractions import Fraction

import mpmath

from sigcodes.proofs.statements.language.tree import RELATIONS, SHAPES

real = mpmath.mp.clone()
real.dps = 30
TOLERANCE = real.mpf(10) ** -9  # Sides that are nearer than this, beside their size, may be equal.
_MOST_TERMS = 300


class Unsure(Exception):
    pass


def _entropy(p):
    return -sum(x * real.log(x, 2) for x in (p, 1 - p) if x)


def _inverse_entropy(y, q):
    top = 1 - 1 / q
    if not 0 < y < 1:
        raise Unsure
    return real.findroot(lambda x: _FUNCTIONS["q_entropy"](x, q) - y, (0, top), "illinois", verify=False)


def _whole(x):
    if x != int(x) or abs(x) > 10**12:
        raise Unsure
    return int(x)


def _floor(x):
    return real.floor(x + real.mpf(10) ** -20)  # For a quotient that is whole, and was rounded down.


_FUNCTIONS = {
    "+": lambda *x: real.fsum(x),
    "*": lambda *x: real.fprod(x),
    "neg": lambda x: -x,
    "/": lambda x, y: x / y,
    "^": lambda x, y: x**y if abs(y) < 10**40 else _whole(y),
    "oo": lambda: real.inf,
    "log2": lambda x: real.log(x, 2),
    "floor": _floor,
    "ceil": lambda x: -_floor(-x),
    "abs": abs,
    "max": max,
    "min": min,
    "mod": lambda x, y: real.mpf(_whole(x) % _whole(y)),
    "gcd": lambda x, y: real.mpf(mpmath.libmp.gcd(_whole(x), _whole(y))),
    "entropy": _entropy,
    "q_entropy": lambda x, q: (x * real.log(q - 1, 2) + _entropy(x)) / real.log(q, 2),
    "inverse_entropy": _inverse_entropy,
    "divergence": lambda a, b: -_entropy(a) - a * real.log(b, 2) - (1 - a) * real.log(1 - b, 2),
    "gaussian_tail": lambda x: real.ncdf(-x),
    "qbinomial": lambda n, k, q: real.fprod((q ** (n - i) - 1) / (q ** (i + 1) - 1) for i in range(int(k))),
}


def value(tree, point):
    """Raises `Unsure`, also where there may be no value."""
    if not isinstance(tree, tuple):
        x = point[tree] if isinstance(tree, str) else tree
        return real.mpf(x.numerator) / x.denominator if isinstance(x, int | Fraction) else x
    word, *parts = tree
    try:
        if word == "earlier":
            return point[tree]
        if word in _BINDERS:
            name, (kind, *ends), body = parts
            found = _BINDERS[word](name, kind, [value(x, point) for x in ends], body, point)
        else:
            found = (_FUNCTIONS.get(word) or getattr(real, word))(*(value(x, point) for x in parts))
    except (ArithmeticError, ValueError, KeyError) as error:
        raise Unsure from error
    if not isinstance(found, real.mpf) or not (real.isfinite(found) or word in ("oo", "neg")):
        raise Unsure
    return found


def _curve(name, body, point):
    return lambda x: value(body, {**point, name: x})


def _series(combine):
    """An infinite one must have settled, or be found alike by two extrapolations."""

    def of(name, _, ends, body, point):
        f, first = _curve(name, body, point), _whole(-_floor(-ends[0]))
        if ends[1] != real.inf:
            if ends[1] - first > _MOST_TERMS:
                raise Unsure
            return combine(map(f, range(first, int(_floor(ends[1])) + 1)))
        terms = [f(k) for k in range(first, first + _MOST_TERMS)]
        if real.almosteq(combine(terms[: _MOST_TERMS // 2]), combine(terms), 1e-14):
            return combine(terms)
        if abs(terms[-1] - combine([])) > 1e-4:  # Extrapolation gives a value to 1 - 1 + 1 - ... too.
            raise Unsure
        partial = [combine(terms[:k]) for k in range(1, 31)]
        short, long = (real.richardson(each)[0] for each in (partial[:24], partial))
        if not real.almosteq(short, long, 1e-10):
            raise Unsure
        return long

    return of


def _integral(name, _, ends, body, point):
    found, error = real.quad(_curve(name, body, point), ends, error=True, maxdegree=5)
    if error > 1e-12 or abs(found) > 1e9:
        raise Unsure
    return found


def samples(kind, low, high, count=40):
    """Rising points of a range."""
    if kind == "..":
        return [real.mpf(k) for k in range(int(-_floor(-low)), int(min(high, low + _MOST_TERMS)) + 1)]
    shares = [real.mpf(k) / count for k in range(kind[0] == "(", count + (kind[1] == "]"))]
    if low == -real.inf and high == real.inf:
        return [real.tan(real.pi * (x - 0.5)) for x in shares if 0 < x < 1]
    if low == -real.inf:
        return [high - (1 - x) / x for x in shares if x > 0]
    if high == real.inf:
        return [low + x / (1 - x) for x in shares if x < 1]
    return [low + x * (high - low) for x in shares]


def _extremum(side):
    """Of a term with one peak, among the samples."""

    def of(name, kind, ends, body, point):
        f, places = _curve(name, body, point), samples(kind, *ends)
        best = max(range(len(places)), key=lambda k: side * f(places[k]))
        if kind == ".." and ends[1] - ends[0] <= _MOST_TERMS:
            return f(places[best])
        if kind == ".." or not 0 < best < len(places) - 1:
            raise Unsure
        low, high = places[best - 1], places[best + 1]
        for _ in range(40):
            left, right = low + (high - low) * 0.45, low + (high - low) * 0.55
            low, high = (left, high) if side * f(left) < side * f(right) else (low, right)
        return f(low)

    return of


def _sequence(name, _, ends, body, point):
    _, first, step, *starts = body
    terms, count = [value(x, point) for x in starts], _whole(ends[0]) - first + 1
    if not 0 < count <= 12:  # Later terms may have lost their digits.
        raise Unsure
    while len(terms) < count:
        earlier = {("earlier", j): x for j, x in enumerate(terms[-len(starts) :])}
        terms.append(value(step, {**point, **earlier, name: first + len(terms) - len(starts)}))
    return terms[count - 1]


_BINDERS = {
    "sum": _series(real.fsum),
    "product": _series(real.fprod),
    "integral": _integral,
    "derivative": lambda name, _, ends, body, point: real.diff(_curve(name, body, point), ends[0]),
    "sequence": _sequence,
    **dict.fromkeys(("maximum", "supremum"), _extremum(1)),
    **dict.fromkeys(("minimum", "infimum"), _extremum(-1)),
}


def _is_against(relation, left, right):
    is_apart = abs(left - right) > TOLERANCE * (abs(left) + abs(right) + TOLERANCE)
    return is_apart and not RELATIONS[relation](left, right)


def fails(statement, point):
    """Whether it plainly does. Raises `Unsure`."""
    match statement:
        case ("and", *parts):
            return any(fails(part, point) for part in parts)
        case ("~=", x, numeral, places):
            return abs(value(x, point) - value(numeral, point)) > real.mpf(10) ** -places * 1.01
        case (shape, name, (kind, *ends), body) if shape in SHAPES:
            places = samples(kind, *(value(x, point) for x in ends), count=12)
            heights = list(map(_curve(name, body, point), places))
            if "creasing" not in shape:
                heights = [(heights[k + 1] - heights[k]) / (b - places[k]) for k, b in enumerate(places[1:])]
            relation = "<=" if shape.endswith(("increasing", "convex")) else ">="
            return any(_is_against(relation, heights[k], x) for k, x in enumerate(heights[1:]))
    relation, left, right = statement
    return _is_against(relation, value(left, point), value(right, point))
