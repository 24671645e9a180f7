"""The tokens that both readers parse, and the errors that point at one."""

from collections.abc import Container, Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, replace
from enum import Enum, IntEnum, auto

from sigcodes.exact.errors import InputError

MAX_LENGTH = 5000  # Of a formula: in characters of text, or in TeX's tokens.
_MAX_DIGITS = 1000  # Well below the 4,300 that Python converts.
_SHOWN_EITHER_SIDE = 36  # Of a mistake, so that the line fits in 80 columns.

# Signs that are pasted from a page, as the grammar spells them.
PASTED = {
    **dict.fromkeys("≤⩽≦", "<="),
    **dict.fromkeys("≥⩾≧", ">="),
    **dict.fromkeys("−–‐‑", "-"),
    **dict.fromkeys("×·⋅∙∗", "*"),
    **dict.fromkeys("÷∕⁄", "/"),
    **dict.fromkeys("⇒⟹", "implies"),
    **dict.fromkeys("⇔⟺", "iff"),
    **dict.fromkeys("′’", "'"),
    "≠": "!=",
    "∼": "~",
    "∧": "and",
    "∨": "or",
    "¬": "not",
    "∀": "for",
    "∈": "in",
    **dict.fromkeys("…⋯", "..."),
    **dict.fromkeys("≈≃", "~="),
    **dict.fromkeys("‖∥", r"\|"),
    **dict.fromkeys("↓↘", "↓"),
    **dict.fromkeys("↑↗", "↑"),
    "⟶": "→",
}
RAISED = dict(zip("⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁽⁾ⁿⁱᵏᵐᵗˣ", "0123456789+-()nikmtx", strict=True))
LOWERED = dict(zip("₀₁₂₃₄₅₆₇₈₉", "0123456789", strict=True))
FRACTIONS = {"½": "12", "⅓": "13", "⅔": "23", "¼": "14", "¾": "34", "⅛": "18"}

OPENING = ("(", "[", "{", r"\{", "⌊", "⌈", r"\lvert", r"\begin{cases}")
CLOSING = (")", "]", "}", r"\}", "⌋", "⌉", r"\rvert", r"\end{cases}")


class Lexeme(Enum):
    NUMBER = auto()
    NAME = auto()
    FUNCTION = auto()  # As \ln is: unlike a name, it can never be a variable.
    SIGN = auto()
    END = auto()


class Gap(IntEnum):
    """What stands before a token."""

    NONE = 0
    UNSEEN = 1  # A space that TeX does not print.
    SEEN = 2
    WIDE = 3  # As between two formulas on one line.


@dataclass(frozen=True, slots=True)
class Token:
    """`start` counts from the beginning of the line in a file, and otherwise from that of the formula."""

    sort: Lexeme
    text: str
    start: int
    gap: Gap = Gap.NONE
    file: str = ""
    line: int = 0

    def spelled(self, text: str, sort: Lexeme = Lexeme.SIGN) -> "Token":
        """Another token at the same place."""
        return Token(sort, text, self.start, self.gap, self.file, self.line)

    def after(self, gap: Gap) -> "Token":
        return replace(self, gap=gap)

    def __str__(self) -> str:
        shown = self.text if self.text.isprintable() else ascii(self.text)[1:-1]
        return "the end" if self.sort is Lexeme.END else f"'{shown}'"


class Unreadable(InputError):
    """A mistake at one token."""

    def __init__(self, token: Token, reason: str) -> None:
        super().__init__(f"{token.file}:{token.line}:{token.start + 1}: {reason}")
        self.token, self.reason = token, reason

    def __reduce__(self) -> tuple[type, tuple[Token, str]]:
        return type(self), (self.token, self.reason)


class NoRange(Unreadable):
    """A variable lacks its range. Unlike notation that is not known, that is always the author's to mend."""


@contextmanager
def pointing_into(text: str, role: str) -> Iterator[None]:
    """For a formula that is in no file, such as "the statement". An error shows the text, with a caret."""
    try:
        yield
    except Unreadable as mistake:
        start = mistake.token.start
        error = InputError(f"in {role} at column {start + 1}: {mistake.reason}")
        first = max(start - _SHOWN_EITHER_SIDE, 0)
        shown = text[first : first + 2 * _SHOWN_EITHER_SIDE]
        line = "".join(character if character.isprintable() else " " for character in shown)
        error.add_note(f"  {line}\n  {' ' * (start - first)}^")
        raise error from mistake


class Tokens:
    """A cursor over tokens, of which the last is the end."""

    def __init__(self, tokens: list[Token]) -> None:
        self.all, self.position = tokens, 0
        for token in tokens:
            if token.sort is Lexeme.NUMBER and _is_too_long(token.text):
                raise Unreadable(token, f"a number may have {_MAX_DIGITS:,} digits; write it as a power")

    def at(self, position: int) -> Token:
        """The end also stands before the first token."""
        return self.all[position if 0 <= position < len(self.all) else -1]

    def texts(self, first: int, end: int) -> list[str]:
        """From so far ahead to so far."""
        return [self.peek(ahead).text for ahead in range(first, end)]

    def peek(self, ahead: int = 0) -> Token:
        return self.at(self.position + ahead)

    def take(self) -> Token:
        token = self.peek()
        self.position += 1
        return token

    def accept(self, *texts: str) -> Token | None:
        return self.take() if self.peek().text in texts else None

    def are_next(self, *texts: str) -> bool:
        return all(self.peek(ahead).text == text for ahead, text in enumerate(texts))

    def accept_all(self, *texts: str) -> bool:
        if found := self.are_next(*texts):
            self.position += len(texts)
        return found

    def accept_one_of(self, *phrases: Sequence[str]) -> bool:
        """A string is a phrase with a token for each character."""
        return any(self.accept_all(*texts) for texts in phrases)

    def end_of_group(self, position: int) -> int:
        """The position after the token there or, if that opens a bracket, after its partner."""
        depth = 0
        for end in range(position, len(self.all) - 1):
            depth += (self.all[end].text in OPENING) - (self.all[end].text in CLOSING)
            if depth <= 0:
                return end + 1
        return len(self.all) - 1

    def outermost(self, position: int) -> Iterator[int]:
        """The positions from there on that lie in no further bracket, up to the closing one or the end."""
        while position < len(self.all) - 1 and self.all[position].text not in CLOSING:
            yield position
            position = self.end_of_group(position)
        yield min(position, len(self.all) - 1)

    @contextmanager
    def until(self, end: int) -> Iterator[None]:
        """Read as if the formula ended at that position. All before it must be read."""
        hidden = self.all[end:]
        self.all[end:] = [hidden[0].spelled("", Lexeme.END)]
        try:
            yield
            if self.peek().sort is not Lexeme.END:
                raise Unreadable(self.peek(), f"expected an operator, not {self.peek()}")
        finally:
            self.all[-1:] = hidden

    @contextmanager
    def respelled(self, tokens: Mapping[int, Token]) -> Iterator[None]:
        written = {place: self.all[place] for place in tokens}
        try:
            for place, token in tokens.items():
                self.all[place] = token
            yield
        finally:
            for place, token in written.items():
                self.all[place] = token

    @contextmanager
    def looking_at(self, position: int) -> Iterator[None]:
        start, self.position = self.position, position
        try:
            yield
        finally:
            self.position = start


def with_depths(
    tokens: Iterable[Token], opening: Container[str] = OPENING, closing: Container[str] = CLOSING
) -> Iterator[tuple[Token, int]]:
    """Each with the number of brackets around it, which is -1 for one that closes none."""
    depth = 0
    for token in tokens:
        depth -= token.text in closing
        yield token, depth
        depth += token.text in opening


def _is_too_long(number: str) -> bool:
    exponent = number.lower().partition("e")[2]
    return len(number) > _MAX_DIGITS or abs(int(exponent or 0)) > _MAX_DIGITS
