"""Corollary 2: among the dot products of rows n+j and n-j, the one with j = 0 is strictly the largest."""

from sympy import Eq, Equivalent

from sigcodes.proofs.paper.arguments import proved_in
from sigcodes.proofs.paper.corollary_1 import CENTRE, SQUARES
from sigcodes.proofs.paper.lemma_1 import DOT_PRODUCT, ROWS
from sigcodes.proofs.paper.notation import j, n, q, s
from sigcodes.proofs.paper.triangles import LAST
from sigcodes.proofs.statements.claims.vocabulary import Claim, Integers, qnomial

STRICT_CENTRE = Claim(
    "corollary-2/strict-centre",
    qnomial(q, 2 * n, LAST - s) < CENTRE,
    over={**ROWS, s: Integers(1, LAST)},
    title="The centre of an even row is its only maximum",
    place="Proof of Corollary 2",
    gap="The printed proof says only that the centre is a maximum, which gives the inequality but not "
    "the words 'only if'. Strictness needs an argument, since row 1 is flat.",
    note="Row 2n correlates row n with its shifts. Use 2xy <= x^2 + y^2: a shift loses the first entry.",
    arguments=[proved_in("ClaimsRows", "claim_corollary_2_strict_centre")],
    samples=20,
)


COROLLARY_2 = Claim(
    "corollary-2",
    (SQUARES >= DOT_PRODUCT) & Equivalent(Eq(SQUARES, DOT_PRODUCT), Eq(j, 0)),
    over={**ROWS, j: Integers(0, n)},
    title="Equal rows give the largest product",
    place="Section II-D, Corollary 2",
    rests_on=["lemma-1", "corollary-1", STRICT_CENTRE.id],
    arguments=[proved_in("ClaimsRows", "claim_corollary_2")],
    samples=30,
)

CLAIMS = [COROLLARY_2, STRICT_CENTRE]
