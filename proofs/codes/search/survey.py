"""Improves records: `python -m sigcodes.proofs.codes.search.survey FILE METHOD --effort E --seed S`.

It puts the next open question of every cell to one method, and saves each gain at once.
"""

import argparse
from dataclasses import replace
from itertools import product
from pathlib import Path

from sigcodes.proofs.atomic import write_atomically
from sigcodes.proofs.codes.search.attempt import Searcher
from sigcodes.proofs.codes.search.goal import SearchMethod, Target
from sigcodes.proofs.codes.table.cells import lower_end
from sigcodes.proofs.codes.table.records import (
    ALPHABETS,
    ERRORS,
    USERS,
    Basis,
    CodeRecord,
    Exclusion,
    Records,
    read_records,
    records_text,
)
from sigcodes.proofs.runtime import Settings, Workers


def with_gain(records: Records, new: CodeRecord | Exclusion) -> Records:
    """Add a record, and drop those that it makes needless."""
    if isinstance(new, CodeRecord):
        kept = [old for old in records.codes if (new.length_for(old.n, old.t, old.q) or old.k + 1) > old.k]
        return replace(records, codes=(*kept, new))
    facts = (*records.exclusions, new)
    in_use = Records(exclusions=facts).best_exclusion
    return replace(records, exclusions=tuple(f for f in facts if in_use(f.n, f.t, f.q) == (f.k + 1, f)))


class Survey:
    def __init__(
        self, path: Path, searcher: Searcher, method: SearchMethod, *, seed: int, effort: int
    ) -> None:
        self._path, self._records = path, read_records(path)
        self._searcher, self._method, self._seed, self._effort = searcher, method, seed, effort

    def improve(self, t: int, q: int, users: range) -> None:
        """An exact method stops at the first n that defeats it: later ones are harder."""
        if self._method in (SearchMethod.COVERING, SearchMethod.COLUMNS):
            for fact in self._records.exclusions:
                if (fact.t, fact.q, fact.basis) == (t, q, Basis.EXHAUSTIVE) and fact.n in users:
                    self._settle(Target(fact.n, t, q, fact.k))
            if self._method is SearchMethod.COLUMNS and t == 0:
                self._crowd_out(q, users)
        elif self._method is SearchMethod.EXHAUSTIVE:
            for n in users:
                while (k := self._lower(n, t, q)) < self._upper(n, t, q):
                    if not self._settle(Target(n, t, q, k)):
                        return
        else:
            for n in users:
                self._shorten(n, t, q)

    def _crowd_out(self, q: int, users: range) -> None:
        """The spread of the columns prunes best when the users are many, so each length starts from those."""
        too_hard = set()
        for n in reversed(users):
            is_worth_trying = (k := self._lower(n, 0, q)) < self._upper(n, 0, q) and k not in too_hard
            if is_worth_trying and not self._settle(Target(n, 0, q, k)):
                too_hard.add(k)

    def _shorten(self, n: int, t: int, q: int) -> None:
        """Try the lengths that have been reached with a few users fewer, since shorter ones seldom work."""
        shortest = max(self._lower(n, t, q), self._upper(n - 2, t, q))
        longest = self._upper(n - 1, t, q) + 2 * t + 1  # The new user could have these rows to itself.
        for k in range(min(longest, self._upper(n, t, q) - 1), shortest - 1, -1):
            if not self._settle(Target(n, t, q, k)):
                return

    def _settle(self, goal: Target) -> bool:
        """Whether the method answered the question. If so, the answer is saved and shown."""
        if not goal.is_within_reach_of(self._method):
            return False
        if (new := self._searcher.attempt(goal, self._method, seed=self._seed, effort=self._effort)) is None:
            return False
        self._records = with_gain(self._records, new)
        write_atomically(self._path, records_text(self._records))
        line = f"excluded: {new.source}" if isinstance(new, Exclusion) else f"found:    {new.command}"
        print(line, flush=True)
        return True

    def _lower(self, n: int, t: int, q: int) -> int:
        return lower_end(n, t, q, self._records).length

    def _upper(self, n: int, t: int, q: int) -> int:
        if n < 1:
            return 0
        recorded = self._records.best_code(n, t, q)
        return recorded[0] if recorded else n * (2 * t + 1) + 1


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("file", type=Path)
    parser.add_argument(
        "method", type=SearchMethod, choices=[m for m in SearchMethod if m is not SearchMethod.AUTO]
    )
    parser.add_argument("--effort", type=int, default=4)
    parser.add_argument("--seed", type=int, default=0)
    parser.add_argument("--users", type=int, nargs=2, default=(USERS[0], USERS[-1]), metavar=("FROM", "TO"))
    parser.add_argument("--errors", type=int, nargs="+", default=ERRORS)
    parser.add_argument("--alphabets", type=int, nargs="+", default=ALPHABETS)
    options = parser.parse_args()
    with Workers(Settings(), question="survey") as workers:
        searcher = Searcher(workers, in_process=True)
        survey = Survey(options.file, searcher, options.method, seed=options.seed, effort=options.effort)
        for q, t in product(options.alphabets, options.errors):
            survey.improve(t, q, range(options.users[0], options.users[1] + 1))


if __name__ == "__main__":
    main()
