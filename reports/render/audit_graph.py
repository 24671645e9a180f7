"""Lays out what rests on what: a statement to a row, and a lane beside the rows for each that others use.

A row stands for a statement with all its parts. Rows grow downwards and never sideways, so the graph stays
readable on a phone.
"""

from dataclasses import dataclass

from sigcodes.proofs.statements.claims.evidence import Verdict
from sigcodes.proofs.statements.claims.results import ClaimResult
from sigcodes.reports.audit_summary import Overview, family_of, has_faulty_proof, is_a_fault


@dataclass(frozen=True)
class Node:
    name: str
    head: ClaimResult | None  # The claim of that very name, if there is one.
    members: list[ClaimResult]
    needs: dict[str, bool]  # The other statements that it rests on, and whether a fault comes from each.


@dataclass(frozen=True)
class Edge:
    source: int
    target: int
    lane: int  # 0 is next to the rows.
    carries_fault: bool


@dataclass(frozen=True)
class Graph:
    rows: list[Node]
    edges: list[Edge]

    @property
    def lanes(self) -> int:
        return max((edge.lane for edge in self.edges), default=0) + 1


def graph_of(overview: Overview) -> Graph:
    rows = _in_order(_nodes(overview))
    place = {row.name: number for number, row in enumerate(rows)}
    links = {
        (place[name], number): is_faulty
        for number, row in enumerate(rows)
        for name, is_faulty in row.needs.items()
        if place[name] < number
    }
    lanes = _lanes([*links])
    edges = [Edge(a, b, lanes[a], is_faulty) for (a, b), is_faulty in links.items()]
    return Graph(rows, sorted(edges, key=lambda edge: edge.carries_fault))  # Faults are drawn on top.


def _nodes(overview: Overview) -> list[Node]:
    known, nodes = overview.known, []
    for name, members in overview.families.items():
        needs: dict[str, bool] = {}
        for member in members:
            for step in (known[each] for each in member.rests_on if each in known):
                if (other := family_of(step.id)) != name:
                    needs[other] = needs.get(other, False) or _carries_fault(step, member)
        nodes.append(Node(name, known.get(name), members, needs))
    shown = {family_of(each.id) for results in overview.own.values() for each in results}
    shown |= {name for node in nodes for name in node.needs}
    return [node for node in nodes if node.name in shown or node.needs]


def _in_order(waiting: list[Node]) -> list[Node]:
    """The audit's order, except that a statement waits for what it rests on.

    Two statements may each use a part of the other. Then one of those arrows is not drawn.
    """
    placed: dict[str, Node] = {}
    while waiting:
        ready = next((node for node in waiting if node.needs.keys() <= placed.keys()), waiting[0])
        placed[ready.name] = ready
        waiting = [node for node in waiting if node is not ready]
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
    if is_a_fault(source) or (source.id in target.blames and source.gap):
        return True
    is_passed_on = has_faulty_proof(source) and not set(source.blames).isdisjoint(target.blames)
    return is_passed_on and source.verdict is not Verdict.PROVED
