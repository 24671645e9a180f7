"""MATLAB's .mat files, through SciPy.

SciPy's reader can crash the interpreter on a damaged file, so it runs in a child process: this module as
a program, which turns a .mat file on standard input into a variable's name and a .npy file.
"""

import io
import json
import struct
import subprocess
import sys
import warnings
import zlib

from sigcodes.exact.errors import InputError
from sigcodes.formats.archive import the_matrix
from sigcodes.formats.found import Found
from sigcodes.formats.integers import quoted
from sigcodes.formats.limits import MAX_BYTES, require_at_most, require_shape

_REFUSED = 2
_HEADER_BYTES = 128
_COMPRESSED = 15
_MAX_VARIABLES = 10_000
_NUMERIC_CLASSES = ("double", "single", "logical", "sparse", "int", "uint")


def read_mat(data: bytes, select: str | None) -> Found:
    from sigcodes.formats.arrays.npy import read_npy

    if data.startswith(b"MATLAB 7.3"):
        raise InputError("MATLAB's version 7.3 files are not read; save it with the option -v7")
    command = [sys.executable, "-P", "-m", __name__, json.dumps(select)]
    child = subprocess.run(command, input=data, capture_output=True, check=False)
    if child.returncode == _REFUSED and child.stdout:
        raise InputError(child.stdout.decode())
    if child.returncode:
        raise InputError("it is a damaged .mat file")
    name, _, array = child.stdout.partition(b"\n")
    found = read_npy(array)
    found.notes.append(f"variable {name.decode()}")
    return found


def _convert(data: bytes, select: str | None) -> bytes:
    import numpy as np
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
    stream = io.BytesIO()
    stream.write(f"{quoted(name)}\n".encode())
    np.save(stream, array, allow_pickle=False)
    return stream.getvalue()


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
    warnings.simplefilter("ignore")
    try:
        sys.stdout.buffer.write(_convert(sys.stdin.buffer.read(), json.loads(sys.argv[1])))
    except InputError as refusal:
        sys.stdout.buffer.write(str(refusal).encode())
        sys.exit(_REFUSED)
