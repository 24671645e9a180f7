"""The stored facts: codes that exist, and lengths that are excluded. Every cell follows from them."""

import json
from dataclasses import dataclass, replace
from enum import StrEnum
from functools import cache
from pathlib import Path
from typing import Any

from sigcodes.exact.code import Code
from sigcodes.exact.errors import InputError

FORMAT = 2
PACKAGED = Path(__file__).with_name("records.json")

USERS = range(1, 25)
ERRORS = range(4)
ALPHABETS = (2, 3, 4)


class Basis(StrEnum):
    """What one end of a range rests on. Among lower ends, an earlier kind asks for less trust."""

    FORMULA = "formula"
    CERTIFICATE = "checked-certificate"
    EXHAUSTIVE = "exhaustive-search"
    CITED = "cited"
    CODE = "certified-code"
    CONSTRUCTION = "construction"


@dataclass(frozen=True)
class CodeRecord:
    """A code that corrects t errors, with entries in 0..q-1, and the command that finds it again.

    A code that `sigcodes search` did not find has no command, and its `origin` says what kind of code it is.
    """

    t: int
    q: int
    code: Code
    command: str | None
    origin: str | None = None

    @property
    def n(self) -> int:
        return self.code.n

    @property
    def k(self) -> int:
        return self.code.k

    def length_for(self, n: int, t: int, q: int) -> int | None:
        """Dropping users costs nothing, and dropping two rows costs at most one error."""
        return self.k - 2 * (self.t - t) if n <= self.n and t <= self.t and q >= self.q else None

    def cut_to(self, n: int, t: int) -> Code:
        return Code(tuple(row[:n] for row in self.code.rows[: self.k - 2 * (self.t - t)]))


@dataclass(frozen=True)
class Exclusion:
    """No code for n users, t errors and alphabet q has k rows. `source` is a command, or a citation."""

    n: int
    t: int
    q: int
    k: int
    basis: Basis
    source: str
    certificate: dict[str, Any] | None = None

    def lower_bound_for(self, n: int, t: int, q: int) -> int | None:
        """A code for these parameters could be cut down to one that is excluded."""
        return self.k + 1 + 2 * (t - self.t) if n >= self.n and t >= self.t and q <= self.q else None


@dataclass(frozen=True)
class Records:
    codes: tuple[CodeRecord, ...] = ()
    exclusions: tuple[Exclusion, ...] = ()

    def best_code(self, n: int, t: int, q: int) -> tuple[int, CodeRecord] | None:
        """The least length that a stored code gives, and the nearest code that gives it."""
        usable = [(k, record) for record in self.codes if (k := record.length_for(n, t, q)) is not None]
        return min(usable, key=lambda pair: (pair[0], pair[1].t, -pair[1].q, pair[1].n), default=None)

    def best_exclusion(self, n: int, t: int, q: int) -> tuple[int, Exclusion] | None:
        """The greatest lower bound that a stored exclusion gives, on the firmest basis that gives it."""
        firmness = list(Basis).index
        usable = [(k, fact) for fact in self.exclusions if (k := fact.lower_bound_for(n, t, q)) is not None]
        return max(usable, key=lambda pair: (pair[0], -firmness(pair[1].basis), pair[1].t), default=None)


def shortest_record(n: int, t: int, q: int = 2) -> CodeRecord | None:
    """The shortest stored code that serves, cut down to n users and t errors; None if there is none.

    >>> shortest_record(11, 0).k
    7
    """
    if (best := packaged_records().best_code(n, t, q)) is None:
        return None
    return replace(best[1], t=t, q=q, code=best[1].cut_to(n, t))


@cache
def packaged_records() -> Records:
    return read_records(PACKAGED)


def read_records(path: Path) -> Records:
    try:
        content = json.loads(path.read_bytes())
        if content["format"] not in range(1, FORMAT + 1):
            raise InputError(f"it has format {content['format']!r}, and this release reads up to {FORMAT}")
        codes = tuple(
            CodeRecord(
                item["t"],
                item["q"],
                Code.of([map(int, row) for row in item["rows"]]),
                item["command"],
                item.get("origin"),
            )
            for item in content["codes"]
        )
        exclusions = tuple(
            Exclusion(**item | {"basis": Basis(item["basis"])}) for item in content["exclusions"]
        )
    except (ValueError, KeyError, TypeError) as error:
        raise InputError(f"cannot read the records in {path}: {error}") from error
    return Records(codes, exclusions)


def records_text(records: Records) -> str:
    """JSON with a record to a line, so that a new record is a small diff."""
    codes = [
        {"t": r.t, "q": r.q, "command": r.command}
        | ({} if r.origin is None else {"origin": r.origin})
        | {"rows": ["".join(map(str, row)) for row in r.code.rows]}
        for r in sorted(records.codes, key=lambda r: (r.q, r.t, r.n))
    ]
    exclusions = [
        {name: value for name, value in vars(fact).items() if value is not None}
        for fact in sorted(records.exclusions, key=lambda fact: (fact.q, fact.t, fact.n, fact.k))
    ]
    first, second = (
        ",\n".join(json.dumps(item, separators=(",", ":")) for item in items) for items in (codes, exclusions)
    )
    return f'{{"format":{FORMAT},\n"codes":[\n{first}\n],\n"exclusions":[\n{second}\n]}}\n'
