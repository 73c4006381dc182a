"""A wall's insulation by a code's own table or formula."""

from dataclasses import replace

from xlthermal.checks.insulation import codes
from xlthermal.errors import NeverReached
from xlthermal.fire import Fire, Section
from xlthermal.functions.declare import Example, worksheet_function
from xlthermal.functions.fire.arguments import FAMILY, FIRE, MATERIALS, SECTION, Own
from xlthermal.functions.working import Working
from xlthermal.record import units

_FIRE = replace(FIRE, help='"ISO 834" (the default) for the Eurocodes, or "ASTM E119" for the IBC.')


@worksheet_function(
    FAMILY,
    "Minutes of insulation by a code's own table or formula, which the working names. #N/A if none covers the wall.",
    [SECTION, _FIRE, MATERIALS],
    units.TIME,
    "EN 1992-1-2, EN 1996-1-2, IBC 722 and the separating function method (secondary copies)",
    [
        Example('=FIRE_TABULATED("100 mm concrete")', 90, "EN 1992-1-2, Table 5.8 (a secondary copy)"),
        Example('=FIRE_TABULATED("4 in concrete","ASTM E119")', 60, "IBC Table 722.2.1.1 (a secondary copy)"),
    ],
)
def FIRE_TABULATED(work: Working, section: Section, fire: Fire, _: Own) -> float:
    found = codes.tabulated(section.layers, fire)
    if found is None:
        raise NeverReached(
            f"No code table or formula that we hold covers this wall in {fire.name}. In ISO 834 they cover one leaf of "
            "concrete or AAC, and boards or timber with no insulation; in ASTM E119, leaves of concrete or masonry."
        )
    work.step("code method", "", found.method, "", "secondary copies")
    for quantity, how, minutes in found.steps:
        work.step(quantity, how, minutes * 60, units.TIME, found.method)
    work.note("assumption", "Finishes on concrete and masonry earn no credit. Joints are filled or backed.")
    if found.minutes < found.lowest:
        work.warn(f"The wall is thinner than the first row of the table, which is for {found.lowest:g} min.")
    return found.minutes * 60.0
