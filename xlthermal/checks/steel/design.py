"""A whole steel member, from its section and its load to its verdict. The template and the schedule both use this."""

from dataclasses import dataclass, replace
from functools import partial

from xlthermal.checks.heating import in_words
from xlthermal.checks.steel import sections
from xlthermal.checks.steel.loading import LoadingTable
from xlthermal.checks.steel.stock import Stock
from xlthermal.checks.steel.strength import Actions, critical_temperature
from xlthermal.checks.steel.supply import least_from_stock
from xlthermal.errors import InputError, RangeError
from xlthermal.exposure.fires import ISO_834, Fire
from xlthermal.geometry import drawings
from xlthermal.geometry.layers import Layer
from xlthermal.geometry.profiles import Form, SteelSection
from xlthermal.materials.model import Material
from xlthermal.record import units
from xlthermal.record.drawing import Drawing
from xlthermal.record.result import Amount, Result, Scope
from xlthermal.record.steps import Record
from xlthermal.thermal.options import DEFAULTS, Options
from xlthermal.thermal.steel import SteelBody

LEAST_PROTECTED_KAPPA = 0.7225
"""κ1 = 0.85 for a protected beam under a slab, times κ2 = 0.85 at a continuous support."""
NOT_CHECKED = (
    "Lateral-torsional buckling, torsional buckling and shear",
    "Combined axial load and bending, and forces from restrained expansion",
    "Connections, web openings, composite action and deflection",
    "The protection's joints and fixings, and whether it stays in place",
)
TABLE_NOT_CHECKED = "That the maker's table is the one for this kind of member and shape of section"
REFERENCES = (
    "EN 1993-1-2:2005, Design of steel structures: structural fire design (read in secondary copies).",
    "EN 1991-1-2:2002, Actions on structures exposed to fire (read in secondary copies).",
)
_STRENGTH_CHECKED = {"column": "Flexural buckling under axial load", "tie": "Tension on the whole area"}
_ANY_THICKNESS = Stock((1e-4,), applied=True)


@dataclass(frozen=True, kw_only=True)
class SteelDesign:
    """In SI."""

    section: SteelSection | float
    """Or only its section factor, in 1/m."""
    actions: Actions
    period: float
    sides: int = 4
    form: Form = "contour"
    """Of the protection. Bare steel is heated on its contour."""
    product: Material | LoadingTable | None = None
    thickness: float = 0.0
    """Of the product. It is 0 for bare steel."""
    stock: Stock | None = None
    fire: Fire = ISO_834
    options: Options = DEFAULTS

    @property
    def profile(self) -> SteelSection | None:
        return self.section if isinstance(self.section, SteelSection) else None

    @property
    def heated_form(self) -> Form:
        return self.form if self.thickness else "contour"

    @property
    def boards(self) -> int:
        """How many layers of stock make up the thickness."""
        try:
            return max(len(self.stock.layers(self.thickness)), 1) if self.stock else 1
        except RangeError:
            return 1

    @property
    def heated(self) -> sections.HeatedSection:
        return sections.HeatedSection(self.section, self.sides, self.heated_form)

    def section_factor(self, work: Record) -> float:
        return self.heated.factor(work)

    def critical(self, work: Record) -> float:
        return critical_temperature(work, self.profile, self.actions)

    def body(self, work: Record) -> SteelBody:
        """What is heated. A product that is known only by its table has no body."""
        if isinstance(self.product, Material) and self.thickness:
            return self.heated.body(work, Layer(self.product, self.thickness, self.boards), self.fire, self.options)
        bare = self.heated.body(work, None, self.fire, self.options)
        if self.profile and "shadow" not in self.options.given:
            shadow = sections.shadow_factor(work, self.profile, self.sides, self.fire)
            return replace(bare, options=self.options.with_numbers({"shadow": shadow}))
        return bare

    def tabulated(self, work: Record) -> float:
        """The thickness that the product's table asks for."""
        assert isinstance(self.product, LoadingTable)
        if not self.fire.standard:
            raise InputError(f"fire is {self.fire.name}, and a maker's table holds only for the standard fire.")
        factor, critical = self.section_factor(work), self.critical(work)
        member = self.actions.member
        return self.product.thickness(work, factor, self.period, critical, self.profile, member, self.sides)

    def supplied(self) -> "SteelDesign":
        """The same member with the least thickness from its stock that is enough."""
        trial = replace(self, thickness=1e-3)
        if isinstance(self.product, LoadingTable):
            needed = trial.tabulated(Record())
            return replace(self, thickness=sum(self.stock.layers(needed)) if self.stock else needed)
        if self.product is None:
            return self
        found = least_from_stock(
            trial.body(Record()), self.stock or _ANY_THICKNESS, self.period, self.critical(Record())
        )
        return replace(self, thickness=found.layers[0].thickness)


def check_design(design: SteelDesign) -> Result:
    """The steel's temperature against its critical one, or the product's thickness against its maker's table."""
    require_kappa(design)
    work = Record(checking=True)
    critical = design.critical(work)
    scope = _scope(design, critical)
    if isinstance(design.product, LoadingTable):
        needed = design.tabulated(work)
        demand = Amount("thickness that the table asks for", needed, units.LENGTH)
        resistance = Amount("thickness given", design.thickness, units.LENGTH)
        holds, remarks = design.thickness >= needed * (1 - 1e-12), tuple(work.remarks.values())
        return Result(
            holds, demand, resistance, remarks, partial(_explain, design, None), partial(draw, design), scope=scope
        )
    heating = design.heated.check(design.body(work), design.period, critical)
    whole = replace(heating, explain=partial(_explain, design, heating), draw=partial(draw, design), scope=scope)
    return whole.with_remarks(work.remarks.values())


def require_kappa(design: SteelDesign) -> None:
    least = 0.85 if design.sides == 4 else LEAST_PROTECTED_KAPPA if design.thickness else 0.595
    if design.actions.kappa < least:
        raise RangeError(
            f"kappa is {design.actions.kappa:g}. κ1 is below 1 only on 3 sides, and is 0.7 only if bare: give "
            f"{least:g} or more."
        )


def _explain(design: SteelDesign, heating: Result | None, work: Record) -> None:
    if heating is None:
        design.tabulated(work)
        return
    design.body(work)
    design.critical(work)
    heating.explain(work)


def draw(design: SteelDesign) -> Drawing:
    material = design.product if isinstance(design.product, Material) else None
    cover = (design.thickness * 1e3, *((material.name, material.kind or "") if material else ("of the product", "")))
    if isinstance(design.section, SteelSection):
        return drawings.of_profile(design.section, design.sides, design.heated_form, *cover)
    return drawings.of_plate(design.section, *cover)


def _scope(design: SteelDesign, critical: float) -> Scope:
    actions, by_table = design.actions, isinstance(design.product, LoadingTable)
    product = design.product.name if isinstance(design.product, Material) else "of the product in the table"
    cover = f"with {design.thickness * 1e3:g} mm {product}" if design.thickness else "bare"
    statement = (
        f"{design.profile.designation if design.profile else 'The steel'}, {cover}, is to stay below "
        f"{critical:.0f} °C {in_words(design.period)} in {design.fire.in_words}."
    )
    checked = ["The temperature of the steel, against its critical temperature"]
    if by_table:
        checked = ["The thickness, against the maker's assessed table"]
    if actions.is_loaded:
        checked.append(_STRENGTH_CHECKED.get(actions.member or "", "Bending of a restrained beam"))
        checked += ["The class of the section in fire"] * bool(design.profile and actions.member != "tie")
    unchecked = ["The critical temperature, which is an input"] * (not actions.is_loaded)
    return Scope(statement, checked, [*unchecked, *NOT_CHECKED, *[TABLE_NOT_CHECKED] * by_table], REFERENCES)
