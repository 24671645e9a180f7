"""Certifying and decoding, each put as a question about lattice points in a cube."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from operator import mul
from typing import NotRequired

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
