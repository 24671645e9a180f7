"""The picture of `distance` and `certify`: the matrix, two sets of users, and where their sums differ."""

from collections.abc import Sequence
from math import log2
from typing import Any

from matplotlib.axes import Axes
from matplotlib.collections import PolyCollection
from matplotlib.colors import to_rgb
from matplotlib.font_manager import FontProperties
from matplotlib.patches import Patch, Rectangle
from matplotlib.textpath import text_to_path

from sigcodes.exact.labels import Labels, Names
from sigcodes.proofs.codes.distance.results import CertifyResult, DistanceResult
from sigcodes.proofs.statements.tracing.trace import Magnitude
from sigcodes.reports.distance import headline
from sigcodes.reports.pictures import canvas, lettering
from sigcodes.reports.pictures.canvas import BLUE, GREY, INK, ORANGE, RED, Picture, house_style
from sigcodes.reports.pictures.excerpt import Excerpt, excerpt_of
from sigcodes.reports.wording import counted

Result = DistanceResult | CertifyResult
Colour = tuple[float, float, float]

# Lengths are in points.
_LARGEST_CELL, _LEAST_LETTERED_CELL, _GRID, _EDGE, _GAP, _LINE = 19, 9.5, 440, 8, 9, 14
_LONGEST_NUMBER = 7
_BOTH = canvas.PURPLE


@house_style()
def draw_matrix(result: Result, labels: Labels) -> Picture:
    return _Drawing(result, excerpt_of(result), labels).picture()


class _Drawing:
    """The matrix has its top left corner at the origin, and y grows downwards."""

    def __init__(self, result: Result, part: Excerpt, labels: Labels) -> None:
        self.result, self.part = result, part
        self.differing, self.senders = part.differing, part.senders
        self.collision = result.collision if isinstance(result, CertifyResult) else None
        self.high = min(_LARGEST_CELL, _GRID / len(part.rows))
        self.wide = min(_LARGEST_CELL, _GRID / len(part.users))
        if len(part.users) > _GRID / _LEAST_LETTERED_CELL:
            self.high = min(self.high, 11)
        self.size = min(10, 0.8 * min(self.high, max(self.wide, _LEAST_LETTERED_CELL)))
        self.has_sums = self.high >= _LEAST_LETTERED_CELL
        self.has_entries = self.has_sums and self.wide >= _LEAST_LETTERED_CELL
        if self.has_entries:
            needed = max(_width(_number(x), self.size) for x in {x for row in part.entries for x in row}) + 3
            self.has_entries = needed * len(part.users) <= 1.2 * _GRID
            self.wide = max(self.wide, needed) if self.has_entries else self.wide
        self.has_messages = self.wide >= _LEAST_LETTERED_CELL
        self.row_names = _names(part.rows, labels.rows, self.differing, self.high)
        self.user_names = _names(part.users, labels.users, self.senders, self.wide)

    def picture(self) -> Picture:
        part, size = self.part, max(self.size, 7.5)
        name_width = max(_width(text, size) for text in self.user_names.values())
        is_upright = name_width > self.wide - 1 and name_width > 1.6 * size
        columns = self._columns()
        column_width = max([_width(text, self.size) + 6 for _, texts in columns for text in texts] + [22])
        left = max(_width(text, size) for text in self.row_names.values()) + _LINE + 6
        right = self.wide * len(part.users) + _GAP + (column_width * len(columns) if columns else _GAP)
        width = max(left + right + 2 * _EDGE, 72 * 4.6)
        heading, caption = (canvas.wrapped(text, width / scale) for text, scale in self._words())
        title = _LINE * (2 + heading.count("\n") + caption.count("\n")) + 8
        top = _EDGE + title + _LINE + (name_width if is_upright else size) + 6
        strip = 2 * _LINE + 4 if self.has_messages else 0
        height = top + self.high * len(part.rows) + strip + 2 * _LINE + _EDGE

        picture = Picture(width / 72, height / 72, layout=None)
        axes = picture.add_axes((0, 0, 1, 1))
        start = -left - (width - left - right) / 2
        axes.set(xlim=(start, start + width), ylim=(height - top, -top))
        axes.set_axis_off()
        centre = start + width / 2
        axes.text(centre, _EDGE - top, heading, ha="center", va="top", size=12)
        axes.text(centre, _EDGE - top + title - 6, caption, ha="center", va="bottom", size=10, color=GREY)
        axes.text(
            self.wide * len(part.users) / 2, _EDGE + title - top, "users", ha="center", va="top", size=10
        )
        axes.text(-left, self.high * len(part.rows) / 2, "rows", va="center", rotation=90, size=10)
        self._matrix(axes)
        self._margins(axes, size, is_upright)
        self._sums(axes, columns, column_width, right)
        if self.has_messages:
            self._messages(axes)
        self._legend(picture)
        return picture

    def _words(self) -> list[tuple[str, float]]:
        result, part = self.result, self.part
        rows = counted(len(self.differing), "row")
        kind = "sets" if result.messages == (0, 1) else "message vectors"
        pair = f"The closest two {kind}{'' if result.lower == result.upper else ' found'}"
        caption = (
            f"{pair} have sums that differ in {rows}." if self.differing else "A and B have the same sum."
        )
        if self.collision and self.differing:
            caption = f"The sums of A and B differ in only {rows}, so both can give y."
        shown = [
            f"{len(some):,} of {counted(total, noun)}"
            for some, total, noun in ((part.rows, result.k, "row"), (part.users, result.n, "user"))
            if len(some) < total
        ]
        if shown:
            caption += f" Shown: {' and '.join(shown)}."
        heading = headline(result).replace("<=", "≤")
        return [
            (heading if heading.startswith("d ") else heading[0].upper() + heading[1:], 82),
            (caption, 68),
        ]

    def _colour(self, user: int) -> str:
        first, second = (vector[user] for vector in self.part.sent)
        if 0 not in self.result.messages:  # Everyone sends, so the colour says who sends more.
            return GREY if first == second else BLUE if first > second else ORANGE
        return _BOTH if first and second else BLUE if first else ORANGE if second else GREY

    def _matrix(self, axes: Axes) -> None:
        part = self.part
        largest = max(log2(1 + abs(entry)) for row in part.entries for entry in row) or 1
        boxes, fills = [], []
        for across, user in enumerate(part.users):
            colour, x = self._colour(user), across * self.wide
            darkest = (
                (0.2 if colour == GREY else 0.55) if self.has_entries else (0.42 if colour == GREY else 1)
            )
            if colour != GREY:
                boxes.append(_box(x, 0, self.wide, self.high * len(part.rows)))
                fills.append(_tint(colour, 0.13))
            for down, row in enumerate(part.entries):
                y = down * self.high
                if row[across]:
                    boxes.append(_box(x, y, self.wide, self.high))
                    fills.append(_tint(colour, darkest * (0.3 + 0.7 * log2(1 + abs(row[across])) / largest)))
                if self.has_entries:
                    ink = INK if row[across] else "#8c8c8c"
                    self._write(axes, x + self.wide / 2, down, _number(row[across]), color=ink)
        axes.add_collection(
            PolyCollection(boxes, facecolors=fills, edgecolors="white", linewidths=self.wide / 30)
        )
        extent = self.wide * len(part.users), self.high * len(part.rows)
        axes.add_patch(Rectangle((0, 0), *extent, fill=False, edgecolor=GREY, linewidth=0.6))

    def _margins(self, axes: Axes, size: float, is_upright: bool) -> None:
        for down, text in self.row_names.items():
            colour = RED if self.part.rows[down] in self.differing else GREY
            self._write(axes, -4, down, text, ha="right", color=colour, size=size)
        for across, text in self.user_names.items():
            colour = self._colour(self.part.users[across])
            x, weight = (across + 0.5) * self.wide, "normal" if colour == GREY else "bold"
            font: dict[str, Any] = {"size": size, "color": _dark(colour), "weight": weight}
            axes.text(
                x, -3, text, ha="center", va="bottom", rotation=90 * is_upright, parse_math=False, **font
            )

    def _columns(self) -> list[tuple[str, list[str]]]:
        """The two sums, and the output that both can give."""
        vectors: list[tuple[str, Sequence[int | None]]] = [("A", self.part.sums[0]), ("B", self.part.sums[1])]
        if self.collision and self.differing:
            vectors.append(("y", self.collision.output))
        return [(name, [_number(v[row]) for row in self.part.rows]) for name, v in vectors if self.has_sums]

    def _sums(self, axes: Axes, columns: list[tuple[str, list[str]]], width: float, right: float) -> None:
        start = self.wide * len(self.part.users) + _GAP
        for place, ((name, texts), colour) in enumerate(zip(columns, (BLUE, ORANGE, INK), strict=False)):
            x = start + (place + 0.5) * width
            axes.text(x, -3, name, ha="center", va="bottom", size=10, color=_dark(colour), weight="bold")
            for down, text in enumerate(texts):
                differs = self.part.rows[down] in self.differing
                self._write(
                    axes, x, down, text, color=RED if differs else INK, weight="bold" if differs else "normal"
                )
        if columns:
            axes.text(start + width, -3 - _LINE, "sums", ha="center", va="bottom", size=10)
        for down, row in enumerate(self.part.rows):
            if row in self.differing:
                box = (0, down * self.high), right, self.high
                axes.add_patch(Rectangle(*box, fill=False, edgecolor=RED, linewidth=min(1, self.high / 8)))
                if not columns:
                    axes.add_patch(
                        Rectangle((start, down * self.high), _GAP, self.high, color=RED, linewidth=0)
                    )

    def _messages(self, axes: Axes) -> None:
        """Letters below the columns tell the two sets apart without colour."""
        bottom = self.high * len(self.part.rows) + 4
        for line, (name, vector, colour) in enumerate(zip("AB", self.part.sent, (BLUE, ORANGE), strict=True)):
            style: dict[str, Any] = {
                "y": bottom + (line + 0.5) * _LINE,
                "va": "center",
                "color": _dark(colour),
            }
            axes.text(x=-4, s=name, ha="right", size=10, weight="bold", **style)
            for across, user in enumerate(self.part.users):
                if vector[user]:
                    text = "•" if self.result.messages == (0, 1) else _number(vector[user])
                    size = (
                        14 if text == "•" else min(self.size, self.size * self.wide / _width(text, self.size))
                    )
                    axes.text(x=(across + 0.5) * self.wide, s=text, ha="center", size=size, **style)

    def _legend(self, picture: Picture) -> None:
        used = {self._colour(user) for user in self.senders}
        verb = "active in" if 0 in self.result.messages else "sends more in"
        names = {BLUE: f"{verb} A", ORANGE: f"{verb} B", _BOTH: "in both"}
        handles = [
            Patch(color=_tint(colour, 0.7), label=text) for colour, text in names.items() if colour in used
        ]
        handles += [
            Patch(color="none", label=f"nobody is active in {name}")
            for name, vector in zip("AB", self.part.sent, strict=True)
            if not any(vector)
        ]
        if self.differing:
            handles.append(Patch(fill=False, edgecolor=RED, label="sums differ"))
        spacing = {"handlelength": 1.1, "columnspacing": 1.1, "handletextpad": 0.5}
        picture.legend(handles=handles, loc="lower center", ncols=len(handles), fontsize=10, **spacing)

    def _write(self, axes: Axes, x: float, down: int, text: str, **style: Any) -> None:
        style = {"ha": "center", "size": self.size, **style}
        y = (down + 0.5) * self.high + 0.33 * style["size"]
        axes.text(x, y, text, va="baseline", parse_math=False, **style)


def _names(shown: list[int], given: Names, wanted: set[int], room: float) -> dict[int, str]:
    """By place. Without room for all, those that are `wanted` come first, and then round numbers."""
    apart = -int(-(_LEAST_LETTERED_CELL - 1) // room)
    names: dict[int, str] = {}
    for place in sorted(range(len(shown)), key=lambda place: shown[place] not in wanted):
        index = shown[place]
        is_worth_it = apart == 1 or index in wanted or (not given and (index + 1) % 10 == 0) or not index
        if is_worth_it and not any(place + step in names for step in range(1 - apart, apart)):
            names[place] = lettering.name(given[index] if given else "", str(index + 1))
    return names


def _number(value: int | None) -> str:
    if value is None:
        return "?"
    if abs(value) < 10**_LONGEST_NUMBER:
        return str(value).replace("-", "−")
    sign, decades = Magnitude.of(value)
    return f"{sign * 10 ** (decades % 1):.2f}e{decades // 1:.0f}".replace("-", "−")


def _width(text: str, size: float) -> float:
    font = FontProperties(size=size, weight="bold")
    return float(text_to_path.get_text_width_height_descent(text, font, ismath=False)[0])


def _box(x: float, y: float, width: float, height: float) -> list[tuple[float, float]]:
    return [(x, y), (x + width, y), (x + width, y + height), (x, y + height)]


def _tint(colour: str, strength: float) -> Colour:
    red, green, blue = (1 - strength * (1 - part) for part in to_rgb(colour))
    return red, green, blue


def _dark(colour: str) -> str:
    """The light colours are too faint for type."""
    return {ORANGE: "#a86800", _BOTH: "#9c4577"}.get(colour, colour)
