"""The steps of a wall's brief: each clause and equation, with the numbers that went into it."""

import math
import re
from collections.abc import Iterator
from dataclasses import replace

from scipy.special import erfcinv

from xlthermal.exposure.fires import ANNEX_A
from xlthermal.functions import explain
from xlthermal.functions.working import Working
from xlthermal.report.document import Element, Line, Title
from xlthermal.report.figures import figure
from xlthermal.templates.fire_rating.judged import Judged
from xlthermal.templates.kit.parts import CALCULATION, clause_of, recorded_line

_EXCHANGE = "EN 1991-1-2:2002, 3.1"
_INTO_THE_FACE = "q = h (T_g − T_s) + ε σ [(T_g + 273.15)⁴ − (T_s + 273.15)⁴]"
_SIGMA, _KELVIN = 5.67e-8, 273.15
_MOST_LISTED = 8


def calculation(judged: Judged) -> Iterator[Element]:
    wall, initial = judged.wall, judged.wall.options.initial
    minutes = f"{judged.until / 60:.1f} min"
    yield Title(CALCULATION)
    limit = f"= {figure(initial)} + {figure(judged.target - initial)}"
    standard = math.isclose(judged.target - initial, wall.fire.rise)
    yield Line(
        "Insulation criterion of the furnace test" if standard else "Input",
        "Limit at the unexposed face",
        f"T_lim = T_0 + ΔT {limit}",
        result=f"{figure(judged.target)} °C",
    )
    yield from (recorded_line(step) for step in judged.work.steps if step.source == ANNEX_A and step.quantity != "fire")
    gas, definition = float(wall.fire.curve(judged.until)), wall.fire.definition
    is_formula = "t in min" in definition
    yield Line(
        clause_of(wall.fire.source),
        f"Gas temperature at {minutes}, {wall.fire.name}",
        f"T_g = {definition}" if is_formula else "",
        "= " + re.sub(r" t\b", f" × {figure(judged.until / 60, 4)}", definition.rpartition(",")[0])
        if is_formula
        else "",
        result=f"{gas:.0f} °C",
        note=definition if wall.fire.named and not is_formula else "",
    )
    yield Line(
        "Fourier's law",
        "Conduction in each layer",
        "ρ(T) c(T) ∂T/∂t = ∂/∂x [k(T) ∂T/∂x],  with T = T_0 at t = 0",
        note="Finite volumes in enthalpy form, with implicit steps.",
    )
    yield from _boundaries(judged, gas, minutes)
    yield from _cavities_and_falls(judged)
    if judged.holds:
        highest = wall.history.peak(wall.locate(), judged.until)[0]
        compared = f"T_max = {highest:.1f} °C  <  T_lim = {figure(judged.target)} °C"
        yield Line(
            "", f"Highest temperature of the unexposed face in {judged.period_in_words}", compared, result="Holds"
        )
    else:
        compared = f"t_lim = {minutes}" + ("" if judged.to_burnout else f"  ≤  t_req = {judged.period_in_words}")
        yield Line("", "Time at which the unexposed face reaches the limit", compared, result="Does not hold")


def _boundaries(judged: Judged, gas: float, minutes: str) -> Iterator[Line]:
    """Each condition, with its numbers at the end of the calculation."""
    wall, around = judged.wall, judged.wall.problem.exposure
    face = max((fall.depth for fall in wall.history.falls(judged.until)), default=0.0)
    (hot,), (cool,) = judged.temperatures([judged.until], [face, wall.locate()])
    exposed, far = judged.step("exposed face"), judged.step("far face")
    plain = not around.held and wall.options.flux is None and wall.options.net_flux is None
    if hot is not None and plain and not face:
        h, emissivity = around.h_exposed, around.emissivity
        flux = h * (gas - hot) + emissivity * _SIGMA * ((gas + _KELVIN) ** 4 - (hot + _KELVIN) ** 4)
        yield Line(
            _EXCHANGE,
            f"Heat flux into the exposed face, at {minutes}",
            _INTO_THE_FACE,
            f"= {figure(h)} × ({gas:.1f} − {hot:.1f}) + {figure(emissivity)} × 5.67 × 10⁻⁸ × "
            f"({gas + _KELVIN:.1f}⁴ − {hot + _KELVIN:.1f}⁴)",
            f"{figure(flux / 1e3, 3)} kW/m²",
        )
    elif plain:
        yield Line(
            _EXCHANGE,
            "Heat flux into the exposed face",
            _INTO_THE_FACE,
            note="After a fall, into the face that is left.",
        )
    elif exposed:
        yield recorded_line(exposed)
    if cool is not None and not wall.options.emissivity_unexposed:
        yield Line(
            _EXCHANGE,
            f"Heat flux out of the unexposed face, at {minutes}",
            f"q = h_u (T_u − T_air) = {figure(around.h_unexposed)} × ({cool:.1f} − {figure(around.ambient)})",
            result=f"{figure(around.h_unexposed * (cool - around.ambient) / 1e3, 3)} kW/m²",
            note="Radiation is included in h_u.",
        )
    elif far:
        yield recorded_line(far)


def _cavities_and_falls(judged: Judged) -> Iterator[Line]:
    """Layers that follow the same rule share a line, and so do the falls after the first few."""
    cavities, rules = [], dict[tuple[str, str, str], list[str]]()
    for number, layer in enumerate(judged.wall.layers, 1):
        if layer.cavity:
            values = (judged.step(f"layer {number}: {name}") for name in ("emissivity", "h"))
            emissivity, h = (figure(float(str(step.value))) if step else "–" for step in values)
            cavities.append(f"layer {number}: ε = {emissivity}, h = {h} W/(m²·K)")
        elif step := judged.step(f"layer {number}: falls"):
            rules.setdefault((step.source, step.equation, recorded_line(step).result), []).append(str(number))
    if cavities:
        equation = "q = σ [(T_1 + 273.15)⁴ − (T_2 + 273.15)⁴] / (2/ε − 1) + h (T_1 − T_2)"
        yield Line("Radiation between parallel faces", "Across a cavity", equation, note="; ".join(cavities))
    for (source, rule, result), numbers in rules.items():
        label = f"layers {', '.join(numbers[:-1])} and {numbers[-1]}" if len(numbers) > 1 else f"layer {numbers[0]}"
        if piece := re.fullmatch(r"when the back of each (?:of \d+ )?(board|ply)s? reaches", rule):
            said = f"In {label}, each {piece[1]} falls when its back reaches"
        else:
            said = f"Each of {label}" if len(numbers) > 1 else label.capitalize()
            said += " falls " + rule.replace("the back of it ", "its back ")
        yield Line("", said, note=f"Basis: {source}.", result=result)
    falls = [step for step in judged.work.steps if re.fullmatch(r"fall \d+", step.quantity)]
    yield from map(recorded_line, falls[:_MOST_LISTED])
    if later := falls[_MOST_LISTED:]:
        times = ", ".join(figure(float(str(step.value)), 3) for step in later)
        yield Line("", f"Falls {_MOST_LISTED + 1} to {len(falls)}", note=f"at {times} min")


def code_method(work: Working) -> str:
    return next((str(step.value) for step in work.steps if step.quantity == "code method"), "")


def checks(judged: Judged) -> Iterator[Element]:
    yield Title("Checks on the calculation")
    mesh, time_steps, change = map(judged.step, ("mesh", "time steps", "change on refining"))
    if mesh and time_steps and change:
        what = "the highest temperature" if judged.holds else "the time to the limit"
        grid = f"{mesh.value} nodes and {time_steps.value} time steps. The change in {what} when both are doubled."
        grid = grid if isinstance(change.value, float) else f"The change was {change.equation}"
        result = f"{figure(change.value, 2)} {change.unit}" if isinstance(change.value, float) else ""
        yield Line("Convergence", "Refining the solution", result=result, note=grid)
    names = ("heat in at the exposed face", "heat out at the far face", "heat stored", "heat in what fell")
    heats = [figure(float(str(step.value)), 4) for step in map(judged.step, names) if step]
    if (balance := judged.step("energy balance")) and isinstance(balance.value, float):
        numbers = f"{balance.equation} = |{' − '.join(heats)}| / {heats[0]}"
        result = "< 0.001 %" if balance.value < 0.001 else f"{figure(balance.value, 2)} %"
        yield Line("Conservation of energy", "Energy balance", numbers, result=result, note="In MJ/m².")
    yield from _by_the_code(judged)
    yield from _by_hand(judged)


def _by_the_code(judged: Judged) -> Iterator[Line]:
    code = explain("FIRE_TABULATED", [judged.wall.section, judged.wall.fire])
    if code.error:
        yield Line("", "By a code's table or formula", note="None that we hold covers this wall in this fire.")
        return
    method = code_method(code)
    terms = [step for step in code.steps if step.source == method]
    clause, result = clause_of(method), f"{code.result:.1f} min"
    if len(terms) == 1:
        yield Line(clause, f"By the code, for {terms[0].quantity}", note=terms[0].equation, result=result)
    elif len(terms) > _MOST_LISTED:
        yield Line(
            clause,
            "By the code",
            note=f"From {', '.join(recorded_line(step).result for step in terms)}.",
            result=result,
        )
    else:
        yield from (replace(recorded_line(step), clause="" if place else clause) for place, step in enumerate(terms))
        yield Line("", "By the code, for the whole wall", result=result)


def _by_hand(judged: Judged) -> Iterator[Line]:
    wall, initial = judged.wall, judged.wall.options.initial
    face = wall.hottest_by(judged.period)
    solids = [layer for layer in wall.layers if not layer.cavity]
    if not (solids and initial < judged.target < face < math.inf):
        return
    materials = [layer.material for layer in solids]
    roots = [
        layer.thickness * math.sqrt(each.density.at_room * each.c.at_room / each.k.at_room / 3600)
        for layer, each in zip(solids, materials, strict=True)
    ]
    rc, factor = sum(roots) ** 2, (judged.target - initial) / (face - initial)
    mu = float(erfcinv(factor))
    yield Line(
        "Hand check, by the RC method of the CBRI, Roorkee",
        "Order of size of the time to the limit",
        f"RC = [Σ x √(ρ c / k)]² = ({' + '.join(figure(root, 3) for root in roots)})² = {figure(rc, 3)} h\n"
        f"erfc μ = (T_lim − T_0) / (T_g − T_0) = {figure(judged.target - initial)} / {figure(face - initial, 4)}, "
        f"so μ = {mu:.3f}\nt = RC / (2 μ)² = 60 × {figure(rc, 3)} / (2 × {mu:.3f})²",
        result=f"{60 * rc / (2 * mu) ** 2:.0f} min",
        note="Properties at 20 °C, the face at the fire's peak, and no cavity, moisture or fall. It may be far out "
        "either way, and plays no part in the verdict.",
    )
