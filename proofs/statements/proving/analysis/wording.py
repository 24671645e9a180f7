"""Puts a proof into words: for each step, what it shows, where, and why."""

import re
from collections.abc import Sequence
from typing import Any

from sigcodes.checkers.formulas import written
from sigcodes.checkers.proof.goals import Goal, Relation
from sigcodes.checkers.proof.regions import Region, Variable
from sigcodes.proofs.statements.proving.analysis.probes import shape
from sigcodes.proofs.statements.proving.analysis.search import Node
from sigcodes.proofs.statements.proving.goal import Step

_LONGEST_FORMULA = 150
_MOST_PARTS = 12
_REASONS = {
    "signs": "as the signs of its parts show",
    "factor": "from the signs of its factors",
    "sturm": "since it is positive at both ends, and by Sturm's theorem has no root between them",
    "enclose": "by interval arithmetic on small pieces of the range",
    "cases": "by cases on whether {when}",
    "have": "once we know that {that}",
    "divide": "after dividing by {by}, which is positive",
    "monotone": "since it does not fall as {variable} moves away from {place}, and it holds there",
    "concave": "since it is concave in {variable}, and it holds at both ends",
    "expand": "since the leading term as {variable} tends to {place} outweighs the rest",
    "each": "by taking each value of {variable} in turn",
    "induction": "by induction on {variable} from {place}",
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
    "last-term": "after taking one term out of {of}",
    "stirling": "with a bound on ln({of}!) from Stirling's series",
    "floor": "since floor({of}) is less than 1 below its argument",
}
_APPLIED = {"ln": "logarithms", "exp": "exponentials", "square": "squares"}


def told(node: Node, names: Sequence[str], within: Region | None = None) -> Step:
    """`names` are those of the given lemmas. The region is named only where it changes."""
    region = node.goal.region
    is_new = within is None or shape(region) != shape(within)
    says = f"{stated(node.goal, is_new)}, {_reason(node, names)}"
    parts = [told(part, names, region) for part in node.parts[:_MOST_PARTS]]
    if len(node.parts) > _MOST_PARTS:
        parts.append(Step("more", f"{len(node.parts) - _MOST_PARTS} further cases are in the certificate"))
    return Step(node.step["rule"], says, tuple(parts))


def stated(goal: Goal, with_region: bool = True) -> str:
    claim = (
        f"{_short(str(goal.value))} {goal.relation} 0"
        if isinstance(goal, Relation)
        else "the statement holds"
    )
    place = _place(goal.region) if with_region else ""
    return f"{claim} for {place}" if place else claim


def _place(region: Region) -> str:
    ranges = [_range(name, variable) for name, variable in region.variables.items()]
    return ", ".join([*ranges, *(f"{_short(str(value))} {way} 0" for value, way in region.hypotheses)])


def _range(name: str, variable: Variable) -> str:
    is_whole, low, high = variable
    ends = [_short(str(bound.value)) if bound else "" for bound in (low, high)]
    if is_whole and low and not (high and high.is_strict):
        return f"{name}={ends[0]}..{ends[1]}"
    opening, closing = "[" if low and not low.is_strict else "(", "]" if high and not high.is_strict else ")"
    return (
        f"{'integer ' if is_whole else ''}{name} in {opening}{ends[0] or '-oo'}, {ends[1] or 'oo'}{closing}"
    )


def _reason(node: Node, names: Sequence[str]) -> str:
    hints, region = node.step, node.goal.region
    keys = ("by", "of", "known", "times", "partial", "rest", "after")
    texts = {key: _text(hints[key], [*region.variables, hints.get("index")]) for key in keys if key in hints}
    match hints["rule"]:
        case "lemma":
            values = (f"{x} = {_text(to, region.variables)}" for x, to in hints["at"].items() if x != to)
            return " at ".join(filter(None, [f"by {names[hints['number'] - 1]}", ", ".join(values)]))
        case "apply":
            return f"by comparing the {_APPLIED[hints['function']]} of its two sides"
        case "subtract":
            times = "" if hints["times"] == 1 else f"{texts['times']} times "
            return f"after subtracting {times}{texts['known']}, whose sign is known"
        case "substitute":
            return _substitution(hints, region)
    scope = dict.fromkeys(region.variables, "number")
    texts |= {key: _short(written(hints[key], scope)) for key in ("when", "that") if key in hints}
    if "end" in hints and "variable" in hints:
        bound = region.variables[hints["variable"]].bound(1 if hints["end"] == "low" else -1)
        texts["place"] = _short(str(bound.value)) if bound else "-oo" if hints["end"] == "low" else "oo"
    return _REASONS.get(hints["rule"], "by this rule").format_map(hints | texts)


def _substitution(hints: dict[str, Any], region: Region) -> str:
    new = dict(hints["variables"])
    if changed := [f"{x} = {_text(to, new)}" for x, to in hints["old"].items() if x != to]:
        return f"by putting {', '.join(changed)}"
    if any(whole and new[name] == "real" for name, whole in region.sorts.items()):
        return "since it holds for real numbers too"
    return "by taking the variables in another order"


def _text(stored: Any, names: Any) -> str:
    return _short(written(["==", stored, 0], dict.fromkeys(names, "number")).removesuffix(" == 0"))


def _short(text: str) -> str:
    text = re.sub(r"\bexp\(1\)", "e", text)
    return text if len(text) <= _LONGEST_FORMULA else f"{text[: _LONGEST_FORMULA - 30]} ... {text[-25:]}"
