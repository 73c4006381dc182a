"""The RC method: a layered section as one number, and the semi-infinite solution in terms of it."""

from dataclasses import dataclass

import numpy as np
from scipy.special import erfcinv

from xlthermal.conduction.roots import Array


@dataclass(frozen=True)
class Layers:
    """Each layer's thickness, resistance R = x / k and capacity C = rho c x, from the exposed face."""

    thickness: Array
    resistance: Array
    capacity: Array

    @classmethod
    def uniform(cls, rc: float = 1.0) -> "Layers":
        """One layer, 1 m thick, with this RC in seconds."""
        return cls(np.ones(1), np.ones(1), np.array([rc]))


def root_sum(layers: Layers) -> float:
    return float(np.sqrt(layers.resistance * layers.capacity).sum() ** 2)


def product(layers: Layers) -> float:
    return float(layers.resistance.sum() * layers.capacity.sum())


def lag(layers: Layers) -> float:
    return float(2 * layers.capacity @ (np.cumsum(layers.resistance) - layers.resistance / 2))


RULES = {"root-sum": root_sum, "product": product, "lag": lag}


def time_per_rc(factor: Array) -> Array:
    """t / RC at a response factor, from mu = 0.5 sqrt(RC / t)."""
    return 1 / (2 * erfcinv(factor)) ** 2
