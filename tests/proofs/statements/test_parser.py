import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from statements import outcome_of, relations, text_of

import sigcodes
from sigcodes import Claim, InputError, Verdict
from sigcodes.proofs.statements.language.printing import as_text

SMALL = st.integers(-3, 3)
WORDS = "n k 1 2 0 9 .5 e pi ( ) ( ) , .. = == < <= != + - * / % ^ ! [ ] and or not implies".split()  # noqa: SIM905
WORDS += ["sum(", "sqrt(", "log(", "binomial(", "qnomial(", "min(", "entropy(", "i=1..", "1e9", "n="]
SOUP = st.lists(st.sampled_from(WORDS), max_size=9).map(" ".join)


@settings(max_examples=200)
@given(relations, SMALL, SMALL)
def test_parsing_agrees_with_direct_evaluation(relation, a, b):
    claim = Claim("random", text_of(relation), over="a=-3..3 b=-3..3")
    expected = outcome_of(relation, {"a": a, "b": b})
    assert claim.at(a=a, b=b).outcome == expected
    assert claim.typeset
    reprinted = Claim("reprinted", as_text(claim.tree), over="a=-3..3 b=-3..3")
    assert reprinted.at(a=a, b=b).outcome == expected


@settings(max_examples=250)
@given(st.text(max_size=30) | SOUP | st.builds("{} <= n".format, SOUP), st.just("n=0..2") | st.text() | SOUP)
def test_any_text_gives_a_result_or_a_clean_error(statement, ranges):
    try:
        assert sigcodes.check(statement, ranges, timeout=5).verdict in Verdict
    except InputError as error:
        assert len(str(error).splitlines()) == 1


@pytest.mark.parametrize(
    "statement",
    [
        "-2^2 == -4",
        "2^3^2 == 512",
        "2^-1 == 0.5",
        "2**-1**2 == 1/2",
        "8/4/2 == 1",
        "8 - 4 - 2 == 2",
        "-7 % 3 == 2 and 7 % -3 == -2",
        "2*7 % 4 == 2",
        "2^3! == 64 and -3! == -6",
        "3!==6 and 3 != 6",
        "1 < 2 <= 2 == 2.0 < 1e1",
        "1 > 2 and 1 > 2 or 2 > 1",
        "not 1 > 2",
        "1 > 2 implies 1 > 2 implies 1 > 2",
        "3 × 2 − 1 ≥ π",
        "log(8) == 3 == log(27, 3) == ln(e^3)",
        "sum(sum(j, j=1..i), i=1..3) == 10 and product(i, i=1..0) == 1",
        "multinomial(1, 2, 3) == 60 and qnomial(3, 4, 4) == 19 and entropy(1/2) == 1",
    ],
)
def test_it_reads_as_a_mathematician_does(statement):
    assert sigcodes.check(statement).verdict is Verdict.PROVED
    assert sigcodes.check(f"not ({statement})").verdict is Verdict.REFUTED


@pytest.mark.parametrize(
    ("statement", "column", "advice"),
    [
        ("binomal(n, 2) > 0", 1, "did you mean binomial?"),
        ("C(n, 2) > 0", 1, "did you mean binomial?"),
        ("n < 2 3", 7, "write * to multiply"),
        ("nn > 0", 1, "did you mean n*n?"),
        ("N > 0", 1, "did you mean n?"),
        ("m > 0", 1, "m=1..100"),
        ("n =< 1", 3, "write <="),
        ("(n > 1", 7, "expected ')'"),
        ("n >", 4, "missing"),
        ("n + 1", 1, "needs a relation"),
        ("(n > 1) + 1 > 0", 1, "a number is needed"),
        ("n % 2*3 == 0", 6, "brackets"),
        ("n!! > 0", 2, "double factorial"),
        ("qnomial(n, 2) > 0", 1, "qnomial(q, n, k)"),
        ("sum(i, i, 1, n) > 0", 9, "sum(term, i=1..n)"),
        ("sum(i, i=1..3) > i", 18, "i has no range"),
        ("1e999999999 > 0", 1, "digits"),
        ("(" * 99, 32, "nested"),
        ("__import__('os').getcwd() == 1", 1, "expected a number"),
    ],
)
def test_a_typo_gets_a_pointer_and_advice(statement, column, advice):
    with pytest.raises(InputError, match=f"column {column}:") as caught:
        sigcodes.check(statement, "n=1..3")
    assert advice in str(caught.value)
    assert caught.value.__notes__[0].splitlines()[1] == "  " + "^".rjust(column)


@pytest.mark.parametrize(
    ("statement", "latex"),
    [
        ("1 < n*2 <= 5", r"1 < n \cdot 2 \leq 5"),
        ("n - -n == 2*(1/n)", r"n - \left(- n\right) = 2 \cdot \frac{1}{n}"),
        ("log(n, 3) > 1/2/n", r"\log_{3}\left(n\right) > \frac{1}{2 n}"),
        ("sum(i, i=1..n) + 1 > 0", r"\left(\sum_{i=1}^{n} i\right) + 1 > 0"),
        ("9^9^9^9 > n", "9^{9^{9^{9}}} > n"),
    ],
)
def test_a_statement_is_typeset_as_it_was_typed(statement, latex):
    assert Claim("typeset", statement, over="n=1..").typeset == latex


def test_the_deepest_nesting_allowed_can_be_evaluated_and_typeset():
    result = sigcodes.claim(Claim("deep", "sqrt(1 + 1/" * 29 + "n" + ")" * 29 + " > 2", over="n=1.."))
    assert result.witness == {"n": 1}


@pytest.mark.parametrize("name", ["N", "S", "I", "E", "lambda", "gamma", "τ", "n_1"])
def test_names_that_sympy_or_python_keep_are_ordinary_variables(name):
    assert sigcodes.check(f"{name}^2 < 10^6", f"{name}=1..").witness == {name: 1000}


@pytest.mark.parametrize("name", ["log", "and"])
def test_the_languages_own_names_are_refused(name):
    with pytest.raises(InputError, match="needs another name"):
        sigcodes.check("1 > 0", f"{name}=1..3")
    with pytest.raises(InputError, match="needs another name"):
        Claim("named", "1 > 0", over={name: [1]})


@pytest.mark.parametrize(
    ("over", "domain", "size"),
    [
        ("n=1..3 k=0..n", "n=1..3, k=0..n", 9),
        ("n=-2..2, k=-n..n,", "n=-2..2, k=-n..n", 9),
        (["n=1..4", "k=1..n/2"], "n=1..4, k=1..n/2", 4),
        ({"q": "2,3", "n": range(3)}, "q in {2, 3}, n=0..2", 6),
        ("q=2,3 n=5", "q in {2, 3}, n=5", 2),
        ("p=0.1,1/3, q=2,4, 0<x<1/6", "p in {1/10, 1/3}, q in {2, 4}, 0 < x < 1/6", 24),
        ("n=1..2^3", "n=1..2^3", 8),
        ("n=1.. k=1..", "n=1.., k=1..", 3600),
    ],
)
def test_ranges(over, domain, size):
    found = Claim("ranged", "1 > 0", over=over).domain
    assert (found.describe()[0], len(list(found.grid()))) == (domain, size)


@pytest.mark.parametrize(
    ("over", "advice"),
    [
        ("n", "a range looks like"),
        ("n=1-30", "a range looks like"),
        ("n=1:30", "a range looks like"),
        ("n=1...5", "two dots"),
        ("n=0..0.5", "for fractions"),
        ("n=1..3 n=1..3", "already has a range"),
        ("k=0..n n=1..3", "n has no range"),
        ("n=pi", "integer or a fraction"),
        ("n=1/0", "no value"),
        ("n=10^2000..", "too large"),
        ("n=1..9^9^9^9", "too large"),
    ],
)
def test_bad_ranges(over, advice):
    with pytest.raises(InputError, match=advice):
        sigcodes.check("1 > 0", over)
