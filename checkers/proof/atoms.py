"""Terms in normal form: polynomials in atoms such as x, ln(1 + x), exp(x), n! or the bracket (1 + x).

A polynomial is made for a region, and these things hold throughout that region:

  * every atom has a value;
  * a bracket and the argument of a logarithm are positive;
  * an atom with a negative exponent is not 0, and one with a fractional exponent is positive.

So a polynomial without opaque atoms is a smooth function there, and each rewriting here is an identity.
"""

from collections.abc import Callable
from fractions import Fraction
from math import floor, gcd, lcm
from typing import NamedTuple

from ..fields import Unreadable, require
from ..polynomials import Monomial, OutOfReach, Polynomial, Rational, monomial, simplest, total
from .trees import Tree

Factors = list[tuple[Polynomial, int]]
Factorer = Callable[[Polynomial], Factors | None]  # It is not trusted: its factors are multiplied out.

MAX_WORK = 50_000_000  # A unit is about one operation on two terms.
POSITIVE = ("bracket", "exp", "integer", "pi", "factorial")
OPAQUE = ("factorial", "binomial", "floor", "sum", "alternating")  # These have no derivative.
_OPENED_AT_ONCE, _OPENED_TO_COMPARE = 8, 40  # A higher power of a bracket stays as it is.
_MAX_BITS = 4000
ONE = Polynomial.of(1)


class Atom(NamedTuple):
    kind: str  # "variable", "ln", "sin", "cos", or one of those above. "alternating" is a power of -1.
    arguments: tuple[Polynomial, ...]  # Those of a sum are its first index, its last, and its term.
    variables: frozenset[str]
    tree: Tree


class Atoms:
    """The atoms of one proof, named by their text, and its allowance of work."""

    def __init__(self, factorer: Factorer, pulse: Callable[[], None] = lambda: None) -> None:
        self.known: dict[str, Atom] = {}
        self.work = 0
        self._factorer, self._pulse = factorer, pulse
        self._cores: dict[Polynomial, tuple[Polynomial, Polynomial]] = {}
        self._factors: dict[Polynomial, tuple[int, Factors]] = {}
        self._derivatives: dict[tuple[str, str], Polynomial] = {}

    def spend(self, steps: int) -> None:
        self.work += steps
        if self.work > MAX_WORK:
            raise Unreadable("the proof needs more work than the checker's limit")
        self._pulse()

    def variable(self, name: str) -> Polynomial:
        return self._named(name, Atom("variable", (), frozenset({name}), name))

    def constant(self, value: int | str) -> Polynomial:
        """pi, or an integer above 1 as the base of a root or the argument of a logarithm."""
        kind, tree = ("pi", ("pi",)) if value == "pi" else ("integer", value)
        return self._named(str(value), Atom(kind, (), frozenset(), tree))

    def call(self, kind: str, *arguments: Polynomial) -> Polynomial:
        name = f"{'' if kind == 'bracket' else kind}({', '.join(map(str, arguments))})"
        if name not in self.known:
            trees = tuple(map(self.tree, arguments))
            tree = {"bracket": trees[0], "alternating": ("^", -1, trees[0])}.get(kind, (kind, *trees))
            self.known[name] = Atom(kind, arguments, self.variables(*arguments), tree)
        return Polynomial.atom(name)

    def sum(self, index: str, first: Polynomial, last: Polynomial, term: Polynomial) -> Polynomial:
        parts = (first, last, term)
        free = self.variables(first, last) | (self.variables(term) - {index})
        atom = Atom("sum", parts, free, ("sum", index, *map(self.tree, parts)))
        return self._named(f"sum({term}, {index}={first}..{last})", atom)

    def _named(self, name: str, atom: Atom) -> Polynomial:
        self.known.setdefault(name, atom)
        return Polynomial.atom(name)

    def base(self, x: Polynomial) -> str:
        """The atom whose powers are those of a positive x."""
        is_atom = len(x.atoms) == 1 and x == Polynomial.atom(x.atoms[0])
        return (x if is_atom else self.call("bracket", x)).atoms[0]

    def variables(self, *parts: Polynomial) -> frozenset[str]:
        return frozenset().union(*(self.known[name].variables for x in parts for name in x.atoms))

    def tree(self, x: Polynomial) -> Tree:
        """A tree with the same value, and with no value where x has none."""
        terms = []
        for powers, coefficient in x.in_order():
            factors = [self.known[a].tree if k == 1 else ("^", self.known[a].tree, k) for a, k in powers]
            factors = factors if coefficient == 1 and factors else [coefficient, *factors]
            terms.append(factors[0] if len(factors) == 1 else ("*", *factors))
        return ("+", *terms) if len(terms) > 1 else terms[0] if terms else 0

    def product(self, *factors: Polynomial) -> Polynomial:
        result = factors[0]
        for factor in factors[1:]:
            self.spend(len(result.terms) * len(factor.terms))
            result = self.tidy(result * factor)
        return result

    def tidy(self, x: Polynomial, most: int = _OPENED_AT_ONCE) -> Polynomial:
        """Whole powers of integers and of -1 are worked out, and those of brackets multiplied out.

        The square of a cosine is written with the sine.
        """
        kinds = ("integer", "bracket", "alternating", "cos")
        loose = {name for name in x.atoms if self.known[name].kind in kinds}
        kept, opened = [], []
        for powers, coefficient in x.terms.items() if loose else ():
            wholes = ((a, *self._whole_part(self.known[a], k, most)) for a, k in powers if a in loose)
            if not (taken := [each for each in wholes if each[1]]):
                kept.append((powers, coefficient))
                continue
            part = Polynomial([(powers, coefficient)])
            for name, whole, value in taken:
                self.spend(len(part.terms) * len(value.terms))
                part = part.shifted(((name, -whole),)) * value
            opened.append(part)
        return Polynomial(kept) + self.tidy(total(opened), most) if opened else x

    def _whole_part(self, atom: Atom, times: Rational, most: int) -> tuple[int, Polynomial]:
        whole = floor(times)
        if atom.kind == "alternating":
            return whole - whole % 2, ONE
        if atom.kind == "cos" and 2 <= times == whole <= most:
            return whole - whole % 2, (1 - self.call("sin", *atom.arguments) ** 2) ** (whole // 2)
        if atom.kind == "integer" and abs(whole) * atom.tree.bit_length() <= _MAX_BITS:
            return whole, Polynomial.of(Fraction(atom.tree) ** whole)
        if atom.kind == "bracket" and 0 < whole <= most and (whole == times or most > _OPENED_AT_ONCE):
            return whole, atom.arguments[0] ** whole
        return 0, ONE

    def core(self, x: Polynomial) -> tuple[Polynomial, Polynomial]:
        """x as one term times a core, which has whole coefficients and no common factor or denominator."""
        if x not in self._cores:
            outside: Monomial = ()
            rest, before = x, None
            while rest != before:
                self.spend(4 * len(rest.terms))
                before, common = rest, rest.common_monomial()
                outside = monomial([*outside, *common])
                rest = self.tidy(rest.shifted(common, -1), _OPENED_TO_COMPARE)
            scale = _content(rest)
            self._cores[x] = Polynomial([(outside, scale)]), rest * (1 / scale)
        return self._cores[x]

    def is_zero(self, x: Polynomial) -> bool:
        return not x or (len(x.terms) > 1 and not self.core(x)[1])

    def factors(self, x: Polynomial) -> tuple[Polynomial, Factors]:
        """x as one term times powers of sums."""
        outside, core = self.core(x)
        if len(core.terms) < 2:
            return outside * core, []
        if core not in self._factors:
            self._factors[core] = self._checked(core, self._factorer(core) or [(core, 1)])
        side, factors = self._factors[core]
        return side * outside, factors

    def _checked(self, core: Polynomial, factors: Factors) -> tuple[int, Factors]:
        roots = {name for powers in core.terms for name, times in powers if times.denominator != 1}
        names, product = core.atoms, ONE
        for factor, times in factors:
            powers = [power for each in factor.terms for power in each]
            fit = all(a in names and k > 0 and (k.denominator == 1 or a in roots) for a, k in powers)
            require(fit and len(factor.terms) > 1 and times > 0, f"a factor of {core} is malformed")
            self.spend(len(product.terms) * len(factor.terms) * times)
            product *= factor**times
        require(product in (core, -core), f"the factors of {core} have another product")
        return 1 if product == core else -1, factors

    def derivative(self, x: Polynomial, name: str) -> Polynomial:
        parts = []
        for powers, coefficient in x.terms.items():
            for atom, times in powers:
                if name in self.known[atom].variables:
                    inner = self._derivative_of_atom(atom, name)
                    self.spend(2 * len(inner.terms))
                    parts.append(Polynomial([(monomial([*powers, (atom, -1)]), coefficient * times)]) * inner)
        return self.tidy(total(parts))

    def _derivative_of_atom(self, atom: str, name: str) -> Polynomial:
        if (atom, name) not in self._derivatives:
            kind, arguments, _, _ = self.known[atom]
            if kind in OPAQUE:
                raise OutOfReach(f"{atom} has no derivative")
            slope = self.derivative(arguments[0], name) if arguments else ONE
            if kind == "ln":
                slope *= Polynomial.atom(self.base(arguments[0]), -1)
            if kind in ("sin", "cos"):
                slope *= self.call("cos", *arguments) if kind == "sin" else -self.call("sin", *arguments)
            self._derivatives[atom, name] = slope * Polynomial.atom(atom) if kind == "exp" else slope
        return self._derivatives[atom, name]

    def coefficients(self, x: Polynomial, name: str) -> list[Polynomial]:
        """Of name^0, name^1, ..., for an x with no negative power of it. Roots of it stay in them."""
        degree = floor(x.exponents(name)[-1]) if x else 0
        self.spend(degree + len(x.terms))
        found: list[list[tuple[Monomial, Rational]]] = [[] for _ in range(degree + 1)]
        for powers, coefficient in x.terms.items():
            whole = floor(dict(powers).get(name, 0))
            if whole < 0:
                raise OutOfReach(f"{x} is no polynomial in {name}")
            found[whole].append((monomial([*powers, (name, -whole)]), coefficient))
        return list(map(Polynomial, found))


def _content(x: Polynomial) -> Fraction:
    """Dividing by it leaves whole coefficients with no common divisor, of which the first is positive."""
    if not x:
        return Fraction(1)
    sizes = x.terms.values()
    size = Fraction(gcd(*(c.numerator for c in sizes)), lcm(*(c.denominator for c in sizes)))
    return size if x.in_order()[0][1] > 0 else -size


def number(x: Polynomial | Rational) -> Polynomial | Rational:
    """A rational number as itself, which is faster to work with."""
    if isinstance(x, Polynomial):
        return x if x.rational is None else x.rational
    return simplest(x)
