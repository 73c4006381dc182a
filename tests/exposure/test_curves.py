import numpy as np
import pytest

from xlthermal.conduction.one_d import kernel
from xlthermal.exposure import curves
from xlthermal.exposure.fires import NAMED


@pytest.mark.parametrize("curve", [*(fire.curve for fire in NAMED), curves.parametric(0.1, 800, 60, 1200).curve])
def test_the_kernel_sees_the_same_fire_as_the_cells(curve):
    times = np.geomspace(0.01, 1e5, 200)
    corners = np.searchsorted(curve.times, times)
    assert [kernel.gas(*curve.arrays, *pair) for pair in zip(corners, times, strict=True)] == pytest.approx(
        curve(times)
    )


@pytest.mark.parametrize(
    ("curve", "minutes", "gas"),
    # EN 1991-1-2's formulas, worked by hand.
    [
        (curves.HYDROCARBON, 5, 947.7),
        (curves.HCM, 5, 1119.5),
        (curves.EXTERNAL, 5, 588.5),
        (curves.UL_1709, 60, 1093.3),
    ],
)
def test_nominal_curves(curve, minutes, gas):
    assert curve([0, minutes * 60]) == pytest.approx([20, gas], abs=0.05)


def test_a_light_fire_load_in_an_open_insulated_room_takes_the_factor_k():
    found = curves.parametric(0.1, 580, 60, 1200)
    # O_lim = 0.018, so Γ_lim = (0.018 / 0.04 × 2)² = 0.81; k = 1 + 1.5 × (−0.2) × 0.5 = 0.85.
    assert found.fuel_controlled and found.heating_gamma == pytest.approx(0.81 * 0.85)


@pytest.mark.parametrize(("fire_load", "rate"), [(80, 625), (200, 500), (600, 250)])
def test_the_three_rates_of_cooling(fire_load, rate):
    assert curves.parametric(0.04, 1160, fire_load, 900).cooling_rate * 3600 == pytest.approx(rate)
