"""Claims of ours about shorter codes and a sharper converse. docs/constructions.md gives the arguments."""

from fractions import Fraction
from typing import TYPE_CHECKING

from sympy import E, Sum, exp, floor, log, pi

from sigcodes.proofs.paper.arguments import stated_in
from sigcodes.proofs.paper.determinant import COLUMN
from sigcodes.proofs.paper.notation import SMALL_CODES, M, j, k, n, program_test, q, s, t
from sigcodes.proofs.statements.claims.lengths.statements import CORRECTS
from sigcodes.proofs.statements.claims.vocabulary import Claim, Integers, Predicate, corrects

if TYPE_CHECKING:
    from sigcodes.exact.constructions import Composite

_KEPT = k - 2 * t
_VARIANCE = pi**2 * s**2 * (q - 1) ** 2 * floor((_KEPT + 1) ** 2 / 4) / (_KEPT + 1)
_MEAN = -log(2) + 2 * Sum((-1) ** (j + 1) * exp(-2 * j**2 * _VARIANCE) / j, (j, 1, 6))
_ENTROPY = (_KEPT * log(2 * pi * E * s**2) - log(_KEPT + 1)) / 2
_EPSILON = exp(-1 / (8 * s**2))
_LOSS = log((1 + _EPSILON) / (1 - _EPSILON)) + _EPSILON / (8 * s**2 * (1 - _EPSILON))


def _recipe(n: int, t: int, q: int) -> "Composite":
    from sigcodes.proofs.codes.table.combining import shortest_recipe
    from sigcodes.proofs.codes.table.records import packaged_records

    recipe = shortest_recipe(n, t, q, packaged_records())
    assert recipe is not None
    return recipe


def _bound_allows_the_recipe(n: int, t: int, q: int) -> bool:
    from sigcodes.exact.bounds.lower import collision_bound

    return collision_bound(n, t, q) <= _recipe(n, t, q).k


CLAIMS = [
    Claim(
        "codes/smaller-prime",
        says="For every q >= 2, n and t, and every prime p >= k_lin + 2t, Lindström's k_lin rows and 2t "
        "Reed-Solomon symbols over F_p, each in ceil(log_q p) rows, correct t errors.",
        title="The prime of Theorem 2 need not exceed the number of users",
        note="Not in the paper. The signed sum of rows that reads off the last active set is nonzero, and "
        "at most k_lin in size. So Lindström's matrix tells all sets of users apart even mod p.",
        arguments=[
            stated_in(
                "ClaimsTheorem2",
                "claim_smaller_prime",
                "forall q n t p : nat, (2 <= q)%N -> prime p -> (lindstrom_length n + 2 * t <= p)%N ->",
                "let A := lindstrom_with_parity q n t p in let M := first_columns n A in",
                r"qary q M /\ corrects M t /\ (height A = lindstrom_length n + 2 * t * up_log q p)%N",
            )
        ],
    ),
    Claim(
        "codes/five-rows",
        says="For every m >= 4 and n = m 2^(m-1) - 4m + 4, the five-row code is binary, corrects one error, "
        "and has five rows more than Lindström's matrix for n users.",
        title="One error costs five rows, for infinitely many n",
        note="Not in the paper. It is the authors' conjecture for t = 1, at these lengths. Every column "
        "passes two checks, whose sums locate an error. Lindström's columns for the largest sets give way to "
        "columns made of edges of the cube.",
        arguments=[
            stated_in(
                "FiveRows",
                "claim_five_rows",
                "forall m : nat, (4 <= m)%N -> let n := (m * 2 ^ (m - 1) - 4 * m + 4)%N in",
                "(height (five_row_code m) = lindstrom_length n + 5)%N /\\",
                r"let M := first_columns n (five_row_code m) in qary 2 M /\ corrects M 1",
                words=["Recipes"],
            )
        ],
    ),
    Claim(
        "codes/doubling",
        says="Let Y have h rows, entries in -T, 2-T, ..., T with 0 < T < q, and distance d. Let (1 | W) "
        "generate a binary linear code of length h and distance d. Let X have h + e rows and distance D, "
        "with max(D, 2D - e) >= d. Then their doubling has distance d. It is q-ary if X is, and its signed "
        "form has entries like those of Y if X has.",
        title="Doubling builds a code from three of half the length",
        note="Not in the paper. The blocks are (X, (T+Y)/2, 0) over (X, (T-Y)/2, W), and the last e rows "
        "of X stand once. The difference of the halves shows the users of W mod 2, and then those of Y.",
        arguments=[
            stated_in(
                "Doubling",
                "claim_doubling",
                "forall (Half Spare XUser YUser WUser : finType) (q T D d : nat)",
                "  (X : Half + Spare -> XUser -> int) (Y : Half -> YUser -> int)",
                "  (W : Half -> WUser -> bool),",
                "(0 < T < q)%N -> (d <= maxn D (2 * D - #|Spare|))%N ->",
                "has_distance X D -> signed Y T -> has_distance Y d -> linear_with_ones W d ->",
                "let plain := doubled T X Y W in let in_signs := doubled_in_signs T X Y W in",
                "(qary q X -> qary q plain /\\ has_distance plain d) /\\",
                r"(signed X T -> signed in_signs T /\ has_distance in_signs d)",
                words=["Recipes"],
            )
        ],
    ),
    Claim(
        "codes/collisions",
        n * _MEAN + _ENTROPY <= _KEPT * _LOSS,
        # The matrix varies fastest, so that the two sides are computed once for all those of a size.
        over={
            **{x: SMALL_CODES[x] for x in (q, n, k, t)},
            s: [Fraction(1, 8), Fraction(1, 5)],
            M: SMALL_CODES[M],
        },
        where=CORRECTS,
        title="A converse from collisions",
        note="Not in the paper. No nonzero z has Mz = 0 on any k-2t rows. Fourier's method writes that as an "
        "integral, and Jensen's inequality bounds it at a Gaussian of scale s. The argument holds for every "
        "s > 0 and any even number of terms. For 1000 users and 3 errors it gives k >= 212.",
        rests_on=[COLUMN],
        open_because="Its steps about entropy are argued in the manual, and have no machine proof.",
        samples=10,
    ),
    program_test(
        "codes/collisions/recipes",
        Predicate("the shortest recipe is no shorter than the collision bound", _bound_allows_the_recipe),
        over={
            q: Integers(2, sweep=3, sample=4),
            t: Integers(0, sweep=1, sample=3),
            n: Integers(1, sweep=24, sample=300),
        },
        title="The collision bound, against the shortest codes that we have",
        samples=15,
    ),
    program_test(
        "codes/recipes",
        corrects(lambda q, t, n: _recipe(n, t, q).code, errors=t, text="the shortest recipe"),
        over={
            q: Integers(2, sweep=2, sample=4),
            t: Integers(0, sweep=1, sample=7),
            n: Integers(1, sweep=6, sample=12),
        },
        title="The distance of a recipe as built",
        samples=10,
    ),
]
