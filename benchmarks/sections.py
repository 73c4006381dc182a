"""Cross-sections beside scipy's banded LSODA, and how they scale: python benchmarks/sections.py

The job is a 300 mm square column of EN 1992 concrete in ISO 834: five points at 120 min, within 1 K. Ours goes through
MEMBER_TEMP with nothing cached, so it includes reading the text and meshing. Each time is the least CPU time of several
runs, taken in turns. Each of LSODA's rows is the quickest of 15 settings that meets the tolerance, on a quarter of
the column, with its property tables made beforehand.
"""

import math
import os
import subprocess
import sys
import tempfile
import time
import tracemalloc
from collections.abc import Callable
from functools import partial
from itertools import product
from pathlib import Path

import numpy as np
from scipy.integrate import cumulative_trapezoid, odeint
from scipy.sparse import eye, kron

from xlthermal.conduction.core import cache
from xlthermal.conduction.two_d import plan, warm_up
from xlthermal.fire import Options
from xlthermal.functions import MEMBER_TEMP
from xlthermal.inputs.shape import read_shape
from xlthermal.materials import lookup
from xlthermal.thermal.cross_section import CrossSection

sys.path.insert(0, str(Path(__file__).resolve().parents[1]))
from tests.support import section_reference

COLUMN = "300 x 300 mm concrete"
COATED = "IPE 300 + 20 mm cementitious spray under 120 mm concrete"
XS, YS = [40, 40, 150, 0, 0], [40, 150, 150, 0, 150]
TOLERANCE = 1.0
CONCRETE = lookup("concrete")
LEVELS = np.arange(0.0, 1301.0)
ENTHALPY = cumulative_trapezoid(CONCRETE.density(LEVELS) * CONCRETE.c(LEVELS), LEVELS, initial=0) / 2.3e6
"""Scaled to about kelvin, so that LSODA's tolerance can be too."""
POTENTIAL = cumulative_trapezoid(CONCRETE.k(LEVELS), LEVELS, initial=0)


def least_time(run: Callable[[], object], repeats: int) -> float:
    seconds = []
    for _ in range(repeats):
        start = time.process_time()
        run()
        seconds.append(time.process_time() - start)
    return min(seconds)


def in_turns(*runs: tuple[Callable[[], object], int], turns: int = 12) -> np.ndarray:
    """So that whatever else the machine is doing slows them all alike."""
    return np.min([[least_time(*run) for run in runs] for _ in range(turns)], axis=0)


def ours(shape: str = COLUMN, xs: object = XS, ys: object = YS, refine: float = 1, minutes: float = 120) -> object:
    cache.clear()
    plan.draw.cache_clear()
    return MEMBER_TEMP(shape, minutes, xs, ys, **({"options": f"refine={refine}"} if refine > 1 else {}))


def with_lsoda(cells: int, tolerance: float, exact: bool) -> np.ndarray:
    """A quarter of the column by the method of lines, in enthalpy and the integral of k, with a banded Jacobian."""
    dx, size = 0.15 / cells, cells + 1
    widths = np.full(size, dx)
    widths[[0, -1]] /= 2
    # One line's conduction as a matrix, and so the whole grid's as the five bands that LSODA takes.
    line = (np.eye(size, k=1) + np.eye(size, k=-1) - np.diag(2 * widths / dx)) / (2.3e6 * dx * widths[:, None])
    face = np.zeros((size, size))
    face[0] += 1 / (2.3e6 * widths[0])
    face = (face + face.T).ravel()
    outer = np.flatnonzero(face)
    whole = (kron(line, eye(size)) + kron(eye(size), line)).todia()
    bands = np.zeros((2 * size + 1, size * size))
    bands[size - whole.offsets] = whole.data
    whole, face = whole.tocsr(), face[outer]

    def slope(enthalpy: np.ndarray, seconds: float) -> np.ndarray:
        gas, t = 20 + 345 * math.log10(8 * seconds / 60 + 1), np.interp(enthalpy[outer], ENTHALPY, LEVELS)
        gain = whole @ np.interp(enthalpy, ENTHALPY, POTENTIAL)
        gain[outer] += face * (25 * (gas - t) + 0.7 * 5.67e-8 * ((gas + 273.15) ** 4 - (t + 273.15) ** 4))
        return gain

    def jacobian(enthalpy: np.ndarray, _seconds: float) -> np.ndarray:
        span = np.clip(ENTHALPY.searchsorted(enthalpy), 1, len(LEVELS) - 1)
        warming = 1 / (ENTHALPY[span] - ENTHALPY[span - 1])
        found = bands * ((POTENTIAL[span] - POTENTIAL[span - 1]) * warming)
        found[size, outer] -= face * warming[outer] * (25 + 2.8 * 5.67e-8 * (LEVELS[span[outer]] + 273.15) ** 3)
        return found

    start = np.full(size * size, ENTHALPY[20])
    given = jacobian if exact else None
    end = odeint(slope, start, [0, 7200], Dfun=given, ml=size, mu=size, atol=tolerance, rtol=1e-6, mxstep=20_000)[-1]
    field = np.interp(end.reshape(size, size), ENTHALPY, LEVELS)
    lines = np.linspace(0, 150, size)
    return np.array(
        [np.interp(y, lines, [np.interp(x, lines, row) for row in field.T]) for x, y in zip(XS, YS, strict=True)]
    )


def speed() -> None:
    converged = section_reference.corner(CONCRETE, 300, 20, 120, 1.2, steps=200).at(120, XS, YS)
    print(f"MEMBER_TEMP, nothing cached: error {abs(ours() - converged).max():.2f} K")
    for exact, label in ((False, "its bands found by differences"), (True, "its bands written out by hand")):
        settings = [(*setting, exact) for setting in product((12, 15, 19), (10.0, 3.0, 1.0, 0.3, 0.1))]
        errors = {setting: abs(with_lsoda(*setting) - converged).max() for setting in settings}
        good = [setting for setting, error in errors.items() if error <= TOLERANCE]
        best = min(good, key=lambda setting: least_time(partial(with_lsoda, *setting), 3))
        rival, own = in_turns((partial(with_lsoda, *best), 4), (ours, 20))
        print(
            f"LSODA, {label} ({best[0]} x {best[0]} cells, atol {best[1]:g} K): {rival * 1e3:.1f} ms against our "
            f"{own * 1e3:.2f} ms, {rival / own:.1f}x; error {errors[best]:.2f} K"
        )
    own, coated = in_turns((ours, 20), (partial(ours, COATED, 75, 150), 2))
    print(f"{COATED}: {coated * 1e3:.0f} ms, {coated / own:.1f}x the column")
    ours()
    print(f"MEMBER_TEMP, solution cached: {least_time(lambda: MEMBER_TEMP(COLUMN, 120, 40, 40), 200) * 1e3:.2f} ms")
    lines = np.linspace(0, 300, 31)
    print(
        f"a map of 31 x 31, nothing cached: {least_time(partial(ours, COLUMN, lines, lines[:, None]), 20) * 1e3:.1f} ms"
    )
    for shape, minutes in (("400 mm dia concrete", 120), ("250 x 500 mm concrete", 120), ("160 x 735 mm softwood", 60)):
        print(f"{shape}, {minutes} min: {least_time(partial(ours, shape, 80, 80, 1, minutes), 3) * 1e3:.1f} ms")


def scaling() -> None:
    def nodes(refine: float) -> int:
        return CrossSection(read_shape(COLUMN), options=Options(refine=refine)).history.grid.count

    def memory(refine: float) -> int:
        tracemalloc.start()
        ours(refine=refine)
        peak = tracemalloc.get_traced_memory()[1]
        tracemalloc.stop()
        return peak

    refine = next(tenths / 10 for tenths in range(30, 40) if nodes(tenths / 10) >= 10 * nodes(1))
    small, large = in_turns((ours, 20), (partial(ours, refine=refine), 1))
    print(
        f"refine={refine}, with its shorter steps: {nodes(refine) / nodes(1):.1f}x the nodes, "
        f"{large / small:.1f}x the time, {memory(refine) / memory(1):.1f}x the memory"
    )


def in_new_process(prelude: str, **environment: str) -> list[float]:
    """The CPU time of the first wall, and then of the first and the second column."""
    calls = ['FIRE_TEMP("100 mm concrete", 120)', *[f"MEMBER_TEMP({COLUMN!r}, 120, 40, 40)"] * 2]
    timed = "".join(f"cache.clear(); start = process_time(); {call}; print(process_time() - start)\n" for call in calls)
    imports = "from xlthermal.functions import FIRE_TEMP, MEMBER_TEMP\nfrom xlthermal.conduction.core import cache\n"
    script = f"import sys\nfrom time import process_time\n{prelude}\n{imports}{timed}"
    done = subprocess.run(
        [sys.executable, "-c", script], env=os.environ | environment, capture_output=True, text=True, check=True
    )
    return [float(line) for line in done.stdout.split()]


def starting() -> None:
    with tempfile.TemporaryDirectory() as folder:
        for label in ("compiling", "from the disk cache"):
            wall, column, _ = in_new_process("", NUMBA_CACHE_DIR=folder)
            print(f"first calls, {label}: a wall {wall:.2f} s, and then a column {column:.2f} s")
    uncompiled = in_new_process("sys.modules['numba'] = None")[2]
    print(f"the column without numba: {uncompiled:.2f} s")


if __name__ == "__main__":
    warm_up()
    speed()
    scaling()
    starting()
