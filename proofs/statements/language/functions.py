"""The table of functions. All that the readers, printers, evaluator and provers know of one is its entry."""

import math
from collections.abc import Callable, Collection
from dataclasses import KW_ONLY, dataclass
from fractions import Fraction
from functools import cmp_to_key, reduce
from typing import Any

from sigcodes.exact import reals
from sigcodes.exact.reals import Number, TooLarge
from sigcodes.proofs.statements.language import counting
from sigcodes.proofs.statements.language.tree import TRUE, Tree, arguments, minus

_MAX_ARGUMENTS = 100
_MAX_EXPANDED = 5000


@dataclass(frozen=True)
class Function:
    """A function needs `compute`, or a `definition` in simpler ones that has a value at the same points.

    The provers work with the definition. Without one, Z3 takes the function for an unknown, which has a value
    where `needs` holds, and of which it is told `facts(value, *arguments)` there.
    """

    usage: str
    latex: str  # With a {} for each argument, or one for all of them.
    _: KW_ONLY
    compute: Callable[..., Number] | None = None
    definition: Callable[..., Tree] | None = None
    needs: Callable[..., Tree] = lambda *_: TRUE
    facts: Callable[..., Tree] = lambda *_: TRUE
    is_whole: bool = False
    sympy: str | None = None  # The name of SymPy's class, if it is another.

    @property
    def name(self) -> str:
        return self.usage.partition("(")[0]

    @property
    def counts(self) -> Collection[int]:
        listed = self.usage.count(",")
        return range(listed, _MAX_ARGUMENTS) if self.usage.endswith("...)") else (listed + 1,)


def is_integer(x: Tree, at_least: int | None = None) -> Tree:
    is_whole = ("==", ("floor", x), x)
    return is_whole if at_least is None else ("and", is_whole, (">=", x, at_least))


def _entropy(p: Tree) -> Tree:
    nats = ("+", *(("neg", ("*", x, ("ln", x))) for x in (p, minus(1, p))))
    return ("cases", ("or", ("==", p, 0), ("==", p, 1)), 0, TRUE, ("/", nats, ("ln", 2)))


def _extreme(name: str, relation: str, choose: Any) -> Function:
    def either(x: Tree, y: Tree) -> Tree:
        return ("cases", (relation, x, y), x, TRUE, y)

    return Function(
        f"{name}(x, y, ...)",
        rf"\{name}\left({{}}\right)",
        compute=lambda *numbers: choose(numbers, key=cmp_to_key(reals.order)),
        definition=lambda *parts: reduce(either, parts),
        sympy=name.title(),
    )


def _remainder(top: Number, bottom: Number) -> Number:
    if isinstance(top, int) and isinstance(bottom, int) and bottom:
        return top % bottom
    return reals.add(top, reals.multiply(-reals.floor(reals.divide(top, bottom)), bottom))


def _gcd_facts(value: Tree, a: Tree, b: Tree) -> Tree:
    divides_both = ("and", (">=", value, 1), *(("==", ("mod", x, value), 0) for x in (a, b)))
    at_most = (("or", ("==", x, 0), ("<=", value, ("abs", x))) for x in (a, b))
    return ("and", ("or", divides_both, ("and", *(("==", x, 0) for x in (a, b, value)))), *at_most)


def _of_two_integers(name: str, compute: Callable[[int, int], int], facts: Callable[..., Tree]) -> Function:
    return Function(
        f"{name}(a, b)",
        rf"\operatorname{{{{{name}}}}}\left({{}}\right)",
        compute=lambda *numbers: compute(*(reals.whole(x, f"an argument of {name}") for x in numbers)),
        needs=lambda a, b: ("and", is_integer(a), is_integer(b)),
        facts=facts,
        is_whole=True,
    )


_TABLE = [
    Function(
        "abs(x)",
        r"\left|{}\right|",
        compute=reals.absolute,
        definition=lambda x: ("cases", (">=", x, 0), x, TRUE, ("neg", x)),
        sympy="Abs",
    ),
    Function(
        "binomial(n, k)",
        r"\binom{{{}}}{{{}}}",
        compute=counting.binomial,
        # It has a value for other n too, but Z3 is told nothing of those.
        needs=lambda n, k: ("and", is_integer(n, 0), is_integer(k)),
        facts=lambda value, n, k: (
            "and",
            ("implies", ("and", (">=", k, 0), ("<=", k, n)), (">=", value, 1)),
            ("implies", ("or", ("<", k, 0), (">", k, n)), ("==", value, 0)),
            ("implies", ("or", ("==", k, 0), ("==", k, n)), ("==", value, 1)),
        ),
        is_whole=True,
    ),
    Function(
        "ceil(x)",
        r"\left\lceil {} \right\rceil",
        compute=reals.ceil,
        definition=lambda x: ("neg", ("floor", ("neg", x))),
        sympy="ceiling",
    ),
    Function("code_distance(M)", r"d\left({}\right)", compute=counting.distance_of, is_whole=True),
    Function(
        "cos(x)",
        r"\cos\left({}\right)",
        compute=reals.cos,
        facts=lambda value, x: ("==", ("+", ("^", value, 2), ("^", ("sin", x), 2)), 1),
    ),
    Function(
        "cosh(x)",
        r"\cosh\left({}\right)",
        compute=lambda x: reals.divide(reals.add(reals.exp(x), reals.exp(-x)), 2),
        definition=lambda x: ("/", ("+", ("exp", x), ("exp", ("neg", x))), 2),
    ),
    Function("entropy(p)", r"H_2\left({}\right)", compute=reals.entropy, definition=_entropy),
    Function("exp(x)", r"\exp\left({}\right)", compute=reals.exp),
    Function(
        "factorial(n)",
        "{}!",
        compute=counting.factorial,
        needs=lambda n: is_integer(n, 0),
        facts=lambda value, n: ("and", (">=", value, 1), (">=", value, n)),
        is_whole=True,
    ),
    Function("floor(x)", r"\left\lfloor {} \right\rfloor", compute=reals.floor, is_whole=True),
    _of_two_integers("gcd", math.gcd, _gcd_facts),
    _of_two_integers(
        "lcm",
        math.lcm,
        lambda value, a, b: (
            "and",
            (">=", value, 0),
            ("==", ("*", value, ("gcd", a, b)), ("abs", ("*", a, b))),
        ),
    ),
    Function("ln(x)", r"\ln\left({}\right)", compute=reals.ln, sympy="log"),
    Function(
        "log(x, base)",
        r"\log_{{{1}}}\left({0}\right)",
        definition=lambda x, base: ("/", ("ln", x), ("ln", base)),
    ),
    Function(
        "log2(x)",
        r"\log_2\left({}\right)",
        compute=reals.log2,
        definition=lambda x: ("/", ("ln", x), ("ln", 2)),
    ),
    _extreme("max", ">=", max),
    _extreme("min", "<=", min),
    Function(
        "mod(a, b)",
        r"{} \bmod {}",
        compute=_remainder,
        definition=lambda a, b: minus(a, ("*", b, ("floor", ("/", a, b)))),
        sympy="Mod",
    ),
    Function(
        "multinomial(a, ...)",
        r"\operatorname{{multinomial}}\left({}\right)",
        compute=counting.multinomial,
        definition=lambda *parts: (
            "/",
            ("factorial", ("+", 0, *parts)),
            ("*", 1, *(("factorial", part) for part in parts)),
        ),
    ),
    Function(
        "qnomial(q, n, k)",
        r"C^{{({0})}}_{{{2},\,{1}}}",
        compute=counting.qnomial,
        needs=lambda q, n, k: ("and", is_integer(q, 1), is_integer(n, 0), is_integer(k)),
        facts=lambda value, *_: (">=", value, 0),
        is_whole=True,
    ),
    Function(
        "sign(x)",
        r"\operatorname{{sign}}\left({}\right)",
        compute=reals.sign,
        definition=lambda x: ("cases", (">", x, 0), 1, ("<", x, 0), -1, TRUE, 0),
    ),
    Function(
        "sin(x)",
        r"\sin\left({}\right)",
        compute=reals.sin,
        facts=lambda value, x: (
            "and",
            (">=", value, -1),
            ("<=", value, 1),
            ("<=", ("abs", value), ("abs", x)),
        ),
    ),
    Function(
        "sinh(x)",
        r"\sinh\left({}\right)",
        compute=lambda x: reals.divide(reals.add(reals.exp(x), -reals.exp(-x)), 2),
        definition=lambda x: ("/", minus(("exp", x), ("exp", ("neg", x))), 2),
    ),
    Function("sqrt(x)", r"\sqrt{{{}}}", definition=lambda x: ("^", x, Fraction(1, 2))),
    Function(
        "tanh(x)",
        r"\tanh\left({}\right)",
        definition=lambda x: minus(1, ("/", 2, ("+", ("exp", ("*", 2, x)), 1))),
    ),
]
FUNCTIONS = {function.name: function for function in _TABLE}


def expanded(tree: Tree) -> Tree:
    """With every function that has a definition written out. Raises `TooLarge` if that makes it huge.

    >>> expanded(("log2", ("sqrt", "x")))
    ('/', ('ln', ('^', 'x', Fraction(1, 2))), ('ln', 2))
    """
    left = _MAX_EXPANDED

    def expand(part: Tree) -> Tree:
        nonlocal left
        if (left := left - 1) < 0:
            raise TooLarge("the statement is too long once its functions are written out")
        if not isinstance(part, tuple):
            return part
        function = FUNCTIONS.get(part[0])
        if function and function.definition:
            return expand(function.definition(*arguments(part)))
        return (part[0], *map(expand, arguments(part)))

    return expand(tree)
