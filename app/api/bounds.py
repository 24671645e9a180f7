"""How short can a code be?"""

from dataclasses import dataclass
from fractions import Fraction

from sigcodes.exact.bounds import Bound, lower_bounds, union_bound
from sigcodes.exact.bounds.asymptotic import LeadingTerm, leading_terms
from sigcodes.exact.bounds.sizes import checked_sizes
from sigcodes.exact.constructions import ReedSolomon, lindstrom_length
from sigcodes.exact.displayed import Displayed
from sigcodes.exact.errors import InputError
from sigcodes.proofs.codes.construct.kronecker import NEAR_HALF, shortest_kronecker
from sigcodes.proofs.codes.table.records import recorded_lower_bound, shortest_record


@dataclass(frozen=True, repr=False)
class BoundsResult(Displayed):
    """The least length lies in `lower`..`upper`. The `asymptotic` terms play no part in either."""

    n: int
    t: int
    q: int
    lower_bounds: tuple[Bound, ...]
    upper_bounds: tuple[Bound, ...]
    asymptotic: tuple[LeadingTerm, ...]

    @property
    def lower(self) -> int:
        return max(bound.length for bound in self.lower_bounds if bound.length is not None)

    @property
    def upper(self) -> int:
        return min(bound.length for bound in self.upper_bounds if bound.length is not None)

    def __repr__(self) -> str:
        return f"<bounds for n = {self.n}, t = {self.t}, q = {self.q}: {self.lower} <= k <= {self.upper}>"


def bounds(users: int, errors: int = 0, *, alphabet: int = 2) -> BoundsResult:
    """Bound the least length k of a code with entries in 0..alphabet-1 and distance >= 2*errors + 1.

    Every bound is finite and rigorous. One that is left out has length None, and its reason says why.

    >>> bounds(1000, 100)
    <bounds for n = 1000, t = 100, q = 2: 402 <= k <= 633>
    """
    n, t, q = checked_sizes(users, errors, alphabet)
    lower = (*lower_bounds(n, t, q), *_recorded_lower(n, t, q))
    upper = (
        Bound("union", union_bound(n, t, q), "some random matrix works (Theorem 4)"),
        _lindstrom(n, t),
        _reed_solomon(n, t, q),
        _kronecker("kronecker", n, t, q, NEAR_HALF),
        _kronecker("short-kronecker", n, t, q, Fraction(0)),
        *_recorded_upper(n, t, q),
    )
    return BoundsResult(n, t, q, lower, upper, leading_terms(n, t, q))


def _lindstrom(n: int, t: int) -> Bound:
    if t > 0:
        return Bound("lindstrom", None, "it corrects no errors")
    return Bound("lindstrom", lindstrom_length(n), "Lindström's detecting matrix")


def _reed_solomon(n: int, t: int, q: int) -> Bound:
    code = ReedSolomon.shortest(n, t, q)
    return Bound("reed-solomon", code.k, f"{code.base.k} + {2 * t} x {code.digits} rows, mod {code.prime}")


def _kronecker(name: str, n: int, t: int, q: int, outer_distance: Fraction) -> Bound:
    try:
        code = shortest_kronecker(n, t, q, outer_distance=outer_distance)
    except InputError:
        return Bound(name, None, "no outer code in the family is large enough")
    return Bound(name, code.k, f"inner {code.inner.k} x {code.inner.n}, outer {code.outer}")


def _recorded_lower(n: int, t: int, q: int) -> list[Bound]:
    length = recorded_lower_bound(n, t, q)
    return [Bound("table", length, "from the table of optimal codes")] if length else []


def _recorded_upper(n: int, t: int, q: int) -> list[Bound]:
    record = shortest_record(n, t, q)
    return [] if record is None else [Bound("record", record.k, "a stored, certified code")]
