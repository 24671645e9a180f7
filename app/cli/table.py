"""sigcodes table"""

from pathlib import Path
from typing import Annotated

from typer import Option

from sigcodes.api import table as api
from sigcodes.cli.options import AsJson, Limits
from sigcodes.cli.output import Status, print_json, warn
from sigcodes.exact.errors import InputError
from sigcodes.proofs.atomic import prepare_reports, write_atomically
from sigcodes.proofs.codes.search.verification import TableVerification
from sigcodes.proofs.codes.table.records import ALPHABETS
from sigcodes.proofs.runtime import StopReason
from sigcodes.reports.table_text import table_markdown, table_page, table_terminal


def table(
    alphabet: Annotated[
        int | None, Option("--alphabet", metavar="Q", help="2 (the default), 3 or 4. --verify takes all.")
    ] = None,
    out: Annotated[
        Path | None, Option("--out", metavar="DIR", help="Write table.md and table.html, for all alphabets.")
    ] = None,
    verify: Annotated[bool, Option("--verify", help="Check every stored code and certificate.")] = False,
    regenerate: Annotated[
        bool, Option("--regenerate", help="With --verify, also run each record's command.")
    ] = False,
    sample: Annotated[
        int | None, Option("--sample", metavar="N", help="With --verify, only N checks.")
    ] = None,
    seed: Annotated[int, Option("--seed", metavar="S", help="Chooses the sample.")] = 0,
    *,
    limits: Limits,
    as_json: AsJson = False,
) -> Status:
    """Show the least known lengths of codes, or check the records behind them.

    Example: sigcodes table --alphabet 3
    """
    if verify and out is not None:
        raise InputError("--verify writes nothing, so it does not go with --out")
    if verify:
        result = limits.run(
            api.verify_table, alphabet=alphabet, regenerate=regenerate, sample=sample, seed=seed
        )
        return _report(result, as_json)
    if regenerate or sample is not None:
        raise InputError("--regenerate and --sample go with --verify")
    shown = api.table(alphabet=2 if alphabet is None else alphabet)
    if out is not None:
        _write_reports(out)
    if as_json:
        print_json(shown.to_json())
    elif out is None:
        print(table_terminal(shown))
    return Status.YES


def _write_reports(folder: Path) -> None:
    tables = [api.table(alphabet=q) for q in ALPHABETS]
    reports = {folder / "table.md": table_markdown(tables), folder / "table.html": table_page(tables)}
    prepare_reports(folder, reports)
    for path, text in reports.items():
        write_atomically(path, text)
        warn(f"Wrote {path}")


def _report(result: TableVerification, as_json: bool) -> Status:
    if as_json:
        print_json(result.to_json())
    else:
        print("\n".join(_lines(result)))
    if result.stopped is StopReason.INTERRUPTED:
        return Status.INTERRUPTED
    return {True: Status.YES, False: Status.NO, None: Status.UNDECIDED}[result.valid]


def _lines(result: TableVerification) -> list[str]:
    verdict = {True: "Valid", False: "NOT VALID", None: f"Undecided ({result.stopped})"}[result.valid]
    passed = sum(result.passed.values())
    lines = [
        f"{verdict}: {passed} checks passed and {len(result.failures)} failed, of {result.total} in all."
    ]
    lines += [f"  {check}s: {count}" for check, count in result.passed.items() if count]
    lines += [f"  FAILED: {failure}" for failure in result.failures]
    if bare := [f"{count} {basis}" for basis, count in result.not_checked.items() if count]:
        lines.append(f"Lower bounds with no certificate to check: {', '.join(bare)}.")
    return lines
