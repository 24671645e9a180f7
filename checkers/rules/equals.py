"""Rules that bring in a side result: an equation to rewrite with, or a more general statement."""

from ..fields import field, require
from ..terms.goals import Goal, Relation, goals, in_domain, knowing, on_relations
from ..terms.hints import Hints, Lemma
from ..terms.regions import bare
from ..terms.trees import replaced, substituted


@on_relations
def rewrite(goal: Relation, hints: Hints) -> list[Goal]:
    """A term may be replaced by one that is equal to it."""
    old, new = goal.region.atoms.tree(hints.term("of")), hints.tree("by")
    require(replaced(goal.tree, old, new) != goal.tree, "there is nothing to rewrite")
    return [*goals(goal.region, ("==", old, new)), *goals(goal.region, replaced(goal.tree, old, new))]


def general(goal: Goal, hints: Hints) -> list[Goal]:
    """Prove a statement in variables of its own, and then use it at some values."""
    lemma = Lemma.read(field(hints.step, "lemma"))
    values = hints.values("at", lemma.is_whole, goal.region.variables)
    return [
        *goals(bare(goal.region.atoms, lemma.is_whole), lemma.tree),
        *in_domain(goal.region, lemma.is_whole, lemma.conditions, values),
        *knowing(goal, substituted(lemma.statement, values)),
    ]
