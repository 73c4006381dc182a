"""What a workbook says of where it came from: its template, and the release that calculated it."""

import re

from xlthermal.record.rule import IDENTIFIER
from xlthermal.workbook.book import Book
from xlthermal.workbook.package import Package

NAME_PROPERTY = "xlthermal template"
FORMAT_PROPERTY = "xlthermal template format"
RELEASE_PROPERTY = "xlthermal release"

_RELEASE_OF_FORMAT = {1: "0.1.0", 2: "0.2.0"}
"""For the releases that did not record themselves. They also cited no rule in a warning."""
_STAMP = re.compile(r"xlthermal (\d+\.\d+\.\d+)")


def custom_properties(package: Package) -> dict[str, str]:
    parts = package.linked("", "custom-properties")
    return {item.get("name"): "".join(item.itertext()).strip() for part in parts for item in package.xml(part)}


def template_format(package: Package) -> int:
    """0 for a workbook that was not made from a template."""
    number = custom_properties(package).get(FORMAT_PROPERTY, "").partition(".")[0]
    return int(number) if number.isdecimal() else 0


def calculated_by(package: Package, book: Book) -> str:
    """The release whose results a live workbook holds, or "" if that is not known.

    A stored THERM_VERSION or THERM_WORKING says so. Failing those, it is the release that made the template.
    """
    results = [
        (formula.text.upper(), cell)
        for sheet in book.sheets.values()
        for position, formula in sheet.formulas.items()
        if isinstance(cell := sheet.values.get(position), str)
    ]
    for formula, text in results:
        if stamp := _STAMP.fullmatch(f"xlthermal {text}" if formula.endswith("THERM_VERSION()") else text):
            return stamp[1]
    if release := custom_properties(package).get(RELEASE_PROPERTY):
        return release
    is_recalculated = any(IDENTIFIER.search(text) for _, text in results)
    return "" if is_recalculated else _RELEASE_OF_FORMAT.get(template_format(package), "")
