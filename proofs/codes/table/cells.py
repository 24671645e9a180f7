"""A cell: the range in which the least length k(n, t, q) lies, and what each end rests on."""

from collections.abc import Iterator
from dataclasses import asdict, dataclass, field
from typing import Any, Self

from sigcodes.exact.bounds.lower import best_lower_bound
from sigcodes.exact.code import Code
from sigcodes.exact.constructions import closed_form_codes
from sigcodes.exact.displayed import Displayed
from sigcodes.exact.errors import InputError
from sigcodes.proofs.codes.table.combining import shortest_recipe
from sigcodes.proofs.codes.table.records import Basis, CodeRecord, Exclusion, Records

LISTED_ENTRIES = 2_000_000


@dataclass(frozen=True)
class Derivation:
    """`command` establishes the fact again. A fact about another cell (n, t, q) is `propagated_from` it."""

    basis: Basis
    reason: str
    command: str | None = None
    propagated_from: tuple[int, int, int] | None = None
    steps: tuple[str, ...] = ()  # Of a recipe, as the lines of a table.


@dataclass(frozen=True)
class End:
    """One end of a range, with the code or the certificate behind it, if there is one."""

    length: int
    evidence: Derivation
    code: Code | None = None
    certificate: dict[str, Any] | None = None


@dataclass(frozen=True, repr=False)
class Cell(Displayed):
    """lower <= k(n, t, q) <= upper. `code` has `upper` rows, and is None only when too large to list."""

    n: int
    t: int
    q: int
    lower: int
    upper: int
    lower_evidence: Derivation
    upper_evidence: Derivation
    code: Code | None
    certificate: dict[str, Any] | None = field(hash=False)

    @classmethod
    def between(cls, n: int, t: int, q: int, lower: End, upper: End, **more: Any) -> Self:
        if lower.length > upper.length:
            raise RuntimeError(f"contradiction: {lower.evidence.reason} {upper.evidence.reason}")
        evidence = lower.evidence, upper.evidence
        return cls(n, t, q, lower.length, upper.length, *evidence, upper.code, lower.certificate, **more)

    @property
    def closed(self) -> bool:
        return self.lower == self.upper

    @property
    def span(self) -> str:
        return f"k = {self.upper}" if self.closed else f"{self.lower} <= k <= {self.upper}"

    @property
    def matrix(self) -> list[list[int]] | None:
        return None if self.code is None else self.code.tolist()

    def to_json(self) -> dict[str, Any]:
        return {
            **{name: getattr(self, name) for name in ("n", "t", "q", "lower", "upper")},
            "lower_evidence": asdict(self.lower_evidence),
            "upper_evidence": asdict(self.upper_evidence),
            "matrix": self.matrix,
        }

    def __repr__(self) -> str:
        return f"<n = {self.n}, t = {self.t}, q = {self.q}: {self.span}>"


@dataclass(frozen=True, repr=False)
class Table(Displayed):
    """The cells of one alphabet; `table[n, t]` is one of them."""

    q: int
    cells: tuple[Cell, ...]

    def __getitem__(self, sizes: tuple[int, int]) -> Cell:
        for candidate in self.cells:
            if (candidate.n, candidate.t) == sizes:
                return candidate
        raise InputError(f"the table has no cell (n, t) = {sizes!r}; `search` takes any n and t")

    def __iter__(self) -> Iterator[Cell]:
        return iter(self.cells)

    def __len__(self) -> int:
        return len(self.cells)

    @property
    def closed(self) -> int:
        """The number of cells whose ends meet."""
        return sum(cell.closed for cell in self.cells)

    def to_json(self) -> dict[str, Any]:
        return {"cells": [cell.to_json() for cell in self.cells]}

    def __repr__(self) -> str:
        return f"<table for q = {self.q}: {len(self.cells)} cells, {self.closed} closed>"


def cell(n: int, t: int, q: int, records: Records) -> Cell:
    return Cell.between(n, t, q, lower_end(n, t, q, records), upper_end(n, t, q, records))


def lower_end(n: int, t: int, q: int, records: Records) -> End:
    formula, recorded = best_lower_bound(n, t, q), records.best_exclusion(n, t, q)
    if recorded is not None and recorded[0] > (formula.length or 1):
        return excluded_end(recorded[1], n, t, q)
    reason = f"The {formula.name.replace('plotkin', 'Plotkin')} bound: {formula.reason}."
    command = f"sigcodes bounds --users {n} --errors {t} --alphabet {q}"
    return End(formula.length or 1, Derivation(Basis.FORMULA, reason, command))


def upper_end(n: int, t: int, q: int, records: Records) -> End:
    """A tie goes to a record, and then to the simpler construction. Without records there are no recipes."""
    recipe = shortest_recipe(n, t, q, records) if records.codes else None
    built = min([*closed_form_codes(n, t, q), *([recipe] if recipe else [])], key=lambda code: code.k)
    users_in_a_row = min(n, (q - 1).bit_length())
    plain_length = -(-n // users_in_a_row) * (2 * t + 1)
    if (recorded := records.best_code(n, t, q)) is not None and recorded[0] <= min(plain_length, built.k):
        return code_end(recorded[1], n, t, q)
    if plain_length <= built.k:
        reason = f"Rows of distinct powers of two, {users_in_a_row} to a row, each row taken 2t+1 times."
        return _powers_of_two(n, t, users_in_a_row, reason)
    opening, steps = ("A recipe: ", built.lines()) if built is recipe else ("", ())
    command = construct_command(built.method, n, t, q)
    evidence = Derivation(Basis.CONSTRUCTION, f"{opening}{built.summary}.", command, steps=steps)
    return End(built.k, evidence, built.code if n * built.k <= LISTED_ENTRIES else None)


def identity_end(n: int, t: int) -> End:
    """A code that is cyclic, and so Toeplitz too, at every size."""
    return _powers_of_two(n, t, 1, "The identity matrix, taken 2t+1 times.")


def excluded_end(fact: Exclusion, n: int, t: int, q: int) -> End:
    opening = {
        Basis.CERTIFICATE: "A checked certificate shows",
        Basis.EXHAUSTIVE: "An exhaustive search shows",
        Basis.CITED: f"{fact.source} (cited, not checked here) shows",
    }[fact.basis]
    reason = f"{opening} that no {fact.k} x {fact.n} code exists for t = {fact.t}, q = {fact.q}."
    if n > fact.n:
        reason += " More users need no fewer rows."
    if q < fact.q:
        reason += " A smaller alphabet needs no fewer rows."
    if t > fact.t:
        reason += " Each further error needs two more rows."
    command = None if fact.basis is Basis.CITED else fact.source
    evidence = Derivation(fact.basis, reason, command, _unless_same((fact.n, fact.t, fact.q), (n, t, q)))
    return End(fact.k + 1 + 2 * (t - fact.t), evidence, certificate=fact.certificate)


def code_end(record: CodeRecord, n: int, t: int, q: int) -> End:
    reason = f"A certified {record.k} x {record.n} code for t = {record.t}, q = {record.q}"
    if record.origin is not None:
        reason += f" ({record.origin})"
    if n < record.n:
        reason += f", cut to {n} of its users"
    if t < record.t:
        reason += f", less its last {2 * (record.t - t)} rows"
    source = _unless_same((record.n, record.t, record.q), (n, t, q))
    code = record.cut_to(n, t)
    return End(code.k, Derivation(Basis.CODE, reason + ".", record.command, source), code)


def _unless_same(source: tuple[int, int, int], target: tuple[int, int, int]) -> tuple[int, int, int] | None:
    return None if source == target else source


def construct_command(method: str, n: int, t: int, q: int) -> str:
    return f"sigcodes construct {method} --users {n} --errors {t} --alphabet {q} --out code.json"


def _powers_of_two(n: int, t: int, users_in_a_row: int, reason: str) -> End:
    firsts, evidence = range(0, n, users_in_a_row), Derivation(Basis.CONSTRUCTION, reason)
    if n * (length := len(firsts) * (2 * t + 1)) > LISTED_ENTRIES:
        return End(length, evidence)
    rows = tuple(
        tuple(1 << (user - first) if 0 <= user - first < users_in_a_row else 0 for user in range(n))
        for first in firsts
    )
    return End(length, evidence, Code(rows * (2 * t + 1)))
