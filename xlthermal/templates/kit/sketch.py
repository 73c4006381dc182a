"""A sketch to scale that follows the inputs: a native chart of outlines, with its labels in the cells beside it.

The chart's axes are fixed to its size in pixels, and formulas on the hidden sheet scale each corner on to them. So it
stays to scale in any spreadsheet program, with no macro.
"""

from collections.abc import Iterator, Sequence
from functools import partial
from typing import Any

from xlthermal.report.style import INK, MUTED
from xlthermal.templates.kit.blocks import Block, Output
from xlthermal.templates.kit.formulas import phrase
from xlthermal.templates.kit.page import Content, Formula, Page, Span
from xlthermal.templates.kit.shapes import Length, Shape
from xlthermal.templates.kit.table import Column, Table

SIDES = ("left", "right", "top", "bottom")
_BY_NUMBER = {"left": "34", "right": "34", "top": "4", "bottom": "134"}
"""The counts of heated sides that include each side."""
_ROW_POINTS, _ROW_PIXELS = 12, 16
_MARGIN, _LEADER = 22, 40
_OFF = -99
"""Where the corners of a shape that is not drawn are put: off the chart."""


class Sketch(Block):
    """`shapes` in order, later ones on top.

    `fire` is an expression for the heated sides: words such as "left+bottom", or 4, 3 (not the top) or 1 (the bottom).
    `heat` says what heats them, and `caption` is printed below; both are phrases. A `strip` is a piece of a wall or a
    slab, whose width means nothing.
    """

    def __init__(
        self,
        *shapes: Shape,
        fire: str = '""',
        heat: str = "Fire",
        caption: str = "",
        strip: bool = False,
        rows: int = 11,
    ) -> None:
        self.shapes, self.fire, self.heat, self.caption, self.strip = shapes, fire, heat, caption, strip
        self.rows = max(rows, sum(bool(shape.label) for shape in shapes))

    def heated(self, side: str) -> str:
        """An expression that is TRUE if this side is heated."""
        counted = ",".join(f'({self.fire})&""="{count}"' for count in _BY_NUMBER[side])
        return f'IFERROR(OR(ISNUMBER(SEARCH("{side}",{self.fire})),{counted}),FALSE)'

    def draw(self, page: Page) -> None:
        page.book.sketches += 1
        name = f"sketch{page.book.sketches}"
        picture, beside = page.split(0.45)
        page.book.hidden_blocks += self._support(name, page.width(picture), self.rows * _ROW_PIXELS)
        page.book.last_steps.append(partial(self._insert, page, page.row, picture, name))
        page.keep(page.row, page.row + self.rows + 1)
        for row in range(1, self.rows + 1):
            label = f'=IFERROR(INDEX({name}_label,MATCH({row},{name}_row,0)),"")'
            page.put(beside, Formula(label), "line", align="left")
            page.end_row(height=_ROW_POINTS)
        caption = phrase(
            f"To scale. The red zigzag marks the heated side: {self.heat}. {self.caption}"
            if self.fire != '""'
            else self.caption
        )
        page.put(page.whole, Formula(f'=IFERROR({caption},"")'), "line", font_color=MUTED)
        page.end_row(height=_ROW_POINTS)

    def _support(self, name: str, width: int, height: int) -> list[Block]:
        left, right, bottom, top = (
            f"{pick}({name}_{edge})"
            for pick, edge in (("MIN", "left"), ("MAX", "right"), ("MIN", "bottom"), ("MAX", "top"))
        )
        across, down = width - 2 * _MARGIN - _LEADER, height - 2 * _MARGIN
        scale = f"=IFERROR(MIN({across}/({right}-{left}),{down}/({top}-{bottom})),0)"
        return [
            self._shapes(name),
            Output(f"{name}_scale", "Pixels to a millimetre", scale),
            Output(f"{name}_x", "Origin, x", f"={_MARGIN + across / 2}-{name}_scale*({left}+{right})/2"),
            Output(f"{name}_y", "Origin, y", f"={height / 2}-{name}_scale*({bottom}+{top})/2"),
            _line(f"{name}_outline", self._outlines(name)),
            _line(f"{name}_leader", self._leaders(name, width, height)),
            _line(f"{name}_heat", self._teeth(name, (left, right, bottom, top))),
        ]

    def _shapes(self, name: str) -> Table:
        def listed(shape: Shape, axis: int) -> str:
            corners = shape.points[:: len(shape.points) // 4] if shape.round else shape.points
            return ",".join(dict.fromkeys(str(point[axis]) for point in corners))

        def edge(word: str, pick: str, axis: int) -> Column:
            cells = [Formula(f'=IF([{name}_shown],{pick}({listed(shape, axis)}),"")') for shape in self.shapes]
            return Column(f"{name}_{word}", word.capitalize(), values=cells)

        shown = [
            Formula(f"=IFERROR(AND({shape.when or 'TRUE'},ISNUMBER(SUM({listed(shape, 0)},{listed(shape, 1)}))),FALSE)")
            for shape in self.shapes
        ]
        labels = [Formula(f'=IF([{name}_shown],IFERROR({phrase(shape.label)},""),"")') for shape in self.shapes]
        # Labels are listed from the top down, so that their leaders do not cross. The row's number settles a tie.
        levels = [Formula(f'=IF([{name}_label]="","",{shape.at[1]}-[#]/1000000)') for shape in self.shapes]
        counted = f"SUMPRODUCT(ISNUMBER({name}_level)*({name}_level>=[{name}_level]))"
        spare = f'INT(({self.rows}-SUMPRODUCT(--({name}_label<>"")))/2)'
        columns = [
            Column(f"{name}_shown", "Drawn", values=shown),
            *(edge("left", "MIN", 0), edge("right", "MAX", 0), edge("bottom", "MIN", 1), edge("top", "MAX", 1)),
            Column(f"{name}_label", "Label", values=labels),
            Column(f"{name}_level", "Its height", values=levels),
            Column(f"{name}_row", "Its row", formula=f'=IF([{name}_label]="","",{counted}+{spare})'),
        ]
        return Table(name, "Shapes of the sketch", len(self.shapes), columns)

    def _outlines(self, name: str) -> Iterator[tuple[str, list[tuple[str, str]]]]:
        for row, shape in enumerate(self.shapes, 1):
            corners = [_placed(name, *point) for point in (*shape.points, shape.points[0])]
            yield f"INDEX({name}_shown,{row})", corners

    def _leaders(self, name: str, width: int, height: int) -> Iterator[tuple[str, list[tuple[str, str]]]]:
        for row, shape in enumerate(self.shapes, 1):
            if shape.label:
                level = f"{height + _ROW_PIXELS / 2}-{_ROW_PIXELS}*INDEX({name}_row,{row})"
                ends = [_placed(name, *shape.at), (str(width - 8), level), (str(width), level)]
                yield f"ISNUMBER(INDEX({name}_row,{row}))", ends

    def _teeth(self, name: str, box: Sequence[str]) -> Iterator[tuple[str, list[tuple[str, str]]]]:
        """A saw-toothed line along each heated side, whose teeth point at it."""
        left, right, bottom, top = box
        for side in SIDES:
            if self.fire.startswith('"') and side not in self.fire:
                continue
            corners = []
            for step in range(9):
                gap = (16, 3)[step % 2] * (-1 if side in ("left", "bottom") else 1)
                if side in ("left", "right"):
                    x, y = _placed(name, left if side == "left" else right, f"{bottom}+({top}-{bottom})*{step / 8}")
                    corners.append((f"{x}{gap:+}", y))
                else:
                    x, y = _placed(name, f"{left}+({right}-{left})*{step / 8}", top if side == "top" else bottom)
                    corners.append((x, f"{y}{gap:+}"))
            yield f"AND({name}_scale>0,{self.heated(side)})", corners

    def _insert(self, page: Page, row: int, span: Span, name: str) -> None:
        width, height = page.width(span), self.rows * _ROW_PIXELS
        chart = page.book.workbook.add_chart({"type": "scatter", "subtype": "straight"})
        for part, color, weight in (("outline", INK, 1.25), ("leader", MUTED, 0.5), ("heat", "#C0390B", 1.25)):
            data = {
                key: "=" + page.book.names[f"{name}_{part}_{axis}"]
                for key, axis in (("categories", "x"), ("values", "y"))
            }
            chart.add_series(data | {"name": part, "line": {"color": color, "width": weight}})
        as_canvas(chart, width, height)
        page.sheet.insert_chart(row, span[0], chart, {"description": "Sketch to scale"})


def _placed(name: str, x: Length, y: Length) -> tuple[str, str]:
    return f"{name}_x+{name}_scale*({x})", f"{name}_y+{name}_scale*({y})"


def _line(name: str, runs: Iterator[tuple[str, list[tuple[str, str]]]]) -> Table:
    """The points of one series. Each run has the condition for drawing it, and an empty row parts it from the next."""
    xs: list[Content] = []
    ys: list[Content] = []
    for condition, points in runs:
        xs += [*(Formula(f"=IF({condition},{x},{_OFF})") for x, _ in points), None]
        ys += [*(Formula(f"=IF({condition},{y},{_OFF})") for _, y in points), None]
    columns = [Column(f"{name}_x", "x", values=xs), Column(f"{name}_y", "y", values=ys)]
    return Table(name, "Points of the sketch", max(len(xs), 1), columns)


def as_canvas(chart: Any, width: float, height: float) -> None:
    """Strips a scatter chart to its series, with one unit of each axis to a pixel."""
    bare: dict[str, Any] = {"min": 0, "visible": False, "major_gridlines": {"visible": False}}
    chart.set_x_axis(bare | {"max": width})
    chart.set_y_axis(bare | {"max": height})
    chart.set_title({"none": True})
    chart.set_legend({"none": True})
    clear = {"border": {"none": True}, "fill": {"none": True}}
    chart.set_chartarea(clear)
    chart.set_plotarea(clear | {"layout": {"x": 0.001, "y": 0.001, "width": 0.998, "height": 0.998}})
    chart.set_size({"width": width, "height": height})
