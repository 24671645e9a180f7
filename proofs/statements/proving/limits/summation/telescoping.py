"""Sums of a term t(k) that is free of n. This gives the series of Euler and Maclaurin, a term at a time.

A function G is guessed whose difference G(k) - G(k-1) has the same leading term as t. Subtracting it,
exactly, leaves a smaller summand. By the Stolz-Cesaro theorem, what is left in the end adds up to a constant
plus o(G).
"""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, field
from fractions import Fraction

from sigcodes.proofs.statements.domains.ranges import Integers
from sigcodes.proofs.statements.language.printing import as_text
from sigcodes.proofs.statements.language.tree import Tree, minus, substituted
from sigcodes.proofs.statements.proving.limits.algebra.constants import bounds
from sigcodes.proofs.statements.proving.limits.algebra.forms import CONSTANT, ZERO, Form, Symbol, Unresolved
from sigcodes.proofs.statements.proving.limits.algebra.series import Powers
from sigcodes.proofs.statements.proving.limits.setting import Residue
from sigcodes.proofs.statements.proving.limits.summation import constants, shapes
from sigcodes.proofs.statements.proving.limits.translator import Translator

_MAX_EXACT_LENGTH = 24  # Terms of an expansion that is known to end, as that of a polynomial does.
_MAX_PERIOD = 6  # Each residue of the index gets an expansion of its own.
_MAX_SKIPPED = 2  # First terms that are read apart, as ln(k) is not positive at 1.
_MAX_LOGARITHMS = 3  # The sum of 1/(k ln(k)) needs two.


@dataclass
class Partial:
    """The sum of `summand` up to n is a constant, plus the c*G(n), plus `rest` times a number in `spread`."""

    summand: Tree
    terms: list[tuple[Form, Tree]] = field(default_factory=list)
    rest: Tree = 0
    spread: tuple[Fraction, Fraction] = (Fraction(-1), Fraction(1))

    def at(self, terms: Translator, place: Tree) -> Form:
        def value(tree: Tree) -> Form:
            return terms.of(substituted(tree, {terms.germs.variable: place}))

        swing = terms.varying(("error", self.summand, terms.germs.tree(terms.of(place))), *self.spread)
        return Form.sum(c * value(tree) for c, tree in self.terms) + swing * value(self.rest)


def total(terms: Translator, index: str, first: Tree, last: Tree, term: Tree) -> Form:
    """For whole ends, with first <= last + 1."""
    germs, before = terms.germs, minus(first, 1)
    summand = substituted(term, {index: germs.variable})
    if terms.of(last).level is CONSTANT and terms.of(first).level is not CONSTANT:
        raise Unresolved("a sum may not grow downwards")
    residue = Residue()
    with suppress(Unresolved):
        terms.along(residue).of(summand)
    period = residue.wanted if residue.wanted <= _MAX_PERIOD else 1
    is_entire = shapes.is_exponential_polynomial(term, index) and all(
        0 not in germs.signs(terms.of(base)) for base in shapes.geometric_bases(term, index)
    )
    partials = [_partial(terms, summand, period, r, is_entire) for r in range(period)]

    def up_to(end: Tree) -> Form:
        places = [end] if period == 1 else [("floor", ("/", minus(end, r), period)) for r in range(period)]
        return Form.sum(partial.at(terms, place) for partial, place in zip(partials, places, strict=True))

    if is_entire and all(partial.rest == 0 for partial in partials):
        return up_to(last) - up_to(before)
    if not germs.tends_to_infinity(terms.of(last)):
        raise Unresolved(f"the last index, {as_text(last)}, is neither a small number nor grows")
    if germs.tends_to_infinity(terms.of(first)):
        return up_to(last) - up_to(before)
    start = terms.of(first)
    if start.level is not CONSTANT or start.varies:
        raise Unresolved(f"the first index, {as_text(first)}, is neither fixed nor grows")
    skipped, start, everywhere = _everywhere(terms, index, start, term)
    moving = skipped + up_to(last)
    if period == 1 and everywhere is not None:
        with suppress(Unresolved):
            return moving + constants.of_powers_and_logarithms(terms, index, start, everywhere)
    with suppress(Unresolved):
        limit = germs.limit(moving)
        if (
            isinstance(limit, Form)
            and not limit.varies
            and germs.limit(terms.of(substituted(term, {index: last}))) == ZERO
        ):
            return moving - limit + skipped + constants.of_series(terms, index, start, term)
    return moving + constants.unknown(terms, index, start, term, partials[0].terms if period == 1 else [])


def _everywhere(terms: Translator, index: str, start: Form, term: Tree) -> tuple[Form, Form, Form | None]:
    """Shows that every term has a value.

    Gives the sum of a few first terms, the index after them, and one form for all the rest if there is one.
    """
    for count in range(_MAX_SKIPPED + 1):
        symbol = terms.germs.symbol(Symbol(index, start + count, is_whole=True))
        with suppress(Unresolved):
            form = terms.along(None, {index: symbol}).of(term)
            skipped = Form.sum(terms.along(None, {index: start + j}).of(term) for j in range(count))
            return skipped, start + count, form
    name = index.replace("'", "_index")
    named = substituted(term, {index: name})
    if not terms.setting.proves(("==", named, named), {name: Integers(terms.germs.tree(start))}):
        raise Unresolved(f"not every term {as_text(term).replace(chr(39), '')} was shown to have a value")
    return ZERO, start, None


def _partial(terms: Translator, summand: Tree, period: int, remainder: int, is_entire: bool) -> Partial:
    """Of the terms whose index is period*n + remainder."""
    germs, n = terms.germs, terms.germs.variable
    along = terms.along(Residue())
    if period > 1:
        summand = substituted(summand, {n: ("+", ("*", period, n), remainder)})
    left, partial = along.of(summand), Partial(summand)
    for _ in range(_MAX_EXACT_LENGTH if is_entire else terms.setting.length):
        try:
            leading = germs.leading(left)
            if leading.is_zero:
                return Partial(summand, partial.terms)
            function, factor, difference = _antidifference(along, leading.powers)
        except Unresolved:
            if not partial.terms:
                raise
            return _sharpened(along, partial, left)
        if leading.coefficient.varies:
            spread = bounds(leading.coefficient * factor)
            if spread is None:
                raise Unresolved(f"no bounds on the terms {as_text(summand)} were found")
            return Partial(summand, partial.terms, function, spread)
        partial.terms.append((leading.coefficient * factor, function))
        partial.rest, left = function, left - leading.coefficient * factor * difference
    terms.setting.is_truncated = True
    return partial


def _sharpened(along: Translator, partial: Partial, left: Form) -> Partial:
    """With a remainder below the last term, so that the last term still counts."""
    germs = along.germs
    with suppress(Unresolved):
        smaller = ("/", partial.rest, ("ln", germs.variable))
        difference = along.of(along.step(smaller))
        if (
            germs.growth(germs.leading(along.of(smaller)))
            and germs.limit(left * germs.power(difference, -1)) == ZERO
        ):
            partial.rest = smaller
    return partial


def _antidifference(along: Translator, powers: Powers) -> tuple[Tree, Form, Form]:
    """A monomial G that is not 1, a constant c, and G's difference, of which c times is like the monomial."""
    germs = along.germs
    for guess in _guesses(along, germs.monomial(powers)):
        if own := germs.leading(guess).powers:
            function = germs.tree(germs.monomial(own))
            difference = along.of(along.step(function))
            leading = germs.leading(difference)
            if not leading.is_zero and germs.compare(leading.powers, powers) == 0:
                germs.growth(germs.leading(guess))  # It raises if G might be 1.
                return function, germs.power(leading.coefficient, -1), difference
    raise Unresolved(f"the sum of {germs.text(germs.monomial(powers))} was not found")


def _guesses(along: Translator, monomial: Form) -> Iterator[Form]:
    germs, n = along.germs, along.germs.variable
    if monomial.level.rank > germs.n.level.rank:
        tree = germs.tree(monomial)
        yield monomial * monomial * germs.power(along.of(along.step(tree)), -1)
        yield along.of(substituted(tree, {n: ("+", n, 1)}))
        return
    factor = germs.n
    for _ in range(_MAX_LOGARITHMS + 1):
        monomial *= factor
        yield monomial
        factor = germs.ln(factor)
    yield germs.n * monomial
