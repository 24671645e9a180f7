"""JSON with integers of any length.

Python refuses to convert more than 4,300 digits, and that limit belongs to the program that calls us.
"""

import json
from decimal import Decimal
from typing import Any

from sigcodes.checkers.fields import long_integer

COMPACT = (",", ":")


def dumps(data: Any, *, separators: tuple[str, str] = (", ", ": "), sort_keys: bool = False) -> str:
    """The text that `json.dumps` would give if it had no limit."""
    try:
        return json.dumps(data, separators=separators, sort_keys=sort_keys)
    except ValueError:
        if isinstance(data, int):
            return str(Decimal(data))
        if not isinstance(data, dict | list | tuple):
            raise

    def inner(value: Any) -> str:
        return dumps(value, separators=separators, sort_keys=sort_keys)

    comma, colon = separators
    if isinstance(data, dict):
        names = sorted(data) if sort_keys else data
        return "{" + comma.join(inner(str(name)) + colon + inner(data[name]) for name in names) + "}"
    return "[" + comma.join(map(inner, data)) + "]"


def loads(text: str | bytes) -> Any:
    return json.loads(text, parse_int=long_integer)
