"""Tries plans on a goal, ever deeper, within an amount of work that is the same on every machine."""

import json
from collections.abc import Callable, Hashable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass
from typing import NamedTuple

from sigcodes.checkers.rules import premises
from sigcodes.checkers.terms.atoms import Atoms
from sigcodes.checkers.terms.goals import Goal, Pending, Relation
from sigcodes.checkers.terms.hints import Lemma
from sigcodes.checkers.terms.signs import Unknown
from sigcodes.checkers.terms.trees import Bind
from sigcodes.proofs.statements.algebra.effort import Effort
from sigcodes.proofs.statements.proving.analysis.factoring import FactorTable
from sigcodes.proofs.statements.proving.analysis.plans import OBSTACLES, Plan, Planner, Step, step
from sigcodes.proofs.statements.proving.analysis.probes import Probes, shape
from sigcodes.proofs.statements.proving.analysis.splitting import settling, single_value

_PATIENCES = (1, 4, 16)  # Every stage is tried briefly before any is tried at length.
_MAX_NESTING = 60  # Of goals, each of which takes several frames of Python's stack.
_MAX_SIGNS_SETTLED = 6  # Before one step.


@dataclass(frozen=True)
class Node:
    goal: Goal
    step: Step
    parts: tuple["Node", ...]


class Stage(NamedTuple):
    """Some planners, the depths to which they are tried in turn, and the work that they get."""

    planners: Sequence[Planner]
    depths: Sequence[int]
    work: int
    restates: bool = False  # What its plans leave starts afresh.


class Strategy(NamedTuple):
    """A goal of another `kind` than its parent starts afresh, with the stages for that goal."""

    kind: Callable[[Relation], Hashable]
    stages: Callable[[Relation], Sequence[Stage]]
    pending: Callable[[Pending, Probes], Iterator[Plan]]


class _Turn(NamedTuple):
    kind: Hashable
    stage: Stage
    depth: int


class Search:
    """`effort` follows the work of the atoms, and raises `Exhausted` at its limit."""

    def __init__(self, effort: Effort) -> None:
        self._effort = effort
        self.table = FactorTable()
        self.atoms = Atoms(self.table.factors, self._pulse)
        self.probes = Probes(self.atoms)
        self.given: list[Lemma] = []
        self.stuck: list[Goal] = []  # Goals that seem true, and that were given up, outermost last.
        self._proofs: dict[Hashable, Node] = {}
        self._failed: dict[Hashable, int] = {}
        self._open: list[Hashable] = []
        self._plans: dict[Hashable, list[Plan]] = {}
        self._premises: dict[Hashable, list[Goal] | Exception] = {}

    def _pulse(self) -> None:
        self._effort.spend(self.atoms.work - self._effort.used)

    def prove(self, goal: Goal, strategy: Strategy) -> Node | None:
        self._strategy = strategy
        for self._patience in _PATIENCES:
            self._failed.clear()
            refusals = self._effort.refusals
            if (found := self._prove(goal, None)) or self._effort.refusals == refusals:
                break
        return found

    def _prove(self, goal: Goal, turn: _Turn | None) -> Node | None:
        key = _identity(goal)
        if key in self._proofs:
            return self._proofs[key]
        if key in self._open or len(self._open) > _MAX_NESTING:
            return None
        if isinstance(goal, Relation) and goal.is_evident:
            return Node(goal, step("signs"), ())
        self._open.append(key)
        try:
            if pinned := list(single_value(goal.region)):
                found = self._first(goal, iter(pinned), turn)
            elif isinstance(goal, Pending):
                found = self._pending(goal, turn)
            elif turn and turn.kind == self._strategy.kind(goal):
                found = self._within(goal, turn)
            else:
                found = self._afresh(goal)
        finally:
            self._open.pop()
        if found:
            self._proofs[key] = found
        return found

    def _pending(self, goal: Pending, turn: _Turn | None) -> Node | None:
        plans = self._strategy.pending(goal, self.probes)
        if not isinstance(goal.unknown, Bind):
            return self._first(goal, plans, turn)
        if (key := _identity(goal)) in self._failed or not (found := self._first(goal, plans, None)):
            self._failed[key] = 0
            return None
        return found

    def _afresh(self, goal: Relation) -> Node | None:
        if (key := _identity(goal)) in self._failed or not self.probes.is_plausible(goal):
            return None
        for stage in self._strategy.stages(goal):
            with self._effort.at_most(self._patience * stage.work):
                for depth in stage.depths:
                    if found := self._within(goal, _Turn(self._strategy.kind(goal), stage, depth)):
                        return found
            self._pulse()  # The work that ended this stage counts against the outer ones too.
        self._failed[key] = 0
        self.stuck += [goal] if self.probes.points(goal.region) else []
        return None

    def _within(self, goal: Relation, turn: _Turn) -> Node | None:
        key = (_identity(goal), *turn.stage.planners)
        if self._failed.get(key, -1) >= turn.depth:
            return None
        plans = (plan for planner in turn.stage.planners for plan in self._planned(planner, goal))
        if not (found := self._first(goal, plans, None if turn.stage.restates else turn)):
            self._failed[key] = turn.depth
        return found

    def _planned(self, planner: Planner, goal: Relation) -> list[Plan]:
        if (key := (planner, _identity(goal))) not in self._plans:
            plans: list[Plan] = []
            with suppress(*OBSTACLES):
                plans.extend(planner(goal, self.probes))
            self._plans[key] = plans
        return self._plans[key]

    def _first(self, goal: Goal, plans: Iterator[Plan], turn: _Turn | None) -> Node | None:
        with suppress(*OBSTACLES):
            for steps, cost in plans:
                is_affordable = turn is None or cost <= turn.depth
                deeper = turn and turn._replace(depth=turn.depth - cost)
                if is_affordable and (found := self._follow(goal, steps, deeper)):
                    return found
        return None

    def _follow(
        self, goal: Goal, steps: tuple[Step, ...], turn: _Turn | None, settled: int = 0
    ) -> Node | None:
        """A step's other goals wait until the rest of the plan, or the value of a binder, has served."""
        if not steps or (isinstance(goal, Relation) and goal.is_evident):
            return self._prove(goal, turn)
        left = self._applied(goal, steps[0])
        if isinstance(left, Unknown) and settled < _MAX_SIGNS_SETTLED:
            for (first, *others), _ in settling(goal.region, left.value, self.probes):
                is_same_goal = all(each["rule"] == "have" for each in (first, *others))
                plan = (first, *others, *(steps if is_same_goal else ()))
                if found := self._follow(goal, plan, turn, settled + 1):
                    return found
        if isinstance(left, Exception) or not all(map(self.probes.is_plausible, left)):
            return None
        last = []
        if left and (steps[1:] or (isinstance(goal, Pending) and isinstance(goal.unknown, Bind))):
            if not (found := self._follow(left[-1], steps[1:], turn, settled)):
                return None
            left, last = left[:-1], [found]
        parts = []
        for each in left:
            if not (found := self._prove(each, turn)):
                return None
            parts.append(found)
        return Node(goal, steps[0], (*parts, *last))

    def _applied(self, goal: Goal, chosen: Step) -> list[Goal] | Exception:
        if (key := (_identity(goal), json.dumps(chosen))) not in self._premises:
            try:
                self._premises[key] = premises(goal, chosen, self.given)
            except OBSTACLES as obstacle:
                self._premises[key] = obstacle
        return self._premises[key]


def _identity(goal: Goal) -> Hashable:
    claim = (goal.value, goal.relation) if isinstance(goal, Relation) else goal.tree
    return shape(goal.region), goal.region.facts, claim
