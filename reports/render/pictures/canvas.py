"""What all pictures share: one style, whatever the user's matplotlibrc, and bytes that never vary."""

from functools import partial
from io import BytesIO
from textwrap import fill
from typing import Any

from matplotlib import style
from matplotlib.figure import Figure

WIDTH = 5.2  # Inches. The type stays legible when it is shrunk to one column of two.

# Okabe and Ito's colours, which colour-blind readers can tell apart. Lines also differ in their dashes.
BLUE, ORANGE, GREEN, PURPLE, SKY, RED = "#0072b2", "#e69f00", "#009e73", "#cc79a7", "#56b4e9", "#c1272d"
INK, GREY, FAINT = "#1a1a1a", "#5f5f5f", "#e4e4e4"

_STYLE: dict[str, Any] = {
    "font.family": ["STIXGeneral", "DejaVu Sans"],  # Both come with matplotlib.
    "font.size": 11,
    "mathtext.fontset": "stix",
    "axes.spines.top": False,
    "axes.spines.right": False,
    "axes.linewidth": 0.7,
    "axes.axisbelow": True,
    "axes.formatter.use_mathtext": True,
    "axes.formatter.limits": (-4, 6),
    "axes.titlesize": 10.5,
    "xtick.labelsize": 10,
    "ytick.labelsize": 10,
    "grid.color": FAINT,
    "grid.linewidth": 0.5,
    "lines.linewidth": 1.4,
    "legend.edgecolor": "none",
    "legend.framealpha": 0.9,
    "legend.fontsize": 10.5,
    "savefig.dpi": 300,
    "pdf.fonttype": 42,  # Publishers refuse the default, Type 3.
    "svg.hashsalt": "sigcodes",
}
_UNDATED: dict[str, dict[str, None]] = {
    "svg": {"Date": None, "Creator": None},
    "png": {"Software": None},
    "pdf": {"CreationDate": None, "Creator": None, "Producer": None},
}
_NOTEBOOK_DPI = 110
_LETTERS_TO_AN_INCH = 15  # Of a caption, on average.

house_style = partial(style.context, ["default", _STYLE])


class Picture(Figure):
    """A figure that needs no pyplot, either to be saved or to show in a notebook."""

    def __init__(self, width: float, height: float, layout: Any = "constrained") -> None:
        super().__init__(figsize=(width, height), layout=layout)

    def savefig(self, *arguments: Any, **options: Any) -> None:
        with house_style():
            super().savefig(*arguments, **options)

    def as_bytes(self, kind: str, **options: Any) -> bytes:
        buffer = BytesIO()
        self.savefig(buffer, format=kind, metadata=_UNDATED[kind], **options)
        return buffer.getvalue()

    def _repr_png_(self) -> tuple[bytes, dict[str, int]]:
        """At twice the size at which it is shown, for sharp screens."""
        return self.as_bytes("png", dpi=2 * _NOTEBOOK_DPI), {
            "width": round(self.get_figwidth() * _NOTEBOOK_DPI)
        }


def wrapped(text: str, inches: float) -> str:
    return fill(text, int(inches * _LETTERS_TO_AN_INCH), max_lines=3, placeholder=" …")
