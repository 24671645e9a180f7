"""The two printed triangles, copied entry by entry, and the facts about rows that the proofs use."""

from sympy import Eq, Equivalent, Sum

from sigcodes.exact.qnomials import qnomial_row
from sigcodes.proofs.paper.axioms import OUTSIDE, RECURRENCE, ROW_ZERO
from sigcodes.proofs.paper.notation import i, k, n, q
from sigcodes.proofs.statements.claims.scripts import ScriptedProof
from sigcodes.proofs.statements.claims.vocabulary import Claim, Importance, Integers, Predicate, qnomial
from sigcodes.proofs.statements.proving.scripted.rules import backwards, only_term, substituted
from sigcodes.proofs.statements.proving.scripted.script import Fact, Steps

BINARY = (
    (1,),
    (1, 1),
    (1, 2, 1),
    (1, 3, 3, 1),
    (1, 4, 6, 4, 1),
    (1, 5, 10, 10, 5, 1),
    (1, 6, 15, 20, 15, 6, 1),
)
TERNARY = (
    (1,),
    (1, 1, 1),
    (1, 2, 3, 2, 1),
    (1, 3, 6, 7, 6, 3, 1),
    (1, 4, 10, 16, 19, 16, 10, 4, 1),
    (1, 5, 15, 30, 45, 51, 45, 30, 15, 5, 1),
)


def printed_triangle(name: str, q: int, rows: tuple[tuple[int, ...], ...], place: str) -> Claim:
    return Claim(
        f"triangle/{name}",
        Predicate(
            f"the printed row n lists qnomial({q}, n, k) for every k", lambda n: rows[n] == qnomial_row(q, n)
        ),
        over={"n": range(len(rows))},
        title=f"The {name} Pascal triangle",
        place=place,
        importance=Importance.MINOR,
    )


ROWS = {q: Integers(2, sweep=6, sample=24), n: Integers(0, sweep=8, sample=32)}
LAST = n * (q - 1)
ENTRIES = {**ROWS, k: Integers(0, sweep=LAST + 1, sample=LAST + q)}


def _symmetry(proof: Steps) -> list[Fact]:
    above, terms = qnomial(q, n - 1, k - i), (i, 0, q - 1)
    mirrored = qnomial(q, n - 1, LAST - k - (q - 1 - i))
    zeros = [OUTSIDE(n=n - 1, k=entry.args[2]) for entry in (above, mirrored)]
    same = proof.termwise(
        Eq(above, mirrored), terms, proof.hypothesis(n=n - 1, k=k - i), *zeros, given=n >= 1
    )
    row_zero = [OUTSIDE(), OUTSIDE(k=LAST - k), substituted(qnomial(q, n, k), k, LAST - k)]
    return [same, backwards(mirrored, terms), RECURRENCE(), RECURRENCE(k=LAST - k), *row_zero]


SYMMETRY = Claim(
    "triangle/symmetry",
    Eq(qnomial(q, n, k), qnomial(q, n, LAST - k)),
    over=ENTRIES,
    title="Rows are symmetric",
    place="Proof of Lemma 1",
    arguments=[ScriptedProof(_symmetry, induction_on=n)],
    samples=20,
)


def _edge(proof: Steps) -> list[Fact]:
    above = only_term(proof, qnomial(q, n - 1, -i), (i, 0, q - 1), 0, OUTSIDE(n=n - 1, k=-i), given=n >= 1)
    return [
        above,
        RECURRENCE(k=0),
        proof.hypothesis(n=n - 1),
        ROW_ZERO(),
        substituted(qnomial(q, n, 0), n, 0),
    ]


EDGE = Claim(
    "triangle/edge",
    Eq(qnomial(q, n, 0), 1),
    over=ROWS,
    title="Rows begin with 1",
    place="Section II-D",
    importance=Importance.MINOR,
    arguments=[ScriptedProof(_edge, induction_on=n)],
    samples=20,
)

CLAIMS = [
    printed_triangle("binary", 2, BINARY, "Section II-C, example"),
    printed_triangle("ternary", 3, TERNARY, "Section II-D, first example"),
    Claim(
        "triangle/recurrence",
        RECURRENCE.formula,
        over={**ENTRIES, n: Integers(1, sweep=8, sample=32)},
        title="The recurrence gives the coefficients of the power",
        place="Section II-D, equation 1",
        note="The proofs here take the recurrence as the definition. This tests it on polynomials.",
        importance=Importance.MINOR,
        samples=20,
    ),
    Claim(
        "triangle/row-length",
        Equivalent(qnomial(q, n, k) >= 1, k <= LAST),
        over=ENTRIES,
        title="Row n has n(q-1)+1 coefficients",
        place="Section II-D",
        importance=Importance.MINOR,
        samples=20,
    ),
    Claim(
        "triangle/row-sum",
        Eq(Sum(qnomial(q, n, k), (k, 0, LAST)), q**n),
        over=ROWS,
        title="Row n adds up to q^n",
        place="Proof of Lemma 3",
        importance=Importance.MINOR,
        samples=20,
    ),
    SYMMETRY,
    EDGE,
]
