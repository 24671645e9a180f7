"""The shortest certified code that any construction, or the table of records, gives."""

from contextlib import suppress
from dataclasses import replace
from fractions import Fraction

from sigcodes.exact.bounds.lower import best_lower_bound
from sigcodes.exact.constructions import Bch, Family, Record, StructuredCode, closed_form_codes
from sigcodes.exact.errors import InputError
from sigcodes.exact.messages import MessageSet
from sigcodes.proofs.codes.construct.draws import certifiable_length, random_code, unless_refuted
from sigcodes.proofs.codes.construct.kronecker import shortest_kronecker
from sigcodes.proofs.codes.construct.result import ConstructResult
from sigcodes.proofs.codes.table.combining import shortest_recipe
from sigcodes.proofs.codes.table.records import packaged_records, shortest_record
from sigcodes.proofs.runtime import Settings


def best_code(n: int, t: int, q: int, messages: MessageSet, seed: int, settings: Settings) -> ConstructResult:
    """A tie goes to a structured code, for its decoder; so does a search that was stopped.

    But a record stays a record, and is not wrapped in a recipe.
    """
    structured = _shortest_structured(n, t, q, messages, seed)
    record = shortest_record(n, t, q) if messages.reach == 1 else None
    drawn_length = certifiable_length(n, t, q, messages)
    searched, to_beat = None, structured.k + (structured.method is Family.RECIPE)
    if record is not None and record.k < to_beat and record.k <= (drawn_length or record.k):
        searched = unless_refuted(Record(record.code), t, q, messages, settings)
    elif drawn_length is not None and drawn_length < structured.k:
        searched = random_code(n, t, q, messages, seed, settings)
    if searched is None:
        return structured
    return searched if searched.errors is not None else replace(structured, stopped=searched.stopped)


def _shortest_structured(n: int, t: int, q: int, messages: MessageSet, seed: int) -> ConstructResult:
    r = len(messages.values)
    candidates: list[StructuredCode] = [*closed_form_codes(n, t, q, r)]
    if r == 2 and (recipe := shortest_recipe(n, t, q, packaged_records())):
        candidates.append(recipe)
    if messages.binds(n) or r > 2:
        with suppress(InputError):
            candidates.append(Bch.shortest(n, messages.most_active(n), t))
    if min(candidate.k for candidate in candidates) > (best_lower_bound(n, t, q, messages).length or 0):
        with suppress(InputError):
            candidates.append(shortest_kronecker(n, t, q, seed, r=r, outer_distance=Fraction(0)))
    *shorter, longest = sorted(candidates, key=lambda candidate: candidate.k)
    for candidate in shorter:
        with suppress(InputError):
            return ConstructResult.of(candidate, q, messages)
    return ConstructResult.of(longest, q, messages)
