"""The union bound on the chance that a uniform q-ary matrix fails to correct t errors.

A row kills a vector z with a entries +1 and b entries -1 with probability r = C(a+b, b(q-1))_q / q^(a+b),
a q-nomial. Rows are independent, so wt(Mz) is binomial, and the bound is the sum of Pr[wt(Mz) <= 2t]
over all z up to sign. The sum is enclosed in ball arithmetic, and its upper end is used.

With other messages z has larger entries. The rows that kill a z with w nonzero entries form an antichain
in a product of w chains, so r is at most the largest q-nomial of row w, over q^w.
"""

from collections.abc import Iterator
from fractions import Fraction
from math import comb

from flint import arb

from sigcodes.exact.bounds.lower import entropy_bound, least_length, log_binomial
from sigcodes.exact.messages import BINARY, MessageSet
from sigcodes.exact.precision import working_precision
from sigcodes.exact.qnomials import qnomial

EVERY_SIGN_PATTERN_UP_TO = 40  # The classes of z grow as the square of this weight.
_QNOMIALS_UP_TO = 64  # Heavier z are grouped by weight, and a formula bounds their q-nomials.
_TAIL_TERMS = 64  # A geometric series bounds the rest of a binomial tail.
_NEGLIGIBLE = 2.0**-48
_FLOOR = Fraction(1, 2**1000)  # A smaller bound is raised to this, so that its fraction stays short.

# How many vectors z a class holds, and how likely a row is to kill one: both exact or too large.
_Class = tuple[arb, arb]


def union_bound(
    n: int, t: int, q: int = 2, messages: MessageSet = BINARY, *, failure_below: Fraction = Fraction(1)
) -> int:
    """The least k whose `failure_probability` is below `failure_below`. Below 1, a code exists.

    >>> union_bound(8, 1)
    13
    """
    with working_precision(_precision(n, t, q)):
        classes = list(_classes(n, q, messages))
        start = entropy_bound(n, t, q, messages)
        return least_length(lambda k: _failure(classes, t, k) < failure_below, start)


def failure_probability(n: int, t: int, q: int, k: int, messages: MessageSet = BINARY) -> Fraction:
    """An upper bound, at most 1, on Pr[d(M) <= 2t] for M uniform in {0..q-1}^(k x n).

    >>> float(failure_probability(2, 0, 2, 2))
    0.8125
    """
    with working_precision(_precision(n, t, q) + k.bit_length()):
        return _failure(list(_classes(n, q, messages)), t, k)


def _precision(n: int, t: int, q: int) -> int:
    return 96 + (n + t).bit_length() + q.bit_length()


def _classes(n: int, q: int, messages: MessageSet) -> Iterator[_Class]:
    active, entries = messages.most_active(n), 2 * messages.reach
    most = min(n, 2 * active)
    if entries == 2 and most <= EVERY_SIGN_PATTERN_UP_TO:
        for w in range(1, most + 1):
            for minus in range(max(0, w - active), w // 2 + 1):
                count = comb(n, w) * comb(w, minus) // (2 if 2 * minus == w else 1)
                yield arb(count), arb(qnomial(q, w, minus * (q - 1))) / q**w
        return
    # The largest probability of a row falls as w grows, and C(n,w) entries^w rises to one peak.
    lightest, peak = 1, entries * (n + 1) // (entries + 1)
    while lightest <= most:
        heaviest = min(most, lightest + (lightest // 32 if lightest > _QNOMIALS_UP_TO else 0))
        w = min(max(peak, lightest), heaviest)
        count = (heaviest - lightest + 1) * (log_binomial(n, w) + w * arb(entries).log()).exp() / 2
        yield count, _largest_probability(q, lightest)
        lightest = heaviest + 1


def _largest_probability(q: int, w: int) -> arb:
    """At least the largest q-nomial of row w, over q^w."""
    if w <= _QNOMIALS_UP_TO:
        return arb(qnomial(q, w, w * (q - 1) // 2)) / q**w
    # Fourier inversion of (sin(qx/2) / (q sin(x/2)))^w, whose base is at most exp(-(q^2-1)x^2/24)
    # in size for |x| <= 2 pi/q, and at most pi/(q|x|) from there to pi.
    return (6 / (arb.pi() * w * (q * q - 1))).sqrt() + arb(2) ** (1 - w) / (q * (w - 1))


def _failure(classes: list[_Class], t: int, k: int) -> Fraction:
    if k <= 2 * t:
        return Fraction(1)
    log_choices = log_binomial(k, 2 * t)
    total = arb(0)
    for count, r in classes:
        # Pr[wt = j] for j = 2t, 2t-1, ...; each is `ratio` times the last, and the ratios fall.
        term = count * (log_choices + 2 * t * (1 - r).log() + (k - 2 * t) * r.log()).exp()
        odds = r / (1 - r)
        for j in range(2 * t, -1, -1):
            ratio = odds * j / (k - j + 1)
            if ratio < 1 and (2 * t - j >= _TAIL_TERMS or term < total * (1 - ratio) * _NEGLIGIBLE):
                total += term / (1 - ratio)
                break
            if 2 * t - j >= _TAIL_TERMS:
                return Fraction(1)
            total += term
            term *= ratio
        if not total < 1:
            return Fraction(1)
    if total < arb(1) / _FLOOR.denominator:
        return _FLOOR
    mantissa, exponent = total.upper().man_exp()
    return min(Fraction(1), int(mantissa) * Fraction(2) ** int(exponent))
