"""The proof of Lemma 4, first half: the centre of row qn as a sum of multinomials, and how they vary.

The paper's parts i_0..i_(q-1) are a[1..q] here, and its degrees of freedom j_1..j_(q-2) are j[1..q-2].
"""

from functools import partial
from itertools import combinations_with_replacement

from sympy import Eq, IndexedBase, Mod, Mul, Product, Sum, pi, sqrt, symbols

from sigcodes.exact import qnomials
from sigcodes.proofs.paper.arguments import proved_in, stated_in
from sigcodes.proofs.paper.notation import HALF, a, i, n, q
from sigcodes.proofs.statements.claims.vocabulary import (
    Claim,
    Importance,
    Integers,
    Predicate,
    Rationals,
    Reals,
    Tuples,
    multinomial,
)
from sigcodes.proofs.statements.language.symbolic import Expression, text_of

step = partial(Claim, place="Proof of Lemma 4", importance=Importance.MINOR, samples=20)
bypassed_step = partial(step, repaired_by=["lemma-4/repaired"])  # The repair's own proof does without it.

j = IndexedBase("j")
x, y, X, alpha, beta, j1, j2, x1, x3 = symbols("x y X alpha beta j1 j2 x1 x3")

FREE = (i, 1, q - 2)
J_FIRST, J_LAST = -Sum((q - 1 - i) * j[i], FREE) / (q - 1), -Sum(i * j[i], FREE) / (q - 1)
_LAST_PART = Mul(1 - q, J_LAST, evaluate=False)

_PARTS = {
    q: Integers(3, sweep=4, sample=5),
    n: Integers(1, sweep=2, sample=3),
    a: Tuples(q, of=Integers(0, q * n), total=q * n),
}
_IS_CENTRAL = Eq(Sum((i - 1) * a[i], (i, 1, q)), q * n * (q - 1) / 2)


def _multinomials_give_the_row(q: int, n: int) -> bool:
    row = [0] * (n * (q - 1) + 1)
    for digits in combinations_with_replacement(range(q), n):
        row[sum(digits)] += qnomials.multinomial(map(digits.count, range(q)))
    return tuple(row) == qnomials.qnomial_row(q, n)


def _term_for_four_symbols(j1: Expression) -> Expression:
    return multinomial(n + (2 * j1 + j2) / 3, n - j1, n - j2, n + (j1 + 2 * j2) / 3)


def _powers(sign: int, at: Expression) -> list[tuple[Expression, Expression]]:
    """The factors of f_y (sign 1) or g_y (sign -1), with `at` for y and without the constant c."""
    bases = [1 + sign * x, 1 - sign * (alpha * x + beta * X), 1 - sign * ((1 - alpha) * x + (1 - beta) * X)]
    return [(base, base.subs(x, at) + 1 / (2 * n)) for base in bases]


def _bracket(sign: int) -> Expression:
    """The square bracket that ends each printed derivative."""
    (own, own_power), (last, last_power), (first, first_power) = _powers(sign, y)
    others = (1 - alpha) * first_power * own * last + alpha * last_power * own * first
    return sign * own_power * first * last - sign * others


def _printed_derivative(name: str, sign: int) -> Claim:
    powers, letters = _powers(sign, y), ("alpha", "beta", "X", "y", "x")
    function, lowered = (
        " * ".join(f"({text_of(base)})^({text_of(exponent - less)})" for base, exponent in powers)
        for less in (0, 1)
    )
    return step(
        f"lemma-4/derivative-{name}",
        f"derivative({function}, x) == {lowered} * ({text_of(_bracket(sign))})",
        over={"n": Integers(1, sweep=2)} | {each: Reals(None, None, sweep=1) for each in letters},
        samples=0,
        where=" and ".join(f"{text_of(base)} > 0" for base, _ in powers),
        title=f"The derivative of {name}",
    )


_W = (x1 + 3 * x3) / 4

CLAIMS = [
    step(
        "lemma-4/multinomial-sum",
        Predicate(
            "each coefficient of row n is the sum of its multinomials",
            _multinomials_give_the_row,
        ),
        over={"q": Integers(2, sweep=5, sample=6), "n": Integers(0, sweep=6, sample=8)},
        title="A coefficient as a sum of multinomials",
        arguments=[
            stated_in(
                "ClaimsCounts",
                "claim_lemma_4_multinomial_sum",
                "forall k : nat, qnomial q n (Posz k) =",
                r"Posz (\sum_(a <- compositions q n | \sum_(l < q) l * nth 0 a l == k) multinomial a)%N",
            )
        ],
    ),
    step(
        "lemma-4/parametrisation",
        Eq(J_FIRST + Sum(j[i], FREE) + J_LAST, 0) & Eq(Sum(i * j[i], FREE), _LAST_PART, evaluate=False),
        over={q: Integers(3, sweep=5, sample=20), j: Tuples(q - 2, of=Integers(-3, sweep=3, sample=50))},
        title="The formulas for j_0 and j_(q-1) meet both constraints",
        arguments=[proved_in("ClaimsCounts", "claim_lemma_4_parametrisation")],
    ),
    bypassed_step(
        "lemma-4/index-range",
        n - a[2] < n,
        over=_PARTS,
        where=_IS_CENTRAL,
        title="Every term has j_1 < n",
        note="Here j_1 = n - a[2]. The constraints give only j_i <= n, so the printed range omits terms.",
    ),
    bypassed_step(
        "lemma-4/termwise-bound",
        multinomial(a)
        <= sqrt(q)
        * q ** (q * n)
        / (2 * pi * n) ** ((q - 1) / 2)
        / Product((a[i] / n) ** (a[i] + HALF), (i, 1, q)),
        over=_PARTS,
        where=_IS_CENTRAL,
        title="Lemma 2, applied to each term",
        note="Terms with a zero part do occur in the sum.",
        rests_on=["lemma-2"],
    ),
    bypassed_step(
        "lemma-4/monotone-terms",
        _term_for_four_symbols(j1 + 3) <= _term_for_four_symbols(j1),
        over={n: Integers(1, sweep=6), j2: Integers(-3 * n, n - 1), j1: Integers(0, n - 4)},
        where=Eq(Mod(j1 - j2, 3), 0) & (3 * n + 2 * j1 + j2 > 0) & (3 * n + j1 + 2 * j2 > 0),
        title="A term falls as any j_i moves away from 0",
        note="For q = 4 and positive parts. A step of 3 is the least that keeps j_0 and j_3 integers.",
    ),
    bypassed_step(
        "lemma-4/mixed-signs",
        (Eq(x1 + x3, 0) & Eq(_W, 0)) | ((_W * (x1 + x3) > 0) & (_W**2 < (x1 + x3) ** 2)),
        over={name: Rationals(-1, 1, open_low=True, open_high=True, sweep=4) for name in (x1, x3)},
        title="Some beta_i in (0, 1) exists",
        note="For q = 5 and i = 2, it needs (x1 + 3 x3)/4 = beta (x1 + x3). That is so when x1 and x3 share "
        "a sign, as in the paragraph that introduces beta, but the result is then used for all signs.",
    ),
    _printed_derivative("f", 1),
    _printed_derivative("g", -1),
    bypassed_step(
        "lemma-4/f-increases",
        _bracket(1).subs({alpha: HALF, X: 0}) >= 0,
        over={
            n: Integers(1, sweep=4),
            x: Rationals(0, 2, open_low=True, open_high=True, sweep=4),
            y: Rationals(x + 1 / (2 * n), 2, open_high=True, sweep=4),
        },
        title="f' >= 0 whenever y >= x + 1/(2n)",
        note="For q = 3. The proof's own points lie further apart, but it needs the sign all the way from x "
        "to y, and at x = y the bracket is negative. Its conclusion is lemma-4/frozen-bases.",
    ),
    step(
        "lemma-4/g-increases",
        _bracket(-1) >= 0,
        over={
            n: Integers(1, sweep=2, sample=50),
            **{name: Rationals(0, 1, open_low=True, open_high=True, sweep=3) for name in (alpha, beta, x)},
            X: Rationals(0, 2, sweep=2),
            y: Rationals(x + 1 / (2 * n), 1, sweep=4),
        },
        title="g' >= 0 whenever y >= x + 1/(2n)",
        arguments=[proved_in("ClaimsSteps", "claim_lemma_4_g_increases")],
    ),
]
