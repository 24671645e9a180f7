"""Brings a term to normal form in a region. If that succeeds, the term has a value throughout the region.

Where a rewriting depends on a sign that is not evident, `Unknown` names it. A proof then settles that sign
first, or splits the region.
"""

from fractions import Fraction
from functools import reduce
from math import factorial, floor, isqrt

from ..fields import Rejected
from ..polynomials import OutOfReach, Polynomial, Rational, total
from .atoms import ONE
from .regions import Bound, Fact, Region, Variable
from .signs import ALLOWED, Unknown, is_evident, sign, signs
from .trees import Tree, plain, substituted, unused

_MAX_UNROLLED = 1000  # Terms of a sum, or factors of a factorial.
_MAX_SHIFT = 12
_MAX_OPENED = 8
_LARGEST_TRIAL_DIVISOR = 1000
_ZERO = Polynomial()


def term(region: Region, tree: Tree) -> Polynomial:
    if isinstance(tree, int | Fraction):
        return Polynomial.of(tree)
    if isinstance(tree, str):
        return region.atoms.variable(tree)
    if tree not in region.known_terms:
        region.atoms.spend(5)
        region.known_terms[tree] = _rewritten(region, tree)
    return region.known_terms[tree]


def fact(region: Region, relation: Tree) -> Fact:
    """A relation between two terms, as one between a polynomial and 0."""
    symbol, left, right = relation
    difference = term(region, left) - term(region, right)
    return Fact(-difference, symbol.replace("<", ">")) if "<" in symbol else Fact(difference, symbol)


def _rewritten(region: Region, tree: Tree) -> Polynomial:
    atoms = region.atoms
    match tree:
        case ("pi",):
            return atoms.constant("pi")
        case ("/", top, bottom):
            return atoms.product(term(region, top), _raised(region, bottom, Polynomial.of(-1)))
        case ("^", base, exponent):
            return _raised(region, base, term(region, exponent))
        case ("log2", x):
            return term(region, ("/", ("ln", x), ("ln", 2)))
        case ("entropy", p):
            parts = (x for x in (p, ("-", 1, p)) if sign(region, term(region, x)))
            return -total(term(region, ("*", x, ("log2", x))) for x in parts)
        case ("ceil", x):
            return -_floor(region, -term(region, x))
        case ("mod", a, b):
            return term(region, ("-", a, ("*", b, ("floor", ("/", a, b)))))
        case ("multinomial", *sizes):
            return term(
                region, ("/", ("factorial", ("+", *sizes)), ("*", *(("factorial", k) for k in sizes)))
            )
        case ("cases", *cases):
            for when, then in zip(cases[::2], cases[1::2], strict=True):
                if _decided(region, when):
                    return term(region, then)
            raise Rejected("no case applies")
        case ("sum" | "product" as word, index, low, high, body):
            ends = (term(region, ("ceil", low)), term(region, ("floor", high)))
            return _series(region, word, index, *ends, body)
    return _applied(region, tree[0], [term(region, part) for part in tree[1:]])


def _applied(region: Region, function: str, x: list[Polynomial]) -> Polynomial:
    match function:
        case "+":
            return total(x)
        case "-":
            return x[0] - x[1]
        case "*":
            return region.atoms.product(*x)
        case "ln":
            return ln(region, x[0])
        case "exp":
            return exp(region, x[0])
        case "sin" | "cos":
            return sine(region, x[0], quarters=function == "cos")
        case "sign":
            return Polynomial.of(sign(region, x[0]))
        case "abs":
            return _greater(region, x[0], -x[0])
        case "max" | "min":
            side = 1 if function == "max" else -1
            return side * reduce(lambda a, b: _greater(region, a, b), (side * each for each in x))
        case "floor":
            return _floor(region, x[0])
        case "factorial":
            return _factorial(region, x[0])
        case "binomial":
            return _binomial(region, *x)
    raise OutOfReach(f"no rule knows the function {function}")


def _decided(region: Region, statement: Tree) -> bool:
    match plain(statement):
        case bool(truth):
            return truth
        case ("and" | "or" as word, *parts):
            return (all if word == "and" else any)(_decided(region, part) for part in parts)
    value, relation = fact(region, plain(statement))
    if not is_evident(region, value, relation) and signs(region, value) & ALLOWED[relation]:
        raise Unknown(value)
    return is_evident(region, value, relation)


def _greater(region: Region, a: Polynomial, b: Polynomial) -> Polynomial:
    if not is_evident(region, a - b, ">=") and not is_evident(region, b - a, ">="):
        raise Unknown(a - b)
    return a if is_evident(region, a - b, ">=") else b


def _raised(region: Region, base: Tree, exponent: Polynomial) -> Polynomial:
    match base, exponent.rational:
        case ("*", *factors), int(times) if times < 0:  # Multiplying out would only hide the factors.
            return region.atoms.product(*(_raised(region, factor, exponent) for factor in factors))
        case ("^", inner, int(first)), int(times) if first > 0:
            return _raised(region, inner, Polynomial.of(first * times))
    return power(region, term(region, base), exponent)


def power(region: Region, base: Polynomial, exponent: Polynomial | Rational) -> Polynomial:
    """0^0 is 1, and a negative number has only whole powers."""
    atoms, exponent = region.atoms, Polynomial.of(exponent)
    times = exponent.rational
    if isinstance(times, int) and base and (len(base.terms) == 1 or times >= 0):
        if len(base.terms) == 1 and times < 0:
            _require_nonzero(region, base)
        is_long = abs(times) > _MAX_OPENED and (len(base.terms) > 1 or abs(times) > 1000)
        if not is_long or 0 in signs(region, base) or len(signs(region, base)) > 1:
            atoms.spend(len(base.terms) ** 2 * min(abs(times), 100))
            return atoms.tidy(base**times if times >= 0 else _inverse_of_term(base) ** -times)
    side = sign(region, base)
    if side == 0:
        if region.is_whole(exponent) and signs(region, exponent) == ALLOWED[">="]:
            return _binomial(region, _ZERO, exponent)  # It is 1 at 0, and 0 beyond.
        if sign(region, exponent) < 0:
            raise Rejected("it divides by zero")
        return Polynomial.of(1 - sign(region, exponent))
    size = exp(region, atoms.product(exponent, ln(region, side * base)))
    return size if side > 0 else atoms.product(_alternating(region, exponent), size)


def _require_nonzero(region: Region, x: Polynomial) -> None:
    for atom in map(Polynomial.atom, x.atoms):
        if 0 in signs(region, atom) and not sign(region, atom):
            raise Rejected("it divides by zero")


def _inverse_of_term(x: Polynomial) -> Polynomial:
    ((powers, coefficient),) = x.terms.items()
    return Polynomial.of(1 / Fraction(coefficient)).shifted(powers, -1)


def _alternating(region: Region, exponent: Polynomial) -> Polynomial:
    _require_whole(region, exponent, "the exponent of a negative number")
    odd = (Polynomial([(powers, 1)]) for powers, coefficient in exponent.terms.items() if coefficient % 2)
    return region.atoms.product(ONE, *(-ONE if x == 1 else region.atoms.call("alternating", x) for x in odd))


def ln(region: Region, x: Polynomial) -> Polynomial:
    """The sum of the logarithms of its factors' sizes."""
    atoms = region.atoms
    outside, sums = atoms.factors(x)
    if not outside:
        raise Rejected("it takes the logarithm of 0")
    ((powers, coefficient),) = outside.terms.items()
    side = 1 if coefficient > 0 else -1
    parts = [_ln_of_number(region, side * coefficient)]
    for factor, times in [*((Polynomial.atom(name), k) for name, k in powers), *sums]:
        own = sign(region, factor) if times.denominator == 1 else 1
        if not own:
            raise Rejected("it takes the logarithm of 0")
        side *= own if times % 2 else 1
        parts.append(times * _ln_of_factor(region, own * factor))
    if side < 0:
        raise Rejected(f"it takes the logarithm of {x}, which is negative")
    return total(parts)


def _ln_of_factor(region: Region, x: Polynomial) -> Polynomial:
    kind, arguments, _, _ = region.atoms.known[region.atoms.base(x)]
    if kind == "exp":
        return arguments[0]
    return region.atoms.call("ln", arguments[0] if kind == "bracket" else x)


def _ln_of_number(region: Region, x: Rational) -> Polynomial:
    """By prime factors, as far as they are easily found. Being prime matters only for finding identities."""
    parts = []
    for rest, side in ((x.numerator, 1), (x.denominator, -1)):
        if rest.bit_length() > 10_000:
            raise OutOfReach("a number is too long")
        divisors = []
        for divisor in range(2, min(isqrt(rest), _LARGEST_TRIAL_DIVISOR) + 1):
            while rest % divisor == 0:
                divisors.append(divisor)
                rest //= divisor
        divisors += [rest] if rest > 1 else []
        parts += [side * region.atoms.call("ln", region.atoms.constant(each)) for each in divisors]
    return total(parts)


def exp(region: Region, x: Polynomial) -> Polynomial:
    """The product of the exponentials of its terms, of which exp(c ln a) is a power of a."""
    atoms, result = region.atoms, ONE
    for powers, coefficient in x.terms.items():
        if len(powers) == 1 and powers[0][1] == 1 and atoms.known[powers[0][0]].kind == "ln":
            base = atoms.base(atoms.known[powers[0][0]].arguments[0])
        else:
            base = atoms.call("exp", Polynomial([(powers, 1)])).atoms[0]
        result *= Polynomial.atom(base, coefficient)
    return atoms.tidy(result)


def sine(region: Region, x: Polynomial, quarters: int = 0) -> Polynomial:
    """sin(x + quarters pi/2), by the sine or cosine of what is left of x after whole quarter turns."""
    turned = floor(2 * x.terms.get((("pi", 1),), 0))
    rest, quarters = x - region.atoms.constant("pi") * Fraction(turned, 2), quarters + turned
    side, function = -1 if quarters % 4 > 1 else 1, "cos" if quarters % 2 else "sin"
    if not rest:
        return Polynomial.of(side * (quarters % 2))
    if rest.in_order()[0][1] < 0 and (("pi", 1),) not in rest.terms:
        rest, side = -rest, side if quarters % 2 else -side
    return side * region.atoms.call(function, rest)


def _floor(region: Region, x: Polynomial) -> Polynomial:
    """Its whole terms move outside."""
    terms = (Polynomial([each]) for each in x.terms.items())
    whole = total(each for each in terms if region.is_whole(each))
    rest = x - whole
    if rest.rational is not None:
        return whole + floor(rest.rational)
    around = region.box.enclose(rest)
    if around.is_bounded and abs(around.low.adjusted()) < 40 and around.high < floor(around.low) + 1:
        return whole + floor(around.low)
    return whole + region.atoms.call("floor", rest)


def _require_whole(region: Region, x: Polynomial, role: str) -> None:
    if not region.is_whole(x):
        raise OutOfReach(f"{role}, {x}, is not evidently an integer")


def _factorial(region: Region, x: Polynomial) -> Polynomial:
    """In terms of n! for (n + 2)! and for (n - 1)!, so that they can cancel."""
    _require_whole(region, x, "the argument of a factorial")
    if not is_evident(region, x, ">="):
        sign(region, x)
        raise Rejected("it takes the factorial of a negative number")
    shift = int(x.terms.get((), 0))
    if x == shift and shift <= _MAX_UNROLLED:
        return Polynomial.of(factorial(shift))
    if x == shift or abs(shift) > _MAX_SHIFT:
        return region.atoms.call("factorial", x)
    steps = next(k for k in range(shift, -1, -1) if is_evident(region, x - k, ">=")) if shift > 0 else shift
    above = [x - k for k in range(steps)]
    below = [power(region, x + k + 1, -1) for k in range(-steps)]
    return region.atoms.product(region.atoms.call("factorial", x - steps), *above, *below)


def _binomial(region: Region, n: Polynomial, k: Polynomial) -> Polynomial:
    """n (n - 1) ... (n - k + 1) / k!, and 0 for k < 0."""
    atoms = region.atoms
    _require_whole(region, k, "the lower index of a binomial")
    is_count = region.is_whole(n) and is_evident(region, n, ">=")
    if is_evident(region, -k, ">") or (is_count and is_evident(region, k - n, ">")):
        return _ZERO
    for steps in (k.rational, (n - k).rational if is_count else None):
        if isinstance(steps, int) and steps <= _MAX_SHIFT:
            return atoms.product(Polynomial.of(Fraction(1, factorial(steps))), *(n - i for i in range(steps)))
    if is_count and is_evident(region, k, ">=") and is_evident(region, n - k, ">="):
        below = (power(region, _factorial(region, part), -1) for part in (k, n - k))
        return atoms.product(_factorial(region, n), *below)
    return atoms.call("binomial", n, k)


def _series(
    region: Region, word: str, index: str, first: Polynomial, last: Polynomial, body: Tree
) -> Polynomial:
    """A short one is written out. A product is the exponential of a sum, so its factors must be positive."""
    atoms = region.atoms
    count = 0 if is_evident(region, first - last, ">") else (last - first + 1).rational
    if isinstance(count, int) and count <= _MAX_UNROLLED:
        terms = [term(region, substituted(body, {index: atoms.tree(first + i)})) for i in range(count)]
        return total(terms) if word == "sum" else atoms.product(ONE, *terms)
    name, inside = with_index(region, first, last)
    try:
        value = term(inside, substituted(body if word == "sum" else ("ln", body), {index: name}))
    except Unknown as unknown:
        if name in atoms.variables(unknown.value):
            raise OutOfReach(f"within a {word}, {unknown}") from None
        raise
    series = atoms.sum(name, first, last, value)
    return series if word == "sum" else exp(region, series)


def with_index(region: Region, first: Polynomial, last: Polynomial) -> tuple[str, Region]:
    """A new integer variable between two integers, and the part of the region where it has values."""
    if not is_evident(region, last - first, ">="):
        region = region.supposing(Fact(last - first, ">="))
    name = unused("j", region.variables)
    return name, region.having(name, Variable(True, Bound(first, False), Bound(last, False)))
