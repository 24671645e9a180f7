"""Checks bounds on d(M), the least weight of Mz over the differences z of two message vectors.

For the messages 0 and 1 these are the nonzero z in {-1, 0, 1}^n.
"""

from collections.abc import Iterator
from functools import lru_cache
from itertools import combinations
from math import comb
from typing import Any

from ..fields import LongStage, Matrix, Progress, Unreadable, field, integer, items, matrix, require, vector
from ..spreading import results
from .enumeration import least_weight_exceeds
from .kernel import check_kernel_basis, dot
from .messages import BINARY, Messages, read_claim
from .small import MAX_LISTED_USERS, quickly_exceeds
from .sums import sums_lie_apart
from .ternary import CubeSearch

MAX_CASES_OF_SUMS = 10**6
_SHARES = 256  # At least so many tasks, so that even one case keeps every process busy.

# The groups of rows in one part of a cover, and how many of them may be spoiled.
_Part = tuple[list[list[int]], int]


def check(certificate: Any, progress: Progress, jobs: int = 1) -> str:
    claim, messages = read_claim(certificate, "kind", "lower", "upper")
    rows = matrix(field(certificate, "matrix"), "the matrix")
    lower = integer(field(claim, "lower"), "the lower bound")
    upper = integer(field(claim, "upper"), "the upper bound")
    require(0 <= lower <= upper, "the claim needs 0 <= lower <= upper")
    require(upper <= len(rows), "the weight of Mz cannot exceed the number of rows")
    z = vector(field(certificate, "witness"), "the witness", len(rows[0]))
    require(any(z), "the witness is zero")
    require(
        all(entry % messages.step == 0 and abs(entry) <= messages.step * messages.reach for entry in z),
        "the witness has an entry outside the differences of two messages",
    )
    require(
        messages.is_difference([a // messages.step for a in z]), "the witness needs too many active users"
    )
    require(_weight(rows, z) == upper, f"Mz has weight {_weight(rows, z)} at the witness, not {upper}")
    check_lower_bound(rows, lower, certificate.get("proof"), progress, messages, jobs)
    return messages.condition + _statement(rows, lower, upper)


def check_lower_bound(
    rows: Matrix, lower: int, proof: Any, progress: Progress, messages: Messages = BINARY, jobs: int = 1
) -> None:
    """Check that d(M) >= lower."""
    if lower <= 0:
        return
    require(proof is not None, "the lower bound has no proof")
    require(lower <= len(rows), "the distance cannot exceed the number of rows")
    too_light = f"a difference z of two message vectors gives Mz a weight below {lower}"
    if field(proof, "method") == "enumeration":
        is_long = len(rows[0]) > MAX_LISTED_USERS and messages.reach == 1 and messages.active is None
        if not is_long or (is_clear := quickly_exceeds(rows, lower - 1)) is None:
            is_clear = least_weight_exceeds(rows, lower - 1, progress, messages)
        require(is_clear, too_light)
        return
    if proof["method"] == "sums":
        parts = _checked_cover(field(proof, "cover"), len(rows), lower - 1)
        if _number_of_cases(parts) > MAX_CASES_OF_SUMS:
            raise Unreadable(f"a proof by sums is limited to {MAX_CASES_OF_SUMS:,} cases")
        require(sums_lie_apart(rows, messages, lower - 1, list(_cases(parts)), progress), too_light)
        return
    require(proof["method"] == "lattice", "the proof's method must be 'enumeration', 'sums' or 'lattice'")
    cases = checked_cases(rows, lower - 1, proof, progress)
    counted = "1 case" if len(cases) == 1 else f"{len(cases)} cases"
    label = LongStage(f"replaying the lattice search of {counted}, which can be long")
    shares = -(-_SHARES // len(cases))
    tasks = [(rows, lower, messages, basis, share, shares) for basis in cases for share in range(shares)]
    progress(label, 0)
    for done, is_clear in enumerate(results(_has_nothing_light, tasks, jobs), 1):
        require(is_clear, too_light)
        progress(label, done / len(tasks))


def _has_nothing_light(task: tuple[Matrix, int, Messages, Matrix, int, int]) -> bool:
    rows, lower, messages, basis, share, shares = task
    vectors = _search(tuple(map(tuple, basis)), messages.reach).vectors(share, shares)
    return all(not messages.is_difference(z) or _weight(rows, z) >= lower for z in vectors)


_search = lru_cache(maxsize=1)(CubeSearch)  # The shares of a case ask for the same one.


def checked_cases(rows: Matrix, limit: int, proof: Any, progress: Progress) -> list[Matrix]:
    """Return bases whose lattices hold, between them, every integer z with wt(Mz) <= limit."""
    cases = items(field(proof, "cases"), "the list of cases")
    kept = [_row_numbers(field(case, "rows"), len(rows)) for case in cases]
    parts, given = _checked_cover(field(proof, "cover"), len(rows), limit), set(map(frozenset, kept))
    require(_number_of_cases(parts) <= len(given), "the cover needs more cases than are given")
    for needed in _cases(parts):
        require(needed in given, f"the case of rows {sorted(needed)} is missing")
    bases: list[Matrix] = []
    for case, numbers in zip(cases, kept, strict=True):
        progress("checking the kernel bases", len(bases) / len(cases))
        basis = [vector(b, "a basis vector", len(rows[0])) for b in items(field(case, "basis"), "a basis")]
        check_kernel_basis([rows[number] for number in numbers], basis, len(rows[0]))
        bases.append(basis)
    return bases


def _checked_cover(cover: Any, k: int, limit: int) -> list[_Part]:
    """Any `limit` rows must miss all the rows of some case.

    The parts are disjoint, and it takes more than `limit` rows to put more than `spoiled` in each.
    So some part has at most `spoiled` of its groups touched, and its other groups are a case.
    """
    used: list[int] = []
    parts = []
    for part in items(cover, "the cover"):
        groups = [_row_numbers(group, k) for group in items(field(part, "groups"), "a list of groups")]
        spoiled = integer(field(part, "spoiled"), "the number of spoiled groups")
        require(0 <= spoiled < len(groups) <= k and all(groups), "a part of the cover is malformed")
        used += [number for group in groups for number in group]
        require(len(set(used)) == len(used), "the groups of the cover overlap")
        parts.append((groups, spoiled))
    rows_to_defeat = sum(spoiled + 1 for _, spoiled in parts)
    require(rows_to_defeat > limit, f"the cases do not cover every set of {limit} rows")
    return parts


def _number_of_cases(parts: list[_Part]) -> int:
    return sum(comb(len(groups), spoiled) for groups, spoiled in parts)


def _cases(parts: list[_Part]) -> Iterator[frozenset[int]]:
    for groups, spoiled in parts:
        for chosen in combinations(groups, len(groups) - spoiled):
            yield frozenset(number for group in chosen for number in group)


def _row_numbers(value: Any, k: int) -> list[int]:
    numbers = vector(value, "a list of rows")
    require(all(0 <= number < k for number in numbers), f"a row number lies outside 0..{k - 1}")
    require(len(set(numbers)) == len(numbers), "a list of rows repeats a row")
    return numbers


def _weight(rows: Matrix, z: list[int]) -> int:
    return sum(dot(row, z) != 0 for row in rows)


def _statement(rows: Matrix, lower: int, upper: int) -> str:
    bounds = f"d = {lower}" if lower == upper else f"{lower} <= d <= {upper}"
    corrected, failed = (lower - 1) // 2, (upper + 1) // 2
    findings = f"corrects t = {corrected} and " if lower else ""
    meaning = f"{findings}does not correct t = {failed}"
    if upper == 0:
        meaning = "is not uniquely decodable, even without errors"
    return f"the {len(rows)} x {len(rows[0])} matrix has distance {bounds}, so it {meaning}"
