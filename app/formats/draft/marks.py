r"""The comments that speak to sigcodes.

% sigcodes define: c_q = \frac{e}{q - 1}
% sigcodes claim lemma-4: q=2..; n=1..; where n*(q-1) % 2 == 0; expect refuted
"""

import re
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace
from difflib import get_close_matches

from sigcodes.formats.draft.expansion import Expansion
from sigcodes.proofs.statements.claims.evidence import Verdict
from sigcodes.proofs.statements.domains.domain import Domain
from sigcodes.proofs.statements.language.defines import blaming, is_latex, read_define, rest_of, tex_of
from sigcodes.proofs.statements.language.latex.definitions import Definition
from sigcodes.proofs.statements.language.latex.formula import read_formula
from sigcodes.proofs.statements.language.latex.printed import printed
from sigcodes.proofs.statements.language.latex.tex import tex_tokens
from sigcodes.proofs.statements.language.names import LETTER_COMMANDS
from sigcodes.proofs.statements.language.printing import as_text
from sigcodes.proofs.statements.language.reading import Reading, read_statement
from sigcodes.proofs.statements.language.tokens import Token, Unreadable

_OPENING = re.compile(r"%\s*sigcodes?:?\s*(\w*)", re.IGNORECASE)
_ID = r"\w[\w.-]*(?:/\w[\w.-]*)*"
_FORMS = "write '% sigcodes claim ID: n=1..' or '% sigcodes define: f(n) = ...'"
_PART = re.compile(r"(?:\\.|\([^()\[\]]*\)|[^;])+")  # The semicolon in I(X;Y) parts nothing.
_KEYWORD = re.compile(r"(where|expect|title|rests on|formula|steps?|define)\b(?!\s*=| in\b)")


@dataclass
class ClaimMark:
    comment: Token
    id: str
    ranges: list[str] = field(default_factory=list)
    domain: Domain = field(default_factory=lambda: Domain(()))
    where: Reading | None = None
    expect: dict[str, Verdict] = field(default_factory=dict)  # By step; "" is the claim itself.
    title: str = ""
    rests_on: list[str] = field(default_factory=list)
    formula: int = 1  # Which of those that begin in the line of the next.
    steps: list[int] = field(default_factory=list)  # The only links that it claims.
    own: list[Definition] = field(default_factory=list)  # Its own defines.
    definitions: list[Definition] = field(default_factory=list)  # All that hold at its formula.


class Marks:
    """Reads the comments in order, and keeps the definitions among them."""

    def __init__(self, expansion: Expansion) -> None:
        self._expansion = expansion
        self.definitions: list[Definition] = []
        self._lost: dict[str, Token] = {}  # The defines that could not be read, by symbol; "" is any.

    def read(self, comment: Token) -> ClaimMark | None:
        """None for a definition, and for prose that merely begins with the word sigcodes."""
        opening = _OPENING.match(comment.text)
        if not opening:
            raise Unreadable(comment, "a comment to sigcodes is one line; join this to the line above")
        word, rest = opening[1].lower(), rest_of(comment, opening.end())
        if word == "claim":
            return self._claim(comment, rest)
        if word == "define":
            self.definitions += self._defined(rest)
        elif ":" in rest.text and get_close_matches(word, ("claim", "define"), cutoff=0.6):
            raise Unreadable(comment, f"there is no comment 'sigcodes {word:.20}'; {_FORMS}")
        return None

    def give_up(self, comment: Token) -> None:
        """If it was meant as a define, its symbol must not fall back on another meaning."""
        opening = _OPENING.match(comment.text)
        if opening and get_close_matches(opening[1].lower(), ["define"], cutoff=0.6):
            left = re.match(r"[:\s]*(.*?)(:?=|\\triangleq|\\coloneqq|\\sim|$)", comment.text[opening.end() :])
            symbols: list[Token] = []
            with suppress(Unreadable):
                symbols = printed(self._tex(replace(comment, text=left[1] if left else "")))
            self._lost.setdefault(symbols[0].text if symbols else "", comment)

    def require_no_lost_symbol(self, tex: Sequence[Token]) -> None:
        if not self._lost or not tex:
            return
        tokens = [tex[0].spelled(""), *tex]
        try:
            tokens += printed(tex)
        except Unreadable:  # So it is not known which symbols the readable part of a chain has.
            tokens += map(tex[0].spelled, self._lost)
        for token in tokens:
            if lost := self._lost.get(token.text):
                place = f"{lost.file}:{lost.line}"
                raise Unreadable(token, f"it may need the define at {place}, which could not be read")

    def _claim(self, comment: Token, rest: Token) -> ClaimMark:
        name = rest.text.partition(":")[0]
        if not re.fullmatch(_ID, name.strip(), re.ASCII):
            raise Unreadable(rest, f"a claim needs an id such as lemma-4, and then a colon; {_FORMS}")
        if re.match(r"[\w.-]+:[\w.-]+:", rest.text):
            raise Unreadable(rest, "an id ends at its first colon; write lem-4 for lem:4")
        mark = ClaimMark(comment, name.strip())
        conditions = []
        for found in _PART.finditer(rest.text, len(name) + 1):
            part = rest_of(replace(rest, text=rest.text[: found.end()]), found.start())
            if keyword := _KEYWORD.match(part.text):
                value = rest_of(part, keyword.end())
                conditions += [value] if keyword[0] == "where" else []
                mark.own += self._defined(value, mark.own) if keyword[0] == "define" else []
                _set_option(mark, keyword[0], value)
            elif part.text:
                mark.ranges.append(re.sub(r"\\[A-Za-z]+", self._as_letter, part.text))
                with blaming(part):
                    mark.domain = Domain(mark.ranges)
        if len(conditions) > 1:
            raise Unreadable(conditions[1], "a claim has one condition; join the parts with 'and'")
        mark.where = self._condition(conditions[0], mark) if conditions else None
        return mark

    def _as_letter(self, macro: re.Match[str]) -> str:
        r"""A range may name its variable by a macro for one letter, such as \eps."""
        meaning = [x.text for x in self._expansion.of(tex_tokens(macro[0])) if x.text not in "{}"]
        is_letter = len(meaning) == 1 and (meaning[0].isalpha() or meaning[0][1:] in LETTER_COMMANDS)
        return meaning[0] if is_letter else macro[0]

    def _condition(self, part: Token, mark: ClaimMark) -> Reading:
        scope, definitions = mark.domain.scope, [*self.definitions, *mark.own]
        self._require_no_lost_word(part)
        if not is_latex(part.text, definitions):
            with blaming(part):
                return read_statement(part.text, scope, "the condition", definitions=definitions)
        found = read_formula(self._tex(part), rest_of(part, len(part.text)), scope, definitions)
        return Reading(found.tree, as_text(found.tree), found.notes)

    def _defined(self, part: Token, own: Sequence[Definition] = ()) -> list[Definition]:
        part = rest_of(part, part.text.startswith(":"))
        self._require_no_lost_word(part)
        return read_define(part, [*self.definitions, *own], self._expansion.of)

    def _require_no_lost_word(self, part: Token) -> None:
        if self._lost:
            words = [part.spelled(word) for word in re.findall(r"[^\W\d_]+", part.text)]
            self.require_no_lost_symbol(words)
            self.require_no_lost_symbol(self._tex(part))

    def _tex(self, part: Token) -> list[Token]:
        return tex_of(part, self._expansion.of)


def id_in(comment: Token) -> str | None:
    """The id of a claim, even if the rest of its comment cannot be read."""
    found = re.match(
        rf"{_OPENING.pattern}\s+({_ID})\s*(:(?![\w.-]+:)|$)", comment.text, re.ASCII | re.IGNORECASE
    )
    return found[2] if found and found[1].lower() == "claim" else None


def _set_option(mark: ClaimMark, keyword: str, value: Token) -> None:
    if keyword == "title":
        mark.title = value.text
    elif keyword == "rests on":
        mark.rests_on += value.text.replace(",", " ").split()
    elif keyword in ("formula", "step", "steps"):
        more = "" if keyword == "formula" else r"([, ]+[1-9]\d{0,3})*"
        if not re.fullmatch(rf"[1-9]\d{{0,3}}{more}", value.text, re.ASCII):
            raise Unreadable(value, "formula and steps count from 1, as in 'formula 2; steps 1, 3'")
        numbers = [int(number) for number in re.findall(r"\d+", value.text)]
        if keyword == "formula":
            mark.formula = numbers[0]
        else:
            mark.steps = sorted({*mark.steps, *numbers})
    elif keyword == "expect":
        step, _, verdict = value.text.rpartition(" ")
        if verdict not in list(Verdict):
            raise Unreadable(
                value, f"expect takes one of {', '.join(Verdict)}, as in 'expect step-2 refuted'"
            )
        mark.expect[step.strip()] = Verdict(verdict)
