"""Whether mpmath's values, along a ladder of larger and larger n, behave as the expansion says they do."""

from collections.abc import Callable, Iterator, Mapping
from contextlib import suppress
from dataclasses import dataclass
from enum import Enum, auto
from fractions import Fraction
from itertools import pairwise
from random import Random

from sigcodes.proofs.statements.language.tree import Tree
from sigcodes.proofs.statements.proving.limits.algebra.forms import Unresolved
from sigcodes.proofs.statements.proving.limits.far.arithmetic import Lost, Tower, Value
from sigcodes.proofs.statements.proving.limits.far.evaluation import Evaluator, Point
from sigcodes.proofs.statements.proving.limits.setting import allowing

_STEPS = 150_000  # For one fact, at one value of the parameters.
_NIL_BITS = 200  # A value that is this close to 0, at the higher precisions, counts as 0.
_SMALL = (1, 2, 3, 4, 6, 9, 14, 23, 41, 101, 307, 1009, 4001)
_DIGITS = (5, 8, 12, 19, 30, 50, 100, 200, 400)
_TOWERS = ((1, 4), (1, 9), (1, 30), (2, 3), (2, 9), (2, 30), (3, 3), (3, 9), (3, 30), (4, 9), (5, 9), (6, 9))
_SIZES = (*_SMALL, *(10**digits + 3 ** (2 * digits - 1) for digits in _DIGITS))
_RUNGS = list(range(len(_SIZES) + len(_TOWERS)))
# Rungs and precisions, tried in turn. The first climb is short, and serves most formulas.
_CLIMBS = (
    ([*_RUNGS[len(_SIZES) - 7 : len(_SIZES) : 2], *_RUNGS[len(_SIZES) :: 2]], (256, 1024, 4096)),
    (_RUNGS, (256, 1024, 4096)),
    (_RUNGS, (256, 4096, 32768)),
)
_MAX_FAILURES = 3  # Rungs in a row without a value, which end a long climb.
_TAIL = 4  # The last values, from which a trend is read.
_DRAWS = 400  # Of each size, for a sign that is rarely taken.


class Behaviour(Enum):
    VANISHES = auto()
    IS_BOUNDED = auto()
    HAS_SIGN = auto()
    RETURNS_TO_SIGN = auto()  # Infinitely often.


@dataclass(frozen=True)
class Fact:
    """What the expansion says of a formula, for large n of one residue class."""

    tree: Tree
    behaviour: Behaviour
    signs: frozenset[int] = frozenset()
    remainder: int = 0
    modulus: int = 1


def rung_text(rung: int) -> str:
    texts = [*map(str, _SMALL), *(f"about 10^{digits}" for digits in _DIGITS)]
    return texts[rung] if rung < len(texts) else f"10^{_DIGITS[-1]} and beyond"


def farthest_agreement(
    fact: Fact, variable: str, point: Mapping[str, int | Fraction], tick: Callable[[], None]
) -> int | None:
    """The last rung that mpmath could evaluate, if its values agree with the fact."""
    evaluator = Evaluator(allowing(_STEPS, tick).spend)
    values = {name: Fraction(value) for name, value in point.items()}
    if fact.behaviour is Behaviour.RETURNS_TO_SIGN:
        return _scattered(evaluator, fact, variable, values)
    for rungs, precisions in _CLIMBS:
        readings: dict[int, Value] = {}
        with suppress(Unresolved):  # The steps ran out, and the readings so far must do.
            for rung, value in _readings(evaluator, fact, variable, values, rungs, precisions):
                readings[rung] = value
        evaluator.arithmetic.set_precision(64)
        if len(readings) >= (_TAIL if rungs[0] else 2) and _agrees(evaluator, fact, [*readings.values()]):
            return max(readings)
    return None


def _scattered(evaluator: Evaluator, fact: Fact, variable: str, values: Point) -> int | None:
    """Looks for the sign at seeded points of three sizes, since a ladder would miss a narrow phase."""
    random, a = Random(0), evaluator.arithmetic
    a.set_precision(256)

    def has_sign(digits: int) -> bool:
        size = int(10 ** (digits - 1 + 2 * random.random()))
        n = Fraction(size + (fact.remainder - size) % fact.modulus)
        with suppress(Lost, Unresolved):
            return a.sign(evaluator.value(fact.tree, {**values, variable: n})) in fact.signs
        return False

    found = all(any(has_sign(digits) for _ in range(_DRAWS)) for digits in _DIGITS[1:4])
    return len(_SMALL) + 3 if found else None


def _place(rung: int, fact: Fact) -> Tree:
    """The rungs avoid round numbers, at which floors and logarithms are not typical."""
    if rung < len(_SIZES):
        return _SIZES[rung] + (fact.remainder - _SIZES[rung]) % fact.modulus
    height, digits = _TOWERS[rung - len(_SIZES)]
    tower: Tree = 10**digits
    for _ in range(height):
        tower = ("exp", tower)
    return tower


def _readings(
    evaluator: Evaluator,
    fact: Fact,
    variable: str,
    values: Point,
    rungs: list[int],
    precisions: tuple[int, ...],
) -> Iterator[tuple[int, Value]]:
    failures, least, previous = 0, 0, None
    for rung in rungs:
        is_tower = rung >= len(_SIZES)
        if (place := _place(rung, fact)) == previous or (is_tower and fact.modulus > 1):
            continue
        previous, failures = place, failures + (rung > 3)
        for level in range(2) if is_tower else range(least, len(precisions)):
            evaluator.arithmetic.set_precision(precisions[level])
            with suppress(Lost):
                value = evaluator.value(fact.tree, {**values, variable: evaluator.value(place, {})})
                yield rung, _settled(evaluator, fact, value, may_be_nil=level > 0)
                failures, least = 0, max(level - 1, 0)
                break
        # A formula may have no value on the first rungs. After that, digits that are lost stay lost.
        if failures >= (1 if rungs[0] else _MAX_FAILURES) and (least or rung >= len(_SMALL)):
            return


def _settled(evaluator: Evaluator, fact: Fact, value: Value, may_be_nil: bool) -> Value:
    a = evaluator.arithmetic
    if a.is_sharp(value):
        return value
    if isinstance(value, Tower):
        raise Lost
    allows_zero = fact.behaviour is not Behaviour.HAS_SIGN or 0 in fact.signs
    if may_be_nil and allows_zero and 0 in value and a.is_below(abs(value), Fraction(1, 2**_NIL_BITS)):
        return Fraction(0)
    raise Lost


def _agrees(evaluator: Evaluator, fact: Fact, values: list[Value]) -> bool:
    a = evaluator.arithmetic

    def is_below(x: Value, share: Fraction, y: Value) -> bool:
        with suppress(Lost):
            return a.is_below(a.absolute(x), a.multiply(share, a.absolute(y)))
        return False

    last, tail = values[-1], values[-_TAIL:]
    if fact.behaviour is Behaviour.HAS_SIGN:
        return all(a.sign(value) in fact.signs for value in values[-2:])
    if a.sign(last) == 0:
        return True
    if fact.behaviour is Behaviour.VANISHES:
        # A wrong limit leaves a gap that stops shrinking, however small it is.
        is_falling = is_below(last, Fraction(49, 50), values[-2]) or a.sign(values[-2]) == 0
        is_steady = len(tail) == _TAIL and all(is_below(y, Fraction(49, 50), x) for x, y in pairwise(tail))
        return is_steady or (is_falling and any(is_below(last, Fraction(3, 4), value) for value in tail))
    is_rising = all(is_below(x, Fraction(19, 20), y) for x, y in pairwise(tail))
    return not is_rising and any(is_below(last, Fraction(4), value) for value in values[:-1])
