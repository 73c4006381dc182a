"""The synthetic test that the template opens on: a known material, so that the fit can be seen to find it."""

import random

import numpy as np

from xlthermal.conduction.inverse.thermocouple import voltage

ROWS = 100
POSITIONS = 4
THERMOCOUPLES = 3

THICKNESS = 50.0  # mm
DEPTHS = (10.0, 25.0, THICKNESS)
CONDUCTIVITY, DENSITY, SPECIFIC_HEAT = 0.18, 600.0, 1000.0
INITIAL, PLATE = 25.0, 190.0  # °C
MINUTES = [2.0 * row for row in range(ROWS)]
_NOISE = 0.5  # K


def _exact(depth: float) -> np.ndarray:
    """A slab with one face held and the other insulated, by its Fourier series."""
    fourier = CONDUCTIVITY / (DENSITY * SPECIFIC_HEAT) * 60 * np.array(MINUTES[1:]) / (THICKNESS / 1000) ** 2
    roots = np.pi * (np.arange(60)[:, None] + 0.5)
    remaining = (2 / roots * np.sin(roots * depth / THICKNESS) * np.exp(-(roots**2) * fourier)).sum(axis=0)
    return np.concatenate([[INITIAL], PLATE + (INITIAL - PLATE) * remaining])


def _microvolts() -> list[list[float]]:
    chance = random.Random(1)
    columns = [
        [float(round(value)) for value in voltage([t + chance.gauss(0, _NOISE) for t in _exact(depth)], "T")]
        for depth in (0.0, *DEPTHS)
        for _ in range(THERMOCOUPLES)
    ]
    return columns + [[]] * (THERMOCOUPLES * (POSITIONS - len(DEPTHS)))


MICROVOLTS = _microvolts()
"""A column for each thermocouple, the hot face's first."""
