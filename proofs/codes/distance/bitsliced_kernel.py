"""The compiled counters; `bitsliced` has the method and the layout of a `Counting`."""

from typing import Any

from sigcodes.proofs.codes.distance.bitsliced import ROWS_PER_ROUND, Counting
from sigcodes.proofs.runtime.vectors import is_full, kernel_part, load, store


@kernel_part
def next_survivor(given: Counting) -> int:
    """The next middle at which some counter does not overflow; scratch[0] then has those that do."""
    table, slot, counters, scratch = given.table, given.slots, given.counters, given.scratch
    middle = given.middle
    while middle < given.middles:
        ones, twos, fours, eights = load(counters, 0), load(counters, 1), load(counters, 2), load(counters, 3)
        overflowed, high = ones ^ ones, counters
        for row in range(middle * given.rows, (middle + 1) * given.rows, ROWS_PER_ROUND):
            ones, twos, fours, first = _add_eight(ones, twos, fours, table, slot, row)
            ones, twos, fours, second = _add_eight(ones, twos, fours, table, slot, row + 8)
            eights, carry = _add(eights, first, second)
            for place in range(4, given.digits):
                digit = load(high, place)
                store(scratch, place, digit ^ carry)
                carry = digit & carry
            overflowed, high = overflowed | carry, scratch
            if is_full(overflowed):
                break
        else:
            store(scratch, 0, overflowed)
            return middle
        middle += 1
    return middle


@kernel_part
def _add_eight(ones: Any, twos: Any, fours: Any, table: Any, slot: Any, row: int) -> tuple[Any, ...]:
    ones, twos, first = _add_four(ones, twos, table, slot, row)
    ones, twos, second = _add_four(ones, twos, table, slot, row + 4)
    fours, carry = _add(fours, first, second)
    return ones, twos, fours, carry


@kernel_part
def _add_four(ones: Any, twos: Any, table: Any, slot: Any, row: int) -> tuple[Any, ...]:
    ones, first = _add(ones, load(table, slot[row]), load(table, slot[row + 1]))
    ones, second = _add(ones, load(table, slot[row + 2]), load(table, slot[row + 3]))
    twos, carry = _add(twos, first, second)
    return ones, twos, carry


@kernel_part
def _add(a: Any, b: Any, c: Any) -> tuple[Any, Any]:
    """A full adder in every lane: the sum and the carry."""
    half = b ^ c
    return a ^ half, (b & c) | (a & half)
