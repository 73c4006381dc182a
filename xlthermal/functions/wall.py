"""WALL_ functions: a finite layered wall with constant properties, solved exactly."""

from dataclasses import replace
from typing import Any

import numpy as np

from xlthermal.cells import kinds, units
from xlthermal.cells.kinds import Argument, Number, absolute
from xlthermal.cells.section import Section
from xlthermal.declare import Example, worksheet_function
from xlthermal.errors import NeverReached, RangeError
from xlthermal.functions import common
from xlthermal.functions.common import EXPOSED, INITIAL, SECTION, TARGET, TIME
from xlthermal.solver import wall
from xlthermal.solver.rc import Layers
from xlthermal.solver.roots import Array
from xlthermal.working import Working

FAMILY = "Finite layered wall"
SOURCE = "Transfer matrices in the Laplace domain, inverted on Talbot's contour"
BOUNDARIES = [
    Argument(
        "depth",
        kinds.POSITION,
        'Depth from the exposed face, mm, or "after 2" for the back of layer 2; the far face by default.',
        optional=True,
        default_text="the far face",
        refuses_blank=True,
    ),
    replace(common.H, name="h_exposed"),
    Argument(
        "h_unexposed",
        Number(units.FILM, least=0.0),
        "Film on the far face, to air at the initial temperature, W/(m²·K); 0 (insulated) by default.",
        optional=True,
        default=0.0,
    ),
]
_WALL = '"100 mm (k=1; density=1000; c=1000)"'


def _begin(work: Working, section: Section, position: Any, initial: Array, exposed: Array) -> tuple[Layers, Array]:
    """The layers, and each element's depth."""
    depth = common.depths(section, position)
    layers = common.constant_layers(work, section)
    common.check_properties(work, (layer.material for layer in section.layers), initial, exposed)
    work.step("depth of the point", "", depth, units.LENGTH, symbol="x")
    work.note("assumption", "Layers touch perfectly; properties and films are constant.")
    return layers, depth


@worksheet_function(
    FAMILY,
    "Exact temperature (°C) in a layered wall with constant properties, after a step on one side.",
    [SECTION, TIME, INITIAL, EXPOSED, *BOUNDARIES],
    units.TEMPERATURE,
    SOURCE,
    [Example(f'=WALL_TEMP({_WALL},"10000 s",20,800)', 715.78, "Fo 1: 800 − 780·(4/π)·exp(−π²/4)")],
)
def WALL_TEMP(
    work: Working,
    section: Section,
    time: Array,
    initial: Array,
    exposed: Array,
    position: Any,
    h_exposed: Array,
    h_unexposed: Array,
) -> Array:
    layers, depth = _begin(work, section, position, initial, exposed)
    factor = wall.response(layers, depth, time, h_exposed, h_unexposed)
    work.step("response factor", f"inverse Laplace transform, {wall.NODES} nodes", factor, source=SOURCE, symbol="f")
    return common.temperature(work, factor, initial, exposed)


@worksheet_function(
    FAMILY,
    "Exact time (min) for a layered wall with constant properties to reach a temperature.",
    [SECTION, TARGET, INITIAL, EXPOSED, *BOUNDARIES],
    units.TIME,
    SOURCE,
    [Example(f"=WALL_TIME({_WALL},99,0,100)", 327.38, "Fo = (4/π²)·ln(400/π)")],
)
def WALL_TIME(
    work: Working,
    section: Section,
    target: Any,
    initial: Array,
    exposed: Array,
    position: Any,
    h_exposed: Array,
    h_unexposed: Array,
) -> Array:
    layers, depth = _begin(work, section, position, initial, exposed)
    held_face = np.isinf(h_exposed) & (depth == 0)
    factor = common.target_factor(work, target, initial, exposed, held_face)
    steady = wall.steady_response(layers, depth, h_exposed, h_unexposed)
    at_once = held_face | (factor == 0)
    work.require(
        at_once | (factor < steady),
        NeverReached,
        lambda i: (
            f"target is {absolute(target[i], initial[i]):g} °C, which is never reached: heat lost from the far face "
            f"holds this depth at {initial[i] + steady[i] * (exposed[i] - initial[i]):g} °C in the end."
        ),
    )
    work.require(
        at_once | (np.minimum(factor, steady - factor) > wall.RESOLUTION),
        RangeError,
        lambda i: (
            f"target is {absolute(target[i], initial[i]):.12g} °C, too near the first or last temperature to be "
            "timed. Move it further from them."
        ),
    )
    time = wall.time_to(layers, factor, depth, h_exposed, h_unexposed)
    work.step("final response factor", "1 − (resistance to the point) / (whole resistance)", steady)
    work.step("time", "the root of f(t) = f, by inverse Laplace transform", time, units.TIME, SOURCE, "t")
    return time
