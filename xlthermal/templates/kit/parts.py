"""The parts of which a brief is declared. Each reads the calculated workbook, and gives elements of the document.

Any other function of `Values` that gives elements is a part too. Parts that follow each other under the same title
share one heading.
"""

import re
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from typing import Literal

from xlthermal.functions.working import Step as Recorded
from xlthermal.inputs.values import Cell
from xlthermal.report import document, laws
from xlthermal.report.document import Element, Entries, Entry, Line, Paragraph, Title
from xlthermal.templates.kit.blocks import Input, Notice, Output
from xlthermal.templates.kit.chart import Axis, Chart, Charts
from xlthermal.templates.kit.entry import Quantity
from xlthermal.templates.kit.sketch import SIDES, Sketch
from xlthermal.templates.kit.table import Column, Table
from xlthermal.templates.kit.values import Values, printed

Part = Callable[[Values], Iterable[Element]]

CALCULATION = "Calculation"
_NOTHING = ("", "–")
_NAMED_TEMPERATURE = re.compile(r"\bT(gas|air|exp|mean|[iae])\b")


def _amount(values: Values, name: str, format: str, unit: str) -> tuple[str, str]:
    """A cell as it is printed, and its unit if it is a number."""
    cell = values.cell(name)
    return printed(cell, format), unit if isinstance(cell, float) else ""


def _with_subscripts(equation: str) -> str:
    return _NAMED_TEMPERATURE.sub(r"T_\1", equation)


class Results:
    """Outputs and notices by name, with their notes. One that shows nothing, or a dash, is left out."""

    def __init__(self, *names: str, title: str = "Results") -> None:
        self.names, self.title = names, title

    def __call__(self, values: Values) -> Iterator[Element]:
        outputs, notices = values.declared(Output), values.declared(Notice)
        entries = []
        for output in (outputs[name] for name in self.names if name not in notices):
            value, unit = _amount(values, output.name, output.format, output.unit)
            numbers = "" if output.equation else values.text(output.numbers, if_error="")
            if value not in _NOTHING:
                note = " ".join(filter(None, [values.text(output.note), numbers]))
                entries.append(Entry(_with_subscripts(output.label), value, unit, note, output.headline))
        yield Title(self.title)
        yield from [Entries(entries)] if entries else []
        for name in self.names:
            if name in notices and (said := values.shown(name)) not in (*_NOTHING, "OK"):
                yield Paragraph(f"{notices[name].label}: {said}")


class Inputs:
    """Inputs by name, or all of them. Those that are blank or not in use are left out."""

    def __init__(self, *names: str, title: str = "Inputs") -> None:
        self.names, self.title = names, title

    def __call__(self, values: Values) -> Iterator[Element]:
        inputs = values.declared(Input)
        entries = []
        for each in (inputs[name] for name in self.names or inputs):
            value, unit = _amount(values, each.name, each.format, each.unit)
            if isinstance(each.entry, Quantity) and value and not unit and values.has(f"{each.name}_value"):
                read, unit = _amount(values, f"{each.name}_value", each.format, each.unit)
                value = f"{value} = {read}" if unit else value
            if value.strip() and values.holds(each.used_if):
                entries.append(Entry(_with_subscripts(each.label), value, unit))
        yield Title(self.title)
        yield from [Entries(entries, paired=True)] if entries else []


class Rows:
    """The filled rows of a table: these columns, or all. A column that is empty throughout is left out."""

    def __init__(self, table: str, *columns: str, title: str = "Inputs") -> None:
        self.table, self.columns, self.title = table, columns, title

    def __call__(self, values: Values) -> Iterator[Element]:
        table: Table = values.declared(Table)[self.table]
        rows, declared = values.filled_rows(table), {column.name: column for column in table.columns}
        cells = {}
        for name in self.columns or declared:
            whole = values.column(name)
            if any(texts := [printed(whole[row - 1], declared[name].format) for row in rows]):
                cells[name] = texts
        shown = [declared[name] for name in cells]
        headings = ["\n".join(filter(None, (values.text(each.heading), values.text(each.unit)))) for each in shown]
        yield Title(self.title)
        if shown:
            yield document.Grid(headings, list(zip(*cells.values(), strict=True)), list(map(_kind, shown)))


def _kind(column: Column) -> Literal["number", "words", "note", "status"]:
    if column.entry:
        return "number" if isinstance(column.entry, Quantity) else "words"
    return "number" if column.style == "value" or column.style == "figure" else column.style


@dataclass(frozen=True)
class Properties:
    """Each material of a call such as `FIRE_HOLDS(layers,60)`, over the temperatures that it reached."""

    call: str
    title: str = "Material properties"

    def __call__(self, values: Values) -> Iterator[Element]:
        work = values.working(self.call)
        tables = [laws.tabulate(material, work.reached.get(material)) for material in work.reached or work.materials]
        yield Title(self.title)
        if any(table.rows for table in tables):
            yield Paragraph(
                "The calculation uses each whole curve; these are the points that best describe it. The specific heat "
                "c is that of first heating, and includes any heat taken up by drying or decomposition.",
                small=True,
            )
        yield from tables


@dataclass(frozen=True)
class Step:
    """A step that has no Output of its own. `clause`, `numbers`, `result` and `note` are phrases."""

    label: str
    clause: str = ""
    equation: str = ""
    numbers: str = ""
    result: str = ""
    note: str = ""
    when: str = ""


class Steps:
    """Clause, equation, numbers and result for each Output, by name, and each Step. A dash is left out."""

    def __init__(self, *steps: str | Step, title: str = CALCULATION) -> None:
        self.steps, self.title = steps, title

    def __call__(self, values: Values) -> Iterator[Element]:
        yield Title(self.title)
        for named in self.steps:
            step = values.declared(Output)[named] if isinstance(named, str) else named
            if isinstance(step, Step):
                if not values.holds(step.when):
                    continue
                result = values.text(step.result, if_error="no result")
            elif (result := " ".join(_amount(values, step.name, step.format, step.unit)).strip()) in _NOTHING:
                continue
            label, equation = _with_subscripts(step.label), _with_subscripts(step.equation)
            numbers, note = (
                values.text(_with_subscripts(step.numbers), if_error=""),
                values.text(step.note, if_error=""),
            )
            yield Line(values.text(step.clause), label, equation, numbers, result, note)


@dataclass(frozen=True)
class Solution:
    """From a numerical call's own working: the equation solved, its boundaries, its mesh and its checks.

    These are the rows from the first that is called `method` onwards, or those named in `rows`.
    """

    call: str
    rows: tuple[str, ...] = ()
    title: str = CALCULATION

    def __call__(self, values: Values) -> Iterator[Element]:
        steps = values.working(self.call).steps
        first = next((place for place, step in enumerate(steps) if step.quantity == "method"), len(steps))
        chosen = [step for step in steps if step.quantity in self.rows] if self.rows else steps[first:]
        yield Title(self.title)
        yield from (recorded_line(step) for step in chosen if step.quantity != "not covered")


def clause_of(source: str) -> str:
    """A source as it stands in the margin. That standards were read in secondary copies is said in the references."""
    said = source.replace(" (secondary copies)", "")
    return said[:1].upper() + said[1:]


def recorded_line(step: Recorded) -> Line:
    """A row of a call's working as a step of the brief."""
    label = step.quantity[:1].upper() + step.quantity[1:]
    number = printed(float(f"{step.value:.4g}") if isinstance(step.value, float) else step.value)
    result = f"{number} {step.unit}".strip() if number else ""
    clause = clause_of(step.source)
    if " = " in step.equation:
        return Line(clause, label, _with_subscripts(step.equation), result=result)
    return Line(clause, label, note=step.equation, result=result)


@dataclass(frozen=True)
class Drawing:
    sketch: Sketch
    title: str = "Sketch"

    def __call__(self, values: Values) -> Iterator[Element]:
        sketch, areas = self.sketch, []
        for shape in sketch.shapes:
            if not values.holds(shape.when):
                continue
            found = [(values.number(x), values.number(y)) for x, y in (shape.at, *shape.points)]
            points = [(x, y) for x, y in found if x is not None and y is not None]
            if len(points) == len(found):
                label, material = values.text(shape.label, if_error=""), values.shown(shape.material)
                areas.append(document.Area(points[1:], label, material, points[0], shape.round, shape.measured))
        heated = [side for side in SIDES if values.holds(sketch.heated(side))]
        yield Title(self.title)
        yield document.CrossSection(areas, heated, values.text(sketch.heat), values.text(sketch.caption), sketch.strip)


class Figures:
    """The workbook's charts, or their titles, two to a row."""

    def __init__(self, *charts: Chart | str, title: str = "Charts") -> None:
        self.charts, self.title = charts, title

    def __call__(self, values: Values) -> Iterator[Element]:
        titled = {chart.title: chart for block in values.blocks if isinstance(block, Charts) for chart in block.charts}
        plots = [_plot(values, titled[chart] if isinstance(chart, str) else chart) for chart in self.charts]
        yield Title(self.title)
        yield from (document.Plots(plots[first : first + 2]) for first in range(0, len(plots), 2))


def _plot(values: Values, chart: Chart) -> document.Plot:
    columns = chart.kind != "scatter"

    def point(x: Cell, y: Cell) -> tuple[float | str, float] | None:
        if not isinstance(y, float):
            return None
        return (printed(x), y) if columns else (x, y) if isinstance(x, float) else None

    def scale(axis: Axis) -> document.Scale:
        return document.Scale(axis.title, axis.least, axis.most, axis.log)

    curves = [
        document.Curve(
            values.text(each.label), list(map(point, values.column(each.x), values.column(each.y))), each.style
        )
        for each in chart.series
        if each.style != "event"
    ]
    return document.Plot(chart.title, scale(chart.x), scale(chart.y), curves, columns)


@dataclass(frozen=True)
class Note:
    """A paragraph, as a phrase, under the heading that went before unless it has a `title`."""

    text: str
    title: str = ""
    small: bool = False

    def __call__(self, values: Values) -> Iterator[Element]:
        yield from [Title(self.title)] if self.title else []
        yield from [Paragraph(text, self.small)] if (text := values.text(self.text, if_error="")) else []


class When:
    """Parts that are printed only while an expression is TRUE."""

    def __init__(self, condition: str, *parts: Part) -> None:
        self.condition, self.parts = condition, parts

    def __call__(self, values: Values) -> Iterator[Element]:
        for part in self.parts if values.holds(self.condition) else ():
            yield from part(values)
