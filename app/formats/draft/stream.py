"""The tokens of a draft as TeX meets them: from a stack of files, and from what macros put back."""

import os
import re
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import NamedTuple

from sigcodes.exact.errors import InputError
from sigcodes.formats.source import characters, is_text
from sigcodes.proofs.statements.language.latex.tex import tex_tokens
from sigcodes.proofs.statements.language.tokens import Token, Unreadable

MARK = re.compile(r"%\s*sigcodes?\b", re.IGNORECASE)
_REST_OF_A_MARK = re.compile(r"%\s*(?:where\b.*(?:[<>=]|\\[lg]e)|expect \S+\s*(?:;|$)|\w+=\S*\.\.)")
_MAX_BYTES = 10_000_000  # Of all the files together, each counted as often as it is read.
_MAX_FILES = 2000
_PARTS_OF_TEX = ("glyphtounicode", "xy", "xypic", "epsf", "pictex", "amssym", "insbox", "pdfcolor")


class Item(NamedTuple):
    token: Token
    depth: int = 0  # How many macros, one within another, gave it.
    is_final: bool = False  # It keeps the meaning that it has in LaTeX itself.


class _OpenFile(NamedTuple):
    tokens: Iterator[Token]
    waiting: list[Item]  # What was put back before the file was opened.


class Stream:
    """Comments are dropped, but for those that speak to sigcodes."""

    def __init__(self, folder: Path) -> None:
        self._folder = folder
        self._files: list[_OpenFile] = []
        self._readers: dict[str, tuple[Path, ...]] = {}  # Of each file: itself, and those that led to it.
        self._put_back: list[Item] = []
        self._bytes_left, self._files_left = _MAX_BYTES, _MAX_FILES
        self._after_mark = ("", 0)  # The file and the line below the last mark.
        self.tokens_read = 0

    def open(self, path: Path, readers: tuple[Path, ...] = ()) -> None:
        try:
            if not path.is_file():
                raise InputError("it is a folder" if path.is_dir() else "there is no such file")
            self._bytes_left, self._files_left = self._bytes_left - path.stat().st_size, self._files_left - 1
            if self._bytes_left < 0 or self._files_left < 0:
                raise InputError(f"a draft may read {_MAX_BYTES:,} bytes, from {_MAX_FILES:,} files")
            if not is_text(data := path.read_bytes()):
                raise InputError("it is not text")
            text = characters(data).removeprefix("\ufeff").replace("\r\n", "\n").replace("\r", "\n")
        except (OSError, InputError) as error:
            raise InputError(f"cannot read {path}: {getattr(error, 'strerror', error)}") from error
        self._readers[str(path)] = (*readers, path.resolve())
        self._files.append(_OpenFile(tex_tokens(text, str(path)), self._put_back))
        self._put_back = []

    def include(self, name: str, command: Token) -> None:
        path = self._beside(f"{name}.tex") or self._beside(name)
        if path is None and name.removesuffix(".tex") in _PARTS_OF_TEX:
            return
        if not self._is_inside(path or self._folder / name):
            raise Unreadable(command, f"{name:.80} lies outside the draft's folder, so it is not read")
        if path is None:
            raise Unreadable(command, f"there is no file {name:.80} in the draft's folder")
        readers = self._readers.get(command.file, ())
        if path.resolve() in readers:
            raise Unreadable(command, f"{name} is being read already, so it would be read for ever")
        try:
            self.open(path, readers)
        except InputError as error:
            raise Unreadable(command, str(error)) from error

    def folder_of(self, token: Token) -> str:
        """That of the token's file, as a path from the draft's folder."""
        return os.path.relpath(Path(token.file).parent, self._folder)

    def has(self, name: str) -> bool:
        path = self._beside(name)
        return path is not None and self._is_inside(path)

    def _beside(self, name: str) -> Path | None:
        return self._folder / name if os.path.isfile(self._folder / name) else None

    def _is_inside(self, path: Path) -> bool:
        return Path(os.path.realpath(path)).is_relative_to(os.path.realpath(self._folder))

    def close_file(self) -> None:
        self._put_back = self._files.pop().waiting if self._files else []

    def next(self) -> Item | None:
        while not self._put_back and self._files:
            for token in self._files[-1].tokens:
                if token.text[0] != "%" or self._is_mark(token):
                    self.tokens_read += 1
                    return Item(token)
            self.close_file()
        return self._put_back.pop() if self._put_back else None

    def _is_mark(self, comment: Token) -> bool:
        if MARK.match(comment.text):
            self._after_mark = (comment.file, comment.line + 1)
            return True
        if (comment.file, comment.line) == self._after_mark and _REST_OF_A_MARK.match(comment.text):
            raise Unreadable(comment, "a sigcodes comment is one line; join this to the line above")
        return False

    def put_back(self, items: Sequence[Item]) -> None:
        self._put_back += reversed(items)

    def peek(self) -> str:
        if item := self.next():
            self.put_back([item])
        return item.token.text if item else ""

    def accept(self, *texts: str) -> bool:
        return self.peek() in texts and self.next() is not None

    def until(self, closing: str, command: Token) -> list[Item]:
        items, depth = [], 0
        while (item := self.next()) and (depth or item.token.text != closing):
            depth += (item.token.text == "{") - (item.token.text == "}")
            items.append(item)
        if item is None:
            raise Unreadable(command, f"the argument of {command.text} is never closed")
        return items

    def argument(self, command: Token) -> list[Item]:
        item = self.next()
        if item is None:
            raise Unreadable(command, f"{command.text} lacks an argument")
        if item.token.text == "}":  # It belongs to a group that is already open.
            self.put_back([item])
            return []
        return self.until("}", command) if item.token.text == "{" else [item]

    def option(self, command: Token) -> list[Item] | None:
        return self.until("]", command) if self.accept("[") else None


def spelled(items: Sequence[Item]) -> str:
    return "".join(" " * bool(item.token.gap) + item.token.text for item in items).strip()
