"""Rules that hold for any statement: cases, side results, lemmas, rewriting and changes of variables."""

from ..fields import field, require
from ..terms.goals import Goal, Relation, goals, in_domain, knowing, on_relations, unless_evident
from ..terms.hints import Hints, Lemma, read_domain
from ..terms.laws import table
from ..terms.normal import term
from ..terms.regions import bare
from ..terms.trees import parts, replaced, substituted, under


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


def law(goal: Goal, hints: Hints) -> list[Goal]:
    """Use one of the facts that an operator knows of its values."""
    of = hints.tree("of")
    facts = table()[str(of[0])].facts if isinstance(of, tuple) else {}
    condition, statement = facts[hints.choice("fact", *facts)](*parts(of))
    return [*unless_evident(goals(goal.region, condition)), *knowing(goal, statement)]


def lemma(goal: Goal, hints: Hints) -> list[Goal]:
    """A given lemma holds at any values of the right sort that meet its conditions."""
    return _using(goal, hints.given[hints.count("number", 1, len(hints.given)) - 1], hints)


def general(goal: Goal, hints: Hints) -> list[Goal]:
    """Prove a statement in variables of its own, and then use it at some values."""
    stated = Lemma.read(field(hints.step, "lemma"))
    return [*goals(bare(goal.region.atoms, stated.is_whole), stated.tree), *_using(goal, stated, hints)]


def _using(goal: Goal, used: Lemma, hints: Hints) -> list[Goal]:
    values = hints.values("at", used.is_whole, goal.region.variables)
    applies = in_domain(goal.region, used.is_whole, used.conditions, values)
    return [*applies, *knowing(goal, substituted(used.statement, values))]


@on_relations
def rewrite(goal: Relation, hints: Hints) -> list[Goal]:
    """A term may be replaced by one that is equal to it."""
    old, new = goal.region.atoms.tree(hints.term("of")), hints.tree("by")
    require(replaced(goal.tree, old, new) != goal.tree, "there is nothing to rewrite")
    return [*goals(goal.region, ("==", old, new)), *goals(goal.region, replaced(goal.tree, old, new))]


def substitute(goal: Goal, hints: Hints) -> list[Goal]:
    """Prove it in new variables, on a domain that has a point for each point of the region.

    `new` gives that point, and `old` leads back from it, if need be by a hypothesis of the region. The domain
    may be larger than it needs to be.
    """
    region = goal.region
    is_whole, conditions = read_domain(hints.step)
    new, old = (
        hints.values("new", is_whole, region.variables),
        hints.values("old", region.variables, is_whole),
    )
    back = [("==", substituted(tree, new), name) for name, tree in old.items()]
    unsure = [each for each in back if not region.atoms.is_zero(term(region, ("-", *each[1:])))]
    unshown = unless_evident(goals(region, ("and", True, *unsure)))
    require(not unshown, "the substitution does not lead back")
    restated = under(conditions, substituted(goal.tree, old))
    return [*in_domain(region, is_whole, conditions, new), *goals(bare(region.atoms, is_whole), restated)]
