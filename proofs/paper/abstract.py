"""The three claims of the abstract."""

from sigcodes.proofs.paper.arguments import proved_in, refuted_in
from sigcodes.proofs.paper.bounds import COUNTING, LOWER_BOUNDS
from sigcodes.proofs.paper.notation import LARGEST_FRACTION, n, q, tau
from sigcodes.proofs.paper.random_codes import RANDOM_CODE
from sigcodes.proofs.paper.theorem_4 import FIXED_Q, FIXED_TAU, linear_errors
from sigcodes.proofs.paper.theorem_5 import explicit_code
from sigcodes.proofs.statements.claims.evidence import Evidence, Method, Verdict
from sigcodes.proofs.statements.claims.lengths.asymptotic import asymptotic
from sigcodes.proofs.statements.claims.lengths.regimes import equal
from sigcodes.proofs.statements.claims.vocabulary import Claim, Importance

_CONVERSES = ("theorem-1", "theorem-3/limit")

CLAIMS = [
    asymptotic(
        "abstract/length",
        linear_errors([FIXED_Q, FIXED_TAU]),
        by=LOWER_BOUNDS,
        beside=RANDOM_CODE,
        title="The length formula, for fixed q",
        place="Abstract",
        note="It survives because the O-term absorbs (q-1) log(pi/2), the term that comes from Lemma 4.",
        importance=Importance.MAIN,
        rests_on=["theorem-4", "lemma-4"],
        arguments=[proved_in("ClaimsRandom", "claim_theorem_4")],
    ),
    asymptotic(
        "abstract/growing-q",
        linear_errors([equal(q, n), equal(tau, 0)]),
        by=[COUNTING],
        title="The length formula, read uniformly in q",
        place="Abstract",
        note="Only in this reading does the term (q-1) log(pi/2) say anything.",
        importance=Importance.MAIN,
        rests_on=["theorem-4/growing-q"],
        repaired_by=["theorem-4/repaired", "theorem-4/finite-length"],
        arguments=[refuted_in("ClaimsRefuted", "not_theorem_4_growing_q")],
    ),
    asymptotic(
        "abstract/explicit",
        explicit_code(LARGEST_FRACTION / 4),
        by=LOWER_BOUNDS,
        title="The explicit construction",
        place="Abstract",
        note="The abstract also allows eps = 0, which its proof does not. That case is true as well, by "
        "theorem-5/repaired.",
        importance=Importance.MAIN,
        rests_on=["theorem-5", "theorem-5/inner-code"],
        arguments=[proved_in("ClaimsTheorem5", "claim_theorem_5")],
    ),
    Claim(
        "abstract/converses",
        says=f"Several non-existence results hold: {' and '.join(_CONVERSES)}.",
        title="The converse bounds",
        place="Abstract",
        note="Theorem 3 counts here in its reading for a fixed fraction and large n.",
        importance=Importance.MAIN,
        rests_on=["theorem-1", "theorem-3"],
        arguments=[
            lambda *_: Evidence(Method.PROOF, Verdict.PROVED, "It is their conjunction.", uses=_CONVERSES)
        ],
    ),
]
