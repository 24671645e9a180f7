"""Finds the total of a term over a range: an antiderivative or a telescoping sum, and classical terms.

Candidates are made of the term's own factors, and a linear system picks among them, as in the method of Risch
and Norman. The checker only differentiates what is found, or takes its differences.
"""

from collections.abc import Iterator
from contextlib import suppress
from fractions import Fraction
from math import floor
from typing import Any

from sigcodes.checkers.numbers.polynomials import Monomial, Polynomial, monomial
from sigcodes.checkers.operators.classical import CLASSICAL
from sigcodes.checkers.operators.totals import Known, known
from sigcodes.checkers.terms.binding import interior
from sigcodes.checkers.terms.goals import goals
from sigcodes.checkers.terms.hints import Hints
from sigcodes.checkers.terms.normal import term
from sigcodes.checkers.terms.regions import Region
from sigcodes.checkers.terms.trees import Bind, Tree, stored, substituted
from sigcodes.proofs.statements.proving.analysis.plans import OBSTACLES, Step, grouped, step
from sigcodes.proofs.statements.proving.analysis.probes import Probes
from sigcodes.proofs.statements.proving.binders.fitting import fitted
from sigcodes.proofs.statements.proving.binders.waiting import LENGTH, normal
from sigcodes.proofs.statements.proving.sums.hypergeometric import product_of

Record = dict[str, Any]  # As the rule `total` takes it: `partial`, and perhaps `classical`.

_MAX_CANDIDATES, _MAX_KERNELS, _MAX_DEGREE = 120, 16, 12
_SHIFTS = range(4)  # Of the denominators of a series.
_OFFSETS = (0, -1, Fraction(-1, 2))  # The integral over [k, k + 1], over [k - 1, k], or around k.
_COUNTS = ("factorial", "gamma", "binomial")
_HALF = Fraction(1, 2)


class Totals:
    """For terms in `name`, over the range of one series or integral."""

    def __init__(
        self, region: Region, bind: Bind, probes: Probes, inside: tuple[str, Region] | None = None
    ) -> None:
        self.region, self.bind, self.probes, self.atoms = region, bind, probes, region.atoms
        self.name, self.inside = inside or interior(region, bind)
        self.is_series = bind.binder == "sum"

    def at(self, x: Polynomial, place: Tree) -> Tree:
        return substituted(self.atoms.tree(x), {self.name: place})

    def moves(self, atom: str, _: object = None) -> bool:
        return self.name in self.atoms.known[atom].variables

    def known(self, record: Record) -> Known:
        hints = Hints({"index": self.name, "length": LENGTH}, self.region, [])
        return known(self.region, self.bind, stored(record), hints)

    def step(self, **hints: object) -> Step:
        return step("total", index=self.name, length=LENGTH, **hints)

    def exact(self, x: Polynomial) -> Record | None:
        """Without classical terms, if that can be done."""
        if (partial := self.antiderivative(x, self.is_series)) is not None:
            return {"partial": partial}
        listed = list(self._classical(x))
        if not listed:
            return None
        pairs = self._columns(x + sum((body for _, body in listed), Polynomial()), self.is_series)
        found = fitted(self.atoms, self.name, x, [*(body for _, body in listed), *(y for _, y in pairs)])
        if not found:
            return None
        used = [record | {"times": c} for (record, _), c in zip(listed, found, strict=False) if c]
        return {"partial": self._combined(found[len(listed) :], pairs), "classical": used}

    def antiderivative(self, x: Polynomial, by_steps: bool = False) -> Tree | None:
        pairs = self._columns(x, by_steps)
        found = fitted(self.atoms, self.name, x, [column for _, column in pairs]) if pairs else None
        return self._combined(found, pairs) if found else None if x else 0

    def near_sums(self, x: Polynomial) -> list[Tree]:
        """Integrals whose differences are near the terms of a sum, the last by trapezia."""
        if not (integral := self.antiderivative(x)):
            return []
        shifted = [substituted(integral, {self.name: ("+", self.name, each)}) for each in _OFFSETS]
        return [*shifted, ("-", integral, ("/", self.atoms.tree(x), 2))]

    def _combined(self, times: list[Tree], pairs: list[tuple[Polynomial, Polynomial]]) -> Tree:
        parts = [product_of([c, self.atoms.tree(x)]) for c, (x, _) in zip(times, pairs, strict=True) if c]
        return ("+", *parts) if len(parts) > 1 else parts[0] if parts else 0

    def _columns(self, x: Polynomial, by_steps: bool) -> list[tuple[Polynomial, Polynomial]]:
        """Each candidate, with its differences or its derivative."""
        found = []
        for each in list(dict.fromkeys(self._candidates(x, by_steps)))[:_MAX_CANDIDATES]:
            with suppress(*OBSTACLES):
                following = term(self.inside, self.at(each, ("+", self.name, 1))) if by_steps else None
                slope = self.atoms.derivative(each, self.name) if following is None else following - each
                found += [(each, slope)] if slope else []
        return found

    def _parted(self, powers: Monomial) -> tuple[Monomial, Monomial]:
        """Its kernel, and the whole powers of the variable and of brackets beside that."""
        plain = [(a, floor(k)) for a, k in powers if self.atoms.known[a].kind in ("variable", "bracket")]
        return monomial([*powers, *((a, -k) for a, k in plain)]), monomial(plain)

    def _candidates(self, x: Polynomial, by_steps: bool) -> Iterator[Polynomial]:
        pairs = [self._parted(powers) for powers in grouped(x, self.moves)]
        poles: dict[str, int] = {}
        for atom, times in (power for _, plain in pairs for power in plain if power[1] < 0):
            poles[atom] = min(max(poles.get(atom, 0), int(-times)), _MAX_DEGREE)
        degree = max([0, *(dict(plain).get(self.name, 0) for _, plain in pairs)])
        inner = (x for kernel, _ in pairs for a, _ in kernel for x in self.atoms.known[a].arguments[:1])
        degree += max([1, *(k for x in inner for k in x.exponents(self.name))])
        multiples = [Polynomial.atom(self.name, k) for k in range(min(int(degree), _MAX_DEGREE) + 1)]
        for atom, most in poles.items():
            shifts = _SHIFTS if by_steps else [0]
            places = (self.at(Polynomial.atom(atom), ("+", self.name, s)) for s in shifts)
            inverses = (normal(self.inside, ("^", each, -k - 1)) for each in places for k in range(most))
            multiples += filter(None, inverses)
        kernels = [kernel for kernel, _ in pairs]
        for kernel in self._related(kernels, [] if by_steps else list(poles), by_steps):
            yield from (self.atoms.tidy(each.shifted(kernel)) for each in multiples)

    def _related(self, kernels: list[Monomial], poles: list[str], by_steps: bool) -> list[Monomial]:
        """With what their derivatives hold, with logarithms of the denominators, and with Gaussian tails."""
        seeds = [Polynomial([(kernel, 1)]) for kernel in kernels]
        for seed in list(seeds):
            if all(self.atoms.known[atom].kind == "ln" for atom in seed.atoms):
                logarithms = (normal(self.inside, ("ln", ("abs", self.atoms.known[a].tree))) for a in poles)
                seeds += [seed * each for each in logarithms if each]
                divisors = (self.atoms.known[a].tree for a in seed.atoms if seed.exponents(a) == [-1])
                seeds += filter(None, (normal(self.inside, ("ln", each)) for each in divisors))
            elif not by_steps:
                seeds += filter(None, [self._gaussian(seed)])
        found = list(dict.fromkeys(self._parted(x)[0] for seed in seeds for x in grouped(seed, self.moves)))
        for kernel in found:
            with suppress(*OBSTACLES):
                slope = self.atoms.derivative(Polynomial([(kernel, 1)]), self.name)
                for new in (self._parted(powers)[0] for powers in grouped(slope, self.moves)):
                    found += [new] if new not in found and len(found) < _MAX_KERNELS else []
        return found

    def _rate(self, powers: Monomial) -> Polynomial:
        """The derivative of its logarithm."""
        slope = self.atoms.derivative(Polynomial([(powers, 1)]), self.name)
        return self.atoms.tidy(slope.shifted(powers, -1))

    def _gaussian(self, kernel: Polynomial) -> Polynomial | None:
        with suppress(*OBSTACLES):
            rate = self.atoms.coefficients(self._rate(next(iter(kernel.terms))), self.name)
            if len(rate) == 2 and self.name not in self.atoms.variables(*rate):
                b, a = map(self.atoms.tree, rate)
                scale: Tree = ("^", ("/", a, -2), _HALF)
                return term(self.inside, ("erfc", ("*", scale, ("+", self.name, ("/", b, a)))))
        return None

    def _classical(self, x: Polynomial) -> Iterator[tuple[Record, Polynomial]]:
        guesses: list[tuple[Any, ...]] = []
        for powers in grouped(x, self.moves):
            for guessed in (self._power_series, self._zetas) if self.is_series else (self._euler,):
                with suppress(*OBSTACLES):
                    guesses.extend(guessed(powers))
        start = normal(self.region, ("ceil", self.bind.range.low or 0))
        for name, shift, *at in dict.fromkeys(guesses):
            formula = CLASSICAL[self.bind.binder][name][1]
            if self.is_series and start is not None and isinstance(start.rational, int):
                shift = max(shift, formula(self.name, *at).low - start.rational)
            condition, _, _, body, _ = formula(("+", self.name, shift), *at)
            with suppress(*OBSTACLES):
                if all(map(self.probes.is_plausible, goals(self.region, condition))):
                    yield {"name": name, "at": at, "shift": shift}, term(self.inside, body)

    def _power_series(self, powers: Monomial) -> Iterator[tuple[Any, ...]]:
        known, k = self.atoms.known, self.name
        geometric = Polynomial([(tuple(x for x in powers if known[x[0]].kind in ("exp", "alternating")), 1)])
        ratio = term(self.inside, ("/", self.at(geometric, ("+", k, 1)), self.atoms.tree(geometric)))
        if k in self.atoms.variables(ratio):
            return
        x = self.atoms.tree(ratio)
        root = self.atoms.tree(normal(self.region, ("^", x, _HALF)) or Polynomial())
        counts = [known[atom].arguments[0] for atom, _ in powers if known[atom].kind in _COUNTS]
        if not counts:
            yield from (("logarithmic", 0, x), ("Leibniz", 0) if x == -1 else ("odd logarithmic", 0, root))
        elif any(each.coefficient(k, 1) == 2 for each in counts):
            yield from ((f"{parity} exponential", 0, root) for parity in ("even", "odd"))
            yield "central binomial", 0, x
        else:
            yield "exponential", 0, x
            others = (each - Polynomial.atom(k) for each in counts)
            yield from (("binomial", 0, x, self.atoms.tree(each + 1)) for each in others if each)

    def _zetas(self, powers: Monomial) -> Iterator[tuple[Any, ...]]:
        exponent = self.atoms.tidy(-self._rate(powers) * Polynomial.atom(self.name))
        if self.name not in self.atoms.variables(exponent):
            yield "zeta", 0, self.atoms.tree(exponent)
        for atom, times in powers:
            base = self.atoms.known[atom].arguments[0] if atom != self.name else Polynomial.atom(atom)
            slope, rest = base.coefficient(self.name, 1).rational, base.coefficient(self.name, 0).rational
            if slope in (1, 2) and isinstance(rest, int) and self.atoms.known[atom].kind != "exp":
                name = "zeta" if slope == 1 else "odd zeta"
                yield from ((name, rest // int(slope), -times - less) for less in range(floor(-times)))

    def _euler(self, powers: Monomial) -> Iterator[tuple[Any, ...]]:
        atoms, x = self.atoms, Polynomial.atom(self.name)
        rate = atoms.tidy(self._rate(powers) * x)
        if self.bind.range.high is None:
            parts = grouped(rate, self.moves)
            s = parts.pop((), Polynomial()) + 1
            for ((atom, m), *others), c in parts.items():
                if len(parts) == 1 and atom == self.name and not others:
                    yield "Gamma", 0, atoms.tree(s), atoms.tree(c * (-1 / Fraction(m))), m
        else:
            line = atoms.cancelled(atoms.product(rate, 1 - x))
            a, b = (term(self.region, self.at(line, end)) for end in (0, 1))
            yield "Beta", 0, atoms.tree(a + 1), atoms.tree(1 - b)
