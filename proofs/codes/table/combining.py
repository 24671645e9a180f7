"""Codes for more users than any record has, put together from records. Their structure is their proof.

Side by side: two codes on separate rows and separate users. A nonzero z is nonzero on the users of one of
them, whose rows then separate it. With a code for one user, this lengthens a record.

Paired, for t = 0: a k x n code B gives one with 2k + 1 rows and 2n + k + 1 users, by the recursion behind
the detecting matrices of Cantor and Mills and of Lindström. Let C be B with a zero column added, let J be
the matrix whose entries are all q - 1, and let 1 be a row of ones:

    B    C      I
    B    J - C  0
    0    1      0

Suppose that it sends (x, y, w) to zero. The last row gives Jy = 0, so the first two blocks of rows add up to
2Bx + w = 0. Then w is even and so zero; Bx = 0, so x = 0; and Cy = 0 leaves only the added entry of y, which
the last row shows to be zero too.
"""

from dataclasses import dataclass
from functools import cached_property

from sigcodes.exact.code import Code
from sigcodes.proofs.codes.table.records import USERS, Records

MOST_USERS = 2000


@dataclass(frozen=True)
class Stored:
    code: Code

    @property
    def k(self) -> int:
        return self.code.k

    def __str__(self) -> str:
        return f"{self.k} x {self.code.n}"


@dataclass(frozen=True)
class SideBySide:
    parts: tuple["Recipe", ...]

    @cached_property
    def k(self) -> int:
        return sum(part.k for part in self.parts)

    @property
    def code(self) -> Code:
        codes = [part.code for part in self.parts]
        rows, before, n = [], 0, sum(code.n for code in codes)
        for code in codes:
            rows += [(0,) * before + row + (0,) * (n - before - code.n) for row in code.rows]
            before += code.n
        return Code(tuple(rows))

    def __str__(self) -> str:
        names = [str(part) for part in self.parts]
        counts = {name: names.count(name) for name in names}
        return " beside ".join(name if count == 1 else f"{count} of {name}" for name, count in counts.items())


@dataclass(frozen=True)
class Paired:
    """Cut to its first n users."""

    half: "Recipe"
    q: int
    n: int

    @cached_property
    def k(self) -> int:
        return 2 * self.half.k + 1

    @property
    def code(self) -> Code:
        half = self.half.code
        units = [tuple(int(i == j) for j in range(half.k)) for i in range(half.k)]
        upper = [(*row, *row, 0, *unit) for row, unit in zip(half.rows, units, strict=True)]
        lower = [(*row, *(self.q - 1 - entry for entry in (*row, 0)), *(0,) * half.k) for row in half.rows]
        total = (0,) * half.n + (1,) * (half.n + 1) + (0,) * half.k
        return Code(tuple(row[: self.n] for row in [*upper, *lower, total]))

    def __str__(self) -> str:
        return f"paired({self.half})"


Recipe = Stored | SideBySide | Paired


def shortest_combination(n: int, t: int, q: int, records: Records) -> Recipe | None:
    """The shortest code for n users that the two rules build. None if no record serves, or n is too large.

    >>> from sigcodes.proofs.codes.table.records import packaged_records
    >>> recipe = shortest_combination(49, 0, 2, packaged_records())
    >>> recipe.k, str(recipe)
    (21, 'paired(10 x 19)')
    """
    stored = {
        users: Stored(found[1].cut_to(users, t))
        for users in USERS
        if users <= n <= MOST_USERS and (found := records.best_code(users, t, q))
    }
    if not stored:
        return None
    best: dict[int, Recipe] = {}
    half = 1
    for users in range(1, n + 1):
        options: list[Recipe] = [stored[users]] if users in stored else []
        if t == 0 and users > 1:
            while 2 * half + best[half].k + 1 < users:
                half += 1
            options.append(Paired(best[half], q, users))
        if sizes := [size for size in stored if size < users]:
            size = min(reversed(sizes), key=lambda size: best[users - size].k + stored[size].k)
            rest = best[users - size]
            others = rest.parts if isinstance(rest, SideBySide) else (rest,)
            options.append(SideBySide((*others, stored[size])))
        best[users] = min(options, key=lambda recipe: recipe.k)
    return best[n]
