"""Checks bounds on d(M), the least weight of Mz over nonzero z in {-1, 0, 1}^n."""

from itertools import combinations
from math import comb
from typing import Any

from .enumeration import least_weight_exceeds
from .fields import Matrix, Progress, field, integer, items, matrix, only_fields, require, vector
from .kernel import check_kernel_basis, dot
from .ternary import ternary_vectors


def check(certificate: Any, progress: Progress) -> str:
    claim = field(certificate, "claim")
    only_fields(claim, "kind", "lower", "upper")
    rows = matrix(field(certificate, "matrix"), "the matrix")
    lower = integer(field(claim, "lower"), "the lower bound")
    upper = integer(field(claim, "upper"), "the upper bound")
    require(0 <= lower <= upper, "the claim needs 0 <= lower <= upper")
    require(upper <= len(rows), "the weight of Mz cannot exceed the number of rows")
    z = vector(field(certificate, "witness"), "the witness", len(rows[0]))
    require(all(abs(entry) <= 1 for entry in z), "the witness has an entry outside -1, 0, 1")
    require(any(z), "the witness is zero")
    require(_weight(rows, z) == upper, f"Mz has weight {_weight(rows, z)} at the witness, not {upper}")
    check_lower_bound(rows, lower, certificate.get("proof"), progress)
    return _statement(rows, lower, upper)


def check_lower_bound(rows: Matrix, lower: int, proof: Any, progress: Progress) -> None:
    """Check that d(M) >= lower."""
    if lower <= 0:
        return
    require(proof is not None, "the lower bound has no proof")
    require(lower <= len(rows), "the distance cannot exceed the number of rows")
    too_light = f"a nonzero z in {{-1, 0, 1}}^n gives Mz a weight below {lower}"
    if field(proof, "method") == "enumeration":
        require(least_weight_exceeds(rows, lower - 1, progress), too_light)
        return
    require(proof["method"] == "lattice", "the proof's method must be 'enumeration' or 'lattice'")
    cases = checked_cases(rows, lower - 1, proof, progress)
    label = f"replaying the lattice search of {len(cases)} case{'s' * (len(cases) > 1)}, which can be long"
    for done, basis in enumerate(cases):

        def report(fraction: float, done: int = done) -> None:
            progress(label, (done + fraction) / len(cases))

        report(0)
        for z in ternary_vectors(basis, report):
            require(_weight(rows, z) >= lower, too_light)


def checked_cases(rows: Matrix, limit: int, proof: Any, progress: Progress) -> list[Matrix]:
    """Return bases whose lattices hold, between them, every integer z with wt(Mz) <= limit."""
    cases = items(field(proof, "cases"), "the list of cases")
    kept = [_row_numbers(field(case, "rows"), len(rows)) for case in cases]
    _check_cover(field(proof, "cover"), {frozenset(numbers) for numbers in kept}, len(rows), limit)
    bases: list[Matrix] = []
    for case, numbers in zip(cases, kept, strict=True):
        progress("checking the kernel bases", len(bases) / len(cases))
        basis = [vector(b, "a basis vector", len(rows[0])) for b in items(field(case, "basis"), "a basis")]
        check_kernel_basis([rows[number] for number in numbers], basis, len(rows[0]))
        bases.append(basis)
    return bases


def _check_cover(cover: Any, cases: set[frozenset[int]], k: int, limit: int) -> None:
    """Any `limit` rows must miss all the rows of some case.

    The parts are disjoint, and it takes more than `limit` rows to put more than `spoiled` in each.
    So some part has at most `spoiled` of its groups touched, and its other groups are a case.
    """
    used: list[int] = []
    rows_to_defeat = 0
    for part in items(cover, "the cover"):
        groups = [_row_numbers(group, k) for group in items(field(part, "groups"), "a list of groups")]
        spoiled = integer(field(part, "spoiled"), "the number of spoiled groups")
        require(0 <= spoiled < len(groups) <= k and all(groups), "a part of the cover is malformed")
        used += [number for group in groups for number in group]
        require(len(set(used)) == len(used), "the groups of the cover overlap")
        require(comb(len(groups), spoiled) <= len(cases), "the cover needs more cases than are given")
        for chosen in combinations(groups, len(groups) - spoiled):
            needed = frozenset(number for group in chosen for number in group)
            require(needed in cases, f"the case of rows {sorted(needed)} is missing")
        rows_to_defeat += spoiled + 1
    require(rows_to_defeat > limit, f"the cases do not cover every set of {limit} rows")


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
    findings = [f"corrects t = {corrected}"] * (lower > 0) + [f"does not correct t = {failed}"]
    meaning = " and ".join(findings) if upper else "is not uniquely decodable, even without errors"
    return f"the {len(rows)} x {len(rows[0])} matrix has distance {bounds}, so it {meaning}"
