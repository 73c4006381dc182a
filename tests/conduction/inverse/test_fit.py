import numpy as np
import pytest

from tests.support.histories import rise_under_face
from xlthermal.conduction.inverse.fit import fit_diffusivity
from xlthermal.conduction.inverse.sensor_model import History, thickness_needed

ALPHA = 4e-7
EVEN = np.arange(0, 121, 2.0)
UNEVEN = np.r_[0, np.sort(np.random.default_rng(5).choice(np.arange(1, 121.0), 40, replace=False))]
HALF_HOURLY = np.arange(0, 481, 30.0)


def held(minutes):
    return np.full_like(minutes, 165.0)


def warming(minutes):
    return -165 * np.expm1(-minutes / 20)


def chilled(minutes):
    return np.full_like(minutes, -216.0)


def repeats(count, depth, minutes, face, face_noise, thickness):
    """The relative error and relative standard error of each seeded fit, and the share that raise a doubt."""
    clean = rise_under_face(depth, minutes, ALPHA, thickness or 0.3, face)
    fits = []
    for seed in range(count):
        random = np.random.default_rng(seed)
        sensor = History(minutes * 60, clean + random.normal(0, 0.5, len(minutes)))
        readings = History(minutes * 60, face(minutes) + random.normal(0, face_noise, len(minutes)))
        exposed = readings if face_noise else History(np.zeros(1), face(np.zeros(1)))
        fits.append(fit_diffusivity(depth, sensor, exposed, thickness))
    errors = np.array([fit.diffusivity / ALPHA - 1 for fit in fits])
    doubted = np.mean([bool(fit.misfit) or fit.outlier_time is not None for fit in fits])
    return errors, np.array([fit.standard_error / ALPHA for fit in fits]), doubted


@pytest.mark.parametrize(
    ("depth", "minutes", "face", "face_noise", "thickness"),
    [
        pytest.param(0.025, EVEN, held, 0, None, id="held face"),
        pytest.param(0.025, UNEVEN, chilled, 0, None, id="cooling at uneven times"),
        pytest.param(0.05, HALF_HOURLY, held, 0, 0.05, id="back of a slab, half-hourly"),
        pytest.param(0.05, HALF_HOURLY, held, 0.5, 0.05, id="the same with a noisy face"),
        pytest.param(0.025, EVEN, warming, 0.5, None, id="noisy warming face"),
    ],
)
def test_recovers_diffusivity_with_an_honest_standard_error(depth, minutes, face, face_noise, thickness):
    errors, standard_errors, doubted = repeats(100, depth, minutes, face, face_noise, thickness)
    assert np.abs(errors).max() < 0.02
    # The rms of 100 normal scores scatters by 0.07.
    assert np.sqrt(np.mean((errors / standard_errors) ** 2)) == pytest.approx(1, abs=0.2)
    assert np.mean(np.abs(errors) < 2 * standard_errors) >= 0.89
    assert doubted <= 0.02


def test_the_standard_error_stays_honest_when_the_face_is_far_noisier_than_the_sensor():
    errors, standard_errors, doubted = repeats(100, 0.01, EVEN, warming, 2.0, None)
    assert np.sqrt(np.mean((errors / standard_errors) ** 2)) == pytest.approx(1, abs=0.2)
    assert doubted <= 0.02


@pytest.mark.parametrize("time_constant", [20, 60, 150])
def test_the_standard_error_covers_a_face_that_curves_between_sparse_readings(time_constant):
    def face(minutes):
        return -165 * np.expm1(-minutes / time_constant)

    errors, standard_errors, _ = repeats(10, 0.05, HALF_HOURLY, face, 0.5, 0.05)
    assert np.sqrt(np.mean((errors / standard_errors) ** 2)) < 1.5


@pytest.mark.parametrize("true_thickness", [0.08, 0.09, 0.1])
def test_a_back_face_that_is_felt_is_a_misfit_and_widens_the_standard_error(true_thickness):
    readings = rise_under_face(0.025, EVEN, ALPHA, true_thickness, held)
    readings += np.random.default_rng(0).normal(0, 0.5, len(EVEN))
    fit = fit_diffusivity(0.025, History(EVEN * 60, readings), History(np.zeros(1), np.array([165.0])))
    assert fit.misfit > 0
    assert abs(fit.diffusivity - ALPHA) < 2 * fit.standard_error
    assert thickness_needed(0.025, 7200, fit.diffusivity) > true_thickness
