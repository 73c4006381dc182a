"""A call's whole working on a sheet, which says so when it has too few rows."""

from collections.abc import Iterator
from dataclasses import dataclass

from xlthermal.report.style import RULE
from xlthermal.templates.kit.blocks import Block, Named
from xlthermal.templates.kit.formulas import about, quoted
from xlthermal.templates.kit.page import Formula, Page
from xlthermal.templates.kit.table import Column, Table

WORKING_WIDTHS = (22, 33, 33, 11, 10)
"""Column widths for a sheet that holds a WorkingTable. Sixty rows then fill one page."""

_COLUMNS = {"quantity": "Quantity", "remark": "Equation or remark [source]", "value": "Value", "unit": "Unit"}


@dataclass(frozen=True)
class WorkingTable(Block):
    """The working of `call`, such as `STEEL_TEMP(a,b)`: its result and warnings first, and then each step.

    It makes one call, on the hidden sheet. Its columns are named `<name>_quantity`, `_remark`, `_value` and `_unit`.
    """

    name: str
    call: str
    rows: int = 60
    used_if: str = ""
    """While this expression is false no call is made, and the table says `otherwise`."""
    otherwise: str = "Not used."
    ends_sheet: bool = False
    """If nothing follows it on its sheet, an export prints it only as far as it is filled."""

    def names(self) -> Iterator[Named]:
        yield Named(self.name, "The working, step by step", "", "output")

    def draw(self, page: Page) -> None:
        source = f"{self.name}_source"
        array = "=" + about("THERM_STEPS", self.call, str(self.rows))
        if self.used_if:
            array = f'=IF(IFERROR({self.used_if},FALSE),{array[1:]},"")'
        hidden = [Column(f"{source}_{key}", heading) for key, heading in _COLUMNS.items()]
        hidden[0] = Column(hidden[0].name, hidden[0].heading, array=array, covers=len(hidden))
        page.book.hidden_blocks.append(Table(source, "Working", self.rows, hidden))

        spans = page.split(0.2, 0.8, 0.9)
        sides = ("left", "left", "right", "left")
        for span, heading, side in zip(spans, _COLUMNS.values(), sides, strict=True):
            page.put(span, heading, "header", bottom=1, align=side, indent=int(heading == "Unit"))
        page.end_row()
        top = page.row
        for row in range(1, self.rows + 1):
            for place, (span, side) in enumerate(zip(spans, sides, strict=True), 1):
                # LibreOffice's MATCH does not find text that comes straight from an add-in, so names are rejoined.
                rejoined = '&""' if place == 1 else ""
                cell = Formula(f'=IFERROR(INDEX({source},{row},{place}){rejoined},"")')
                if self.used_if and (row, place) == (1, 2):
                    cell = Formula(f"=IF(IFERROR({self.used_if},FALSE),{cell[1:]},{quoted(self.otherwise)})")
                page.put(span, cell, "line", align=side, indent=int(place == len(spans)))
            page.end_row(height=10.5)
        bottom = page.row - 1
        for span, key in zip(spans, _COLUMNS, strict=True):
            page.define(f"{self.name}_{key}", top, span[0], bottom, span[0])
        page.define(self.name, top, 0, bottom, page.whole[1])
        if self.ends_sheet:
            page.print_as_filled(top, bottom, page.whole[1])
        ruled = page.book.workbook.add_format({"top": 1, "top_color": RULE})
        rule = {"type": "formula", "criteria": f'=$A{top + 1}<>""', "format": ruled}
        page.sheet.conditional_format(top, 0, bottom, page.whole[1], rule)
        page.repeated = (top - 1, top - 1)
