"""Identities between formulas, such as a derivative, which SymPy decides."""

from dataclasses import dataclass
from typing import Any

import sympy

from sigcodes.proofs.statements.claims.claim import Claim
from sigcodes.proofs.statements.claims.evidence import Evidence, Method, Verdict
from sigcodes.proofs.statements.claims.worded import Worded, meaning_of
from sigcodes.proofs.statements.language.symbolic import Expression, text_of
from sigcodes.proofs.statements.proving.goal import Trust

Powers = list[tuple[Expression, Expression]]  # A product, as its bases and exponents.


@dataclass(frozen=True)
class _Derivative:
    x: Expression
    of: Powers
    equals: Powers

    @property
    def text(self) -> str:
        return f"d/d{self.x} of {_written(self.of)} is {_written(self.equals)}"


def derivative(claim_id: str, x: Expression, of: Powers, equals: Powers, **fields: Any) -> Claim:
    """The claim that one product of powers is the derivative of another, wherever its bases are positive."""
    return Claim(claim_id, says=Worded.of(_Derivative(x, of, equals)), arguments=[_differentiate], **fields)


def _differentiate(claim: Claim, _: tuple[Evidence, ...]) -> Evidence | None:
    if claim.formal or not isinstance(said := meaning_of(claim.says), _Derivative):
        return None
    function = sympy.Mul(*(base**exponent for base, exponent in said.of))
    exponents = dict(said.equals)
    for base, exponent in said.of:
        exponents[base] = exponents.get(base, 0) - exponent
    quotient = sympy.Mul(*(base ** sympy.expand(exponent) for base, exponent in exponents.items()))
    logarithmic = sympy.diff(sympy.expand_log(sympy.log(function), force=True), said.x)
    if sympy.cancel(sympy.together(logarithmic - quotient)) != 0:
        return Evidence(Method.PROOF, None, "SymPy does not find the two sides equal.")
    summary = "SymPy differentiates it. Divided by the function, both sides are the same rational function."
    return Evidence(Method.PROOF, Verdict.PROVED, summary, trust=(Trust.COMPUTER_ALGEBRA,))


def _written(powers: Powers) -> str:
    return " * ".join(f"({text_of(base)})" + f"^({text_of(power)})" * (power != 1) for base, power in powers)
