"""Lag and decrement, and cavities in the constant-property functions."""

import numpy as np
import pytest

from xlthermal import functions as fn
from xlthermal.errors import InputError, RangeError

LEAF, BLOCK = "102 mm (k=0.77; density=1700; c=800)", "100 mm (k=0.19; density=600; c=1000)"
CAVITY_WALL = f"{LEAF} + 50 mm cavity + {BLOCK}"


def by_the_standard(parts, period):
    """Its matrices as it prints them. `parts` are resistances, or m, k and density times c."""
    product = np.eye(2)
    for part in parts:
        matrix = [[1, -part], [0, 1]] if np.isscalar(part) else None
        if matrix is None:
            d, k, capacity = part
            gamma = (1 + 1j) / np.sqrt(k * period / (np.pi * capacity))
            cosh, sinh = np.cosh(gamma * d), np.sinh(gamma * d)
            matrix = [[cosh, -sinh / (k * gamma)], [-k * gamma * sinh, cosh]]
        product = np.array(matrix) @ product
    return 1 / abs(product[0, 1]), np.angle(-product[0, 1]) % (2 * np.pi) / (2 * np.pi) * period / 60


def test_example_d1_of_iso_13786():
    wall = "200 mm (k=1.8; density=2400; c=1000)"
    assert fn.WALL_LAG(wall, "24 h", 25, 1 / 0.13) / 60 == pytest.approx(5.68, abs=0.005)
    assert fn.WALL_DECREMENT(wall, "24 h", 25, 1 / 0.13) == pytest.approx(0.514, abs=0.0005)


@pytest.mark.parametrize("hours", [12, 24, 168])
def test_a_cavity_wall_against_the_matrices(hours):
    parts = [1 / 25, (0.102, 0.77, 1700 * 800), 0.18, (0.1, 0.19, 600_000), 1 / 7.7]
    transmittance, lag = by_the_standard(parts, hours * 3600)
    u = 1 / (1 / 25 + 0.102 / 0.77 + 0.18 + 0.1 / 0.19 + 1 / 7.7)
    assert fn.COMPOSITE_U(CAVITY_WALL) == pytest.approx(u)
    assert fn.WALL_LAG(CAVITY_WALL, hours * 60) == pytest.approx(lag)
    assert fn.WALL_DECREMENT(CAVITY_WALL, hours * 60) == pytest.approx(transmittance / u)


def test_a_lag_longer_than_the_period_is_not_folded_back():
    lags = [fn.WALL_LAG(f"{metres} m (k=1; density=1000; c=1000)") for metres in (1, 2, 200)]
    per_metre = np.sqrt(86400 / (np.pi * 1e-6)) / 2 / 60
    assert np.diff(lags) == pytest.approx([per_metre, 198 * per_metre], rel=1e-4)


def test_a_cavity_has_its_resistance_and_no_capacity():
    def resistance(gap):
        return fn.COMPOSITE_R(f"{LEAF} + {gap} + {BLOCK}") - fn.COMPOSITE_R(f"{LEAF} + {BLOCK}")

    assert [resistance(f"{mm} mm cavity") for mm in (5, 10, 25, 300)] == pytest.approx([0.11, 0.15, 0.18, 0.18])
    assert resistance("50 mm cavity (emissivity=0.9)") == pytest.approx(0.18, abs=0.005)
    assert resistance("50 mm cavity (emissivity=0.1)") == pytest.approx(1 / (1.25 + 5.1 / 19))
    assert fn.COMPOSITE_C(CAVITY_WALL) == pytest.approx(fn.COMPOSITE_C(f"{LEAF} + {BLOCK}"))


@pytest.mark.parametrize(
    "call",
    [["COMPOSITE_RC"], ["COMPOSITE_TIME", 30, 20, 70], ["WALL_TEMP", 30, 20, 70], ["WALL_TIME", 30, 20, 70]],
)
def test_a_step_in_temperature_refuses_a_cavity(call):
    with pytest.raises(InputError, match="Use the FIRE_ functions"):
        getattr(fn, call[0])(CAVITY_WALL, *call[1:])


def test_a_period_in_hours_needs_its_unit():
    with pytest.raises(RangeError, match='"24 h"'):
        fn.WALL_LAG(LEAF, 24)
