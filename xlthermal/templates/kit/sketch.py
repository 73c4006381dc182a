"""A sketch to scale that follows the inputs: a native chart of a call's drawing, with its labels beside it."""

from dataclasses import dataclass
from functools import partial
from typing import Any

from xlsxwriter.utility import xl_cell_to_rowcol, xl_range_abs

from xlthermal.functions.sheet.drawing import ROW_PIXELS, Frame
from xlthermal.report.style import INK, MUTED
from xlthermal.templates.kit.blocks import Block
from xlthermal.templates.kit.formulas import about, quoted
from xlthermal.templates.kit.page import Formula, Page
from xlthermal.templates.kit.table import Column, Table

_ROW_POINTS = 12
_HOT = "#C0390B"
_LOOKS: dict[str, dict[str, Any]] = {
    "outline": {"line": {"color": INK, "width": 1.25}},
    "leader": {"line": {"color": MUTED, "width": 0.5}},
    "heat": {"line": {"color": _HOT, "width": 1.25}},
    "dots": {
        "line": {"none": True},
        "marker": {"type": "circle", "size": 2, "border": {"color": _HOT}, "fill": {"color": _HOT}},
    },
}


@dataclass(frozen=True)
class Sketch(Block):
    """The drawing of `call`, in `rows` of the sheet. One to a template. `Frame` says what there is room for."""

    call: str
    rows: int
    outlines: int
    dots: int = 0

    def draw(self, page: Page) -> None:
        picture, beside = page.split(0.63 if self.dots else 0.45)
        frame = Frame(page.width(picture), self.rows, self.outlines, self.dots)
        array = "=" + about("SHEET_DRAWING", self.call, quoted(str(frame)))
        columns = [
            Column("sketch_x", "x", array=array, covers=3),
            Column("sketch_y", "y"),
            Column("sketch_text", "Text"),
            # Without the add-in, LibreOffice loses the saved values of an array, and keeps those of these cells.
            *(Column(f"plotted_{axis}", axis, formula=f"=[sketch_{axis}]") for axis in "xy"),
        ]
        page.book.hidden_blocks.append(Table("sketch", "The sketch", sum(count for _, count in frame.runs), columns))
        page.book.last_steps.append(partial(self._insert, page, page.row, picture[0], frame))
        page.keep(page.row, page.row + self.rows + 1)
        for row in range(1, self.rows + 2):
            text = Formula(f'=IFERROR(INDEX(sketch_text,{row})&"","")')
            if row <= self.rows:
                page.put(beside, text, "line", align="left")
            else:
                page.put(page.whole, text, "line", font_color=MUTED)
            page.end_row(height=_ROW_POINTS)

    def _insert(self, page: Page, row: int, column: int, frame: Frame) -> None:
        chart = page.book.workbook.add_chart({"type": "scatter", "subtype": "straight"})
        sheet, _, cells = page.book.names["plotted_x"].partition("!")
        top, left = xl_cell_to_rowcol(cells.partition(":")[0])
        for kind, count in frame.runs:
            x, y = (f"={sheet}!{xl_range_abs(top, at, top + count - 1, at)}" for at in (left, left + 1))
            chart.add_series({"name": kind, "categories": x, "values": y, **_LOOKS[kind]})
            top += count
        width, height = frame.width, self.rows * ROW_PIXELS
        bare: dict[str, Any] = {"min": 0, "visible": False, "major_gridlines": {"visible": False}}
        chart.set_x_axis(bare | {"max": width})
        chart.set_y_axis(bare | {"max": height})
        chart.set_title({"none": True})
        chart.set_legend({"none": True})
        clear = {"border": {"none": True}, "fill": {"none": True}}
        chart.set_chartarea(clear)
        chart.set_plotarea(clear | {"layout": {"x": 0.001, "y": 0.001, "width": 0.998, "height": 0.998}})
        chart.set_size({"width": width, "height": height})
        page.sheet.insert_chart(row, column, chart, {"description": "Sketch to scale"})
