"""Exact audits and checkable certificates for signature codes on the noisy adder channel."""

from typing import Any

import lazy_loader

from sigcodes.exact.displayed import Displayed as _Displayed
from sigcodes.exact.displayed import Plotted as _Plotted

# Names load on first use, so that a small job never waits for SymPy, Z3 or Numba.

__getattr__, __dir__, __all__ = lazy_loader.attach_stub(__name__, __file__)


def _draw(result: Any) -> str:
    from sigcodes.reports.notebook import as_html

    return as_html(result)


def _picture(result: Any, path: Any) -> Any:
    from sigcodes.api.pictures import plot

    return plot(result, path)


_Displayed.draw, _Plotted.picture = _draw, _picture
