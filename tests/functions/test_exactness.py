"""The constant-property functions against mpmath. The step is 1 K, so an error is a share of the step."""

import itertools
import random

import mpmath as mp
import pytest

from tests.support import laplace
from xlthermal import functions as fn
from xlthermal.inputs.values import OMITTED

UNIT = [1, 1000, 1000]  # diffusivity 1e-6 m²/s
BIOT = [1e-6, 1e-3, 0.1, 1, 30, 1e3, 1e6, None]
FOURIER = [1e-8, 1e-5, 1e-3, 0.0299, 0.0301, 0.2, 1, 30, 1e3]


def minutes(fourier):
    """For a half-thickness of 1 m."""
    return fourier * 1e6 / 60


@pytest.mark.parametrize("biot", BIOT)
def test_slab(biot):
    for fourier in FOURIER:
        rest = (minutes(fourier), UNIT, 0, 1, biot or OMITTED)
        for depth in (0, min(fourier**0.5, 0.6), 1.7):
            assert fn.SLAB_TEMP(2000, depth * 1000, *rest) == pytest.approx(
                laplace.slab(depth, fourier, biot), abs=1e-9
            )
        assert fn.SLAB_CENTRE(2000, *rest) == pytest.approx(laplace.slab(1, fourier, biot), abs=1e-9)
        assert fn.SLAB_MEAN(2000, *rest) == pytest.approx(laplace.slab(None, fourier, biot), abs=1e-9)


@pytest.mark.parametrize("biot", BIOT)
def test_semi_infinite_solid(biot):
    for fourier, mu in itertools.product(FOURIER, (0, 0.3, 2.5)):
        depth = 2 * mu * fourier**0.5
        ours = fn.THERM_TEMP(depth * 1000, minutes(fourier), UNIT, 0, 1, biot or OMITTED)
        assert ours == pytest.approx(laplace.solid(depth, fourier, 1, biot), abs=1e-9)


@pytest.mark.parametrize("biot", [1e-6, 0.049, 0.051, 1, 1e6, None])
def test_ramp(biot):
    for ramp, depth in itertools.product((1e-9, 0.49, 0.51, 0.999999, 1, 40), (0, 0.01, 1.5)):
        ours = fn.THERM_TEMP(depth * 1000, minutes(1), UNIT, 0, 1, biot or OMITTED, minutes(ramp))
        assert ours == pytest.approx(laplace.solid(depth, 1, 1, biot, ramp), abs=1e-9)


@pytest.mark.parametrize(("depth", "h"), [(0, None), (0.03, None), (0, 25), (0.03, 25), (0.03, 1e6)])
def test_flux(depth, h):
    def transform(s):
        q = mp.sqrt(s / 1e-6)
        return q * mp.exp(-q * depth) / s * (h / (h + q) if h else 1)

    cooling = fn.THERM_FLUX(depth * 1000, 30, UNIT, 20, -180, h or OMITTED)
    assert cooling == pytest.approx(-0.2 * laplace.invert(transform, 1800), rel=1e-9)


def test_stress_in_a_heated_plate_is_compression_at_the_face_and_tension_inside():
    mean = laplace.slab(None, 0.1, 5)
    expected = [200e3 * 12e-6 * 500 * (mean - laplace.slab(depth, 0.1, 5)) / 0.7 for depth in (0, 1)]
    assert fn.SLAB_STRESS(2000, [0, 1000], minutes(0.1), UNIT, 20, 520, "200 GPa", 12e-6, 0.3, 5) == pytest.approx(
        expected, rel=1e-9
    )
    assert expected[0] < 0 < expected[1]


@pytest.mark.parametrize("biot", [1e-12, 1e-6, 0.3, 2, 40, 1e6, 1e12])
@pytest.mark.parametrize("n", [1, 2, 7, 500])
def test_eigenvalues(biot, n):
    with mp.workdps(40):
        ends = ((n - 1) * mp.pi, (n - 0.5) * mp.pi)
        root = mp.findroot(lambda x: x * mp.sin(x) - biot * mp.cos(x), ends, solver="bisect", verify=False)
        coefficient = 4 * mp.sin(root) / (2 * root + mp.sin(2 * root))
    assert fn.SLAB_EIGENVALUE(biot, n) == pytest.approx(float(root), rel=1e-13, abs=0)
    assert fn.SLAB_COEFFICIENT(biot, n) == pytest.approx(float(coefficient), rel=1e-11, abs=0)


@pytest.mark.parametrize("seed", range(16))
def test_layered_wall(seed):
    pick = random.Random(seed)
    solids = [(50, 7850, 480), (0.025, 32, 1470), (1.58, 2288, 880), (0.04, 73.5, 920), (380, 8900, 380)]
    layers = [(10 ** pick.uniform(-4, -0.5), *pick.choice(solids)) for _ in range(50 if seed == 0 else seed % 7 + 1)]
    section = [["own", thickness * 1000, *rest] for thickness, *rest in layers]
    whole = sum(layer[0] for layer in layers)
    front, back = pick.choice([None, 5, 200]), pick.choice([0, 9, 1e5])
    for time, depth in [(0.01, 1e-5), (60, layers[0][0]), (4e3, whole * pick.random()), (3e4, whole), (1e8, whole / 2)]:
        ours = fn.WALL_TEMP(section, time / 60, 0, 1, depth * 1000, front or OMITTED, back)
        assert ours == pytest.approx(laplace.wall(layers, depth, time, front, back), abs=1e-7)
