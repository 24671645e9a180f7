"""The distance d(M): the least weight of Mz over nonzero z in {-1, 0, 1}^n."""

from sigcodes.proofs.codes.distance.questions import certify, distance, smt_query
from sigcodes.proofs.codes.distance.results import (
    CertifyResult,
    CodeVerdict,
    DistanceEvidence,
    DistanceResult,
    Encoding,
    Engine,
)

__all__ = [
    "CertifyResult",
    "CodeVerdict",
    "DistanceEvidence",
    "DistanceResult",
    "Encoding",
    "Engine",
    "certify",
    "distance",
    "smt_query",
]
