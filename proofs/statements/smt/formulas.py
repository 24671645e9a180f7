"""What a solver is given: connectives over relations between a polynomial and 0."""

from typing import Any, NamedTuple

from sigcodes.checkers.numbers.polynomials import Polynomial, Rational
from sigcodes.proofs.statements.language.tree import RELATIONS

# True, False, (relation, p) for "p relation 0", or (connective, *formulas).
Formula = Any


class Truth(NamedTuple):
    """Either formula implies that the evaluator says the same. Where there is no value, neither is true."""

    holds: Formula
    fails: Formula


def compared(left: Polynomial | Rational, relation: str, right: Polynomial | Rational) -> Formula:
    difference = Polynomial.of(left) - right
    return (
        (relation, difference) if difference.rational is None else RELATIONS[relation](difference.rational, 0)
    )


def every(*formulas: Formula) -> Formula:
    return _joined("and", formulas, neutral=True)


def some(*formulas: Formula) -> Formula:
    return _joined("or", formulas, neutral=False)


def denied(formula: Formula) -> Formula:
    return not formula if isinstance(formula, bool) else ("not", formula)


def implies(premise: Formula, conclusion: Formula) -> Formula:
    if isinstance(premise, bool) or isinstance(conclusion, bool):
        return some(denied(premise), conclusion)
    return ("=>", premise, conclusion)


def _joined(word: str, formulas: tuple[Formula, ...], neutral: bool) -> Formula:
    if any(formula is (not neutral) for formula in formulas):
        return not neutral
    kept = list(dict.fromkeys(formula for formula in formulas if formula is not neutral))
    return (word, *kept) if len(kept) > 1 else kept[0] if kept else neutral
