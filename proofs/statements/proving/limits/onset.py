"""Guesses the point from which a statement holds. The prover for all n must then show that it does."""

from collections.abc import Callable
from contextlib import suppress
from fractions import Fraction

from sigcodes.proofs.statements.language.tree import Tree
from sigcodes.proofs.statements.proving.limits.algebra.forms import Unresolved
from sigcodes.proofs.statements.proving.limits.far.arithmetic import Lost
from sigcodes.proofs.statements.proving.limits.far.evaluation import Evaluator
from sigcodes.proofs.statements.proving.limits.setting import allowing

_STEPS = 60_000
_SCANNED = 64  # Integers that are tried one by one, at the start and after the last failure.
_MAX_BITS = 3300  # A range may not start beyond 10^1000.


def likely_onset(tree: Tree, variable: str, low: int, tick: Callable[[], None]) -> tuple[int, bool] | None:
    """The integer after the last failure that was found, and whether it was seen to hold there.

    None if it fails far out. A ladder and a bisection find the failures.
    """
    evaluator = Evaluator(allowing(_STEPS, tick).spend)

    def fails(n: int) -> bool | None:
        for bits in (256, 256 + 3 * n.bit_length()):
            evaluator.arithmetic.set_precision(bits)
            with suppress(Lost):
                return not evaluator.holds(tree, {variable: Fraction(n)})
        return None

    def after_scanning(start: int) -> int:
        # Near the start, a point without a value counts as a failure.
        return max((n + 1 for n in range(start, start + _SCANNED) if fails(n) is not False), default=start)

    with suppress(Unresolved):
        onset, bits, outcome = after_scanning(low), 6, None
        good = onset
        while bits < _MAX_BITS and (found := fails(rung := low + 2**bits + 1)) is not None:
            if found:
                onset = rung + 1
            elif good < onset:
                good = rung
            outcome, bits = found, bits + 1 + bits // 8
        if outcome:
            return None
        while onset < good:
            middle = (onset + good) // 2
            onset, good = (middle + 1, good) if fails(middle) else (onset, middle)
        onset = after_scanning(onset) if onset > low + _SCANNED else onset
        with suppress(Unresolved):
            return onset, fails(onset) is False
        return onset, False
    return None
