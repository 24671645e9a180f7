"""Parses ranges: n=1..30, n=1.., k=0..n/2, q=2,3,5, x in (0, oo) and, for fractions, 0 < p <= 1/2."""

import re
from collections.abc import Iterator, Mapping
from fractions import Fraction
from math import ceil, floor
from typing import Any

from sigcodes.exact.errors import InputError
from sigcodes.exact.reals import Real, Undecided, Undefined
from sigcodes.proofs.statements.domains.intervals import Rationals, Reals
from sigcodes.proofs.statements.domains.quantifiers import range_of
from sigcodes.proofs.statements.domains.random_variables import Random
from sigcodes.proofs.statements.domains.ranges import DEFAULT_REACH, Integers, Listed, Range, modest, plus
from sigcodes.proofs.statements.domains.tuples import Tuples
from sigcodes.proofs.statements.language import spans
from sigcodes.proofs.statements.language.chance.entropies import numbered_between
from sigcodes.proofs.statements.language.evaluation import value_at
from sigcodes.proofs.statements.language.latex.commands import ACCENTS
from sigcodes.proofs.statements.language.names import CONSTANTS
from sigcodes.proofs.statements.language.printing import as_text
from sigcodes.proofs.statements.language.text import Parser
from sigcodes.proofs.statements.language.tokens import Lexeme, Token, Unreadable, pointing_into
from sigcodes.proofs.statements.language.tree import (
    INFINITY,
    MINUS_INFINITY,
    Tree,
    operation,
    subtrees,
    uses,
    variables,
)

_FORMS = "a range looks like n=1..30, n=1.., q=2,3,5 or x in [0, 1]"
_STEPS_SWEPT = (200, 60, 15, 6)  # Along each open range, when 1, 2, 3 or more ranges grow with them.
_REALS_SWEPT = (33, 17, 9, 5)  # Likewise along each real range.
_SIDES = {">": "({}, oo)", ">=": "[{}, oo)", "<": "(-oo, {})", "<=": "(-oo, {}]"}


def parse_ranges(over: Any) -> tuple[dict[Any, Any], tuple[str, ...], list[str]]:
    """Take a text, a list of texts, or a dict that may hold texts. Also give notes, and who must exist.

    >>> [values.describe(name)[0] for name, values in parse_ranges("q=2,3 n=1.. k=0..n/2")[0].items()]
    ['q in {2, 3}', 'n=1..', 'k=0..n/2']
    """
    ranges: dict[Any, Any] = {}
    typed: dict[str, Range] = {}
    notes: list[str] = []
    chosen: list[str] = []
    for entry in _entries(over):
        if isinstance(entry, str):
            text, role = _without_commands(entry), f"the range {entry!r:.40}"
            with pointing_into(text, role):
                parser = _RangeParser(text, role, [str(name) for name in ranges])
                found = parser.ranges()
            ranges |= found
            typed |= found
            notes += parser.notes
            chosen += parser.chosen
        else:
            ranges[entry[0]] = entry[1]
    share_the_sweep(ranges, typed)
    random = [name for name, values in ranges.items() if isinstance(values, Random)]
    ranges |= {name: Random(random[0]) for name in random}
    return ranges, tuple(dict.fromkeys(notes)), chosen


def _without_commands(entry: str) -> str:
    r"""\hat{M} is the variable M_hat, and \dots are dots."""
    accented = rf"({'|'.join(map(re.escape, ACCENTS))})(?:\{{(\\?[A-Za-z]+)\}}| ([A-Za-z]))"
    return re.sub(r"\\l?dots\b", "...", re.sub(accented, lambda x: f"{x[2] or x[3]}_{ACCENTS[x[1]]}", entry))


def share_the_sweep(ranges: dict[Any, Any], typed: dict[str, Range]) -> None:
    """The more ranges there are without an end, the fewer points each gets."""
    unended = [name for name, values in typed.items() if isinstance(values, Integers) and values.high is None]
    dense = [values for values in typed.values() if isinstance(values, Reals)]
    growing = set(unended)
    for name, values in ranges.items():
        if isinstance(values, Range) and growing & values.variables():
            growing.add(str(name))
    vectors = [values for values in typed.values() if isinstance(values, Tuples)]
    crowd = len(growing) + len(dense) + len(_STEPS_SWEPT) * len(vectors)  # A vector is many variables.
    reach = 2 if vectors else DEFAULT_REACH  # Long vectors are dear, and have a search of their own.
    for name in unended:
        low, steps = ranges[name].low, _STEPS_SWEPT[min(crowd, len(_STEPS_SWEPT)) - 1]
        ranges[name] = Integers(low, sweep=_steps_on(low, steps), sample=_steps_on(low, reach * steps))
    for values in dense:
        values.sweep = _REALS_SWEPT[min(crowd, len(_REALS_SWEPT)) - 1]


def _entries(over: Any) -> list[str | tuple[Any, Any]]:
    if isinstance(over, Mapping):
        return [_as_text(name, to) if isinstance(to, str) else (name, to) for name, to in over.items()]
    texts = [over] if isinstance(over, str) else over
    if not isinstance(texts, list | tuple) or not all(isinstance(text, str) for text in texts):
        raise InputError("ranges are text such as 'n=1..30 k=0..n', or a dict such as {n: Integers(1)}")
    return list(texts)


def _as_text(name: Any, values: str) -> str:
    if values.strip() in ("Z", "ℤ"):
        return f"{name} in Z"
    is_real = values.lstrip().startswith(("[", "(")) and "," in values and ".." not in values
    return f"{name} in {values}" if is_real and values.rstrip().endswith(("]", ")")) else f"{name}={values}"


def _steps_on(low: Tree, steps: int) -> Tree:
    """A range that starts near zero is swept to a round number."""
    return steps if isinstance(low, int) and 0 <= low <= 2 else plus(low, steps)


class _RangeParser(Parser):
    variables: list[str]
    chosen: list[str]  # Those after the word exists.

    def ranges(self) -> dict[str, Range]:
        found, self.chosen = {}, []
        while self.tokens.peek().sort is not Lexeme.END:
            is_chosen = self._accept_exists()
            for name, values in self._declared():
                self.chosen += [name] if is_chosen else []
                found[name] = values
                self.variables.append(name)
            if not self._at_next_range():
                raise self.unexpected("expected the next range")
            self.tokens.accept(",")
        return found

    def _at_next_range(self) -> bool:
        return self.tokens.peek().text in ("", ",", "exists") or self._at_assignment()

    def _accept_exists(self) -> bool:
        return self.tokens.peek(1).text not in ("=", "in") and self.tokens.accept("exists", "∃") is not None

    def _declared(self) -> Iterator[tuple[str, Range]]:
        if not self._at_random():
            yield self._assignment() if self._at_assignment() else self._fractions()
            return
        self.tokens.take()
        while True:
            name = self.new_variable().text
            yield name, Random(name)
            if self.tokens.accept_all(",", "...", ","):
                between = numbered_between(self.tokens, name, self.tokens.peek().text)
                yield from ((each, Random(each)) for each in between)
                continue
            if self.tokens.peek().text != "," or self.tokens.peek(2).text not in ("", ","):
                return
            self.tokens.take()

    def _at_random(self) -> bool:
        is_named = self.tokens.peek(1).sort is Lexeme.NAME and not self._at_assignment()
        return self.tokens.peek().text == "random" and is_named

    def _at_assignment(self) -> bool:
        return self.tokens.peek().sort is Lexeme.NAME and self.tokens.peek(1).text in ("=", "in")

    def _assignment(self) -> tuple[str, Range]:
        name = self.new_variable().text
        if self.tokens.accept("in"):
            return name, self._set()
        self.expect("=")
        start, first = self.tokens.peek(), self.number()
        if not self.tokens.accept(".."):
            return name, self._listed(start, first)
        if self.tokens.are_next("oo") and not self.known("oo") and self.tokens.peek(1).text in ("", ","):
            self.tokens.take()
        low = self._whole_end(name, start, first)
        if self._at_next_range():
            return name, Integers(low)
        return name, Integers(low, self._whole_end(name, self.tokens.peek(), self.number()))

    def _listed(self, start: Token, first: Tree) -> Range:
        if self.tokens.peek().text in ("...", ":"):
            raise self.unexpected("expected '..'", _FORMS)
        if operation(first) == "+":
            raise Unreadable(start, _FORMS)  # n=1-30 is not meant as -29.
        values = [self._plain_number(start, first)]
        while self.tokens.peek().text == "," and self._list_goes_on():
            self.tokens.take()
            values.append(self._plain_number(self.tokens.peek(), self.number()))
        return Listed(values)

    def _list_goes_on(self) -> bool:
        """Whether a value follows the comma, rather than another range."""
        ahead = 1
        while self.tokens.peek(ahead).text not in ("", ",", "=", "in", "<", "<="):
            ahead += 1
        if self.tokens.peek(ahead).text in ("=", "in"):
            return ahead > 2  # As in q=2,3 n=1..
        return ahead > 1 and self.tokens.peek(ahead).text in ("", ",")

    def _set(self) -> Range:
        """An interval, or vectors: simplex(m), or a power of an interval."""
        if self.tokens.accept_all("simplex", "("):
            length = self.number()
            self.expect(")", "write p in simplex(m)")
            return Tuples(length, of=Reals(0, None, open_low=True), total=1)
        start = self.tokens.peek()
        if start.text in (*spans.NUMBER_SETS, *spans.NUMBER_SETS.values()):
            return range_of(spans.read_set(self))
        if start.text not in ("(", "[") or (over := spans.read_set(self))[0] == "..":
            raise Unreadable(start, "a real range looks like x in [0, 1] or x in (0, oo)")
        entries = range_of(over)
        assert isinstance(entries, Reals)
        if over[1] == INFINITY or over[2] == MINUS_INFINITY or uses(("+", *entries.expressions()), "oo"):
            raise Unreadable(start, "a real range may start at -oo and end at oo")
        return Tuples(self._exponent(), of=entries) if self.tokens.accept("^") else entries

    def _refuse_a_single_bound(self) -> None:
        """x > 0 could mean integers or real numbers."""
        name, sign = self.tokens.peek(), self.tokens.peek(1)
        if self.name_before(*_SIDES) in ("", *self.variables, *CONSTANTS):
            return
        self.tokens.position += 2
        x, end = name.text, self.number()
        real = _SIDES[sign.text].format(as_text(end))
        whole = f"a range such as {x}=1..30"
        if ">" in sign.text and _is_numeral(end):
            bound = self._plain_number(name, end)
            whole = f"{x}={floor(bound) + 1 if sign.text == '>' else ceil(bound)}.."
        raise Unreadable(name, f"write '{x} in {real}' for real numbers, or {whole} for integers")

    def _fractions(self) -> tuple[str, Range]:
        self._refuse_a_single_bound()
        if not any(token.text in _SIDES for token in self.tokens.all[self.tokens.position :]):
            raise Unreadable(self.tokens.peek(), f"{_FORMS}, and one of fractions like 0<p<=1/2")
        low = self.number()
        open_low = self._less_than()
        name = self.new_variable().text
        open_high = self._less_than()
        return name, Rationals(low, self.number(), open_low=open_low, open_high=open_high)

    def _less_than(self) -> bool:
        sign = self.tokens.accept("<", "<=")
        if sign is None:
            raise Unreadable(self.tokens.peek(), f"{_FORMS}, and one of fractions like 0<p<=1/2")
        return sign.text == "<"

    def _whole_end(self, name: str, start: Token, end: Tree) -> Tree:
        if not _is_numeral(end):
            return end
        value = self._plain_number(start, end)
        if not isinstance(value, int):
            advice = f"for fractions, write a range like 0<={name}<=1/2"
            raise Unreadable(start, f"'..' runs over integers, and {as_text(end)} is none; {advice}")
        return value

    def _plain_number(self, start: Token, tree: Tree) -> int | Fraction:
        if variables(tree):
            raise Unreadable(start, "only the ends of a range may hold variables, as in k=n..n")
        try:
            value = value_at(tree, {})
        except (Undefined, Undecided) as error:
            raise Unreadable(start, f"this has no value: {error}") from error
        if isinstance(value, Real):
            raise Unreadable(start, "a variable's value must be an integer or a fraction")
        modest(max(abs(value.numerator), value.denominator))
        return value


def _is_numeral(tree: Tree) -> bool:
    """A power is left as it was typed, since 10^30 reads better than its digits."""
    return not variables(tree) and all(operation(x) in (None, "+", "neg", "*", "/") for x in subtrees(tree))
