import numpy as np
import pytest

from tests.support.histories import rise_under_face
from xlthermal.conduction.exact import slab
from xlthermal.conduction.inverse.sensor_model import History, SensorModel, step_response

MINUTES = np.array([0, 3, 7, 20, 21, 45, 90, 200.0])
FACE = np.array([40, 90, 100, 100, 60, 70, -20, 10.0])


@pytest.mark.parametrize(("depth", "thickness"), [(0.02, None), (0.02, 0.05), (0.05, 0.05)])
def test_an_uneven_face_history_against_finite_differences(depth, thickness):
    model = SensorModel(depth, MINUTES * 60, History(MINUTES * 60, FACE), thickness)
    expected = rise_under_face(depth, MINUTES, 4e-7, thickness or 0.25, lambda t: np.interp(t, MINUTES, FACE))
    assert model(4e-7) == pytest.approx(expected, abs=0.02)  # the rod's own mesh error


def test_face_weights_are_the_transpose_of_the_model():
    weights = np.random.default_rng(0).normal(size=len(MINUTES))
    model = SensorModel(0.02, MINUTES * 60, History(MINUTES[1:-1] * 60, FACE[1:-1]), 0.05)
    assert model.face_weights(4e-7, weights) @ FACE[1:-1] == pytest.approx(weights @ model(4e-7), rel=1e-10)


@pytest.mark.parametrize("depth", [1e-4, 0.3, 1.0])
def test_the_short_cut_for_a_held_slab_loses_nothing(depth):
    fourier = np.r_[0, np.logspace(-6, 4, 400)]
    with np.errstate(all="ignore"):
        general = slab.response(np.full_like(fourier, depth), fourier, np.full_like(fourier, np.inf))
    assert step_response(depth, fourier, 1.0, 1.0) == pytest.approx(general, rel=0, abs=1e-14)


def test_histories_are_equal_only_if_every_reading_is():
    history = History(MINUTES, FACE)
    assert history == History(MINUTES.copy(), FACE.copy()) and hash(history) == hash(History(MINUTES, FACE))
    assert history != History(MINUTES, np.nextafter(FACE, 0)) and history != History(FACE, MINUTES)
