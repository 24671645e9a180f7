"""Checks that given vectors are a basis of the whole integer kernel of some rows."""

from collections.abc import Sequence
from operator import mul

from ..fields import Matrix, require


def dot(left: Sequence[int], right: Sequence[int]) -> int:
    return sum(map(mul, left, right))


def check_kernel_basis(rows: Matrix, basis: Matrix, n: int) -> None:
    require(all(dot(row, b) == 0 for b in basis for row in rows), "a basis vector is not in the kernel")
    require(len(basis) == n - len(_pivots(rows)), "a basis does not have the dimension of the kernel")
    minors = _pivots(basis)
    require(len(minors) == len(basis), "the vectors of a basis are dependent")
    # So far the basis spans the rational kernel. It reaches all the integer points of that space
    # exactly when its columns generate Z^m. They generate the multiples of any maximal minor.
    require(
        not basis or _generate_everything([list(column) for column in zip(*basis, strict=True)], minors[-1]),
        "a basis spans only a proper sublattice of the kernel",
    )


def _pivots(rows: Matrix) -> list[int]:
    """Bareiss elimination. There are rank many pivots, and the j-th is the size of a j x j minor."""
    pivots: list[int] = []
    previous = 1
    while rows and rows[0]:
        top = next((row for row in rows if row[0]), None)
        if top is None:
            rows = [row[1:] for row in rows]
            continue
        rows = [
            [(top[0] * a - row[0] * b) // previous for a, b in zip(row[1:], top[1:], strict=True)]
            for row in rows
            if row is not top
        ]
        previous = top[0]
        pivots.append(abs(previous))
    return pivots


def _generate_everything(vectors: Matrix, modulus: int) -> bool:
    """Whether the vectors and modulus * Z^m generate Z^m: Euclid's algorithm, a coordinate at a time."""
    for length in range(len(vectors[0]), 0, -1):
        pivot = [modulus] + [0] * (length - 1)
        cleared = []
        for vector in vectors:
            other = [entry % modulus for entry in vector]
            while other[0]:
                quotient = pivot[0] // other[0]
                pivot, other = (
                    other,
                    [(a - quotient * b) % modulus for a, b in zip(pivot, other, strict=True)],
                )
            cleared.append(other[1:])
        if pivot[0] != 1:
            return False
        vectors = cleared
    return True
