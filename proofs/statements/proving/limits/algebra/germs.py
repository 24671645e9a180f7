"""Functions of n for all large n: their powers, logarithms, signs and leading terms.

Every operation is exact, and first shows that its result has a value from some point on. Functions are
measured against a scale, to which an exponential that fits no level adds one.
"""

import math
from collections.abc import Callable, Hashable
from fractions import Fraction

from sigcodes.exact.reals.factoring import factor_size
from sigcodes.proofs.statements.language.printing import as_text
from sigcodes.proofs.statements.language.tree import Tree
from sigcodes.proofs.statements.proving.limits.algebra import factoring
from sigcodes.proofs.statements.proving.limits.algebra.constants import (
    ANY,
    NEGATIVE,
    NIL,
    POSITIVE,
    Constants,
    Signs,
)
from sigcodes.proofs.statements.proving.limits.algebra.forms import (
    CONSTANT,
    ONE,
    WAVES,
    ZERO,
    Factor,
    FactorKind,
    Form,
    Level,
    Rational,
    Symbol,
    Unresolved,
)
from sigcodes.proofs.statements.proving.limits.algebra.series import DEPTHS, Leading, Powers, SeriesAtLevel
from sigcodes.proofs.statements.proving.limits.algebra.writing import as_tree

_MULTIPLIED_OUT = 4  # Higher powers of a sum stay whole, if its sign is known.
_MAX_DEGREE = 32  # Of a power that is multiplied out because its base has no known sign.
_MAX_LEVELS = 24  # It ends an exponential that would add one rate of growth after another.
_SQUARED_SINES: dict[Rational, Rational] = {
    angle: Fraction(j, 4) for j, angle in enumerate((0, 30, 45, 60, 90))
}


class Germs:
    """`spend` counts steps, and raises when they run out. `proves` tries a condition on the parameters."""

    def __init__(self, variable: str, spend: Callable[[int], None], proves: Callable[[Tree], bool]) -> None:
        self.variable, self.spend, self._proves = variable, spend, proves
        self.levels = [Level(Fraction(0), variable)]  # From the slowest to the fastest.
        self._constants = Constants(spend)
        self._atoms: dict[Hashable, Factor] = {}
        self._expansions: dict[tuple[Level, int], SeriesAtLevel] = {}
        self._leading: dict[Form, Leading] = {}
        self._asked: dict[Form, Signs] = {}
        self.doubts: list[Form] = []  # Constants whose signs seem to depend on the parameters.
        self.n = self.power_of(self.levels[0], ONE)

    def atom(self, kind: FactorKind, argument: Form = ZERO, detail: Hashable = None) -> Factor:
        if (key := (kind, argument, detail)) not in self._atoms:
            level = detail if isinstance(detail, Level) else argument.level
            self._atoms[key] = Factor(len(self._atoms), kind, argument, detail, level)
        return self._atoms[key]

    def symbol(self, symbol: Symbol) -> Form:
        return Form.of(self.atom(FactorKind.SYMBOL, detail=symbol))

    def number(self, tree: Tree) -> Form:
        return Form.of(self.atom(FactorKind.NUMBER, detail=tree))

    def tree(self, form: Form) -> Tree:
        return as_tree(form)

    def text(self, form: Form) -> str:
        return as_text(self.tree(form))

    def expansion(self, level: Level, depth: int) -> SeriesAtLevel:
        if (level, depth) not in self._expansions:
            self._expansions[level, depth] = SeriesAtLevel(self, level, depth)
        return self._expansions[level, depth]

    def power_of(self, level: Level, exponent: Form) -> Form:
        weights = exponent.terms.items()
        return Form.term(
            {self.atom(FactorKind.SCALE, Form([(weight, 1)]), level): r for weight, r in weights}
        )

    def monomial(self, powers: Powers) -> Form:
        return math.prod((self.power_of(*each) for each in powers), start=ONE)

    def compare(self, left: Powers, right: Powers) -> int:
        """Whether left/right tends to 0, is 1, or tends to infinity: -1, 0 or 1."""
        above, below = dict(left), dict(right)
        for level in sorted(above | below, key=lambda level: -level.rank):
            if sign := self.sign(above.get(level, ZERO) - below.get(level, ZERO)):
                return sign
        return 0

    def logarithm(self, level: Level) -> Form:
        if level.logarithm is None:
            assert level.tree is not None and level is self.levels[0]
            self.levels.insert(0, Level(level.rank - 1, ("ln", level.tree)))
            level.logarithm = self.power_of(self.levels[0], ONE)
        return level.logarithm

    def leading(self, form: Form) -> Leading:
        if form not in self._leading:
            self.spend(len(form.terms))
            self._leading[form] = self._find_leading(form)
        return self._leading[form]

    def _find_leading(self, form: Form) -> Leading:
        if factoring.is_zero(form):
            return Leading(ZERO, is_zero=True)
        if form.level is CONSTANT:
            return Leading(form)
        expansion = self.expansion(form.level, DEPTHS[0])
        term, rest = expansion.head(form)
        if term is None and not expansion.is_small(rest):
            reason = "too many terms cancel" if not rest.terms else "it depends on the parameters"
            raise Unresolved(f"the leading term of {self.text(form)} was not found: {reason}")
        if term is None:
            return Leading(ZERO, is_zero=not rest.exponents)
        exponent, slower = term[0], self.leading(term[1])
        if self.constant_signs(exponent) == NIL:
            return slower
        return Leading(slower.coefficient, ((form.level, exponent), *slower.powers), carrier=form)

    def constant_signs(self, form: Form) -> Signs:
        signs = self._constants.signs(form)
        symbols = [atom.symbol for atom in form.symbols if atom.symbol]
        if len(signs) == 1 or not symbols or not all(symbol.is_parameter for symbol in symbols):
            return signs
        if form not in self._asked:
            guesses = [(">", POSITIVE), ("<", NEGATIVE)]
            proved = (
                sign for word, sign in guesses if sign <= signs and self._proves((word, self.tree(form), 0))
            )
            self._asked[form] = next(proved, signs)
            self.doubts += [form] if len(self._asked[form]) > 1 else []
        return self._asked[form]

    def signs(self, form: Form) -> Signs:
        """The signs that the form can take for large n."""
        if form.level is CONSTANT:
            return self.constant_signs(form)
        leading = self.leading(form)
        signs = self.constant_signs(leading.coefficient)
        return signs if leading.is_zero or 0 not in signs else ANY

    def sign(self, form: Form) -> int:
        if len(signs := self.signs(form)) != 1:
            raise Unresolved(f"the sign of {self.text(form)} was not found")
        return min(signs)

    def power(self, form: Form, exponent: Rational) -> Form:
        is_whole = exponent.denominator == 1
        if is_whole and 0 <= exponent <= _MULTIPLIED_OUT:
            return form ** int(exponent)
        if is_whole and 0 < exponent <= _MAX_DEGREE and len(self.signs(form)) > 1:
            return form ** int(exponent)
        sign, factors = self._positive_factors(form)
        if (sign == 0 and exponent < 0) or (sign < 0 and not is_whole):
            raise Unresolved(f"({self.text(form)})^({exponent}) has no value for large {self.variable}")
        powers: dict[Factor, Rational] = {}
        for factor, count in factors:
            atom = factor.atom or self.atom(FactorKind.BASE, factor)
            powers[atom] = powers.get(atom, 0) + count * exponent
        return Form.term(powers, sign if exponent % 2 else sign * sign)

    def ln(self, form: Form) -> Form:
        sign, factors = self._positive_factors(form)
        if sign <= 0:
            raise Unresolved(f"ln({self.text(form)}) has no value for large {self.variable}")
        return Form.sum(self._ln_of_factor(factor) * count for factor, count in factors)

    def _ln_of_factor(self, factor: Form) -> Form:
        atom = factor.atom
        if atom and atom.kind is FactorKind.SCALE:
            return atom.argument * self.logarithm(atom.level)
        return (
            atom.argument
            if atom and atom.kind is FactorKind.EXP
            else Form.of(self.atom(FactorKind.LN, factor))
        )

    def _positive_factors(self, form: Form) -> tuple[int, list[tuple[Form, Rational]]]:
        """The form's sign, and powers of positive forms whose product is its absolute value."""
        parts = factoring.factored(form)
        if not parts.content:
            return 0, []
        sign = 1 if parts.content > 0 else -1
        primes = dict(factor_size(parts.content * sign))
        factors: list[tuple[Form, Rational]] = [(Form.of(prime), count) for prime, count in primes.items()]
        unsigned: list[tuple[Form, Rational]] = list(parts.sums.items())
        for atom, count in parts.atoms.items():
            factor = atom.argument if atom.kind is FactorKind.BASE else Form.of(atom)
            (factors if atom.is_positive else unsigned).append((factor, count))
        for factor, count in unsigned:
            if not (own := self.sign(factor)):
                return 0, []
            sign *= own if count % 2 else 1
            factors.append((factor * own, count))
        return sign, factors

    def exp(self, form: Form) -> Form:
        """Powers of the scale's functions are taken out, until what is left of the exponent is bounded."""
        product, form = self._without_logarithms(form, constants_only=False)
        while self.growth(leading := self.leading(form)) > 0:
            self.spend(100)
            if not leading.coefficient or leading.coefficient.varies:
                raise Unresolved(f"the growth of exp({self.text(form)}) was not found")
            level = self._level_for(leading)
            logarithm = self.logarithm(level)
            exponent = leading.coefficient * self.power(self.leading(logarithm).coefficient, -1)
            product, form = product * self.power_of(level, exponent), form - logarithm * exponent
        roots, form = self._without_logarithms(form, constants_only=True)
        separate = [term for term in form.summands() if self._is_surely_bounded(term)]
        for part in (*separate, form - Form.sum(separate)):
            if not self.leading(part).is_zero:
                content, rest = factoring.primitive(part)
                product *= Form.term({self.atom(FactorKind.EXP, rest): content})
        return product * roots

    def _is_surely_bounded(self, form: Form) -> bool:
        try:
            return self.is_bounded(form)
        except Unresolved:
            return False

    def _without_logarithms(self, form: Form, *, constants_only: bool) -> tuple[Form, Form]:
        """The exponential of the terms that are rational multiples of a logarithm, and the other terms."""
        product = ONE
        for powers, coefficient in list(form.terms.items()):
            atom = Form([(powers, 1)]).atom
            if atom and atom.kind is FactorKind.LN and (atom.level is CONSTANT or not constants_only):
                base = atom.argument.atom or self.atom(FactorKind.BASE, atom.argument)
                product, form = product * Form.term({base: coefficient}), form - Form([(powers, coefficient)])
        return product, form

    def _level_for(self, leading: Leading) -> Level:
        """The level whose logarithm is of this order. That of the slowest is slower than any form."""
        place = 1
        while place < len(self.levels):
            level = self.levels[place]
            order = self.compare(leading.powers, self.leading(self.logarithm(level)).powers)
            if order == 0:
                return level
            if order < 0:
                break
            place = self.levels.index(level) + 1
        if len(self.levels) >= _MAX_LEVELS:
            raise Unresolved("there are too many different rates of growth")
        below = Fraction(self.levels[place - 1].rank)
        above = Fraction(self.levels[place].rank) if place < len(self.levels) else below + 2
        logarithm = self._new_logarithm(leading)
        new = Level((below + above) / 2, logarithm=logarithm)
        self.levels.append(new)
        self.levels.sort(key=lambda level: level.rank)
        return new

    def _new_logarithm(self, leading: Leading) -> Form:
        """The bare monomial reads best, but taking it out of n/(1 - 1/ln(n)) would go on without end."""
        bare = self.monomial(leading.powers)
        if set((bare * leading.coefficient).terms) <= set(leading.carrier.terms):
            return bare
        return leading.carrier * self.sign(leading.coefficient)

    def sine(self, form: Form, quarters: int = 0) -> Form:
        """The sine of a bounded form plus so many quarter turns."""
        degrees = (form * self.power(self.number(("pi",)), -1) * 180 + 90 * quarters).rational
        if degrees is not None and (acute := min(degrees % 180, -degrees % 180)) in _SQUARED_SINES:
            return self.power(Form.of(_SQUARED_SINES[acute]), Fraction(1, 2)) * (
                1 if degrees % 360 < 180 else -1
            )
        value = Form.of(self.atom(WAVES[quarters % 2], form))
        return -value if quarters % 4 >= 2 else value

    def stirling(self, form: Form, order: int) -> Form:
        """Of a form that tends to +infinity."""
        return Form.of(self.atom(FactorKind.STIRLING, form, order))

    def is_bounded(self, form: Form) -> bool:
        """False may mean only that it was not shown."""
        return self.growth(self.leading(form)) <= 0

    def growth(self, leading: Leading) -> int:
        """Whether the leading monomial tends to 0, is 1, or tends to infinity: -1, 0 or 1."""
        return self.sign(leading.powers[0][1]) if leading.powers else 0

    def tends_to_infinity(self, form: Form) -> bool:
        return self.growth(self.leading(form)) > 0 and self.signs(form) == POSITIVE

    def limit(self, form: Form) -> Form | float:
        """A constant form, which may vary within its range, or else an infinite float."""
        leading = self.leading(form)
        if (growth := self.growth(leading)) > 0:
            return self.sign(form) * math.inf
        return ZERO if growth < 0 else leading.coefficient
