r"""Reads a link that supposes or defines: 0 < p, x \in [0, 1], q := 1 - p, or h(s) = 1/s + 1."""

import re
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import replace

from sigcodes.exact.errors import InputError
from sigcodes.formats.prose.chains import MEMBER, Chain, listed, sign_of, spelled
from sigcodes.formats.prose.scopes import Scopes
from sigcodes.formats.prose.sides import Notation, Sides
from sigcodes.proofs.statements.language.defines import read_define
from sigcodes.proofs.statements.language.latex import commands
from sigcodes.proofs.statements.language.latex.definitions import Definition, Pattern
from sigcodes.proofs.statements.language.latex.printed import printed
from sigcodes.proofs.statements.language.tokens import Lexeme, Token
from sigcodes.proofs.statements.language.tree import (
    MIRRORED,
    Tree,
    is_asymptotic,
    operation,
    subtrees,
    variables,
)
from sigcodes.proofs.statements.reviewing.relations import Premise, Says, as_written, bound

_DOTS = re.compile(r"\\[lc]?dots[cb]?|\.\.+")
_NUMBER_SET = re.compile(r"(?:\\math(?:bb|bf|ds)|\\Bbb|\\)([RZNQ])\1?(.*)")
_SIGNS_OF_SETS = {"^+": ">", "_+": ">", "^*": ">", "_>0": ">", "^>0": ">", r"_\ge0": ">=", r"_\geq0": ">="}
_APPLIED = re.compile(r"\w+(_\{[\w,]+\})?(\(x([,;]x)*\)|(?<=x\}))")  # With x for each parameter.
_SIZES = {*commands.LEFT, *commands.RIGHT, *commands.SIZES}
_OF_OBJECTS = re.compile(r"[}\]A-Z]\^|\\math(bb|bf|ds)\{?[FC]|GF|\\FF?(?![a-z])")


def applied_pattern(side: Sequence[Token]) -> Pattern | None:
    """For the left side of a function's definition, such as h(s) or V_q(n, r)."""
    with suppress(InputError):
        if (tokens := printed(side)) and tokens[0].sort is Lexeme.NAME:
            pattern = Pattern.of(tokens)
            shape = "".join("x" if n in pattern.parameters else x for n, x in enumerate(pattern.texts))
            return pattern if pattern.parameters and _APPLIED.fullmatch(shape) else None
    return None


class Premises:
    def __init__(self, sides: Sides, scopes: Scopes) -> None:
        self._sides, self._scopes, self._made = sides, scopes, scopes.premise

    def relation(self, tree: Tree, at: Token) -> Premise:
        return bound(tree, at, self._scopes.sentence)

    def _unread(self, names: Sequence[str], chain: Chain, place: int) -> list[Premise]:
        text = f"{spelled(chain.link(place)):.60}"
        return [self._made(Says.UNREAD, name, text, chain.signs[place]) for name in names]

    def _terms(self, side: Sequence[Token]) -> list[Tree]:
        found: Sequence[Tree | None] = self._sides.names(side) or [self._sides.term(side)]
        return [x for x in found if x is not None and not is_asymptotic(x)]

    def supposed(self, chain: Chain, place: int) -> list[Premise]:
        """One link as a hypothesis, with what follows from it and the links before it."""
        at, sign = chain.signs[place], sign_of(chain.signs[place])
        lefts, rights = self._terms(chain.sides[place]), self._terms(chain.sides[place + 1])
        names = sorted({name for term in (*lefts, *rights) for name in variables(term)})
        if sign == MEMBER:
            return [x for name in lefts if isinstance(name, str) for x in self._member(name, chain, place)]
        if sign == "=" and (counted := self._counted(chain.sides[place + 1])):
            return [x for name in names for x in self._whole(name, *counted, at)]
        if sign == "~" and (notation := self._distribution(chain)):
            return notation
        if sign not in (*MIRRORED, "!="):
            with suppress(InputError):
                tree = self._sides.link(chain.link(place))
                if operation(tree) in ("==", "!=") and not is_asymptotic(tree):
                    return [self.relation(tree, at)]
        if sign not in (*MIRRORED, "!=") or not (lefts and rights):
            return [] if spelled(chain.sides[place + 1]) == r"\infty" else self._unread(names, chain, place)
        trees: list[Tree] = [(sign, x, y) for x in lefts for y in rights]
        stated = set(trees)
        for earlier in range(max(place - 3, 0), place):  # So 2 <= k < n bounds n by itself too.
            signs = {sign_of(x) for x in chain.signs[earlier : place + 1]}
            if {x[0] for x in signs} in ({"<"}, {">"}):
                joined = min(signs, key=len)
                trees[:0] = [(joined, x, y) for x in self._terms(chain.sides[earlier]) for y in rights]
        whole = self._as_one(chain)
        found = [self.relation(tree, at) for tree in trees if variables(tree)]
        return [replace(x, whole=whole, is_implied=x.tree not in stated) for x in found]

    def _as_one(self, chain: Chain) -> tuple[str, frozenset[str]] | None:
        """The text of a chain such as 0 < p < 1, which a reader takes for one hypothesis."""
        sides, signs = [self._terms(x) for x in chain.sides], [sign_of(x) for x in chain.signs]
        if len(signs) > 3 or not all(sides) or not set(signs) <= set(MIRRORED):
            return None
        texts = [", ".join(map(as_written, terms)) for terms in sides]
        text = texts[0] + "".join(f" {sign} {text}" for sign, text in zip(signs, texts[1:], strict=True))
        return text, frozenset(name for terms in sides for term in terms for name in variables(term))

    def _member(self, name: str, chain: Chain, place: int) -> Iterator[Premise]:
        at, side = chain.signs[place], [x for x in chain.sides[place + 1] if x.text not in _SIZES]
        text = re.sub(r"(?<!\\)[{}]|\s", "", spelled(side))
        inner = [self._sides.term(part) for part in listed(side[1:-1])]
        named = _NUMBER_SET.fullmatch(text)
        if named and named[2] in ("", "_0", *_SIGNS_OF_SETS):
            is_whole = named[1] in "ZN"
            kind = (Says.WHOLE, "an integer") if is_whole else (Says.REAL, "real")
            yield self._made(kind[0], name, f"{name} is {kind[1]}", at)
            sign = ">=" if named[2] == "_0" else _SIGNS_OF_SETS.get(named[2], ">" * (named[1] == "N"))
            yield from [self.relation((sign, name, 0), at)] if sign else []
        elif text[:1] in ("(", "[") and text[-1] in ")]" and len(inner) == 2 and not _OF_OBJECTS.search(text):
            ends = [end for end in inner if end is not None]
            shown = f"{name} in {text[0]}{', '.join(map(as_written, ends))}{text[-1]}"
            whole = (shown, frozenset({name}.union(*map(variables, ends)))) if ends == inner else None
            yield replace(self._made(Says.REAL, name, f"{name} is real", at), whole=whole)
            signs = (">" if text[0] == "(" else ">=", "<" if text[-1] == ")" else "<=")
            for sign, end in zip(signs, inner, strict=True):
                if end is None:
                    yield from self._unread([name], chain, place)
                elif ("oo",) not in subtrees(end):
                    yield replace(self.relation((sign, name, end), at), whole=whole)
        elif text[:1] + text[-1:] == "[]" and len(inner) == 1 and inner[0] is not None:
            yield from self._whole(name, 1, inner[0], at)
        elif text.startswith(r"\{") and text.endswith(r"\}") and (counted := self._counted(side[1:-1])):
            yield from self._whole(name, *counted, at)
        elif name == "e" or _OF_OBJECTS.search(spelled(side)):
            yield self._made(Says.OBJECT, name, f"{spelled(chain.link(place)):.60}", at)
        else:
            yield from self._unread([name], chain, place)

    def _counted(self, side: Sequence[Token]) -> tuple[Tree, Tree | None] | None:
        r"""The ends of 1, \dots, n, or of 0, 1, 2."""
        parts = listed(side)
        terms = [self._sides.term(part) for part in parts]
        dots = next((n for n, part in enumerate(parts) if _DOTS.match(spelled(part))), len(parts))
        if len(parts) < 2 or not isinstance(first := terms[0], int):
            return None
        return (first, terms[-1]) if terms[:dots] == list(range(first, first + dots)) else None

    def _whole(self, name: str, low: Tree, high: Tree | None, at: Token) -> Iterator[Premise]:
        yield self._made(Says.WHOLE, name, f"{name} is an integer", at)
        yield self.relation((">=", name, low), at)
        yield from [] if high is None else [self.relation(("<=", name, high), at)]

    def defined(self, symbol: Sequence[Token], values: Sequence[Sequence[Token]], at: Token) -> list[Premise]:
        """By the first of the values that can be read. If none can, the symbol's old meaning ends."""
        pattern, names = applied_pattern(symbol), self._sides.names(symbol)
        for value in values:
            found = self._sides.body(value, pattern) if pattern else None
            if found and not is_asymptotic(found.body) and _uses_parameters(found, bool(names)):
                used = {n: x for n, x in found.pattern.parameters.items() if x in variables(found.body)}
                found = replace(found, pattern=Pattern(found.pattern.texts, used))  # As b labels H_b(x).
                return [self._notation(found, [*symbol, at.spelled("="), *value], at)]
        if len(names) != 1:
            return [self._made(Says.FRESH, pattern.texts[0], "", at)] if pattern else []
        if (name := names[0]) in ("e", "pi"):
            return [self._made(Says.OBJECT, name, f"the paper gives {name} a value of its own", at)]
        for tree in map(self._sides.term, values):
            if tree is not None and not is_asymptotic(tree) and name not in variables(tree):
                return [self._made(Says.VALUE, name, f"{name} = {as_written(tree)}", at, tree)]
        text = f"{name} = {spelled(values[0]):.60}"
        is_order = re.search(r"(\b[Oo]|\\Omega|\\Theta|\\omega)\}?\s*(\\left)?\(", text)
        is_object = re.match(r"(\\left)?(\\\{|\\begin\{\w*matrix|\([^()]*,)", spelled(values[0]))
        said = [*([] if is_order else [Says.FRESH]), Says.OBJECT if is_object else Says.UNREAD]
        return [self._made(says, name, text, at) for says in said]

    def _notation(self, definition: Definition, tex: list[Token], at: Token) -> Premise:
        premise = self._made(Says.NOTATION, definition.pattern.texts[0], spelled(tex), at)
        uses = tuple(x for x in self._sides.used_in(tex) if x.names != premise.names)
        self._sides.notations[premise] = Notation(definition, uses)
        return premise

    def _distribution(self, chain: Chain) -> list[Premise]:
        tex, at = chain.link(0), chain.signs[0]
        if len(chain.signs) == len(self._sides.names(chain.sides[0])) == 1:
            with suppress(InputError):
                found = read_define(replace(at, text=spelled(tex)), self._sides.definitions(tex))
                return [self._notation(each, tex, at) for each in found[:1]]
        return []


def _uses_parameters(definition: Definition, is_a_name: bool) -> bool:
    """c_q = 1/q defines a function of q, but p_e = 1/2 and Var(X) = np do not."""
    used = [name in variables(definition.body) for name in definition.pattern.parameters.values()]
    return all(used) if is_a_name else used[-1]
