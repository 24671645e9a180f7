"""Lemma 4: a bound on the central coefficient, with a constant that shrinks exponentially in q."""

from sympy import E, Eq, Equivalent, Rational, floor, pi, sqrt

from sigcodes.proofs.paper.arguments import also_by_z3, proved_in, refuted_in
from sigcodes.proofs.paper.lemma_3 import CENTRAL, HAS_CENTRE, NONZERO_ROWS, READING, ROWS
from sigcodes.proofs.paper.notation import k, n, q
from sigcodes.proofs.statements.claims.catalogue import parts
from sigcodes.proofs.statements.claims.vocabulary import Claim, Importance, Integers, qnomial

C_Q = (2 / pi) ** ((q - 1) / 2) * E / (E - 1) / 2
PRINTED_BOUND = q ** (n + 1) / sqrt(n) * C_Q

_SCALE = q ** (n - 1) / sqrt(n)
_CONSTANT = sqrt(6 * q**2 / (pi * (q**2 - 1))) + Rational(9, 40)

LEMMA_4 = Claim(
    "lemma-4",
    CENTRAL <= PRINTED_BOUND,
    over=ROWS,
    where=HAS_CENTRE,
    title="A second bound on the central coefficient",
    place="Section II-D, Lemma 4",
    note=f"{READING} Row 0 is left aside. It holds exactly for q <= 27. Up to n = 80, it fails at q = 28 "
    "only for n = 2, and at q = 29 for every n from 2 on. The lemma's constant is the source "
    "of the term (q-1) log(pi/2) in Theorem 4 and in the abstract.",
    importance=Importance.MAIN,
    rests_on=[
        "lemma-2",
        *parts("lemma-4", "multinomial-sum parametrisation index-range termwise-bound monotone-terms"),
        *parts("lemma-4", "mixed-signs derivative-f derivative-g f-increases g-increases"),
        *parts("lemma-4", "frozen-bases ratio ratio-limit geometric-sum every-row"),
    ],
    arguments=[refuted_in("ClaimsLemmas", "not_lemma_4")],
)

FINER_BOUND = Claim(
    "lemma-4/finer-bound",
    qnomial(q, n, k) <= _CONSTANT * _SCALE,
    over=NONZERO_ROWS,
    title="A valid bound with a constant that depends on q",
    note="Not in the paper. It gives both the repaired lemma and the printed one for q <= 27.",
    arguments=[proved_in("ClaimsLemmas", "claim_lemma_4_finer_bound")],
    samples=30,
)

REPAIRED = Claim(
    "lemma-4/repaired",
    qnomial(q, n, k) <= 2 * _SCALE,
    over=NONZERO_ROWS,
    title="The bound 2 q^(n-1)/sqrt(n), for every coefficient",
    note="This is the lemma with c_q = 2/q^2. By lemma-4/lower-bound, only the factor 2 can be improved.",
    importance=Importance.MAIN,
    repairs=LEMMA_4,
    arguments=[proved_in("ClaimsLemmas", "claim_lemma_4_repaired")],
    samples=30,
)

LOWER_BOUND = Claim(
    "lemma-4/lower-bound",
    qnomial(q, n, floor(n * (q - 1) / 2)) >= _SCALE,
    over=ROWS,
    title="No exponentially small constant can work",
    note="Not in the paper. An integer variable whose probabilities are at most P has variance at least "
    "(1/P^2 - 1)/12, and row n has variance n(q^2-1)/12. So Lemma 4 fails on every row once q^2 c_q < 1, "
    "that is, from q = 31 on.",
    arguments=[proved_in("ClaimsLemmas", "claim_lemma_4_lower_bound")],
    samples=30,
)

SMALL_CONSTANTS = Claim(
    "lemma-4/small-constants",
    _CONSTANT <= q**2 * C_Q,
    over={q: Integers(2, 27)},
    title="Up to q = 27, the printed constant is large enough",
    importance=Importance.MINOR,
)

SMALL_ALPHABETS = Claim(
    "lemma-4/small-q",
    LEMMA_4.statement,
    over={q: Integers(2, 27), n: Integers(1, sweep=20, sample=400)},
    where=HAS_CENTRE,
    title="The printed lemma holds for q <= 27",
    repairs=LEMMA_4,
    arguments=[proved_in("ClaimsLemmas", "claim_lemma_4_small_q")],
    samples=20,
)

_ROW_TWO = PRINTED_BOUND.subs(n, 2)

LARGE_ALPHABETS = Claim(
    "lemma-4/large-q",
    q > _ROW_TWO,
    over={q: Integers(28, sweep=60)},
    title="The printed lemma fails for every q >= 28",
    note="The centre of row 2 is q, and the right side is the lemma's bound for that row.",
    arguments=[proved_in("ClaimsLemmas", "claim_lemma_4_large_q"), also_by_z3(q, q / 28, _ROW_TWO)],
    samples=20,
)

FIRST_ALPHABETS = [
    Claim(
        f"lemma-4/q-{alphabet}",
        Equivalent(CENTRAL > PRINTED_BOUND, rows),
        over={q: [alphabet], n: Integers(1, 80)},
        where=HAS_CENTRE,
        title=f"At q = {alphabet} and n <= 80, the printed lemma fails {words}",
        importance=Importance.MINOR,
    )
    for alphabet, rows, words in ((28, Eq(n, 2), "only for n = 2"), (29, n >= 2, "for every n from 2 on"))
]

CLAIMS = [
    LEMMA_4,
    REPAIRED,
    SMALL_ALPHABETS,
    LARGE_ALPHABETS,
    *FIRST_ALPHABETS,
    LOWER_BOUND,
    FINER_BOUND,
    SMALL_CONSTANTS,
]
