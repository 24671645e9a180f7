"""Checks that a tree makes sense: every name has a range, and is used as the kind of thing that it is."""

from collections.abc import Mapping
from enum import Enum
from typing import Any

from sigcodes.exact.errors import InputError
from sigcodes.proofs.statements.language.chance.laws import DRAWN, name_of
from sigcodes.proofs.statements.language.chance.quantities import QUANTITIES
from sigcodes.proofs.statements.language.printing import as_text
from sigcodes.proofs.statements.language.tree import (
    BINDERS,
    CONNECTIVES,
    EXTREMA,
    INFINITY,
    MINUS_INFINITY,
    QUANTIFIERS,
    RELATIONS,
    SHAPES,
    Tree,
    arguments,
    is_asymptotic,
    is_statement,
    operation,
)


class Kind(Enum):
    NUMBER = "a number"
    TUPLE = "a tuple"
    CODE = "a code"
    RANDOM = "a random variable"


Scope = Mapping[str, Kind]
_ENDLESS = (MINUS_INFINITY, INFINITY)


def require_statement(tree: Tree, scope: Scope) -> None:
    if not is_statement(tree):
        raise InputError(f"{as_text(tree)} is not a statement: it needs a relation such as <= or ==")
    word, parts = operation(tree), arguments(tree)
    has_limit = word in RELATIONS and any(operation(side) == "limit" for side in parts)
    if word in BINDERS:
        _require_binder(tree, scope)
        return
    for part in parts:
        if word in (*CONNECTIVES, "eventually"):
            require_statement(part, scope)
        elif not (has_limit and part in _ENDLESS):
            require_term(part, scope)


def require_term(tree: Tree, scope: Scope) -> None:
    match tree:
        case str():
            _require_kind(tree, scope, Kind.NUMBER)
        case ("oo",):
            raise InputError("oo is no number: it can only be an end of a range, or the value of a limit")
        case (word, *_) if word == DRAWN:
            raise InputError(
                f"{name_of(tree)} has a distribution, so it stands only within Pr[...], E[...] or Var(...)"
            )
        case ("entry", name, index):
            _require_kind(name, scope, Kind.TUPLE)
            require_term(index, scope)
        case (word, *groups) if word in QUANTITIES:
            for name in (name for group in groups for name in arguments(group)):
                _require_kind(name, scope, Kind.RANDOM)
        case ("code_distance", name):
            _require_kind(name, scope, Kind.CODE)
        case ("multinomial", str(name)) if scope.get(name) is Kind.TUPLE:
            pass
        case ("length", name):
            _require_kind(name, scope, Kind.TUPLE)
        case (word, *_) if word in BINDERS and not is_statement(tree):
            _require_binder(tree, scope)
        case ("cases", *parts):
            for condition, value in zip(parts[::2], parts[1::2], strict=True):
                require_statement(condition, scope)
                require_term(value, scope)
        case _ if is_statement(tree):
            raise InputError(f"{as_text(tree)} is a statement, where a number is needed")
        case _:
            for part in arguments(tree):
                require_term(part, scope)


def _require_binder(tree: Any, scope: Scope) -> None:
    word, name, (kind, *ends), body = tree
    if word in (*SHAPES, *EXTREMA) and kind == "at":
        raise InputError(f"{name} needs a range of its own in {as_text(tree)}")
    for end, infinite in zip(ends, _ENDLESS, strict=False):
        if end not in (_ENDLESS if word in ("integral", "approaching") else [infinite]):
            require_term(end, scope)
    if word in (*QUANTIFIERS, "approaching"):
        require_statement(body, {**scope, name: Kind.NUMBER})
    elif is_asymptotic(body) and word not in ("sum", "product"):
        raise InputError(f"a limit or an O-term cannot stand within {as_text(tree)}")
    else:
        require_term(body, {**scope, name: Kind.NUMBER})


def _require_kind(name: Tree, scope: Scope, kind: Kind) -> None:
    if not isinstance(name, str):
        raise InputError(f"{as_text(name)} is a number, but is used as {kind.value}")
    if name not in scope:
        raise InputError(f"the variable {name} is used before it is given a range")
    if scope[name] is not kind:
        raise InputError(f"{name} is {scope[name].value}, but is used as {kind.value}")
