"""The entropies, informations and alphabet sizes in a statement about finite random variables.

Each is replaced by a name of its own, which leaves a statement about numbers.
"""

import re
from dataclasses import dataclass
from typing import Any

from ..fields import Rejected, Unreadable, field, items, require
from ..terms.reading import read, variable, written

Group = frozenset[str]

MAX_RANDOM_VARIABLES = 30
_GROUPS = {"H": 1, "I": 2, "alphabet": 1}  # How many each takes, apart from a condition.


@dataclass(frozen=True)
class Quantity:
    """H(first|given), I(first;second|given), or the size of the alphabet of first."""

    word: str
    first: tuple[str, ...]
    second: tuple[str, ...] = ()
    given: tuple[str, ...] = ()

    @classmethod
    def read(cls, stored: Any, random: list[str]) -> "Quantity":
        word, *parts = items(stored, "a quantity") or [None]
        require(word in list(_GROUPS), "a quantity is none of H, I and alphabet")
        groups = [_group(part, random) for part in parts]
        require(
            len(groups) - _GROUPS[word] in (0, word != "alphabet"), f"{word} has the wrong number of parts"
        )
        given = groups.pop() if len(groups) > _GROUPS[word] else ()
        return cls(word, groups[0], groups[1] if word == "I" else (), given)

    def in_joint_entropies(self) -> list[tuple[int, Group]]:
        """Signs and groups. This is the definition of H and I, since H(A|C) is I(A;A|C)."""
        a, b, c = (frozenset(x) for x in (self.first, self.second or self.first, self.given))
        return [(sign, x) for sign, x in ((1, a | c), (1, b | c), (-1, a | b | c), (-1, c)) if x]

    def __str__(self) -> str:
        first, second, given = (",".join(x) for x in (self.first, self.second, self.given))
        return f"{self.word}({first}{f';{second}' * bool(second)}{f'|{given}' * bool(given)})"


def _group(stored: Any, random: list[str]) -> tuple[str, ...]:
    match stored:
        case ["joint", *names] if names and all(name in random for name in names):
            return tuple(names)
    raise Rejected("a group of random variables is malformed")


class Claim:
    """`domain` and `statement` speak of the keys of `quantities`, and of the `numbers`, which have sorts."""

    def __init__(self, record: Any) -> None:
        self.random = [variable(name) for name in items(field(record, "random"), "the random variables")]
        self.numbers = field(record, "variables")
        require(isinstance(self.numbers, dict), "the variables are not a JSON object")
        require(
            all(x in ("integer", "real") for x in self.numbers.values()), "a variable's type is malformed"
        )
        names = [*self.random, *map(variable, self.numbers)]
        require(len(set(names)) == len(names), "a variable is declared twice")
        if len(self.random) > MAX_RANDOM_VARIABLES:
            raise Unreadable(f"there are more random variables than the limit of {MAX_RANDOM_VARIABLES}")
        self.quantities: dict[str, Quantity] = {}
        self._stem = "quantity"
        while self._stem in repr(record):  # So that no name in the record, free or bound, is taken for one.
            self._stem += "_" * len(self._stem)
        self.domain = [self._named(each) for each in items(field(record, "domain"), "the domain")]
        self.statement = self._named(field(record, "statement"))
        self.conditions = [self.written(each) for each in self.domain]
        self.text = self.written(self.statement)

    def _named(self, tree: Any) -> Any:
        if not isinstance(tree, list):
            return tree
        if tree and tree[0] in list(_GROUPS):
            name = f"{self._stem}{len(self.quantities)}"
            self.quantities[name] = Quantity.read(tree, self.random)
            return name
        return [self._named(part) for part in tree]

    def written(self, statement: Any) -> str:
        """It refuses whatever is malformed."""
        text = written(read(statement, dict.fromkeys([*self.numbers, *self.quantities], "n"), "s"))
        return re.sub(rf"{self._stem}\d+", lambda name: str(self.quantities[name[0]]), text)
