"""Certifying and decoding, each put as a question about lattice points in the cube."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from operator import mul

from sigcodes.proofs.codes.lattice.cover import Group
from sigcodes.proofs.codes.lattice.geometry import Geometry, geometry
from sigcodes.proofs.codes.lattice.kernel import Basis, restrict, split, whole_space


@dataclass(frozen=True)
class Problem:
    """Without a target: a nonzero z in {-1, 0, 1}^n with wt(Mz) <= limit.
    With a target y: a u in {0, 1}^n, other than `known`, with wt(y - Mu) <= limit."""

    matrix: list[list[int]]
    limit: int
    target: list[int] | None = None
    known: list[int] | None = None

    def kernels(self, cases: Iterable[list[Group]]) -> Iterator[Basis]:
        """For each case, a basis of the z, or of the (u, 1), at which its rows vanish."""
        rows = self.matrix
        if self.target is not None:
            rows = [[*row, -y] for row, y in zip(rows, self.target, strict=True)]
        chain = [whole_space(len(rows[0]))]
        last: list[Group] = []
        for case in cases:
            shared = next(
                (i for i, pair in enumerate(zip(case, last, strict=False)) if pair[0] != pair[1]), 0
            )
            del chain[shared + 1 :]
            for group in case[shared:]:
                chain.append(restrict(chain[-1], [rows[number] for number in group]))
            last = case
            yield self._offset_last(chain[-1])

    def geometry(self, basis: Basis) -> Geometry | None:
        if self.target is None:
            return geometry(basis, [0] * len(self.matrix[0]))
        if not basis:
            return None
        # u is in {0, 1}^n exactly when (2u - 1, 1) is in the cube.
        return geometry([[2 * a for a in b] for b in basis[:-1]], [2 * a - 1 for a in basis[-1]])

    def answer(self, point: list[int]) -> list[int] | None:
        """The z or u of a point in the cube, if it solves the problem."""
        vector = point if self.target is None else [(a + 1) // 2 for a in point[:-1]]
        sums = zip(self.matrix, self.target or [0] * len(self.matrix), strict=True)
        wrong = sum(sum(map(mul, row, vector)) != y for row, y in sums)
        return vector if wrong <= self.limit and vector != self.known else None

    def _offset_last(self, basis: Basis) -> Basis:
        """With a target, end in the one vector whose last entry is 1, or be empty if there is none."""
        if self.target is None or not basis:
            return basis
        directions, offsets = split(basis, [[0] * len(self.matrix[0]) + [1]])
        if not offsets or abs(offsets[0][-1]) != 1:
            return []
        return [*directions, [offsets[0][-1] * a for a in offsets[0]]]
