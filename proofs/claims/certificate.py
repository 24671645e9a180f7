"""Turns a claim's counterexample into a certificate, which is kept only if the checker accepts it."""

import json
from typing import Any

from sigcodes.checkers import counterexample
from sigcodes.checkers.fields import Rejected, Unreadable
from sigcodes.checkers.reals import Unsettled
from sigcodes.checkers.verify import FORMAT, verify
from sigcodes.exact.code import Code, weight
from sigcodes.proofs.atomic import json_text
from sigcodes.proofs.claims.certificate_trees import Inexpressible, as_tree, type_and_conditions
from sigcodes.proofs.claims.claim import Claim
from sigcodes.proofs.claims.results import Evaluation, Evidence, Method, Outcome, Verdict


def certified(claim: Claim, evidence: tuple[Evidence, ...]) -> Evidence | None:
    """An argument: the certificate of the witness that decides the claim, or why there is none."""
    against = (
        each
        for verdict in (Verdict.REFUTED, Verdict.UNDEFINED)
        for each in evidence
        if each.supports is verdict
    )
    witness = next((each.witness for each in against), None)
    if witness is None:
        return None
    try:
        certificate, summary = _of_statement(claim, witness) if claim.is_symbolic else _of_matrix(witness)
        text = json_text(certificate)
    except (Inexpressible, Unsettled, Unreadable, RecursionError) as obstacle:
        why = "the statement is nested too deeply" if isinstance(obstacle, RecursionError) else obstacle
        return Evidence(Method.CERTIFICATE, None, f"The witness has no certificate: {why}.")
    except Rejected as error:
        raise RuntimeError(f"{claim.id}: the checker rejects the witness {witness.place}: {error}") from error
    return Evidence(Method.CERTIFICATE, None, summary, files={f"certificates/{claim.id}.json": text})


def counterexample_certificate(claim: Claim, witness: Evaluation) -> dict[str, Any]:
    """Unchecked. Raises `Inexpressible`."""
    ranges = {name: type_and_conditions(name, values) for name, values in claim.domain.ranges.items()}
    domain = [condition for _, conditions in ranges.values() for condition in conditions]
    stated = {
        "kind": "counterexample",
        "variables": {name: kind for name, (kind, _) in ranges.items()},
        "domain": domain + ([] if claim.where is None else [as_tree(claim.where)]),
        "statement": as_tree(claim.statement),
        "point": witness.point,
        "outcome": str(witness.outcome),
    }
    distances = {
        name: _distance_proof(witness.point[name])
        for name, (kind, _) in ranges.items()
        if kind == "matrix" and json.dumps(["distance", name]) in json.dumps(stated)
    }
    return {"format": FORMAT, "claim": stated} | ({"distances": distances} if distances else {})


def _of_statement(claim: Claim, witness: Evaluation) -> tuple[dict[str, Any], str]:
    if set(witness.point) != set(claim.domain.ranges):
        raise Inexpressible("it is not a point of the claim's domain")
    if (witness.reason or "").startswith("in the condition"):
        raise Inexpressible("the condition has no value there, so the point is not known to be in the domain")
    certificate = counterexample_certificate(claim, witness)
    counterexample.check(certificate, lambda label, fraction: None)
    finding = "is false" if witness.outcome is Outcome.FAILS else "has no value"
    return certificate, f"The independent checker confirms, in fractions, that it {finding} at the witness."


def _of_matrix(witness: Evaluation) -> tuple[dict[str, Any], str]:
    if not {"matrix", "z", "errors"} <= witness.details.keys():
        raise Inexpressible("the statement is decided by Python code, which the checker cannot run")
    rows, z, errors = (witness.details[key] for key in ("matrix", "z", "errors"))
    upper = weight(Code.of(rows).times(z))
    claim = {"kind": "distance", "lower": 0, "upper": upper}
    certificate = {"format": FORMAT, "claim": claim, "matrix": rows, "witness": z}
    if upper > 2 * errors or not verify(certificate):
        raise Rejected(f"z does not show that the matrix fails to correct t={errors} errors")
    return certificate, (
        f"The independent checker confirms that the witness's matrix does not correct t={errors}. "
        "That this is the claim's matrix rests on the Python code that built it."
    )


def _distance_proof(rows: list[list[int]]) -> dict[str, Any]:
    from sigcodes.proofs.codes.distance import distance
    from sigcodes.proofs.runtime import Settings

    result = distance(Code.of(rows), settings=Settings(jobs=1))
    if result.interrupted:
        raise KeyboardInterrupt
    found = result.certificate
    if not found or found["claim"]["lower"] != found["claim"]["upper"]:
        raise Inexpressible("the distance of its matrix has no checkable proof")
    return {"distance": result.distance, "witness": found["witness"], "proof": found.get("proof")}
