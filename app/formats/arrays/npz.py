"""NumPy's .npz archives: named arrays, or the parts of one of SciPy's sparse matrices."""

import io

from sigcodes.exact.errors import InputError
from sigcodes.formats.archive import parts_of, refusing_errors, the_matrix
from sigcodes.formats.arrays.npy import array_in, integer_rows_of
from sigcodes.formats.found import Found
from sigcodes.formats.integers import quoted
from sigcodes.formats.limits import MAX_BYTES, require_shape
from sigcodes.formats.rows import dense_rows


def read_npz(data: bytes, select: str | None) -> Found:
    with refusing_errors("it is a damaged .npz file"):
        parts = parts_of(data, MAX_BYTES)
        arrays = {name.removesuffix(".npy"): array_in(content) for name, content in parts.items()}
        if {"shape", "data"} <= arrays.keys() and arrays.keys() & {"format", "indptr", "row"}:
            if select is not None:
                raise InputError("it holds one sparse matrix, so --select has nothing to choose")
            if "format" not in arrays:
                raise InputError("it does not say how its sparse matrix is stored; use scipy.sparse.save_npz")
            return _sparse(data)
    shapes = {name: array.shape for name, array in arrays.items() if array.dtype.kind in "biufc"}
    name = the_matrix(shapes, select, "array")
    return Found(integer_rows_of(arrays[name]), [f"array {quoted(name)}"])


def _sparse(data: bytes) -> Found:
    """SciPy's loader does not check the indices, and its compiled code trusts them."""
    from scipy.sparse import load_npz

    matrix = load_npz(io.BytesIO(data))
    k, n = matrix.shape if matrix.ndim == 2 else (1, *matrix.shape)
    require_shape(k, n)
    if hasattr(matrix, "indptr"):
        matrix.check_format(full_check=True)
        if (matrix.indptr[1:] < matrix.indptr[:-1]).any():  # The full check omits this for an empty matrix.
            raise ValueError
    matrix = matrix.tocoo()
    values = integer_rows_of(matrix.data)[0] if matrix.nnz else ()
    return Found(dense_rows(k, n, zip(matrix.row.tolist(), matrix.col.tolist(), values, strict=True)))
