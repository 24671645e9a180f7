"""The grammar's one way in to the notation of chance."""

from collections.abc import Collection, Mapping, Sequence

from sigcodes.proofs.statements.language.chance.cursor import Reader
from sigcodes.proofs.statements.language.chance.entropies import Entropies
from sigcodes.proofs.statements.language.chance.expectations import Expectations
from sigcodes.proofs.statements.language.latex.definitions import Definition
from sigcodes.proofs.statements.language.scope import Kind
from sigcodes.proofs.statements.language.tree import Tree


class Notation:
    """Nothing is read as such unless a range has made a variable random, or a define has given it a law."""

    def __init__(self, reader: Reader, scope: Collection[str], definitions: Sequence[Definition]) -> None:
        random = [name for name in scope if isinstance(scope, Mapping) and scope[name] is Kind.RANDOM]
        self._kinds = (Entropies(reader, random, scope), Expectations(reader, scope, definitions))

    def is_next(self) -> bool:
        return any(kind.is_next() for kind in self._kinds)

    def read(self) -> Tree:
        return next(kind for kind in self._kinds if kind.is_next()).read()
