"""Options that several commands share. A parameter that is a dataclass stands for a group of them."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, is_dataclass
from functools import wraps
from inspect import Parameter, Signature, signature
from pathlib import Path
from typing import Annotated, Any, TypeVar

from typer import Option

from sigcodes.cli.output import progress_bar

Result = TypeVar("Result")

AsJson = Annotated[bool, Option("--json", help="Print one JSON object.")]
Users = Annotated[int, Option("--users", metavar="N", help="The number of users, n.")]
Errors = Annotated[int, Option("--errors", metavar="T", help="The number of errors to correct, t.")]
Alphabet = Annotated[int, Option("--alphabet", metavar="Q", help="Entries lie in 0..Q-1.")]
Seed = Annotated[int, Option("--seed", metavar="S", help="The same seed gives the same code.")]
Timeout = Annotated[
    float | None, Option("--timeout", metavar="SECONDS", help="Stop then, and report what is known.")
]
Jobs = Annotated[int | None, Option("--jobs", metavar="N", help="Worker processes; one a core by default.")]
Scheduler = Annotated[
    str | None, Option("--scheduler", metavar="ADDRESS", help="Run on this Dask scheduler (a trusted one).")
]
ClaimsFile = Annotated[
    Path | None, Option("--claims", metavar="FILE", help="Your own claims, in a .py file or a .tex draft.")
]
Checkpoint = Annotated[
    Path | None, Option("--checkpoint", metavar="FILE", help="Save finished work here, and resume from it.")
]
Messages = Annotated[
    str | None,
    Option("--messages", metavar="VALUES", help="What a user may send, as 0..3 or -1,1. The default is 0,1."),
]
Active = Annotated[
    int | None, Option("--active", metavar="M", help="At most M users send something other than 0.")
]
Erasures = Annotated[
    int, Option("--erasures", metavar="S", help="The number of lost outputs to allow for, s.")
]


@dataclass(frozen=True)
class Limits:
    timeout: Timeout = None
    jobs: Jobs = None

    def run(self, function: Callable[..., Result], *arguments: Any, **options: Any) -> Result:
        """Call a public function within these limits, and show its progress."""
        with progress_bar() as progress:
            return function(*arguments, **options, **vars(self), progress=progress)


def ungrouped(command: Callable[..., Result]) -> Callable[..., Result]:
    """The command as Typer needs it, with the fields of each group in the group's place."""

    def options_of(taker: Any) -> Iterator[Parameter]:
        for each in signature(taker).parameters.values():
            is_group = is_dataclass(each.annotation)
            yield from options_of(each.annotation) if is_group else [each.replace(kind=each.KEYWORD_ONLY)]

    def called(taker: Any, /, **given: Any) -> Any:
        kinds = {name: each.annotation for name, each in signature(taker).parameters.items()}
        return taker(
            **{x: called(kind, **given) if is_dataclass(kind) else given[x] for x, kind in kinds.items()}
        )

    flat = wraps(command)(lambda **given: called(command, **given))
    flat.__dict__["__signature__"] = Signature(list(options_of(command)))
    return flat
