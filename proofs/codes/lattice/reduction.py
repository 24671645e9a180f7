"""LLL and block reduction (Schnorr and Euchner), compiled.

Floating point chooses the steps, but each step exchanges two vectors or adds an integer multiple of one to
another. The entries are integers, and the kernel gives up before one could round. So whatever it returns is
a basis of the same lattice.
"""

from collections.abc import Callable
from typing import NamedTuple

from sigcodes.proofs.runtime.native import Doubles, Kernel, filled_rows, padded, zeros

Basis = list[list[int]]

# A vector's entries add up to at most the first, in size, so that a multiple of it stays below 2^53.
LARGEST_VECTOR, LARGEST_MULTIPLE = 2**30, 2**22
GAVE_UP = -1

_TOURS_PER_SIZE = 3
_WORK_SHARE = 0.3
_IDLE_TOURS = 7


class Lattice(NamedTuple):
    m: int
    vector_size: int  # The lengths of the rows below, padded.
    coordinate_size: int
    vectors: Doubles
    frame: Doubles  # Orthonormal rows, from the last orthogonalisation.
    coordinates: Doubles  # Of the vectors in some orthonormal frame; lower triangular.
    scratch: Doubles
    block: int = 0  # With 0, LLL alone.


REDUCE = Kernel(f"{__name__}_kernel", "reduce", Lattice)


def lll(basis: Basis) -> Basis | None:
    """None if the entries are too large for floating point."""
    lattice = _lattice(basis)
    return None if lattice is None or REDUCE(lattice) == GAVE_UP else _basis(lattice, len(basis[0]))


def strengthen(
    basis: Basis, nodes: Callable[[list[float]], float], least_work: float, most_work: float
) -> Basis:
    """Reduce with growing blocks, while that costs a small share of the search it shortens.

    `nodes` estimates that search from the Gram-Schmidt norms. Work is counted in nodes too.
    """
    if len(basis) < 3 or (lattice := _lattice(basis)) is None:
        return basis
    work, idle, best, fewest = 0, 0, None, float("inf")
    for block in (size for size in range(10, 64, 3) for _ in range(_TOURS_PER_SIZE)):
        if (spent := REDUCE(lattice._replace(block=block))) == GAVE_UP:
            break
        work += spent
        diagonal = lattice.coordinates[:: lattice.coordinate_size + 1][: lattice.m]
        estimate = nodes([length * length for length in diagonal])
        idle = 0 if estimate < 0.97 * fewest else idle + 1
        if estimate < fewest:
            best, fewest = lattice.vectors.tobytes(), estimate
        is_enough = work > _WORK_SHARE * fewest or (idle >= _IDLE_TOURS and work > fewest / 100)
        if work > most_work or (is_enough and work > least_work):
            break
    if best is None:
        return basis
    return _basis(lattice._replace(vectors=memoryview(best).cast("d")), len(basis[0]))


def _lattice(basis: Basis) -> Lattice | None:
    m, vector_size = len(basis), padded(len(basis[0]), Doubles)
    coordinate_size = padded(m + 1, Doubles)
    try:
        vectors = filled_rows(Doubles, basis, vector_size)
    except OverflowError:
        return None
    return Lattice(
        m,
        vector_size,
        coordinate_size,
        vectors,
        zeros(Doubles, m * vector_size),
        zeros(Doubles, m * coordinate_size),
        zeros(Doubles, (m + 6) * coordinate_size),
    )


def _basis(lattice: Lattice, n: int) -> Basis:
    starts = range(0, lattice.m * lattice.vector_size, lattice.vector_size)
    return [list(map(int, lattice.vectors[start : start + n])) for start in starts]
