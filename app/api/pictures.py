"""Gathers what the picture of a result shows, and has it drawn. matplotlib loads here, and no earlier."""

from functools import partial
from typing import TYPE_CHECKING, Any

from sigcodes.exact.labels import NO_LABELS, Labels
from sigcodes.formats.source import StrPath, require_path
from sigcodes.proofs.atomic import require_writable, write_atomically
from sigcodes.reports.pictures import EVEN_AXIS_UP_TO, picture_format

if TYPE_CHECKING:
    from sigcodes.api.bounds import BoundsResult
    from sigcodes.proofs.statements.claims.results import CheckResult
    from sigcodes.proofs.statements.tracing.trace import Trace
    from sigcodes.reports.pictures.canvas import Picture

_EVERY_SIZE_UP_TO = 24  # Users: as far as the table of short codes goes.
_SIZES = 20  # About so many more. Each costs a call of `bounds`.


def require_picture_file(path: StrPath | None) -> None:
    if path is not None:
        require_path(path)
        picture_format(path)
        require_writable(path)


def plot(result: Any, path: StrPath | None = None, labels: Labels = NO_LABELS) -> "Picture":
    require_picture_file(path)
    picture = _drawn(result, labels)
    if path is not None:
        write_atomically(path, picture.as_bytes(picture_format(path)))
    return picture


def _drawn(result: Any, labels: Labels) -> "Picture":
    # By attribute, so that one kind of picture does not load the modules of the others.
    if hasattr(result, "asked"):
        from sigcodes.reports.pictures.statement import draw_statement

        return draw_statement(result, _trace(result))
    if hasattr(result, "lower_bounds"):
        from sigcodes.reports.pictures.lengths import draw_lengths

        return draw_lengths(result, _neighbours(result))
    from sigcodes.reports.pictures.matrix import draw_matrix

    return draw_matrix(result, labels)


def _trace(result: "CheckResult") -> "Trace":
    from sigcodes.proofs.statements.claims.evidence import Verdict
    from sigcodes.proofs.statements.domains.domain import Domain
    from sigcodes.proofs.statements.domains.statement import Statement
    from sigcodes.proofs.statements.tracing.slicing import trace
    from sigcodes.proofs.statements.tracing.trace import MarkKind

    text, ranges, where = result.asked
    statement = Statement(text, Domain(ranges, where, result.defines))
    named, kind = dict[str, Any](), None
    if result.witness:
        named = result.witness
        kind = MarkKind.NO_VALUE if result.verdict is Verdict.UNDEFINED else MarkKind.COUNTEREXAMPLE
    elif statement.is_asymptotic:
        for details in (each.details for each in result.evidence):
            named |= details.get("parameters", {})
            if "from" in details and result.verdict is Verdict.PROVED:
                named[statement.domain.growing], kind = details["from"], MarkKind.HOLDS_FROM
    return trace(statement, named, kind)


def _neighbours(result: "BoundsResult") -> list["BoundsResult"]:
    """The same question for other numbers of users, from 1 to its own, and at least as far as the table."""
    from sigcodes.api.bounds import bounds

    most = max(result.n, _EVERY_SIZE_UP_TO)
    if most <= EVEN_AXIS_UP_TO:
        sizes = {*range(1, _EVERY_SIZE_UP_TO + 1), *range(most, _EVERY_SIZE_UP_TO, -1 - most // _SIZES)}
    else:
        sizes = {1, 2, 3, 4, 6, 8, 12, 16, 24, *(round(most ** (j / _SIZES)) for j in range(_SIZES))}
    channel: dict[str, Any] = {
        "erasures": result.erasures,
        "messages": result.messages,
        "active": result.active,
    }
    same = partial(bounds, errors=result.t, alphabet=result.q, **channel)
    return [result if n == result.n else same(users=n) for n in sorted(sizes | {result.n})]
