"""Excel's .xlsx files, through openpyxl."""

import io
import re
import zipfile
from collections.abc import Iterable, Iterator
from contextlib import suppress
from typing import Any
from xml.parsers import expat

import openpyxl

from sigcodes.exact.errors import InputError
from sigcodes.formats.archive import chosen, parts_of, refusing_errors
from sigcodes.formats.integers import EXACT_IN_A_DOUBLE, quoted
from sigcodes.formats.limits import MAX_NESTING, require_at_most
from sigcodes.formats.meaning.columns import pair_columns, places_of
from sigcodes.formats.request import Request, Wanted
from sigcodes.formats.rows import Grid, Line, parse_rows, row_of
from sigcodes.formats.source import plain_characters

# A cell costs far more to read here than in text, so workbooks have limits of their own.
MAX_UNPACKED_BYTES = 64_000_000
MAX_WORKBOOK_CELLS = 1_000_000
_TOP_ROWS = 20  # Where a sheet's header is looked for.
_MAX_ELEMENTS = 3 * MAX_WORKBOOK_CELLS

_FORMULA = rb'<c\b(?:[^<>]*? (r="\w++"))?[^<>]*+>\s*+<f\b(?:[^<>]*?/>|[^<>]*+>[^<>]*+</f>)\s*+'
_WITHOUT_VALUE = re.compile(_FORMULA + rb"(?:<v ?/>|<v></v>)?\s*+</c>")
_WITH_ZERO = re.compile(_FORMULA + rb"<v>0</v>\s*+</c>")
_ASKS_TO_RECALCULATE = re.compile(rb'fullCalcOnLoad="(?:1|true)"')
_UNCOMPUTED = "#UNCOMPUTED!"
_DIGIT_FIRST = re.compile(rf"[-+]*\d|[-+]+$|{_UNCOMPUTED}")


def read_xlsx(data: bytes, request: Request) -> Grid:
    select = request.select
    with refusing_errors("it is a damaged .xlsx file"):
        sheets = _sheets(_repacked(data), select)
    if not sheets:
        raise InputError("it holds no matrix")
    numeric = [name for name, lines in sheets.items() if _is_mostly_numbers(lines)]
    headed = [name for name, lines in sheets.items() if _has_headings(lines, request)]
    candidates = list(dict.fromkeys(numeric + headed)) if request.users_in is None else headed
    name, *others = (candidates or list(sheets)[:1]) if select is None else [chosen(select, sheets, "sheet")]
    _require_computed(sheets[name])
    grid = Grid(parse_rows(_padded(sheets[name])), notes=[f"sheet {quoted(name)}"])
    if others:
        content = "numbers" if others[0] in numeric else "a design"
        grid.hints.append(f"sheet {quoted(others[0])} holds {content} too; --select chooses a sheet by name")
    return grid


def _require_computed(lines: list[Line]) -> None:
    for place, cells in lines:
        if _UNCOMPUTED in cells:
            raise InputError(
                f"{place}, entry {cells.index(_UNCOMPUTED) + 1}: a formula has no computed value; "
                "open the workbook in a spreadsheet, recalculate and save it"
            )


def _repacked(data: bytes) -> io.BytesIO:
    """A copy whose parts were each measured, and whose uncomputed formulas hold an error value.

    A program that writes a formula stores no value, or stores 0 and asks for recalculation.
    """
    parts = parts_of(data, MAX_UNPACKED_BYTES)
    if not any(name.startswith("xl/") for name in parts):
        raise InputError("it is an archive but no .xlsx or .npz file; save the matrix as .xlsx or .csv")
    _require_modest_xml(parts.values())
    is_stale = _ASKS_TO_RECALCULATE.search(parts.get("xl/workbook.xml", b""))
    error_cell = rb'<c \1 t="e"><v>%b</v></c>' % _UNCOMPUTED.encode()
    copy = io.BytesIO()
    with zipfile.ZipFile(copy, "w") as target:
        for name, content in parts.items():
            if b"</f>" in content:
                content = _WITHOUT_VALUE.sub(error_cell, content)
                content = _WITH_ZERO.sub(error_cell, content) if is_stale else content
            target.writestr(name, content)
    return copy


def _require_modest_xml(parts: Iterable[bytes]) -> None:
    depth = elements = 0

    def enter(*_: Any) -> None:
        nonlocal depth, elements
        depth, elements = depth + 1, elements + 1
        require_at_most(depth, MAX_NESTING, "levels of nesting")
        require_at_most(elements, _MAX_ELEMENTS, "XML elements")

    def leave(_: str) -> None:
        nonlocal depth
        depth -= 1

    def refuse_entity(*_: Any) -> None:
        raise InputError("it declares XML entities, which no spreadsheet does")

    for content in parts:
        depth, parser = 0, expat.ParserCreate()
        parser.StartElementHandler, parser.EndElementHandler = enter, leave
        parser.EntityDeclHandler = refuse_entity
        # Pictures are no XML. Where a part that matters is broken, openpyxl stops at the same place.
        with suppress(expat.ExpatError):
            parser.Parse(content, True)


def _sheets(file: io.BytesIO, select: str | None) -> dict[str, list[Line]]:
    """The rows of each sheet that has any. A hidden sheet counts only if it is asked for."""
    workbook = openpyxl.load_workbook(file, read_only=True, data_only=True, keep_links=False)
    sheets: dict[str, list[Line]] = {}
    cells = 0
    for sheet in workbook.worksheets:
        if sheet.sheet_state != "visible" and sheet.title != select:
            continue
        sheet.reset_dimensions()  # The declared extent may be wrong in either direction.
        for number, values in enumerate(sheet.iter_rows(values_only=True), 1):
            cells += max(1, len(values))
            require_at_most(cells, MAX_WORKBOOK_CELLS, "cells for a workbook")
            if any(value is not None for value in values):
                sheets.setdefault(sheet.title, []).append((f"row {number}", list(map(_text, values))))
    return sheets


def _padded(lines: list[Line]) -> Iterator[Line]:
    """A row shorter than the longest ends in an empty cell, as it would in CSV."""
    width = max(len(cells) for _, cells in lines)
    return ((place, [*cells, ""][:width]) for place, cells in lines)


def _text(value: Any) -> str:
    """A spreadsheet holds every number as a double, however it was typed."""
    if isinstance(value, int) and abs(value) >= EXACT_IN_A_DOUBLE:
        return f"{value}.0"
    return "" if value is None else plain_characters(str(value)).strip()


def _has_headings(lines: list[Line], request: Request) -> bool:
    """Whether a sheet lists users and rows under headings: those asked for, or else telling ones."""
    top = [row_of(place, cells) for place, cells in lines[:_TOP_ROWS]]
    if request.users_in is not None:
        return any(places_of(request.users_in, row.cells) for row in top)
    return request.wanted is Wanted.MATRIX and any(pair_columns(row.cells) for row in top)


def _is_mostly_numbers(lines: list[Line]) -> bool:
    """A header and labels leave a third of even a small table to its numbers."""
    cells = [cell for _, row in lines for cell in row if cell]
    return 3 * sum(1 for cell in cells if _DIGIT_FIRST.match(cell)) >= len(cells)
