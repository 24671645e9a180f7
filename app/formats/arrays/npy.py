"""NumPy's .npy files. The header is judged before any data is touched, and pickles are never opened."""

import io
import math
from typing import Any

import numpy as np

from sigcodes.exact.code import Vector
from sigcodes.exact.errors import InputError
from sigcodes.formats.archive import refusing_errors
from sigcodes.formats.found import Found
from sigcodes.formats.limits import MAX_ENTRIES, require_at_most, require_shape


def read_npy(data: bytes) -> Found:
    return Found(integer_rows_of(array_in(data)))


def array_in(data: bytes) -> Any:
    """A view of the data, so a false shape costs no memory."""
    stream, npy = io.BytesIO(data), np.lib.format
    with refusing_errors("its .npy header is damaged"):
        major, _ = npy.read_magic(stream)
        read_header = npy.read_array_header_1_0 if major == 1 else npy.read_array_header_2_0
        shape, is_fortran, dtype = read_header(stream)
        if dtype.hasobject:
            raise InputError(
                "it holds pickled Python objects, which are never opened; save it as text or JSON"
            )
        size = " x ".join(map(str, shape))
        require_at_most(math.prod(shape), MAX_ENTRIES, f"entries ({size})")
        if len(data) - stream.tell() != math.prod(shape) * dtype.itemsize:
            raise InputError(f"its length does not fit one {size} array; is the file cut short?")
        return np.ndarray(shape, dtype, data, stream.tell(), order="F" if is_fortran else "C")


def integer_rows_of(array: Any) -> list[Vector]:
    if array.dtype.kind not in "biuf":
        raise InputError(f"its entries have the type {array.dtype.name}, and not integers")
    if array.ndim not in (1, 2):
        raise InputError(f"its array has {array.ndim} dimensions, but a matrix has 2")
    array = np.atleast_2d(array)
    require_shape(*array.shape)
    if array.dtype.kind == "f":
        _require_whole(array)
    if array.dtype.kind in "bf":
        array = array.astype(np.int64)
    return [tuple(row.tolist()) for row in array]


def _require_whole(array: Any) -> None:
    exact_below = 2 ** min(np.finfo(array.dtype).nmant + 1, 53)
    with np.errstate(invalid="ignore"):
        tests = {
            "which is not an integer": np.isfinite(array) & (array == np.floor(array)),
            "a float too large to be exact; save integers": np.abs(array) < exact_below,
        }
    for reason, is_good in tests.items():
        if not is_good.all():
            i, j = np.unravel_index(is_good.argmin(), array.shape)
            raise InputError(f"row {i + 1}, entry {j + 1} is {array[i, j]}, {reason}")
