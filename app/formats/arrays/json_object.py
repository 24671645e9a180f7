"""JSON objects: code files, certificates, recipes, and what the commands print with --json."""

import json
import re
from itertools import accumulate
from typing import Any

from sigcodes.exact.code import Vector
from sigcodes.exact.errors import InputError
from sigcodes.exact.labels import Labels
from sigcodes.formats.found import Found, Lines
from sigcodes.formats.integers import CellValues, quoted
from sigcodes.formats.limits import MAX_CELLS, MAX_LINES, MAX_NESTING, require_at_most, require_shape
from sigcodes.formats.meaning.words import common_pattern, common_role, name_in
from sigcodes.formats.request import Request, Wanted
from sigcodes.formats.rows import Grid, Row, integer_rows, row_of

FORMAT = 1
_NEWEST_CERTIFICATE = 3

_START = re.compile(r"""(?:\s*+(?://|```).*+)*+\s*+(?=\{\s*+["'}])""")
_STRING = re.compile(r'"(?:[^"\\]++|\\.)*+"?')
_NOT_BRACKETS = bytes(set(range(256)) - set(b"[]{}"))
_DEPTH_CHANGE = dict(zip(b"[]{}", (1, -1, 1, -1), strict=True))


def read_json_object(text: str, request: Request) -> Found | Grid | None:
    """The matrix, recipe, vector or labelled lines, or None if the text is no JSON object."""
    start = _START.match(text)
    if start is None:
        return None
    record = _load("\n" * start[0].count("\n") + text[start.end() :].rstrip().removesuffix("```"))
    if labelled := _labelled_lines(record, request):
        return labelled
    _require_known_version(record.get("format", FORMAT), _NEWEST_CERTIFICATE if "claim" in record else FORMAT)
    if request.wanted is not Wanted.MATRIX:
        key = _first_key(record, "y", "u")
        return Grid([_row(record[key], f'"{key}"')], is_enclosed=True, holds_numbers=True)
    keys = ("matrix", "recipe") if "claim" in record else ("recipe", "matrix")  # A certificate may hold both.
    if _first_key(record, *keys) == "matrix":
        return Found(_matrix(record["matrix"]), lines=Lines.ROWS if "format" in record else Lines.UNKNOWN)
    if not isinstance(record["recipe"], dict):
        raise InputError('its "recipe" is not a JSON object')
    if "matrix" in record:
        raise InputError('it has both a "recipe" and a "matrix"; keep the one that is meant')
    return Found([], recipe=record["recipe"])


def _labelled_lines(record: dict[str, Any], request: Request) -> Grid | None:
    """A vector as {"P1": 3, ...}, or lists as {"pool 1": [1, 2], ...} if the keys name rows or users."""
    if len(record) < 2 or not record.keys().isdisjoint(("format", "y", "u", "matrix", "recipe")):
        return None
    if request.wanted is not Wanted.MATRIX:
        is_series = common_pattern(record) or common_role(record)
        if not is_series or any(isinstance(value, list | dict) for value in record.values()):
            return None
        row, labels = _row(list(record.values()), "the object"), Labels((), tuple(map(name_in, record)))
        return Grid([row], is_enclosed=True, holds_numbers=True, labels=labels)
    are_lists = all(isinstance(x, list) and set(map(type, x)) <= {int, str} for x in record.values())
    if not are_lists or common_role(record) is None:
        return None
    return Grid([row_of(f"list {number}", [key, *x]) for number, (key, x) in enumerate(record.items(), 1)])


def _load(text: str) -> dict[str, Any]:
    """Floats and overlong integers stay text, so that no digit is lost before they are judged."""
    _require_within_limits(text)
    try:
        record: dict[str, Any] = json.loads(
            text,
            parse_int=CellValues().__getitem__,
            parse_float=CellValues().__getitem__,
            parse_constant=str,
            object_pairs_hook=_without_repeats,
        )
    except json.JSONDecodeError as error:
        cause = error.msg[0].lower() + error.msg[1:].removesuffix(" at")
        raise InputError(f"line {error.lineno}, column {error.colno} is not valid JSON: {cause}") from error
    return record


def _require_within_limits(text: str) -> None:
    require_at_most(text.count(","), MAX_CELLS, "entries")
    require_at_most(text.count('"') // 2, MAX_LINES, "strings")
    brackets = _STRING.sub("", text).encode(errors="replace").translate(None, _NOT_BRACKETS)
    depths = accumulate(map(_DEPTH_CHANGE.__getitem__, brackets[: 2 * MAX_LINES]))
    require_at_most(max(depths), MAX_NESTING, "levels of nesting")
    require_at_most(len(brackets) // 2, MAX_LINES, "lists")


def _without_repeats(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    record: dict[str, Any] = {}
    for key, value in pairs:
        if key in record:
            raise InputError(f"the key {quoted(key)} appears twice")
        record[key] = value
    return record


def _require_known_version(version: Any, newest: int) -> None:
    if type(version) is not int or not 1 <= version < 10**9:
        raise InputError(f'its "format" is no version number; this sigcodes reads format {newest}')
    if version > newest:
        raise InputError(
            f"it has format {version}, but this sigcodes reads format {newest}; upgrade sigcodes"
        )


def _first_key(record: dict[str, Any], *keys: str) -> str:
    for key in keys:
        if record.get(key) is not None:
            return key
    raise InputError("the JSON object has no " + " and no ".join(f'"{key}"' for key in keys))


def _matrix(rows: Any) -> list[Vector]:
    if not isinstance(rows, list) or not all(isinstance(row, list) for row in rows):
        raise InputError('its "matrix" is not a list of rows')
    require_shape(len(rows), len(rows[0]) if rows else 0)
    if all(len(row) == len(rows[0]) and set(map(type, row)) == {int} for row in rows):
        return list(map(tuple, rows))
    return integer_rows([_row(row, f"row {number}") for number, row in enumerate(rows, 1)])


def _row(values: Any, place: str) -> Row:
    if not isinstance(values, list):
        raise InputError(f"{place} is not a list")
    if set(map(type, values)) == {int}:
        return row_of(place, values)
    for number, value in enumerate(values, 1):
        if isinstance(value, list | dict):
            raise InputError(
                f"{place}, entry {number} is nested too deeply; a matrix is a list of rows of integers"
            )
    integers = CellValues()
    cells = [int(x) if isinstance(x, int) else integers["null" if x is None else x] for x in values]
    return row_of(place, cells)
