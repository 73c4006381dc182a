"""Materials and sections as visible cells that native formulas can use."""

import copy
import math
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from xlthermal.inputs.kinds import Number
from xlthermal.inputs.material import PROPERTIES
from xlthermal.materials.model import Material
from xlthermal.record import units
from xlthermal.workbook.address import Area
from xlthermal.workbook.engine.values import as_rows
from xlthermal.workbook.export.native_call import NativeCall, figure
from xlthermal.workbook.export.values_sheet import NotNative
from xlthermal.workbook.syntax import Reference, literal, unparse

_QUANTITIES = {"thickness": units.LENGTH, **PROPERTIES}
_NUDGE = 1 + 2**-10

Fields = dict[tuple[int, str], float]
"""The SI values of a material or a section, by the layer's index and the name of the quantity."""


@dataclass(frozen=True)
class Layers:
    """References to each layer's resistance in m²·K/W and heat capacity in kJ/(m²·K)."""

    resistances: list[str]
    capacities: list[str]
    follows_inputs: bool

    @staticmethod
    def span(cells: list[str]) -> str:
        return cells[0] if len(cells) == 1 else f"{cells[0]}:{cells[-1].rpartition('!')[2]}"


def diffusivity_and_conductivity(call: NativeCall) -> tuple[str, str]:
    """Expressions for the `material` argument. The conductivity is "" if only a diffusivity is given."""
    medium = call.read("material")
    if medium.material is None and not isinstance(call.given["material"], list):
        return call.number("material", Number(units.DIFFUSIVITY, above=0.0)), ""
    if medium.material is None:
        raise NotNative
    linked = _linked(call, "material", lambda found: _fields(0, found.require_material()))
    k, density, c = (_property(call, medium.material, key, linked.get((0, key))) for key in PROPERTIES)
    label = f"{medium.material.name}: diffusivity"
    diffusivity = call.values.cell(label, f"{k}/({density}*{c})", "m²/s", "k / (density · c)")
    if linked:
        call.require_number(diffusivity)
    return diffusivity, k


def layers(call: NativeCall, name: str) -> Layers:
    key = (unparse(call.site.portable(call.nodes[name])), repr(call.given[name]))
    if key not in call.values.sections:
        before, call.flags = call.flags, set()
        call.values.sections[key] = _layers(call, name), call.flags
        call.flags = before
    found, flags = call.values.sections[key]
    call.flags = call.flags | flags
    if found.follows_inputs:  # a bad value spoils the section, even in a result that does not use it
        call.require_number(f"SUM({Layers.span(found.resistances + found.capacities)})")
    return found


def _layers(call: NativeCall, name: str) -> Layers:
    def fields(section: Any) -> Fields:
        found: Fields = {}
        for index, layer in enumerate(section.layers):
            found |= {(index, "thickness"): layer.thickness, **_fields(index, layer.material)}
        return found

    if any(layer.cavity for layer in call.read(name).layers):  # its resistance is not its thickness over a k
        raise NotNative
    linked = _linked(call, name, fields)
    where = unparse(call.site.portable(call.nodes[name])).replace("$", "")[:40]
    resistances, capacities = [], []
    for index, layer in enumerate(call.read(name).layers):
        label = f"{where}, layer {index + 1} ({layer.material.name})"
        k, density, c = (_property(call, layer.material, key, linked.get((index, key))) for key in PROPERTIES)
        thickness = linked.get((index, "thickness"), layer.thickness / units.LENGTH.scale)
        x = call.values.cell(f"{label}: thickness", thickness, "mm", "Input")
        resistances.append((f"{label}: R", f"{x}/1000/{k}", "m²·K/W", "thickness / k"))
        capacities.append((f"{label}: C", f"{density}*{c}*{x}/1000/1000", "kJ/(m²·K)", "density · c · thickness"))
    return Layers(call.values.column(resistances), call.values.column(capacities), bool(linked))


def _fields(index: int, material: Material) -> Fields:
    return {(index, key): getattr(material, key).at_room for key in PROPERTIES}


def _property(call: NativeCall, material: Material, key: str, formula: str | None) -> str:
    source = "Input" if formula or material.is_own else material.source
    return call.values.cell(
        f"{material.name}: {key}", formula or getattr(material, key).at_room, PROPERTIES[key].unit, source
    )


def _linked(call: NativeCall, name: str, fields: Callable[[Any], Fields]) -> dict[tuple[int, str], str]:
    """A formula for each value that is typed as a number in the argument's cells. All else in it is pinned.

    Each number is nudged to see which value follows it, so headers, units and the order of columns are understood
    by the reader that the live function uses, and by no second one.
    """
    node, rows = call.nodes[name], as_rows(call.given[name])
    area = call.site.evaluate(node) if call.site.is_fixed_range(node) else None
    if not isinstance(area, Area):
        call.pin(name)
        return {}
    linked, before = {}, fields(call.read(name))
    for row, line in enumerate(rows):
        for column, cell in enumerate(line):
            if not isinstance(cell, float):
                continue
            nudged = copy.deepcopy(rows)
            nudged[row][column] = cell * _NUDGE
            after = fields(call.read(name, nudged))
            for key in (key for key in before if after[key] != before[key]):
                if not math.isclose(after[key], before[key] * _NUDGE, rel_tol=1e-12):
                    raise NotNative
                typed = unparse(Reference.to(Area.cell(area.sheet, area.top + row, area.left + column)))
                linked[key] = _following(typed, before[key] / cell, _QUANTITIES[key[1]])
    call.pin(name, numbers_free=bool(linked))
    return linked


def _following(typed: str, si_per_unit: float, quantity: units.Quantity) -> str:
    factor = si_per_unit / quantity.scale
    if not math.isclose(factor, 1):
        return f"IF({typed}>0,{typed}*{figure(factor)},#NUM!)"
    least = f">={literal(quantity.guard.low)}" if quantity.guard else ">0"
    return f"IF({typed}{least},{typed},#NUM!)"
