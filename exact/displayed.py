"""Lets a result show itself in a notebook without knowing how it is drawn."""

from collections.abc import Callable
from typing import Any, ClassVar


class Displayed:
    """The package sets `draw` as it loads, so the mathematics never imports the reports."""

    __slots__ = ()
    draw: ClassVar[Callable[[Any], str]]

    def _repr_html_(self) -> str:
        return Displayed.draw(self)
