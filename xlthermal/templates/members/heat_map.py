"""A map of temperatures in square cells, from one array formula, with a line where they pass an isotherm."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from xlsxwriter.utility import xl_rowcol_to_cell

from xlthermal.report.style import MUTED
from xlthermal.templates.kit import Formula, Heading, Sheet, Text, phrase
from xlthermal.templates.kit.blocks import Block, Named
from xlthermal.templates.kit.formulas import about
from xlthermal.templates.kit.page import Page
from xlthermal.templates.members.calls import Calls

CELLS = 31
"""Across and down. It is odd, so that the middle column lies on a web."""
_CELL_WIDTH, _CELL_POINTS = 3.0, 19.5  # Both come to 26 pixels.
_SPACING = f"MAX(box_right-box_left,box_top-box_bottom)/{CELLS - 1}"


@dataclass(frozen=True)
class HeatMap(Block):
    """It reads the cells of BOX. `level` is the name of the isotherm's temperature."""

    calls: Calls
    level: str

    def names(self) -> Iterator[Named]:
        yield Named("temperature_map", "Highest temperature at each map_x and map_y", "°C", "output")

    def draw(self, page: Page) -> None:
        small: dict[str, Any] = {"font_size": 7, "align": "center", "num_format": "0"}
        axis: dict[str, Any] = {**small, "font_color": MUTED, "bold": True}
        page.put((0, 0), "y \\ x", "line", **axis)
        for column in range(1, CELLS + 1):
            x = f"=(box_left+box_right)/2+({column - 1 - CELLS // 2})*{_SPACING}"
            page.put((column, column), Formula(x), "line", **axis)
        page.define("map_x", page.row, 1, page.row, CELLS)
        page.end_row(height=_CELL_POINTS)
        top = page.row
        for row in range(CELLS):
            page.put((0, 0), Formula(f"=box_top-{row}*{_SPACING}"), "line", **axis)
            page.end_row(height=_CELL_POINTS)
        cells = top, 1, page.row - 1, CELLS
        page.define("map_y", top, 0, page.row - 1, 0)
        page.define("temperature_map", *cells)
        call = self.calls.of("MEMBER_PEAK", self.calls.time, "map_x", "map_y")
        page.sheet.write_array_formula(*cells, f"{{={about('SHEET_MAP', call)}}}", page.book.format("line", **small))
        self._shade(page, cells)

    def _shade(self, page: Page, cells: tuple[int, int, int, int]) -> None:
        tones = {"min": (20, "#EAF2FB"), "mid": (500, "#FFE9A8"), "max": (1100, "#F08A6C")}
        scale = {"type": "3_color_scale"}
        for point, (value, color) in tones.items():
            scale |= {f"{point}_type": "num", f"{point}_value": str(value), f"{point}_color": color}
        page.sheet.conditional_format(*cells, scale)
        top, left = cells[:2]
        here = xl_rowcol_to_cell(top, left)

        def crosses(row: int, column: int) -> str:
            other = xl_rowcol_to_cell(row, column)
            return f"AND(COUNT({here},{other})=2,({here}>={self.level})<>({other}>={self.level}))"

        # LibreOffice applies only the first rule that holds, so both borders together have a rule of their own.
        right, below = crosses(top, left + 1), crosses(top + 1, left)
        for test, sides in ((f"AND({right},{below})", ("right", "bottom")), (right, ("right",)), (below, ("bottom",))):
            look = page.book.workbook.add_format(dict.fromkeys(sides, 1))
            page.sheet.conditional_format(*cells, {"type": "formula", "criteria": f"={test}", "format": look})


def sheet(calls: Calls, level: str, minutes: str) -> Sheet:
    said = (
        f"The highest temperature (°C) that each point has had by {{{minutes}:1}} min, to scale, with x and y in mm. "
        f"The black line parts the points that have reached {{{level}:0}} °C from those that have not. A part that is "
        "thinner than a cell may not show."
    )
    blocks = [Heading("Map of temperatures"), Text(f'=IFERROR({phrase(said)},"")', lines=2), HeatMap(calls, level)]
    return Sheet("Map", blocks, widths=(5, *[_CELL_WIDTH] * CELLS))
