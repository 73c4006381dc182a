"""The `section_factor` argument: a number, or a designation such as "RHS 200x100x8 (sides=3; form=box)"."""

import re
from typing import Any

import numpy as np

from xlthermal.checks.steel.sections import HeatedSection
from xlthermal.errors import InputError
from xlthermal.geometry.profiles import SteelSection, find_section, is_designation
from xlthermal.inputs.kinds import Argument, Batch, Number
from xlthermal.inputs.settings import split_settings
from xlthermal.inputs.structural import FORM, SIDES
from xlthermal.record import units
from xlthermal.record.units import Quantity
from xlthermal.thermal.steel import SECTION_FACTOR

FACTOR = Number(
    units.SECTION_FACTOR,
    least=SECTION_FACTOR.least,
    most=SECTION_FACTOR.most,
    advice='Give it in 1/m, or write its unit: "0.2 1/mm".',
)
"""The number alone."""
_LETTERS_THEN_SIZE = re.compile(r"[A-Za-z].*\d")


class SectionFactor(Number):
    """Each element is a `HeatedSection`."""

    dtype = np.dtype(object)

    def read_cell(self, cell: object, name: str) -> HeatedSection:
        if isinstance(cell, (HeatedSection, SteelSection)):
            return cell if isinstance(cell, HeatedSection) else HeatedSection(cell)
        try:
            return HeatedSection(super().read_cell(cell, name))
        except InputError:
            label, settings = split_settings(cell, name) if isinstance(cell, str) else ("", {})
            if not (is_designation(label) or _LETTERS_THEN_SIZE.match(label)):
                raise
        if unknown := [key for key in settings if key not in ("sides", "form")]:
            raise InputError(f"{name} sets {unknown[0]}. Remove it: the settings of a designation are sides and form.")
        sides = int(SIDES.read_cell(settings.get("sides", 4), f"sides of {name}"))
        form = FORM.reader(settings["form"], f"form of {name}") if "form" in settings else None
        return HeatedSection(find_section(label, name), sides, form)

    def read(self, argument: Argument, value: Any) -> Batch:
        batch = super().read(argument, value)
        batch.values[:] = [each if isinstance(each, HeatedSection) else HeatedSection(each) for each in batch.values]
        return batch

    def shown(self, elements: Any) -> tuple[Any, Quantity | str]:
        given = elements[0]
        return (str(given), "") if given.profile else (given.section, self.quantity)


FACTOR_OR_DESIGNATION = SectionFactor(**vars(FACTOR))
