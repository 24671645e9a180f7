"""Theorem 4: the length of a random code, in each of its readings."""

from functools import partial

from sympy import Rational, S, pi

from sigcodes.proofs.paper import theorem_2
from sigcodes.proofs.paper.arguments import proved_in, refuted_in
from sigcodes.proofs.paper.bounds import COUNTING, ENTROPY, LOWER_BOUNDS
from sigcodes.proofs.paper.notation import LARGEST_FRACTION, n, q, t, tau
from sigcodes.proofs.paper.random_codes import FINITE_LENGTH, RANDOM_CODE
from sigcodes.proofs.paper.theorem_2 import FIXED_T
from sigcodes.proofs.paper.theorem_3 import REPAIRED as PLOTKIN
from sigcodes.proofs.statements.claims.catalogue import parts
from sigcodes.proofs.statements.claims.lengths.asymptotic import asymptotic
from sigcodes.proofs.statements.claims.lengths.regimes import at_least, below, between, equal
from sigcodes.proofs.statements.claims.lengths.statements import Comparison, Length, Side
from sigcodes.proofs.statements.claims.vocabulary import Importance, log2

_NOISELESS = 2 * n * log2(3) / (log2(n) + (q - 1) * log2(pi / 2))
FIRST_DISPLAY, SECOND_DISPLAY = _NOISELESS + 2 * t + 1, _NOISELESS / (1 - 2 * tau)
UNIT = n / (log2(n) * (q + log2(n)))

FIXED_Q = at_least(q, 2, example=3)
FIXED_TAU = below(tau, LARGEST_FRACTION, example=Rational(1, 8))

few_errors = partial(Length, Side.SOME_CODE_HAS, FIRST_DISPLAY, UNIT)
linear_errors = partial(Length, Side.SOME_CODE_HAS, SECOND_DISPLAY, UNIT, fraction=tau)

_PLACE = "Section III, Theorem 4"
_REMARK = "Section III, remark after Theorem 4"
_SHARED_STEPS = [
    "corollary-1",
    "corollary-2",
    "lemma-3",
    "lemma-4",
    *parts("theorem-4", "balanced zero-probability one-in-q binomial-tail"),
    *parts("theorem-4", "largest-term small-weights large-weights simplification"),
]

THEOREM_4 = asymptotic(
    "theorem-4",
    linear_errors([FIXED_Q, FIXED_TAU]),
    by=LOWER_BOUNDS,
    beside=RANDOM_CODE,
    title="Random codes, for fixed q and tau < (q-1)/(2q)",
    place=f"{_PLACE}, second display",
    note="The most charitable reading: q and tau are fixed, the constant of the O-term depends on them, and "
    "the algorithm is a random or exhaustive search. The O-term then absorbs (q-1) log(pi/2), so the formula "
    "shows no gain from a larger alphabet.",
    importance=Importance.MAIN,
    rests_on=[*_SHARED_STEPS, "theorem-4/entropy-bound", "theorem-4/tail-bounds"],
    arguments=[proved_in("ClaimsRandom", "claim_theorem_4")],
)

GROWING_Q = asymptotic(
    "theorem-4/growing-q",
    linear_errors([equal(q, n), equal(tau, 0)]),
    by=[COUNTING],
    title="The same formula when q grows with n",
    place=_PLACE,
    note="The q in the O-term and the remark that follows invite this reading. It fails even with no errors.",
    importance=Importance.MAIN,
    rests_on=["lemma-4"],
    arguments=[refuted_in("ClaimsRefuted", "not_theorem_4_growing_q")],
)

CLAIMS = [
    THEOREM_4,
    asymptotic(
        "theorem-4/constant-t",
        few_errors([FIXED_Q, FIXED_T]),
        by=LOWER_BOUNDS,
        title="The formula for a fixed number of errors",
        place=f"{_PLACE}, first display",
        note="Already the shorter code of Theorem 2 meets it.",
        importance=Importance.MAIN,
        rests_on=[*_SHARED_STEPS, "theorem-4/last-binomial", "theorem-4/binomial-estimate"],
        arguments=[proved_in("ClaimsTheorem2", "claim_theorem_4_constant_t")],
    ),
    GROWING_Q,
    asymptotic(
        "theorem-4/logarithmic-q",
        few_errors([equal(q, log2(n)), equal(t, 0)]),
        by=[ENTROPY],
        title="The formula for q = log n",
        place=f"{_PLACE}, first display",
        note="Along the powers of 2. The same limit refutes q = c log n for every c above "
        "(log 3 - 1)/log(pi/2), which is about 0.898.",
        rests_on=["lemma-4"],
        repaired_by=["theorem-4/finite-length"],
        arguments=[refuted_in("ClaimsRefuted", "not_theorem_4_logarithmic_q")],
    ),
    asymptotic(
        "theorem-4/slowly-growing-q",
        linear_errors([equal(q, log2(n) / 2), equal(tau, Rational(1, 8))]),
        by=[ENTROPY],
        title="Whether the formula holds for q = (log n)/2",
        place=f"{_PLACE}, second display",
        rests_on=["lemma-4"],
        open_because="It lies between the entropy bound and the union bound, so neither decides it.",
    ),
    asymptotic(
        "theorem-4/growing-t",
        few_errors([FIXED_Q, equal(t, n)]),
        by=[PLOTKIN],
        title="The first formula when t grows with n",
        place=f"{_PLACE}, first display",
        note="It shows that the first display needs a limit on t. The theorem's next sentence gives errors "
        "that grow with k to the second display, and the first as meant is theorem-4/constant-t.",
        is_stricter=True,
        repaired_by=["theorem-4/repaired"],
        arguments=[refuted_in("ClaimsRefuted", "not_theorem_4_growing_t")],
    ),
    asymptotic(
        "theorem-4/endpoint",
        Length(
            Side.SOME_CODE_HAS,
            _NOISELESS / (1 - 2 * LARGEST_FRACTION).cancel(),
            UNIT,
            [FIXED_Q],
            LARGEST_FRACTION,
            is_rounded=False,
        ),
        by=[PLOTKIN],
        title="The formula at tau = (q-1)/(2q)",
        place=f"{_PLACE}, second display",
        note="The theorem includes this endpoint. The abstract and the proof rightly exclude it, "
        "as does theorem-4/repaired.",
        repaired_by=["theorem-4/repaired"],
        arguments=[refuted_in("ClaimsRefuted", "not_theorem_4_endpoint")],
    ),
    asymptotic(
        "theorem-4/constant-length",
        Length(Side.SOME_CODE_HAS, S.Zero, S.One, [equal(q, n), equal(t, 0)]),
        by=[COUNTING],
        title="q = O(n) gives k = O(1)",
        place=_REMARK,
        note="Taken at q = n and with no errors, the most favourable case. A bounded length needs q "
        "exponential in n.",
        importance=Importance.MAIN,
        rests_on=[GROWING_Q.id],
        arguments=[refuted_in("ClaimsRefuted", "not_theorem_4_constant_length")],
    ),
    asymptotic(
        "theorem-4/repaired",
        Length(
            Side.SOME_CODE_HAS,
            2 * n * log2(3) / ((1 - 2 * tau) * log2(n)),
            n / log2(n) ** 2,
            [FIXED_Q, FIXED_TAU],
            fraction=tau,
        ),
        by=LOWER_BOUNDS,
        beside=RANDOM_CODE,
        title="What the random code achieves",
        note="A larger alphabet does help, but by less than printed: in theorem-4/finite-length, which "
        "holds for every q, the denominator grows as log(q^2 n).",
        importance=Importance.MAIN,
        repairs=THEOREM_4,
        arguments=[proved_in("ClaimsRandom", "claim_theorem_4_repaired")],
    ),
    FINITE_LENGTH,
    asymptotic(
        "theorem-4/worse-for-few-errors",
        Comparison(theorem_2.FORMULA, FIRST_DISPLAY, S.One, [FIXED_Q, FIXED_T], ("Theorem 2", "Theorem 4")),
        title="For few errors, Theorem 2 is shorter",
        place=_REMARK,
        importance=Importance.MINOR,
        arguments=[proved_in("ClaimsComparisons", "claim_theorem_4_worse_for_few_errors")],
    ),
    asymptotic(
        "theorem-4/better-for-many-errors",
        Comparison(
            SECOND_DISPLAY,
            theorem_2.FORMULA.subs(t, tau * SECOND_DISPLAY),
            S.One,
            [FIXED_Q, between(tau, LARGEST_FRACTION, example=Rational(1, 8))],
            ("Theorem 4", "Theorem 2, for as many errors"),
        ),
        title="For many errors, Theorem 4 is shorter",
        place=_REMARK,
        importance=Importance.MINOR,
        arguments=[proved_in("ClaimsComparisons", "claim_theorem_4_better_for_many_errors")],
    ),
]
