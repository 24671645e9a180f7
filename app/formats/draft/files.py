"""The files of a draft: where a name leads, what may be read, and which marks each file holds."""

import os
import re
from pathlib import Path

from sigcodes.exact.errors import InputError
from sigcodes.formats.draft.stream import MARK
from sigcodes.formats.source import characters, plain_lines
from sigcodes.proofs.statements.language.tokens import Lexeme, Token

_MAX_BYTES = 10_000_000  # Of all the files together, each counted as often as it is read.
_MAX_FILES = 2000
_MARK_ON_OR_OFF = re.compile(rf"(%\s*)*?{MARK.pattern}", re.IGNORECASE)
_COMMENT = re.compile(r"(?:[^\\%]|\\.)*+(%.*)")


class Files:
    def __init__(self, folder: Path) -> None:
        self._folder = folder
        self._bytes_left, self._files_left = _MAX_BYTES, _MAX_FILES
        self.others: list[str] = []  # The folders that the draft has added to TeX's path.
        self.paths: dict[Path, None] = {}  # Those that were read, in order.
        self.marks: dict[tuple[str, int], Token] = {}  # By file and line, also where TeX sees no comment.

    def find(self, name: str, folders: tuple[str, ...] = ()) -> Path | None:
        """As TeX looks for it: in the `folders` of an import, in the draft's, and in the others."""
        names = [name] if name.endswith((".tex", ".sty", ".cls")) else [f"{name}.tex", name]
        paths = (self._folder / folder / x for folder in (*folders, "", *self.others) for x in names)
        return next((path for path in paths if os.path.isfile(path)), None)

    def is_inside(self, path: Path | str) -> bool:
        """A name is taken from the draft's folder."""
        path = self._folder / path if isinstance(path, str) else path
        return Path(os.path.realpath(path)).is_relative_to(os.path.realpath(self._folder))

    def read(self, path: Path) -> str:
        try:
            if not path.is_file():
                raise InputError("it is a folder" if path.is_dir() else "there is no such file")
            self._bytes_left, self._files_left = self._bytes_left - path.stat().st_size, self._files_left - 1
            if self._bytes_left < 0 or self._files_left < 0:
                raise InputError(f"a draft may read {_MAX_BYTES:,} bytes, from {_MAX_FILES:,} files")
            text = plain_lines(characters(path.read_bytes())[0])
        except (OSError, InputError) as error:
            raise InputError(f"cannot read {path}: {getattr(error, 'strerror', error)}") from error
        self.paths[path] = None
        for number, line in enumerate(text.split("\n"), 1):
            if "%" in line and (found := _COMMENT.match(line)) and _MARK_ON_OR_OFF.match(found[1]):
                comment = Token(Lexeme.SIGN, found[1], found.start(1), file=str(path), line=number)
                self.marks[str(path), number] = comment
        return text
