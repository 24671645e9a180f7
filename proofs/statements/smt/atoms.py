"""The unknowns of a lowered statement: variables, and whatever Z3 has no theory for, such as ln(n) or a sum.

Every fact must be true at every point, or Z3 would never see that point. The algebra that makes the facts is
right only where their terms have values: at a pole, x * (1/x) is not 1. So a fact is only ever stated through
`given`, which makes it say nothing unless all its atoms have values, and none of its divisors is 0. Giving
each atom its real value, or any value where it has none, then satisfies them all, and what follows from them
is true. A model of them need not be real, and is trusted only after exact evaluation.
"""

from collections.abc import Iterable
from fractions import Fraction
from math import prod
from typing import NamedTuple

from sigcodes.checkers.numbers.polynomials import Polynomial, Rational, monomial, total
from sigcodes.proofs.statements.algebra.factoring import factored
from sigcodes.proofs.statements.smt.formulas import Formula, compared, every, implies


class Unknown(NamedTuple):
    kind: str  # "variable", "bracket" for a sum that is divided by, or an operation of the tree.
    arguments: tuple[Polynomial, ...]
    is_whole: bool
    needs: tuple[Formula, ...] = ()  # Where these hold, it has a value, and so has all that is inside it.


class Atoms:
    """The same function of the same arguments is the same atom, named by its text."""

    def __init__(self) -> None:
        self.known: dict[str, Unknown] = {}
        self.facts: dict[str, list[Formula]] = {}  # A script states those of the atoms that it has.

    def variable(self, name: str, is_whole: bool) -> Polynomial:
        self.known.setdefault(name, Unknown("variable", (), is_whole))
        return Polynomial.atom(name)

    def call(
        self, kind: str, *arguments: Polynomial, is_whole: bool = False, needs: Formula = True
    ) -> tuple[Polynomial, bool]:
        """The atom, and whether it is new, in which case the caller says what is known of it."""
        name = f"{'' if kind == 'bracket' else kind}({', '.join(map(str, arguments))})"
        is_new = name not in self.known
        if is_new:
            self.known[name] = Unknown(kind, arguments, is_whole, (*self._needs(arguments), needs))
        return Polynomial.atom(name), is_new

    def tell(self, atom: Polynomial, *facts: Formula) -> None:
        self.facts.setdefault(atom.atoms[0], []).append(self.given([atom], *facts))

    def given(self, terms: Iterable[Polynomial], *facts: Formula) -> Formula:
        """The facts, wherever the terms from which they were worked out have values."""
        return implies(every(*self._needs(terms)), every(*facts))

    def _needs(self, terms: Iterable[Polynomial]) -> list[Formula]:
        needs: list[Formula] = []
        for name, times in sorted({power for x in terms for powers in x.terms for power in powers}):
            atom = self.known[name]
            needs += atom.needs
            if times < 0 and atom.kind != "exp":
                divisor = atom.arguments[0] if atom.kind == "bracket" else Polynomial.atom(name)
                needs.append(compared(divisor, "!=", 0))
        return list(dict.fromkeys(needs))

    def family(self, kind: str) -> list[tuple[tuple[Polynomial, ...], Polynomial]]:
        return [(x.arguments, Polynomial.atom(name)) for name, x in self.known.items() if x.kind == kind]

    def is_whole(self, x: Polynomial) -> bool:
        return all(
            c.denominator == 1 and all(times > 0 and self.known[name].is_whole for name, times in powers)
            for powers, c in x.terms.items()
        )

    def floor(self, x: Polynomial) -> Polynomial:
        if x.rational is not None:
            return Polynomial.of(x.rational // 1)
        if self.is_whole(x):
            return x
        value, is_new = self.call("floor", x, is_whole=True)
        if is_new:
            top, bottom = self.fraction(x)
            for sign in (1, -1):
                rest = sign * (top - bottom * value)
                between = every(compared(rest, ">=", 0), compared(rest, "<", sign * bottom))
                self.tell(value, implies(compared(sign * bottom, ">", 0), between))
        return value

    def fraction(self, x: Polynomial) -> tuple[Polynomial, Polynomial]:
        """x as a quotient of two polynomials with no negative powers."""
        below = monomial((name, -times) for name, times in x.common_monomial() if times < 0)
        return self._opened(x.shifted(below)), self._opened(Polynomial([(below, 1)]))

    def inverse(self, x: Polynomial) -> Polynomial:
        """Right wherever x is not 0."""
        if not x:
            return x
        constant, factors = self.factors(x)
        result = Polynomial.of(1 / Fraction(constant))
        for factor, times in factors:
            if times < 0:
                result *= factor**-times
            else:
                atom = factor if len(factor.terms) == 1 else self.call("bracket", factor)[0]
                result *= Polynomial.atom(atom.atoms[0], -times)
        return result

    def factors(self, x: Polynomial) -> tuple[Rational, list[tuple[Polynomial, int]]]:
        """A nonzero x as a rational number times powers of atoms and of irreducible polynomials in atoms."""
        common = x.common_monomial()
        constant, factors = factored(self._opened(x.shifted(common, -1)))
        return constant, [*factors, *((self._opened(Polynomial.atom(a)), int(times)) for a, times in common)]

    def _opened(self, x: Polynomial) -> Polynomial:
        """With positive powers of brackets multiplied out."""

        def factor(name: str, times: Rational) -> Polynomial:
            is_opened = self.known[name].kind == "bracket" and times > 0
            return self.known[name].arguments[0] ** int(times) if is_opened else Polynomial.atom(name, times)

        return total(product([factor(*power) for power in powers], c) for powers, c in x.terms.items())


def product(factors: Iterable[Polynomial], constant: Rational = 1) -> Polynomial:
    return prod(factors, start=Polynomial.of(constant))
