"""Protected steel columns in ASTM E119, against UL's table and the formulas that were fitted to furnace tests.

None of these is a measurement: a rating is a time that tested columns lasted at least. The formulas are written out
here, apart from the package's own.
"""

from collections.abc import Callable, Iterator
from typing import NamedTuple

from xlthermal.functions import STEEL_SECTION_FACTOR, STEEL_TIME, STEEL_VERDICT, STEEL_WD, evaluate

FIRE, LIMIT = "ASTM E119", 538
SPRAYS = ("cementitious spray", "fibre spray")
X772_COLUMNS = ("W6x9", "W6x16", "W8x28", "W10x49", "W12x106", "W14x233")
BOXED_COLUMNS = ("W6x16", "W8x28", "W10x49", "W14x90", "W12x106")


class Case(NamedTuple):
    group: str
    description: str
    reference: float
    """Minutes."""
    predicted: float
    """Minutes for the steel to reach 538 °C."""
    verdict: str
    """STEEL_VERDICT at the reference time."""
    beyond: str
    """STEEL_VERDICT a minute after it."""
    measured: bool
    fitted: bool
    """Whether a property was chosen after seeing this evidence."""
    spare: float | None
    """By how many mm the thickness that a bare cell asks for exceeds the reference's; None if it gives none."""


def _case(group, column, form, inches, material, minutes, fitted=False) -> Case:
    factor, protection = f"{STEEL_SECTION_FACTOR(column, 4, form)} 1/m", f"{inches:.6f} in {material}"
    predicted = STEEL_TIME(factor, LIMIT, FIRE, protection, "duration=900; extrapolate=yes")
    # A rating in whole seconds, so that the rounding of the thickness cannot put it just past the formula's.
    verdict, beyond = STEEL_VERDICT(factor, [minutes - 1 / 60, minutes + 1], LIMIT, FIRE, protection)
    asked = evaluate("STEEL_PROTECTION", [factor, minutes - 1 / 60, LIMIT, material, FIRE])
    spare = asked - inches * 25.4 if isinstance(asked, float) else None
    return Case(group, f"{column}, {inches:.3g} in", minutes, predicted, verdict, beyond, False, fitted, spare)


def formula_cases() -> Iterator[Case]:
    """The fibre spray's conductivity above 677 °C was chosen with both spray comparisons in view."""
    for spray in SPRAYS:
        for column in X772_COLUMNS:
            for hours in (1, 2, 3):
                inches = hours / (1.05 * STEEL_WD(column) + 0.61)
                group = f"Columns in {spray}, UL X772"
                yield _case(group, column, "contour", inches, spray, 60 * hours, fitted=spray == "fibre spray")
    for column in BOXED_COLUMNS:
        for inches in (0.5, 0.625, 1.0, 1.25):
            minutes = 130 * (inches * (STEEL_WD(column, 4, "box") + 50 * inches / 144) / 2) ** 0.75
            yield _case("Columns boxed in gypsum board, IBC", column, "box", inches, "gypsum board", minutes)


def table_cases(reference: Callable[[str], list[dict[str, str]]]) -> Iterator[Case]:
    """`reference` reads a file of published values, as the fixture of that name does."""
    # The heaviest column has the design's least thickness for both 60 and 120 min. Its rating is the longer.
    rows = sorted(reference("ul_x795_spray_columns"), key=lambda row: float(row["rating_min"]))
    ratings = {(row["column"], float(row["thickness_in"])): float(row["rating_min"]) for row in rows}
    for spray in SPRAYS:
        for (column, inches), minutes in ratings.items():
            group = f"Columns in {spray}, UL X795"
            yield _case(group, column, "contour", inches, spray, minutes, fitted=spray == "fibre spray")
