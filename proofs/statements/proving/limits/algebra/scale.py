"""The scale against which functions are measured. An exponential that fits no level adds one."""

from fractions import Fraction

from sigcodes.proofs.statements.proving.limits.algebra.factoring import primitive
from sigcodes.proofs.statements.proving.limits.algebra.field import Field, Leading, Powers
from sigcodes.proofs.statements.proving.limits.algebra.forms import (
    CONSTANT,
    ONE,
    ZERO,
    FactorKind,
    Form,
    Level,
    Unresolved,
)

_MAX_LEVELS = 24


def monomial(germs: Field, powers: Powers) -> Form:
    product = ONE
    for level, exponent in powers:
        product *= germs.power_of(level, exponent)
    return product


def compare(germs: Field, left: Powers, right: Powers) -> int:
    """Whether left/right tends to 0, is 1, or tends to infinity: -1, 0 or 1."""
    above, below = dict(left), dict(right)
    for level in sorted(above | below, key=lambda level: -level.rank):
        if sign := germs.sign(above.get(level, ZERO) - below.get(level, ZERO)):
            return sign
    return 0


def exponential(germs: Field, form: Form) -> Form:
    """Powers of the scale's functions are taken out, until what is left of the exponent is bounded."""
    product, form = _without_logarithms(germs, form, constants_only=False)
    while germs.growth(leading := germs.leading(form)) > 0:
        germs.spend(100)
        if not leading.coefficient or leading.coefficient.varies:
            raise Unresolved(f"the growth of exp({germs.text(form)}) was not found")
        level = _level_for(germs, leading)
        logarithm = germs.logarithm(level)
        exponent = leading.coefficient * germs.power(germs.leading(logarithm).coefficient, -1)
        product, form = product * germs.power_of(level, exponent), form - logarithm * exponent
    roots, form = _without_logarithms(germs, form, constants_only=True)
    separate = [term for term in form.summands() if _is_surely_bounded(germs, term)]
    for part in (*separate, form - Form.sum(separate)):
        if not germs.leading(part).is_zero:
            content, rest = primitive(part)
            product *= Form.term({germs.atom(FactorKind.EXP, rest): content})
    return product * roots


def _is_surely_bounded(germs: Field, form: Form) -> bool:
    try:
        return germs.is_bounded(form)
    except Unresolved:
        return False


def _without_logarithms(germs: Field, form: Form, *, constants_only: bool) -> tuple[Form, Form]:
    """The exponential of the terms that are rational multiples of a logarithm, and the other terms."""
    product = ONE
    for powers, coefficient in list(form.terms.items()):
        atom = Form([(powers, 1)]).atom
        if atom and atom.kind is FactorKind.LN and (atom.level is CONSTANT or not constants_only):
            base = atom.argument.atom or germs.atom(FactorKind.BASE, atom.argument)
            product, form = product * Form.term({base: coefficient}), form - Form([(powers, coefficient)])
    return product, form


def _level_for(germs: Field, leading: Leading) -> Level:
    """The level whose logarithm is of this order. The slowest level's logarithm is slower than any form."""
    place = 1
    while place < len(germs.levels):
        level = germs.levels[place]
        order = compare(germs, leading.powers, germs.leading(germs.logarithm(level)).powers)
        if order == 0:
            return level
        if order < 0:
            break
        place = germs.levels.index(level) + 1
    if len(germs.levels) >= _MAX_LEVELS:
        raise Unresolved("there are too many different rates of growth")
    below = Fraction(germs.levels[place - 1].rank)
    above = Fraction(germs.levels[place].rank) if place < len(germs.levels) else below + 2
    logarithm = _new_logarithm(germs, leading)
    new = Level((below + above) / 2, logarithm=logarithm)
    germs.levels.append(new)
    germs.levels.sort(key=lambda level: level.rank)
    return new


def _new_logarithm(germs: Field, leading: Leading) -> Form:
    """The bare monomial reads best, but taking it out of n/(1 - 1/ln(n)) would go on without end."""
    bare = monomial(germs, leading.powers)
    if set((bare * leading.coefficient).terms) <= set(leading.carrier.terms):
        return bare
    return leading.carrier * germs.sign(leading.coefficient)
