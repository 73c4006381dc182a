"""The warnings that go with a fire result, whatever is heated."""

import math
from collections.abc import Collection, Iterator
from typing import TYPE_CHECKING

from xlthermal.checks.settings import about_options
from xlthermal.errors import RangeError
from xlthermal.exposure.fires import Fire
from xlthermal.materials.catalogue import hot_counterparts
from xlthermal.materials.model import Material, Origin
from xlthermal.materials.own import is_light_insulation
from xlthermal.record.bounds import BURNOUT
from xlthermal.record.remarks import Remark, caution, note

if TYPE_CHECKING:
    from xlthermal.thermal.element import Element

HOT = 100.0
"""°C above which a room-temperature value earns a warning."""
INSULATING = 0.08
"""W/(m·K) below which a constant k is taken to be a data sheet's, for room temperature. Unsourced."""
COLD_MARGIN = 50.0
"""K below the start of a material's data that pass without a warning."""
HOT_MARGIN = 0.5
NEAR_THE_JUMP = 0.9
RED_HOT = 600.0
"""°C at the back of a board, from which tests have seen fire-rated gypsum board fall. Unsourced."""

LOAD_BEARING = caution(
    "The requirement includes load-bearing (R), which is not checked: this result is for insulation only."
)


def about_fire(fire: Fire, until: float) -> Iterator[Remark]:
    yield from fire.remarks
    if until > fire.ends:
        yield Remark(
            f"The fire ({fire.name}) is given to {fire.ends / 60:g} min; its last value, "
            f"{fire.curve.final:.4g} °C, is held after that.",
            is_caution=fire.curve.final > HOT,
        )
    found = fire.parametric
    if found and found.fuel_controlled and found.burning_time > NEAR_THE_JUMP * found.curve.times[0]:
        yield caution(
            "This parametric fire is only just fuel-controlled. With a little more fuel or less opening, Annex A jumps "
            "to a much hotter, ventilation-controlled curve: check that one too."
        )
    if fire.starts:
        yield note(f"The fire table starts at {fire.starts / 60:g} min; its first value is used from time 0.")


def about_element(element: "Element", until: float, excused: Collection[Material] = ()) -> Iterator[Remark]:
    """For a result that rests on the solution up to `until`. Doubts about `excused` materials are only notes."""
    yield from about_fire(element.fire, until)
    if element.options.extrapolate and (breach := element.breach(until)):
        yield caution(f"{element.describe(breach)}. The result is extrapolated, and may be unsafe.")
    for material, (low, high) in temperatures_used(element, until).items():
        remarks = list(_about_material(element, material, low, high, until))
        if material in excused and any(remark.is_caution for remark in remarks):
            remarks = [remark for remark in remarks if not remark.is_caution]
            remarks.append(note(f"{material.name} is in doubt when hot, but the result holds with no credit for it."))
        yield from remarks
    yield from about_options(element)
    for remark in element.own_remarks(until):
        yield note(remark.text) if remark.about in excused else remark


def doubtful_materials(element: "Element", until: float) -> list[Material]:
    """Those that earn a caution by `until`."""
    return [
        material
        for material, (low, high) in temperatures_used(element, until).items()
        if any(remark.is_caution for remark in _about_material(element, material, low, high, until))
    ]


def temperatures_used(element: "Element", until: float) -> dict[Material, tuple[float, float]]:
    """The lowest and highest temperature of each material up to `until`."""
    spans: dict[Material, tuple[float, float]] = {}
    for index, layer in enumerate(element.layers):
        low, high = element.history.extremes(index, until)
        known = spans.get(layer.material, (low, high))
        spans[layer.material] = min(low, known[0]), max(high, known[1])
    return spans


def about_the_rest_of_the_fire(element: "Element", depth: float, target: float, until: float) -> Iterator[Remark]:
    """For a target that is not reached by `until`: heat goes on soaking through a wall after the fire dies down."""
    if element.hottest_around <= target:
        peak = element.fire.curve.highest
        yield caution(f"The fire peaks at {peak:.4g} °C, so nothing reaches {target:g} °C. Check the fire.")
        return
    if not element.dies_down(target):
        if element.hottest_by(until) <= target:
            yield caution(f"The fire itself stays below {target:g} °C for this period, so anything would pass.")
        return
    try:
        later = element.search(depth, target, BURNOUT).time
    except RangeError:
        yield caution(
            f"The fire could not be followed to its end, and {target:g} °C may be reached after {until / 60:g} min."
        )
        return
    if later < math.inf:
        yield caution(
            f"{target:g} °C is reached later, at {later / 60:.4g} min. "
            'To check the whole of this fire and its cooling, give the time as "burnout".'
        )


def _about_material(element: "Element", material: Material, low: float, high: float, until: float) -> Iterator[Remark]:
    name, options = material.name, element.options
    if material.declared:
        yield note(f"The values for {name} are declared to be effective ones, up to {material.limit:g} °C.")
    elif material.known_range is None:
        if high > HOT:
            yield caution(_used_hot(material))
    else:
        first, last = material.known_range
        if high > last + HOT_MARGIN:
            grade = note if high <= material.level_to else caution
            yield grade(f"The properties of {name} are known only to {last:g} °C, and it gets hotter than that.")
        if low < first - COLD_MARGIN:
            yield note(f"The properties of {name} are known only from {first:g} °C, and it is colder than that.")
        if high > HOT and material.is_own and (is_light_insulation(material) or not material.temperature_dependent):
            yield caution(_used_hot(material))
    if material.hot_warning and high > material.hot_warning[0]:
        yield caution(f"{name} passes {material.hot_warning[0]:g} °C. {material.hot_warning[1]}")
    if material.board and high > RED_HOT and element.relies_on_hot_board(material, RED_HOT, until):
        yield caution(
            f"A board of {name} is relied on while it is red-hot right through (over {RED_HOT:g} °C). Only a test of "
            "its fixing can show that it stays in place."
        )
    if material.standard_fire_only and (not element.fire.standard or options.flux is not None):
        yield caution(f"The properties of {name} are effective values for the standard fire, and this is another.")
    guessed = material.origin is Origin.OWN_TABLE and material.c_spent and "own_cooling" not in options.given
    if guessed and element.fire.curve.first_cools < until:
        yield note(
            f"The peak in the specific heat of {name} is taken to be water, which gives no heat back on cooling. "
            "Set own_cooling to dried to confirm that, or to reversible if it is a change of phase."
        )


def _used_hot(material: Material) -> str:
    said = f"{material.name} is used hot, but its properties are room-temperature values."
    if material.origin is Origin.CATALOGUE:
        others = " or ".join(f'"{name}"' for name in hot_counterparts(material.name))
        return f"{said} For hot properties, write {others}." if others else said
    if material.k.at_room < INSULATING:
        return (
            f"{said} Its k is that of cold insulation, which conducts several times as much in a fire, or melts or "
            "burns. The result may be far too favourable: give its hot properties in materials."
        )
    return f"{said} If they are effective values for fire, declare how far they hold, as in limit=1100."
