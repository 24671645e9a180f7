"""A finite length at which a random matrix corrects a fraction tau of errors."""

from fractions import Fraction

from sympy import And, E, Eq, Max, floor, log, sqrt

from sigcodes.exact.bounds.union import failure_probability
from sigcodes.exact.reals import whole
from sigcodes.proofs.paper.arguments import stated_in
from sigcodes.proofs.paper.notation import LARGEST_FRACTION, k, m, n, q, tau
from sigcodes.proofs.statements.claims.lengths.statements import Curve
from sigcodes.proofs.statements.claims.vocabulary import Claim, Integers, Predicate, Rationals, log2
from sigcodes.proofs.statements.language.evaluation import compile_term
from sigcodes.proofs.statements.language.symbolic import from_sympy, text_of

_LIGHT, _MIDDLE = n / log2(n) ** 3, n / 4
_GAP = 2 * (LARGEST_FRACTION - tau)

# Each row multiplies the chance of failure by at most e^-rate, for z heavier than _LIGHT or _MIDDLE.
_MIDDLE_RATE, _HEAVY_RATE = ((1 - 2 * tau) * log(q * sqrt(w) / 2) - log(2) for w in (_LIGHT, _MIDDLE))

_LENGTHS = [
    (_LIGHT * log(2 * n + 1) + log(3)) / (2 * _GAP**2),
    (_MIDDLE * log(8 * E) + log(3)) / _MIDDLE_RATE,
    (n + 1) * log(3) / _HEAVY_RATE,
]
_LENGTH = floor(Max(*_LENGTHS, evaluate=False), evaluate=False) + 1
RANDOM_CODE = Curve("a random code, by theorem-4/finite-length", _LENGTH, [_GAP, _MIDDLE_RATE, _HEAVY_RATE])

_length_at = compile_term(from_sympy(_LENGTH))


def _union_bound_is_below_one(q: int, tau: Fraction, m: int) -> bool:
    k = whole(_length_at({"q": q, "tau": tau, "n": 2**m}), "the length")
    return failure_probability(2**m, int(tau * k), q, k) < 1


FINITE_LENGTH = Claim(
    "theorem-4/finite-length",
    Predicate(
        f"for n = 2^m and k = {text_of(_LENGTH)}, the union bound summed over all weights is below 1, "
        "so some code of length k corrects tau*k errors",
        _union_bound_is_below_one,
    ),
    over={
        q: Integers(2, sweep=4, sample=100),
        tau: Rationals(0, LARGEST_FRACTION, open_high=True, sweep=5, sample=30),
        m: Integers(12, sweep=17, sample=128),
    },
    where=And(*(rate.subs(n, 2**m) > 0 for rate in (_MIDDLE_RATE, _HEAVY_RATE))),
    title="A finite length that suffices",
    note="Not in the paper. Each of its three terms serves one range of weights of z: up to n/log^3 n, up to "
    "n/4, and beyond. The test sums the binomial tails in ball arithmetic, without those ranges.",
    repairs="theorem-4/growing-q",
    arguments=[
        stated_in(
            "ClaimsMessages",
            "claim_theorem_4_finite_length",
            "forall n k : nat,",
            Eq(n, 2**m),
            Eq(k, _LENGTH),
            "let t := nat_floor (tau * k) in union_sum q 2 n k n t < 1",
            r"/\ exists M : code k n, qary q M /\ corrects M t",
        )
    ],
    samples=10,
)
