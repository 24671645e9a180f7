"""What differs between an earlier audit and this one."""

import re
from collections.abc import Iterator, Mapping, Sequence
from math import inf
from typing import NamedTuple

from sigcodes.proofs.statements.claims.evidence import Verdict
from sigcodes.proofs.statements.claims.results import Change, ChangeKind, ClaimResult
from sigcodes.proofs.statements.claims.spelling import same_formula, same_ranges

_PLAIN_RANGE = re.compile(r"(?<==)(-?[0-9]{1,1001})\.\.(-?[0-9]{1,1001})?(?=, | where |$)")


class Snapshot(NamedTuple):
    verdict: Verdict
    statement: str
    domain: str
    grid: str  # The part of the domain that was swept.

    @classmethod
    def of(cls, result: ClaimResult) -> "Snapshot":
        grid = next((each.details["grid"] for each in result.evidence if "grid" in each.details), "")
        return cls(result.verdict, result.statement, result.domain, grid)


def changes_since(baseline: Mapping[str, Snapshot], results: Sequence[ClaimResult]) -> tuple[Change, ...]:
    present = {result.id for result in results}
    vanished = [
        Change(name, ChangeKind.VANISHED, before.verdict, None)
        for name, before in baseline.items()
        if name not in present
    ]
    return (*(change for result in results for change in _of(result, baseline.get(result.id))), *vanished)


def _of(result: ClaimResult, before: Snapshot | None) -> Iterator[Change]:
    name, after = result.id, Snapshot.of(result)
    if before is None:
        yield Change(name, ChangeKind.ADDED, None, after.verdict)
        return
    if before.verdict is not after.verdict:
        yield Change(name, ChangeKind.VERDICT, before.verdict, after.verdict)
    if not same_formula(before.statement, after.statement):
        yield Change(name, ChangeKind.STATEMENT, before.statement, after.statement)
    kind = None
    if not _same_domain(before.domain, after.domain):
        kind = ChangeKind.WIDENED if _covers(after.domain, before.domain) else ChangeKind.RANGE
        yield Change(name, kind, before.domain, after.domain)
    rests_on_the_sweep = before.verdict is after.verdict is Verdict.CHECKED
    if rests_on_the_sweep and kind is not ChangeKind.RANGE and not _covers(after.grid, before.grid):
        yield Change(name, ChangeKind.SWEEP, before.grid, after.grid)


def _same_domain(one: str, other: str) -> bool:
    (ranges, _, condition), (others, _, where) = (f" {text}".partition(" where ") for text in (one, other))
    return same_ranges(ranges, others) and same_formula(condition, where)


def _covers(wide: str, narrow: str) -> bool:
    """True only when plain to see: the texts agree but for numerical ends, and none moved inwards."""
    (wide, _, condition), (narrow, _, other) = wide.partition(" where "), narrow.partition(" where ")
    if not same_formula(condition, other) or not same_ranges(
        *(_PLAIN_RANGE.sub("..", x) for x in (wide, narrow))
    ):
        return False
    outer, inner = _ends(wide), _ends(narrow)
    return len(outer) == len(inner) and all(
        a <= c and d <= b for (a, b), (c, d) in zip(outer, inner, strict=True)
    )


def _ends(ranges: str) -> list[tuple[int, float]]:
    return [(int(low), int(high) if high else inf) for low, high in _PLAIN_RANGE.findall(ranges)]
