"""Word operations that the search kernels share."""

from typing import Any

from numba import types
from numba.extending import intrinsic

from sigcodes.proofs.runtime.compiler import cached_njit


@intrinsic
def popcount(_context: Any, _word: Any) -> Any:
    return types.int64(types.int64), lambda _c, builder, _s, arguments: builder.ctpop(arguments[0])


def _wrapping(operation: str) -> Any:
    """Arithmetic modulo 2^64. Numba's own operators let the compiler assume that nothing overflows."""

    def typing(_context: Any, _left: Any, _right: Any) -> Any:
        signature = types.int64(types.int64, types.int64)
        return signature, lambda _c, builder, _s, arguments: getattr(builder, operation)(*arguments)

    return intrinsic(typing)


wrapping_add, wrapping_sub, wrapping_mul = map(_wrapping, ("add", "sub", "mul"))


@cached_njit()
def random_below(state: Any, bound: int) -> Any:
    """Knuth's MMIX generator, written out so that a seed means the same in every library version."""
    state[0] = wrapping_add(wrapping_mul(state[0], 6364136223846793005), 1442695040888963407)
    return (((state[0] >> 33) & 0x7FFFFFFF) * bound) >> 31
