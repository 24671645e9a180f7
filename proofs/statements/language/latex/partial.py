r"""Reads what it can of a chain that has sides such as \Pr[\text{error}].

A side is passed over only if nothing in it can be a condition on the other links.
"""

from collections.abc import Callable
from typing import Any

from sigcodes.proofs.statements.language.clauses import Clause
from sigcodes.proofs.statements.language.grammar import RELATION_SIGNS, Link
from sigcodes.proofs.statements.language.latex.commands import UNREAD_RELATIONS
from sigcodes.proofs.statements.language.latex.parser import LatexParser
from sigcodes.proofs.statements.language.latex.printed import SAYS_WHERE
from sigcodes.proofs.statements.language.tokens import CLOSING, Gap, Lexeme, Token, Unreadable
from sigcodes.proofs.statements.language.tree import TRUE, Tree

_UNREAD_SIGNS = (":=", *UNREAD_RELATIONS)
_ENDS_A_SIDE = (
    *RELATION_SIGNS,
    *_UNREAD_SIGNS,
    "→",
    "",
    ",",
    ";",
    ":",
    ".",
    "%",
    r"\exists",
    r"\nexists",
    r"\notin",
)
_CHANCE = (r"\Pr", "P", "Pr", "Prob", "E")


class PartialParser(LatexParser):
    """Each link that it cannot read has its reason, and TRUE for a tree."""

    def clauses(self) -> list[Clause]:
        self._unread: list[Unreadable] = []
        found = super().clauses()
        links = [link for clause in found for link in clause.links]
        kept = sum(link.unread is not None for link in links)
        if self._unread and (
            kept < len(self._unread) or kept == len(links) or not all(x.links for x in found)
        ):
            raise self._unread[0]
        return found

    def _side(self) -> Tree | Unreadable:
        if self._depth:
            return super()._side()
        first = self.tokens.position
        side: Tree | Unreadable = self._tried(self._whole_side)
        if isinstance(side, Unreadable):
            self.tokens.position = first
            while not self._at_end_of_side():
                self._pass_over(side)
            if self.tokens.position == first:
                raise side
        return side

    def _whole_side(self) -> Tree:
        side = self._sum()
        if not (self._at_end_of_side() or self.tokens.peek().text == "..."):
            raise self.unexpected("expected an operator")
        return side

    def _tried(self, read: Callable[[], Any]) -> Any:
        """What it gives, or its error. Then it leaves no trace."""
        before = (list(self.noted), self.tending, list(self._own), list(self.variables or ()))
        try:
            return read()
        except Unreadable as error:
            self.noted, self.tending, self._own, self.variables = before
            self._open_bars = 0
            return error

    def _at_end_of_side(self) -> bool:
        token = self.tokens.peek()
        is_word = token.sort is Lexeme.SIGN and token.text.isalpha() and token.text.isascii()
        return (
            token.text in _ENDS_A_SIDE or is_word or self.tokens.are_next("(", "mod") or self._at_qualifier()
        )

    def _pass_over(self, error: Unreadable) -> None:
        tokens, token = self.tokens, self.tokens.peek()
        end = max(tokens.end_of_group(tokens.position), tokens.position + 1)
        inside = tokens.all[tokens.position : end]
        is_event = any(text in _CHANCE for text in tokens.texts(-8, 0)) and token.gap < Gap.SEEN
        says_where = any(x.text.lower() in (*SAYS_WHERE, *RELATION_SIGNS, "in", "→") for x in inside)
        if says_where and token.text not in ("{", "[", r"\{", r"\lvert", r"\begin{cases}") and not is_event:
            raise error
        if end == len(tokens.all) - 1 and len(inside) > 1 and inside[-1].text not in CLOSING:
            raise error
        tokens.position = end

    def _relation_sign(self) -> Token | None:
        return super()._relation_sign() or (None if self._depth else self.tokens.accept(*_UNREAD_SIGNS))

    def _moving_variable(self, arrow: Token) -> str:
        if self._depth:
            return super()._moving_variable(arrow)
        has_script = self.tokens.peek().text == "_"
        found = self._tried(lambda: LatexParser._moving_variable(self, arrow))
        if isinstance(found, Unreadable) and has_script:
            raise found
        return "" if isinstance(found, Unreadable) else str(found)

    def _link(self, sign: Token, left: Any, right: Any, modulus: Tree | None) -> Link:
        error = next((side for side in (left, right) if isinstance(side, Unreadable)), None)
        if error is None and sign.text in _UNREAD_SIGNS:
            error = Unreadable(sign, f"{sign} is not read here: {self.advice[sign.text]}")
        if error is None and sign.text == "→" and not left[2]:
            error = Unreadable(sign, r"a limit must say what moves, as in \text{ as } n \to \infty")
        found = error or self._tried(lambda: LatexParser._link(self, sign, left, right, modulus))
        if isinstance(found, Link):
            return found
        self._unread.append(found)
        return Link(TRUE, sign, unread=found)
