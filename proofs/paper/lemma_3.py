"""Lemma 3: the central coefficient is at most a fraction 1/q of its row."""

from sympy import Eq, Mod

from sigcodes.proofs.paper.arguments import proved_in
from sigcodes.proofs.paper.notation import k, n, q
from sigcodes.proofs.paper.triangles import ENTRIES
from sigcodes.proofs.statements.claims.vocabulary import Claim, Integers, qnomial

CENTRAL = qnomial(q, n, n * (q - 1) / 2)
HAS_CENTRE = Eq(Mod(n * (q - 1), 2), 0)
ROWS = {q: Integers(2, sweep=40, sample=400), n: Integers(1, sweep=40, sample=400)}
READING = (
    "Read for the rows that have a central coefficient, as the paper defines it: those with n(q-1) even."
)
NONZERO_ROWS = {**ENTRIES, n: Integers(1, sweep=8, sample=32)}

EVERY_COEFFICIENT = Claim(
    "lemma-3/every-coefficient",
    qnomial(q, n, k) <= q ** (n - 1),
    over=NONZERO_ROWS,
    title="The same bound, for every coefficient",
    note="The proof of Theorem 4 needs this form, as it meets rows with no central coefficient.",
    arguments=[proved_in("ClaimsLemmas", "claim_lemma_3_every_coefficient")],
    samples=20,
)

LEMMA_3 = Claim(
    "lemma-3",
    CENTRAL <= q ** (n - 1),
    over=ROWS,
    where=HAS_CENTRE,
    title="A first bound on the central coefficient",
    place="Section II-D, Lemma 3",
    note=READING,
    rests_on=["triangle/recurrence", "triangle/row-sum"],
    arguments=[proved_in("ClaimsLemmas", "claim_lemma_3")],
    samples=30,
)

CLAIMS = [LEMMA_3, EVERY_COEFFICIENT]
