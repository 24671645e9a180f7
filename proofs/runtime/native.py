"""Kernels that Numba compiles once, and that later processes load without it.

Importing Numba and NumPy takes most of a second, and loading stored machine code with llvmlite a small part
of that. A kernel is a function from one named tuple to an integer. The tuple's fields are `int`, `float`
and the buffers of this module, which the kernel sees as bare pointers: nothing checks an index.
"""

import ctypes
import hashlib
import mmap
import pickle
import struct
import sys
import threading
from array import array
from collections.abc import Iterable
from contextlib import suppress
from functools import cache, cached_property
from typing import Annotated, Any, get_args

from sigcodes.exact.errors import InputError
from sigcodes.proofs.atomic import write_atomically
from sigcodes.proofs.runtime import kernel_cache
from sigcodes.proofs.runtime.settings import Stopped, StopReason
from sigcodes.proofs.runtime.workers import check_this_search

Singles = Annotated[Any, "f"]
Doubles = Annotated[Any, "d"]
Integers = Annotated[Any, "q"]
Indices = Annotated[Any, "i"]

VECTOR_BYTES = 64

ENTRY = "sigcodes_entry"

_COMPILER_MODULE = "sigcodes.proofs.runtime.compiler"
_COMPILER = f"""
import os, sys
sys.path[:] = sys.argv[1:]
from {kernel_cache.__name__} import compiling
with compiling():
    from {_COMPILER_MODULE} import serve
    serve()
    os._exit(0)
"""
_POLL_SECONDS = 0.1  # A timeout is noticed within it.
_DIGEST_BYTES = 32
_llvm_lock = threading.Lock()
_declared: set[tuple[str, str, str]] = set()  # The kernels that this process may come to need.


def padded(count: int, kind: Any) -> int:
    """The count, rounded up to whole vectors."""
    return count + -count % (VECTOR_BYTES // struct.calcsize(get_args(kind)[1]))


def zeros(kind: Any, count: int) -> Any:
    """A buffer of whole vectors. Mapped memory is aligned, and costs nothing until it is touched."""
    code = get_args(kind)[1]
    size = padded(max(count, 1), kind) * struct.calcsize(code)
    return memoryview(mmap.mmap(-1, size, access=mmap.ACCESS_COPY)).cast(code)


def filled(kind: Any, values: Iterable[float]) -> Any:
    given = array(get_args(kind)[1], values)
    buffer = zeros(kind, len(given))
    buffer[: len(given)] = given
    return buffer


def filled_rows(kind: Any, rows: list[Any], stride: int) -> Any:
    """Row i begins at i * stride."""
    buffer = zeros(kind, len(rows) * stride)
    for number, row in enumerate(rows):
        buffer[number * stride : number * stride + len(row)] = array(buffer.format, row)
    return buffer


class Kernel:
    """The function `name` of a module that is imported only to be compiled. Calls release the GIL."""

    def __init__(self, module: str, name: str, arguments: type[tuple[Any, ...]]) -> None:
        self.module, self.name, self.arguments = module, name, arguments
        self.kinds = list(arguments.__annotations__.values())
        self._layout = struct.Struct("".join("d" if kind is float else "q" for kind in self.kinds))
        self._function: Any = None
        self._names = module, name, f"{arguments.__module__}:{arguments.__qualname__}"
        _declared.add(self._names)

    def __call__(self, arguments: tuple[Any, ...]) -> int:
        if self._function is None:
            self._link(self.stored() or self._compiled_elsewhere())
        fields = (_address(field) if isinstance(field, memoryview) else field for field in arguments)
        return int(self._function(self._layout.pack(*fields)))

    def stored(self) -> bytes | None:
        for folder in kernel_cache.folders():
            with suppress(OSError):
                content = (folder / self._file).read_bytes()
                if hashlib.sha256(content[_DIGEST_BYTES:]).digest() == content[:_DIGEST_BYTES]:
                    return content[_DIGEST_BYTES:]
        return None

    def store(self, code: bytes) -> bytes:
        if folder := kernel_cache.writable_folder():
            with suppress(InputError):  # The disk is full, so every process compiles afresh.
                write_atomically(folder / self._file, hashlib.sha256(code).digest() + code)
        return code

    def _link(self, code: bytes) -> None:
        with _llvm_lock:
            if self._function is None:
                self._engine = llvm().create_mcjit_compiler(llvm().parse_assembly(""), machine())
                self._engine.add_object_file(llvm().ObjectFileRef.from_data(code))
                self._engine.finalize_object()
                prototype = ctypes.CFUNCTYPE(ctypes.c_int64, ctypes.c_char_p)
                self._function = prototype(self._engine.get_function_address(ENTRY))

    def _compiled_elsewhere(self) -> bytes:
        """A search that stops need not wait for the compiler's process, and does not take it along."""
        import subprocess

        pipes: dict[str, Any] = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE}
        command = [sys.executable, "-P", "-c", _COMPILER, *sys.path]
        compiler: Any = subprocess.Popen(command, stderr=subprocess.DEVNULL, start_new_session=True, **pipes)
        request: bytes | None = pickle.dumps([self._names, *_declared - {self._names}])
        try:
            while True:
                try:
                    reply = compiler.communicate(request, _POLL_SECONDS)[0]
                    break
                except subprocess.TimeoutExpired:
                    request = None
                    check_this_search()
        finally:
            compiler.stdout.close()
            threading.Thread(target=compiler.wait, daemon=True).start()
        if not reply:
            raise Stopped(StopReason.LOST_WORKER)
        if isinstance(code := pickle.loads(reply), str):
            raise RuntimeError(f"the kernel {self.name} could not be compiled:\n{code}")
        return bytes(code)

    @cached_property
    def _file(self) -> str:
        """The name changes with the sources and with the processor."""
        with _llvm_lock:
            sources = kernel_cache.stamp(self.module), kernel_cache.stamp(_COMPILER_MODULE), _processor()
        return f"{self.name}-{hashlib.sha256(repr(sources).encode()).hexdigest()[:24]}.kernel"


def _address(buffer: memoryview) -> int:
    return ctypes.addressof(ctypes.c_char.from_buffer(buffer))


@cache
def llvm() -> Any:
    from llvmlite import binding

    binding.initialize_native_target()
    binding.initialize_native_asmprinter()
    return binding


@cache
def _processor() -> tuple[str, str, str]:
    features = ""
    with suppress(RuntimeError):  # LLVM cannot list them on every system.
        features = llvm().get_host_cpu_features().flatten()
    return llvm().get_process_triple(), llvm().get_host_cpu_name(), features


def machine() -> Any:
    triple, name, features = _processor()
    target = llvm().Target.from_triple(triple)
    return target.create_target_machine(cpu=name, features=features, opt=3, jit=True)
