"""The proving method for vectors, and the words in which its steps are told."""

from collections.abc import Iterator
from typing import Any

from sigcodes.checkers import vectors as checker
from sigcodes.checkers.fields import Rejected, Unreadable
from sigcodes.checkers.vectors.argument import Argument, conjuncts, substituted
from sigcodes.checkers.vectors.rules import apply
from sigcodes.exact.errors import InputError
from sigcodes.proofs.statements.domains.ranges import Range, Sort
from sigcodes.proofs.statements.language.printing import as_text
from sigcodes.proofs.statements.language.stored import as_json
from sigcodes.proofs.statements.proving.analysis.typesetting import in_language
from sigcodes.proofs.statements.proving.goal import FORMAT, Goal, Proof, Step, Stuck, replayed
from sigcodes.proofs.statements.proving.vectors.search import shows
from sigcodes.proofs.statements.proving.vectors.setting import Setting
from sigcodes.proofs.statements.proving.vectors.writing import NO_BOUND, Draft


def by_aggregates(goal: Goal) -> Proof:
    claim: dict[str, Any] = {
        "kind": "vectors",
        "variables": {name: _type(values) for name, values in goal.domain.ranges.items()},
        "domain": [as_json(each) for each in goal.domain.conditions()],
        "statement": as_json(goal.tree),
    }
    try:
        setting = Setting(claim, goal.domain, goal.tick)
        for part in conjuncts(setting.statement):
            if part not in setting.argument.facts and not shows(setting, part):
                raise Stuck(NO_BOUND)
    except (Rejected, Unreadable, InputError) as obstacle:
        raise Stuck(f"The rules for vectors do not apply: {obstacle}.") from None
    draft = setting.draft
    given = [each for step in draft.steps for answer in step["proofs"] for each in answer.get("given", ())]
    certificate = {
        "format": FORMAT,
        "claim": claim | ({"given": given} if given else {}),
        "proof": draft.steps,
    }
    checker.check(certificate, lambda *_: goal.tick())
    scripts = tuple(script for proofs in draft.proofs for proof in proofs for script in proof.scripts)
    return replayed("every length", certificate, _told(Argument(claim), draft), scripts)


def _type(values: Range) -> str:
    if values.sort is Sort.TUPLE:
        return "tuple" if values.is_whole else "vector"
    return "integer" if values.is_whole else "real"


def _told(argument: Argument, draft: Draft) -> Iterator[Step]:
    """Steps that only restate the domain, or give a plain sign, are left out."""
    index = next(x for x in ("i", "j", "k", "i_", "i__") if x not in draft.argument.sorts)
    places = {name: ["entry", name, index] for name in argument.entries}

    def text(tree: Any) -> str:
        return as_text(in_language(_plain(substituted(tree, places))))

    for step, proofs in zip(draft.steps, draft.proofs, strict=True):
        questions, facts = apply(argument, step)
        argument.facts += facts
        rule, parts = step["rule"], tuple(x for proof in proofs for x in proof.steps if x.parts)
        if rule == "name":
            yield Step("let", f"{step['name']} be the {step['word']} of {text(step['of'])}")
        elif rule == "jensen":
            shape = "convex" if step["relation"] == ">=" else "concave"
            weights = text(argument.aggregates[step["weights"]].body)
            place = f"{step['variables']['point']} = {text(step['of'])}"
            why = f"{text(step['function'])} is {shape}, at {place} with weights {weights}"
            yield Step(rule, f"{text(facts[-1])}, since {why}", parts)
        elif rule == "schwarz":
            yield Step(rule, f"{text(facts[0])}, by Cauchy and Schwarz's inequality", parts)
        elif rule in ("add", "pairs") and (parts or step["terms"]):
            where = "at each place" if rule == "add" else "for each two places"
            yield Step(rule, f"{text(facts[0])}, since {text(questions[0].statement)} {where}", parts)
        elif rule not in ("add", "assume"):
            how = {
                "induction": ", by induction on the length",
                "attained": f", from the place of {step.get('of')}",
            }
            yield Step(rule, " and ".join(map(text, facts)) + how.get(rule, ""), parts)


def _plain(tree: Any) -> Any:
    """Without the terms 0 and the factors 1 that the rules leave."""
    if not isinstance(tree, list):
        return tree
    word, parts = tree[0], [_plain(part) for part in tree[1:]]
    if (neutral := {"+": 0, "*": 1}.get(word)) is not None:
        parts = [part for part in parts if part != neutral] or [neutral]
    return parts[0] if neutral is not None and len(parts) == 1 else [word, *parts]
