"""A sum as a form: written out, split into sums of terms free of n, or read off its largest terms."""

from collections.abc import Iterator
from contextlib import suppress

from sigcodes.proofs.statements.language.printing import as_text
from sigcodes.proofs.statements.language.tree import (
    Tree,
    arguments,
    is_affine,
    mapped,
    minus,
    operation,
    substituted,
    variables,
)
from sigcodes.proofs.statements.proving.limits import floors
from sigcodes.proofs.statements.proving.limits.algebra.forms import ZERO, Form, Unresolved
from sigcodes.proofs.statements.proving.limits.summation import peaks, shapes, telescoping
from sigcodes.proofs.statements.proving.limits.translator import Translator

_MAX_LISTED = 24  # A sum of no more terms is written out.

_Sum = tuple[Tree, Tree, Tree]  # The first index, the last, and the term.


def total(terms: Translator, index: str, low: Tree, high: Tree, term: Tree) -> Form:
    if (summands := listed(terms, index, low, high, term)) is not None:
        return Form.sum(map(terms.of, summands))
    first, last = _ends(terms, low, high)
    if not terms.holds(("<=", first, ("+", last, 1))):
        return ZERO
    fresh = f"{index}'"  # No other variable can have this name.
    term, obstacle = substituted(term, {index: fresh}), None
    if operation(term) in ("floor", "ceil") and terms.germs.variable in variables(term):
        rounding = terms.varying(("error", ("sum", fresh, ("..", first, last), term)), 0, 1)
        count = terms.of(minus(last, first)) + 1
        unrounded = total(terms, fresh, first, last, arguments(term)[0])
        return unrounded + rounding * (count if operation(term) == "ceil" else -count)
    for start, stop, summand in _reindexed(terms, fresh, first, last, term):
        if parts := shapes.separated(summand, fresh, terms.germs.variable):
            try:
                return Form.sum(
                    terms.of(outer) * telescoping.total(terms, fresh, start, stop, inner)
                    for outer, inner in parts
                )
            except Unresolved as error:
                obstacle = obstacle or error
    if (found := peaks.total(terms, fresh, first, last, term)) is not None:
        return found
    raise obstacle or Unresolved(
        f"no rule gives the growth of the sum of {as_text(substituted(term, {fresh: index}))}"
    )


def listed(terms: Translator, index: str, low: Tree, high: Tree, term: Tree) -> list[Tree] | None:
    """The terms, if they are few."""
    first, last = _ends(terms, low, high)
    span = terms.rational(minus(last, first))
    if span is None or span >= _MAX_LISTED:
        return None
    return [substituted(term, {index: ("+", first, step)}) for step in range(int(span) + 1)]


def _ends(terms: Translator, low: Tree, high: Tree) -> tuple[Tree, Tree]:
    return (
        low if floors.is_whole(terms, low) else ("ceil", low),
        high if floors.is_whole(terms, high) else ("floor", high),
    )


def _reindexed(terms: Translator, index: str, first: Tree, last: Tree, term: Tree) -> Iterator[_Sum]:
    """The same sum, and then with a part such as n - k for its index."""
    yield first, last, term
    n = terms.germs.variable
    for part in dict.fromkeys(shapes.affine_parts(term, index)):
        with suppress(Unresolved):
            slope, intercept = shapes.slope_and_intercept(part, index)
            root = ("neg", ("/", intercept, slope))
            if n not in variables(root) or not floors.is_whole(terms, root):
                continue
            if terms.germs.sign(terms.of(slope)) > 0:
                yield minus(first, root), minus(last, root), _moved(terms, term, index, ("+", root, index))
            else:
                yield minus(root, last), minus(root, first), _moved(terms, term, index, minus(root, index))


def _moved(terms: Translator, tree: Tree, index: str, value: Tree) -> Tree:
    """With `value` for the index, and each affine part simplified so that n may drop out of it."""
    if index not in variables(tree):
        return tree
    if not is_affine(tree, index):
        return mapped(tree, lambda part: _moved(terms, part, index, value))
    line = shapes.slope_and_intercept(substituted(tree, {index: value}), index)
    slope, intercept = (terms.germs.tree(terms.of(part)) for part in line)
    return ("*", slope, index) if intercept == 0 else ("+", ("*", slope, index), intercept)
