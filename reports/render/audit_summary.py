"""Sorts an audit's results: by the part that each claim plays, and by what became of it."""

import re
from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass
from enum import Enum

from sigcodes.proofs.statements.claims.evidence import Verdict
from sigcodes.proofs.statements.claims.results import THE_PROGRAM, Audit, ClaimResult, Importance, Standing
from sigcodes.reports.chains import weakest
from sigcodes.reports.trust import starred

FALLEN = (Verdict.REFUTED, Verdict.UNDEFINED)
STANDING = (Verdict.PROVED, Verdict.CHECKED)
RULE = "A statement is false as printed if any case that its words allow fails, however marginal."
_LEMMA_OR_THEOREM = re.compile(r"(lemma|theorem)[-\d]")


class Role(Enum):
    """The first two are the source's own statements. Each value is a heading."""

    RESULT = "Lemmas and theorems"
    STATEMENT = "Other statements"
    STEP = "Steps of the printed proofs"
    READING = "Other readings and remarks"
    ADDITION = "Repairs and extensions"
    TEST = "Tests of the program"


def by_role(audit: Audit) -> dict[Role, list[ClaimResult]]:
    """Only the roles that some claim plays."""
    ids = {result.id for result in audit.claims}
    steps = {name for result in audit.claims for name in result.rests_on}

    def role(result: ClaimResult) -> Role:
        is_main = result.importance is Importance.MAIN
        if result.place == THE_PROGRAM:
            return Role.TEST
        if result.repairs:
            return Role.ADDITION
        if result.id == family_of(result.id):
            return Role.RESULT if _LEMMA_OR_THEOREM.match(result.id) else Role.STATEMENT
        if is_main and family_of(result.id) not in ids:
            return Role.STATEMENT
        if result.id in steps and not is_main:
            return Role.STEP
        return Role.READING if result.place else Role.ADDITION

    grouped = {wanted: [result for result in audit.claims if role(result) is wanted] for wanted in Role}
    return {wanted: results for wanted, results in grouped.items() if results}


def heading_of(role: Role, roles: Iterable[Role]) -> str:
    return "Statements" if role is Role.STATEMENT and Role.RESULT not in roles else role.value


def false_cases(audit: Audit, statement: ClaimResult) -> list[ClaimResult]:
    """The parts that fall although the statement's own claim stands, and that are entered at its place.

    Places agree if they do up to their second comma, as "Section III, Theorem 4, first display" does.
    """
    if statement.verdict not in STANDING or not statement.place:
        return []
    place = statement.place.split(", ")[:2]
    family = (each for each in audit.claims if family_of(each.id) == statement.id)
    parts = (each for each in family if is_a_fault(each) and each.id not in statement.rests_on)
    return [each for each in parts if each.place.split(", ")[:2] == place]


def how_many_hold(audit: Audit, results: list[ClaimResult]) -> str:
    """A statement that is only checked is not said to hold, and nor is one with a false case."""
    whole = [result for result in results if not false_cases(audit, result)]
    counts = Counter(map(weakest, whole))
    checked = f", and {counts[Verdict.CHECKED]} checked" if counts[Verdict.CHECKED] else ""
    stars = sum(bool(result.assumes) for result in whole if result.verdict is Verdict.PROVED)
    proviso = f" ({stars} with a star)" if stars else ""
    proved = "proved" if len(whole) == len(results) else "proved as printed"
    return f"{counts[Verdict.PROVED]} of {len(results)} {proved}{proviso}{checked}"


def tally(results: Iterable[ClaimResult]) -> str:
    in_order = sorted(results, key=lambda result: (list(Verdict).index(result.verdict), bool(result.assumes)))
    return ", ".join(f"{count} {verdict}" for verdict, count in Counter(map(starred, in_order)).items())


@dataclass(frozen=True)
class Summary:
    """Each claim is in one list. Repairs that hold are not the source's own, and are kept apart."""

    fallen: list[ClaimResult]
    badly_proved: list[ClaimResult]
    standing: list[ClaimResult]
    open: list[ClaimResult]
    repairs: list[ClaimResult]
    stricter: list[ClaimResult]  # They fall, but ask more than the source means.


def summary_of(audit: Audit) -> Summary:
    summary = Summary([], [], [], [], [], [])
    for result in sorted(audit.claims, key=_weight):
        if result.verdict in FALLEN:
            (summary.stricter if result.is_stricter else summary.fallen).append(result)
        elif result.verdict is Verdict.OPEN:
            summary.open.append(result)
        elif result.repairs:
            summary.repairs.append(result)
        else:
            (summary.badly_proved if has_faulty_proof(result) else summary.standing).append(result)
    return summary


def unproved(audit: Audit) -> list[ClaimResult]:
    """The mathematics that is open, or only checked."""
    undecided = (each for each in audit.claims if each.verdict in (Verdict.CHECKED, Verdict.OPEN))
    return sorted((each for each in undecided if each.place != THE_PROGRAM), key=_weight)


def _weight(result: ClaimResult) -> tuple[int, bool]:
    return list(Importance).index(result.importance), "/" in result.id


def is_a_fault(result: ClaimResult) -> bool:
    return result.verdict in FALLEN and not result.is_stricter


def has_faulty_proof(result: ClaimResult) -> bool:
    return result.printed_proof in (Standing.BROKEN, Standing.GAP)


def repairs_of(audit: Audit, result: ClaimResult) -> list[ClaimResult]:
    """Those that stand, the weightiest first."""
    found = (each for each in audit.claims if each.id in result.repaired_by and each.verdict in STANDING)
    return sorted(found, key=_weight)


def reached_by(audit: Audit, fallen: ClaimResult) -> list[ClaimResult]:
    """The claims whose printed proofs blame this one."""
    return [result for result in audit.claims if fallen.id in result.blames]


def reached_beyond(audit: Audit, fallen: ClaimResult) -> list[ClaimResult]:
    """The weightiest such claim of each other statement."""
    reached: dict[str, ClaimResult] = {}
    for result in sorted(reached_by(audit, fallen), key=_weight):
        reached.setdefault(family_of(result.id), result)
    return [result for family, result in reached.items() if family != family_of(fallen.id)]


def family_of(claim_id: str) -> str:
    return claim_id.partition("/")[0]


def families(audit: Audit) -> dict[str, list[ClaimResult]]:
    """Each statement with the parts beneath it."""
    grouped: dict[str, list[ClaimResult]] = {}
    for result in audit.claims:
        grouped.setdefault(family_of(result.id), []).append(result)
    return grouped
