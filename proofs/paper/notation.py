"""The paper's letters, and the facts that it cites."""

from functools import partial

import sympy

from sigcodes.proofs.statements.claims.results import THE_PROGRAM
from sigcodes.proofs.statements.claims.vocabulary import Cited, Claim, Codes, Importance, Integers

# No assumptions are attached, so SymPy cannot settle or reshape a statement on its own.
q, n, k, t, i, j, m, r, s, w, M = sympy.symbols("q n k t i j m r s w M")
tau, epsilon = sympy.symbols("tau epsilon")
a = sympy.IndexedBase("a")

HALF = sympy.Rational(1, 2)
LARGEST_FRACTION = (q - 1) / (2 * q)

SMALL_CODES = {
    q: Integers(2, sweep=3, sample=5),
    n: Integers(1, sweep=3, sample=5),
    k: Integers(1, sweep=7, sample=24),
    M: Codes(k=k, n=n, q=q, sweep=40),
    t: Integers(0, sweep=k / 2, sample=k / 2),
}

program_test = partial(
    Claim,
    place=THE_PROGRAM,
    importance=Importance.MINOR,
    open_because="It is about our Python code, which can be run but has no proof.",
)

GALLAGER = Cited("Bounds on binomial coefficients by the binary entropy", "Gallager 1968")
HOEFFDING = Cited("The tail bound for sums of bounded independent variables", "Hoeffding 1963")
LINDSTROM = Cited("Explicit detecting matrices with about 2n/log n rows", "Lindström 1965")
BERTRAND = Cited("There is a prime between n and 2n", "Chebyshev 1852")
BSHOUTY = Cited("A binary code's decoder also decodes its integer combinations", "Bshouty 2012, Lemma 2")
