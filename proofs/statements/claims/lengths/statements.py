"""What an asymptotic claim about the length of codes says."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from enum import Enum

import sympy

from sigcodes.proofs.statements.claims.claim import Claim
from sigcodes.proofs.statements.claims.lengths import regimes
from sigcodes.proofs.statements.claims.lengths.regimes import Regime
from sigcodes.proofs.statements.language.symbolic import Expression, code_distance, latex_of, text_of

k, t, M = sympy.symbols("k t M")
CORRECTS = code_distance(M) >= 2 * t + 1


class Side(Enum):
    EVERY_CODE_NEEDS = ">="
    SOME_CODE_HAS = "<="


@dataclass(frozen=True)
class Named:
    """An explicit code: one that Constructions.v defines, and that is said to be built in polynomial time."""

    words: str  # They follow "the".
    name: str
    arguments: str  # In Coq. {t} stands for the number of errors.
    constants: tuple[str, ...] = ()  # Natural numbers among them that the proof chooses, before n grows.


@dataclass(frozen=True)
class Length:
    """A bound on k for q-ary codes with n users that correct t errors, or floor(fraction * k) of them."""

    side: Side
    formula: Expression
    unit: Expression  # What stands inside O(.).
    regime: Regime
    fraction: Expression = None
    is_rounded: bool = True  # If not, fraction * k must be an integer.
    code: Named | None = None

    @property
    def text(self) -> str:
        errors = "t"
        if self.fraction is not None:
            errors = f"{self.fraction}*k" if self.fraction.is_Atom else f"({text_of(self.fraction)})*k"
        errors += " errors" if self.is_rounded else " errors (a whole number)"
        if self.side is Side.EVERY_CODE_NEEDS:
            subject = f"every code that corrects {errors} has"
        else:
            code = f"the {self.code.words}, built in polynomial time," if self.code else "some code"
            subject = f"{code} corrects {errors} with"
        return (
            f"{regimes.in_words(self.regime)}: {subject} {self._relation(text_of, 'O({})', self.side.value)}"
        )

    @property
    def latex(self) -> str:
        sign = r"\geq" if self.side is Side.EVERY_CODE_NEEDS else r"\leq"
        return self._relation(latex_of, r"O\left({}\right)", sign)

    def _relation(self, write: Callable[[Expression], str], big_o: str, sign: str) -> str:
        error = big_o.format(write(self.unit))
        if self.formula == 0 and self.side is Side.SOME_CODE_HAS:
            return f"k = {error}"
        return f"k {sign} {write(self.formula)} {'-' if self.side is Side.EVERY_CODE_NEEDS else '+'} {error}"


@dataclass(frozen=True)
class Comparison:
    """left <= right + O(unit), between two formulas."""

    left: Expression
    right: Expression
    unit: Expression
    regime: Regime
    names: tuple[str, str]  # What a plot calls the two sides.

    @property
    def text(self) -> str:
        left, right, unit = map(text_of, (self.left, self.right, self.unit))
        return f"{regimes.in_words(self.regime)}: {left} <= {right} + O({unit})"

    @property
    def latex(self) -> str:
        return r"{} \leq {} + O\left({}\right)".format(*map(latex_of, (self.left, self.right, self.unit)))


@dataclass(frozen=True)
class Curve:
    """A length for the figure alone. It is drawn where all of `provided` are positive."""

    label: str
    length: Expression
    provided: Sequence[Expression] = ()


class Worded(str):
    """Text for a claim's `says`. Arguments read its meaning, so other words get no evidence from them."""

    meaning: Length | Comparison


def statement_of(claim: Claim) -> Length | Comparison | None:
    """What a claim made by `asymptotic` says."""
    return claim.says.meaning if claim.formal is None and isinstance(claim.says, Worded) else None
