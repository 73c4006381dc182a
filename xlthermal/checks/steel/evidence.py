"""Furnace tests of protected columns, as a second witness beside the calculation of a steel member."""

import math
from collections.abc import Iterator
from dataclasses import replace

from xlthermal.checks import severity
from xlthermal.errors import RangeError
from xlthermal.exposure.fires import ASTM_E119, Fire
from xlthermal.materials.kinds import WOODS, Family, Kind
from xlthermal.materials.model import Material, Origin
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
from xlthermal.thermal.steel import LEAST_BARE, SteelBody

_FORMULAS: dict[Kind | None, ColumnFormula] = {Kind.SPRAY: SPRAY, Kind.GYPSUM: GYPSUM_BOX}


def formula_for(material: Material) -> ColumnFormula | None:
    """The formula for the material's kind. It can only count against a pass, so a guessed kind will do."""
    return _FORMULAS.get(material.kind)


def code_rating(formula: ColumnFormula, section_factor: float, thickness: float) -> tuple[float, str]:
    """The rating in seconds, and its source. A spray has a formula and a table, and takes the lesser."""
    ratings = [(formula.rating(section_factor, thickness), formula.source)]
    if formula is SPRAY:
        ratings.append((tabulated_spray_rating(section_factor, thickness), SPRAY_TABLE))
    return min(ratings)


def tested_rating(member: SteelBody, fire: Fire) -> tuple[ColumnFormula, float] | None:
    """The formula that speaks of this member in a standard fire, and its rating in seconds.

    Of the user's own product the formulas speak only in the American fires. In ISO 834 they keep to their range.
    """
    cover = member.layers[0]
    formula = formula_for(cover.material)
    if formula is None or (cover.material.is_own and not (fire is ASTM_E119 and severity.is_american(member.fire))):
        return None
    if fire is not ASTM_E119 and not formula.covers(member.section_factor, cover.thickness):
        return None
    return formula, formula.rating(member.section_factor, cover.thickness)


def overstatement(member: SteelBody, rating: float) -> float:
    """How many times longer than `rating` the calculation keeps the steel below the tests' limit; at least 1."""
    most = rules.OUTLASTS_THE_TESTS.threshold
    return min(max(member.history.crossing(member.locate(), STEEL_LIMIT, most * rating) / rating, 1.0), most)


def holds_bare(member: SteelBody, target: float, period: float) -> bool:
    """Whether it holds with no protection, and with no credit for a shadow."""
    options = replace(member.options, surface="gas", method="auto", shadow=1.0)
    try:
        bare = SteelBody(max(member.section_factor, LEAST_BARE), None, member.fire, options)
        return bare.checked_search(bare.locate(), target, period).time == math.inf
    except RangeError:
        return False


def objection(member: SteelBody, target: float, period: float) -> Remark | None:
    """What the tests say against a protected member that holds by calculation, which more protection would answer.

    In ASTM E119 no member passes above its code rating. In any fire, where the calculation outlasts the formula at the
    tests' own limit, it is taken to overstate every time by the same ratio.
    """
    found = next(_objections(member, target, period), None) if member.protection else None
    return None if found is None or holds_bare(member, target, period) else found


def _objections(member: SteelBody, target: float, period: float) -> Iterator[Remark]:
    cover = member.layers[0]
    is_generic_spray = cover.material.kind is Kind.SPRAY and not cover.material.is_own
    if is_generic_spray and cover.thickness < rules.THIN_SPRAY.threshold / 1e3:
        yield rules.THIN_SPRAY()
    if (excess := cover.thickness / (rules.THICK_BOX.threshold * member.box) - 1) > 0:
        # The curve comes in by degrees, so that a thicker box is never the worse.
        radius = member.box / (2 * math.pi) / min(2 * excess, 1.0)
        ring = replace(member, radius=radius, options=replace(member.options, method="auto"))
        if ring.search(ring.locate(), target, period).time < math.inf:
            yield rules.THICK_BOX()
    if formula_for(cover.material) is None:
        return
    american = severity.is_american(member.fire) or severity.runs_ahead(member.fire, period)
    for fire, needed, in_words in reversed(severity.witnesses(member.fire, period, american)):
        if (tested := tested_rating(member, fire)) is None:
            continue
        formula, rating = tested
        most, source = code_rating(formula, member.section_factor, cover.thickness)
        if fire is ASTM_E119 and most < needed:
            yield rules.ABOVE_THE_RATING(source=source, severity=in_words)
        if period != BURNOUT and (rating < needed or target < STEEL_LIMIT):
            longer = period * overstatement(member if member.fire.standard else replace(member, fire=fire), rating)
            if longer > period and member.history.crossing(member.locate(), target, longer) <= longer:
                yield rules.OUTLASTS_THE_TESTS(source=formula.source)


def supporting_code(member: SteelBody, target: float, period: float) -> str | None:
    """The formula that covers a generic protection in ASTM E119 and reaches the period by itself, if one does."""
    cover = member.layers[0]
    formula = formula_for(cover.material)
    if not formula or cover.material.origin is not Origin.CATALOGUE or member.fire.like is not ASTM_E119:
        return None
    rating, source = code_rating(formula, member.section_factor, cover.thickness)
    covered = formula.covers(member.section_factor, cover.thickness) and target >= STEEL_LIMIT - 0.5
    # The formula for gypsum is for fire-rated board, and not for every material of that kind.
    is_tested = formula is SPRAY or cover.material.family is Family.FIRE_BOARD
    return source if covered and is_tested and rating >= period else None


def beyond_the_tests(member: SteelBody) -> Iterator[Remark]:
    """Why a material earns no PASS on this member at any thickness."""
    material = member.layers[0].material
    if material.known_kind in WOODS:
        yield rules.BURNING_COAT(material=material.name)
    elif material.known_kind is None and severity.is_american(member.fire):
        yield rules.KIND_UNDECLARED(fire=member.fire.in_words, material=material.name)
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
