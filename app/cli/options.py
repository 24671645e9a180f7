"""Options that several commands share."""

from pathlib import Path
from typing import Annotated

from typer import Option

AsJson = Annotated[bool, Option("--json", help="Print one JSON object.")]
Users = Annotated[int, Option("--users", metavar="N", help="The number of users, n.")]
Errors = Annotated[int, Option("--errors", metavar="T", help="The number of errors to correct, t.")]
Alphabet = Annotated[int, Option("--alphabet", metavar="Q", help="Entries lie in 0..Q-1.")]
Seed = Annotated[int, Option("--seed", metavar="S", help="The same seed gives the same code.")]
Transpose = Annotated[bool, Option("--transpose", help="The file has one user to a line.")]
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
