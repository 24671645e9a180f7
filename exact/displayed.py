"""Lets a result show itself in a notebook without knowing how it is drawn."""

import os
from collections.abc import Callable
from typing import TYPE_CHECKING, Any, ClassVar

if TYPE_CHECKING:
    from matplotlib.figure import Figure


class Displayed:
    """The package sets `draw` as it loads, so the mathematics never imports the reports."""

    __slots__ = ()
    draw: ClassVar[Callable[[Any], str]]

    def _repr_html_(self) -> str:
        return Displayed.draw(self)


class Plotted(Displayed):
    """A result that also has a picture. The package sets `picture` as it loads."""

    __slots__ = ()
    picture: ClassVar[Callable[[Any, Any], "Figure"]]

    def plot(self, path: str | os.PathLike[str] | None = None) -> "Figure":
        """Draw the result as a matplotlib `Figure`, which shows itself in a notebook.

        With `path`, also write it as .svg, .png or .pdf. Raises `InputError` if there is nothing to draw.

        >>> import sigcodes
        >>> figure = sigcodes.check("n^2 <= 2^n", "n=1..").plot("squares.svg")
        >>> len(figure.axes)
        2
        """
        return Plotted.picture(self, path)
