"""The copies of cell values that charts keep, and that previews draw from."""

import re

from lxml import etree

from xlthermal.errors import Refusal
from xlthermal.inputs.values import Cell, Rows
from xlthermal.workbook.address import Area
from xlthermal.workbook.engine.calculator import Calculator
from xlthermal.workbook.engine.evaluator import Mode
from xlthermal.workbook.engine.values import Areas, is_number, to_text
from xlthermal.workbook.grid import escape
from xlthermal.workbook.package import Element, Package
from xlthermal.workbook.parser import parse
from xlthermal.workbook.syntax import literal

CHART = "{http://schemas.openxmlformats.org/drawingml/2006/chart}"


def chart_parts(package: Package) -> list[str]:
    return [name for name in package.names() if re.search(r"(^|/)charts/chart[^/]*\.xml$", name)]


def refresh_charts(package: Package, calculator: Calculator) -> list[Cell]:
    """Bring every chart's cache up to date, and return all the values that are plotted."""
    plotted: list[Cell] = []
    for part in chart_parts(package):
        for source in list(package.xml(part).iter(f"{CHART}numRef", f"{CHART}strRef", f"{CHART}multiLvlStrRef")):
            rows = _rows(calculator, source.findtext(f"{CHART}f") or "")
            if rows is not None:
                package.edit(part)
                _refresh(source, rows)
                plotted += [cell for row in rows for cell in row]
    return plotted


def _rows(calculator: Calculator, formula: str) -> Rows | None:
    """The cells that a series refers to, or None if they are not in this workbook."""
    evaluator = calculator.evaluator(Area.cell(next(iter(calculator.book.sheets.values())).name, 1, 1))

    def read() -> Rows:
        value = evaluator.evaluate(parse(formula), Mode.ARRAY)
        parts = value.areas if isinstance(value, Areas) else [value]
        whole = [evaluator.contents(p) if isinstance(p, Area) and p.size < 100_000 else p for p in parts]
        return [row for part in whole for row in evaluator.used_rows(part)]

    try:
        return calculator.guarded("A chart", read)
    except Refusal:
        return None


def _refresh(source: Element, rows: Rows) -> None:
    cells = [cell for row in rows for cell in row]
    labels = source.getparent().tag == f"{CHART}cat" and any(isinstance(cell, str) and cell for cell in cells)
    if labels and source.tag == f"{CHART}numRef":
        source.tag = f"{CHART}strRef"  # the writer took a formula's placeholder for a number
    kind = etree.QName(source).localname.removesuffix("Ref")
    number_format = source.findtext(f"{CHART}numCache/{CHART}formatCode") or "General"
    across = source.findtext(f"{CHART}multiLvlStrCache/{CHART}ptCount") == str(len(rows[0])) != str(len(rows))
    for old in list(source.iterchildren(f"{CHART}numCache", f"{CHART}strCache", f"{CHART}multiLvlStrCache")):
        source.remove(old)
    cache = etree.Element(f"{CHART}{kind}Cache")
    source.insert(1, cache)
    if kind == "num":
        etree.SubElement(cache, f"{CHART}formatCode").text = number_format
    if kind == "multiLvlStr":
        levels = rows if across else [list(column) for column in zip(*rows, strict=False)]
        etree.SubElement(cache, f"{CHART}ptCount", val=str(len(levels[0])))
        for level in reversed(levels):
            _add_points(etree.SubElement(cache, f"{CHART}lvl"), level, numeric=False)
    else:
        etree.SubElement(cache, f"{CHART}ptCount", val=str(len(cells)))
        _add_points(cache, cells, numeric=kind == "num")


def _add_points(parent: Element, cells: list[Cell], *, numeric: bool) -> None:
    for index, cell in enumerate(cells):
        if is_number(cell) or (not numeric and isinstance(cell, str | bool)):
            point = etree.SubElement(parent, f"{CHART}pt", idx=str(index))
            etree.SubElement(point, f"{CHART}v").text = literal(cell) if numeric else escape(to_text(cell))
