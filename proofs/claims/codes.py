"""Claims about codes: a variable that ranges over matrices, and families that correct errors."""

from collections.abc import Callable, Iterator
from itertools import combinations_with_replacement, islice, product
from math import comb
from typing import Any

from sigcodes.exact.code import Code, weight
from sigcodes.exact.errors import InputError, whole_number
from sigcodes.proofs.claims.claim import Claim, Predicate
from sigcodes.proofs.claims.evaluator import Kind, Point, compile_term
from sigcodes.proofs.claims.language import Expression, as_expression, as_text
from sigcodes.proofs.claims.operations import distance_of, integer
from sigcodes.proofs.claims.ranges import Choose, Range
from sigcodes.proofs.claims.results import Evaluation, Evidence, Method, Outcome


class Codes(Range):
    """The k x n matrices over 0..q-1, for use in `code_distance(M)`.

    The sweep takes, for each shape, the first `sweep` matrices whose rows are sorted.

    >>> Codes(k=5, n=3).describe("M")[0]
    'M a 5 x 3 matrix over 0..1'
    """

    kind = Kind.CODE

    def __init__(self, *, k: Any, n: Any, q: Any = 2, sweep: int = 500) -> None:
        self.k, self.n, self.q = as_expression(k, "k"), as_expression(n, "n"), as_expression(q, "q")
        self.sweep = whole_number("sweep", sweep, at_least=1)

    def expressions(self) -> list[Expression]:
        return [self.k, self.n, self.q]

    @property
    def is_swept_whole(self) -> bool:
        return False

    def _shape(self, point: Point) -> tuple[int, int, int]:
        k, n, q = (integer(self._terms[part](point), as_text(part), 1) for part in self.expressions())
        return k, n, q

    def _rows(self, point: Point, most: int) -> list[tuple[int, ...]]:
        k, n, q = self._shape(point)
        if k * n > 10_000:
            raise InputError(f"{k} x {n} matrices are too large to run through")
        return list(islice(product(range(min(q, most)), repeat=n), most))

    def grid(self, point: Point, widen: int = 1) -> Iterator[Code]:
        most = self.sweep * widen
        return map(
            Code, islice(combinations_with_replacement(self._rows(point, most), self._shape(point)[0]), most)
        )

    def size(self, point: Point) -> int:
        k = self._shape(point)[0]
        return min(self.sweep, comb(len(self._rows(point, self.sweep)) + k - 1, k))

    def contains(self, value: Any, point: Point) -> bool:
        k, n, q = self._shape(point)
        return (value.k, value.n) == (k, n) and all(0 <= entry < q for row in value.rows for entry in row)

    def pick(self, point: Point, choose: Choose) -> Code:
        k, n, q = self._shape(point)
        return Code(tuple(tuple(choose(0, q - 1) for _ in range(n)) for _ in range(k)))

    def simpler(self, value: Code, point: Point) -> Iterator[Code]:
        for i, j in product(range(value.k), range(value.n)):
            if value.rows[i][j]:
                rows = value.tolist()
                rows[i][j] //= 2
                yield Code.of(rows)

    def describe(self, name: str) -> tuple[str, str, str]:
        whole = f"{name} a {as_text(self.k)} x {as_text(self.n)} matrix over 0..{as_text(self.q - 1)}"
        return whole, f"{name} among the first {self.sweep} matrices with sorted rows", whole


def corrects(family: Callable[..., Any], errors: Any, *, text: str = "the code") -> Predicate:
    """The statement that the matrix `family(**variables)` corrects `errors` errors, that is, d >= 2t+1.

    `errors` may depend on the variables, as "t" does. A failure carries the matrix and a light z.

    >>> repetition = corrects(lambda k: [[1]] * k, errors=1)
    >>> Claim("repetition", repetition, over={"k": [2, 3]}).at(k=2).details
    {'matrix': [[1], [1]], 'errors': 1, 'z': [1]}
    """
    count = as_expression(errors, "errors")
    if not callable(family):
        raise InputError("corrects takes a function from the variables to a matrix, such as lambda: M")

    def holds(**point: Any) -> bool | Evaluation:
        from sigcodes.proofs.codes.distance import CodeVerdict, certify
        from sigcodes.proofs.runtime import Settings

        t = integer(compile_term(count, dict.fromkeys(point, Kind.NUMBER))(point), "the number of errors", 0)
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

    return Predicate(f"{text} corrects {as_text(count)} error{'s' * (as_text(count) != '1')}", holds)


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
