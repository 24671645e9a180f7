"""The claims that a draft's comments make of its formulas."""

import os
from pathlib import Path
from typing import NamedTuple

from sigcodes.exact.errors import InputError
from sigcodes.formats.draft.expansion import Expansion
from sigcodes.formats.draft.formulas import Written, formulas_and_marks
from sigcodes.formats.draft.marks import ClaimMark, Marks
from sigcodes.proofs.statements.claims.catalogue import Catalogue
from sigcodes.proofs.statements.claims.claim import Claim
from sigcodes.proofs.statements.claims.evidence import Verdict
from sigcodes.proofs.statements.claims.source import ClaimError, Source
from sigcodes.proofs.statements.language.grammar import Link
from sigcodes.proofs.statements.language.latex.formula import Formula, only_bounds_variables, read_formula
from sigcodes.proofs.statements.language.printing import as_text
from sigcodes.proofs.statements.language.reading import Reading
from sigcodes.proofs.statements.language.tokens import Unreadable

_HOLDS = (Verdict.CHECKED, Verdict.PROVED)


class Draft(NamedTuple):
    catalogue: Catalogue
    asserted: list[str]  # All but the steps of a chain that is expected to fall, at no step in particular.


class NoMarks(InputError):
    pass


def is_draft(path: str | os.PathLike[str]) -> bool:
    return Path(path).suffix.lower() in (".tex", ".ltx")


def read_draft(path: Path) -> Draft:
    expansion = Expansion(path)
    marks, waiting = Marks(expansion), list[ClaimMark]()
    claims: list[Claim] = []
    asserted: list[str] = []
    for found in formulas_and_marks(expansion):
        if not isinstance(found, Written):
            waiting += filter(None, [marks.read(found)])
            continue
        for mark in waiting:
            made = claims_of(mark, _read(found, mark, marks))
            is_vague = list(mark.expect) == [""] and mark.expect[""] not in _HOLDS
            claims += made
            asserted += [claim.id for claim in made[: 1 if is_vague else None]]
        waiting = []
    if waiting:
        raise Unreadable(waiting[0].comment, f"no formula follows the claim {waiting[0].id}")
    if not claims:
        raise NoMarks(f"{path}: no formula is marked as a claim; `sigcodes scan` offers comments to paste")
    try:
        return Draft(Catalogue(path.name, claims), asserted)
    except ClaimError as error:
        raise InputError(f"{error.source or path}: {error}") from error


def _read(written: Written, mark: ClaimMark, marks: Marks) -> Formula:
    place = f"line {written.opening.line}"
    if written.passed:
        reason = f"{written.passed} stands before the next formula that can be read, in {place}"
        raise Unreadable(written.passed, f"{mark.id}: {reason}; move the comment, or use equation or \\[ \\]")
    try:
        formula = read_formula(
            written.tex, written.end, mark.domain.scope, marks.definitions, mark.domain.growing
        )
    except Unreadable as error:
        raise Unreadable(error.token, f"{mark.id}: {error.reason}") from error
    if written.opening.text in ("$", r"\(") and only_bounds_variables(formula.tree):
        doubt = f"The formula in {place} only bounds a variable; if a later one is meant, move the comment."
        return formula._replace(notes=(*formula.notes, doubt))
    return formula


def claims_of(mark: ClaimMark, formula: Formula) -> list[Claim]:
    """The claim itself, and then one for each link if it is a chain."""
    steps = {f"step-{number}": link for number, link in enumerate(formula.steps, 1)}
    if unknown := sorted(mark.expect.keys() - {"", *steps}):
        raise Unreadable(
            mark.comment, f"{mark.id} has no {unknown[0]:.20}: it has {len(steps) or 'no'} steps"
        )

    def claim(step: str, link: Link, rests_on: list[str]) -> Claim:
        tree, at, notes = link
        try:
            return Claim(
                f"{mark.id}/{step}" if step else mark.id,
                Reading(tree, as_text(tree), notes),
                over=mark.ranges,
                where=mark.where,
                title="" if step else mark.title,
                place=f"{at.file}:{at.line}",
                rests_on=rests_on,
                expect=mark.expect.get(step, Verdict.CHECKED),
                source=Source(at.file, at.line),
            )
        except InputError as error:
            raise Unreadable(at, str(error)) from error

    whole = claim(
        "",
        Link(formula.conclusion, formula.start, formula.notes),
        [*(f"{mark.id}/{x}" for x in steps), *mark.rests_on],
    )
    return [whole, *(claim(step, link, mark.rests_on) for step, link in steps.items())]
