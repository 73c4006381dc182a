"""Compiles the kernel with numba where there is one, and leaves it as plain Python where there is not."""

import contextlib
import functools
import zlib
from collections.abc import Callable
from pathlib import Path
from typing import Any, TypeVar, get_args

import numpy as np

numba: Any
try:
    import numba
except (ImportError, OSError):
    numba = None

_PACKAGE = Path(__file__).parents[2]
_OPTIONS = {"error_model": "numpy", "fastmath": {"contract"}}

F = TypeVar("F", bound=Callable[..., Any])


def inner(function: F) -> F:
    """Marks a function that only compiled code calls. It is compiled, and cached, as part of its caller."""
    return function if numba is None else numba.njit(forceinline=True, **_OPTIONS)(function)


def entry(function: F) -> F:
    """Marks a function that Python calls. It is compiled at once for its annotated types, or read from the cache.

    One that returns no array may make none either, as it is compiled without reference counting.
    """
    if numba is None:
        return function
    signature = tuple(_numba_type(hint) for name, hint in function.__annotations__.items() if name != "return")
    # Nowhere to write, a full disk or a damaged cache: each raises something different, and costs only time.
    with contextlib.suppress(Exception):
        # numba watches only a function's own file, though it builds in code and constants from the others.
        function.__qualname__ += f"_{_checksum():08x}"
        allocates = _holds_array(function.__annotations__["return"])
        return numba.njit(signature, cache=True, _nrt=allocates, **_OPTIONS)(function)
    return numba.njit(signature, **_OPTIONS)(function)


def _holds_array(hint: Any) -> bool:
    return hasattr(hint, "__metadata__") or any(map(_holds_array, get_args(hint)))


def _numba_type(hint: Any) -> Any:
    if not hasattr(hint, "__metadata__"):
        return numba.typeof(hint())
    dtype, dimensions = hint.__metadata__
    return numba.types.Array(numba.from_dtype(np.dtype(dtype)), dimensions, "C")


def sources() -> list[Path]:
    """Whatever may be compiled into a kernel: this folder, and the two modules whose constants the kernels read."""
    constants = [_PACKAGE / "exposure" / "curves.py", _PACKAGE / "geometry" / "patches.py"]
    return sorted([*(_PACKAGE / "conduction").rglob("*.py"), *constants])


@functools.cache
def _checksum() -> int:
    return zlib.crc32(b"".join(source.read_bytes() for source in sources()))
