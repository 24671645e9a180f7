"""Compiles theories, has Coq confirm that their theorems prove the generated statements, and records it."""

import re
from collections import defaultdict
from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace
from pathlib import Path
from tempfile import TemporaryDirectory
from time import monotonic

from sigcodes.exact.errors import InputError
from sigcodes.proofs.coq.axioms import assumed_names, standard_axiom
from sigcodes.proofs.coq.compiler import TRIED_VERSION, Rejected, Workspace, coq_version
from sigcodes.proofs.coq.proof import Obligation, obligations_of
from sigcodes.proofs.coq.record import (
    OURS,
    OWN,
    THEORIES,
    Entry,
    digest_of_sources,
    read_record,
    source_name,
    update_record,
)
from sigcodes.proofs.coq.statements import PREAMBLE
from sigcodes.proofs.runtime import Settings, Stopped, StopReason
from sigcodes.proofs.runtime.local import allowed_cores
from sigcodes.proofs.statements.claims.auditing import run_audit, still_needed
from sigcodes.proofs.statements.claims.catalogue import Catalogue
from sigcodes.proofs.statements.claims.results import Audit

_DEFINITIONS = f"{OURS}/Definitions.v"
_CHECK = "Check.v"
_PRINTING = "Set Printing Depth 1000. Set Printing Width 78."  # A theory may have changed these.
_SECONDS_TO_MATCH = 60  # Coq may unfold definitions for very long, if a theorem says something else.
_MOST_JOBS = 4  # Unless asked for more: each may take a gigabyte.


def replayed_audit(catalogue: Catalogue, ids: Sequence[str], settings: Settings) -> Audit:
    """Replays the proofs of those claims and of their steps, and then audits them."""
    started, wanted = monotonic(), still_needed(catalogue, ids, {})
    version = coq_version()
    task = "replaying in Coq" if version == TRIED_VERSION else f"replaying ({_untried(version)})"

    def tick(fraction: float) -> None:
        if settings.since(started).timeout == 0:
            raise Stopped(StopReason.TIMEOUT)
        if settings.progress:
            settings.progress(task, fraction)

    jobs = settings.jobs or min(allowed_cores(), _MOST_JOBS)
    try:
        replay(obligations_of(catalogue[name] for name in wanted), jobs, tick)
    except (Stopped, KeyboardInterrupt) as stop:
        unreached = run_audit(catalogue, ids, replace(settings, timeout=0, jobs=1))
        return replace(unreached, stopped=True, interrupted=isinstance(stop, KeyboardInterrupt))
    return run_audit(catalogue, ids, settings.since(started))


def replay(
    obligations: Iterable[Obligation], jobs: int = 1, tick: Callable[[float], None] = lambda _: None
) -> None:
    """Raises `InputError` unless Coq accepts every proof. A folder that fails keeps its record as it was."""
    version = coq_version()
    folders: dict[Path, list[Obligation]] = defaultdict(list)
    for each in obligations:
        if not each.theory.is_file():
            raise InputError(f"{each.claim_id}: there is no file {each.theory}")
        folders[each.theory.parent].append(each)
    for folder, owed in folders.items():
        read_record(folder)  # A damaged record is refused before the long work.
        with TemporaryDirectory(prefix="sigcodes-coq-") as root:
            workspace = Workspace(Path(root), jobs, tick)
            workspace.copy(OURS, THEORIES)
            if folder != THEORIES:
                workspace.copy(OWN, folder)
            try:
                entries = _replayed(workspace, owed, version)
            except InputError as error:
                if version == TRIED_VERSION:
                    raise
                raise InputError(f"{error} ({_untried(version)})") from error
            update_record(folder, entries)


def _untried(version: str) -> str:
    return f"this is Coq {version}, and the theories were tried only with {TRIED_VERSION}"


def _replayed(workspace: Workspace, owed: Sequence[Obligation], version: str) -> dict[str, Entry]:
    theories = dict.fromkeys(each.theory for each in owed)
    sources = {theory: workspace.imports(_read_with(theory, owed)) for theory in theories}
    imports = {name: needed for each in sources.values() for name, needed in each.items()}
    workspace.compile(imports)
    compiled = replace(workspace, tick=lambda _: workspace.tick(1.0))
    axioms = _axioms(compiled, owed)
    if own := [name for name in imports if name.startswith(f"{OWN}/")]:
        compiled.recheck(own)
    return {
        theory.name: Entry(
            coq=version,
            sources=sorted(names),
            digest=digest_of_sources({name: workspace.texts[name] for name in names}),
            axioms=axioms,
            proves=_by_theorem([each for each in owed if each.theory == theory]),
        )
        for theory, names in sources.items()
    }


def _read_with(theory: Path, owed: Sequence[Obligation]) -> list[str]:
    words = (f"{OURS}/{name}.v" for each in owed if each.theory == theory for name in each.words)
    return [_DEFINITIONS, *words, source_name(theory)]


def _by_theorem(owed: Sequence[Obligation]) -> dict[str, list[str]]:
    return {x.theorem: sorted({each.digest for each in owed if each.theorem == x.theorem}) for x in owed}


def _axioms(workspace: Workspace, owed: Sequence[Obligation]) -> list[str]:
    """Coq prints short names, which anyone's axiom may share. A second run asks for the full ones."""
    (printed,) = _answers(workspace, owed, ["Print Assumptions proofs"])
    names = assumed_names(printed)
    located = _answers(workspace, owed, [f"Locate Term {name}" for name in names]) if names else []
    constants = (re.sub(r"Constant\s+(\S+).*", r"\1", each, count=1, flags=re.DOTALL) for each in located)
    return sorted({standard_axiom(" ".join(name.split())) for name in constants})


def _answers(workspace: Workspace, owed: Sequence[Obligation], questions: Sequence[str]) -> list[str]:
    """The statements are read before any theory is loaded, so that none can change their meaning."""
    modules = dict.fromkeys(each.module for each in owed)
    statements = [
        f"Section Reading. {each.imports} "
        f"Definition statement{i} : Prop := {' '.join(each.statement.split())}. End Reading."
        for i, each in enumerate(owed)
    ]
    proofs = [
        f"Timeout {_SECONDS_TO_MATCH} Definition proof{i} : statement{i} := @{each.module}.{each.theorem}."
        for i, each in enumerate(owed)
    ]
    words = dict.fromkeys(f"Require {OURS}.{name}." for each in owed for name in each.words)
    opening = [*PREAMBLE.splitlines(), *words, *statements, f"Require {' '.join(modules)}."]
    closing = [
        _PRINTING,
        f"Definition proofs := {''.join(f'let p := proof{i} in ' for i in range(len(owed)))}tt.",
        *(f'Redirect "answer{i}" {question}.' for i, question in enumerate(questions)),
    ]
    workspace.write(_CHECK, "\n".join([*opening, *proofs, *closing, ""]))
    try:
        workspace.compile({_CHECK: []})
    except Rejected as error:
        raise _mismatch(error, dict(enumerate(owed, len(opening) + 1))) from error
    return [(workspace.root / f"answer{i}.out").read_text(encoding="utf-8") for i in range(len(questions))]


def _mismatch(error: Rejected, by_line: dict[int, Obligation]) -> InputError:
    if (owed := by_line.get(error.line)) is None:
        return InputError(f"Coq cannot compare the theorems with the statements: {error.reason:.300}")
    return InputError(
        f"{owed.claim_id}: {owed.theory.name} has no theorem {owed.theorem} with the claim's statement; "
        f"`sigcodes claim {owed.claim_id}` shows what must be proved"
    )
