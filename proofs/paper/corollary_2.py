"""Corollary 2: among the dot products of rows n+j and n-j, the one with j = 0 is strictly the largest."""

from sympy import Eq, Equivalent, Ge

from sigcodes.proofs.paper.axioms import OUTSIDE
from sigcodes.proofs.paper.corollary_1 import CENTRE, COROLLARY_1, SQUARES
from sigcodes.proofs.paper.lemma_1 import COEFFICIENT, CONVOLUTION, DOT_PRODUCT, LEMMA_1, ROWS
from sigcodes.proofs.paper.notation import j, k, n, q, s
from sigcodes.proofs.paper.triangles import EDGE, LAST, SYMMETRY
from sigcodes.proofs.statements.claims.scripts import ScriptedProof, use
from sigcodes.proofs.statements.claims.vocabulary import Claim, Integers, qnomial
from sigcodes.proofs.statements.proving.scripted.rules import shifted, split, substituted
from sigcodes.proofs.statements.proving.scripted.script import Fact, Steps


def _strict_centre(proof: Steps) -> list[Fact]:
    """Row 2n correlates row n with its shifts. Use 2xy <= x^2 + y^2: a shift loses the row's first entry."""
    here, there, row = qnomial(q, n, k), qnomial(q, n, k + s), (k, 0, LAST)
    product = here * qnomial(q, n, LAST - s - k)
    return [
        use(CONVOLUTION, r=n, m=LAST - s, s=LAST),
        proof.termwise(2 * product <= here**2 + there**2, row, use(SYMMETRY, k=k + s)),
        shifted(there**2, row, s),
        split(here**2, (k, s, LAST + s), LAST),
        proof.termwise(Eq(here**2, 0), (k, LAST + 1, LAST + s), OUTSIDE()),
        split(here**2, row, s - 1),
        split(here**2, (k, 0, s - 1), 0),
        proof.termwise(Ge(here**2, 0, evaluate=False), (k, 1, s - 1)),
        use(EDGE),
        use(COROLLARY_1),
    ]


STRICT_CENTRE = Claim(
    "corollary-2/strict-centre",
    qnomial(q, 2 * n, LAST - s) < CENTRE,
    over={**ROWS, s: Integers(1, LAST)},
    title="The centre of an even row is its only maximum",
    place="Proof of Corollary 2",
    note="The printed proof says only that the centre is a maximum, which gives the inequality but not "
    "the words 'only if'. Strictness needs an argument, since row 1 is flat. This supplies one.",
    arguments=[ScriptedProof(_strict_centre)],
    samples=20,
)


def _corollary_2(_: Steps) -> list[Fact]:
    return [use(LEMMA_1), use(COROLLARY_1), use(STRICT_CENTRE, s=j * (q - 1)), substituted(COEFFICIENT, j, 0)]


COROLLARY_2 = Claim(
    "corollary-2",
    (SQUARES >= DOT_PRODUCT) & Equivalent(Eq(SQUARES, DOT_PRODUCT), Eq(j, 0)),
    over={**ROWS, j: Integers(0, n)},
    title="Equal rows give the largest product",
    place="Section II-D, Corollary 2",
    note="The printed proof does not argue the words 'only if'; corollary-2/strict-centre does.",
    rests_on=["lemma-1", "corollary-1", STRICT_CENTRE.id],
    arguments=[ScriptedProof(_corollary_2)],
    samples=30,
)

CLAIMS = [COROLLARY_2, STRICT_CENTRE]
