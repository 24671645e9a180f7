"""Rules that hold for any statement: cases, intermediate results, lemmas and changes of variables."""

from ...fields import Rejected, require
from ..goals import Goal, Pending, Relation, at, goals
from ..hints import Hints, Lemma, read_domain
from ..regions import Region, bare
from ..signs import ALLOWED, signs
from ..terms import fact, term
from ..trees import Tree, plain, substituted, under


def cases(goal: Goal, hints: Hints) -> list[Goal]:
    """It holds where a condition does, and where that does not."""
    condition = hints.statement("when")
    return goals(
        goal.region, ("and", *(under([each], goal.tree) for each in (condition, ("not", condition))))
    )


def have(goal: Goal, hints: Hints) -> list[Goal]:
    """Prove another relation first, and then use it."""
    statement = hints.statement("that")
    return [*goals(goal.region, statement), *knowing(goal, statement)]


def lemma(goal: Goal, hints: Hints) -> list[Goal]:
    """A given lemma holds at any values of the right sort that meet its conditions."""
    used: Lemma = hints.given[hints.count("number", 1, len(hints.given)) - 1]
    values = hints.values("at", used.is_whole, goal.region.variables)
    applies = in_domain(goal.region, used.is_whole, used.conditions, values)
    return [*applies, *knowing(goal, substituted(used.statement, values))]


def substitute(goal: Goal, hints: Hints) -> list[Goal]:
    """Prove it in new variables, on a domain that has a point for each point of the region.

    `new` gives that point, and `old` leads back from it. The domain may be larger than it needs to be.
    """
    region = goal.region
    is_whole, conditions = read_domain(hints.step)
    new, old = (
        hints.values("new", is_whole, region.variables),
        hints.values("old", region.variables, is_whole),
    )
    for name, tree in old.items():
        is_same = region.atoms.is_zero(term(region, ("-", substituted(tree, new), name)))
        require(is_same, f"the substitution does not lead back to {name}")
    restated = under(conditions, substituted(goal.tree, old))
    return [*in_domain(region, is_whole, conditions, new), *goals(bare(region.atoms, is_whole), restated)]


def in_domain(
    region: Region, is_whole: dict[str, bool], conditions: tuple[Tree, ...], values: dict[str, Tree]
) -> list[Goal]:
    for name, tree in values.items():
        value = term(region, tree)
        require(region.is_whole(value) or not is_whole[name], f"{name} must be an integer, and not {value}")
    return unless_evident(at(region, ("and", *conditions), values))


def unless_evident(found: list[Goal]) -> list[Goal]:
    return [goal for goal in found if isinstance(goal, Pending) or not goal.is_evident]


def knowing(goal: Goal, statement: Tree) -> list[Goal]:
    """The same goal, once the statement, a relation or several, is known to hold throughout its region."""
    region = _told(goal.region, statement)
    if any(not signs(goal.region, x) & ALLOWED[way] for x, way in region.facts[len(goal.region.facts) :]):
        return []  # It holds at every point and at none, so there are no points.
    return (
        goals(region, goal.tree)
        if isinstance(goal, Pending)
        else [Relation(region, goal.value, goal.relation)]
    )


def _told(region: Region, statement: Tree) -> Region:
    match plain(statement):
        case ("and", *parts):
            for part in parts:
                region = _told(region, part)
            return region
        case (symbol, _, _) as relation if symbol != "or":
            return region.knowing(fact(region, relation))
    raise Rejected("only relations can be kept as facts")
