"""Draws a plot's data as a small SVG file. No plotting library is used, so the bytes never vary."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from html import escape
from math import ceil, floor, log10
from typing import Any

from sigcodes.proofs.statements.claims.evidence import Evidence
from sigcodes.proofs.statements.claims.results import ClaimResult

_WIDTH, _LEFT, _RIGHT, _TOP, _BOTTOM = 520, 64, 500, 34, 230
_LEGEND_TOP, _LEGEND_LINE = 284, 18
_MOST_TICKS = 7

# Lines differ in dash and marker as well as in colour.
_STYLES = {
    "formula": ("#1a1a1a", "", "M-3 0a3 3 0 1 0 6 0a3 3 0 1 0-6 0"),
    "other": ("#7b3294", "7 4", "M-3-3h6v6h-6z"),
    "lower": ("#c2410c", "7 4", "M0-4l4 7h-8z"),
    "upper": ("#0369a1", "2 4", "M0 4l4-7h-8z"),
}

_Place = Callable[[float], float]


def with_figures(result: ClaimResult) -> ClaimResult:
    """Add the drawing to each piece of evidence that holds a figure's data."""

    def drawn(evidence: Evidence) -> Evidence:
        if "figure" not in evidence.details:
            return evidence
        path = f"figures/{result.id.replace('/', '.')}.svg"
        return replace(evidence, files={path: figure_svg(result.id, evidence.details["figure"])})

    return replace(result, evidence=tuple(map(drawn, result.evidence)))


def figure_svg(name: str, figure: dict[str, Any]) -> str:
    """`figure` has a title, x_label, y_label, x, and curves of role, label and y. Its y axis is in logs."""
    xs, curves = figure["x"], figure["curves"]
    ticks = _ticks([y for curve in curves for y in curve["y"] if y])
    across = _scale(xs[0], xs[-1], _LEFT, _RIGHT)
    up = _scale(log10(ticks[0]), log10(ticks[-1]), _BOTTOM, _TOP)
    height, title = _LEGEND_TOP + _LEGEND_LINE * len(curves), escape(f"{name}: {figure['title']}")
    middle = (_TOP + _BOTTOM) // 2
    parts = [
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{_WIDTH}" height="{height}" '
        f'viewBox="0 0 {_WIDTH} {height}" font-family="sans-serif" font-size="12">',
        f"<title>{title}</title>",
        f'<rect width="{_WIDTH}" height="{height}" fill="#fff"/>',
        f'<text x="{_LEFT}" y="20" font-weight="bold">{title}</text>',
        *(f'<path d="M{_LEFT} {up(log10(y)):.1f}H{_RIGHT}" stroke="#ddd"/>' for y in ticks),
        *(f'<text x="{_LEFT - 8}" y="{up(log10(y)) + 4:.1f}" text-anchor="end">{y:g}</text>' for y in ticks),
        '<g text-anchor="middle">',
        *(f'<text x="{across(x):.1f}" y="{_BOTTOM + 18}">{x}</text>' for x in xs),
        f'<text x="{(_LEFT + _RIGHT) // 2}" y="{_BOTTOM + 35}">{escape(figure["x_label"])}</text>',
        f'<text transform="translate(14 {middle}) rotate(-90)">{escape(figure["y_label"])}</text>',
        "</g>",
    ]
    for line, curve in enumerate(curves):
        points = [(across(x), up(log10(y))) for x, y in zip(xs, curve["y"], strict=True) if y]
        parts += _curve(curve, points, _LEGEND_TOP + _LEGEND_LINE * line)
    return "\n".join([*parts, "</svg>", ""])


def _curve(curve: dict[str, Any], points: list[tuple[float, float]], legend: int) -> Iterator[str]:
    colour, dashes, marker = _STYLES[curve["role"]]
    path = "L".join(f"{x:.1f} {y:.1f}" for x, y in points)
    dashed = f' stroke-dasharray="{dashes}"' if dashes else ""
    yield f'<path d="M{path}M{_LEFT} {legend}h36" fill="none" stroke="{colour}" stroke-width="1.6"{dashed}/>'
    marks = "".join(f"M{x:.1f} {y:.1f}m{marker[1:]}" for x, y in [*points, (_LEFT + 18, legend)])
    yield f'<path d="{marks}" fill="{colour}"/>'
    yield f'<text x="{_LEFT + 44}" y="{legend + 4}">{escape(curve["label"])}</text>'


def _scale(first: float, last: float, start: int, end: int) -> _Place:
    return lambda value: start + (value - first) / (last - first) * (end - start)


def _ticks(values: list[float]) -> list[float]:
    """Round numbers that enclose the values: the finest series that needs few enough."""
    low, high = min(values) * 0.99, max(values) * 1.01
    decades = range(floor(log10(low)), ceil(log10(high)) + 1)
    for digits in ((1, 1.5, 2, 3, 4, 5, 7), (1, 2, 5), (1,)):
        series = [float(f"{digit}e{decade}") for decade in decades for digit in digits]
        first, last = max(y for y in series if y <= low), min(y for y in series if y >= high)
        if len(ticks := [y for y in series if first <= y <= last]) <= _MOST_TICKS:
            return ticks
    step = ceil((len(decades) - 1) / (_MOST_TICKS - 1))
    return [float(f"1e{decade}") for decade in range(decades.start, decades.stop + step - 1, step)]
