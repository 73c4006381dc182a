"""A section to scale, with an isotherm and some points: a native chart on the sheet, and a picture in the brief.

As in the kit's sketch, the chart's axes are fixed to its size in pixels and formulas scale each point on to them.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import partial
from itertools import pairwise
from typing import Any

import numpy as np

from xlthermal.errors import ThermalError
from xlthermal.functions.member.drawing import ISOTHERM_POINTS, OUTLINE_ROWS
from xlthermal.geometry.patches import FIRE, Point
from xlthermal.geometry.shapes import COAT, SLAB
from xlthermal.report import document
from xlthermal.report.style import FONT, INK, MUTED
from xlthermal.templates.kit import Column, Formula, Output, Table, phrase
from xlthermal.templates.kit.blocks import Block
from xlthermal.templates.kit.page import Page
from xlthermal.templates.kit.sketch import as_canvas
from xlthermal.templates.kit.values import Values
from xlthermal.templates.members.calls import Calls
from xlthermal.thermal.cross_section import CrossSection

LOOPS = 8
HOT = "#C0390B"
_ROW_POINTS, _ROW_PIXELS, _MARGIN = 15, 20, 14
_OFF = -99
"""Where a point that is not drawn is put: off the chart."""
_OVERHANG = 0.06
"""Metres of a slab that the brief shows to each side of its beam."""


@dataclass(frozen=True)
class Drawing(Block):
    """`xs` and `ys` name the columns of the points to mark, which has `count` rows. The `caption` is a phrase."""

    calls: Calls
    xs: str
    ys: str
    count: int
    caption: str
    numbered: bool = True
    rows: int = 15

    def draw(self, page: Page) -> None:
        width, height = page.width(page.whole), self.rows * _ROW_PIXELS
        page.book.hidden_blocks += self._support(width, height)
        page.book.last_steps.append(partial(self._insert, page, page.row, width, height))
        page.keep(page.row, page.row + self.rows + 1)
        for _ in range(self.rows):
            page.end_row(height=_ROW_POINTS)
        size = "x runs from {box_left:1} to {box_right:1} and y from {box_bottom:1} to {box_top:1} mm."
        caption = f'=IFERROR({phrase(f"To scale: {size} {self.caption}")},"")'
        page.put(page.whole, Formula(caption), "line", font_color=MUTED)
        page.end_row(height=12)

    def _support(self, width: int, height: int) -> Iterator[Block]:
        calls = self.calls
        for side in ("left", "right", "bottom", "top"):
            yield Output(f"box_{side}", f"The box's {side}", "=" + calls.drawn("MEMBER_EXTENT", f'"{side}"'))
        across, down = width - 2 * _MARGIN, height - 2 * _MARGIN
        yield Output("pixels", "Pixels to a mm", f"=MIN({across}/(box_right-box_left),{down}/(box_top-box_bottom))")
        yield Output("origin_x", "Origin, x", f"={width / 2}-pixels*(box_left+box_right)/2")
        yield Output("origin_y", "Origin, y", f"={height / 2}-pixels*(box_bottom+box_top)/2")
        for loop in range(1, LOOPS + 1):
            yield _found(f"loop{loop}", calls.drawn("MEMBER_OUTLINE", str(loop)), OUTLINE_ROWS)
        yield _found("line", calls.of("MEMBER_ISOTHERM", calls.time, calls.isotherm), ISOTHERM_POINTS)
        marks = [
            Column(f"marks_{axis}", axis, formula=_scaled(axis, f"INDEX({source},[#])"))
            for axis, source in (("x", self.xs), ("y", self.ys))
        ]
        yield Table("marks", "Points of the drawing", self.count, marks)

    def _insert(self, page: Page, row: int, width: int, height: int) -> None:
        chart = page.book.workbook.add_chart({"type": "scatter", "subtype": "straight"})

        def add(name: str, source: str, **look: Any) -> None:
            x, y = ("=" + page.book.names[f"{source}_{axis}"] for axis in "xy")
            chart.add_series({"name": name, "categories": x, "values": y, **look})

        def dots(kind: str, size: int, color: str) -> dict[str, Any]:
            marker = {"type": kind, "size": size, "border": {"color": color}, "fill": {"color": color}}
            return {"line": {"none": True}, "marker": marker}

        for loop in range(1, LOOPS + 1):
            add("outline", f"loop{loop}", line={"color": INK, "width": 1.25}, marker={"type": "none"})
        add("isotherm", "line", **dots("circle", 2, HOT))
        numbers = [{"value": str(number)} for number in range(1, self.count + 1)]
        labels = {"value": True, "custom": numbers, "position": "right", "font": {"name": FONT, "size": 8}}
        add("points", "marks", **dots("circle", 6, "#000000"), **({"data_labels": labels} if self.numbered else {}))
        as_canvas(chart, width, height)
        page.sheet.insert_chart(row, 0, chart, {"description": "The section to scale"})


def _scaled(axis: str, value: str) -> str:
    return f"=IFERROR(IF(ISNUMBER({value}),origin_{axis}+pixels*{value},{_OFF}),{_OFF})"


def _found(name: str, call: str, rows: int) -> Table:
    """The points that a call gives, in mm and then in pixels."""
    across, up = f"{name}_across", f"{name}_up"
    columns = [
        Column(across, "x (mm)", array=f'=IFERROR({call},"")', covers=2),
        Column(up, "y (mm)"),
        Column(f"{name}_x", "x", array=_scaled("x", across)),
        Column(f"{name}_y", "y", array=_scaled("y", up)),
    ]
    return Table(name, "Points of the drawing", rows, columns)


@dataclass(frozen=True)
class Picture:
    """The drawing as a part of a brief. `diameter` is an expression and `label` a phrase, for each point's row."""

    drawing: Drawing
    diameter: str = ""
    label: str = ""

    def __call__(self, values: Values) -> Iterator[document.Element]:
        calls = self.drawing.calls
        work = values.working(calls.drawn("MEMBER_EXTENT", '"top"'))
        given = {argument.name: value for argument, value in work.inputs}
        yield document.Title("Sketch")
        try:
            member = CrossSection(given["shape"], sides=given["sides"])
        except (KeyError, ThermalError):
            return
        areas = list(_areas(member))
        size = max(np.ptp([point for area in areas for point in area.points], axis=0))
        for row in range(1, self.drawing.count + 1):
            own = values.in_row(row)
            x, y = own.number(f"[{self.drawing.xs}]"), own.number(f"[{self.drawing.ys}]")
            if x is not None and y is not None:
                radius = (own.number(self.diameter or size / 70) or 0.0) / 2
                corners = [(x - radius, y - radius), (x + radius, y + radius)]
                label = own.text(self.label, if_error="")
                areas.append(document.Area(corners, label, "steel", (x, y), round=True, measured=False))
        first, *_, last = sorted(x for area in areas for x, _ in area.points)
        line = zip(values.column("line_across"), values.column("line_up"), strict=True)
        dots = [(x, y) for x, y in line if isinstance(x, float) and isinstance(y, float) and first <= x <= last]
        heated = [side for side, beyond in member.problem.sides._asdict().items() if beyond == FIRE]
        caption = values.text(self.drawing.caption, if_error="")
        yield document.CrossSection(areas, heated, caption=caption, dots=dots, zoom=1.35)


def _areas(member: CrossSection) -> Iterator[document.Area]:
    """Larger loops come first, so that those within them lie on top. A loop that runs clockwise is a hole."""

    def enclosed(loop: list[Point]) -> float:
        return round(sum(a[0] * b[1] - a[1] * b[0] for a, b in pairwise(loop)), 10)

    box, labelled = member.own_box(), set()
    for part, loop in sorted(member.outlines(), key=lambda found: (-abs(enclosed(found[1])), enclosed(found[1]))):
        points = [(min(max(x, box.left - _OVERHANG), box.right + _OVERHANG) * 1e3, y * 1e3) for x, y in loop[:-1]]
        layer, role = member.layers[part], member.parts[part].role
        if enclosed(loop) < 0:
            yield document.Area(points, material="void", measured=False)
            continue
        label = f"{layer.thickness * 1e3:g} mm " * (role in (COAT, SLAB)) + layer.material.name
        anchor = max(points, key=lambda point: (round(point[0], 3), point[1]))
        yield document.Area(
            points, "" if part in labelled else label, layer.material.name, anchor, measured=role not in (COAT, SLAB)
        )
        labelled.add(part)
