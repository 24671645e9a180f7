"""`--plot`, which several commands share."""

from pathlib import Path
from typing import Annotated, Any

from typer import Option

from sigcodes.api.pictures import plot
from sigcodes.cli.output import warn
from sigcodes.exact.errors import NothingToDraw
from sigcodes.exact.labels import NO_LABELS, Labels

Plot = Annotated[Path | None, Option("--plot", metavar="FILE", help="Draw a picture, as .svg, .png or .pdf.")]


def write_picture(path: Path | None, result: Any, labels: Labels = NO_LABELS) -> None:
    """The verdict stands even if there is nothing to draw. After Ctrl-C, no more work is begun."""
    if path is None:
        return
    try:
        if getattr(result, "interrupted", False):
            raise NothingToDraw("the command was interrupted")
        plot(result, path, labels)
    except NothingToDraw as reason:
        warn(f"warning: {path} was not written: {reason}")
