"""A cross-section as a drawing, in mm, with an isotherm and some marked points."""

from collections.abc import Iterable, Iterator
from itertools import pairwise

import numpy as np

from xlthermal.geometry.drawings import VOID
from xlthermal.geometry.shapes import COAT, SLAB
from xlthermal.materials.kinds import WOODS, Kind
from xlthermal.record.drawing import Drawing, Outline, Point, circle
from xlthermal.standards.en1992 import ISOTHERM
from xlthermal.standards.en1995 import CHAR_LINE
from xlthermal.thermal.cross_section import CrossSection

ISOTHERM_POINTS = 240
OVERHANG = 0.06
"""Metres of a slab that are drawn to each side of its beam."""
_MARK = 1 / 70
"""The diameter of a point that has none, as a share of the section's size."""


def usual_isotherm(member: CrossSection) -> float:
    """°C: the char line in wood, and otherwise the line past which concrete is taken to have no strength."""
    return CHAR_LINE if member.layers[0].material.kind in WOODS else ISOTHERM


def of_section(
    member: CrossSection, time: float, level: float, marks: Iterable[tuple[float, float, float, str]] = ()
) -> Drawing:
    """With the line that `level`, in °C, has reached by `time`. A mark is x, y and a diameter in m, and a label."""
    outlines = list(_outlines(member))
    left, bottom, right, top = Drawing(outlines).box
    for x, y, diameter, label in marks:
        x, y, size = x * 1e3, y * 1e3, diameter * 1e3 or _MARK * max(right - left, top - bottom)
        outlines.append(Outline(circle(x, y, size, 12), label, Kind.METAL, (x, y), measured=False))
    dots = [(x, y) for x, y in isotherm_points(member, time, level) if left <= x <= right]
    caption = f"The red dots are the {level:.0f} °C line at {time / 60:.4g} min." * bool(dots)
    return Drawing(outlines, member.problem.sides.named(), caption=caption, dots=dots)


def isotherm_points(member: CrossSection, time: float, level: float) -> list[Point]:
    """Evenly spaced points, in mm, along the furthest line that a temperature has reached; none if there is no line."""
    start, end = member.isotherm(time, level).T
    if not abs(end - start).sum():
        return []
    # Taken in the order of their bearing from the middle, the pieces of a simple loop join up and the points are even.
    order = np.argsort(np.angle((start + end) / 2 - (start + end).mean() / 2))
    start, end = start[order], end[order]
    backwards = ((end - start) / (start - start.mean() + 1e-12)).imag < 0
    start, end = np.where(backwards, end, start), np.where(backwards, start, end)
    along = np.append(0.0, np.cumsum(abs(end - start)))
    wanted = (np.arange(ISOTHERM_POINTS) + 0.5) / ISOTHERM_POINTS * along[-1]
    piece = np.searchsorted(along, wanted) - 1
    points = start[piece] + (end - start)[piece] * (wanted - along[piece]) / np.diff(along)[piece]
    return [(x, y) for x, y in np.round(np.column_stack((points.real, points.imag)) * 1e3, 2).tolist()]


def _outlines(member: CrossSection) -> Iterator[Outline]:
    """Larger loops come first, so that those within them lie on top. A loop that runs clockwise is a hole."""

    def enclosed(loop: list[Point]) -> float:
        return round(sum(a[0] * b[1] - a[1] * b[0] for a, b in pairwise(loop)), 10)

    box, labelled = member.own_box(), set()
    for part, loop in sorted(member.outlines(), key=lambda found: (-abs(enclosed(found[1])), enclosed(found[1]))):
        points = [(min(max(x, box.left - OVERHANG), box.right + OVERHANG) * 1e3, y * 1e3) for x, y in loop[:-1]]
        layer, is_own = member.layers[part], member.parts[part].role not in (COAT, SLAB)
        if enclosed(loop) < 0:
            yield Outline(points, kind=VOID, measured=False)
            continue
        label = f"{layer.thickness * 1e3:g} mm " * (not is_own) + layer.material.name
        anchor = max(points, key=lambda point: (round(point[0], 3), point[1]))
        kind = VOID if layer.cavity else layer.material.kind or ""
        yield Outline(points, "" if part in labelled else label, kind, anchor, is_own)
        labelled.add(part)
