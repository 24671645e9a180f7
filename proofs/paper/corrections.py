"""What the letter to the authors suggests, in the paper's own notation."""

from sigcodes.proofs.statements.claims.results import Correction

_BIG_O = r"\mathcal{O}\left(\frac{n}{\log^2 n}\right)"

CORRECTIONS = (
    Correction(
        "Lemma 4",
        mends=("lemma-4",),
        why="The bound holds exactly for q <= 27. No constant that shrinks exponentially in q can work, "
        "since the central coefficient is at least q^(n-1)/n^(1/2). The printed constant arises where a "
        "geometric series in q-2 indices is summed to 1/(1-r), in place of (1-r)^(2-q).",
        replacement=r"For $n \geq 1$, every coefficient in the $n$th row of the $q$-ary Pascal's triangle "
        r"satisfies $$C^{(q)}_{k,n} \leq \frac{2 q^{n-1}}{\sqrt{n}}.$$",
        shown_by=("lemma-4/repaired", "lemma-4/small-q", "lemma-4/large-q", "lemma-4/lower-bound"),
    ),
    Correction(
        "Theorem 4, and the abstract",
        mends=("theorem-4/growing-q", "theorem-4/logarithmic-q", "abstract/growing-q", "theorem-4/endpoint"),
        why="Counting the outputs shows that k >= n/log(n(q-1)+1), which is of order n/log n at q = n, while "
        "the formula stays bounded. The formula also fails at q = log n. Its term (q-1) log(pi/2) comes from "
        "Lemma 4; for fixed q the O-term absorbs that term, and both displays are true. One more case must "
        "go: at tau = (q-1)/(2q), Plotkin's bound forces k >= q n/(q-1). The abstract already excludes it.",
        replacement=r"Fix $q \geq 2$ and $0 \leq \tau < \frac{q-1}{2q}$. There is a $q$-ary signature code "
        r"for $n$ users that corrects $\tau k$ errors, of length "
        rf"$$k \leq \frac{{2n \log 3}}{{(1-2\tau) \log n}} + {_BIG_O}.$$ "
        r"For a constant number $t$ of errors, the same bound holds with $\tau = 0$.",
        shown_by=("theorem-4/repaired", "theorem-4/constant-t"),
    ),
    Correction(
        "The remark after Theorem 4",
        mends=("theorem-4/constant-length",),
        why="By the same count, k is at least of order n/log n, even with no errors.",
        replacement=r"Any $k - 2t$ rows must tell $2^n$ sets of users apart, so "
        r"$k \geq 2t + n/\log(n(q-1)+1)$. A constant length therefore needs $q$ to be exponential in $n$.",
        shown_by=("bounds/counting",),
    ),
    Correction(
        "Theorem 3",
        mends=("theorem-3",),
        why="The last line of the proof has a term O(1/n), which the statement drops. The fraction "
        "(q-1)/(2q) is right as a limit for large n.",
        replacement=r"A $q$-ary signature code for $n$ users that corrects $t$ errors has "
        r"$2t + 1 \leq \frac{q-1}{q} \left(1 + \frac{1}{n}\right) k$. Hence for any fixed "
        r"$\tau > \frac{q-1}{2q}$, only a bounded number of users can be protected against $\tau k$ errors.",
        shown_by=("theorem-3/repaired", "theorem-3/limit"),
    ),
    Correction(
        "Lemma 2",
        mends=("lemma-2",),
        why="The bound is true when every part is positive. The proof of Lemma 4 also applies it to parts "
        "that are 0.",
        replacement=r"Let $a_i \geq 1$ be an integer for each $i \in \{1, 2, \ldots, q\}$.",
        shown_by=("lemma-2/repaired",),
    ),
    Correction(
        "The proof of Corollary 2",
        mends=("corollary-2/strict-centre",),
        replacement=r"An entry of row $2n$ is the inner product of row $n$ with a shift of "
        r"itself. As $2xy \leq x^2 + y^2$, and a nonzero shift loses a positive entry at the end of the row, "
        r"every other entry is strictly below the central one.",
        shown_by=("corollary-2/strict-centre", "corollary-2"),
    ),
    Correction(
        "The proof of Theorem 1",
        mends=("theorem-1/windows", "theorem-1/balls", "theorem-1/last-step"),
        why="The theorem is true. The argument below is shorter, and gives more: each error costs two rows.",
        replacement=r"Any $k - 2t$ rows of $M$ determine $u$. For a uniform $u$, each of their outputs is an "
        r"integer with variance at most $n/4$, and so has entropy at most "
        r"$\frac{1}{2} \log(2 \pi e (n/4 + 1/12))$. Together they must carry $n$ bits, so "
        r"$$k \geq 2t + \frac{2n}{\log(2 \pi e (n/4 + 1/12))} = 2t + \frac{2n}{\log n} - "
        rf"{_BIG_O}.$$",
        shown_by=("bounds/entropy", "theorem-1/repaired"),
    ),
    Correction(
        "The proof of Theorem 4",
        mends=("theorem-4/entropy-bound", "theorem-4/small-weights", "theorem-4/simplification"),
        replacement=r"By Lemmas 3 and 4, $r \leq \min\{1/q, 2/(q \sqrt{w_z})\}$. Chernoff's bound gives "
        r"$$\Pr[wt(M z^T) \leq 2t] \leq 2^{k H_2(2\tau)} (1-r)^{2t} r^{k-2t} \leq q^{-k(1 - H_q(2\tau))},$$ "
        r"where the $q$-ary entropy $H_q(2\tau)$ is below 1. We split the union bound at the weights "
        r"$n/\log^3 n$ and $n/4$.",
        shown_by=(
            "theorem-4/zero-probability/repaired",
            "theorem-4/entropy-bound/repaired",
            "theorem-4/tail-bounds",
            "theorem-4/small-weights/repaired",
            "theorem-4/repaired",
        ),
    ),
    Correction(
        "The proof of Theorem 5",
        mends=("theorem-5/inner-code",),
        why="Here n and k are the inner code's s and p, and eps_1 = 1/100. No code is so short, by the "
        "entropy bound. The printed p leaves out the factor 1/(1 - 2 tau) of Theorem 4, which is nearly q. "
        "The theorem stays true with more rows.",
        replacement=r"Now say that $s = \sqrt{\log n / \log q}$ and "
        r"$p = 2 q \log 3 \cdot s/\log s + \mathcal{O}(1)$. There are "
        r"$q^{ps} = n^{\mathcal{O}(1/\log \log n)}$ such matrices.",
        shown_by=("theorem-5/inner-code/repaired", "theorem-5"),
    ),
)
