"""Corollary 1: the squares of row n add up to the centre of row 2n."""

from sympy import Eq, Sum

from sigcodes.proofs.paper.arguments import proved_in
from sigcodes.proofs.paper.lemma_1 import ROWS
from sigcodes.proofs.paper.notation import k, n, q
from sigcodes.proofs.statements.claims.vocabulary import Claim, Importance, qnomial

SQUARES = Sum(qnomial(q, n, k) ** 2, (k, 0, n * (q - 1)))
CENTRE = qnomial(q, 2 * n, n * (q - 1))

COROLLARY_1 = Claim(
    "corollary-1",
    Eq(SQUARES, CENTRE),
    over=ROWS,
    title="The sum of squares of a row",
    place="Section II-D, Corollary 1",
    rests_on=["lemma-1"],
    arguments=[proved_in("ClaimsRows", "claim_corollary_1")],
    samples=30,
)

EXAMPLE = Claim(
    "corollary-1/example",
    Eq(SQUARES, 19) & Eq(CENTRE, 19),
    over={q: [3], n: [2]},
    title="The example 19 = 1 + 4 + 9 + 4 + 1",
    place="Section II-D, after Corollary 1",
    importance=Importance.MINOR,
)

CLAIMS = [COROLLARY_1, EXAMPLE]
