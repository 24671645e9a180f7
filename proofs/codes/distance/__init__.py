"""The distance d(M): the least weight of Mz over nonzero z in {-1, 0, 1}^n."""

from sigcodes.proofs.codes.distance.questions import certify, distance, smt_query
from sigcodes.proofs.codes.distance.results import (
    CertifyResult,
    CodeVerdict,
    DistanceResult,
    Encoding,
    Engine,
    Evidence,
)

__all__ = [
    "CertifyResult",
    "CodeVerdict",
    "DistanceResult",
    "Encoding",
    "Engine",
    "Evidence",
    "certify",
    "distance",
    "smt_query",
]
