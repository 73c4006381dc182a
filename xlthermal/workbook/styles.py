"""The cell formats of a workbook."""

import copy
from dataclasses import dataclass

from openpyxl.styles.numbers import BUILTIN_FORMATS

from xlthermal.errors import Refusal
from xlthermal.workbook.package import MAIN, Element, Package, damaged, element


def number_formats(package: Package) -> list[str]:
    """The number format of each cell style, by the style's index."""
    formats: list[str] = []
    for root in map(package.xml, package.linked(package.workbook, "styles")):
        codes = {str(number): code for number, code in BUILTIN_FORMATS.items()}
        codes |= {item.get("numFmtId"): item.get("formatCode") for item in root.iterfind(f"{MAIN}numFmts/{MAIN}numFmt")}
        formats += [codes.get(xf.get("numFmtId")) or "General" for xf in root.iterfind(f"{MAIN}cellXfs/{MAIN}xf")]
    return formats


def struck_styles(package: Package) -> set[int]:
    """The indices of the cell styles whose font is struck through."""
    found: set[int] = set()
    for root in map(package.xml, package.linked(package.workbook, "styles")):
        fonts = {str(n) for n, font in enumerate(root.iterfind(f"{MAIN}fonts/{MAIN}font")) if is_struck(font)}
        found |= {n for n, xf in enumerate(root.iterfind(f"{MAIN}cellXfs/{MAIN}xf")) if xf.get("fontId", "0") in fonts}
    return found


def is_struck(item: Element) -> bool:
    """Whether a font, or any run of a string, is struck through."""
    return any(strike.get("val") not in ("0", "false") for strike in item.iter(f"{MAIN}strike"))


@dataclass(frozen=True)
class Style:
    """A cell format for the sheets that we add. Colours are RRGGBB."""

    size: int = 9
    bold: bool = False
    fill: str = ""
    ruled: bool = True
    wrap: bool = True
    text: bool = False
    """Whether the cell is formatted as text, so that a formula quoted in it stays text when it is edited."""


class Styles:
    """Adds formats after the workbook's own, whose numbers therefore stay as they are."""

    def __init__(self, package: Package) -> None:
        parts = package.linked(package.workbook, "styles")
        if not parts:
            raise Refusal("The workbook has no styles. Open it in a spreadsheet program and save it again.")
        self._root = package.edit(parts[0])
        self._known: dict[Style | tuple[int, str], int] = {}

    def index(self, style: Style) -> int:
        if style not in self._known:
            font = f'<font>{"<b/>" * style.bold}<sz val="{style.size}"/><name val="Arial"/></font>'
            rule = '<bottom style="thin"><color rgb="FFBFBFBF"/></bottom>' if style.ruled else "<bottom/>"
            border = f"<border><left/><right/><top/>{rule}<diagonal/></border>"
            xf = element(
                f'<xf numFmtId="{49 * style.text}" fontId="{self._add("fonts", element(font))}" '
                f'fillId="{self._fill(style.fill)}" borderId="{self._add("borders", element(border))}" '
                'applyNumberFormat="1" applyFont="1" applyFill="1" applyBorder="1" applyAlignment="1">'
                f'<alignment horizontal="left" vertical="top" indent="1" wrapText="{int(style.wrap)}"/></xf>'
            )
            self._known[style] = self._add("cellXfs", xf)
        return self._known[style]

    def marked(self, index: int, colour: str) -> int:
        """The format `index` in italics, and filled with `colour` unless it has a fill already."""
        if (index, colour) not in self._known:
            try:
                xf = copy.deepcopy(self._list("cellXfs")[index])
                font = copy.deepcopy(self._list("fonts")[int(xf.get("fontId", 0))])
            except IndexError:
                raise damaged("a cell has a format that does not exist") from None
            for old in font.findall(f"{MAIN}i"):
                font.remove(old)
            font.insert(int(font.find(f"{MAIN}b") is not None), element("<i/>"))
            xf.attrib.update({"fontId": str(self._add("fonts", font)), "applyFont": "1"})
            if xf.get("fillId", "0") == "0":
                xf.attrib.update({"fillId": str(self._fill(colour)), "applyFill": "1"})
            self._known[index, colour] = self._add("cellXfs", xf)
        return self._known[index, colour]

    def _fill(self, colour: str) -> int:
        pattern = f'<fill><patternFill patternType="solid"><fgColor rgb="FF{colour}"/></patternFill></fill>'
        return self._add("fills", element(pattern)) if colour else 0

    def _list(self, tag: str) -> Element:
        found = self._root.find(f"{MAIN}{tag}")
        if found is None:
            raise damaged(f"its styles have no {tag}")
        return found

    def _add(self, tag: str, item: Element) -> int:
        items = self._list(tag)
        items.append(item)
        items.set("count", str(len(items)))
        return len(items) - 1
