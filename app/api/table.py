"""The shortest codes: look them up, search for them, and check the stored ones."""

import os
from collections.abc import Callable

from sigcodes.exact.bounds.sizes import checked_sizes
from sigcodes.exact.errors import InputError, one_of, whole_number
from sigcodes.proofs.codes.search.goal import SearchMethod, Structure
from sigcodes.proofs.codes.search.shortest import Search, SearchResult
from sigcodes.proofs.codes.search.verification import TableVerification, verify_records
from sigcodes.proofs.codes.table.cells import Table, cell
from sigcodes.proofs.codes.table.records import ALPHABETS, ERRORS, USERS, Records, packaged_records
from sigcodes.proofs.runtime import Settings

_DEFAULT_EFFORT = 4  # A second or so for each length and method.


def search(
    users: int,
    errors: int = 0,
    *,
    alphabet: int = 2,
    length: int | None = None,
    method: str = "auto",
    structure: str | None = None,
    seed: int = 0,
    effort: int | None = None,
    timeout: float | None = None,
    jobs: int | None = None,
    scheduler: str | None = None,
    checkpoint: str | os.PathLike[str] | None = None,
    progress: Callable[[str, float], None] | None = None,
) -> SearchResult:
    """Find a short code with entries in 0..alphabet-1 and distance >= 2*errors + 1.

    The least length lies in `lower`..`upper`, and `code` is a certified code with `upper` rows. With
    `length`, only that length is tried. `effort` is the number of pieces, each a fixed count of steps, that
    one length may take: 4 by default, but a cell of the table is only looked up. A `method` other than
    "auto" ("anneal", "exchange", "doubling", "exhaustive", "covering", "columns") works alone and ignores
    the table. With a `structure`, "cyclic" or "toeplitz", each row of the code is the one above it moved one
    place to the right.

    >>> result = search(5, 1)
    >>> result, result.code.k
    (<n = 5, t = 1, q = 2: k = 7>, 7)
    """
    n, t, q = checked_sizes(users, errors, alphabet)
    way = one_of("the method", method, SearchMethod)
    if structure is not None and (not isinstance(structure, str) or structure not in tuple(Structure)):
        raise InputError(f"the structure must be {' or '.join(Structure)}, not {structure!r}")
    if length is not None:
        length = whole_number("length", length, at_least=1)
    if effort is not None:
        effort = _below_a_quintillion("effort", effort)
    else:
        is_plain = way is SearchMethod.AUTO and length is None and structure is None
        effort = 0 if is_plain and n in USERS and t in ERRORS and q in ALPHABETS else _DEFAULT_EFFORT
    settings = Settings(timeout, jobs, scheduler, checkpoint, progress)
    wanted, seed = None if structure is None else Structure(structure), _below_a_quintillion("seed", seed)
    return Search((n, t, q), length, way, wanted, seed, effort, settings).run()


def table(*, alphabet: int = 2) -> Table:
    """The least length k(n, t, q) for n <= 24 and t <= 3, with the evidence for each end of each range.

    >>> table()[12, 0]
    <n = 12, t = 0, q = 2: k = 7>
    >>> table(alphabet=3)[5, 3].lower_evidence.basis.value
    'checked-certificate'
    """
    q, records = _tabulated(alphabet), packaged_records()
    return Table(q, tuple(cell(n, t, q, records) for n in USERS for t in ERRORS))


def verify_table(
    *,
    alphabet: int | None = None,
    regenerate: bool = False,
    sample: int | None = None,
    seed: int = 0,
    timeout: float | None = None,
    jobs: int | None = None,
    progress: Callable[[str, float], None] | None = None,
) -> TableVerification:
    """Certify every stored code again, and check every stored certificate; or a seeded `sample` of them.

    `regenerate` also runs each record's command, which repeats the exhaustive searches.

    >>> verify_table(alphabet=4, sample=1).valid
    True
    """
    records = packaged_records()
    if alphabet is not None:
        records = _behind(_tabulated(alphabet), records)
    if sample is not None:
        sample = whole_number("sample", sample, at_least=1)
    seed = _below_a_quintillion("seed", seed)
    settings = Settings(timeout=timeout, jobs=jobs, progress=progress)
    return verify_records(records, regenerate=regenerate, sample=sample, seed=seed, settings=settings)


def _behind(q: int, records: Records) -> Records:
    """The records that the cells of this alphabet rest on. Some may belong to another alphabet."""
    sizes = [(n, t, q) for n in USERS for t in ERRORS]
    codes = [best[1] for size in sizes if (best := records.best_code(*size))]
    facts = [firmest[1] for size in sizes if (firmest := records.best_exclusion(*size))]
    return Records(
        tuple(record for record in records.codes if record in codes),
        tuple(fact for fact in records.exclusions if fact in facts),
    )


def _tabulated(alphabet: int) -> int:
    q = whole_number("alphabet", alphabet, at_least=2)
    if q not in ALPHABETS:
        raise InputError("the table covers the alphabets 2, 3 and 4; `search` takes any other")
    return q


def _below_a_quintillion(name: str, value: int) -> int:
    number = whole_number(name, value)
    if number >= 10**18:
        raise InputError(f"{name} must be below 10^18")
    return number
