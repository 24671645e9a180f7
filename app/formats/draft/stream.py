"""The tokens of a draft as TeX meets them: from a stack of files, and from what macros put back."""

import re
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from sigcodes.proofs.statements.language.latex.tex import PARAGRAPH, VERBATIM, tex_tokens
from sigcodes.proofs.statements.language.tokens import Lexeme, Token, Unreadable

MARK = re.compile(r"%\s*sigcodes?\b", re.IGNORECASE)
END_OF_FILE = "\\end of file"  # No command has a space in its name.
_REST_OF_A_MARK = re.compile(r"%\s*(?:where\b.*(?:[<>=]|\\[lg]e)|expect \S+\s*(?:;|$)|\w+=\S*\.\.)")
_MOST_NEARBY = 200  # Enough for a loop over the alphabet, twice.


class Item(NamedTuple):
    token: Token
    depth: int = 0  # How many macros, one within another, gave it.
    is_final: bool = False  # It keeps the meaning that it has in LaTeX itself.


@dataclass
class _OpenFile:
    tokens: Iterator[Token]
    waiting: list[Item]  # What was put back before the file was opened.
    last_line: float = float("inf")


class Stream:
    """Comments are dropped, but for those that speak to sigcodes. These are never taken for an argument.

    A file gives END_OF_FILE until it is closed. `filler` stands for an argument that the stream lacks.
    """

    def __init__(self, items: Sequence[Item] = (), filler: Item | None = None) -> None:
        self._files: list[_OpenFile] = []
        self._put_back = list(reversed(items))
        self._filler = filler
        self._after_mark = ("", 0)  # The file and the line below the last mark.
        self.tokens_read = 0
        self.on_verbatim: Callable[[Token], list[Item]] = lambda _: []  # What TeX may run of it after all.

    def open(self, text: str, file: str) -> None:
        self._files.append(_OpenFile(tex_tokens(text, file, verbatim=True), self._put_back))
        self._put_back = []

    def end_file_after(self, line: int) -> None:
        if self._files:
            self._files[-1].last_line = line

    def close_file(self) -> None:
        self._put_back = self._files.pop().waiting

    def next(self) -> Item | None:
        if self._put_back or not self._files:
            return self._put_back.pop() if self._put_back else None
        for token in self._files[-1].tokens:
            if token.line > self._files[-1].last_line:
                break
            if token.text.startswith(VERBATIM):
                self.put_back(self.on_verbatim(token))
                if self._put_back:
                    return self._put_back.pop()
            elif token.text[0] != "%" or self._is_mark(token):
                self.tokens_read += 1
                return Item(token)
        return Item(Token(Lexeme.END, END_OF_FILE, 0), is_final=True)

    def _is_mark(self, comment: Token) -> bool:
        """What looks like a second line of a mark is kept too, so that it can be refused."""
        if MARK.match(comment.text):
            self._after_mark = (comment.file, comment.line + 1)
            return True
        return (comment.file, comment.line) == self._after_mark and bool(_REST_OF_A_MARK.match(comment.text))

    def put_back(self, items: Sequence[Item]) -> None:
        self._put_back += (item for item in reversed(items) if item.token.text != END_OF_FILE)

    def drop_expansions(self) -> None:
        """Forget what macros have put back."""
        self._put_back = [item for item in self._put_back if not item.depth]

    def _marks_and_next(self) -> tuple[list[Item], Item | None]:
        marks = []
        while (item := self.next()) and item.token.text[0] == "%":
            marks.append(item)
        return marks, None if item is None or item.token.text == END_OF_FILE else item

    def take(self) -> Item | None:
        """The next token that TeX sees, if the file has one."""
        marks, item = self._marks_and_next()
        self.put_back(marks)
        return item or self._filler

    def peek(self) -> str:
        marks, item = self._marks_and_next()
        self.put_back([*marks, item] if item else marks)
        return item.token.text if item else ""

    def accept(self, *texts: str) -> bool:
        return self.peek() in texts and self.take() is not None

    def until(self, closing: str, command: Token) -> list[Item]:
        items, depth = list[Item](), 0
        while (item := self.next()) and item.token.text != END_OF_FILE:
            if not depth and item.token.text == closing:
                return items
            depth += (item.token.text == "{") - (item.token.text == "}")
            items.append(item)
        if self._filler:
            return [*items, self._filler]
        raise Unreadable(command, f"the argument of {command.text.strip()} is never closed")

    def argument(self, command: Token) -> list[Item]:
        if self.peek() == "}":  # It belongs to a group that is already open.
            return []
        if (item := self.take()) is None:
            raise Unreadable(command, f"{command.text.strip()} lacks an argument")
        return self.until("}", command) if item.token.text == "{" else [item]

    def option(self, command: Token) -> list[Item] | None:
        if not self.accept("["):
            return None
        inner = Stream(items := self.until("]", command))
        whole = inner.argument(command) if inner.peek() == "{" else items
        return items if inner.peek() else whole  # TeX takes off braces that stand around all of it.

    def nearby(self) -> list[Item]:
        """What a command might take for its arguments, left in place: the line's rest, up to a formula."""
        items: list[Item] = []
        depth = 0
        while len(items) < _MOST_NEARBY and (item := self.next()):
            token = item.token
            is_new_line = bool(items) and token.line > items[-1].token.line and token.text not in "{["
            is_over = (
                is_new_line or token.text.startswith(("$", r"\[", r"\begin{")) or token.text == PARAGRAPH
            )
            if token.text == END_OF_FILE or (is_over and depth <= 0):
                self.put_back([item])
                break
            depth += (token.text == "{") - (token.text == "}")
            items.append(item)
        self.put_back(items)
        return items


def spelled(items: Sequence[Item]) -> str:
    """Without marks."""
    tokens = (item.token for item in items if item.token.text[0] != "%")
    return "".join(" " * bool(token.gap) + token.text for token in tokens).strip()


def braced(items: Sequence[Item], at: Token, pair: str = "{}") -> list[Item]:
    return [Item(at.spelled(pair[0])), *items, Item(at.spelled(pair[1]))]
