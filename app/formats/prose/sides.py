"""Reads the sides and links of a chain, with the notation that the paper has defined so far."""

import re
from collections.abc import Sequence
from contextlib import suppress
from itertools import pairwise
from typing import NamedTuple

from sigcodes.exact.errors import InputError
from sigcodes.formats.prose.chains import listed, spelled
from sigcodes.formats.prose.scopes import Scopes
from sigcodes.proofs.statements.language.latex.definitions import Definition, Pattern
from sigcodes.proofs.statements.language.latex.formula import read_body, read_formula, read_without_ranges
from sigcodes.proofs.statements.language.latex.printed import printed
from sigcodes.proofs.statements.language.latex.tex import tex_tokens
from sigcodes.proofs.statements.language.names import LETTER_COMMANDS
from sigcodes.proofs.statements.language.scope import Kind
from sigcodes.proofs.statements.language.tokens import Lexeme, Token, Unreadable
from sigcodes.proofs.statements.language.tree import Tree, arguments, operation, subtrees, variables
from sigcodes.proofs.statements.reviewing.relations import Premise, Says

BARE_LOG = Definition(Pattern.of(printed(list(tex_tokens(r"\log x")))), ("log", "x", 2))
_NO_PATTERN = Pattern((), {})
_RANDOM = r"[A-Z](?:_\{\d+\})?"
_LONGEST_NAME = 16  # In tokens, as in \varepsilon_{\mathrm{max}}'.
# The reader knows these functions by one letter. A paper means them only if it has used such a word.
_NEEDS_A_WORD = {
    **dict.fromkeys(("entropy", "q_entropy", "inverse_entropy"), ("entropy", "entropies")),
    "gaussian_tail": ("gaussian", "normal", "awgn"),
    "divergence": ("divergence", "entropy", "kl"),
    "gamma": ("gamma", "euler", "stirling"),
    "zeta": ("zeta", "riemann"),
}


class Notation(NamedTuple):
    """A function that the paper defines, and the others that its definition uses."""

    definition: Definition
    uses: tuple[Premise, ...]


class Sides:
    def __init__(self, scopes: Scopes) -> None:
        self._scopes = scopes
        self.notations: dict[Premise, Notation] = {}
        self.words: set[str] = set()  # Of the paper so far.
        self._functions: set[str] = set()  # Letters that have been applied, as the f of f(x) or f(x, y).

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
        found = [_name(part) for part in listed(tex) if not re.fullmatch(r"\\[lc]?dots[cb]?", spelled(part))]
        return found if all(found) else []

    def link(self, tex: Sequence[Token]) -> Tree:
        """Raises `InputError` if it cannot be read, or is not about numbers."""
        tree = read_without_ranges(tex, tex[-1], self.definitions(tex)).tree
        self._require_numbers(tree, tex)
        return tree

    def random_in(self, tex: Sequence[Token]) -> tuple[str, ...]:
        """The capitals within H(...) and I(...), unless the text has made numbers of them."""
        names = random_variables(tex)
        is_numeric = any(x.says in _OF_NUMBERS for name in names for x in self._scopes.about(name))
        return () if is_numeric else names

    def about_random(self, tex: Sequence[Token], names: Sequence[str]) -> Tree:
        return read_formula(tex, tex[-1], dict.fromkeys(names, Kind.RANDOM)).tree

    def notice(self, tex: Sequence[Token]) -> None:
        """Learn which letters are functions."""
        for found in re.finditer(
            r"(?<![\\a-zA-Z_^])\\?([a-zA-Z]+)(\((\\?[a-zA-Z]+|\d)[,)]|:|\\colon)", _dense(tex)
        ):
            self._functions.add(found[1] if found[0][0] == "\\" else found[1][-1])

    def _require_numbers(self, tree: Tree, tex: Sequence[Token], parameters: Sequence[str] = ()) -> None:
        names = variables(tree).difference(parameters)
        for name in sorted(names | ({"e"} if _has_bare_e(tree) else set())):
            if premise := self._scopes.latest(name, Says.OBJECT):
                raise Unreadable(tex[0], f"{name} seems to be no number here: {premise.text}")
        if word := next((x for x in sorted(names) if not _is_a_letter(x.partition("_")[0])), None):
            raise Unreadable(tex[0], f"{word} is a word, and may be no number")
        for token, following in pairwise(x for x in _printed(tex) if x.text != "{"):
            is_applied = following.text == "(" and token.text in names and token.text in self._functions
            if is_applied and not any(x.says in _OF_NUMBERS for x in self._scopes.about(token.text)):
                raise Unreadable(token, f"{token.text} may be a function, and has no definition here")
        for part in subtrees(tree):
            word, inner = str(operation(part)), arguments(part)
            if self.words.isdisjoint(_NEEDS_A_WORD.get(word, self.words)) and word in _NEEDS_A_WORD:
                raise Unreadable(tex[0], f"the paper has not said that its function is the {word}")
            if word in ("abs", "entropy") and any(
                x[0].isupper() for x in variables(inner[0]) - {*parameters}
            ):
                raise Unreadable(tex[0], "a capital letter here may be a set or a random variable")
            if word == "^" and inner[1] == "T" and not self._scopes.about("T"):
                raise Unreadable(tex[0], "the exponent T may be a transpose")


_OF_NUMBERS = (Says.BOUND, Says.VALUE, Says.WHOLE, Says.REAL, Says.PROBABILITY)


def random_variables(tex: Sequence[Token]) -> tuple[str, ...]:
    """As the X and Y of H(XY) or of I(X;Y)."""
    text = re.sub(r"\\(mid|[lr]?vert)|∣", "|", _dense(_printed(tex)))
    groups = re.findall(rf"(?<![\\_])[HI]\(((?:{_RANDOM}[,;|]?)+)\)", text)
    names = (re.sub(r"[{}]", "", name) for group in groups for name in re.findall(_RANDOM, group))
    return tuple(dict.fromkeys(names))


def _is_a_letter(name: str) -> bool:
    return len(name) == 1 or name in LETTER_COMMANDS


def _has_bare_e(tree: Tree) -> bool:
    parts = arguments(tree)[operation(tree) == "^" and arguments(tree)[0] == ("e",) :]
    return tree == ("e",) or any(map(_has_bare_e, parts))


def _dense(tex: Sequence[Token]) -> str:
    return "".join(token.text for token in tex if token.text not in (r"\left", r"\right"))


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
