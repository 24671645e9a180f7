"""The steps of a proof about vectors. Each asks some questions about numbers, and then gives some facts."""

from collections.abc import Callable
from typing import Any

from ..fields import Rejected, field, items, require
from .argument import AGGREGATES, Aggregate, Argument, Question, Tree, conjuncts, substituted

Result = tuple[list[Question], list[Tree]]

_JOINED = {"sum": "+", "product": "*", "maximum": "max", "minimum": "min"}


def assume(argument: Argument, step: Any) -> Result:
    """The next condition of the domain has a value, and so may be taken to hold."""
    require(bool(argument.conditions), "no condition is left to assume")
    match condition := argument.conditions.pop(0):
        case ["==", ["length", _], length] if length == argument.length:
            fact = [">=", argument.abstracted(length, argument.name_of), 1]
        case [">" | ">=" as relation, ["least", name], end] | [
            "<" | "<=" as relation,
            ["greatest", name],
            end,
        ]:
            fact = [relation, name, argument.abstracted(end, argument.name_of)]
        case _:
            fact = argument.abstracted(condition, argument.name_of)
    return [argument.question(["or", argument.relation(fact), ["not", fact]])], [fact]


def name(argument: Argument, step: Any) -> Result:
    """An aggregate has a value if its term has one at every place."""
    new, word, body = (
        argument.fresh(field(step, "name")),
        field(step, "word"),
        argument.term(field(step, "of")),
    )
    require(word in AGGREGATES, f"an aggregate is one of {', '.join(AGGREGATES)}")
    question = argument.question(["==", body, body])
    facts = {"maximum": [["<=", body, new]], "minimum": [[">=", body, new]]}.get(word, [])
    if (word, body) == ("sum", 1):
        facts = [["==", new, argument.term(argument.abstracted(argument.length, argument.name_of))]]
    argument.sorts[new], argument.aggregates[new] = "real", Aggregate(word, body)
    return [question], facts


def have(argument: Argument, step: Any) -> Result:
    """What holds of the entries at any place holds at every place, and there is at least one."""
    statement = argument.relation(field(step, "that"))
    return [argument.question(statement)], [statement]


def attained(argument: Argument, step: Any) -> Result:
    """At some place, the term of a maximum or a minimum is equal to it."""
    extreme, statement = field(step, "of"), argument.relation(field(step, "that"), has_entries=False)
    return [argument.question(statement, ["==", extreme, _body(argument, extreme, "maximum", "minimum")])], [
        statement
    ]


def part(argument: Argument, step: Any) -> Result:
    """A term that is nowhere negative is at most its sum."""
    body = _body(argument, field(step, "of"), "sum")
    return [argument.question([">=", body, 0])], [["<=", body, step["of"]]]


def add(argument: Argument, step: Any) -> Result:
    """A linear relation between the terms of some sums holds between the sums."""
    bounded, relation, terms = field(step, "of"), field(step, "relation"), _terms(argument, step, 1)
    require(relation in ("==", ">=", ">", "<=", "<"), "the relation cannot be added up")
    bodies = (["*", times, _body(argument, total, "sum")] for times, total in terms)
    question = argument.question([relation, _body(argument, bounded, "sum"), ["+", 0, 0, *bodies]])
    return [question], [[relation, bounded, ["+", 0, 0, *(["*", *term] for term in terms)]]]


def pairs(argument: Argument, step: Any) -> Result:
    """Twice a product of two sums is the sum of f(i) g(j) + f(j) g(i) over all pairs of places."""
    terms, other = _terms(argument, step, 2), _copies(argument, field(step, "other"), argument.entries)
    products = []
    for times, *sums in terms:
        f, g = (_body(argument, total, "sum") for total in sums)
        products += [["*", times, f, substituted(g, other)], ["*", times, substituted(f, other), g]]
    copied = (substituted(fact, other) for fact in argument.facts)
    sorts = {new: argument.sorts[old] for old, new in other.items()}
    question = argument.question([">=", ["+", 0, 0, *products], 0], *copied, sorts=sorts)
    return [question], [[">=", ["+", 0, 0, *(["*", *term] for term in terms)], 0]]


def schwarz(argument: Argument, step: Any) -> Result:
    """If z^2 <= x y at every place, where x and y are not negative, then the same holds of their sums."""
    names = [field(step, key) for key in ("of", "first", "second")]
    z, x, y = (_body(argument, total, "sum") for total in names)
    question = argument.question(["and", [">=", x, 0], [">=", y, 0], ["<=", ["^", z, 2], ["*", x, y]]])
    product = ["*", *names[1:]]
    return [question], [["<=", ["^", names[0], 2], product], ["<=", names[0], ["^", product, ["/", 1, 2]]]]


def jensen(argument: Argument, step: Any) -> Result:
    """If f(t) lies above its tangents, the sum of w f(t) is at least W f(T/W): W sums w, and T sums w t.

    Add up the tangent at the mean T/W. If the mean is an end of the interval, so is each t that has a weight,
    so tangents are needed only inside. Likewise below the tangents. `bound` may have terms beyond w f(t).
    """
    weights, weighted, bound = (field(step, key) for key in ("weights", "weighted", "bound"))
    w, wt, beyond = (_body(argument, total, "sum") for total in (weights, weighted, bound))
    x, s = _copies(argument, field(step, "variables"), ["point", "touching"]).values()
    f, slope = (argument.term(field(step, key), x, has_entries=False) for key in ("function", "slope"))
    t, relation = argument.term(field(step, "of")), field(step, "relation")
    require(relation in (">=", "<="), "the relation is neither >= nor <=")
    ends = []
    for end in items(field(step, "interval"), "the interval"):
        match end:
            case [">" | ">=" | "<" | "<=" as sign, value]:
                ends.append((sign, argument.term(value, has_entries=False)))
            case _:
                raise Rejected("an end of the interval is malformed")
    tangent = ["+", substituted(f, {x: s}), ["*", substituted(slope, {x: s}), ["-", x, s]]]
    inside = [*([sign, x, end] for sign, end in ends), *([sign[0], s, end] for sign, end in ends)]
    mean = ["/", weighted, weights]
    questions = [
        argument.question([">", weights, 0]),
        argument.question(["and", [">=", w, 0], ["==", wt, ["*", w, t]], *([y, t, end] for y, end in ends)]),
        argument.question([relation, beyond, ["*", w, substituted(f, {x: t})]]),
        argument.question([relation, f, tangent], *inside, sorts={x: "real", s: "real"}),
    ]
    within = ([sign, weighted, ["*", weights, end]] for sign, end in ends)
    return questions, [*within, [relation, bound, ["*", weights, substituted(f, {x: mean})]]]


def induction(argument: Argument, step: Any) -> Result:
    """A statement holds of the aggregates over the first place, and still holds as each place is added."""
    statement = argument.relation(field(step, "that"), has_entries=False)
    so_far = field(step, "so_far")
    so_far = _copies(argument, so_far, list(so_far) if isinstance(so_far, dict) else [])
    first = {name: _body(argument, name, *AGGREGATES) for name in so_far}
    longer = {name: [_JOINED[argument.aggregates[name].word], so_far[name], first[name]] for name in so_far}
    earlier, sorts = conjuncts(substituted(statement, so_far)), dict.fromkeys(so_far.values(), "real")
    questions = [
        argument.question(substituted(statement, first)),
        argument.question(substituted(statement, longer), *earlier, sorts=sorts),
    ]
    return questions, conjuncts(statement)


def _body(argument: Argument, name: Any, *words: str) -> Tree:
    aggregate = argument.aggregates.get(name) if isinstance(name, str) else None
    if aggregate is None or aggregate.word not in words:
        raise Rejected(f"the name of a {' or '.join(words)} is expected")
    return aggregate.body


def _terms(argument: Argument, step: Any, sums: int) -> list[list[Any]]:
    """Each is a multiplier that is the same at all places, followed by the names of so many sums."""
    terms = [items(term, "a term") for term in items(field(step, "terms"), "the terms")]
    require(all(len(term) == 1 + sums for term in terms), "a term is malformed")
    return [[argument.term(times, has_entries=False), *names] for times, *names in terms]


def _copies(argument: Argument, record: Any, keys: list[str]) -> dict[str, str]:
    """A new name for each key."""
    copies = {key: argument.fresh(field(record, key)) for key in keys}
    require(len(set(copies.values())) == len(keys), "a new name is given twice")
    return copies


_RULES: dict[str, Callable[[Argument, Any], Result]] = {
    rule.__name__: rule
    for rule in (assume, name, have, attained, part, add, pairs, schwarz, jensen, induction)
}


def apply(argument: Argument, step: Any) -> Result:
    rule = field(step, "rule")
    require(rule in list(_RULES), f"{rule!r:.40} is not a rule for vectors")
    return _RULES[rule](argument, step)
