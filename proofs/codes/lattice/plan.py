"""Chooses a cover. Keeping fewer rows needs fewer cases, but leaves each a larger tree."""

from bisect import bisect
from dataclasses import dataclass
from functools import cached_property
from math import exp, log, pi
from typing import Any

from sigcodes.proofs.codes.lattice.cover import Cover, covers
from sigcodes.proofs.codes.lattice.geometry import expected_nodes, log_norms
from sigcodes.proofs.codes.lattice.kernel import restrict, whole_space
from sigcodes.proofs.runtime import Workers

# Rough seconds on one core. They steer the choice of method, and never an answer. The compiled search takes
# a share of them. Checkpoints know a piece by its cases, so what decides the cover and the batches is fixed.
_COMPILED_SHARE = 0.25
_NODES_WORTH_COMPILING = 60_000
_SECONDS_PER_PIECE = 0.25
BRIEF_SECONDS = 0.6  # Less work than this is done without starting a process.
_SECONDS_PER_NODE = 1e-7
_SURVEY_STEPS = 12  # Each costs a reduction, and estimates between two are interpolated.
_BLOCK_REDUCTION_FROM = 1e5
_BLOCK_REDUCTION_EXPONENT = 0.7


@dataclass(frozen=True)
class Plan:
    cover: Cover
    cost: float
    seconds_per_basis: float
    nodes: float

    @property
    def is_compiled(self) -> bool:
        return self.nodes > _NODES_WORTH_COMPILING

    @property
    def seconds(self) -> float:
        return self.cost * _COMPILED_SHARE if self.is_compiled else self.cost

    @property
    def cases_in_a_piece(self) -> int:
        return max(1, int(_SECONDS_PER_PIECE * self.cover.size / self.cost))

    @property
    def is_brief(self) -> bool:
        """Whether the bases alone take but a moment."""
        return self.cover.size * self.seconds_per_basis < BRIEF_SECONDS


def reduction_seconds(matrix: list[list[int]]) -> float:
    """What one kernel of the whole matrix costs."""
    k, n = len(matrix), len(matrix[0])
    bits = max(max(map(abs, row)) for row in matrix).bit_length()
    return 1e-3 + 5e-10 * n**2 * (n + k) * (min(k, n) * (bits + 1) + 20) * (1 + bits / 300)


class Planner:
    def __init__(self, matrix: list[list[int]], workers: Workers, reach: int = 1) -> None:
        self._matrix, self._workers, self._reach = matrix, workers, reach
        self._rows = [number for number, row in enumerate(matrix) if any(row)]
        self._basis_seconds = reduction_seconds(matrix)

    def whole(self) -> Plan:
        """The one case of all rows. Nothing is known of its tree until its basis is."""
        return Plan(Cover(self._rows, 1, 1, 0), self._basis_seconds, self._basis_seconds, 0)

    def plan(self, limit: int, seconds_per_node: float = _SECONDS_PER_NODE) -> Plan:
        """The cheapest cover for `limit`, which must be below the number of nonzero rows."""
        plans = (self._estimate(cover, seconds_per_node) for cover in covers(self._rows, limit))
        return min(plans, key=lambda plan: plan.cost)

    @cached_property
    def survey(self) -> dict[str, Any]:
        rows = [self._matrix[number] for number in self._rows]
        brief = self._basis_seconds < BRIEF_SECONDS
        if self._reach == 1:
            return dict(self._workers.result(survey, rows, brief=brief))
        return dict(self._workers.result(survey_wider_cube, (rows, self._reach), brief=brief))

    def _estimate(self, cover: Cover, seconds_per_node: float) -> Plan:
        steps, k, n = self.survey["steps"], len(self._matrix), len(self._matrix[0])
        after = min(bisect([step[0] for step in steps], cover.rows_kept), len(steps) - 1)
        left, right = steps[after - 1], steps[after]
        share = min(1, (cover.rows_kept - left[0]) / (right[0] - left[0]))
        _, dimension, log_nodes, log_points = (a + share * (b - a) for a, b in zip(left, right, strict=True))
        per_basis = 5e-4 + 5e-7 * (dimension + 6) ** 2 * n + 2e-7 * cover.rows_kept * n
        per_basis += self._basis_seconds * cover.parts * min(cover.spoiled + 1, 4) / cover.size
        per_point = 1e-5 + 6e-8 * n * (dimension + k)
        nodes = exp(log_nodes)
        seconds = cover.size * (per_basis + nodes * seconds_per_node + exp(log_points) * per_point)
        return Plan(cover, seconds, per_basis, cover.size * nodes)


def survey_wider_cube(task: tuple[list[list[int]], int]) -> dict[str, Any]:
    return survey(*task)


def survey(rows: list[list[int]], reach: int = 1) -> dict[str, Any]:
    """Measure the kernels of more and more rows: each step has their number, the dimension, and the
    logarithms of the expected nodes and points of the cube. Basis vectors in the cube come for free."""
    n = len(rows[0])
    stride = max(1, min(len(rows), n) // _SURVEY_STEPS)
    mixed = [row for start in range(7) for row in rows[start::7]]
    basis, kept, steps, ternary = whole_space(n), 0, [], []
    while True:
        norms = log_norms(basis)
        nodes = 1 + expected_nodes([exp(min(norm, 200)) for norm in norms], n * reach**2)
        if nodes > _BLOCK_REDUCTION_FROM:
            nodes = _BLOCK_REDUCTION_FROM * (nodes / _BLOCK_REDUCTION_FROM) ** _BLOCK_REDUCTION_EXPONENT
        # The central limit theorem, for a z with independent entries of variance reach (reach + 1) / 3.
        spread = (n - len(basis)) / 2 * log(2 * reach * (reach + 1) * pi / 3)
        points = n * log(2 * reach + 1) - spread - sum(norms) / 2 if basis else -20
        steps.append(
            [kept, len(basis), round(max(log(nodes), min(points, 200)), 3), round(min(points, 200), 3)]
        )
        ternary += [vector for vector in basis if kept and max(map(abs, vector)) <= reach][:4]
        if not basis or kept == len(rows):
            return {"steps": steps, "ternary": ternary}
        more = mixed[kept : kept + max(stride, kept // 6)]
        basis, kept = restrict(basis, more), kept + len(more)
