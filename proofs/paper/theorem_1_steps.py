"""The proof of Theorem 1. Its window has half-width delta n = sqrt(n log n)."""

from functools import partial
from math import comb

from sympy import Max, Sum, binomial, exp, sqrt

from sigcodes.proofs.paper.arguments import proved_in, refuted_in, stated_in
from sigcodes.proofs.paper.notation import GALLAGER, HOEFFDING, M, i, k, m, n, t
from sigcodes.proofs.paper.theorem_1 import FORMULA, UNIT
from sigcodes.proofs.statements.claims.lengths.asymptotic import asymptotic
from sigcodes.proofs.statements.claims.lengths.regimes import equal
from sigcodes.proofs.statements.claims.lengths.statements import CORRECTS, Comparison
from sigcodes.proofs.statements.claims.vocabulary import (
    Claim,
    Codes,
    Importance,
    Integers,
    Predicate,
    entropy,
    log2,
)

_step = partial(Claim, place="Proof of Theorem 1", importance=Importance.MINOR, samples=20)

_RADIUS = sqrt(n * log2(n))
_MISS = 2 * exp(-2 * log2(n))
_BINARY_CODES = {
    n: Integers(2, sweep=3, sample=5),
    k: Integers(1, sweep=7, sample=24),
    M: Codes(k=k, n=n, sweep=40),
    t: Integers(0, k / 2),
}
_ESTIMATE = sqrt(k / (8 * t * (k - t))) * 2 ** (k * entropy(t / k))
_LAST_BOUND = (n + 2 * t - log2(8 * t) / 2) / log2(2 * _RADIUS) + t


def _overlaps_are_binomial(n: int, m: int) -> bool:
    overlaps = [(v % 2**m).bit_count() for v in range(2**n)]
    return all(overlaps.count(a) == comb(m, a) * 2 ** (n - m) for a in range(m + 1))


CLAIMS = [
    _step(
        "theorem-1/binomial-law",
        Predicate("for u of weight m, exactly C(m,a) 2^(n-m) vectors v have u.v = a", _overlaps_are_binomial),
        over={n: Integers(1, sweep=8, sample=11), m: Integers(0, n)},
        title="One random query",
        arguments=[
            stated_in(
                "ClaimsCounts",
                "claim_theorem_1_binomial_law",
                r"forall u : 'I_n -> bool, (\sum_j u j = m)%N -> forall a : nat,",
                r"(\sum_(v : {ffun 'I_n -> bool}) (\sum_j u j * v j == a) = 'C(m, a) * expn 2 (n - m))%N",
            )
        ],
    ),
    _step(
        "theorem-1/hoeffding",
        Sum(binomial(m, i), (i, Max(0, m / 2 - _RADIUS), m / 2 + _RADIUS)) / 2**m >= 1 - _MISS,
        over={n: Integers(2, sweep=24, sample=200), m: Integers(0, n)},
        title="Most answers fall in the window",
        rests_on=[HOEFFDING],
        arguments=[proved_in("ClaimsWindows", "claim_theorem_1_hoeffding")],
    ),
    _step(
        "theorem-1/windows",
        (2 * _RADIUS + 1) ** k >= 2**n * (1 - k * _MISS),
        over=_BINARY_CODES,
        where=CORRECTS,
        title="The windows must hold most outputs",
        gap="The printed argument fixes u and then draws the queries, so they depend on u. A code's queries "
        "are fixed before u is chosen.",
        note="Fix the rows instead, draw u, and centre each window at half its row's weight.",
        arguments=[proved_in("ClaimsWindows", "claim_theorem_1_windows")],
    ),
    _step(
        "theorem-1/balls",
        (2 * _RADIUS) ** k >= 2**n * Sum(binomial(k, i) * n**i, (i, 0, t)),
        over=_BINARY_CODES,
        where=CORRECTS,
        title="Packing Hamming balls",
        gap="It does not follow from the line before: a ball with n values in each position leaves the "
        "windows, and 2 delta n + 1 is replaced by a smaller number.",
        note="Read with >= for the printed =. The theorem follows without it from bounds/entropy, and "
        "so does this inequality.",
        arguments=[proved_in("ClaimsWindows", "claim_theorem_1_balls")],
    ),
    _step(
        "theorem-1/largest-shell",
        Sum(binomial(k, i) * n**i, (i, 0, t)) >= binomial(k, t) * (2 * _RADIUS) ** t,
        over={n: Integers(16, sweep=20, sample=1000), k: Integers(1, sweep=12), t: Integers(0, (k - 1) / 2)},
        title="Keeping the largest shell",
        note="Read for n >= 16, where 2 delta n <= n, as the theorem is about large n.",
    ),
    _step(
        "theorem-1/binomial-estimate",
        (binomial(k, t) >= _ESTIMATE) & (_ESTIMATE >= 4**t / sqrt(8 * t)),
        over={k: Integers(1, sweep=24), t: Integers(0, (k - 1) / 2)},
        title="Estimating the binomial",
        note="Only t = 0 is affected, and it needs no estimate.",
        rests_on=[GALLAGER],
        repaired_by=["bounds/entropy"],
    ),
    asymptotic(
        "theorem-1/last-step",
        Comparison(FORMULA, _LAST_BOUND, UNIT, [equal(t, n**2)], ("Theorem 1", "the proof's last bound")),
        title="The last bound gives the theorem for any t",
        place="Proof of Theorem 1, last line",
        note="It loses a term of order t loglog n/log^2 n, which the O-term covers only for t = O(n).",
        importance=Importance.MINOR,
        repaired_by=["theorem-1/repaired"],
        arguments=[refuted_in("ClaimsComparisons", "not_theorem_1_last_step")],
    ),
]
