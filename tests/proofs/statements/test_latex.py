"""The LaTeX reader, against the text reader and against the printer."""

import json
from random import Random

import pytest
from random_trees import NAMES, random_statement

import sigcodes
from sigcodes import Claim, Codes, InputError, Integers, Tuples
from sigcodes.proofs.statements.language.latex.formula import parse_latex
from sigcodes.proofs.statements.language.printing import as_text
from sigcodes.proofs.statements.language.reading import read_statement
from sigcodes.proofs.statements.language.scope import Kind
from sigcodes.proofs.statements.language.typesetting import as_latex

SCOPE = dict.fromkeys(NAMES, Kind.NUMBER)


def read(latex):
    return parse_latex(latex, SCOPE, "the statement", "n")


def tree_of(text):
    return read_statement(text, SCOPE, "the statement").tree


def table(rows):
    return [tuple(part.strip() for part in row.split(" ## ")) for row in rows.strip().splitlines()]


@pytest.mark.parametrize(
    ("latex", "text"),
    table(r"""
    $\frac12 + \dfrac{a}{b} \leqslant \tbinom nk.$ ## 1/2 + a/b <= binomial(n, k)
    \[ {n \choose k} \ge {a \over b + 1}, \] ## binomial(n, k) >= a/(b + 1)
    \sqrt[3]{x} < \sqrt x \, a ## x^(1/3) < sqrt(x)*a
    \Bigl\lfloor \frac n2 \Bigr\rfloor \ne \left\lceil x \right\rceil ## floor(n/2) != ceil(x)
    ||a| - |b|| \le \left| a - b \right| + 2|a||b| ## abs(abs(a) - abs(b)) <= abs(a - b) + 2*abs(a)*abs(b)
    \lvert 1 - 2|x| \rvert > \big| x \big| ## abs(1 - 2*abs(x)) > abs(x)
    -2ab^2 = n2^n \times 1\,000 + 1{,}500 ## -2*a*b^2 == n*2^n*1000 + 1500
    2\pi2a = n! 2 ## 2*pi*2*a == n!*2
    2^nk = x^\frac12 + e^{-\pi} ## 2^n*k == x^(1/2) + e^(-pi)
    \log_2 n + \log^2 n + \log_q(n) = \log\log n ## log2(n) + log(n)^2 + log(n, q) == log(log(n))
    \ln p \ln(1-p) \le \ln 2 \cdot h(p) ## ln(p)*ln(1 - p) <= ln(2)*entropy(p)
    \log n^2 < \log n! / \log 2 + \log{n}^2 ## log(n^2) < log(n!)/log(2) + log(n^2)
    \log{\frac{\pi}{2}} + \log{(n+1)} > \log{8k} ## log(pi/2) + log(n + 1) > log(8*k)
    k\text{H}_{2}(p) = H^2(p) + h_b\!\left(p\right) ## k*entropy(p) == entropy(p)^2 + entropy(p)
    \min\{a, b\} \le \operatorname{lcm}(a, b) + \exp\left[x\right] ## min(a, b) <= lcm(a, b) + exp(x)
    \tau n_1 + \varepsilon k_{\mathrm{lin}} > \mathrm{rate}\, n' ## tau*n_1 + ε*k_lin > rate*n_prime
    \sum\limits^n_{i=1} i^2 + 1 = \prod_{1 \le j \le n} j ## sum(i^2, i=1..n) + 1 == product(j, j=1..n)
    \sum_{0 < i < n} \sum_{j=i}^n ij > 0 ## sum(sum(i*j, j=i..n), i=1..ceil(n) - 1) > 0
    a + 1 \equiv b \pmod{m} ## (a + 1 - b) % m == 0
    a \not\equiv 0 \ (\mathrm{mod}\ m) ## a % m != 0
    a \equiv b \bmod m ## (a - b) % m == 0
    a = b \bmod m ## a == b % m
    a = b \mod m ## (a - b) % m == 0
    a \equiv b \mod{q-1} ## (a - b) % (q - 1) == 0
    a \equiv b \; (\bmod \; q) ## (a - b) % q == 0
    a < 1 \iff b < 1 \Rightarrow c < 1 ## (a < 1 exactly when b < 1) and (b < 1 implies c < 1)
    a < b, \text{ and } c < k, \text{ where } a > 1 ## a > 1 implies a < b and c < k
    n \sim n + 1 \quad (n \to \infty) ## n ~ n + 1
    a \mid b \land a \nmid c ## b % a == 0 and c % a != 0
    \frac{a}{2} | b ## b % (a/2) == 0
    n! \sim n^n \text{ as } n \to \infty ## n! ~ n^n
    k \le n + \mathcal{O}\left({\frac{1}{n}}\right) ## k <= n + O(1/n)
    n \in \Theta(n) ## n == Theta(n)
    \lim_{n \to +\infty} \frac1n = 0 ## limit(1/n, n) == 0
    \frac1n \to 0 \quad \text{as $n \to \infty$} ## limit(1/n, n) == 0
    a < n \quad \text{for all sufficiently large $n$.} ## eventually(a < n)
    a < n \text{ for } n \text{ large enough} ## eventually(a < n)
    a < n, \qquad 0 < a \le 1 ## 0 < a <= 1 implies a < n
    \forall x \in (0, \infty): \ln x < x ## 0 < x implies ln(x) < x
    a < b \text{ if and only if } b > a ## a < b exactly when b > a
    a &\overset{(i)}{\le} b \label{x} \\[2pt] &\stackrel{?}{=} c \tag{3} \nonumber ## a <= b == c
    a = \boxed{{2}{n} + {n}{2} + 2^{{3}}{4}} \tag{since $n \ge 1$} ## a == 2*n + n*2 + 2^3*4
    a &= b + \\ &+ c \\ &\quad - k && \text{(by Lemma 2)} \\ &< m ## a == b + c - k < m
    \begin{gather} a = b \\ c = k \end{gather} ## a == b and c == k
    a &= b, \\ -c &= k ## a == b and -c == k
    \underbrace{a b}_{\text{two}} + {\rm e}^x {=} {a + b} ## a*b + e^x == a + b
    C_{k,n}^{(q)} \ge \binom{n}{a, b} ## qnomial(q, n, k) >= n!/(a!*b!)
    a < n \text{ for even } n ## n % 2 == 0 implies a < n
    a < n \text{ if } n \text{ is odd} ## n % 2 == 1 implies a < n
    \frac1n \xrightarrow{n \to \infty} 0 ## limit(1/n, n) == 0
    \frac1n \to 0 \quad (\text{as } n \to \infty) ## limit(1/n, n) == 0
    a < n \text{ for } k = 1, 2, \dots, n ## (floor(k) == k and k >= 1) and k <= n implies a < n
    a \lneq b \qquad (3) ## a < b
    \frac{n²}{2} ≤ √n + ln(x) ## n^2/2 <= sqrt(n) + ln(x)
    """),
)
def test_latex_gives_the_tree_of_the_text(latex, text):
    assert read(latex).tree == tree_of(text)


@pytest.mark.parametrize(
    ("informal", "text"),
    table("""
    2n + p(1-p) = 3(a+b)(a-b) ## 2*n + p*(1-p) == 3*(a+b)*(a-b)
    np(1-p) ≤ √(2πn)·√n/2 ## n*p*(1-p) <= sqrt(2*pi*n)*sqrt(n)/2
    n² − 2⁻ⁿ ≥ ½n + n₁ ## n^2 - 2^(-n) >= (1/2)*n + n_1
    ⌊n/2⌋ + ⌈x⌉ ≠ 2|a - b| ## floor(n/2) + ceil(x) != 2*abs(a - b)
    log₂ n + log_q(n) < ln 2 + log²n ## log2(n) + log(n, q) < ln(2) + log(n)^2
    2^(nH(k/n)) > ab^2 ## 2^(n*entropy(k/n)) > a*b^2
    2^n ≡ 1 (mod m) and a ∣ b ## (2^n - 1) % m == 0 and b % a == 0
    n < 2^n for all sufficiently large n ## eventually(n < 2^n)
    sum(2i, i=1..2n) > n' ## sum(2*i, i=1..2*n) > n_prime
    """),
)
def test_plain_text_may_be_informal_and_is_shown_as_it_was_read(informal, text):
    assert tree_of(informal) == tree_of(text)
    claim = Claim("informal", informal, over=[f"{name}=1.." for name in NAMES])
    assert claim.text == as_text(tree_of(text))


@pytest.mark.parametrize(
    ("written", "text", "note"),
    table(r"""
    a/bc \le 1 ## a/(b*c) <= 1 ## b*c is taken to stand below
    a/bc <= 1 ## a/(b*c) <= 1 ## b*c is taken to stand below
    (q-1)/2q \le 1 ## (q - 1)/(2*q) <= 1 ## below the slash
    \log 2n > 0 ## log2(2*n) > 0 ## 2*n is taken for the argument
    \log^2 n > 0 ## log2(n)^2 > 0 ## a power of its value
    H(p) \le 1 ## entropy(p) <= 1 ## binary entropy
    a(x) \le 1 ## a*x <= 1 ## is a product
    2^2n > 0 ## 2^2*n > 0 ## one number or name
    \sum_{i=1}^n i + 1 > 0 ## sum(i, i=1..n) + 1 > 0 ## ends at the next +
    [a + b]c \le 1 ## (a + b)*c <= 1 ## read as round
    a \le b \quad n \ge 1 ## n >= 1 implies a <= b ## read as a condition
    a \le b \quad -1 < x ## -1 < x implies a <= b ## read as a condition
    a \le b \text{ since } c > 0 ## a <= b ## remark
    a \le b \qquad \text{triangle inequality} ## a <= b ## remark
    a \le b \;\; n \ge 1 ## n >= 1 implies a <= b ## read as a condition
    \pi(a + b) > 0 ## pi*(a + b) > 0 ## no count of primes
    """),
)
def test_a_convention_is_announced(written, text, note):
    claim = Claim("noted", written, over=[f"{name}=1.." for name in NAMES])
    assert claim.text == text
    assert note in " ".join(claim.formal.notes)


@pytest.mark.parametrize(
    ("written", "at", "advice"),
    table(r"""
    \log n/2 > 0 ## /2 ## where the argument
    \log 1/p > 0 ## /p ## where the argument
    \log n (1+x) > 0 ## (1+x) ## where the argument
    \ln(1+x)^2 > 0 ## ^2 ## or to its argument
    \log{n+1} > 0 ## {n+1} ## braces are not printed
    1/2 \log n > 0 ## \log ## above or below
    1/2 x \ge 0 ## x ## above or below
    1/2(a+b) > 0 ## (a+b) ## above or below
    1/\sqrt{2} e^x > 0 ## e^x ## above or below
    f(x+1) \ge 0 ## f ## looks like a function
    f(x+1) >= 0 ## f ## no function f
    \pi(n) > 0 ## \pi ## count primes
    \sin^{-1}(p) > 0 ## ^ ## inverse
    x^{(k)} > 0 ## ^ ## no power
    H_n(p) \ge 0 ## H ## needs a define
    2^10 \ge n ## 10 ## only '1'
    2^(n-1) \ge n ## (n ## only '('
    2\frac12 > 0 ## \frac ## mixed number
    2½ > 0 ## ½ ## expected an operator
    1e-6 \le x ## e- ## e is a factor
    x^+ \ge 0 ## ^ ## no power
    2 3 \ge 0 ## 3 ## expected an operator
    {a+b}c > 0 ## { ## braces are not printed
    {2n}^2 > 0 ## { ## braces are not printed
    n \le 2{3} ## { ## these digits
    n \le {2}3 ## { ## these digits
    n \le {{2}}{3} ## {3 ## these digits
    n \le 1\textcolor{red}{0} ## \textcolor ## these digits
    n \le 2{\textstyle\frac12} ## { ## these digits
    n \le 3 \textcolor{red}{+ 5} ## \textcolor ## braces are not printed
    n \le a {+ b} ## { ## braces are not printed
    {1/2}n > 0 ## { ## braces are not printed
    {\log n}^2 > 0 ## { ## braces are not printed
    {\sum_{i=1}^n i}^2 > 0 ## { ## braces are not printed
    \boxed{n+1}^2 > 0 ## \boxed ## braces are not printed
    5 - \boxed{n+1} > 0 ## \boxed ## braces are not printed
    n \le 3 \hspace{1pt} a ## \hspace ## no condition
    n \text{--} 1 > 0 ## \text ## one dash
    a \underset{-}{<} b ## \underset ## changes its meaning
    a \stackrel{\text{not}}{=} b ## \stackrel ## changes its meaning
    a \le b \tag{for $n \ge 2$} ## \tag ## may hold a condition
    a &\le b \\ \intertext{but if $n > 20$ then} a &\le 2 ## \intertext ## may hold a condition
    [n/2] \ge 0 ## [ ## whole or fractional part
    |2|x|-1| \ge 0 ## |-1 ## two ways
    √2n > 0 ## n ## where the root ends
    \prod_{i=1}^n i \cdot c > 0 ## \prod ## where the product ends
    \sum_{i \le n} 2^{-i} = 1 ## i \le ## lower end
    \sum_{lin=1}^n 1 > 0 ## \sum ## limits are not read
    \sum_{i=1}^n x_i > 0 ## x_i ## depends on its subscript
    \lim_{n\to\infty} 1/n + 1 = 1 ## + 1 ## where the limit ends
    a = O(n) \text{ as } a \to \infty ## a \to ## must be the last
    0 < a,\, b < 1 ## , ## both variables
    a \le 2^n \; n \ge 1 ## n \ge ## begin a condition
    a \le n \text{ by induction, if } n > 3 ## \text ## may hold a condition
    a \equiv b ## \equiv ## needs its modulus
    a &\le b & c &= k ## = k ## a condition or a second statement
    a = b \\ -c = k ## -c ## go on from the last
    a \le b \text{ if } n > 1 \\ \le c ## \le c ## after a condition
    \frac{a}{2} != 3 ## != ## write \neq
    \frac{a}{2} % 2 = 0 ## % ## \bmod
    \epsilon < \varepsilon ## \varepsilon ## two variables
    1 + \dots + n^2 > 0 ## \dots ## more than one sum
    a \approx b ## \approx ## approximation
    a \stackrel{\text{def}}{=} b ## \stackrel ## changes its meaning
    a \overset{n > 3}{\le} b ## \overset ## changes its meaning
    a \doteq b ## \doteq ## compare exponents
    \sqrt 12 > 3 ## 12 ## takes only '1'
    \left. a + b \middle/ c \right. > 0 ## \middle ## tall slash
    a < b \text{ for } n > 1 \text{ and } b < a \text{ for } n < 1 ## for } n < ## second statement
    a \le b \text{ from } n \ge 3 ## \text ## may hold a condition
    \zzz{a} > 0 ## \zzz ## not known
    \frac{a}{b > 0 ## {b ## never closed
    """),
)
def test_a_doubtful_formula_is_refused_at_its_place(written, at, advice):
    column = written.rindex(at[:-1]) if at.endswith("$") else written.index(at)
    with pytest.raises(InputError, match=f"column {column + 1}:") as caught:
        Claim("refused", written, over=[f"{name}=1.." for name in NAMES])
    assert advice in str(caught.value)


def test_check_shows_its_reading(cli):
    finished = cli("check", r"\binom{2n}{n} \le \tau 4^n/2n", r"\tau=1..2", "n=1..9", "--where", r"2 \mid n")
    assert (finished.status, finished.out.splitlines()[0]) == (1, "refuted at tau=1, n=2")  # 6 > 16/4
    assert "binomial(2*n, n) <= tau*4^n/(2*n)" in finished.out
    assert "n % 2" in finished.out


def test_a_range_may_hold_a_product_and_still_ends_before_the_next():
    assert Claim("ranges", "k < n", over="n=1..3 k=0..2n m=k..k").domain.describe()[0] == (
        "n=1..3, k=0..2*n, m=k..k"
    )


@pytest.mark.parametrize(
    ("text", "over"),
    [
        ("a[1] + a[k] > 0", {"k": [1], "a": Tuples(2, of=Integers(0, 1))}),
        ("code_distance(M) > 0", {"M": Codes(k=1, n=1)}),
    ],
)
def test_tuples_and_codes_are_read_back(text, over):
    claim = Claim("text", text, over=over)
    assert Claim("latex", claim.typeset + r"\,", over=over).tree == claim.tree


def test_each_lemma_of_the_corpus_says_in_latex_what_it_says_in_text(root):
    for lemma in json.loads((root / "benchmarks/lemmas/corpus.json").read_text()):
        text, latex = (Claim("lemma", lemma[form], over=lemma["over"]) for form in ("statement", "latex"))
        assert _normal(latex.tree) == _normal(text.tree), lemma["id"]


def _normal(tree):
    """The same but for e^x against exp(x), and 1/a * b against b/a."""
    match tree:
        case ("^", ("e",), exponent):
            return ("exp", _normal(exponent))
        case ("*", ("/", 1, bottom), top):
            return ("/", _normal(top), _normal(bottom))
    return tuple(map(_normal, tree)) if isinstance(tree, tuple) else tree


def test_a_printed_statement_is_read_back_unchanged():
    random = Random(14)
    for _ in range(400):
        tree = random_statement(random)
        assert read(as_latex(tree)).tree == tree, as_latex(tree)


PIECES = r"""n a 1 2 . , { } ( ) [ ] | ^ _ ' ! = < + - / & \\ $ % \le \frac \sqrt \binom \log \sum_{i=1}^n
    \left \right \lfloor \rfloor \text{ \text{for} \quad \pmod \equiv \not \over \begin{cases} \end{cases}
    \lim H O \infty \to \in \underbrace ² √ C^{(q)}_{k,n}""".split()  # noqa: SIM905


def test_any_latex_is_read_or_cleanly_refused():
    random = Random(14)
    for _ in range(1500):
        latex = " ".join(random.choices(PIECES, k=random.randint(1, 9)))
        try:
            assert Claim("soup", rf"{latex} \le n", over="a=1..2 n=1..").typeset
        except InputError as error:
            assert len(str(error).splitlines()) == 1


@pytest.mark.parametrize(
    "latex", ["{" * 999 + "}" * 999, r"\sqrt" * 999, r"\log" * 999, "x^{" * 999, "-" * 999]
)
def test_deep_nesting_is_refused(latex):
    with pytest.raises(InputError):
        sigcodes.check(rf"{latex} n \le 1", "n=1", "x=1")
