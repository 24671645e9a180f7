"""Kernels that Numba compiles once, and that later processes load without it.

Importing Numba and NumPy takes most of a second, and loading stored machine code with llvmlite a small part
of that. A kernel is a function from one named tuple to an integer. The tuple's fields are `int`, `float`
and the buffers of this module, which the kernel sees as bare pointers: nothing checks an index.
"""

import ctypes
import hashlib
import mmap
import os
import struct
import threading
from array import array
from collections.abc import Iterable, Iterator
from contextlib import suppress
from functools import cache, cached_property
from importlib import import_module
from importlib.util import find_spec
from pathlib import Path
from typing import Annotated, Any, get_args

from sigcodes.exact.errors import InputError

Singles = Annotated[Any, "f"]
Doubles = Annotated[Any, "d"]
Integers = Annotated[Any, "q"]

VECTOR_BYTES = 64

_ENTRY = "sigcodes_entry"
_DIGEST_BYTES = 32
_llvm_lock = threading.Lock()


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
        self._module, self._name, self._arguments = module, name, arguments
        self._kinds = list(arguments.__annotations__.values())
        self._layout = struct.Struct("".join("d" if kind is float else "q" for kind in self._kinds))
        self._function: Any = None

    @property
    def is_compiled(self) -> bool:
        """Whether a first call would start at once, and not after some seconds of compiling."""
        return self._function is not None or any(path.is_file() for path in self._files)

    def __call__(self, arguments: tuple[Any, ...]) -> int:
        self.load()
        fields = (_address(field) if isinstance(field, memoryview) else field for field in arguments)
        return int(self._function(self._layout.pack(*fields)))

    def load(self) -> None:
        if self._function is None:
            with _llvm_lock:
                self._function = self._function or self._linked()

    def _linked(self) -> Any:
        llvm = _llvm()
        self._engine = llvm.create_mcjit_compiler(llvm.parse_assembly(""), _machine())
        self._engine.add_object_file(llvm.ObjectFileRef.from_data(self._stored() or self._compile()))
        self._engine.finalize_object()
        return ctypes.CFUNCTYPE(ctypes.c_int64, ctypes.c_char_p)(self._engine.get_function_address(_ENTRY))

    def _stored(self) -> bytes | None:
        for path in self._files:
            with suppress(OSError):
                content = path.read_bytes()
                if hashlib.sha256(content[_DIGEST_BYTES:]).digest() == content[:_DIGEST_BYTES]:
                    return content[_DIGEST_BYTES:]
        return None

    def _compile(self) -> bytes:
        from numba import cfunc, types
        from numba.core.compiler_lock import global_compiler_lock

        from sigcodes.proofs.atomic import write_atomically

        numbers = {int: types.int64, float: types.float64}
        entries = {Singles: types.float32, Doubles: types.float64, Integers: types.int64}
        fields = [numbers.get(kind) or types.CPointer(entries[kind]) for kind in self._kinds]
        signature = types.int64(types.CPointer(types.BaseTuple.from_types(fields, self._arguments)))
        kernel = getattr(import_module(self._module), self._name)
        with global_compiler_lock:
            entry = cfunc(signature, _nrt=False)(lambda pointer: kernel(pointer[0]))
            module = _llvm().parse_assembly(entry.inspect_llvm())
            module.get_function(entry.native_name).name = _ENTRY
            for function in module.functions:
                if function.is_declaration and function.name.startswith(("numba", "NRT", "Py")):
                    raise AssertionError(f"the kernel {self._name} needs {function.name}, and so Numba")
            code: bytes = _machine().emit_object(module)
        for path in self._files:
            with suppress(OSError, InputError):  # With no writable folder, every process compiles afresh.
                path.parent.mkdir(parents=True, exist_ok=True)
                write_atomically(path, hashlib.sha256(code).digest() + code)
                break
        return code

    @cached_property
    def _files(self) -> list[Path]:
        """Where the machine code may lie. Its name changes with the sources and with the processor."""
        modules = (self._module, self._arguments.__module__, __name__, f"{__package__}.vectors")
        sources = [Path(spec.origin or "") for spec in map(find_spec, modules) if spec]
        digest = hashlib.sha256(repr(_processor()).encode() + b"".join(map(Path.read_bytes, sources)))
        name = f"{self._name}-{digest.hexdigest()[:24]}.kernel"
        return [folder / name for folder in _cache_folders(sources[0])]


def _cache_folders(source: Path) -> Iterator[Path]:
    if chosen := os.environ.get("NUMBA_CACHE_DIR"):
        yield Path(chosen, "sigcodes")
        return
    yield source.parent / "__pycache__"
    if os.path.isabs(own := os.environ.get("XDG_CACHE_HOME") or os.path.expanduser("~/.cache")):
        yield Path(own, "sigcodes")


def _address(buffer: memoryview) -> int:
    return ctypes.addressof(ctypes.c_char.from_buffer(buffer))


@cache
def _llvm() -> Any:
    from llvmlite import binding

    binding.initialize_native_target()
    binding.initialize_native_asmprinter()
    return binding


@cache
def _processor() -> tuple[str, str, str]:
    llvm, features = _llvm(), ""
    with suppress(RuntimeError):  # LLVM cannot list them on every system.
        features = llvm.get_host_cpu_features().flatten()
    return llvm.get_process_triple(), llvm.get_host_cpu_name(), features


def _machine() -> Any:
    triple, name, features = _processor()
    target = _llvm().Target.from_triple(triple)
    return target.create_target_machine(cpu=name, features=features, opt=3, jit=True)
