"""All that the Z3 proofs take on trust: definitions, and theorems that are not the paper's.

The tests evaluate each of them, with the quantities below computed from their definitions.
"""

from sympy import E, Eq, Implies, Sum, factorial, log, pi, sqrt

from sigcodes.proofs.paper.notation import HALF, M, i, j, k, m, n, q, s
from sigcodes.proofs.statements.claims.scripts import Axiom
from sigcodes.proofs.statements.claims.vocabulary import Codes, Integers, code_distance, log2, qnomial
from sigcodes.proofs.statements.language.symbolic import Quantity

ROW_ZERO = Axiom("Definition: row 0 of a triangle is the single number 1.", Eq(qnomial(q, 0, 0), 1))
OUTSIDE = Axiom(
    "Definition: row n has the indices 0..n(q-1), no negative entry, and zeros outside.",
    Implies((k < 0) | (k > n * (q - 1)), Eq(qnomial(q, n, k), 0)),
)
RECURRENCE = Axiom(
    "Definition: an entry of a triangle is the sum of the q entries above it (the paper's equation 1).",
    Eq(qnomial(q, n, k), Sum(qnomial(q, n - 1, k - i), (i, 0, q - 1))),
)

STIRLING_REMAINDER = log(factorial(m)) - (m + HALF) * log(m) + m - log(2 * pi) / 2
STIRLING = Axiom(
    "Stirling's formula with Robbins's bounds: for m >= 1, m! = sqrt(2 pi m) (m/e)^m e^r "
    "with 1/(12m+1) < r < 1/(12m).",
    (1 / (12 * m + 1) < STIRLING_REMAINDER) & (STIRLING_REMAINDER < 1 / (12 * m)),
    {"m": Integers(1)},
)

GAUSSIAN = sqrt(6 * q**2 / (pi * (q**2 - 1)))
FOURIER = Axiom(
    "Fourier inversion, argued in words: a q-nomial of row n, over q^n, is at most the mean of |f|^n on "
    "[0, pi], where f(x) = sin(qx/2)/(q sin(x/2)). Up to 2 pi/q, the sine product gives "
    "|f| <= exp(-(q^2-1)x^2/24), and beyond it |f| <= pi/(qx). For n >= 2 the two parts are at most "
    "sqrt(6/(pi n (q^2-1))) and 2^(1-n)/(q(n-1)).",
    qnomial(q, n, k) <= q ** (n - 1) * (GAUSSIAN / sqrt(n) + 2 ** (1 - n) / (n - 1)),
    {"q": Integers(2), "n": Integers(2)},
)


class matrix_entry(Quantity):
    """(M, j, i): the entry in row j and column i, counted from 1."""


class joint_entropy(Quantity):
    """(M, m): the entropy in bits of the first m entries of Mu, for uniform u in {0,1}^n."""


class row_entropy(Quantity):
    """(M, j): that of entry j of Mu alone."""


class occurrences(Quantity):
    """(M, j, s): how often the symbol s stands in row j, once a zero column is added to M."""


_CODE = {"M": Codes(k=k, n=n, q=q)}
_ROW = {**_CODE, "j": Integers(1, k)}
_PREFIX = {**_CODE, "m": Integers(0, k)}
VARIANCE = Sum(matrix_entry(M, j, i) ** 2, (i, 1, n)) / 4

ALPHABET = Axiom(
    "Definition: the entries of a q-ary matrix lie in 0..q-1.",
    (0 <= matrix_entry(M, j, i)) & (matrix_entry(M, j, i) <= q - 1),
    {**_ROW, "i": Integers(1, n)},
)
DETERMINED = Axiom(
    "Definition of d(M): it is at most k, and without fewer than d(M) of its entries, Mu still "
    "determines u. So for uniform u the remaining entries have entropy n.",
    (code_distance(M) <= k) & Implies(k - m < code_distance(M), Eq(joint_entropy(M, m), n)),
    _PREFIX,
)
SUBADDITIVE = Axiom(
    "Joint entropy is at most the sum of the entropies.",
    joint_entropy(M, m) <= Sum(row_entropy(M, j), (j, 1, m)),
    _PREFIX,
)
FEW_VALUES = Axiom(
    "A variable with values in 0..N has entropy at most log(N+1).",
    row_entropy(M, j) <= log2(Sum(matrix_entry(M, j, i), (i, 1, n)) + 1),
    _ROW,
)
SMALL_VARIANCE = Axiom(
    "An integer variable of variance V has entropy at most log(2 pi e (V + 1/12))/2, since no density of "
    "a given variance has more entropy than the Gaussian; and variances of independent terms add.",
    row_entropy(M, j) <= log2(2 * pi * E * (12 * VARIANCE + 1) / 12) / 2,
    _ROW,
)
ROW_TOTAL = Axiom(
    "With a zero column added, the counts of the q symbols in a row add up to n+1.",
    Eq(Sum(occurrences(M, j, s), (s, 0, q - 1)), n + 1),
    _ROW,
)
ORDERED_PAIRS_SEPARATED = (n + 1) ** 2 - Sum(occurrences(M, j, s) ** 2, (s, 0, q - 1))
DOUBLE_COUNTING = Axiom(
    "Double counting: any two of the n columns and the zero column differ in at least d(M) rows, and a "
    "row separates all pairs of columns except those in which it has equal symbols.",
    n * (n + 1) * code_distance(M) <= Sum(ORDERED_PAIRS_SEPARATED, (j, 1, k)),
    _CODE,
)
