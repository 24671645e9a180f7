"""Files that hold several things: unpacking them within limits, and choosing one."""

import io
import math
import warnings
import zipfile
from collections.abc import Collection, Iterator, Mapping
from contextlib import contextmanager

from sigcodes.exact.errors import InputError
from sigcodes.formats.integers import quoted
from sigcodes.formats.limits import require_at_most

_MAX_PARTS = 1_000  # Each is unpacked, and a workbook needs only a few for a sheet.
_MAX_LISTED = 8  # Names, in a message of one line.


@contextmanager
def refusing_errors(message: str) -> Iterator[None]:
    """No library that reads a binary format keeps to a documented set of errors."""
    try:
        with warnings.catch_warnings(action="ignore"):
            yield
    except (InputError, MemoryError):
        raise
    except Exception as error:
        raise InputError(message) from error


def parts_of(data: bytes, max_bytes: int) -> dict[str, bytes]:
    """The contents of a ZIP archive. No part is unpacked past the size that it declares."""
    require_at_most(data.count(b"PK\x01\x02"), _MAX_PARTS, "parts")
    contents = {}
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        parts = archive.infolist()
        require_at_most(sum(part.file_size for part in parts), max_bytes, "bytes when unpacked")
        if any(part.compress_type > zipfile.ZIP_DEFLATED for part in parts):
            raise InputError("it is an archive with an unusual compression; unpack it first")
        for part in parts:
            with archive.open(part) as file:
                contents[part.filename] = file.read(part.file_size)
    return contents


def chosen(select: str, names: Collection[str], noun: str) -> str:
    if select not in names:
        raise InputError(f"it has no {noun} {quoted(select)} with numbers in it; it has {_listed(names)}")
    return select


def the_matrix(shapes: Mapping[str, tuple[int, ...]], select: str | None, noun: str) -> str:
    """The one selected, or the only matrix; failing that the only vector, or the only number."""
    shapes = {name: shape for name, shape in shapes.items() if math.prod(shape)}
    if select is not None:
        return chosen(select, shapes, noun)
    for long_sides in (2, 1, 0):
        names = [name for name, shape in shapes.items() if sum(side > 1 for side in shape) == long_sides]
        if len(names) == 1:
            return names[0]
        if names:
            raise InputError(f"it holds several matrices ({_listed(names)}); choose one with --select")
    raise InputError(f"it holds no two-dimensional numeric {noun}")


def _listed(names: Collection[str]) -> str:
    return ", ".join(map(quoted, list(names)[:_MAX_LISTED])) or "none"
