"""Pictures of results, for papers and notebooks. The modules in here load matplotlib; this one does not."""

import os
from pathlib import Path

from sigcodes.exact.errors import InputError

EVEN_AXIS_UP_TO = 120  # Users. Beyond that, the picture of `bounds` is logarithmic.


def picture_format(path: str | os.PathLike[str]) -> str:
    suffix = Path(path).suffix.lower()
    if suffix not in (".svg", ".png", ".pdf"):
        raise InputError(f"cannot draw {path}: the name of a picture must end in .svg, .png or .pdf")
    return suffix[1:]
