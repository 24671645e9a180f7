"""Lower bounds on the length. Each holds for every n >= 1, t >= 0 and q >= 2."""

from collections.abc import Callable
from dataclasses import dataclass
from math import comb

from flint import arb

from sigcodes.exact.precision import working_precision

_COUNTING_BITS = 300_000
_COUNTING_ERRORS = 1000


@dataclass(frozen=True)
class Bound:
    """One bound on the least length. If it was left out, `length` is None and `reason` says why."""

    name: str
    length: int | None
    reason: str


def lower_bounds(n: int, t: int, q: int = 2) -> tuple[Bound, ...]:
    """Every lower bound, with its reason. Quick at any size."""
    if t <= _COUNTING_ERRORS and n + t * (n * q).bit_length() <= _COUNTING_BITS:
        counting = Bound("counting", counting_bound(n, t, q), "2^n disjoint balls of radius t must fit")
    else:
        counting = Bound("counting", None, "its integers are too large to compute quickly")
    return (
        counting,
        Bound("deletion", deletion_bound(n, t, q), "any k-2t rows must tell 2^n sets apart"),
        Bound("entropy", entropy_bound(n, t, q), "any k-2t rows must carry n bits of entropy"),
        Bound(
            "determinant", determinant_bound(n, t, q), "the 2^n outputs of k-2t rows must fit their spread"
        ),
        Bound("plotkin", plotkin_bound(n, t, q), "the columns and zero lie 2t+1 apart"),
    )


def best_lower_bound(n: int, t: int, q: int = 2) -> Bound:
    """The largest of `lower_bounds`.

    >>> best_lower_bound(7, 3)
    Bound(name='plotkin', length=13, reason='the columns and zero lie 2t+1 apart')
    """
    return max(lower_bounds(n, t, q), key=lambda bound: bound.length or 0)


def counting_bound(n: int, t: int, q: int = 2) -> int:
    """The least k with A^k >= 2^n sum_{i<=t} C(k,i) (A-1)^i, where A = n(q-1)+1.

    Outputs lie in {0..A-1}^k, and the Hamming balls of radius t around them are disjoint.
    """
    values = n * (q - 1) + 1

    def balls_fit(k: int) -> bool:
        ball = shell = 1
        for i in range(min(t, k)):
            shell = shell * ((k - i) * (values - 1)) // (i + 1)
            ball += shell
        return bool(values**k >= ball << n)

    # A ball holds at least A^t words, so nothing shorter than this can fit.
    return least_length(balls_fit, t + deletion_bound(n, 0, q))


def deletion_bound(n: int, t: int, q: int = 2) -> int:
    """The least k with (n(q-1)+1)^(k-2t) >= 2^n: without 2t of its rows, M is still injective."""
    return 2 * t + _rows_to_carry(n, lambda: arb(n * (q - 1) + 1))


def entropy_bound(n: int, t: int, q: int = 2) -> int:
    """k >= 2t + 2n / log2(2 pi e (V + 1/12)), where V = n(q-1)^2/4.

    Delete 2t rows and draw u uniformly. The other rows determine u, so their entropies add up to at
    least n. Each is an integer variable of variance at most V; spread over unit intervals it has
    variance V + 1/12, and no density of that variance has more entropy than the Gaussian.
    """
    twelve_variances = 3 * n * (q - 1) ** 2 + 1
    return 2 * t + _rows_to_carry(n, lambda: (arb.pi() * arb.const_e() * twelve_variances / 6).sqrt())


def determinant_bound(n: int, t: int, q: int = 2) -> int:
    """k >= 2t + r, for the least r with 4^n <= (pi (r+2) m)^r (r+1) / Gamma(r/2+1)^2, where

        m = n (q-1)^2 floor((r+1)^2/4) / (4r(r+1)) + r / (12(r+1)).

    Delete 2t rows, which leaves r. Unit cubes around the 2^n outputs Mu are disjoint, so together they have
    volume 2^n, and a uniform point of them has the covariance matrix S = MM^T/4 + I/12. Among sets with a
    given S an ellipsoid is the largest, and its volume is (pi (r+2))^(r/2) sqrt(det S) / Gamma(r/2+1).

    To bound det S, take W = I - J/(r+1), which has determinant 1/(r+1). For a column c, c^T W c is r+1 times
    the variance of the numbers c_1, ..., c_r and 0, so it is at most (q-1)^2 floor((r+1)^2/4) / (r+1). Hence
    the eigenvalues of WS have a mean of at most m, and det S <= (r+1) m^r.

    >>> entropy_bound(1000, 3), determinant_bound(1000, 3)
    (172, 205)
    """

    def may_fit(r: int) -> bool:
        mean = arb(3 * n * (q - 1) ** 2 * ((r + 1) ** 2 // 4) + r * r) / (12 * r * (r + 1))
        log_room = r * (arb.pi() * (r + 2) * mean).log() + arb(r + 1).log() - 2 * (arb(r + 2) / 2).lgamma()
        return not log_room < 2 * n * arb.const_log2()  # A length is excluded only if the enclosures agree.

    # Rows of zeros could be added to a shorter code, so one excluded length excludes all below it.
    with working_precision(2 * n.bit_length() + 128):
        return 2 * t + least_length(may_fit, deletion_bound(n, 0, q))


def plotkin_bound(n: int, t: int, q: int = 2) -> int:
    """k >= (2t+1) C(n+1,2) / S, where S is the most pairs of n+1 words that one row can separate.

    The n columns and the zero word differ pairwise in 2t+1 rows. A row separates most pairs when it
    uses its q symbols equally often. This implies (2t+1)/k <= (q-1)(n+1)/(qn).
    """
    share, larger = divmod(n + 1, q)
    pairs = comb(n + 1, 2)
    separated = pairs - larger * comb(share + 1, 2) - (q - larger) * comb(share, 2)
    return -(-(2 * t + 1) * pairs // separated)


def least_length(suffices: Callable[[int], bool], start: int) -> int:
    """The least k >= start that suffices, given that a longer one then suffices too."""
    too_short, step = start - 1, 1
    while not suffices(too_short + step):
        too_short, step = too_short + step, 2 * step
    enough = too_short + step
    while enough - too_short > 1:
        middle = (too_short + enough) // 2
        too_short, enough = (too_short, middle) if suffices(middle) else (middle, enough)
    return enough


def _rows_to_carry(bits: int, values_per_row: Callable[[], arb]) -> int:
    """ceil(bits / log2(values_per_row)), from the enclosure's lower end, so never too large."""
    with working_precision(2 * bits.bit_length() + 128):
        rows = bits * arb.const_log2() / values_per_row().log()
        return int(rows.lower().ceil().unique_fmpz())
