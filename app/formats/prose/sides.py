"""Reads the sides and links of a chain, with the notation that the paper has defined so far."""

import re
from collections.abc import Collection, Sequence
from contextlib import suppress
from itertools import pairwise
from typing import NamedTuple

from sigcodes.exact.errors import InputError
from sigcodes.formats.prose.chains import listed, spelled
from sigcodes.formats.prose.numbers import MOST_VARIABLES, NumberTest, dense
from sigcodes.formats.prose.scopes import Scopes
from sigcodes.proofs.statements.language.latex.definitions import Definition, Pattern
from sigcodes.proofs.statements.language.latex.formula import read_body, read_formula, read_without_ranges
from sigcodes.proofs.statements.language.latex.printed import printed
from sigcodes.proofs.statements.language.latex.tex import tex_tokens
from sigcodes.proofs.statements.language.scope import Kind
from sigcodes.proofs.statements.language.tokens import Lexeme, Token, Unreadable
from sigcodes.proofs.statements.language.tree import BINDERS, Tree, mapped, substituted, variables
from sigcodes.proofs.statements.reviewing.relations import Premise

BARE_LOG = Definition(Pattern.of(printed(list(tex_tokens(r"\log x")))), ("log", "x", 2))
_NO_PATTERN = Pattern((), {})
_RANDOM = r"[A-Z](?:_\{\d+\})?"
_LONGEST_NAME = 16  # In tokens, as in \varepsilon_{\mathrm{max}}'.


class Notation(NamedTuple):
    """A function that the paper defines, and the others that its definition uses."""

    definition: Definition
    uses: tuple[Premise, ...]


class Sides:
    def __init__(self, scopes: Scopes) -> None:
        self._scopes = scopes
        self.notations: dict[Premise, Notation] = {}
        self.numbers = NumberTest(scopes)

    def used_in(self, tex: Sequence[Token]) -> list[Premise]:
        """The notations that it uses, each after those that its own definition does."""
        texts = [token.text for token in _printed(tex)]
        pairs = {*pairwise(texts), *((text,) for text in texts)}
        found = [
            premise
            for name in dict.fromkeys(texts)
            for premise in reversed(self._scopes.about(name))
            if premise in self.notations and self.notations[premise].definition.pattern.texts[:2] in pairs
        ]
        return list(dict.fromkeys(x for each in found for x in (*self.notations[each].uses, each)))

    def needed_by(self, tex: Sequence[Token]) -> list[Premise]:
        """Of the notations that it seems to use, those without which it reads otherwise."""

        def read(notations: list[Premise]) -> Tree | None:
            with suppress(InputError):
                definitions = [BARE_LOG, *(self.notations[x].definition for x in notations)]
                return read_without_ranges(tex, tex[-1], definitions).tree
            return None

        needed = self.used_in(tex)
        tree = read(needed) if needed else None
        for spare in needed[::-1]:
            rest = [x for x in needed if x is not spare]
            if tree and not any(spare in self.notations[x].uses for x in rest) and read(rest) == tree:
                needed = rest
        return needed

    def definitions(self, tex: Sequence[Token]) -> list[Definition]:
        return [BARE_LOG, *(self.notations[x].definition for x in self.used_in(tex))]

    def body(self, tex: Sequence[Token], pattern: Pattern) -> Definition | None:
        with suppress(InputError, RecursionError):
            if tex:
                found = read_body(tex, tex[-1], pattern, self.definitions(tex))
                self._require_numbers(found.body, tex, pattern.parameters.values())
                return found
        return None

    def term(self, tex: Sequence[Token]) -> Tree | None:
        found = self.body(tex, _NO_PATTERN)
        return None if found is None else found.body

    def names(self, tex: Sequence[Token]) -> list[str]:
        """Those of a side such as n or x, y. Empty for any other side."""
        if len(tex) > _LONGEST_NAME * MOST_VARIABLES:
            return []
        found = [_name(part) for part in listed(tex) if not re.fullmatch(r"\\[lc]?dots[cb]?", spelled(part))]
        return found if all(found) and len(found) <= MOST_VARIABLES else []

    def link(self, tex: Sequence[Token]) -> Tree:
        """Raises `InputError` if it cannot be read, or is not about numbers."""
        tree = read_without_ranges(tex, tex[-1], self.definitions(tex)).tree
        self._require_numbers(tree, tex)
        return _with_own_indices(tree, {*variables(tree), "e", "pi"})

    def random_in(self, tex: Sequence[Token]) -> tuple[str, ...]:
        """The capitals within H(...) and I(...), unless the text has made numbers of them."""
        names = random_variables(tex)
        return () if any(map(self.numbers.is_known, names)) else names

    def about_random(self, tex: Sequence[Token], names: Sequence[str]) -> Tree:
        return read_formula(tex, tex[-1], dict.fromkeys(names, Kind.RANDOM)).tree

    def _require_numbers(self, tree: Tree, tex: Sequence[Token], own: Collection[str] = ()) -> None:
        if doubt := self.numbers.doubt(tree, tex, _printed(tex), own):
            raise Unreadable(tex[0], doubt)


def random_variables(tex: Sequence[Token]) -> tuple[str, ...]:
    """As the X and Y of H(XY) or of I(X;Y)."""
    text = re.sub(r"\\(mid|[lr]?vert)|∣", "|", dense(_printed(tex)))
    groups = re.findall(rf"(?<![\\_])[HI]\(((?:{_RANDOM}[,;|]?)+)\)", text)
    names = (re.sub(r"[{}]", "", name) for group in groups for name in re.findall(_RANDOM, group))
    return tuple(dict.fromkeys(names))


def _with_own_indices(tree: Tree, taken: set[str]) -> Tree:
    """The reader took every letter for a variable, and so renamed the t of dt to t_."""
    match tree:
        case (word, str(name), over, body) if word in BINDERS:
            own = name if name.rstrip("_") in taken else name.rstrip("_")
            body = _with_own_indices(substituted(body, {name: own}), taken | {own})
            return (word, own, _with_own_indices(over, taken), body)
    return mapped(tree, lambda part: _with_own_indices(part, taken))


def _printed(tex: Sequence[Token]) -> list[Token]:
    try:
        return printed(tex)
    except InputError:
        return []


def _name(tex: Sequence[Token]) -> str:
    tokens = _printed(tex) if len(tex) <= _LONGEST_NAME else []
    if len(tokens) == 1 and tokens[0].sort is Lexeme.NAME:
        return tokens[0].text
    with suppress(InputError):
        if tokens and isinstance(found := read_body(tex, tex[-1], _NO_PATTERN, ()).body, str):
            return found
    return ""
