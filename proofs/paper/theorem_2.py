"""Theorem 2: Lindström's matrix with Reed-Solomon parity rows."""

from random import Random
from typing import TYPE_CHECKING

from sympy import Symbol, ceiling

from sigcodes.exact import reals
from sigcodes.proofs.paper import theorem_1
from sigcodes.proofs.paper.arguments import proved_in, stated_in
from sigcodes.proofs.paper.bounds import LOWER_BOUNDS
from sigcodes.proofs.paper.notation import BERTRAND, LINDSTROM, SMALL_CODES, k, n, program_test, q, t
from sigcodes.proofs.paper.theorem_1 import NOISELESS, UNIT
from sigcodes.proofs.statements.claims.lengths.asymptotic import asymptotic
from sigcodes.proofs.statements.claims.lengths.regimes import above, at_least, equal, uniform
from sigcodes.proofs.statements.claims.lengths.statements import CORRECTS, Comparison, Length, Named, Side
from sigcodes.proofs.statements.claims.vocabulary import (
    Claim,
    Importance,
    Integers,
    Predicate,
    corrects,
    log2,
)
from sigcodes.proofs.statements.language.evaluation import compile_term
from sigcodes.proofs.statements.language.symbolic import from_sympy, text_of

if TYPE_CHECKING:
    from sigcodes.exact.constructions import ReedSolomon

FORMULA = NOISELESS + 2 * t * log2(n)
ANY_Q = at_least(q, 2, example=2)
FIXED_T = at_least(t, 0, example=2)

_CODE = Named("Reed-Solomon code", "theorem_2_code", "q n {t}")
_ANOTHER_CODE = Named("code with a smaller prime", "every_t_code", "q n {t}")
_EVERY_T = [ANY_Q, uniform(t, example=n / 16)]

_STEPS = [LINDSTROM, BERTRAND, "theorem-2/parity-rows"]
_PARITY_ROWS = 2 * t * (log2(n + 2 * t) + 2)
_LENGTH = 2 * n / log2(n / log2(n)) + _PARITY_ROWS
_length_at = compile_term(from_sympy(_LENGTH))


def lindstrom_with_parity(n: int, t: int, q: int = 2, r: int = 2) -> "ReedSolomon":
    from sigcodes.exact.constructions import ReedSolomon

    return ReedSolomon.shortest(n, t, q, r)


def _is_short_enough(n: int, t: int) -> bool:
    return reals.sign(reals.add(_length_at({"n": n, "t": t}), -lindstrom_with_parity(n, t).k)) >= 0


def _decodes(q: int, n: int, t: int) -> bool:
    code, random = lindstrom_with_parity(n, t, q), Random(n * t)
    u = tuple(random.getrandbits(1) for _ in range(n))
    y = list(code.encode(u))
    for place in random.sample(range(code.k), t):
        y[place] += random.choice((-1, 1, 10**9))
    return code.decode(y) == u


THEOREM_2 = asymptotic(
    "theorem-2",
    Length(Side.SOME_CODE_HAS, FORMULA, UNIT, [ANY_Q, FIXED_T], code=_CODE),
    by=LOWER_BOUNDS,
    title="An explicit code for a fixed number of errors",
    place="Section III, Theorem 2, and its first remark",
    note="Read for a fixed t, as in Section IV. The O-term then absorbs 2t log n, so this reading does not "
    "test that term; theorem-2/growing-t and theorem-2/every-t do. A binary matrix is q-ary, so the remark "
    "on general q follows.",
    importance=Importance.MAIN,
    rests_on=_STEPS,
    arguments=[proved_in("ClaimsTheorem2", "claim_theorem_2")],
)

EXACT_LENGTH = Claim(
    "theorem-2/exact-length",
    ceiling(2 * n * (2 * t + 1) / (n + 1)) <= n + 2 * t * log2(n),
    over={n: Integers(2, sweep=4), t: Integers(0, sweep=8)},
    title="The reading k <= k_lin + 2t log n, for every n and t",
    place="Section III, Theorem 2",
    note="This is what that finite reading needs: the left side is the least binary length that "
    "theorem-3/repaired allows, and k_lin <= n. It fails only at n = 2, and the theorem is about large n.",
    is_stricter=True,
)

CLAIMS = [
    asymptotic(
        "theorem-2/growing-t",
        Length(
            Side.SOME_CODE_HAS,
            FORMULA,
            UNIT,
            [ANY_Q, above(Symbol("c"), 0, example=1), equal(t, Symbol("c") * UNIT)],
            code=_CODE,
        ),
        by=LOWER_BOUNDS,
        title="An explicit code that spends 2 log n rows on each error",
        place="Section III, Theorem 2",
        note="Here t is a multiple of what stands in the O-term, so that 2t log n is far larger than it. "
        "The O-term absorbs the rounding of the parity rows.",
        importance=Importance.MAIN,
        rests_on=_STEPS,
        arguments=[proved_in("ClaimsTheorem2", "claim_theorem_2_growing_t")],
    ),
    THEOREM_2,
    asymptotic(
        "theorem-2/every-t",
        Length(
            Side.SOME_CODE_HAS,
            FORMULA,
            UNIT,
            _EVERY_T,
            code=_ANOTHER_CODE,
        ),
        by=LOWER_BOUNDS,
        title="An explicit code of the printed length, for every t at once",
        place="Section III, Theorem 2",
        note="The printed code can spend 2t rows more than the formula, which the O-term does not cover. "
        "So this one takes the least prime from k_lin + 2t on, while k_lin + 2t <= n/4 "
        "(codes/smaller-prime). Beyond that it is a binary linear code, whose length is of order t.",
        importance=Importance.MAIN,
        rests_on=["theorem-2/prime", "theorem-2/parity-rows"],
        arguments=[proved_in("ClaimsTheorem2", "claim_theorem_2_every_t")],
    ),
    EXACT_LENGTH,
    asymptotic(
        "theorem-2/repaired",
        Length(Side.SOME_CODE_HAS, NOISELESS + _PARITY_ROWS, UNIT, _EVERY_T, code=_CODE),
        by=LOWER_BOUNDS,
        title="The length of the printed code, for every t",
        note="Exactly, k = k_lin + 2t ceil(log p), for any prime p >= max(n+1, k_lin+2t).",
        importance=Importance.MAIN,
        repairs=EXACT_LENGTH,
        arguments=[proved_in("ClaimsTheorem2", "claim_theorem_2_repaired")],
    ),
    Claim(
        "theorem-2/length",
        Predicate(f"the Reed-Solomon code has at most {text_of(_LENGTH)} rows", _is_short_enough),
        over={n: Integers(2, sweep=100, sample=10**12), t: Integers(0, sweep=4, sample=10**12)},
        title="The length of the code as built",
        arguments=[
            stated_in(
                "ClaimsTheorem2",
                "claim_theorem_2_length",
                "forall k : nat, k = height (theorem_2_code 2 n t) ->",
                k <= _LENGTH,
            )
        ],
        samples=50,
    ),
    Claim(
        "theorem-2/distance",
        corrects(lambda q, n, t: lindstrom_with_parity(n, t, q).code, errors=t, text="the Reed-Solomon code"),
        over={
            q: Integers(2, sweep=3, sample=9),
            n: Integers(1, sweep=6, sample=7),
            t: Integers(0, sweep=3, sample=6),
        },
        title="The distance of the code as built",
        arguments=[
            stated_in(
                "ClaimsTheorem2",
                "claim_theorem_2_distance",
                "corrects (first_columns n (theorem_2_code q n t)) t",
            )
        ],
        samples=10,
    ),
    program_test(
        "theorem-2/decoding",
        Predicate("the Reed-Solomon decoder recovers a seeded u after t seeded errors", _decodes),
        over={
            q: Integers(2, sweep=3),
            n: Integers(1, sweep=12, sample=200),
            t: Integers(0, sweep=3, sample=20),
        },
        title="Decoding survives writing the parity in bits",
        note="The paper does not say why. Weight the bit rows' sums by powers of 2 and reduce mod p.",
        samples=10,
    ),
    Claim(
        "theorem-2/prime",
        n / log2(n + 1) + 2 * t <= 2 * n,
        over={n: Integers(2, sweep=4), t: Integers(0, sweep=8)},
        title="A prime below 2n is large enough",
        place="Proof of Theorem 2",
        note="A Reed-Solomon code over F_p has length at most p+1 <= 2n, and this one has k_lin + 2t, "
        "with k_lin >= n/log(n+1). A fixed t is affected only while n is small.",
        importance=Importance.MINOR,
        repaired_by=["theorem-2/repaired"],
    ),
    Claim(
        "theorem-2/parity-rows",
        2 * t * ceiling(log2(n + 1)) <= 2 * t * log2(n),
        over={n: Integers(2, sweep=4), t: Integers(1, sweep=4)},
        title="The parity takes at most 2t log n rows, without rounding",
        place="Proof of Theorem 2",
        note="The proof marks this count as approximate. As p > n it takes more, but the excess is below 4t "
        "while p < 2n, and the O-term covers that for any t up to its own size.",
        is_stricter=True,
        importance=Importance.MINOR,
        repaired_by=["theorem-2/repaired"],
    ),
    Claim(
        "theorem-2/half",
        t < k / 2,
        over=SMALL_CODES,
        where=CORRECTS,
        title="Every code has t < k/2",
        place="Section III, Theorem 2",
        note="So the words 'up to t < k/2' restrict nothing. They do not mean that every fraction below "
        "1/2 can be reached: see theorem-3/limit.",
        importance=Importance.MINOR,
        arguments=[proved_in("ClaimsConverse", "claim_theorem_2_half")],
        samples=10,
    ),
    asymptotic(
        "theorem-2/hidden-gap",
        Comparison(FORMULA, theorem_1.FORMULA, UNIT, [FIXED_T], ("Theorem 2", "Theorem 1")),
        title="For fixed t, the O-term hides the gap between Theorems 1 and 2",
        place="Section III, second remark after Theorem 2",
        note="The remark calls the gap significant. It is so per error, 2 log n rows against 2, but the "
        "two theorems as stated do not separate.",
        importance=Importance.MINOR,
        arguments=[proved_in("ClaimsComparisons", "claim_theorem_2_hidden_gap")],
    ),
    Claim(
        "theorem-2/conjecture",
        says="For fixed t, an explicit code can spend fewer rows on each error than Theorem 2 does.",
        title="The authors' conjecture",
        place="Section III, second remark after Theorem 2, and Section IV",
        importance=Importance.MINOR,
        open_because="It holds for t = 1 and infinitely many n, by codes/five-rows. For other n, and for "
        "t >= 2, we have neither such a code nor a converse.",
    ),
]
