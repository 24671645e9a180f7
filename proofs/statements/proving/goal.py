"""The one shape of every proving method: it takes a `Goal`, and returns a `Proof` or raises `Stuck`."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from enum import StrEnum
from typing import Any

from sigcodes.proofs.statements.domains.domain import Domain
from sigcodes.proofs.statements.language.tree import Tree

FORMAT = 3  # Of proofs, and of certificates about vectors or random variables.


class Trust(StrEnum):
    """What a verdict relies on, from what asks least of a reader to what asks most."""

    COQ = "coq"
    CHECKER = "checker"
    EVALUATION = "evaluation"
    SOLVER = "solver"
    COMPUTER_ALGEBRA = "computer-algebra"
    ASSUMPTION = "assumption"


@dataclass(frozen=True)
class Lemma:
    """A statement that a proof may use. The proof counts only if the lemma is proved, or is cited."""

    name: str  # The id of a claim, or the words of a cited fact.
    tree: Tree
    domain: Domain
    is_cited: bool = False


@dataclass(frozen=True)
class Goal:
    """`tree` has a value, and holds, at every point of `domain`."""

    tree: Tree
    domain: Domain
    lemmas: tuple[Lemma, ...] = ()
    grid_holds: bool = False  # The sweep found it to hold on the whole grid.
    tick: Callable[[], None] = lambda: None  # Call it often. It raises when time is up.


@dataclass(frozen=True)
class Step:
    """One use of a rule, in words that a person can follow, and the steps that it leaves."""

    rule: str
    says: str
    parts: tuple["Step", ...] = ()

    def lines(self, depth: int = 0) -> Iterator[str]:
        yield f"{'  ' * depth}{self.rule}: {self.says}"
        for part in self.parts:
            yield from part.lines(depth + 1)


@dataclass(frozen=True)
class Proof:
    summary: str
    trust: tuple[Trust, ...]
    steps: tuple[Step, ...] = ()
    lemmas: tuple[Lemma, ...] = ()  # Those that it uses.
    scripts: tuple[str, ...] = ()  # SMT-LIB, each of which Z3 found unsatisfiable.
    certificate: dict[str, Any] | None = None  # One that the checker has accepted.


def replayed(
    extent: str, certificate: dict[str, Any], steps: Iterable[Step], scripts: tuple[str, ...]
) -> Proof:
    """One that the checker has accepted, on the word of Z3 for what the `scripts` say."""
    proviso = ", in which Z3 proves the polynomial steps" if scripts else ""
    trust = (Trust.CHECKER, Trust.SOLVER) if scripts else (Trust.CHECKER,)
    summary = f"The independent checker replays a proof for {extent}{proviso}."
    return Proof(summary, trust, tuple(steps), scripts=scripts, certificate=certificate)


class Stuck(Exception):
    """A method found no proof. The message is a sentence that says where it stopped, or is empty."""


ProvingMethod = Callable[[Goal], Proof]
