"""Checks that a statement about random variables is false, or has no value, for one joint distribution."""

from collections import Counter
from fractions import Fraction
from typing import Any

from . import counterexample
from .fields import Progress, Unreadable, field, fraction, items, only_fields, require, vector
from .information.quantities import Claim, Quantity

MAX_ROWS = 10_000

Table = list[tuple[Fraction, dict[str, int]]]


def check(certificate: Any, progress: Progress) -> str:
    record = field(certificate, "claim")
    only_fields(record, "kind", "random", "variables", "domain", "statement", "table", "point", "outcome")
    claim, outcome = Claim(record), field(record, "outcome")
    table = _table(field(record, "table"), claim.random)
    values = {name: _value(quantity, table) for name, quantity in claim.quantities.items()}
    about_numbers = {
        "kind": "counterexample",
        "variables": {x: "integer" if sort == "integer" else "rational" for x, sort in claim.numbers.items()},
        "domain": [_with_values(each, values) for each in claim.domain],
        "statement": _with_values(claim.statement, values),
        "point": field(record, "point"),
        "outcome": outcome,
    }
    counterexample.check({"format": certificate["format"], "claim": about_numbers}, progress)
    rows = (f"({', '.join(map(str, row.values()))}) with probability {p}" for p, row in table)
    place = [
        f"({', '.join(claim.random)}) is {', '.join(rows)}",
        *(f"{x}={y}" for x, y in record["point"].items()),
    ]
    sentence = f"{claim.text} {'is false' if outcome == 'fails' else 'has no value'} when {'; '.join(place)}"
    return sentence + f", which lies in the domain: {'; '.join(claim.conditions)}" * bool(claim.domain)


def _table(stored: Any, random: list[str]) -> Table:
    """A row is a probability, followed by the value of each variable."""
    table = []
    if len(items(stored, "the table")) > MAX_ROWS:
        raise Unreadable(f"the table has more rows than the limit of {MAX_ROWS:,}")
    for row in stored:
        values = vector(items(row, "a row")[1:], "a row", len(random))
        require(bool(values) and all(0 <= x < 2**64 for x in values), "a value is not one of 0, 1, 2, ...")
        table.append((fraction(row[0], "a probability"), dict(zip(random, values, strict=True))))
        if table[-1][0].denominator >= 2**64:
            raise Unreadable("a probability has a denominator past the limit of 64 bits")
    require(all(p > 0 for p, _ in table), "a probability is not positive")
    require(sum(p for p, _ in table) == 1, "the probabilities do not add up to 1")
    return table


def _value(quantity: Quantity, table: Table) -> Any:
    """As a tree. An alphabet runs from 0 to the greatest value in the table."""
    if quantity.word == "alphabet":
        return ["*", 1, *(1 + max(row[name] for _, row in table) for name in quantity.first)]
    terms = []
    for sign, group in quantity.in_joint_entropies():
        marginal: dict[tuple[int, ...], Fraction] = {}
        for p, row in table:
            values = tuple(row[name] for name in sorted(group))
            marginal[values] = marginal.get(values, 0) + p
        for p, count in Counter(marginal.values()).items():
            share = ["/", p.numerator, p.denominator]
            terms.append(["*", -sign * count, share, ["log2", share]])
    return ["+", 0, *terms]


def _with_values(tree: Any, values: dict[str, Any]) -> Any:
    if isinstance(tree, list):
        return [_with_values(part, values) for part in tree]
    return values.get(tree, tree) if isinstance(tree, str) else tree
