"""Furnace tests of protected columns, as a second witness beside the calculation of a steel member."""

import re
from typing import TYPE_CHECKING

from xlthermal.checks import search as sizing
from xlthermal.exposure.fires import ASTM_E119
from xlthermal.materials.families import FAMILY_OF, Family
from xlthermal.materials.model import Material
from xlthermal.record.bounds import BURNOUT
from xlthermal.standards.column_tests import (
    GYPSUM_BOX,
    SPRAY,
    SPRAY_TABLE,
    STEEL_LIMIT,
    THINNEST_SPRAY,
    ColumnFormula,
    tabulated_spray_rating,
)

if TYPE_CHECKING:
    from xlthermal.checks.sizing import Sized
    from xlthermal.thermal.steel import SteelMember

_KINDS = (
    (r"spray|\bsfrm\b", SPRAY),
    (r"gypsum(?! plaster\b)|plasterboard|drywall|wallboard|\btype [xf]\b", GYPSUM_BOX),
)
_BURNS = (Family.TIMBER, Family.PARTICLEBOARD, Family.PLYWOOD)
_MOST_TENTHS = 2000
_MOST_TRIALS = 13


def formula_for(material: Material) -> ColumnFormula | None:
    """The formula for what the material's name says that it is. A user's own material has nothing else to go by."""
    return next((formula for words, formula in _KINDS if re.search(words, material.name, re.IGNORECASE)), None)


def code_rating(formula: ColumnFormula, section_factor: float, thickness: float) -> tuple[float, str]:
    """The rating in seconds, and its source. A spray has a formula and a table, and takes the lesser."""
    ratings = [(formula.rating(section_factor, thickness), formula.source)]
    if formula is SPRAY:
        ratings.append((tabulated_spray_rating(section_factor, thickness), SPRAY_TABLE))
    return min(ratings)


def tested_rating(member: "SteelMember") -> tuple[ColumnFormula, float] | None:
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


def overstatement(member: "SteelMember", rating: float) -> float:
    """How many times longer than `rating` the calculation keeps the steel below the tests' limit, from 1 to 2."""
    return min(max(member.history.crossing(member.locate(), STEEL_LIMIT, 2 * rating) / rating, 1.0), 2.0)


def objection(member: "SteelMember", target: float, period: float) -> str:
    """What the tests say against a protected member that holds by calculation, or "" if nothing.

    In ASTM E119 no member passes above its code rating. In any standard fire, where the calculation outlasts the
    formula at the tests' own limit, it is taken to overstate every time by the same ratio.
    """
    cover, tested = member.layers[0], tested_rating(member)
    if formula_for(cover.material) is SPRAY and not cover.material.is_own and cover.thickness < THINNEST_SPRAY:
        return f"The spray is thinner than the {THINNEST_SPRAY * 1000:g} mm that tests of columns cover."
    if tested is None or period == BURNOUT:
        return ""
    formula, rating = tested
    most, source = code_rating(formula, member.section_factor, member.layers[0].thickness)
    if member.fire == ASTM_E119 and most < period:
        return f"The period is longer than the rating by {source}, which rests on furnace tests of columns."
    if rating >= period and target >= STEEL_LIMIT:
        return ""
    needed = period * overstatement(member, rating)
    if needed == period or member.history.crossing(member.locate(), target, needed) > needed:
        return ""
    return (
        f"For this protection the calculation gives a longer time than {formula.source}, a formula fitted to tests of "
        "columns, and the margin does not cover the difference."
    )


def beyond_the_tests(member: "SteelMember") -> str:
    """Why a catalogue material earns no PASS on this member at any thickness, or ""."""
    material = member.layers[0].material
    if material.is_own:
        return ""
    if FAMILY_OF.get(material.name) in _BURNS:
        return f"{material.name} burns, and its char is taken to stay on the steel. Only a test can show that it does."
    if formula_for(material) is GYPSUM_BOX and not member.fire.standard:
        return (
            f"As protection, {material.name} has been compared with tests only in the standard fire, where the "
            "calculation is too favourable. For this fire, use a product's own assessed values."
        )
    return ""


def raised_to_the_tests(sized: "Sized[SteelMember]", target: float, period: float) -> "Sized[SteelMember]":
    """The least thickness, from that calculated up, to which the tests do not object; `sized` if there is none."""
    if not objection(sized.element, target, period):
        return sized
    tried = {}

    def attempt(tenths: int) -> sizing.Trial:
        tried[tenths] = sized.element.with_thickness(0, tenths / 10 * 1e-3)
        return sizing.Trial(not objection(tried[tenths], target, period))

    first = round(sized.millimetres * 10) + 1
    last = min(2 * first + 100, _MOST_TENTHS)
    found = sizing.least(attempt, first, last, round(1.1 * first), _MOST_TRIALS)
    if found is None:
        return sized
    return sized._replace(millimetres=found / 10, element=tried[found], solves=sized.solves + len(tried))
