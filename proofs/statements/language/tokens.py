"""Splits a statement into tokens, and points at the one that is wrong."""

import re
from enum import Enum, auto
from typing import NamedTuple

from sigcodes.exact.errors import InputError

_MAX_CHARACTERS = 5000
_MAX_DIGITS = 1000
_SHOWN_EITHER_SIDE = 36

_TOKEN = re.compile(
    r"""(?P<NUMBER>(?:[0-9]+(?:\.[0-9]+)?|\.[0-9]+)(?:[eE][-+]?[0-9]+)?)
      | (?P<NAME>[A-Za-zΑ-ΡΣ-Ωα-ω][A-Za-zΑ-ΡΣ-Ωα-ω0-9_]*)
      | (?P<SIGN>\.\.\.?|\*\*|//|!!|==|!=(?!=)|<=|>=|=<|=>|\S)""",
    re.VERBOSE,
)
_SPELLINGS = {"**": "^", "≤": "<=", "≥": ">=", "≠": "!=", "−": "-", "×": "*", "·": "*", "π": "pi"}


class Sort(Enum):
    NUMBER = auto()
    NAME = auto()
    SIGN = auto()
    END = auto()


class Token(NamedTuple):
    sort: Sort
    text: str
    start: int

    def __str__(self) -> str:
        return "the end" if self.sort is Sort.END else repr(self.text)


class Tokens:
    """A cursor over the tokens of `text`. `role` says what the text is, as in "the statement"."""

    def __init__(self, text: str, role: str) -> None:
        if len(text) > _MAX_CHARACTERS:
            raise InputError(f"{role} is longer than {_MAX_CHARACTERS:,} characters")
        self._text, self._role = text, role
        self._tokens = [
            Token(Sort[str(found.lastgroup)], _SPELLINGS.get(found[0], found[0]), found.start())
            for found in _TOKEN.finditer(text)
        ]
        for token in self._tokens:
            if token.sort is Sort.NUMBER and _is_too_long(token.text):
                raise self.mistake(token, f"a number may have {_MAX_DIGITS:,} digits; write it as a power")
        self._tokens.append(Token(Sort.END, "", len(text.rstrip())))
        self.position = 0

    def peek(self, ahead: int = 0) -> Token:
        return self._tokens[min(self.position + ahead, len(self._tokens) - 1)]

    def take(self) -> Token:
        token = self.peek()
        self.position += 1
        return token

    def accept(self, *texts: str) -> Token | None:
        return self.take() if self.peek().text in texts else None

    def mistake(self, token: Token, message: str) -> InputError:
        """The error to raise. Its note shows the text, with a caret under the token."""
        error = InputError(f"in {self._role} at column {token.start + 1}: {message}")
        first = max(token.start - _SHOWN_EITHER_SIDE, 0)
        shown = self._text[first : first + 2 * _SHOWN_EITHER_SIDE]
        line = "".join(character if character.isprintable() else " " for character in shown)
        error.add_note(f"  {line}\n  {' ' * (token.start - first)}^")
        return error


def _is_too_long(number: str) -> bool:
    exponent = number.lower().partition("e")[2]
    return len(number) > _MAX_DIGITS or abs(int(exponent or 0)) > _MAX_DIGITS
