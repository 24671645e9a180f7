"""The sums engine, for few active users: list Mu for every u, and compare the sums that agree on a case.

Two sums that differ in at most `limit` rows agree on all the rows of some case of a row cover.
"""

import random
from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import cached_property
from itertools import count, islice
from math import comb, inf, isqrt

from sigcodes.exact.errors import InputError
from sigcodes.exact.messages import MessageSet
from sigcodes.proofs.codes.distance.bracket import Bracket, Floor
from sigcodes.proofs.codes.distance.results import Engine
from sigcodes.proofs.codes.lattice.cover import Cover, covers
from sigcodes.proofs.codes.tasks import MessageFields, message_fields, messages_of
from sigcodes.proofs.runtime import Workers

# Rough seconds on one core. They steer the choice of method, and never an answer.
_SECONDS_PER_SUM = 3e-8
_SECONDS_PER_PAIR = 1.5e-7
_SECONDS_PER_CASE = 4e-4
_SECONDS_PER_PIECE = 0.3
_BRIEF_SECONDS = 1.0  # Less work than this is done without starting a process.
_PROBE_SHARE = 0.05  # Of the whole search, which a probe that finds nothing only delays.
_LONGEST_PROBE_SECONDS = 30
_SUMS_IN_A_SHORT_PROBE = 300_000
_MOST_PROBED_ACTIVE = 8
_LARGEST_TABLE = 12_000_000  # Every piece builds it in memory, as several arrays of 8-byte numbers.
_SUMS_IN_A_CLASS = 300_000  # A class is sorted in one go,
_ENTRIES_IN_A_CLASS = 30_000_000  # and its sums may all be written out, row by row.
_MOST_CLASSES = 60_000  # A class is sorted as a 16-bit number.
_MOST_CASES = 10**6  # As many as the checker takes.
_SAMPLES = 24  # Random pairs of each kind,
_SAMPLED_ROWS = 64  # and the rows that they are tried on, to estimate how often sums agree.


class SumsTask(MessageFields):
    matrix: list[list[int]]
    limit: int
    cases: list[list[int]]
    classes: int
    wanted: list[int]  # The start and stop of the classes to search.


def compare_sums(task: SumsTask) -> list[int] | None:
    from sigcodes.proofs.codes.distance.collisions import SumTable

    table = SumTable(task["matrix"], messages_of(task), task["classes"])
    found = (table.light_difference(case, range(*task["wanted"]), task["limit"]) for case in task["cases"])
    return next(filter(None, found), None)


class SumsEngine:
    def __init__(self, bracket: Bracket, workers: Workers) -> None:
        self._bracket, self._workers = bracket, workers
        self._search = _Search(bracket.matrix, bracket.messages)

    def seconds(self, limit: int) -> float:
        return self._search.plan(limit)[0]

    def rule_out(self, limit: int) -> None:
        """Find a z with wt(Mz) <= limit, or prove that there is none."""
        if (cover := self._search.plan(limit)[1]) is None:
            raise InputError(
                "there are too many message vectors for the sums engine; it is for few active users"
            )
        report = self._bracket.reporter(f"ruling out weight {limit} among {self._search.sums:,} sums")
        if z := self._search.find(limit, self._workers, report):
            self._bracket.offer(z)
        else:
            proof = {"method": "sums", "cover": cover.to_json()}
            self._bracket.raise_floor(Floor(limit + 1, Engine.SUMS, proof=proof))

    def probe_fewer_users(self) -> None:
        """A refutation heuristic: a smaller question costs a fraction, and its witnesses serve here too."""
        bracket, n = self._bracket, self._bracket.code.n
        for active in range(1, min(bracket.messages.most_active(n), _MOST_PROBED_ACTIVE) + 1):
            messages = replace(bracket.messages, active=active)
            few = next(
                users for users in count(1) if users == n or messages.size(users) > _SUMS_IN_A_SHORT_PROBE
            )
            for users in sorted({few, n}):
                search = _Search([row[:users] for row in bracket.matrix], messages)
                report = bracket.reporter(f"trying {active} active of {users} users")
                while not bracket.is_settled and self._is_cheap(search):
                    if not (z := search.find(bracket.limit, self._workers, report)):
                        break
                    bracket.offer(z + [0] * (n - users))

    def _is_cheap(self, probe: "_Search") -> bool:
        self._workers.check()
        limit = self._bracket.limit
        return probe.plan(limit)[0] < min(_PROBE_SHARE * self.seconds(limit), _LONGEST_PROBE_SECONDS)


class _Search:
    def __init__(self, matrix: list[list[int]], messages: MessageSet) -> None:
        self.matrix, self.messages, self._n = matrix, messages, len(matrix[0])

    @cached_property
    def sums(self) -> int:
        return self.messages.size(self._n)

    def plan(self, limit: int) -> tuple[float, Cover | None]:
        """The cheapest cover and its seconds. Keeping fewer rows needs fewer cases, but more pairs agree."""
        if self._table_size > _LARGEST_TABLE:
            return inf, None
        rows = [number for number, row in enumerate(self.matrix) if any(row)]
        usable = (cover for cover in covers(rows, limit) if cover.size <= _MOST_CASES)
        plans = ((cover.size * self._case_seconds(cover.rows_kept), cover) for cover in usable)
        return min(plans, key=lambda plan: plan[0], default=(inf, None))

    def find(self, limit: int, workers: Workers, report: Callable[[float], None]) -> list[int] | None:
        seconds, cover = self.plan(limit)
        assert cover is not None
        done = 0
        for task, z in workers.run(compare_sums, self._tasks(limit, cover), brief=seconds < _BRIEF_SECONDS):
            if z is not None:
                return list(z)
            done += len(task["cases"]) * len(range(*task["wanted"]))
            report(done / (cover.size * task["classes"]))
        return None

    @cached_property
    def _table_size(self) -> int:
        """What a piece holds in memory: one user's terms, and the vectors that one more user may join."""
        size = self._n * self.messages.reach * (1 + len(self.matrix) // 4)
        for users in range(self.messages.most_active(self._n)):
            if size <= _LARGEST_TABLE:
                size += self._with_exactly(users)
        return size

    def _with_exactly(self, users: int) -> int:
        return comb(self._n, users) * int(self.messages.reach**users)

    def _tasks(self, limit: int, cover: Cover) -> Iterator[SumsTask]:
        in_a_class = min(_SUMS_IN_A_CLASS, _ENTRIES_IN_A_CLASS // len(self.matrix) + 1)
        classes = _prime_from(min(self.sums // in_a_class, _MOST_CLASSES)) if self.sums > in_a_class else 1
        # Each piece builds the table anew, so it must do much more than that.
        seconds = max(_SECONDS_PER_PIECE, 10 * self._table_size * _SECONDS_PER_SUM)
        cases_in_a_piece = seconds / self._case_seconds(cover.rows_kept)
        stride = max(1, int(min(cases_in_a_piece, 1) * classes))
        cases = (sorted(row for group in case for row in group) for case in cover.cases())
        while batch := list(islice(cases, max(1, int(cases_in_a_piece)))):
            for start in range(0, classes, stride):
                yield {
                    "matrix": self.matrix,
                    "limit": limit,
                    "cases": batch,
                    "classes": classes,
                    "wanted": [start, min(start + stride, classes)],
                    **message_fields(self.messages),
                }

    def _case_seconds(self, rows: float) -> float:
        pairs = sum(number * chance**rows for number, chance in self._kinds_of_pairs)
        per_pair = _SECONDS_PER_PAIR * (1 + len(self.matrix) / 100)
        return float(_SECONDS_PER_CASE + self.sums * _SECONDS_PER_SUM + pairs * per_pair)

    @cached_property
    def _kinds_of_pairs(self) -> list[tuple[float, float]]:
        """Pairs u, u' by the number of users in which they differ: roughly how many there are, and
        a sample's chance that one row does not tell them apart."""
        draw, active = random.Random(0), self.messages.most_active(self._n)
        rows = [row for row in self.matrix[:: len(self.matrix) // _SAMPLED_ROWS + 1] if any(row)]
        values = [x for x in self.messages.values if x]
        kinds = []
        for differing in range(1, min(2 * active, self._n) + 1):
            zeros, plus = 0, (differing + 1) // 2
            for _ in range(_SAMPLES):
                users = enumerate(draw.sample(range(self._n), differing))
                z = [(user, draw.choice(values) * (1 if place < plus else -1)) for place, user in users]
                zeros += sum(not sum([row[user] * x for user, x in z]) for row in rows)
            shared = range(active - plus + 1)
            in_common = sum(comb(self._n - differing, users) * self.messages.reach**users for users in shared)
            pairs = self._with_exactly(differing) * comb(differing + 1, plus) / 4 * in_common
            kinds.append((pairs, zeros / (_SAMPLES * max(1, len(rows)))))
        return kinds


def _prime_from(start: int) -> int:
    return next(p for p in count(max(2, start)) if all(p % divisor for divisor in range(2, isqrt(p) + 1)))
