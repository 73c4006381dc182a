"""A layered wall under a sine wave of outside temperature, as in ISO 13786.

The standard multiplies a matrix for each layer and film, with z = sqrt(i omega R C):

    | cosh z               -R sinh(z) / z |
    | -z sinh(z) / R        cosh z        |

The periodic transmittance is -1 / Z12 of the product. Here each layer's growth exp(z) is taken out and summed apart,
so that no thickness overflows, and a lag of more than one period is not folded back into it.
"""

import numpy as np

from xlthermal.conduction.exact.rc import Layers
from xlthermal.conduction.roots import Array


def transmittance(layers: Layers, period: Array, h_outside: Array, h_inside: Array) -> tuple[Array, Array]:
    """The swing of heat flow inside for each kelvin of swing outside, and the time by which it lags."""
    omega = 2 * np.pi / period
    impedance = 1 / h_inside + 0j  # temperature over flux, looking inward
    attenuation = np.zeros_like(omega, complex)  # the logarithm of the flux here over that at the inside
    for resistance, capacity in zip(layers.resistance[::-1], layers.capacity[::-1], strict=True):
        if not capacity:
            impedance = impedance + resistance
            continue
        z = np.sqrt(1j * omega * resistance * capacity)
        sinh = -np.expm1(-2 * z) / 2
        growth = 1 - sinh + impedance * z * sinh / resistance
        impedance = (impedance * (1 - sinh) + resistance * sinh / z) / growth
        attenuation = attenuation + z + np.log(growth)
    attenuation = attenuation + np.log(impedance + 1 / h_outside)
    return np.exp(-attenuation.real), attenuation.imag / omega
