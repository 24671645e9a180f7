"""Looks for a joint distribution that refutes a statement about random variables.

A table gives each variable a value at each of a few outcomes. A population of tables is improved, in floating
point, by making a variable a function of some bits of the outcome, or a copy, pair or sum of other variables,
or by changing one value. Only exact evaluation accepts a table.
"""

from collections.abc import Callable, Iterator
from functools import reduce
from itertools import islice, product
from math import gcd, prod
from typing import Any

import numpy as np

from sigcodes.proofs.statements.domains.domain import Domain
from sigcodes.proofs.statements.domains.ranges import Sort
from sigcodes.proofs.statements.domains.statement import Statement
from sigcodes.proofs.statements.language.evaluation import Point
from sigcodes.proofs.statements.language.outcomes import Outcome
from sigcodes.proofs.statements.language.tree import TRUE, Tree, arguments
from sigcodes.proofs.statements.refuting.floats import PENALTY, Array, Floats, as_float
from sigcodes.proofs.statements.refuting.sampling import seeded_choice

# An outcome is a draw from each of some independent sources, which have these odds. Simple ones come first.
_BIT, _TRIT = (1, 1), (1, 1, 1)
_SPACES = (
    [_BIT],
    [_BIT, _BIT],
    [_TRIT],
    [_BIT, _BIT, _BIT],
    [_TRIT, _TRIT],
    [_BIT, (3, 1)],
    [_BIT, _BIT, _BIT, _BIT],
    [_BIT, (3, 1), (3, 1)],
    [(1, 1, 2, 4, 8, 16)],
    [_BIT, (15, 1), (15, 1)],
    [(1, 1, 3, 3, 12, 12, 48, 48)],
    [(31, 1), (31, 1)],
    [(1, 3, 30, 300, 1000)],
)
# Independent copies of a table multiply its entropies.
_COPIED = (([_BIT], 5), ([_BIT, _BIT], 3), ([_BIT], 8))
_MOST_MERGED = 16  # Values of a variable that is made simpler.
_POPULATION = 300
_ROUNDS_FOR_AN_OUTCOME = 8  # So the whole search takes about two seconds with four variables.
_POINTS = 300  # Values that are tried for the variables that hold numbers.


def witness(statement: Statement, tick: Callable[[], None]) -> tuple[Point, Outcome] | None:
    """A simple point at which it fails or, if none is found, one at which it has no value."""
    search, undefined = _TableSearch(statement, tick), None
    for space, copies in (*((x, 1) for x in _SPACES), *_COPIED):
        for point, seems in search.candidates(space, copies):
            if undefined and seems is not Outcome.FAILS:
                continue
            if (outcome := statement.outcome_at(point)) is Outcome.FAILS:
                return search.simplified(point, outcome), outcome
            if outcome is Outcome.UNDEFINED and not undefined:
                undefined = search.simplified(point, outcome), outcome
    return undefined


class _TableSearch:
    def __init__(self, statement: Statement, tick: Callable[[], None]) -> None:
        assert statement.tree is not None
        ranges = statement.domain.ranges
        self._statement, self._tick = statement, tick
        self._random = [name for name, values in ranges.items() if values.sort is Sort.RANDOM]
        numbers, choose = Domain({x: y for x, y in ranges.items() if x not in self._random}), seeded_choice()
        picked = (numbers.pick(choose) for _ in range(_POINTS if numbers.ranges else 0))
        self._points = [*islice(numbers.grid(), _POINTS), *filter(None, picked)]
        self._floats = {x: np.array([as_float(point[x]) for point in self._points]) for x in numbers.ranges}
        self._trees = [statement.tree, statement.domain.where or TRUE]
        self._dice = np.random.RandomState(0)  # NumPy promises never to change this stream.

    def candidates(self, space: list[Any], copies: int) -> Iterator[tuple[Point, Outcome]]:
        """A few tables that seem to be witnesses."""
        draws = np.array(list(product(*(range(len(source)) for source in space))))
        odds = np.array([prod(each) for each in product(*space)])
        size, dice, functions = len(odds), self._dice, _functions(draws)
        members = np.arange(2**size)[:, None] >> np.arange(size) & 1
        surprise = -np.log2(np.maximum(members @ odds, 1) / odds.sum())
        tables = functions[dice.randint(len(functions), size=(_POPULATION, len(self._random)))]
        tables[0] = 0
        numbers = dice.randint(max(len(self._points), 1), size=_POPULATION)
        scores = np.full(_POPULATION, np.inf)
        new_tables, new_numbers = tables, numbers
        for _ in range(_ROUNDS_FOR_AN_OUTCOME * size if self._points else 0):
            self._tick()
            values = {name: x[new_numbers] for name, x in self._floats.items()}
            measure = _Measure(dict(zip(self._random, new_tables.swapaxes(0, 1), strict=True)), values)
            measure.surprise, measure.shares, measure.copies = surprise, odds / odds.sum(), copies
            with np.errstate(all="ignore"):
                margin, room = (measure.margin(tree) + np.zeros(_POPULATION) for tree in self._trees)
                # A table that only ties is a dead end, since constants tie with every homogeneous statement.
                new_scores = margin + PENALTY * np.maximum(-room, 0) + (np.abs(margin) < 2 * Floats.tied) / 8
            for outcome, seems in ((Outcome.FAILS, margin < 0), (Outcome.UNDEFINED, np.isnan(margin))):
                if len(found := np.flatnonzero(seems & (room >= 0))):
                    best = found[np.argmin(new_tables[found].max(axis=2).sum(axis=1))]
                    columns = (_copied(np.repeat(x, odds), copies) for x in new_tables[best])
                    point = self._points[new_numbers[best]] | dict(zip(self._random, columns, strict=True))
                    yield {name: point[name] for name in self._statement.domain.ranges}, outcome
            is_kept = new_scores <= scores + dice.exponential(0.05, _POPULATION)
            tables = np.where(is_kept[:, None, None], new_tables, tables)
            numbers, scores = np.where(is_kept, new_numbers, numbers), np.where(is_kept, new_scores, scores)
            others = dice.randint(len(self._points), size=_POPULATION)
            new_numbers = np.where(dice.random_sample(_POPULATION) < 0.3, others, numbers)
            new_tables = self._changed(self._changed(tables, functions, 1), functions, 0.3)

    def _changed(self, tables: Array, functions: Array, chance: float) -> Array:
        """With this chance, one variable of each table is another."""
        dice, (count, variables, size) = self._dice, tables.shape
        every = np.arange(count)
        chosen, *others = dice.randint(variables, size=(3, count))
        own, first, second = (tables[every, which] for which in (chosen, *others))
        fresh = functions[dice.randint(len(functions), size=count)]
        nudged = own.copy()
        nudged[every, dice.randint(size, size=count)] = dice.randint(own.max(axis=1) + 2)
        merged = np.where(own == own[every, dice.randint(size, size=count)][:, None], 0, own)
        paired = [_renumbered(x * size + y) for x, y in ((first, second), (own, fresh))]
        options = np.stack(
            [fresh, fresh, nudged, nudged, merged, first, first ^ second, own ^ fresh, *paired]
        )
        new = options[dice.randint(len(options), size=count), every] % size
        changed = tables.copy()
        changed[every, chosen] = np.where(dice.random_sample((count, 1)) < chance, new, own)
        return changed

    def simplified(self, point: Point, outcome: Outcome) -> Point:
        """With as few values, and as simple numbers, as keep the outcome."""
        for name, values in self._statement.domain.ranges.items():
            while True:
                self._tick()
                simpler = _merged(point[name]) if name in self._random else values.simpler(point[name], point)
                others = (point | {name: x} for x in islice(simpler, _POINTS))
                if not (other := next((x for x in others if self._statement.outcome_at(x) is outcome), None)):
                    break
                point = other
        rows = sorted(zip(*(point[name] for name in self._random), strict=True))
        step = gcd(*map(rows.count, set(rows)))
        return point | dict(zip(self._random, zip(*rows[::step], strict=True), strict=True))


def _copied(column: Array, copies: int) -> tuple[int, ...]:
    """The copies' values are the digits of one number."""
    joined = reduce(lambda x, y: np.add.outer(x * (column.max() + 1), y).ravel(), [column] * copies)
    return tuple(map(int, joined))


def _merged(column: tuple[int, ...]) -> Iterator[tuple[int, ...]]:
    """With one value replaced by a lesser one."""
    values = sorted(set(column), reverse=True)
    pairs = ((old, new) for old in values for new in range(old) if len(values) <= _MOST_MERGED)
    return (tuple(new if x == old else x for x in column) for old, new in pairs)


def _functions(draws: Array) -> Array:
    """Of the outcome: each linear form in the draws, each pair of those, and its sum, maximum and product."""
    base = int(draws.max()) + 1
    forms = np.array(list(product(range(min(base, 3)), repeat=draws.shape[1]))) @ draws.T % base
    pairs = [f(x, y) for x in forms for y in forms for f in (np.add, np.maximum, np.multiply)]
    pairs += [x * base + y for x in forms for y in forms]
    others = np.unique(_renumbered(np.array([*pairs, np.arange(len(draws))])), axis=0)
    return np.concatenate([_renumbered(forms)] * (1 + len(others) // len(forms)) + [others])


def _renumbered(columns: Array) -> Array:
    """The same partitions of the outcomes, with the values 0, 1, 2, ... in their order of appearance."""
    first = (columns[:, :, None] == columns[:, None, :]).argmax(axis=2)
    ranks = np.cumsum(first == np.arange(columns.shape[1]), axis=1) - 1
    return np.take_along_axis(ranks, first, axis=1)


class _Measure(Floats):
    """A set of outcomes is the bits of an integer."""

    zero = Floats.tied
    surprise: Array  # For each set of outcomes, log2 of the inverse of its probability.
    shares: Array  # The probability of each outcome.
    copies: int

    def __init__(self, columns: dict[str, Array], numbers: dict[str, Array]) -> None:
        super().__init__(numbers, _POPULATION)
        self._columns = columns
        self._alike = {  # For each outcome, those at which the variable has the same value.
            name: (x[:, :, None] == x[:, None, :]) @ (1 << np.arange(x.shape[1]))
            for name, x in columns.items()
        }
        self._entropies: dict[frozenset[Tree], Array] = {frozenset(): 0.0}

    def _entropy(self, *groups: Tree) -> Array:
        names = frozenset(name for group in groups for name in arguments(group))
        if names not in self._entropies:
            alike = reduce(np.bitwise_and, (self._alike[str(name)] for name in names))
            self._entropies[names] = self.copies * (self.surprise[alike] @ self.shares)
        return self._entropies[names]

    def value(self, tree: Tree) -> Array:
        match tree:
            case ("H", a, *given):
                return self._entropy(a, *given) - self._entropy(*given)
            case ("I", a, b, *given):
                return self.value(("H", a, *given)) - self.value(("H", a, b, *given))
            case ("alphabet", (_, *names)):
                return prod(self._columns[name].max(axis=1) + 1.0 for name in names) ** self.copies
        return super().value(tree)
