"""Sorts an audit's results: by the part that each claim plays, and by what became of it."""

import re
from collections import Counter
from collections.abc import Iterable
from enum import Enum

from sigcodes.proofs.statements.claims.evidence import FALLEN, STANDING, Verdict
from sigcodes.proofs.statements.claims.results import THE_PROGRAM, Audit, ClaimResult, Importance, Standing
from sigcodes.reports.chains import weakest
from sigcodes.reports.trust import starred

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


class Overview:
    """An audit, sorted. In the lists by outcome, the weightiest claims come first."""

    def __init__(self, audit: Audit) -> None:
        self.audit, self.known = audit, {result.id: result for result in audit.claims}
        self._steps = {name for result in audit.claims for name in result.rests_on}
        grouped = {role: [each for each in audit.claims if self._role(each) is role] for role in Role}
        self.roles = {role: results for role, results in grouped.items() if results}
        self.own = {role: self.roles[role] for role in (Role.RESULT, Role.STATEMENT) if role in self.roles}
        self.families: dict[str, list[ClaimResult]] = {}  # Each statement with the parts beneath it.
        for result in audit.claims:
            self.families.setdefault(family_of(result.id), []).append(result)

        ranked = sorted(audit.claims, key=_weight)
        self.fallen = [each for each in ranked if is_a_fault(each)]
        self.stricter = [each for each in ranked if each.verdict in FALLEN and each.is_stricter]
        self.open = [each for each in ranked if each.verdict is Verdict.OPEN]
        # Repairs that hold are not the source's own, and are kept apart.
        self.repairs = [each for each in ranked if each.verdict in STANDING and each.repairs]
        holding = [each for each in ranked if each.verdict in STANDING and not each.repairs]
        self.badly_proved = [each for each in holding if has_faulty_proof(each)]
        self.standing = [each for each in holding if not has_faulty_proof(each)]
        mathematics = (each for each in ranked if each.place != THE_PROGRAM)
        self.unproved = [each for each in mathematics if each.verdict in (Verdict.CHECKED, Verdict.OPEN)]

    def _role(self, result: ClaimResult) -> Role:
        is_main = result.importance is Importance.MAIN
        if result.place == THE_PROGRAM:
            return Role.TEST
        if result.repairs:
            return Role.ADDITION
        if result.id == family_of(result.id):
            return Role.RESULT if _LEMMA_OR_THEOREM.match(result.id) else Role.STATEMENT
        if is_main and family_of(result.id) not in self.known:
            return Role.STATEMENT
        if result.id in self._steps and not is_main:
            return Role.STEP
        return Role.READING if result.place else Role.ADDITION

    def heading(self, role: Role) -> str:
        return "Statements" if role is Role.STATEMENT and Role.RESULT not in self.roles else role.value

    def headline(self, role: Role) -> str:
        """A statement that is only checked is not said to hold, and nor is one with a false case."""
        results = self.roles[role]
        whole = [result for result in results if not self.false_cases(result)]
        counts = Counter(map(weakest, whole))
        checked = f", and {counts[Verdict.CHECKED]} checked" if counts[Verdict.CHECKED] else ""
        stars = sum(bool(result.assumes) for result in whole if result.verdict is Verdict.PROVED)
        proviso = f" ({stars} with a star)" if stars else ""
        proved = "proved" if len(whole) == len(results) else "proved as printed"
        return f"{self.heading(role)}: {counts[Verdict.PROVED]} of {len(results)} {proved}{proviso}{checked}"

    def false_cases(self, statement: ClaimResult) -> list[ClaimResult]:
        """The parts that fall although the statement's own claim stands, and that are entered at its place.

        Places agree if they do up to their second comma, as "Section III, Theorem 4, first display" does.
        """
        if statement.verdict not in STANDING or not statement.place:
            return []
        place, family = statement.place.split(", ")[:2], self.families.get(statement.id, ())
        parts = (each for each in family if is_a_fault(each) and each.id not in statement.rests_on)
        return [each for each in parts if each.place.split(", ")[:2] == place]

    def best_repair(self, result: ClaimResult) -> ClaimResult | None:
        """The weightiest of those that stand."""
        found = (x for x in self.audit.claims if x.id in result.repaired_by and x.verdict in STANDING)
        return min(found, key=_weight, default=None)

    def reached_by(self, fallen: ClaimResult) -> list[ClaimResult]:
        """The claims whose printed proofs blame this one."""
        return [result for result in self.audit.claims if fallen.id in result.blames]

    def reached_beyond(self, fallen: ClaimResult) -> list[ClaimResult]:
        """The weightiest such claim of each other statement."""
        reached: dict[str, ClaimResult] = {}
        for result in sorted(self.reached_by(fallen), key=_weight):
            reached.setdefault(family_of(result.id), result)
        return [result for family, result in reached.items() if family != family_of(fallen.id)]


def tally(results: Iterable[ClaimResult]) -> str:
    in_order = sorted(results, key=lambda result: (list(Verdict).index(result.verdict), bool(result.assumes)))
    return ", ".join(f"{count} {verdict}" for verdict, count in Counter(map(starred, in_order)).items())


def _weight(result: ClaimResult) -> tuple[int, bool]:
    return list(Importance).index(result.importance), "/" in result.id


def is_a_fault(result: ClaimResult) -> bool:
    return result.verdict in FALLEN and not result.is_stricter


def has_faulty_proof(result: ClaimResult) -> bool:
    return result.printed_proof in (Standing.BROKEN, Standing.GAP)


def family_of(claim_id: str) -> str:
    return claim_id.partition("/")[0]
