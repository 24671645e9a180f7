"""`sigcodes verify`."""

from typing import Annotated

from typer import Argument

import sigcodes
from sigcodes.checkers.fields import LongStage
from sigcodes.checkers.spreading import usable_cores
from sigcodes.cli.options import AsJson, Jobs
from sigcodes.cli.output import Status, print_json, progress_bar, warn


def verify(
    certificate: Annotated[
        str, Argument(metavar="CERTIFICATE", help="A JSON file, or - for standard input.")
    ],
    jobs: Jobs = None,
    as_json: AsJson = False,
) -> Status:
    """Check a certificate, and print the statement that it proves.

    Example: sigcodes verify proof.json
    """
    announced = set()
    with progress_bar() as show:

        def report(label: str, fraction: float) -> None:
            if isinstance(label, LongStage) and label not in announced:
                announced.add(label)
                warn(label)
            show(label, fraction)

        result = sigcodes.verify(certificate, progress=report, jobs=usable_cores() if jobs is None else jobs)
    if as_json:
        print_json(result.to_json())
    else:
        print(f"valid: {result.statement}" if result.valid else f"rejected: {result.reason}")
    return Status.YES if result.valid else Status.NO
