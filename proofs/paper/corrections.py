"""What the letter to the authors says of each point, in the paper's own notation."""

from sigcodes.proofs.statements.claims.catalogue import parts
from sigcodes.proofs.statements.claims.results import Correction

_BIG_O = r"\mathcal{O}\left(\frac{n}{\log^2 n}\right)"
_LIMIT = r"\frac{q-1}{2q}"

_LEMMA_4 = Correction(
    "Lemma 4",
    mends=(
        "lemma-4",
        *parts("lemma-4", "index-range termwise-bound monotone-terms mixed-signs f-increases"),
        *parts("lemma-4", "frozen-bases ratio geometric-sum every-row"),
    ),
    printed=r"The central coefficient of row $n$ is at most $c_q \, q^{n+1}/\sqrt{n}$, where "
    r"$c_q = \frac{1}{2} (2/\pi)^{(q-1)/2} \frac{e}{e-1}$.",
    why=r"This fails <lemma-4>. It holds for $q \leq 27$, and for no larger $q$. No constant that shrinks "
    r"exponentially in $q$ can work, since the central coefficient is at least $q^{n-1}/\sqrt{n}$. The "
    r"printed constant arises where a geometric series in $q-2$ indices is summed to $1/(1-r)$, in place of "
    r"$(1-r)^{2-q}$. Several earlier steps fail too, so we suggest a new proof.",
    replacement=r"For $n \geq 1$, every coefficient in the $n$th row of the $q$-ary Pascal's triangle "
    r"satisfies $C^{(q)}_{k,n} \leq 2 q^{n-1}/\sqrt{n}$."
    "\n\n"
    r"Proof. By (1), no coefficient exceeds the sum $q^{n-1}$ of the row above, which settles $n \leq 4$. "
    r"Let $n \geq 5$ and $\varphi(x) = \sin(qx/2)/(q \sin(x/2))$. Fourier inversion gives "
    r"$C^{(q)}_{k,n} \leq \frac{q^n}{\pi} \int_0^{\pi} |\varphi(x)|^n \, dx$. For $x < 2\pi/q$, every term "
    r"of the power series of $\ln \varphi$ is negative, by the product formula for the sine. The first term "
    r"gives $\varphi(x) \leq e^{-(q^2-1)x^2/24}$. Beyond that, $|\varphi(x)| \leq \pi/(qx)$. Hence "
    r"$$\frac{C^{(q)}_{k,n}}{q^n} \leq \sqrt{\frac{6}{\pi n (q^2-1)}} + \frac{2^{1-n}}{q(n-1)} "
    r"\leq \frac{1.6}{q \sqrt{n}} + \frac{0.04}{q \sqrt{n}} < \frac{2}{q \sqrt{n}}.$$",
    supersedes="Proof of Lemma 4",
    shown_by=parts("lemma-4", "repaired small-q large-q lower-bound"),
)

_THEOREM_4 = Correction(
    "Theorem 4, and the abstract",
    mends=(*parts("theorem-4", "endpoint growing-q logarithmic-q"), "abstract/growing-q"),
    printed=rf"For $0 \leq \tau \leq {_LIMIT}$, some code corrects $\tau k$ errors with "
    r"$$k = \frac{2n \log 3}{(1-2\tau)\left(\log n + (q-1) \log \frac{\pi}{2}\right)} + "
    r"\mathcal{O}\left(\frac{n}{\log n \, (q + \log n)}\right).$$",
    why=rf"This is true for fixed $q$ and $\tau < {_LIMIT}$, and so is the first display for fixed $q$ and "
    rf"$t$. It fails in two other cases. At $\tau = {_LIMIT}$, which the abstract already excludes, "
    r"Plotkin's bound forces $k \geq qn/(q-1)$. And the theorem does not fix $q$, while the remark after it "
    r"lets $q$ grow. At $q = n$ the formula stays bounded, but counting the outputs shows that "
    r"$k \geq n/\log(n(q-1)+1)$. It also fails at $q = \log n$. The term $(q-1) \log \frac{\pi}{2}$ comes "
    r"from Lemma 4, and for fixed $q$ the error term absorbs it.",
    replacement=rf"Fix $q \geq 2$ and $0 \leq \tau < {_LIMIT}$. There is a $q$-ary signature code "
    r"for $n$ users that corrects $\tau k$ errors, of length "
    rf"$$k \leq \frac{{2n \log 3}}{{(1-2\tau) \log n}} + {_BIG_O}.$$ "
    r"For a constant number $t$ of errors, the same bound holds with $\tau = 0$.",
    shown_by=parts("theorem-4", "repaired constant-t"),
)

_CONSTANT_LENGTH = Correction(
    "The remark after Theorem 4",
    mends=("theorem-4/constant-length",),
    printed=r"If $q = \mathcal{O}(n)$, then $k = \mathcal{O}(1)$ suffices.",
    why=r"By the same count, $k$ is at least of order $n/\log n$, even with no errors.",
    replacement=r"Any $k - 2t$ rows must tell $2^n$ sets of users apart, so "
    r"$k \geq 2t + n/\log(n(q-1)+1)$. A constant length therefore needs $q$ to be exponential in $n$.",
    shown_by=("bounds/counting",),
)

_THEOREM_3 = Correction(
    "Theorem 3",
    mends=("theorem-3", "theorem-3/last-step"),
    printed=rf"No $q$-ary signature code of size $n$ and any length $k$ corrects more than ${_LIMIT} k$ "
    "errors.",
    why=r"There is an exception for every $q$ and $n$. Take five copies of each nonzero row of length $n$, "
    r"so that $k = 5(q^n - 1)$. A nonzero $z$ is orthogonal to at most one in $q$ of all rows, so $Mz^T$ has "
    r"weight at least $5(q-1)q^{n-1} \geq \frac{q-1}{q} k + \frac{5}{2}$. For $q = n = 2$, these 15 rows "
    r"correct 4 errors. The last line of the proof has a term $\mathcal{O}(1/n)$, which the statement drops. "
    r"The fraction is right as a limit for large $n$.",
    replacement=r"A $q$-ary signature code for $n$ users that corrects $t$ errors has "
    r"$2t + 1 \leq \frac{q-1}{q} \left(1 + \frac{1}{n}\right) k$. Hence for any fixed "
    rf"$\tau > {_LIMIT}$, only a bounded number of users can be protected against $\tau k$ errors.",
    shown_by=parts("theorem-3", "repaired limit exceptions"),
)

_LEMMA_2 = Correction(
    "Lemma 2",
    mends=("lemma-2", "lemma-2/zero-parts-dropped"),
    printed=r"The bound on the multinomial holds for all $a_i \geq 0$.",
    why=r"If some $a_i$ is 0, it divides by zero. Leaving out that factor does not help: the bound then "
    r"fails <lemma-2/zero-parts-dropped>. It is true when every part is positive.",
    replacement=r"Let $a_i \geq 1$ be an integer for each $i \in \{1, 2, \ldots, q\}$.",
    shown_by=("lemma-2/repaired",),
)

_PROOF_OF_COROLLARY_2 = Correction(
    "The proof of Corollary 2",
    mends=("corollary-2/strict-centre",),
    printed=r"Equality holds if and only if $j = 0$.",
    why="The proof says only that the centre is a maximum, which gives the inequality but not the words "
    "“only if”. Strictness needs an argument, since row 1 is flat.",
    replacement=r"An entry of row $2n$ is the inner product of row $n$ with a shift of "
    r"itself. As $2xy \leq x^2 + y^2$, and a nonzero shift loses a positive entry at the end of the row, "
    r"every other entry is strictly below the central one.",
    shown_by=("corollary-2/strict-centre", "corollary-2"),
)

_PROOF_OF_THEOREM_1 = Correction(
    "The proof of Theorem 1",
    mends=parts("theorem-1", "windows balls last-step binomial-estimate"),
    why=r"The theorem is true, but three steps do not follow. The proof fixes $u$ and then draws the "
    r"queries, while a code's queries are fixed before $u$ is chosen. A Hamming ball with $n$ values in each "
    r"position leaves the windows. And the last step loses a term of order $t \log \log n/\log^2 n$, which "
    r"the error term covers only for $t = \mathcal{O}(n)$. The argument below is shorter, and gives more: "
    r"each error costs two rows, so $1 - 2\tau$ replaces $1 - \tau$ in the second display.",
    replacement=r"Any $k - 2t$ rows of $M$ determine $u$. For a uniform $u$, each of their outputs is an "
    r"integer with variance at most $n/4$, and so has entropy at most "
    r"$\frac{1}{2} \log(2 \pi e (n/4 + 1/12))$. Together they must carry $n$ bits, so "
    r"$$k \geq 2t + \frac{2n}{\log(2 \pi e (n/4 + 1/12))} = 2t + \frac{2n}{\log n} - "
    rf"{_BIG_O}.$$",
    shown_by=("bounds/entropy", *parts("theorem-1", "repaired linear/repaired")),
    supersedes="Proof of Theorem 1",
)

_PROOF_OF_THEOREM_2 = Correction(
    "The proof of Theorem 2",
    mends=("theorem-2/prime",),
    printed=r"A prime between $n$ and $2n$ will do, and the parity takes $2t \log n$ rows.",
    why=r"The theorem is true for every $t$. This proof gives it while $t$ is no larger than the error term. "
    r"Beyond that, rounding can cost $2t$ more rows than the formula allows. The prime must also reach the "
    r"Reed-Solomon code's length $k_{lin} + 2t$. But it need not exceed $n$, and that closes the gap.",
    replacement=r"For a nonzero $z \in \{-1,0,1\}^n$, Lindström's decoder forms a signed sum of the outputs "
    r"that is nonzero, and at most $k_{lin}$ in size. So his matrix detects $z$ modulo any prime "
    r"$q_{RS} \geq k_{lin} + 2t$. If $k_{lin} + 2t \leq n/4$, then some such prime is at most $n/2$, and a "
    r"parity symbol takes at most $\log n$ rows. Otherwise $t > n/16$ for large $n$. Then take for columns "
    r"the generators of a concatenated binary code with dimension $n$, distance $2t+1$ and length "
    r"$\mathcal{O}(t)$.",
    shown_by=(*parts("theorem-2", "every-t growing-t repaired"), "codes/smaller-prime"),
)

_PROOF_OF_THEOREM_4 = Correction(
    "The proof of Theorem 4",
    mends=(
        *parts("theorem-4", "entropy-bound small-weights simplification"),
        *parts("theorem-4", "zero-probability balanced binomial-estimate"),
    ),
    why=r"Apart from Lemma 4, three steps fail. The bound $\sum_{j \leq 2t} \binom{k}{j} \leq "
    r"2^{k H_2(2\tau)}$ needs $\tau \leq 1/4$: it fails <theorem-4/entropy-bound>. For $q \geq 3$, the "
    r"exponent for light $z$ is not negative from $\tau = 1/(2q)$ on, which is the range that Theorem 5 "
    r"needs. And the last step drops $3 \log \log n$ from the denominator, which costs more than the error "
    r"term. A third range of weights removes that loss.",
    replacement=r"By Lemmas 3 and 4, $r \leq \min\{1/q, 1/\sqrt{w_z}\}$. Chernoff's bound gives "
    r"$$\Pr[wt(M z^T) \leq 2t] \leq 2^{k H_2(2\tau)} (1-r)^{2t} r^{k-2t} \leq "
    r"\min\left\{q^{-k(1 - H_q(2\tau))}, \; 2^k w_z^{-(1-2\tau)k/2}\right\},$$ "
    r"where the $q$-ary entropy $H_q(2\tau)$ is below 1. Take "
    r"$k = \frac{2n \log 3}{(1-2\tau) \log n} + \frac{Cn}{\log^2 n}$, and split the union bound in three."
    "\n\n"
    r"At most $(2n+1)^{n/\log^3 n} = 2^{\mathcal{O}(n/\log^2 n)}$ vectors have $w_z \leq n/\log^3 n$. By the "
    r"first bound, each fails with probability $2^{-\Omega(n/\log n)}$."
    "\n\n"
    r"At most $(8e)^{n/4} < 2.2^n$ vectors have $n/\log^3 n < w_z \leq n/4$. By the second bound, each fails "
    r"with probability at most $3^{-n + o(n)}$."
    "\n\n"
    r"Fewer than $3^n$ vectors remain. Each fails with probability at most "
    r"$4^k n^{-(1-2\tau)k/2} = 3^{-n} \, 2^{2k - (1-2\tau) Cn/(2 \log n)}$, which is $o(3^{-n})$ once "
    r"$C > 8 \log 3/(1-2\tau)^2$. So all three sums tend to 0.",
    shown_by=(
        *parts("theorem-4", "zero-probability/repaired entropy-bound/repaired tail-bounds"),
        *parts("theorem-4", "small-weights/repaired finite-length repaired"),
    ),
)

_PROOF_OF_THEOREM_5 = Correction(
    "The proof of Theorem 5",
    mends=("theorem-5/inner-code",),
    printed=r"By Theorem 4, the inner code for $s$ users needs only "
    r"$p = \frac{(8 \log 3) \sqrt{\log n}}{(\log \log n) \sqrt{\log q}}$ rows.",
    why=r"This allows 2 for the factor $1/(1 - 2\tau)$ of Theorem 4, which is nearly $q$ here. For $q = 4$ "
    r"and $\epsilon_1 = 1/100$, the $q$-ary form of the entropy bound above shows that no code is so short. "
    r"The theorem stays true with more rows.",
    replacement=r"Now say that $s = \sqrt{\log n / \log q}$ and "
    r"$p = (2 q \log 3) \, s/\log s + \mathcal{O}(1)$. There are "
    r"$q^{ps} = n^{\mathcal{O}(1/\log \log n)}$ such matrices. [...] "
    r"Note that $B$ is a $k$-by-$n$ matrix, where "
    r"$$k = c_1 r p = \frac{(4 q c_1 \log 3 + o(1)) \, n}{\log \log n}.$$",
    shown_by=("theorem-5/inner-code/repaired", "theorem-5"),
)

_INTRODUCTION = Correction(
    "Section I-B",
    mends=("theorem-5/endpoint",),
    printed=rf"The second construction serves any constant $0 \leq \tau \leq {_LIMIT}$.",
    why=r"At the endpoint, Plotkin's bound forces a length of order $n$. Theorem 5 claims a quarter of this "
    r"range. In fact its code corrects twice as many errors as the theorem says, since the distances of the "
    r"two factors multiply. Weighting the rows by their reliability decodes them all.",
    replacement=r"[...] e.g. $t = \tau k$ for a constant $0 \leq \tau < \frac{q-1}{4q}$.",
    shown_by=parts("theorem-5", "repaired product-distance"),
)

_FIVE_ROWS = Correction(
    "A case of your conjecture",
    mends=(),
    why=r"You conjecture that an error need not cost $\log n$ rows. For $t = 1$ and infinitely many $n$, it "
    r"costs five. Let $m \geq 4$ and $n = m 2^{m-1} - 4m + 4$, so that $k_{lin} = 2^m - 5$. Index $2^m$ rows "
    r"by the corners $x$ of the cube $\{0,1\}^m$, also read as binary numbers. If every column $y$ satisfies "
    r"$\sum_x (-1)^{wt(x)} y_x = 0$ and $\sum_x (-1)^{wt(x)} x \, y_x = 0$, then these two sums locate and "
    r"correct one error. The column of ones satisfies both, and so do Lindström's columns for the sets of at "
    r"most $m - 2$ bits. Another $(m-1)(m-3)$ columns, made of edges of the cube, bring the number to $n$; "
    r"our manual has the details. For 996 users this gives 256 rows, where the code of Theorem 2 has 271. We "
    r"could not extend it to $t \geq 2$, and we have not searched the literature for it.",
    replacement="",
    shown_by=("codes/five-rows",),
)

CORRECTIONS = (
    _LEMMA_4,
    _THEOREM_4,
    _CONSTANT_LENGTH,
    _THEOREM_3,
    _LEMMA_2,
    _PROOF_OF_COROLLARY_2,
    _PROOF_OF_THEOREM_1,
    _PROOF_OF_THEOREM_2,
    _PROOF_OF_THEOREM_4,
    _PROOF_OF_THEOREM_5,
    _INTRODUCTION,
    _FIVE_ROWS,
)
