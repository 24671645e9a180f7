r"""What a paper means by x \approx 0.188, and by x = 0.188 where that is not exact."""

from fractions import Fraction

from sigcodes.proofs.statements.language.printing import as_text
from sigcodes.proofs.statements.language.tree import Numeral, Tree, arguments, minus, subtrees

_CARRIED = Fraction(1, 1000)  # The relative error that rounded numbers may bring into a result.


def loosened(equation: Tree, digits: Tree | None) -> Tree:
    """An inequality that holds unless the sides are further apart than any author would mean.

    `digits` is the link as ("~=", x, numeral, places), if one side is a decimal.
    """
    left, right = arguments(equation)
    if digits is not None:
        x, numeral, places = arguments(digits)
        assert isinstance(numeral, Fraction) and isinstance(places, int)
        is_carried = any(isinstance(part, Numeral) for part in subtrees(x))
        return _within(x, numeral, max(Fraction(1, 10**places), _CARRIED * numeral * is_carried))
    for x, whole in ((left, right), (right, left)):
        if isinstance(whole, int):
            zeros = len(str(whole)) - len(str(whole).rstrip("0")) if whole else 0
            return _within(x, whole, max(10**zeros, whole // 10))
    return _within(left, right, ("/", ("max", ("abs", left), ("abs", right)), 2))


def _within(left: Tree, right: Tree, tolerance: Tree) -> Tree:
    return ("<=", ("abs", minus(left, right)), tolerance)


def right_digits(value: float, digits: Tree) -> str:
    """`value` is that of x in ("~=", x, numeral, places)."""
    _, numeral, places = arguments(digits)
    return f"{value:.{places}f} in place of {as_text(numeral)} (the digits)"
