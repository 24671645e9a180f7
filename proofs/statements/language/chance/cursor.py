"""What the notation of chance needs of a reader, whether that reads text or LaTeX."""

from collections.abc import Callable
from typing import Protocol, TypeVar

from sigcodes.exact.errors import InputError
from sigcodes.proofs.statements.language.tokens import Token, Tokens
from sigcodes.proofs.statements.language.tree import Tree

_Read = TypeVar("_Read")


class Reader(Protocol):
    tokens: Tokens
    is_informal: bool
    bound: list[str]

    def number(self) -> Tree: ...

    def braced(self) -> Tree: ...

    def name_at(self, ahead: int = 0) -> tuple[str, int] | None: ...

    def formula(self) -> Tree: ...

    def statement(self, start: Token, tree: Tree) -> Tree: ...

    def within_brackets(self, level: Callable[[], _Read]) -> _Read: ...

    def expect(self, text: str, advice: str = "") -> None: ...

    def unexpected(self, wanted: str, advice: str = "") -> InputError: ...

    def note(self, words: str) -> None: ...
