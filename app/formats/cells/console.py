"""What a console adds to a matrix: R's bracketed numbers, and wrapping into blocks of columns."""

import re
from collections.abc import Sequence
from itertools import pairwise

from sigcodes.exact.errors import InputError
from sigcodes.formats.rows import Grid, Row, line_at, row_of, text_of

_R_MATRIX = re.compile(r"^[ \t]*+(?:\[,\d++\]|\[1,\][ \t]++[^\s\[\],])", re.MULTILINE)
_R_INDEX = re.compile(r"\[(?:,(\d++)|(\d++),)\]")
_R_VECTOR_LINE = re.compile(r"^[ \t]*+\[(\d{1,9})\][ \t]++([^\s\[\],].*)", re.MULTILINE)
_COLUMNS = re.compile(r"Columns? (\d{1,9})(?: (?:through|to|and) (\d{1,9}))?:?")
_SCALE = re.compile(r"(?:^|=)[ \t]*+(\d[\d.]*+(?:[eEdD^][-+]?\d++)?)[ \t]*+[*×][ \t]*+$", re.MULTILINE)
_FOOTER = re.compile(
    r"(?:>{1,3}|gap>|julia>|sage:|\[\d++ rows x \d++ columns\]|(?:Name: .{1,60}, )?dtype: \w++)"
)
_KNITTED = re.compile(r"^#[#>]", re.MULTILINE)
_RAISED_DOT = re.compile(r"(?<!\S)[·⋅](?!\S)")


def without_console_marks(text: str) -> str:
    """Drop a last prompt, the last line of pandas, and the ## that R Markdown puts before all output."""
    if "[1,]" in text and all(_KNITTED.match(line) for line in text.split("\n") if line.strip()):
        text = _KNITTED.sub("", text)
    for _footer_or_prompt in range(2):
        rest, _, last = text.rstrip().rpartition("\n")
        text = rest if rest and _FOOTER.fullmatch(last.strip()) else text
    return text if text.isascii() else _RAISED_DOT.sub(".", text)


def without_r_indices(text: str) -> str:
    """R's [3,] and [,3] become labels, and the lines of its vector, "[1] 4 0" and so on, become one."""
    if _R_MATRIX.search(text):
        return _R_INDEX.sub(lambda index: f"{index[1] or index[2]}:", text)
    lines = _R_VECTOR_LINE.findall(text) if "[1]" in text else []
    if not lines or _R_VECTOR_LINE.sub("", text).strip():
        return text
    entries: list[str] = []
    for start, line in lines:
        if int(start) != len(entries) + 1:
            raise InputError(f"the line that starts [{start}] should start [{len(entries) + 1}]")
        entries += line.split()
    return f"[{' '.join(entries)}]"


def require_no_scale(text: str) -> None:
    if ("*" in text or "×" in text) and (scale := _SCALE.search(text)):
        raise InputError(
            f"line {line_at(text, scale.start())} scales the entries by {scale[1][:20]}, "
            "so they were rounded; print them in full, as MATLAB's mat2str does"
        )


def joined_blocks(rows: list[Row]) -> Grid:
    """The rows, with any blocks of columns put side by side again."""
    joined = _joined_by_captions(rows) or _joined_by_labels(rows)
    return Grid(joined, notes=["blocks of columns joined"]) if joined else Grid(rows)


def _joined_by_captions(rows: list[Row]) -> list[Row] | None:
    """MATLAB and Octave head each block with a line such as "Columns 1 through 13"."""
    captions = {number: span for number, row in enumerate(rows) if (span := _span_of(row))}
    if not captions or (len(captions) == 1 and len(next(iter(captions.values()))) == 1):
        return None
    starts = list(captions)
    if len(starts) == 1:
        raise InputError(f"{rows[starts[0]].place} begins the only block of columns; is the file cut short?")
    blocks = [rows[start + 1 : end] for start, end in pairwise([*starts, len(rows)])]
    column = 1
    for start, block in zip(starts, blocks, strict=True):
        place, span = rows[start].place, captions[start]
        if span.start != column:
            raise InputError(f"{place} should continue with column {column}")
        if len(block) != len(blocks[0]) or any(len(row.cells) != len(span) for row in block):
            raise InputError(f"the block under {place} is not {len(blocks[0])} x {len(span)}")
        column = span.stop
    joined = _side_by_side(blocks)
    return rows[: starts[0]] + [row._replace(signed=True) for row in joined]


def _span_of(row: Row) -> range | None:
    if len(row.cells) > 4 or not text_of(row.cells[0]).startswith("Column"):
        return None
    caption = _COLUMNS.fullmatch(" ".join(map(text_of, row.cells)))
    return range(int(caption[1]), int(caption[2] or caption[1]) + 1) if caption else None


def _joined_by_labels(rows: list[Row]) -> list[Row] | None:
    """R and pandas give each block a header, which has no corner, and repeat the labels of the rows."""
    is_marked = any(map(_is_continued, rows))
    rows = [row_of(row.place, row.cells[:-1]) if _is_continued(row) else row for row in rows]
    height = next((i for i, row in enumerate(reversed(rows)) if len(row.cells) != len(rows[-1].cells)), 0)
    last_body, end = rows[len(rows) - height :], len(rows)
    blocks: list[list[Row]] = []
    while 0 < height < end and _is_block(rows[end - height - 1 : end], last_body):
        header, *body = rows[end - height - 1 : end]
        blocks.append([header, *(row._replace(cells=row.cells[1:]) for row in body)])
        end -= height + 1
    if len(blocks) < 2:
        return None
    header, *body = _side_by_side(blocks[::-1])
    if len(set(header.cells)) < len(header.cells):  # These are several matrices.
        return None
    if not is_marked and not all(isinstance(cell, str) for cell in header.cells):  # Mere ragged rows.
        return None
    body = [
        row._replace(cells=(last.cells[0], *row.cells)) for last, row in zip(last_body, body, strict=True)
    ]
    return [*rows[:end], header, *body]


def _is_continued(row: Row) -> bool:
    return row.last == "\\" and len(row.cells) > 1


def _is_block(block: Sequence[Row], last_body: Sequence[Row]) -> bool:
    header, *body = block
    return all(
        len(row.cells) == len(header.cells) + 1 and row.cells[0] == last.cells[0]
        for row, last in zip(body, last_body, strict=True)
    )


def _side_by_side(blocks: Sequence[Sequence[Row]]) -> list[Row]:
    return [
        row_of(parts[0].place, [cell for part in parts for cell in part.cells])
        for parts in zip(*blocks, strict=True)
    ]
