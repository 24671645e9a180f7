"""Runs an audit: gathers each claim's evidence on its own, in parallel where it can, and then judges."""

import signal
import threading
from collections import defaultdict, deque
from collections.abc import Container, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import replace
from math import inf
from time import monotonic

from sigcodes.proofs.runtime import Settings, Stopped, StopReason, Workers
from sigcodes.proofs.statements.claims.attempts import Attempt, in_worker, mistakes_in
from sigcodes.proofs.statements.claims.catalogue import Catalogue
from sigcodes.proofs.statements.claims.evidence import Evidence, Method, Verdict
from sigcodes.proofs.statements.claims.judging import judge, needs
from sigcodes.proofs.statements.claims.results import Audit
from sigcodes.proofs.statements.claims.store import Store

_FEWEST_CLAIMS_FOR_WORKERS = 40  # Each worker first builds the catalogue, which costs as much as ten claims.
_SECONDS_TO_START = 1.5  # A worker's. So a draft that has taken this long goes on in workers.
_SECONDS_TO_REPLY = 0.2  # A worker stops so much earlier, to send what it has established.
_QUICK_SECONDS = (0.3, 2.0)  # The least and the most. Between them, the quick tries share half of the time.
_GRACE_SECONDS = 2  # The alarm waits so long, since a stop between two points is cleaner.
_LONGEST_ALARM = 10**8  # Seconds. The timer refuses a huge number.
NOT_REACHED = Evidence(Method.SWEEP, Verdict.OPEN, "The audit stopped before this claim was decided.")

Gathered = dict[str, tuple[Evidence, ...]]


def run_audit(
    catalogue: Catalogue,
    ids: Sequence[str],
    settings: Settings,
    gathered: Gathered | None = None,
    *,
    store: bool = False,
) -> Audit:
    """Decide exactly the claims `ids`. What they rest on is decided too, but not reported.

    `gathered` keeps evidence from one call to the next. With `store`, a draft's is kept between runs too.
    """
    shown = ids if gathered is None else catalogue.claims  # A later call may ask for any of them.
    gathered = {} if gathered is None else gathered
    stopped = interrupted = False
    with Workers(settings, question={"audit": catalogue.title}) as workers:
        gatherer = _Gatherer(
            catalogue, shown, workers, settings, Store() if store and catalogue.draft else None
        )
        try:
            with _cut_short_after(settings.timeout):
                while missing := still_needed(catalogue, ids, gathered):
                    gathered.update(gatherer.gather(missing))
        except Stopped as stop:
            stopped, interrupted = True, stop.interrupted
        except KeyboardInterrupt:
            stopped = interrupted = True
    so_far = {name: _established(gatherer.tries[name]) for name in still_needed(catalogue, ids, gathered)}
    results = judge(catalogue, gathered | so_far)
    lists = (catalogue.unchecked, catalogue.errata) if set(ids) == set(catalogue.claims) else ((), ())
    found = tuple(results[name] for name in ids)
    return Audit(catalogue.title, found, stopped, interrupted, *lists, corrections=catalogue.corrections)


def _established(tries: list[Attempt]) -> tuple[Evidence, ...]:
    """A counterexample stands, and so does the grid's result. The rest only informs, being unfinished."""
    evidence = max((each.evidence for each in reversed(tries)), key=len, default=[])
    kept = (
        each if each.supports in (Verdict.REFUTED, Verdict.CHECKED) else replace(each, supports=None)
        for each in evidence
        if not each.uses
    )
    return (*kept, NOT_REACHED)


@contextmanager
def _cut_short_after(timeout: float | None) -> Iterator[None]:
    """The clock is read between points. An alarm breaks into one that takes too long, as a predicate may."""
    may_signal = hasattr(signal, "setitimer") and threading.current_thread() is threading.main_thread()
    if timeout is None or not may_signal or signal.getsignal(signal.SIGALRM) is not signal.SIG_DFL:
        yield
        return

    def stop(*_: object) -> None:
        raise Stopped(StopReason.TIMEOUT)

    signal.signal(signal.SIGALRM, stop)
    signal.setitimer(signal.ITIMER_REAL, min(timeout + _GRACE_SECONDS, _LONGEST_ALARM), _GRACE_SECONDS)
    try:
        yield
    finally:
        signal.setitimer(signal.ITIMER_REAL, 0)
        signal.signal(signal.SIGALRM, signal.SIG_DFL)


def still_needed(catalogue: Catalogue, ids: Sequence[str], gathered: Gathered) -> list[str]:
    """Of those claims and of all that they need, the ones without evidence."""
    wanted = list(ids)
    for name in wanted:  # The list grows as it is read.
        wanted += [other for other in needs(catalogue[name], gathered.get(name, ())) if other not in wanted]
    return [name for name in dict.fromkeys(wanted) if name not in gathered]


class _Gatherer:
    def __init__(
        self,
        catalogue: Catalogue,
        shown: Container[str],
        workers: Workers,
        settings: Settings,
        store: Store | None,
    ) -> None:
        self._catalogue, self._shown, self._workers, self._store = catalogue, shown, workers, store
        self._report = settings.progress or (lambda label, fraction: None)
        self._end = monotonic() + (inf if settings.timeout is None else settings.timeout)
        self._jobs = settings.jobs if catalogue.origin or catalogue.draft else 1
        self._done = self._count = 0
        self.tries: dict[str, list[Attempt]] = defaultdict(list)

    def gather(self, names: list[str]) -> Iterator[tuple[str, tuple[Evidence, ...]]]:
        """If time is limited, every claim has a quick try before any has a long one."""
        self._done, self._count, left = 0, len(names), dict.fromkeys(names)
        for name in names if self._store else ():
            if evidence := self._recalled(name):
                del left[name]
                self._done += 1
                yield name, evidence
        share = (self._end - monotonic()) / (2 * max(len(left), 1))
        quick = min(max(share, _QUICK_SECONDS[0]), _QUICK_SECONDS[1])
        for seconds in (quick, inf) if len(left) > 1 and self._end < inf else (inf,):
            for attempt in self._tried(list(left), seconds):
                if attempt.is_finished:
                    del left[attempt.name]
                    self._done += 1
                    yield attempt.name, self._kept(attempt)
        if left:
            raise Stopped(StopReason.TIMEOUT)

    def _recalled(self, name: str) -> tuple[Evidence, ...] | None:
        """What is slow to replay waits for its turn, and is then decided anew."""
        assert self._store
        claim, end = self._catalogue[name], monotonic() + (_QUICK_SECONDS[1] if self._end < inf else inf)

        def tick() -> None:
            self._progress(0)
            if monotonic() > end:
                raise TimeoutError

        return self._store.recall(claim, self._catalogue.lemmas_for(claim), tick)

    def _kept(self, attempt: Attempt) -> tuple[Evidence, ...]:
        claim, evidence = self._catalogue[attempt.name], tuple(attempt.evidence)
        if self._store and attempt.is_shown and claim.formal and not mistakes_in(evidence):
            self._store.keep(claim, self._catalogue.lemmas_for(claim), evidence)
        return evidence

    def _tried(self, names: list[str], seconds: float) -> Iterator[Attempt]:
        waiting = deque(Attempt(self._catalogue, x, x in self._shown, seconds) for x in names)
        for attempt in waiting:
            self.tries[attempt.name].append(attempt)
        started = monotonic()
        while waiting and not self._is_worth_workers(len(waiting), monotonic() - started):
            waiting[0].run(self._progress)
            yield waiting.popleft()
        for attempt in waiting:
            attempt.end = self._end - _SECONDS_TO_REPLY
        by_name = {attempt.name: attempt for attempt in waiting}
        for task, result in self._workers.run(in_worker, map(Attempt.as_task, waiting)):
            attempt = by_name[task["try"][0]]
            attempt.take(result)
            yield attempt
            self._report("auditing", self._done / self._count)

    def _is_worth_workers(self, count: int, seconds_so_far: float) -> bool:
        if self._jobs == 1 or count < 2 or self._end - monotonic() < _SECONDS_TO_START:
            return False
        is_slow = self._catalogue.draft is not None and seconds_so_far > _SECONDS_TO_START
        return count >= _FEWEST_CLAIMS_FOR_WORKERS or is_slow

    def _progress(self, fraction: float) -> None:
        self._workers.check()
        self._report("auditing", (self._done + fraction) / self._count)
