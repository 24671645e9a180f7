"""A proof as an indented outline: each step stands above the steps that it leaves."""

from collections.abc import Iterable

from sigcodes.proofs.statements.claims.evidence import Evidence
from sigcodes.reports.wording import counted

_MAX_LINES = 40


def outline(evidence: Iterable[Evidence]) -> list[str]:
    """A long proof loses its deepest levels, so that its plan can still be seen."""
    lines = [line for each in evidence for step in each.steps for line in step.lines()]
    depths = sorted(map(indent_of, lines))
    if len(lines) <= _MAX_LINES:
        return lines
    kept = [line for line in lines if indent_of(line) < max(depths[_MAX_LINES], 1)][:_MAX_LINES]
    return [*kept, f"(and {counted(len(lines) - len(kept), 'further step')}, which the JSON lists)"]


def indent_of(line: str) -> int:
    return len(line) - len(line.lstrip(" "))
