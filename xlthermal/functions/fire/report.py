"""The working of a fire result: every input and default, then the mesh, the steps and the checks."""

import math
from collections.abc import Callable
from typing import TYPE_CHECKING, cast

import numpy as np

from xlthermal.checks import cautions
from xlthermal.conduction.one_d.problem import WallProblem
from xlthermal.errors import ThermalError
from xlthermal.exposure.fires import ANNEX_A
from xlthermal.fire import Element, Fire, Layer, SteelMember, Wall
from xlthermal.functions.working import Working
from xlthermal.geometry.layers import AIR, NEVER
from xlthermal.inputs.options import STEEL_OPTIONS, WALL_OPTIONS
from xlthermal.materials.model import Material, Origin
from xlthermal.record import units
from xlthermal.record.units import Quantity
from xlthermal.thermal import problems
from xlthermal.thermal.options import FAR_FACE
from xlthermal.thermal.steel import MEAN_STEEL_C

if TYPE_CHECKING:
    from xlthermal.conduction.core.history import History
    from xlthermal.conduction.one_d.wall import WallHistory

EN_1991 = "EN 1991-1-2, 3.1 (secondary copies)"
EN_1993 = "EN 1993-1-2, 4.2.5 (secondary copies)"
_ENERGY = Quantity("energy", "MJ/m²", {"MJ/m²": 1e6})
_WALL_EXCLUDES = (
    "spalling, joints, studs and fixings, gas that passes through a cavity, burning binder or foam, the movement of "
    "moisture, integrity (E), load-bearing (R), and the 180 K limit on any one hot spot"
)
_STEEL_EXCLUDES = (
    "the critical temperature itself, uneven heating, connections, intumescent coatings, and whether the protection "
    "stays in place"
)
_ON_THE_FACE = ("h_exposed", "emissivity", "flux", "h_exposed_factor", "emissivity_factor")
_OF_LAYERS = ("thickness_factor", "k_factor", "c_factor", "moisture_factor", "own_cooling")


def fire(work: Working, given: Fire) -> None:
    work.step("fire", given.definition, given.name, "", given.source)
    for step in given.design.steps() if given.design else ():
        work.step(*step, given.source)
    if found := given.parametric:
        times, temperatures = found.curve.times, found.curve.temperatures
        work.step("time factor", "Γ = ((O / b) / (0.04 / 1160))²", found.gamma, "", ANNEX_A)
        regime = "fuel" if found.fuel_controlled else "ventilation"
        work.step("controlled by", "fuel if 0.2e-3 q / O hours is t_lim or less", regime, "", ANNEX_A)
        if found.fuel_controlled:
            work.step(
                "time factor for heating", "Γ for O = 0.1e-3 q / t_lim, times k", found.heating_gamma, "", ANNEX_A
            )
        work.step("time of the peak", "the greater of 0.2e-3 q / O and t_lim", times[0], units.TIME, ANNEX_A)
        heating = "20 + 1325 (1 − 0.324 exp(−0.2 t*) − 0.204 exp(−1.7 t*) − 0.472 exp(−19 t*)), t* = Γ t in h"
        work.step("peak gas temperature", heating, temperatures[0], units.TEMPERATURE, ANNEX_A)
        cooling = "250 (3 − t*max) Γ an hour, with t*max kept from 0.5 to 2"
        work.step("rate of cooling", cooling, found.cooling_rate * 60, "K/min", ANNEX_A)
        work.step("end of cooling", "back at 20 °C", times[1], units.TIME, ANNEX_A)


def inputs(work: Working, element: Element) -> None:
    if not work.recording:
        return
    if not element.options.net_flux:
        fire(work, element.fire)
    described: set[Material] = set()
    for number, layer in enumerate(element.layers, 1):
        solid, label = layer.material, f"layer {number}"
        if isinstance(element, SteelMember) and number == len(element.layers):
            work.step("member", "", solid.name, "", solid.source)
            continue
        label = "protection" if isinstance(element, SteelMember) else label
        work.step(label, solid.name, layer.thickness, units.LENGTH, solid.source)
        if layer.cavity:
            _cavity(work, label, layer)
        elif solid not in described:
            material(work, label, solid)
        described.add(solid)
        if isinstance(element, Wall):
            _criterion(work, label, layer)
    options(work, element)


def _cavity(work: Working, label: str, layer: Layer) -> None:
    assert layer.cavity
    used, given = problems.gap(layer), layer.cavity
    work.note(f"{label}: heat across it", "q = σ ((T1 + 273.15)⁴ − (T2 + 273.15)⁴) / (2/ε − 1) + h (T1 − T2)")
    sources = ["default" if value is None else "input" for value in (given.emissivity, given.h)]
    work.step(f"{label}: emissivity", "of each face", used.emissivity, units.NUMBER, sources[0])
    work.step(f"{label}: h", "from face to face", used.h, units.FILM, sources[1])


def _criterion(work: Working, label: str, layer: Layer) -> None:
    criterion = layer.criterion
    if layer.ply:
        work.step(f"{label}: ply", f"{len(layer.backs)} in all", layer.ply, units.LENGTH)
    source = "input" if layer.falls else "the char line" if layer.ply else layer.material.falls_source
    if criterion.temperature < math.inf:
        which = "each ply" if layer.ply else f"each of {layer.boards} boards" if layer.boards > 1 else "it"
        work.step(
            f"{label}: falls", f"when the back of {which} reaches", criterion.temperature, units.TEMPERATURE, source
        )
    if criterion.time < math.inf:
        work.step(f"{label}: falls", "whole, at a time", criterion.time, units.TIME, source)
    if layer.falls == NEVER:
        work.step(f"{label}: falls", "", "never", "", source)


def _falls(work: Working, wall: Wall, until: float) -> None:
    for number, fall in enumerate(wall.history.falls(until), 1):
        layer = wall.layers[fall.layer]
        count = sum(each.layer == fall.layer for each in wall.problem.falls)
        piece = f"{'ply' if layer.ply else 'board'} {fall.board + 1} of " if count > 1 else ""
        left = "no wall is left" if fall.depth == wall.history.x[-1] else f"the fire reaches {fall.depth * 1e3:.4g} mm"
        work.step(f"fall {number}", f"{piece}{wall.place(fall.layer)}; {left}", fall.time, units.TIME)


def material(work: Working, label: str, material: Material) -> None:
    properties = (("k", material.k, units.CONDUCTIVITY), ("density", material.density, units.DENSITY))
    for name, curve, quantity in (*properties, ("c", material.c, units.SPECIFIC_HEAT)):
        low, high = min(curve.values), max(curve.values)
        varies = f"at 20 °C; from {low:.4g} to {high:.4g} with temperature" if low < high else "constant"
        work.step(f"{label}: {name}", varies, curve.at_room, quantity)
    if material.limit < math.inf:
        work.step(f"{label}: limit", material.limit_reason, material.limit, units.TEMPERATURE, material.limit_source)
    if material.c_spent or material.keeps_damage or material.origin is Origin.OWN_TABLE:
        heat = "its one-way peaks in c give no heat back" if material.c_spent else "c retraces its curve"
        damage = "stay as at its hottest" if material.keeps_damage else "retrace their curves"
        work.note(f"{label}: on cooling", f"{heat}; k and density {damage}")
    for note in material.notes:
        work.note(f"{label}: note", note)


def options(work: Working, element: Element) -> None:
    options, around, face = element.options, element.problem.exposure, element.layers[0].material
    values = vars(options) | {
        "ambient": around.ambient,
        "h_exposed": element.fire.h_exposed if options.h_exposed is None else options.h_exposed,
        "emissivity": face.emissivity if options.emissivity is None else options.emissivity,
        "surface": "held" if around.held else "gas",
        "flux": options.flux or "from the gas",
        "net_flux": options.net_flux or "none",
        "extrapolate": "yes" if options.extrapolate else "no",
        "steel_c": options.steel_c or "EN 1993-1-2's law",
    }
    unused: tuple[str, ...] = (*_ON_THE_FACE, "surface") if around.net_flux else ()
    if around.held:
        unused += _ON_THE_FACE
    if isinstance(element, SteelMember):
        unused += FAR_FACE + (("shadow",) if len(element.layers) > 1 else ("method", *_OF_LAYERS))
    for name, option in (STEEL_OPTIONS if isinstance(element, SteelMember) else WALL_OPTIONS).items():
        given = name in options.given
        if given or name not in unused:
            remark = "has no effect here" if name in unused else ""
            work.step(name, remark, values[name], option.quantity, "input" if given else "default")
    for name, quantity in (("h_exposed", units.FILM), ("emissivity", units.NUMBER), ("h_unexposed", units.FILM)):
        if values[f"{name}_factor"] != 1 and name not in unused:
            work.step(f"{name}, as used", f"{name} × {name}_factor", getattr(around, name), quantity)


def outcome(
    work: Working,
    element: Element,
    until: float,
    measure: Callable[[Element], float],
    quantity: Quantity,
    what: str,
    hottest: bool = True,
) -> None:
    """The warnings and checks for a result that rests on the solution up to `until`.

    `measure` works out `what` for an element, so that the working can show its change on a finer mesh.
    """
    reached(work, element, until, hottest)
    if not work.recording:
        return
    if isinstance(element, Wall):
        _falls(work, element, until)
    _method(work, element)
    history = element.history
    if isinstance(element.problem, WallProblem) and (not isinstance(element, SteelMember) or len(element.layers) > 1):
        edges = history.edges[:2] if isinstance(element, SteelMember) else history.edges
        gaps = (history.x[1:] - history.x[:-1])[: edges[-1]] * 1e3
        gaps = np.delete(gaps, [edge for edge, layer in zip(edges, element.layers, strict=False) if layer.cavity])
        cells = " + ".join(map(str, edges[1:] - edges[:-1]))
        work.step("mesh", f"{cells} cells of {gaps.min():.3g} to {gaps.max():.3g} mm", int(edges[-1]) + 1, "nodes")
    step = time_steps(work, history, until)
    if isinstance(element.problem, WallProblem):
        balance = cast("WallHistory", history).balance(history.log[step, 0])
        work.step("heat in at the exposed face", "over those steps", balance.heat_in, _ENERGY)
        work.step("heat out at the far face", "", balance.heat_out, _ENERGY)
        work.step("heat stored", "from the temperatures", balance.stored, _ENERGY)
        lost = " − fallen" if balance.fallen else ""
        if lost:
            work.step("heat in what fell", "from its temperatures as it fell", balance.fallen, _ENERGY)
        work.step("energy balance", f"|in − out − stored{lost}| / in", round(balance.error, 10), units.PERCENT)
    refinement(work, element, measure, quantity, what)
    work.note("not covered", _STEEL_EXCLUDES if isinstance(element, SteelMember) else _WALL_EXCLUDES)


def reached(work: Working, element: Element, until: float, hottest: bool = True) -> None:
    """The warnings, and the highest temperature of each material, which has a row if `hottest`."""
    work.remark(cautions.about_element(element, until))
    if work.recording:
        work.reached.update(cautions.temperatures_used(element, until))
        work.reached.pop(AIR, None)
        for solid, (_, highest) in work.reached.items() if hottest else ():
            work.step(f"hottest {solid.name}", f"up to {until / 60:.4g} min", highest, units.TEMPERATURE)


def time_steps(work: Working, history: "History", until: float) -> int:
    """Returns the number of the step that reaches `until`."""
    step = max(history.step_at(until), 1)
    steps = history.log[1 : step + 1, 0] - history.log[:step, 0]
    steps = steps[steps > 0]
    lengths = f"of {steps.min():.3g} to {steps.max():.3g} s, to {steps.sum() / 60:.4g} min"
    work.step("time steps", lengths, len(steps), "steps")
    return step


def refinement(
    work: Working, element: Element, measure: Callable[[Element], float], quantity: Quantity, what: str
) -> None:
    change = units.TEMPERATURE_DIFFERENCE if quantity is units.TEMPERATURE else quantity
    try:
        difference = measure(element.refined()) - measure(element)
        work.step("change on refining", f"in {what}, with half the mesh and step", difference, change)
    except ThermalError as error:
        work.note("change on refining", f"not found: {error}")


def _method(work: Working, element: Element) -> None:
    around = element.problem.exposure
    radiation = "σ (Tgas + 273.15)⁴" if around.flux < 0 else "flux"
    exchange = f"q = h (Tgas − T) + ε ({radiation} − σ (T + 273.15)⁴)"
    if around.net_flux:
        exchange = "q = net_flux"
    conduction = "ρ c ∂T/∂t = ∂/∂x (k ∂T/∂x), by finite volumes in enthalpy form and implicit BDF3 steps"
    if not isinstance(element, SteelMember):
        work.note("method", conduction)
        work.note("exposed face", "T = Tgas" if around.held else exchange, EN_1991)
        work.note("far face", "q = h (T − Tair) + ε σ ((T + 273.15)⁴ − (Tair + 273.15)⁴)", EN_1991)
    elif len(element.layers) == 1:
        work.note("method", f"ρa ca dT/dt = ksh (Am/V) q, with {exchange}", EN_1993 + ", equation 4.25")
    else:
        work.step("heat capacity ratio", f"φ = cp ρp dp (Ap/V) / (ca ρa), for ca = {MEAN_STEEL_C:g}", element.phi)
        if element.by_formula:
            formula = (
                "ΔT = λp (Ap/V) (Tgas − T) Δt / (dp ca ρa (1 + φ/3)) − (exp(φ/10) − 1) ΔTgas, not below 0 in heating"
            )
            work.note("method", formula, EN_1993 + ", equation 4.27")
        else:
            work.note("method", f"{conduction}, through the protection: its face at Tgas, and uniform steel behind it")


def verdict(work: Working, element: Element, depth: float, target: float, time: float, settled: float) -> None:
    """The working of a search for `target`, which found it at `time` or, if that is infinite, not by `settled`."""
    work.step("limiting temperature", f"a rise of {target - element.options.initial:g} K", target, units.TEMPERATURE)
    if time < math.inf:
        work.step("time to the limit", "", time, units.TIME)
        reach = 2 * time + 60
        outcome(work, element, settled, lambda it: it.search(depth, target, reach).time, units.TIME, "that time")
        return

    work.remark(cautions.about_the_rest_of_the_fire(element, depth, target, settled))

    def highest(it: Element) -> float:
        return it.history.peak(depth, settled)[0]

    if work.recording:
        work.step("highest temperature", f"up to {settled / 60:.4g} min", highest(element), units.TEMPERATURE)
    outcome(work, element, settled, highest, units.TEMPERATURE, "that temperature")
