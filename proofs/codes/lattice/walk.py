"""Walks the tree of coefficients, pruning a partial vector w when |w|_2^2 > n or |w|_2^2 > |w|_1.

A level's coefficients are tried outwards from their centre, and a side ends at its first failure. For let
u = w + c star fail, and let z be a point below a coefficient further out. Then <u, z> >= |u|_2^2 > |u|_1,
so z is not in the cube.

`PlainWalk` is the whole method, and serves small trees. `Walk` runs it compiled, on batches of nodes.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import count
from math import ceil
from operator import mul
from typing import NamedTuple

from sigcodes.proofs.codes.lattice.geometry import Geometry
from sigcodes.proofs.runtime.native import (
    Doubles,
    Integers,
    Kernel,
    Singles,
    filled,
    filled_rows,
    padded,
    zeros,
)

MOST_LEAVES = 64  # The kernel then returns, for Python to check them exactly.

_NODES_BETWEEN_PAUSES = 20_000_000  # Python hears Ctrl-C only between calls of the kernel.
_BATCH = 32
_POPULATION, _SAMPLED_BATCH = 200, 1024


@dataclass(frozen=True)
class Share:
    """One of `count` disjoint shares of a tree, told apart by a hash of the coefficients from `level` on."""

    index: int = 0
    count: int = 1
    level: int = -1


WHOLE_TREE = Share()


class PlainWalk:
    def __init__(self, geometry: Geometry, breadth: float) -> None:
        self.nodes = 0
        self.finished = False
        self._shape, self._radii = geometry, geometry.radii(breadth)

    def points(self, most_nodes: float) -> Iterator[list[int]]:
        """Yield the nonzero points in the cube; without an offset, one of each pair z, -z."""
        shape = self._shape
        pending: list[tuple[list[int], list[float], float]] = [([1], shape.star[-1], shape.norm[-1])]
        while pending and self.nodes < most_nodes:
            x, w, length = pending.pop()
            if len(x) <= len(shape.basis):
                pending += self._children(x, w, length, most_nodes)
            elif shape.is_in_cube(point := shape.point(x[:-1])):
                yield point
        self.finished = self.nodes < most_nodes

    def _children(
        self, x: list[int], w: list[float], length: float, most_nodes: float
    ) -> Iterator[tuple[list[int], list[float], float]]:
        shape = self._shape
        level = len(shape.basis) - len(x)
        centre = -sum(map(mul, shape.mu[level][level + 1 :], x))
        # While all later coefficients are zero, z and -z are alike, and one side is enough.
        for side in [count(ceil(centre) - 1, -1), count(ceil(centre))] if length else [count(0)]:
            for value in side:
                c = value - centre
                squared = length + c * c * shape.norm[level]
                if squared > self._radii[level] or self.nodes >= most_nodes:
                    break
                self.nodes += 1
                child = [a + c * b for a, b in zip(w, shape.star[level], strict=True)]
                if squared > sum(map(abs, child)) + shape.margin:
                    break
                yield [value, *x], child, squared


class Tree(NamedTuple):
    """The memory of a compiled walk. Level j has a batch of nodes, whose coefficients from j on are fixed,
    and a queue of those that have passed the tests and wait for a place in it. Level m has the root alone."""

    m: int
    batch: int  # A power of two. A node's number is level * batch + its place in the batch.
    w_vectors: int  # How many vectors a row of `star` and `w` takes,
    centre_vectors: int  # and a row of `mu` and `centres`.
    star: Singles
    mu: Doubles  # Row i is for vector i.
    norm: Doubles
    radii: Doubles
    margin: float
    share_level: int
    share_count: int
    share_index: int
    # By node:
    w: Singles
    centres: Doubles
    length: Doubles
    x: Doubles
    parent: Integers
    stands_for: Doubles  # Only when sampling.
    # By waiting node, in a ring of 2 * batch for each level; a parent has at most one on either side:
    queued_parent: Integers
    queued_x: Doubles
    # By level:
    head: Integers
    tail: Integers
    tried: Doubles
    # A call walks on from the level in `position`, and leaves there the next level and the count of `leaves`.
    position: Integers
    leaves: Doubles
    is_sample: int = False
    allowance: int = 0  # Nodes for this call; when sampling, the nodes to keep at each level.


WALK = Kernel(f"{__name__}_kernel", "walk", Tree)


class Walk:
    def __init__(self, geometry: Geometry, breadth: float, share: Share = WHOLE_TREE) -> None:
        self.nodes = 0
        self.finished = False
        self._shape, self._breadth, self._share = geometry, breadth, share

    def points(self, most_nodes: float) -> Iterator[list[int]]:
        """The points of `PlainWalk` that lie in the share, in another order."""
        shape, m = self._shape, len(self._shape.basis)
        if not m and self._share.index == 0 and shape.is_in_cube(shape.offset):
            yield shape.offset
        tree = _tree(shape, self._breadth, self._share, _BATCH)
        self.finished = not m
        while not self.finished and self.nodes < most_nodes:
            allowance = ceil(min(most_nodes - self.nodes, _NODES_BETWEEN_PAUSES))
            self.nodes += WALK(tree._replace(allowance=allowance))
            for leaf in range(tree.position[1]):
                point = shape.point(list(map(int, tree.leaves[leaf * m : (leaf + 1) * m])))
                if shape.is_in_cube(point):
                    yield point
            self.finished = tree.position[0] > m


def sampled_sizes(shape: Geometry, breadth: float) -> list[float]:
    """Estimate the nodes tried at each level, from the top down, by following a random population of them,
    as Knuth's estimator follows one. Volumes overrate structured lattices by many orders of magnitude."""
    tree = _tree(shape, breadth, WHOLE_TREE, _SAMPLED_BATCH)
    if tree.m:
        WALK(tree._replace(is_sample=True, allowance=_POPULATION))
    return [1 + size for size in tree.tried[: tree.m]][::-1]


def _tree(shape: Geometry, breadth: float, share: Share, batch: int) -> Tree:
    m = len(shape.basis)
    w_size, centres_size, nodes = padded(shape.n, Singles), padded(m, Doubles), (m + 1) * batch
    return Tree(
        m=m,
        batch=batch,
        w_vectors=w_size // padded(1, Singles),
        centre_vectors=centres_size // padded(1, Doubles),
        star=filled_rows(Singles, shape.star, w_size),
        mu=filled_rows(Doubles, list(zip(*shape.mu, strict=True)), centres_size),
        norm=filled(Doubles, shape.norm),
        radii=filled(Doubles, shape.radii(breadth)),
        margin=shape.margin,
        share_level=share.level,
        share_count=share.count,
        share_index=share.index,
        w=zeros(Singles, nodes * w_size),
        centres=zeros(Doubles, nodes * centres_size),
        length=zeros(Doubles, nodes),
        x=zeros(Doubles, nodes),
        parent=zeros(Integers, nodes),
        stands_for=zeros(Doubles, nodes),
        queued_parent=zeros(Integers, 2 * nodes),
        queued_x=zeros(Doubles, 2 * nodes),
        head=zeros(Integers, m + 1),
        tail=zeros(Integers, m + 1),
        tried=zeros(Doubles, m),
        position=filled(Integers, [m, 0]),
        leaves=zeros(Doubles, (MOST_LEAVES + batch) * m),
    )
