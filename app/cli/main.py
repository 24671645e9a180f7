"""The entry point: finds the command, and turns bad input into one line and status 2."""

import gc
import sys
import warnings
from contextlib import redirect_stderr, redirect_stdout
from importlib import import_module
from typing import Annotated, NoReturn

import typer

from sigcodes.cli.options import ungrouped
from sigcodes.cli.output import Status, print_json, warn
from sigcodes.cli.streams import GuardedStream
from sigcodes.exact.errors import InputError, SearchWarning

# Each command is the function of its own name in the module beside it.
_MODULE_OF = {
    "audit": "audit",
    "claim": "claim",
    "check": "check",
    "review": "review",
    "scan": "scan",
    "distance": "distance",
    "certify": "distance",
    "verify": "verify",
    "construct": "construct",
    "encode": "channel",
    "decode": "channel",
    "bounds": "bounds",
    "search": "search",
    "table": "table",
}


def main() -> NoReturn:
    sys.set_int_max_str_digits(0)  # The readers set their own limit; results may be longer than inputs.
    gc.set_threshold(100_000)  # By default, a fifth of the time of loading SymPy goes to finding no garbage.
    status = run(sys.argv[1:])
    gc.freeze()  # Nor need the exit look for any.
    sys.exit(status)


def run(arguments: list[str]) -> int:
    """Run one command line and return its status. An answer that was not delivered has neither 0 nor 1."""
    out, err = GuardedStream(sys.stdout), GuardedStream(sys.stderr)
    with redirect_stdout(out), redirect_stderr(err), warnings.catch_warnings():
        warnings.simplefilter("always", SearchWarning)
        warnings.showwarning = lambda message, *_, **__: warn(f"warning: {message}")
        status = _status_of(arguments)
        out.flush()
        if out.failure and not isinstance(out.failure, BrokenPipeError):
            warn(f"error: standard output: {out.failure.strerror}")
        err.flush()
    failure = out.failure or err.failure
    if failure is None or status not in (Status.YES, Status.NO, Status.UNDECIDED):
        return status
    return Status.BROKEN_PIPE if isinstance(failure, BrokenPipeError) else Status.BAD_INPUT


def _status_of(arguments: list[str]) -> int:
    try:
        status = _application(arguments)(arguments or ["--help"], prog_name="sigcodes", standalone_mode=False)
    except (KeyboardInterrupt, typer.Abort):
        return Status.INTERRUPTED
    except InputError as error:
        return _refuse(str(error), arguments, *getattr(error, "__notes__", ()))
    except OSError as error:
        return _refuse(f"{error.filename}: {error.strerror}" if error.filename else str(error), arguments)
    except BaseException as error:
        if hasattr(error, "format_message"):  # Typer's usage errors share no public base class.
            return _refuse(error.format_message(), arguments)
        # Python's own status for a crash is 1, which a script would read as "refuted".
        sys.excepthook(type(error), error, error.__traceback__)
        return Status.INTERNAL_ERROR
    return int(status or Status.YES)


def _application(arguments: list[str]) -> typer.Typer:
    application = typer.Typer(add_completion=False, pretty_exceptions_enable=False)
    application.callback()(_sigcodes)
    named = [name for name in arguments[:1] if name in _MODULE_OF]
    for name in named or _MODULE_OF:
        module = import_module(f"sigcodes.cli.{_MODULE_OF[name]}")
        command = ungrouped(getattr(module, name))
        application.command(name, context_settings=getattr(module, "CONTEXT", None))(command)
    return application


def _show_version(wanted: bool) -> None:
    if wanted:
        from importlib.metadata import version

        print(f"sigcodes {version('sigcodes')}")
        raise typer.Exit


def _sigcodes(
    version: Annotated[
        bool, typer.Option("--version", help="Show the version.", callback=_show_version, is_eager=True)
    ] = False,
) -> None:
    """Audit theory and certify signature codes for the noisy adder channel.

    Exit status: 0 yes or done, 1 no, 2 bad input, 3 undecided, 130 interrupted.
    """


def _refuse(message: str, arguments: list[str], *notes: str) -> int:
    line = " ".join(message.split("\n"))
    print(f"error: {line}", *notes, sep="\n", file=sys.stderr)
    if "--json" in arguments:
        print_json({"error": line})
    return Status.BAD_INPUT
