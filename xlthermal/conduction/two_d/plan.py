"""Cuts a section into blocks, by a line through every corner, and finds what lies against each face.

A block is of one part, or is split along its diagonal into a left and a right half. Where a line meets a sloping edge,
another line is drawn across it, so that every slope runs along diagonals. Rings are blocks too, in radius and angle.

A recess, such as the space beside a web, is heated if it opens onto a heated side of the box around the section.
"""

import bisect
import functools
import math
from collections.abc import Callable, Iterator
from itertools import pairwise
from typing import NamedTuple

from xlthermal.conduction.two_d.problem import MAX_NODES
from xlthermal.errors import InputError, RangeError
from xlthermal.geometry.patches import AIR, FIRE, HOLLOW, SEALED, Geometry, Patch, Point, Rings, Sides

SAME_LINE = 1e-8
"""Metres within which two lines are one, whatever rounding has done to them."""
RISING, FALLING = 1, -1
FIRST_ANGLE = -math.pi / 4
"""Where a ring's angle starts, so that its quarters are the right side, the top, the left side and the bottom."""


class Block(NamedTuple):
    left: int
    right: int
    slant: int = 0
    """RISING or FALLING if a diagonal divides the block's two halves."""

    @property
    def bottom(self) -> int:
        return self.right if self.slant == RISING else self.left

    @property
    def top(self) -> int:
        return self.left if self.slant == RISING else self.right


class Plan(NamedTuple):
    xs: list[float]
    ys: list[float]
    blocks: list[list[Block]]
    """By column, then row, with a border of what lies outside. So block i, j ends at xs[i] and ys[j]."""
    centre: Point | None = None
    """Of rings, for which x is the radius and y the angle."""


class Symmetry(NamedTuple):
    """The mirror lines that were used to solve only a part of the section."""

    x: float | None = None
    y: float | None = None
    diagonal: bool = False

    @property
    def copies(self) -> int:
        return 2 ** ((self.x is not None) + (self.y is not None) + self.diagonal)


@functools.lru_cache(maxsize=64)
def draw(geometry: Geometry, sides: Sides, cavities: frozenset[int]) -> Plan:
    """The plan of the whole section, which the caller must not change. `cavities` are the parts that are air."""

    def code(part: int) -> int:
        return HOLLOW - 1 - part if part in cavities else part

    if isinstance(geometry, Rings):
        return _rings(geometry, sides, code)
    edges = [edge for patch in geometry for edge in pairwise((*patch.corners, patch.corners[0]))]
    slopes = [(a, b) for a, b in edges if abs(a[0] - b[0]) > SAME_LINE and abs(a[1] - b[1]) > SAME_LINE]
    xs, ys = _lines(edges, slopes)
    blocks = [[Block(HOLLOW, HOLLOW)] * (len(ys) + 1) for _ in range(len(xs) + 1)]
    for a, b in slopes:
        (first, last), (start, end) = _span(xs, (a[0], b[0])), _span(ys, (a[1], b[1]))
        slant = RISING if (b[0] - a[0]) * (b[1] - a[1]) > 0 else FALLING
        for i, j in zip(range(first + 1, last + 1), range(start + 1, end + 1)[::slant], strict=True):
            blocks[i][j] = Block(HOLLOW, HOLLOW, slant)
    for patch in geometry:
        _paint(blocks, xs, ys, patch, code(patch.part))
    for j in range(len(ys) + 1):
        blocks[0][j], blocks[-1][j] = Block(sides.left, sides.left), Block(sides.right, sides.right)
    for column in blocks:
        column[0], column[-1] = Block(sides.bottom, sides.bottom), Block(sides.top, sides.top)
    plan = Plan(xs, ys, blocks)
    if len(geometry) > 1 or slopes or cavities:
        _fill_spaces(plan)
        _refuse_loose_pieces(plan)
    return plan


def _rings(rings: Rings, sides: Sides, code: Callable[[int], int]) -> Plan:
    around = [sides.right, sides.top, sides.left, sides.bottom] if len(set(sides)) > 1 else [sides.left]
    angles = [FIRST_ANGLE + 2 * math.pi * quarter / len(around) for quarter in range(len(around) + 1)]
    columns = [[SEALED] * len(around), *([code(part)] * len(around) for part in rings.parts), around]
    blocks = [[Block(part, part) for part in (SEALED, *column, SEALED)] for column in columns]
    return Plan([0.0, *rings.radii], angles, blocks, rings.centre)


def _add(lines: list[float], value: float) -> bool:
    at = bisect.bisect_left(lines, value - SAME_LINE)
    new = at == len(lines) or lines[at] > value + SAME_LINE
    if new:
        lines.insert(at, value)
    return new


def _span(lines: list[float], values: tuple[float, ...]) -> tuple[int, int]:
    """The numbers of the lines through the least and the greatest of `values`."""
    return bisect.bisect_left(lines, min(values) - SAME_LINE), bisect.bisect_left(lines, max(values) - SAME_LINE)


def _lines(edges: list[tuple[Point, Point]], slopes: list[tuple[Point, Point]]) -> tuple[list[float], list[float]]:
    lines: tuple[list[float], list[float]] = ([], [])
    waiting = [(axis, start[axis]) for start, _ in edges for axis in (0, 1)]
    while waiting:
        axis, value = waiting.pop()
        if not _add(lines[axis], value):
            continue
        if len(lines[0]) * len(lines[1]) > MAX_NODES // 2:
            raise RangeError(
                f"the shape has so many edges out of line that its mesh would pass the limit of {MAX_NODES:,} nodes: "
                "simplify it, or give edges that nearly line up the same position"
            )
        for a, b in slopes:
            share = (value - a[axis]) / (b[axis] - a[axis])
            if 0 < share < 1:
                waiting.append((1 - axis, a[1 - axis] + share * (b[1 - axis] - a[1 - axis])))
    return lines


def _paint(blocks: list[list[Block]], xs: list[float], ys: list[float], patch: Patch, code: int) -> None:
    across, up = zip(*patch.corners, strict=True)
    (first, last), (start, end) = _span(xs, across), _span(ys, up)
    slopes = [(a, b) for a, b in pairwise((*patch.corners, patch.corners[0])) if a[0] != b[0] and a[1] != b[1]]

    def covers(i: int, j: int, rightward: float, upward: float) -> bool:
        x, y = xs[i - 1] + rightward * (xs[i] - xs[i - 1]), ys[j - 1] + upward * (ys[j] - ys[j - 1])
        return all((b[0] - a[0]) * (y - a[1]) > (b[1] - a[1]) * (x - a[0]) for a, b in slopes)

    whole = Block(code, code)
    for i in range(first + 1, last + 1):
        if not slopes:
            own = blocks[i][start + 1 : end + 1]
            blocks[i][start + 1 : end + 1] = [Block(code, code, block.slant) if block.slant else whole for block in own]
            continue
        for j in range(start + 1, end + 1):
            left, right, slant = blocks[i][j]
            left = code if covers(i, j, 1 / 3, 0.5 + slant / 6) else left
            right = code if covers(i, j, 2 / 3, 0.5 - slant / 6) else right
            blocks[i][j] = Block(left, right, slant)


Half = tuple[int, int, int]
"""A block's column and row, then 0 for its left half or 1 for its right."""


def _neighbours(blocks: list[list[Block]], i: int, j: int, half: int) -> Iterator[Half]:
    yield i, j, 1 - half
    yield i + (1 if half else -1), j, 1 - half
    if (blocks[i][j].slant == RISING) == bool(half):
        yield i, j - 1, int(blocks[i][j - 1].slant != RISING)
    else:
        yield i, j + 1, int(blocks[i][j + 1].slant == RISING)


def _regions(plan: Plan, belongs: Callable[[int], bool]) -> Iterator[tuple[list[Half], set[int]]]:
    """Each connected region of the halves whose code `belongs`, and the codes of the sides that it reaches."""
    blocks, columns, rows = plan.blocks, range(1, len(plan.xs)), range(1, len(plan.ys))
    unseen = dict.fromkeys(
        (i, j, half) for i in columns for j in rows for half in (0, 1) if belongs(blocks[i][j][half])
    )
    while unseen:
        region, sides = [unseen.popitem()[0]], set()
        for member in region:
            for other in _neighbours(blocks, *member):
                if other in unseen:
                    del unseen[other]
                    region.append(other)
                elif other[0] not in columns or other[1] not in rows:
                    sides.add(blocks[other[0]][other[1]].left)
        yield region, sides


def _fill_spaces(plan: Plan) -> None:
    """Lets the fire or the air into every space that is open to them. Diagonals that divide nothing are dropped."""
    blocks = plan.blocks
    for region, sides in list(_regions(plan, lambda code: code < 0)):
        opening = next((side for side in (FIRE, AIR, SEALED) if side in sides), None)
        code = opening or min(blocks[i][j][half] for i, j, half in region)
        for i, j, half in region:
            left, right, slant = blocks[i][j]
            blocks[i][j] = Block(left, code, slant) if half else Block(code, right, slant)
    for column in blocks:
        column[:] = [Block(left, right, slant if left != right else 0) for left, right, slant in column]


def _refuse_loose_pieces(plan: Plan) -> None:
    regions = [region for region, _ in _regions(plan, lambda code: code >= 0 or code < HOLLOW)]
    if not any(plan.blocks[i][j][half] >= 0 for region in regions for i, j, half in region):
        raise InputError("the shape has no solid part: add one, or move the cavity that covers it")
    if len(regions) > 1:
        corners = sorted(map(min, regions))[:2]
        first, second = (f"x = {plan.xs[i - 1] * 1e3:g}, y = {plan.ys[j - 1] * 1e3:g}" for i, j, _ in corners)
        raise InputError(
            f"the shape is in {len(regions)} pieces: the one at {second} mm does not touch the one at {first} mm. "
            "Give the rectangles a common edge, or fill the gap between them; a corner alone passes no heat"
        )


def fold(plan: Plan) -> tuple[Plan, Symmetry]:
    """The smallest piece of the plan from which mirrors give the rest. Its cut edges pass no heat."""
    if plan.centre is not None:
        return plan, Symmetry()
    xs, ys, blocks, _ = plan
    sealed = Block(SEALED, SEALED)
    x = y = None
    if _is_even(xs) and blocks == [[(right, left, -slant) for left, right, slant in column] for column in blocks[::-1]]:
        x, kept = (xs[0] + xs[-1]) / 2, len(xs) // 2
        xs, blocks = [*xs[:kept], x], [*blocks[: kept + 1], [sealed] * len(blocks[0])]
    if _is_even(ys) and blocks == [[(left, right, -slant) for left, right, slant in column[::-1]] for column in blocks]:
        y, kept = (ys[0] + ys[-1]) / 2, len(ys) // 2
        ys, blocks = [*ys[:kept], y], [[*column[: kept + 1], sealed] for column in blocks]
    diagonal = (
        len(xs) == len(ys)
        and all(abs(a - xs[0] - b + ys[0]) < SAME_LINE for a, b in zip(xs, ys, strict=True))
        and all(
            block == blocks[j][i] and not block.slant and block.left > HOLLOW
            for i, column in enumerate(blocks[1:-1], 1)
            for j, block in enumerate(column)
        )
    )
    return Plan(xs, ys, blocks), Symmetry(x, y, diagonal)


def _is_even(lines: list[float]) -> bool:
    return all(abs(a + b - lines[0] - lines[-1]) < SAME_LINE for a, b in zip(lines, lines[::-1], strict=True))
