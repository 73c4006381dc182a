"""The strength of reinforced concrete in a fire, by the 500 °C isotherm method."""

from dataclasses import replace
from typing import Any

from xlthermal.checks.concrete.reinforced import FCK, FYK, Bar, Reinforced
from xlthermal.fire import Fire, Options
from xlthermal.functions.declare import Example, worksheet_function
from xlthermal.functions.elementwise import each
from xlthermal.functions.fire.arguments import FIRE, MATERIALS, OPTIONS, TIME, Own
from xlthermal.functions.member import report
from xlthermal.functions.member.arguments import AREA, COLUMN, FAMILY, SHAPE, SIDES, SIDES_HELP
from xlthermal.functions.working import Working
from xlthermal.geometry.patches import Sides
from xlthermal.geometry.shapes import Shape
from xlthermal.inputs import kinds
from xlthermal.inputs.kinds import Argument, Number, Whole
from xlthermal.inputs.member import THREE_SIDES, read_bars
from xlthermal.inputs.structural import FORCE, MOMENT, STRENGTH
from xlthermal.materials.strength import COLD_WORKED_BAR, HOT_ROLLED_BAR
from xlthermal.record import units
from xlthermal.standards import en1992
from xlthermal.thermal.cross_section import CrossSection

_STEELS = {"hot-rolled": HOT_ROLLED_BAR, "cold-worked": COLD_WORKED_BAR}
_BY_HAND = "a calculation by hand, from independent temperatures"

_SECTION = [
    replace(SHAPE, help='A concrete section, such as "250 x 500 mm concrete". It may have coats.'),
    TIME,
    Argument(
        "bars",
        Whole(read_bars),
        "Rows of x, y and diameter (mm): the centre of each bar, from the bottom left corner.",
        bare_units="(mm)",
    ),
    Argument("fck", Number.within(STRENGTH, FCK), "Cylinder strength of the concrete (MPa), up to 50.", symbol="fck"),
    Argument("fyk", Number.within(STRENGTH, FYK), "Yield strength of the bars (MPa).", symbol="fyk"),
    FIRE,
]
_STEEL = Argument(
    "steel",
    kinds.choice(*_STEELS, aliases={f"{name} bar": name for name in _STEELS}),
    '"hot-rolled" (the default) or "cold-worked", which loses its strength sooner.',
    optional=True,
    default="hot-rolled",
    refuses_blank=True,
)
_STRENGTH = Argument(
    "strength",
    kinds.choice("tabulated", "by strain"),
    '"tabulated" (the default), or "by strain": a bar that stretches by less than 2 % keeps only its strength at '
    "0.2 % strain, which is on the safe side.",
    optional=True,
    default="tabulated",
    refuses_blank=True,
)


def _bars(work: Working, member: Reinforced) -> None:
    report.inputs(work, member.section)
    work.step("reduced section", "the area that has stayed below 500 °C", member.core, AREA, en1992.SOURCE)
    for number, (bar, temperature) in enumerate(zip(member.bars, member.temperatures, strict=True), 1):
        where = f"{bar.diameter * 1e3:g} mm at x = {bar.x * 1e3:.4g}, y = {bar.y * 1e3:.4g} mm"
        work.step(f"bar {number}: temperature", f"highest at its centre; {where}", temperature, units.TEMPERATURE)


def _bending(work: Working, member: Reinforced, found: en1992.Bending) -> None:
    source = en1992.SOURCE
    for number, (bar, strain, force) in enumerate(zip(member.bars, found.strains, found.forces, strict=True), 1):
        stress = f"{bar.area * 1e6:.4g} mm² × {force / bar.area / 1e6:.4g} MPa, at a strain of {strain * 100:.3g} %"
        work.step(f"bar {number}: force", stress, force, FORCE, member.steel.source)
    tension = sum(force for force in found.forces if force > 0)
    work.step("tension in the bars", "Σ As ks(θ) fyk, or less for a bar that has not yielded", tension, FORCE, source)
    work.step("top of the reduced section", "its height", found.top, units.LENGTH)
    work.step("neutral axis", "x, below that top, where the forces balance", found.neutral_axis, units.LENGTH, source)
    block = en1992.BLOCK * found.neutral_axis
    work.step("depth of the stress block", "0.8 x", block, units.LENGTH, source)
    width = found.compression / member.fck / block if block else 0.0
    work.step("reduced width", "the mean over the block, below 500 °C", width, units.LENGTH, source)
    work.step("compression in the concrete", "fck × reduced width × 0.8 x", found.compression, FORCE, source)
    work.step("lever arm", "M / tension", found.moment / tension if tension else 0.0, units.LENGTH)
    work.step("moment resistance", "M = Σ force × distance from the block's centre", found.moment, MOMENT, source)


@worksheet_function(
    FAMILY,
    "Sagging resistance of a rectangular reinforced concrete beam or slab strip in a fire, by the 500 °C isotherm "
    "method (kN·m). Spalling is left out.",
    [
        *_SECTION,
        replace(SIDES, help=f"The heated sides: {SIDES_HELP} Default 3.", default=THREE_SIDES, refuses_blank=True),
        OPTIONS,
        MATERIALS,
        _STEEL,
        _STRENGTH,
    ],
    MOMENT,
    en1992.SOURCE,
    [Example('=CONCRETE_MOMENT("300 x 600 mm concrete",90,{50,50,25;150,50,25;250,50,25},30,500)', 309, _BY_HAND, 1.5)],
)
def CONCRETE_MOMENT(
    work: Working, shape: Shape, time: Any, bars: tuple[Bar, ...], fck: Any, fyk: Any,
    fire: Fire, sides: Sides, options: Options, _: Own, steel: str, strength: str,
) -> Any:  # fmt: skip
    section = CrossSection(shape, fire, sides, options)

    def bending(member: Reinforced) -> en1992.Bending:
        return member.bending if strength == "tabulated" else member.bending_by_strain

    def moment(until: float, concrete: float, yield_strength: float) -> float:
        member = Reinforced(section, until, bars, concrete, yield_strength, _STEELS[steel])
        found = bending(member)
        if work.recording:
            _bars(work, member)
            _bending(work, member, found)
        work.remark(member.bending_remarks())
        report.outcome(work, section, until, lambda it: bending(replace(member, section=it)).moment, MOMENT)
        return found.moment

    return each(moment, time, fck, fyk)


@worksheet_function(
    FAMILY,
    "Squash load of a rectangular or round reinforced concrete column in a fire, by the 500 °C isotherm method (kN). "
    "Buckling and spalling are left out, so it is no design resistance.",
    [*_SECTION, SIDES, OPTIONS, MATERIALS, _STEEL],
    FORCE,
    en1992.SOURCE,
    [Example(f"=CONCRETE_SQUASH({COLUMN},90,{{40,40,20;260,40,20;40,260,20;260,260,20}},30,500)", 1725, _BY_HAND, 8)],
)
def CONCRETE_SQUASH(
    work: Working, shape: Shape, time: Any, bars: tuple[Bar, ...], fck: Any, fyk: Any,
    fire: Fire, sides: Sides, options: Options, _: Own, steel: str,
) -> Any:  # fmt: skip
    section = CrossSection(shape, fire, sides, options)

    def squash(until: float, concrete: float, yield_strength: float) -> float:
        member = Reinforced(section, until, bars, concrete, yield_strength, _STEELS[steel])
        found, crushing = member.squash_load, member.cool_concrete * concrete
        if work.recording:
            _bars(work, member)
            work.step("compression in the concrete", "fck × the reduced section, less the bars in it", crushing, FORCE)
            work.step("compression in the bars", "Σ As ks(θ) fyk, with ks at 0.2 % strain", found - crushing, FORCE)
            work.step("squash load", "their sum", found, FORCE, en1992.SOURCE)
        work.caution(
            "Buckling and eccentricity are not checked, and a column in fire fails well below its squash load."
        )
        work.remark(member.remarks())
        report.outcome(work, section, until, lambda it: replace(member, section=it).squash_load, FORCE)
        return found

    return each(squash, time, fck, fyk)
