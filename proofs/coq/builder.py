"""Builds a Coq statement from the outside in, one line at a time."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from fractions import Fraction

from sigcodes.proofs.coq.terms import (
    Letter,
    Level,
    Sort,
    Untranslatable,
    Written,
    identifier,
    needs_of,
    number,
    proposition,
)
from sigcodes.proofs.statements.language.tree import Tree

_WIDTH = 104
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
