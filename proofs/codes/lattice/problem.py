"""Certifying and decoding, each put as a question about lattice points in a cube."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import cached_property
from itertools import accumulate, pairwise
from operator import ne
from typing import Any, NotRequired

from flint import fmpz_mat

from sigcodes.exact.messages import BINARY, MessageSet
from sigcodes.proofs.codes.lattice.cover import Group
from sigcodes.proofs.codes.lattice.geometry import Geometry, geometry
from sigcodes.proofs.codes.lattice.kernel import Basis, restrict, split, whole_space
from sigcodes.proofs.codes.tasks import MessageFields, message_fields, messages_of


class ProblemFields(MessageFields):
    matrix: list[list[int]]
    limit: int
    target: NotRequired[list[int] | None]
    known: NotRequired[list[int] | None]


@dataclass(frozen=True)
class Problem:
    """Without a target: a difference z of two message vectors with wt(Mz) <= limit.
    With a target y: a message vector u, other than `known`, with wt(y - Mu) <= limit.

    The messages are consecutive integers. The walk visits the whole cube of their values, and only
    `answer` looks at the number of active users.
    """

    matrix: list[list[int]]
    limit: int
    target: list[int] | None = None
    known: list[int] | None = None
    messages: MessageSet = BINARY

    @classmethod
    def from_json(cls, fields: ProblemFields) -> "Problem":
        target, known = fields.get("target"), fields.get("known")
        return cls(fields["matrix"], fields["limit"], target, known, messages_of(fields))

    def to_json(self) -> ProblemFields:
        return {
            "matrix": self.matrix,
            "limit": self.limit,
            "target": self.target,
            "known": self.known,
            **message_fields(self.messages),
        }

    def kernels(self, cases: Iterable[list[Group]], compiled: bool = False) -> Iterator[Basis]:
        """For each case, a basis of the z, or of the (u, 1), at which its rows vanish."""
        rows = self.matrix
        if self.target is not None:
            rows = [[*row, -y] for row, y in zip(rows, self.target, strict=True)]
        # The kernel of a case's first groups is kept where a later case begins with the same ones.
        cases = list(cases)
        shared = [_common_start(*pair) for pair in pairwise(cases)]
        chain = [(0, whole_space(len(rows[0])))]
        for number, case in enumerate(cases):
            for depth in sorted({*accumulate(shared[number:], min), len(case)}):
                done, basis = chain[-1]
                if depth > done:
                    added = [rows[row] for group in case[done:depth] for row in group]
                    chain.append((depth, restrict(basis, added, compiled)))
            yield self._offset_last(chain[-1][1])
            while number < len(shared) and chain[-1][0] > shared[number]:
                chain.pop()

    def geometry(self, basis: Basis) -> Geometry | None:
        reach = self.messages.reach
        if self.target is None:
            return geometry(basis, [0] * len(self.matrix[0]), reach)
        if not basis:
            return None
        # The entries of u are messages exactly when (2u - least - most, reach) is in the cube.
        offset = [2 * a - self.messages.least - self.messages.most for a in basis[-1][:-1]]
        return geometry([[2 * a for a in b] for b in basis[:-1]], [*offset, reach], reach)

    def answer(self, point: list[int]) -> list[int] | None:
        """The z or u of a point in the cube, if it solves the problem."""
        messages, vector = self.messages, point
        if self.target is not None:
            vector = [(a + messages.least + messages.most) // 2 for a in point[:-1]]
        if messages.active is not None:
            is_allowed = messages.is_difference(vector) if self.target is None else messages.contains(vector)
            if not is_allowed:
                return None
        sums = (self._exact_matrix * fmpz_mat(len(vector), 1, vector)).entries()
        wrong = sum(map(bool, sums) if self.target is None else map(ne, sums, self.target))
        return vector if wrong <= self.limit and vector != self.known else None

    @cached_property
    def _exact_matrix(self) -> Any:
        return fmpz_mat(self.matrix)

    def _offset_last(self, basis: Basis) -> Basis:
        """With a target, end in the one vector whose last entry is 1, or be empty if there is none."""
        if self.target is None or not basis:
            return basis
        directions, offsets = split(basis, [[0] * len(self.matrix[0]) + [1]])
        if not offsets or abs(offsets[0][-1]) != 1:
            return []
        return [*directions, [offsets[0][-1] * a for a in offsets[0]]]


def _common_start(first: list[Group], second: list[Group]) -> int:
    return next((i for i, (a, b) in enumerate(zip(first, second, strict=False)) if a != b), 0)
