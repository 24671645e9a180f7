"""Looks for one small change that makes a link hold at every point: a sign, a factor, a base, a direction."""

from collections.abc import Callable, Iterator, Sequence
from fractions import Fraction
from itertools import islice
from typing import NamedTuple

from sigcodes.proofs.statements.language.evaluation import Point
from sigcodes.proofs.statements.language.tree import (
    BINDERS,
    MIRRORED,
    Tree,
    arguments,
    mapped,
    minus,
    operation,
    subtrees,
    uses,
    variables,
)
from sigcodes.proofs.statements.reviewing.points import Measuring, Seen
from sigcodes.proofs.statements.reviewing.relations import as_written

_STEPS = 600_000
_MOST_CHANGES = 3000
_POINTS = 12
_LONGEST_SHOWN = 60
_LARGEST_FACTOR = 1000
_A_LIMIT = "a limit of the sum"


class Mend(NamedTuple):
    kind: str  # As in "a sign".
    words: str
    tree: Tree


class _Change(NamedTuple):
    kind: str
    old: Tree
    new: Tree
    whole: Tree  # The side, with the change made.


def mend_of(
    link: Tree, written_out: Callable[[Tree], Tree], points: Sequence[Point], measuring: Measuring
) -> Mend | None:
    """`link` is in the paper's own symbols, and has a value at each of the points."""
    failing = [x for x in points if measuring.seen(written_out(link), x) is Seen.FAILS]
    if operation(link) != "==" and 2 * len(failing) < len(points):
        return None  # A hypothesis is likelier to be missing, and almost any change would hide that.
    tried = [*failing[::-1][: _POINTS // 2], *points[:: max(2 * len(points) // _POINTS, 1)]]

    def holds(tree: Tree, among: Sequence[Point]) -> bool:
        whole = written_out(tree)
        return all(measuring.seen(whole, point) in (Seen.HOLDS, Seen.TIED) for point in among)

    def slack(mend: Mend) -> float:
        return sum(abs(measuring.gap(written_out(mend.tree), point) or 0) for point in tried)

    found: list[Mend] = []
    with measuring.effort.at_most(_STEPS):
        ratio = _ratio(written_out(link), failing[-1], measuring) if failing else None
        for mend in islice(_mends(link, ratio), _MOST_CHANGES):
            if _says_something(mend.tree) and holds(mend.tree, tried) and holds(mend.tree, points):
                if operation(link) == "==" or mend.kind == "the direction":
                    return mend
                found += [mend] if mend.kind != "a name" and slack(mend) else []
        return min(found, key=slack, default=None)  # Many changes mend an inequality; the tightest is meant.
    return None


def _says_something(link: Tree) -> bool:
    """Not if a change has made p - p or p/p of a part, which only hides that part."""
    for part in subtrees(link):
        match part:
            case ("+", x, ("neg", y)) | ("/", x, y) if x == y:
                return False
    return True


def _ratio(link: Tree, point: Point, measuring: Measuring) -> Fraction | None:
    """Of the sides of an equation, if it is a simple fraction."""
    value = measuring.value(("/", *arguments(link)), point) if operation(link) == "==" else None
    if value is None or not 1 / _LARGEST_FACTOR < abs(ratio := float(value.mid())) < _LARGEST_FACTOR:
        return None
    simple = Fraction(ratio).limit_denominator(_LARGEST_FACTOR)
    return simple if abs(simple - ratio) < 1e-12 else None


def _mends(link: Tree, ratio: Fraction | None) -> Iterator[Mend]:
    sign, (left, right) = str(operation(link)), arguments(link)
    if sign in MIRRORED:
        yield Mend("the direction", f"{MIRRORED[sign]} in place of {sign}", (MIRRORED[sign], left, right))
    names = sorted(variables(link))
    for kinds in (_of_bases, _of_signs, _of_counts, _of_factors, _of_names):
        for where, side in (("right", right), ("left", left)):
            for change in _changes(side, kinds, names, None):
                if variables(change.whole) <= variables(link):
                    old, new = as_written(change.old), as_written(change.new)
                    words = f"{_short(new)} in place of {_short(old)} on the {where}"
                    sides = (left, change.whole) if where == "right" else (change.whole, right)
                    yield Mend(change.kind, words, (sign, *sides))
        if kinds is _of_counts and ratio and names:
            yield Mend("a factor", f"{ratio} times the right side", (sign, left, ("*", ratio, right)))


def _short(text: str) -> str:
    return text if len(text) <= _LONGEST_SHOWN else f"{text[: _LONGEST_SHOWN - 3]}..."


_Kinds = Callable[[Tree, list[str], str | None], Iterator[tuple[str, Tree]]]


def _changes(tree: Tree, kinds: _Kinds, names: list[str], within: str | None) -> Iterator[_Change]:
    """Those within a part come before those of the part, so that the smallest is named."""
    word = operation(tree)
    for place, part in enumerate(arguments(tree), 1):
        assert isinstance(tree, tuple)
        if (word in BINDERS and place == 1) or (word == "log" and place == 2):
            continue
        inner = [*names, tree[1]] if word in BINDERS and place == 3 else names
        for change in _changes(part, kinds, inner, word):
            whole = (*tree[:place], change.whole, *tree[place + 1 :])
            is_named = isinstance(change.old, tuple) and operation(change.old) != "neg"
            is_named |= change.old is not part and word not in ("+", "^") and not isinstance(change.old, int)
            if is_named or change.kind == _A_LIMIT:
                yield change._replace(whole=whole)
            elif word == "..":
                yield _Change(_A_LIMIT, change.old, change.new, whole)
            else:
                yield _Change(change.kind, tree, whole, whole)
    if word not in ("..", "[]", "at", "oo"):
        yield from (_Change(kind, tree, new, new) for kind, new in kinds(tree, names, within))


def _of_bases(tree: Tree, names: list[str], within: str | None) -> Iterator[tuple[str, Tree]]:
    def swapped(part: Tree, old: str, new: str) -> Tree:
        part = mapped(part, lambda x: swapped(x, old, new))
        return (new, arguments(part)[0]) if operation(part) == old else part

    for old, new in (("log", "ln"), ("log", "log2"), ("log2", "ln"), ("ln", "log2")):
        if operation(tree) == old or (within is None and uses(tree, old)):
            yield "the base", swapped(tree, old, new)
    if operation(tree) in ("^", "exp") and (operation(tree) == "exp" or arguments(tree)[0] in (2, ("e",))):
        yield "the base", ("^", ("e",) if arguments(tree)[:-1] == (2,) else 2, arguments(tree)[-1])
    if within in (None, "+", "neg") and operation(tree) not in ("+", "neg"):
        yield from (("the base", _times(tree, factor)) for factor in (("log2", ("e",)), ("ln", 2)))


def _of_signs(tree: Tree, names: list[str], within: str | None) -> Iterator[tuple[str, Tree]]:
    if operation(tree) == "neg":
        yield "a sign", arguments(tree)[0]
    elif within in (None, "+", "^", "exp"):
        yield "a sign", ("neg", tree)


def _of_counts(tree: Tree, names: list[str], within: str | None) -> Iterator[tuple[str, Tree]]:
    if operation(tree) == "+" and arguments(tree)[1:] in ((1,), (("neg", 1),)):
        yield "off by one", arguments(tree)[0]
    elif isinstance(tree, int):
        least = 0 if within == ".." else 1
        yield from (("a number", new) for new in (tree + 1, tree - 1) if new >= least)
    elif within in (None, "^", "..", "binomial", "factorial") or isinstance(tree, str):
        yield from (("off by one", new) for new in (("+", tree, 1), minus(tree, 1)))


def _of_factors(tree: Tree, names: list[str], within: str | None) -> Iterator[tuple[str, Tree]]:
    word, parts = operation(tree), arguments(tree)
    if isinstance(tree, int) and tree > 1:
        yield from (("a factor", new) for new in (2 * tree, *([tree // 2] if tree % 2 == 0 else [])))
    for place in range(len(parts)) if word in ("*", "+") else ():
        rest = (*parts[:place], *parts[place + 1 :])
        yield "a factor" if word == "*" else "a term", rest[0] if len(rest) == 1 else (word, *rest)
    for part in (x for x in parts if word == "+" and operation(x) == "neg"):
        yield "a term", arguments(part)[0]
    if word in ("/", "^", "sqrt"):
        yield "a factor" if word == "/" else "a power", parts[0]
    if within != "*" and word != "neg":
        factors: list[Tree] = [2, *names]
        for factor in factors:
            yield from (("a factor", new) for new in (_times(tree, factor), ("/", tree, factor)))
    if variables(tree) and word not in ("neg", "^"):
        yield "a power", ("^", tree, 2)


def _of_names(tree: Tree, names: list[str], within: str | None) -> Iterator[tuple[str, Tree]]:
    if isinstance(tree, str):
        yield from (("a name", name) for name in names if name != tree)
        wholes: list[Tree] = [1, *names]
        yield from (("a term", minus(whole, tree)) for whole in wholes if whole != tree)
    if operation(tree) in ("floor", "ceil"):
        yield "the rounding", ("floor" if operation(tree) == "ceil" else "ceil", *arguments(tree))


def _times(tree: Tree, factor: Tree) -> Tree:
    factors = arguments(tree) if operation(tree) == "*" else () if tree == 1 else (tree,)
    ordered = (*factors, factor) if isinstance(factor, tuple) else (factor, *factors)
    return ("*", *ordered) if factors else factor
