"""Chooses an axis for numbers that may differ in sign, differ vastly in size, or lie beyond floats."""

from collections.abc import Iterable
from dataclasses import dataclass
from enum import Enum, auto
from math import ceil, floor, log10, nan

from matplotlib.axis import Axis
from matplotlib.ticker import FixedLocator, FuncFormatter, LogLocator, MaxNLocator, NullFormatter, NullLocator

from sigcodes.proofs.statements.tracing.trace import Magnitude

_FLOAT_DECADES = 100  # Floats end at 308, and an axis reaches beyond its data.
_LOPSIDED_DECADES = 1.7  # The largest value flattens the others if it is this far above most of them.
_TICKS = 5


class Spacing(Enum):
    EVEN = auto()
    LOGARITHMIC = auto()
    SIGNED_LOGARITHMIC = auto()  # Even near 0.
    EXPONENTS = auto()  # Beyond floats: the exponent of ten is drawn.
    SIGNED_EXPONENTS = auto()


@dataclass(frozen=True)
class Scale:
    spacing: Spacing
    least: float = 0  # In decades. A signed axis is even below this size.
    greatest: float = 0

    @classmethod
    def logarithmic(cls, values: list[Magnitude]) -> "Scale":
        is_vast = any(abs(value.decades) > _FLOAT_DECADES for value in values)
        return cls(Spacing.EXPONENTS if is_vast else Spacing.LOGARITHMIC)

    @classmethod
    def suiting(cls, numbers: Iterable[Magnitude | None], *, shows_both_signs: bool = False) -> "Scale":
        """With `shows_both_signs`, even a shallow dip below 0 must be seen."""
        values = [value for value in numbers if value]
        sizes = sorted(value.decades for value in values if value.sign)
        if not sizes:
            return cls(Spacing.EVEN)
        least = sizes[len(sizes) // 8]
        is_lopsided = sizes[-1] - sizes[len(sizes) // 2] > _LOPSIDED_DECADES or sizes[-1] - least > 4
        if shows_both_signs:
            depth = min(
                max((x.decades for x in values if x.sign == sign), default=sizes[-1]) for sign in (-1, 1)
            )
            is_lopsided |= sizes[-1] - depth > _LOPSIDED_DECADES
            least = min(least, depth - 0.5)
        if not is_lopsided and abs(sizes[-1]) <= _FLOAT_DECADES:
            return cls(Spacing.EVEN)
        if all(value.sign > 0 for value in values):
            return cls.logarithmic(values)
        is_vast = max(sizes[-1], -least) > _FLOAT_DECADES
        spacing = Spacing.SIGNED_EXPONENTS if is_vast else Spacing.SIGNED_LOGARITHMIC
        return cls(spacing, floor(least), sizes[-1])

    def place(self, value: Magnitude | None) -> float:
        if value is None:
            return nan
        if self.spacing is Spacing.EXPONENTS:
            return value.decades
        if self.spacing is Spacing.SIGNED_EXPONENTS:
            above = value.decades - self.least
            return value.sign * (self._step + above if above > 0 else self._step * 10**above)
        return float(f"{value.sign * 10**value.decades:.14g}")  # So that 9 is not 9.000000000000002.

    def apply(self, axis: Axis) -> None:
        """After the data is drawn."""
        set_scale = getattr(axis.axes, f"set_{axis.axis_name}scale")  # type: ignore[attr-defined]
        if self.spacing is Spacing.LOGARITHMIC:
            set_scale("log")
            axis.set_major_locator(LogLocator(numticks=_TICKS + 2))
            low, high = axis.get_data_interval()
            if high > 12 * low:
                axis.set_minor_formatter(NullFormatter())
        elif self.spacing is Spacing.EXPONENTS:
            axis.set_major_locator(MaxNLocator(_TICKS, integer=True))
            axis.set_major_formatter(FuncFormatter(lambda exponent, _: _power(1, exponent)))
        elif self.spacing is not Spacing.EVEN:
            if self.spacing is Spacing.SIGNED_LOGARITHMIC:
                set_scale("symlog", linthresh=10.0**self.least, linscale=0.9 * self._step)
            exponents = range(int(self.least), ceil(self.greatest) + 1, self._step)
            labels = {self.place(Magnitude(s, x)): _power(s, x) for s in (-1, 1) for x in exponents} | {
                0: "0"
            }
            axis.set_major_locator(FixedLocator(sorted(labels)))
            axis.set_major_formatter(FuncFormatter(lambda place, _: labels.get(place, "")))
            axis.set_minor_locator(NullLocator())

    @property
    def _step(self) -> int:
        """The decades between ticks."""
        step = max(ceil((self.greatest - self.least) / 3), 1)
        unit = 10 ** floor(log10(step))
        return int(ceil(step / unit) * unit)


def _power(sign: int, exponent: float) -> str:
    written = f"{exponent:.0f}"
    if abs(exponent) >= 10**6:
        digits, _, decades = f"{exponent:.2e}".partition("e")
        written = rf"{float(digits):g} \cdot 10^{{{int(decades)}}}"
    return f"${'-' if sign < 0 else ''}10^{{{written}}}$"
