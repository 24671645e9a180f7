"""What is inferred from the words around a formula. The last line has the relation that matters."""

from random import Random

import pytest

import sigcodes
from sigcodes.formats.prose.paper import read_paper
from sigcodes.proofs.statements.reviewing import reviewing


@pytest.fixture
def last(tmp_path, monkeypatch):
    """Without the prover, so a link that holds is `held`."""
    monkeypatch.setattr(reviewing, "confirmation", lambda _: None)

    def finding(text):
        (tmp_path / "paper.tex").write_text(text)
        return next(x for x in sigcodes.review(tmp_path / "paper.tex").findings if x.line > text.count("\n"))

    return finding


def lemma(text):
    return rf"\begin{{lemma}}{text}\end{{lemma}}"


@pytest.mark.parametrize(
    ("text", "ranges"),
    [
        ("Let $0 < x < 1/2$. Then\n$x^2 < x$.", ["x in (0, 1/2)"]),
        (r"Fix $x \in (0, 1]$. Then" "\n" r"$x^2 \le x$.", ["x in (0, 1]"]),
        (r"For every integer $r \ge 5$ we have" "\n$2^r > r^2$.", ["r=5.."]),
        (r"$2^r > r^2$ holds for all integers $r \ge 5$.", ["r=5.."]),
        (r"\[ x^3 > x \quad \text{for } x > 1. \]", ["x in (1, oo)"]),
        (r"\begin{align*} A &= x^3 \\" "\n" r"&> x && (x > 1) \end{align*}", ["x in (1, oo)"]),
        (r"Let $a, b \in \mathbb{N}$. Then" "\n" r"$2ab \ge a + b$.", ["a=1..", "b=1.."]),
        (r"Let $k \in [n]$, with $n \ge 3$. Then" "\n" r"$k^2 \le kn$.", ["n=3..", "k=1..n"]),
        (r"Let $1 \le k \le n/2$. Then" "\n" r"$\binom{n}{k} \ge n + 0k$.", ["n=2..", "k=1..n/2"]),
        (r"Let $n \ge 1$ and $0 \le k \le n$. Then" "\n" r"$k/n \le 1 + 0n$.", ["n=1..", "k=0..n"]),
        ("Let $x > 0$. Then\n$x + 1 > x$, so it is large if $x > 5$.", ["x in (0, oo)"]),
        ("Let $c$ be any real number greater than 1. Then\n$c^2 > c$.", ["c in (1, oo)"]),
        ("Let $r$ be an integer at least $5$. Then\n$2^r > r^2$.", ["r=5.."]),
        (
            r"Let $0 < x < 1$ and $r = 1 - \ln x$. It fails with probability" "\n" r"$e^{-r} \le x$.",
            ["x in (0, 1)"],
        ),
        ("Let $0 < a, b < 1$. Then\n$ab < a + b$.", ["a in (0, 1)", "b in (0, 1)"]),
        (lemma("Let $x > 2$.") + r"\begin{proof} So" "\n" r"$x^2 > 2x$.\end{proof}", ["x in (2, oo)"]),
        (
            lemma(r"\label{a} Let $x > 2$.")
            + lemma("Let $x < 0$.")
            + r"\begin{proof}[Proof of Lemma \ref{a}]"
            "\n"
            r"So $x^2 > 2x$.\end{proof}",
            ["x in (2, oo)"],
        ),
        (lemma("Let $x > 2$.") + "Then\n$x + 1 > x$.", ["x in (0, oo)"]),
        (r"\section{A} Let $x > 2$. \section{B} Then" "\n$x + 1 > x$.", ["x in (0, oo)"]),
        (r"\section{A} Throughout, $x > 2$. \section{B} Then" "\n$x + 1 > x$.", ["x in (2, oo)"]),
    ],
)
def test_ranges_come_from_the_hypotheses_in_force(last, text, ranges):
    found = last(text)
    assert (found.result, list(found.hypotheses.ranges)) == ("held", ranges)


@pytest.mark.parametrize(
    "text",
    [
        "It is useful if and only if\n$x^2 + 1 < 3x$.",
        "We solve\n$(x+1)^2 = 2x^2 + 1$.",
        "Suppose that\n$x^2 + 1 < 3x$.",
        "It suffices that\n$2^n > n^3$.",
        "It works provided $x^2 < 3x$, which amounts to\n$x^2 - 3x < 0$.",
        "We need $x^2 < 3x$. Equivalently,\n$x^2 - 3x < 0$.",
        "$2^n > n^3$ holds if and only if it is large.",
        r"\begin{algorithmic} $i + 1 = 2i$ \end{algorithmic}",
    ],
)
def test_a_condition_is_not_tested(last, text):
    assert last(text).result == "condition"


@pytest.mark.parametrize(
    "text",
    [
        "It is false that\n$(a+b)^2 = a^2 + b^2 = b^2 + a^2$.",
        "In a field of characteristic two we have\n$(a+b)^2 = a^2 + b^2 = b^2 + a^2$.",
        "Let $A$ and $B$ be matrices. Then\n$AB + 1 = BA + 2$.",
        "We have\n$e a = a = a e$.",
        "We have\n$W^{-1} = 2W = 1$.",
        "We have\n$e(G) + 1 = 2e(G) = 4$.",
        r"We have" "\n" r"$e^{i\pi} + 1 = 0 i$.",
        r"So $\sum_{j \in \mathbb{N}} 2^{-j} = 2$.",
        r"So $\cos(n+1)x + \cos(n-1)x = 2\cos x \cos nx = 2\cos nx \cos x$.",
        r"So $(\cos t + i \sin t)^2 = \cos^2 t + \sin^2 t + 2i \sin t \cos t - 2\sin^2 t$.",
        r"So $[z^n] (1-z)^{-2} = (1-z)^{-2} n > 0$.",
        r"It is not the entropy. Take $h : [0,1] \to [0,1]$. Then" "\n$h(0) = 0$.",
        r"Fix $\pi, \rho > 0$. \section{B} Then" "\n" r"$\pi + \rho < 2 + \rho < 3 + \rho$.",
        "They are complex. So\n$x + iy - iy = x + 0iy = x$.",
        r"Let $0 < x < 1$ and $d := 1/x - 2$. We get $d \le 0.001$, and hence" "\n" r"$e^d - 1 \le 1.01 d$.",
        "The string has\n$|101| = 3$.",
        "Let $c$ be a real number between 0 and 1. Then\n$c^2 < c < 2c$.",
        "Then\n$bk = vr$.",
        "Let $h = n + 1$. Later we get\n$h = n - 1$.",
        "For large $n$ we have\n$2^n > n^2 + 5 > 0$.",
        "We have\n$n^2 \\le 2^n \\le 3^n$.",
        r"We have" "\n" r"$2^{10} \approx 10^3$.",
        r"We have" "\n" r"$n! \approx n^n$.",
        r"We have" "\n" r"$H(X,Y) = H(X) + H(Y)$.",
        r"\begin{conjecture} Let $x > 0$. Then" "\n" r"$x + 1 < x$. \end{conjecture}",
    ],
)
def test_a_link_that_may_mean_something_else_is_untested(last, text):
    found = last(text)
    assert found.result in ("unsettled", "unread")
    assert found.reason


@pytest.mark.parametrize(
    ("text", "mend"),
    [
        ("Then\n$(x-1)^2 = x^2 + 2x + 1 > -1$.", "(a sign)"),
        ("So\n" r"$\sum_{i=1}^n i = n(n+1)$.", "(a factor)"),
        ("So\n" r"$\sum_{i=1}^n \binom{n}{i} x^i = (1+x)^n$.", "(off by one)"),
        (
            r"So $\sum_{i=0}^n \binom{n}{i} a^i b^i = (a+b)^n$.",
            "a^(n - i) in place of a^i on the left (a term)",
        ),
        ("So\n$(x-1)^2 . = x^2 + 2x + 1 > -1$.", "(a sign)"),
        ("Let $x > 0$. Then\n$e^x < 1 + x$.", "> in place of < (the direction)"),
        ("All logarithms are to base 2. So\n" r"$\log(e^x) = x = 2x/2$.", "(the base)"),
        ("All logarithms are natural. So\n" r"$\log(2^x) = x = 2x/2$.", "(the base)"),
        (r"$\ln 3 \approx 1.0896$.", "1.0986 in place of 1.0896 (the digits)"),
        (r"$\ln 3 = 1.19$.", "1.10 in place of 1.19 (the digits)"),
        ("Let $0 < p < 1$. It is idle with probability\n$p(1-p) = p + p^2 < 3$.", "(a sign)"),
    ],
)
def test_a_slip_is_a_suspect_with_its_mend(last, text, mend):
    found = last(text)
    assert found.result == "suspect"
    assert found.mend.endswith(mend)


def test_either_base_may_be_meant_unless_the_paper_says(last):
    for link in (r"\log(2^x) = x", r"\log(e^x) = x"):
        found = last(f"So ${link}$.")
        assert found.result == "held"
        assert found.assumed[-1].line is None


def test_a_hypothesis_that_is_repeated_is_not_tested(last):
    assert last("Let $s = n/2$. Hence\n$s = n/2$.").result == "definition"
    assert last("Suppose that $x^2 < 3x$. We have\n$x^2 < 3x$.").result == "condition"


def test_a_case_replaces_the_one_that_it_contradicts(last):
    found = last(r"Let $1 \le k \le n/2$. Now let $n/2 < k \le n$. Then" "\n" r"$2k > n + 0k$.")
    assert found.result == "held"
    assert [x.text for x in found.assumed if x.line] == ["1 <= k", "n/2 < k <= n"]


def test_a_function_is_not_assumed_where_its_letter_is_a_number(last):
    assert not [x for x in last("Define $p(n) = 1/n$.\nWe have $p + 1 > p$.").assumed if x.line]


@pytest.mark.parametrize("words", ["Write $q$ for $1-p$", "Denote $1-p$ by $q$", "Let $q$ be $1-p$"])
def test_a_definition_may_be_said_in_words(last, words):
    found = last(f"Let $0 < p < 1$. {words}. Then\n$pq \\le 1/4$.")
    assert (found.result, found.assumed[-1].text) == ("held", "q = 1 - p")


def test_a_macro_may_define_macros(last):
    found = last(r"\newcommand{\sym}[2]{\newcommand{{#1}}{{#2}}}\sym{\load}{x} So $\load + 1 > \load$.")
    assert found.statement == "x + 1 > x"


def test_a_definition_lasts_until_the_next(last):
    text = "Let $q = 1 - p$.\nNow let $q := 2p$.\nThen $q + p = 3p$."
    found = last(text)
    assert found.result == "held"
    assert [(x.text, x.line) for x in found.assumed if x.line] == [("q = 2*p", 2)]


def test_a_failure_far_out_is_found_in_a_range_that_was_stated(last):
    found = last("For every integer $n \\ge 1$ we have\n$1.01^n < 1000 n$.")
    assert found.result == "suspect"
    assert 101 ** found.witness["n"] >= 1000 * found.witness["n"] * 100 ** found.witness["n"]


def test_the_witness_satisfies_what_is_said_to_be_assumed(last):
    found = last(r"Let $q \ge 2$ be an integer and $0 < p \le 1 - 1/q$. Then" "\n$p(1+p) = p - p^2 < 1$.")
    assert "0 < p <= 1 - 1/q" in [x.text for x in found.assumed]
    assert set(found.witness) == {"p", "q"}


def damaged(text, random):
    pieces = [
        *"${}()[]^_&=<,.%|~#",
        "\\\\",
        "\n\n",
        r"\le",
        r"\approx",
        r"\in",
        ":=",
        r"\text{",
        " let ",
        " if ",
    ]
    pieces += [
        r"\begin{proof}",
        r"\end{lemma}",
        r"\section",
        r"\dots",
        r"\infty",
        r"\overset",
        r"\left(",
        "0",
    ]
    lines = text.split("\n")
    start = random.randrange(len(lines))
    text = "\n".join(lines[start : start + 14])
    for _ in range(random.randint(1, 6)):
        place = random.randrange(len(text) + 1)
        text = text[:place] + random.choice(["", *pieces]) + text[place + random.choice([0, 0, 1, 2, 9]) :]
    return text


@pytest.mark.parametrize("seed", range(40))
def test_damaged_prose_never_stops_it(root, last, tmp_path, seed):
    random = Random(seed)
    text = (
        root / "tests/fixtures/review" / random.choice(["paper.tex", "other.tex", "third.tex"])
    ).read_text()
    (path := tmp_path / "damaged.tex").write_text(damaged(text, random))
    assert len(sigcodes.review(path).findings) == len(read_paper(path).relations)
