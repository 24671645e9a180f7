"""Formulas, numbers and names in a picture. A user's text is never read as mathematics."""

import re
from contextlib import suppress
from fractions import Fraction
from functools import cache
from math import floor

from matplotlib.font_manager import FontProperties, findfont, get_font
from matplotlib.mathtext import MathTextParser

from sigcodes.proofs.statements.language.printing import as_text
from sigcodes.proofs.statements.language.tree import Tree
from sigcodes.proofs.statements.language.typesetting import as_latex
from sigcodes.proofs.statements.tracing.trace import Magnitude

_LONGEST_LATEX = 600  # Characters. It spares parsing what would hardly fit.
_LONGEST_NAME = 18
_TALLEST_POINTS = 48  # Four lines of the title's type.


def formula(tree: Tree, inches: float, size: float = 10.5) -> str | None:
    """Typeset if that is possible, and otherwise as it is typed. None if neither fits."""
    latex = as_latex(tree).replace(r"\bmod", r"\ \mathrm{mod}\ ")
    if latex.isascii() and len(latex) <= _LONGEST_LATEX:
        typeset = f"${_with_large_fractions(latex)}$"
        with suppress(ValueError, RecursionError):
            extent = MathTextParser("path").parse(typeset, 72, FontProperties(size=size))
            return typeset if extent.width <= 72 * inches and extent.height <= _TALLEST_POINTS else None
    text = as_text(tree)
    return text if is_legible(text) and len(text) * size <= 150 * inches else None


def _with_large_fractions(latex: str) -> str:
    """Those that are not inside another fraction or an exponent."""
    depth = 0

    def enlarged(token: re.Match[str]) -> str:
        nonlocal depth
        depth += (token[0] == "{") - (token[0] == "}")
        return r"\dfrac" if token[0] == r"\frac" and not depth else token[0]

    return re.sub(r"\\frac|[{}]", enlarged, latex)


def number(value: int | Fraction) -> str:
    """With its sign of equality, which is exact only if the number is short."""
    if abs(value.numerator) < 10**9 and value.denominator < 1000:
        return f"= {value}".replace("-", "−")
    return f"≈ {rounded(value)}"


def rounded(value: int | Fraction) -> str:
    sign, decades = Magnitude.of(value)
    if not sign or -4 < decades < 6:
        return f"{float(value):.6g}".replace("-", "−")
    exponent = floor(decades + 1e-9)
    digits = f"{sign * 10 ** (decades - exponent):.4g}"
    return f"${digits} \\times 10^{{{exponent}}}$".replace("$1 \\times ", "$")


def name(text: str, otherwise: str) -> str:
    """A label from a file, to be drawn with `parse_math=False`."""
    if not text or not is_legible(text):
        return otherwise
    half = _LONGEST_NAME // 2
    return text if len(text) <= _LONGEST_NAME else f"{text[:half]}…{text[1 - half :]}"


def is_legible(text: str) -> bool:
    return text.isprintable() and set(map(ord, text)) <= _glyphs()


@cache
def _glyphs() -> set[int]:
    fonts = (get_font(findfont(FontProperties(family=[family]))) for family in ("STIXGeneral", "DejaVu Sans"))
    return {code for font in fonts for code in font.get_charmap()}
