"""Doubling: a code with 2h rows from three with h.

Let X be a code, Y a signed code with entries up to T, and (1 | W) a linear code. With J all ones, take

    X   (TJ + Y)/2   0
    X   (TJ - Y)/2   W

For z = (x, y, w), the second half of the output less the first is Ww - Yy. Mod 2, Yy is constant, so this is
a word of the linear code, and nonzero if w is. If w = 0 it is -Yy. Either way, as many pairs of rows as that
code's distance hold a nonzero entry. If y = 0 too, the output is Xx twice. So X needs only half of the
distance.

- If X is signed, then so is the result, with the blocks (X, Y, -TJ) over (X, -Y, 2W - TJ). So the step
  recurses.
- X may have e more rows, which are used once, at the end. Its distance D then gives max(D, 2D - e).
- A plain X may have one row fewer. Put a zero row above it: the result then begins with one, which is
  dropped. With distance 1, this is the recursion behind the classical detecting matrices.
"""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Annotated

import numpy as np

from sigcodes.exact.constructions.base import MAX_LENGTH, Array, Number
from sigcodes.exact.constructions.steps.step import CodeKind, Step, Word, require_kind
from sigcodes.exact.errors import InputError


@dataclass(frozen=True)
class Doubling(Step):
    """`w` is the linear code (1 | W). It and `y` may be missing."""

    half: Annotated[int, Number("half", 1, MAX_LENGTH)]
    x: Step
    y: Step | None = None
    w: Step | None = None

    name = "doubling"

    def __post_init__(self) -> None:
        h, x, y, w = self.half, self.x, self.y, self.w
        others, is_signed = [part for part in (y, w) if part], x.kind is CodeKind.SIGNED
        require_kind(y, "y", CodeKind.SIGNED)
        require_kind(w, "w", CodeKind.LINEAR)
        if any(part.k != h for part in others):
            raise InputError(f"its 'y' and 'w' must have {h} rows")
        if x.k < (h if is_signed else h - 1):
            raise InputError("its 'x' has too few rows")
        if is_signed and y and y.top != x.top:
            raise InputError("its 'x' and 'y' must have the same largest entry")
        from_x = max(x.distance, 2 * x.distance - max(0, x.k - h))
        self._gives(
            k=x.k + h,
            n=x.n + (y.n if y else 0) + (w.n - 1 if w else 0),
            distance=min([from_x, *(part.distance for part in others)]),
            kind=CodeKind.SIGNED if is_signed else CodeKind.PLAIN,
            top=max(part.top for part in (x, *others)),
        )

    def describe(self, name_of: Callable[[Step], str]) -> str:
        return "doubling of " + ", ".join(
            f"{role.upper()} = {name_of(part)}" for role, part in self.parts.items()
        )

    @property
    def _dropped(self) -> int:
        return max(0, self.half - self.x.k)

    def _entries(self) -> Array:
        h, x, dropped = self.half, self.x, self._dropped
        matrix = np.pad(self._blanks(), ((dropped, 0), (0, 0)))
        first, second, is_signed = matrix[:h], matrix[h : 2 * h], self.kind is CodeKind.SIGNED
        first[dropped:, : x.n] = second[dropped:, : x.n] = x.matrix[:h]
        matrix[2 * h :, : x.n] = x.matrix[h:]
        if y := self.y:
            for rows, signs in ((first, y.matrix), (second, -y.matrix)):
                rows[:, x.n : x.n + y.n] = signs if is_signed else (y.top + signs) // 2
        if w := self.w:
            second[:, self.n - (w.n - 1) :] += (1 + is_signed) * w.matrix[:, 1:]
        return matrix[dropped:]

    def estimate(self, y: Word) -> Array | None:
        """Find w from the difference mod 2, then y, and then x from both copies."""
        h, dropped, u = self.half, self._dropped, np.zeros(self.n, np.int64)
        whole = Word(np.pad(y.values, (dropped, 0)), np.pad(y.lost, (dropped, 0)))
        first, second = whole.rows(0, h), whole.rows(h, 2 * h)
        difference = (second.values - first.values) // (1 + (self.kind is CodeKind.SIGNED))
        lost = first.lost | second.lost
        if self.w:
            if (found := self.w.estimate(Word(difference, lost))) is None:
                return None
            found[0] = 0  # The word of ones stands for Yy.
            u[self.n - (self.w.n - 1) :] = found[1:]
            difference -= self.w.times(found)
        if self.y:
            if (found := self.y.estimate(Word(-difference, lost))) is None:
                return None
            u[self.x.n : self.x.n + self.y.n] = found
        rest = whole.having(whole.values - np.pad(self.times(u), (dropped, 0)))
        for attempt in self._from_copies(rest):
            if (found := self.x.estimate(attempt)) is not None:
                u[: self.x.n] = found
                if y.damage(self.times(u)) < self.distance:
                    return u
        return None

    def _from_copies(self, rest: Word) -> list[Word]:
        """Generalised minimum distance: one of these words is within the reach of X's decoder.

        A row whose copies disagree is erased in both. One that arrived once is kept in the first, and erased
        in the second. A row's two damages add up to at most its damage here, and 1 more if it was sent only
        once.
        """
        h, dropped = self.half, self._dropped
        first, second, once = rest.rows(dropped, h), rest.rows(h + dropped, 2 * h), rest.rows(2 * h)
        values = np.concatenate([np.where(first.lost, second.values, first.values), once.values])
        differ = ~first.lost & ~second.lost & (first.values != second.values)
        useless = np.concatenate([differ | (first.lost & second.lost), once.lost])
        doubtful = np.concatenate([differ | first.lost | second.lost, np.ones_like(once.lost)])
        masks = [useless] if (useless == doubtful).all() else [useless, doubtful]
        return [Word(values, mask) for mask in masks if mask.sum() < self.x.distance]
