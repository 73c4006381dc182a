"""Strength in fire: reduction factors, and the resistance and critical temperature of a steel member."""

from dataclasses import replace
from typing import Any

from xlthermal.errors import InputError
from xlthermal.functions.declare import Example, worksheet_function
from xlthermal.functions.elementwise import each
from xlthermal.functions.steel.sections import DESIGNATION, FAMILY, describe
from xlthermal.functions.working import Working
from xlthermal.geometry.profiles import SteelSection
from xlthermal.inputs import structural
from xlthermal.inputs.kinds import Argument, Number, choice
from xlthermal.inputs.structural import FORCE, MOMENT, Each, each_of
from xlthermal.inputs.values import Cell
from xlthermal.materials.strength import HOTTEST, REDUCTIONS, STEEL
from xlthermal.record import units
from xlthermal.record.bounds import ABSOLUTE_ZERO
from xlthermal.standards import en1993
from xlthermal.standards.en1993 import SLENDER_LIMIT, STANDARD, Action, Axis, SteelBeam, SteelColumn

Strength = str | float
"""A grade, or a yield strength in Pa."""

_ACCESS_STEEL, _SCI = "a worked example of Access Steel", "a worked example of the SCI"
_SLENDER = f"{STANDARD}, 4.2.3.6"
_UNNAMED_GRADE = "S355"
_RESTRAINED = "The beam is taken as restrained. Lateral-torsional buckling, shear and axial load are not checked."
_AXIAL = "The column is taken to carry axial load alone. Bending and torsional buckling are not checked."

TEMPERATURE = Argument(
    "temperature",
    Number(units.TEMPERATURE, least=ABSOLUTE_ZERO, most=HOTTEST, advice="The tables of strength end there."),
    "Temperature of the material (°C).",
    symbol="θ",
)
STRENGTH = Argument(
    "strength",
    Each(structural.read_steel_strength),
    'Yield strength (MPa), or a grade such as "S355" or "A992", which is reduced for thick plates.',
)
UTILISATION = Argument(
    "utilisation", structural.UTILISATION, 'The load in fire over the resistance at 20 °C: 0.45 or "45 %".', symbol="μ0"
)
KAPPA = Argument(
    "kappa",
    Number(units.NUMBER, least=0.595, most=1.0, advice="It is κ1 (1, 0.85 or 0.7) times κ2 (1 or 0.85)."),
    "κ1 κ2, for uneven temperature; 1 by default. Under a slab κ1 is 0.7 if bare, and 0.85 if protected.",
    optional=True,
    default=1.0,
    symbol="κ",
)
LENGTH = Argument(
    "length", structural.BUCKLING_LENGTH, 'Buckling length in fire (mm), or with its unit: "3.5 m".', symbol="L"
)
AXIS = Argument(
    "axis",
    each_of("weak", "strong", minor="weak", major="strong"),
    "The axis of buckling: weak (default) or strong.",
    optional=True,
    default="weak",
)


def _yield_strength(work: Working, section: SteelSection, given: Strength) -> float:
    describe(work, section)
    strength, source = given, "input"
    if isinstance(strength, str):
        strength = en1993.yield_strength(strength, section)
        source = f"{given} at {section.thickest * 1000:.3g} mm thick (unsourced)"
    work.step("yield strength", "", strength, units.STRESS, source, "fy")
    if strength > en1993.STRONGEST:
        work.caution(f"EN 1993-1-2 covers steel up to S460, and this has {strength / 1e6:.0f} MPa.")
    return strength


def _classify(work: Working, section: SteelSection, strength: float, action: Action) -> int:
    work.step("material factor", "0.85·√(235e6 / {fy})", en1993.epsilon(strength), "", f"{STANDARD}, 4.2.2", "ε")
    plates = en1993.plates(section, strength, action)
    for plate in plates if work.recording else ():
        limits = ", ".join(f"{limit:.1f}" for limit in plate.limits)
        said = f"width over thickness; classes 1, 2 and 3 end at {limits}"
        work.step(f"{plate.name} slenderness", said, plate.slenderness, "", "EN 1993-1-1:2005, Table 5.2 (unsourced)")
    found = max(plate.section_class for plate in plates)
    work.step("class in fire", f"in {action}", found)
    return found


def _beam(work: Working, section: SteelSection, strength: Strength, kappa: float) -> SteelBeam:
    beam = SteelBeam(section, _yield_strength(work, section, strength), float(kappa))
    kind = "plastic" if _classify(work, section, beam.strength, "bending") <= 2 else "elastic"
    work.step(f"{kind} modulus", "", beam.modulus, "m³", "from the dimensions", "W")
    work.warn(_RESTRAINED)
    return beam


def _column(work: Working, section: SteelSection, strength: Strength, length: float, axis: Axis) -> SteelColumn:
    column = SteelColumn(section, _yield_strength(work, section, strength), float(length), axis)
    _classify(work, section, column.strength, "compression")
    work.step(f"radius of gyration, {axis} axis", "", section.gyration(axis), units.LENGTH, symbol="i")
    work.step(
        "slenderness at 20 °C",
        "{L} / ({i}·π·√(210e9 / {fy}))",
        column.slenderness,
        "",
        "EN 1993-1-1:2005, 6.3.1.3",
        "λ",
    )
    work.step("imperfection factor", "0.65·√(235e6 / {fy})", column.imperfection, "", f"{STANDARD}, 4.2.3.2", "α")
    work.warn(_AXIAL)
    if axis == "strong" and section.gyration("strong") > section.gyration("weak"):
        work.warn("Only the strong axis is checked: the column must be restrained about its weak one.")
    return column


def _buckling_steps(work: Working, column: SteelColumn, temperature: float) -> None:
    if work.recording:
        found = column.buckling(temperature)
        work.step("strength factor", "", found.ky, "", STEEL.source, "ky")
        work.step("modulus factor", "", found.ke, "", STEEL.source, "kE")
        work.step("slenderness in fire", "{λ}·√({ky} / {kE})", found.slenderness, "", f"{STANDARD}, equation 4.7", "λθ")
        work.step("buckling term", "(1 + {α}·{λθ} + {λθ}²) / 2", found.phi, "", f"{STANDARD}, equation 4.6", "φ")
        work.step("buckling factor", "1 / ({φ} + √({φ}² − {λθ}²))", found.chi, "", f"{STANDARD}, equation 4.6", "χ")
        work.step("buckling resistance", "{χ}·{A}·{ky}·{fy}", found.resistance, FORCE, f"{STANDARD}, equation 4.5")


def _from_utilisation(work: Working, utilisation: float) -> float:
    if utilisation < en1993.LEAST_UTILISATION:
        work.warn(f"The utilisation is {utilisation:.2g}, and equation 4.22 takes none below 0.013. Check the load.")
        work.step("utilisation, at its least", "", en1993.LEAST_UTILISATION, symbol="μ0")
    found = en1993.critical_temperature(utilisation)
    formula = "39.19·ln(1 / (0.9674·{μ0}^3.833) − 1) + 482"
    work.step("critical temperature", formula, found, units.TEMPERATURE, f"{STANDARD}, equation 4.22", "θcr")
    work.note("basis", "Equation 4.22 is used. Reading Table 3.1 backwards gives a few kelvin more or less.")
    return found


def _limited(work: Working, section: SteelSection, section_class: int, found: float, from_load: bool) -> float:
    """The critical temperature, after the rule for class 4."""
    if section_class < 4:
        return found
    said = f"{section.designation} is class 4 in fire, so it is kept below {SLENDER_LIMIT:g} °C ({_SLENDER})."
    if from_load:
        work.caution(f"{said} That rule needs the load to be checked on its effective section, which is not done here.")
    else:
        work.warn(said)
    work.step("critical temperature in class 4", "", min(found, SLENDER_LIMIT), units.TEMPERATURE, _SLENDER)
    return min(found, SLENDER_LIMIT)


def _beam_critical(work: Working, beam: SteelBeam, moment: float) -> float:
    found = beam.critical(moment)
    work.step("utilisation", "{M}·{κ} / ({W}·{fy})", beam.utilisation(moment), "", f"{STANDARD}, equation 4.23", "μ0")
    _from_utilisation(work, beam.utilisation(moment))
    return _limited(work, beam.section, beam.section_class, found, from_load=True)


def _column_critical(work: Working, column: SteelColumn, load: float, from_load: bool = True) -> float:
    found = column.critical(load)
    work.step("critical temperature", "where the buckling resistance falls to the load", found, units.TEMPERATURE)
    _buckling_steps(work, column, found)
    return _limited(work, column.section, column.section_class, found, from_load)


@worksheet_function(
    FAMILY,
    "The fraction of a material's strength, proportional limit or modulus that is left at a temperature.",
    [
        Argument(
            "material",
            choice(
                *REDUCTIONS,
                aliases={
                    **dict.fromkeys(("EN 1993 steel", "carbon steel", "structural steel"), STEEL.name),
                    "calcareous concrete": "carbonate concrete",
                },
            ),
            f"{', '.join(REDUCTIONS)}.",
        ),
        TEMPERATURE,
        Argument(
            "property",
            choice("strength", "proportional", "modulus"),
            "strength (default), proportional or modulus. Concrete has only strength.",
            optional=True,
            default="strength",
            refuses_blank=True,
        ),
    ],
    units.NUMBER,
    "The tables of EN 1993-1-2, EN 1992-1-2 and AISC 360, read in secondary copies; linear between rows",
    [Example('=FIRE_REDUCTION("steel",554)', 0.613, _ACCESS_STEEL)],
)
def FIRE_REDUCTION(work: Working, material: str, temperature: Any, wanted: str) -> Any:
    law = REDUCTIONS[material]
    curve = getattr(law, wanted)
    if curve is None:
        raise InputError(f'property is "{wanted}", which {law.source} does not give for {material}. Use strength.')
    found = curve(temperature)
    work.step(f"{wanted} factor", "linear between the table's rows", found, "", law.source)
    return found


@worksheet_function(
    FAMILY,
    "Critical temperature of a steel member that does not buckle (°C). For a column, use STEEL_COLUMN_CRITICAL.",
    [UTILISATION],
    units.TEMPERATURE,
    f"{STANDARD}, 4.2.4",
    [Example("=STEEL_CRITICAL(352/1210)", 669, _SCI, 1)],
    elementwise=True,
)
def STEEL_CRITICAL(work: Working, utilisation: float) -> float:
    return _from_utilisation(work, utilisation)


@worksheet_function(
    FAMILY,
    "Class of a steel section in fire, from 1 to 4.",
    [
        DESIGNATION,
        STRENGTH,
        Argument(
            "action",
            each_of("compression", "bending", column="compression", beam="bending"),
            "compression (default) or bending.",
            optional=True,
            default="compression",
        ),
    ],
    units.NUMBER,
    f"{STANDARD}, 4.2.2",
    [Example('=STEEL_CLASS("HE 300 A","S355")', 3, "by hand: its flange's 8.48 lies between 10 ε and 14 ε")],
)
def STEEL_CLASS(work: Working, designation: Any, strength: Any, action: Any) -> Any:
    def classify(section: SteelSection, given: Strength, action: Action) -> int:
        return _classify(work, section, _yield_strength(work, section, given), action)

    return each(classify, designation, strength, action)


@worksheet_function(
    FAMILY,
    "Bending resistance of a restrained steel beam at a temperature (kN·m).",
    [DESIGNATION, TEMPERATURE, STRENGTH, KAPPA],
    MOMENT,
    f"{STANDARD}, 4.2.3.3 and 4.2.3.4",
    [Example('=STEEL_MOMENT("UB 533x210x122",20,265,0.7)', 1210, _SCI, 2)],
)
def STEEL_MOMENT(work: Working, designation: Any, temperature: Any, strength: Any, kappa: Any) -> Any:
    def moment(section: SteelSection, heat: float, given: Strength, kappa: float) -> float:
        beam = _beam(work, section, given, kappa)
        found = beam.moment(heat)
        work.step("strength factor", "", STEEL.strength.at(heat), "", STEEL.source, "ky")
        work.step("bending resistance", "{ky}·{fy}·{W} / {κ}", found, MOMENT, f"{STANDARD}, equations 4.8 and 4.10")
        if found > beam.cold_moment:
            work.caution(f"Dividing by κ gives more than the {beam.cold_moment / 1e3:.4g} kN·m that it resists cold.")
        return found

    return each(moment, designation, temperature, strength, kappa)


@worksheet_function(
    FAMILY,
    "Buckling resistance of a steel column at a temperature (kN).",
    [DESIGNATION, TEMPERATURE, STRENGTH, LENGTH, AXIS],
    FORCE,
    f"{STANDARD}, 4.2.3.2",
    [Example('=STEEL_BUCKLING("HE 180 B",554,355,2450)', 825, _ACCESS_STEEL, 2)],
)
def STEEL_BUCKLING(work: Working, designation: Any, temperature: Any, strength: Any, length: Any, axis: Any) -> Any:
    def resistance(section: SteelSection, heat: float, given: Strength, length: float, axis: Axis) -> float:
        column = _column(work, section, given, length, axis)
        found = column.resistance(heat)
        _buckling_steps(work, column, heat)
        return found

    return each(resistance, designation, temperature, strength, length, axis)


@worksheet_function(
    FAMILY,
    "Temperature at which a steel column's buckling resistance falls to its load (°C).",
    [DESIGNATION, Argument("load", structural.AXIAL_LOAD, "Axial load in fire (kN)."), STRENGTH, LENGTH, AXIS],
    units.TEMPERATURE,
    f"{STANDARD}, 4.2.3.2",
    [Example('=STEEL_COLUMN_CRITICAL("HE 180 B",825,"S355","2.45 m")', 554, _ACCESS_STEEL, 1)],
)
def STEEL_COLUMN_CRITICAL(work: Working, designation: Any, load: Any, strength: Any, length: Any, axis: Any) -> Any:
    def critical(section: SteelSection, load: float, given: Strength, length: float, axis: Axis) -> float:
        return _column_critical(work, _column(work, section, given, length, axis), load)

    return each(critical, designation, load, strength, length, axis)


def _if_given(argument: Argument, help: str = "") -> Argument:
    """For a schedule's row, which fills only the cells that it needs. The body asks for any that is missing."""
    kind = argument.kind
    reader = Each(kind.read_cell) if isinstance(kind, Number) else kind
    return replace(argument, kind=reader, help=help or argument.help, optional=True, default=None, symbol="")


@worksheet_function(
    FAMILY,
    "Critical temperature of a beam, column or tie from its load, its utilisation or a given value (°C). Of those "
    "that are filled in, the lowest governs.",
    [
        DESIGNATION,
        _if_given(Argument("member", each_of("beam", "column", "tie"), "beam (restrained), column or tie.")),
        _if_given(STRENGTH),
        _if_given(
            replace(LENGTH, kind=Each(lambda cell, _: cell)),
            'A column\'s buckling length in fire (mm), or with its unit: "3.5 m".',
        ),
        _if_given(
            Argument("load", Each(lambda cell, _: cell), "In fire: a beam's moment (kN·m), else the force (kN).")
        ),
        _if_given(
            UTILISATION, "The load in fire over the resistance as the fire starts; a column's includes buckling."
        ),
        _if_given(Argument("target", Number(units.CRITICAL, above=20.0, most=HOTTEST), "A critical temperature (°C).")),
        KAPPA,
        AXIS,
    ],
    units.TEMPERATURE,
    f"{STANDARD}, 4.2.3 and 4.2.4",
    [Example('=STEEL_MEMBER_CRITICAL("UB 533x210x122","beam","S275","",352,"","",0.7)', 669, _SCI, 1)],
)
def STEEL_MEMBER_CRITICAL(work: Working, *columns: Any) -> Any:
    def critical(
        section: SteelSection, member: str | None, strength: Strength | None, span: Cell, load: Cell,
        utilisation: float | None, target: float | None, kappa: float, axis: Axis,
    ) -> float:  # fmt: skip
        if load is None and utilisation is None and target is None:
            raise InputError(
                "load is empty, and an empty cell is never taken as zero. Give the load in fire, the utilisation or "
                "the critical temperature."
            )
        buckles = member == "column" and (load is not None or utilisation is not None)
        kind = structural.BUCKLING_LENGTH if buckles else structural.LENGTH
        length = None if span is None else kind.read_cell(span, "length")
        if buckles and length is None:
            raise InputError("length is empty. Give the column's buckling length in fire.")
        if length is not None:
            work.step("length", "", length, units.LENGTH, "input", "L")
        found = []
        if load is not None:
            found.append(_under_load(work, section, member, strength, length or 0.0, load, kappa, axis))
        if utilisation is not None:
            found.append(_at_utilisation(work, section, member, strength, length or 0.0, utilisation, axis))
        if target is not None:
            work.step("critical temperature, as given", "", target, units.TEMPERATURE, "input")
            if not found and member != "tie" and target > SLENDER_LIMIT:
                _question_target(work, section, member or "beam", strength)
            found.append(target)
        return min(found)

    return each(critical, *columns)


def _under_load(
    work: Working, section: SteelSection, member: str | None, strength: Strength | None, length: float, cell: Cell,
    kappa: float, axis: Axis,
) -> float:  # fmt: skip
    if member is None:
        raise InputError("member is empty, and a load needs it. Say whether this is a beam, a column or a tie.")
    if strength is None:
        raise InputError('strength is empty, and a load needs it. Give the grade, such as "S355".')
    if member == "beam":
        moment = structural.BENDING_MOMENT.read_cell(cell, "load (a beam's moment)")
        work.step("moment in fire", "", moment, MOMENT, "", "M")
        return _beam_critical(work, _beam(work, section, strength, kappa), moment)
    load = structural.AXIAL_LOAD.read_cell(cell, "load")
    work.step("load in fire", "", load, FORCE, "", "N")
    if member == "column":
        return _column_critical(work, _column(work, section, strength, length, axis), load)
    utilisation = en1993.tie_utilisation(section, _yield_strength(work, section, strength), load)
    work.step("utilisation", "{N} / ({A}·{fy})", utilisation, "", f"{STANDARD}, 4.2.3.1", "μ0")
    return _from_utilisation(work, utilisation)


def _at_utilisation(
    work: Working, section: SteelSection, member: str | None, strength: Strength | None, length: float,
    utilisation: float, axis: Axis,
) -> float:  # fmt: skip
    work.step("utilisation", "", utilisation, "", "input", "μ0")
    if member == "tie":
        return _from_utilisation(work, utilisation)
    if strength is None:
        work.warn(f"No grade is given, so the section is classified as {_UNNAMED_GRADE}.")
        strength = _UNNAMED_GRADE
    if member == "column":
        column = _column(work, section, strength, length, axis)
        load = utilisation * column.buckling(20.0).resistance
        work.step("load in fire", "the utilisation times the buckling resistance as the fire starts", load, FORCE)
        return _column_critical(work, column, load, from_load=False)
    if member is None:
        work.caution("The member is taken as a beam, and a column would fail sooner. Say which it is.")
    beam = _beam(work, section, strength, 1.0)
    return _limited(work, section, beam.section_class, _from_utilisation(work, utilisation), from_load=False)


def _question_target(work: Working, section: SteelSection, member: str, strength: Strength | None) -> None:
    action: Action = "bending" if member == "beam" else "compression"
    if strength is None:
        work.warn(f"No grade is given, so the section is classified as {_UNNAMED_GRADE}.")
    if _classify(work, section, _yield_strength(work, section, strength or _UNNAMED_GRADE), action) == 4:
        work.caution(
            f"{section.designation} is class 4 in {action} in fire. Above {SLENDER_LIMIT:g} °C its critical "
            "temperature must allow for local buckling."
        )
