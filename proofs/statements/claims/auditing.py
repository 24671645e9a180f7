"""Runs an audit: gathers each claim's evidence on its own, in parallel where it can, and then judges."""

import signal
import threading
from collections.abc import Container, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import asdict, replace
from typing import Any

from sigcodes.proofs.runtime import Settings, Stopped, StopReason, Workers
from sigcodes.proofs.statements.claims.catalogue import Catalogue
from sigcodes.proofs.statements.claims.evidence import Evidence, Method, Verdict
from sigcodes.proofs.statements.claims.gathering import Gathering
from sigcodes.proofs.statements.claims.judging import judge, needs
from sigcodes.proofs.statements.claims.results import Audit

_FEWEST_CLAIMS_FOR_WORKERS = 40  # Each worker first builds the catalogue, which costs as much as ten claims.
_GRACE_SECONDS = 2
_LONGEST_ALARM = 10**8
NOT_REACHED = Evidence(Method.SWEEP, Verdict.OPEN, "The audit stopped before this claim was decided.")

Gathered = dict[str, tuple[Evidence, ...]]


def run_audit(
    catalogue: Catalogue, ids: Sequence[str], settings: Settings, gathered: Gathered | None = None
) -> Audit:
    """Decide exactly the claims `ids`. What they rest on is decided too, but not reported.

    `gathered` keeps evidence from one call to the next.
    """
    shown = ids if gathered is None else catalogue.claims  # A later call may ask for any of them.
    gathered = {} if gathered is None else gathered
    stopped = interrupted = False
    unfinished: dict[str, list[Evidence]] = {}
    with Workers(settings, question={"audit": catalogue.title}) as workers:
        try:
            with _cut_short_after(settings.timeout):
                while missing := _missing(catalogue, ids, gathered):
                    gathered.update(_gather_all(catalogue, missing, shown, workers, settings, unfinished))
        except Stopped as stop:
            stopped, interrupted = True, stop.interrupted
        except KeyboardInterrupt:
            stopped = interrupted = True
    so_far = {name: _established(unfinished.get(name, [])) for name in _missing(catalogue, ids, gathered)}
    results = judge(catalogue, gathered | so_far)
    lists = (catalogue.unchecked, catalogue.errata) if set(ids) == set(catalogue.claims) else ((), ())
    found = tuple(results[name] for name in ids)
    return Audit(catalogue.title, found, stopped, interrupted, *lists, corrections=catalogue.corrections)


def _established(evidence: list[Evidence]) -> tuple[Evidence, ...]:
    """A counterexample stands, and so does the grid's result. The rest only informs, being unfinished."""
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


def _missing(catalogue: Catalogue, ids: Sequence[str], gathered: Gathered) -> list[str]:
    wanted = list(ids)
    for name in wanted:  # The list grows as it is read.
        wanted += [other for other in needs(catalogue[name], gathered.get(name, ())) if other not in wanted]
    return [name for name in dict.fromkeys(wanted) if name not in gathered]


def _gather_all(
    catalogue: Catalogue,
    names: list[str],
    shown: Container[str],
    workers: Workers,
    settings: Settings,
    unfinished: dict[str, list[Evidence]],
) -> Iterator[tuple[str, tuple[Evidence, ...]]]:
    report = settings.progress or (lambda label, fraction: None)
    if catalogue.origin and settings.jobs != 1 and len(names) >= _FEWEST_CLAIMS_FOR_WORKERS:
        tasks = [{"origin": catalogue.origin, "id": name, "is_shown": name in shown} for name in names]
        for done, (task, result) in enumerate(workers.run(_gather_in_worker, tasks), 1):
            report("auditing", done / len(names))
            yield task["id"], tuple(map(Evidence.from_plain, result))
        return
    for done, name in enumerate(names):

        def tick(fraction: float, done: int = done) -> None:
            workers.check()
            report("auditing", (done + fraction) / len(names))

        gathering = Gathering(catalogue[name], catalogue.lemmas_for(catalogue[name]), tick, name in shown)
        unfinished[name] = gathering.evidence
        evidence = gathering.run()
        if any(each.supports is Verdict.OPEN for each in evidence):
            workers.check()  # It may be undecided only because the alarm stopped a search within it.
        yield name, evidence


def _gather_in_worker(task: dict[str, Any]) -> list[dict[str, Any]]:
    catalogue = Catalogue.rebuild(task["origin"])
    claim = catalogue[task["id"]]
    gathering = Gathering(claim, catalogue.lemmas_for(claim), is_shown=task["is_shown"])
    return [asdict(evidence) for evidence in gathering.run()]
