"""Exact audits and checkable certificates for signature codes on the noisy adder channel."""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from sigcodes.exact.displayed import Displayed as _Displayed
from sigcodes.exact.displayed import Plotted as _Plotted

if TYPE_CHECKING:
    from sigcodes.api.bounds import bounds as bounds
    from sigcodes.api.check import check as check
    from sigcodes.api.claims import audit as audit
    from sigcodes.api.claims import claim as claim
    from sigcodes.api.codes import construct as construct
    from sigcodes.api.codes import decode as decode
    from sigcodes.api.codes import encode as encode
    from sigcodes.api.distance import certify as certify
    from sigcodes.api.distance import distance as distance
    from sigcodes.api.distance import distance_profile as distance_profile
    from sigcodes.api.distance import smt2 as smt2
    from sigcodes.api.files import read_code as read_code
    from sigcodes.api.files import write_code as write_code
    from sigcodes.api.review import review as review
    from sigcodes.api.scan import scan as scan
    from sigcodes.api.table import search as search
    from sigcodes.api.table import table as table
    from sigcodes.api.table import verify_table as verify_table
    from sigcodes.api.verify import verify as verify
    from sigcodes.exact.code import Code as Code
    from sigcodes.exact.errors import InputError as InputError
    from sigcodes.proofs.coq.proof import CoqProof as CoqProof
    from sigcodes.proofs.statements.claims.vocabulary import Cited as Cited
    from sigcodes.proofs.statements.claims.vocabulary import Claim as Claim
    from sigcodes.proofs.statements.claims.vocabulary import Codes as Codes
    from sigcodes.proofs.statements.claims.vocabulary import Importance as Importance
    from sigcodes.proofs.statements.claims.vocabulary import Integers as Integers
    from sigcodes.proofs.statements.claims.vocabulary import Outcome as Outcome
    from sigcodes.proofs.statements.claims.vocabulary import Predicate as Predicate
    from sigcodes.proofs.statements.claims.vocabulary import Rationals as Rationals
    from sigcodes.proofs.statements.claims.vocabulary import Reals as Reals
    from sigcodes.proofs.statements.claims.vocabulary import Standing as Standing
    from sigcodes.proofs.statements.claims.vocabulary import Tuples as Tuples
    from sigcodes.proofs.statements.claims.vocabulary import Verdict as Verdict
    from sigcodes.proofs.statements.claims.vocabulary import code_distance as code_distance
    from sigcodes.proofs.statements.claims.vocabulary import corrects as corrects
    from sigcodes.proofs.statements.claims.vocabulary import entropy as entropy
    from sigcodes.proofs.statements.claims.vocabulary import log2 as log2
    from sigcodes.proofs.statements.claims.vocabulary import multinomial as multinomial
    from sigcodes.proofs.statements.claims.vocabulary import qnomial as qnomial

# Names load on first use, so that a small job never waits for SymPy, Z3 or Numba.
_HOME_OF = {
    "bounds": "api.bounds",
    "check": "api.check",
    "audit": "api.claims",
    "claim": "api.claims",
    "construct": "api.codes",
    "decode": "api.codes",
    "encode": "api.codes",
    "certify": "api.distance",
    "distance": "api.distance",
    "distance_profile": "api.distance",
    "smt2": "api.distance",
    "read_code": "api.files",
    "write_code": "api.files",
    "review": "api.review",
    "scan": "api.scan",
    "search": "api.table",
    "table": "api.table",
    "verify_table": "api.table",
    "verify": "api.verify",
    "Code": "exact.code",
    "InputError": "exact.errors",
    "Cited": "proofs.statements.claims.results",
    "Claim": "proofs.statements.claims.claim",
    "Codes": "proofs.statements.domains.matrices",
    "CoqProof": "proofs.coq.proof",
    "Importance": "proofs.statements.claims.results",
    "Integers": "proofs.statements.domains.ranges",
    "Outcome": "proofs.statements.language.outcomes",
    "Predicate": "proofs.statements.domains.statement",
    "Rationals": "proofs.statements.domains.intervals",
    "Reals": "proofs.statements.domains.intervals",
    "Standing": "proofs.statements.claims.results",
    "Tuples": "proofs.statements.domains.tuples",
    "Verdict": "proofs.statements.claims.evidence",
    "code_distance": "proofs.statements.language.symbolic",
    "corrects": "proofs.statements.claims.codes",
    "entropy": "proofs.statements.language.symbolic",
    "log2": "proofs.statements.language.symbolic",
    "multinomial": "proofs.statements.language.symbolic",
    "qnomial": "proofs.statements.language.symbolic",
}

__all__ = list(_HOME_OF)


def __getattr__(name: str) -> Any:
    if name not in _HOME_OF:
        raise AttributeError(f"module 'sigcodes' has no attribute {name!r}")
    return getattr(import_module(f"sigcodes.{_HOME_OF[name]}"), name)


def __dir__() -> list[str]:
    return __all__


def _draw(result: Any) -> str:
    from sigcodes.reports.notebook import as_html

    return as_html(result)


def _picture(result: Any, path: Any) -> Any:
    from sigcodes.api.pictures import plot

    return plot(result, path)


_Displayed.draw, _Plotted.picture = _draw, _picture
