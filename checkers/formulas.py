"""The language of statements, and how a statement is written out.

A tree is an integer, a variable's name, or a list: an operation and its arguments. `written` accepts only
well-formed trees, so the evaluator may rely on their shape.
"""

from collections.abc import Callable, Mapping
from decimal import Decimal
from functools import cmp_to_key
from math import gcd, lcm
from typing import Any, NamedTuple

from .fields import Rejected, Unreadable, require
from .functions import Functions
from .reals import Number, exact, negative

Scope = Mapping[str, str]  # Each variable is a "number", a "tuple" or a "matrix".

RELATIONS = {"<": (-1,), "<=": (-1, 0), "==": (0,), "!=": (-1, 1), ">=": (0, 1), ">": (1,)}
_CONNECTIVES = {"and": None, "or": None, "not": 1, "implies": 2, "iff": None}  # Arguments; None is any.


class Function(NamedTuple):
    arguments: int | None  # None is any number.
    value: Callable[..., Number]  # It is given the arithmetic, a `Functions`, and then the arguments.


FUNCTIONS = {
    "abs": Function(1, lambda f, x: f.multiply(exact(f.sign(x)), x)),
    "binomial": Function(2, lambda f, n, k: f.binomial(n, f.whole(k, "a binomial's lower index"))),
    "ceil": Function(1, lambda f, x: exact(-f.floor(negative(x)))),
    "cos": Function(1, lambda f, x: f.sine(x, quarter_turns=1)),
    "entropy": Function(1, Functions.entropy),
    "exp": Function(1, Functions.exp),
    "factorial": Function(1, lambda f, n: exact(f.factorial(f.whole(n, "a factorial's argument", 0)))),
    "floor": Function(1, lambda f, x: exact(f.floor(x))),
    "gcd": Function(2, lambda f, *x: exact(gcd(*f.integers(x, "an argument of gcd")))),
    "lcm": Function(2, lambda f, *x: exact(lcm(*f.integers(x, "an argument of lcm")))),
    "ln": Function(1, Functions.ln),
    "log2": Function(1, Functions.log2),
    "max": Function(None, lambda f, *x: max(x, key=cmp_to_key(f.compare))),
    "min": Function(None, lambda f, *x: min(x, key=cmp_to_key(f.compare))),
    "mod": Function(2, lambda f, a, b: f.add(a, f.multiply(exact(-f.floor(f.divide(a, b))), b))),
    "multinomial": Function(None, lambda f, *x: f.multinomial(f.integers(x, "a multinomial's part", 0))),
    "qnomial": Function(3, Functions.qnomial),
    "sign": Function(1, lambda f, x: exact(f.sign(x))),
    "sin": Function(1, Functions.sine),
}
_PROPERTIES = {
    "tuple": ("length", "total", "least", "greatest", "multinomial"),
    "matrix": ("rows", "columns", "least", "greatest", "distance"),
}
_BINDING = {"+": 1, "-": 1, "*": 2, "/": 2, "^": 3}
_TIGHTEST = 4


def variable(name: Any) -> str:
    require(isinstance(name, str) and name.isidentifier(), "a variable's name is not a word")
    if name == "pi":
        raise Unreadable("a variable named pi could be taken for the constant")
    return str(name)


def digits(number: int) -> str:
    return str(Decimal(number))  # Unlike str, this has no limit on the length.


def written(tree: Any, scope: Scope) -> str:
    """A statement as text, with brackets wherever another tree could read the same."""
    match tree:
        case bool():
            return str(tree).lower()
        case [str(relation), left, right] if relation in RELATIONS:
            return f"{_term(left, scope)} {relation} {_term(right, scope)}"
        case ["in", value, *listed] if listed:
            return f"{_term(value, scope)} in {{{', '.join(_term(each, scope) for each in listed)}}}"
        case [str(word), *parts] if word in _CONNECTIVES and parts:
            require(_CONNECTIVES[word] in (None, len(parts)), f"'{word}' has the wrong number of parts")
            texts = [f"({written(part, scope)})" for part in parts]
            if word == "iff":
                return f"equivalent({', '.join(texts)})"
            return f"not {texts[0]}" if word == "not" else f" {word} ".join(texts)
    raise Rejected("a statement is malformed")


def _term(tree: Any, scope: Scope, binding: int = 0) -> str:
    text, own = _unbracketed(tree, scope)
    return text if own >= binding else f"({text})"


def _unbracketed(tree: Any, scope: Scope) -> tuple[str, int]:
    match tree:
        case int() if type(tree) is int:
            return digits(tree), _TIGHTEST if tree >= 0 else 1
        case str():
            require(scope.get(tree) == "number", f"{tree!r:.40} is not a variable that holds a number")
            return tree, _TIGHTEST
        case ["+" | "-" | "*" | "/" | "^" as sign, first, *rest] if rest:
            require(sign in "+*" or len(rest) == 1, f"'{sign}' takes two arguments")
            own = _BINDING[sign]
            parts = [_term(first, scope, own + (sign == "^")), *(_term(x, scope, own + 1) for x in rest)]
            return (f" {sign} " if own == 1 else sign).join(parts), own
    return _call(tree, scope), _TIGHTEST


def _call(tree: Any, scope: Scope) -> str:
    match tree:
        case ["pi"]:
            return "pi"
        case ["entry", str(name), index] if scope.get(name) == "tuple":
            return f"{name}[{_term(index, scope)}]"
        case [str(function), str(name)] if function in _PROPERTIES.get(scope.get(name, ""), ()):
            return f"{function}({name})"
        case ["sum" | "product" as word, index, low, high, body]:
            inner = {**scope, variable(index): "number"}
            return f"{word}({_term(body, inner)}, {index}={_term(low, scope)}..{_term(high, scope)})"
        case ["cases", *parts] if parts and len(parts) % 2 == 0:
            pairs = zip(parts[::2], parts[1::2], strict=True)
            return f"cases({'; '.join(f'{_term(x, scope)} if {written(when, scope)}' for when, x in pairs)})"
        case [str(function), *parts] if function in FUNCTIONS and parts:
            require(
                FUNCTIONS[function].arguments in (None, len(parts)),
                f"{function} has the wrong number of arguments",
            )
            return f"{function}({', '.join(_term(part, scope) for part in parts)})"
    raise Rejected("an expression is malformed, or uses an unknown operation")
