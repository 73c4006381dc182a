"""A contour picture of a cross-section, drawn by matplotlib. Its arguments are read just as a formula's are."""

import io
import textwrap
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

import numpy as np
from matplotlib import rc_context
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator

from xlthermal.checks import cautions
from xlthermal.errors import Refusal
from xlthermal.functions import evaluate
from xlthermal.functions.declare import FUNCTIONS
from xlthermal.functions.member.arguments import X, Y
from xlthermal.functions.working import Working
from xlthermal.geometry.patches import Spot
from xlthermal.geometry.shapes import COAT, SLAB
from xlthermal.inputs.member import show_sides
from xlthermal.inputs.values import OMITTED
from xlthermal.standards.en1992 import ISOTHERM
from xlthermal.standards.en1995 import CHAR_LINE
from xlthermal.templates.kit import Values
from xlthermal.templates.members.drawing import Drawing
from xlthermal.templates.saved import template_of
from xlthermal.thermal.cross_section import CrossSection
from xlthermal.workbook import recalculate
from xlthermal.workbook.package import Package, read_workbook

SAMPLES = 400
"""Across and up, beside the lines of the mesh."""
_INCHES, _DOTS_PER_INCH = 5.0, 200
_OVERHANG = 0.15
"""Metres of a slab that are drawn to each side of its beam."""
_PATCH = {"facecolor": "white", "edgecolor": "none", "alpha": 0.8, "pad": 1}
_STYLE: Any = {"font.size": 9, "text.parse_math": False, "svg.hashsalt": "xlthermal"}


def from_workbook(path: Path) -> dict[str, Any]:
    """The arguments of MEMBER_CORE in a workbook that was made from one of the templates, and its `points`."""
    data = read_workbook(path)
    template, _ = template_of(Package(data))
    drawings = [block for block in template.blocks() if isinstance(block, Drawing)] if template else []
    if not template or not drawings:
        raise Refusal(f"{path} was not made from cross-section or concrete-member. Give one that was, or a shape.")
    values, calls = Values.of(recalculate(data).book, template.blocks()), drawings[0].calls
    name, cells = values.arguments(calls.of("MEMBER_CORE", calls.time, calls.isotherm))
    if not values.holds("inputs_ok"):
        raise Refusal(f"{path} has no result to draw. {values.shown('warnings')}")
    points = zip(values.column(drawings[0].xs), values.column(drawings[0].ys), strict=True)
    given = {argument.name: cell for argument, cell in zip(FUNCTIONS[name].arguments, cells, strict=False)}
    numbers = [(x, y) for x, y in points if isinstance(x, float) and isinstance(y, float)]
    # The workbook accepts a point that is outside the section, so such a one is left off the picture.
    inside = [at for at in numbers if isinstance(evaluate("MEMBER_TEMP", [cells[0], 0, *at, *cells[3:7]]), float)]
    return given | {"points": inside}


def draw(
    given: Mapping[str, Any], points: Sequence[tuple[Any, Any]], kind: str, *, highest: bool = False
) -> tuple[bytes, list[str]]:
    """The picture as a file of this `kind`, and the cautions on it. `given` holds MEMBER_CORE's arguments by name."""
    function, work = FUNCTIONS["MEMBER_CORE"], Working(checking=True)
    cells = {"temperature": ISOTHERM, **given}
    function.run([cells.get(argument.name, OMITTED) for argument in function.arguments], work, strict=True)
    read = {argument.name: value for argument, value in work.inputs}
    member = CrossSection(read["shape"], read["fire"], read["sides"], read["options"])
    time, level = float(read["time"].values[0]), float(read["temperature"].values[0])
    if "temperature" not in given and "wood" in member.layers[0].material.name:
        level = CHAR_LINE
    spots = [member.locate(Spot(X.kind.read(X, x).values[0], Y.kind.read(Y, y).values[0])) for x, y in points]
    doubts = [remark.text for remark in cautions.about_element(member, time) if remark.is_caution]
    if not highest and member.fire.curve.first_cools < time:
        doubts.append("The fire has begun to cool, so parts have been hotter than this. --highest draws their peaks.")

    with rc_context(_STYLE):
        left, bottom, right, top = member.own_box()
        reach = _OVERHANG * any(part.role == SLAB for part in member.parts)
        left, right = left - reach, right + reach
        ratio = (top - bottom) / (right - left)
        figure = Figure((_INCHES * min(1 / ratio, 1) + 2, _INCHES * min(ratio, 1) + 1), layout="compressed")
        axes = figure.add_subplot(aspect="equal", xlabel="x (mm)", ylabel="y (mm)")
        xs, ys = np.linspace(left, right, SAMPLES), np.linspace(bottom, top, SAMPLES)
        if member.history.grid.centre is None:
            across, up = member.history.grid.lines()
            xs, ys = np.union1d(xs, across[(left < across) & (across < right)]), np.union1d(ys, up)
        field = np.ma.masked_invalid(member.temperatures(time, xs, ys[:, None], highest=highest))
        _contours(axes, xs * 1e3, ys * 1e3, field, level, "Highest temperature (°C)" if highest else "Temperature (°C)")
        for _, loop in member.outlines():
            axes.plot(*np.array(loop).T * 1e3, color="black", linewidth=0.9)
        for x, y in spots:
            said = f"{member.temperatures(time, x, y, highest=highest):.0f} °C"
            axes.plot(x * 1e3, y * 1e3, "o", color="black", markeredgecolor="white")
            axes.annotate(said, (x * 1e3, y * 1e3), (5, 5), textcoords="offset points", bbox=_PATCH, fontsize=8)
        margin = 0.02 * max(right - left, top - bottom) * 1e3
        axes.set_xlim(left * 1e3 - margin * (not reach), right * 1e3 + margin * (not reach))
        axes.set_ylim(bottom * 1e3 - margin, top * 1e3 + margin)
        axes.set_title(_caption(member, time, level if field.min() < level < field.max() else None), fontsize=9)
        if doubts:
            said = "\n".join(textwrap.fill(f"Caution: {text}", 90) for text in doubts)
            axes.annotate(said, (0.5, 0), (0, -38), "axes fraction", "offset points", ha="center", va="top", fontsize=7)
        stream = io.BytesIO()
        figure.savefig(stream, format=kind, dpi=_DOTS_PER_INCH, bbox_inches="tight")
    return stream.getvalue(), doubts


def _contours(axes: Axes, xs: Any, ys: Any, field: Any, level: float, label: str) -> None:
    """The colours darken steadily with temperature, so that they also read in grey."""
    levels = MaxNLocator(12, steps=[1, 2, 5, 10]).tick_values(field.min(), max(field.max(), field.min() + 1))
    bands = axes.contourf(xs, ys, field, levels, cmap="YlOrRd")
    bar = axes.figure.colorbar(bands, label=label, ticks=levels)
    if field.min() < level < field.max():
        bar.add_lines(axes.contour(xs, ys, field, [level], colors="#12306B", linewidths=1.6))


def _caption(member: CrossSection, time: float, level: float | None) -> str:
    named = (
        f"{layer.thickness * 1e3:g} mm " * (part.role in (COAT, SLAB)) + layer.material.name
        for layer, part in zip(member.layers, member.parts, strict=True)
    )
    shape, heated = str(member.shape), show_sides(member.problem.sides).partition(";")[0].replace("+", ", ")
    fire = f"{time / 60:.4g} min of {member.fire.name}; heated: {heated}."
    lines = [f"{shape[0].upper()}{shape[1:]}", ", ".join(named), fire + (f" Blue line: {level:g} °C." if level else "")]
    return "\n".join(textwrap.fill(line, 85) for line in lines)
