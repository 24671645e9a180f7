"""Builds a Coq statement from the outside in, one line at a time."""

import re
from collections.abc import Container, Iterable, Iterator
from dataclasses import dataclass, field
from fractions import Fraction

from sigcodes.proofs.coq.terms import (
    Letter,
    Level,
    Sort,
    Untranslatable,
    Written,
    exceeds,
    has_sort,
    identifier,
    needs_of,
    number,
    proposition,
)
from sigcodes.proofs.statements.domains.domain import Domain
from sigcodes.proofs.statements.domains.intervals import Rationals, Reals
from sigcodes.proofs.statements.domains.matrices import Codes
from sigcodes.proofs.statements.domains.ranges import Integers, Listed, Range
from sigcodes.proofs.statements.domains.tuples import Tuples
from sigcodes.proofs.statements.language.tree import Tree

_WIDTH = 104  # Of a line of a statement. Line breaks are no part of its digest.
_AND = " /\\ "
_BREAKS = (r"(?<=/\\) |(?<=->) ", r" (?=[<>]?= |[<>] )", r" (?=[-+] )", r" (?=[*/] )", " ")  # The best first.


@dataclass
class Builder:
    """A proof must show that each term has a value. So must a counterexample, at its own point.

    For the first, those conditions are part of the conclusion. For the second they become hypotheses, and
    the whole is negated, so that Coq's 1/0 = 0 can refute nothing.
    """

    is_negated: bool
    letters: dict[str, Letter] = field(default_factory=dict)
    _lines: list[str] = field(default_factory=list)
    _required: list[str] = field(default_factory=list)
    _already_written: int = 0  # How many of those.
    _open_brackets: int = 0

    def number(self, tree: Tree) -> Written:
        return number(tree, self.letters)

    def valued(self, tree: Tree) -> Written:
        """A number, which is required to have a value."""
        written = self.number(tree)
        self.require(written.needs)
        return written

    def declare(self, name: str, sort: Sort) -> str:
        if name in self.letters:
            raise Untranslatable(f"the letter {name} would have two meanings in Coq: give it another name")
        self.letters[name] = Letter(sort, Fraction(0) if sort is Sort.NATURAL else None)
        return identifier(name)

    def bind(self, name: str, sort: Sort, conditions: Iterable[Tree]) -> None:
        """For every value of that sort at which the conditions hold."""
        self.add(f"forall {self.declare(name, sort)} : {sort.value},")
        kept = [each for each in conditions if sort is not Sort.NATURAL or each != (">=", name, 0)]
        self.suppose(*kept)
        for condition in kept:
            match condition:
                case (">=" | ">" | "==", left, low) if left == name:
                    self.letters[name] = Letter(sort, self.number(low).least)

    def suppose(self, *conditions: Tree | None) -> None:
        parts = [proposition(each, self.letters) for each in conditions if each is not None]
        self.require(needs_of(parts))
        for part in parts:
            self.imply(part.within(Level.RELATION))

    def imply(self, hypothesis: str) -> None:
        if not self._write_needs():
            self._lines[-1:] = [" ".join([*self._lines[-1:], f"{hypothesis} ->"])]
        elif self.is_negated:
            self.add(f"{hypothesis} ->")
        else:  # An implication binds more loosely than the conjunction before it.
            self.add(f"({hypothesis} ->")
            self._open_brackets += 1

    def require(self, needs: Iterable[str]) -> None:
        """Conditions for having a value."""
        self._required = list(dict.fromkeys([*self._required, *needs]))

    def add(self, line: str) -> None:
        self._write_needs()
        self._lines.append(line)

    def claiming(self, tree: Tree) -> str:
        conclusion = proposition(tree, self.letters)
        self.require(conclusion.needs)
        return self.concluding(conclusion.within(Level.RELATION))

    def concluding(self, conclusion: str) -> str:
        self.add(conclusion + ")" * self._open_brackets)
        text = "\n".join(self._lines)
        lines = (f"~ ({text})" if self.is_negated else text).splitlines()
        return "\n".join(part for line in lines for part in _wrapped(line))

    def _write_needs(self) -> bool:
        new, self._already_written = self._required[self._already_written :], len(self._required)
        if new:
            self._lines.append(f"({_AND.join(new)}){' ->' if self.is_negated else _AND.rstrip()}")
        return bool(new)


def bind_domain(builder: Builder, domain: Domain, but: Container[str] = ()) -> None:
    for name, values in domain.ranges.items():
        if name not in but:
            bind_range(builder, name, values)
    builder.suppose(domain.where)


def bind_range(builder: Builder, name: str, values: Range) -> None:
    """A subclass may hold other values than its parent, so only the exact types are known."""
    if type(values) is Integers:
        sort = Sort.NATURAL if _is_natural(builder, values) else Sort.INTEGER
        builder.bind(name, sort, values.conditions(name))
    elif type(values) is Listed:
        builder.bind(name, Sort.REAL, [("or", *(("==", name, value) for value in values.values))])
    elif type(values) is Reals or (type(values) is Rationals and not builder.is_negated):
        builder.bind(name, Sort.REAL, values.conditions(name))  # What holds for reals holds for fractions.
    elif type(values) is Tuples and type(values.of) is Integers and _is_natural(builder, values.of):
        _bind_tuple(builder, name, values)
    elif type(values) is Tuples and values.total is None and not builder.is_negated:
        _bind_function(builder, name, values)
    elif type(values) is Codes:
        _bind_code(builder, name, values)
    else:
        task = "refuted" if builder.is_negated else "proved"
        raise Untranslatable(f"a claim about {values.describe(name)[0]} cannot be {task} in Coq")


def _is_natural(builder: Builder, values: Integers) -> bool:
    return not exceeds(builder.number(values.low), ">=", 0)


def _bind_tuple(builder: Builder, name: str, values: Tuples) -> None:
    assert isinstance(values.of, Integers)
    length = _size(builder, values.length)
    entries, index = builder.declare(name, Sort.TUPLE), "i"
    while index in builder.letters:
        index += "1"
    builder.add(f"forall {entries} : seq nat,")
    builder.imply(f"(size {entries} = {length})%N")
    if conditions := [each for each in values.of.conditions(index) if each != (">=", index, 0)]:
        inner = {**builder.letters, index: Letter(Sort.NATURAL)}
        each = proposition(("and", *conditions), inner)
        builder.require(each.needs)
        builder.imply(
            f"(forall {identifier(index)} : nat, {identifier(index)} \\in {entries} -> {each.text})"
        )
    if values.total is not None:
        builder.imply(f"sumn {entries} = {builder.valued(values.total).text} :> R")


def _bind_function(builder: Builder, name: str, values: Tuples) -> None:
    """What holds for all real entries holds for the tuple's."""
    length = builder.valued(values.length)
    builder.add(f"forall {builder.declare(name, Sort.FUNCTION)} : {Sort.FUNCTION.value},")
    builder.letters[name] = Letter(Sort.FUNCTION, length=length.text)


def _bind_code(builder: Builder, name: str, values: Codes) -> None:
    k, n, q = (_size(builder, size) for size in (values.k, values.n, values.q))
    matrix = builder.declare(name, Sort.CODE)
    builder.add(f"forall {matrix} : code {k} {n},")
    builder.imply(f"qary {q} {matrix}")


def _size(builder: Builder, tree: Tree) -> str:
    """As a natural number of Coq's, which must be positive."""
    is_small = isinstance(tree, int) and 0 < tree <= 5000
    if not (is_small or has_sort(tree, Sort.NATURAL, builder.letters)):
        raise Untranslatable("in Coq, each size of a tuple or a matrix must be a variable or a small number")
    size = builder.number(tree)
    builder.require(exceeds(size, ">=", 1))
    return size.text


def _wrapped(line: str) -> Iterator[str]:
    """Break where the fewest brackets are open, and there at the loosest operation."""
    while len(line) > _WIDTH:
        places = [
            (line.count("(", 0, found.start()) - line.count(")", 0, found.start()), rank, -found.start())
            for rank, pattern in enumerate(_BREAKS)
            for found in re.finditer(pattern, line[: _WIDTH + 4])
            if _WIDTH // 5 < found.start() <= _WIDTH
        ]
        if not places:
            break
        cut = -min(places, key=lambda place: (place[1] == len(_BREAKS) - 1, place))[2]
        yield line[:cut]
        line = f" {line[cut:]}"
    yield line
