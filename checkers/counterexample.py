"""Checks that a point lies in a statement's domain, and that the statement is false there or has no value."""

from typing import Any

from .codes import distance
from .fields import (
    Progress,
    Rejected,
    Unreadable,
    field,
    fraction,
    integer,
    items,
    matrix,
    only_fields,
    require,
    vector,
)
from .numbers.polynomials import OutOfReach
from .numbers.reals import NoValue, Unsettled, exact
from .terms.evaluation import Evaluator
from .terms.reading import digits, read, variable, written
from .terms.trees import Tree

MAX_VARIABLES = 100
_TYPES = {
    "integer": ("n", "integer"),
    "rational": ("n", "rational"),
    "tuple": ("t", "integer tuple"),
    "vector": ("t", "rational vector"),
    "matrix": ("m", "integer matrix"),
}
_WORDS = {"holds": "holds", "fails": "is false", "undefined": "has no value"}


def check(certificate: Any, progress: Progress) -> str:
    claim = field(certificate, "claim")
    only_fields(claim, "kind", "variables", "domain", "statement", "point", "outcome")
    types, values = field(claim, "variables"), field(claim, "point")
    require(isinstance(types, dict), "the variables are not a JSON object")
    require(all(kind in list(_TYPES) for kind in types.values()), f"a type is not one of {', '.join(_TYPES)}")
    if len(types) > MAX_VARIABLES:
        raise Unreadable(f"the statement has more variables than the limit of {MAX_VARIABLES}")
    only_fields(values, *types)
    scope = {variable(name): _TYPES[kind][0] for name, kind in types.items()}
    domain = [read(each, scope, "s") for each in items(field(claim, "domain"), "the domain")]
    statement = read(field(claim, "statement"), scope, "s")
    conditions, text = list(map(written, domain)), written(statement)
    outcome = field(claim, "outcome")
    require(outcome in ("fails", "undefined"), "the outcome must be 'fails' or 'undefined'")

    point = {name: _read(name, kind, field(values, name)) for name, kind in types.items()}
    _add_distances(point, values, certificate.get("distances", {}), progress)
    evaluator = Evaluator()
    for condition, shown in zip(domain, conditions, strict=True):
        require(_outcome(evaluator, condition, point) == "holds", f"the point does not satisfy {shown}")
    found = _estimated_outcome(statement, point) or _outcome(evaluator, statement, point)
    words = _WORDS[outcome]
    if outcome == "undefined" != found:  # Certificates were written when that was a binomial's only meaning.
        words += " if a binomial's lower index must be whole"
        is_so = _outcome(Evaluator(has_real_binomials=False), statement, point) == outcome
        found = outcome if is_so else found
    require(found == outcome, f"at the point, the statement {_WORDS[found]}")

    place = ", ".join(f"{written(name)}={_shown(values[name])}" for name in types)
    sentence = f"{text} {words}" + f" at {place}" * bool(place)
    bounds = [f"{_TYPES[kind][1]} {written(name)}" for name, kind in types.items()] + conditions
    return sentence + f", which lies in the domain: {'; '.join(bounds)}" * bool(bounds)


def _outcome(evaluator: Evaluator, tree: Tree, point: dict[str, Any]) -> str:
    try:
        return "holds" if evaluator.holds(tree, point) else "fails"
    except NoValue:
        return "undefined"
    except OutOfReach as obstacle:
        raise Rejected(str(obstacle)) from None


def _estimated_outcome(tree: Tree, point: dict[str, Any]) -> str | None:
    """None if exact arithmetic may settle what bounds did not."""
    estimator = Evaluator(may_estimate=True)
    try:
        return _outcome(estimator, tree, point)
    except (Unsettled, Unreadable):
        if not estimator.has_estimated:
            raise
        return None


def _read(name: str, kind: str, value: Any) -> Any:
    if kind in ("tuple", "vector"):
        entries = vector(value, name) if kind == "tuple" else [fraction(x, name) for x in items(value, name)]
        require(bool(entries), f"{name} is empty")
        return _entries(entries) | {"length": len(entries), "total": sum(entries)}
    if kind == "matrix":
        rows = matrix(value, name)
        return _entries([x for row in rows for x in row]) | {"rows": len(rows), "columns": len(rows[0])}
    return exact(fraction(value, name) if kind == "rational" else integer(value, name))


def _entries(entries: list[Any]) -> dict[str, Any]:
    return {"entries": entries, "least": min(entries), "greatest": max(entries)}


def _add_distances(point: dict[str, Any], values: Any, proofs: Any, progress: Progress) -> None:
    """A matrix's distance is known only through a proof, which the distance checker checks."""
    only_fields(proofs, *(name for name in point if "rows" in point[name]))
    for name, proof in proofs.items():
        only_fields(proof, "distance", "witness", "proof")
        d = field(proof, "distance")
        stated = {"format": 1, "claim": {"lower": d, "upper": d}, "matrix": values[name]}
        distance.check(proof | stated, progress)
        point[name]["distance"] = d


def _shown(value: Any) -> str:
    if isinstance(value, list):
        return f"[{','.join(map(_shown, value))}]"
    return value if isinstance(value, str) else digits(value)
