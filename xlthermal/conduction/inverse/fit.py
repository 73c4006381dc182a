"""Diffusivity from a sensor's readings, by least squares, with its standard error and tests of the model."""

import math
from dataclasses import dataclass
from functools import lru_cache

import numpy as np
from scipy.special import stdtrit

from xlthermal.conduction.inverse.sensor_model import History, SensorModel
from xlthermal.conduction.roots import Array
from xlthermal.errors import RangeError

FEWEST_READINGS = 3
LARGEST_ERROR = 0.25
"""A standard error above this share of the diffusivity means that the readings do not fix it."""

_FOURIER_RANGE = (1e-3, 1e5)  # searched, at the sensor's depth and the last reading
_SCAN_POINTS = 25
_FALSE_ALARMS = 1e-3  # the chance that noise alone fails one test
_MATERIAL_MISFIT = 2e-3  # of the sensor's rise: a smaller misfit is real in clean data, but harmless
_SHAPES = 4


@dataclass(frozen=True)
class Fit:
    diffusivity: float
    standard_error: float
    rms_residual: float
    face_noise: float
    """Standard deviation of the face's readings; 0 for a held face."""
    misfit: float
    """rms of the smooth part of the residuals, if it is more than noise explains; else 0."""
    outlier_time: float | None
    jump_shift: float
    """Relative change of diffusivity if the face's largest jump came just after the reading before it."""
    initial_shift: float
    """Relative change of diffusivity for each kelvin added to the initial temperature."""


@lru_cache(maxsize=16)  # a sheet calls THERM_FIT once for each row of its table that it shows
def fit_diffusivity(depth: float, sensor: History, face: History, thickness: float | None = None) -> Fit:
    """`sensor` and `face` are rises above the initial temperature. A held face is a history of one reading."""
    model = SensorModel(depth, sensor.times, face, thickness)
    diffusivity = _least_squares(model, sensor)
    slope = (model(diffusivity * 1.0001) - model(diffusivity / 1.0001)) / (2 * math.log(1.0001))
    residuals = sensor.values - model(diffusivity)
    gain = slope / (slope @ slope)  # change of ln(diffusivity) for each kelvin in each reading

    noise = math.sqrt(residuals @ residuals / (len(sensor) - 1))
    face_noise = 0.0 if len(face) == 1 else _scatter(face, robust=True) if len(face) > 4 else noise
    of_face = model.face_weights(diffusivity, gain)
    error = math.hypot(noise * np.linalg.norm(gain), face_noise * np.linalg.norm(of_face))
    misfit = _misfit(model, diffusivity, sensor, residuals, slope, face_noise)
    # A smooth error does not average out over the readings as noise does.
    error = math.hypot(error, misfit * math.sqrt(len(sensor)) * np.linalg.norm(gain))
    jump, curve = (_shift(model, other, diffusivity, gain) for other in (_sudden(face), _curved(face)))
    error = math.hypot(error, jump / 2, curve)

    return Fit(
        diffusivity,
        standard_error=error * diffusivity,
        rms_residual=math.sqrt(np.mean(residuals**2)),
        face_noise=face_noise,
        misfit=misfit,
        outlier_time=_outlier_time(sensor, residuals, face_noise),
        jump_shift=math.expm1(jump),
        initial_shift=float(of_face.sum() - gain.sum()),
    )


def last_good_time(depth: float, sensor: History, face: History, thickness: float | None) -> float | None:
    """For readings that misfit: about how long they follow the model. None if no early part of them does."""
    for share in (0.8, 0.65, 0.5, 0.4, 0.3, 0.2, 0.12, 0.06):
        count = int(np.searchsorted(sensor.times, share * sensor.times[-1], "right"))
        if count < 2 * _SHAPES:
            return None
        try:
            early = fit_diffusivity(depth, History(sensor.times[:count], sensor.values[:count]), face, thickness)
        except RangeError:
            return None
        if not early.misfit:
            return float(sensor.times[count - 1])
    return None


def _least_squares(model: SensorModel, sensor: History) -> float:
    from scipy.optimize import minimize_scalar  # slow to import, and most workbooks never fit

    def squares(logarithm: float) -> float:
        residuals = sensor.values - model(math.exp(logarithm))
        return float(residuals @ residuals)

    low, high = (math.log(fourier * model.depth**2 / sensor.times[-1]) for fourier in _FOURIER_RANGE)
    scan = np.linspace(low, high, _SCAN_POINTS)
    sums = [squares(logarithm) for logarithm in scan]
    best = int(np.clip(np.argmin(sums), 1, _SCAN_POINTS - 2))
    found = minimize_scalar(
        lambda offset: squares(scan[best] + offset),
        bounds=(scan[0] - scan[1], scan[1] - scan[0]),
        method="bounded",
        options={"xatol": 1e-9},
    )
    # The best fit must beat "no heat has arrived" and "the sensor is at the face" by more than noise could.
    freedom = len(sensor) - 1
    needed = found.fun * (1 + stdtrit(freedom, 1 - _FALSE_ALARMS) ** 2 / freedom)
    needed += 1e-12 * len(sensor) * float(np.abs(model.face.values).max()) ** 2
    if sums[0] <= needed and sums[0] <= sums[-1]:
        raise RangeError(
            "The readings cannot fix the diffusivity: they show no clear move from initial towards exposed. "
            "Check those two, run the test for longer, or use a sensor nearer the face."
        )
    if sums[-1] <= needed:
        raise RangeError(
            "The readings cannot fix the diffusivity: they show no clear lag behind the face. "
            "Check exposed, read more often, or use a deeper sensor."
        )
    return math.exp(scan[best] + found.x)


def _scatter(history: History, robust: bool = False) -> float:
    """The noise in a smooth history, from each reading's distance to the line through its neighbours.

    If `robust`, distances far above the median are taken for corners of the history, and left out.
    """
    times, values = history.times, history.values
    share = (times[1:-1] - times[:-2]) / (times[2:] - times[:-2])
    distances = np.abs((1 - share) * values[:-2] + share * values[2:] - values[1:-1])
    distances /= np.sqrt(1 + share**2 + (1 - share) ** 2)
    if robust:
        distances = distances[distances <= 8 * np.median(distances)]
    return math.sqrt(np.mean(distances**2))


def _misfit(
    model: SensorModel, diffusivity: float, sensor: History, residuals: Array, slope: Array, face_noise: float
) -> float:
    """Tests the residuals for a smooth trend that neither the diffusivity nor the noise accounts for."""
    count = len(sensor)
    shapes = min(_SHAPES, (count - 1) // 2)
    times = sensor.times
    polynomials = np.polynomial.legendre.legvander(2 * (times - times[0]) / np.ptp(times) - 1, shapes - 1)
    basis = np.linalg.qr(np.column_stack([slope, polynomials]))[0]
    sizes = residuals @ basis[:, 1:]
    rest = residuals - basis @ (residuals @ basis)
    freedom = count - shapes - 1
    noise = math.sqrt(rest @ rest / freedom)
    # A large misfit swells that figure and would hide itself. Neighbouring readings show the noise without it.
    noise = min(noise, 1.5 * _scatter(History(times, residuals)))
    spreads = [
        math.hypot(noise, face_noise * np.linalg.norm(model.face_weights(diffusivity, shape)))
        for shape in basis[:, 1:].T
    ]
    critical = stdtrit(freedom, 1 - _FALSE_ALARMS / (2 * shapes))
    misfit = math.sqrt(sizes @ sizes / count)
    is_real = bool(np.any(np.abs(sizes) > critical * np.array(spreads)))
    return misfit if is_real and misfit > _MATERIAL_MISFIT * np.abs(sensor.values).max() else 0.0


def _outlier_time(sensor: History, residuals: Array, face_noise: float) -> float | None:
    """The time of a reading that is far further from the fit than the others are."""
    count = len(sensor)
    worst = int(np.argmax(np.abs(residuals)))
    size = abs(residuals[worst])
    others = math.sqrt(np.sum(np.delete(residuals, worst) ** 2) / (count - 2))
    critical = stdtrit(count - 2, 1 - _FALSE_ALARMS / (2 * count))
    if size > max(critical * others, 4 * face_noise, 0.02 * np.abs(sensor.values).max()):
        return float(sensor.times[worst])
    return None


def _shift(model: SensorModel, face: History | None, diffusivity: float, gain: Array) -> float:
    """The change of ln(diffusivity) if the face had taken another path between its readings."""
    if face is None:
        return 0.0
    other = SensorModel(model.depth, model.times, face, model.thickness, model.cells)
    return float(gain @ (model(diffusivity) - other(diffusivity)))


def _sudden(face: History) -> History | None:
    """If the face makes most of its move between two readings: the path that makes it straight after the first."""
    moves = np.abs(np.diff(face.values))
    if not moves.size or moves.max() < 0.5 * np.abs(face.values).max():
        return None
    end = int(np.argmax(moves)) + 1
    soon = face.times[end - 1] + 0.01 * (face.times[end] - face.times[end - 1])
    return History(np.insert(face.times, end, soon), np.insert(face.values, end, face.values[end]))


def _curved(face: History) -> History | None:
    """A smooth path through the face's readings."""
    if len(face) < 3:
        return None
    from scipy.interpolate import PchipInterpolator

    times = np.interp(np.arange(4 * len(face) - 3) / 4, np.arange(len(face)), face.times)
    return History(times, PchipInterpolator(face.times, face.values)(times))
