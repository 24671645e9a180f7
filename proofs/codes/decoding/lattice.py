"""Decodes a word with many active users: the lattice search, around the received word."""

from collections.abc import Callable
from dataclasses import replace

from sigcodes.proofs.codes.decoding.word import Finding, Word
from sigcodes.proofs.codes.lattice.plan import Plan, Planner
from sigcodes.proofs.codes.lattice.problem import Problem
from sigcodes.proofs.codes.lattice.search import CoverSearch
from sigcodes.proofs.runtime import Workers

_SECONDS_FOR_UNIQUENESS = 3


class LatticeDecoder:
    """The word must have more rows than errors. An x is given for the word's `users` alone."""

    def __init__(self, word: Word, workers: Workers, report: Callable[[float], None]) -> None:
        self._problem = Problem(word.matrix, word.errors, word.target, messages=word.messages)
        self._errors, self._workers, self._report = word.errors, workers, report
        self._planner = Planner(word.matrix, workers, word.messages.reach)

    def seconds(self) -> float:
        return self._planner.plan(self._errors).seconds

    def first(self) -> Finding:
        """Try fewer errors first, while that is much cheaper."""
        for errors in range(self._errors + 1):
            if errors == self._errors or 8 * self._plan(errors).seconds < self._plan(self._errors).seconds:
                x = CoverSearch(self._problem, self._plan(errors), self._workers, self._report).find()
                if x is not None:
                    return Finding(x, False)
        return Finding(None, True)

    def second(self, first: list[int]) -> Finding:
        """Only as far as that is quick."""
        plan = self._plan(self._errors)
        if plan.seconds > _SECONDS_FOR_UNIQUENESS:
            return Finding(None, False)
        search = CoverSearch(replace(self._problem, known=first), plan, self._workers, self._report)
        return Finding(search.find(briefly=True), search.is_complete)

    def _plan(self, errors: int) -> Plan:
        return self._planner.plan(errors) if errors else self._planner.whole()
