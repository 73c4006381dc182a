"""The temperature at a buried sensor when the face follows a known history (Duhamel's theorem)."""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import NDArray
from scipy.special import erfc, erfcinv

from xlthermal.conduction.exact import semi_infinite, slab
from xlthermal.conduction.roots import Array

_FEWEST_CELLS, _MOST_CELLS = 2**12, 2**17
_CELLS_PER_GAP = 8
_HELD_ROOTS = np.pi * (np.arange(slab.TERMS) + 0.5)


@dataclass(frozen=True, eq=False)
class History:
    """Readings at rising times, in seconds from the start of heating. Equal readings are one key in a cache."""

    times: Array
    values: Array

    def __len__(self) -> int:
        return len(self.times)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, History) and self._key == other._key

    def __hash__(self) -> int:
        return hash(self._key)

    @cached_property
    def _key(self) -> bytes:
        return np.array([self.times, self.values], float).tobytes()


def step_response(depth: float, times: Array, diffusivity: float, thickness: float | None) -> Array:
    """The response factor under a held face. With `thickness`, the back is insulated."""
    if thickness is None:
        return np.asarray(erfc(semi_infinite.similarity(np.asarray(depth), times, diffusivity)))
    # This is slab.response for one depth and a held face, whose roots are known. A fit calls it some fifty times.
    fourier, share = diffusivity * times / thickness**2, depth / thickness
    early = fourier < slab.SHORT_TIME
    response = np.empty_like(fourier)
    response[early] = sum(step_response(path, fourier[early], 1.0, None) for path in (share, 2 - share))
    # 1 − Σ (2 / λ) sin(λ x / L) exp(−λ² Fo). Capping the exponent avoids slow arithmetic on denormal numbers.
    decays = np.exp(-np.minimum(np.outer(_HELD_ROOTS**2, fourier[~early]), 100.0))
    response[~early] = 1 - (2 / _HELD_ROOTS * np.sin(_HELD_ROOTS * share)) @ decays
    return response


def thickness_needed(depth: float, time: float, diffusivity: float) -> float:
    """The thickness at which, by `time`, the back face has changed the sensor by 0.1 % of a step at the face."""
    return depth / 2 + float(erfcinv(1e-3)) * math.sqrt(diffusivity * time)


class _Interpolation:
    """Linear interpolation from `known` times to `wanted` ones, level beyond the ends, and its transpose."""

    def __init__(self, known: Array, wanted: Array) -> None:
        place = np.interp(wanted, known, np.arange(len(known)))
        self.size = len(known)
        self.left = np.minimum(place.astype(int), self.size - 2)
        self.share = place - self.left

    def __call__(self, values: Array) -> Array:
        return values[self.left] * (1 - self.share) + values[self.left + 1] * self.share

    def transpose(self, weights: Array) -> Array:
        left = np.bincount(self.left, weights * (1 - self.share), self.size)
        return np.asarray(left + np.bincount(self.left + 1, weights * self.share, self.size), float)


class SensorModel:
    """The rise at `depth` at `times`, for a rise of the face that is linear between its readings.

    The face jumps to its first reading at time 0. That jump is exact; the rest is a convolution on an even grid,
    so that the cost follows the number of readings and not its square.
    """

    def __init__(self, depth: float, times: Array, face: History, thickness: float | None, cells: int = 0) -> None:
        self.depth, self.times, self.face, self.thickness = depth, times, face, thickness
        self.varies = len(face) > 1
        self.cells = cells
        self._last_kernel: tuple[float, NDArray[np.complex128]] | None = None
        if self.varies:
            wanted = _CELLS_PER_GAP * times[-1] / min(np.diff(face.times).min(), np.diff(times).min())
            self.cells = cells or 2 ** math.ceil(math.log2(np.clip(wanted, _FEWEST_CELLS, _MOST_CELLS)))
            grid = np.linspace(0, times[-1], self.cells + 1)
            self._lags = (grid[1:] + grid[:-1]) / 2
            self._to_grid = _Interpolation(face.times, grid)
            self._from_grid = _Interpolation(grid, times)
            self._steps = self._spectrum(np.diff(self._to_grid(face.values)))

    def __call__(self, diffusivity: float) -> Array:
        rise = self.face.values[0] * step_response(self.depth, self.times, diffusivity, self.thickness)
        if self.varies:
            on_grid = np.fft.irfft(self._steps * self._kernel(diffusivity))[: self.cells]
            rise += self._from_grid(np.r_[0.0, on_grid])
        return np.asarray(rise)

    def face_weights(self, diffusivity: float, weights: Array) -> Array:
        """How much each of the face's readings adds to `weights · rise`."""
        result = np.zeros(len(self.face))
        if self.varies:
            on_grid = self._spectrum(self._from_grid.transpose(weights)[1:])
            of_steps = np.fft.irfft(on_grid * self._kernel(diffusivity).conj())[: self.cells]
            result = self._to_grid.transpose(-np.diff(of_steps, prepend=0.0, append=0.0))
        result[0] += weights @ step_response(self.depth, self.times, diffusivity, self.thickness)
        return result

    def _kernel(self, diffusivity: float) -> NDArray[np.complex128]:
        if self._last_kernel is None or self._last_kernel[0] != diffusivity:
            response = step_response(self.depth, self._lags, diffusivity, self.thickness)
            self._last_kernel = diffusivity, self._spectrum(response)
        return self._last_kernel[1]

    def _spectrum(self, values: Array) -> NDArray[np.complex128]:
        return np.fft.rfft(values, 2 * self.cells)
