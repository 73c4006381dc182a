"""A drawing as the points of a native chart, whose axes are fixed to its size in pixels.

So it stays to scale in any spreadsheet program, with no macro. Each run of rows is one series.
"""

from collections.abc import Iterator
from typing import Any, NamedTuple

from xlthermal.errors import InputError
from xlthermal.functions.audit import CALL, pass_on
from xlthermal.functions.declare import Example, Function, worksheet_function
from xlthermal.functions.sheet.common import FAMILY
from xlthermal.functions.sheet.reading import survey
from xlthermal.functions.working import Working
from xlthermal.geometry import drawings
from xlthermal.geometry.layers import Layer
from xlthermal.inputs import kinds
from xlthermal.inputs.kinds import Argument, Raw, Whole
from xlthermal.inputs.member import read_sides
from xlthermal.inputs.values import Rows, as_rows, is_blank, show, single
from xlthermal.materials import is_known, lookup
from xlthermal.materials.model import Material
from xlthermal.record import units
from xlthermal.record.drawing import Drawing, Point

ROW_PIXELS = 16
OUTLINE_RUN, LEADER_RUN, HEAT_RUN = 13, 3, 9
SIDES = ("left", "right", "top", "bottom")
_MARGIN, _LEADER = 22, 40
_OFF = (-99.0, -99.0)
"""Where a point that is not drawn is put: off the chart."""


class Frame(NamedTuple):
    """The chart, and how much it has room for."""

    width: int
    """In pixels."""
    rows: int
    """Of the sheet, each with room for a label."""
    outlines: int
    dots: int

    def __str__(self) -> str:
        return " ".join(map(str, self))

    @property
    def runs(self) -> list[tuple[str, int]]:
        """What each series draws, and its number of points."""
        lines = [("outline", OUTLINE_RUN)] * self.outlines + [("leader", LEADER_RUN)] * min(self.rows, self.outlines)
        return lines + [("heat", HEAT_RUN)] * len(SIDES) + [("dots", self.dots)] * bool(self.dots)


def _read_frame(value: Any, name: str) -> Frame:
    words = str(single(value, name)).split()
    if len(words) != len(Frame._fields) or not all(word.isdecimal() and int(word) < 2000 for word in words):
        raise InputError(f"{name} is {show(value)}. Give four whole numbers below 2000: {', '.join(Frame._fields)}.")
    return Frame(*map(int, words))


@worksheet_function(
    FAMILY,
    "A call's drawing for a scatter chart: rows of x and y in pixels, and a column of labels that ends in the caption.",
    [
        Argument("frame", Whole(_read_frame), "The chart's width in pixels, and its numbers of rows, lines and dots."),
        *CALL,
    ],
    None,
    "The calculation that gives the answer",
    [Example('=SHEET_DRAWING("234 9 1 0","SHEET_LAYERS","brick",100,"top","Fire")', 22, "the margin of the chart")],
)
def SHEET_DRAWING(outer: Working, frame: Frame, function: Function, *args: Any) -> Rows:
    work = Working(checking=True)
    survey(function, args, work)
    pass_on(work, outer)
    runs, texts = _plotted(work.draw(), frame) if work.draw else ({}, [])
    points: list[Point] = []
    for kind, length in frame.runs:
        run = next(runs.get(kind, iter(())), [_OFF])
        points += [*run, *[run[-1]] * length][:length]
    texts += [""] * (len(points) - len(texts))
    return [[round(x, 2), round(y, 2), text] for (x, y), text in zip(points, texts, strict=False)]


def _plotted(drawing: Drawing, frame: Frame) -> tuple[dict[str, Iterator[list[Point]]], list[str]]:
    """The runs of each kind, and the text for each row."""
    (left, bottom, right, top), height = drawing.box, frame.rows * ROW_PIXELS
    across, down = frame.width - 2 * _MARGIN - _LEADER, height - 2 * _MARGIN
    scale = min(across / (right - left), down / (top - bottom))

    def placed(x: float, y: float) -> Point:
        return _MARGIN + across / 2 + scale * (x - (left + right) / 2), height / 2 + scale * (y - (bottom + top) / 2)

    def teeth(side: str) -> Iterator[Point]:
        """A saw-toothed line along a heated side, whose teeth point at it."""
        for step in range(HEAT_RUN):
            share, gap = step / (HEAT_RUN - 1), (16, 3)[step % 2] * (-1 if side in ("left", "bottom") else 1)
            if side in ("left", "right"):
                x, y = placed(left if side == "left" else right, bottom + share * (top - bottom))
                yield x + gap, y
            else:
                x, y = placed(left + share * (right - left), top if side == "top" else bottom)
                yield x, y + gap

    loops = [[placed(*point) for point in (*each.points, each.points[0])] for each in drawing.outlines]
    lines = [loop[at : at + OUTLINE_RUN] for loop in loops for at in range(0, len(loop) - 1, OUTLINE_RUN - 1)]
    labelled = drawing.labelled[: frame.rows]
    first, texts, leaders = (frame.rows - len(labelled)) // 2, [""] * frame.rows, []
    for row, outline in enumerate(labelled, first):
        texts[row], level = outline.label, height - ROW_PIXELS * (row + 0.5)
        leaders.append([placed(*outline.anchor), (frame.width - 8.0, level), (float(frame.width), level)])
    said = [
        "To scale." if len(lines) <= frame.outlines else "To scale, but there is no room to draw every part.",
        f"The red zigzag marks the heat: {drawing.heat}." * bool(drawing.heated),
        drawing.caption,
    ]
    runs = {
        "outline": lines,
        "leader": leaders,
        "heat": [list(teeth(side)) for side in drawing.heated],
        "dots": [[placed(*dot) for dot in drawing.dots] or [_OFF]],
    }
    return {kind: iter(each) for kind, each in runs.items()}, [*texts, " ".join(filter(None, said))]


@worksheet_function(
    FAMILY,
    "The whole thickness of some layers (mm), which it draws. It reads nothing of their materials but the names.",
    [
        Argument("names", Raw(), "A column of the layers' names."),
        Argument("thicknesses", Raw(), "A column of their thicknesses (mm). A row without one is left out."),
        Argument("sides", Whole(read_sides), '"top" for the first layer\'s face, or "top+bottom".'),
        Argument("heat", Whole(single), "What heats them, in a few words."),
    ],
    units.LENGTH,
    "Arithmetic",
    [Example('=SHEET_LAYERS({"brick";"PUF"},{100;50},"top","Fire")', 150, "100 + 50")],
)
def SHEET_LAYERS(work: Working, names: Any, thicknesses: Any, sides: Any, heat: Any) -> float:
    layers = []
    for [name], [cell] in zip(as_rows(names), as_rows(thicknesses), strict=False):
        if not is_blank(cell):
            label = show(name or "").strip('"')
            material = lookup(label) if is_known(label) else Material.uniform(label, 1.0, 1.0, 1.0)
            layers.append(Layer(material, kinds.THICKNESS.read_cell(cell, "thickness")))
    if not layers:
        raise InputError("thicknesses is empty. Give one for each layer.")
    work.draw = lambda: drawings.of_layers(layers, sides.named(), str(heat))
    return sum(layer.thickness for layer in layers)
