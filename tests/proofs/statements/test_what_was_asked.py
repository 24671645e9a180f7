"""Statements of which a reader could drop or demote a part, and so answer another question."""

import pytest

import sigcodes
from sigcodes import InputError


def verdict(statement, over, where=None):
    try:
        return sigcodes.check(statement, *over.split("; ") if over else (), where=where).verdict
    except InputError:
        return "refused"


@pytest.mark.parametrize(
    ("statement", "over", "right"),
    [
        ("sum(1, k=1..n) == n", "n=1..", "proved"),
        (r"\ln(1+3t) \le 3t, \quad \forall t \in [0, 5]", "", "proved"),
        (r"x^2 \ge x \quad \forall x \in \mathbb{R}", "", "refuted"),
        (r"\forall x \in [0, 1], y \le 2", "", "refused"),
        (r"\ln x \le x, \quad e^x \le x", "x in (0, 1]", "refused"),
        (r"\ln x \le x, \quad x \ge 2", "x in (0, 1]", "refused"),
        (r"n \le 2^n \text{ for } n \ge 4 \text{ and } 2^n \le n^2/2", "n=1..", "refused"),
        ("x < 0 for x > 1/2 for all sufficiently small x", "x in (0, 1)", "refused"),
        ("n <= C*n^2 for n > 3", "exists C in (0, oo); n=1..", "proved"),
        ("k < 0 or k > n", "n=1..; exists k=1..", "proved"),
        ("n < 0 for n < C", "exists C=1..; n=1..", "open"),
        ("n > 9 for n >= C", "exists C=1..; n=1..", "proved"),
        ("n == o(n) for n < 5", "n=1..", "refused"),
        ("(-1)^n*n ~ n for even n", "n=1..", "proved"),
        ("(-1)^n*n ~ n for odd n", "n=1..", "refuted"),
        ("n < 0 for n < 5 for all large n", "n=1..", "refused"),
        (r"n > 0 \text{ if } n \mid 6", "n=0..", "proved"),
        (r"n < 0 \text{ for } n > 5", "n=1..5", "refused"),
        (r"x^2+1/x^2 = 23 \text{ if } x+1/x = 1", "x in (0, oo)", "refused"),
        (r"x^2+1/x^2 = 23 \text{ if } x+1/x = 5", "x in (0, oo)", "proved"),
        (r"n^2 > 10^{10} \text{ for } n > 10^6", "n=1..", "proved"),
        (r"-x \text{ is increasing in } x \text{ for } x > 2", "x in (0, 1)", "refused"),
        (r"n \le 2n \quad \text{(by Lemma 2)} \quad \le 5", "n=1..", "refuted"),
        (r"n \le 2n \quad (\text{by Lemma 2}) \quad \le 5", "n=1..", "refuted"),
        (r"n \le 2n \quad \text{by Lemma 2} \quad \le 5", "n=1..", "refused"),
        (r"2n \le n \quad \text{(by Lemma 2)} + n", "n=1..", "proved"),
        (r"2n \le n^2 \quad \text{(by Lemma 2)}, \quad n \ge 2", "n=1..", "proved"),
        (r"n^3 = n \quad \text{(modulo 3)}", "n=1..", "proved"),
        (r"\log 2 < 1 \quad \text{(in nats)}", "", "refused"),
        (r"n \mid n^2", "n=0..", "proved"),
        (r"n \mid 1", "n=0..1", "refuted"),
        (r"n \nmid 1", "n=0", "proved"),
        (r"2^{-1} \equiv 3 \pmod{5}", "", "refused"),
        (r"\pi(1-\pi) \le 1/4", "pi in (0, 1)", "proved"),
        ("e < 2", "e=0..1", "proved"),
        (r"6 \mid m^3-m", "m in Z", "proved"),
        ("m^3 > -10^12", "m in Z", "refuted"),
        ("n + m ~ n", "m in Z; n=1..", "proved"),
        (r"\Pr[\text{error}] \le n^2 \le n^3", "n=1..", "open"),
        (r"\Pr[\text{error}] \le n^2 \le n^3", "n=1..3", "open"),
        (r"\Pr[\text{error}] \le n^3 \le n^2", "n=1..", "refuted"),
        (r"n \le n^2 \lesssim 1 \le n", "n=1..", "open"),
        (r"\Pr[\text{error}] \le n^2", "n=1..", "refused"),
        (r"2n \le n^2 \le \Pr[E] \text{ for } n \ge 2", "n=1..", "open"),
        (r"2n \le n^2 \le \Pr[E] \; (n \ge 2)", "n=1..", "refused"),
        (r"2n \le n^2 \le n^3 \text{ with high probability}", "n=1..", "refused"),
        (r"n \le n^2 \text{ or } \Pr[E] \le n", "n=1..", "refused"),
        (r"x \ge 1 \text{ for } x = 1, 2, \dots, \infty", "x in (0, oo)", "proved"),
        (r"x \ge 2 \text{ for } x = 1, 2, \dots, \infty", "x in (0, oo)", "refuted"),
        (r"H(X^*) \le H(X^*, X)", "random X, X^*", "proved"),
        (r"H(X^*) \le H(X)", "random X, X^*", "refuted"),
        (r"H(X^*) \le H(X)", "random X", "refused"),
    ],
)
def test_it_is_read_as_meant_or_refused(statement, over, right):
    assert verdict(statement, over) == right


@pytest.mark.parametrize(
    ("statement", "over", "note"),
    [
        ("(n+1)!=(n+1)*n!", "n=1..", "for a factorial and an equals sign"),
        (r"x^2 \ge x \quad \forall x \in \mathbb{R}", "x=0..", "says x in (-oo, oo)"),
        (r"\binom{1}{x} \ge 1", "x in [0, 0]", "through the Gamma function"),
    ],
)
def test_a_note_gives_the_other_reading(statement, over, note):
    assert note in " ".join(sigcodes.check(statement, over).notes)


@pytest.mark.parametrize(
    ("statement", "over", "where", "right"),
    [
        ("a*b <= 342", "a in (0, oo); b in (0, oo)", "a+b == 37", ["refuted"]),
        ("a*b <= 343", "a in (0, oo); b in (0, oo)", "a+b == 37", ["proved"]),
        ("x^2+1/x^2 == 23", "x in (0, oo)", "x+1/x == 5", ["proved"]),
        ("x^2+1/x^2 == 23", "x in (0, oo)", "x+1/x == 1", ["refused"]),
        ("n > 0", "n=0..", r"n \mid 6", ["proved"]),
        ("n^2 > 10^10", "n=1..", "n > 10^6", ["proved"]),
        (
            "a == 0",
            "-1 <= a <= 1; -1 <= b <= 1; -1 <= c <= 1",
            "a+b*sqrt(2)+c*sqrt(7) == 0",
            ["proved", "checked", "open"],
        ),
    ],
)
def test_a_condition_may_miss_the_grid(statement, over, where, right):
    assert verdict(statement, over, where) in right


@pytest.mark.slow
def test_a_condition_that_no_point_is_known_to_meet_gives_no_proof():
    found = sigcodes.check("n > 0 for sin(n) == 1/3", "n=2..")
    assert (found.verdict, found.reason[:18]) == ("open", "No point was found")


@pytest.mark.parametrize(
    ("point", "value"), [("+0", 0), ("-0", -1), ("1-0", 0), ("1+0", 1), ("-1+0", -1), ("0+0", 0)]
)
def test_a_signed_zero_says_from_which_side(point, value):
    for statement in (
        rf"\lim_{{x \to {point}}} \lfloor x \rfloor = {value}",
        f"limit(floor(x), x -> {point}) == {value}",
    ):
        assert sigcodes.check(statement, "x in (-2, 2)").verdict == "proved"


@pytest.mark.parametrize(("end", "value"), [("0.6", 1), ("0.45", 0)])
def test_digits_that_are_right_in_the_end_choose_a_case(end, value):
    cases = rf"\begin{{cases}} 1 & {end} - 1/n \approx 0.5 \\ 0 & \text{{otherwise}} \end{{cases}}"
    found = [verdict(rf"\lim_{{n \to \infty}} {cases} = {each}", "n=1..") for each in (value, 1 - value)]
    assert found == ["proved", "refuted"]
