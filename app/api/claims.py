"""Audit the paper, or claims of your own."""

import os
from collections.abc import Callable, Iterable
from contextlib import AbstractContextManager, nullcontext
from dataclasses import replace
from pathlib import Path
from typing import Any, overload

from sigcodes.exact.errors import InputError
from sigcodes.formats.baseline import read_baseline
from sigcodes.formats.claims_file import opened_claims
from sigcodes.formats.draft.claims import is_draft, read_draft
from sigcodes.proofs import paper
from sigcodes.proofs.atomic import prepare_reports, write_atomically
from sigcodes.proofs.runtime import Settings
from sigcodes.proofs.statements.claims.attempts import mistakes_in
from sigcodes.proofs.statements.claims.auditing import run_audit
from sigcodes.proofs.statements.claims.catalogue import Catalogue, beneath
from sigcodes.proofs.statements.claims.changes import changes_since
from sigcodes.proofs.statements.claims.claim import Claim
from sigcodes.proofs.statements.claims.results import Audit, ClaimResult
from sigcodes.proofs.statements.claims.source import MistakenMarks
from sigcodes.proofs.statements.language.outcomes import Evaluation
from sigcodes.reports.figure import with_figures

_REPORTS = ("index.html", "audit.md", "audit.json", "errata.tex")


def audit(
    *ids: str,
    claims: Iterable[Claim] | str | os.PathLike[str] | None = None,
    baseline: str | os.PathLike[str] | None = None,
    out: str | os.PathLike[str] | None = None,
    coq: bool = False,
    timeout: float | None = None,
    jobs: int | None = None,
    store: bool = True,
    progress: Callable[[str, float], None] | None = None,
) -> Audit:
    """Decide the paper's claims, or your `claims`: all of them, or `ids` and the parts beneath them.

    `claims` is a list, or the path of a Python file or a LaTeX draft. With the audit.json of an earlier audit
    as `baseline`, the result has `changes`, and `changed` says whether anything in it no longer stands.

    Each claim is swept over its grid in exact arithmetic, then tried at random points beyond it.
    Proofs in Coq count by the record of their last replay; with `coq`, they are replayed first.
    The reports go into the folder `out`, unless the audit was stopped before its end.
    The results of a draft are kept, and replayed in the next run, unless `store` is false.
    If some marks of a draft cannot be read, the `InputError` has them as `mistakes`, and the rest as `audit`.

    >>> audit("lemma-4")["lemma-4"].witness
    {'q': 28, 'n': 2}
    """
    settings = Settings(timeout=timeout, jobs=jobs, progress=progress)
    if not all(isinstance(name, str) for name in ids):
        raise InputError(
            "give ids one by one, as in audit('lemma-3', 'lemma-4'), and your own claims as claims=[...]"
        )
    before = {} if baseline is None else read_baseline(Path(baseline))  # First, since `out` may replace it.
    with opened(claims) as catalogue:
        selected = catalogue.select(ids, former=before)
        if out is not None:
            prepare_reports(Path(out), (Path(out, name) for name in _REPORTS))
        if coq:
            from sigcodes.proofs.coq.replay import replayed_audit

            result = replayed_audit(catalogue, selected, settings)
        else:
            result = run_audit(catalogue, selected, settings, store=store)
    result = replace(
        result, claims=tuple(map(with_figures, result.claims)), claim_options=_options_for(claims)
    )
    if out is not None and not result.stopped:
        _write_reports(result, Path(out))
    if baseline is not None and not result.stopped:
        asked_for = {name: before[name] for name in beneath(ids, before)}
        result = replace(result, changes=changes_since(asked_for, result.claims))
    if catalogue.draft:
        shown_late = [mistake for each in result.claims for mistake in mistakes_in(each.evidence)]
        if mistakes := [*catalogue.draft.mistakes, *shown_late]:
            raise MistakenMarks(mistakes, result)
    return result


def opened(claims: Iterable[Claim] | str | os.PathLike[str] | None) -> AbstractContextManager[Catalogue]:
    if isinstance(claims, str | os.PathLike):
        return (
            nullcontext(read_draft(Path(claims)).catalogue)
            if is_draft(claims)
            else opened_claims(Path(claims))
        )
    if claims is not None and not isinstance(claims, Iterable):
        raise InputError(f"claims is a list of claims or the path of a file, not {type(claims).__name__}")
    return nullcontext(paper.catalogue() if claims is None else Catalogue("your claims", claims))


def _options_for(claims: object) -> tuple[str, ...] | None:
    if isinstance(claims, str | os.PathLike):
        return ("--claims", str(claims))
    return () if claims is None else None


@overload
def claim(which: str | Claim, /) -> ClaimResult: ...
@overload
def claim(which: str | Claim, /, **values: Any) -> Evaluation: ...
def claim(which: str | Claim, /, **values: Any) -> ClaimResult | Evaluation:
    """Decide one claim, given as a `Claim` or by its id in the paper. With values, evaluate it at that point.

    >>> claim("lemma-4", q=28, n=2)
    <Evaluation: fails at q=28, n=2: 28 > 27.63826936...>
    >>> print(claim("lemma-2").verdict)
    undefined
    """
    catalogue = Catalogue(which.id, [which]) if isinstance(which, Claim) else paper.catalogue()
    chosen = which if isinstance(which, Claim) else catalogue[which]
    return chosen.at(**values) if values else decide(catalogue, chosen.id)


def decide(catalogue: Catalogue, claim_id: str) -> ClaimResult:
    result = run_audit(catalogue, [claim_id], Settings())
    if result.interrupted:
        raise KeyboardInterrupt
    if mistakes := mistakes_in(result[claim_id].evidence):
        raise MistakenMarks(mistakes)
    return with_figures(result[claim_id])


def _write_reports(result: Audit, folder: Path) -> None:
    from sigcodes.reports.audit_errata import errata_report
    from sigcodes.reports.audit_json import json_report
    from sigcodes.reports.audit_markdown import markdown_report
    from sigcodes.reports.audit_page import page_report
    from sigcodes.reports.theories import theories_report

    files = {
        name: text for each in result.claims for found in each.evidence for name, text in found.files.items()
    }
    for name in files:
        if Path(name).is_absolute() or ".." in Path(name).parts:
            raise InputError(f"the evidence file {name} would lie outside the folder for reports")
    files |= theories_report(result)
    for name, render in zip(
        _REPORTS, (page_report, markdown_report, json_report, errata_report), strict=True
    ):
        files[name] = render(result)
    prepare_reports(folder, (folder / name for name in files))
    for name, text in files.items():
        write_atomically(folder / name, text)
