"""The picture of `bounds`: the length of the shortest code against the number of users."""

from collections.abc import Callable, Sequence
from math import isnan, nan
from typing import Any

from matplotlib.axes import Axes
from matplotlib.ticker import LogLocator, MaxNLocator, NullFormatter, StrMethodFormatter

from sigcodes.exact.bounds.lower import Bound
from sigcodes.exact.messages import MessageSet
from sigcodes.reports.pictures import EVEN_AXIS_UP_TO, canvas
from sigcodes.reports.pictures.canvas import GREY, INK, WIDTH, Picture, house_style

_EXISTENCE, _RECORD, _EXCLUSION = "union", "record", "table"
_COLLISION, _SHORTER = "collision", ("small-prime", "five-row", "recipe")


@house_style()
def draw_lengths(asked: Any, results: Sequence[Any]) -> Picture:
    """`results` answer the question that was `asked`, for other numbers of users."""
    picture = Picture(WIDTH, 4.7)
    axes, users = picture.subplots(), [float(each.n) for each in results]

    def lower(is_wanted: Callable[[str], bool]) -> list[float]:
        return [max(_lengths(each.lower_bounds, is_wanted), default=nan) for each in results]

    def upper(is_wanted: Callable[[str], bool]) -> list[float]:
        return [min(_lengths(each.upper_bounds, is_wanted), default=nan) for each in results]

    def draw(lengths: list[float], label: str, style: str, colour: str, **options: Any) -> None:
        if not all(map(isnan, lengths)):
            axes.plot(users, lengths, style, color=colour, label=label, **options)

    converse, collision = lower(lambda name: name not in (_EXCLUSION, _COLLISION)), lower(_COLLISION.__eq__)
    explicit = upper(lambda name: name not in (_EXISTENCE, _RECORD, *_SHORTER))
    formulas = lower(lambda name: name != _EXCLUSION)
    existence, records = upper(_EXISTENCE.__eq__), upper(_RECORD.__eq__)
    # A stored result also holds for other sizes, where it is no news.
    excluded = [k if k > other else nan for k, other in zip(lower(_EXCLUSION.__eq__), formulas, strict=True)]
    records = [k if k == each.upper else nan for k, each in zip(records, results, strict=True)]
    source = (
        "the paper's constructions"
        if asked.messages == (0, 1) and not asked.active
        else "the other constructions"
    )
    draw(explicit, f"explicit: {source}", ":", canvas.GREEN)
    draw(upper(_SHORTER.__contains__), "explicit: recipes and the small prime", "-.", canvas.GREEN)
    draw(existence, "existence: some random code works", "--", canvas.BLUE)
    draw(records, "table: the shortest code found", "o", INK, markersize=3.2, zorder=3)
    draw(excluded, "table: no shorter code exists", "^", canvas.ORANGE, markersize=6, fillstyle="none")
    draw(collision, "converse: from collisions", "-", canvas.ORANGE)
    draw(converse, "converse: from counting and volumes", ":", canvas.ORANGE)
    least, most = lower(lambda _: True), upper(lambda _: True)
    axes.fill_between(
        users, least, most, color=canvas.FAINT, linewidth=0, zorder=0, label="the least length is in here"
    )

    span = f"k = {asked.lower}" if asked.lower == asked.upper else rf"{asked.lower} \leq k \leq {asked.upper}"
    ends = [float(asked.lower), float(asked.upper)]
    mark: dict[str, Any] = {"marker": "_", "markersize": 9, "markeredgewidth": 1.6, "zorder": 4}
    axes.plot([float(asked.n)] * 2, ends, color=canvas.RED, linewidth=1.6, **mark)
    _set_axes(axes, users[-1])
    axes.legend(loc="upper center", bbox_to_anchor=(0.45, -0.15), ncols=2, fontsize=9, framealpha=0)
    noise = f"$t = {asked.t}$" + (f", $s = {asked.erasures}$" if asked.erasures else "")
    aside = MessageSet.of(asked.messages, asked.active).aside
    picture.suptitle(f"The least length for {noise}, $q = {asked.q}${aside}", fontsize=12, wrap=True)
    axes.set_title(f"At $n = {asked.n}$, marked in red: ${span}$", color=GREY, wrap=True)
    return picture


def _lengths(bounds: Sequence[Bound], is_wanted: Callable[[str], bool]) -> list[float]:
    return [float(bound.length) for bound in bounds if bound.length is not None and is_wanted(bound.name)]


def _set_axes(axes: Axes, most_users: float) -> None:
    axes.set(xlabel="users $n$", ylabel="length $k$")
    axes.grid(axis="y")
    if most_users <= EVEN_AXIS_UP_TO:
        axes.set_xlim(left=0)
        axes.set_ylim(bottom=0)
        for axis in (axes.xaxis, axes.yaxis):
            axis.set_major_locator(MaxNLocator(8, integer=True, steps=[1, 2, 5, 10]))
        return
    axes.set(xscale="log", yscale="log")
    low, high = axes.get_ylim()
    if high < min(300 * low, 10**5):
        axes.yaxis.set_major_locator(LogLocator(subs=(1, 2, 5)))
        axes.yaxis.set_major_formatter(StrMethodFormatter("{x:g}"))
        axes.yaxis.set_minor_formatter(NullFormatter())
