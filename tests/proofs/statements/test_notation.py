"""The notation beyond plain arithmetic: each spelling against the plain text that it must mean."""

import json
import re
from contextlib import suppress
from random import Random
from types import SimpleNamespace

import pytest
import sympy

from sigcodes import Claim, InputError, check
from sigcodes.proofs.statements.domains.arranging import arranged
from sigcodes.proofs.statements.domains.domain import Domain
from sigcodes.proofs.statements.language.printing import as_text
from sigcodes.proofs.statements.language.reading import read_statement
from sigcodes.proofs.statements.language.scope import require_statement
from sigcodes.proofs.statements.language.stored import as_json
from sigcodes.proofs.statements.language.symbolic import to_sympy
from sigcodes.proofs.statements.language.tree import operation, subtrees
from sigcodes.proofs.statements.language.typesetting import as_latex

RANGES = ["q=2..", "x in (0, 1)", "n=1.."]


def table(rows):
    return [tuple(part.strip() for part in row.split(" ## ")) for row in rows.strip().splitlines()]


def read(statement, over=RANGES, defines=()):
    domain = Domain(over, defines=list(defines))
    reading = read_statement(statement, domain.scope, "it", domain.growing, domain.definitions)
    tree, domain, _ = arranged(reading.tree, domain)
    require_statement(tree, domain.scope)
    return SimpleNamespace(tree=tree, text=as_text(tree), domain=domain, notes=reading.notes)


@pytest.mark.parametrize(
    ("latex", "text"),
    table(r"""
    \sum_{k=0}^{+\infty} x^k + \sum_{k\ge 1} x^k ## sum(x^k, k=0..) + sum(x^k, k=1..oo)
    \sum_{k>0} x^k \cdot 2 + \sum_{k\in\mathbb{Z}} x^{|k|} ## sum(x^k*2, k=1..) + sum(x^abs(k), k in Z)
    \sum_{i,j=1}^n ij + \sum_{i\in[n]} i ## sum(sum(i*j, j=1..n), i=1..n) + sum(i, i=1..n)
    \prod_{i\ge 1}(1-q^{-i}) ## product(1 - q^(-i), i=1..)
    \int_0^x t + 1\,\mathrm{d}t + 1 ## integral(t + 1, t, 0, x) + 1
    \int_{\mathbb{R}} e^{-|t|}\,{\rm d}t ## integral(e^(-abs(t)), t, -oo, oo)
    \int_0^1 \frac{dt}{1+t} + \int_0^1 dt ## integral(1/(1 + t), t, 0, 1) + integral(1, t, 0, 1)
    \int_0^1\int_0^s st\,dt\,ds ## integral(integral(s*t, t, 0, s), s, 0, 1)
    \int_0^1 dt\, t^2 ## integral(t^2, t, 0, 1)
    1 + \frac12 + \frac14 + \dots ## sum(1/2^i, i=0..)
    \int_0^x x\,dx ## integral(x, x, 0, x)
    \max_{0<p<1} h(p) - p + 1 ## max(entropy(p) - p, p in (0, 1)) + 1
    \sup_{t\ge0}\left\{tx - t^2\right\} ## sup(t*x - t^2, t in [0, oo))
    \min_{0\le k\le n} k + \min_{k\in[0,1]} k ## min(k, k=0..n) + min(k, k in [0, 1])
    \underset{t=1,\ldots,n}{\max}\, t ## max(t, t=1..n)
    \operatorname*{inf}_{t: t>x} t ## inf(t, t in (x, oo))
    \sup\{t(1-t) : 0<t<1\} ## sup(t*(1 - t), t in (0, 1))
    \max_{\substack{s>0\\t>s}} -st ## max(max(-s*t, t in (s, oo)), s in (0, oo))
    \frac{d}{dx}[x^2] + \frac{\partial x^q}{\partial x} ## derivative(x^2, x) + derivative(x^q, x)
    \frac{d^2h}{dx^2} - h_2''(x) ## derivative(entropy(x), x, 2) - derivative(entropy(x), x, 2)
    \left.\frac{d}{dt} e^{2t}\right|_{t=0} ## derivative(e^(2*t), t=0)
    h'(1-x) + (x\ln x)' ## derivative(entropy(t), t=1 - x) + derivative(x*ln(x), x)
    1+q+\dots+q^{n-1} ## sum(q^i, i=0..n - 1)
    1 + x + x^2 + \cdots ## sum(x^i, i=0..)
    q(q-1)\cdots(q-n+1) ## product(q - i, i=0..n - 1)
    1\cdot 3\cdot 5\cdots(2n-1) ## product(2*i + 1, i=0..n - 1)
    (q^n-1)(q^n-q)\cdots(q^n-q^{n-1}) ## product(q^n - q^i, i=0..n - 1)
    \binom{n}{2}_q + {n \brack 1}_q ## qbinomial(n, 2, q) + qbinomial(n, 1, q)
    \genfrac{[}{]}{0pt}{}{n}{2}_q + \left[{n \atop 1}\right]_q ## qbinomial(n, 2, q) + qbinomial(n, 1, q)
    \begin{bmatrix} n \\ 2 \end{bmatrix}_3 ## qbinomial(n, 2, 3)
    D(x\|1/2) + D_{\mathrm{KL}}(1/2||x) ## divergence(x, 1/2) + divergence(1/2, x)
    H_q(x) + h^{-1}(x) + H_q^{-1}(x) ## entropy(x, q) + inverse_entropy(x) + inverse_entropy(x, q)
    Q(x) + \Phi(x) + \operatorname{erfc} x ## gaussian_tail(x) + gaussian_tail(-x) + erfc(x)
    \Gamma^2(x) \zeta(q) ## gamma(x)^2*zeta(q)
    \floor*{\frac n2} + \ceil{x} + \qty(n + 1)𝑥 ## floor(n/2) + ceil(x) + (n + 1)*𝑥
    """),
)
def test_a_number_is_the_same_in_latex_and_in_text(latex, text):
    assert read(f"${latex} > 0$").tree == read(f"{text} > 0").tree


@pytest.mark.parametrize(
    ("written", "over", "text", "domain"),
    table(r"""
    x^q \text{ is convex in } x ## q=2.., x in (0, 1) ## convex(x^q, x in (0, 1)) ## q=2..
    h \text{ is strictly concave} ## x in [0, 1] ## strictly_concave(entropy(x), x in [0, 1]) ## -
    x^2 \text{ is non-decreasing in $x$ on $[1, 2)$} ## - ## increasing(x^2, x in [1, 2)) ## -
    x \mapsto x^2 \text{ is decreasing for } x < 0 ## x in R ## decreasing(x^2, x in (-oo, 0)) ## -
    x^2 is increasing for large x ## x in R ## exists(increasing(x^2, x in [x_0, oo)), x_0 in (-oo, oo)) ## -
    increasing(1 - 1/n, n) ## n=1.. ## increasing(1 - 1/n, n=1..) ## -
    \lim_{x\downarrow 0} x = 0 ## x in (0, 1) ## limit(x, x) == 0 as x -> 0+ ## x in (0, 1)
    \lim_{x\to 1^-} x = 1 ## - ## limit(x, x) == 1 as x -> 1- ## x in (-oo, 1)
    x \to 0 \quad (x\to 0) ## x in (0, 1) ## limit(x, x) == 0 as x -> 0 ## x in (0, 1)
    \sin x = O(x), \quad x\to 0 ## x in (0, 1) ## sin(x) == O(x) as x -> 0 ## x in (0, 1)
    \max_x h(x) = 1 ## x in (0, 1) ## max(entropy(x), x in (0, 1)) == 1 ## -
    1/3 = 0.333\ldots > 0.333 ## - ## 1/3 ~= 0.333 and 1/3 > 0.333 ## -
    0.690 \approx \ln 2 ## - ## ln(2) ~= 0.690 ## -
    \ln 0.5 = -0.693\ldots ## - ## -ln(0.5) ~= 0.693 ## -
    n <= C ## exists C in (0, oo) n=1.. ## exists(forall(n <= C, n=1..), C in (0, oo)) ## -
    n <= C ## n=1.. exists C in (0, oo) ## exists(n <= C, C in (0, oo)) ## n=1..
    n <= C for C < 9 ## exists C=1.., n=2,3 ## exists(C < 9 and (2 <= C and 3 <= C), C=1..) ## -
    k < n for all large n ## n=1.., k=0..n/2 ## eventually(forall(k < n, k=0..n/2)) ## n=1..
    k < n for all large n ## n=1.., k=1.. ## eventually(forall(k < n, k=1..)) ## n=1..
    k < n for all large n ## k=1.., n=1.. ## eventually(k < n) ## k=1.., n=1..
    m^2 \ge m \quad \forall m \in \mathbb{Z} ## - ## m^2 >= m ## m in Z
    x^2 \ge 0 \text{ for all real } x ## - ## x^2 >= 0 ## x in (-oo, oo)
    k \le n \text{ for } k = 1, \dots, n ## n=1.. ## k <= n ## n=1.., k=1..n
    \sum_{n=1}^n n > 0 ## n=1.. ## sum(n_, n_=1..n) > 0 ## n=1..
    v_{i+1} > N_{k_0,d} ## v_{i+1}=1, N_{k_0,d}=0 ## v_i_plus_1 > N_k_0_d ## v_i_plus_1=1, N_k_0_d=0
    """),
)
def test_a_statement_and_its_domain(written, over, text, domain):
    found = read(written, over.strip("-"))
    assert (found.text, found.domain.describe().whole) == (text, domain.strip("-"))


@pytest.mark.parametrize(
    ("written", "defines", "text"),
    table(r"""
    f'(x) + f^{(2)}(1) ## f(t) = t^q ## derivative(x^q, x) + derivative(derivative(t^q, t), t=1)
    f'(q) ## f(t) = t^q ## derivative(t^q, t=q)
    \frac{df}{dx} + f^2(x) ## f(t) = t + 1 ## derivative(x + 1, x) + (x + 1)^2
    sum(f(k), k=1..n) + f'(x) ## f(t) = t^2 ## sum(k^2, k=1..n) + derivative(x^2, x)
    f(x) ## f(t) = \int_0^t xt \, dx ## integral(x_*x, x_, 0, x)
    u_n ## u_0 = 1; u_{i+1} = 2u_i + i ## recurrence(u[0] = 1, u[i + 1] = 2*u[i] + i, u[n])
    T(n) ## T(1) = 1; T(k) = k T(k-1) ## recurrence(u[1] = 1, u[k + 1] = (k + 1)*u[k], u[n])
    F_{2n} ## F_i = F_{i-2}; F_0 = 0; F_1 = x ## recurrence(u[0] = 0, u[1] = x, u[i + 2] = u[i], u[2*n])
    \Pr[X \ge n] + [n]_q ## \Pr[X \ge k] = 2^{-k}; [k]_q = q^k ## 2^(-n) + q^n
    u_q ## u_0 = n; u_{n+1} = xu_n ## recurrence(u[0] = n, u[n_ + 1] = x*u[n_], u[q])
    \mu + Q(n + 1) ## \mu = nx; Q = 2 ## n*x + 2*(n + 1)
    q'(1 - x) ## q' = q - 1 ## (q - 1)*(1 - x)
    |C| + |x| ## |C| = 2^n ## 2^n + abs(x)
    d_v + H(X) + H(x) ## d_v = 3; d_c = 6; H(X) = 1 ## 3 + 1 + entropy(x)
    \theta^* + Q(x) ## \theta^* = 2x; Q(t) = t ## 2*x + x
    """),
)
def test_defines(written, defines, text):
    assert read(f"{written} > 0", defines=defines.split("; ")).text == f"{text} > 0"


@pytest.mark.parametrize(
    ("written", "over", "defines", "reason"),
    table(r"""
    \sum_{k \le n} k > 0 ## n=1.. ## - ## lower end
    \int_0^1 x > 0 ## - ## - ## no differential
    \int_0^1 d x^{d-1} dx = 1 ## d=1.. ## - ## a factor or a differential
    \max_{0 \le x, y \le 1} xy = 1 ## - ## - ## expected '}'
    \max_{0 \le x \le 1} x - x^2 < 1 ## x in (0, 1) ## - ## where max ends
    \frac{d}{dx}[x] x > 0 ## x in (0, 1) ## - ## where the derivative ends
    \frac{dy}{dx} > 0 ## x in (0, 1), y in (0, 1) ## - ## does not depend on x
    \frac{d^2}{dx} x > 0 ## x in (0, 1) ## - ## orders
    {n \brack 2} > 0 ## n=1.. ## - ## Stirling
    1 + \dots + n^2 > 0 ## n=1.. ## - ## more than one sum
    1 + 2 + 4 + 7 + \dots + n > 0 ## n=1.. ## - ## no sum
    \pi \approx 3 ## - ## - ## decimal numeral
    x y \text{ is increasing in } x ## x in (0, 1), y in (0, x) ## - ## no other range may depend
    \lim_{x \to 0} x < \lim_{x \to 1} x ## x in (0, 1) ## - ## only one point
    u_n > 0 ## n=1.. ## u_{i+1} = 2u_i ## its first term
    u_n > 0 ## n=1.. ## u_0 = 1; u_{i+2} = u_i + u_{i+1} ## its first 2 terms
    u_n > 0 ## n=1.. ## u_0 = 1; u_{i+1} = u_{2i} ## only earlier terms
    k > 0 ## k=0..e, e=1..3 ## - ## used before it is given a range
    \sum_{i<j} i > 0 ## i=1.. ## - ## limits are not read
    \int_0^1 x \, dF(x) > 0 ## x in (0, 1) ## F(t) = t^2 ## with respect to a variable
    \frac{df}{dx}(0) > 0 ## x in (0, 1) ## f(t) = t^2 ## a point or a factor
    h^{-1}(x) > 0 ## x in (0, 1) ## h(t) = t^2 ## h has no range
    D(x||x) > 0 ## x in (0, 1) ## D(a\|b) = a - b ## no function D
    \mu > 0 ## n=1.., p=1.. ## \mu = np^2 ## uses np
    limit(1/n, n) == limit(x, x -> 0) ## x in (0, 1), n=1.. ## - ## only one point
    increasing(x, x) ## exists x in (0, 1) ## - ## cannot follow
    (I_k \mid A) ## I_k=1.., A=1.. ## - ## matrix in blocks
    """),
)
def test_what_is_in_doubt_is_refused(written, over, defines, reason):
    with pytest.raises(InputError, match=reason):
        read(written, over.strip("-"), filter(None, defines.strip("-").split("; ")))


def test_a_product_that_looks_like_a_function_has_a_note():
    found = read(r"$d(C') + \operatorname{char} F > 0$", "d=1.., C'=1.., char=1.., F=1..")
    assert [note.split()[0] for note in found.notes] == ["d", "char"]


def test_sympy_has_series_integrals_and_derivatives():
    x, k = sympy.symbols("x k")
    number = sympy.Integral(sympy.Derivative(x**3, x), (x, 0, 1)) * sympy.Sum(2**-k, (k, 0, sympy.oo))
    found = Claim("a", sympy.Eq(number, 2, evaluate=False))
    assert "integral(derivative(x^3, x), x, 0, 1)" in found.text and "k=0..)" in found.text
    assert to_sympy(found.tree[1], {}).doit() == 2
    positive = sympy.Symbol("x", positive=True)
    with pytest.raises(InputError, match="positive=True"):
        Claim("a", sympy.Eq(sympy.Integral(abs(positive), (positive, -1, 1)), 0, evaluate=False))


def test_digits_may_be_rounded_or_cut():
    assert as_json(read("x ~= 0.50").tree) == [
        "and",
        ["<=", ["/", 99, 200], "x"],
        ["<", "x", ["/", 51, 100]],
    ]


def test_the_vocabulary_is_read_and_its_printed_forms_are_read_back(root):
    for lemma in json.loads((root / "benchmarks/lemmas/vocabulary.json").read_text()):
        over = [part for part in lemma["over"] if not part.startswith("where ")]
        found = read(f"${lemma['latex']}$", over, lemma["defines"])
        scope, words = found.domain.scope, set(map(operation, subtrees(found.tree)))
        json.dumps(as_json(found.tree))
        if "sequence" not in words:
            assert as_text(read_statement(found.text, scope, "it").tree) == found.text, lemma["id"]
        if words & {"integral", "derivative", "maximum", "infimum", "approaching", "~="}:
            assert as_latex(read(as_latex(found.tree), found.domain.ranges).tree) == as_latex(found.tree)


def test_a_damaged_formula_is_read_or_cleanly_refused(root):
    random, lemmas = Random(22), json.loads((root / "benchmarks/lemmas/vocabulary.json").read_text())
    lemmas = [each for each in lemmas if each["class"] != "plain"]
    for _ in range(400):
        lemma, other = random.sample(lemmas, 2)
        texts = [lemma["latex"], *lemma["defines"]]
        place = random.randrange(len(texts))
        pieces, spare = (re.findall(r"\\[A-Za-z]+ ?|.", x) for x in (texts[place], other["latex"]))
        cut, start = random.randrange(len(pieces)), random.randrange(len(spare))
        pieces[cut : cut + random.randint(0, 2)] = spare[start : start + random.randint(0, 3)]
        texts[place] = "".join(pieces)
        over = [part for part in lemma["over"] if not part.startswith("where ")]
        with suppress(InputError):
            assert Claim("a", f"${texts[0]}$", over=over, defines=texts[1:]).typeset


def rows_of_the_manual(root, heading):
    section = (root / "docs/notation.md").read_text().partition(f"## {heading}\n")[2].partition("\n## ")[0]
    rows = [line.split(" | ")[:2] for line in section.splitlines() if line.startswith("| `")]
    assert len(rows) >= 5
    return [[re.findall("`(.*?)`", cell) for cell in row] for row in rows]


def ranges_used(statement, defines=()):
    tree = read(statement, defines=defines).tree
    return [each for each in RANGES if each[0] in subtrees(tree)]


def test_both_columns_of_the_manual_say_the_same(root):
    for (latex,), (text,) in rows_of_the_manual(root, "The table"):
        assert read(f"${latex}$").tree == read(text).tree


@pytest.mark.slow
def test_the_statements_of_the_manual_hold(root):
    plain = [([], latex) for latex, _ in rows_of_the_manual(root, "The table")]
    for defines, (latex,) in [*plain, *rows_of_the_manual(root, "Defines")]:
        assert check(f"${latex}$", *ranges_used(f"${latex}$", defines), defines=defines), latex
