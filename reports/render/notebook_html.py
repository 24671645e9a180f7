"""The HTML in which results show themselves in a notebook. Everything that goes in is escaped."""

from collections.abc import Iterable, Mapping, Sequence
from html import escape

_MAX_ROWS, _MAX_COLUMNS, _MAX_CHARACTERS = 24, 40, 600
_MAX_BITS = 200
# Mid tones, which can be read on a light theme and on a dark one.
_GREEN, _RED, _AMBER = "#2b9348", "#e5383b", "#c77700"
_COLOURS = {
    **dict.fromkeys(["proved", "checked", "holds", "certified", "valid", "decoded"], _GREEN),
    **dict.fromkeys(["refuted", "fails", "rejected"], _RED),
    **dict.fromkeys(["undefined", "undecided", "open", "stopped"], _AMBER),
}
_CELL = "text-align:left;vertical-align:baseline;padding:2px 14px 2px 0"
_DIM = "opacity:.7;font-weight:normal;white-space:nowrap"


class Html(str):
    """Text that this module has already escaped."""


def card(title: object, fields: Mapping[str, object], *, verdict: str = "", below: object = "") -> str:
    """A heading, and a labelled line for each field that is not None or empty.

    >>> "a &lt; b" in card("a < b", {"Witness": None})
    True
    """
    lines = "".join(
        f'<tr style="background:none"><th style="{_CELL};{_DIM}">{_text(label)}</th>{_cell(value)}</tr>'
        for label, value in fields.items()
        if value is not None and value != ""
    )
    heading = " ".join(filter(None, [word(verdict) if verdict else "", f"<b>{_text(title)}</b>"]))
    # The classes keep MathJax away from a $ in someone's text.
    return f'<div class="tex2jax_ignore mathjax_ignore">{heading}<table>{lines}</table>{_text(below)}</div>'


def listing(header: Sequence[object], rows: Iterable[Sequence[object]]) -> Html:
    head = "".join(f'<th style="{_CELL}">{_text(label)}</th>' for label in header)
    body = "".join(f"<tr>{''.join(map(_cell, row))}</tr>" for row in rows)
    return Html(f"<table><thead><tr>{head}</tr></thead><tbody>{body}</tbody></table>")


def matrix(rows: Sequence[Sequence[int]]) -> Html:
    """The top left corner, if it is large."""
    shown = [[*map(_number, row[:_MAX_COLUMNS])] for row in rows[:_MAX_ROWS]]
    width = max(len(entry) for row in shown for entry in row)
    more = " …" if len(rows[0]) > _MAX_COLUMNS else ""
    lines = [" ".join(entry.rjust(width) for entry in row) + more for row in shown]
    text = "\n".join([*lines, "⋮"] if len(rows) > _MAX_ROWS else lines)
    return Html(f'<pre style="margin:0;white-space:pre;overflow-x:auto">{text}</pre>')


def vector(entries: Sequence[int] | None) -> Html | None:
    return matrix([entries]) if entries else None


def formula(text: str) -> Html:
    return Html(text and f"<code>{_text(text)}</code>")


def preformatted(lines: Sequence[str]) -> Html:
    text = "\n".join(map(_text, lines))
    return Html(text and f'<pre style="margin:0;white-space:pre-wrap">{text}</pre>')


def word(verdict: str) -> Html:
    return Html(f'<b style="color:{_COLOURS.get(verdict.rstrip("*"), "inherit")}">{_text(verdict)}</b>')


def _cell(value: object) -> str:
    return f'<td style="{_CELL}">{_text(value)}</td>'


def _number(entry: int | None) -> str:
    if entry is None:
        return "?"
    return str(entry) if entry.bit_length() <= _MAX_BITS else f"({entry.bit_length():,} bits)"


def _text(value: object) -> str:
    if isinstance(value, Html):
        return value
    text = str(value)
    return escape(f"{text[:_MAX_CHARACTERS]}…" if len(text) > _MAX_CHARACTERS else text)
