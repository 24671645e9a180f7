"""Reads a paper from end to end, and keeps its formulas with their relations."""

from contextlib import suppress
from dataclasses import replace
from pathlib import Path
from typing import NamedTuple

from sigcodes.formats.draft.expansion import Expansion
from sigcodes.formats.draft.formulas import Written
from sigcodes.formats.draft.marks import ClaimMark, Marks
from sigcodes.formats.prose.reader import ProseReader
from sigcodes.formats.prose.sentences import Boundary, sentences
from sigcodes.proofs.statements.language.latex.definitions import Definition
from sigcodes.proofs.statements.language.tokens import Token, Unreadable
from sigcodes.proofs.statements.reviewing.relations import Relation


class Placed(NamedTuple):
    """A formula, with what the text and the paper's own marks say at its place."""

    written: Written
    relations: list[Relation]
    marked: tuple[str, ...]  # The ids that it has already.
    definitions: tuple[Definition, ...]  # Of the comments before it.


class Paper(NamedTuple):
    formulas: list[Placed]
    files: list[Path]  # The main one first.
    warnings: list[str]  # What was passed over.

    @property
    def relations(self) -> list[Relation]:
        return [relation for formula in self.formulas for relation in formula.relations]


def read_paper(path: Path, *, lenient: bool = True) -> Paper:
    """If `lenient`, a missing file is only a warning, and a faulty mark is passed over."""
    expansion = Expansion(path, lenient=lenient)
    reader, marks, placed = ProseReader(), Marks(expansion), list[Placed]()
    waiting: list[ClaimMark] = []
    for part in sentences(expansion):
        if isinstance(part, Written):
            due = tuple(mark.id for mark in waiting if mark.formula == 1)
            waiting = [replace(mark, formula=mark.formula - 1) for mark in waiting if mark.formula > 1]
            placed.append(Placed(part, reader.relations[id(part)], due, tuple(marks.definitions)))
        elif isinstance(part, Token):
            with suppress(*[Unreadable] * lenient):
                waiting.extend(filter(None, [marks.read(part)]))
        elif isinstance(part, Boundary):
            reader.scopes.cross(part)
        else:
            reader.read(part)
    return Paper(placed, expansion.files, [str(problem) for problem in expansion.problems])
