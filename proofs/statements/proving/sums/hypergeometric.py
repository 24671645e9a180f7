"""Reads the checker's polynomials as sums of hypergeometric terms, and writes rational functions back."""

from collections.abc import Collection, Mapping
from fractions import Fraction
from typing import Any, NamedTuple

from sigcodes.checkers.numbers.polynomials import Monomial, OutOfReach, Polynomial, Rational, monomial
from sigcodes.checkers.operators.exponential import exp
from sigcodes.checkers.terms.atoms import Atoms
from sigcodes.checkers.terms.regions import Region
from sigcodes.checkers.terms.trees import Tree
from sigcodes.exact.reals.factoring import as_fmpq, as_fraction
from sigcodes.proofs.statements.proving.sums.quotients import GENERATORS, ONE, RING, ZERO, Quotient

# The factors of a term that are not rational, with their exponents. A polynomial x stands for x!, and has no
# constant term. A string is the name of an atom.
Kernel = frozenset[tuple[Polynomial | str, Rational]]

_RATIONAL: Kernel = frozenset()
_SPECIAL = ("factorial", "binomial", "exp", "alternating")
_MAX_SHIFT = 40
_MAX_DEGREE = 200  # Factoring a higher power takes long, and cannot be interrupted.


class Term(NamedTuple):
    multiple: Quotient
    example: Monomial  # The special atoms of one of the monomials that it came from.


class Generators:
    """Each generator of FLINT's ring stands for an atom, or for the root of it that `roots` gives."""

    def __init__(self, atoms: Atoms, roots: Mapping[str, int] | None = None) -> None:
        self._atoms, self._roots = atoms, dict(roots or {})

    def place(self, name: str) -> int:
        self._roots.setdefault(name, 1)
        if (place := list(self._roots).index(name)) >= GENERATORS:
            raise OutOfReach("a term has too many parameters")
        return place

    def read(self, x: Polynomial) -> Any:
        """It has no negative exponents."""
        terms = {}
        for powers, coefficient in x.terms.items():
            exponents = {self.place(name): int(times * self._roots[name]) for name, times in powers}
            if max(exponents.values(), default=0) > _MAX_DEGREE:
                raise OutOfReach("a term has too high a power of a parameter")
            terms[tuple(exponents.get(place, 0) for place in range(GENERATORS))] = as_fmpq(coefficient)
        return RING.from_dict(terms)

    def polynomial(self, x: Any) -> Polynomial:
        def powers(exponents: Any) -> Monomial:
            pairs = zip(self._roots.items(), exponents, strict=False)
            return monomial((name, Fraction(int(k), root)) for (name, root), k in pairs if k)

        return Polynomial((powers(exponents), as_fraction(c)) for exponents, c in x.terms())

    def tree(self, x: Quotient) -> Tree:
        """In factors, whose signs are easier to see."""
        if not x:
            return 0
        number, factors = x.factors()
        trees = [(self._atoms.tree(self.polynomial(each)), times) for each, times in factors]
        above = product_of([as_fraction(number), *(raised(tree, k) for tree, k in trees if k > 0)])
        below = product_of([raised(tree, -k) for tree, k in trees if k < 0])
        return above if below == 1 else ("/", above, below)


class Reader(Generators):
    """The `moving` variables may be shifted. Other atoms that do not depend on them are constants."""

    def __init__(self, region: Region, moving: Collection[str]) -> None:
        super().__init__(region.atoms)
        self._region, self._moving = region, set(moving)

    def terms(self, x: Polynomial) -> dict[Kernel, Term]:
        found: dict[Kernel, Term] = {}
        for powers, coefficient in x.in_order():
            self._atoms.spend(20 * len(powers))
            kernel, multiple, special = self.monomial(powers)
            before = found.get(kernel, Term(ZERO, special))
            found[kernel] = Term(before.multiple + multiple * Quotient(as_fmpq(coefficient)), before.example)
        return {kernel: term for kernel, term in found.items() if term.multiple}

    def rational(self, x: Polynomial) -> Quotient:
        terms = self.terms(x)
        if terms.keys() - {_RATIONAL}:
            raise OutOfReach(f"{x} is not a rational function")
        return terms[_RATIONAL].multiple if terms else ZERO

    def monomial(self, powers: Monomial) -> tuple[Kernel, Quotient, Monomial]:
        """Its kernel, the rational function beside that, and its atoms that have a part in the kernel."""
        kernel: dict[Polynomial | str, Rational] = {}
        multiple, special = ONE, []
        for name, times in powers:
            if isinstance(times, int) and (value := self._plain(name)) is not None:
                multiple *= value**times
                continue
            special.append((name, times))
            factorials = self._factorials(name) if isinstance(times, int) else []
            kernel |= {} if factorials else {name: times}
            for argument, side in factorials:
                shift = int(argument.terms.get((), 0))
                multiple *= self._rising(argument - shift, shift) ** int(side * times)
                kernel[argument - shift] = kernel.get(argument - shift, 0) + side * times
        return frozenset((base, k) for base, k in kernel.items() if base and k), multiple, tuple(special)

    def _plain(self, name: str) -> Quotient | None:
        atom = self._atoms.known[name]
        if atom.kind == "bracket" and (terms := self.terms(atom.arguments[0])).keys() == {_RATIONAL}:
            return terms[_RATIONAL].multiple
        is_generator = atom.kind == "variable" or not (atom.kind in _SPECIAL or atom.variables & self._moving)
        return Quotient(RING.gen(self.place(name))) if is_generator else None

    def _factorials(self, name: str) -> list[tuple[Polynomial, int]]:
        kind, arguments = self._atoms.known[name].kind, self._atoms.known[name].arguments
        if kind == "binomial" and self._region.is_whole(arguments[0]):
            return [(arguments[0], 1), (arguments[1], -1), (arguments[0] - arguments[1], -1)]
        return [(arguments[0], 1)] if kind == "factorial" else []

    def _rising(self, x: Polynomial, steps: int) -> Quotient:
        """(x + steps)!/x!"""
        if abs(steps) > _MAX_SHIFT:
            raise OutOfReach("two factorials are too far apart")
        result, start = ONE, self.rational(x)
        for k in range(min(steps, 0), max(steps, 0)):
            result *= start + Quotient(k + 1)
        return result if steps >= 0 else ONE / result

    def ratio(self, kernel: Kernel, name: str) -> Quotient:
        """The kernel's growth when the variable grows by 1. Raises `OutOfReach` unless it is rational."""
        result = ONE
        for base, times in sorted(kernel, key=str):
            if isinstance(base, Polynomial):
                if (steps := self._slope(base, name).rational) is None:
                    raise OutOfReach(f"{base} does not grow by a number with {name}")
                result *= self._rising(base, int(steps)) ** int(times)
            elif name in (atom := self._atoms.known[base]).variables:
                if atom.kind == "exp":
                    result *= self.rational(exp(self._region, times * self._slope(atom.arguments[0], name)))
                elif atom.kind == "alternating" and atom.arguments[0] == Polynomial.atom(name):
                    result = -result
                else:
                    raise OutOfReach(f"{base} is not hypergeometric in {name}")
        return result

    def _slope(self, x: Polynomial, name: str) -> Polynomial:
        slope = x.coefficient(name, 1)
        rest = x - slope * Polynomial.atom(name)
        if name in self._atoms.variables(slope, rest):
            raise OutOfReach(f"{x} is not linear in {name}")
        return slope


def raised(tree: Tree, times: Rational) -> Tree:
    return tree if times == 1 else ("^", tree, times)


def product_of(factors: list[Tree]) -> Tree:
    kept = [factor for factor in factors if factor != 1]
    return ("*", *kept) if len(kept) > 1 else kept[0] if kept else 1
