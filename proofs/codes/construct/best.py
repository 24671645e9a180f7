"""The shortest certified code that any construction, or the table of records, gives."""

from contextlib import suppress
from dataclasses import replace
from fractions import Fraction

from sigcodes.exact.bounds import best_lower_bound
from sigcodes.exact.constructions import Lindstrom, Record, ReedSolomon, StructuredCode
from sigcodes.exact.errors import InputError
from sigcodes.proofs.codes.construct.draws import certifiable_length, random_code, unless_refuted
from sigcodes.proofs.codes.construct.kronecker import shortest_kronecker
from sigcodes.proofs.codes.construct.result import ConstructResult
from sigcodes.proofs.codes.table.records import shortest_record
from sigcodes.proofs.runtime import Settings


def best_code(n: int, t: int, q: int, seed: int, settings: Settings) -> ConstructResult:
    """A tie goes to a structured code, for its decoder; so does a search that was stopped."""
    structured = _shortest_structured(n, t, q, seed)
    record, drawn_length = shortest_record(n, t, q), certifiable_length(n, t, q)
    searched = None
    if record is not None and record.k < structured.k and record.k <= (drawn_length or record.k):
        searched = unless_refuted(Record(n, record.code), t, q, settings)
    elif drawn_length is not None and drawn_length < structured.k:
        searched = random_code(n, t, q, seed, settings)
    if searched is None:
        return structured
    return searched if searched.errors is not None else replace(structured, stopped=searched.stopped)


def _shortest_structured(n: int, t: int, q: int, seed: int) -> ConstructResult:
    candidates: list[StructuredCode] = [ReedSolomon.shortest(n, t, q) if t else Lindstrom(n)]
    if candidates[0].k > (best_lower_bound(n, t, q).length or 0):
        with suppress(InputError):
            candidates.append(shortest_kronecker(n, t, q, seed, outer_distance=Fraction(0)))
    *shorter, longest = sorted(candidates, key=lambda candidate: candidate.k)
    for candidate in shorter:
        with suppress(InputError):
            return ConstructResult.of(candidate, q)
    return ConstructResult.of(longest, q)
