"""Keeps each premise while it lasts: a sentence, a paragraph, a theorem with its proof, a section."""

import re
from collections import defaultdict, deque
from collections.abc import Iterable
from dataclasses import dataclass, field
from enum import Enum, auto
from itertools import count

from sigcodes.formats.prose.sentences import HEADINGS, Boundary, Edge
from sigcodes.proofs.statements.language.tokens import Token
from sigcodes.proofs.statements.language.tree import Tree, variables
from sigcodes.proofs.statements.reviewing.relations import Premise, Says

# Only so many premises are kept for one name, so that the work for a link does not grow with the paper.
_KEPT, _KEPT_AS_HINTS, _KEPT_VALUES = 30, 10, 4
_MOST_NAMES, _DEEPEST = 20, 3
_LAYOUT = re.compile(
    r"document|itemize|enumerate|description|\w*(item|enum|list)|center|flush\w+|quot\w+|minipage|subequations"
    r"|small|\w+size|multicols|sloppypar|\w*frame\w*|\w*box"
)
_CODE = re.compile(r"algo\w*|tikz\w*|\w*axis|thebibliography|picture|pseudocode|procedure")
_STATEMENT = re.compile(r"\w*(thm|theo|lem|prop|cor|claim|clm|fact|obs|restatable)\w*")
_PROOF = re.compile(r"\w*proof\w*|pf|prf|solution")


class Reach(Enum):
    SENTENCE = auto()
    PARAGRAPH = auto()
    BLOCK = auto()  # The environment, or else the section.
    SECTION = auto()
    PAPER = auto()


@dataclass
class _Frame:
    name: str
    first_sentence: int = 0
    premises: list[Premise] = field(default_factory=list)
    is_new: bool = True  # It has had no sentence yet.


class Scopes:
    def __init__(self) -> None:
        self.sentence = 0
        self._frames = [_Frame("")]
        self._paragraph, self._sentence = _Frame(""), _Frame("")
        self._open: dict[str, deque[Premise]] = defaultdict(lambda: deque(maxlen=_KEPT))
        self._hints: dict[str, deque[Premise]] = defaultdict(lambda: deque(maxlen=_KEPT_AS_HINTS))
        self._values: dict[str, deque[Premise]] = defaultdict(lambda: deque(maxlen=_KEPT_VALUES))
        self._order: dict[Premise, int] = {}
        self._clock = count()
        self._unproved: _Frame | None = None  # The last theorem, until its proof begins.
        self._labelled: dict[str, _Frame] = {}
        self._references: list[str] = []
        self._code = 0  # How many algorithms and pictures are open.

    @property
    def environment(self) -> str:
        return "" if self._frames[-1].name in HEADINGS else self._frames[-1].name

    @property
    def is_in_code(self) -> bool:
        return self._code > 0

    @property
    def statement_start(self) -> int | None:
        """The first sentence of the theorem that is being stated."""
        return self._frames[-1].first_sentence if _is_statement(self.environment) else None

    def cross(self, boundary: Boundary) -> None:
        edge, name = boundary
        if edge is Edge.LABEL:
            self._labelled[name] = self._frames[-1]
        elif edge is Edge.REFERENCE:
            self._references.append(name)
        elif edge is Edge.HEADING:
            self._begin_section(name)
        elif _CODE.fullmatch(name):
            self._code = max(self._code + (1 if edge is Edge.BEGIN else -1), 0)
        elif not _LAYOUT.fullmatch(name):
            self._close(self._paragraph)
            if edge is Edge.BEGIN:
                self._close_from(["proof."] if _is_statement(name) else [])
                self._frames.append(_Frame(name, self.sentence + 1))
            elif edge is Edge.END:
                self._close_from([name])

    def _begin_section(self, heading: str) -> None:
        self._close(self._paragraph)
        higher = ("", *HEADINGS[: HEADINGS.index(heading)])
        while self._frames[-1].name not in higher:
            self._close(self._frames.pop())
        self._frames.append(_Frame(heading))
        if r"\section" not in higher:
            self._hints.clear()

    def _close_from(self, names: list[str]) -> None:
        while any(frame.name in names for frame in self._frames[-_KEPT:]):
            frame = self._frames.pop()
            self._unproved = frame if _is_statement(frame.name) else self._unproved
            self._close(frame, forget=False)

    def _close(self, frame: _Frame, forget: bool = True) -> None:
        for premise in frame.premises:
            for name in premise.names:
                if premise in self._open[name]:
                    self._open[name].remove(premise)
            self.hint(premise)
        frame.premises = [] if forget else frame.premises

    def begin_sentence(self, words: str) -> None:
        """A proof takes up the premises of the theorem that it names, or else of the one before it."""
        self._close(self._sentence)
        self.sentence += 1
        references, self._references = self._references, []
        if re.match(r"proof\b", words) and not _PROOF.fullmatch(self.environment.rstrip(".")):
            self._frames.append(_Frame("proof."))  # No environment has such a name.
        frame = self._frames[-1]
        if frame.is_new and _PROOF.fullmatch(frame.name.rstrip(".")):
            is_named = references and re.match(r"(proof )?of\b", words)
            theorem = self._labelled.get(references[0]) if is_named else self._unproved
            for premise in theorem.premises[-10 * _KEPT :] if theorem and _is_statement(theorem.name) else ():
                self.add(premise, Reach.BLOCK)
            self._unproved = None
        frame.is_new = False

    def premise(self, says: Says, name: str, text: str, at: Token, tree: Tree = 0) -> Premise:
        """A new one, of the present sentence."""
        return Premise(says, (name,), text, at, tree, self.sentence)

    def add(self, premise: Premise, reach: Reach) -> None:
        if reach is Reach.PARAGRAPH and _is_statement(self.environment):
            reach = Reach.BLOCK
        section = next(x for x in reversed(self._frames) if x.name in ("", *HEADINGS))
        frames = (self._sentence, self._paragraph, self._frames[-1], section, self._frames[0])
        dict(zip(Reach, frames, strict=True))[reach].premises.append(premise)
        self._order[premise] = next(self._clock)
        for name in premise.names:
            self._open[name].append(premise)
        if premise.says is Says.VALUE:
            self.hint(premise)

    def hint(self, premise: Premise) -> None:
        """Keep it as something that may apply."""
        if premise.says in (Says.VALUE, Says.BOUND, Says.UNREAD):
            for name in premise.names:
                kept = (self._values if premise.says is Says.VALUE else self._hints)[name]
                kept.extend([] if premise in kept else [premise])

    def about(self, name: str) -> list[Premise]:
        """The latest first, back to where the name was last brought in."""
        found = []
        for premise in reversed(self._open.get(name, ())):
            found.append(premise)
            if premise.says in (Says.FRESH, Says.VALUE):
                break
        return found

    def latest(self, name: str, says: Says) -> Premise | None:
        return next((premise for premise in self.about(name) if premise.says is says), None)

    def free_in(self, tree: Tree | None, depth: int = 0) -> set[str] | None:
        """Its variables, once the definitions in force are written out."""
        if tree is None:
            return None
        values = {x: self.latest(x, Says.VALUE) if depth < _DEEPEST else None for x in variables(tree)}
        found = (self.free_in(value.tree, depth + 1) if value else {x} for x, value in values.items())
        return {name for names in found for name in names or ()}

    def around(self, names: Iterable[str]) -> tuple[list[Premise], list[Premise]]:
        """The premises that bear on these names, and the hints. In both, the latest come first."""
        wanted = sorted(names)
        live: dict[str, list[Premise]] = {}
        for name in wanted:  # The list grows as it is read.
            live[name] = self.about(name)
            others = (x.names if x.says is not Says.VALUE else variables(x.tree) for x in live[name])
            new = sorted({x for each in others for x in each} - {*wanted})
            wanted += new[: max(_MOST_NAMES - len(wanted), 0)]
        premises = {
            x: None for each in live.values() for x in each if all(x in live.get(y, ()) for y in x.names)
        }
        kept = (self._open, self._hints, self._values)
        hints = {x: None for name in wanted for each in kept for x in each.get(name, ()) if x not in premises}
        return (
            sorted(premises, key=self._order.__getitem__, reverse=True),
            sorted(hints, key=lambda premise: -premise.sentence),
        )


def _is_statement(environment: str) -> bool:
    return _STATEMENT.fullmatch(environment) is not None and not _PROOF.fullmatch(environment)
