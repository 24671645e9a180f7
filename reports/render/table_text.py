"""The table of the shortest codes for a terminal, as Markdown, and as a page that needs no script."""

from collections.abc import Callable, Sequence
from itertools import groupby

from sigcodes.proofs.codes.table.cells import Cell, Table
from sigcodes.proofs.codes.table.records import ERRORS, Basis
from sigcodes.reports.pages import render_page

# For each basis of a lower end: its letter, its name, and what it asks a reader to trust.
LOWER_BASES = {
    Basis.FORMULA: (
        "f",
        "formula",
        "a counting, entropy, determinant, collision or Plotkin bound, evaluated rigorously",
    ),
    Basis.CERTIFICATE: ("c", "certificate", "a case analysis that an independent checker has gone through"),
    Basis.EXHAUSTIVE: (
        "x",
        "exhaustive search",
        "a complete search that can be repeated, with no certificate",
    ),
    Basis.CITED: ("p", "published", "someone else's result, cited and not checked here"),
}


def span(cell: Cell, dash: str = "–") -> str:
    return str(cell.upper) if cell.closed else f"{cell.lower}{dash}{cell.upper}"


def letter(cell: Cell) -> str:
    return LOWER_BASES[cell.lower_evidence.basis][0]


def rows_of(table: Table) -> list[tuple[int, list[Cell]]]:
    return [(n, list(cells)) for n, cells in groupby(table.cells, key=lambda cell: cell.n)]


def table_terminal(table: Table) -> str:
    lines = [f"Least length k for q = {table.q}: {table.closed} of {len(table)} cells are closed.", ""]
    lines.append("  n" + "".join(f"{f't = {t}':>10}  " for t in ERRORS).rstrip())
    for n, cells in rows_of(table):
        lines.append(f"{n:>3}" + "".join(f"{span(cell, '-'):>10} {letter(cell)}" for cell in cells))
    key = ", ".join(f"{mark} {name}" for mark, name, _ in LOWER_BASES.values())
    lines += [
        "",
        f"Lower ends: {key}.",
        "Each upper end is a code: `sigcodes search --users N --errors T` shows it.",
    ]
    return "\n".join(lines)


def table_markdown(tables: Sequence[Table]) -> str:
    lines = [
        "# The shortest signature codes",
        "",
        "k(n, t, q) is the least number of rows of a matrix with entries in 0..q-1 that tells apart all",
        "sets of n users despite t errors. A **bold** number is exact; in a range, the upper end is the best",
        "code known here. The letter says what the lower end rests on, in that cell or in one from which it",
        "propagates.",
        "",
        *(f"- <sup>{mark}</sup> {name}: {meaning}" for mark, name, meaning in LOWER_BASES.values()),
        "",
        "In [table.html](table.html), each cell opens its code and its reasons. `sigcodes table --out DIR`",
        "writes both files, and `sigcodes table --verify` checks the codes and the certificates.",
    ]
    for table in tables:
        lines += ["", f"## q = {table.q}", "", f"{table.closed} of {len(table)} cells are closed.", ""]
        lines += ["| n |" + "".join(f" t = {t} |" for t in ERRORS), "|--:|" + ":-:|" * len(ERRORS)]
        lines += [f"| {n} |" + "".join(map(_markdown_cell, cells)) for n, cells in rows_of(table)]
    return "\n".join(lines) + "\n"


def _markdown_cell(cell: Cell) -> str:
    bold = "**" if cell.closed else ""
    return f" {bold}{span(cell)}{bold}<sup>{letter(cell)}</sup> |"


def table_page(tables: Sequence[Table]) -> str:
    filters: dict[str, Callable[..., object]] = {"span": span, "letter": letter, "rows_of": rows_of}
    return render_page("table", filters, tables=tables, errors=ERRORS, bases=LOWER_BASES)
