"""Takes a formula in whichever form it is given: text, LaTeX, a SymPy expression, or a plain number."""

import sys
from collections.abc import Sequence
from fractions import Fraction
from typing import Any, NamedTuple

from sigcodes.exact.errors import InputError
from sigcodes.proofs.statements.language.latex.definitions import Definition
from sigcodes.proofs.statements.language.latex.formula import looks_like_latex, parse_latex
from sigcodes.proofs.statements.language.printing import as_text, with_fractions
from sigcodes.proofs.statements.language.scope import Scope
from sigcodes.proofs.statements.language.text import Parser, is_plain_text, parse_term
from sigcodes.proofs.statements.language.tokens import pointing_into
from sigcodes.proofs.statements.language.tree import FALSE, TRUE, Tree, lowest_terms


class Reading(NamedTuple):
    tree: Tree
    text: str  # As typed, if that was plain text with every sign and bracket; otherwise as it was read.
    notes: tuple[str, ...] = ()  # How it was read, where it could be read in two ways.
    unread: str = ""  # Which links of a chain were left out, and why.


def is_sympy(value: Any) -> bool:
    """Without loading SymPy, which a statement in text never needs."""
    return "sympy" in sys.modules and isinstance(value, sys.modules["sympy"].Basic)


def read_statement(
    formula: Any,
    scope: Scope,
    role: str,
    growing: str | None = None,
    definitions: Sequence[Definition] = (),
    *,
    partly: bool = False,
) -> Reading:
    """`growing` is the variable that "for all large n" must name: "" if there is none, and None for any.

    >>> read_statement("-2**2 <= log(3)!", {}, "the statement").tree
    ('<=', ('neg', ('^', 2, 2)), ('factorial', ('log2', 3)))
    """
    if isinstance(formula, Reading):
        return formula
    if isinstance(formula, str) and looks_like_latex(formula) and not is_plain_text(formula):
        found = parse_latex(formula, scope, role, growing, definitions, partly=partly)
        unread = " ".join(f"Link {number} was not read: {error.reason}." for number, error in found.unread)
        return Reading(found.tree, as_text(found.tree), (*found.notes, *filter(None, [unread])), unread)
    if isinstance(formula, str):
        with pointing_into(formula, role):
            parser = Parser(formula, role, scope, growing, definitions, is_statement=True)
            said = parser.clause().tree
            parser.finish()
        return Reading(said, as_text(said) if parser.is_informal else " ".join(formula.split()), parser.notes)
    tree = read_term(formula, role) if is_sympy(formula) or isinstance(formula, tuple) else None
    if isinstance(formula, bool) or (is_sympy(formula) and tree in (TRUE, FALSE)):
        raise InputError(
            f"the relation collapsed to {formula} as it was built: write Eq(a, b) for a == b, "
            "and build it under `with sympy.evaluate(False)`"
        )
    if tree is None:
        hint = "; as a statement, a function goes in Predicate('words', f)" if callable(formula) else ""
        raise InputError(f"expected text or a SymPy relation, not {type(formula).__name__}{hint}")
    return Reading(tree, as_text(with_fractions(tree)))


def read_term(value: Any, role: str) -> Tree:
    """SymPy would run a text, so it never sees one. A tuple is a tree already."""
    if isinstance(value, str):
        return parse_term(value, role)[0]
    if isinstance(value, int | Fraction) and not isinstance(value, bool):
        return lowest_terms(value)
    if isinstance(value, tuple) and value and isinstance(value[0], str):
        return value
    if is_sympy(value):
        from sigcodes.proofs.statements.language.symbolic import from_sympy

        return from_sympy(value)
    raise InputError(f"{role} must be an int, a Fraction, text or a SymPy expression, not {value!r}")
