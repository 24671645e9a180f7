"""Reduced bases of integer kernels, exactly. FLINT's LLL takes what is too small or large for our own."""

from collections.abc import Sequence
from typing import Any

from flint import fmpz_mat

from sigcodes.proofs.codes.lattice.reduction import lll

Basis = list[list[int]]

USERS_WORTH_COMPILING = 44  # From here, loading the compiled code repays itself on a single basis.


def whole_space(n: int) -> Basis:
    return [[0] * i + [1] + [0] * (n - 1 - i) for i in range(n)]


def restrict(basis: Basis, rows: Sequence[Sequence[int]], compiled: bool = False) -> Basis:
    """A reduced basis of the vectors of a lattice on which the rows vanish."""
    return split(basis, rows, compiled)[0]


def split(basis: Basis, rows: Sequence[Sequence[int]], compiled: bool = False) -> tuple[Basis, Basis]:
    """Change basis: first the vectors that the rows send to zero, then those with independent images.

    LLL finds the first kind when the images are weighted heavily. It is unimodular, so if there
    are as many as the kernel has dimensions, they generate all of the kernel.
    """
    if not basis or not rows:
        return basis, []
    n = len(basis[0])
    images = fmpz_mat(basis) * fmpz_mat([list(row) for row in rows]).transpose()
    dimension = len(basis) - images.rank()
    if dimension in (0, len(basis)):
        return (basis, []) if dimension else ([], basis)
    weight = 4 * max(map(abs, basis[-1])) + 256
    while True:
        weighted = [b + image for b, image in zip(basis, integer_rows(images * weight), strict=True)]
        reduced = lll(weighted) if compiled or n >= USERS_WORTH_COMPILING else None
        reduced = reduced or integer_rows(fmpz_mat(weighted).lll())
        kernel = [vector[:n] for vector in reduced if not any(vector[n:])]
        if len(kernel) == dimension:
            return kernel, [vector[:n] for vector in reduced if any(vector[n:])]
        weight *= weight


def coefficient_bounds(basis: Sequence[Sequence[int]], reach: int = 1) -> list[int]:
    """For z = sum x_i b_i in the cube, |x_i| = |<d_i, z>| <= reach |d_i|_1, with d the dual basis."""
    matrix = fmpz_mat([list(vector) for vector in basis])
    dual, denominator = ((matrix * matrix.transpose()).inv() * matrix).numer_denom()
    return [reach * sum(map(abs, row)) // int(denominator) for row in integer_rows(dual)]


def integer_rows(matrix: Any) -> Basis:
    return [list(map(int, row)) for row in matrix.tolist()]
