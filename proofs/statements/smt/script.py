"""A question as an SMT-LIB script. Z3 reads that very text, so the saved file is what it answered."""

import re
from collections.abc import Iterable
from enum import Enum

from sigcodes.checkers.numbers.polynomials import Monomial, Polynomial, Rational
from sigcodes.proofs.statements.smt.atoms import Atoms
from sigcodes.proofs.statements.smt.formulas import Formula

Assertion = tuple[str, Formula]  # A comment that says what it is, and the formula.

_NAME = re.compile(r"\|[^|]*\|")
_SIGNS = {"==": "=", "!=": "distinct"}


class Logic(Enum):
    """The first two forget something, and so prove more with less effort, by a complete method."""

    QF_LIRA = "each product is an unknown of its own"
    QF_NRA = "integers are taken for reals"
    QF_NIRA = "nothing is forgotten"


def symbol(atom: str) -> str:
    """Quoted, and with a prime on any word that SMT-LIB might know, such as div."""
    return f"|{atom}'|" if len(atom) > 1 and atom.isidentifier() else f"|{atom}|"


class Script:
    def __init__(self, title: str, atoms: Atoms, assertions: Iterable[Assertion]) -> None:
        self._title, self._atoms = " ".join(title.split()), atoms
        self._is_whole: dict[str, bool] = {}
        self._products: dict[str, list[str]] = {}
        self._definitions: list[str] = []
        self._assertions: list[str] = []
        for comment, formula in assertions:
            if formula is not True:
                self._assertions += [f"; {' '.join(comment.split())}", f"(assert {self._formula(formula)})"]

    def text(self, logic: Logic) -> str:
        def sort(name: str) -> str:
            return "Int" if self._is_whole[name] and logic is not Logic.QF_NRA else "Real"

        def real(name: str) -> str:
            return f"(to_real {name})" if sort(name) == "Int" else name

        lines = [f"; {self._title}", f"(set-logic {logic.name})"]
        lines += [f"(declare-const {x} {sort(x)})" for x in sorted(self._is_whole.keys() - self._products)]
        for name, factors in sorted(self._products.items()):
            if logic is Logic.QF_LIRA:
                positive = " ".join(f"(> {real(factor)} 0.0)" for factor in factors)
                lines.append(f"(declare-const {name} {sort(name)})")
                lines.append(f"(assert (=> (and {positive}) (> {real(name)} 0.0)))")
            else:
                product = " ".join(factors if sort(name) == "Int" else map(real, factors))
                lines.append(f"(define-fun {name} () {sort(name)} (* {product}))")
        definitions = [f"(assert {definition})" for definition in sorted(set(self._definitions))]
        for line in ("; What the atoms mean.", *definitions, *self._assertions):
            lines.append(line if line.startswith(";") else _NAME.sub(lambda name: real(name[0]), line))
        return "\n".join([*lines, "(check-sat)", ""])

    def _formula(self, formula: Formula) -> str:
        if isinstance(formula, bool):
            return str(formula).lower()
        head, *parts = formula
        if isinstance(parts[0], Polynomial):
            return f"({_SIGNS.get(head, head)} {self._polynomial(parts[0])} 0.0)"
        return f"({head} {' '.join(map(self._formula, parts))})"

    def _polynomial(self, polynomial: Polynomial) -> str:
        return _joined("+", sorted(self._term(*term) for term in polynomial.in_order()), "0.0")

    def _term(self, powers: Monomial, coefficient: Rational, *more: str) -> str:
        factors = [*more]
        for atom, times in powers:
            factors += [self._atom(atom) if times > 0 else self._inverse(atom)] * abs(int(times))
        if len(factors) > 1:
            name = f"|{' * '.join(factor.strip('|') for factor in sorted(factors))}|"
            self._is_whole[name] = all(self._is_whole[factor] for factor in factors)
            self._products[name], factors = sorted(factors), [name]
        return _joined("*", factors if coefficient == 1 else [_number(coefficient), *factors], "1.0")

    def _atom(self, atom: str) -> str:
        name = symbol(atom)
        if name not in self._is_whole:
            self._is_whole[name] = self._atoms.known[atom].is_whole
            facts = self._atoms.facts.get(atom, ())
            written = [self._formula(fact) for fact in facts if fact is not True]
            self._definitions += written
        return name

    def _inverse(self, atom: str) -> str:
        name, (kind, arguments, *_) = f"|1/{atom}|", self._atoms.known[atom]
        if name not in self._is_whole:
            self._is_whole[name] = False
            x = arguments[0] if kind == "bracket" else Polynomial.atom(atom)
            divisor, one = self._polynomial(x), _joined("+", [self._term(*t, name) for t in x.in_order()], "")
            self._definitions.append(f"(=> (distinct {divisor} 0.0) (= {one} 1.0))")
            self._definitions += [f"(=> ({sign} {divisor} 0.0) ({sign} {name} 0.0))" for sign in "<>"]
        return name


def _number(x: Rational) -> str:
    size = f"{abs(x.numerator)}.0" if x.denominator == 1 else f"(/ {abs(x.numerator)}.0 {x.denominator}.0)"
    return size if x >= 0 else f"(- {size})"


def _joined(operator: str, parts: list[str], neutral: str) -> str:
    return f"({operator} {' '.join(parts)})" if len(parts) > 1 else parts[0] if parts else neutral
