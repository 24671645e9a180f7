"""Matches the labels of a vector to those of a code."""

import re
from collections import Counter
from collections.abc import Callable, Hashable, Sequence

from sigcodes.exact.errors import InputError
from sigcodes.exact.labels import Names
from sigcodes.formats.integers import quoted

_ONE_NUMBER = re.compile(r"\D*+(\d{1,18})\D*+")
_FILLERS = re.compile(r"[\s_]++|(?<!\d)0++(?=\d)")


def matching_order(given: Names, expected: Names) -> tuple[Sequence[int], str | None]:
    """Where each of the code's entries stands in a vector labelled `given`, and a hint if in doubt."""
    in_order = range(len(given))
    if given == expected:
        return in_order, None
    if not expected:
        return _order_by_number(given)
    for key in (str, plain):
        if (order := _permutation(given, expected, key)) is not None:
            return order, None
    if (order := _permutation(given, expected, _number)) is not None:
        example = f"{quoted(given[order[0]])} to {quoted(expected[0])}"
        return order, f"its labels were matched to the code's by their numbers, as {example}"
    if given in (_counting(0, len(given)), _counting(1, len(given))) and len(given) == len(expected):
        return in_order, "it numbers its entries and the code names them, so they were taken in order"
    raise InputError(f"{_mismatch(given, expected)}; correct the labels, or delete them to go by position")


def _order_by_number(given: Names) -> tuple[Sequence[int], str | None]:
    """A code without labels has its rows in the order of their numbers, which sorting as text upsets."""
    numbers = [number for number in map(_number, given) if number is not None]
    if len(numbers) < len(given) or numbers == sorted(numbers):
        return range(len(given)), None
    for start in (0, 1):
        if (order := _permutation(given, _counting(start, len(given)), _number)) is not None:
            return order, "its entries were put in the order of the numbers in their labels"
    return range(len(given)), "its labels are out of order, but the code has none, so it was taken as it is"


def _permutation(given: Names, expected: Names, key: Callable[[str], Hashable]) -> list[int] | None:
    places = {key(name): place for place, name in enumerate(given)}
    wanted = list(map(key, expected))
    if None in places or not len(given) == len(places) == len(wanted) or set(wanted) != set(places):
        return None
    return [places[each] for each in wanted]


def _mismatch(given: Names, expected: Names) -> str:
    counts, known = Counter(map(plain, given)), Counter(map(plain, expected))
    for name in given:
        if plain(name) not in known:
            return f"the code has no label {quoted(name)}"
        if max(counts[plain(name)], known[plain(name)]) > 1:
            return f"the label {quoted(name)} is used twice"
    missing = next(name for name in expected if plain(name) not in counts)
    return f"it has no entry for {quoted(missing)}"


def plain(name: str) -> str:
    return _FILLERS.sub("", name.casefold())


def _number(name: str) -> int | None:
    match = _ONE_NUMBER.fullmatch(name)
    return int(match[1]) if match else None


def _counting(start: int, length: int) -> Names:
    return tuple(map(str, range(start, start + length)))
