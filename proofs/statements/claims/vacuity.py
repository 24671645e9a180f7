"""Finds out whether any point meets a condition. Under one that none meets, anything could be proved."""

from collections.abc import Callable
from contextlib import suppress
from typing import Any

from sigcodes.exact.errors import InputError
from sigcodes.proofs.statements.claims.evidence import Verdict
from sigcodes.proofs.statements.domains.domain import Domain
from sigcodes.proofs.statements.domains.quantifiers import quantified
from sigcodes.proofs.statements.domains.ranges import Sort
from sigcodes.proofs.statements.domains.statement import Statement
from sigcodes.proofs.statements.language.printing import as_text, point_as_text
from sigcodes.proofs.statements.language.tree import (
    FALSE,
    INFINITY,
    TRUE,
    Tree,
    arguments,
    conjunction,
    conjuncts,
    operation,
    uses,
    variables,
)
from sigcodes.proofs.statements.operators import JAGGED
from sigcodes.proofs.statements.proving.goal import Goal, Stuck

Decide = Callable[[Tree, Domain], set[Verdict | None]]  # What the evidence about a statement supports.


def doubt_about_conditions(statement: Statement, decide: Decide) -> str:
    """Why it must not be called true, for its conditions. Raises if one of them is surely empty."""
    for condition, domain in statement.provisos:
        if condition == TRUE:
            _require_points(domain)
            continue
        found = decide(("not", condition), domain)
        if Verdict.PROVED in found:
            raise InputError(
                f"no point of {domain.describe().whole or 'the domain'} meets the condition "
                f"{as_text(condition)}; if that is a statement, and no condition, claim it by itself"
            )
        name, over = _movement(statement)
        never = ("approaching", name, over, ("eventually", ("not", condition)))
        if name in variables(condition) and Verdict.PROVED in decide(never, domain):
            place = f"{name} -> {point_as_text(over)}"
            raise InputError(f"as {place}, no point meets the condition {as_text(condition)} in the end")
        if not _is_met_whatever_is_chosen(condition, domain, statement.chosen, decide):
            return f"What is said to exist might be chosen so that no point meets {as_text(condition)}."
        if Verdict.REFUTED not in found and not _is_crossed(condition, domain, decide):
            return f"No point was found that meets the condition {as_text(condition)}."
    return ""


def _require_points(domain: Domain) -> None:
    """A range that moves may begin beyond the grid, so an empty grid does not settle it."""
    if next(iter(domain.grid()), None) is None:
        from sigcodes.proofs.statements.proving.by_rules import briefly_by_rules

        with suppress(Stuck):
            briefly_by_rules(Goal(FALSE, domain))
            raise InputError(f"the domain {domain.describe().whole} has no points")


def _movement(statement: Statement) -> tuple[str, tuple[Any, ...]]:
    """The variable that moves, or "", and where to."""
    if isinstance(statement.tree, tuple) and statement.tree[0] == "approaching":
        return statement.tree[1], statement.tree[2]
    return statement.domain.growing if statement.is_asymptotic else "", ("at", INFINITY)


def _is_met_whatever_is_chosen(condition: Tree, domain: Domain, chosen: list[str], decide: Decide) -> bool:
    """Otherwise "there is a C with A for n < C" would hold for any A."""
    names, used = [*domain.ranges], variables(condition)
    last = max((names.index(name) for name in chosen if name in used), default=len(names))
    if used.isdisjoint(later := names[last + 1 :]):
        return True
    met = conjunction([condition, *domain.provided])
    for name in reversed(later):
        met = quantified("exists", name, domain.ranges[name], met)
    earlier = {name: domain.ranges[name] for name in names[: last + 1]}
    return Verdict.PROVED in decide(met, domain.with_ranges(earlier))


def _is_crossed(condition: Tree, domain: Domain, decide: Decide) -> bool:
    """An equation in real numbers, such as x^2 == 2, is taken to be met if its sides change their order."""
    equations = [x for x in conjuncts(condition) if operation(x) == "=="]
    if len(equations) != 1 or any(domain.ranges[x].sort is not Sort.REAL for x in variables(equations[0])):
        return False
    if uses(equations[0], "cases", *JAGGED):
        return False
    if any(Verdict.PROVED not in decide(("!=", x[2], 0), domain) for x in uses(equations[0], "/")):
        return False  # It may have a pole.
    others = [x for x in conjuncts(condition) if x != equations[0]]
    sides = (("not", ("and", *others, (sign, *arguments(equations[0])))) for sign in "<>")
    return all(Verdict.REFUTED in decide(side, domain) for side in sides)


def is_empty(domain: Domain, decide: Decide) -> bool:
    """For a domain in which no point was found."""
    if domain.where is None or not domain.grid_size():
        return True
    return Verdict.PROVED in decide(("not", domain.where), domain.with_ranges(domain.ranges))
