"""The table of the shortest codes as one page, which needs no network and no script."""

from collections.abc import Sequence

from sigcodes.proofs.codes.table.cells import Table
from sigcodes.proofs.codes.table.records import ERRORS
from sigcodes.reports.pages import render_page
from sigcodes.reports.table_text import LOWER_BASES, letter, rows_of, span


def table_page(tables: Sequence[Table]) -> str:
    return render_page(
        "table",
        {"span": span, "letter": letter, "rows_of": rows_of},
        tables=tables,
        errors=ERRORS,
        bases=LOWER_BASES,
    )
