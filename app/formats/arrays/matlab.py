"""MATLAB's .mat files, through SciPy.

SciPy's reader can crash the interpreter on a damaged file, so it runs in a child process: this module as
a program, which turns a .mat file on standard input into a variable with its name, or a refusal.
"""

import io
import pickle
import struct
import subprocess
import sys
import zlib
from typing import Any

from sigcodes.exact.errors import InputError
from sigcodes.formats.archive import the_matrix
from sigcodes.formats.arrays.npy import integer_rows_of
from sigcodes.formats.found import Found
from sigcodes.formats.integers import quoted
from sigcodes.formats.limits import MAX_BYTES, require_at_most, require_shape

_HEADER_BYTES = 128  # This and the next are fixed by version 5 of the format.
_COMPRESSED = 15
_MAX_VARIABLES = 10_000  # SciPy reads the header of each.
_NUMERIC_CLASSES = ("double", "single", "logical", "sparse", "int", "uint")


def read_mat(data: bytes, select: str | None) -> Found:
    if data.startswith(b"MATLAB 7.3"):
        raise InputError("MATLAB's version 7.3 files are not read; save it with the option -v7")
    command = [sys.executable, "-P", "-m", __name__]
    child = subprocess.run(command, input=pickle.dumps((data, select)), capture_output=True, check=False)
    if child.returncode:
        raise InputError("it is a damaged .mat file")
    if isinstance(answer := pickle.loads(child.stdout), InputError):
        raise answer
    name, array = answer
    return Found(integer_rows_of(array), [f"variable {quoted(name)}"])


def _variable(data: bytes, select: str | None) -> tuple[str, Any]:
    from scipy.io import loadmat, whosmat

    if data.startswith(b"MATLAB"):
        _require_modest_contents(data)
    variables = whosmat(io.BytesIO(data))
    shapes = {name: shape for name, shape, kind in variables if kind.startswith(_NUMERIC_CLASSES)}
    name = the_matrix({name: shape for name, shape in shapes.items() if len(shape) == 2}, select, "variable")
    require_shape(*shapes[name])
    array = loadmat(io.BytesIO(data), variable_names=[name])[name]
    if hasattr(array, "toarray"):
        array = array.tocsc()
        array.check_format(full_check=True)
        array = array.toarray()
    return name, array


def _require_modest_contents(data: bytes) -> None:
    """Unpack each variable once, in pieces, since a small file can hold gigabytes of zeros."""
    tag = struct.Struct("<II" if data[126:128] == b"IM" else ">II")
    position, unpacked, variables = _HEADER_BYTES, 0, 0
    while position < len(data):
        kind, length = tag.unpack_from(data, position)
        position += tag.size + length
        variables += 1
        require_at_most(variables, _MAX_VARIABLES, "variables")
        inflater, rest = zlib.decompressobj(), data[position - length : position]
        while kind == _COMPRESSED and rest and not inflater.eof:
            unpacked += len(inflater.decompress(rest, 1 << 24))
            rest = inflater.unconsumed_tail
            require_at_most(unpacked, MAX_BYTES, "bytes when unpacked")


if __name__ == "__main__":
    try:
        pickle.dump(_variable(*pickle.load(sys.stdin.buffer)), sys.stdout.buffer)
    except InputError as refusal:
        pickle.dump(refusal, sys.stdout.buffer)
