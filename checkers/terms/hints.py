"""Reads what a step of a proof says besides its rule, and the lemmas that a proof takes as given."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any

from ..fields import field, integer, items, only_fields, require
from ..numbers.polynomials import Polynomial
from .normal import term
from .reading import read, variable, written
from .regions import HIGH, LOW, Region
from .trees import Tree, under

_MAX_VARIABLES, _MAX_LENGTH = 30, 24


@dataclass(frozen=True)
class Lemma:
    """For all values of the variables at which the conditions hold, the statement has a value and holds."""

    is_whole: dict[str, bool]
    conditions: tuple[Tree, ...]
    statement: Tree

    @classmethod
    def read(cls, record: Any) -> "Lemma":
        is_whole, conditions = read_domain(record)
        return cls(is_whole, conditions, read_statement(field(record, "statement"), is_whole))

    @property
    def text(self) -> str:
        sorts = [f"{'integer' if whole else 'real'} {written(name)}" for name, whole in self.is_whole.items()]
        text = written(self.statement) + (f" for every {', '.join(sorts)}" if sorts else "")
        return text + (f" with {'; '.join(map(written, self.conditions))}" if self.conditions else "")

    @property
    def tree(self) -> Tree:
        return under(self.conditions, self.statement)


def read_domain(record: Any) -> tuple[dict[str, bool], tuple[Tree, ...]]:
    is_whole = {}
    for pair in items(field(record, "variables"), "the variables"):
        require(
            isinstance(pair, list) and pair[1:] in (["integer"], ["real"]), "a variable's type is malformed"
        )
        require(variable(pair[0]) not in is_whole, "a variable is declared twice")
        is_whole[pair[0]] = pair[1] == "integer"
    require(len(is_whole) <= _MAX_VARIABLES, "there are too many variables")
    return is_whole, tuple(
        read_statement(each, is_whole) for each in items(field(record, "domain"), "the domain")
    )


def read_statement(stored: Any, names: Iterable[str]) -> Tree:
    return read(stored, dict.fromkeys(names, "n"), "s")


def read_tree(stored: Any, names: Iterable[str]) -> Tree:
    return read(stored, dict.fromkeys(names, "n"), "n")


class Hints:
    """Hints are not trusted. A wrong one leads to a goal that cannot be proved, or to `Rejected`."""

    def __init__(self, step: Any, region: Region, given: list[Lemma]) -> None:
        self.step, self._region, self.given = step, region, given

    def tree(self, key: str, *bound: str) -> Tree:
        return read_tree(field(self.step, key), [*self._region.variables, *bound])

    def trees(self, key: str) -> list[Tree]:
        return [read_tree(each, self._region.variables) for each in items(field(self.step, key), key)]

    def term(self, key: str) -> Polynomial:
        return term(self._region, self.tree(key))

    def statement(self, key: str, *bound: str) -> Tree:
        return read_statement(field(self.step, key), [*self._region.variables, *bound])

    def new_name(self, key: str) -> str:
        name = variable(field(self.step, key))
        require(name not in self._region.variables, f"'{key}' is a variable already")
        return name

    def values(self, key: str, names: Iterable[str], within: Iterable[str]) -> dict[str, Tree]:
        """A term in the variables `within` for each of the names."""
        only_fields(record := field(self.step, key), *names)
        return {name: read_tree(field(record, name), within) for name in names}

    def choice(self, key: str, *options: Any) -> Any:
        value = field(self.step, key)
        require(
            any(value == x and type(value) is type(x) for x in options), f"'{key}' is not one of {options}"
        )
        return value

    def count(self, key: str, least: int, most: int) -> int:
        value = integer(field(self.step, key), key)
        require(least <= value <= most, f"'{key}' is not between {least} and {most}")
        return value

    def length(self) -> int:
        """How many terms an expansion keeps. A step that needs none may leave it out."""
        return self.count("length", 1, _MAX_LENGTH) if "length" in self.step else 1

    def variable(self, is_whole: bool) -> str:
        """A variable of this sort."""
        return str(
            self.choice("variable", *(x for x, whole in self._region.sorts.items() if whole == is_whole))
        )

    def side(self) -> int:
        return LOW if self.choice("end", "low", "high") == "low" else HIGH
