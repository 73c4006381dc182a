"""Importing this puts a stand-in for scipy in place, since PyPI has no scipy for WebAssembly.

The error functions come from the standard library. Anything else can be imported, but fails when it is called, and
its name is added to LACKED.
"""

import math
import sys
from importlib.machinery import ModuleSpec
from statistics import NormalDist

import numpy as np

LACKED = []


def erfcinv(y):
    if not 0 < y < 2:
        return {0: math.inf, 2: -math.inf}.get(y, math.nan)
    return -NormalDist().inv_cdf(y / 2) / math.sqrt(2)


def erfcx(x):
    if x > 25:  # exp(x²) is about to overflow, and the asymptotic series is good to 1e-12
        z = 1 / (2 * x * x)
        return (1 - z * (1 - 3 * z * (1 - 5 * z * (1 - 7 * z)))) / (x * math.sqrt(math.pi))
    return math.inf if x < -26 else math.exp(x * x) * math.erfc(x)


def _on_arrays(function):
    each = np.vectorize(function, otypes=[float])
    return lambda values: each(values)[()]


_PROVIDED = {f"scipy.special.{each.__name__}": _on_arrays(each) for each in (math.erf, math.erfc, erfcinv, erfcx)}


def _member(module, name):
    if name.startswith("__"):
        raise AttributeError(name)

    def lacking(*arguments, **named):
        LACKED.append(f"{module}.{name}")
        raise NotImplementedError(LACKED[-1])

    return _PROVIDED.get(f"{module}.{name}", lacking)


class _Importer:
    def find_spec(self, name, path=None, target=None):
        return ModuleSpec(name, self, is_package=True) if name.partition(".")[0] == "scipy" else None

    def create_module(self, spec):
        return None

    def exec_module(self, module):
        module.__getattr__ = lambda name: _member(module.__name__, name)


sys.meta_path.insert(0, _Importer())
