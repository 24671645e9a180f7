"""Vectors of 64 bytes as a Numba type. LLVM maps them to whatever registers the processor has."""

import operator
from collections.abc import Callable
from typing import Any

from llvmlite import ir
from numba import njit, types
from numba.core import cgutils
from numba.extending import intrinsic, models, overload, register_model

from sigcodes.proofs.runtime.native import VECTOR_BYTES

# A part of a kernel. It cannot raise or allocate, and so needs nothing of Python or Numba when it runs.
kernel_part = njit(
    error_model="numpy", _nrt=False, forceinline=True, no_cpython_wrapper=True, no_cfunc_wrapper=True
)


class _Vector(types.Type):  # type: ignore[misc]
    def __init__(self, entry: Any) -> None:
        self.entry, self.count = entry, 8 * VECTOR_BYTES // entry.bitwidth
        self.is_real = isinstance(entry, types.Float)
        self.suffix = f"v{self.count}{'f' if self.is_real else 'i'}{entry.bitwidth}"
        super().__init__(f"Vector({entry})")


@register_model(_Vector)
def _model(manager: Any, kind: _Vector) -> Any:
    entry = manager.lookup(kind.entry).get_value_type()
    return models.PrimitiveModel(manager, kind, ir.VectorType(entry, kind.count))


def _address(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
    vector = context.get_value_type(_Vector(signature.args[0].dtype))
    vectors = builder.bitcast(arguments[0], vector.as_pointer())
    return builder.gep(vectors, [context.cast(builder, arguments[1], signature.args[1], types.intp)])


def _call(builder: Any, name: str, result: Any, *arguments: Any, **options: Any) -> Any:
    signature = ir.FunctionType(result, [argument.type for argument in arguments])
    return builder.call(cgutils.get_or_insert_function(builder.module, signature, name), arguments, **options)


@intrinsic
def load(typing: Any, memory: Any, index: Any) -> Any:
    """The index-th vector of a buffer. There is no bounds check."""

    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        return builder.load(_address(context, builder, signature, arguments), align=4)

    return _Vector(memory.dtype)(memory, index), generate


@intrinsic
def store(typing: Any, memory: Any, index: Any, value: Any) -> Any:
    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> None:
        builder.store(arguments[2], _address(context, builder, signature, arguments), align=4)

    return types.void(memory, index, value), generate


@intrinsic
def repeated(typing: Any, number: Any, like: Any) -> Any:
    """A vector with this number in every place, rounded to the kind of entry that `like` holds."""
    kind = _Vector(like.dtype)

    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        empty, place = context.get_value_type(kind)(ir.Undefined), ir.IntType(32)
        one = builder.insert_element(empty, context.cast(builder, arguments[0], number, kind.entry), place(0))
        return builder.shuffle_vector(one, empty, ir.VectorType(place, kind.count)(None))

    return kind(number, like), generate


def _on_each_entry(llvm_name: str) -> Any:
    def typed(typing: Any, value: Any) -> Any:
        def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
            return _call(builder, f"{llvm_name}.{value.suffix}", arguments[0].type, arguments[0])

        return value(value), generate

    return intrinsic(typed)


magnitudes, bit_counts = _on_each_entry("llvm.fabs"), _on_each_entry("llvm.ctpop")


@intrinsic
def total(typing: Any, value: Any) -> Any:
    """The sum of a real vector's entries, in any order."""

    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        entry, name = arguments[0].type.element, f"llvm.vector.reduce.fadd.{value.suffix}"
        return _call(builder, name, entry, entry(-0.0), arguments[0], fastmath=("reassoc",))

    return value.entry(value), generate


@intrinsic
def negative_places(typing: Any, value: Any) -> Any:
    """An integer with a bit for each negative entry of an integer vector."""

    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        signs = builder.icmp_signed("<", arguments[0], arguments[0].type(None))
        return builder.zext(builder.bitcast(signs, ir.IntType(value.count)), ir.IntType(64))

    return types.int64(value), generate


@intrinsic
def is_full(typing: Any, value: Any) -> Any:
    """Whether every bit is set."""

    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        whole = ir.IntType(8 * VECTOR_BYTES)
        return builder.icmp_unsigned("==", builder.bitcast(arguments[0], whole), whole(-1))

    return types.boolean(value), generate


def _define(operation: Callable[[Any, Any], Any], on_integers: str, on_reals: str = "") -> None:
    @intrinsic
    def apply(typing: Any, left: Any, right: Any) -> Any:
        def generate(context: Any, builder: Any, signature: Any, pair: Any) -> Any:
            if left.is_real:  # A product and a sum may fuse, and nothing else may change.
                return getattr(builder, on_reals)(*pair, flags=("contract",))
            return getattr(builder, on_integers)(*pair)

        return left(left, right), generate

    @overload(operation)
    def on_vectors(left, right):  # type: ignore[no-untyped-def]  # Numba compares it with the lambda's signature.
        return (
            (lambda left, right: apply(left, right)) if isinstance(left, _Vector) and left == right else None
        )


_define(operator.add, "add", "fadd")
_define(operator.sub, "sub", "fsub")
_define(operator.mul, "mul", "fmul")
_define(operator.and_, "and_")
_define(operator.or_, "or_")
_define(operator.xor, "xor")
