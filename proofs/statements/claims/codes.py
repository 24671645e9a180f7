"""Claims that a family of matrices corrects errors, and Z3's second opinion on a matrix."""

from collections.abc import Callable
from typing import Any

from sigcodes.exact import reals
from sigcodes.exact.code import Code, weight
from sigcodes.exact.errors import InputError
from sigcodes.exact.messages import BINARY, MAX_VALUE, MessageSet
from sigcodes.proofs.codes.distance.results import CodeVerdict, Engine
from sigcodes.proofs.statements.claims.claim import Claim
from sigcodes.proofs.statements.claims.evidence import Evidence, Method
from sigcodes.proofs.statements.domains.statement import Predicate
from sigcodes.proofs.statements.language.evaluation import value_at
from sigcodes.proofs.statements.language.outcomes import Evaluation, Outcome
from sigcodes.proofs.statements.language.printing import as_text
from sigcodes.proofs.statements.language.reading import read_term
from sigcodes.proofs.statements.language.scope import Kind, require_term
from sigcodes.proofs.statements.operators.counting import asked_of_a_code, distance_of


def corrects(
    family: Callable[..., Any],
    errors: Any,
    *,
    erasures: Any = 0,
    messages: Any = None,
    active: Any = None,
    text: str = "the code",
) -> Predicate:
    """The statement that the matrix `family(**variables)` corrects t errors and s erasures: d >= 2t+s+1.

    `messages` and `active` are as for `distance`. The three numbers may depend on the variables, as "t"
    does, and `messages` may be a range such as "0..r-1". A failure carries the matrix and a light z.

    >>> repetition = corrects(lambda k: [[1]] * k, errors=1)
    >>> Claim("repetition", repetition, over={"k": [2, 3]}).at(k=2).details
    {'matrix': [[1], [1]], 'errors': 1, 'z': [1]}
    """
    count, lost = read_term(errors, "errors"), read_term(erasures, "erasures")
    limit = None if active is None else read_term(active, "active")
    is_range = isinstance(messages, str) and ".." in messages
    ends = [read_term(end, "messages") for end in messages.split("..", 1)] if is_range else []
    fixed = MessageSet.of(None if is_range else messages)
    if not callable(family):
        raise InputError("corrects takes a function from the variables to a matrix, such as lambda: M")

    def holds(**point: Any) -> bool | Evaluation:

        def number(term: Any, name: str, at_least: int) -> int:
            require_term(term, dict.fromkeys(point, Kind.NUMBER))
            return reals.whole(value_at(term, point), name, at_least)

        t, s = number(count, "the number of errors", 0), number(lost, "the number of erasures", 0)
        bounds = [number(end, "a message", -MAX_VALUE) for end in ends]
        most = None if limit is None else number(limit, "the number of active users", 1)
        sent = fixed.but(range(bounds[0], bounds[1] + 1) if bounds else None, most)
        code = Code.of(family(**point))
        if result := asked_of_a_code("certify", code, t, sent, erasures=s):
            return True
        if result.witness is None:
            return Evaluation(Outcome.UNDECIDED, reason="the distance was not decided")
        z = list(result.witness)
        reason = f"Mz has weight {weight(code.times(z))} < {2 * t + s + 1} at z={z}"
        question = {} if (sent, s) == (BINARY, 0) else {"erasures": s, **sent.to_json()}
        return Evaluation(
            Outcome.FAILS, reason=reason, details={"matrix": code.tolist(), "errors": t, **question, "z": z}
        )

    words = [f"{text} corrects {as_text(count)} {'error' if count == 1 else 'errors'}"]
    if lost != 0:
        words.append(f" and {as_text(lost)} {'erasure' if lost == 1 else 'erasures'}")
    if messages is not None:
        words.append(f", with messages {'..'.join(map(as_text, ends)) or fixed.values_in_words}")
    if limit is not None:
        words.append(
            f"{', with' if messages is None else ' and'} at most {as_text(limit)} of the users active"
        )
    return Predicate("".join(words), holds)


def confirmed_by_z3(claim: Claim, evidence: tuple[Evidence, ...]) -> Evidence | None:
    """An argument: Z3 decides again, from the definition, what a counterexample's matrix corrects."""
    for witness in (each.witness for each in evidence if each.witness):
        if "matrix" in witness.details:
            code, t = Code.of(witness.details["matrix"]), witness.details["errors"]
            s = witness.details.get("erasures", 0)
            sent = MessageSet.of(witness.details.get("messages"), witness.details.get("active"))
            _require_z3_to_say(CodeVerdict.REFUTED, code, t, s, sent)
            noise = f"t={t} errors and s={s} erasures" if s else f"t={t} errors"
            summary = f"Z3 confirms that the matrix does not correct {noise}{sent.aside}."
            return Evidence(Method.CONFIRMATION, None, summary)
        for name in (name for name, kind in claim.domain.scope.items() if kind is Kind.CODE):
            code = Code.of(witness.point[name])
            t = (distance_of(code) - 1) // 2
            _require_z3_to_say(CodeVerdict.REFUTED, code, t + 1)
            if t >= 0:
                _require_z3_to_say(CodeVerdict.CERTIFIED, code, t)
            finding = "is not uniquely decodable" if t < 0 else f"corrects t={t} errors, and no more"
            return Evidence(Method.CONFIRMATION, None, f"Z3 confirms that {name} {finding}.")
    return None


def _require_z3_to_say(
    expected: CodeVerdict, code: Code, errors: int, erasures: int = 0, messages: MessageSet = BINARY
) -> None:
    result = asked_of_a_code("certify", code, errors, messages, erasures=erasures, engine=Engine.Z3)
    if result.verdict is not expected:
        raise RuntimeError(f"Z3 says {result.verdict}, not {expected}, of {code.tolist()} with t={errors}")
