"""The claims of the abstract. Its lengths are those of Theorems 4 and 5, with the same evidence."""

from dataclasses import replace

from sigcodes.proofs.paper.theorem_4 import GROWING_Q, THEOREM_4
from sigcodes.proofs.paper.theorem_5 import THEOREM_5
from sigcodes.proofs.statements.claims.evidence import Evidence, Method, Verdict
from sigcodes.proofs.statements.claims.vocabulary import Claim, Importance

_CONVERSES = ("theorem-1", "theorem-3/limit")

CLAIMS = [
    replace(
        THEOREM_4,
        id="abstract/length",
        title="The length formula, for fixed q",
        place="Abstract",
        note="It survives because the O-term absorbs (q-1) log(pi/2), the term that comes from Lemma 4.",
        rests_on=["theorem-4", "lemma-4"],
    ),
    replace(
        GROWING_Q,
        id="abstract/growing-q",
        title="The length formula, read uniformly in q",
        place="Abstract",
        note="Only in this reading does the term (q-1) log(pi/2) say anything.",
        rests_on=["theorem-4/growing-q"],
        repaired_by=["theorem-4/repaired", "theorem-4/finite-length"],
    ),
    replace(
        THEOREM_5,
        id="abstract/explicit",
        title="The explicit construction",
        place="Abstract",
        note="The abstract also allows eps = 0, which its proof does not. That case is true as well, by "
        "theorem-5/repaired.",
        rests_on=["theorem-5", "theorem-5/inner-code"],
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
