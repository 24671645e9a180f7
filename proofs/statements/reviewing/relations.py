"""A relation of a paper, and what the text around it says, as plain data."""

from dataclasses import dataclass, field
from enum import Enum, auto

from sigcodes.proofs.statements.language.printing import as_text
from sigcodes.proofs.statements.language.tokens import Token
from sigcodes.proofs.statements.language.tree import Tree, mapped, variables

E_BASE: Tree = ("e",)


class Says(Enum):
    """What a premise says of its names."""

    BOUND = auto()  # Its tree holds.
    VALUE = auto()  # The one name stands for its tree.
    WHOLE = auto()
    REAL = auto()
    PROBABILITY = auto()
    FRESH = auto()  # The name is brought in anew, so all that was said of it has lapsed.
    UNREAD = auto()  # It is restricted, in a way that was not understood.
    OBJECT = auto()  # It is no number.
    NOTATION = auto()  # A function's definition, which the reader has written out.
    BASE = auto()  # A bare log has its tree for a base.


@dataclass(frozen=True, eq=False)
class Premise:
    says: Says
    names: tuple[str, ...]
    text: str
    at: Token
    tree: Tree = 0
    sentence: int = 0
    whole: tuple[str, frozenset[str]] | None = None  # The text and names of its chain, such as 0 < k < n.
    is_implied: bool = False  # As 0 < n is, by 0 < k < n. It replaces no bound that was stated.
    is_local: bool = False  # As in "for x > 0 we have ...": the next bound on x replaces it whole.


def bound(tree: Tree, at: Token, sentence: int) -> Premise:
    return Premise(Says.BOUND, tuple(sorted(variables(tree))), as_written(tree), at, tree, sentence)


class Role(Enum):
    CLAIM = auto()
    CONDITION = auto()
    DEFINITION = auto()


@dataclass(eq=False)
class Relation:
    """One link of a chain. In `tree`, a log without a base is ("log", x, 2), and log_2 is ("log2", x)."""

    sign: Token
    written: str  # In LaTeX, with the paper's macros expanded.
    role: Role
    tree: Tree | None = None
    is_rough: bool = False  # Its sign is \approx, and its tree an equation.
    digits: Tree | None = None  # An equation with a decimal, as an approximation.
    random: tuple[str, ...] = ()  # Its variables, if it is about entropies of random variables.
    reason: str = ""  # Why it could not be read.
    place: int = 0  # In its chain.
    is_chained: bool = False
    is_asserted: bool = False  # Words such as "we have" lead to it, or it is the statement of a theorem.
    doubt: str = ""  # Why it may be false and yet be meant.
    sentences: range = range(0)  # Its own, or those of the theorem that it states.
    premises: list[Premise] = field(default_factory=list)  # The latest first.
    hints: list[Premise] = field(default_factory=list)  # They may apply, so they can excuse but not accuse.


def in_base(tree: Tree, base: Tree) -> Tree:
    """With that base for each bare log."""
    match tree := mapped(tree, lambda part: in_base(part, base)):
        case ("log", x, 2):
            return ("ln", x) if base == E_BASE else ("log2", x) if base == 2 else ("log", x, base)
    return tree


def as_written(tree: Tree) -> str:
    """In text, with a bare log left bare."""

    def bare(part: Tree) -> Tree:
        match part:
            case ("log", x, 2):
                return ("log", bare(x))
        return mapped(part, bare)

    return as_text(bare(tree))
