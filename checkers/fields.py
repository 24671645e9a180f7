"""Reads the fields of a certificate, trusting neither their presence nor their type."""

import re
from collections.abc import Callable
from fractions import Fraction
from typing import Any

Matrix = list[list[int]]
Progress = Callable[[str, float], None]


class LongStage(str):
    """The label of a stage that may take long, which is worth announcing before it starts."""


class Rejected(Exception):
    """The certificate does not prove its claim. The message says why."""


class Unreadable(Exception):
    """The input is no certificate that this checker knows, or lies past its limits."""


def require(condition: bool, reason: str) -> None:
    if not condition:
        raise Rejected(reason)


def field(record: Any, name: str) -> Any:
    require(isinstance(record, dict) and name in record, f"the field '{name}' is missing")
    return record[name]


def only_fields(record: Any, *names: str) -> None:
    """A claim may hold nothing that goes unchecked, or a reader would take it for verified."""
    require(isinstance(record, dict), "a JSON object was expected")
    for name in record:
        require(name in names, f"the field {name!r} is unknown")


def integer(value: Any, name: str) -> int:
    require(type(value) is int, f"{name} is not an integer")
    return int(value)


def long_integer(text: str) -> int:
    """`int`, without Python's limit on the number of digits, which is never below 640."""
    if len(text) <= 640:
        return int(text)
    if text.startswith("-"):
        return -long_integer(text[1:])
    half = len(text) // 2
    return long_integer(text[:-half]) * int(10**half) + long_integer(text[-half:])


def fraction(value: Any, name: str) -> Fraction:
    """An integer, or text such as "-2/3"."""
    if type(value) is int:
        return Fraction(value)
    if not (parts := isinstance(value, str) and re.fullmatch(r"(-?[0-9]+)/([1-9][0-9]*)", value)):
        raise Rejected(f"{name} is not a fraction such as '2/3'")
    return Fraction(*map(long_integer, parts.groups()))


def items(value: Any, name: str) -> list[Any]:
    require(isinstance(value, list), f"{name} is not a list")
    return list(value)


def vector(value: Any, name: str, length: int | None = None) -> list[int]:
    entries = items(value, name)
    require(all(type(entry) is int for entry in entries), f"{name} holds something other than integers")
    require(length in (None, len(entries)), f"{name} has {len(entries)} entries, not {length}")
    return entries


def matrix(value: Any, name: str) -> Matrix:
    rows = items(value, name)
    require(bool(rows) and bool(items(rows[0], f"a row of {name}")), f"{name} is empty")
    return [vector(row, f"a row of {name}", len(rows[0])) for row in rows]
