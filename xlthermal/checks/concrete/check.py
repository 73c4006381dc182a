"""A reinforced slab, beam or column under its load, by the 500 °C isotherm method."""

from dataclasses import dataclass
from functools import partial

from xlthermal.checks import cautions
from xlthermal.checks.concrete import steps
from xlthermal.checks.concrete.reinforced import Reinforced
from xlthermal.checks.heating import in_words
from xlthermal.record import rules
from xlthermal.record.bounds import Bounds
from xlthermal.record.drawing import Drawing
from xlthermal.record.result import Amount, Result, Scope
from xlthermal.record.steps import Record
from xlthermal.record.units import FORCE, MOMENT, MOMENT_PER_METRE
from xlthermal.standards import en1992
from xlthermal.thermal.drawing import of_section

NOT_CHECKED = (
    "Spalling, which is left out: the cover is taken to stay in place",
    "Shear, anchorage, hogging moments and restraint",
    "Buckling and eccentricity of a column, which can therefore have no PASS",
    "The insulation and integrity of a slab",
)
REFERENCES = (
    "EN 1991-1-2:2002, Actions on structures exposed to fire (read in secondary copies).",
    "EN 1992-1-2:2004, Concrete structures in fire. Its tables were read in secondary copies, and the method of Annex "
    "B.1 is given from memory.",
)
_LOAD = Bounds(above=0.0, advice="Hogging and tension are not checked.")


@dataclass(frozen=True)
class ConcreteDesign:
    member: str
    """slab, beam or column. A slab is a strip with one bar, as wide as the spacing."""
    reinforced: Reinforced
    load: float
    """In fire: a column's force in N, a beam's sagging moment in N·m, or a slab's in N·m for each metre."""

    def __post_init__(self) -> None:
        _LOAD.check("load", self.load)

    @property
    def strips(self) -> float:
        """How many sections like this one carry the load."""
        return 1 / self.reinforced.section.box(0).right if self.member == "slab" else 1.0

    def bar_factors(self) -> list[float]:
        """The share of its strength that each bar keeps."""
        steel = self.reinforced.steel
        factor = partial(en1992.compression_factor, steel=steel) if self.member == "column" else steel.strength.at
        return list(map(factor, self.reinforced.temperatures))


def check_concrete(design: ConcreteDesign) -> Result:
    """The load against the sagging resistance, or against a column's squash load."""
    reinforced, section = design.reinforced, design.reinforced.section
    if design.member == "column":
        resistance = Amount("squash load", reinforced.squash_load, FORCE)
        remarks = list(reinforced.squash_remarks())
    else:
        unit = MOMENT_PER_METRE if design.member == "slab" else MOMENT
        resistance = Amount("moment resistance", design.strips * reinforced.bending.moment, unit)
        remarks = list(reinforced.bending_remarks(design.load, design.strips))
    remarks += cautions.about_element(section, reinforced.time)
    _, _, width, depth = section.box(0)
    if design.member == "slab" and width > min(2 * depth, rules.BARS_FAR_APART.threshold / 1e3) + 1e-9:
        remarks.append(rules.BARS_FAR_APART())
    demand = Amount("load in fire", design.load, resistance.quantity)
    explain, picture = partial(_explain, design), partial(draw, design)
    return Result(
        design.load <= resistance.value,
        demand,
        resistance,
        tuple(remarks),
        explain,
        picture,
        scope=_scope(design, demand),
    )


def _explain(design: ConcreteDesign, work: Record) -> None:
    (steps.of_squash if design.member == "column" else steps.of_bending)(work, design.reinforced)
    if design.member == "slab":
        moment, spacing = design.reinforced.bending.moment, 1e3 / design.strips
        work.worked(
            "moment resistance for each metre",
            "m = M × 1000 / s, since the steps above are those of one strip, as wide as the spacing s",
            moment * design.strips,
            MOMENT_PER_METRE,
            numbers=f"= {moment / 1e3:.3f} × 1000 / {spacing:.4g}",
        )


def draw(design: ConcreteDesign) -> Drawing:
    bars = design.reinforced.bars
    label = f"{len(bars)} × " * (design.member != "slab") + f"{bars[0].diameter * 1e3:g} mm bar"
    marks = [(*bar, "" if place else label) for place, bar in enumerate(bars)]
    return of_section(design.reinforced.section, design.reinforced.time, en1992.ISOTHERM, marks)


def _scope(design: ConcreteDesign, demand: Amount) -> Scope:
    section, is_column = design.reinforced.section, design.member == "column"
    size = f"{section.box(0).top * 1e3:g} mm deep" if design.member == "slab" else section.shape
    statement = (
        f"The {design.member} of {section.layers[0].material.name}, {size}, is to carry "
        f"{demand.quantity.show(demand.value)} {in_words(design.reinforced.time)} in {section.fire.in_words}."
    )
    checked = "Crushing of the reduced section" if is_column else "The sagging resistance of the reduced section"
    unchecked = [*NOT_CHECKED[:2], *[NOT_CHECKED[2]] * is_column, *[NOT_CHECKED[3]] * (design.member == "slab")]
    return Scope(statement, (checked, "The temperature and strength of each bar"), unchecked, REFERENCES)
