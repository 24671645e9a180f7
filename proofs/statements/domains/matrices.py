"""A variable that ranges over matrices."""

from collections.abc import Iterator
from itertools import combinations_with_replacement, islice, product
from math import comb
from typing import Any

from sigcodes.exact import reals
from sigcodes.exact.code import Code
from sigcodes.exact.errors import InputError, whole_number
from sigcodes.proofs.statements.domains.ranges import Choose, Description, Range, Sort, plus
from sigcodes.proofs.statements.language.evaluation import Point, value_at
from sigcodes.proofs.statements.language.printing import as_text
from sigcodes.proofs.statements.language.reading import read_term
from sigcodes.proofs.statements.language.tree import Tree


class Codes(Range):
    """The k x n matrices over 0..q-1, for use in `code_distance(M)`.

    The sweep takes, for each shape, the first `sweep` matrices whose rows are sorted.

    >>> Codes(k=5, n=3).describe("M")[0]
    'M a 5 x 3 matrix over 0..1'
    """

    sort = Sort.MATRIX

    def __init__(self, *, k: Any, n: Any, q: Any = 2, sweep: int = 500) -> None:
        self.k, self.n, self.q = read_term(k, "k"), read_term(n, "n"), read_term(q, "q")
        self.given = (k, n, q)
        self.sweep = whole_number("sweep", sweep, at_least=1)

    def expressions(self) -> list[Tree]:
        return [self.k, self.n, self.q]

    def conditions(self, name: str) -> list[Tree]:
        shape = [("==", ("rows", name), self.k), ("==", ("columns", name), self.n)]
        return [*shape, (">=", ("least", name), 0), ("<", ("greatest", name), self.q)]

    def _shape(self, point: Point) -> tuple[int, int, int]:
        k, n, q = (reals.whole(value_at(part, point), as_text(part), 1) for part in self.expressions())
        return k, n, q

    def _rows(self, point: Point, most: int) -> list[tuple[int, ...]]:
        k, n, q = self._shape(point)
        if k * n > 10_000:
            raise InputError(f"{k} x {n} matrices are too large to run through")
        return list(islice(product(range(min(q, most)), repeat=n), most))

    def grid(self, point: Point, widen: int = 1) -> Iterator[Code]:
        most = self.sweep * widen
        return map(
            Code, islice(combinations_with_replacement(self._rows(point, most), self._shape(point)[0]), most)
        )

    def size(self, point: Point) -> int:
        k = self._shape(point)[0]
        return min(self.sweep, comb(len(self._rows(point, self.sweep)) + k - 1, k))

    def pick(self, point: Point, choose: Choose) -> Code:
        k, n, q = self._shape(point)
        return Code(tuple(tuple(choose(0, q - 1) for _ in range(n)) for _ in range(k)))

    def simpler(self, value: Code, point: Point) -> Iterator[Code]:
        for i, j in product(range(value.k), range(value.n)):
            if value.rows[i][j]:
                rows = value.tolist()
                rows[i][j] //= 2
                yield Code.of(rows)

    def describe(self, name: str) -> Description:
        whole = f"{name} a {as_text(self.k)} x {as_text(self.n)} matrix over 0..{as_text(plus(self.q, -1))}"
        return Description(whole, f"{name} among the first {self.sweep} matrices with sorted rows", whole)
