"""Random terms, and their values by mpmath at high precision, as a second opinion on the checker's rules."""

from fractions import Fraction
from itertools import product
from math import comb, factorial, floor, gcd, lcm, prod

import mpmath

from sigcodes.checkers.terms.atoms import Atoms
from sigcodes.checkers.terms.goals import goals
from sigcodes.checkers.terms.regions import bare
from sigcodes.checkers.terms.trees import RELATIONS, Bind, plain, summed, under
from sigcodes.proofs.statements.proving.analysis.factoring import FactorTable

real = mpmath.mp.clone()
real.dps = 120
TINY = real.mpf(10) ** -90
HALF = Fraction(1, 2)
# Ends, singular points, and points next to them.
NEAR = [Fraction(k, 4) for k in range(-8, 13)] + [
    k + way * Fraction(1, 1000) for k in (-1, 0, 1, 2) for way in (1, -1)
]
PLACES = [*NEAR, Fraction(-9), Fraction(7), Fraction(20)]


class NoValue(Exception):
    pass


class TooLarge(Exception):
    pass


def inexact(x):
    return real.mpf(x.numerator) / x.denominator if isinstance(x, Fraction) else x


def sign(x):
    return 0 if not isinstance(x, Fraction) and abs(x) < TINY else (x > 0) - (x < 0)


def whole(x):
    nearest = floor(x + HALF) if isinstance(x, Fraction) else int(real.nint(x))
    if sign(inexact(x) - nearest):
        raise NoValue
    return nearest


def power(base, exponent):
    if abs(exponent) > 300:
        raise TooLarge
    if not sign(base):
        if sign(exponent) < 0:
            raise NoValue
        return Fraction(1 - sign(exponent))
    if base < 0 or (isinstance(exponent, Fraction) and exponent.denominator == 1):
        return base ** whole(exponent)
    return inexact(base) ** inexact(exponent)


def inverse_entropy(y, q):
    if not 0 <= y <= 1 < q:
        raise NoValue
    if y in (0, 1):
        return y * (1 - 1 / q)
    excess = lambda x: x * real.ln((q - 1) / x) - (1 - x) * real.ln(1 - x) - y * real.ln(q)  # noqa: E731
    return real.findroot(excess, (TINY, 1 - 1 / q), solver="anderson", maxsteps=500, verify=False)


def value(tree, point):
    """A fraction where that is easy. Raises `NoValue`, or `TooLarge` where 120 digits may not do."""
    if isinstance(tree, Bind):
        first, last = value(("ceil", tree.range.low), point), value(("floor", tree.range.high), point)
        terms = [
            value(tree.body, {**point, tree.variable: Fraction(i)}) for i in range(int(first), int(last) + 1)
        ]
        if tree.binder not in ("sum", "product"):
            if not terms:
                raise NoValue
            return (max if tree.binder in ("maximum", "supremum") else min)(terms, key=inexact)
        return _applied("+", terms) if tree.binder == "sum" else _applied("*", [Fraction(1), *terms])
    if not isinstance(tree, tuple):
        return point[tree] if isinstance(tree, str) else Fraction(tree)
    if tree[0] == "cases":
        for when, then in zip(tree[1::2], tree[2::2], strict=True):
            if holds(when, point):
                return value(then, point)
        raise NoValue
    x = [value(part, point) for part in tree[1:]]
    result = _applied(tree[0], x)
    if abs(result) > 10**25 or (tree[0] in ("exp", "^", "erfc") and 0 < abs(inexact(result)) < 1e-25):
        raise TooLarge
    return result


def _applied(name, x):
    same = x if all(isinstance(each, Fraction) for each in x) else list(map(inexact, x))
    match name:
        case "+" | "*":
            return sum(same, Fraction(0) if same is x else 0) if name == "+" else prod(same)
        case "-":
            return same[0] - same[1]
        case "/":
            return _applied("*", [x[0], power(x[1], Fraction(-1))])
        case "^":
            return power(*x)
        case "ln" if sign(x[0]) <= 0:
            raise NoValue
        case "entropy":
            parts = [inexact(p) * _applied("ln", [p]) for p in (x[0], 1 - x[0]) if sign(p)]
            return -sum(parts) / real.ln2
        case "abs":
            return abs(x[0])
        case "max" | "min":
            return (max if name == "max" else min)(same)
        case "floor":
            return Fraction(floor(x[0]) if same is x else int(real.floor(x[0] + TINY)))
        case "factorial" | "binomial" if abs(x[-1]) > 200:
            raise TooLarge
        case "factorial":
            if whole(x[0]) < 0:
                raise NoValue
            return Fraction(factorial(whole(x[0])))
        case "binomial" if sign(inexact(x[1]) - real.nint(inexact(x[1]))):
            n, k = map(inexact, x)
            return _applied("gamma", [x[0] + 1]) * real.rgamma(k + 1) * real.rgamma(n - k + 1)
        case "zeta" if not sign(x[0] - 1):
            raise NoValue
        case "inverse_entropy":
            return inverse_entropy(*map(inexact, x))
        case "binomial":
            n, k = x[0], whole(x[1])
            if k >= 0 and isinstance(n, Fraction) and n.denominator == 1 and n >= 0:
                return Fraction(comb(int(n), k))
            return prod((n - i for i in range(k)), start=n * 0 + 1) / factorial(k) if k >= 0 else Fraction(0)
        case "log2":
            return _applied("ln", x) / real.ln2
        case "ceil":
            return -_applied("floor", [-x[0]])
        case "mod":
            return _applied("-", [x[0], _applied("*", [x[1], _applied("floor", [_applied("/", x)])])])
        case "sign":
            return Fraction(sign(x[0]))
        case "gcd" | "lcm":
            return Fraction((gcd if name == "gcd" else lcm)(*map(whole, x)))
        case "multinomial":
            below = [_applied("factorial", [each]) for each in x]
            return _applied("factorial", [_applied("+", x)]) / prod(below)
        case "qnomial":
            q, n, k = map(whole, x)
            if q < 1 or n < 0:
                raise NoValue
            if n > 5 or q > 5:
                raise TooLarge
            return Fraction(sum(sum(each) == k for each in product(range(q), repeat=n)))
        case "gamma" | "polygamma":
            if (x[-1] <= 0 and not sign(inexact(x[-1]) - real.nint(inexact(x[-1])))) or whole(
                x[0] * (len(x) - 1)
            ) < 0:
                raise NoValue
            return real.gamma(inexact(x[0])) if name == "gamma" else real.psi(whole(x[0]), inexact(x[1]))
        case "pi":
            return +real.pi
    return getattr(real, name)(inexact(x[0]))


def holds(statement, point):
    match plain(statement):
        case bool(truth):
            return truth
        case ("and" | "or" as word, *parts):
            return (all if word == "and" else any)(holds(part, point) for part in parts)
        case (relation, left, right):
            return sign(value(("-", left, right), point)) in RELATIONS[relation]


def points(region, places=PLACES):
    """Those of a grid that are in the region, and the ends of its ranges."""
    found = [{}]
    for name, variable in region.variables.items():
        ends = [region.atoms.tree(bound.value) for bound in variable[1:] if bound]
        choices = [Fraction(k) for k in range(-3, 9)] if variable.is_whole else places
        found = [
            {**point, name: x}
            for point in found
            for x in _choices(choices, ends, point, variable.is_whole)
            if _is_true(("and", *region.bounds(name)), {**point, name: x})
        ]
    return [point for point in found if _is_true(("and", *region.conditions()), point)]


def _choices(choices, ends, point, is_whole):
    try:
        limits = [] if is_whole else [value(end, point) for end in ends]
    except (NoValue, TooLarge):
        return []
    middle = [_applied("*", [_applied("+", limits), HALF])] if len(limits) == 2 else []
    return [*choices, *limits, *middle]


def _is_true(statement, point):
    try:
        return holds(statement, point)
    except (NoValue, TooLarge):
        return False


def failures(region, statement, places=PLACES, most=None):
    """The points of the grid where it is false or has no value."""
    found = []
    for point in points(region, places):
        try:
            found += [] if holds(statement, point) else [point]
        except NoValue:
            found.append(point)
        except TooLarge:
            pass
        if len(found) == most:
            break
    return found


def random_term(random, names, depth, functions=("ln", "exp", "root")):
    if depth == 0 or random.random() < 0.15:
        return random.choice([*names, *names, *names, 0, 1, 1, 2, -1, HALF])
    a, b = (random_term(random, names, depth - 1, functions) for _ in range(2))
    match word := random.choice(["+", "+", "-", "-", "*", "*", "/", "square", "^", *functions]):
        case "square" | "root":
            return ("^", a, random.choice([2, 3, -1, 0] if word == "square" else [HALF, Fraction(-1, 3)]))
        case "^":
            return ("^", a, random.choice(names))
        case "sum":
            return summed(
                "j",
                random.choice([0, 1]),
                random.choice(names),
                random_term(random, [*names, "j"], 1),
            )
        case "+" | "-" | "*" | "/" | "max" | "min" | "binomial":
            return (word, a, b)
    return (word, a)


def random_conditions(random, names):
    conditions = []
    for place, name in enumerate(names):
        low, high = sorted(random.sample([-2, -1, 0, 0, HALF, 1, 1, 2, 3], 2))
        if place and random.random() < 0.5:
            low, high = random.choice(
                [(low, names[0]), (names[0], ("+", names[0], 2)), (0, ("-", 2, names[0]))]
            )
        for relation, end in zip("><", (low, high), strict=True):
            if random.random() < (0.9 if relation == ">" else 0.6):
                conditions.append((relation + random.choice(["", "="]), name, end))
    return conditions


def opened(is_whole, conditions, statement):
    """The region of all values, and the goals that the statement comes apart into."""
    everything = bare(Atoms(FactorTable().factors), is_whole)
    return everything, goals(everything, under(conditions, statement))
