"""Drawing a chart. Curves differ by dash or marker as well as by colour, so that they read in greyscale."""

import math
from collections.abc import Callable, Sequence
from itertools import groupby
from typing import NamedTuple

from xlthermal.record.drawing import Plot, Point, Scale, Trace
from xlthermal.report.canvas import Canvas
from xlthermal.report.figures import figure
from xlthermal.report.style import FILLS, LIMIT_LINE, LINES, MUTED, RULE

_DASHES = {"dash": (5, 2.5), "round_dot": (1, 2), "long_dash": (9, 3), "long_dash_dot_dot": (8, 2, 1, 2, 1, 2)}
_LEFT, _RIGHT, _TOP, _BOTTOM = 42, 10, 6, 26


class Drawn(NamedTuple):
    canvas: Canvas
    legend: list[tuple[Canvas, str]]


def draw_plot(plot: Plot, width: float, height: float) -> Drawn | None:
    """None if there is nothing to plot."""
    curves = [curve._replace(points=[_usable(plot, point) for point in curve.points]) for curve in plot.traces]
    points = [point for curve in curves for point in curve.points if point]
    if not any(any(curve.points) for curve in curves if curve.style != "limit"):
        return None
    canvas, right, bottom = Canvas(width, height), width - _RIGHT, height - _BOTTOM
    up, ticks = _axis(plot.y, [y for _, y in points] + [0.0] * plot.columns, bottom, _TOP)
    for tick in ticks:
        canvas.path([(_LEFT, up(tick)), (right, up(tick))], RULE, 0.3)
        canvas.label((_LEFT - 3, up(tick)), figure(tick), "right")
    names = list(dict.fromkeys(x for x, _ in points))
    pitch = (right - _LEFT) / len(names)
    if plot.columns:
        places = {name: _LEFT + (place + 0.5) * pitch for place, name in enumerate(names)}
        for name, x in places.items():
            canvas.label((x, bottom + 8), str(name), width=pitch, size=6.5)
    else:
        across, ticks = _axis(plot.x, [float(name) for name in names], _LEFT, right, exact_end=True)
        places = {name: across(float(name)) for name in names}
        for tick in ticks:
            canvas.path([(across(tick), _TOP), (across(tick), bottom)], RULE, 0.3)
            canvas.label((across(tick), bottom + 7), figure(tick))
        _draw_events(canvas, [(across(x), words) for x, words in plot.events if _LEFT <= across(x) <= right], bottom)
    canvas.path([(_LEFT, _TOP), (right, _TOP), (right, bottom), (_LEFT, bottom), (_LEFT, _TOP)], MUTED)
    canvas.label(((_LEFT + right) / 2, height - 6), plot.x.title, width=width)
    canvas.label((6, (_TOP + bottom) / 2), plot.y.title, width=height, upright=True)

    legend: dict[str, Canvas] = {}
    bars = sum(curve.style != "limit" for curve in curves)
    counts = dict.fromkeys(("line", "points", "limit", "thin"), 0)
    for curve in curves:
        index = counts[curve.style]
        counts[curve.style] += 1
        placed = [point and (places[point[0]], up(point[1])) for point in curve.points]
        if not any(placed):
            continue
        swatch = legend.setdefault(curve.label, Canvas(18, 6))
        if plot.columns and curve.style != "limit":
            wide, fill = 0.7 * pitch / bars, FILLS[index % len(FILLS)]
            for x, y in filter(None, placed):
                canvas.path(_box(x + (index - bars / 2) * wide, y, wide, up(0.0) - y), fill=fill)
            swatch.path(_box(10, 0, 6, 6), fill=fill)
        else:
            _draw_curve(canvas, curve, index, placed)
            _draw_curve(swatch, curve, index, [(9, 3)] if curve.style == "points" else [(0, 3), (18, 3)])
    return Drawn(canvas, [(swatch, label) for label, swatch in legend.items()] if len(legend) > 1 else [])


def _usable(plot: Plot, point: tuple[float | str, float] | None) -> tuple[float | str, float] | None:
    if point is None:
        return None
    for scale, value in ((plot.x, point[0]), (plot.y, point[1])):
        if isinstance(value, str):
            continue
        if (scale.log and value <= 0) or value < (-math.inf if scale.least is None else scale.least):
            return None
        if scale.most is not None and value > scale.most:
            return None
    return point


def _draw_events(canvas: Canvas, events: Sequence[tuple[float, str]], bottom: float) -> None:
    """Words that would lie on top of each other are moved apart; each stays to the right of its own line."""
    free = 0.0
    for x, words in sorted(events):
        canvas.path([(x, _TOP), (x, bottom)], MUTED, 0.6, (2, 2))
        beside = max(x + 4.5, free)
        if beside < min(x + 20, canvas.width - 3):
            middle = (_TOP + bottom) / 2
            canvas.label((beside, middle), words, width=bottom - _TOP, size=6.5, color=MUTED, upright=True)
            free = beside + 7


def _draw_curve(canvas: Canvas, curve: Trace, index: int, points: Sequence[Point | None]) -> None:
    look = LINES[index % len(LINES)]
    color, weight, dash = (
        str(look["color"]),
        0.7 * float(str(look["width"])),
        _DASHES.get(str(look.get("dash_type")), ()),
    )
    if curve.style == "points":
        corners = (8, 4, 3, 4)[index % 4]
        turns = [2 * math.pi * (corner + 0.5 * (index % 4 == 1)) / corners for corner in range(corners)]
        for x, y in filter(None, points):
            canvas.path([(x + 1.6 * math.sin(turn), y - 1.6 * math.cos(turn)) for turn in turns], color, fill=color)
        return
    if curve.style == "limit":
        color, weight, dash = str(LIMIT_LINE["color"]), 0.9, (5, 2, 1, 2)
    elif curve.style == "thin":
        color, weight, dash = MUTED, 0.45, ()
    for present, run in groupby(points, bool):
        if present:
            canvas.path(list(filter(None, run)), color, weight, dash)


def _box(x: float, y: float, width: float, height: float) -> list[Point]:
    return [(x, y), (x + width, y), (x + width, y + height), (x, y + height)]


def _axis(
    scale: Scale, values: Sequence[float], start: float, end: float, *, exact_end: bool = False
) -> tuple[Callable[[float], float], list[float]]:
    """Where a value lies on the page, and the round values to mark."""
    low = min(values) if scale.least is None else scale.least
    high = max(values) if scale.most is None else scale.most
    if scale.log:
        first = math.floor(math.log10(low))
        last = max(math.ceil(math.log10(high)), first + 1)
        decades = [10.0**power for power in range(first, last + 1, math.ceil((last - first) / 6))]
        return lambda value: start + (end - start) * (math.log10(value) - first) / (last - first), decades
    if high - low <= 1e-9 * max(abs(high), 1e-30):
        high = low + max(abs(low), 1.0)
    rough = (high - low) / min(abs(end - start) / 26, 9)
    decade = 10.0 ** math.floor(math.log10(rough))
    step = next(size * decade for size in (1, 2, 2.5, 5, 10) if size * decade >= rough)
    first, last = math.floor(low / step + 1e-9), math.ceil(high / step - 1e-9)
    low, high = first * step, high if exact_end else last * step
    ticks = [count * step for count in range(first, last + 1) if count * step <= high + 1e-9 * step]
    return lambda value: start + (end - start) * (value - low) / (high - low), ticks
