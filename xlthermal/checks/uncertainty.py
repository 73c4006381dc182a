"""Uncertain inputs, their sample, and what a sample can say."""

import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING

import numpy as np
from numpy.typing import NDArray
from scipy import special

from xlthermal.errors import InputError, RangeError
from xlthermal.exposure.design import Design, move_into_range
from xlthermal.record import rules
from xlthermal.record.bounds import Bounds
from xlthermal.thermal import options as all_options
from xlthermal.thermal.options import Options

if TYPE_CHECKING:
    from xlthermal.thermal.element import Element

Array = NDArray[np.float64]

CONFIDENCE = rules.NO_FAILURES.threshold / 100
SAMPLES = Bounds(least=16, most=131_072, advice="A power of two, such as 1024, samples most evenly.")
SEED = Bounds(least=0, most=2**31)
_FINITE = Bounds()
_NOT_SAMPLED = ("duration", "refine")
_BINS = 8
_CHUNK = 1024


def _lognormal(mean: float, deviation: float, shares: Array) -> Array:
    variance = math.log1p((deviation / mean) ** 2)
    return mean * np.exp(math.sqrt(variance) * special.ndtri(shares) - variance / 2)


def _gumbel(mean: float, deviation: float, shares: Array) -> Array:
    return mean - deviation * math.sqrt(6) / math.pi * (np.euler_gamma + np.log(-np.log(shares)))


DISTRIBUTIONS: dict[str, Callable[[float, float, Array], Array]] = {
    "normal": lambda mean, deviation, shares: mean + deviation * special.ndtri(shares),
    "lognormal": _lognormal,
    "gumbel": _gumbel,
    "uniform": lambda low, high, shares: low + (high - low) * shares,
}
"""Each one's value for a share of its population."""


@dataclass(frozen=True)
class Uncertain:
    """An option, or a setting of the fire. `a` and `b`, in SI, are its mean and standard deviation, or its two ends."""

    name: str
    distribution: str
    a: float
    b: float

    def __post_init__(self) -> None:
        if self.distribution not in DISTRIBUTIONS:
            raise InputError(f"The distribution is {self.distribution!r}. Use one of: {', '.join(DISTRIBUTIONS)}.")
        _FINITE.check(f"a of {self.name}", self.a)
        _FINITE.check(f"b of {self.name}", self.b)
        if self.distribution == "uniform":
            if self.b < self.a:
                raise RangeError(f"The upper end of {self.name} is below its lower end. Give the lower one first.")
        elif self.b < 0:
            raise RangeError(f"The standard deviation of {self.name} is negative. Give 0 or more.")
        elif self.distribution == "lognormal" and self.a <= 0:
            raise RangeError(f"The mean of {self.name} is not above 0, as a lognormal one must be. Check it.")

    @property
    def mean(self) -> float:
        return (self.a + self.b) / 2 if self.distribution == "uniform" else self.a


@dataclass(frozen=True)
class Sampling:
    """The same two numbers always give the same sample."""

    samples: int = 1024
    seed: int = 0

    def __post_init__(self) -> None:
        for name, bounds in (("samples", SAMPLES), ("seed", SEED)):
            bounds.check(name, value := getattr(self, name))
            if value != int(value):
                raise RangeError(f"{name} is {value:g}. Give a whole number.")
            vars(self)[name] = int(value)

    def shares(self, count: int) -> Array:
        """Scrambled Sobol points: a row for each sample, and a column for each of `count` inputs."""
        from scipy.stats.qmc import Sobol

        points = Sobol(count, seed=self.seed).random_base2(math.ceil(math.log2(self.samples)))[: self.samples]
        return np.asarray(np.clip(points, 1e-12, 1 - 1e-12, out=points))


def names_for(element: "Element") -> dict[str, Bounds]:
    """What may be uncertain for this element, with its bounds."""
    design, barred = element.fire.design, (*_NOT_SAMPLED, *element.idle_options)
    if element.options.flux is None:  # sampling it would replace the fire's radiation unasked
        barred += ("flux",)
    return {**{n: b for n, b in all_options.BOUNDS.items() if n not in barred}, **(design.BOUNDS if design else {})}


class Sample:
    """The values of the uncertain inputs, and the options and the fire that each row of them gives."""

    def __init__(self, element: "Element", uncertain: Sequence[Uncertain], sampling: Sampling) -> None:
        known, self.names = names_for(element), [each.name for each in uncertain]
        if not uncertain:
            raise InputError("uncertain is empty. Give a row for each uncertain input: name, distribution, a and b.")
        for each in uncertain:
            if each.name not in known:
                raise InputError(f"{each.name!r} cannot be uncertain here. Use one of: {', '.join(known)}.")
            if self.names.count(each.name) > 1:
                raise InputError(f"uncertain lists {each.name} twice. Remove one.")
            known[each.name].check(f"The mean of {each.name}", each.mean)
        self._element, self._uncertain = element, uncertain
        self.shares = sampling.shares(len(uncertain))
        self.moved = 0
        """How many samples were moved into range, on the safe side."""
        self.refused = 0
        """How many could not be calculated."""
        self.first_refusal = ""

    def run(self, calculate: Callable[[Options, Design | None], float], otherwise: float) -> Array:
        """`calculate` for each sample. It is given no design if the fire is certain, and `otherwise` is a failure."""
        options, design = self._element.options, self._element.fire.design
        of_options = [name for name in self.names if name in all_options.BOUNDS]
        of_fire = [name for name in self.names if name not in of_options]
        results = np.empty(len(self.shares))
        for index, row in enumerate(self._rows()):
            try:
                drawn, fire, moved = options, None, False
                if of_options:
                    changes = {name: row[name] for name in of_options}
                    moved = move_into_range(changes, all_options.BOUNDS)
                    drawn = options.with_numbers(changes)
                if design and of_fire:
                    fire, fire_moved = design.sampled(vars(design) | {name: row[name] for name in of_fire})
                    moved |= fire_moved
                results[index] = calculate(drawn, fire)
                self.moved += moved
            except RangeError as error:
                results[index] = otherwise
                self.refused, self.first_refusal = self.refused + 1, self.first_refusal or str(error)
        return results

    def _rows(self) -> Iterator[dict[str, float]]:
        for start in range(0, len(self.shares), _CHUNK):
            columns = zip(self._uncertain, self.shares[start : start + _CHUNK].T, strict=True)
            values = [DISTRIBUTIONS[each.distribution](each.a, each.b, shares).tolist() for each, shares in columns]
            yield from (dict(zip(self.names, row, strict=True)) for row in zip(*values, strict=True))

    def importance(self, results: Array) -> tuple[tuple[str, float], ...]:
        """For each input, the share of the results' variance that it explains alone, the greatest first.

        This is the correlation ratio: the variance of the mean result over eight equal bands of the input.
        """
        if not results.var():
            return ()
        shares = []
        for name, column in zip(self.names, self.shares.T, strict=True):
            bands = (column * _BINS).astype(int)
            counts = np.maximum(np.bincount(bands, minlength=_BINS), 1)
            offsets = np.bincount(bands, results - results.mean(), _BINS) / counts
            shares.append((name, float(counts @ offsets**2 / len(results) / results.var())))
        return tuple(sorted(shares, key=lambda pair: -pair[1]))


def interval(failures: int, samples: int) -> tuple[float, float]:
    """Clopper and Pearson's interval for a probability.

    It is exact for independent samples. Sobol points usually do better than those, so it errs on the wide side.
    """
    tail = (1 - CONFIDENCE) / 2
    low = special.betaincinv(failures, samples - failures + 1, tail) if failures else 0.0
    high = special.betaincinv(failures + 1, samples - failures, 1 - tail) if failures < samples else 1.0
    return float(low), float(high)
