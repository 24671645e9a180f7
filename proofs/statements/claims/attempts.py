"""One try at one claim, in this process or in a worker, which may be cut short."""

from collections.abc import Callable
from contextvars import copy_context
from dataclasses import asdict, dataclass, field, fields
from importlib import import_module
from math import inf
from time import monotonic
from typing import Any

from sigcodes.proofs.runtime import Stopped, StopReason
from sigcodes.proofs.statements.algebra.effort import deadline_check
from sigcodes.proofs.statements.claims.catalogue import Catalogue, Marked
from sigcodes.proofs.statements.claims.claim import Claim
from sigcodes.proofs.statements.claims.evidence import Evidence, Method, Verdict
from sigcodes.proofs.statements.claims.gathering import Gathering
from sigcodes.proofs.statements.claims.source import ClaimError

_MISTAKE = "mistake"


class _CutShort(Stopped):
    """This try is over, but not the audit."""


@dataclass
class Attempt:
    """`evidence` grows as `run` goes, so what was established survives a timeout."""

    catalogue: Catalogue
    name: str
    is_shown: bool
    seconds: float  # From the start of the try.
    end: float = inf  # By `monotonic`, which the processes of one machine share.
    evidence: list[Evidence] = field(default_factory=list)
    is_finished: bool = False

    def run(self, progress: Callable[[float], None] = lambda _: None) -> None:
        claim, end = self.catalogue[self.name], min(monotonic() + self.seconds, self.end)

        def check_deadline() -> None:
            if monotonic() > end:
                raise _CutShort(StopReason.TIMEOUT)

        def tick(fraction: float) -> None:
            progress(fraction)
            check_deadline()

        gathering = Gathering(claim, self.catalogue.lemmas_for(claim), tick, self.is_shown)
        self.evidence = gathering.evidence
        context = copy_context()
        context.run(deadline_check.set, check_deadline)
        try:
            self.evidence = list(context.run(gathering.run))
        except _CutShort:
            return
        except ClaimError as error:
            if self.catalogue.draft is None:
                raise
            reason = str(error).removeprefix(f"{claim.id}: ")
            details = {_MISTAKE: f"{claim.source}: {error}"}
            self.evidence = [
                Evidence(Method.SWEEP, Verdict.OPEN, f"It is not tried: {reason}.", details=details)
            ]
        if any(each.supports is Verdict.OPEN for each in self.evidence):
            progress(1.0)  # It may be undecided only because an alarm stopped a search within it.
        self.is_finished = True

    def as_task(self) -> dict[str, Any]:
        """A draft's claims travel themselves, since its file may be edited meanwhile."""
        catalogue, claim = self.catalogue, self.catalogue[self.name]
        sent = [] if catalogue.origin else [claim, *(catalogue[name] for name in claim.step_ids)]
        given = [{x.name: getattr(each, x.name) for x in fields(each) if x.init} for each in sent]
        made = given[:1] + [each | {"rests_on": ()} for each in {x["id"]: x for x in given[1:]}.values()]
        asked = (self.name, self.is_shown, self.seconds, self.end)
        return {"origin": catalogue.origin, "claims": made, "try": asked}

    def take(self, result: dict[str, Any]) -> None:
        self.evidence = list(map(Evidence.from_plain, result["evidence"]))
        self.is_finished = result["is_finished"]


def in_worker(task: dict[str, Any]) -> dict[str, Any]:
    if task["origin"]:
        module, function, *arguments = task["origin"]
        catalogue = getattr(import_module(module), function)(*arguments)
    else:
        catalogue = Catalogue("", [Claim(**given) for given in task["claims"]], draft=Marked([], {}))
    attempt = Attempt(catalogue, *task["try"])
    attempt.run()
    return {"evidence": list(map(asdict, attempt.evidence)), "is_finished": attempt.is_finished}


def mistakes_in(evidence: tuple[Evidence, ...]) -> list[str]:
    """Those of a draft's mark that show only when it is tried, such as a range with no points."""
    return [each.details[_MISTAKE] for each in evidence if _MISTAKE in each.details]
