"""Lays out what rests on what: a claim to a row, and a lane beside the rows for each claim that others use.

Rows grow downwards and never sideways, so the graph stays readable on a phone however many claims there are.
"""

from dataclasses import dataclass

from sigcodes.proofs.statements.claims.evidence import Verdict
from sigcodes.proofs.statements.claims.results import Audit, ClaimResult, Importance
from sigcodes.reports.audit_summary import FALLEN, has_faulty_proof


@dataclass(frozen=True)
class Row:
    result: ClaimResult
    steps: list[ClaimResult]  # The lesser parts that it rests on. They are drawn inside the row.
    needs: list[ClaimResult]  # The rows above that it, or one of those steps, rests on.


@dataclass(frozen=True)
class Edge:
    source: int
    target: int
    lane: int  # 0 is next to the rows.
    carries_fault: bool


@dataclass(frozen=True)
class Graph:
    rows: list[Row]
    edges: list[Edge]

    @property
    def lanes(self) -> int:
        return max((edge.lane for edge in self.edges), default=0) + 1


def graph_of(audit: Audit) -> Graph:
    rows = _in_order(_rows(audit))
    place = {row.result.id: number for number, row in enumerate(rows)}
    links = [(place[need.id], number) for number, row in enumerate(rows) for need in row.needs]
    lanes = _lanes(links)
    edges = [Edge(a, b, lanes[a], _carries_fault(rows[a].result, rows[b].result)) for a, b in links]
    return Graph(rows, sorted(edges, key=lambda edge: edge.carries_fault))  # Faults are drawn on top.


def _rows(audit: Audit) -> list[Row]:
    known = {result.id: result for result in audit.claims}
    steps = {name: [step for step in known[name].rests_on if step in known] for name in known}
    used = {step for listed in steps.values() for step in listed}
    inner = {name for name in used if "/" in name and known[name].importance is not Importance.MAIN}
    rows = []
    for name in (name for name in known if (steps[name] or name in used) and name not in inner):
        reached = list(dict.fromkeys(steps[name]))
        for step in reached:  # The list grows as it is read.
            reached += [other for other in steps[step] if step in inner and other not in reached]
        inside, above = (
            [known[step] for step in reached if (step in inner) is side] for side in (True, False)
        )
        rows.append(Row(known[name], inside, above))
    return rows


def _in_order(waiting: list[Row]) -> list[Row]:
    """The audit's order, except that a claim waits for all that it rests on."""
    placed: dict[str, Row] = {}
    while waiting:
        ready = next(row for row in waiting if all(need.id in placed for need in row.needs))
        placed[ready.result.id] = ready
        waiting = [row for row in waiting if row is not ready]
    return list(placed.values())


def _lanes(links: list[tuple[int, int]]) -> dict[int, int]:
    """Short reaches take the inner lanes, which keeps crossings few."""
    reach = dict(sorted(links))  # Each source's last target.
    lanes: dict[int, int] = {}
    for source in sorted(reach, key=lambda source: reach[source] - source):
        taken = {lane for other, lane in lanes.items() if other < reach[source] and source < reach[other]}
        lanes[source] = min(set(range(len(taken) + 1)) - taken)
    return lanes


def _carries_fault(source: ClaimResult, target: ClaimResult) -> bool:
    if source.verdict in (*FALLEN, Verdict.PROVED):
        return source.verdict in FALLEN
    return has_faulty_proof(source) and not set(source.blames).isdisjoint(target.blames)
