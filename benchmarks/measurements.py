"""Time and memory of THERM_FIT and THERM_SURFACE_FLUX against the number of readings."""

import time
import tracemalloc
from collections.abc import Callable
from functools import partial

import numpy as np
from scipy.special import erfc

from xlthermal.conduction.inverse.fit import fit_diffusivity
from xlthermal.functions import THERM_FIT, THERM_SURFACE_FLUX

SIZES = (1_000, 10_000, 100_000)


def calls(count: int) -> dict[str, Callable[[], object]]:
    random = np.random.default_rng(0)
    minutes = np.linspace(0, 120, count + 1)[1:]
    sensor = 20 + 165 * erfc(0.01 / (2 * np.sqrt(4e-7 * 60 * minutes))) + random.normal(0, 0.5, count)
    readings = (10, minutes.tolist(), sensor.tolist())
    return {
        "THERM_FIT, held face": partial(THERM_FIT, *readings, 20, 185),
        "THERM_FIT, face's readings": partial(THERM_FIT, *readings, 20, random.normal(185, 0.5, count).tolist()),
        "THERM_SURFACE_FLUX": partial(THERM_SURFACE_FLUX, *readings, [0.24, 600, 1000]),
    }


def measure(call: Callable[[], object]) -> tuple[float, float]:
    """CPU seconds, and peak MB."""
    start = time.process_time()
    call()
    seconds = time.process_time() - start
    fit_diffusivity.cache_clear()
    tracemalloc.start()
    call()
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return seconds, peak / 1e6


def main() -> None:
    for call in calls(100).values():
        call()
    results = [{name: measure(call) for name, call in calls(count).items()} for count in SIZES]
    for name in results[0]:
        print(name)
        first_seconds, first_peak = results[0][name]
        for count, result in zip(SIZES, results, strict=True):
            seconds, peak = result[name]
            print(
                f"  {count:>7,} readings: {seconds:5.2f} s ({seconds / first_seconds:5.1f}x),"
                f" {peak:5.1f} MB ({peak / first_peak:5.1f}x)"
            )


if __name__ == "__main__":
    main()
