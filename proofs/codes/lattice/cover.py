"""Row covers: sets of rows, the cases, such that any `limit` rows miss one case entirely.

The rows are dealt into disjoint parts, so many that some part gets at most `spoiled` of the `limit`.
Each part is cut into groups, and a case is a part less any `spoiled` of its groups.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import combinations
from math import comb
from typing import Any

Group = list[int]

_MOST_CASES = 10**15  # No search would end, so larger covers are not even compared.


@dataclass(frozen=True)
class Cover:
    rows: Sequence[int]
    parts: int
    groups: int
    spoiled: int

    @property
    def size(self) -> int:
        return self.parts * comb(self.groups, self.spoiled)

    @property
    def rows_kept(self) -> float:
        return len(self.rows) / self.parts * (self.groups - self.spoiled) / self.groups

    def cases(self) -> Iterator[list[Group]]:
        """Neighbours begin with the same groups, and so share most of the work on their kernels."""
        for groups in self._groups_by_part():
            yield from map(list, combinations(groups, self.groups - self.spoiled))

    def to_json(self) -> list[dict[str, Any]]:
        return [{"groups": groups, "spoiled": self.spoiled} for groups in self._groups_by_part()]

    def _groups_by_part(self) -> list[list[Group]]:
        parts = [self.rows[start :: self.parts] for start in range(self.parts)]
        return [[list(part[start :: self.groups]) for start in range(self.groups)] for part in parts]


def covers(rows: Sequence[int], limit: int) -> Iterator[Cover]:
    """The covers worth comparing, for 0 <= limit < len(rows)."""
    for spoiled in sorted({limit // parts for parts in range(1, limit + 2)}):
        parts = limit // (spoiled + 1) + 1
        most_groups = len(rows) // parts if spoiled else 1
        for groups in range(spoiled + 1, most_groups + 1):
            cover = Cover(rows, parts, groups, spoiled)
            if cover.size > _MOST_CASES:
                break
            yield cover
