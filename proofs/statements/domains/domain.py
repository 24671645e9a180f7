"""The points of a claim: a range for each variable, in order, and a condition."""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from fractions import Fraction
from typing import Any

from sigcodes.exact.code import Code
from sigcodes.exact.errors import InputError
from sigcodes.exact.reals import TooLarge, Undecided, Undefined
from sigcodes.proofs.statements.domains.ranges import Choose, Description, Integers, Listed, Range, Sort
from sigcodes.proofs.statements.domains.reading import parse_ranges
from sigcodes.proofs.statements.domains.tuples import Tuples
from sigcodes.proofs.statements.language.defines import read_defines
from sigcodes.proofs.statements.language.evaluation import Point, compile_test
from sigcodes.proofs.statements.language.names import CONSTANTS
from sigcodes.proofs.statements.language.outcomes import Values, place_of
from sigcodes.proofs.statements.language.printing import as_text
from sigcodes.proofs.statements.language.reading import Reading, read_statement
from sigcodes.proofs.statements.language.scope import Kind, require_statement, require_term
from sigcodes.proofs.statements.language.tree import (
    TRUE,
    Tree,
    arguments,
    conjunction,
    conjuncts,
    lowest_terms,
    mapped,
    operation,
    subtrees,
    uses,
)

MAX_GRID = 5_000_000  # No sweep takes more points, since each one is evaluated.
_KINDS = {Sort.TUPLE: Kind.TUPLE, Sort.MATRIX: Kind.CODE, Sort.RANDOM: Kind.RANDOM}


class Domain:
    """`grid`, `pick` and `first_outside` ignore the condition, `admits`, which may have no value."""

    def __init__(self, over: Any, where: Any = None, defines: Any = ()) -> None:
        self.definitions = read_defines(defines)
        over, self.notes, self.chosen = parse_ranges(over)
        self.ranges: dict[str, Range] = {}
        self.scope: dict[str, Kind] = {}
        for variable, values in over.items():
            name = str(variable)
            if not name.isidentifier() or name in self.ranges:
                raise InputError(f"{name!r} cannot name a variable: it must be a word, and given one range")
            self.ranges[name] = _as_range(name, values)
            for end in self.ranges[name].expressions():
                require_term(end, self.scope)
            self.scope[name] = _KINDS.get(self.ranges[name].sort, Kind.NUMBER)
        for name in CONSTANTS.keys() & self.ranges.keys():
            if any((name,) in subtrees(end) for x in self.ranges.values() for end in x.expressions()):
                raise InputError(f"the variable {name} is used before it is given a range")
        self.where: Tree | None = None
        self.condition: str | None = None
        if where is not None:
            self.where, self.condition, notes, _ = read_statement(
                where, self.scope, "the condition", definitions=self.definitions
            )
            self.notes += notes
            require_statement(self.where, self.scope)
            if (plainer := self.with_lengths(self.where)) != self.where:
                self.where, self.condition = plainer, as_text(plainer)
        self.fastest = next(reversed(self.ranges), None)
        self.admits = compile_test(TRUE if self.where is None else self.where, self.fastest)
        self._within = {
            name: compile_test(conjunction(x.conditions(name))) for name, x in self.ranges.items()
        }

    def with_lengths(self, tree: Tree) -> Tree:
        """A sum over a whole vector ends at its length, and positive entries need no case for 0."""
        match tree:
            case ("length", name) if isinstance(values := self.ranges.get(name), Tuples):
                return values.length
            case ("max", *parts) if all(operation(part) == "length" for part in parts):
                lengths = list(dict.fromkeys(map(self.with_lengths, parts)))
                return lengths[0] if len(lengths) == 1 else ("max", *lengths)
            case ("cases", ("==", ("entry", name, _) as entry, 0), 0, otherwise, term) if (
                otherwise == TRUE
                and isinstance(values := self.ranges.get(name), Tuples)
                and (">", ("least", name), 0) in values.conditions(name)
                and entry in subtrees(term)
            ):
                return self.with_lengths(term)
        return mapped(tree, self.with_lengths)

    @property
    def provided(self) -> list[Tree]:
        """The parts of the condition."""
        return [] if self.where is None else conjuncts(self.where)

    def with_ranges(self, ranges: Mapping[str, Range], provided: Sequence[Tree] = ()) -> "Domain":
        """Another, with the same defines and notes."""
        where: Tree | Reading | None = conjunction([*provided]) if provided else None
        if self.where is not None and provided == self.provided:
            where = Reading(self.where, self.condition or "")
        domain = Domain(ranges, where, self.definitions)
        domain.notes = self.notes
        return domain

    def conditions(self) -> list[Tree]:
        """All that a point must satisfy, in order: each needs a value only where the earlier ones hold."""
        own = [condition for name, values in self.ranges.items() for condition in values.conditions(name)]
        return own if self.where is None else [*own, self.where]

    @property
    def growing(self) -> str:
        return growing(self.ranges)

    @property
    def is_swept_whole(self) -> bool:
        return all(values.is_swept_whole for values in self.ranges.values())

    def grid(self, widen: int = 1) -> Iterator[Point]:
        """The swept points, with the first variable changing slowest."""
        return _extend({}, list(self.ranges.items()), widen)

    def grid_size(self) -> int:
        """An upper estimate, which stops counting soon after `MAX_GRID`."""
        used = {name for values in self.ranges.values() for name in values.variables()}
        return _count({}, list(self.ranges.items()), used)

    def pick(self, choose: Choose) -> Point | None:
        point: Point = {}
        for name, values in self.ranges.items():
            with _blaming(name, point):
                try:
                    value = values.pick(point, choose)
                except TooLarge:  # An end such as 2^b, where a huge b was drawn.
                    if not values.variables():
                        raise
                    return None
                if value is None or not self._contains(name, {**point, name: value}):
                    return None
            point[name] = value
        return point

    def first_outside(self, point: Point) -> str | None:
        """The first variable that is outside its range, if any is."""
        for name in self.ranges:
            with _blaming(name, point):
                if not self._contains(name, point):
                    return name
        return None

    def _contains(self, name: str, point: Point) -> bool:
        value = point[name]
        whole_parts = () if not self.ranges[name].is_whole else value if isinstance(value, tuple) else [value]
        return value != () and all(isinstance(x, int) for x in whole_parts) and self._within[name](point)

    def describe(self) -> Description:
        parts = [values.describe(name) for name, values in self.ranges.items()]
        whole, swept, sampled = (", ".join(part[which] for part in parts) for which in range(3))
        whole = whole if self.where is None else f"{whole} where {self.condition}".strip()
        return Description(whole, swept, sampled)

    def read(self, values: Mapping[str, Any]) -> Point:
        """Take a point from a user, or from a witness: the inverse of `plain`."""
        if set(values) != set(self.ranges):
            given = ", ".join(values) or "none"
            raise InputError(f"the claim's variables are {', '.join(self.ranges) or 'none'}; given: {given}")
        return {name: read_value(name, values[name], kind) for name, kind in self.scope.items()}


def growing(ranges: Mapping[str, Range]) -> str:
    """The last variable whose range has no upper end, or "". O(.) and its like refer to it."""
    return next((name for name in reversed([*ranges]) if ranges[name].is_endless), "")


def moving(tree: Tree, ranges: Mapping[str, Range]) -> str:
    """The variable that an asymptotic statement moves."""
    if operation(tree) == "approaching":
        return str(arguments(tree)[0])
    return next((limit[2] for limit in uses(tree, "limit")), growing(ranges))


def plain(point: Point) -> Values:
    return {name: _plain(value) for name, value in point.items()}


def _plain(value: Any) -> Any:
    if isinstance(value, Code):
        return value.tolist()
    if isinstance(value, tuple):
        return [_plain(entry) for entry in value]
    return str(value) if isinstance(value, Fraction) else value


def read_value(name: str, value: Any, kind: Kind = Kind.NUMBER) -> Any:
    if kind is Kind.CODE:
        return Code.of(value)
    if kind in (Kind.TUPLE, Kind.RANDOM):
        entries = value if isinstance(value, list | tuple) else [value]
        return tuple(read_value(f"an entry of {name}", entry) for entry in entries)
    # Fraction would expand an exponent such as 1e999999999.
    is_plain_text = isinstance(value, str) and "e" not in value.lower() and len(value) < 4000
    if is_plain_text or (hasattr(value, "denominator") and not isinstance(value, bool)):
        try:
            number = Fraction(value)
            return lowest_terms(Fraction(int(number.numerator), int(number.denominator)))
        except (ValueError, ZeroDivisionError):
            pass
    raise InputError(f"{name} must be an exact number such as 28, 1/3 or '0.25', not {value!r:.60}")


def _as_range(name: str, values: Any) -> Range:
    if isinstance(values, Range):
        return values
    if isinstance(values, range) and values.step == 1:
        return Integers(values.start, values.stop - 1)
    if isinstance(values, list | tuple | range):
        return Listed(values)
    raise InputError(
        f"{name} must range over Integers, Rationals, Reals, Tuples, Codes or a list, not {values!r}"
    )


@contextmanager
def _blaming(name: str, point: Point) -> Iterator[None]:
    try:
        yield
    except (Undefined, Undecided) as error:
        place = f" at {place_of(plain(point))}" if point else ""
        raise InputError(f"the range of {name} cannot be evaluated{place}: {error}") from error


def _extend(point: Point, ranges: list[tuple[str, Range]], widen: int) -> Iterator[Point]:
    if not ranges:
        yield point
        return
    (name, values), later = ranges[0], ranges[1:]
    with _blaming(name, point):
        for value in values.grid(point, widen):
            yield from _extend({**point, name: value}, later, widen)


def _count(point: Point, ranges: list[tuple[str, Range]], used: set[str]) -> int:
    if not ranges:
        return 1
    (name, values), later = ranges[0], ranges[1:]
    with _blaming(name, point):
        size = values.size(point)
        if size == 0 or size > MAX_GRID:
            return size
        if name not in used:
            return size * max(_count(point, later, used), 1)
        total = 0
        for value in values.grid(point):
            total += max(_count({**point, name: value}, later, used), 1)
            if total > MAX_GRID:
                break
        return total
