"""A contour picture of a cross-section, drawn by matplotlib."""

import io
import textwrap
from collections.abc import Sequence
from typing import Any

import numpy as np
from matplotlib import rc_context
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator

from xlthermal.record.drawing import Drawing, Point
from xlthermal.thermal.cross_section import CrossSection
from xlthermal.thermal.drawing import of_section

SAMPLES = 400
"""Across and up, beside the lines of the mesh."""
_INCHES, _DOTS_PER_INCH = 5.0, 200
_PATCH = {"facecolor": "white", "edgecolor": "none", "alpha": 0.8, "pad": 1}
_STYLE: Any = {"font.size": 9, "text.parse_math": False, "svg.hashsalt": "xlthermal"}


def draw(
    member: CrossSection, time: float, level: float, spots: Sequence[Point], doubts: Sequence[str],
    kind: str, highest: bool,
) -> bytes:  # fmt: skip
    """The picture as a file of this `kind`, with the isotherm `level`, some points in m, and cautions under it."""
    drawing = of_section(member, time, level)
    with rc_context(_STYLE):
        left, bottom, right, top = (edge / 1e3 for edge in drawing.box)
        ratio = (top - bottom) / (right - left)
        figure = Figure((_INCHES * min(1 / ratio, 1) + 2, _INCHES * min(ratio, 1) + 1), layout="compressed")
        axes = figure.add_subplot(aspect="equal", xlabel="x (mm)", ylabel="y (mm)")
        xs, ys = np.linspace(left, right, SAMPLES), np.linspace(bottom, top, SAMPLES)
        if member.history.grid.centre is None:
            across, up = member.history.grid.lines()
            xs, ys = np.union1d(xs, across[(left < across) & (across < right)]), np.union1d(ys, up)
        field = np.ma.masked_invalid(member.temperatures(time, xs, ys[:, None], highest=highest))
        _contours(axes, xs * 1e3, ys * 1e3, field, level, "Highest temperature (°C)" if highest else "Temperature (°C)")
        for outline in drawing.outlines:
            axes.fill(*np.array(outline.points).T, fill=False, color="black", linewidth=0.9)
        for x, y in spots:
            said = f"{member.temperatures(time, x, y, highest=highest):.0f} °C"
            axes.plot(x * 1e3, y * 1e3, "o", color="black", markeredgecolor="white")
            axes.annotate(said, (x * 1e3, y * 1e3), (5, 5), textcoords="offset points", bbox=_PATCH, fontsize=8)
        margin = 0.02 * max(right - left, top - bottom) * 1e3
        axes.set_xlim(left * 1e3 - margin, right * 1e3 + margin)
        axes.set_ylim(bottom * 1e3 - margin, top * 1e3 + margin)
        axes.set_title(
            _caption(member, drawing, time, level if field.min() < level < field.max() else None), fontsize=9
        )
        if doubts:
            said = "\n".join(textwrap.fill(f"Caution: {text}", 90) for text in doubts)
            axes.annotate(said, (0.5, 0), (0, -38), "axes fraction", "offset points", ha="center", va="top", fontsize=7)
        stream = io.BytesIO()
        figure.savefig(stream, format=kind, dpi=_DOTS_PER_INCH, bbox_inches="tight")
    return stream.getvalue()


def _contours(axes: Axes, xs: Any, ys: Any, field: Any, level: float, label: str) -> None:
    """The colours darken steadily with temperature, so that they also read in grey."""
    levels = MaxNLocator(12, steps=[1, 2, 5, 10]).tick_values(field.min(), max(field.max(), field.min() + 1))
    bands = axes.contourf(xs, ys, field, levels, cmap="YlOrRd")
    bar = axes.figure.colorbar(bands, label=label, ticks=levels)
    if field.min() < level < field.max():
        bar.add_lines(axes.contour(xs, ys, field, [level], colors="#12306B", linewidths=1.6))


def _caption(member: CrossSection, drawing: Drawing, time: float, level: float | None) -> str:
    shape, heated, named = str(member.shape), ", ".join(drawing.heated), (each.label for each in drawing.labelled)
    fire = f"{time / 60:.4g} min of {member.fire.name}; heated: {heated}."
    lines = [f"{shape[0].upper()}{shape[1:]}", ", ".join(named), fire + (f" Blue line: {level:g} °C." if level else "")]
    return "\n".join(textwrap.fill(line, 85) for line in lines)
