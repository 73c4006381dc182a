import numpy as np
import pytest

from tests.support.histories import rise_under_flux
from xlthermal.conduction.inverse.sensor_model import History
from xlthermal.conduction.inverse.surface_flux import surface_flux

K, ALPHA = 1.4, 7e-7
EVEN = np.linspace(0, 60, 181)
GAPPED = np.sort(np.r_[0, np.random.default_rng(2).choice(np.arange(1, 361) / 6, 200, replace=False)])

# Each flux in W/m² against minutes, and the times of its steps.
FLUXES = {
    "constant": (lambda t: np.full_like(t, 5e3), []),
    "cooling": (lambda t: np.full_like(t, -5e3), []),
    "pulse": (lambda t: 1e4 * ((t > 10) & (t < 30)), [10, 30]),
    "staircase": (lambda t: 5e3 + 1e4 * (t > 20) - 7e3 * (t > 40), [20, 40]),
    "triangle": (lambda t: 2e4 - 500 * np.abs(t - 30), []),
    "wave": (lambda t: 1.5e4 + 5e3 * np.sin(t / 7), []),
}


@pytest.mark.parametrize("minutes", [EVEN, GAPPED], ids=["even", "gapped"])
@pytest.mark.parametrize("depth", [0.005, 0.01])
@pytest.mark.parametrize("name", FLUXES)
def test_a_known_flux_comes_back_within_5_percent_away_from_its_steps(name, depth, minutes):
    flux, steps = FLUXES[name]
    clean = 20 + rise_under_flux(depth, minutes, K, ALPHA, 0.2, flux)
    away = np.abs(minutes[:, None] - [0, *steps, 60]).min(axis=1) >= 3
    true = flux(minutes[away])
    for seed in range(2):
        sensor = History(minutes * 60, clean + np.random.default_rng(seed).normal(0, 0.5, len(minutes)))
        found = surface_flux(depth, sensor, K, ALPHA)
        errors = np.interp(minutes[away] * 60, found.knots, found.flux) - true
        # Where the flux is off, the error is taken against its peak.
        assert np.abs(errors / np.where(true, true, np.abs(true).max())).max() < 0.05
        assert found.rms_residual == pytest.approx(0.5, rel=0.25)


def test_noise_alone_gives_almost_no_flux():
    sensor = History(EVEN * 60, np.random.default_rng(0).normal(20, 0.5, len(EVEN)))
    # Unregularised, this noise would give over 1,000 W/m².
    assert np.abs(surface_flux(0.01, sensor, K, ALPHA).flux).max() < 150


def test_level_readings_give_no_flux():
    found = surface_flux(0.01, History(EVEN * 60, np.full_like(EVEN, 20.0)), K, ALPHA)
    assert not found.flux.any()
    assert found.initial == 20


def test_a_long_log_is_taken_in_blocks():
    minutes = np.linspace(0, 60, 9001)
    flux, _ = FLUXES["staircase"]
    found = surface_flux(0.01, History(minutes * 60, rise_under_flux(0.01, minutes, K, ALPHA, 0.2, flux)), K, ALPHA)
    assert np.interp([600, 1800, 3000], found.knots, found.flux) == pytest.approx([5e3, 15e3, 8e3], rel=0.005)
