"""Finds the formulas among a draft's tokens, and the comments that speak to sigcodes."""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from sigcodes.formats.draft.latex_names import HEADINGS
from sigcodes.formats.draft.machine import BRANCH, MERGE, UNSEEN, opens_formula
from sigcodes.proofs.statements.domains.domain import Domain
from sigcodes.proofs.statements.language.grammar import RELATION_SIGNS
from sigcodes.proofs.statements.language.latex.commands import FRACTION_COMMANDS, SIGNS, SILENT, SPACES
from sigcodes.proofs.statements.language.latex.definitions import Definition
from sigcodes.proofs.statements.language.latex.formula import Formula, read_formula
from sigcodes.proofs.statements.language.latex.printed import UNEXPANDED
from sigcodes.proofs.statements.language.latex.tex import PARAGRAPH
from sigcodes.proofs.statements.language.tokens import Token, Unreadable

_CLOSING = {"$": "$", r"\[": r"\]", r"\(": r"\)"}
_ONLY_IN_FORMULAS = {
    *FRACTION_COMMANDS,
    r"\sum",
    "^",
    *(x for x, sign in SIGNS.items() if sign in RELATION_SIGNS),
}
_UNPRINTED = {"{", "}", *SPACES, *(name for name, count in SILENT.items() if not count)} - {PARAGRAPH}
_IN_WORDS = {BRANCH: "a conditional", UNSEEN: "a macro that may print a formula"}


class Written(NamedTuple):
    """A formula as it stands in the draft. An environment's own \\begin is among its tokens."""

    opening: Token
    tex: list[Token]
    closing: Token | None  # None if the paragraph or the file ends first.
    passed: Token | None = None  # What makes it doubtful that this is the next formula after the last mark.
    ordinal: int = 1  # Among the formulas that begin in its line.
    within: tuple[Token, ...] = ()  # Comments to sigcodes, which mark nothing there.
    abuts: bool = False  # Only space stands between it and an inline formula before it.

    @property
    def goes_on(self) -> bool:
        """As the second part of $a < b$ $+ c$ does, which authors split to let the line break."""
        first = next((SIGNS.get(x.text, x.text) for x in self.tex if x.text not in _UNPRINTED), "")
        is_inline = self.opening.text in ("$", r"\(")
        return self.abuts and is_inline and first in ("+", "-", "*", "/", "%", "^", "!", r"\pmod", "mod")

    @property
    def obstacle(self) -> str:
        return _IN_WORDS.get(self.passed.text, str(self.passed)) if self.passed else ""

    @property
    def end(self) -> Token:
        if self.closing is None:
            raise Unreadable(
                self.opening, f"the formula that begins with {self.opening.text} is never closed"
            )
        return self.closing

    def read(self, domain: Domain, definitions: Sequence[Definition]) -> Formula:
        """As a mark with these ranges and defines reads it."""
        return read_formula(self.tex, self.end, domain.scope, definitions, domain.growing, partly=True)

    @property
    def label(self) -> str:
        texts = [token.text for token in self.tex]
        return "".join(texts[texts.index(r"\label") + 2 :]).partition("}")[0] if r"\label" in texts else ""


def with_formulas(expanded: Iterable[Token]) -> Iterator[Written | Token]:
    """The tokens, with those of each formula as one. A comment at a formula's very start comes before it."""
    tokens = iter(expanded)
    passed, depth = None, 0
    branches: list[Token] = []  # Those that were entered since the last mark.
    level = 0  # The depth at which a sign is mathematics. An option such as [width=3cm] is not.
    counts = Counter[tuple[str, int]]()
    abuts = False
    for token in tokens:
        text = token.text
        if not (is_formula := opens_formula(token)):
            yield token
        if text[0] == "%":
            passed, depth, level, branches = None, 0, 0, []
        elif is_formula:
            counts[place := (token.file, token.line)] += 1
            for found in _formula(token, tokens):
                if isinstance(found, Written):
                    obstacle = passed or next(iter(branches), None)
                    yield found._replace(passed=obstacle, ordinal=counts[place], abuts=abuts)
                else:
                    passed, branches = None, []
                    yield found
        elif text in (BRANCH, MERGE):
            branches = [*branches, token] if text == BRANCH else branches[:-1]
        elif (
            text in _ONLY_IN_FORMULAS
            or text in (*HEADINGS, UNSEEN)
            or (text in ("=", "<", ">") and depth <= level)
        ):
            passed = passed or token
        abuts = text in ("$", r"\(") or (abuts and text in _UNPRINTED)
        depth += (text in ("[", "{")) - (text in ("]", "}"))
        level = depth + 1 if text == r"\ensuremath" else 0 if text == "}" and depth < level else level


def _formula(opening: Token, tokens: Iterator[Token]) -> Iterator[Written | Token]:
    closing = _CLOSING.get(opening.text) or opening.text.replace("begin", "end", 1)
    tex = [] if opening.text in _CLOSING else [opening]
    depth, dollars, is_empty, within = 0, 1, True, []
    for token in tokens:
        if token.text[0] == "%":
            if is_empty:
                yield token
            else:
                within.append(token)
        elif token.text == closing == "$" and is_empty and dollars == 1 and not token.gap:
            dollars = 2
        elif token.text == closing and (not depth or closing != "$"):
            if dollars == 2:
                next(tokens, None)
            yield Written(opening, tex, token, within=tuple(within))
            return
        elif depth + (token.text == "{") - (token.text == "}") < 0 or _ends_too_soon(opening, token):
            break
        else:
            depth += (token.text == "{") - (token.text == "}")
            if token.text not in (BRANCH, UNSEEN):  # What they come with refuses the formula.
                tex.append(token.spelled(UNEXPANDED + r"\if") if token.text == MERGE else token)
            is_empty = False
    yield Written(opening, tex, None, within=tuple(within))


def _ends_too_soon(opening: Token, token: Token) -> bool:
    """A stray dollar must not swallow the paragraphs after it."""
    return token.text == PARAGRAPH and opening.text in _CLOSING
