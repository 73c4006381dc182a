"""The sketch and the charts of a wall's brief, drawn from the wall that was calculated."""

import math
from collections.abc import Iterator, Sequence

import numpy as np

from xlthermal.errors import ThermalError
from xlthermal.fire import Layer
from xlthermal.report.document import Area, CrossSection, Curve, Element, Plot, Plots, Point, Scale, Title
from xlthermal.report.figures import figure
from xlthermal.templates.fire_rating.judged import Judged

_TIMES, _DEPTHS = 160, 80
_PAST_THE_LIMIT = 1.1
_CELSIUS = Scale("Temperature (°C)")


def sketch(judged: Judged) -> Iterator[Element]:
    areas, front = [], 0.0
    for number, layer in enumerate(judged.wall.layers, 1):
        thickness = layer.thickness * 1e3
        backs = [front + share * thickness for share in layer.backs]
        for place, (top, bottom) in enumerate(zip([front, *backs], backs, strict=False)):
            corners = [(0.0, -top), (1.0, -top), (1.0, -bottom), (0.0, -bottom)]
            label = "" if place else f"{number}.  {_described(layer)}"
            areas.append(Area(corners, label, layer.material.name, (0.96, -front - thickness / 2)))
        front += thickness
    yield Title("Sketch")
    caption = "Section through the wall, with the unexposed face at the bottom."
    yield CrossSection(areas, ["top"], f"Fire side: {judged.wall.fire.name}", caption, strip=True)


def _described(layer: Layer) -> str:
    boards = f"{layer.boards} × " if layer.boards > 1 else ""
    plies = f", in plies of {figure(layer.ply * 1e3, 4)} mm" if layer.ply else ""
    return f"{boards}{figure(layer.thickness * 1e3 / layer.boards, 4)} mm {layer.material.name}{plies}"


def charts(judged: Judged, readings: Sequence[Point], *, compact: bool) -> Iterator[Element]:
    """`readings` are a test's, in minutes and °C. If `compact`, the two charts stand side by side."""
    yield Title("Charts")
    plots = [_history(judged, readings), _profiles(judged)]
    yield from [Plots(plots)] if compact else (Plots([plot]) for plot in plots)


def _history(judged: Judged, readings: Sequence[Point]) -> Plot:
    wall = judged.wall
    try:
        reached = wall.time_to(judged.target)
    except ThermalError:
        reached = 0.0
    latest = max(reached, judged.until, 0.0 if judged.to_burnout else judged.period)
    end = max([_PAST_THE_LIMIT * latest, *(60 * time for time, _ in readings)])
    seconds = (end * np.linspace(0, 1, _TIMES) ** 1.3).tolist()
    *interfaces, far = judged.temperatures(seconds, wall.calculated.interfaces)
    last = max((time for time, value in zip(seconds, far, strict=True) if value is not None), default=0.0)

    def curve(values: Sequence[float | None]) -> list[Point | None]:
        return [None if value is None else (time / 60, value) for time, value in zip(seconds, values, strict=True)]

    curves = [
        Curve("Unexposed face", curve(far)),
        Curve("Fire", curve([float(wall.fire.curve(time)) for time in seconds])),
        *(Curve("Between layers", curve(values), "thin") for values in interfaces),
        Curve("Limit", [(0.0, judged.target), (end / 60, judged.target)], "limit"),
        Curve("Measured", readings, "points"),
    ]
    events = [(fall.time / 60, f"Fall {number}") for number, fall in enumerate(wall.history.falls(last), 1)]
    events += [] if judged.to_burnout else [(judged.period / 60, "Required")]
    return Plot("Temperature against time", Scale("Time (min)", least=0), _CELSIUS, curves, events=events)


def _profiles(judged: Judged) -> Plot:
    section = judged.wall.calculated
    depths = sorted({*np.linspace(0, section.thickness, _DEPTHS).tolist(), *section.interfaces})
    seconds = [judged.until, judged.until / 2, judged.until / 4]
    rows = judged.temperatures(seconds, depths)
    for layer, back in zip(section.layers, section.interfaces, strict=True):
        for row, depth in zip(rows, depths, strict=True):
            if layer.cavity and back - layer.thickness + 1e-9 < depth < back - 1e-9:
                row[:] = [None] * len(row)
    curves = []
    for place, time in enumerate(seconds):
        face = max((fall.depth for fall in judged.wall.history.falls(time)), default=-math.inf)
        points = [
            None if (value := row[place]) is None or depth < face else (depth * 1e3, value)
            for depth, row in zip(depths, rows, strict=True)
        ]
        curves.append(Curve(f"{figure(time / 60, 3)} min", points))
    curves.append(Curve("Limit", [(0.0, judged.target), (section.thickness * 1e3, judged.target)], "limit"))
    across = Scale("Depth from the fire side (mm)", least=0)
    events = [(depth * 1e3, "") for depth in section.interfaces[:-1]]
    return Plot("Temperature through the wall", across, _CELSIUS, curves, events=events)
