"""Turns "increasing in x", and its like, into a statement about two points, which can be a witness."""

from sigcodes.proofs.statements.domains.statement import Statement
from sigcodes.proofs.statements.language.outcomes import Evaluation
from sigcodes.proofs.statements.language.tree import SHAPES, Tree, conjuncts, operation, substituted, unused
from sigcodes.proofs.statements.operators.binders.quantifiers import as_forall


def spread(statement: Statement) -> list[Statement]:
    """Statements that follow from it, each with more variables. None, unless it is made of shapes."""
    taken = frozenset(statement.domain.ranges)
    trees = [] if statement.tree is None else _over_pairs(statement.tree, taken)
    return [Statement(tree, statement.domain) for tree in trees]


def witnessed(statement: Statement, witness: Evaluation) -> Statement | None:
    """The statement, or one that follows from it, to whose domain the witness belongs."""
    fitting = [x for x in (statement, *spread(statement)) if x.domain.ranges.keys() == witness.point.keys()]
    if len(fitting) > 1:
        return next(
            (x for x in fitting if x.outcome_at(x.domain.read(witness.point)) is witness.outcome), None
        )
    return next(iter(fitting), None)


def _over_pairs(tree: Tree, taken: frozenset[str]) -> list[Tree]:
    match tree:
        case ("implies", premise, conclusion):
            return [_provided(premise, each) for each in _over_pairs(conclusion, taken)]
        case ("and", *_):
            parts = [_over_pairs(part, taken) for part in conjuncts(tree)]
            return [each for part in parts for each in part] if all(parts) else []
        case (shape, name, over, body) if shape in SHAPES:
            fresh = unused(name, taken)
            return [as_forall((shape, fresh, over, substituted(body, {name: fresh})), taken)]
    return []


def _provided(premise: Tree, tree: Tree) -> Tree:
    if isinstance(tree, tuple) and operation(tree) == "forall":
        return (*tree[:3], _provided(premise, tree[3]))
    return ("implies", premise, tree)
