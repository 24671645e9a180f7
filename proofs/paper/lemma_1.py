"""Lemma 1: a coefficient of row 2n is a dot product of rows n+j and n-j."""

from sympy import Eq, Sum

from sigcodes.proofs.paper.axioms import OUTSIDE, RECURRENCE, ROW_ZERO
from sigcodes.proofs.paper.notation import i, j, k, m, n, q, r, s
from sigcodes.proofs.paper.triangles import SYMMETRY
from sigcodes.proofs.statements.claims.scripts import ScriptedProof, use
from sigcodes.proofs.statements.claims.vocabulary import Claim, Importance, Integers, qnomial
from sigcodes.proofs.statements.proving.scripted.rules import only_term, substituted, swapped
from sigcodes.proofs.statements.proving.scripted.script import Fact, Steps

COEFFICIENT = qnomial(q, 2 * n, (n - j) * (q - 1))
DOT_PRODUCT = Sum(qnomial(q, n + j, k) * qnomial(q, n - j, k), (k, 0, (n - j) * (q - 1)))
ROWS = {q: Integers(2, sweep=8, sample=24), n: Integers(0, sweep=12, sample=32)}

_TERM, _TERMS = qnomial(q, n, k) * qnomial(q, r, m - k), (k, 0, s)


def _convolution_with_row_zero(proof: Steps) -> Fact:
    single = only_term(proof, _TERM, _TERMS, m, OUTSIDE(n=r, k=m - k), given=Eq(r, 0))
    zeros = [substituted(entry, r, 0) for entry in (qnomial(q, r, 0), qnomial(q, n + r, m))]
    return proof.have_it_where(Eq(r, 0), single, ROW_ZERO(), *zeros)


def _convolution(proof: Steps) -> list[Fact]:
    """Expand row r by the recurrence, swap the sums, and use the claim for row r-1."""
    above, shifts = qnomial(q, n, k) * qnomial(q, r - 1, m - k - i), (i, 0, q - 1)
    expanded = proof.termwise(Eq(_TERM, Sum(above, shifts)), _TERMS, RECURRENCE(n=r, k=m - k), given=r >= 1)
    vanishes = proof.termwise(Eq(above, 0), _TERMS, OUTSIDE(n=r - 1, k=m - k - i), given=(r >= 1) & (m < i))
    facts = [proof.hypothesis(r=r - 1, m=m - i), vanishes, OUTSIDE(n=n + r - 1, k=m - i)]
    known = proof.termwise(Eq(Sum(above, _TERMS), qnomial(q, n + r - 1, m - i)), shifts, *facts, given=r >= 1)
    swap = swapped(above, shifts, _TERMS)
    return [_convolution_with_row_zero(proof), expanded, swap, known, RECURRENCE(n=n + r, k=m)]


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
    arguments=[ScriptedProof(_convolution, induction_on=r)],
    samples=20,
)


def _lemma_1(proof: Steps) -> list[Fact]:
    last, longer = (n - j) * (q - 1), qnomial(q, n + j, k)
    reflected = Eq(longer * qnomial(q, n - j, last - k), longer * qnomial(q, n - j, k))
    return [
        proof.termwise(reflected, (k, 0, last), use(SYMMETRY, n=n - j)),
        use(CONVOLUTION, n=n + j, r=n - j, m=last, s=last),
    ]


LEMMA_1 = Claim(
    "lemma-1",
    Eq(COEFFICIENT, DOT_PRODUCT),
    over={**ROWS, j: Integers(0, n)},
    title="Products of two rows",
    place="Section II-D, Lemma 1",
    rests_on=[CONVOLUTION.id, SYMMETRY.id],
    arguments=[ScriptedProof(_lemma_1)],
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
