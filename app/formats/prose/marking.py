"""Writes the comments that mark a formula as a claim, and a copy of a paper that has them."""

import os
import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

from sigcodes.exact.errors import InputError
from sigcodes.formats.draft.claims import read_draft
from sigcodes.formats.draft.formulas import Written
from sigcodes.formats.prose.paper import Paper
from sigcodes.formats.source import characters
from sigcodes.proofs.atomic import write_atomically
from sigcodes.proofs.statements.domains.domain import Domain
from sigcodes.proofs.statements.language.defines import read_defines
from sigcodes.proofs.statements.language.printing import as_text
from sigcodes.proofs.statements.language.tokens import Token
from sigcodes.proofs.statements.language.tree import subtrees
from sigcodes.proofs.statements.reviewing.results import Finding, Hypotheses


class _Mark(NamedTuple):
    id: str
    comment: str
    opening: Token  # Of its formula.
    hypotheses: Hypotheses


def comment_for(name: str, hypotheses: Hypotheses, *more: str) -> str:
    where = [f"where {hypotheses.where}"] if hypotheses.where else []
    parts = [*more, *hypotheses.ranges, *where, *(f"define {text}" for text in hypotheses.defines)]
    return f"% sigcodes claim {name}: {'; '.join(parts)}".removesuffix(": ")


class Ids:
    """Gives no id twice."""

    def __init__(self, taken: Sequence[str] = ()) -> None:
        self._taken, self._counts = set(taken), defaultdict[str, int](int)

    def new(self, label: str, line: int) -> str:
        name = stem = re.sub(r"[^A-Za-z0-9]+", "-", label).strip("-") or f"line-{line}"
        while name in self._taken:
            self._counts[stem] += 1
            name = f"{stem}-{self._counts[stem] + 1}"
        self._taken.add(name)
        return name


class Copy:
    """Of the files that the paper reads, placed as they are relative to each other."""

    def __init__(self, paper: Paper, folder: Path) -> None:
        self._paper, sources = paper, [Path(os.path.abspath(path)) for path in paper.files]
        top = os.path.commonpath([path.parent for path in sources])
        self.targets = [folder / source.relative_to(top) for source in sources]
        self.main = self.targets[0]

    def write(self, findings: Sequence[Finding]) -> int:
        """Returns the number of marks. Each is read back, and is kept only if it says what was tested."""
        marks = list(self._marks(findings))
        self._write(marks)
        while (kept := self._read_back(marks)) != marks:
            self._write(marks := kept)
        return len(marks)

    def _marks(self, findings: Sequence[Finding]) -> Iterator[_Mark]:
        found, ids = iter(findings), Ids([name for x in self._paper.formulas for name in x.marked])
        for formula in self._paper.formulas:
            for relation, finding in zip(formula.relations, found, strict=False):
                if finding.hypotheses and not formula.marked:
                    file = "" if finding.file == str(self._paper.files[0]) else Path(finding.file).stem
                    name = ids.new(file and f"{file}-{finding.line}", finding.line)
                    step = _step(formula.written, relation.sign, finding.hypotheses)
                    comment = comment_for(name, finding.hypotheses, *step)
                    yield _Mark(name, comment, formula.written.opening, finding.hypotheses)

    def _write(self, marks: list[_Mark]) -> None:
        for source, target in zip(self._paper.files, self.targets, strict=True):
            data, own = source.read_bytes(), [mark for mark in marks if mark.opening.file == str(source)]
            write_atomically(target, _with_marks(data, own) if own else data)

    def _read_back(self, marks: list[_Mark]) -> list[_Mark]:
        try:
            claims = read_draft(self.main).catalogue.claims
        except InputError:
            return []
        said = {x.id: x.formal.tree for x in claims.values() if x.formal and x.formal.tree}
        read = (mark for mark in marks if mark.id in said)
        return [x for x in read if as_text(x.hypotheses.tree) in map(as_text, subtrees(said[x.id]))]


def _step(written: Written, sign: Token, hypotheses: Hypotheses) -> list[str]:
    """The part of a mark that picks this link, if its formula has several."""
    with suppress(InputError, RecursionError):
        formula = written.read(Domain(hypotheses.ranges), read_defines(hypotheses.defines))
        for number, link in enumerate(formula.steps, 1):
            if (link.sign.line, link.sign.start) == (sign.line, sign.start):
                return [f"step {number}"]
    return []


def _with_marks(data: bytes, marks: list[_Mark]) -> bytes:
    """A line is broken with a comment sign, so that TeX prints what it did. A code page is kept."""
    text, encoding = characters(data, "a file of the paper has changed, and is no longer text")
    lines = re.split(r"(?<=\n)|(?<=\r)(?!\n)", text)
    ending = "\r\n" if "\r\n" in text else "\n"
    places = defaultdict(list)
    for mark in marks:
        places[mark.opening.line - 1, mark.opening.start].append(mark.comment + ending)
    for (row, column), comments in sorted(places.items(), reverse=True):
        before, after = lines[row][:column], lines[row][column:]
        parts = [before, "%", ending, *comments] if before.strip() else [*comments, before]
        lines[row] = "".join(parts) + after
    return "".join(lines).encode(encoding if encoding.startswith("cp") else "utf-8", "replace")
