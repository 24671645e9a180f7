"""Theorem 1: a lower bound on the length of binary codes."""

from sigcodes.proofs.paper.arguments import proved_in
from sigcodes.proofs.paper.bounds import ENTROPY
from sigcodes.proofs.paper.notation import HALF, n, q, t, tau
from sigcodes.proofs.statements.claims.catalogue import parts
from sigcodes.proofs.statements.claims.lengths.asymptotic import asymptotic
from sigcodes.proofs.statements.claims.lengths.regimes import between, equal, uniform
from sigcodes.proofs.statements.claims.lengths.statements import Length, Side
from sigcodes.proofs.statements.claims.vocabulary import Importance, log2

NOISELESS = 2 * n / log2(n)
FORMULA = NOISELESS + t * (1 + 4 / log2(n))
UNIT = n * log2(log2(n)) / log2(n) ** 2

_EVERY_T = (equal(q, 2), uniform(t, example=n / 16))
_LINEAR = (equal(q, 2), between(tau, HALF, example=HALF / 4))
_STEPS = parts("theorem-1", "binomial-law hoeffding windows balls largest-shell binomial-estimate")

THEOREM_1 = asymptotic(
    "theorem-1",
    Length(Side.EVERY_CODE_NEEDS, FORMULA, UNIT, _EVERY_T),
    by=[ENTROPY],
    title="The binary converse bound",
    place="Section II-E, Theorem 1 and its remark",
    note="True for any t, as the remark says, by another proof. The O-term cannot be dropped: "
    "4 users need only 3 rows.",
    importance=Importance.MAIN,
    rests_on=[*_STEPS, "theorem-1/last-step"],
    arguments=[proved_in("ClaimsConverse", "claim_theorem_1")],
)

LINEAR = asymptotic(
    "theorem-1/linear",
    Length(Side.EVERY_CODE_NEEDS, NOISELESS / (1 - tau), UNIT, _LINEAR, fraction=tau),
    by=[ENTROPY],
    title="The same, for a fraction tau of errors",
    place="Section II-E, Theorem 1, second display",
    note="The theorem allows tau up to 1, but its section assumes t < k/2, and no code has more. "
    "The case tau = 0 is the first display.",
    importance=Importance.MAIN,
    rests_on=_STEPS,
    arguments=[proved_in("ClaimsConverse", "claim_theorem_1_linear")],
)

REPAIRED = asymptotic(
    "theorem-1/repaired",
    Length(Side.EVERY_CODE_NEEDS, NOISELESS + 2 * t, n / log2(n) ** 2, _EVERY_T),
    by=[ENTROPY],
    title="More is true: each error costs two rows",
    importance=Importance.MAIN,
    repairs=THEOREM_1,
    arguments=[proved_in("ClaimsConverse", "claim_theorem_1_repaired")],
)

LINEAR_REPAIRED = asymptotic(
    "theorem-1/linear/repaired",
    Length(Side.EVERY_CODE_NEEDS, NOISELESS / (1 - 2 * tau), n / log2(n) ** 2, _LINEAR, fraction=tau),
    by=[ENTROPY],
    title="More is true: 1 - 2 tau replaces 1 - tau",
    note="So for binary codes, Theorem 4 is within a factor log 3 of the best possible.",
    repairs=LINEAR,
    arguments=[proved_in("ClaimsConverse", "claim_theorem_1_linear_repaired")],
)

CLAIMS = [THEOREM_1, LINEAR, REPAIRED, LINEAR_REPAIRED]
