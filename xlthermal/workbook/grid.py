"""Changing single cells in a worksheet's XML, leaving everything around them as it is."""

import re

from lxml import etree

from xlthermal.inputs.values import Cell, CellError
from xlthermal.workbook.address import Area, Position, a1
from xlthermal.workbook.package import MAIN, Element, Package, damaged
from xlthermal.workbook.reader import cells_in_row, cells_of
from xlthermal.workbook.syntax import literal

_NEEDS_ESCAPE = re.compile(r"[\x00-\x08\x0b-\x1f\ud800-\udfff\ufffe\uffff]|_(?=x[0-9A-Fa-f]{4}_)")
_VALUE = f"{MAIN}v"
_SPACE = "{http://www.w3.org/XML/1998/namespace}space"
_STORABLE_ERRORS = ("#NULL!", "#DIV/0!", "#VALUE!", "#REF!", "#NAME?", "#NUM!", "#N/A")


def escape(text: str) -> str:
    """Text with the characters that XML cannot hold written as a spreadsheet writes them."""
    return _NEEDS_ESCAPE.sub(lambda match: f"_x{ord(match[0]):04X}_", text)


def _as_stored(value: Cell, is_result: bool) -> tuple[str, str]:
    """A cell's type and its text."""
    if isinstance(value, CellError):
        return "e", value.code if value.code in _STORABLE_ERRORS else "#VALUE!"
    if isinstance(value, bool):
        return "b", str(int(value))
    if isinstance(value, str):
        return "str" if is_result else "inlineStr", escape(value)
    return "", "" if value is None else literal(value)


class Grid:
    """The cells of one worksheet. `finish` must follow the last change."""

    def __init__(self, package: Package, part: str) -> None:
        self.root = root = package.edit(part)
        self._package, self._part = package, part
        self._data = root.find(f"{MAIN}sheetData")
        if self._data is None:
            raise damaged(f"{part} has no cells")
        self._cells = dict(cells_of(root))
        self._rows: dict[int, Element] = {}
        number = 0
        for row in self._data.iterchildren(f"{MAIN}row"):
            number = int(row.get("r") or number + 1)
            self._rows[number] = row
        self._grown: set[int] = set()

    def cell(self, position: Position) -> Element:
        """The cell's element. A new one takes the style of its row or column, as when a person types there."""
        if position not in self._cells:
            for element in self._package.unfold_row(self._part, position[0]):
                self._rows[number := int(element.get("r"))] = element
                self._cells.update(cells_in_row(element, number))
        if position not in self._cells:
            row, column = position
            if row not in self._rows:
                self._rows[row] = etree.SubElement(self._data, f"{MAIN}row")
            cell = self._cells[position] = etree.SubElement(self._rows[row], f"{MAIN}c", r=a1(row, column))
            self._grown.add(row)
            if self._rows[row].get("customFormat") in ("1", "true"):
                cell.set("s", self._rows[row].get("s", "0"))
            else:
                for span in self.root.iterfind(f"{MAIN}cols/{MAIN}col[@style]"):
                    if int(span.get("min")) <= column <= int(span.get("max")):
                        cell.set("s", span.get("style"))
        return self._cells[position]

    def store(self, position: Position, value: Cell, *, result: bool) -> None:
        """Set a cell's value and keep its formula. Text that is not a formula's `result` is stored as typed text."""
        cell = self.cell(position)
        kind, text = _as_stored(value, result)
        last = cell[-1] if len(cell) else None
        if result and value is not None and last is not None and last.tag == _VALUE:
            holder = last
        else:
            for child in list(cell.iterchildren(_VALUE, f"{MAIN}is")):
                cell.remove(child)
            holder = None
            if value is not None:
                element = etree.Element(f"{MAIN}is" if kind == "inlineStr" else _VALUE)
                holder = etree.SubElement(element, f"{MAIN}t") if kind == "inlineStr" else element
                cell.insert(int(len(cell) and cell[0].tag == f"{MAIN}f"), element)
        if cell.get("vm") is not None:
            del cell.attrib["vm"]
        if kind:
            cell.set("t", kind)
        elif cell.get("t") is not None:
            del cell.attrib["t"]
        if holder is not None:
            holder.text = text
            if text != text.strip():
                holder.set(_SPACE, "preserve")

    def set_formula(self, area: Area, text: str, *, array: bool) -> None:
        cell = self.cell((area.top, area.left))
        for old in cell.findall(f"{MAIN}f"):
            cell.remove(old)
        element = etree.Element(f"{MAIN}f", {"t": "array", "ref": area.local} if array else {})
        element.text = escape(text)
        cell.insert(0, element)

    def resize_array(self, area: Area) -> None:
        self.cell((area.top, area.left)).find(f"{MAIN}f").set("ref", area.local)

    def finish(self) -> None:
        """Put new rows and cells in order, and widen the sheet's stated extent to hold them."""
        if not self._grown:
            return
        for position in sorted(self._cells):
            cell = self._cells[position]
            cell.set("r", a1(*position))
            if position[0] in self._grown:
                cell.getparent().append(cell)
        for number in sorted(self._rows):
            row = self._rows[number]
            row.set("r", str(number))
            if number in self._grown:
                row.attrib.pop("spans", None)
                row.extend(row.findall(f"{MAIN}extLst"))
            self._data.append(row)
        for dimension in self.root.iterfind(f"{MAIN}dimension"):
            rows, columns = zip(*self._cells, strict=True)
            dimension.set("ref", Area("", min(rows), min(columns), max(rows), max(columns)).local)
        self._grown.clear()


class Grids(dict[str, Grid]):
    """The worksheets of a package that are being changed, by the name of their part."""

    def __init__(self, package: Package) -> None:
        self.package = package

    def __missing__(self, part: str) -> Grid:
        self[part] = Grid(self.package, part)
        return self[part]

    def to_bytes(self) -> bytes:
        for grid in self.values():
            grid.finish()
        return self.package.to_bytes()
