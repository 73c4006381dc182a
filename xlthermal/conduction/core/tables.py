"""Turns a solid's property curves into exact piecewise polynomials for enthalpy and the Kirchhoff transform."""

import math
from collections.abc import Sequence
from itertools import chain

import numpy as np

from xlthermal.conduction.core.compiler import entry, inner
from xlthermal.conduction.core.layout import (  # fmt: skip
    BEND,
    C0,
    C1,
    C2,
    DRIES,
    FROM,
    H0,
    K0,
    K1,
    KEEPS_DAMAGE,
    ORIGIN,
    P0,
    P1,
    P2,
    PEAK_SLACK,
    REVERSIBLE,
    RHO0,
    RHO1,
    S0,
    SLACK,
    TABLE_COLUMNS,
    TO,
    U0,
    Indices,
    Matrix,
    Vector,
)
from xlthermal.conduction.core.problem import Solid

RADIATION_BEND = 5e-3  # T^4 bends by 1.5 / T, so this covers it from room temperature up


@inner
def _merge(points: Vector, sizes: tuple[int, int, int, int]) -> Matrix:
    """Rows of temperature and the four curves' values, at every temperature where any of them has a point."""
    merged = np.empty((len(points) // 2, 5))
    passed = np.zeros(4, np.int64)
    count = 0
    while True:
        temperature = np.inf
        start = 0
        for curve in range(4):
            if passed[curve] < sizes[curve]:
                temperature = min(temperature, points[start + passed[curve]])
            start += 2 * sizes[curve]
        if temperature == np.inf:
            return merged[:count]
        merged[count, 0] = temperature
        start = 0
        for curve in range(4):
            size = sizes[curve]
            if passed[curve] < size and points[start + passed[curve]] == temperature:
                passed[curve] += 1
            at = start + max(passed[curve] - 1, 0)
            value = points[at + size]
            if 0 < passed[curve] < size:
                value += (points[at + size + 1] - value) * (temperature - points[at]) / (points[at + 1] - points[at])
            merged[count, curve + 1] = value
            start += 2 * size
        count += 1


@entry
def tabulate(
    points: Vector, k_size: int, density_size: int, c_size: int, spent_size: int, damage: bool, error: float
) -> Matrix:
    """`points` holds the temperatures and then the values of k, density, c and spent c, one curve after another.

    `error` is what a polynomial may cost, in K, by being used just outside its span.
    """
    merged = _merge(points, (k_size, density_size, c_size, spent_size))
    count = len(merged)
    table = np.empty((count + 1, TABLE_COLUMNS))
    enthalpy = kirchhoff = spent_enthalpy = 0.0
    for row in range(count + 1):
        left, right = max(row - 1, 0), min(row, count - 1)
        width = merged[right, 0] - merged[left, 0]
        per_kelvin = 1 / width if right > left else 0.0
        k, density, c, spent = merged[left, 1], merged[left, 2], merged[left, 3], merged[left, 4]
        k_slope = (merged[right, 1] - k) * per_kelvin
        density_slope = (merged[right, 2] - density) * per_kelvin
        c_slope = (merged[right, 3] - c) * per_kelvin
        spent_slope = (merged[right, 4] - spent) * per_kelvin
        c0, c1, c2 = density * c, density * c_slope + density_slope * c, density_slope * c_slope
        mass, mass_slope = (1.0, 0.0) if damage else (density, density_slope)
        p0, p1, p2 = mass * spent, mass * spent_slope + mass_slope * spent, mass_slope * spent_slope

        table[row, FROM] = merged[left, 0] if row > 0 else -np.inf
        table[row, TO] = merged[right, 0] if row < count else np.inf
        table[row, ORIGIN] = merged[left, 0]
        table[row, H0], table[row, C0], table[row, C1], table[row, C2] = enthalpy, c0, c1, c2
        table[row, U0], table[row, K0], table[row, K1] = kirchhoff, k, k_slope
        table[row, S0], table[row, P0], table[row, P1], table[row, P2] = spent_enthalpy, p0, p1, p2
        table[row, RHO0], table[row, RHO1] = density, density_slope
        bend = 0.0
        for column in range(1, 5):
            near, far = merged[left, column], merged[right, column]
            bend += abs(far - near) * per_kelvin / (2 * min(near, far))
        table[row, BEND] = max(bend, RADIATION_BEND)
        table[row, SLACK] = min(math.sqrt(error / max(bend, error)), width / 2 if right > left else 1.0)
        jump = 0.01
        for end in (left, right):
            jump = max(jump, abs(merged[end, 3] - merged[end, 4]) / min(merged[end, 3], merged[end, 4]))
        table[row, PEAK_SLACK] = error / jump

        enthalpy += width * (c0 + width * (c1 / 2 + width * c2 / 3))
        kirchhoff += width * (k + width * k_slope / 2)
        spent_enthalpy += width * (p0 + width * (p1 / 2 + width * p2 / 3))
    return table


def stack(solids: Sequence[Solid], error: float) -> tuple[Matrix, Indices, Indices]:
    """The solids' tables one after another, each one's first row, and what each remembers of its hottest moment."""
    tables, starts, memory = [], [0], []
    for solid in solids:
        k, density, c, spent = solid.k, solid.density, solid.c, solid.c_spent or solid.c
        points = np.fromiter(chain(*k, *density, *c, *spent), float)
        tables.append(tabulate(points, len(k[0]), len(density[0]), len(c[0]), len(spent[0]), solid.keeps_damage, error))
        starts.append(starts[-1] + len(tables[-1]))
        memory.append(KEEPS_DAMAGE if solid.keeps_damage else DRIES if solid.c_spent else REVERSIBLE)
    table = np.concatenate(tables) if len(tables) > 1 else tables[0]
    return table, np.array(starts[:-1], np.int64), np.array(memory, np.int64)


def heat_stored(solid: Solid, table: Matrix, initial: float, peak: Vector, now: Vector) -> Vector:
    """J/m³ taken up in heating from `initial` to `peak` and cooling to `now`. `table` holds this solid's rows alone."""
    gained = _integral(table, H0, peak) - _integral(table, H0, np.array([initial]))
    returned = _integral(table, S0, peak) - _integral(table, S0, now)
    return gained - returned * (np.interp(peak, *solid.density) if solid.keeps_damage else 1.0)


def _integral(table: Matrix, column: int, temperatures: Vector) -> Vector:
    """Evaluates the enthalpy whose value and slope coefficients start at `column`."""
    rows = table[np.searchsorted(table[:, TO], temperatures)]
    d = temperatures - rows[:, ORIGIN]
    value, c0, c1, c2 = rows[:, column : column + 4].T
    return value + d * (c0 + d * (c1 / 2 + d * c2 / 3))
