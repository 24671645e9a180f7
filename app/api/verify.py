"""Checking a certificate."""

import os
from collections.abc import Callable
from typing import Any

from sigcodes.checkers import verify as checker
from sigcodes.checkers.fields import Unreadable
from sigcodes.exact.displayed import Displayed
from sigcodes.exact.errors import InputError, whole_number


class Verification(checker.Verification, Displayed):
    """The checker's answer, with a look for notebooks that the checker itself has no need of."""


def verify(
    certificate: Any, *, progress: Callable[[str, float], None] | None = None, jobs: int = 1
) -> Verification:
    """Check a certificate, given as a path or as JSON data, with none of the code that found it.

    With `jobs` above 1, a long lattice search is shared among processes of `multiprocessing`.

    >>> from sigcodes import distance
    >>> verify(distance([[1, 2, 4]]).certificate).statement
    'the 1 x 3 matrix has distance d = 1, so it corrects t = 0 and does not correct t = 1'
    """
    jobs = whole_number("jobs", jobs, at_least=1)
    try:
        if isinstance(certificate, str | os.PathLike):
            certificate = checker.load(certificate)
        found = checker.verify(certificate, progress or (lambda label, fraction: None), jobs)
    except Unreadable as error:
        raise InputError(str(error)) from error
    return Verification(**vars(found))
