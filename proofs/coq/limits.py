"""The Coq statement of a limit, an order of growth, or what holds from some point on."""

from sigcodes.proofs.coq.builder import Builder
from sigcodes.proofs.coq.terms import Level, Sort, Untranslatable
from sigcodes.proofs.statements.language.printing import as_text
from sigcodes.proofs.statements.language.tree import INFINITY, Tree, minus

# No variable can hide these names, since a variable with a long name gets a prime.
_SOME, _EVERY = "exists factor : R,", "forall factor : R, factor > 0 ->"


def limit_statement(tree: Tree, variable: str, sort: Sort, builder: Builder) -> str:
    """The builder has bound the other variables. A term needs a value only for large `variable`."""
    quantifier, error, unit = _estimate(tree)
    if quantifier:
        builder.add(quantifier)
    name = builder.declare(variable, sort)
    is_large = f"(start <= {name})%N" if sort is Sort.NATURAL else f"start <= {name}"
    builder.add(f"exists start : {sort.value}, forall {name} : {sort.value}, {is_large} ->")
    if not quantifier:
        return builder.claiming(error)
    left, right = builder.valued(error), builder.valued(unit)
    return builder.concluding(
        f"{left.text} <= factor{'' if unit == 1 else f' * {right.within(Level.POWER)}'}"
    )


def _estimate(tree: Tree) -> tuple[str, Tree, Tree]:
    """As `error <= factor * unit`. What is still asymptotic in those two is refused when they are written."""
    match tree:
        case ("eventually", statement):
            return "", statement, 1
        case ("==", ("limit", f, _), value) if value in (INFINITY, ("neg", INFINITY)):
            return "forall factor : R,", ("neg", f) if value == INFINITY else f, 1
        case ("==", ("limit", f, _), value):
            return _EVERY, ("abs", minus(f, value)), 1
        case ("~", f, g):
            return _EVERY, ("abs", minus(("/", f, g), 1)), 1
        case ("==" | "<=" as relation, f, ("O" | "o" as word, g)):
            return _order(relation, f, word, g)
        case ("==" | "<=" | ">=" as relation, f, ("+", *terms, last)) if terms:
            match last:
                case ("O" | "o" as word, g) | ("neg", ("O" | "o" as word, g)):
                    main = terms[0] if len(terms) == 1 else ("+", *terms)
                    return _order(relation, minus(main, f) if relation == ">=" else minus(f, main), word, g)
    raise Untranslatable(f"{as_text(tree)} is not among the asymptotic forms that can be written in Coq")


def _order(relation: str, error: Tree, word: str, g: Tree) -> tuple[str, Tree, Tree]:
    unit = 1 if g == 1 else ("abs", g)
    return _SOME if word == "O" else _EVERY, ("abs", error) if relation == "==" else error, unit
