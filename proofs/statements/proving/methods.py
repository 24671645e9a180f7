"""Tries the proving methods in turn, those that ask least trust first."""

from contextlib import suppress
from dataclasses import replace

from sigcodes.proofs.statements.domains.ranges import Sort
from sigcodes.proofs.statements.proving.by_rules import by_rules
from sigcodes.proofs.statements.proving.by_solver import by_solver
from sigcodes.proofs.statements.proving.goal import Goal, Proof, ProvingMethod, Stuck


def for_any_length(goal: Goal) -> Proof:
    if not any(values.sort is Sort.TUPLE for values in goal.domain.ranges.values()):
        raise Stuck
    from sigcodes.proofs.statements.proving.vectors.method import by_aggregates  # It loads SymPy.

    return by_aggregates(goal)


class _Solved(Exception):
    """Ends the search by rules, with Z3's proof."""


def by_rules_or_solver(goal: Goal) -> Proof:
    """Z3 has its turn once the rules have had a brief one. If it fails, they go on from where they were."""
    reasons: list[str] = []

    def ask_solver() -> None:
        try:
            raise _Solved(by_solver(goal))
        except Stuck as stuck:
            reasons.append(str(stuck))

    try:
        try:
            return by_rules(goal, pause=ask_solver)
        except Stuck as stuck:
            if not reasons:
                ask_solver()
            raise Stuck(" ".join(filter(None, [*reasons, str(stuck)]))) from None
    except _Solved as solved:
        proof: Proof = solved.args[0]
        return proof


METHODS: list[ProvingMethod] = [for_any_length, by_rules_or_solver]


def prove(goal: Goal) -> Proof:
    """A proof that uses no lemma it can do without. Raises `Stuck`, with every method's reason."""
    try:
        return _first_proof(replace(goal, lemmas=()))
    except Stuck:
        if not goal.lemmas:
            raise
    proof = _first_proof(goal)
    for spare in proof.lemmas:
        if len(proof.lemmas) > 1 and spare in proof.lemmas:
            with suppress(Stuck):
                proof = _first_proof(replace(goal, lemmas=tuple(x for x in proof.lemmas if x is not spare)))
    return proof


def _first_proof(goal: Goal) -> Proof:
    reasons = []
    for method in METHODS:
        try:
            return method(goal)
        except Stuck as stuck:
            reasons.append(str(stuck))
    raise Stuck(" ".join(filter(None, reasons)))
