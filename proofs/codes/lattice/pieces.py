"""The independent pieces of a lattice search. Their tasks and results are JSON data."""

import random
from collections.abc import Callable
from math import ceil
from typing import Any, NotRequired, TypedDict

from sigcodes.proofs.codes.lattice.cover import Group
from sigcodes.proofs.codes.lattice.geometry import Geometry, expected_nodes
from sigcodes.proofs.codes.lattice.kernel import USERS_WORTH_COMPILING, Basis
from sigcodes.proofs.codes.lattice.problem import Problem, ProblemFields
from sigcodes.proofs.codes.lattice.reduction import strengthen
from sigcodes.proofs.codes.lattice.walk import PlainWalk, Share, Walk, sampled_sizes

QUICK_NODES = 5e7  # Before block reduction, which takes off most of them.

_PLAIN_NODES, _GLANCED_NODES = 4_000, 100_000
_NODES_PER_PIECE = 5_000_000
_MOST_SHARES = 8192  # Each share walks the top of the tree again.
_MOST_POINTS = 2_000  # Each is weighed in Python, so a walk that meets more is left open.
_SAMPLED_FROM = 1e6  # Nodes. A smaller tree is walked in any case, so its volume is estimate enough.
_BLOCK_REDUCTION_FROM = 3e5  # From here it repays a second geometry.
_WORK_FOR_THE_CHECKER = 1e6  # It walks the bases again, some hundred times more slowly.
_MOST_REDUCTION_WORK = 2e9
_SHUFFLED_BREADTH = 0.04
_SHUFFLED_REDUCTION_WORK = 1e7
_SHUFFLED_NODES = 2e8
_BREADTHS = (0.4, 0.3, 0.25, 0.2, 0.15, 0.1, 0.05, 0.0)


# Checkpoints hold these keys and those of the results: "generosity" is a walk's breadth, and "gambles"
# is a number of shuffled walks.
class CasesTask(TypedDict):
    problem: ProblemFields
    cases: list[list[Group]]


class ExamineTask(CasesTask):
    bases: NotRequired[list[Basis]]
    compiled: bool
    quick: NotRequired[bool]  # Leave a case of more than QUICK_NODES open, and without its cuts.
    peers: int  # How many cases there are, up to 30.


class ShareTask(TypedDict):
    problem: ProblemFields
    basis: Basis
    generosity: float
    share: list[int]


class ShuffleTask(TypedDict):
    problem: ProblemFields
    basis: Basis
    seed: int


class Found(Exception):
    """Carries an answer out of a search."""


def examine(task: ExamineTask) -> dict[str, Any]:
    """Search some cases as far as a fixed effort goes. Those left `open` need more."""
    problem = Problem.from_json(task["problem"])
    reports = []
    report: dict[str, Any]
    bases = task.get("bases") or problem.kernels(task["cases"], task["compiled"])
    for case, basis in zip(task["cases"], bases, strict=True):
        try:
            if (shape := _left_to_walk(problem, basis)) is None:
                report = {"open": False}
            elif task["compiled"]:
                report = _search_compiled(problem, shape, basis, task)
            else:
                report = {"open": not _glance(problem, shape), "nodes": sum(shape.level_sizes())}
        except Found as found:
            return {"found": found.args[0]}
        reports.append({"case": case, "basis": basis} | report)
    return {"found": None, "cases": reports}


def walk_share(task: ShareTask) -> dict[str, Any]:
    problem = Problem.from_json(task["problem"])
    shape = problem.geometry(task["basis"])
    assert shape is not None
    walk = Walk(shape, task["generosity"], Share(*task["share"]))
    answers = map(problem.answer, walk.points(float("inf")))
    return {"found": next((answer for answer in answers if answer is not None), None)}


def walk_shuffled(task: ShuffleTask) -> dict[str, Any]:
    """A heuristic: one very narrow walk on a basis shuffled by a seed. Many of these find a point
    sooner than one wide walk does (the extreme pruning of Gama, Nguyen and Regev)."""
    problem, basis = Problem.from_json(task["problem"]), task["basis"]
    shape = problem.geometry(basis)
    assert shape is not None
    m, draw = len(shape.basis), random.Random(task["seed"])
    shuffled = draw.sample(basis[:m], m)
    for i in range(1, m):
        shuffled[i] = [a + b for a, b in zip(shuffled[i], shuffled[draw.randrange(i)], strict=True)]
    stronger = _strengthened(shuffled + basis[m:], shape, _SHUFFLED_NODES, 0, _SHUFFLED_REDUCTION_WORK)
    try:
        if (reduced := _left_to_walk(problem, stronger)) is not None:
            _walk(problem, Walk(reduced, _SHUFFLED_BREADTH), _SHUFFLED_NODES)
    except Found as found:
        return {"found": found.args[0]}
    return {"found": None}


walk_shuffled.__name__ = "gamble"  # Checkpoints know it by this name.


def reduce_cases(task: CasesTask) -> list[dict[str, Any]]:
    """The bases alone, for a solver to search."""
    bases = Problem.from_json(task["problem"]).kernels(task["cases"])
    return [{"case": case, "basis": basis} for case, basis in zip(task["cases"], bases, strict=True)]


def _left_to_walk(problem: Problem, basis: Basis) -> Geometry | None:
    """Without a target, a vector of the basis may itself be the answer."""
    for vector in basis if problem.target is None else ():
        if max(map(abs, vector)) <= problem.messages.reach and problem.answer(vector):
            raise Found(vector)
    return problem.geometry(basis)


def _glance(problem: Problem, shape: Geometry) -> bool:
    """Whether the whole tree was walked. One that looks too large still gets a glance."""
    walk, allowance = (
        (Walk, _GLANCED_NODES) if shape.n >= USERS_WORTH_COMPILING else (PlainWalk, _PLAIN_NODES)
    )
    for breadth, sizes in _passes(shape, shape.level_sizes)[:-1]:
        if sum(sizes) < allowance / 2:
            _walk(problem, walk(shape, breadth), allowance)
    looks_small = sum(shape.level_sizes()) < allowance
    return _walk(problem, walk(shape, 1), allowance if looks_small else allowance / 10)


def _search_compiled(problem: Problem, shape: Geometry, basis: Basis, task: ExamineTask) -> dict[str, Any]:
    """Walk what fits in a piece. If the case stays open, say how to cut the rest into shares."""
    nodes = _nodes(shape)
    if nodes > QUICK_NODES and task.get("quick"):
        return {"open": True, "nodes": nodes}
    if nodes > _BLOCK_REDUCTION_FROM:
        stronger = _strengthened(
            basis, shape, nodes, _WORK_FOR_THE_CHECKER / task["peers"], _MOST_REDUCTION_WORK
        )
        if (reduced := _left_to_walk(problem, stronger)) is None:
            return {"basis": stronger, "open": False}
        if (fewer := _nodes(reduced)) < nodes:
            basis, shape, nodes = stronger, reduced, fewer
    if nodes < _NODES_PER_PIECE and _walk(problem, Walk(shape, 1), 2 * _NODES_PER_PIECE):
        return {"basis": basis, "open": False}
    *narrow, whole = _passes(shape, lambda breadth: sampled_sizes(shape, breadth))
    small = [breadth for breadth, sizes in narrow if sum(sizes) < _NODES_PER_PIECE]
    for breadth in small or [0.0]:
        _walk(problem, Walk(shape, breadth), _NODES_PER_PIECE)
    cuts = [_cut(breadth, sizes) for breadth, sizes in [*narrow, whole] if breadth not in small]
    shuffles = int(nodes / _SHUFFLED_NODES / _heuristic_divisor(shape))
    return {"basis": basis, "open": True, "gambles": shuffles, "cuts": cuts}


def _nodes(shape: Geometry) -> float:
    by_volume = sum(shape.level_sizes())
    return by_volume if by_volume < _SAMPLED_FROM else sum(sampled_sizes(shape, 1))


def _walk(problem: Problem, walk: Walk | PlainWalk, allowance: float) -> bool:
    for count, point in enumerate(walk.points(allowance)):
        if (answer := problem.answer(point)) is not None:
            raise Found(answer)
        if count > _MOST_POINTS:
            break
    return walk.finished


def _passes(shape: Geometry, measure: Callable[[float], list[float]]) -> list[tuple[float, list[float]]]:
    """Narrow walks that may find a point for a fraction of the cost, and last the whole one."""
    passes = [(1.0, measure(1))]
    ceiling = sum(passes[0][1]) / _heuristic_divisor(shape)
    for breadth in _BREADTHS:
        if ceiling > 10 * len(shape.basis) and sum(sizes := measure(breadth)) <= ceiling:
            passes.insert(0, (breadth, sizes))
            ceiling = sum(sizes) / 3
    return passes


def _heuristic_divisor(shape: Geometry) -> int:
    """Heuristics get the whole walk's cost divided by this: more when decoding, which expects a point."""
    return 5 if any(shape.offset) else 25


def _cut(breadth: float, sizes: list[float]) -> dict[str, Any]:
    """Cut the tree where it first has some hundred nodes for each share, which evens them out."""
    count = min(max(2, ceil(sum(sizes) / _NODES_PER_PIECE)), _MOST_SHARES)
    depth = next(depth for depth, size in enumerate(sizes, 1) if size >= min(300 * count, max(sizes)))
    return {"generosity": breadth, "count": count, "level": len(sizes) - depth, "nodes": ceil(sum(sizes))}


def _strengthened(basis: Basis, shape: Geometry, nodes: float, least_work: float, most_work: float) -> Basis:
    m, scale = len(shape.basis), nodes / sum(shape.level_sizes())
    # With an offset the walk's vectors are doubled, which is to halve the cube.
    squared_radius = shape.reach**2 * ((shape.n - shape.norm[m]) / 4 if any(shape.offset) else shape.n)

    def estimate(norms: list[float]) -> float:
        return scale * expected_nodes(norms, squared_radius)

    return strengthen(basis[:m], estimate, least_work, most_work) + basis[m:]
