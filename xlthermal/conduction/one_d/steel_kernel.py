"""Integrates EN 1993-1-2 equation 4.27 for a steel member behind protection of constant properties."""

import math

import numpy as np

from xlthermal.conduction.core.boundary import gas
from xlthermal.conduction.core.compiler import entry, inner
from xlthermal.conduction.core.history import History
from xlthermal.conduction.core.layout import TIME, Matrix, Vector
from xlthermal.conduction.core.stepping import next_corner
from xlthermal.conduction.one_d.problem import ProtectedSteel

LARGEST_CHANGE = 1.0  # K in one step, of the steel; the gas may change four times as much


@inner
def capacity_at(temperatures: Vector, values: Vector, temperature: float) -> float:
    low, high = 0, len(temperatures) - 1
    if not temperatures[low] < temperature < temperatures[high]:
        return values[low] if temperature <= temperatures[low] else values[high]
    while high - low > 1:
        middle = (low + high) // 2
        if temperatures[middle] <= temperature:
            low = middle
        else:
            high = middle
    share = (temperature - temperatures[low]) / (temperatures[high] - temperatures[low])
    return values[low] + share * (values[high] - values[low])


@inner
def steel_change(
    lead: float, gas_change: float, dt: float, conductance: float, protection: float, steel: float
) -> float:
    """The equation's exact solution over a step in which the gas, `lead` ahead of the steel, changes steadily."""
    phi = protection / steel
    decay = dt * conductance / (steel * (1 + phi / 3))
    closed = -math.expm1(-decay)
    change = lead * closed + gas_change * (1 - math.exp(min(phi / 10, 50.0)) * closed / decay)
    return max(change, 0.0) if gas_change > 0 else change


@entry
def march(
    temperatures: Vector, capacities: Vector, conductance: float, protection: float, refine: float,
    formula: Vector, corners: Vector, corner_temperatures: Vector, control: Vector,
    log: Matrix, rows: Matrix, count: int, stop: int, until: float,
) -> int:  # fmt: skip
    """As `kernel.march`. A row is the gas and the steel; `conductance` and `protection` are per volume of steel."""
    step, corner = control[0], int(control[1])
    while count < stop and log[count - 1, TIME] < until:
        time, fire, steel = log[count - 1, TIME], rows[count - 1, 0], rows[count - 1, 1]
        corner = next_corner(corners, corner, time)
        end = time + min(step, (1 + 0.02 * time) / refine)
        if corner < len(corners):
            end = min(end, corners[corner])
        if end <= time:
            return -count
        next_fire = gas(formula, corners, corner_temperatures, corner, end)
        change = 0.0
        for _ in range(2):
            capacity = capacity_at(temperatures, capacities, steel + change / 2)
            change = steel_change(fire - steel, next_fire - fire, end - time, conductance, protection, capacity)
        size = max(abs(change), abs(next_fire - fire) / 4) * refine / LARGEST_CHANGE
        if size > 1:
            step = (end - time) / 2
            continue
        if size < 0.4:
            step = max(step, 2 * (end - time))
        log[count, TIME], rows[count, 0], rows[count, 1] = end, next_fire, steel + change
        count += 1
    control[0], control[1] = step, corner
    return count


class SteelHistory(History):
    """Two nodes: the protection's face, which is at the gas temperature, and the steel behind it."""

    curved = False

    def __init__(self, member: ProtectedSteel) -> None:
        fire, edges = member.exposure.fire, np.array([0, 1, 1], np.int64)
        super().__init__(member.exposure, np.array([0, member.thickness]), edges, float(fire(0)))
        conductance = member.k / member.thickness * member.section_factor
        protection = member.capacity * member.thickness * member.section_factor
        temperatures, capacities = (np.array(values, float) for values in member.steel_capacity)
        control = np.array([1.0, 0.0])
        self._state = (temperatures, capacities, conductance, protection, member.refine, *fire.arrays, control)

    def _stays_below(self, target: float, time: float) -> bool:
        # The equation warms the steel while the gas falls, even above the gas, so heat may seem to flow uphill.
        return time >= self.exposure.fire.times[-1] and super()._stays_below(target, time)

    def _march(self, stop: int, until: float) -> int:
        return march(*self._state, self.log, self.rows, self.count, stop, until)
