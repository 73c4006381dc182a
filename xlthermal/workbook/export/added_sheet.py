"""A sheet that the export adds: filled a row at a time, protected without a password, set up for A4."""

import html
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cache

from xlthermal.errors import Refusal
from xlthermal.inputs.values import Cell, Rows
from xlthermal.workbook.address import LAST_ROW, Area, a1, column_letters, quote_sheet
from xlthermal.workbook.book import Book, Formula, Sheet
from xlthermal.workbook.engine.calculator import Calculator
from xlthermal.workbook.engine.evaluator import Mode
from xlthermal.workbook.export.call_log import CallLog
from xlthermal.workbook.export.row_heights import height_for, lines_needed
from xlthermal.workbook.grid import Grids, escape
from xlthermal.workbook.package import MAIN, element
from xlthermal.workbook.parser import parse
from xlthermal.workbook.structure import add_sheet, define_name, hide_sheet
from xlthermal.workbook.styles import Style, Styles
from xlthermal.workbook.syntax import Node, literal

BODY = Style()
TITLE = Style(size=14, bold=True, ruled=False, wrap=False)
HEADING = Style(size=11, bold=True, ruled=False, wrap=False)
COLUMN_HEADING = Style(bold=True, fill="D9E1F2")
NOTE = Style(ruled=False)
ONE_LINE = Style(wrap=False)

_ROWS_AT_ONCE = 100


@dataclass(frozen=True)
class Live:
    """A formula to put in a cell. Any other text is stored as text."""

    text: str
    array: bool = False


class Target:
    """The workbook that is being turned into an export. `book` keeps the live formulas and their values."""

    def __init__(self, book: Book, grids: Grids, log: CallLog, reached: dict[Formula, dict[Node, Mode]]) -> None:
        self.book = book
        self.reached = reached
        """As `Calculation.reached`."""
        self.grids = grids
        self.log = log
        self.styles = Styles(grids.package)
        self.calculator = Calculator(book, trust_stored=True, call=log)


class AddedSheet:
    """Its cells reach the file when `write` is called. `typed` and `formulas` hold them by their addresses."""

    def __init__(self, target: Target, name: str, widths: Sequence[float]) -> None:
        self._target = target
        self._widths = widths
        self.name, self._part = add_sheet(target.grids.package, name)
        self._prefix = f"{quote_sheet(self.name)}!"
        self._sheet = target.book.sheets[self.name.lower()] = Sheet(self.name, self._part)
        self._rows: dict[int, dict[int, str]] = defaultdict(dict)
        self._merges: list[str] = []
        self._heights: dict[int, float] = {}
        self.typed: dict[str, Cell] = {}
        self.formulas: dict[str, str] = {}
        self.last_row = 0

    def reference(self, top: int, left: int, height: int = 1, width: int = 1) -> str:
        last = f":${column_letters(left + width - 1)}${top + height - 1}" if height * width > 1 else ""
        return f"{self._prefix}${column_letters(left)}${top}{last}"

    def evaluate(self, text: str) -> Cell | Rows:
        """What a formula would give on this sheet, as an array formula."""
        calculator, home = self._target.calculator, Area.cell(self.name, 1, 1)
        return calculator.guarded(text[:60], lambda: calculator.evaluator(home).operand(parse(text), Mode.ARRAY))

    def put(self, row: int, column: int, content: Cell | Live, style: Style = BODY, value: Cell = None) -> None:
        """`value` is a formula's result, for the formulas that are tried out while the export is being built."""
        if row > LAST_ROW:
            raise Refusal(f"The export needs more than {LAST_ROW:,} rows on its sheet {self.name}. Split the workbook.")
        place = a1(row, column)
        if isinstance(content, Live):
            self.formulas[place] = content.text
        elif (value := content) is not None:
            self.typed[place] = content
            if isinstance(content, str) and content[:1] == "=":
                style = _as_text(style)
        self._rows[row][column] = (
            f'<c r="{place}" s="{self._target.styles.index(style)}"{_xml(place, content, value is True)}</c>'
        )
        if value is not None:
            self._sheet.values[row, column] = value
        self._sheet.reach(row, column)
        self.last_row = max(self.last_row, row)

    def add_row(self, cells: Sequence[Cell | Live], style: Style = BODY, spans: Sequence[int] = ()) -> int:
        """Add a row tall enough for its text, and return its number. `spans` is how many columns each cell covers."""
        row, column, lines = self.last_row + 1, 1, 1
        for index, content in enumerate(cells):
            span = spans[index] if index < len(spans) else 1
            for covered in range(column, column + span):
                self.put(row, covered, content if covered == column else None, style)
            if span > 1:
                self._merges.append(Area(self.name, row, column, row, column + span - 1).local)
            if isinstance(content, str) and style.wrap:
                lines = max(lines, lines_needed(content, sum(self._widths[column - 1 : column - 1 + span])))
            column += span
        self._heights[row] = height_for(lines, style.size)
        self.last_row = row
        return row

    def add_note(self, text: str) -> None:
        self.add_row([text], NOTE, [len(self._widths)])

    def print_with(self, repeated_row: int, last_row: int = 0) -> None:
        """Repeat a row at the top of later pages, and print no further than `last_row`."""
        package = self._target.grids.package
        if repeated_row:
            define_name(
                package, "_xlnm.Print_Titles", f"{self._prefix}${repeated_row}:${repeated_row}", sheet=self.name
            )
        if last_row:
            define_name(package, "_xlnm.Print_Area", self.reference(1, 1, last_row, len(self._widths)), sheet=self.name)

    def hide(self) -> None:
        hide_sheet(self._target.grids.package, self.name)

    def write(self) -> None:
        rows = []
        for number, cells in sorted(self._rows.items()):
            height = f' ht="{self._heights[number]:.1f}" customHeight="1"' if number in self._heights else ""
            rows.append(f'<row r="{number}"{height}>{"".join(cells[column] for column in sorted(cells))}</row>')
        columns = (f'<col min="{n}" max="{n}" width="{w}" customWidth="1"/>' for n, w in enumerate(self._widths, 1))
        merges = "".join(f'<mergeCell ref="{merge}"/>' for merge in self._merges)
        root = self._target.grids.package.edit(self._part)
        root[:] = element(
            '<worksheet><sheetPr><pageSetUpPr fitToPage="1"/></sheetPr>'
            '<sheetViews><sheetView showGridLines="0" workbookViewId="0"/></sheetViews>'
            f'<sheetFormatPr defaultRowHeight="15"/><cols>{"".join(columns)}</cols>'
            "<sheetData/>"
            '<sheetProtection sheet="1" formatColumns="0" formatRows="0"/>'
            f"{merges and f'<mergeCells>{merges}</mergeCells>'}"
            '<pageMargins left="0.5" right="0.5" top="0.8" bottom="0.7" header="0.4" footer="0.35"/>'
            '<pageSetup paperSize="9" orientation="landscape" fitToHeight="0"/>'
            "<headerFooter><oddHeader>&amp;L&amp;8&amp;A</oddHeader>"
            "<oddFooter>&amp;R&amp;8Page &amp;P of &amp;N</oddFooter></headerFooter></worksheet>"
        )
        # The time that lxml takes to adopt a tree grows as the square of its size, so the rows go in small lots.
        for start in range(0, len(rows), _ROWS_AT_ONCE):
            root.find(f"{MAIN}sheetData").extend(
                element(f"<rows>{''.join(rows[start : start + _ROWS_AT_ONCE])}</rows>")
            )


@cache
def _as_text(style: Style) -> Style:
    return replace(style, text=True)


def _xml(place: str, content: Cell | Live, holds: bool) -> str:
    """The rest of a cell's element, after its address and style. A formula that `holds` stores TRUE."""
    if isinstance(content, Live):
        kind = f' t="array" ref="{place}"' if content.array else ""
        formula = f"<f{kind}>{html.escape(escape(content.text), quote=False)}</f>"
        return f' t="b">{formula}<v>1</v>' if holds else f">{formula}"
    if isinstance(content, str):
        space = ' xml:space="preserve"' * (content != content.strip())
        return f' t="inlineStr"><is><t{space}>{html.escape(escape(content), quote=False)}</t></is>'
    if isinstance(content, bool):
        return f' t="b"><v>{content:d}</v>'
    return ">" if content is None else f"><v>{literal(content)}</v>"
