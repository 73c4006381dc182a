"""Chooses the lines that divide a plan's blocks into cells.

As in a wall, cells are smallest at a face and grow in proportion to their depth. Each row of blocks asks for the
cells that its own materials need, each corner that points into a material asks for small ones around it, and the
smallest request is met. The constants were set by comparing sections of each kind with their converged solutions.
"""

import math
from itertools import groupby, pairwise
from typing import NamedTuple

from xlthermal.conduction.core.compiler import entry
from xlthermal.conduction.core.layout import C0, FROM, K0, TO, Matrix
from xlthermal.conduction.one_d.nodes import quick
from xlthermal.conduction.two_d.plan import FALLING, Block, Plan
from xlthermal.geometry.patches import AIR, FIRE, SEALED

FIRST_CELL = 7.2
"""The cell at a heated face, over the root of the material's diffusivity, in s^0.5."""
GROWTH = 0.03
"""How much larger a cell is for each metre of its depth."""
SMOOTH_CELL, SMOOTH_GROWTH, SMOOTH_ACROSS = 9.7, 0.047, 12
"""In place of FIRST_CELL, GROWTH and CELLS_ACROSS, where the grid's splits cancel the leading error. They do not in
rings, nor in a covering, whose cells grow too fast."""
SMOOTH, SHARP = 1.6, 2.2
"""The sharpness up to which they do so, and that from which the error is the drying front's instead."""
REACH = 300.0
"""The depth over the root of diffusivity, in s^0.5, that a fire of some hours hardly passes. Cells then grow faster."""
THIN_REACH = 0.7
"""Or, along a thin layer, this many times its thickness."""
UNHEATED = 2.0
"""A cell at an unheated face, over one at a heated face."""
CORNER_CELL, CORNER_GROWTH = 0.25, 0.22
"""The cell at a corner, over that at a heated face; and its growth."""
COVERING_GROWTH, COVERING_CORNER_GROWTH = 0.23, 0.8
JUNCTION_CELL, RELIEVED_CELL = 0.65, 0.9
"""In a coat or a slab: where it meets two others, and at its own corners, whose error the network cancels."""
CELLS_ACROSS = 17
"""For each heated face of a body that is too small or too conductive for the other rules to divide."""
SKIN = 0.25
"""What lies between a body and the fire is only a skin if it has less than this share of the body's own resistance."""
SLOWEST = 3e-4
"""The least root of diffusivity that is allowed for, in m/s^0.5. Water lowers it further, but only at its front."""
DRY = 300.0
FEWEST_CELLS = 3
FILM = 150.0
"""W/(m²·K): a fire's typical convection and radiation together, for judging whether a solid heats evenly."""
SECTORS = 12
"""To a quarter of a ring that is not heated evenly."""
EVEN_RINGS = 3.0
"""How much finer the rings are when they are heated evenly, since they then cost almost nothing."""


class Scale(NamedTuple):
    """The cells that a material needs."""

    covering: bool
    first: float
    growth: float
    corner_growth: float
    across: float
    reach: float
    k: float
    capacity: float
    sharpness: float
    """Its heat capacity while it dries, at the peak, over the mean."""


class _Request(NamedTuple):
    """Cells of `size` at `place`, growing with the distance from it. It applies from `start` to `end`."""

    start: float
    end: float
    place: float
    size: float
    growth: float
    reach: float = math.inf


@entry
def _averages(table: Matrix, cold: float, hot: float) -> tuple[float, float, float, float]:
    """The least mean diffusivity on heating, the mean k and heat capacity, and the peak capacity while drying."""
    heat = conduction = water = 0.0
    least = math.inf
    for row in range(len(table)):
        width = min(table[row, TO], hot) - max(table[row, FROM], cold)
        if width > 0:
            heat, conduction = heat + width * table[row, C0], conduction + width * table[row, K0]
            least = min(least, conduction / heat)
            water = max(water, table[row, C0]) if table[row, TO] < DRY else water
    return least, conduction / (hot - cold), heat / (hot - cold), water


def scale_of(table: Matrix, cold: float, hot: float, covering: bool, rings: bool) -> Scale:
    """The scale of the solid with this property table, heated from `cold` to `hot`."""
    diffusivity, k, capacity, water = _averages(*quick(table, cold, hot))
    root, sharpness = max(math.sqrt(diffusivity), SLOWEST), water / capacity
    smooth = 0.0 if rings or covering else min(max((SHARP - sharpness) / (SHARP - SMOOTH), 0.0), 1.0)
    first, growth = FIRST_CELL + smooth * (SMOOTH_CELL - FIRST_CELL), GROWTH + smooth * (SMOOTH_GROWTH - GROWTH)
    growths = (COVERING_GROWTH, COVERING_CORNER_GROWTH) if covering else (growth, CORNER_GROWTH)
    # When the last of the water goes, the middle leaps, so a slight error in that time is a large one in K.
    across = (CELLS_ACROSS + smooth * (SMOOTH_ACROSS - CELLS_ACROSS)) * min(max(sharpness / 1.5, 1.0), 1.7)
    return Scale(covering, first * root, *growths, across, REACH * root, k, capacity, sharpness)


def divide(plan: Plan, scales: list[Scale], refine: float, square: bool) -> tuple[list[list[float]], list[list[float]]]:
    """For each column and for each row of blocks, the lines after its first. A `square` plan has the same for both."""
    blocks, shares = plan.blocks, _shares(plan, scales)
    rows = _runs(plan.xs, [[column[j][:2] for column in blocks] for j in range(1, len(plan.ys))])
    across, up = ([(a + b) / 2 for a, b in pairwise(lines)] for lines in (plan.xs, plan.ys))
    if plan.centre is not None:
        radii = _stretches(plan.xs, _requests(rows, [], up, scales, shares), [])
        if len(plan.ys) == 2:
            return _lines(radii, refine * EVEN_RINGS, [_Stretch(plan.ys[0], plan.ys[1], 1.0)], 1.0)
        finest = CORNER_CELL * min(scale.first for scale in scales)
        radii = _stretches(plan.xs, _requests(rows, [], up, scales, shares), [(plan.xs[-1], finest, CORNER_GROWTH)])
        return _lines(radii, refine, _sectors(plan, finest / plan.xs[-1]), refine)
    columns = _runs(plan.ys, [[(block.bottom, block.top) for block in column] for column in blocks[1:-1]])
    corners = _corners(plan, scales)
    widths = _stretches(plan.xs, _requests(rows, columns, up, scales, shares), [(x, *rest) for x, _, *rest in corners])
    if square:
        return _lines(widths, refine, widths, refine, plan.ys[0] - plan.xs[0])
    heights = _stretches(plan.ys, _requests(columns, rows, across, scales, shares), [corner[1:] for corner in corners])
    _match_slopes(blocks, widths, heights)
    return _lines(widths, refine, heights, refine)


def _stretches(lines: list[float], requests: set[_Request], corners: list[tuple[float, ...]]) -> list["_Stretch"]:
    asked = requests | {_Request(-math.inf, math.inf, *corner) for corner in corners}
    return [_march(start, end, asked) for start, end in pairwise(lines)]


def _sectors(plan: Plan, finest: float) -> list["_Stretch"]:
    """Sectors are narrowest where the fire stops."""
    around = [block.left for block in plan.blocks[-1][1:-1]]
    changes = [angle for quarter, angle in enumerate(plan.ys) if around[quarter % 4] != around[quarter - 1]]
    even = _Request(-math.inf, math.inf, 0.0, math.pi / 2 / SECTORS, 0.0)
    return _stretches(plan.ys, {even}, [(angle, finest, CORNER_GROWTH) for angle in changes])


def _shares(plan: Plan, scales: list[Scale]) -> list[float]:
    """Each part's share of the section's heat capacity."""
    held = [0.0] * len(scales)
    for (a, b), column in zip(pairwise(plan.xs), plan.blocks[1:], strict=False):
        width = b - a if plan.centre is None else b * b - a * a
        for (c, d), block in zip(pairwise(plan.ys), column[1:], strict=False):
            for part in block[:2]:
                if part >= 0:
                    held[part] += width * (d - c) * scales[part].capacity
    total = sum(held)
    return [value / total for value in held]


class _Run(NamedTuple):
    """One material without a break, along a row or a column of blocks."""

    part: int
    start: float
    end: float
    before: int
    after: int
    longest: int
    """The number of its longest block."""

    @property
    def length(self) -> float:
        """With its mirror image, if it ends at a mirror line or is insulated."""
        return (self.end - self.start) * (1 + (SEALED in (self.before, self.after)))


def _runs(lines: list[float], strips: list[list[tuple[int, int]]]) -> list[list[_Run]]:
    """The runs along each strip, which holds the two halves of each of its blocks in turn."""
    places, found = [lines[0], *lines, lines[-1]], []
    for strip in strips:
        halves, first, runs = [part for block in strip for part in block], 0, []
        for part, group in groupby(halves):
            last = first + len(list(group)) - 1
            if part >= 0:
                longest = max(range(first // 2, last // 2 + 1), key=lambda block: places[block + 1] - places[block])
                ends = places[first // 2], places[last // 2 + 1]
                runs.append(_Run(part, *ends, halves[first - 1], halves[last + 1], longest - 1))
            first = last + 1
        found.append(runs)
    return found


def _requests(
    strips: list[list[_Run]],
    crosswise: list[list[_Run]],
    middles: list[float],
    scales: list[Scale],
    shares: list[float],
) -> set[_Request]:
    """What each run asks for. `middles` are where the strips lie along the `crosswise` runs."""
    found = set()
    for runs, middle in zip(strips, middles, strict=True):
        for number, run in enumerate(runs):
            scale, ends = scales[run.part], (run.before, run.after)
            # Along a thin layer, what happens at its ends dies away within a few times its thickness.
            others = crosswise[run.longest] if crosswise else []
            thickness = max((it.length for it in others if it.start < middle < it.end), default=math.inf)
            reach = min(scale.reach, THIN_REACH * thickness)
            for place, beyond in zip((run.start, run.end), ends, strict=True):
                if beyond != SEALED:
                    size = scale.first * (UNHEATED if beyond == AIR else 1.0)
                    found.add(_Request(run.start, run.end, place, size, scale.growth, reach))
            if run.length < 2 * scale.reach and run.length < 4 * thickness:
                biot, heated = FILM * run.length / scale.k, _heating(runs, number, scales, shares)
                cells = math.sqrt(biot / (1 + biot)) * max(scale.across * heated, FEWEST_CELLS)
                found.add(_Request(run.start, run.end, run.start, run.length / max(cells, 1.0), 0.0))
    return found


def _heating(runs: list[_Run], number: int, scales: list[Scale], shares: list[float]) -> float:
    """A run's heated ends, times its part's share of the heat capacity. A skin neither shelters it nor has a share."""
    run = runs[number]
    if scales[run.part].covering:
        return 0.0
    skins = [skin for way in (-1, 1) if (skin := _skin(runs, number, way, scales)) is not None]
    share = shares[run.part]
    if outside := set().union(*skins) - {run.part}:
        share /= sum(each for part, each in enumerate(shares) if part not in outside)
    return share * len(skins) * (1 + (SEALED in (run.before, run.after)))


def _skin(runs: list[_Run], number: int, way: int, scales: list[Scale]) -> set[int] | None:
    """The parts between one end of a run and the fire, if they are no more than a skin; None if that end is sheltered.

    `way` is -1 for its start, and 1 for its end.
    """
    run, parts = runs[number], set()
    allowed = SKIN * run.length / scales[run.part].k
    while (beyond := run.after if way > 0 else run.before) >= 0 and allowed > 0:
        number += way
        run = runs[number]
        parts.add(run.part)
        allowed -= (run.end - run.start) / scales[run.part].k
    return parts if beyond == FIRE and allowed > 0 else None


def _corners(plan: Plan, scales: list[Scale]) -> list[tuple[float, ...]]:
    """Where a material turns through more than a straight angle or meets two others, and the cell that it needs."""
    found: list[tuple[float, ...]] = []
    blocks = plan.blocks
    for i, x in enumerate(plan.xs):
        for j, y in enumerate(plan.ys):
            a, b, c, d = blocks[i][j], blocks[i + 1][j], blocks[i][j + 1], blocks[i + 1][j + 1]
            eighths = [a.right, a.top, b.left, b.top, c.right, c.bottom, d.left, d.bottom]
            meeting = set(eighths)
            for part in meeting if len(meeting) > 1 and SEALED not in meeting else ():
                if part < 0:
                    continue
                scale, junction = scales[part], len(meeting) > 2
                # The blunt corner of a chamfer matters only where the member's own face turns.
                if junction or eighths.count(part) > (5 if scale.covering or min(meeting) >= 0 else 4):
                    share = CORNER_CELL if not scale.covering else JUNCTION_CELL if junction else RELIEVED_CELL
                    found.append((x, y, share * scale.first, scale.corner_growth))
    return found


class _Stretch(NamedTuple):
    """The way from one line of the plan to the next."""

    start: float
    end: float
    cells: float
    """How many cells it needs, unrounded."""
    shares: list[float] | None = None
    """Where each of those cells would end, from 0 to 1 or just past it. None if they are all alike."""
    backwards: bool = False
    """Whether the shares are counted from the end."""

    def like(self, other: "_Stretch", backwards: bool) -> "_Stretch":
        return _Stretch(self.start, self.end, other.cells, other.shares, backwards)

    def count(self, refine: float) -> int:
        return math.ceil(math.ceil(self.cells - 0.01) * refine)

    def lines(self, count: int) -> list[float]:
        shares = [line / count for line in range(1, count)]
        if (known := self.shares) is not None:
            places = [divmod(share * self.cells, 1) for share in shares]
            shares = [known[int(cell)] * (1 - rest) + known[int(cell) + 1] * rest for cell, rest in places]
        if self.backwards:
            shares = [1 - share for share in reversed(shares)]
        start, length = self.start, self.end - self.start
        return [*[start + share * length for share in shares], self.end]


def _march(start: float, end: float, requests: set[_Request]) -> _Stretch:
    middle = (start + end) / 2
    asked = [request[2:] for request in requests if request.start < middle < request.end]

    def size(x: float) -> float:
        least = 4 * (end - start)
        for place, first, growth, reach in asked:
            depth = abs(x - place)
            wanted = first + growth * depth * (1 + (depth / reach) ** 2)
            least = wanted if wanted < least else least
        return least

    shares, x, step = [0.0], start, size(start)
    while x < end:
        step = size(x + step / 2)
        x += step
        shares.append((x - start) / (end - start))
    cells = len(shares) - 1 - (x - end) / step
    return _Stretch(start, end, cells, shares) if cells > 1 else _Stretch(start, end, 1.0)


def _match_slopes(blocks: list[list[Block]], widths: list[_Stretch], heights: list[_Stretch]) -> None:
    """Divides the columns and the rows of a split block alike, so that its diagonal runs through nodes."""
    split = [(i - 1, j - 1) for i, column in enumerate(blocks) for j, block in enumerate(column) if block.slant]
    if len({i for i, _ in split}) == len({j for _, j in split}) == len(split):
        for i, j in split:
            finer, backwards = (
                max(widths[i], heights[j], key=lambda it: it.cells),
                blocks[i + 1][j + 1].slant == FALLING,
            )
            widths[i], heights[j] = (it if it is finer else it.like(finer, backwards) for it in (widths[i], heights[j]))
        return
    # Slopes that share rows or columns could ask for opposite gradings, so all their cells are made even.
    for i, j in split * len(split):
        cells = max(widths[i].cells, heights[j].cells)
        widths[i], heights[j] = _Stretch(*widths[i][:2], cells), _Stretch(*heights[j][:2], cells)


def _lines(
    widths: list[_Stretch], refine_x: float, heights: list[_Stretch], refine_y: float, shift: float = 0.0
) -> tuple[list[list[float]], list[list[float]]]:
    across, up = [stretch.count(refine_x) for stretch in widths], [stretch.count(refine_y) for stretch in heights]
    xs = [stretch.lines(count) for stretch, count in zip(widths, across, strict=True)]
    if heights is widths:
        return xs, [[line + shift for line in lines] for lines in xs]
    return xs, [stretch.lines(count) for stretch, count in zip(heights, up, strict=True)]
