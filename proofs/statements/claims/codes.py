"""Claims that a family of matrices corrects errors, and Z3's second opinion on a matrix."""

from collections.abc import Callable
from typing import Any

from sigcodes.exact import reals
from sigcodes.exact.code import Code, weight
from sigcodes.exact.errors import InputError
from sigcodes.proofs.statements.claims.claim import Claim
from sigcodes.proofs.statements.claims.evidence import Evidence, Method
from sigcodes.proofs.statements.domains.statement import Predicate
from sigcodes.proofs.statements.language.counting import distance_of
from sigcodes.proofs.statements.language.evaluation import value_at
from sigcodes.proofs.statements.language.outcomes import Evaluation, Outcome
from sigcodes.proofs.statements.language.printing import as_text
from sigcodes.proofs.statements.language.reading import read_term
from sigcodes.proofs.statements.language.scope import Kind, require_term


def corrects(family: Callable[..., Any], errors: Any, *, text: str = "the code") -> Predicate:
    """The statement that the matrix `family(**variables)` corrects `errors` errors, that is, d >= 2t+1.

    `errors` may depend on the variables, as "t" does. A failure carries the matrix and a light z.

    >>> repetition = corrects(lambda k: [[1]] * k, errors=1)
    >>> Claim("repetition", repetition, over={"k": [2, 3]}).at(k=2).details
    {'matrix': [[1], [1]], 'errors': 1, 'z': [1]}
    """
    count = read_term(errors, "errors")
    if not callable(family):
        raise InputError("corrects takes a function from the variables to a matrix, such as lambda: M")

    def holds(**point: Any) -> bool | Evaluation:
        from sigcodes.proofs.codes.distance import CodeVerdict, certify
        from sigcodes.proofs.runtime import Settings

        require_term(count, dict.fromkeys(point, Kind.NUMBER))
        t = reals.whole(value_at(count, point), "the number of errors", 0)
        code = Code.of(family(**point))
        result = certify(code, t, settings=Settings(jobs=1))
        if result.interrupted:
            raise KeyboardInterrupt
        if result.verdict is CodeVerdict.CERTIFIED:
            return True
        if result.witness is None:
            return Evaluation(Outcome.UNDECIDED, reason="the distance was not decided")
        z = list(result.witness)
        reason = f"Mz has weight {weight(code.times(z))} < {2 * t + 1} at z={z}"
        return Evaluation(
            Outcome.FAILS, reason=reason, details={"matrix": code.tolist(), "errors": t, "z": z}
        )

    return Predicate(f"{text} corrects {as_text(count)} {'error' if count == 1 else 'errors'}", holds)


def confirmed_by_z3(claim: Claim, evidence: tuple[Evidence, ...]) -> Evidence | None:
    """An argument: Z3 decides again, from the definition, what a counterexample's matrix corrects."""
    from sigcodes.proofs.codes.distance import CodeVerdict

    for witness in (each.witness for each in evidence if each.witness):
        if "matrix" in witness.details:
            code, t = Code.of(witness.details["matrix"]), witness.details["errors"]
            _require_z3_to_say(CodeVerdict.REFUTED, code, t)
            return Evidence(
                Method.CONFIRMATION, None, f"Z3 confirms that the matrix does not correct t={t} errors."
            )
        for name in (name for name, kind in claim.domain.scope.items() if kind is Kind.CODE):
            code = Code.of(witness.point[name])
            t = (distance_of(code) - 1) // 2
            _require_z3_to_say(CodeVerdict.REFUTED, code, t + 1)
            if t < 0:
                return Evidence(
                    Method.CONFIRMATION, None, f"Z3 confirms that {name} is not uniquely decodable."
                )
            _require_z3_to_say(CodeVerdict.CERTIFIED, code, t)
            return Evidence(
                Method.CONFIRMATION, None, f"Z3 confirms that {name} corrects t={t} errors, and no more."
            )
    return None


def _require_z3_to_say(expected: Any, code: Code, errors: int) -> None:
    from sigcodes.proofs.codes.distance import Engine, certify
    from sigcodes.proofs.runtime import Settings

    result = certify(code, errors, engine=Engine.Z3, settings=Settings(jobs=1))
    if result.interrupted:
        raise KeyboardInterrupt
    if result.verdict is not expected:
        raise RuntimeError(f"Z3 says {result.verdict}, not {expected}, of {code.tolist()} with t={errors}")
