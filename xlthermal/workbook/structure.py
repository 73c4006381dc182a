"""Changing a workbook's list of sheets, its defined names and its way of calculating."""

import itertools
import posixpath

from lxml import etree

from xlthermal.workbook.package import MAIN, RELATIONSHIP_ID, Package
from xlthermal.workbook.reader import OUR_CALCULATION_ID


def add_sheet(package: Package, wanted_name: str) -> tuple[str, str]:
    """Add an empty last sheet. Return its name, which gains a number if it is taken, and the name of its part."""
    tabs = package.edit(package.workbook).find(f"{MAIN}sheets")
    taken = {tab.get("name").lower() for tab in tabs}
    names = itertools.chain([wanted_name], (f"{wanted_name} {n}" for n in itertools.count(2)))
    name = next(name for name in names if name.lower() not in taken)
    folder = posixpath.join(posixpath.dirname(package.workbook), "worksheets")
    part = next(part for n in itertools.count(1) if (part := f"{folder}/sheet{n}.xml") not in package)
    root = etree.Element(f"{MAIN}worksheet", nsmap={None: MAIN[1:-1]})
    etree.SubElement(root, f"{MAIN}sheetData")
    number = max(int(tab.get("sheetId", 0)) for tab in tabs) + 1
    tab = etree.SubElement(tabs, f"{MAIN}sheet", name=name, sheetId=str(number))
    tab.set(RELATIONSHIP_ID, package.add(part, root, "worksheet"))
    return name, part


def hide_sheet(package: Package, name: str) -> None:
    for tab in package.edit(package.workbook).iter(f"{MAIN}sheet"):
        if tab.get("name") == name:
            tab.set("state", "hidden")


def define_name(package: Package, name: str, text: str, *, sheet: str | None = None) -> None:
    """Add a defined name, or change it. With `sheet` it is known only on that sheet."""
    root = package.edit(package.workbook)
    scope = _scope(root, sheet)
    names = root.find(f"{MAIN}definedNames")
    if names is None:
        names = etree.Element(f"{MAIN}definedNames")
        before = root.iterchildren(f"{MAIN}sheets", f"{MAIN}functionGroups", f"{MAIN}externalReferences")
        list(before)[-1].addnext(names)
    for item in _definitions(root, name, scope):
        item.text = text
        return
    etree.SubElement(names, f"{MAIN}definedName", {"name": name, **scope}).text = text


def remove_name(package: Package, name: str, *, sheet: str | None = None) -> None:
    root = package.edit(package.workbook)
    for item in _definitions(root, name, _scope(root, sheet)):
        item.getparent().remove(item)


def calculate_on_opening(package: Package) -> None:
    """Have Excel recalculate every formula when it opens the file. Every stored result must be a real one."""
    root = package.edit(package.workbook)
    options = root.find(f"{MAIN}calcPr")
    if options is None:
        options = etree.Element(f"{MAIN}calcPr")
        before = ("sheets", "functionGroups", "externalReferences", "definedNames")
        list(root.iterchildren(*(f"{MAIN}{tag}" for tag in before)))[-1].addnext(options)
    options.attrib.update({"calcId": OUR_CALCULATION_ID, "fullCalcOnLoad": "1"})


def _scope(root: etree._Element, sheet: str | None) -> dict[str, str]:
    tabs = [tab.get("name") for tab in root.iter(f"{MAIN}sheet")]
    return {"localSheetId": str(tabs.index(sheet))} if sheet in tabs else {}


def _definitions(root: etree._Element, name: str, scope: dict[str, str]) -> list[etree._Element]:
    return [
        item
        for item in root.iter(f"{MAIN}definedName")
        if item.get("name", "").lower() == name.lower() and item.get("localSheetId") == scope.get("localSheetId")
    ]
