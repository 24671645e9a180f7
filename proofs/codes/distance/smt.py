"""SMT-LIB queries that are satisfiable exactly when d(M) <= limit. Z3 is given these same texts."""

from collections.abc import Iterable, Sequence
from decimal import Decimal
from operator import mul

from sigcodes.proofs.codes.lattice.kernel import coefficient_bounds

Matrix = Sequence[Sequence[int]]

_NEW_LINE = "\n  "


def definition_query(matrix: Matrix, limit: int) -> str:
    """Unique decodability as defined: two sets of users, each with its errors, and one output."""
    users, rows = range(len(matrix[0])), range(len(matrix))
    lines = []
    for side, errors in (("1", limit - limit // 2), ("2", limit // 2)):
        lines += _bounded(f"u{side}_", users, 0)
        lines += [f"(declare-const e{side}_{i} Int)" for i in rows]
        lines.append(f"(assert {_at_most(errors, (f'e{side}_{i}' for i in rows))})")
    lines.append(f"(assert {_any(f'(distinct u1_{j} u2_{j})' for j in users)})")
    for i, row in enumerate(matrix):
        lines.append(f"(assert (= (+ {_linear(row, 'u1_')} e1_{i}) (+ {_linear(row, 'u2_')} e2_{i})))")
    return _script(matrix, limit, "M u1 + e1 = M u2 + e2 with u1 != u2 in {0,1}^n and few errors", lines)


def weight_query(matrix: Matrix, limit: int) -> str:
    users = range(len(matrix[0]))
    lines = [
        *_bounded("z", users, -1),
        f"(assert {_any(f'(= z{j} 1)' for j in users)}) ; z and -z are alike",
        f"(assert {_at_most(limit, (_linear(row, 'z') for row in matrix))})",
    ]
    return _script(matrix, limit, "a nonzero z in {-1,0,1}^n with a light Mz", lines)


def reduced_query(matrix: Matrix, limit: int, bases: Sequence[Matrix]) -> str:
    """The weight query in other variables: z = sum x_i b_i over the basis of one of the cases."""
    lines, cases = [], []
    for number, basis in enumerate(filter(None, bases)):
        x = f"x{number}_"
        images = [[sum(map(mul, row, b)) for b in basis] for row in matrix]
        conditions = [
            *(f"(<= {_number(-bound)} {x}{i} {bound})" for i, bound in enumerate(coefficient_bounds(basis))),
            *(f"(<= (- 1) {_linear(column, x)} 1)" for column in zip(*basis, strict=True) if any(column)),
            _any(f"(>= {x}{i} 1)" for i in range(len(basis))),
            _at_most(limit, (_linear(image, x) for image in images if any(image))),
        ]
        lines += [f"(declare-const {x}{i} Int)" for i in range(len(basis))]
        lines.append(f"(define-fun case{number} () Bool {_joined('and', conditions, 'true', _NEW_LINE)})")
        cases.append(f"case{number}")
    lines.append(f"(assert {_any(cases)})")
    what = "a nonzero z in {-1,0,1}^n with a light Mz, as a combination x of one case's kernel basis"
    return _script(matrix, limit, what, lines)


def _script(matrix: Matrix, limit: int, what: str, lines: list[str]) -> str:
    header = [
        f"; Is there {what}?",
        f"; unsat: the {len(matrix)} x {len(matrix[0])} matrix M has distance at least {limit + 1}.",
        f"; sat: its distance is at most {limit}.",
        "(set-logic QF_LIA)",
    ]
    return "\n".join([*header, *lines, "(check-sat)", ""])


def _bounded(prefix: str, indices: range, least: int) -> list[str]:
    return [f"(declare-const {prefix}{j} Int) (assert (<= {_number(least)} {prefix}{j} 1))" for j in indices]


def _at_most(count: int, terms: Iterable[str]) -> str:
    """At most `count` of the terms are nonzero."""
    if count == 0:
        return _joined("and", [f"(= {term} 0)" for term in terms], "true", _NEW_LINE)
    nonzero = _joined("+", [f"(ite (= {term} 0) 0 1)" for term in terms], "0", _NEW_LINE)
    return f"(<= {nonzero} {_number(count)})"


def _any(conditions: Iterable[str]) -> str:
    return _joined("or", list(conditions), "false")


def _linear(coefficients: Sequence[int], prefix: str) -> str:
    terms = [
        f"{prefix}{j}" if a == 1 else f"(* {_number(a)} {prefix}{j})" for j, a in enumerate(coefficients) if a
    ]
    return _joined("+", terms, "0")


def _joined(operator: str, terms: list[str], empty: str, gap: str = " ") -> str:
    if len(terms) < 2:
        return terms[0] if terms else empty
    return f"({operator}{gap}{gap.join(terms)})"


def _number(value: int) -> str:
    digits = Decimal(abs(value))  # Unlike str(int), this has no limit on its length.
    return f"(- {digits})" if value < 0 else str(digits)
