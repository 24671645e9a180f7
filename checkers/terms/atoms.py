"""Terms in normal form: polynomials in atoms such as x, ln(1 + x), exp(x), n! or the bracket (1 + x).

A polynomial is made for a region, and these things hold throughout that region:

  * every atom has a value;
  * a bracket and the argument of a logarithm are positive;
  * an atom with a negative exponent is not 0, and one with a fractional exponent is positive.

So a polynomial whose atoms have slopes is a smooth function there, and each rewriting here is an identity.
"""

from collections.abc import Callable
from fractions import Fraction
from math import floor, gcd, lcm
from typing import NamedTuple

from ..fields import Unreadable, require
from ..numbers.polynomials import Monomial, OutOfReach, Polynomial, Rational, monomial, simplest, total
from .laws import Operator, table
from .trees import Bind, Range, Tree

Factors = list[tuple[Polynomial, int]]
Factorer = Callable[
    ["Atoms", Polynomial], Factors | None
]  # It is not trusted: its factors are multiplied out.

MAX_WORK = 50_000_000  # A unit is about one operation on two terms.
OPENED_AT_ONCE, _OPENED_TO_COMPARE = 8, 40  # A higher power of a bracket stays as it is.
ONE = Polynomial.of(1)
_VARIABLE = Operator("variable", None)


class Atom(NamedTuple):
    operator: Operator
    arguments: tuple[Polynomial, ...]  # Those of a binder are the ends of its range, and then its body.
    variables: frozenset[str]
    tree: Tree

    @property
    def kind(self) -> str:
        return self.operator.name


class Atoms:
    """The atoms of one proof, by their keys, and its allowance of work."""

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
        if name not in self.known:
            self.known[name] = Atom(_VARIABLE, (), frozenset({name}), name)
        return Polynomial.atom(name)

    def call(self, kind: str, *arguments: Polynomial) -> Polynomial:
        """The caller answers for its having a value."""
        operator = table()[kind]
        name = operator.key.format(name=kind, arguments=", ".join(x.key for x in arguments))
        if name not in self.known:
            trees = tuple(map(self.tree, arguments))
            tree = operator.tree(*trees) if operator.tree else (kind, *trees)
            self.known[name] = Atom(operator, arguments, self.variables(*arguments), tree)
        return Polynomial.atom(name)

    def bind(
        self, binder: str, index: str, kind: str, low: Polynomial, high: Polynomial, body: Polynomial
    ) -> Polynomial:
        """Each binder that makes atoms has one kind of range for them."""
        name = f"{binder}({body.key}, {index}={low.key}..{high.key})"
        if name not in self.known:
            free = self.variables(low, high) | (self.variables(body) - {index})
            tree = Bind(binder, index, Range(kind, self.tree(low), self.tree(high)), self.tree(body))
            self.known[name] = Atom(table()[binder], (low, high, body), free, tree)
        return Polynomial.atom(name)

    def base(self, x: Polynomial) -> str:
        """The atom whose powers are those of a positive x."""
        return x.lone_atom or self.call("bracket", x).atoms[0]

    def variables(self, *parts: Polynomial) -> frozenset[str]:
        return frozenset().union(*(self.known[name].variables for x in parts for name in x.atoms))

    def tree(self, x: Polynomial) -> Tree:
        """A tree with the same value, and with no value where x has none."""
        terms: list[Tree] = []
        for powers, coefficient in x.in_order():
            factors: list[Tree] = [
                self.known[a].tree if k == 1 else ("^", self.known[a].tree, k) for a, k in powers
            ]
            factors = factors if coefficient == 1 and factors else [coefficient, *factors]
            terms.append(factors[0] if len(factors) == 1 else ("*", *factors))
        return ("+", *terms) if len(terms) > 1 else terms[0] if terms else 0

    def product(self, *factors: Polynomial) -> Polynomial:
        result = factors[0]
        for factor in factors[1:]:
            self.spend(len(result.terms) * len(factor.terms))
            result = self.tidy(result * factor)
        return result

    def tidy(self, x: Polynomial, most: int = OPENED_AT_ONCE) -> Polynomial:
        """Works out those whole powers of atoms that their operators have a law for."""
        loose = {name for name in x.atoms if self.known[name].operator.whole_power}
        kept, opened = [], []
        for powers, coefficient in x.terms.items() if loose else ():
            wholes = ((a, self._whole_power(self.known[a], k, most)) for a, k in powers if a in loose)
            if not (taken := [(a, *each) for a, each in wholes if each and each[0]]):
                kept.append((powers, coefficient))
                continue
            part = Polynomial([(powers, coefficient)])
            for name, whole, value in taken:
                self.spend(len(part.terms) * len(value.terms))
                part = part.shifted(((name, -whole),)) * value
            opened.append(part)
        return Polynomial(kept) + self.tidy(total(opened), most) if opened else x

    def _whole_power(self, atom: Atom, times: Rational, most: int) -> tuple[int, Polynomial] | None:
        law = atom.operator.whole_power
        return law(self, atom.arguments[0], times, most) if law else None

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
            self._cores[x] = Polynomial([(outside, scale)]), rest * simplest(1 / scale)
        return self._cores[x]

    def is_zero(self, x: Polynomial) -> bool:
        return not x or (len(x.terms) > 1 and not self.core(x)[1])

    def factors(self, x: Polynomial) -> tuple[Polynomial, Factors]:
        """x as one term times powers of sums."""
        outside, core = self.core(x)
        if len(core.terms) < 2:
            return outside * core, []
        if core not in self._factors:
            self._factors[core] = self._checked(core, self._factorer(self, core) or [(core, 1)])
        side, factors = self._factors[core]
        return side * outside, factors

    def all_factors(self, x: Polynomial) -> tuple[Rational, list[tuple[Polynomial, Rational]]]:
        """x as a number times powers of atoms and of sums."""
        outside, sums = self.factors(x)
        powers, number = next(iter(outside.terms.items()), ((), 0))
        return number, [*((Polynomial.atom(name), times) for name, times in powers), *sums]

    def _checked(self, core: Polynomial, factors: Factors) -> tuple[int, Factors]:
        roots = {name for powers in core.terms for name, times in powers if times.denominator != 1}
        for factor, _ in factors:
            powers = [power for each in factor.terms for power in each]
            fit = all(a in core.atoms and k > 0 and (k.denominator == 1 or a in roots) for a, k in powers)
            require(fit, "a factor is malformed")
        product = self.multiplied_out(factors)
        require(product in (core, -core), "the factors have another product")
        return 1 if product == core else -1, factors

    def multiplied_out(self, factors: Factors) -> Polynomial:
        product = ONE
        for factor, times in factors:
            require(len(factor.terms) > 1 and times > 0, "a factor is malformed")
            self.spend(len(product.terms) * len(factor.terms) * times)
            product *= factor**times
        return product

    def cancelled(self, x: Polynomial) -> Polynomial:
        """Without the factors that it shares with its denominator."""
        outside, sums = self.factors(x)
        brackets = {self.known[a].arguments[0]: a for a in outside.atoms if self.known[a].kind == "bracket"}
        for each, times in sums:
            side = next((side for side in (1, -1) if side * each in brackets), 0)
            outside *= (side * Polynomial.atom(brackets[side * each]) if side else each) ** times
        return self.tidy(outside)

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
            self._derivatives[atom, name] = ONE if atom == name else self._by_law(self.known[atom], name)
        return self._derivatives[atom, name]

    def _by_law(self, atom: Atom, name: str) -> Polynomial:
        operator, (inner, *others) = atom.operator, atom.arguments
        if operator.derivative:
            return operator.derivative(self, atom, name)
        slope = operator.law(None if name in self.variables(*others) else operator.slope, "the derivative")
        return self.derivative(inner, name) * slope(self, *atom.arguments)

    def coefficients(self, x: Polynomial, name: str) -> list[Polynomial]:
        """Of name^0, name^1, ..., for an x with no negative power of it. Roots of it stay in them."""
        degree = floor(x.exponents(name)[-1]) if x else 0
        self.spend(degree + len(x.terms))
        found: list[list[tuple[Monomial, Rational]]] = [[] for _ in range(degree + 1)]
        for powers, coefficient in x.terms.items():
            whole = floor(dict(powers).get(name, 0))
            if whole < 0:
                raise OutOfReach(f"it is no polynomial in {name}")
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
