"""Lemma 4: a bound on the central coefficient, with a constant that shrinks exponentially in q."""

from sympy import E, Implies, Rational, floor, pi, sqrt

from sigcodes.proofs.paper.axioms import FOURIER, GAUSSIAN
from sigcodes.proofs.paper.lemma_3 import CENTRAL, EVERY_COEFFICIENT, HAS_CENTRE, NONZERO_ROWS, READING, ROWS
from sigcodes.proofs.paper.notation import k, n, q
from sigcodes.proofs.statements.claims.scripts import ScriptedProof, use
from sigcodes.proofs.statements.claims.vocabulary import Claim, Importance, Integers, qnomial
from sigcodes.proofs.statements.proving.scripted.rules import logarithms, scaled, tangent
from sigcodes.proofs.statements.proving.scripted.script import Fact, Steps

C_Q = (2 / pi) ** ((q - 1) / 2) * E / (E - 1) / 2
PRINTED_BOUND = q ** (n + 1) / sqrt(n) * C_Q

_SCALE = q ** (n - 1) / sqrt(n)
_TAIL = Rational(9, 40)
_CONSTANT = GAUSSIAN + _TAIL

LEMMA_4 = Claim(
    "lemma-4",
    CENTRAL <= PRINTED_BOUND,
    over=ROWS,
    where=HAS_CENTRE,
    title="A second bound on the central coefficient",
    place="Section II-D, Lemma 4",
    note=f"{READING} Row 0 is left aside. It holds exactly for q <= 27. The lemma's constant is the source "
    "of the term (q-1) log(pi/2) in Theorem 4 and in the abstract.",
    importance=Importance.MAIN,
    rests_on=[
        "lemma-2",
        "lemma-4/multinomial-sum",
        "lemma-4/parametrisation",
        "lemma-4/index-range",
        "lemma-4/termwise-bound",
        "lemma-4/monotone-terms",
        "lemma-4/mixed-signs",
        "lemma-4/derivative-f",
        "lemma-4/derivative-g",
        "lemma-4/f-increases",
        "lemma-4/g-increases",
        "lemma-4/frozen-bases",
        "lemma-4/ratio",
        "lemma-4/ratio-limit",
        "lemma-4/geometric-sum",
        "lemma-4/every-row",
    ],
)


def _early_rows(proof: Steps) -> Fact:
    """Rows 1 and 2 are covered by Lemma 3."""
    orders = [logarithms(q**2 - 1, q**2), logarithms(Rational(4, 3), GAUSSIAN)]
    large = proof.have(GAUSSIAN >= Rational(4, 3), proof.have(q**2 >= 4), *orders)
    root = proof.have(Implies(n <= 2, sqrt(n) <= Rational(3, 2)))
    facts = [large, root, scaled(sqrt(n), _CONSTANT, _SCALE), use(EVERY_COEFFICIENT)]
    return proof.have_it_where(n <= 2, *facts)


def _later_rows(proof: Steps) -> Fact:
    """From row 3 on, the tail of the Fourier integral is small."""
    power, quarter, fraction = 2 ** (1 - n), Rational(1, 4), 4 * _TAIL / sqrt(n)
    facts = [
        proof.have(q**2 >= 4),
        proof.have(Implies(n >= 3, power <= quarter), logarithms(power, quarter)),
        scaled(power, quarter, q ** (n - 1) / (n - 1)),
        proof.have(Implies(n >= 3, 1 / (n - 1) <= fraction)),
        scaled(1 / (n - 1), fraction, q ** (n - 1) / 4),
        FOURIER(),
    ]
    return proof.have_it_where(n >= 3, *facts)


FINER_BOUND = Claim(
    "lemma-4/finer-bound",
    qnomial(q, n, k) <= _CONSTANT * _SCALE,
    over=NONZERO_ROWS,
    title="A valid bound with a constant that depends on q",
    note="Not in the paper. It gives both the repaired lemma and the printed one for q <= 27.",
    arguments=[ScriptedProof(lambda proof: [_early_rows(proof), _later_rows(proof)])],
    samples=30,
)


def _repaired(proof: Steps) -> list[Fact]:
    facts = [proof.have(q**2 >= 4), logarithms(3 * q**2, 4 * (q**2 - 1)), logarithms(GAUSSIAN, 2 - _TAIL)]
    return [proof.have(_CONSTANT <= 2, *facts), scaled(_CONSTANT, 2, _SCALE), use(FINER_BOUND)]


REPAIRED = Claim(
    "lemma-4/repaired",
    qnomial(q, n, k) <= 2 * _SCALE,
    over=NONZERO_ROWS,
    title="The bound 2 q^(n-1)/sqrt(n), for every coefficient",
    note="This is the lemma with c_q = 2/q^2. By lemma-4/lower-bound, only the factor 2 can be improved.",
    importance=Importance.MAIN,
    repairs=LEMMA_4,
    arguments=[ScriptedProof(_repaired)],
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
    samples=30,
)

SMALL_CONSTANTS = Claim(
    "lemma-4/small-constants",
    _CONSTANT <= q**2 * C_Q,
    over={q: Integers(2, 27)},
    title="Up to q = 27, the printed constant is large enough",
    importance=Importance.MINOR,
)


def _small_alphabets(proof: Steps) -> list[Fact]:
    orders = [logarithms(_CONSTANT, q**2 * C_Q), logarithms(_CONSTANT * _SCALE, PRINTED_BOUND)]
    larger = proof.have(_CONSTANT * _SCALE <= PRINTED_BOUND, use(SMALL_CONSTANTS), *orders)
    return [larger, proof.have(n * (q - 1) >= 0), use(FINER_BOUND, k=n * (q - 1) / 2)]


SMALL_ALPHABETS = Claim(
    "lemma-4/small-q",
    LEMMA_4.statement,
    over={q: Integers(2, 27), n: Integers(1, sweep=20, sample=400)},
    where=HAS_CENTRE,
    title="The printed lemma holds for q <= 27",
    repairs=LEMMA_4,
    arguments=[ScriptedProof(_small_alphabets)],
    samples=20,
)

_ROW_TWO = PRINTED_BOUND.subs(n, 2)

LARGE_ALPHABETS = Claim(
    "lemma-4/large-q",
    q > _ROW_TWO,
    over={q: Integers(28, sweep=60)},
    title="The printed lemma fails for every q >= 28",
    note="The centre of row 2 is q, and the right side is the lemma's bound for that row.",
    arguments=[ScriptedProof(lambda _: [logarithms(_ROW_TWO, q), tangent(q / 28)])],
    samples=20,
)

CLAIMS = [LEMMA_4, REPAIRED, SMALL_ALPHABETS, LARGE_ALPHABETS, LOWER_BOUND, FINER_BOUND, SMALL_CONSTANTS]
