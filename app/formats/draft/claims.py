"""The claims that a draft's comments make of its formulas."""

import os
from difflib import get_close_matches
from pathlib import Path
from typing import NamedTuple

from sigcodes.exact.errors import InputError
from sigcodes.formats.draft.expansion import Expansion
from sigcodes.formats.draft.formulas import Written, with_formulas
from sigcodes.formats.draft.marks import ClaimMark, Marks, id_in
from sigcodes.formats.draft.steps import asserted, claims_of, unread_claim
from sigcodes.formats.draft.stream import MARK
from sigcodes.proofs.statements.claims.catalogue import Catalogue, Marked
from sigcodes.proofs.statements.claims.claim import Claim
from sigcodes.proofs.statements.claims.results import Unchecked
from sigcodes.proofs.statements.claims.source import ClaimError, MistakenMarks
from sigcodes.proofs.statements.language.latex.formula import Formula, only_bounds_variables
from sigcodes.proofs.statements.language.tokens import Token, Unreadable
from sigcodes.proofs.statements.language.tree import Tree


class Draft(NamedTuple):
    catalogue: Catalogue
    asserted: list[str]  # What pytest tests.


class NoMarks(InputError):
    pass


def is_draft(path: str | os.PathLike[str]) -> bool:
    return Path(path).suffix.lower() in (".tex", ".ltx")


def read_draft(path: Path) -> Draft:
    """A mark that cannot be read is among the catalogue's `mistakes`, and its claim stays open."""
    reader = _Reader(Expansion(path))
    reader.read()
    mistakes = [str(mistake) for mistake in reader.mistakes.values()]
    if not reader.formulas:
        if mistakes:
            raise MistakenMarks(mistakes)
        hint = "`sigcodes scan` offers comments to paste"
        if reader.passed:
            hint = f"the comment at {reader.passed[0].place} is passed over, since {reader.passed[0].why}"
        raise NoMarks(f"{path}: no formula is marked as a claim; {hint}")
    claims = [claim for made in reader.claims.values() for claim in made]
    try:
        catalogue = Catalogue(
            path.name, claims, unchecked=reader.passed, draft=Marked(mistakes, reader.chains())
        )
    except ClaimError as error:
        raise InputError(f"{error.source or path}: {error}") from error
    return Draft(catalogue, reader.asserted())


class _Reader:
    """Its tables are by comment."""

    def __init__(self, expansion: Expansion) -> None:
        self._expansion, self._marks = expansion, Marks(expansion)
        self._waiting: list[tuple[ClaimMark, list[Written]]] = []  # With the formulas since.
        self._just_read: list[ClaimMark] = []  # Those of the last formula.
        self._last: Token | None = None
        self._ids: set[str] = set()
        self.claims: dict[Token, list[Claim]] = {}
        self.formulas: dict[Token, tuple[ClaimMark, Formula]] = {}
        self.mistakes: dict[Token, InputError] = {}
        self.passed: list[Unchecked] = []

    def read(self) -> None:
        for found in with_formulas(self._expansion):
            if isinstance(found, Written):
                self._formula(found)
            elif found.text[0] == "%":
                self._comment(found)
        for mark, seen in self._waiting:
            self._refuse(mark.comment, _no_formula(mark, seen))
        for comment, reason, may_be_printed in self._expansion.marks_not_given():
            if may_be_printed:
                self._refuse(comment, Unreadable(comment, f"this comment cannot be followed: {reason}"))
            else:
                self._pass_over(comment, reason)
        self._require_what_they_rest_on()

    def asserted(self) -> list[str]:
        marks = (mark for mark, _ in self.formulas.values())
        return [claim.id for mark in marks for claim in asserted(mark, self.claims[mark.comment])]

    def chains(self) -> dict[str, Tree | None]:
        found = self.formulas.values()
        return {mark.id: None if x.unread or mark.steps else x.tree for mark, x in found if x.steps}

    def _comment(self, comment: Token) -> None:
        known = len(self._marks.definitions)
        self._last = comment if MARK.match(comment.text) else self._last  # Or else it goes on from that.
        try:
            if mark := self._marks.read(comment):
                self._waiting.append((mark, []))
                self.claims.setdefault(comment, [])
            elif len(self._marks.definitions) == known:
                self._pass_over(comment, "it is neither a claim nor a define")
        except Unreadable as error:
            self._waiting = [each for each in self._waiting if each[0].comment != self._last]
            self._refuse(self._last or comment, error)

    def _formula(self, written: Written) -> None:
        for mark in self._just_read if written.goes_on else ():
            reason = f"{mark.id}: its formula may go on in this one; write them as one"
            self._refuse(mark.comment, Unreadable(written.opening, reason))
        waiting, self._waiting, self._just_read = self._waiting, [], []
        for mark, seen in waiting:
            try:
                if seen and written.ordinal != seen[-1].ordinal + 1:
                    raise _no_formula(mark, seen)
                if len(seen) + 1 < mark.formula and not written.passed:
                    self._waiting.append((mark, [*seen, written]))
                else:
                    self._add(mark, _read(written, mark, self._marks))
                    self._just_read.append(mark)
            except InputError as error:
                self._refuse(mark.comment, error)
        for comment in written.within:
            reason = "this comment stands within a formula; put it before the formula"
            self._refuse(comment, Unreadable(comment, reason))

    def _add(self, mark: ClaimMark, formula: Formula) -> None:
        made = claims_of(mark, formula)
        if twice := next((claim for claim in made if claim.id in self._ids), None):
            raise InputError(f"{twice.source}: two claims have the id {twice.id}")
        self._ids.update(claim.id for claim in made)
        self.claims[mark.comment], self.formulas[mark.comment] = made, (mark, formula)

    def _refuse(self, comment: Token, error: InputError) -> None:
        self._marks.give_up(comment)
        self.mistakes.setdefault(comment, error)
        self.formulas.pop(comment, None)
        self._ids.difference_update(claim.id for claim in self.claims.get(comment, ()))
        reason = error.reason if isinstance(error, Unreadable) else str(error)
        if (name := id_in(comment)) and name not in self._ids:
            self._ids.add(name)
            self.claims[comment] = [unread_claim(name, comment, reason.removeprefix(f"{name}: "))]
        else:
            self.claims[comment] = []
            self._pass_over(comment, reason)

    def _pass_over(self, comment: Token, reason: str) -> None:
        self.passed.append(Unchecked(f"{comment.file}:{comment.line}", comment.text.strip(), reason))

    def _require_what_they_rest_on(self) -> None:
        """To refuse a chain takes its steps away, on which another claim may rest."""
        while lacking := [
            (mark, name)
            for mark, _ in self.formulas.values()
            for name in mark.rests_on
            if name not in self._ids
        ]:
            mark, name = lacking[0]
            close = get_close_matches(name, self._ids - {mark.id}, n=1)
            hint = f"; did you mean {close[0]}?" if close else ""
            reason = f"{mark.id} refers to {name}, which is not among the claims{hint}"
            self._refuse(mark.comment, Unreadable(mark.comment, reason))


def _no_formula(mark: ClaimMark, seen: list[Written]) -> Unreadable:
    if not seen:
        return Unreadable(mark.comment, f"no formula follows the claim {mark.id}")
    count = f"line {seen[0].opening.line} has only {len(seen)}"
    return Unreadable(mark.comment, f"{mark.id} marks formula {mark.formula}, but {count}")


def _read(written: Written, mark: ClaimMark, marks: Marks) -> Formula:
    place = f"line {written.opening.line}"
    if written.passed:
        reason = f"{written.obstacle} stands before the next formula that can be read, in {place}"
        raise Unreadable(written.passed, f"{mark.id}: {reason}; move the comment, or use equation or \\[ \\]")
    mark.definitions = [*marks.definitions, *mark.own]  # A define may stand between a mark and its formula.
    try:
        marks.require_no_lost_symbol(written.tex)
        formula = written.read(mark.domain, mark.definitions)
    except Unreadable as error:
        raise Unreadable(error.token, f"{mark.id}: {error.reason}") from error
    if written.opening.text in ("$", r"\(") and only_bounds_variables(formula.tree):
        doubt = f"The formula in {place} only bounds a variable; if a later one is meant, move the comment."
        return formula._replace(notes=(*formula.notes, doubt))
    return formula
