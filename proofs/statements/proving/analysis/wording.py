"""Puts a proof into words: for each step, what it shows, where, and why."""

from collections.abc import Iterator, Sequence
from decimal import Decimal
from typing import Any

from sigcodes.checkers.terms.binding import interior
from sigcodes.checkers.terms.goals import Goal, Relation
from sigcodes.checkers.terms.hints import read_statement, read_tree
from sigcodes.checkers.terms.normal import term
from sigcodes.checkers.terms.regions import HIGH, LOW, Region, Variable
from sigcodes.checkers.terms.trees import Bind
from sigcodes.proofs.statements.proving.analysis.plans import OBSTACLES
from sigcodes.proofs.statements.proving.analysis.probes import shape
from sigcodes.proofs.statements.proving.analysis.search import Node
from sigcodes.proofs.statements.proving.analysis.typesetting import factored_text, text, tree_text
from sigcodes.proofs.statements.proving.goal import Step

_MOST_PARTS = 12
# A name in braces is a hint of the step. {place} is the end of the range that the step names.
_REASONS = {
    "signs": "",
    "factor": "from the signs of its factors",
    "sturm": "since it is positive at both ends, and by Sturm's theorem has no root between them",
    "enclose": "by interval arithmetic on small pieces of the range",
    "cases": "by cases",
    "have": "after a first step",
    "divide": "after dividing by {by}, which is positive",
    "monotone": "from its value as {variable} tends to {place}, and its slope from there",
    "concave": "since it is concave in {variable}, and holds at both ends",
    "expand": "since its leading term as {variable} tends to {place} outweighs the rest",
    "each": "by taking each value of {variable} in turn",
    "induction": "by induction on {variable} from {place}",
    "last-term": "after taking one term out of {of}",
    "recurrence": "since it holds for the first values of {variable}, and a recurrence carries it on",
    "telescope": "by comparing the terms with G({index} + 1) - G({index}), for G({index}) = {partial}",
    "compare": "by comparing {of} with a multiple of {by}, term by term",
    "cut": "after cutting the sum in two at {after}",
    "binomials": "since the terms cancel once the binomials are written with factorials",
    "unround": "since floor({of}) is compared with an integer",
    "whole": "since {times} times it is an integer, and is above -1",
    "rewrite": "after putting {by} for {of}",
    "general": "by a special case of a more general statement",
    "residues": "by cases on the remainder of {variable} modulo {modulus}; {variable} now names the quotient",
    "whole-part": "since {of} differs from {rest} by an integer, as induction shows",
    "every": "for each value of its variable",
    "choose": "with the choice {at}",
    "crossing": "since the sides are continuous, and change places between the ends",
    "average": "since it holds on average",
    "shape": "by the sign of its derivative or its differences",
    "attained": "since the extreme value is that at {at}",
    "peak": "since it is monotone on each side of {at}",
    "approached": "since the extreme value is the limit at the {end} end",
    "extreme": "since the extreme value exists, and is as far out as that at {at}",
    "invariant": "since {that} for the term `{term}` at each index {index}, by induction",
    "unfold": "after one step of the recurrence",
    "split": "after cutting the range in two at {at}",
    "limit": "by the expansion of the limit's term",
    "squeeze": "since the limit's term lies between two that have one limit",
    "bounded": "since no term of its expansion grows",
    "eventually": "by the sign of the leading term",
    "beyond": "since it holds throughout a neighbourhood",
    "late": "since it holds in the end",
    "reverse": "after exchanging the ends of the integral",
    "logarithms": "since the product is the exponential of a series",
}
_FACTS = {
    "stirling": "after Stirling's series has bounded the logarithm of {of}",
    "bounds": "after bounding {of}",
}
_TERMS = ("by", "of", "known", "times", "partial", "rest", "after", "at", "bound")  # Hints that are terms.
_TREE = (int, str, list)
_APPLIED = {"ln": "logarithms", "exp": "exponentials", "square": "squares"}


def told(node: Node, names: Sequence[str], parent: Node | None = None, role: str = "") -> Step:
    """`names` are those of the given lemmas. The relation and the region are named only where they change."""
    goal, above = node.goal, parent and parent.goal
    claim = (
        "it holds"
        if above and not role and _is_same(goal, above)
        else _claim(goal, is_factored=node.step["rule"] == "signs")
    )
    place = "" if above and shape(goal.region) == shape(above.region) else _place(goal.region)
    says = ", ".join(filter(None, [f"{claim} for {place}" if place else claim, _reason(node, names)]))
    found = [(part, name) for part, name in _parts(node) if name or not _is_trivial(part)]
    if node.step["rule"] == "cases":
        found.sort(key=lambda pair: _start(pair[0]))
    parts = [told(part, names, node, name) for part, name in found[:_MOST_PARTS]]
    if len(found) > _MOST_PARTS:
        parts.append(Step("more", f"{len(found) - _MOST_PARTS} further cases are in the certificate"))
    return Step(node.step["rule"], f"{role} {says}".strip(), tuple(parts))


def stated(goal: Goal) -> str:
    return " for ".join(filter(None, [_claim(goal, is_factored=False), _place(goal.region)]))


def _parts(node: Node) -> Iterator[tuple[Node, str]]:
    """Each with the role that it plays. Cases within cases make one list."""
    rule, roles = node.step["rule"], []
    if rule == "monotone":
        name, end = node.step["variable"], _end(node)
        start = f"as {name} tends to {end} we get" if end.endswith("oo") else f"at {name} = {end} we have"
        roles = ["the slope is" if node.step["end"] == "low" else "minus the slope is", start]
    elif rule == "concave":
        roles = ["minus the second derivative is", "at the lower end we have", "at the upper end we have"]
    elif rule == "induction":
        roles = [f"at {node.step['variable']} = {_end(node)} we have"]
    for place, part in enumerate(node.parts):
        if (rule == part.step["rule"] == "cases" and _is_same(part.goal, node.goal)) or (
            rule == "law" and part.step["rule"] == "subtract"
        ):
            yield from _parts(part)
        elif rule == "induction" and place and not _is_trivial(part):
            yield part, "in each step we have"
        else:
            yield part, roles[place] if place < len(roles) else _at_a_point(node, part)


def _is_same(goal: Goal, other: Goal) -> bool:
    if isinstance(goal, Relation) and isinstance(other, Relation):
        return (goal.value, goal.relation) == (other.value, other.relation)
    return goal.tree == other.tree


def _start(node: Node) -> list[Decimal]:
    return [side.low for side in node.goal.region.box.sides.values()]


def _at_a_point(node: Node, part: Node) -> str:
    match node.step:
        case {"rule": "cases", "when": ["==", str(name), value]} if name not in part.goal.region.variables:
            return f"at {name} = {_term(value, node.goal.region)} we have"
    return ""


def _is_trivial(node: Node) -> bool:
    return isinstance(node.goal, Relation) and node.goal.value.rational is not None and not node.parts


def _claim(goal: Goal, is_factored: bool) -> str:
    if not isinstance(goal, Relation):
        return tree_text(goal.tree)
    return f"{(factored_text if is_factored else text)(goal.region.atoms, goal.value)} {goal.relation} 0"


def _place(region: Region) -> str:
    hypotheses = (f"{text(region.atoms, value)} {way} 0" for value, way in region.hypotheses)
    return ", ".join([*(_range(region, name) for name in region.variables), *hypotheses])


def _range(region: Region, name: str) -> str:
    is_whole, low, high = region.variables[name]
    first, last = (text(region.atoms, bound.value) if bound else "" for bound in (low, high))
    if is_whole and low and not (high and high.is_strict):
        return f"{name}={first}..{last}"
    opening, closing = "[" if low and not low.is_strict else "(", "]" if high and not high.is_strict else ")"
    return f"{'integer ' if is_whole else ''}{name} in {opening}{first or '-oo'}, {last or 'oo'}{closing}"


def _end(node: Node) -> str:
    region, is_low = node.goal.region, node.step["end"] == "low"
    bound = region.variables[node.step["variable"]].bound(LOW if is_low else HIGH)
    return text(region.atoms, bound.value) if bound else "-oo" if is_low else "oo"


def _reason(node: Node, names: Sequence[str]) -> str:
    hints, region = node.step, node.goal.region
    if "index" in hints:
        region = region.having(hints["index"], Variable(is_whole=True))
    texts = {key: _term(hints[key], region) for key in _TERMS if isinstance(hints.get(key, {}), _TREE)}
    match hints["rule"]:
        case "total":
            return _totalled(node, region)
        case "extreme" if "bound" in hints:
            return f"since the extreme value exists, and no value is beyond {texts['bound']}"
        case "invariant":
            texts["that"] = tree_text(read_statement(hints["that"], [*region.variables, hints["term"]]))
        case "lemma":
            values = (f"{x} = {_term(to, region)}" for x, to in hints["at"].items() if x != to)
            return " at ".join(filter(None, [f"by {names[hints['number'] - 1]}", ", ".join(values)]))
        case "law":
            name = hints["fact"].rstrip("-0123456789")
            return _FACTS.get(name, "by a known fact about {of}").format_map(texts)
        case "apply":
            return f"by comparing the {_APPLIED[hints['function']]} of its two sides"
        case "subtract":
            times = "" if hints["times"] == 1 else f"{texts['times']} times "
            return f"after subtracting {times}{texts['known']}, whose sign is known"
        case "substitute":
            return _substitution(hints, region)
    texts |= {"place": _end(node)} if {"end", "variable"} <= hints.keys() else {}
    return _REASONS[hints["rule"]].format_map(hints | texts)


def _totalled(node: Node, region: Region) -> str:
    """The bound that only shows convergence is left to the steps beneath."""
    hints, k = node.step, node.step["index"]
    bind = None if isinstance(node.goal, Relation) else node.goal.unknown
    assert isinstance(bind, Bind)
    verb = {"=": "is", "<": "is at most", ">": "is at least"}[hints.get("uses", "=")[0]]
    record = hints.get("equals") or hints["below" if hints["uses"][0] == ">" else "above"]
    slope = f"G({k} + 1) - G({k})" if bind.binder == "sum" else f"G'({k})"
    partial = _term(record["partial"], interior(node.goal.region, bind)[1])
    kind = "series" if bind.binder == "sum" else "integral"
    named = [f"a multiple of that of the {each['name']} {kind}" for each in record.get("classical", [])]
    own = [f"{slope}, for G({k}) = {partial}"] if partial != "0" else []
    return f"since the term of the {kind} {verb} {' plus '.join([*dict.fromkeys(named), *own]) or 0}"


def _substitution(hints: dict[str, Any], region: Region) -> str:
    new = dict(hints["variables"])
    if changed := [f"{x} = {_as_given(to, new)}" for x, to in hints["old"].items() if x != to]:
        return f"by putting {', '.join(changed)}"
    if any(whole and new[name] == "real" for name, whole in region.sorts.items()):
        return "since it holds for real numbers too"
    return (
        "on a larger domain" if list(new) == list(region.variables) else "with the variables in another order"
    )


def _term(stored: Any, region: Region) -> str:
    try:
        return text(region.atoms, term(region, read_tree(stored, region.variables)))
    except OBSTACLES:
        return _as_given(stored, region.variables)


def _as_given(stored: Any, names: Any) -> str:
    return tree_text(read_tree(stored, names))
