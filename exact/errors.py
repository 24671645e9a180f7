"""The one error for bad input, and the checks that most arguments need."""

import operator
from collections.abc import Iterable
from decimal import Decimal
from typing import Any, TypeVar

Word = TypeVar("Word", bound=str)


class InputError(ValueError):
    """The input is wrong. The message is one line that names the cause."""


class SearchWarning(UserWarning):
    """Something beside the answer went wrong, such as the saving of a checkpoint."""


class NothingToDraw(InputError):
    """The result stands, but it has no sensible picture."""


def whole_number(name: str, value: Any, *, at_least: int = 0) -> int:
    """Return `value` as an int, or say why it cannot be the argument called `name`."""
    if isinstance(value, bool) or not hasattr(value, "__index__"):
        raise InputError(f"{name} must be a whole number, not {value!r}")
    number = operator.index(value)
    if number < at_least:
        raise InputError(f"{name} must be at least {at_least}, not {Decimal(number)}")
    return number


def one_of(name: str, value: Any, choices: Iterable[Word]) -> Word:
    """Return the choice that `value` spells."""
    for choice in choices:
        if isinstance(value, str) and value == choice:
            return choice
    raise InputError(f"{name} must be one of {', '.join(choices)}, not {value!r}")
