"""NumPy's .npz archives: named arrays, or the parts of one of SciPy's sparse matrices."""

import warnings
from typing import Any

from sigcodes.exact.errors import InputError
from sigcodes.formats.archive import parts_of, the_matrix
from sigcodes.formats.arrays.npy import array_in, integer_rows_of
from sigcodes.formats.found import Found
from sigcodes.formats.integers import quoted
from sigcodes.formats.limits import MAX_BYTES, require_shape


def read_npz(data: bytes, select: str | None) -> Found:
    try:
        parts = parts_of(data, MAX_BYTES)
        arrays = {name.removesuffix(".npy"): array_in(content) for name, content in parts.items()}
        if {"shape", "data"} <= arrays.keys() and arrays.keys() & {"format", "indptr", "row"}:
            return _sparse(arrays, select)
    except (InputError, MemoryError):
        raise
    except Exception as error:  # Neither zipfile nor SciPy keeps to a documented set of errors.
        raise InputError("it is a damaged .npz file") from error
    shapes = {name: array.shape for name, array in arrays.items() if array.dtype.kind in "biufc"}
    name = the_matrix(shapes, select, "array")
    return Found(integer_rows_of(arrays[name]), [f"array {quoted(name)}"])


def _sparse(arrays: dict[str, Any], select: str | None) -> Found:
    if select is not None:
        raise InputError("it holds one sparse matrix, so --select has nothing to choose")
    if "format" not in arrays:
        raise InputError("it does not say how its sparse matrix is stored; use scipy.sparse.save_npz")
    shape = arrays["shape"].tolist()
    k, n = shape if len(shape) == 2 else (1, *shape)
    require_shape(k, n)
    with warnings.catch_warnings(action="ignore"):
        matrix = _coordinates(arrays, (k, n))
    values = integer_rows_of(matrix.data)[0] if matrix.nnz else ()
    rows = [[0] * n for _ in range(k)]
    for i, j, value in zip(matrix.row.tolist(), matrix.col.tolist(), values, strict=True):
        rows[i][j] += value  # SciPy adds up repeated entries too.
    return Found([tuple(row) for row in rows])


def _coordinates(arrays: dict[str, Any], shape: tuple[int, int]) -> Any:
    """SciPy's loader does not check the indices, and its compiled code trusts them."""
    from scipy import sparse

    kind = str(arrays["format"].astype(str))
    data = arrays["data"].copy()
    if kind == "coo":
        places = tuple(arrays["coords"]) if "coords" in arrays else (arrays["row"], arrays["col"])
        return sparse.coo_array((data, places), shape=shape)
    if kind == "dia":
        return sparse.dia_array((data, arrays["offsets"].copy()), shape=shape).tocoo()
    compressed = {"csr": sparse.csr_array, "csc": sparse.csc_array, "bsr": sparse.bsr_array}[kind]
    matrix = compressed((data, arrays["indices"].copy(), arrays["indptr"].copy()), shape=shape)
    matrix.check_format(full_check=True)
    if (matrix.indptr[1:] < matrix.indptr[:-1]).any():  # The full check omits this for an empty matrix.
        raise ValueError
    return matrix.tocoo()
