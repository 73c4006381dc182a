"""The dimensions, properties and section factors of steel sections."""

import re
from collections.abc import Callable
from typing import Any

import numpy as np

from xlthermal.checks.steel.sections import describe, heated_perimeter, section_factor, shadow_factor
from xlthermal.errors import InputError, ThermalError
from xlthermal.exposure.fires import ISO_834, Fire
from xlthermal.functions.declare import Example, worksheet_function
from xlthermal.functions.elementwise import each
from xlthermal.functions.working import Working
from xlthermal.geometry.profiles import Form, SteelSection, catalogue, find_section
from xlthermal.inputs import structural
from xlthermal.inputs.fire import read_fire
from xlthermal.inputs.kinds import Argument, Whole
from xlthermal.inputs.structural import Each, each_of, read_designation
from xlthermal.inputs.values import Cell, Rows, show, single
from xlthermal.record import units
from xlthermal.standards import en1993

FAMILY = "Steel members"
CATALOGUE = "The section catalogue, which gives each row's source"
POUNDS_PER_FOOT = 0.45359237 / 0.3048
INCH = 0.0254

DESIGNATION = Argument(
    "designation",
    Each(read_designation),
    'A section such as "UB 406x178x60", "IPE 300", "HE 200 B", "W14x90", "SHS 150x150x8" or "CHS 219.1x8"; or any '
    'I-section as "I 400x180x8x13" (depth, width, web, flange).',
)
SIDES = Argument(
    "sides",
    structural.SIDES,
    "Sides that are heated: 4 (default), or 3 for a beam whose top is against a slab.",
    optional=True,
    default=4.0,
)
FORM = Argument(
    "form",
    structural.FORM,
    "contour (default) for bare steel, a spray or a coating; box for boards.",
    optional=True,
    default="contour",
)

PROPERTIES: dict[str, tuple[str, Callable[[SteelSection], float | str]]] = {
    "depth": ("mm", lambda section: section.depth * 1e3),
    "width": ("mm", lambda section: section.width * 1e3),
    "web": ("mm", lambda section: section.web * 1e3),
    "flange": ("mm", lambda section: section.flange * 1e3),
    "radius": ("mm", lambda section: section.radius * 1e3),
    "area": ("mm²", lambda section: section.area * 1e6),
    "perimeter": ("mm", lambda section: section.perimeter() * 1e3),
    "mass": ("kg/m", lambda section: section.mass),
    "Iy": ("mm⁴", lambda section: section.inertia_y * 1e12),
    "Iz": ("mm⁴", lambda section: section.inertia_z * 1e12),
    "Wel": ("mm³", lambda section: section.elastic_modulus * 1e9),
    "Wpl": ("mm³", lambda section: section.plastic_modulus * 1e9),
    "strong gyration": ("mm", lambda section: section.gyration("strong") * 1e3),
    "weak gyration": ("mm", lambda section: section.gyration("weak") * 1e3),
    "shape": ("", lambda section: section.shape),
    "designation": ("", lambda section: section.designation),
    "source": ("", lambda section: section.source),
}


@worksheet_function(
    FAMILY,
    "One dimension or property of a steel section, in mm, mm², mm³ or mm⁴; its mass is in kg/m.",
    [
        DESIGNATION,
        Argument(
            "property",
            each_of(*PROPERTIES, h="depth", b="width", tw="web", tf="flange", r="radius", a="area", wall="web"),
            f"{', '.join(PROPERTIES)}. Iy, Wel and Wpl are about the horizontal axis.",
        ),
    ],
    None,
    CATALOGUE,
    [Example('=STEEL_SECTION("HE 180 B","area")', 6525, "a worked example of Access Steel")],
)
def STEEL_SECTION(work: Working, designation: Any, wanted: Any) -> Any:
    values: list[float | str] = []
    for section, name in zip(designation, wanted, strict=True):
        describe(work, section)
        unit, read = PROPERTIES[name]
        value = read(section)
        values.append(value if isinstance(value, str) else float(f"{value:.12g}"))
        work.step(name, "", values[-1], unit)
    return np.array(values, object)


def _squeezed(text: str) -> str:
    return re.sub(r"\s", "", text.upper().replace("×", "X").replace("*", "X"))


def _matches(wanted: str) -> list[SteelSection]:
    """The one section of that designation; else a family, such as HEB or "UB 406"; else any that hold the text."""
    try:
        return [find_section(wanted)]
    except ThermalError:
        letters, numbers = re.sub(r"[\d.].*", "", _squeezed(wanted)), re.sub(r"^[^\d.]*", "", _squeezed(wanted))
    names = [(section, _squeezed(section.designation)) for section in catalogue()]
    family = [
        section
        for section, name in names
        if re.sub(r"X?[\d./-]", "", name) == letters and re.sub(r"^\D*", "", name).startswith(numbers)
    ]
    return family or [section for section, name in names if _squeezed(wanted) in name]


@worksheet_function(
    FAMILY,
    "The catalogue of steel sections as a table.",
    [
        Argument(
            "filter",
            Whole(lambda value, name: show(single(value, name)).strip('"')),
            'A family or the start of a designation, such as "HEB" or "UB 406".',
            optional=True,
            default="",
        )
    ],
    None,
    CATALOGUE,
    [Example('=STEEL_SECTIONS("IPE 300")', 300, "the designation")],
)
def STEEL_SECTIONS(work: Working, wanted: str) -> Rows:
    found = _matches(wanted)
    if not found:
        raise InputError(f"filter is {show(wanted)}, which matches no section. Shorten it, or leave it out.")
    names = ("designation", "depth", "width", "web", "flange", "radius", "area", "mass", "source")
    header: list[Cell] = [f"{name.capitalize()} ({PROPERTIES[name][0]})".removesuffix(" ()") for name in names]
    work.step("sections listed", "", len(found))
    values = ([PROPERTIES[name][1](section) for name in names] for section in found)
    rows: Rows = [[value if isinstance(value, str) else round(value, 3) for value in row] for row in values]
    return [header, *rows]


@worksheet_function(
    FAMILY,
    "Section factor of a steel section (1/m): its heated perimeter over its area, fillets included.",
    [DESIGNATION, SIDES, FORM],
    units.SECTION_FACTOR,
    f"{en1993.STANDARD}, Tables 4.2 and 4.3",
    [Example('=STEEL_SECTION_FACTOR("UB 533x210x122",3)', 108, "a worked example of the SCI", 2)],
)
def STEEL_SECTION_FACTOR(work: Working, designation: Any, sides: Any, form: Any) -> Any:
    return each(
        lambda section, heated, form: section_factor(work, section, int(heated), form), designation, sides, form
    )


@worksheet_function(
    FAMILY,
    'W/D of a steel section, in lb/ft per inch of heated perimeter. As a section_factor, add its unit: &" lb/ft/in".',
    [DESIGNATION, SIDES, FORM],
    units.NUMBER,
    "Definition",
    [Example('=STEEL_WD("W10x49")', 0.838, "49 lb/ft over the 58.5 in of the AISC Shapes Database", 0.005)],
)
def STEEL_WD(work: Working, designation: Any, sides: Any, form: Any) -> Any:
    def ratio(section: SteelSection, heated: float, form: Form) -> float:
        describe(work, section)
        weight, perimeter = section.mass / POUNDS_PER_FOOT, heated_perimeter(work, section, int(heated), form) / INCH
        work.step("weight", "", weight, "lb/ft", "from the area", "W")
        work.step("heated perimeter", "", perimeter, "in", symbol="D")
        work.step("W/D", "{W} / {D}", weight / perimeter, "lb/ft/in")
        return weight / perimeter

    return each(ratio, designation, sides, form)


@worksheet_function(
    FAMILY,
    "Shadow factor of a bare steel section, for the option shadow. It goes with the contour section factor.",
    [
        DESIGNATION,
        SIDES,
        Argument(
            "fire",
            Whole(read_fire),
            "The fire, as for STEEL_TEMP. Only a nominal one earns the factor 0.9. Default ISO 834.",
            optional=True,
            default=ISO_834,
            refuses_blank=True,
        ),
    ],
    units.NUMBER,
    f"{en1993.STANDARD}, 4.2.5.1",
    [Example('=STEEL_SHADOW("UB 533x210x122",3)', 0.698, "a worked example of the SCI, from rounded factors", 0.01)],
)
def STEEL_SHADOW(work: Working, designation: Any, sides: Any, fire: Fire) -> Any:
    return each(lambda section, heated: shadow_factor(work, section, int(heated), fire), designation, sides)
