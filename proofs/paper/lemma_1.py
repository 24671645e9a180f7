"""Lemma 1: a coefficient of row 2n is a dot product of rows n+j and n-j."""

from sympy import Eq, Sum

from sigcodes.proofs.paper.arguments import proved_in
from sigcodes.proofs.paper.notation import j, k, m, n, q, r, s
from sigcodes.proofs.paper.triangles import SYMMETRY
from sigcodes.proofs.statements.claims.vocabulary import Claim, Importance, Integers, qnomial

COEFFICIENT = qnomial(q, 2 * n, (n - j) * (q - 1))
DOT_PRODUCT = Sum(qnomial(q, n + j, k) * qnomial(q, n - j, k), (k, 0, (n - j) * (q - 1)))
ROWS = {q: Integers(2, sweep=8, sample=24), n: Integers(0, sweep=12, sample=32)}

_TERM, _TERMS = qnomial(q, n, k) * qnomial(q, r, m - k), (k, 0, s)

CONVOLUTION = Claim(
    "lemma-1/convolution",
    Eq(qnomial(q, n + r, m), Sum(_TERM, _TERMS)),
    over={
        q: Integers(2, sweep=4, sample=12),
        n: Integers(0, sweep=4, sample=12),
        r: Integers(0, sweep=4, sample=12),
        m: Integers(0, sweep=8, sample=60),
        s: Integers(m, sweep=m + 1),
    },
    title="Multiplying two powers convolves their rows",
    place="Proof of Lemma 1",
    arguments=[proved_in("ClaimsRows", "claim_lemma_1_convolution")],
    samples=20,
)


LEMMA_1 = Claim(
    "lemma-1",
    Eq(COEFFICIENT, DOT_PRODUCT),
    over={**ROWS, j: Integers(0, n)},
    title="Products of two rows",
    place="Section II-D, Lemma 1",
    rests_on=[CONVOLUTION.id, SYMMETRY.id],
    arguments=[proved_in("ClaimsRows", "claim_lemma_1")],
    samples=30,
)

EXAMPLE = Claim(
    "lemma-1/example",
    Eq(COEFFICIENT, 10) & Eq(DOT_PRODUCT, 10),
    over={q: [3], n: [2], j: [1]},
    title="The example 10 = 1 + 3 + 6",
    place="Section II-D, after Lemma 1",
    importance=Importance.MINOR,
)

CLAIMS = [LEMMA_1, CONVOLUTION, EXAMPLE]
