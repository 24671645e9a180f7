"""A form is a sum of rational multiples of monomials, and a monomial is a product of powers of atoms.

The atoms are whatever polynomial arithmetic cannot take apart, such as a parameter, n, ln(n + 1) or a
denominator. Each belongs to the level of the fastest-growing function that it involves.
"""

import math
from collections.abc import Hashable, Iterable, Iterator, Mapping
from dataclasses import dataclass
from enum import Enum
from fractions import Fraction
from functools import cached_property

from sigcodes.proofs.statements.language.tree import Tree, lowest_terms

Rational = int | Fraction

_MAX_PRODUCT = 20_000  # Pairs of terms in one multiplication.
_MAX_FOLDED_BITS = 20_000  # A longer power of a prime stays a power, and is not computed.


class Unresolved(Exception):
    """The method gives no answer. The message says where it got stuck."""


@dataclass(eq=False)
class Level:
    """One function of the scale. It tends to infinity, and outgrows every power of those of lower rank."""

    rank: Fraction | float
    tree: Tree | None = None  # Of n, ln(n), ln(ln(n)), and so on.
    logarithm: "Form | None" = None  # Any other is the exponential of this form, which has a lower rank.


CONSTANT = Level(-math.inf)


class FactorKind(Enum):
    NUMBER = "number"  # A real number such as pi, whose tree is the `detail`.
    SYMBOL = "symbol"  # Its `detail` is a `Symbol`.
    SCALE = "scale"  # The function of its level, raised to the argument, which is a constant monomial.
    BASE = "base"  # The argument itself: a prime or a positive sum, of which powers are taken.
    EXP = "exp"  # Of a bounded argument, like the next two. These values are the functions' names.
    SIN = "sin"
    COS = "cos"
    LN = "ln"
    GAMMA = "gamma"  # Of a positive constant.
    STIRLING = "Stirling"  # The error of Stirling's formula for ln Gamma, differentiated `detail` times.


WAVES = (FactorKind.SIN, FactorKind.COS)  # Each is the one before it, a quarter of a turn further on.


@dataclass(frozen=True)
class Symbol:
    """A quantity known only by its range. An end that is None is infinite."""

    tree: Tree
    low: "Form | None" = None
    high: "Form | None" = None
    is_open: tuple[bool, bool] = (False, False)
    is_whole: bool = False
    is_parameter: bool = False
    varies: bool = False  # With n, as a fractional part does. Its range is then closed and finite.


class Factor:
    """Only `Germs` makes these, once each. An atom's argument and range hold only earlier atoms."""

    def __init__(
        self, serial: int, kind: FactorKind, argument: "Form", detail: Hashable, level: Level
    ) -> None:
        self.serial, self.kind, self.argument, self.detail, self.level = serial, kind, argument, detail, level
        self.symbol = detail if isinstance(detail, Symbol) else None
        self.symbols: frozenset[Factor] = frozenset([self]) if self.symbol else argument.symbols

    def __hash__(self) -> int:
        return self.serial  # So that sets keep one order from run to run.

    @property
    def is_positive(self) -> bool:
        return self.kind in (FactorKind.SCALE, FactorKind.BASE, FactorKind.EXP, FactorKind.GAMMA)


Monomial = tuple[tuple[Factor, Rational], ...]  # In the order of the atoms' serial numbers.


class Form:
    """Equal forms are equal functions. Unequal ones may be too; see `factoring.is_zero`."""

    def __init__(self, terms: Iterable[tuple[Monomial, Rational]] = ()) -> None:
        total: dict[Monomial, Rational] = {}
        for monomial, coefficient in terms:
            total[monomial] = total.get(monomial, 0) + coefficient
        self.terms = {monomial: lowest_terms(value) for monomial, value in total.items() if value}

    @staticmethod
    def of(value: "Form | Factor | Rational") -> "Form":
        if isinstance(value, Factor):
            return Form([(((value, 1),), 1)])
        return value if isinstance(value, Form) else Form([((), value)])

    @staticmethod
    def term(powers: Mapping[Factor, Rational], coefficient: Rational = 1) -> "Form":
        return Form([_tidied(powers, coefficient)])

    @staticmethod
    def sum(forms: Iterable["Form"]) -> "Form":
        return Form(term for form in forms for term in form.terms.items())

    @cached_property
    def rational(self) -> Rational | None:
        return self.terms.get((), 0) if all(not monomial for monomial in self.terms) else None

    @cached_property
    def atoms(self) -> frozenset[Factor]:
        return frozenset(atom for monomial in self.terms for atom, _ in monomial)

    @cached_property
    def symbols(self) -> frozenset[Factor]:
        return frozenset().union(*(atom.symbols for atom in self.atoms))

    @cached_property
    def level(self) -> Level:
        return max((atom.level for atom in self.atoms), key=lambda level: level.rank, default=CONSTANT)

    @property
    def varies(self) -> bool:
        return any(atom.symbol and atom.symbol.varies for atom in self.symbols)

    @property
    def atom(self) -> Factor | None:
        """The atom, if the form is nothing more."""
        match list(self.terms.items()):
            case [(((atom, 1),), 1)]:
                return atom
        return None

    def summands(self) -> Iterator["Form"]:
        return (Form([term]) for term in self.terms.items())

    def by_powers_of(self, atom: Factor) -> dict[Rational, "Form"]:
        groups: dict[Rational, list[tuple[Monomial, Rational]]] = {}
        for monomial, coefficient in self.terms.items():
            rest = tuple(power for power in monomial if power[0] is not atom)
            groups.setdefault(dict(monomial).get(atom, 0), []).append((rest, coefficient))
        return {exponent: Form(terms) for exponent, terms in groups.items()}

    def __add__(self, other: "Form | Rational") -> "Form":
        return Form.sum((self, Form.of(other)))

    def __neg__(self) -> "Form":
        return self * -1

    def __sub__(self, other: "Form | Rational") -> "Form":
        return self + -other

    def __mul__(self, other: "Form | Rational") -> "Form":
        if not isinstance(other, Form):
            return Form((monomial, value * other) for monomial, value in self.terms.items())
        if len(self.terms) * len(other.terms) > _MAX_PRODUCT:
            raise Unresolved("the expansion has too many terms")
        return Form(
            _product(left, right, a * b) for left, a in self.terms.items() for right, b in other.terms.items()
        )

    def __pow__(self, exponent: int) -> "Form":
        return math.prod([self] * exponent, start=ONE)

    def __bool__(self) -> bool:
        return bool(self.terms)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Form) and self.terms == other.terms

    @cached_property
    def _hash(self) -> int:
        return hash(frozenset(self.terms.items()))

    def __hash__(self) -> int:
        return self._hash


def _product(left: Monomial, right: Monomial, coefficient: Rational) -> tuple[Monomial, Rational]:
    if not left or not right:
        return left or right, coefficient
    powers = dict(left)
    for atom, exponent in right:
        powers[atom] = powers.get(atom, 0) + exponent
    return _tidied(powers, coefficient)


def _tidied(powers: Mapping[Factor, Rational], coefficient: Rational) -> tuple[Monomial, Rational]:
    """Whole powers of a prime move into the coefficient, so that sqrt(2)^2 is 2."""
    kept = []
    for atom, exponent in sorted(powers.items(), key=lambda power: power[0].serial):
        prime = atom.argument.rational if atom.kind is FactorKind.BASE else None
        if prime and max(exponent, -exponent) * prime.numerator.bit_length() <= _MAX_FOLDED_BITS:
            whole = math.floor(exponent)
            coefficient, exponent = coefficient * Fraction(prime) ** whole, exponent - whole
        if exponent:
            kept.append((atom, lowest_terms(exponent)))
    return tuple(kept), coefficient


ZERO, ONE = Form(), Form.of(1)
