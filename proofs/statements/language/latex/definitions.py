"""An author's own notation: a pattern, whose single letters are parameters, and what it stands for."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from sigcodes.proofs.statements.language.names import LETTER_COMMANDS
from sigcodes.proofs.statements.language.tokens import CLOSING, OPENING, Lexeme, Token, Unreadable
from sigcodes.proofs.statements.language.tree import Tree


class Match(NamedTuple):
    end: int
    spans: dict[str, tuple[int, int]]  # The first position of each argument, and the one after its last.
    primes: int = 0  # Before the brackets of a function of one argument.
    power: int = 0  # Likewise, as in f^2(x).


@dataclass(frozen=True)
class Pattern:
    """`parameters` maps places among `texts` to their names."""

    texts: tuple[str, ...]
    parameters: dict[int, str]

    @classmethod
    def of(cls, tokens: Sequence[Token]) -> "Pattern":
        r"""A letter is a parameter if it stands alone, after the symbol's own name.

        So C^{(q)}_{k,n} has three, and neither k_{lin} nor \mathcal{X} has any.
        """
        texts = tuple(token.text for token in tokens)
        is_lettering = texts[0].startswith((r"\math", r"\vec", r"\bm", r"\bold")) and texts[1:2] == ("{",)
        parameters: dict[int, str] = {}
        for place in range(4 if is_lettering else 1, len(tokens)):
            neighbours = (*tokens[place - 1 : place], *tokens[place + 1 : place + 2])
            if tokens[place].sort is not Lexeme.NAME or any(x.sort is Lexeme.NAME for x in neighbours):
                continue
            is_label = texts[place] == "e" and texts[place - 1] not in ("(", ",")  # As in P_e.
            if (len(texts[place]) > 1 and texts[place] not in LETTER_COMMANDS) or is_label:
                continue
            if texts[place] in parameters.values():
                raise Unreadable(tokens[place], f"the parameter {texts[place]} stands twice")
            parameters[place] = texts[place]
        pattern = cls(texts, parameters)
        if len(tokens) - 1 in parameters and not pattern.is_bare_log:
            raise Unreadable(tokens[-1], "a parameter needs brackets or braces around it")
        return pattern

    @property
    def is_bare_log(self) -> bool:
        r"""Whether it is \log x or \log(x), which sets what a logarithm without a base means."""
        rest = tuple(text for place, text in enumerate(self.texts) if place not in self.parameters)
        return len(self.parameters) == 1 and rest in (("log",), ("log", "(", ")"), ("log", "{", "}"))

    def match(self, tokens: Sequence[Token], position: int) -> Match | None:
        spans, letters, primes, power = {}, "", 0, 0
        last = len(self.texts) - 1
        for place, text in enumerate(self.texts):
            if place == last - 2 and text == "(" and last - 1 in self.parameters:
                while tokens[position].text == "'":
                    position, primes = position + 1, primes + 1
                ahead = [token.text for token in tokens[position : position + 6]]
                if not primes and (found := re.match(r"\^ \{ (?:\( ([2-9]) \)|([2-9])) \}", " ".join(ahead))):
                    primes, power = int(found[1] or 0), int(found[2] or 0)
                    position += 6 if primes else 4
            if place in self.parameters and not letters:
                end = _end_of_argument(tokens, position, self.texts[place + 1])
                if end is None:
                    return None
                spans[self.parameters[place]], position = (position, end), end
            elif tokens[position].text == letters + text:
                position, letters = position + 1, ""
            elif tokens[position].text.startswith(letters + text) and text.isalpha():
                letters += text  # So k_{lin} is also k_\mathrm{lin}.
            else:
                return None
        return (
            None if letters or tokens[position].text in ("_", "'") else Match(position, spans, primes, power)
        )

    def unshifted(self) -> tuple["Pattern", str, int] | None:
        """u_{i+1} as u_i, with its i and its 1."""
        for place, name in self.parameters.items():
            sign, number, closing = (*self.texts[place + 1 : place + 4], "", "", "")[:3]
            if sign in ("+", "-") and number.isdigit() and closing in (*CLOSING, ","):
                texts = (*self.texts[: place + 1], *self.texts[place + 3 :])
                parameters = {x - 2 * (x > place): each for x, each in self.parameters.items()}
                return Pattern(texts, parameters), name, int(sign + number)
        return None

    def instance(self, other: "Pattern", name: str) -> tuple[int, dict[str, str]] | None:
        """If `other` is this with a whole number for the parameter: that, and our names for its others."""
        (place,) = (x for x, each in self.parameters.items() if each == name)
        texts = list(other.texts)
        if texts[place : place + 1] == ["-"]:
            texts[place : place + 2] = ["".join(texts[place : place + 2])]
        if len(texts) != len(self.texts) or not texts[place].removeprefix("-").isdigit():
            return None
        if any(texts[at] != text for at, text in enumerate(self.texts) if at not in self.parameters):
            return None
        names = {texts[at]: each for at, each in self.parameters.items() if at != place}
        return (int(texts[place]), names) if names.keys() == set(other.parameters.values()) else None


@dataclass(frozen=True)
class Definition:
    pattern: Pattern
    body: Tree
    notes: tuple[str, ...] = ()  # How the body was read.
    recurs_in: str = ""  # The parameter that is the index of a recurrence, if the body is its step.


def _end_of_argument(tokens: Sequence[Token], first: int, following: str) -> int | None:
    depth = 0
    for position in range(first, len(tokens)):
        text = tokens[position].text
        if not depth and text == following:
            return position if position > first else None
        depth += (text in OPENING) - (text in CLOSING)
        if depth < 0 or (not depth and text in (",", ";")):
            break
    return None
