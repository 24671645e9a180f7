"""Reads a tree as a form: the same function, for all large n. Reading it shows that it has a value there."""

import math
from collections.abc import Callable
from contextlib import suppress
from fractions import Fraction

from sigcodes.proofs.statements.language.compiling import connected
from sigcodes.proofs.statements.language.evaluation import NO_VALUE, value_at
from sigcodes.proofs.statements.language.printing import as_text
from sigcodes.proofs.statements.language.tree import (
    RELATIONS,
    Tree,
    arguments,
    minus,
    operation,
    substituted,
    variables,
)
from sigcodes.proofs.statements.operators import FUNCTIONS
from sigcodes.proofs.statements.proving.limits import factorials, floors, oscillation
from sigcodes.proofs.statements.proving.limits.algebra.constants import POSITIVE
from sigcodes.proofs.statements.proving.limits.algebra.forms import ONE, ZERO, Form, Symbol, Unresolved
from sigcodes.proofs.statements.proving.limits.setting import Residue, Setting
from sigcodes.proofs.statements.proving.limits.summation import sums


class Terms:
    """`residue` is None if n is real. `values` gives forms to further variables."""

    def __init__(
        self, setting: Setting, residue: Residue | None, values: dict[str, Form] | None = None
    ) -> None:
        self.setting, self.germs, self.residue = setting, setting.germs, residue
        self._values = {**setting.parameters, self.germs.variable: self.germs.n, **(values or {})}
        self._forms: dict[Tree, Form] = {}
        self.limits: dict[Tree, Form] = {}  # The values of the limits that the trees hold.

    def along(self, residue: Residue | None, values: dict[str, Form] | None = None) -> "Terms":
        return Terms(self.setting, residue, values)

    def of(self, tree: Tree) -> Form:
        if tree not in self._forms:
            self.germs.spend(5)
            self._forms[tree] = self._read(tree)
        return self._forms[tree]

    def _read(self, tree: Tree) -> Form:
        germs = self.germs
        match tree:
            case int() | Fraction():
                return Form.of(Fraction(tree))
            case str() if tree in self._values:
                return self._values[tree]
            case ("+", *parts):
                return Form.sum(map(self.of, parts))
            case ("neg", part):
                return -self.of(part)
            case ("*" | "/", *_):
                return self._product(tree)
            case ("^", base, exponent):
                return self._power(base, exponent)
            case ("pi",):
                return germs.number(tree)
            case ("e",):
                return germs.exp(ONE)
            case ("cases", *parts):
                return self.of(self._chosen(parts))
            case ("sum", index, (_, low, high), term):
                return sums.total(self, index, low, high, term)
            case ("binomial" | "product", *_) if (plain := self._written_out(tree)) is not None:
                return self.of(plain)
            case ("qnomial", q, row, place):
                return factorials.central_qnomial(self, q, row, place)
            case ("limit", *_) if tree in self.limits:
                return self.limits[tree]
            case (name, *parts) if name in FUNCTIONS and (growth := FUNCTIONS[name].growth):
                form: Form = growth(self, *parts)
                return form
        if _goes_by_logarithm(tree):
            return germs.exp(self.logarithm(tree))
        return self.of(_definition(tree))

    def _product(self, tree: Tree) -> Form:
        try:
            first, *rest = map(self.of, arguments(tree))
            return (
                first * self.germs.power(rest[0], -1)
                if operation(tree) == "/"
                else math.prod(rest, start=first)
            )
        except Unresolved as obstacle:
            # A factor such as floor(n/e)! swings too much to have a form, though the whole may have one.
            with suppress(Unresolved):
                return self.germs.exp(self._logarithm_by_parts(tree))
            raise obstacle from None

    def _power(self, base: Tree, exponent: Tree) -> Form:
        germs, power = self.germs, self.of(exponent)
        if power.rational is not None:
            return germs.power(self.of(base), power.rational)
        with suppress(Unresolved):
            return germs.exp(power * self.logarithm(base))
        sign = germs.sign(self.of(base))
        if sign == 0 and germs.signs(power) == POSITIVE:
            return ZERO
        if sign >= 0 or not floors.is_whole(self, exponent):
            return germs.exp(power * self.logarithm(base))  # It raises, with the reason.
        half = floors.fractional_part(self, power * Fraction(1, 2))
        swing = self.varying(("^", -1, exponent), -1, 1) if half is None else Form.of(-1 if half else 1)
        return swing * germs.exp(power * germs.ln(-self.of(base)))

    def step(self, tree: Tree) -> Tree:
        """What it gains from n - 1 to n."""
        n = self.germs.variable
        return minus(tree, substituted(tree, {n: minus(n, 1)}))

    def floor(self, tree: Tree) -> Form:
        return floors.floor(self, tree)

    def sine(self, name: str, angle: Tree, quarter_turns: int) -> Form:
        return oscillation.sine(self, name, angle, quarter_turns)

    def log_gamma(self, tree: Tree, whole: Tree = 0) -> Form:
        """It has a value only if `whole` is."""
        factorials.require_whole(self, whole)
        return factorials.log_gamma(self.germs, self.of(tree))

    def require_growing(self, tree: Tree) -> None:
        if not self.germs.tends_to_infinity(self.of(tree)):
            raise Unresolved(f"{as_text(tree)} was not shown to grow")

    def absolute(self, tree: Tree) -> Form:
        form = self.of(tree)
        signs = self.germs.signs(form)
        if signs >= {-1, 1}:
            return form * self.varying(("sign", tree), -1, 1)
        return -form if -1 in signs else form

    def varying(self, tree: Tree, low: int | Fraction, high: int | Fraction) -> Form:
        """A quantity of which only the range is known. `tree` tells it from others."""
        return self.germs.symbol(Symbol(tree, Form.of(low), Form.of(high), varies=True))

    def logarithm(self, tree: Tree) -> Form:
        if _goes_by_logarithm(tree) and self._written_out(tree) is None:
            return self._logarithm_by_parts(tree)
        if operation(tree) in ("*", "/", "^", "exp", "sqrt", "multinomial"):
            with suppress(Unresolved):
                return self._logarithm_by_parts(tree)
        return self.germs.ln(self.of(tree))

    def _logarithm_by_parts(self, tree: Tree) -> Form:
        """For a tree whose parts are all positive."""
        match tree:
            case ("*", *parts):
                return Form.sum(map(self.logarithm, parts))
            case ("/", top, bottom):
                return self.logarithm(top) - self.logarithm(bottom)
            case ("^", base, exponent):
                return self.logarithm(base) * self.of(exponent)
            case ("exp", exponent):
                return self.of(exponent)
            case (name, *parts) if name in FUNCTIONS and (log_growth := FUNCTIONS[name].log_growth):
                form: Form = log_growth(self, *parts)
                return form
            case ("product", index, (_, low, high), term):
                return sums.total(self, index, low, high, ("ln", term))
        return self.logarithm(_definition(tree))

    def _written_out(self, tree: Tree) -> Tree | None:
        match tree:
            case ("binomial", top, bottom):
                return factorials.plain_binomial(self, top, bottom)
            case ("product", index, (_, low, high), term):
                factors = sums.listed(self, index, low, high, term)
                return None if factors is None else ("*", 1, *factors)
        return None

    def _chosen(self, cases: list[Tree]) -> Tree:
        for condition, value in zip(cases[::2], cases[1::2], strict=True):
            if self.holds(condition):
                return value
        raise Unresolved("no case applies")

    def holds(self, statement: Tree) -> bool:
        """True if it holds for all large n, and False if it fails for all large n."""

        def atomic(part: Tree) -> Callable[[None], bool]:
            return lambda _: self._relation_holds(part)

        return connected(statement, atomic, (Unresolved,))(None)

    def _relation_holds(self, statement: Tree) -> bool:
        if (word := operation(statement)) not in RELATIONS:
            raise Unresolved(f"{as_text(statement)} is no condition on {self.germs.variable}")
        outcomes = {RELATIONS[word](x, 0) for x in self.germs.signs(self.of(minus(*arguments(statement))))}
        if len(outcomes) > 1:
            raise Unresolved(f"it was not found whether {as_text(statement)} in the end")
        return outcomes.pop()

    def rational(self, tree: Tree) -> int | Fraction | None:
        """The value, if it is one rational number for all large n."""
        if not variables(tree):
            with suppress(*NO_VALUE):
                if isinstance(value := value_at(tree, {}), int | Fraction):
                    return value
        return self.of(tree).rational


def _goes_by_logarithm(tree: Tree) -> bool:
    word = str(operation(tree))
    return word == "product" or (word in FUNCTIONS and FUNCTIONS[word].log_growth is not None)


def _definition(tree: Tree) -> Tree:
    function = FUNCTIONS.get(operation(tree) or "")
    if function is None or function.definition is None:
        raise Unresolved(f"no expansion of {as_text(tree)} is known")
    defined: Tree = function.definition(*arguments(tree))
    return defined
