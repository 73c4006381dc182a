"""Furnace tests of protected columns, as a second witness beside the calculation of a steel member."""

from collections.abc import Iterator

from xlthermal.checks import search
from xlthermal.checks.sizing import Sized
from xlthermal.exposure.fires import ASTM_E119
from xlthermal.materials.kinds import WOODS, Kind
from xlthermal.materials.model import Material
from xlthermal.record import rules, units
from xlthermal.record.bounds import BURNOUT
from xlthermal.record.rule import Remark
from xlthermal.record.steps import Record, Role
from xlthermal.standards.column_tests import (
    GYPSUM_BOX,
    SPRAY,
    SPRAY_TABLE,
    STEEL_LIMIT,
    ColumnFormula,
    tabulated_spray_rating,
)
from xlthermal.thermal.steel import SteelBody

_FORMULAS: dict[Kind | None, ColumnFormula] = {Kind.SPRAY: SPRAY, Kind.GYPSUM: GYPSUM_BOX}
_MOST_TENTHS = 2000
_MOST_TRIALS = 13


def formula_for(material: Material) -> ColumnFormula | None:
    """The formula for the material's kind. It can only count against a pass, so a guessed kind will do."""
    return _FORMULAS.get(material.kind)


def code_rating(formula: ColumnFormula, section_factor: float, thickness: float) -> tuple[float, str]:
    """The rating in seconds, and its source. A spray has a formula and a table, and takes the lesser."""
    ratings = [(formula.rating(section_factor, thickness), formula.source)]
    if formula is SPRAY:
        ratings.append((tabulated_spray_rating(section_factor, thickness), SPRAY_TABLE))
    return min(ratings)


def tested_rating(member: SteelBody) -> tuple[ColumnFormula, float] | None:
    """The formula that speaks of this member, and its rating in seconds.

    In a standard fire other than ASTM E119, the formulas speak only of the catalogue's generic materials.
    """
    cover = member.layers[0]
    formula = formula_for(cover.material)
    if formula is None or not member.fire.standard:
        return None
    foreign = member.fire != ASTM_E119
    if foreign and (cover.material.is_own or not formula.covers(member.section_factor, cover.thickness)):
        return None
    return formula, formula.rating(member.section_factor, cover.thickness)


def overstatement(member: SteelBody, rating: float) -> float:
    """How many times longer than `rating` the calculation keeps the steel below the tests' limit; at least 1."""
    most = rules.OUTLASTS_THE_TESTS.threshold
    return min(max(member.history.crossing(member.locate(), STEEL_LIMIT, most * rating) / rating, 1.0), most)


def objection(member: SteelBody, target: float, period: float) -> Remark | None:
    """What the tests say against a protected member that holds by calculation, which more protection would answer.

    In ASTM E119 no member passes above its code rating. In any standard fire, where the calculation outlasts the
    formula at the tests' own limit, it is taken to overstate every time by the same ratio.
    """
    cover, tested = member.layers[0], tested_rating(member)
    is_generic_spray = cover.material.kind is Kind.SPRAY and not cover.material.is_own
    if is_generic_spray and cover.thickness < rules.THIN_SPRAY.threshold / 1e3:
        return rules.THIN_SPRAY()
    if tested is None or period == BURNOUT:
        return None
    formula, rating = tested
    most, source = code_rating(formula, member.section_factor, cover.thickness)
    if member.fire == ASTM_E119 and most < period:
        return rules.ABOVE_THE_RATING(source=source)
    if rating >= period and target >= STEEL_LIMIT:
        return None
    needed = period * overstatement(member, rating)
    if needed == period or member.history.crossing(member.locate(), target, needed) > needed:
        return None
    return rules.OUTLASTS_THE_TESTS(source=formula.source)


def beyond_the_tests(member: SteelBody) -> Iterator[Remark]:
    """Why a material earns no PASS on this member at any thickness."""
    material = member.layers[0].material
    if material.known_kind in WOODS:
        yield rules.BURNING_COAT(material=material.name)
    elif material.known_kind is None and member.fire == ASTM_E119:
        yield rules.KIND_UNDECLARED(material=material.name)
    elif material.kind is Kind.GYPSUM and not material.is_own and not member.fire.standard:
        yield rules.GYPSUM_IN_OTHER_FIRE()


def describe_rating(work: Record, member: SteelBody) -> None:
    """For comparison, the rating by the tests' formula, where one covers the protection."""
    cover = member.layers[0]
    formula = formula_for(cover.material) if member.protection and member.fire.standard else None
    if formula and formula.covers(member.section_factor, cover.thickness):
        rating, source = code_rating(formula, member.section_factor, cover.thickness)
        inches, ratio = formula.terms(member.section_factor, cover.thickness)
        how = f"for h = {inches:.3g} in and W/D = {ratio:.3g} lb/ft/in"
        title = f"for comparison: a column to {STEEL_LIMIT:g} °C in ASTM E119"
        work.step("rating", "", rating, units.TIME, source, role=Role.CHECK, title=title, numbers=how)


def raised_to_the_tests(sized: Sized[SteelBody], target: float, period: float) -> Sized[SteelBody]:
    """The least thickness, from that calculated up, to which the tests do not object; `sized` if there is none."""
    if not objection(sized.element, target, period):
        return sized
    tried = {}

    def attempt(tenths: int) -> search.Trial:
        tried[tenths] = sized.element.with_thickness(0, tenths / 10 * 1e-3)
        return search.Trial(not objection(tried[tenths], target, period))

    first = round(sized.millimetres * 10) + 1
    last = min(2 * first + 100, _MOST_TENTHS)
    found = search.least(attempt, first, last, round(1.1 * first), _MOST_TRIALS)
    if found is None:
        return sized
    return sized._replace(millimetres=found / 10, element=tried[found], solves=sized.solves + len(tried))
