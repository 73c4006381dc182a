"""The fire solver beside scipy's LSODA and BDF and magnelPy, and how it scales: python benchmarks/fire.py

The job is 100 mm of EN 1992 concrete (3 % moisture, 2400 kg/m³) in ISO 834 for 120 min. Each time is the least CPU
time of several runs. Errors are at three depths, against the tests' independent solution, and each of scipy's rows is
the quickest of its settings that meets its condition. Banded LSODA is the fastest peer that we have found.

magnelPy is timed if it can be imported: pip install magnelPy==0.3.4 pandas matplotlib sympy.
"""

import contextlib
import io
import os
import subprocess
import sys
import tempfile
import time
import tracemalloc
from collections.abc import Callable
from functools import partial
from pathlib import Path

import numpy as np
from scipy.integrate import solve_ivp
from scipy.sparse import diags

from xlthermal.conduction.core import cache
from xlthermal.conduction.one_d import warm_up
from xlthermal.functions import FIRE_TEMP, FIRE_THICKNESS, explain
from xlthermal.inputs.section import read_plain_text
from xlthermal.materials import catalogue, lookup

sys.path.insert(0, str(Path(__file__).resolve().parents[1]))
from benchmarks.lsoda import banded_lsoda
from tests.support import fire_reference

JOB = "100 mm EN 1992 concrete (moisture=3%; density=2400)"
DEPTHS = [0, 30, 100]
MINUTES = np.arange(5.0, 121, 5)
TOLERANCE = 0.3
PROMISED = 0.5
SCIPY_SETTINGS = [(cells, rtol) for cells in (30, 50, 70, 100, 140) for rtol in (1e-3, 3e-4, 1e-4, 1e-5)]
LSODA_SETTINGS = [
    (cells, growth, atol)
    for cells in (10, 14, 20, 28, 40, 56, 80)
    for growth in (1, 3, 10)
    for atol in (1.0, 0.3, 0.1, 0.03, 0.01)
]
PARTITION = "2 x 12.5 mm gypsum board + 70 mm cavity + 2 x 12.5 mm gypsum board"


def least_time(run: Callable[[], object], repeats: int) -> float:
    seconds = []
    for _ in range(repeats):
        start = time.process_time()
        run()
        seconds.append(time.process_time() - start)
    return min(seconds)


def forget() -> None:
    """Drops the solutions, the sections that were read, and the concrete that was built for the job."""
    cache.clear()
    catalogue._with_settings.cache_clear()
    read_plain_text.cache_clear()


def ours(section: str = JOB, minutes: object = 120, depths: object = 100) -> object:
    forget()
    return FIRE_TEMP(section, minutes, "ISO 834", depths)


def in_turns(run: Callable[[], object], repeats: int = 1) -> tuple[float, float]:
    """The time of `run` and of our job, taken in turns so that whatever else the machine is doing slows both alike."""
    return tuple(np.min([(least_time(run, repeats), least_time(ours, 100)) for _ in range(12)], axis=0))


def with_scipy(cells: int, rtol: float) -> np.ndarray:
    """The method of lines as an engineer would write it: vectorised, with the Jacobian's pattern given."""
    dx = 0.1 / cells
    width = np.full(cells + 1, dx)
    width[[0, -1]] /= 2

    def slope(seconds: float, t: np.ndarray) -> np.ndarray:
        gas = 20 + 345 * np.log10(8 * seconds / 60 + 1)
        x = (t[1:] + t[:-1]) / 200
        flux = np.empty(cells + 2)
        flux[0] = 25 * (gas - t[0]) + 0.7 * 5.67e-8 * ((gas + 273.15) ** 4 - (t[0] + 273.15) ** 4)
        flux[1:-1] = (1.36 - 0.136 * x + 0.0057 * x * x) * (t[:-1] - t[1:]) / dx
        flux[-1] = 9 * (t[-1] - 20)
        c = np.interp(t, [99.99, 100, 115, 200, 400], [900, 2020, 2020, 1000, 1100])
        density = 2400 * np.interp(t, [115, 200, 400, 1200], [1, 0.98, 0.95, 0.88])
        return (flux[:-1] - flux[1:]) / (density * c * width)

    pattern = diags([1.0, 1.0, 1.0], [-1, 0, 1], shape=(cells + 1, cells + 1))
    start = np.full(cells + 1, 20.0)
    with np.errstate(invalid="ignore"):  # its first step subtracts memory that it has not yet filled
        solution = solve_ivp(slope, (0, 7200), start, "BDF", MINUTES * 60, rtol=rtol, jac_sparsity=pattern)
    return np.array([np.interp(DEPTHS, np.linspace(0, 100, cells + 1), profile) for profile in solution.y.T])


def with_lsoda(cells: int, growth: float, atol: float) -> np.ndarray:
    """The last cell is about `growth` times the first. The mesh has a node at each of DEPTHS."""
    concrete = lookup("concrete", {"moisture": 0.03, "density": 2400})
    x = np.append(0, np.cumsum(np.geomspace(1, growth, cells)))
    x *= 100 / x[-1]
    x = np.interp(x, [0, x[abs(x - DEPTHS[1]).argmin()], x[-1]], DEPTHS)
    profiles = banded_lsoda(concrete, x / 1e3, MINUTES * 60, emissivity=0.7, atol=atol)
    return np.array([np.interp(DEPTHS, x, profile) for profile in profiles])


def with_magnelpy() -> float | None:
    try:
        from magnelPy.SFE.ThermalTools import EC_concreteSlab_ISO834
    except ImportError:
        return None

    def run() -> None:
        # Version 0.3.4 solves, and then fails on a variable that it has not set.
        with contextlib.redirect_stdout(io.StringIO()), contextlib.suppress(UnboundLocalError):
            EC_concreteSlab_ISO834(0.1, 120, [120], 3)

    return least_time(run, 1)


def in_new_process(prelude: str, **environment: str) -> list[float]:
    """The CPU time of the job's first and second call."""
    call = f"cache.clear(); start = process_time(); FIRE_TEMP({JOB!r}, 120); print(process_time() - start)\n"
    imports = "from xlthermal.functions import FIRE_TEMP\nfrom xlthermal.conduction.core import cache\n"
    script = f"import sys\nfrom time import process_time\n{prelude}\n{imports}{call}{call}"
    done = subprocess.run(
        [sys.executable, "-c", script], env=os.environ | environment, capture_output=True, text=True, check=True
    )
    return [float(line) for line in done.stdout.split()]


def errors(temperatures: object, converged: np.ndarray) -> tuple[float, float]:
    """The largest error at 120 min, and at any of MINUTES."""
    differences = abs(np.array(temperatures) - converged)
    return differences[-1].max(), differences.max()


def race(name: str, peer: Callable, settings: list[tuple], converged: np.ndarray, final: float, worst: float) -> None:
    """Times a peer at its quickest setting for each of four accuracies. `final` and `worst` are our own errors."""
    trials = {setting: errors(peer(*setting), converged) for setting in settings}
    rivals = {
        f"within {TOLERANCE} K at 120 min": [setting for setting in trials if trials[setting][0] <= TOLERANCE],
        f"within {PROMISED} K throughout": [setting for setting in trials if trials[setting][1] <= PROMISED],
        "as accurate as ours at 120 min": [setting for setting in trials if trials[setting][0] <= final],
        "as accurate as ours throughout": [setting for setting in trials if trials[setting][1] <= worst],
    }
    costs = {setting: least_time(partial(peer, *setting), 2) for setting in set().union(*rivals.values())}
    for label, good in rivals.items():
        setting = min(good, key=costs.__getitem__)
        rival, own = in_turns(partial(peer, *setting))
        print(
            f"{name} = {setting}, {label}: {rival * 1e3:.1f} ms, {rival / own:.0f}x ours; "
            f"error {trials[setting][0]:.2f} K, {trials[setting][1]:.2f} K"
        )


def speed() -> None:
    concrete = lookup("concrete", {"moisture": 0.03, "density": 2400})
    converged = fire_reference.wall([(concrete, 100)], fire_reference.iso, 120, DEPTHS, emissivity=0.7).at(MINUTES)
    final, worst = errors(ours(JOB, MINUTES[:, None], [DEPTHS]), converged)
    seconds = least_time(ours, 2000)
    print(f"FIRE_TEMP, nothing cached: {seconds * 1e3:.3f} ms; error {final:.2f} K at 120 min, {worst:.2f} K at worst")
    solved_afresh = least_time(lambda: (cache.clear(), FIRE_TEMP(JOB, 120)), 2000)
    print(f"FIRE_TEMP, solved afresh for a section that was read before: {solved_afresh * 1e3:.3f} ms")
    print(f"FIRE_TEMP, solution cached: {least_time(lambda: FIRE_TEMP(JOB, 120), 2000) * 1e3:.3f} ms")
    race("banded LSODA (cells, growth, atol)", with_lsoda, LSODA_SETTINGS, converged, final, worst)
    race("solve_ivp BDF (cells, rtol)", with_scipy, SCIPY_SETTINGS, converged, final, worst)
    magnel = with_magnelpy()
    print(f"magnelPy: {magnel:.2f} s, {magnel / seconds:.0f}x ours" if magnel else "magnelPy: not installed")
    with tempfile.TemporaryDirectory() as folder:
        print(f"first call, compiling: {in_new_process('', NUMBA_CACHE_DIR=folder)[0]:.1f} s")
        print(f"first call, from the disk cache: {in_new_process('', NUMBA_CACHE_DIR=folder)[0]:.2f} s")
    uncompiled = in_new_process("sys.modules['numba'] = None")[1]
    print(f"without numba: {uncompiled * 1e3:.0f} ms")


def cost(section: str, minutes: float) -> tuple[float, float]:
    seconds = least_time(lambda: ours(section, minutes, 0), 20)
    tracemalloc.start()
    ours(section, minutes, 0)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return seconds, peak


def scaling() -> None:
    pair = "10 mm concrete + 10 mm brick"
    for label, small, large in (
        ("4 to 40 layers", (" + ".join([pair] * 2), 120), (" + ".join([pair] * 20), 120)),
        ("36 to 360 min", (JOB, 36), (JOB, 360)),
    ):
        (seconds, memory), (more_seconds, more_memory) = cost(*small), cost(*large)
        print(f"{label}: {more_seconds / seconds:.1f}x the time, {more_memory / memory:.1f}x the memory")
    for section, minutes in (
        *((section, 120) for section in ("100 mm AAC", "25 mm gypsum board", "100 mm softwood")),
        (PARTITION, 90),  # both boards on the fire side fall, and the far face reaches its limit
        ("100 mm CLT (ply=20)", 60),
    ):
        seconds, job = in_turns(partial(ours, section, minutes, 0), 5)
        print(f"{section}, {minutes} min: {seconds * 1e3:.2f} ms, {seconds / job:.1f}x the job")
    solves = next(step.value for step in explain("FIRE_THICKNESS", [JOB, 120]).steps if step.unit == "solves")
    seconds = least_time(lambda: (forget(), FIRE_THICKNESS(JOB, 120)), 20)
    print(f"FIRE_THICKNESS: {solves} solves, {seconds * 1e3:.2f} ms")


if __name__ == "__main__":
    warm_up()
    speed()
    scaling()
