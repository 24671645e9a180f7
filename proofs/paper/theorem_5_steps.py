"""The proof of Theorem 5: its parameters, and its product and decoder as built here."""

from functools import partial
from itertools import product
from random import Random

from sympy import Eq, Equivalent, Rational, S, Symbol

from sigcodes.exact.code import Code
from sigcodes.proofs.paper.arguments import also_by_z3, proved_in, refuted_in, stated_in
from sigcodes.proofs.paper.bounds import ENTROPY, LOWER_BOUNDS
from sigcodes.proofs.paper.notation import HALF, LARGEST_FRACTION, epsilon, m, n, program_test, q, r, t, tau
from sigcodes.proofs.paper.random_codes import RANDOM_CODE
from sigcodes.proofs.paper.theorem_4 import FIXED_Q, FIXED_TAU
from sigcodes.proofs.statements.claims.lengths.asymptotic import asymptotic
from sigcodes.proofs.statements.claims.lengths.regimes import Regime, below, equal
from sigcodes.proofs.statements.claims.lengths.statements import Length, Side
from sigcodes.proofs.statements.claims.vocabulary import (
    Claim,
    Codes,
    Importance,
    Integers,
    Predicate,
    Rationals,
    log2,
)
from sigcodes.proofs.statements.operators.counting import distance_of

_PLACE = "Proof of Theorem 5"
_step = partial(Claim, place=_PLACE, importance=Importance.MINOR, samples=10)
_c = Symbol("c")
_INNER_MATRICES = q ** (_c * m / (log2(q) * log2(m))), 2 ** (_c * m / log2(m))

# With n for the inner code's s, the whole code's loglog n is 2 log n + loglog q.
_PRINTED_ROWS = 8 * log2(3) * n / (2 * log2(n) + log2(log2(q)))
_SLACK = n / log2(n) ** 2
_SMALL_PRODUCTS = {
    q: Integers(2, sweep=3, sample=4),
    n: Integers(2, sweep=5, sample=5),
    t: Integers(1, sweep=3, sample=12),
}


def _inner_code(regime: Regime) -> Length:
    return Length(Side.SOME_CODE_HAS, _PRINTED_ROWS, _SLACK, regime, fraction=tau)


def _near_the_limit(alphabet: int) -> Regime:
    return [equal(q, alphabet), equal(tau, LARGEST_FRACTION.subs(q, alphabet) - Rational(1, 100))]


def _distances_multiply(G: Code, M: Code, **_: int) -> bool:
    messages = (bits for bits in product((0, 1), repeat=G.n) if any(bits))
    binary_distance = min(sum(entry % 2 for entry in G.times(bits)) for bits in messages)
    rows = [[g * entry for g in outer for entry in inner] for outer in G.rows for inner in M.rows]
    return distance_of(Code.of(rows)) >= binary_distance * distance_of(M)


def _decodes(q: int, n: int, t: int, *, is_two_stage: bool) -> bool:
    from sigcodes.proofs.codes.construct.kronecker import shortest_kronecker

    code, random = shortest_kronecker(n, t, q), Random(n * t)
    u = tuple(random.getrandbits(1) for _ in range(n))
    y = list(code.code.times(u))
    for place in random.sample(range(code.k), code.two_stage_errors if is_two_stage else code.errors):
        y[place] += random.choice((-1, 1, 10**9))
    return (code.decode_two_stage(y) if is_two_stage else code.decode(y)) == u


CLAIMS = [
    asymptotic(
        "theorem-5/inner-code",
        _inner_code(_near_the_limit(4)),
        by=[ENTROPY],
        title="The inner code exists with the printed number of rows",
        place=_PLACE,
        note="Here n is the paper's s, k is its p, and eps_1 = 1/100. The printed p leaves out Theorem 4's "
        "factor 1/(1 - 2 tau), which is nearly q. A larger q only widens the gap.",
        rests_on=["theorem-4"],
        arguments=[refuted_in("ClaimsRefuted", "not_theorem_5_inner_code")],
    ),
    asymptotic(
        "theorem-5/inner-code/binary",
        _inner_code([equal(q, 2), below(tau, HALF / 2, example=Rational(1, 5))]),
        by=LOWER_BOUNDS,
        beside=RANDOM_CODE,
        title="It does exist for q = 2",
        place=_PLACE,
        importance=Importance.MINOR,
        arguments=[proved_in("ClaimsRandom", "claim_theorem_5_inner_code_binary")],
    ),
    asymptotic(
        "theorem-5/inner-code/ternary",
        _inner_code(_near_the_limit(3)),
        by=[ENTROPY],
        title="Whether the printed number of rows suffices for q = 3",
        place=_PLACE,
        importance=Importance.MINOR,
        open_because="It lies between the entropy bound and the union bound, so neither decides it.",
    ),
    asymptotic(
        "theorem-5/inner-code/repaired",
        Length(Side.SOME_CODE_HAS, 2 * q * log2(3) * n / log2(n), S.One, [FIXED_Q, FIXED_TAU], fraction=tau),
        by=LOWER_BOUNDS,
        beside=RANDOM_CODE,
        title="With q/2 times as many rows, it exists for every q",
        repairs="theorem-5/inner-code",
        arguments=[proved_in("ClaimsRandom", "claim_theorem_5_inner_code_repaired")],
    ),
    _step(
        "theorem-5/search-count",
        Eq(*_INNER_MATRICES),
        over={
            q: Integers(2, sweep=4),
            m: Integers(2, sweep=8, sample=20),
            _c: Integers(1, sweep=3, sample=5),
        },
        title="There are n^(c/loglog n) inner matrices",
        note="Here m = log n, and ps = c m/(log q log m) for any constant c; the paper has c = 8 log 3.",
        arguments=[
            proved_in("ClaimsComparisons", "claim_theorem_5_search_count"),
            also_by_z3(S.One, *_INNER_MATRICES),
        ],
    ),
    _step(
        "theorem-5/search-size",
        Equivalent(8 * log2(3) / log2(m) <= 1, m >= 6561),
        over={m: Integers(2, sweep=40, sample=10**5)},
        title="That is at most n exactly when n >= 2^6561",
        note="Here m = log n. So the printed inequality holds for large n, as the proof needs.",
        arguments=[proved_in("ClaimsComparisons", "claim_theorem_5_search_size"), also_by_z3(S(6561))],
    ),
    _step(
        "theorem-5/singleton",
        Equivalent((HALF - epsilon) * _c * r <= _c * r - r + 1, _c >= (r - 1) / (r * (HALF + epsilon))),
        over={r: Integers(1, sweep=6), _c: Rationals(1, 4, sweep=3), epsilon: Rationals(0, HALF, sweep=6)},
        title="What the Singleton bound requires of c_1",
        note="It is necessary, and far from sufficient: Plotkin's bound needs c_1 of order 1/eps_2 at least. "
        "Any constant will do for the theorem.",
        arguments=[proved_in("ClaimsComparisons", "claim_theorem_5_singleton"), also_by_z3()],
    ),
    _step(
        "theorem-5/product-distance",
        Predicate("the Kronecker product of G and M has distance at least d_2(G) d(M)", _distances_multiply),
        over={
            q: Integers(2, sweep=3, sample=5),
            r: Integers(1, sweep=2, sample=3),
            m: Integers(2, sweep=3, sample=7),
            "G": Codes(k=m + 1, n=r, sweep=35),
            "M": Codes(k=2, n=2, q=q, sweep=10),
        },
        title="Distances multiply",
        place="",
        note="Not in the paper. G is the transposed generator, and d_2 its distance over F_2. The proof "
        "in Coq is for matrices of any size.",
        arguments=[
            stated_in(
                "ClaimsTheorem5",
                "claim_theorem_5_product_distance",
                "forall (N K p s : nat) (G : code N K) (M : code p s) (D : nat), (0 < K * s)%N ->",
                "qary 2 G -> far_modulo_2 G D -> (D * distance M <= distance (tensor G M))%N",
                but=("q", "r", "m", "G", "M"),
            )
        ],
        samples=40,
    ),
    program_test(
        "theorem-5/decoding",
        Predicate(
            "for the product code built for t errors, the paper's decoder recovers a seeded u after "
            "ceil(D/2) ceil(d(M)/2) - 1 seeded errors",
            partial(_decodes, is_two_stage=True),
        ),
        over=_SMALL_PRODUCTS,
        title="The two-stage decoder",
        note="This exercises the dimensions, the blocks b = G^T w + e and the count of bad blocks. The set J "
        "is read with >=, since a block with exactly D/2 errors may be ambiguous.",
        samples=10,
    ),
    program_test(
        "theorem-5/full-decoding",
        Predicate(
            "for the product code built for t errors, the weighted decoder recovers a seeded u after "
            "floor((D d(M) - 1)/2) seeded errors",
            partial(_decodes, is_two_stage=False),
        ),
        over=_SMALL_PRODUCTS,
        title="A decoder for the whole radius",
        samples=10,
    ),
]
