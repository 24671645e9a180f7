"""Whole numbers as people and programs spell them. No entry ever passes through a float."""

import re
from decimal import Decimal

from sigcodes.formats.limits import MAX_DIGITS

EXACT_IN_A_DOUBLE = 2**53

_SHORT = 600  # Python never limits the conversion of integers with so few digits; Decimal's is never limited.
_REMEMBERED = 1 << 16
_BOOLEANS = {"true": 1, "false": 0}
_INTEGER = re.compile(r"[-+]?(?:0|[1-9][0-9]*+)")
_PADDED = re.compile(r"[-+]?0[0-9]++")
_FLOAT = re.compile(r"[-+]?(?:[0-9]++\.?[0-9]*+|\.[0-9]++)(?:[eE][-+]?[0-9]{1,6})?")
_DECIMAL_COMMA = re.compile(r"[-+]?[0-9]++,(?:0{1,2}|0{4,}|[0-9]++[eE][-+]?[0-9]++)")
_GROUPED = re.compile(r"[-+]?[1-9][0-9]{0,2}(?:[,' ][0-9]{3})++")


class CellValues(dict[str, int | str]):
    """Maps a cell to its integer, or to itself when it spells none. Each spelling is parsed once."""

    def __missing__(self, cell: str) -> int | str:
        value = _parse(cell)
        if len(self) < _REMEMBERED:
            self[cell] = value
        return value


def spell(number: int) -> str:
    """`str`, for any number of digits."""
    return str(number) if number.bit_length() < _SHORT else str(Decimal(number))


def quoted(cell: str) -> str:
    return repr(cell if len(cell) <= 30 else f"{cell[:24]}...")


def fault(cell: str) -> str:
    """Why `cell` is no entry, as the end of a sentence such as "line 2, entry 3 ..."."""
    if not cell:
        return "is empty; write 0 if zero is meant"
    if len(cell) > MAX_DIGITS and _FLOAT.fullmatch(cell):
        return f"has too many digits: the limit is {MAX_DIGITS:,}"
    if _PADDED.fullmatch(cell):
        reason = "which may be one number or several; separate the entries, or drop the leading zero"
    elif _GROUPED.fullmatch(cell):
        reason = "which seems to have a thousands separator; write the digits alone"
    elif cell in ("...", "…", "⋯", r"\dots", r"\cdots", r"\ldots", r"\vdots"):
        reason = "so entries were left out; give the matrix in full"
    elif cell == "?":
        reason = "but only an entry of y can be lost"
    elif _FLOAT.fullmatch(cell):
        reason = _float_fault(Decimal(cell))
    else:
        reason = "which is not an integer"
    return f"is {quoted(cell)}, {reason}"


def _parse(cell: str) -> int | str:
    if len(cell) > MAX_DIGITS and len(cell.lstrip("+-")) > MAX_DIGITS:
        return cell
    if _INTEGER.fullmatch(cell):
        return int(cell) if len(cell) < _SHORT else int(Decimal(cell))
    number = cell.replace(",", ".") if _DECIMAL_COMMA.fullmatch(cell) else cell
    if _FLOAT.fullmatch(number) and not _PADDED.fullmatch(number):
        return cell if _float_fault(Decimal(number)) else int(Decimal(number))
    return _BOOLEANS.get(cell.lower(), cell)


def _float_fault(number: Decimal) -> str:
    if number != number.to_integral_value():
        return "which is not an integer"
    if number.copy_abs() >= EXACT_IN_A_DOUBLE:
        return "a float too large to be exact; write it as an integer, with all its digits"
    _, digits, exponent = number.as_tuple()
    if int(exponent) > 0 and len(digits) > 2:  # 1.23457e+06 is a rounded number; 1e6 and 1.5e3 are shorthand.
        return "a float whose last digits were rounded off; write it with all its digits"
    return ""
