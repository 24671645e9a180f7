"""Writes a tree in Coq, together with conditions under which it has a value.

Every number becomes a real number. The conditions may ask for more than having a value needs, never less:
a proof must then show more, and so must a counterexample.
"""

import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace
from enum import Enum, IntEnum
from fractions import Fraction
from functools import reduce
from math import prod

from sigcodes.exact.errors import InputError
from sigcodes.proofs.statements.language.printing import as_text
from sigcodes.proofs.statements.language.tree import (
    CONNECTIVES,
    RELATIONS,
    Tree,
    arguments,
    conjuncts,
    operation,
    to_its_digits,
)
from sigcodes.proofs.statements.operators import FUNCTIONS
from sigcodes.proofs.statements.operators.binders.binder import is_finite

_MAX_LENGTH = 20_000  # Characters. A definition may repeat its argument, so a deep nest explodes.
_MAX_BITS = 4000
_MAX_LITERAL_POWER = 1000  # Coq writes such an exponent in unary.
_SIGNS = {"==": "=", "!=": "<>"}
_JOINS = {"and": r" /\ ", "or": r" \/ ", "implies": " -> ", "iff": " <-> "}
_PLAIN_NAME = re.compile(r"[A-QS-Ya-z][0-9]*|alpha|beta|gamma|delta|epsilon|tau")


class Untranslatable(InputError):
    """The claim says something for which there is no faithful Coq statement."""


class Sort(Enum):
    """What a variable ranges over."""

    NATURAL = "nat"
    INTEGER = "Z"
    INDEX = "a real number that is whole"
    REAL = "R"
    TUPLE = "seq nat"
    FUNCTION = "R -> R"
    CODE = "code"


@dataclass(frozen=True)
class Letter:
    sort: Sort
    least: Fraction | None = None
    length: str = ""  # Of a tuple that is written as a function.


Letters = Mapping[str, Letter]


class Level(IntEnum):
    """How loosely the text binds."""

    ATOM = 0
    CALL = 1
    POWER = 2
    PRODUCT = 3
    SUM = 4
    RELATION = 5
    CONNECTIVE = 6


@dataclass(frozen=True)
class Written:
    text: str
    level: Level
    needs: tuple[str, ...] = ()  # Propositions, each of which may stand in a conjunction.
    is_whole: bool = False
    least: Fraction | None = None  # A plain lower bound, which spares conditions such as 2q > 0.
    negated: str = ""  # What follows the minus sign, if the whole text is a negation.

    def __post_init__(self) -> None:
        if len(self.text) > _MAX_LENGTH:
            raise Untranslatable("the statement is too long to be written in Coq")

    def within(self, loosest: Level) -> str:
        return self.text if self.level <= loosest else f"({self.text})"


def identifier(name: str) -> str:
    """A prime keeps a variable from hiding a word that the statement uses, such as PI or fun."""
    if not (name.isascii() and name.isidentifier()):
        raise Untranslatable(f"Coq needs a name in ASCII letters for the variable {name}")
    return name if _PLAIN_NAME.fullmatch(name) else f"{name}'"


def proposition(tree: Tree, letters: Letters) -> Written:
    word = operation(tree)
    if word in RELATIONS:
        left, right = (number(side, letters) for side in arguments(tree))
        text = f"{left.text} {_SIGNS.get(word, word)} {right.text}"
        return Written(f"{text} :> R" if word in _SIGNS else text, Level.RELATION, needs_of([left, right]))
    if word == "~=":
        return proposition(to_its_digits(*arguments(tree)), letters)  # type: ignore[arg-type]
    if word not in CONNECTIVES or (word in ("implies", "iff") and len(arguments(tree)) != 2):
        raise Untranslatable(f"{as_text(tree)} has no translation into Coq")
    parts = [proposition(part, letters) for part in arguments(tree)]
    if word == "not":
        return Written(f"~ ({parts[0].text})", Level.CONNECTIVE, parts[0].needs)
    texts, needs = [part.within(Level.RELATION) for part in parts], needs_of(parts)
    if word == "implies":
        needs = (*parts[0].needs, *_provided(f"{texts[0]} ->", parts[1].needs))
    return Written(
        _JOINS[word].join(texts) or ("True" if word == "and" else "False"), Level.CONNECTIVE, needs
    )


def number(tree: Tree, letters: Letters) -> Written:
    match tree:
        case int() | Fraction():
            return _constant(Fraction(tree))
        case str():
            return _variable(tree, letters)
        case ("neg", int() | Fraction() as value):
            return _constant(-Fraction(value))
        case ("pi",):
            return Written("PI", Level.ATOM, least=Fraction(3))
        case ("e",):
            return Written("exp 1", Level.CALL, least=Fraction(2))
        case ("+" | "*" | "neg" | "/", _, *_):
            return _arithmetic(tree, letters)
        case ("^", base, exponent):
            return _power(base, exponent, letters)
        case ("sum" | "product" as word, index, (_, low, high), term) if is_finite(tree[2]):
            return _series(word, index, [number(end, letters) for end in (low, high)], term, letters)
        case ("entry", name, index) if has_sort(name, Sort.TUPLE, letters):
            place, entries = number(index, letters), identifier(name)
            needs = (*place.needs, *_counts(place, 1), f"{place.text} <= size {entries}")
            return Written(f"entry {entries} {place.within(Level.ATOM)}", Level.CALL, needs, is_whole=True)
        case ("entry", str(name), index) if has_sort(name, Sort.FUNCTION, letters):
            place = number(index, letters)
            needs = (*place.needs, *_counts(place, 1), f"{place.text} <= {letters[name].length}")
            return Written(f"{identifier(name)} {place.within(Level.ATOM)}", Level.CALL, needs)
        case ("code_distance", name) if has_sort(name, Sort.CODE, letters):
            return Written(f"distance {identifier(name)}", Level.CALL, is_whole=True)
        case ("multinomial", str(name)) if has_sort(name, Sort.TUPLE, letters):
            return Written(f"multinomial {identifier(name)}", Level.CALL, is_whole=True)
    return _function(tree, letters)


def has_sort(tree: Tree, sort: Sort, letters: Letters) -> bool:
    return isinstance(tree, str) and tree in letters and letters[tree].sort is sort


def needs_of(parts: Iterable[Written]) -> tuple[str, ...]:
    return tuple(dict.fromkeys(need for part in parts for need in part.needs))


def _constant(value: Fraction) -> Written:
    if max(abs(value.numerator), value.denominator).bit_length() > _MAX_BITS:
        raise Untranslatable("a number is too long to be written in Coq")
    is_whole = value.denominator == 1
    level = Level.SUM if value < 0 else Level.ATOM if is_whole else Level.PRODUCT
    text = str(value).replace("/", " / ")
    return Written(text, level, is_whole=is_whole, least=value, negated=text[1:] if value < 0 else "")


def _variable(name: str, letters: Letters) -> Written:
    if name not in letters or letters[name].sort in (Sort.TUPLE, Sort.FUNCTION, Sort.CODE):
        raise Untranslatable(f"{name} is not a number with a range, as Coq needs it to be here")
    sort, least = letters[name].sort, letters[name].least
    if sort is Sort.INTEGER:
        return Written(f"IZR {identifier(name)}", Level.CALL, is_whole=True, least=least)
    return Written(identifier(name), Level.ATOM, is_whole=sort is not Sort.REAL, least=least)


def _arithmetic(tree: Tree, letters: Letters) -> Written:
    word, trees = operation(tree), arguments(tree)
    parts = [number(part, letters) for part in trees]
    needs, is_whole = needs_of(parts), all(part.is_whole for part in parts)
    leasts = [part.least for part in parts if part.least is not None]
    are_bounded = len(leasts) == len(parts)
    if word == "neg":
        negated = parts[0].within(Level.PRODUCT)
        return Written(f"- {parts[0].within(Level.POWER)}", Level.SUM, needs, is_whole, negated=negated)
    if word == "/":
        text = f"{parts[0].within(Level.PRODUCT)} / {parts[1].within(Level.POWER)}"
        is_plain = isinstance(trees[1], int) and trees[1] > 0 and parts[0].least is not None
        least = leasts[0] / leasts[1] if is_plain else None
        return Written(text, Level.PRODUCT, (*needs, *_nonzero(parts[1])), least=least)
    if word == "*":
        text = " * ".join(part.within(Level.POWER) for part in parts)
        least = Fraction(prod(leasts)) if are_bounded and min(leasts) >= 0 else None
        return Written(text, Level.PRODUCT, needs, is_whole, least)
    text = " ".join([parts[0].text, *map(_summand, parts[1:])])
    return Written(text, Level.SUM, needs, is_whole, Fraction(sum(leasts)) if are_bounded else None)


def _summand(part: Written) -> str:
    return f"- {part.negated}" if part.negated else f"+ {part.within(Level.PRODUCT)}"


def _power(base: Tree, exponent: Tree, letters: Letters) -> Written:
    x, y = number(base, letters), number(exponent, letters)
    is_literal = isinstance(exponent, int) and 0 <= exponent <= _MAX_LITERAL_POWER
    if is_literal or has_sort(exponent, Sort.NATURAL, letters):
        return Written(f"{x.within(Level.CALL)} ^ {y.text}", Level.POWER, x.needs, x.is_whole)
    needs = (*needs_of([x, y]), *exceeds(x, ">", 0))
    return Written(f"Rpower {x.within(Level.ATOM)} {y.within(Level.ATOM)}", Level.CALL, needs)


def _series(word: str, index: str, ends: list[Written], term: Tree, letters: Letters) -> Written:
    if index in letters:
        raise Untranslatable(f"the index {index} is also a variable: give it another name")
    name, (low, high) = identifier(index), ends
    each = number(term, {**letters, index: Letter(Sort.INDEX, low.least)})
    text = f"{word}_over {low.within(Level.ATOM)} {high.within(Level.ATOM)} (fun {name} => {each.text})"
    every = f"forall {name} : R, whole {name} -> {low.text} <= {name} <= {high.text} ->"
    return Written(text, Level.CALL, (*needs_of(ends), *_provided(every, each.needs)), each.is_whole)


def _function(tree: Tree, letters: Letters) -> Written:
    function, trees = FUNCTIONS.get(operation(tree) or ""), arguments(tree)
    if function and (name := function.coq) and (asked := function.coq_needs or function.needs):
        parts = [number(part, letters) for part in trees]
        if len(function.counts) > 1:
            return reduce(lambda x, y: _call(name, [x, y], ()), parts)
        needs = [need for each in conjuncts(asked(*range(len(parts)))) for need in _condition(each, parts)]
        return replace(_call(name, parts, needs), is_whole=function.is_whole)
    if function and function.definition and operation(function.definition(*trees)) != "cases":
        return number(function.definition(*trees), letters)
    raise Untranslatable(f"{as_text(tree)} has no translation into Coq")


def _condition(tree: Tree, parts: list[Written]) -> tuple[str, ...]:
    """One of an operator's needs, in which an argument is given by its place."""
    match tree:
        case ("==", ("floor", int(place)), _):
            return _counts(parts[place], None)
        case (">" | ">=" as relation, int(place), int(bound)):
            return exceeds(parts[place], relation, bound)
        case ("<=", int(place), int(bound)):
            return (f"{parts[place].text} <= {bound}",)
    raise Untranslatable("a function's conditions have no translation into Coq")


def _call(name: str, parts: list[Written], needs: Iterable[str]) -> Written:
    text = " ".join([name, *(part.within(Level.ATOM) for part in parts)])
    return Written(text, Level.CALL, (*needs_of(parts), *needs))


def exceeds(x: Written, relation: str, bound: int) -> tuple[str, ...]:
    """The condition x > bound or x >= bound, unless it is plainly true."""
    is_plain = x.least is not None and RELATIONS[relation](x.least, bound)
    return () if is_plain else (f"{x.text} {relation} {bound}",)


def _nonzero(x: Written) -> tuple[str, ...]:
    return (f"{x.text} <> 0 :> R",) if exceeds(x, ">", 0) else ()


def _counts(x: Written, least: int | None) -> tuple[str, ...]:
    """That x is a whole number, and not below `least`."""
    whole = () if x.is_whole else (f"whole {x.within(Level.ATOM)}",)
    return whole if least is None else (*whole, *exceeds(x, ">=", least))


def _provided(opening: str, needs: tuple[str, ...]) -> tuple[str, ...]:
    joined = r" /\ ".join(dict.fromkeys(needs))
    return (f"({opening} {joined})",) if needs else ()
