"""Everything needed to write a claim. The package `sigcodes` exports these same names."""

from sigcodes.proofs.statements.claims.claim import Claim
from sigcodes.proofs.statements.claims.codes import confirmed_by_z3, corrects
from sigcodes.proofs.statements.claims.evidence import Verdict
from sigcodes.proofs.statements.claims.results import Cited, Importance, Standing
from sigcodes.proofs.statements.domains.intervals import Rationals, Reals
from sigcodes.proofs.statements.domains.matrices import Codes
from sigcodes.proofs.statements.domains.ranges import Integers
from sigcodes.proofs.statements.domains.statement import Predicate
from sigcodes.proofs.statements.domains.tuples import Tuples
from sigcodes.proofs.statements.language.outcomes import Outcome
from sigcodes.proofs.statements.language.symbolic import code_distance, entropy, log2, multinomial, qnomial

__all__ = [
    "Cited",
    "Claim",
    "Codes",
    "Importance",
    "Integers",
    "Outcome",
    "Predicate",
    "Rationals",
    "Reals",
    "Standing",
    "Tuples",
    "Verdict",
    "code_distance",
    "confirmed_by_z3",
    "corrects",
    "entropy",
    "log2",
    "multinomial",
    "qnomial",
]
