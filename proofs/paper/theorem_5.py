"""Theorem 5: a Kronecker product that corrects a constant fraction of errors."""

from sympy import Rational, S, Symbol

from sigcodes.proofs.paper import theorem_2
from sigcodes.proofs.paper.arguments import proved_in, refuted_in
from sigcodes.proofs.paper.bounds import LOWER_BOUNDS
from sigcodes.proofs.paper.notation import BSHOUTY, LARGEST_FRACTION, epsilon, n, t
from sigcodes.proofs.paper.theorem_3 import REPAIRED as PLOTKIN
from sigcodes.proofs.paper.theorem_4 import FIXED_Q
from sigcodes.proofs.statements.claims.catalogue import parts
from sigcodes.proofs.statements.claims.lengths.asymptotic import asymptotic
from sigcodes.proofs.statements.claims.lengths.regimes import above, between, equal
from sigcodes.proofs.statements.claims.lengths.statements import Comparison, Length, Named, Side
from sigcodes.proofs.statements.claims.vocabulary import Importance, log2
from sigcodes.proofs.statements.language.symbolic import Expression

UNIT = n / log2(log2(n))
_CODE = Named("Kronecker code", "theorem_5_code", "q r n", constants=("r",))


def explicit_code(fraction: Expression) -> Length:
    regime = [FIXED_Q, between(epsilon, fraction, example=Rational(1, 100))]
    return Length(Side.SOME_CODE_HAS, S.Zero, UNIT, regime, fraction - epsilon, code=_CODE)


THEOREM_5 = asymptotic(
    "theorem-5",
    explicit_code(LARGEST_FRACTION / 4),
    by=LOWER_BOUNDS,
    title="An explicit code for many errors",
    place="Section III, Theorem 5",
    note="True for fixed q and eps, once the inner code is made longer. The gain is purely asymptotic: "
    "the printed length exceeds n for all 4 <= n <= 2^6561.",
    importance=Importance.MAIN,
    rests_on=["theorem-4", *parts("theorem-5", "inner-code search-count search-size singleton"), BSHOUTY],
    arguments=[proved_in("ClaimsTheorem5", "claim_theorem_5")],
)

CLAIMS = [
    THEOREM_5,
    asymptotic(
        "theorem-5/repaired",
        explicit_code(LARGEST_FRACTION / 2),
        by=LOWER_BOUNDS,
        title="More is true: the same code corrects twice as many errors",
        note="With the longer inner code of theorem-5/inner-code/repaired. The paper's decoder reaches half "
        "of this radius; weighting rows by reliability reaches all of it (theorem-5/full-decoding).",
        importance=Importance.MAIN,
        repairs=THEOREM_5,
        arguments=[proved_in("ClaimsTheorem5", "claim_theorem_5_repaired")],
    ),
    asymptotic(
        "theorem-5/endpoint",
        Length(Side.SOME_CODE_HAS, S.Zero, UNIT, [FIXED_Q], LARGEST_FRACTION, is_rounded=False),
        by=[PLOTKIN],
        title="The construction reaches tau = (q-1)/(2q)",
        place="Section I-B",
        note="The introduction offers it for every tau up to this value. Theorem 5 claims a quarter of that.",
        importance=Importance.MINOR,
        repaired_by=["theorem-5/repaired"],
        arguments=[refuted_in("ClaimsRefuted", "not_theorem_5_endpoint")],
    ),
    asymptotic(
        "theorem-5/worse-for-few-errors",
        Comparison(
            theorem_2.FORMULA,
            Symbol("c") * UNIT,
            S.One,
            [theorem_2.FIXED_T, above(Symbol("c"), 0, example=1)],
            ("Theorem 2", "Theorem 5, with constant c"),
        ),
        title="For few errors, Theorem 2 is shorter than Theorem 5",
        place="Section III, remark after Theorem 5",
        note="Read for a fixed t. It holds however small the constant c of Theorem 5 may be.",
        importance=Importance.MINOR,
        arguments=[proved_in("ClaimsComparisons", "claim_theorem_5_worse_for_few_errors")],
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
        arguments=[proved_in("ClaimsComparisons", "claim_theorem_5_better_for_many_errors")],
    ),
]
