"""The two printed triangles, copied entry by entry, and the facts about rows that the proofs use."""

from sympy import Eq, Equivalent, Sum

from sigcodes.exact.qnomials import qnomial_row
from sigcodes.proofs.paper.arguments import proved_in
from sigcodes.proofs.paper.notation import i, k, n, q
from sigcodes.proofs.statements.claims.vocabulary import Claim, Importance, Integers, Predicate, qnomial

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

SYMMETRY = Claim(
    "triangle/symmetry",
    Eq(qnomial(q, n, k), qnomial(q, n, LAST - k)),
    over=ENTRIES,
    title="Rows are symmetric",
    place="Proof of Lemma 1",
    arguments=[proved_in("ClaimsRows", "claim_triangle_symmetry")],
    samples=20,
)

EDGE = Claim(
    "triangle/edge",
    Eq(qnomial(q, n, 0), 1),
    over=ROWS,
    title="Rows begin with 1",
    place="Section II-D",
    importance=Importance.MINOR,
    arguments=[proved_in("ClaimsRows", "claim_triangle_edge")],
    samples=20,
)

CLAIMS = [
    printed_triangle("binary", 2, BINARY, "Section II-C, example"),
    printed_triangle("ternary", 3, TERNARY, "Section II-D, first example"),
    Claim(
        "triangle/recurrence",
        Eq(qnomial(q, n, k), Sum(qnomial(q, n - 1, k - i), (i, 0, q - 1))),
        over={**ENTRIES, n: Integers(1, sweep=8, sample=32)},
        title="The recurrence gives the coefficients of the power",
        place="Section II-D, equation 1",
        note="Coq takes the recurrence as the definition. The sweep tests it on powers of polynomials.",
        importance=Importance.MINOR,
        arguments=[proved_in("ClaimsRows", "claim_triangle_recurrence")],
        samples=20,
    ),
    Claim(
        "triangle/row-length",
        Equivalent(qnomial(q, n, k) >= 1, k <= LAST),
        over=ENTRIES,
        title="Row n has n(q-1)+1 coefficients",
        place="Section II-D",
        importance=Importance.MINOR,
        arguments=[proved_in("ClaimsRows", "claim_triangle_row_length")],
        samples=20,
    ),
    Claim(
        "triangle/row-sum",
        Eq(Sum(qnomial(q, n, k), (k, 0, LAST)), q**n),
        over=ROWS,
        title="Row n adds up to q^n",
        place="Proof of Lemma 3",
        importance=Importance.MINOR,
        arguments=[proved_in("ClaimsRows", "claim_triangle_row_sum")],
        samples=20,
    ),
    SYMMETRY,
    EDGE,
]
