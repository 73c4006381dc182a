"""Time equivalence for a steel member behind protection of constant properties, in one compiled search.

It finds the thickness at which the steel just peaks at its critical temperature, by secant steps on logarithms within a
bracket, and then times that member in the standard fire. The steel follows equation 4.27 of EN 1993-1-2, or equation
4.25 when it is bare. Nothing is stored, and the fire must have a single peak.
"""

import math

from xlthermal.conduction.core.boundary import gas, surface_flux
from xlthermal.conduction.core.compiler import entry, inner
from xlthermal.conduction.core.layout import Vector
from xlthermal.conduction.core.stepping import next_corner
from xlthermal.conduction.one_d.steel_kernel import capacity_at, steel_change

# Items of `member`. K and CAPACITY are the protection's. STRIDE is the most that the steel may change in a step, in K.
# THICKNESS is the first guess, and is replaced by the answer. Past THICKEST the equation no longer holds.
SECTION_FACTOR, SHADOW, H, EMISSIVITY, K, CAPACITY, INITIAL, CRITICAL, STRIDE, THICKNESS, THICKEST = range(11)

THINNEST = 1e-6
LONGEST = 6e6  # s
MOST_TRIALS = 60
LONGEST_LEAP = 1.2  # in the logarithm of the thickness


@inner
def _heat(
    member: Vector, thickness: float, stop: float, temperatures: Vector, capacities: Vector,
    formula: Vector, corners: Vector, corner_temperatures: Vector,
) -> tuple[float, float]:  # fmt: skip
    """The steel's highest temperature, and the time at which it reached `stop` or else began to cool. 0 m is bare."""
    factor, stride, steel = member[SECTION_FACTOR], member[STRIDE], member[INITIAL]
    conductance, protection = member[K] * factor / max(thickness, THINNEST), member[CAPACITY] * thickness * factor
    corner = next_corner(corners, 0, 0.0)
    time, step, change, last = 0.0, stride, 0.0, 1.0
    fire, cooling = gas(formula, corners, corner_temperatures, corner, 0.0), False
    while time < LONGEST:
        corner = next_corner(corners, corner, time)
        end = min(time + step, corners[corner]) if corner < len(corners) else time + step
        dt, next_fire = end - time, gas(formula, corners, corner_temperatures, corner, end)
        # The properties are those half way through the step, which the last step's rate predicts.
        middle = steel + min(max(change * dt / last, -stride), stride) / 2
        capacity = capacity_at(temperatures, capacities, middle)
        if thickness:
            trial = steel_change(fire - steel, next_fire - fire, dt, conductance, protection, capacity)
        else:
            flux, slope = surface_flux(middle, (fire + next_fire) / 2, member[H], member[EMISSIVITY], -1.0)
            gain = member[SHADOW] * factor * dt / capacity
            trial = gain * (flux + slope * (middle - steel)) / (1 + gain * slope / 2)
        size = max(abs(trial), abs(next_fire - fire) / 4) / stride
        step = dt * min(0.9 / size, 2.0) if size > 0.45 else max(step, 2 * dt)
        if size > 1.5 and dt > 1e-6:
            continue
        if steel + trial >= stop:
            return stop, time + dt * (stop - steel) / trial
        cooling = cooling or next_fire < fire or corner >= len(corners)
        if cooling and trial <= 1e-9 and next_fire <= steel:
            break
        time, fire, steel, change, last = end, next_fire, steel + trial, trial, dt
    return steel, time


@entry
def equivalent_time(
    member: Vector, temperatures: Vector, capacities: Vector, formula: Vector, corners: Vector,
    corner_temperatures: Vector, standard: Vector, never: Vector,
) -> float:  # fmt: skip
    """Seconds of the `standard` formula, whose one corner is `never`.

    It is 0 if the bare member survives, and infinite if no thickness up to THICKEST is enough.
    """
    initial, critical = member[INITIAL], member[CRITICAL]
    fails, holds = math.log(THINNEST), math.log(member[THICKEST])
    x, last_x, last_miss = min(math.log(member[THICKNESS]), holds - 0.1), 0.0, 0.0
    time, thickness = math.inf, 0.0
    # Trial -1 is the bare member, and the last is the standard fire. One call serves all, which keeps compiling short.
    settled = False
    for trial in range(-1, MOST_TRIALS):
        stop = critical if trial < 0 or settled else math.inf
        peak, time = _heat(
            member, thickness, stop, temperatures, capacities, standard if settled else formula,
            never if settled else corners, never if settled else corner_temperatures,
        )  # fmt: skip
        if settled:
            member[THICKNESS] = thickness
            return time if peak >= critical else math.inf
        if trial < 0 and peak < critical:
            return 0.0
        if trial >= 0:
            miss = math.log(max(peak - initial, 1e-9) / (critical - initial))
            fails, holds = (x, holds) if miss > 0 else (fails, x)
            slope = (miss - last_miss) / (x - last_x) if trial and x != last_x else -0.6
            last_x, last_miss = x, miss
            x -= min(max(miss / min(slope, -0.02), -LONGEST_LEAP), LONGEST_LEAP)
            settled = abs(miss) < 3e-4 * member[STRIDE] and fails <= x <= holds
            if not settled and not fails < x < holds:
                x = (fails + holds) / 2
            if holds - fails < 1e-5:
                if holds == math.log(member[THICKEST]):
                    return math.inf
                x, settled = holds, True
        thickness = math.exp(x)
    return math.inf
