"""How short can a code be?"""

from collections.abc import Iterator
from dataclasses import asdict, dataclass, replace
from fractions import Fraction
from typing import Any

from sigcodes.exact.bounds.asymptotic import LeadingTerm, leading_terms
from sigcodes.exact.bounds.lower import Bound, lower_bounds
from sigcodes.exact.bounds.sizes import checked_erasures, checked_sizes
from sigcodes.exact.bounds.union import union_bound
from sigcodes.exact.code import Vector
from sigcodes.exact.constructions import FiveRow, Lindstrom, ReedSolomon, SmallPrime, WithParity
from sigcodes.exact.constructions.bch import bch_rows
from sigcodes.exact.constructions.kronecker import MAX_INNER_VALUES
from sigcodes.exact.displayed import Plotted
from sigcodes.exact.errors import InputError
from sigcodes.exact.messages import BINARY, MessageSet
from sigcodes.proofs.codes.construct.kronecker import NEAR_HALF, shortest_kronecker
from sigcodes.proofs.codes.table.combining import LIMITS, shortest_recipe
from sigcodes.proofs.codes.table.records import packaged_records, shortest_record


@dataclass(frozen=True, repr=False)
class BoundsResult(Plotted):
    """The least length lies in `lower`..`upper`. The `asymptotic` terms play no part in either."""

    n: int
    t: int
    q: int
    lower_bounds: tuple[Bound, ...]
    upper_bounds: tuple[Bound, ...]
    asymptotic: tuple[LeadingTerm, ...]
    erasures: int = 0
    messages: Vector = (0, 1)
    active: int | None = None
    steps: tuple[str, ...] = ()  # The shortest recipe, as a table, unless a simpler construction is as short.

    @property
    def lower(self) -> int:
        return max(bound.length for bound in self.lower_bounds if bound.length is not None)

    @property
    def upper(self) -> int:
        return min(bound.length for bound in self.upper_bounds if bound.length is not None)

    @property
    def subject(self) -> str:
        noise = f"t = {self.t}, s = {self.erasures}" if self.erasures else f"t = {self.t}"
        return f"n = {self.n}, {noise}, q = {self.q}{MessageSet.of(self.messages, self.active).aside}"

    def to_json(self) -> dict[str, Any]:
        return {"lower": self.lower, "upper": self.upper, **asdict(self)}

    def __repr__(self) -> str:
        return f"<bounds for {self.subject}: {self.lower} <= k <= {self.upper}>"


def bounds(
    users: int,
    errors: int = 0,
    *,
    erasures: int = 0,
    messages: Any = None,
    active: int | None = None,
    alphabet: int = 2,
) -> BoundsResult:
    """Bound the least length k of a code with entries in 0..alphabet-1 and distance > 2*errors + erasures.

    `messages` and `active` are as for `distance`. Every bound is finite and rigorous. One that is left out
    has length None, and its reason says why.

    >>> bounds(1000, 100)
    <bounds for n = 1000, t = 100, q = 2: ... <= k <= 633>
    >>> bounds(384, 1, active=3)
    <bounds for n = 384, t = 1, q = 2, at most 3 active users: 15 <= k <= 33>
    """
    n, t, q = checked_sizes(users, errors, alphabet)
    s, sent = checked_erasures(erasures), MessageSet.of(messages, active)
    # Two erasures cost what one error does, and deleting a row lowers the distance by at most 1.
    lower = tuple(_moved(bound, s % 2) for bound in _lower(n, t + s // 2, q, sent))
    recipe = shortest_recipe(n, t + (s + 1) // 2, q, packaged_records()) if sent.reach == 1 else None
    others = list(_upper(n, t + (s + 1) // 2, q, sent))
    built = [bound.length for bound in others if bound.length and bound.name != "union"]
    steps = recipe.lines() if recipe and recipe.k < min(built) else ()
    why_not = f"it {LIMITS}" if sent.reach == 1 else "it is for two message values"
    last = Bound("recipe", recipe.k, recipe.summary) if recipe else Bound("recipe", None, why_not)
    upper = tuple(_moved(bound, -(s % 2)) for bound in [*others, last])
    asymptotic = leading_terms(n, t, q) if sent == BINARY and not s else ()
    return BoundsResult(n, t, q, lower, upper, asymptotic, s, tuple(sent.values), sent.active, steps)


def _lower(n: int, t: int, q: int, messages: MessageSet) -> Iterator[Bound]:
    """Any two values are 0 and 1 but for a shift and a factor, so the table holds for more of them too."""
    yield from lower_bounds(n, t, q, messages)
    if not messages.binds(n) and (recorded := packaged_records().best_exclusion(n, t, q)):
        yield Bound("table", recorded[0], "from the table of optimal codes")


def _upper(n: int, t: int, q: int, messages: MessageSet) -> Iterator[Bound]:
    r, source = len(messages.values), " (Theorem 4)" if messages == BINARY else ""
    yield Bound("union", union_bound(n, t, q, messages), f"some random matrix works{source}")
    if t > 0:
        yield Bound("lindstrom", None, "it corrects no errors")
    else:
        yield Bound("lindstrom", Lindstrom(n, r).k, Lindstrom.summary)
    yield _with_parity(ReedSolomon.shortest(n, t, q, r))
    yield _kronecker("kronecker", n, t, q, r, NEAR_HALF)
    yield _kronecker("short-kronecker", n, t, q, r, Fraction(0))
    if messages != BINARY:
        known, parity = bch_rows(n, messages.most_active(n), t)
        yield Bound("bch", known + parity, f"{known} + {parity} rows, from two BCH codes")
    if r == 2 and (record := shortest_record(n, t, q)):
        yield Bound("record", record.k, "a stored, certified code")
    yield _with_parity(SmallPrime.shortest(n, 2 * t + 1, q, r))
    if t == 1 and r == 2:
        yield Bound("five-row", FiveRow(n).k, FiveRow(n).summary)


def _moved(bound: Bound, rows: int) -> Bound:
    if bound.length is None or not rows:
        return bound
    change = "one row more, for an erasure" if rows > 0 else "less one row"
    return replace(bound, length=bound.length + rows, reason=f"{bound.reason}; {change}")


def _with_parity(code: WithParity) -> Bound:
    rows = f"{code.base.k} + {code.parities} x {code.digits} rows"
    return Bound(code.method.value, code.k, f"{rows}, mod {code.prime}")


def _kronecker(name: str, n: int, t: int, q: int, r: int, outer_distance: Fraction) -> Bound:
    if r > MAX_INNER_VALUES:
        return Bound(name, None, f"it stops at {MAX_INNER_VALUES} message values")
    try:
        code = shortest_kronecker(n, t, q, r=r, outer_distance=outer_distance)
    except InputError:
        return Bound(name, None, "no outer code in the family is large enough")
    return Bound(name, code.k, f"inner {code.inner.k} x {code.inner.n}, outer {code.outer}")
