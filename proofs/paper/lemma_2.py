"""Lemma 2: a Stirling-type bound on multinomial coefficients."""

from sympy import Max, Product, Sum, binomial, pi, sqrt

from sigcodes.proofs.paper.arguments import proved_in
from sigcodes.proofs.paper.notation import GALLAGER, HALF, a, i, k, n, q
from sigcodes.proofs.statements.claims.vocabulary import (
    Claim,
    Importance,
    Integers,
    Tuples,
    entropy,
    multinomial,
)

TOTAL = Sum(a[i], (i, 1, q))
PRODUCT = Product(a[i] ** (a[i] + HALF), (i, 1, q))
BOUND = multinomial(a) <= TOTAL ** (TOTAL + HALF) / ((2 * pi) ** ((q - 1) / 2) * PRODUCT)
PARTS = Integers(2, sweep=4, sample=12)
ANY_PARTS = {q: PARTS, a: Tuples(q, of=Integers(0, sweep=4, sample=300))}

BINOMIAL_BOUND = Claim(
    "lemma-2/binomial-bound",
    binomial(n, k) <= sqrt(n / (2 * pi * k * (n - k))) * 2 ** (n * entropy(k / n)),
    over={n: Integers(2, sweep=24), k: Integers(1, n - 1)},
    title="The cited bound on binomials",
    place="Proof of Lemma 2",
    importance=Importance.MINOR,
    rests_on=[GALLAGER],
    arguments=[proved_in("ClaimsLemmas", "claim_lemma_2_binomial_bound")],
    samples=20,
)

LEMMA_2 = Claim(
    "lemma-2",
    BOUND,
    over=ANY_PARTS,
    where=TOTAL >= 1,
    title="A bound on multinomials",
    place="Section II-D, Lemma 2",
    note="The lemma allows parts equal to 0, and the proof of Lemma 4 applies it to such parts. "
    "The case in which every part is 0 is left aside.",
    rests_on=[BINOMIAL_BOUND.id],
    samples=30,
)

ZERO_PARTS_DROPPED = Claim(
    "lemma-2/zero-parts-dropped",
    BOUND.xreplace({PRODUCT: Product(Max(a[i], 1) ** (a[i] + HALF), (i, 1, q))}),
    over=ANY_PARTS,
    where=TOTAL >= 1,
    title="The reading in which a zero part contributes the factor 1",
    place="Section II-D, Lemma 2",
    note="Not the paper's words: it shows that no such convention saves them. Taking 1/0 as infinite makes "
    "the bound true but empty.",
    importance=Importance.MINOR,
    repaired_by=["lemma-2/repaired"],
)

REPAIRED = Claim(
    "lemma-2/repaired",
    BOUND,
    over={q: PARTS, a: Tuples(q, of=Integers(1, sweep=5, sample=300))},
    title="The same bound, for positive parts",
    repairs=LEMMA_2,
    arguments=[proved_in("ClaimsLemmas", "claim_lemma_2_repaired")],
    samples=30,
)

CLAIMS = [LEMMA_2, BINOMIAL_BOUND, ZERO_PARTS_DROPPED, REPAIRED]
