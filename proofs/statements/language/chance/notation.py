"""The grammar's one way in to the notation of chance."""

from collections.abc import Collection, Mapping, Sequence

from sigcodes.proofs.statements.language.chance.cursor import Reader
from sigcodes.proofs.statements.language.chance.entropies import Entropies
from sigcodes.proofs.statements.language.chance.expectations import Expectations
from sigcodes.proofs.statements.language.chance.vectors import Vectors
from sigcodes.proofs.statements.language.latex.definitions import Definition
from sigcodes.proofs.statements.language.scope import Kind
from sigcodes.proofs.statements.language.tree import Tree


class Notation:
    """Nothing is read so unless a range makes a variable random or a vector, or a define gives it a law."""

    def __init__(self, reader: Reader, scope: Collection[str], definitions: Sequence[Definition]) -> None:
        kinds = scope if isinstance(scope, Mapping) else {}
        random, vectors = ([name for name in kinds if kinds[name] is x] for x in (Kind.RANDOM, Kind.TUPLE))
        self._kinds = (
            Entropies(reader, random, scope),
            Expectations(reader, scope, definitions),
            Vectors(reader, vectors, scope),
        )

    def is_next(self) -> bool:
        return any(kind.is_next() for kind in self._kinds)

    def read(self) -> Tree:
        return next(kind for kind in self._kinds if kind.is_next()).read()
