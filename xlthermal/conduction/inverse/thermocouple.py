"""Thermocouple voltage and temperature by the ITS-90 reference functions, in µV and °C."""

import tomllib
from functools import cache
from importlib.resources import files
from typing import Any

import numpy as np
from numpy.polynomial.polynomial import polyval
from numpy.typing import ArrayLike, NDArray

KINDS = ("T", "K", "J", "E", "N", "R", "S", "B")

_LOWEST_B = 250.0  # below this, type B gives almost no voltage, and the same one twice
_ROUNDING = 0.5  # µV: the printed tables' last entries may lie this far outside the range
_GRID_STEP = 0.02  # K: straight lines this short invert every function to better than 1e-4 K


@cache
def _functions() -> dict[str, list[dict[str, Any]]]:
    return tomllib.loads(files("xlthermal.conduction.inverse").joinpath("its90.toml").read_text(encoding="utf-8"))


def defined_range(kind: str) -> tuple[float, float]:
    """The temperatures that a junction, the reference one included, may have."""
    pieces = _functions()[kind]
    return pieces[0]["range"][0], pieces[-1]["range"][1]


def readable_range(kind: str) -> tuple[float, float]:
    """The temperatures that can be told from their voltage."""
    low, high = defined_range(kind)
    return _LOWEST_B if kind == "B" else low, high


def voltage(celsius: ArrayLike, kind: str) -> NDArray[np.float64]:
    """µV against a junction at 0 °C; NaN outside the function's range."""
    celsius = np.asarray(celsius, float)
    millivolts = np.full(celsius.shape, np.nan)
    for piece in reversed(_functions()[kind]):
        low, high = piece["range"]
        inside = (celsius >= low) & (celsius <= high)
        within = celsius[inside]
        size, width, centre = piece.get("bump", (0.0, 0.0, 0.0))
        millivolts[inside] = polyval(within, piece["coefficients"]) + size * np.exp(width * (within - centre) ** 2)
    return millivolts * 1000


@cache
def _table(kind: str) -> tuple[NDArray[np.float64], NDArray[np.float64]]:
    low, high = readable_range(kind)
    celsius = np.linspace(low, high, round((high - low) / _GRID_STEP) + 1)
    return voltage(celsius, kind), celsius


def temperature(microvolts: ArrayLike, kind: str = "T", reference: ArrayLike = 0.0) -> NDArray[np.float64]:
    """°C of the measuring junction, with the other at `reference`; NaN outside the range.

    This inverts the reference function itself. NIST's inverse polynomials are only good to about 0.05 K.
    """
    total = np.asarray(microvolts, float) + voltage(reference, kind)
    voltages, celsius = _table(kind)
    inside = (total >= voltages[0] - _ROUNDING) & (total <= voltages[-1] + _ROUNDING)
    return np.where(inside, np.interp(total, voltages, celsius), np.nan)
