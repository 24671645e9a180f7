"""Everything needed to write a claim. The package `sigcodes` exports these same names."""

from sigcodes.proofs.statements.claims.claim import Claim as Claim
from sigcodes.proofs.statements.claims.codes import confirmed_by_z3 as confirmed_by_z3
from sigcodes.proofs.statements.claims.codes import corrects as corrects
from sigcodes.proofs.statements.claims.evidence import Verdict as Verdict
from sigcodes.proofs.statements.claims.results import Cited as Cited
from sigcodes.proofs.statements.claims.results import Importance as Importance
from sigcodes.proofs.statements.claims.results import Standing as Standing
from sigcodes.proofs.statements.domains.intervals import Rationals as Rationals
from sigcodes.proofs.statements.domains.intervals import Reals as Reals
from sigcodes.proofs.statements.domains.matrices import Codes as Codes
from sigcodes.proofs.statements.domains.ranges import Integers as Integers
from sigcodes.proofs.statements.domains.statement import Predicate as Predicate
from sigcodes.proofs.statements.domains.tuples import Tuples as Tuples
from sigcodes.proofs.statements.language.outcomes import Outcome as Outcome
from sigcodes.proofs.statements.language.symbolic import code_distance as code_distance
from sigcodes.proofs.statements.language.symbolic import entropy as entropy
from sigcodes.proofs.statements.language.symbolic import log2 as log2
from sigcodes.proofs.statements.language.symbolic import multinomial as multinomial
from sigcodes.proofs.statements.language.symbolic import qnomial as qnomial
