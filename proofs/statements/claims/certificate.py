"""Turns a claim's counterexample into a certificate, which is kept only if the checker accepts it."""

from collections.abc import Callable
from dataclasses import replace
from typing import Any

from sigcodes.checkers import counterexample
from sigcodes.checkers.fields import Rejected, Unreadable
from sigcodes.checkers.numbers.reals import Unsettled
from sigcodes.checkers.verify import FORMAT, verify
from sigcodes.exact.code import Code, weight
from sigcodes.exact.messages import MessageSet
from sigcodes.exact.reals import TooLarge
from sigcodes.proofs.atomic import json_text
from sigcodes.proofs.codes.certificates import opening
from sigcodes.proofs.statements.claims.claim import Claim
from sigcodes.proofs.statements.claims.evidence import FALLEN, Evidence, Method
from sigcodes.proofs.statements.domains.ranges import Range, Sort
from sigcodes.proofs.statements.language.evaluation import evaluate
from sigcodes.proofs.statements.language.outcomes import Evaluation, Outcome
from sigcodes.proofs.statements.language.printing import as_text
from sigcodes.proofs.statements.language.stored import as_json
from sigcodes.proofs.statements.language.tree import BINDERS, SERIES, Tree, uses
from sigcodes.proofs.statements.operators.binders.binder import is_finite
from sigcodes.proofs.statements.operators.counting import asked_of_a_code
from sigcodes.proofs.statements.proving.goal import Trust
from sigcodes.proofs.statements.refuting.spreading import witnessed


class Inexpressible(Exception):
    """The checker cannot be asked about this witness. The message says why."""


def with_certificate(claim: Claim, evidence: tuple[Evidence, ...]) -> tuple[Evidence, ...]:
    """`evidence`, followed by the certificate of the witness that decides the claim, or why there is none."""
    deciding = next((x for verdict in FALLEN for x in evidence if x.supports is verdict and x.witness), None)
    if deciding is None or (witness := deciding.witness) is None:
        return evidence
    if claim.tree is not None:
        return certified(claim.id, evidence, deciding, lambda: _of_statement(claim, witness))
    # The checker cannot tell that a matrix is the one that the claim's Python code builds.
    return certified(claim.id, evidence, deciding, lambda: _of_matrix(witness), Trust.EVALUATION)


def certified(
    claim_id: str,
    evidence: tuple[Evidence, ...],
    deciding: Evidence,
    confirm: Callable[[], tuple[dict[str, Any], str]],
    *also_trusted: Trust,
) -> tuple[Evidence, ...]:
    """`confirm` gives a certificate that the checker has accepted, and a summary."""
    try:
        certificate, summary = confirm()
        text = json_text(certificate)
    except (Inexpressible, Unsettled, Unreadable, TooLarge, RecursionError) as obstacle:
        why = "the statement is nested too deeply" if isinstance(obstacle, RecursionError) else obstacle
        return (*evidence, Evidence(Method.CERTIFICATE, None, f"The witness has no certificate: {why}."))
    except Rejected as error:
        raise RuntimeError(
            f"{claim_id}: the checker rejects the witness. {deciding.summary} {error}"
        ) from error
    checked = (replace(x, trust=(Trust.CHECKER, *also_trusted)) if x is deciding else x for x in evidence)
    files = {f"certificates/{claim_id}.json": text}
    return (*checked, Evidence(Method.CERTIFICATE, None, summary, files=files))


def counterexample_certificate(claim: Claim, witness: Evaluation) -> dict[str, Any]:
    """Unchecked. Raises `Inexpressible`."""
    statement = witnessed(claim.formal, witness) if claim.formal else None
    if statement is None or statement.tree is None:
        raise Inexpressible("it is not a point of the claim's domain")
    tree = _for_the_checker(statement.tree)
    ranges, conditions = statement.domain.ranges, statement.domain.conditions()
    stated = {
        "kind": "counterexample",
        # A witness is always a fraction, and a fraction that refutes a statement about reals is one of them.
        "variables": {name: _type(x) for name, x in ranges.items()},
        "domain": [as_json(_for_the_checker(condition)) for condition in conditions],
        "statement": as_json(tree),
        "point": witness.point,
        "outcome": str(witness.outcome),
    }
    measured = {x[1] for x in uses(("and", tree, *conditions), "code_distance")}
    distances = {name: _distance_proof(witness.point[name]) for name in ranges if name in measured}
    return {"format": FORMAT, "claim": stated} | ({"distances": distances} if distances else {})


def _for_the_checker(tree: Tree) -> Tree:
    """It evaluates no binders but finite sums and products."""
    for part in uses(tree, *BINDERS):
        if not (part[0] in SERIES and is_finite(part[2])):
            raise Inexpressible(f"the checker does not evaluate {as_text(part)}")
    return tree


def _type(values: Range) -> str:
    if values.sort is Sort.TUPLE and not values.is_whole:
        return "vector"
    return str(Sort.RATIONAL if values.sort is Sort.REAL else values.sort)


def _of_statement(claim: Claim, witness: Evaluation) -> tuple[dict[str, Any], str]:
    certificate = counterexample_certificate(claim, witness)
    given = {name: witness.point[name] for name in claim.domain.ranges}
    if evaluate(claim.domain.admits, claim.domain.read(given)).outcome is Outcome.UNDEFINED:
        raise Inexpressible("the condition has no value there, so the point is not known to be in the domain")
    counterexample.check(certificate, lambda label, fraction: None)
    finding = "is false" if witness.outcome is Outcome.FAILS else "has no value"
    return certificate, f"The independent checker confirms, in fractions, that it {finding} at the witness."


def _of_matrix(witness: Evaluation) -> tuple[dict[str, Any], str]:
    if not {"matrix", "z", "errors"} <= witness.details.keys():
        raise Inexpressible("the statement is decided by Python code, which the checker cannot run")
    rows, z, errors = (witness.details[key] for key in ("matrix", "z", "errors"))
    upper = weight(Code.of(rows).times(z))
    claim = {"kind": "distance", "lower": 0, "upper": upper}
    erasures = witness.details.get("erasures", 0)
    messages = MessageSet.of(witness.details.get("messages"), witness.details.get("active"))
    noise = f"t={errors} and s={erasures}" if erasures else f"t={errors}"
    certificate = opening(claim, messages) | {"matrix": rows, "witness": z}
    if upper > 2 * errors + erasures or not verify(certificate):
        raise Rejected(f"z does not show that the matrix fails to correct {noise}")
    return certificate, (
        "The independent checker confirms that the witness's matrix does not correct "
        f"{noise}{messages.aside}. That this is the claim's matrix rests on the Python code that built it."
    )


def _distance_proof(rows: list[list[int]]) -> dict[str, Any]:
    result = asked_of_a_code("distance", Code.of(rows))
    found = result.certificate
    if not found or found["claim"]["lower"] != found["claim"]["upper"]:
        raise Inexpressible("the distance of its matrix has no checkable proof")
    return {"distance": result.distance, "witness": found["witness"], "proof": found.get("proof")}
