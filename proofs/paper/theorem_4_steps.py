"""The proof of Theorem 4. A row vanishes on z with probability r; z has weight w, and j entries -1."""

from collections import Counter
from fractions import Fraction
from functools import partial
from itertools import product
from math import comb

from sympy import Sum, binomial, log, pi, sqrt

from sigcodes.exact.qnomials import zero_probability
from sigcodes.proofs.paper import lemma_4
from sigcodes.proofs.paper.arguments import proved_in, refuted_in, stated_in
from sigcodes.proofs.paper.notation import LARGEST_FRACTION, j, k, n, q, r, t, tau, w
from sigcodes.proofs.paper.theorem_4 import FIXED_Q, FIXED_TAU, SECOND_DISPLAY, UNIT
from sigcodes.proofs.statements.claims.lengths.asymptotic import asymptotic
from sigcodes.proofs.statements.claims.lengths.statements import Comparison
from sigcodes.proofs.statements.claims.vocabulary import (
    Claim,
    Importance,
    Integers,
    Predicate,
    Rationals,
    entropy,
    log2,
    qnomial,
)

_PLACE = "Proof of Theorem 4"
_step = partial(Claim, place=_PLACE, importance=Importance.MINOR, samples=20)

_R = qnomial(q, w, j * (q - 1)) / q**w
_VECTORS = {q: Integers(2, sweep=8, sample=40), w: Integers(1, sweep=8, sample=40), j: Integers(0, w)}
_ERRORS = {
    q: Integers(2, sweep=4, sample=20),
    k: Integers(1, sweep=10, sample=60),
    t: Integers(0, k * LARGEST_FRACTION),
}
_CHANCES = {**_ERRORS, r: Rationals(0, 1 / q, open_low=True, sweep=6)}
_FRACTIONS = {q: Integers(2, sweep=8, sample=100), tau: Rationals(0, LARGEST_FRACTION, open_high=True)}

_SUBSETS = Sum(binomial(k, j), (j, 0, 2 * t))
_TAIL = Sum(binomial(k, j) * (1 - r) ** j * r ** (k - j), (j, 0, 2 * t))
_ENTROPY_FACTOR = 2 ** (k * entropy(2 * t / k))
_LARGEST_TERM = (q - 1) ** (2 * t) / q**k

# Twice the bits that a row gains against a heavy z: log n - log(q^2 c_q^2 log^3 n), with any constant c_q.
_GAIN = (1 - 2 * tau) * (log2(n) - 2 * log2(q * lemma_4.C_Q) - 3 * log2(log2(n)))
_SOLVED = 2 * n * log2(3) / _GAIN


def _weight_is_binomial(q: int, w: int, j: int, k: int) -> bool:
    is_nonzero = [sum(row[:j]) != sum(row[j:]) for row in product(range(q), repeat=w)]
    weights, r = Counter(map(sum, product(is_nonzero, repeat=k))), zero_probability(q, w - j, j)
    law = (comb(k, weight) * (1 - r) ** weight * r ** (k - weight) for weight in range(k + 1))
    return all(Fraction(weights[weight], q ** (w * k)) == chance for weight, chance in enumerate(law))


CLAIMS = [
    _step(
        "theorem-4/balanced",
        _R <= qnomial(q, w, w * (q - 1) / 2) / q**w,
        over=_VECTORS,
        title="r is largest when z has as many entries 1 as -1",
        note="An odd weight cannot be halved. The bounds on every coefficient make the step unnecessary.",
        rests_on=["corollary-2"],
        repaired_by=["theorem-4/zero-probability/repaired"],
    ),
    _step(
        "theorem-4/zero-probability",
        _R <= q * lemma_4.C_Q / sqrt(w),
        over={**_VECTORS, q: Integers(2, sweep=30), w: Integers(1, sweep=4)},
        title="r <= q c_q/sqrt(w)",
        rests_on=["lemma-4"],
    ),
    _step(
        "theorem-4/zero-probability/repaired",
        _R <= 2 / (q * sqrt(w)),
        over=_VECTORS,
        title="r <= 2/(q sqrt(w))",
        place="",
        repairs="theorem-4/zero-probability",
        arguments=[proved_in("ClaimsLemmas", "claim_theorem_4_zero_probability_repaired")],
    ),
    _step(
        "theorem-4/one-in-q",
        _R <= 1 / q,
        over=_VECTORS,
        title="r <= 1/q",
        rests_on=["lemma-3"],
        arguments=[proved_in("ClaimsLemmas", "claim_theorem_4_one_in_q")],
    ),
    _step(
        "theorem-4/binomial-tail",
        Predicate(
            "over all k x w matrices, wt(Mz) is binomial, with r = qnomial(q, w, j(q-1))/q^w",
            _weight_is_binomial,
        ),
        over={
            q: Integers(2, sweep=3, sample=3),
            w: Integers(1, sweep=3, sample=3),
            j: Integers(0, w),
            k: Integers(1, sweep=2, sample=3),
        },
        title="The weight of Mz is binomial",
        arguments=[
            stated_in(
                "ClaimsCounts",
                "claim_theorem_4_binomial_tail",
                "forall i : nat, let r := real_of_int (qnomial q w (Posz (j * (q - 1)))) / q ^ w in",
                "matrices_with_weight q k (minus_first w j) i / (q ^ w) ^ k =",
                "'C(k, i) * (1 - r) ^ i * r ^ (k - i) :> R",
            )
        ],
        samples=0,
    ),
    _step(
        "theorem-4/largest-term",
        (1 - r) ** j * r ** (k - j) <= _LARGEST_TERM,
        over={**_CHANCES, j: Integers(0, 2 * t)},
        title="Each term of the tail is at most (q-1)^(2t)/q^k",
        note="This needs tau <= (q-1)/(2q), which the theorem assumes.",
        arguments=[proved_in("ClaimsSteps", "claim_theorem_4_largest_term")],
    ),
    _step(
        "theorem-4/entropy-bound",
        _SUBSETS <= _ENTROPY_FACTOR,
        over=_ERRORS,
        where=t < k * LARGEST_FRACTION,
        title="The sum of binomials is at most 2^(k H(2 tau))",
        note="That holds only for tau <= 1/4, and for q >= 3 the theorem goes further.",
    ),
    _step(
        "theorem-4/entropy-bound/repaired",
        _TAIL <= _ENTROPY_FACTOR * (1 - r) ** (2 * t) * r ** (k - 2 * t),
        over=_CHANCES,
        title="Chernoff's bound, on the whole tail at once",
        place="",
        repairs="theorem-4/entropy-bound",
        arguments=[proved_in("ClaimsSteps", "claim_theorem_4_entropy_bound_repaired")],
    ),
    _step(
        "theorem-4/tail-bounds",
        (_TAIL <= _ENTROPY_FACTOR * _LARGEST_TERM) & (_TAIL <= _ENTROPY_FACTOR * r ** (k - 2 * t)),
        over=_CHANCES,
        title="The two bounds on the chance that Mz is light",
        note="Both survive, by Chernoff's bound.",
        rests_on=["theorem-4/largest-term", "theorem-4/entropy-bound"],
        arguments=[proved_in("ClaimsSteps", "claim_theorem_4_tail_bounds")],
    ),
    _step(
        "theorem-4/last-binomial",
        _SUBSETS <= (2 * t + 1) * binomial(k, 2 * t),
        over={k: Integers(1, sweep=24), t: Integers(0, (k + 1) / 4)},
        title="For constant t, the last binomial is the largest",
        note="Read for k >= 4t - 1, as t is constant and k grows. It fails at k = 5, t = 2.",
        arguments=[proved_in("ClaimsSteps", "claim_theorem_4_last_binomial")],
    ),
    _step(
        "theorem-4/binomial-estimate",
        binomial(k, 2 * t) <= sqrt(k / (4 * pi * t * (k - 2 * t))) * _ENTROPY_FACTOR,
        over={k: Integers(1, sweep=24), t: Integers(0, (k - 1) / 2)},
        title="Estimating that binomial",
        note="Only t = 0 is affected, and it needs no estimate.",
        repaired_by=["theorem-4/entropy-bound/repaired"],
    ),
    _step(
        "theorem-4/small-weights",
        (q - 1) / q * log(q - 1) / log(q) + entropy(2 * tau) / log2(q) < 1,
        over=_FRACTIONS,
        title="The exponent for light z is negative",
        note="For q >= 3 it fails from tau = 1/(2q) on, the range that Theorem 5 needs: H(2 tau) is "
        "treated as increasing, which it is only up to tau = 1/4.",
    ),
    _step(
        "theorem-4/small-weights/repaired",
        2 * tau * log(q - 1) / log(q) + entropy(2 * tau) / log2(q) < 1,
        over=_FRACTIONS,
        title="Keep 2 tau in place of (q-1)/q",
        place="",
        note="The left side is then the q-ary entropy of 2 tau.",
        repairs="theorem-4/small-weights",
        arguments=[proved_in("ClaimsSteps", "claim_theorem_4_small_weights_repaired")],
    ),
    asymptotic(
        "theorem-4/large-weights",
        Comparison(
            2 * (n * log2(3) + log2(n)) / (_GAIN - 2),
            _SOLVED,
            n / log2(n) ** 2,
            [FIXED_Q, FIXED_TAU],
            ("with every summand", "with the first two"),
        ),
        title="For heavy z, only the first two summands matter",
        place=_PLACE,
        note="The left side solves the proof's condition for k, with H(2 tau) <= 1. The same bound covers "
        "the terms that are dropped for constant t.",
        importance=Importance.MINOR,
        arguments=[proved_in("ClaimsComparisons", "claim_theorem_4_large_weights")],
    ),
    asymptotic(
        "theorem-4/simplification",
        Comparison(
            _SOLVED, SECOND_DISPLAY, UNIT, [FIXED_Q, FIXED_TAU], ("what the proof reaches", "Theorem 4")
        ),
        title="The solved length simplifies to the theorem's",
        place=_PLACE,
        note="It drops 3 loglog n from the denominator, which costs more than the O-term by a factor of "
        "order loglog n. A third range of weights removes the loss.",
        importance=Importance.MINOR,
        repaired_by=["theorem-4/repaired"],
        arguments=[refuted_in("ClaimsComparisons", "not_theorem_4_simplification")],
    ),
]
