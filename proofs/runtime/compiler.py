"""Compiles kernels with Numba."""

import os
import pickle
import sys
import traceback
from collections.abc import Callable
from contextlib import suppress
from importlib import import_module
from pkgutil import resolve_name
from typing import Any

from numba import cfunc, njit, types
from numba.core import caching

from sigcodes.proofs.runtime import kernel_cache
from sigcodes.proofs.runtime.native import ENTRY, Doubles, Indices, Integers, Kernel, Singles, llvm, machine

_NUMBERS = {int: types.int64, float: types.float64}
_ENTRIES = {Singles: types.float32, Doubles: types.float64, Integers: types.int64, Indices: types.int32}


def machine_code(kernel: Kernel) -> bytes:
    fields = [_NUMBERS.get(kind) or types.CPointer(_ENTRIES[kind]) for kind in kernel.kinds]
    signature = types.int64(types.CPointer(types.BaseTuple.from_types(fields, kernel.arguments)))
    body = getattr(import_module(kernel.module), kernel.name)
    entry = cfunc(signature, _nrt=False)(lambda pointer: body(pointer[0]))
    module = llvm().parse_assembly(entry.inspect_llvm())
    module.get_function(entry.native_name).name = ENTRY
    for function in module.functions:
        if function.is_declaration and function.name.startswith(("numba", "NRT", "Py")):
            raise AssertionError(f"the kernel {kernel.name} needs {function.name}, and so Numba")
    return bytes(machine().emit_object(module))


def serve() -> None:
    """Compile the first kernel named on standard input. If nobody waits for it, prepare the others too."""
    first, *others = pickle.load(sys.stdin.buffer)
    with open(os.dup(1), "wb", buffering=0) as reply:
        os.dup2(2, 1)
        try:
            answer: bytes | str = _prepared(*first)
        except Exception:
            answer = traceback.format_exc()
        try:
            pickle.dump(answer, reply)
        except BrokenPipeError:
            for names in others:
                _prepared(*names)


def _prepared(module: str, name: str, arguments: str) -> bytes:
    kernel = Kernel(module, name, resolve_name(arguments))
    return kernel.stored() or kernel.store(machine_code(kernel))


def cached_njit(**options: Any) -> Callable[[Callable[..., Any]], Any]:
    """Numba's `njit`, for kernels that make arrays and so need Numba as they run. They share the cache."""

    def decorate(function: Callable[..., Any]) -> Any:
        compiled = njit(**options)(function)
        with suppress(RuntimeError):  # With no writable folder, every process compiles afresh.
            compiled._cache = _Cache(function)
        return compiled

    return decorate


class _Locator(caching._CacheLocator):  # type: ignore[misc]
    def __init__(self, function: Callable[..., Any], folder: str) -> None:
        self._module, self._folder, self._py_file = function.__module__, folder, function.__code__.co_filename

    def get_cache_path(self) -> str:
        return self._folder

    def get_source_stamp(self) -> str:
        return kernel_cache.stamp(self._module)

    def get_disambiguator(self) -> str:
        return self.get_source_stamp()[:24]

    @classmethod
    def from_function(cls, function: Callable[..., Any], _: str) -> "_Locator | None":
        folder = kernel_cache.writable_folder()
        return None if folder is None else cls(function, str(folder))


class _Results(caching.CompileResultCacheImpl):  # type: ignore[misc]
    _locator_classes = (_Locator,)


class _Cache(caching.FunctionCache):  # type: ignore[misc]
    _impl_class = _Results
