"""Theorem 5: a Kronecker product that corrects a constant fraction of errors."""

from sympy import Rational, S, Symbol, sqrt

from sigcodes.proofs.paper import theorem_2
from sigcodes.proofs.paper.notation import BSHOUTY, HALF, LARGEST_FRACTION, epsilon, n, q, t, tau
from sigcodes.proofs.paper.random_codes import RANDOM_CODE
from sigcodes.proofs.paper.theorem_3 import REPAIRED as PLOTKIN
from sigcodes.proofs.paper.theorem_4 import FIXED_Q
from sigcodes.proofs.statements.claims.lengths.asymptotic import (
    Achievable,
    Comparison,
    Length,
    Side,
    asymptotic,
)
from sigcodes.proofs.statements.claims.lengths.regimes import between, equal
from sigcodes.proofs.statements.claims.vocabulary import Importance, log2
from sigcodes.proofs.statements.language.symbolic import Expression

UNIT = n / log2(log2(n))
INNER_USERS = sqrt(log2(n) / log2(q))

_INNER_FRACTION = LARGEST_FRACTION - epsilon
_INNER = {n: INNER_USERS, tau: _INNER_FRACTION}
_INNER_LENGTHS = [length.xreplace(_INNER) for length in RANDOM_CODE.lengths]
_OUTER_LENGTH = Symbol("c_1", positive=True) * (n / (INNER_USERS - 1) + 1)

KRONECKER = Achievable(
    "the Kronecker construction",
    [_OUTER_LENGTH * (length + 1) for length in _INNER_LENGTHS],
    fraction=(HALF - epsilon) * _INNER_FRACTION - 2 / _INNER_LENGTHS[-1],  # The last term pays for rounding.
    provided=[_INNER_FRACTION, *(condition.xreplace(_INNER) for condition in RANDOM_CODE.provided)],
    assumes=(
        *RANDOM_CODE.assumes,
        "For each eps > 0, binary linear codes of a fixed rate 1/c_1 and relative distance 1/2 - eps can "
        "be built in polynomial time (concatenated codes, which the paper also takes as known).",
        "Argued in words: d(B) >= d_2(G) d(M), as a nonzero integer vector, divided by its gcd and reduced "
        "mod 2, is a nonzero message. The inner code has s = floor(sqrt(log n/log q)) users and "
        "p = O(s/log s) rows, so trying all q^(ps) matrices takes time n^o(1).",
    ),
    uses=RANDOM_CODE.uses,
    tested_by=(*RANDOM_CODE.tested_by, "theorem-5/product-distance", "theorem-5/search-count"),
    is_explicit=True,
)


def explicit_code(fraction: Expression) -> Length:
    regime = [FIXED_Q, between(epsilon, fraction, example=Rational(1, 100))]
    return Length(Side.SOME_CODE_HAS, S.Zero, UNIT, regime, fraction - epsilon, is_explicit=True)


THEOREM_5 = asymptotic(
    "theorem-5",
    explicit_code(LARGEST_FRACTION / 4),
    by=KRONECKER,
    title="An explicit code for many errors",
    place="Section III, Theorem 5",
    note="True for fixed q and eps, once the inner code is made longer. The gain is purely asymptotic: "
    "the printed length exceeds n for all 4 <= n <= 2^6561.",
    importance=Importance.MAIN,
    rests_on=[
        "theorem-4",
        *(
            f"theorem-5/{name}"
            for name in ("inner-code", "search-count", "search-size", "singleton", "decoding")
        ),
        BSHOUTY,
    ],
)

CLAIMS = [
    THEOREM_5,
    asymptotic(
        "theorem-5/repaired",
        explicit_code(LARGEST_FRACTION / 2),
        by=KRONECKER,
        title="More is true: the same code corrects twice as many errors",
        note="With the longer inner code of theorem-5/inner-code/repaired. The paper's decoder reaches half "
        "of this radius; weighting rows by reliability reaches all of it (theorem-5/full-decoding).",
        importance=Importance.MAIN,
        repairs=THEOREM_5,
    ),
    asymptotic(
        "theorem-5/endpoint",
        Length(Side.SOME_CODE_HAS, S.Zero, UNIT, [FIXED_Q], LARGEST_FRACTION, is_rounded=False),
        by=PLOTKIN,
        title="The construction reaches tau = (q-1)/(2q)",
        place="Section I-B",
        note="The introduction offers it for every tau up to this value. Theorem 5 claims a quarter of that.",
        importance=Importance.MINOR,
        repaired_by=["theorem-5/repaired"],
    ),
    asymptotic(
        "theorem-5/better-for-many-errors",
        Comparison(
            UNIT,
            theorem_2.FORMULA,
            S.One,
            [equal(t, n / log2(n))],
            ("Theorem 5, with constant 1", "Theorem 2"),
        ),
        title="Once t is of order k_lin, Theorem 5 is shorter than Theorem 2",
        place="Section III, remark after Theorem 5",
        note="Theorem 2 then gives a length of order n. The remark's 'linear in k' holds for the fractions "
        "that Theorem 5 reaches.",
        importance=Importance.MINOR,
    ),
]
