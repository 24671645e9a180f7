"""What is known so far about some vectors, which have one length of at least 1.

An *aggregate* is the sum, product, maximum or minimum of a term over all places. Once it has a name it is one
more number. In a term, a vector's name stands for its entry, and a fact with such a name holds at every
place. So the trees here bind no variables.
"""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from typing import Any, NamedTuple

from ..fields import Rejected, Unreadable, field, items, require
from ..terms.reading import read, variable, written
from ..terms.trees import Bind, subtrees

Tree = Any  # As a certificate holds it.

AGGREGATES = ("sum", "product", "maximum", "minimum")
_MAX_SIZE = 20_000  # Of a statement, in nodes. Each equation that is used could double it.
_ENTRIES = {"tuple": "integer", "vector": "real"}
_WORDS = {"integer": "integer", "real": "real", "tuple": "integer tuple", "vector": "real vector"}


class Aggregate(NamedTuple):
    word: str
    body: Tree


def leaves(tree: Tree) -> Iterator[Any]:
    for part in tree[1:] if isinstance(tree, list) else ():
        yield from leaves(part)
    yield from [] if isinstance(tree, list) else [tree]


def names_in(tree: Tree) -> set[str]:
    return {leaf for leaf in leaves(tree) if isinstance(leaf, str)}


def substituted(tree: Tree, values: Mapping[str, Tree]) -> Tree:
    if isinstance(tree, list):
        return [*tree[:1], *(substituted(part, values) for part in tree[1:])]
    return values.get(tree, tree) if isinstance(tree, str) else tree


def conjuncts(statement: Tree) -> list[Tree]:
    match statement:
        case ["and", *parts]:
            return [each for part in parts for each in conjuncts(part)]
    return [statement]


@dataclass(frozen=True)
class Question:
    """Show that `statement` has a value and holds, for any numbers of these sorts of which the facts hold."""

    statement: Tree
    sorts: dict[str, str]
    facts: list[Tree]

    def without_equations(self, used: list[Tree]) -> list[Tree]:
        """The facts and then the statement. An equation with a name on its left is spent on replacing it."""
        kept: list[Tree] = []
        left = [*used, self.statement]
        while len(left) > 1:
            match left.pop(0):
                case ["==", str(name), value]:
                    kept, left = ([substituted(x, {name: value}) for x in part] for part in (kept, left))
                    if sum(1 for _ in leaves(["and", *kept, *left])) > _MAX_SIZE:
                        raise Unreadable("a statement about vectors grows past the checker's limit")
                case fact:
                    kept.append(fact)
        return [*kept, *left]


class Argument:
    def __init__(self, claim: Any) -> None:
        types = field(claim, "variables")
        require(isinstance(types, dict), "the variables are not a JSON object")
        require(all(x in list(_WORDS) for x in types.values()), f"a type is not one of {', '.join(_WORDS)}")
        self.entries = [variable(name) for name in types if types[name] in _ENTRIES]
        self.sorts = {variable(name): _ENTRIES.get(kind, kind) for name, kind in types.items()}
        scope = {name: "t" if name in self.entries else "n" for name in types}
        domain, statement = items(field(claim, "domain"), "the domain"), field(claim, "statement")
        self.text = f"{written(read(statement, scope, 's'))} for every "
        self.text += ", ".join(f"{_WORDS[kind]} {name}" for name, kind in types.items())
        self.text += f" with {'; '.join(written(read(each, scope, 's')) for each in domain)}"
        while isinstance(statement, list) and statement[0] == "implies":
            domain, statement = [*domain, statement[1]], statement[2]
        self.statement = statement
        self.conditions = [part for each in domain for part in conjuncts(each)]  # Those not yet assumed.
        self.length = self._common_length()
        self.aggregates: dict[str, Aggregate] = {}
        self.facts: list[Tree] = []

    def _common_length(self) -> Tree:
        opening = ["==", ["length", *self.entries[:1]]]
        found = [x[2] for x in self.conditions if isinstance(x, list) and x[:2] == opening]
        require(
            bool(found)
            and all(["==", ["length", name], found[0]] in self.conditions for name in self.entries),
            "the vectors are not given one length",
        )
        return found[0]

    def abstracted(self, tree: Tree, name_of: Callable[[Aggregate], str], index: str | None = None) -> Tree:
        """A part of the claim, with names for its aggregates. `index` is that of the innermost one."""
        match tree:
            case ["sum" | "product" as word, own, low, high, body]:
                return self.abstracted([word, own, ["..", low, high], body], name_of)
            case [word, str(own), ["..", 1, high], body] if word in AGGREGATES:
                require(self.length in (high, ["floor", high]), "a sum or product is not over all the places")
                require(own not in self.sorts, "an index has the name of a variable")
                return name_of(Aggregate(word, self.abstracted(body, name_of, own)))
            case ["entry", name, place] if place == index:
                return name
            case ["total", str(name)]:
                return name_of(Aggregate("sum", name))
            case [_, *parts] if not any(part in self.entries for part in parts):
                return [tree[0], *(self.abstracted(part, name_of, index) for part in parts)]
            case int():
                return tree
            case str() if tree in self.sorts and tree not in self.aggregates:
                return tree
        raise Rejected("a vector stands outside a sum, product or extreme that treats all places alike")

    def name_of(self, aggregate: Aggregate) -> str:
        name = next((name for name, known in self.aggregates.items() if known == aggregate), None)
        require(name is not None, "a sum or product is used before it has a name")
        return str(name)

    def term(self, tree: Tree, *own: str, has_entries: bool = True) -> Tree:
        return self.relation(["==", tree, 0], *own, has_entries=has_entries)[1]

    def relation(self, tree: Tree, *own: str, has_entries: bool = True) -> Tree:
        """A statement from a step, once it is seen to be well formed and to bind nothing."""
        names = [x for x in self.sorts if has_entries or x not in self.entries]
        parts = subtrees(read(tree, dict.fromkeys([*names, *own], "n"), "s"))
        binds = any(isinstance(part, Bind) for part in parts)
        require(not binds, "a step may not hold a sum or anything else with a variable of its own")
        return tree

    def fresh(self, name: Any) -> str:
        require(variable(name) not in self.sorts, f"{name} is a variable already")
        return str(name)

    def question(self, statement: Tree, *facts: Tree, sorts: Mapping[str, str] | None = None) -> Question:
        return Question(statement, {**self.sorts, **(sorts or {})}, [*self.facts, *facts])

    def require_finished(self) -> None:
        require(not self.conditions, "a condition of the domain is not shown to have a value")
        for part in conjuncts(self.abstracted(self.statement, self.name_of)):
            require(part in self.facts, "the steps do not reach the statement")
