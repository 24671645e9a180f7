"""The claims that one mark makes of one formula: the whole, and each step of a chain."""

from sigcodes.exact.errors import InputError
from sigcodes.formats.draft.marks import ClaimMark
from sigcodes.proofs.statements.claims.claim import Claim
from sigcodes.proofs.statements.claims.evidence import Verdict
from sigcodes.proofs.statements.claims.source import Source
from sigcodes.proofs.statements.language.grammar import Link
from sigcodes.proofs.statements.language.latex.formula import Formula
from sigcodes.proofs.statements.language.printing import as_text
from sigcodes.proofs.statements.language.reading import Reading
from sigcodes.proofs.statements.language.tokens import Token, Unreadable
from sigcodes.proofs.statements.language.tree import conjunction

_NOT_READ = "(not read)"


def claims_of(mark: ClaimMark, formula: Formula) -> list[Claim]:
    """The whole comes first. If a step is not read, both stay open."""
    said, steps = _chosen(mark, formula)
    if unknown := sorted(mark.expect.keys() - {"", *steps}):
        count = f"it has {len(steps) or 'no'} steps"
        raise Unreadable(mark.comment, f"{mark.id} has no {unknown[0]:.20}: {count}")
    parts = [_claim(mark, step, link, mark.rests_on) for step, link in steps.items()]
    rests_on = [*(part.id for part in parts), *mark.rests_on]
    unread = [step for step, link in steps.items() if link.unread]
    if not unread:
        return [_claim(mark, "", said, rests_on), *parts]
    is_known = all(mark.expect.get(step) is Verdict.OPEN for step in unread)
    whole = Claim(
        mark.id,
        says=f"{as_text(said.tree)}, and what is not read",
        open_because=f"Only part of the chain is read: see {', '.join(unread)}.",
        title=mark.title,
        rests_on=rests_on,
        expect=mark.expect.get("", Verdict.OPEN if is_known else Verdict.CHECKED),
        place=str(source := Source(said.sign.file, said.sign.line)),
        source=source,
    )
    return [whole, *parts]


def asserted(mark: ClaimMark, claims: list[Claim]) -> list[Claim]:
    """A chain that is expected to fall, at no step in particular, says nothing of its steps."""
    whole, *steps = claims
    if list(mark.expect) != [""] or whole.expect in (Verdict.CHECKED, Verdict.PROVED):
        return claims
    return [whole, *(step for step in steps if step.formal and not whole.formal)]


def unread_claim(name: str, at: Token, reason: str, expect: Verdict = Verdict.CHECKED) -> Claim:
    source, because = Source(at.file, at.line), f"It is not read: {reason}."
    return Claim(name, says=_NOT_READ, open_because=because, place=str(source), source=source, expect=expect)


def _chosen(mark: ClaimMark, formula: Formula) -> tuple[Link, dict[str, Link]]:
    """What the whole says, and the steps by name."""
    links = dict(enumerate(formula.steps, 1))
    said = Link(formula.conclusion, formula.start, formula.notes)
    if mark.steps and (links or mark.steps != [1]):
        for number in mark.steps:
            if number not in links:
                count = f"it has {len(links) or 'no'} steps"
                raise Unreadable(mark.comment, f"{mark.id} has no step-{number}: {count}")
            if error := links[number].unread:
                raise Unreadable(error.token, f"{mark.id}: {error.reason}")
        links = {number: links[number] for number in mark.steps}
        if len(links) == 1:
            return links[mark.steps[0]], {}
        said = said._replace(tree=conjunction([link.tree for link in links.values()]))
    return said, {f"step-{number}": link for number, link in links.items()}


def _claim(mark: ClaimMark, step: str, link: Link, rests_on: list[str]) -> Claim:
    name, expect = f"{mark.id}/{step}" if step else mark.id, mark.expect.get(step, Verdict.CHECKED)
    if link.unread:
        return unread_claim(name, link.sign, link.unread.reason, expect)
    try:
        return Claim(
            name,
            Reading(link.tree, as_text(link.tree), link.notes),
            over=mark.ranges,
            where=mark.where,
            defines=mark.definitions,
            title="" if step else mark.title,
            place=str(source := Source(link.sign.file, link.sign.line)),
            rests_on=rests_on,
            expect=expect,
            source=source,
        )
    except InputError as error:
        raise Unreadable(link.sign, str(error)) from error
