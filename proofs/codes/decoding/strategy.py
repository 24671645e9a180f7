"""Decides which search looks for u, and how much to spend on showing that it is the only one."""

from collections.abc import Callable
from dataclasses import replace
from functools import cached_property
from math import inf
from typing import TYPE_CHECKING

from sigcodes.exact.code import Code, Received, Vector, error_in, weight
from sigcodes.proofs.codes.decoding.branching import Branching, is_small_enough
from sigcodes.proofs.codes.decoding.result import DecodeResult
from sigcodes.proofs.codes.decoding.word import Finding, Word, as_sent
from sigcodes.proofs.runtime import Settings, Stopped, Workers

if TYPE_CHECKING:
    from sigcodes.proofs.codes.decoding.lattice import LatticeDecoder

_QUICK_SECONDS = 0.05
_GLANCE_SHARE = 0.1
_SECONDS_FOR_UNIQUENESS = 30
_HOPELESS_SECONDS = 3600
_WIDEST_KERNEL = 150  # No lattice search of more dimensions would end.
_SURVEYED_KERNELS = 12  # About as many as the lattice search reduces to plan itself.
_WORST_UNDERESTIMATE = 100


def decode_bare(code: Code, y: Received, nothing: DecodeResult, settings: Settings) -> DecodeResult:
    """`nothing` holds the errors and the messages that are asked for, and is the answer if there is no u."""
    messages, result = nothing.message_set, nothing
    word = Word.of(code, y, nothing.errors, messages)

    def report(fraction: float) -> None:
        if settings.progress is not None:
            settings.progress("decoding" if result.u is None else "looking for a second u", fraction)

    def confirmed(x: list[int]) -> tuple[Vector, Vector]:
        u = as_sent(x, messages)
        if not messages.contains(u) or weight(e := error_in(y, code.times(u))) > nothing.errors:
            raise RuntimeError("the search returned a u that does not explain y")
        return u, e

    try:
        with Workers(settings, None) as workers:
            workers.check()
            if word.errors < 0:
                return nothing
            search = _Search(word, workers, report)
            if (x := search.first()) is None:
                return nothing
            u, e = confirmed(x)
            result = replace(nothing, u=u, e=e)
            other, is_complete = search.second(x)
            if other is not None:
                return replace(result, other_u=confirmed(other)[0], unique=False)
            return replace(result, unique=is_complete or None)
    except Stopped as stop:
        if stop.interrupted:
            raise KeyboardInterrupt from None
        return replace(nothing, stopped=stop.reason) if result.u is None else result


class _Search:
    """Branching has a start, as long as the lattice search would take to plan itself."""

    def __init__(self, word: Word, workers: Workers, report: Callable[[float], None]) -> None:
        self._word, self._workers, self._report = word, workers, report
        self._tree = Branching(word, workers.check, report) if is_small_enough(word) else None
        self._used_the_lattice = False

    def first(self) -> list[int] | None:
        tree, most = self._tree, self._word.errors
        if tree is not None:
            # Fewer errors cost a fraction, and give the likelier u.
            for errors in sorted({0, most, *(1 << place for place in range(most.bit_length()))}):
                x, is_complete = tree.find(errors, self._allowance(tree, errors))
                if x is not None or (is_complete and errors == most):
                    return x
            x, is_complete = tree.find(most, self._last_allowance(tree))
            if x is not None or is_complete:
                return x
        elif not self._has_lattice:
            return [0] * self._word.n
        self._used_the_lattice = True
        return self._for_all_users(self._lattice.first()).x

    def second(self, first: list[int]) -> Finding:
        tree, errors = self._tree, self._word.errors
        if errors >= len(self._word.matrix):  # Every x fits.
            other = 0 if any(first) else next(x for x in self._word.messages.values if x)
            return Finding([other] + [0] * (len(first) - 1), False)
        if tree is not None:
            is_in_reach = tree.seconds(errors) < (
                _QUICK_SECONDS if self._used_the_lattice else _SECONDS_FOR_UNIQUENESS
            )
            seconds = _SECONDS_FOR_UNIQUENESS if is_in_reach else self._allowance(tree, errors)
            found = tree.find(errors, seconds, first)
            if found.x is not None or found.is_complete:
                return found
        if self._has_lattice and (self._used_the_lattice or self._planning_seconds < _SECONDS_FOR_UNIQUENESS):
            return self._for_all_users(self._lattice.second([first[user] for user in self._narrowed.users]))
        return Finding(None, False)

    def _allowance(self, tree: Branching, errors: int) -> float:
        """A tree that looks too large still gets a glance, since its first branches are the likeliest."""
        if tree.seconds(errors) < _QUICK_SECONDS:
            return 20 * _QUICK_SECONDS
        start = min(self._planning_seconds, _SECONDS_FOR_UNIQUENESS)
        return start if tree.seconds(errors) < start else _GLANCE_SHARE * start / _SURVEYED_KERNELS

    def _last_allowance(self, tree: Branching) -> float:
        """A tree's estimate can be far too low, so it never gets more than the lattice would take."""
        word, seconds = self._narrowed, tree.seconds(self._word.errors)
        if not self._has_lattice or word.n - len(word.matrix) > _WIDEST_KERNEL:
            return inf
        if seconds > _HOPELESS_SECONDS or seconds > self._lattice.seconds():
            return -1
        return min(self._lattice.seconds(), _WORST_UNDERESTIMATE * seconds)

    @cached_property
    def _narrowed(self) -> Word:
        return self._word if self._tree is None else self._word.among(self._tree.possible_users())

    @property
    def _has_lattice(self) -> bool:
        """With as many errors as rows, every x fits."""
        return 0 <= self._narrowed.errors < len(self._narrowed.matrix)

    @cached_property
    def _planning_seconds(self) -> float:
        from sigcodes.proofs.codes.lattice.plan import reduction_seconds

        return _SURVEYED_KERNELS * reduction_seconds(self._narrowed.matrix) if self._has_lattice else inf

    @cached_property
    def _lattice(self) -> "LatticeDecoder":
        from sigcodes.proofs.codes.decoding.lattice import LatticeDecoder

        return LatticeDecoder(self._narrowed, self._workers, self._report)

    def _for_all_users(self, found: Finding) -> Finding:
        if found.x is None:
            return found
        sent = dict(zip(self._narrowed.users, found.x, strict=True))
        return Finding([sent.get(user, 0) for user in range(self._word.n)], False)
