"""Sines, and the values to which a swinging quantity returns again and again."""

from collections.abc import Iterator
from contextlib import suppress
from fractions import Fraction

from sigcodes.proofs.statements.language.tree import Tree, replaced
from sigcodes.proofs.statements.proving.limits import floors
from sigcodes.proofs.statements.proving.limits.algebra.forms import WAVES, ZERO, Form, Unresolved
from sigcodes.proofs.statements.proving.limits.translator import Translator

_WAVES = [kind.value for kind in WAVES]
_SHARES = [Fraction(1, 2), *(x for j in (2, 4, 8) for x in (Fraction(1, 2**j), 1 - Fraction(1, 2**j)))]


def sine(terms: Translator, word: str, angle: Tree, quarter_turns: int) -> Form:
    """Of the angle and some quarter turns. Whole turns are taken out where n's residue shows them."""
    germs, form = terms.germs, terms.of(angle)
    turn = germs.number(("pi",)) * 2
    turns = form * germs.power(turn, -1)
    with suppress(Unresolved):
        if not germs.is_bounded(form):
            whole = floors.polynomial_part(terms, turns)
            if whole is None or (fraction := floors.fractional_part(terms, whole)) is None:
                raise Unresolved("the angle grows")
            form -= (whole - fraction) * turn
        return germs.sine(form, quarter_turns)
    return terms.varying((word, germs.tree(terms.of(angle))), -1, 1)


def limit_points(terms: Translator, coefficient: Form) -> Iterator[Form]:
    """Some values that a constant form, which varies with n, comes ever closer to along a sequence of n."""
    swinging = [atom.symbol for atom in coefficient.symbols if atom.symbol and atom.symbol.varies]
    if len(swinging) != 1:
        return
    with suppress(Unresolved):
        match swinging[0].tree:
            case ("+", x, ("neg", ("floor", _))) if _creeps(terms, x):
                values = _SHARES
            case (word, x) if word in _WAVES and (_creeps(terms, x) or _step(terms, x).rational):
                values = [2 * share - 1 for share in _SHARES]  # A rational step will do, as pi is irrational.
            case _:
                return
        written = terms.germs.tree(coefficient)
        yield from [terms.of(replaced(written, swinging[0].tree, value)) for value in values]


def _step(terms: Translator, x: Tree) -> Form:
    return terms.along(None).of(terms.step(x))  # The residue of n says nothing about n - 1.


def _creeps(terms: Translator, x: Tree) -> bool:
    """Whether it tends to infinity by ever smaller steps, so that its fractional parts are dense."""
    germs, form = terms.germs, terms.of(x)
    if form.varies or germs.is_bounded(form) or len(germs.signs(form)) > 1:
        return False
    return terms.residue is None or germs.limit(_step(terms, x)) == ZERO
