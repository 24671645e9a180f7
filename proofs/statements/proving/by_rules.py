"""Proves a goal by the checker's rules, and has the checker replay the proof before it counts."""

import json
from collections.abc import Callable, Iterator
from dataclasses import replace
from typing import Any

from sigcodes.checkers import proof as checker
from sigcodes.checkers.fields import Rejected, Unreadable
from sigcodes.checkers.numbers.polynomials import OutOfReach, Polynomial
from sigcodes.checkers.terms.atoms import Atoms, Factors
from sigcodes.checkers.terms.factors import factorer
from sigcodes.checkers.terms.goals import goals
from sigcodes.checkers.terms.hints import Lemma as Stated
from sigcodes.checkers.terms.regions import bare
from sigcodes.exact.precision import working_precision
from sigcodes.proofs.statements.algebra.effort import Effort, Exhausted
from sigcodes.proofs.statements.domains.domain import Domain
from sigcodes.proofs.statements.domains.ranges import Sort
from sigcodes.proofs.statements.language.tree import TRUE, uses
from sigcodes.proofs.statements.proving.analysis.factoring import FactorTable
from sigcodes.proofs.statements.proving.analysis.given import Outside, as_record
from sigcodes.proofs.statements.proving.analysis.probes import BITS
from sigcodes.proofs.statements.proving.analysis.search import Node, Search
from sigcodes.proofs.statements.proving.analysis.strategy import strategy
from sigcodes.proofs.statements.proving.analysis.wording import stated, told
from sigcodes.proofs.statements.proving.goal import FORMAT, Goal, Lemma, Proof, Stuck, replayed

WORK = 900_000  # In the checker's units.
_BRIEF_WORK, _ANALYTIC_WORK = 20_000, 200_000  # Before Z3 has its turn.
_TRANSCENDENTAL = ("exp", "ln", "log", "log2", "entropy")


def _brief_work(goal: Goal) -> int:
    """A statement with logarithms or exponentials gets longer, since Z3 knows little of them."""
    return _ANALYTIC_WORK if uses(goal.tree, *_TRANSCENDENTAL) else _BRIEF_WORK


def by_rules(goal: Goal, work: int = WORK, pause: Callable[[], None] = lambda: None) -> Proof:
    """`pause` is called once, if no proof is found at once. Unless it raises, the search goes on."""
    if any(values.sort in (Sort.TUPLE, Sort.MATRIX) for values in goal.domain.ranges.values()):
        raise Stuck
    return _proved(goal, as_record(goal.tree, goal.domain), work, pause)


def briefly_by_rules(goal: Goal) -> Proof:
    return by_rules(goal, _brief_work(goal))


def prove_record(claim: dict[str, Any], work: int, tick: Callable[[], None]) -> Proof:
    """For a statement that is already in the form of a certificate."""
    return _proved(Goal(TRUE, Domain({}), tick=tick), claim, work, lambda: None)


def _proved(goal: Goal, claim: dict[str, Any], work: int, pause: Callable[[], None]) -> Proof:
    pauses_at = [_brief_work(goal)]

    def tick() -> None:
        goal.tick()
        if pauses_at and search.atoms.work > pauses_at[0]:
            pauses_at.clear()
            pause()

    try:
        search = Search(effort := Effort(tick))
        outside = Outside(goal, search)
        with working_precision(BITS), effort.at_most(work):
            nodes = list(_found(Stated.read(claim), search, outside))
        pauses_at.clear()
        return _checked(goal, claim, nodes, search, outside)
    except (Rejected, Unreadable, OutOfReach) as obstacle:
        raise Stuck(f"The prover's rules do not apply: {obstacle}.") from None
    except RecursionError:
        raise Stuck("The statement is nested too deeply for the prover's rules.") from None


def _found(claim: Stated, search: Search, outside: Outside) -> Iterator[Node]:
    chosen = strategy([outside.lemmas] if outside.sources else [], outside.solver)
    try:
        left = goals(bare(search.atoms, claim.is_whole), claim.tree)
        if not all(map(search.probes.is_plausible, left)):
            raise Stuck
    except Exhausted:
        raise Stuck("The statement is too large for the prover's rules.") from None
    for each in left:
        try:
            node = search.prove(each, chosen)
        except Exhausted:
            raise Stuck(f"The prover used up its steps on {stated(each)}.") from None
        if node is None:
            raise Stuck(f"The prover got stuck on {stated(search.stuck[-1] if search.stuck else each)}.")
        yield node


def _checked(goal: Goal, claim: dict[str, Any], nodes: list[Node], search: Search, outside: Outside) -> Proof:
    used = sorted({number for node in nodes for number in _lemmas_used(node)})
    claim = {"kind": "proof", **claim} | ({"given": [outside.records[n - 1] for n in used]} if used else {})
    steps = json.loads(json.dumps([_stored(node, used) for node in nodes]))
    factors = _replay(claim, steps, search.table, goal.tick)
    certificate = {"format": FORMAT, "claim": claim, "factors": factors, "proof": steps}
    sources = [outside.sources[number - 1] for number in used]
    scripts = tuple(script for each in sources if isinstance(each, Proof) for script in each.scripts)
    names = [each.name if isinstance(each, Lemma) else "Z3" for each in outside.sources]
    proof = replayed("the whole domain", certificate, (told(node, names) for node in nodes), scripts)
    return replace(proof, lemmas=tuple(each for each in sources if isinstance(each, Lemma)))


def _replay(claim: dict[str, Any], steps: Any, table: FactorTable, tick: Callable[[], None]) -> list[Any]:
    """The checker replays the proof. These are the entries of the table that it asked for."""
    lookup, asked = factorer(list(table.entries.values())), []

    def noting(atoms: Atoms, x: Polynomial) -> Factors | None:
        asked.append(x)
        return lookup(atoms, x)

    checker.replay(claim, steps, Atoms(noting, tick))
    return [table.entries[x] for x in dict.fromkeys(asked) if x in table.entries]


def _lemmas_used(node: Node) -> Iterator[int]:
    yield from [node.step["number"]] if node.step["rule"] == "lemma" else []
    for part in node.parts:
        yield from _lemmas_used(part)


def _stored(node: Node, used: list[int]) -> dict[str, Any]:
    renumbered = {"number": used.index(node.step["number"]) + 1} if node.step["rule"] == "lemma" else {}
    parts = {"then": [_stored(part, used) for part in node.parts]} if node.parts else {}
    return node.step | renumbered | parts
