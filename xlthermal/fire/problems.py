"""Turns the model's objects into the solver's problem: defaults filled in and factors applied."""

import numpy as np

from xlthermal.errors import InputError, RangeError
from xlthermal.fire.fires import Fire
from xlthermal.fire.layers import Layer
from xlthermal.fire.options import Options
from xlthermal.materials.model import Curve, Material
from xlthermal.solver.fire.problem import Exposure, Points, Solid, Wall

THINNEST, THICKEST = 1e-6, 100.0
"""The bounds of a layer, in m."""


def exposure(fire: Fire, options: Options, face: Material) -> Exposure:
    held = options.surface == "held"
    h = (fire.h_exposed if options.h_exposed is None else options.h_exposed) * options.h_exposed_factor
    emissivity = face.emissivity if options.emissivity is None else options.emissivity
    emissivity = min(emissivity * options.emissivity_factor, 1.0)
    if options.flux is not None and (held or not emissivity):
        why = "surface=held fixes the face's temperature" if held else "the face's emissivity is 0"
        raise InputError(f"The option flux would do nothing, as {why}. Remove one of them.")
    if not (held or h or emissivity):
        raise RangeError("h_exposed and emissivity are both 0, so no heat would reach the face. Raise one of them.")
    return Exposure(
        h,
        emissivity,
        options.h_unexposed * options.h_unexposed_factor,
        options.emissivity_unexposed,
        options.initial if options.ambient is None else options.ambient,
        options.initial,
        held,
        -1.0 if options.flux is None else options.flux,
        fire.curve,
    )


def points(curve: Curve) -> Points:
    return curve.temperatures, curve.values


def solid(material: Material, options: Options) -> Solid:
    k, c, spent = material.k, material.c, material.c_spent
    if options.k_factor != 1:
        k = k.scaled(options.k_factor)
    if spent and (options.c_factor != 1 or options.moisture_factor != 1):
        temperatures = np.union1d(c.temperatures, spent.temperatures)
        peaks = np.maximum(c(temperatures) - spent(temperatures), 0.0)
        values = options.c_factor * (c(temperatures) - peaks) + options.moisture_factor * peaks
        c, spent = Curve(tuple(temperatures.tolist()), tuple(values.tolist())), spent.scaled(options.c_factor)
    elif options.c_factor != 1:
        c = c.scaled(options.c_factor)
    return Solid(
        points(k), points(material.density), points(c), points(spent) if spent else None, material.keeps_damage
    )


def thicknesses(layers: tuple[Layer, ...]) -> tuple[float, ...]:
    for number, layer in enumerate(layers, 1):
        if not THINNEST <= layer.thickness <= THICKEST:
            raise RangeError(
                f"Layer {number} ({layer.material.name}) is {layer.thickness * 1e3:g} mm thick. "
                f"Give {THINNEST * 1e3:g} mm to {THICKEST:g} m."
            )
    return tuple(layer.thickness for layer in layers)


def wall(layers: tuple[Layer, ...], fire: Fire, options: Options) -> Wall:
    solids = tuple(solid(layer.material, options) for layer in layers)
    return Wall(solids, thicknesses(layers), exposure(fire, options, layers[0].material), options.refine)
