"""An audit on one screen of a terminal. A line that is too long is cut, so the height is known."""

from dataclasses import dataclass

from rich.console import Group
from rich.text import Text

from sigcodes.proofs.statements.claims.evidence import STANDING
from sigcodes.proofs.statements.claims.results import Audit, ClaimResult
from sigcodes.reports.audit_fields import STANDINGS
from sigcodes.reports.audit_summary import Overview, Role, has_faulty_proof, is_a_fault, tally
from sigcodes.reports.audit_terminal import failure_notes, footnotes, style_of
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
    overview, width = Overview(audit), min(width, _WIDEST)
    roles, own = overview.roles, overview.own
    sections = [
        _Section(overview.headline(role), [(x, _notes(overview, x, in_full=not place)) for x in own[role]])
        for place, role in enumerate(own)
    ]
    noted = {case.id for role in own for result in own[role] for case in overview.false_cases(result)}
    readings = {result.id for result in roles.get(Role.READING, ())} - noted
    if fallen := [result for result in overview.fallen if result.id in readings]:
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


def _notes(overview: Overview, result: ClaimResult, *, in_full: bool) -> list[Text]:
    notes = failure_notes(result)
    if cases := overview.false_cases(result):
        names = ", ".join(each.id.partition("/")[2] for each in cases)
        notes.append(Text(f"false as printed: {names}", "red"))
    elif in_full and is_a_fault(result):
        if repair := overview.best_repair(result):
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
