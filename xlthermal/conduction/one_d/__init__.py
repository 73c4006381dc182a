"""Walls and steel members in a real fire. Units are SI, with temperatures in °C.

Importing a compiled module, which is any that imports `compiler`, imports numba. `cache`, `curves`, `layout`, `problem`
and `sizing` do not: a problem loads its solver when it is started.
"""


def warm_up() -> bool:
    """Compiles the kernel and caches it on disk, so that the first cell does not wait. False if numba is absent."""
    from xlthermal.conduction.core import compiler
    from xlthermal.conduction.one_d import falling, steel_kernel  # noqa: F401

    return compiler.numba is not None
