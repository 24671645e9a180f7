"""Lemma 3: the central coefficient is at most a fraction 1/q of its row."""

from sympy import Eq, Implies, Mod

from sigcodes.proofs.paper.axioms import OUTSIDE, RECURRENCE
from sigcodes.proofs.paper.notation import i, k, n, q
from sigcodes.proofs.paper.triangles import EDGE, ENTRIES
from sigcodes.proofs.statements.claims.scripts import ScriptedProof, follows_from, use
from sigcodes.proofs.statements.claims.vocabulary import Claim, Integers, qnomial
from sigcodes.proofs.statements.proving.scripted.rules import logarithms, only_term
from sigcodes.proofs.statements.proving.scripted.script import Fact, Steps

CENTRAL = qnomial(q, n, n * (q - 1) / 2)
HAS_CENTRE = Eq(Mod(n * (q - 1), 2), 0)
ROWS = {q: Integers(2, sweep=40, sample=400), n: Integers(1, sweep=40, sample=400)}
READING = (
    "Read for the rows that have a central coefficient, as the paper defines it: those with n(q-1) even."
)
NONZERO_ROWS = {**ENTRIES, n: Integers(1, sweep=8, sample=32)}


def _every_coefficient(proof: Steps) -> list[Fact]:
    above, terms, outside = qnomial(q, n - 1, k - i), (i, 0, q - 1), OUTSIDE(n=n - 1, k=k - i)
    single = only_term(proof, above, terms, k, outside, given=Eq(n, 1))
    facts = [single, RECURRENCE(), OUTSIDE(), use(EDGE, n=n - 1)]
    row_one = proof.have(Implies(Eq(n, 1), qnomial(q, n, k) <= 1), *facts)
    power = proof.have(q ** (n - 1) >= 1, logarithms(1, q), logarithms(1, q ** (n - 1)))
    hypothesis = proof.hypothesis(n=n - 1, k=k - i)
    small = proof.termwise(above <= q ** (n - 2), terms, hypothesis, outside, given=n >= 2)
    return [row_one, power, small, RECURRENCE()]


EVERY_COEFFICIENT = Claim(
    "lemma-3/every-coefficient",
    qnomial(q, n, k) <= q ** (n - 1),
    over=NONZERO_ROWS,
    title="The same bound, for every coefficient",
    note="The proof of Theorem 4 needs this form, as it meets rows with no central coefficient.",
    arguments=[ScriptedProof(_every_coefficient, induction_on=n)],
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
    arguments=[follows_from(use(EVERY_COEFFICIENT, k=n * (q - 1) / 2))],
    samples=30,
)

CLAIMS = [LEMMA_3, EVERY_COEFFICIENT]
