"""An audit on one screen of a terminal. A line that is too long is cut, so the height is known."""

from dataclasses import dataclass

from rich.console import Group
from rich.text import Text

from sigcodes.proofs.statements.claims.results import Audit, ClaimResult
from sigcodes.reports.audit_fields import STANDINGS, brief_witness
from sigcodes.reports.audit_summary import (
    STANDING,
    Role,
    by_role,
    false_cases,
    has_faulty_proof,
    heading_of,
    how_many_hold,
    is_a_fault,
    repairs_of,
    summary_of,
    tally,
)
from sigcodes.reports.audit_terminal import footnotes, style_of
from sigcodes.reports.chains import about, break_of, headed, weakest
from sigcodes.reports.trust import starred, trusted_in_brief
from sigcodes.reports.wording import counted

HEIGHT = 41  # It leaves four lines for progress, and for the command's own remarks.
_VERDICT_WIDTH = len("undefined*")
_WIDEST = 110


@dataclass
class _Section:
    heading: str
    rows: list[tuple[ClaimResult, list[Text]]]  # Each with its notes.
    left_out: int = 0

    @property
    def height(self) -> int:
        return 2 + sum(1 + len(notes) for _, notes in self.rows) + bool(self.left_out)

    def shorten(self) -> None:
        """What stands goes before what falls."""
        standing = [place for place, (result, _) in enumerate(self.rows) if weakest(result) in STANDING]
        del self.rows[standing[-1] if standing else -1]
        self.left_out += 1


def audit_on_one_screen(audit: Audit, width: int) -> Group:
    roles, width = by_role(audit), min(width, _WIDEST)
    own = [role for role in (Role.RESULT, Role.STATEMENT) if role in roles]
    sections = [
        _Section(
            f"{heading_of(role, roles)}: {how_many_hold(audit, roles[role])}",
            [(result, _notes(audit, result, in_full=role is own[0])) for result in roles[role]],
        )
        for role in own
    ]
    noted = {case.id for role in own for result in roles[role] for case in false_cases(audit, result)}
    readings = {result.id for result in roles.get(Role.READING, ())} - noted
    if fallen := [result for result in summary_of(audit).fallen if result.id in readings]:
        sections.append(_Section("Other readings and remarks that fall", [(each, []) for each in fallen]))
    tallies = (f"{role.value}: {tally(results)}" for role, results in roles.items() if role not in own)
    closing = [Text(), *map(Text, tallies), *(Text(note, "dim") for note in footnotes(audit))]
    while 1 + sum(section.height for section in sections) + len(closing) > HEIGHT:
        # The first section is the one that a reader came for.
        next((each for each in reversed(sections[1:]) if len(each.rows) > 2), sections[0]).shorten()
    lines = [
        Text(audit.title, "bold"),
        *(line for each in sections for line in _lines(each, width)),
        *closing,
    ]
    return Group(*(_cut(line, width) for line in lines))


def _notes(audit: Audit, result: ClaimResult, *, in_full: bool) -> list[Text]:
    notes = [Text(text, "yellow") for text in [break_of(result)] if text]
    if result.counterexample:
        notes.append(Text(brief_witness(result), style_of(result.verdict).removeprefix("bold ")))
    if cases := false_cases(audit, result):
        names = ", ".join(each.id.partition("/")[2] for each in cases)
        notes.append(Text(f"false as printed: {names}", "red"))
    elif in_full and is_a_fault(result):
        for repair in repairs_of(audit, result)[:1]:
            notes.append(Text(f"repair, {starred(repair)}: {repair.title or repair.id}"))
    elif in_full and has_faulty_proof(result) and not break_of(result):
        steps = f" at {counted(len(result.blames), 'step')}" if result.blames else ""
        notes.append(Text(f"printed proof: {STANDINGS[result.printed_proof]}{steps}", "yellow"))
    return notes


def _lines(section: _Section, width: int) -> list[Text]:
    id_width = min(max(len(result.id) for result, _ in section.rows), width // 3)
    lines = [Text(), _between(Text(section.heading, "bold"), "trusting", width)]
    for result, notes in section.rows:
        verdict = (headed(result).ljust(_VERDICT_WIDTH), style_of(weakest(result)))
        name = result.id.ljust(id_width)
        row = Text.assemble("  ", verdict, " ", (name, "bold"), "  ", about(result))
        lines.append(_between(row, trusted_in_brief(result), width))
        lines += [Text(" " * (_VERDICT_WIDTH + id_width + 5)) + note for note in notes]
    return [*lines, Text(f"  and {section.left_out} more")] if section.left_out else lines


def _between(left: Text, right: str, width: int) -> Text:
    left = _cut(left, max(width - len(right) - 2, 1))
    return left + Text(right.rjust(width - left.cell_len), "dim")


def _cut(line: Text, width: int) -> Text:
    line = Text(" ").join(line.split("\n"))
    line.truncate(width, overflow="ellipsis")
    return line
