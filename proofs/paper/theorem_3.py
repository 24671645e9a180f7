"""Theorem 3: no code corrects more than a fraction (q-1)/2q of its positions."""

from functools import partial
from itertools import combinations, product

from sympy import Eq, Sum, floor

from sigcodes.exact.code import Code
from sigcodes.proofs.paper.arguments import proved_in, refuted_in, stated_in
from sigcodes.proofs.paper.notation import LARGEST_FRACTION, SMALL_CODES, M, a, i, k, n, q, t, tau
from sigcodes.proofs.statements.claims.catalogue import parts
from sigcodes.proofs.statements.claims.lengths.statements import CORRECTS
from sigcodes.proofs.statements.claims.vocabulary import (
    Claim,
    Codes,
    Importance,
    Integers,
    Predicate,
    Rationals,
    Tuples,
    confirmed_by_z3,
    corrects,
)
from sigcodes.proofs.statements.operators.counting import distance_of

MOST_ERRORS = (q - 1) * k / (2 * q)

THEOREM_3 = Claim(
    "theorem-3",
    t <= MOST_ERRORS,
    over={
        q: Integers(2, sweep=3, sample=5),
        n: Integers(2, sweep=3, sample=5),
        k: Integers(1, sweep=12, sample=30),
        M: Codes(k=k, n=n, q=q),
        t: Integers(0, k),
    },
    where=CORRECTS,
    title="A limit on the fraction of errors",
    place="Section III, Theorem 3",
    note="Read for two users or more, as the proof compares pairs of columns. The proof's last line has an "
    "extra term that the statement drops; the fraction (q-1)/2q is meant as a limit for large n.",
    importance=Importance.MAIN,
    rests_on=parts("theorem-3", "column-distances row-count symbol-shares pair-bound last-step"),
    arguments=[refuted_in("ClaimsRefuted", "not_theorem_3"), confirmed_by_z3],
)


def five_of_each_row(q: int, n: int) -> list[tuple[int, ...]]:
    return 5 * [row[::-1] for row in product(range(q), repeat=n) if any(row)]


_TOO_MANY = floor(MOST_ERRORS.subs(k, 5 * (q**n - 1))) + 1

EXCEPTIONS = Claim(
    "theorem-3/exceptions",
    corrects(
        five_of_each_row,
        errors=_TOO_MANY,
        text="the matrix with five copies of each nonzero row",
    ),
    over={q: Integers(2, sweep=3, sample=4), n: Integers(1, sweep=4, sample=4)},
    title="Exceptions for every q and n",
    note="Not in the paper. The number of errors is the least above (q-1)k/2q, so Theorem 3 fails for "
    "every q and n: restricting it to large n does not save it.",
    arguments=[
        stated_in(
            "ClaimsTheorem3",
            "claim_theorem_3_exceptions",
            "forall t : nat,",
            Eq(t, _TOO_MANY),
            r"let M := first_columns n (five_of_each_row q n) in qary q M /\ corrects M t",
        )
    ],
    samples=10,
)

REPAIRED = Claim(
    "theorem-3/repaired",
    k >= (2 * t + 1) * q * n / ((q - 1) * (n + 1)),
    over=SMALL_CODES,
    where=CORRECTS,
    title="Plotkin's bound, for the n columns and the zero word",
    note="So t/k is below (q-1)/(2q) times 1 + 1/n.",
    importance=Importance.MAIN,
    repairs=THEOREM_3,
    arguments=[proved_in("ClaimsConverse", "claim_theorem_3_repaired")],
    samples=20,
)

LIMIT = Claim(
    "theorem-3/limit",
    n * (t / k - LARGEST_FRACTION) < LARGEST_FRACTION,
    over=SMALL_CODES,
    where=CORRECTS,
    title="Above the fraction (q-1)/(2q), the number of users is bounded",
    place="Section III, before Theorem 3, and Section IV",
    note="This is the theorem read for a fixed fraction and large n. For q = 2 and tau > 1/4 it leaves only "
    "n < 1/(4 tau - 1), so it is stronger there than Theorem 1, as the paper says.",
    importance=Importance.MAIN,
    repairs=THEOREM_3,
    arguments=[proved_in("ClaimsConverse", "claim_theorem_3_limit")],
    samples=10,
)


def _column_distances(code: Code) -> list[int]:
    return [
        sum(x != y for x, y in zip(*pair, strict=True)) for pair in combinations(code.transposed().rows, 2)
    ]


def _columns_are_far_apart(M: Code, **_: int) -> bool:
    return all(distance >= distance_of(M) for distance in _column_distances(M))


def _rows_count_the_distances(M: Code, q: int, n: int, k: int) -> bool:
    counts = (row.count(symbol) for row in M.rows for symbol in range(q))
    return 2 * sum(_column_distances(M)) == sum(count * (n - count) for count in counts)


_step = partial(Claim, place="Proof of Theorem 3", importance=Importance.MINOR, samples=10)
_MATRICES = {name: values for name, values in SMALL_CODES.items() if name != t}
_PAIR_BOUND = tau * n * (n - 1) < n**2 * LARGEST_FRACTION
_SQUARES, _TOTAL = Sum(a[i] ** 2, (i, 1, q)), Sum(a[i], (i, 1, q))

CLAIMS = [
    THEOREM_3,
    EXCEPTIONS,
    REPAIRED,
    LIMIT,
    _step(
        "theorem-3/column-distances",
        Predicate("any two columns of M differ in at least d(M) rows", _columns_are_far_apart),
        over=_MATRICES,
        title="Columns are far apart",
        arguments=[
            stated_in(
                "ClaimsTheorem3",
                "claim_theorem_3_column_distances",
                "forall a b : 'I_n, a != b -> (distance M <= column_distance M a b)%N",
            )
        ],
    ),
    _step(
        "theorem-3/row-count",
        Predicate(
            "the distances between columns add up to the sum of w_l (n - w_l)/2 over all rows and symbols",
            _rows_count_the_distances,
        ),
        over=_MATRICES,
        title="Counting the distances row by row",
        note="Read with the sum over rows, which the display omits.",
        arguments=[
            stated_in(
                "ClaimsTheorem3",
                "claim_theorem_3_row_count",
                r"(2 * (\sum_(a < n) \sum_(b < n | a < b) column_distance M a b) =",
                r"\sum_(i < k) \sum_(l < q) symbol_count M i l * (n - symbol_count M i l))%N",
            )
        ],
    ),
    _step(
        "theorem-3/symbol-shares",
        q * _SQUARES >= _TOTAL**2,
        over={q: Integers(2, sweep=3, sample=12), a: Tuples(q, of=Integers(0, sweep=4))},
        title="Equal shares have the least sum of squares",
        arguments=[proved_in("ClaimsSteps", "claim_theorem_3_symbol_shares")],
    ),
    _step(
        "theorem-3/pair-bound",
        _PAIR_BOUND.subs(tau, t / k),
        over=SMALL_CODES,
        where=CORRECTS,
        title="The bound that the proof reaches",
        arguments=[proved_in("ClaimsConverse", "claim_theorem_3_pair_bound")],
    ),
    _step(
        "theorem-3/last-step",
        tau <= LARGEST_FRACTION,
        over={q: Integers(2, sweep=3), n: Integers(2, sweep=3), tau: Rationals(0, 1, sweep=6)},
        where=_PAIR_BOUND,
        title="That bound gives the theorem",
        note="It gives tau < (q-1)/(2q) + O(1/n), and the extra term cannot be dropped.",
        repaired_by=["theorem-3/limit"],
    ),
]
