"""The picture of `check`: the sides above and the margin below, or the ratio of an asymptotic statement."""

from typing import Any

from matplotlib.axes import Axes
from matplotlib.ticker import MaxNLocator

from sigcodes.proofs.statements.claims.evidence import Verdict
from sigcodes.proofs.statements.claims.results import CheckResult
from sigcodes.proofs.statements.domains.ranges import Rational
from sigcodes.proofs.statements.language.tree import SHAPES, Tree, minus, operation
from sigcodes.proofs.statements.tracing.trace import ZERO, Comparison, Magnitude, MarkKind, Trace
from sigcodes.reports.pictures import canvas, lettering
from sigcodes.reports.pictures.canvas import GREY, INK, RED, WIDTH, Picture, house_style
from sigcodes.reports.pictures.scales import Scale, Spacing
from sigcodes.reports.wording import listed

_LINES: list[dict[str, Any]] = [
    {"color": canvas.BLUE, "linestyle": "-", "marker": "o"},
    {"color": canvas.ORANGE, "linestyle": "--", "marker": "s"},
    {"color": canvas.GREEN, "linestyle": "-.", "marker": "^"},
    {"color": canvas.PURPLE, "linestyle": ":", "marker": "D"},
    {"color": canvas.SKY, "linestyle": (0, (6, 2)), "marker": "v"},
    {"color": GREY, "linestyle": (0, (3, 1, 1, 1, 1, 1)), "marker": "P"},
]
_MOST_DOTS = 64  # More would run together.
_VERDICTS = {
    Verdict.PROVED: "Proved",
    Verdict.CHECKED: "Checked at some points but not proved",
    Verdict.REFUTED: "Refuted",
    Verdict.UNDEFINED: "Undefined somewhere",
    Verdict.OPEN: "Undecided",
}


@house_style()
def draw_statement(result: CheckResult, trace: Trace) -> Picture:
    has_margin = any(margin and margin.sign for each in trace.samples for margin in each.margins)
    picture = Picture(WIDTH, 5.0 if has_margin else 3.7)
    panels = picture.subplots(1 + has_margin, sharex=True, squeeze=False)[:, 0]
    drawing = _Drawing(trace)
    drawing.sides(panels[0])
    if has_margin:
        drawing.margins(panels[1])
    drawing.finish(list(panels))
    picture.suptitle(lettering.formula(trace.statement, WIDTH - 0.2, 12) or "", fontsize=12)
    panels[0].set_title(_caption(result, trace), color=GREY, pad=8)
    return picture


def _caption(result: CheckResult, trace: Trace) -> str:
    domain = f", over {result.domain}" if result.domain and lettering.is_legible(result.domain) else ""
    lines = [canvas.wrapped(f"{_VERDICTS[result.verdict]}{domain}".replace("$", r"\$"), WIDTH - 0.8)]
    if trace.fixed:
        values = ", ".join(f"{_letter(name)} {lettering.number(x)}" for name, x in trace.fixed.items())
        through = ", through the tightest point found" if trace.is_through_tightest else ""
        through = ", through the witness" if result.witness else through
        lines.append(f"The slice at {values}{through}." if len(trace.fixed) < 5 else f"A slice{through}.")
    return "\n".join(lines)


def _letter(name: Tree) -> str:
    return lettering.formula(name, 2) or "the variable"


class _Drawing:
    def __init__(self, trace: Trace) -> None:
        self.trace, self.values = trace, [each.point[trace.variable] for each in trace.samples]
        readings = [Magnitude.of(trace.ruler.reading(value)) for value in self.values]
        self.across = Scale.logarithmic(readings) if trace.ruler.is_logarithmic else Scale(Spacing.EVEN)
        self.xs = [self.across.place(reading) for reading in readings]
        self.has_dots = trace.is_discrete and len(self.xs) <= _MOST_DOTS
        is_red = trace.mark_kind in (MarkKind.COUNTEREXAMPLE, MarkKind.NO_VALUE)
        self.ink = RED if is_red else canvas.GREEN  # Of the marks.

    def sides(self, axes: Axes) -> None:
        trace = self.trace
        up = Scale.suiting(side for each in trace.samples for side in each.sides)
        for place, side in enumerate(trace.sides):
            ys = [up.place(each.sides[place]) for each in trace.samples]
            label = lettering.formula(side, 3) or self._side(place)
            if place and not trace.links:
                axes.plot(self.xs, ys, color=GREY, linestyle="--", linewidth=1, label=f"claimed: {label}")
            else:
                self._line(axes, ys, label, _LINES[place])
        up.apply(axes.yaxis)
        axes.set_ylabel(("both sides" if len(trace.sides) == 2 else "the sides") if trace.links else "value")
        undefined = [x for x, each in zip(self.xs, trace.samples, strict=True) if each.is_undefined]
        if undefined:
            style: dict[str, Any] = {"color": RED, "markersize": 5, "transform": axes.get_xaxis_transform()}
            spaced = undefined[:: 1 + len(undefined) // 30]
            axes.plot(spaced, [0] * len(spaced), "x", clip_on=False, label="no value", **style)
        axes.legend()

    def margins(self, axes: Axes) -> None:
        trace = self.trace
        curves = [
            [each.margin(place, link, trace.is_relative) for each in trace.samples]
            for place, link in enumerate(trace.links)
        ]
        margins = [margin for curve in curves for margin in curve if margin]
        up = Scale.suiting(margins, shows_both_signs=True)
        for place, (link, curve) in enumerate(zip(trace.links, curves, strict=True)):
            ys = [up.place(margin) for margin in curve]
            name = self._difference(link) if len(curves) > 1 else None
            self._line(axes, ys, name, _LINES[place] | {"color": (INK, GREY)[place % 2]})
            self._redden(axes, link, curve, ys)
            self._ring(axes, curves, curve, ys)
        if up.spacing not in (Spacing.LOGARITHMIC, Spacing.EXPONENTS):
            axes.axhline(up.place(ZERO), color=GREY, linewidth=0.7, zorder=1)
        up.apply(axes.yaxis)
        label = self._difference(trace.links[0], in_words=True) if len(curves) == 1 else ""
        if trace.is_relative:
            label = f"({label}) / larger" if label else "over the larger side"
        axes.set_ylabel(f"margin\n{label}".strip())

    def finish(self, panels: list[Axes]) -> None:
        trace, last = self.trace, panels[-1]
        for axes in panels:
            axes.grid(axis="y")
            for mark in trace.marks:
                x = self.across.place(Magnitude.of(trace.ruler.reading(mark)))
                line = axes.axvline(x, color=self.ink, linewidth=1, linestyle=(0, (2, 2)), zorder=1.5)
        if trace.marks and trace.mark_kind:
            line.set_label(f"{trace.mark_kind.value}: {listed([self._place(x) for x in trace.marks])}")
        if last.get_legend_handles_labels()[0]:
            last.legend()
        self.across.apply(last.xaxis)
        if self.across.spacing is Spacing.EVEN and all(isinstance(value, int) for value in self.values):
            last.xaxis.set_major_locator(MaxNLocator(8, integer=True, steps=[1, 2, 5, 10]))
        last.set_xlabel(self._reading())

    def _line(self, axes: Axes, ys: list[float], label: str | None, style: dict[str, Any]) -> None:
        if self.has_dots:
            size = 4 if len(ys) <= _MOST_DOTS // 2 else 2.6
            axes.plot(self.xs, ys, label=label, markersize=size, linewidth=0.9, **style)
        else:
            axes.plot(self.xs, ys, label=label, **dict[str, Any](style, marker=""))

    def _redden(self, axes: Axes, link: Comparison, curve: list[Magnitude | None], ys: list[float]) -> None:
        """Where the margin has the wrong sign."""
        wrong = {"==": (-1, 1), "!=": ()}.get(link.relation, (-1,))
        failing = [bool(margin and margin.sign in wrong) for margin in curve]
        if not any(failing):
            return
        red = [y if fails else float("nan") for y, fails in zip(ys, failing, strict=True)]
        if self.has_dots:
            axes.plot(self.xs, red, "o", color=RED, markersize=4.4 if len(ys) <= _MOST_DOTS // 2 else 3)
        else:
            axes.plot(self.xs, red, color=RED, linewidth=1.6)
            axes.fill_between(self.xs, red, 0, color=RED, alpha=0.13, linewidth=0)

    def _ring(
        self, axes: Axes, curves: list[list[Magnitude | None]], curve: list[Magnitude | None], ys: list[float]
    ) -> None:
        """At each mark, on the curve that is lowest there."""
        for place, value in enumerate(self.values):
            if value in self.trace.marks and (own := curve[place]):
                lowest = min(margin.order for other in curves if (margin := other[place]))
                if own.order == lowest:
                    axes.plot(self.xs[place], ys[place], "o", markersize=9, color=self.ink, fillstyle="none")

    def _side(self, place: int) -> str:
        if operation(self.trace.statement) in SHAPES:
            return "the function"
        if not self.trace.links:
            return ("the quantity that it bounds", "its limit")[place]
        return ("left", "right")[place] if len(self.trace.sides) == 2 else f"side {place + 1}"

    def _difference(self, link: Comparison, in_words: bool = False) -> str:
        tree = minus(self.trace.sides[link.greater], self.trace.sides[link.lesser])
        typeset = None if in_words else lettering.formula(tree, 2.6)
        return typeset or f"{self._side(link.greater)} − {self._side(link.lesser)}"

    def _place(self, value: Rational) -> str:
        """Near an end other than 0, six digits could not tell the point from the end."""
        ruler = self.trace.ruler
        if ruler.origin and value.denominator >= 1000:
            return f"{self._reading()} {lettering.number(ruler.reading(value))}"
        return f"{_letter(self.trace.variable)} {lettering.number(value)}"

    def _reading(self) -> str:
        letter, (_, origin, direction) = _letter(self.trace.variable), self.trace.ruler
        if not origin:
            return letter if direction > 0 else f"−{letter}"
        if direction < 0:
            return f"{lettering.rounded(origin)} − {letter}"
        return f"{letter} {'−' if origin > 0 else '+'} {lettering.rounded(max(origin, -origin))}"
