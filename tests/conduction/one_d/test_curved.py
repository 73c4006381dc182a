"""Bars, spheres and vessels in the wall's kernel, against exact solutions."""

import numpy as np
import pytest
from scipy.optimize import brentq
from scipy.special import j0, j1, jn_zeros

from xlthermal.conduction.core.problem import Exposure, Solid
from xlthermal.conduction.one_d.problem import Curvature, WallProblem
from xlthermal.exposure import curves

RADIUS, BIOT = 0.1, 3.0
FIRE = curves.constant(1020.0)


def solid(k):
    return Solid(*(((20.0,), (value,)) for value in (k, 2000.0, 1000.0)))


def series(power, radii):
    """The roots, and each term at each share of the radius (Incropera, sections 5.6.1 and 5.6.2)."""
    if power == 1:
        roots = np.array([brentq(lambda z: z * j1(z) - BIOT * j0(z), zero - 2.4, zero) for zero in jn_zeros(0, 40)])
        return roots, 2 * j1(roots) / roots / (j0(roots) ** 2 + j1(roots) ** 2) * j0(np.outer(radii, roots))
    spans = [(n * np.pi + 1e-6, (n + 1) * np.pi) for n in range(40)]
    roots = np.array([brentq(lambda z: (1 - BIOT) * np.sin(z) - z * np.cos(z), *span) for span in spans])
    weights = 4 * (np.sin(roots) - roots * np.cos(roots)) / (2 * roots - np.sin(2 * roots))
    return roots, weights * np.sinc(np.outer(radii, roots) / np.pi)


@pytest.mark.parametrize("power", [1, 2], ids=["bar", "sphere"])
def test_a_solid_body_follows_its_series_and_keeps_its_energy(power):
    around = Exposure(BIOT / RADIUS, 0.0, 0.0, 0.0, 20.0, 20.0, False, -1.0, FIRE)
    history = WallProblem((solid(1.0),), (RADIUS,), around, curvature=Curvature(RADIUS, power)).start()
    radii = np.linspace(0, 1, 11)
    roots, terms = series(power, radii)
    for fourier in (0.02, 0.1, 0.3, 1.0):
        time = fourier * RADIUS**2 / 5e-7
        ours = history.temperatures(np.full(11, time), RADIUS * (1 - radii), time)
        assert ours == pytest.approx(1020 - 1000 * terms @ np.exp(-(roots**2) * fourier), abs=0.3)
        assert history.balance(time).error < 1e-6


@pytest.mark.parametrize("power", [1, 2], ids=["cylinder", "sphere"])
@pytest.mark.parametrize("radii", [(0.05, 0.08, 0.15), (0.15, 0.08, 0.05)], ids=["heated inside", "heated outside"])
def test_a_shell_of_two_layers_settles_as_its_resistances_in_series_say(power, radii):
    radii, conductivities, films = np.array(radii), np.array([2.0, 0.5]), np.array([40.0, 10.0])
    layers = abs(np.diff(np.log(radii) if power == 1 else 1 / radii)) / conductivities
    near, far = 1 / (films * radii[[0, -1]] ** power)
    resistances = np.cumsum([near, *layers, far])
    thicknesses = abs(np.diff(radii))
    around = Exposure(films[0], 0.0, films[1], 0.0, 20.0, 20.0, False, -1.0, FIRE)
    curvature = Curvature(radii[0] if radii[0] > radii[1] else -radii[0], power)
    history = WallProblem(tuple(map(solid, conductivities)), tuple(thicknesses), around, curvature=curvature).start()
    ours = history.temperatures(np.full(3, 1e6), np.cumsum([0, *thicknesses]), 1e6)
    assert ours == pytest.approx(1020 - 1000 * resistances[:-1] / resistances[-1], abs=0.3)
    assert history.balance(1e6).error < 1e-6
