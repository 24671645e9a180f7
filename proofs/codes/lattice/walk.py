"""Walks the tree of coefficients, pruning a partial vector w when |w|_2^2 > n or |w|_2^2 > |w|_1.

The inner loop is one function, run as it stands on small trees and compiled for large ones.
"""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import cache
from math import floor
from typing import Any

from sigcodes.proofs.codes.lattice.geometry import Geometry

_NODES_BETWEEN_PAUSES = 20_000_000


@dataclass(frozen=True)
class Share:
    """One of `count` disjoint shares of a tree, told apart by a hash of the coefficients from `level` on."""

    index: int = 0
    count: int = 1
    level: int = -1


class Walk:
    def __init__(self, geometry: Geometry, breadth: float, share: Share, *, compiled: bool) -> None:
        self.nodes = 0
        self.finished = False
        self._geometry, self._share = geometry, share
        self._radii = geometry.radii(breadth)
        self._compiled = compiled

    def points(self, most_nodes: float) -> Iterator[list[int]]:
        """Yield the nonzero points in the cube; without an offset, one of each pair z, -z."""
        shape, share = self._geometry, self._share
        m = len(shape.basis)
        array, advance = _compiled() if self._compiled else (list, _advance)
        fixed = array(shape.mu), array(shape.star), array(shape.norm), array(self._radii), shape.margin
        x = array([0.0] * m + [1.0])
        centre, stride, turn = (array([0.0] * m) for _ in range(3))
        length = array([0.0] * m + [shape.norm[m]])
        w = array([[0.0] * shape.n for _ in range(m)] + [shape.star[m]])
        state, level = (x, centre, stride, turn, length, w), m
        if not m and share.index == 0 and shape.is_in_cube(shape.offset):
            yield shape.offset
        self.finished = not m
        while not self.finished and self.nodes < most_nodes:
            allowance = int(min(most_nodes - self.nodes + 1, _NODES_BETWEEN_PAUSES))
            level, nodes = advance(*fixed, *state, level, allowance, share.level, share.count, share.index)
            self.nodes += nodes
            self.finished = level > m
            if level == 0:
                point = shape.point([int(value) for value in x[:m]])
                if shape.is_in_cube(point):
                    yield point


def is_compiled_walk_loaded() -> bool:
    return _compiled.cache_info().currsize > 0


@cache
def _compiled() -> tuple[Callable[[Any], Any], Callable[..., tuple[int, int]]]:
    import numpy

    from sigcodes.proofs.compiling import cached_njit

    # Reordering and fusing are within the margin; assumptions about infinities are not made.
    jit = cached_njit(nogil=True, fastmath={"reassoc", "contract", "nsz"}, _nrt=False)
    return numpy.array, jit(_advance)


def _advance(
    mu: Any,
    star: Any,
    norm: Any,
    radii: Any,
    margin: float,
    x: Any,
    centre: Any,
    stride: Any,
    turn: Any,
    length: Any,
    w: Any,
    level: int,
    allowance: int,
    share_level: int,
    share_count: int,
    share_index: int,
) -> tuple[int, int]:
    """Go on from the accepted node at `level`. Return the nodes tried, after the level of a later
    accepted node (0 is a leaf) or m + 1 at the end."""
    m, n = len(radii), len(star[0])
    nodes = 0
    descend, too_far = level > 0, False
    while True:
        if descend:
            level -= 1
            coefficients, middle = mu[level], 0.0
            for i in range(m + 1):
                middle -= coefficients[i] * x[i]
            centre[level], x[level] = middle, floor(middle + 0.5)
            stride[level] = 1.0 if x[level] >= middle else -1.0
            # While all later coefficients are zero, z and -z are alike, and one side is enough.
            turn[level] = 0.0 if length[level + 1] == 0.0 else 1.0
        elif not too_far:
            x[level] += stride[level]
        elif turn[level]:  # This side of the centre is out of reach; try the other.
            turn[level], stride[level] = 0.0, -stride[level]
            x[level] = floor(centre[level] + 0.5) + stride[level]
        else:
            level += 1
            if level == m:
                return m + 1, nodes
            x[level] += stride[level]
        descend, too_far = False, True
        c = x[level] - centre[level]
        squared = length[level + 1] + c * c * norm[level]
        if squared > radii[level]:
            continue
        too_far = False
        nodes += 1
        above, here, direction, taxicab = w[level + 1], w[level], star[level], 0.0
        for i in range(n):
            value = above[i] + c * direction[i]
            here[i] = value
            taxicab += abs(value)
        if squared > taxicab + margin:
            continue
        if level == share_level:
            digest = 0
            for i in range(level, m):
                digest = (digest + int(x[i])) * 48271 % 2147483647
            if digest % share_count != share_index:
                continue
        length[level] = squared
        if level == 0 or nodes >= allowance:
            return level, nodes
        descend = True
