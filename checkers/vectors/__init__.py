"""Replays a proof about vectors of any length, by reducing it to statements about a few numbers.

Each of those comes with an ordinary proof. docs/certificates.md explains the steps.
"""

from typing import Any

from .. import proof
from ..fields import Progress, field, integer, items, only_fields, require
from ..terms.hints import Lemma
from .argument import Argument, Question
from .rules import apply


def check(certificate: Any, progress: Progress) -> str:
    claim = field(certificate, "claim")
    only_fields(claim, "kind", "variables", "domain", "statement", "given")
    argument, given = Argument(claim), items(claim.get("given", []), "given")
    for step in items(field(certificate, "proof"), "the proof"):
        questions, facts = apply(argument, step)
        answers = items(field(step, "proofs"), "a step's proofs")
        require(len(answers) == len(questions), f"a step needs {len(questions)} proofs, not {len(answers)}")
        for question, answer in zip(questions, answers, strict=True):
            lemmas = items(answer.get("given", []) if isinstance(answer, dict) else None, "given")
            require(all(each in given for each in lemmas), "a proof takes for given what the claim does not")
            record = as_record(question, answer) | {"kind": "proof", "given": lemmas}
            proof.check(answer | {"format": certificate["format"], "claim": record}, progress)
        argument.facts += facts
    argument.require_finished()
    return argument.text + "".join(f", provided that {Lemma.read(each).text}" for each in given)


def as_record(question: Question, answer: Any) -> dict[str, Any]:
    """The answer chooses its variables and the facts that it is `using`. An equation replaces a name."""
    for pair in items(field(answer, "variables"), "the variables"):
        require(
            any(pair in ([name, sort], [name, "real"]) for name, sort in question.sorts.items()),
            "a variable of a proof is unknown, or is not an integer",
        )
    places = [integer(place, "the number of a fact") for place in items(field(answer, "using"), "the facts")]
    require(
        all(0 <= place < len(question.facts) for place in places), "a proof uses a fact that is not known"
    )
    *domain, statement = question.without_equations([question.facts[place] for place in places])
    return {"variables": answer["variables"], "domain": domain, "statement": statement}
