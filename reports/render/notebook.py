"""Chooses the card in which a result shows itself in a notebook."""

from collections.abc import Callable
from typing import Any

from sigcodes.reports import notebook_claims, notebook_codes

# By name, since some of these types belong to the API, which the reports may not import.
_CARDS: dict[str, Callable[[Any], str]] = {
    "Audit": notebook_claims.audit,
    "BoundsResult": notebook_codes.bounds,
    "Cell": notebook_codes.cell,
    "CertifyResult": notebook_codes.certification,
    "CheckResult": notebook_claims.check_result,
    "Claim": notebook_claims.claim,
    "ClaimResult": notebook_claims.claim_result,
    "Code": notebook_codes.code,
    "ConstructResult": notebook_codes.construction,
    "DecodeResult": notebook_codes.decoding,
    "DistanceResult": notebook_codes.distance,
    "ProfileResult": notebook_codes.profile,
    "Evaluation": notebook_claims.evaluation,
    "Table": notebook_codes.table,
    "TableVerification": notebook_codes.table_verification,
    "Verification": notebook_codes.verification,
}


def as_html(result: Any) -> str:
    return next(_CARDS[kind.__name__] for kind in type(result).__mro__ if kind.__name__ in _CARDS)(result)
