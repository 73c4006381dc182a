"""Chooses the nodes.

Heat that has travelled a distance x varies over a length in proportion to x, so cells that grow in proportion to their
depth are equally accurate at all times. The first cell follows from how abruptly the fire can change the face, and the
rate of growth from how sharply the layer's properties change with temperature.
"""

import math

import numpy as np

from xlthermal.conduction.core.boundary import gas
from xlthermal.conduction.core.compiler import entry, inner
from xlthermal.conduction.core.layout import (  # fmt: skip
    AMBIENT,
    BEND,
    C0,
    C1,
    C2,
    EMISSIVITY,
    EMISSIVITY_UNEXPOSED,
    FLUX,
    H0,
    H_EXPOSED,
    H_UNEXPOSED,
    HELD,
    INITIAL,
    K0,
    K1,
    KELVIN,
    NET_FLUX,
    ORIGIN,
    STEFAN_BOLTZMANN,
    TO,
    U0,
    Indices,
    Matrix,
    Vector,
)

GROWTH = 0.05  # a cell's size over its depth, for smooth properties and a swing of FULL_SWING
FINEST_GROWTH = 0.002
FULL_SWING = 1000.0
# These were set by comparing some hundreds of random walls with their converged solutions.
KINK_ERROR = 1.6  # K, by `_kink_error`, which is about four times the true error
SMOOTH_WEIGHT = 0.2  # what a smooth bend counts for beside a corner
SHARP_GROWTH = 0.025
LAST_STRETCH = 0.05
SMOOTH_BEND = 0.02
SMOOTH_CARE = 0.08
PILOT_BELOW = 0.012  # a growth that would give so many cells that a pilot pays
PILOT_GROWTH = 0.2
AFTER_FALL = 32.0  # s; as a window, for a face that a fall uncovers

FEWEST_CELLS = 3  # a cubic needs four nodes
WINDOWS = (1.0, 4.0, 16.0, 64.0, 256.0)  # s; the face is resolved from the first of these onward

AHEAD, FRONT_GROWTH, BEHIND, BACK_GROWTH = range(4)
# A layer's role: a solid that is always behind another, or the first; one that a fall may uncover; a cavity.
COVERED, UNCOVERED, CAVITY = range(3)
# The plan: a mesh that serves as it is; the same, but no nodes if a pilot would pay; the pilot's coarse mesh.
FINAL, UNLESS_SHARP, FOR_PILOT = range(3)


@inner
def integrals(table: Matrix, row: int, temperature: float) -> tuple[float, float]:
    """Enthalpy and Kirchhoff transform on first heating. The search starts from `row`."""
    while temperature > table[row, TO]:
        row += 1
    while row > 0 and temperature < table[row - 1, TO] < np.inf:
        row -= 1
    d = temperature - table[row, ORIGIN]
    enthalpy = table[row, H0] + d * (table[row, C0] + d * (table[row, C1] / 2 + d * table[row, C2] / 3))
    return enthalpy, table[row, U0] + d * (table[row, K0] + d * table[row, K1] / 2)


@inner
def roughness(table: Matrix, row: int, temperature: float, drop: float, which: int) -> tuple[float, float, float]:
    """How far one of the two integrals is from a parabola within `drop` of a temperature; then its end values."""
    a, b = integrals(table, row, temperature - drop)[which], integrals(table, row, temperature - drop / 2)[which]
    c = integrals(table, row, temperature)[which]
    d, e = integrals(table, row, temperature + drop / 2)[which], integrals(table, row, temperature + drop)[which]
    corner, bend = abs(a - 3 * b + 3 * c - d) + abs(b - 3 * c + 3 * d - e), abs(a - 2 * c + e)
    # At a plain corner the two are equal. An excess marks a spike within one cell, whose error is of first order.
    return corner + max(corner - bend, 0.0) + SMOOTH_WEIGHT * bend, a, e


@inner
def _kink_error(
    table: Matrix, row: int, temperature: float, growth: float, cold_h: float, span_u: float, diffusivity: float
) -> float:
    """The error where the properties' roughness puts a kink in the profile: a part of the drop across one cell.

    That drop is greatest in steady flow, which is what matters for k. A peak in c matters only in a moving front.
    """
    k = table[row, K0] + (temperature - table[row, ORIGIN]) * table[row, K1]
    steady = growth * span_u / k
    rough, low, high = roughness(table, row, temperature, steady, 1)
    error = steady * rough / (high - low)
    drop = 1.0
    for _ in range(2):
        carried = 4 * diffusivity * (integrals(table, row, temperature + drop)[0] - cold_h)
        drop = min(0.7 * steady, growth * carried / k)
    rough, low, high = roughness(table, row, temperature, drop, 0)
    return max(error, drop * rough / (high - min(cold_h, low)))


@inner
def _survey(table: Matrix, start: int, cold: float, hot: float, rough: bool) -> tuple[float, float, float, float]:
    """A solid's least and greatest mean diffusivity on heating from `cold`, its least effusivity, and its growth."""
    cold_h, cold_u = integrals(table, start, cold)
    slowest, fastest, effusivity, span_h, span_u = np.inf, 0.0, np.inf, 0.0, 0.0
    for share in (0.05, 0.15, 0.4, 1.0):
        h, u = integrals(table, start, cold + share * (hot - cold))
        span_h, span_u = h - cold_h, u - cold_u
        slowest, fastest = min(slowest, span_u / span_h), max(fastest, span_u / span_h)
        effusivity = min(effusivity, math.sqrt(span_h * span_u) / (share * (hot - cold)))

    growth, row, diffusivity = GROWTH, start, math.sqrt(slowest * span_u / span_h)
    temperature = cold
    while temperature < hot and not rough:
        while table[row, TO] <= temperature:
            row += 1
        allowed = KINK_ERROR * max(1.0, (temperature - cold) / 250)
        while temperature > cold and growth > FINEST_GROWTH:
            if _kink_error(table, row, temperature, growth, cold_h, span_u, diffusivity) < allowed:
                break
            growth /= 1.1
        temperature = min(table[row, TO], temperature + (hot - cold) / 16)
    return slowest, fastest, effusivity, growth


@inner
def _reach(window: float, swing: float, air: float, h: float, emissivity: float, effusivity: float) -> float:
    """The depth, over the root of diffusivity, within which cells need shrink no more to follow a swing of the air."""
    film = h + 4 * emissivity * STEFAN_BOLTZMANN * (air + KELVIN) ** 3
    face = swing * min(1.0, film * math.sqrt(window) / effusivity)
    return 0.7 * math.sqrt(window * FULL_SWING / max(face, 1.0))


@inner
def _reaches(
    exposure: Vector, formula: Vector, corners: Vector, corner_temperatures: Vector,
    cold: float, hot: float, effusivity: float,
) -> tuple[float, float]:  # fmt: skip
    """The least reach at the exposed face, for the fire's start and its steepest part; and that at the far face."""
    steepest = 0.0
    for corner in range(1, len(corners)):
        change = abs(corner_temperatures[corner] - corner_temperatures[corner - 1])
        steepest = max(steepest, change / (corners[corner] - corners[corner - 1]))
    initial, ambient, emissivity = exposure[INITIAL], exposure[AMBIENT], exposure[EMISSIVITY]
    h = np.inf if exposure[HELD] else exposure[H_EXPOSED]
    back_h, back_emissivity = exposure[H_UNEXPOSED], exposure[EMISSIVITY_UNEXPOSED]
    front = back = np.inf
    corner = 0
    for window in WINDOWS:
        while corner < len(corners) and corners[corner] < window:
            corner += 1
        air = hot if exposure[FLUX] > 0 else gas(formula, corners, corner_temperatures, corner, window)
        front = min(front, _reach(window, abs(air - initial), max(air, initial), h, emissivity, effusivity))
        front = min(front, _reach(window, min(steepest * window, hot - cold), hot, h, emissivity, effusivity))
        if exposure[NET_FLUX]:
            swing = min(exposure[NET_FLUX] * math.sqrt(window) / effusivity, hot - cold)
            front = min(front, _reach(window, swing, hot, np.inf, 0.0, effusivity))
        air = max(ambient, initial)
        back = min(back, _reach(window, abs(ambient - initial), air, back_h, back_emissivity, effusivity))
    return front, back


@inner
def _cells_to(x: float, thickness: float, grading: Vector) -> float:
    """The number of cells from a layer's front to `x`. Cells grow from a point ahead of it, and from one behind."""
    cells = math.log1p(x / grading[AHEAD]) / grading[FRONT_GROWTH]
    if grading[BACK_GROWTH] < np.inf:
        cells -= math.log1p(-x / (thickness + grading[BEHIND])) / grading[BACK_GROWTH]
    return cells


@inner
def _place(x: Vector, thickness: float, grading: Vector) -> None:
    """Spaces a layer's nodes, of which the first is in place."""
    count = len(x) - 1
    total = _cells_to(thickness, thickness, grading) if count > 1 else 0.0
    for cell in range(1, count):
        wanted = total * cell / count
        low = high = grading[AHEAD] * math.expm1(min(wanted * grading[FRONT_GROWTH], 50.0))
        if grading[BACK_GROWTH] < np.inf:
            low, high = x[cell - 1] - x[0], min(high, thickness)
            for _ in range(32):
                middle = (low + high) / 2
                low, high = (middle, high) if _cells_to(middle, thickness, grading) < wanted else (low, middle)
        x[cell] = x[0] + (low + high) / 2
    x[count] = x[0] + thickness


@entry
def build(
    table: Matrix, starts: Indices, thicknesses: Vector, roles: Indices, exposure: Vector, formula: Vector,
    corners: Vector, corner_temperatures: Vector, cold: float, hot: float, refine: float, plan: int,
) -> tuple[Vector, Indices, float]:  # fmt: skip
    """The nodes' depths, the nodes at the faces and interfaces, and a factor on the tolerance of the steps."""
    rough = plan == FOR_PILOT
    layers = len(thicknesses)
    scales, delays, growths = np.empty(layers), np.empty(layers), np.empty(layers)
    effusivity = np.inf
    for layer in range(layers):
        if roles[layer] == CAVITY:
            scales[layer], delays[layer], growths[layer] = 0.0, 0.0, GROWTH
            continue
        slowest, fastest, own_effusivity, growths[layer] = _survey(table, starts[layer], cold, hot, rough)
        scales[layer], effusivity = math.sqrt(slowest), min(effusivity, own_effusivity)
        # A sharp front arrives abruptly, so its layer does less to smooth the heat for those behind.
        delays[layer] = thicknesses[layer] / math.sqrt(fastest) * math.sqrt(growths[layer] / GROWTH)
    if plan == UNLESS_SHARP and growths.min() < PILOT_BELOW:
        return np.zeros(0), np.zeros(0, np.int64), 0.0
    # When a wet layer finally dries, its temperature leaps, so a slight error in that time is a large one in kelvin.
    care = max((growths.min() / GROWTH) ** 0.5, 0.5)

    front, back = _reaches(exposure, formula, corners, corner_temperatures, cold, hot, effusivity)
    # Air behind that is not at the wall's temperature starts a second, usually far weaker, wave from the far face.
    back_swing = abs(exposure[AMBIENT] - exposure[INITIAL])
    back_weakness = math.sqrt(FULL_SWING / back_swing) if back_swing else np.inf
    h = np.inf if exposure[HELD] or exposure[NET_FLUX] else exposure[H_EXPOSED]
    uncovered = _reach(AFTER_FALL, hot - cold, hot, h, 1.0, effusivity)
    gradings, edges = np.empty((layers, 4)), np.zeros(layers + 1, np.int64)
    for layer in range(layers):
        if roles[layer] == CAVITY:
            edges[layer + 1] = edges[layer] + 1
            continue
        if roles[layer] == UNCOVERED:
            front = min(front, uncovered)
        thickness, growth = thicknesses[layer], min(growths[layer], care * GROWTH)
        ahead, behind = scales[layer] * front, scales[layer] * (back + delays[layer + 1 :].sum())
        if rough:
            growth = PILOT_GROWTH
        back_growth = growth * back_weakness
        if growths[layer] < SHARP_GROWTH or (rough and table[starts[layer] + 1, TO] < np.inf):
            # The leap comes as the front reaches the back of the layer, so the cells shrink again towards it.
            stretch = 2 * LAST_STRETCH if rough else LAST_STRETCH
            behind, back_growth = min(behind, stretch * (thickness + ahead)), min(back_growth, 3 * growth)
        grading = gradings[layer]
        grading[AHEAD], grading[FRONT_GROWTH], grading[BEHIND], grading[BACK_GROWTH] = (
            ahead,
            growth,
            behind,
            back_growth,
        )
        cells = max(math.ceil(_cells_to(thickness, thickness, grading)), FEWEST_CELLS)
        edges[layer + 1] = edges[layer] + max(math.ceil(cells * refine), FEWEST_CELLS)
        front += delays[layer]

    x = np.zeros(edges[layers] + 1)
    for layer in range(layers):
        _place(x[edges[layer] : edges[layer + 1] + 1], thicknesses[layer], gradings[layer])
    # With no sharp corners, short steps cost little, and they leave the mesh's steady second order as the only error.
    return x, edges, SMOOTH_CARE if table[:, BEND].max() < SMOOTH_BEND else care
