"""Proofs as short scripts. A script only chooses facts and intermediate steps: Z3 checks each step.

The hypotheses are the goal's domain and the last step is its statement, so a script cannot prove anything
else. A symbol that is no variable of the goal stands for an arbitrary integer.
"""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

import sympy

from sigcodes.checkers.polynomials import OutOfReach
from sigcodes.proofs.statements.domains.matrices import Codes
from sigcodes.proofs.statements.domains.ranges import Range, Sort
from sigcodes.proofs.statements.language.printing import as_text
from sigcodes.proofs.statements.language.reading import read_term
from sigcodes.proofs.statements.language.symbolic import Expression, Quantity, from_sympy, text_of
from sigcodes.proofs.statements.language.tree import (
    CONNECTIVES,
    RELATIONS,
    TRUE,
    Tree,
    arguments,
    operation,
    subtrees,
)
from sigcodes.proofs.statements.proving.goal import Goal, Lemma, Proof, ProvingMethod, Step, Stuck, Trust
from sigcodes.proofs.statements.smt.formulas import Formula, Truth, compared, denied, every, implies, some
from sigcodes.proofs.statements.smt.lowering import Lowering, Values
from sigcodes.proofs.statements.smt.questions import membership
from sigcodes.proofs.statements.smt.script import Assertion, Logic, Script
from sigcodes.proofs.statements.smt.solver import Answer, ask, rule_out

Limits = tuple[Expression, Any, Any]  # index, low, high
_TOTAL = (None, "+", "neg", "*", *RELATIONS, *CONNECTIVES)  # Operations that always have a value.


@dataclass(frozen=True)
class Fact:
    """`formula` does not fail at `values`, if they lie in the ranges and satisfy `where`."""

    reason: str
    formula: Expression | Tree
    ranges: Mapping[str, Range] = field(default_factory=dict)
    where: Tree | None = None
    values: Mapping[str, Any] = field(default_factory=dict)
    has_value: bool = False  # It is an earlier step, and so was shown to have a value too.
    lemma: Lemma | None = None  # What a proof that uses it rests on.
    decreases: Expression = None  # An induction hypothesis holds only where this is smaller.


class Steps:
    """The steps so far. Each method that returns a `Fact` has had it checked."""

    def __init__(self, goal: Goal, induction_on: Expression) -> None:
        self.goal, self._induction_on = goal, induction_on
        self.scripts: list[str] = []
        self.taken: list[Step] = []
        self.lemmas: dict[str, Lemma] = {}
        self._own = Fact("The domain", goal.tree, goal.domain.ranges, goal.domain.where)

    def hypothesis(self, **values: Any) -> Fact:
        """The goal itself, at a point where the quantity of the induction is smaller and not negative."""
        if self._induction_on is None:
            raise OutOfReach("it has an induction hypothesis outside an induction")
        own = self._own
        return Fact(
            "The induction hypothesis",
            own.formula,
            own.ranges,
            own.where,
            values,
            decreases=self._induction_on,
        )

    def have(self, goal: Expression | Tree, *facts: Fact) -> Fact:
        """Prove `goal`, and that it has a value, from the domain and `facts`."""
        tree, lowering = read_term(goal, "a step"), self._lowering()
        hypotheses = [("The domain.", self._inside(lowering, self._own, {}).holds)]
        hypotheses += [(fact.reason, self._instance(lowering, fact)) for fact in facts]
        conclusion = tree
        if operation(tree) == "implies":  # Its premise too must be satisfiable.
            assumed, conclusion = arguments(tree)
            premise = lowering.truth(assumed, {})
            self._show_a_value(assumed, lowering, hypotheses, premise)
            hypotheses.append(("The goal's premise.", premise.holds))
        self._discharge(as_text(tree), lowering, hypotheses, lowering.truth(conclusion, {}).holds)
        self.lemmas |= {fact.lemma.name: fact.lemma for fact in facts if fact.lemma}
        self.taken.append(Step("solver", as_text(tree)))
        return Fact(f"Step {len(self.scripts)}", tree, has_value=True)

    def have_it_where(self, condition: Expression, *facts: Fact) -> Fact:
        """Prove the goal's own statement in one case."""
        return self.have(("implies", from_sympy(condition), self.goal.tree), *facts)

    def termwise(self, relation: Expression, limits: Limits, *facts: Fact, given: Any = sympy.true) -> Fact:
        """Prove ==, <= or >= for each index, under the condition `given`, and sum both sides."""
        index, low, high = sympy.Tuple(*limits)
        if str(index) in self._own.ranges or index in sympy.Tuple(low, high, given).free_symbols:
            raise OutOfReach(f"the index {index} already has a meaning")
        if not relation.is_Relational or relation.rel_op not in ("==", "<=", ">="):
            raise OutOfReach(f"{text_of(relation)} cannot be summed")
        step = self.have(sympy.Implies(given & (low <= index) & (index <= high), relation), *facts)
        sums = (sympy.Sum(side, limits) for side in relation.args)
        return Fact(f"{step.reason}, summed", sympy.Implies(given, relation.func(*sums, evaluate=False)))

    def conclude(self, facts: Sequence[Fact]) -> None:
        lowering = self._lowering()
        ends = [end for values in self._own.ranges.values() for end in values.expressions()]
        self._show_a_value(
            ("and", *ends, self._own.where or TRUE), lowering, [], self._inside(lowering, self._own, {})
        )
        self.have(self.goal.tree, *facts)

    def _lowering(self) -> Lowering:
        quantities = [kind.__name__ for kind in Quantity.__subclasses__()]
        return Lowering(self._own.ranges, is_scripted=True, quantities=quantities)

    def _show_a_value(
        self, what: Tree, lowering: Lowering, hypotheses: list[Assertion], truth: Truth
    ) -> None:
        if not all(operation(part) in _TOTAL for part in subtrees(what)):
            self._discharge("each condition has a value", lowering, hypotheses, some(*truth))

    def _discharge(self, words: str, lowering: Lowering, hypotheses: list[Assertion], goal: Formula) -> None:
        step = f"step {len(self.scripts) + 1}, {words}"
        denial = Script(step, lowering.atoms, [*hypotheses, ("The goal, denied.", denied(goal))])
        reply = rule_out(denial, self.goal.tick)
        if reply.answer is not Answer.IMPOSSIBLE:
            fault = "does not follow" if reply.answer is Answer.POSSIBLE else "is beyond Z3's resource limit"
            raise OutOfReach(f"{step}, {fault}")
        alone = Script(step, lowering.atoms, hypotheses)
        if all(ask(alone, logic).answer is not Answer.POSSIBLE for logic in (Logic.QF_NIRA, Logic.QF_NRA)):
            raise OutOfReach(f"{step}, has hypotheses that were not shown to be satisfiable")
        self.scripts.append(reply.script)

    def _instance(self, lowering: Lowering, fact: Fact) -> Formula:
        needs: list[Formula] = []
        at = {name: lowering.term(read_term(value, name), {}, needs) for name, value in fact.values.items()}
        needs.append(self._inside(lowering, fact, at).holds)
        if fact.decreases is not None:
            smaller, own = (lowering.term(from_sympy(fact.decreases), where, needs) for where in (at, {}))
            needs += [compared(0, "<=", smaller), compared(smaller, "<=", own - 1)]
        truth = lowering.truth(read_term(fact.formula, "a fact"), at)
        return implies(every(*needs), truth.holds if fact.has_value else denied(truth.fails))

    def _inside(self, lowering: Lowering, fact: Fact, at: Values) -> Truth:
        """That the values `at` lie in the fact's domain."""
        conditions, shapes = list[Tree](), list[Formula]()
        for name, allowed in fact.ranges.items():
            own = self._own.ranges.get(name)
            if allowed.sort not in (Sort.TUPLE, Sort.MATRIX):
                conditions += allowed.conditions(name)
                shapes.append(
                    allowed.sort is not Sort.INTEGER or lowering.is_integer(lowering.term(name, at, []))
                )
                if allowed.sort is Sort.RATIONAL and not lowering.is_rational(lowering.term(name, at, [])):
                    raise OutOfReach(f"{name} must be a fraction")
            elif isinstance(allowed, Codes) and isinstance(own, Codes) and name not in at:
                sizes = zip(allowed.expressions(), own.expressions(), strict=True)
                shapes += [
                    compared(lowering.term(x, at, []), "==", lowering.term(y, {}, [])) for x, y in sizes
                ]
            elif allowed is not own or at:
                raise OutOfReach(f"{name} cannot be carried over from another claim")
        inside = membership(lowering, conditions if fact.where is None else [*conditions, fact.where], at)
        return Truth(every(*shapes, inside.holds), inside.fails)


def by_script(script: Callable[[Steps], Sequence[Fact]], induction_on: Expression = None) -> ProvingMethod:
    """`script` takes its steps, and returns the facts from which the statement follows."""

    def method(goal: Goal) -> Proof:
        steps = Steps(goal, induction_on)
        try:
            steps.conclude(script(steps))
        except OutOfReach as error:
            raise Stuck(f"The proof does not go through: {error}.") from None
        taken, lemmas = len(steps.taken), tuple(steps.lemmas.values())
        summary = f"Z3 proves it on its whole domain, in {taken} {'step' if taken == 1 else 'steps'}"
        summary += "" if induction_on is None else f", by induction on {text_of(induction_on)}"
        if used := [lemma.name for lemma in lemmas if not lemma.is_cited]:
            summary += f", from {', '.join(used)}"
        return Proof(f"{summary}.", (Trust.SOLVER,), tuple(steps.taken), lemmas, tuple(steps.scripts))

    return method
