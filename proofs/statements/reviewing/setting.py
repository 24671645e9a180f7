"""Turns the premises around a link into ranges and a condition, and guesses what they leave open."""

from collections.abc import Collection, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace
from enum import Enum, auto
from fractions import Fraction
from functools import cached_property
from typing import NamedTuple

from sigcodes.exact import reals
from sigcodes.exact.errors import InputError
from sigcodes.proofs.statements.domains.domain import Domain
from sigcodes.proofs.statements.domains.statement import Statement
from sigcodes.proofs.statements.language.evaluation import NO_VALUE, value_at
from sigcodes.proofs.statements.language.printing import as_text
from sigcodes.proofs.statements.language.reading import Reading
from sigcodes.proofs.statements.language.tree import (
    MIRRORED,
    Tree,
    arguments,
    conjunction,
    is_asymptotic,
    operation,
    substituted,
    subtrees,
    uses,
    variables,
)
from sigcodes.proofs.statements.language.typesetting import as_latex
from sigcodes.proofs.statements.reviewing.relations import E_BASE, Premise, Says, in_base
from sigcodes.proofs.statements.reviewing.results import Assumption, Hypotheses
from sigcodes.proofs.statements.reviewing.solving import as_bound, solved

LOW, HIGH = 0, 1
_LARGEST = 2000  # Parts of a tree, once its definitions are written out.
_COUNTS = (*"ijklmnKLMN", "ell")
_MOSTLY_COUNTS = (*"qdT",)  # Unless a bound such as q > 0 suggests otherwise.
_NEVER_COUNTS = (*"xyz", "alpha", "beta", "gamma", "lambda", "mu", "sigma", "theta")
_SMALL = ("p", "epsilon", "varepsilon", "delta", "eta", "rho")


class Guess(Enum):
    """Where to put a variable of which the paper does not say."""

    USUAL = auto()  # By its letter: n counts, p lies between 0 and 1, and x is positive.
    SMALL = auto()
    LARGE = auto()


class _End(NamedTuple):
    tree: Tree
    is_open: bool


@dataclass
class _Variable:
    name: str
    ends: list[_End | None] = field(default_factory=lambda: [None, None])
    sort: Premise | None = None
    is_whole: bool = False

    @property
    def needs(self) -> set[str]:
        return {name for end in self.ends if end for name in variables(end.tree)}


class Setting:
    """For the variables of `trees`, and `others`. Of the premises, the latest come first."""

    def __init__(
        self,
        trees: Sequence[Tree],
        premises: Sequence[Premise],
        base: Tree = 2,
        guess: Guess = Guess.USUAL,
        others: Collection[str] = (),
        growing: str = "",
    ) -> None:
        self.premises, self.base, self._guess = premises, base, guess
        self.values: dict[str, Tree] = {}
        self._definitions: dict[str, Premise] = {}
        self._used: dict[Premise, None] = {}
        self.guessed: dict[str, str] = {}  # What was guessed of each variable that lacks a bound.
        self.guessed_base = f"log is to base {as_text(base)}"  # Said only if the paper names none.
        self._guessed_whole: list[str] = []
        for premise in premises:
            self._define(premise)
        self._given, self._trees = trees, [self.written_out(tree) for tree in trees]
        self._variables = {x: _Variable(x) for x in sorted({*others}.union(*map(variables, self._trees)))}
        self.growing = growing or next(map(growing_in, self._trees), "")
        self.conditions: list[Tree] = []
        for tree in trees:
            self._use_definitions(tree)
        stated = (x for x in premises if x.says is Says.BOUND and x not in self._definitions.values())
        solved_for = ((x, as_bound(self.written_out(x.tree))) for x in stated)
        bounds = [(x, tree) for x, tree in solved_for if variables(tree) <= self.names]
        for premise, tree in sorted(bounds, key=lambda x: (len(variables(x[1])) > 1, x[0].is_implied)):
            if variables(tree) and not self._is_replaced(premise, [x for x, _ in bounds]):
                self._bound(premise, tree)
        for variable in self._in_order():
            self._complete(variable)

    @property
    def names(self) -> set[str]:
        return set(self._variables)

    def written_out(self, tree: Tree) -> Tree:
        """With the base of log, and each defined symbol replaced."""
        return substituted(in_base(tree, self.base), self.values)

    def _define(self, premise: Premise) -> None:
        """An equation that can be solved for one of its variables defines that variable."""
        name, tree = premise.names[0] if premise.names else "", self.written_out(premise.tree)
        if premise.says is Says.BOUND and operation(tree) == "==":
            name, tree = solved(tree) or ("", 0)
        elif premise.says is not Says.VALUE:
            return
        if name and name not in self.values and name not in variables(tree):
            values = {x: substituted(value, {name: tree}) for x, value in self.values.items()} | {name: tree}
            if all(sum(1 for _ in subtrees(value)) < _LARGEST for value in values.values()):
                self.values, self._definitions[name] = values, premise

    def _use_definitions(self, tree: Tree) -> None:
        for name in sorted(variables(tree) & self._definitions.keys()):
            if (premise := self._definitions[name]) not in self._used:
                self._used[premise] = None
                self._use_definitions(premise.tree)

    @staticmethod
    def _is_replaced(premise: Premise, bounds: list[Premise]) -> bool:
        latest = next(x for x in bounds if x.names == premise.names)
        sources = (
            [x for x in bounds if x.whole and x.whole == premise.whole] if premise.is_implied else [premise]
        )
        if any(x.sentence > y.sentence and _contradicts(x.tree, y.tree) for x in bounds for y in sources):
            return True  # The next case has begun.
        return premise.is_local and latest.is_local and latest.sentence != premise.sentence

    def _bound(self, premise: Premise, tree: Tree) -> None:
        """As the end of a range where it can be, and else as a condition."""
        ends = sorted(_as_ends(tree), key=lambda each: each[1])
        for name, side, end in ends:
            variable = self._variables[name]
            if len(variables(tree)) == 1 and not _fits(variable, side, end):
                return  # A later bound has taken its place.
            if variable.ends[side] is None and not self._depends(variables(end.tree), name):
                variable.ends[side] = end
                break
        else:
            if tree in self.conditions or any(self._variables[x].ends[side] == end for x, side, end in ends):
                return
            if not any(self._raise_low_end(name, end) for name, side, end in ends if side == LOW):
                self.conditions.append(tree)
        self._used[premise] = None
        self._use_definitions(premise.tree)

    def _raise_low_end(self, name: str, end: _End) -> bool:
        """Of n >= 2 and n > k, the second makes the better range, since fewer points are lost."""
        variable = self._variables[name]
        former = variable.ends[LOW]
        if former is None or variables(former.tree) or self._depends(variables(end.tree), name):
            return False
        self.conditions.append((">" if former.is_open else ">=", name, former.tree))
        variable.ends[LOW] = end
        return True

    def _depends(self, names: set[str], target: str) -> bool:
        return target in names or any(self._depends(self._variables[x].needs, target) for x in names)

    def _in_order(self) -> list[_Variable]:
        """Each after those that bound it. The one that grows comes last, if it can."""
        done: dict[str, _Variable] = {}
        wanted = sorted(self._variables.values(), key=lambda variable: variable.name == self.growing)
        while waiting := [x for x in wanted if x.name not in done]:
            ready = next(x for x in waiting if x.needs <= done.keys())
            done[ready.name] = ready
        return list(done.values())

    def _complete(self, variable: _Variable) -> None:
        name, (low, high) = variable.name, variable.ends
        letter = name.partition("_")[0]
        own = [x for x in self.premises if x.names == (name,)]
        variable.sort = next((x for x in own if x.says is Says.WHOLE), None)
        variable.sort = variable.sort or next((x for x in own if x.says is Says.REAL), None)
        chance = next((x for x in own if x.says is Says.PROBABILITY), None)
        least, most = (None if end is None else _number(end.tree) for end in (low, high))
        is_small = chance is not None or (letter in _SMALL and not (low and (least is None or least >= 1)))
        if variable.sort:
            variable.is_whole = variable.sort.says is Says.WHOLE
            self._used[variable.sort] = None
        elif not is_small and not (most is not None and most <= 2):
            is_strict = low is not None and low.is_open and least is not None and least <= 1
            is_likely = letter in _MOSTLY_COUNTS and (low is not None or self._guess is not Guess.SMALL)
            may_count = not is_strict and letter not in _NEVER_COUNTS and (is_likely or (least or 0) >= 1)
            variable.is_whole = letter in _COUNTS or name in self._counts or may_count
            self._guessed_whole += [name] * variable.is_whole
        if chance and not variable.is_whole and (least or 0) < 1 and not (low and high):
            variable.ends = [low or _End(0, True), high or _End(1, True)]
            self._used[chance] = None
        elif low is None and not (variable.sort and variable.sort.says is Says.REAL and high is None):
            self._guess_ends(variable, is_small, most)
        elif is_small and high is None and not variable.sort and self._guess is not Guess.LARGE:
            variable.ends[HIGH], self.guessed[name] = _End(1, True), f"{name} < 1"

    def _guess_ends(self, variable: _Variable, is_small: bool, most: Fraction | None) -> None:
        name, high = variable.name, variable.ends[HIGH]
        is_large = self._guess is Guess.LARGE and high is None
        if most is not None and most <= 0:
            return
        if variable.is_whole:
            least = 10 if is_large else 2 if name == "q" else 1
            variable.ends[LOW], self.guessed[name] = _End(least, False), f"{name} >= {least}"
        elif high is None and not is_large and (is_small or self._guess is Guess.SMALL):
            variable.ends, self.guessed[name] = [_End(0, True), _End(1, True)], f"0 < {name} < 1"
        else:
            variable.ends[LOW], self.guessed[name] = _End(int(is_large), True), f"{name} > {int(is_large)}"

    @cached_property
    def _counts(self) -> set[str]:
        """The variables that a formula uses as integers."""
        return {name for tree in self._trees for x in whole_parts(tree) for name in _summands(x)}

    def _range(self, variable: _Variable) -> str:
        name, (low, high) = variable.name, variable.ends
        if variable.is_whole and low:
            return f"{name}={self._whole_end(low, LOW)}..{self._whole_end(high, HIGH) if high else ''}"
        if variable.is_whole:
            raise InputError(f"the integer {name} has no least value")
        start = f"{'(' if low.is_open else '['}{as_text(low.tree)}" if low else "(-oo"
        end = f"{as_text(high.tree)}{')' if high.is_open else ']'}" if high else "oo)"
        return f"{name} in {start}, {end}"

    def _whole_end(self, end: _End, side: int) -> str:
        step = 1 if side == LOW else -1
        if not variables(end.tree):
            value = reals.multiply(value_at(end.tree, {}), step)
            return str(step * (reals.floor(value) + 1 if end.is_open else reals.ceil(value)))
        if end.is_open and self.is_whole(end.tree):
            return as_text(("+", end.tree, step))
        if end.is_open:
            return as_text(("+", ("floor" if side == LOW else "ceil", end.tree), step))
        return as_text(end.tree)

    def is_whole(self, tree: Tree) -> bool:
        if isinstance(tree, str):
            return self._variables[tree].is_whole
        is_closed = operation(tree) in ("+", "neg", "*") and all(map(self.is_whole, arguments(tree)))
        return isinstance(tree, int) or operation(tree) in ("floor", "ceil") or is_closed

    @cached_property
    def ranges(self) -> list[str]:
        """As a mark has them."""
        return [self._range(variable) for variable in self._in_order()]

    def statement(self, link: Tree, *further: Tree) -> Statement:
        """With further conditions."""
        tree, where = self.written_out(link), conjunction([*self.conditions, *further])
        domain = Domain(self.ranges, Reading(where, as_text(where)) if arguments(where) else None)
        return Statement(Reading(tree, as_text(tree)), domain)

    def hypotheses(self, link: Tree, *further: Tree) -> Hypotheses:
        where = conjunction([*self.conditions, *further])
        log = as_latex(in_base(("log", "x", 2), self.base))
        is_said = self.base != 2 or any(x.says is Says.BASE for x in self.premises)
        defines = [rf"\log x = {log}"] if self.has_bare_log and is_said else []
        defines += [
            f"{as_latex(x)} = {as_text(self.values[x])}" for x in sorted(variables(link) & {*self.values})
        ]
        defines += [x.text for x in self.premises if x.says is Says.NOTATION]
        text = as_text(where) if arguments(where) else None
        return Hypotheses(self.written_out(link), tuple(self.ranges), text, tuple(defines))

    @property
    def used(self) -> list[Premise]:
        return list(self._used)

    @property
    def unused_bounds(self) -> list[Premise]:
        return [x for x in self.premises if x.says is Says.BOUND and x not in self._used]

    @property
    def has_bare_log(self) -> bool:
        trees = [*self._given, *(x.tree for x in self._used)]
        return any(in_base(tree, 2) != in_base(tree, E_BASE) for tree in trees)

    @property
    def assumed(self) -> list[Assumption]:
        """In the order of the paper, and then what was guessed."""
        known = self.names | self.values.keys()
        broken = {x.whole for x in self.unused_bounds if not x.is_implied}  # Shown whole, they say too much.
        used = [
            replace(x, text=x.whole[0]) if x.whole and x.whole not in broken and x.whole[1] <= known else x
            for x in self._used
        ]
        used += [x for x in self.premises if x.says is Says.NOTATION]
        used = _with_integers_joined(used)
        guessed = [_are_integers(self._guessed_whole)] if self._guessed_whole else []
        guessed += self.guessed.values()
        if self.has_bare_log:
            used += (stated := [x for x in self.premises if x.says is Says.BASE])
            guessed += [] if stated else [self.guessed_base]
        used.sort(key=_place)
        found = [*map(_assumption, used), *(Assumption(text, None, None) for text in guessed)]
        return list(dict.fromkeys(found))


def _contradicts(one: Tree, other: Tree) -> bool:
    """As k > n/2 does k <= n/2."""
    if not (operation(one) in MIRRORED and operation(other) in MIRRORED):
        return False
    first, second = (arguments(x)[:: 1 if "<" in str(operation(x)) else -1] for x in (one, other))
    return first == second[::-1] and not {operation(one), operation(other)} <= {"<=", ">="}


def _place(premise: Premise) -> tuple[int, ...]:
    at = premise.at
    return not at.line, premise.sentence, at.line, premise.says is Says.WHOLE, at.start


def _are_integers(names: Sequence[str]) -> str:
    *others, last = sorted(names)
    return f"{', '.join(others)} and {last} are integers" if others else f"{last} is an integer"


def _with_integers_joined(premises: list[Premise]) -> list[Premise]:
    """Those of one line share a text."""

    def joined(own: Premise) -> Premise:
        line = (x for x in premises if (x.at.file, x.at.line) == (own.at.file, own.at.line))
        return replace(own, text=_are_integers([x.names[0] for x in line if x.says is Says.WHOLE]))

    return [joined(x) if x.says is Says.WHOLE else x for x in premises]


def _assumption(premise: Premise) -> Assumption:
    """A premise that stands in no line was guessed."""
    file, line = (premise.at.file, premise.at.line) if premise.at.line else (None, None)
    return Assumption(premise.text, file, line)


def growing_in(tree: Tree) -> str:
    """The variable of its limits, or else its only variable, if that usually counts. Or nothing."""
    limits = {str(part[2]) for part in uses(tree, "limit")}
    names = limits or variables(tree)
    name = min(names) if len(names) == 1 and is_asymptotic(tree) else ""
    return name if limits or name in _COUNTS else ""


def whole_parts(tree: Tree) -> Iterator[Tree]:
    """What an author takes to be an integer, such as the pn of a binomial coefficient."""
    for part in uses(tree, "..", "binomial", "factorial"):
        yield from (x for x in arguments(part) if variables(x) and variables(x) <= variables(tree))


def _summands(tree: Tree) -> Iterator[str]:
    yield from [tree] if isinstance(tree, str) else []
    is_multiple = operation(tree) == "*" and len(variables(tree)) == 1
    for part in arguments(tree) if operation(tree) in ("+", "neg") or is_multiple else ():
        yield from _summands(part)


def _as_ends(tree: Tree) -> Iterator[tuple[str, int, _End]]:
    sign = str(operation(tree))
    if sign in MIRRORED:
        left, right = arguments(tree)
        for name, own, end in ((left, sign, right), (right, MIRRORED[sign], left)):
            if isinstance(name, str) and name not in variables(end):
                yield name, LOW if own[0] == ">" else HIGH, _End(end, "=" not in own)


def _fits(variable: _Variable, side: int, end: _End) -> bool:
    """Whether a constant end finds its side free, and lies on that side of the other end."""
    other = variable.ends[1 - side]
    own, far = _number(end.tree), _number(other.tree) if other else None
    is_beyond = far is not None and own is not None and (own >= far if side == LOW else own <= far)
    return variable.ends[side] is None and own is not None and not is_beyond


def _number(tree: Tree) -> Fraction | None:
    """Near enough to compare two ends."""
    with suppress(*NO_VALUE, InputError):
        if not variables(tree):
            return Fraction(reals.floor(reals.multiply(value_at(tree, {}), 10**30)), 10**30)
    return None
