"""How entropies, Markov chains, distributions and vectors are read."""

import math
from fractions import Fraction

import pytest

from sigcodes import Claim, InputError, check
from sigcodes.proofs.statements.language.evaluation import value_at

RANDOM = ["n=1..", "random X, Y, Z, X_1, X_2, X_3"]
BINOMIAL = r"X \sim \mathrm{Bin}(n,p)"


def text_of(statement, over=RANDOM, defines=()):
    from sigcodes.proofs.statements.language.printing import as_text

    return as_text(Claim("c", statement, over=over, defines=defines).tree)


@pytest.mark.parametrize(
    ("typed", "read"),
    [
        ("H(XY) <= H(X|YZ)", "H(X,Y) <= H(X|Y,Z)"),
        (r"H(XY) \le 2H(X \mid Y)", "H(X,Y) <= 2*H(X|Y)"),
        (r"\left|H(X|Y) - H(Y|X)\right| \le I\left(X;Y\middle|Z\right)", "abs(H(X|Y) - H(Y|X)) <= I(X;Y|Z)"),
        ("|H(X|Y) - H(Y|X)| <= n I(X;Y)", "abs(H(X|Y) - H(Y|X)) <= n*I(X;Y)"),
        (r"H(X_1,\dots,X_3) \le \log|\mathcal{X}|", "H(X_1,X_2,X_3) <= log2(alphabet(X))"),
        (r"I((X,Y);Z) \ge H(1/n)", "I(X,Y;Z) >= entropy(1/n)"),
        (r"X \to Y \to Z \to X_1", "I(X;Z|Y) == 0 and I(X,Y;X_1|Z) == 0"),
        (r"$(X,X_1) - Y - Z$", "I(X,X_1;Z|Y) == 0"),
        ("X -> Y -> Z implies H(X|Y) <= H(X|Z)", "I(X;Z|Y) == 0 implies H(X|Y) <= H(X|Z)"),
        (r"X \perp\!\!\!\perp (Y,X_1) \mid Z", "I(X;Y,X_1|Z) == 0"),
        ("independent(X, Y, Z)", "I(X;Y) == 0 and I(X,Y;Z) == 0"),
        (r"X, Y \text{ are independent}", "I(X;Y) == 0"),
        ("X and Y are independent given Z", "I(X;Y|Z) == 0"),
        (r"X \to Y \to Z \text{ form a Markov chain}", "I(X;Z|Y) == 0"),
        ("X -> Y -> Z is a Markov chain", "I(X;Z|Y) == 0"),
        ("Z = f(X, Y)", "H(Z|X,Y) == 0"),
        ("Z is a function of X", "H(Z|X) == 0"),
        (r"X \to Y \to Z and X \perp Y", "I(X;Z|Y) == 0 and I(X;Y) == 0"),
    ],
)
def test_random_variables(typed, read):
    assert text_of(typed) == read == text_of(read)


@pytest.mark.parametrize(
    ("typed", "reason"),
    [
        ("H(X+Y) >= 0", "only random variables"),
        ("I(X,Y) >= 0", "semicolon"),
        ("I(X;Y;Z) >= 0", "expected '\\)'"),
        ("H(X|n) >= 0", "expected a random variable"),
        ("X >= 0", "a random variable stands in"),
        ("X -> Y", "three parts"),
        ("Y = f(X) and Z = f(X)", "a letter of its own"),
        ("X -> Y -> Z, X_1 -> X_2 -> X_3", "in brackets"),
        (r"H(X,\dots,Z) \ge 0", "numbered"),
        (r"H(X_1) + \dots + H(X_3) \ge 0", "write each one"),
        ("I(X;g(Y)) >= 0", "name a function"),
    ],
)
def test_what_is_refused_of_random_variables(typed, reason):
    with pytest.raises(InputError, match=reason):
        text_of(typed)


@pytest.mark.parametrize(
    ("event", "happens"),
    [
        ("X >= t", lambda x, t: x >= t),
        ("t < X", lambda x, t: x > t),
        ("X < t", lambda x, t: x < t),
        ("X = t", lambda x, t: x == t),
        ("X != t", lambda x, t: x != t),
        ("1 < X <= t", lambda x, t: 1 < x <= t),
        ("|X - 2| >= t", lambda x, t: abs(x - 2) >= t),
        ("|X - 2| > t", lambda x, t: abs(x - 2) > t),
        ("|2 - X/n| < t", lambda x, t: abs(2 - Fraction(x, 5)) < t),
        ("t*X <= 2", lambda x, t: t * x <= 2),
        ("1 - t*X < 1", lambda x, t: t * x > 0),
        ("X < 2 or X > t", lambda x, t: x < 2 or x > t),
        ("X > 1 and t > 0", lambda x, t: x > 1 and t > 0),
        ("not X <= t", lambda x, t: x > t),
        ("(X - 2)^2 > t", lambda x, t: (x - 2) ** 2 > t),
        ("(X - 2)^2 <= t", lambda x, t: (x - 2) ** 2 <= t),
        ("X^2 >= X + t", lambda x, t: x * x >= x + t),
        ("6/(X + 1) >= t", lambda x, t: Fraction(6, x + 1) >= t),
        ("X + X <= t", lambda x, t: 2 * x <= t),
        ("X + X + 1 <= t", lambda x, t: 2 * x + 1 <= t),
    ],
)
def test_a_probability_is_the_sum_over_its_event(event, happens):
    over = ["n=0..", "p in [0, 1]", "t in (-oo, oo)"]
    left = Claim("c", f"Pr[{event}] >= 0", over=over, defines=["X ~ Bin(n, p)"]).tree[1]
    for p in (0, Fraction(1, 3), 1):
        for t in (Fraction(k, 2) for k in range(-3, 14)):
            masses = (math.comb(5, x) * p**x * (1 - p) ** (5 - x) for x in range(6) if happens(x, t))
            assert value_at(left, {"n": 5, "p": p, "t": t}) == sum(masses), (p, t)


@pytest.mark.parametrize(
    ("term", "value"),
    [
        (r"\mathbb{E}[X]", 2),
        (r"\mathbb{E}[X]^2", 4),
        (r"\operatorname{Var}(3X)", 9),
        (r"\mathrm{E}\left[(X - \mathbb{E}[X])^2\right]", 1),
        (r"\mathbb{P}(X \ge 3 \mid X \ge 1)", Fraction(1, 3)),
        (r"P(X \ge 3 | X \ge 1)", Fraction(1, 3)),
        (r"\Pr\{X \ge 1, X \le 1\}", Fraction(1, 4)),
        (r"\sum_{i=0}^{n} i \Pr[X = i]", 2),
        (r"\mathbb{E}[Y]", Fraction(1, 2)),
        (r"\mathbb{E}[S_{2n}]", 4),
        (r"\sum_{j=1}^n \mathbb{E}[S_j]", 5),
        (r"\mathbb{E}[S_1 S_1]", Fraction(1, 2)),
    ],
)
def test_spellings(term, value):
    defines = [BINOMIAL, "Y = X/n", r"S_k \sim B(k, p)"]
    claim = Claim("c", f"${term} = 0$", over=["n=1..", "p in (0, 1)"], defines=defines)
    assert value_at(claim.tree[1], {"n": 4, "p": Fraction(1, 2)}) == value


@pytest.mark.parametrize(
    ("typed", "defines", "reason"),
    [
        (r"X \ge 0", [BINOMIAL], "stands only within"),
        (r"\mathbb{E}(X - 1)^2 \ge 0", [BINOMIAL], "square brackets"),
        (r"\Pr[X \ge Y] \ge 0", [BINOMIAL, r"Y \sim \mathrm{Bin}(n,p)"], "joint law of X and Y"),
        (r"\mathbb{E}[X \mid X \ge 1] \ge 0", [BINOMIAL], "only a probability"),
        (r"\Pr[X^2 \ge X] \ge 0", [r"X \sim \mathcal{N}(0,1)"], "must bound the variable"),
        ("E[X_1*X_2] == p^2", ["X_i ~ Bernoulli(p)"], "joint law of several X_i"),
        (r"\mathrm{Var}(\sum_{i=1}^n X_i) \le n", [r"X_i \sim \mathrm{Ber}(p)"], "joint law of several X_i"),
        ("n > 0", ["X ~ Cauchy(0, 1)"], "the distributions are"),
        ("n > 0", ["X ~ Bin(n)"], "wrong number"),
        ("n > 0", ["X ~ Bin(n, p) + 1"], "nothing may follow"),
        ("n > 0", [BINOMIAL, r"Y \sim \mathrm{Poisson}(X)"], "may not be random"),
    ],
)
def test_what_is_refused_of_distributions(typed, defines, reason):
    with pytest.raises(InputError, match=reason):
        text_of(typed, ["n=1..", "p in (0, 1)"], defines)


def test_parameters_that_give_no_distribution_give_no_value():
    claim = Claim("c", "E[X] == n*p", over=["n in [0, 9]", "p in [0, 2]"], defines=["X ~ Bin(n, p)"])
    outcomes = [claim.at(n=n, p=p).outcome for n, p in [(3, "1/2"), (3, 2), ("1/2", "1/2")]]
    assert outcomes == ["holds", "undefined", "undefined"]


def test_a_define_may_take_vectors():
    defines = [r"D(p\|q) = \sum_{i=1}^m p_i \ln\frac{p_i}{q_i}"]
    read = text_of(r"D(b\|a) \ge 0", ["m=1..", "a in simplex(m)", "b in (0, 1]^m"], defines)
    assert read == "sum(b[i]*ln(b[i]/a[i]), i=1..m) >= 0"


def test_a_range_may_have_dots_and_accents():
    over = [r"random X_1, \dots, X_4, \hat{M}"]
    assert [*Claim("c", "H(X_2) >= 0", over=over).domain.ranges] == ["X_1", "X_2", "X_3", "X_4", "M_hat"]
    assert text_of(r"H(\hat M|X_3) \ge 0", over) == "H(M_hat|X_3) >= 0"


@pytest.mark.parametrize(
    ("define", "typed", "read"),
    [
        ("d(X,Y) = H(X|Y)", "d(Y,X) <= d(X_1,Z)", "H(Y|X) <= H(X_1|Z)"),
        (r"I(A;B;C) = I(A;B) - I(A;B \mid C)", "I(X;Y;Z) <= I(X;Y)", "I(X;Y) - I(X;Y|Z) <= I(X;Y)"),
        ("R = I(X;Y) - H(Z)", "R <= n", "I(X;Y) - H(Z) <= n"),
        ("c(P) = 1 - H(P)", "c(1/n) <= H(X)", "1 - entropy(1/n) <= H(X)"),
    ],
)
def test_a_define_may_take_random_variables(define, typed, read):
    assert text_of(typed, defines=[define]) == read


VECTORS = ["m=1..", "p in [0, 1]^m", "q in (0, 1]^m"]


@pytest.mark.parametrize(
    ("term", "value"),
    [
        ("H(p)", 1),
        ("H(q)", Fraction(3, 2)),
        ("H(q_1)", 1),
        (r"D(p\|q)", Fraction(1, 2)),
        (r"D_{\mathrm{KL}}(p || q)", Fraction(1, 2)),
        (r"2\|p - q\|_1 \|q\|_\infty", Fraction(1, 2)),
        (r"\lVert 2p \rVert^2", 2),
        (r"\left\| q/2 \right\|_3^3", Fraction(5, 256)),
    ],
)
def test_functions_of_vectors(term, value):
    half, quarter = Fraction(1, 2), Fraction(1, 4)
    point = {"m": 3, "p": (half, half, 0), "q": (half, quarter, quarter)}
    assert Claim("c", f"${term} = {value}$", over=VECTORS).at(**point).outcome == "holds"


@pytest.mark.parametrize("term", [r"\|p + 1\|", r"\|pq\|", r"\|1/q\|", r"\|p_1\|", r"\|p\|_0"])
def test_what_has_no_norm(term):
    with pytest.raises(InputError, match="norm"):
        text_of(f"{term} > 0", VECTORS)


@pytest.mark.parametrize("lengths", [(2, 3), (3, 2)])
@pytest.mark.parametrize(
    "statement", [r"\|p + q\|_1 \ge \|q\|_1", r"\|p - q\|_\infty \le 1", r"D(p\|q) \ge 0"]
)
def test_vectors_of_two_lengths_are_not_cut_to_one(statement, lengths):
    over = (f"{name} in simplex({length})" for name, length in zip("pq", lengths, strict=True))
    assert check(statement, *over).verdict == "undefined"


def test_dots_do_not_pass_over_a_missing_random_variable():
    with pytest.raises(InputError, match="X_2 is not a random variable"):
        text_of(r"H(X_1,\dots,X_3) \ge 0", ["random X_1, X_3"])


def test_one_random_variable_does_not_stand_for_a_family():
    with pytest.raises(InputError, match="depends on its subscript"):
        text_of(r"\sum_{i=1}^n H(X_i) \ge H(Y)", ["n=1..", "random X_i, Y"])
