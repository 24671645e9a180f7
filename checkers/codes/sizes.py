"""Reads a number of a recipe, within limits that keep all later arithmetic quick."""

from typing import Any

from ..fields import field, integer, require

MAX_NUMBER = 2**40


def number(record: Any, name: str, least: int, most: int = MAX_NUMBER) -> int:
    value = integer(field(record, name), f"'{name}'")
    require(least <= value <= most, f"'{name}' must lie in {least}..{most}")
    return value
