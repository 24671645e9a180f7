"""Checks a proof about finite random variables, which is a list of multipliers for each way it could fail.

Conditional entropies and informations are never negative, and an entropy is at most the logarithm of the
alphabet's size (Cover and Thomas, Elements of Information Theory, chapter 2). Multiples of these basic
inequalities, and of the facts of a case, must add up to something absurd, such as 0 > 0.
"""

from fractions import Fraction
from typing import Any

from ..fields import Progress, field, fraction, items, only_fields, require
from .linear import Case, Cases, Fact, Form, Log, combined
from .quantities import Claim, Quantity

_GRAIN = 1024  # The logarithm of an integer is bounded to within its inverse.


def check(certificate: Any, progress: Progress) -> str:
    record = field(certificate, "claim")
    only_fields(record, "kind", "random", "variables", "domain", "statement")
    claim = Claim(record)
    cases, proofs = Cases(claim).all, items(field(certificate, "proof"), "the proof")
    require(len(cases) == len(proofs), f"{len(proofs)} cases are given where there are {len(cases)}")
    for case, proof in zip(cases, proofs, strict=True):
        progress("Adding up the inequalities", 0.0)
        _require_absurd(with_sizes(case), proof, claim.random)
    over = [
        f"finite random variables {', '.join(claim.random)}",
        *(f"{y} {x}" for x, y in claim.numbers.items()),
    ]
    return f"{claim.text} for all {', '.join(over)}" + f" with {'; '.join(claim.conditions)}" * bool(
        claim.domain
    )


def with_sizes(case: Case) -> Case:
    """Followed by what is known of each logarithm in it, in the order in which they first stand."""
    known: list[Form] = []
    one = Fraction(1)
    for log in dict.fromkeys(x for fact in case for x in fact.form if isinstance(x, Log)):
        if isinstance(log.of, Quantity):
            known.append({log: one, Quantity("H", log.of.first): -one})
        elif isinstance(log.of, int):
            above = Fraction((log.of**_GRAIN).bit_length(), _GRAIN)
            known += [{None: above, log: -one}, {log: one, None: one / _GRAIN - above}]
    return [*case, *(Fact(form, ">=") for form in known)]


def in_joint_entropies(form: Form) -> dict[Any, Fraction]:
    return combined(
        (sign, {part: coefficient})
        for x, coefficient in form.items()
        for sign, part in (x.in_joint_entropies() if isinstance(x, Quantity) else [(1, x)])
    )


def _require_absurd(facts: Case, proof: Any, random: list[str]) -> None:
    only_fields(proof, "facts", "basic")
    multipliers = [fraction(x, "a multiplier") for x in items(field(proof, "facts"), "the multipliers")]
    require(
        len(multipliers) == len(facts), f"a case has {len(facts)} facts, each of which needs a multiplier"
    )
    terms = list(zip(multipliers, facts, strict=True))
    for pair in items(field(proof, "basic"), "the basic inequalities"):
        require(isinstance(pair, list) and len(pair) == 2, "a basic inequality comes with its multiplier")
        quantity = Quantity.read(pair[1], random)
        require(quantity.word != "alphabet", "a basic inequality is about H or I")
        terms.append((fraction(pair[0], "a multiplier"), Fact({quantity: Fraction(1)}, ">=")))
    require(
        all(x >= 0 or fact.relation == "==" for x, fact in terms), "an inequality has a negative multiplier"
    )
    total = in_joint_entropies(combined((times, fact.form) for times, fact in terms))
    require(total.keys() <= {None}, "the multiples do not add up to the statement")
    is_strict = any(times > 0 and fact.relation == ">" for times, fact in terms)
    require(total[None] < 0 if total else is_strict, "the multiples add up to nothing that is absurd")
