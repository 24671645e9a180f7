"""Lower bounds on the length. Each holds for every n >= 1, t >= 0, q >= 2 and set U of message vectors."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from math import comb

from flint import arb

from sigcodes.exact.bounds import collisions
from sigcodes.exact.messages import BINARY, MessageSet
from sigcodes.exact.precision import working_precision

_COUNTING_BITS = 300_000  # Past any of these three, counting in exact integers is no longer quick.
_COUNTING_ERRORS = 1000
_COUNTING_ACTIVE = 1000


@dataclass(frozen=True)
class Bound:
    """One bound on the least length. If it was left out, `length` is None and `reason` says why."""

    name: str
    length: int | None
    reason: str


def lower_bounds(n: int, t: int, q: int = 2, messages: MessageSet = BINARY) -> tuple[Bound, ...]:
    """Every lower bound, with its reason. Quick at any size."""
    many, bits = ("2^n", "n bits of entropy") if messages == BINARY else ("|U|", "the entropy of u")
    senders = "sets" if messages == BINARY else "message vectors"
    if t <= _COUNTING_ERRORS and _is_countable(n, messages, t * _outputs(n, q, messages).bit_length()):
        length = counting_bound(n, t, q, messages)
        counting = Bound("counting", length, f"{many} disjoint balls of radius t must fit")
    else:
        counting = Bound("counting", None, "its integers are too large to compute quickly")
    if messages.binds(n):
        determinant = Bound("determinant", None, "it needs all the users to be free to send")
        collision = replace(determinant, name="collision")
    else:
        length = determinant_bound(n, t, q, len(messages.values))
        determinant = Bound("determinant", length, f"the {many} outputs of k-2t rows must fit their spread")
        collision = Bound(
            "collision", collision_bound(n, t, q), "with fewer rows, two outputs of k-2t must agree"
        )
    return (
        counting,
        Bound(
            "deletion", deletion_bound(n, t, q, messages), f"any k-2t rows must tell {many} {senders} apart"
        ),
        Bound("entropy", entropy_bound(n, t, q, messages), f"any k-2t rows must carry {bits}"),
        determinant,
        Bound("plotkin", plotkin_bound(n, t, q), "the columns and zero lie 2t+1 apart"),
        collision,
    )


def best_lower_bound(n: int, t: int, q: int = 2, messages: MessageSet = BINARY) -> Bound:
    """The largest of `lower_bounds`.

    >>> best_lower_bound(7, 3)
    Bound(name='plotkin', length=13, reason='the columns and zero lie 2t+1 apart')
    """
    return max(lower_bounds(n, t, q, messages), key=lambda bound: bound.length or 0)


def counting_bound(n: int, t: int, q: int = 2, messages: MessageSet = BINARY) -> int:
    """The least k with A^k >= |U| sum_{i<=t} C(k,i) (A-1)^i, where an output takes one of A values.

    The Hamming balls of radius t around the |U| outputs are disjoint.
    """
    values, vectors = _outputs(n, q, messages), messages.size(n)

    def balls_fit(k: int) -> bool:
        ball = shell = 1
        for i in range(min(t, k)):
            shell = shell * ((k - i) * (values - 1)) // (i + 1)
            ball += shell
        return bool(values**k >= ball * vectors)

    # A ball holds at least A^t words, so nothing shorter than this can fit.
    return least_length(balls_fit, t + deletion_bound(n, 0, q, messages))


def deletion_bound(n: int, t: int, q: int = 2, messages: MessageSet = BINARY) -> int:
    """The least k with A^(k-2t) >= |U|: without 2t of its rows, M is still injective."""
    with working_precision(_precision(n)):
        if messages.binds(n) and _is_countable(n, messages):
            log_size = arb(messages.size(n)).log()
        else:
            log_size, _ = _random_senders(n, messages)
        return 2 * t + _rounded_up(log_size / arb(_outputs(n, q, messages)).log())


def entropy_bound(n: int, t: int, q: int = 2, messages: MessageSet = BINARY) -> int:
    """k >= 2t + 2H / log2(2 pi e (V + 1/12)). For the messages 0 and 1, H = n and V = n(q-1)^2/4.

    Delete 2t rows and draw u at random. The other rows determine u, so their entropies add up to at
    least its own, H. Each is an integer variable of variance at most V; spread over unit intervals it
    has variance V + 1/12, and no density of that variance has more entropy than the Gaussian.
    """
    with working_precision(_precision(n)):
        entropy, variance = _random_senders(n, messages)
        spread = 2 * arb.pi() * arb.const_e() * (variance * (q - 1) ** 2 + arb(1) / 12)
        return 2 * t + _rounded_up(2 * entropy / spread.log())


def determinant_bound(n: int, t: int, q: int = 2, values: int = 2) -> int:
    """k >= 2t + r, for the least r with 4^n <= (pi (r+2) m)^r (r+1) / Gamma(r/2+1)^2, where

        m = n (q-1)^2 floor((r+1)^2/4) / (4r(r+1)) + r / (12(r+1)).

    Delete 2t rows, which leaves r. Unit cubes around the 2^n outputs Mu are disjoint, so together they have
    volume 2^n, and a uniform point of them has the covariance matrix S = MM^T/4 + I/12. Among sets with a
    given S an ellipsoid is the largest, and its volume is (pi (r+2))^(r/2) sqrt(det S) / Gamma(r/2+1).

    To bound det S, take W = I - J/(r+1), which has determinant 1/(r+1). For a column c, c^T W c is r+1 times
    the variance of the numbers c_1, ..., c_r and 0, so it is at most (q-1)^2 floor((r+1)^2/4) / (r+1). Hence
    the eigenvalues of WS have a mean of at most m, and det S <= (r+1) m^r.

    If each user may send any of v `values`, there are v^n outputs, and (v^2-1)/12 replaces the variance 1/4.

    >>> entropy_bound(1000, 3), determinant_bound(1000, 3)
    (172, 205)
    """

    def may_fit(r: int) -> bool:
        mean = arb((values**2 - 1) * n * (q - 1) ** 2 * ((r + 1) ** 2 // 4) + r * r) / (12 * r * (r + 1))
        log_room = r * (arb.pi() * (r + 2) * mean).log() + arb(r + 1).log() - 2 * (arb(r + 2) / 2).lgamma()
        return not log_room < 2 * n * arb(values).log()  # A length is excluded only if the enclosures agree.

    # Rows of zeros could be added to a shorter code, so one excluded length excludes all below it.
    with working_precision(_precision(n)):
        return 2 * t + least_length(may_fit, deletion_bound(n, 0, q, MessageSet(range(values))))


def collision_bound(n: int, t: int, q: int = 2) -> int:
    """k >= 2t + r, for the least r that the module `collisions` does not exclude.

    It is about two message values. A code for more serves two of them, so it holds for those too.

    >>> collision_bound(1000, 3)
    212
    """
    with working_precision(_precision(n)):
        return 2 * t + least_length(lambda r: not collisions.is_excluded(n, q, r), deletion_bound(n, 0, q))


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


def log_binomial(n: int, k: int) -> arb:
    return arb(n + 1).lgamma() - arb(k + 1).lgamma() - arb(n - k + 1).lgamma()


def _outputs(n: int, q: int, messages: MessageSet) -> int:
    """A, the number of values that one output can take."""
    return messages.most_active(n) * messages.reach * (q - 1) + 1


def _random_senders(n: int, messages: MessageSet) -> tuple[arb, arb]:
    """The entropy, in nats, of u uniform on a part of U, and the most variance of a . u for a in [0,1]^n.

    With a limit, exactly w users are active. The variance is then that of their values, plus that of a
    sample of w entries of a, drawn without replacement. Values are counted in steps.
    """
    r = len(messages.values)
    if not messages.binds(n):
        return n * arb(r).log(), arb(n * (r * r - 1)) / 12
    w, values = min(messages.most_active(n), n * (r - 1) // r), messages.in_steps(n).values
    total, squares = sum(values), sum(x * x for x in values)
    spread_of_values = arb(w * (squares * (r - 1) - total**2)) / (r - 1) ** 2
    spread_of_users = arb(total**2 * w * (n - w)) / (4 * (r - 1) ** 2 * (n - 1))
    return log_binomial(n, w) + w * arb(r - 1).log(), spread_of_values + spread_of_users


def _is_countable(n: int, messages: MessageSet, more_bits: int = 0) -> bool:
    """Whether |U|, and a number with so many more bits, are quick to compute exactly."""
    if not messages.binds(n):
        return n * messages.reach.bit_length() + more_bits <= _COUNTING_BITS
    active = messages.most_active(n)
    bits = active * (n * messages.reach).bit_length()
    return active <= _COUNTING_ACTIVE and bits + more_bits <= _COUNTING_BITS


def _precision(n: int) -> int:
    return 2 * n.bit_length() + 128


def _rounded_up(rows: arb) -> int:
    """From the enclosure's lower end, so never too large."""
    return int(rows.lower().ceil().unique_fmpz())
