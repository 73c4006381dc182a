"""A coated tube by the method of lines: temperatures at the middles of even rings, stepped by scipy's LSODA."""

import numpy as np
from scipy.integrate import odeint

from tests.support.fire_reference import iso, steel_c


def steel(diameter, wall, thickness, k, capacity, minutes, gas=iso, rings=80):
    """The steel's temperature at each of `minutes`. Sizes are in mm, and the coat's face follows the gas.

    `k` and `capacity`, which is ρ c, are functions of temperature.
    """
    edges = (diameter / 2 + np.linspace(0, thickness, rings + 1)) / 1e3
    spans = np.diff(np.log([edges[0], *(edges[1:] + edges[:-1]) / 2, edges[-1]]))
    areas, steel_area = np.pi * np.diff(edges**2), np.pi * wall * (diameter - wall) / 1e6

    def slope(t, seconds):
        every = np.append(t, gas(seconds / 60))
        inwards = 2 * np.pi * k((every[1:] + every[:-1]) / 2) * np.diff(every) / spans
        return np.append(inwards[0] / (7850 * steel_c(t[0]) * steel_area), np.diff(inwards) / (capacity(t[1:]) * areas))

    seconds = 60 * np.append(0.0, minutes)
    return odeint(slope, np.full(rings + 1, 20.0), seconds, ml=1, mu=1, rtol=1e-6, hmax=30, mxstep=100_000)[1:, 0]
