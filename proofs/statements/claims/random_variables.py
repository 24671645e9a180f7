"""The evidence about a statement in entropies: multiples of basic inequalities, or a joint distribution."""

from collections import Counter
from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import replace
from fractions import Fraction
from typing import Any

from sigcodes.checkers import distribution
from sigcodes.exact.errors import InputError
from sigcodes.proofs.statements.claims.certificate import Inexpressible, certified
from sigcodes.proofs.statements.claims.evidence import Evidence, Method, Verdict, against, evidence_of
from sigcodes.proofs.statements.domains.domain import plain
from sigcodes.proofs.statements.domains.ranges import Sort
from sigcodes.proofs.statements.domains.statement import Statement
from sigcodes.proofs.statements.language.evaluation import Point, evaluate
from sigcodes.proofs.statements.language.outcomes import Outcome, place_of
from sigcodes.proofs.statements.language.stored import as_json
from sigcodes.proofs.statements.proving.goal import FORMAT, Goal, Stuck
from sigcodes.proofs.statements.proving.information import MAX_VARIABLES, by_basic_inequalities


def information_evidence(claim_id: str, statement: Statement, tick: Callable[[], None]) -> Iterator[Evidence]:
    """Without a proof or a witness it is left open: too few distributions are tried to call it checked."""
    record, domain = _record(statement), statement.domain
    assert statement.tree is not None
    goal = Goal(statement.tree, domain, tick=tick)
    attempt = evidence_of(claim_id, lambda _: by_basic_inequalities(record, tick), goal)
    if attempt.supports:
        if record["domain"] and not _has_trivial_point(statement):
            with suppress(Stuck):
                by_basic_inequalities(record | {"statement": False}, tick)
                raise InputError(f"the domain {domain.describe().whole} has no points")
        yield attempt
        return
    from sigcodes.proofs.statements.refuting.distributions import witness

    if found := witness(statement, tick):
        yield from _refutation(claim_id, statement, record, found[0])
    else:
        summary = f"{attempt.summary} No counterexample was found, so it may still be true."
        yield Evidence(Method.SEARCH, Verdict.OPEN, summary)


def _record(statement: Statement) -> dict[str, Any]:
    domain = statement.domain
    random = [name for name, values in domain.ranges.items() if values.sort is Sort.RANDOM]
    numbers = {name: values for name, values in domain.ranges.items() if name not in random}
    if len(random) > MAX_VARIABLES:
        raise InputError(f"there are {len(random)} random variables, and the limit is {MAX_VARIABLES}")
    if statement.tree is None or statement.is_asymptotic:
        raise InputError("a statement about random variables is a formula without limits or orders of growth")
    if any(values.sort in (Sort.TUPLE, Sort.MATRIX) for values in numbers.values()):
        raise InputError("beside random variables, a statement may range only over numbers")
    if any(values.variables() & {*random} for values in numbers.values()):
        raise InputError("the end of a range may not speak of random variables; put that in the condition")
    conditions = [each for name, values in numbers.items() for each in values.conditions(name)]
    return {
        "random": random,
        "variables": {name: "integer" if values.is_whole else "real" for name, values in numbers.items()},
        "domain": [as_json(each) for each in (*conditions, domain.where) if each is not None],
        "statement": as_json(statement.tree),
    }


def _has_trivial_point(statement: Statement) -> bool:
    """Constants meet most conditions, which saves asking a programme whether anything does."""
    point = next(statement.domain.grid(), None)
    return point is not None and statement.probe(point).outcome is Outcome.HOLDS


def _refutation(
    claim_id: str, statement: Statement, record: dict[str, Any], point: Point
) -> tuple[Evidence, ...]:
    random = record["random"]
    counts = Counter(zip(*(point[name] for name in random), strict=True))
    table = [[str(Fraction(count, counts.total())), *row] for row, count in counts.items()]
    numbers = plain({name: point[name] for name in record["variables"]})
    rows = ", ".join(f"({','.join(map(str, row))}): {p}" for p, *row in table)
    place = ", ".join(filter(None, [f"({','.join(random)}) ~ {{{rows}}}", place_of(numbers)]))
    details = {"place": place, "table": [["probability", *random], *table], "numbers": place_of(numbers)}
    witness = replace(statement.explain(point), details=details)
    found = against(Method.SEARCH, witness, {})

    def confirm() -> tuple[dict[str, Any], str]:
        if evaluate(statement.domain.admits, point).outcome is not Outcome.HOLDS:
            raise Inexpressible("the condition has no value there")
        stored = [[1 if p == "1" else p, *row] for p, *row in table]
        shown = {"table": stored, "point": numbers, "outcome": str(witness.outcome)}
        certificate = {"format": FORMAT, "claim": {"kind": "distribution", **record, **shown}}
        distribution.check(certificate, lambda *_: None)
        return certificate, "The independent checker confirms the witness, in fractions."

    return certified(claim_id, (found,), found, confirm)
