"""SMT-LIB queries that are satisfiable exactly when d(M) <= limit. Z3 is given these same texts.

The messages are counted in steps, so they are consecutive integers.
"""

from collections.abc import Iterable, Sequence
from decimal import Decimal
from operator import mul

from sigcodes.exact.messages import BINARY, MessageSet
from sigcodes.proofs.codes.lattice.kernel import coefficient_bounds

Matrix = Sequence[Sequence[int]]

_NEW_LINE = "\n  "


def definition_query(matrix: Matrix, limit: int, messages: MessageSet = BINARY) -> str:
    """Unique decodability as defined: two message vectors, each with its errors, and one output."""
    users, rows = range(len(matrix[0])), range(len(matrix))
    lines = []
    for side, errors in (("1", limit - limit // 2), ("2", limit // 2)):
        lines += _bounded(f"u{side}_", users, messages.least, messages.most)
        if messages.active is not None:
            lines.append(f"(assert {_at_most(messages.active, (f'u{side}_{j}' for j in users))})")
        lines += [f"(declare-const e{side}_{i} Int)" for i in rows]
        lines.append(f"(assert {_at_most(errors, (f'e{side}_{i}' for i in rows))})")
    lines.append(f"(assert {_any(f'(distinct u1_{j} u2_{j})' for j in users)})")
    for i, row in enumerate(matrix):
        lines.append(f"(assert (= (+ {_linear(row, 'u1_')} e1_{i}) (+ {_linear(row, 'u2_')} e2_{i})))")
    what = f"M u1 + e1 = M u2 + e2 with u1 != u2 in {{{messages.values_in_words}}}^n and few errors"
    return _script(matrix, limit, messages, what, lines)


def weight_query(matrix: Matrix, limit: int, messages: MessageSet = BINARY) -> str:
    users, reach = range(len(matrix[0])), messages.reach
    positive = "=" if reach == 1 else ">="
    lines = [
        *_bounded("z", users, -reach, reach),
        *(f"(assert {condition})" for condition in _few_active([f"z{j}" for j in users], messages)),
        f"(assert {_any(f'({positive} z{j} 1)' for j in users)}) ; z and -z are alike",
        f"(assert {_at_most(limit, (_linear(row, 'z') for row in matrix))})",
    ]
    return _script(matrix, limit, messages, _light_z(reach), lines)


def reduced_query(matrix: Matrix, limit: int, bases: Sequence[Matrix], messages: MessageSet = BINARY) -> str:
    """The weight query in other variables: z = sum x_i b_i over the basis of one of the cases."""
    lines, cases, reach = [], [], messages.reach
    for number, basis in enumerate(filter(None, bases)):
        x = f"x{number}_"
        images = [[sum(map(mul, row, b)) for b in basis] for row in matrix]
        z = [_linear(column, x) for column in zip(*basis, strict=True) if any(column)]
        bounds = enumerate(coefficient_bounds(basis, reach))
        conditions = [
            *(f"(<= {_number(-bound)} {x}{i} {bound})" for i, bound in bounds),
            *(f"(<= (- {reach}) {entry} {reach})" for entry in z),
            *_few_active(z, messages),
            _any(f"(>= {x}{i} 1)" for i in range(len(basis))),
            _at_most(limit, (_linear(image, x) for image in images if any(image))),
        ]
        lines += [f"(declare-const {x}{i} Int)" for i in range(len(basis))]
        lines.append(f"(define-fun case{number} () Bool {_joined('and', conditions, 'true', _NEW_LINE)})")
        cases.append(f"case{number}")
    lines.append(f"(assert {_any(cases)})")
    what = f"{_light_z(reach)}, as a combination x of one case's kernel basis"
    return _script(matrix, limit, messages, what, lines)


def _light_z(reach: int) -> str:
    entries = "-1,0,1" if reach == 1 else f"-{reach}..{reach}"
    return f"a nonzero z in {{{entries}}}^n with a light Mz"


def _few_active(z: list[str], messages: MessageSet) -> list[str]:
    """That z = u - u' for some u and u' with few active users: `Usage.fits`, in SMT-LIB."""
    if messages.active is None:
        return []
    least, most, alike = messages.least, messages.most, min(-messages.least, messages.most)
    first = [f"(ite (<= {_number(-most)} {entry} {-least}) 0 1)" for entry in z]
    second = [f"(ite (<= {_number(least)} {entry} {most}) 0 1)" for entry in z]
    limits = [(first, messages.active), (second, messages.active)]
    if alike:
        either = [f"(ite (and (distinct {entry} 0) (<= (- {alike}) {entry} {alike})) 1 0)" for entry in z]
        limits.append((first + second + either, 2 * messages.active))
    return [f"(<= {_joined('+', terms, '0', _NEW_LINE)} {bound})" for terms, bound in limits]


def _script(matrix: Matrix, limit: int, messages: MessageSet, what: str, lines: list[str]) -> str:
    size = f"{len(matrix)} x {len(matrix[0])}"
    condition = "" if messages == BINARY else f" with {messages}, counted in steps"
    header = [
        f"; Is there {what}?",
        f"; unsat: the {size} matrix M has distance at least {limit + 1}{condition}.",
        f"; sat: its distance is at most {limit}.",
        "(set-logic QF_LIA)",
    ]
    return "\n".join([*header, *lines, "(check-sat)", ""])


def _bounded(prefix: str, indices: range, least: int, most: int) -> list[str]:
    return [
        f"(declare-const {prefix}{j} Int) (assert (<= {_number(least)} {prefix}{j} {most}))" for j in indices
    ]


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
