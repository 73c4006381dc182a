"""Natural fires and time equivalence, written apart from the package, with small explicit steps."""

import math

from scipy.optimize import brentq


def room_gas(length, width, height, opening_area, opening_height, b, floor_load, t_lim=20):
    """EN 1991-1-2 Annex A for a ventilation-controlled room, in m and MJ: gas temperature against seconds."""
    enclosure = 2 * (length * width + length * height + width * height)
    opening, load = opening_area * math.sqrt(opening_height) / enclosure, floor_load * length * width / enclosure
    gamma, hours = (opening / b * 1160 / 0.04) ** 2, 0.2e-3 * load / opening
    assert hours > t_lim / 60
    top = gamma * hours

    def heating(t):
        return 20 + 1325 * (1 - 0.324 * math.exp(-0.2 * t) - 0.204 * math.exp(-1.7 * t) - 0.472 * math.exp(-19 * t))

    rate = 625 if top <= 0.5 else 250 * (3 - top) if top < 2 else 250

    def gas(seconds):
        t = gamma * seconds / 3600
        return heating(t) if t <= top else max(heating(top) - rate * (t - top), 20)

    return gas


def travelling_gas(length, width, height, floor_load, heat_release, spread, position, flame=1200):
    """In m, MJ, kW and m/s."""

    def gas(t):
        front, tail = min(spread * t, length), min(max(spread * (t - floor_load * 1e3 / heat_release), 0), length)
        if 0 < t - position / spread < floor_load * 1e3 / heat_release:
            return flame
        distance = abs(position - (front + tail) / 2)
        return min(flame, 20 + 5.38 * (heat_release * width * (front - tail) / max(distance, 1e-9)) ** (2 / 3) / height)

    return gas


def steel_c(t):
    if t < 600:
        return 425 + 0.773 * t - 1.69e-3 * t**2 + 2.22e-6 * t**3
    return 666 + 13002 / (738 - t) if t < 735 else 545 + 17820 / (t - 731) if t < 900 else 650


def protected(gas, factor, thickness, k, capacity, stop=math.inf, dt=2.0):
    """Equation 4.27 of EN 1993-1-2: the highest temperature, and the minutes to `stop`."""
    steel, highest, time, fire = 20.0, 20.0, 0.0, gas(0.0)
    while steel > highest - 5 and time < 40_000:
        following, heat = gas(time + dt), 7850 * steel_c(steel)
        phi = capacity * thickness * factor / heat
        change = k * factor / (thickness * heat) * (fire - steel) / (1 + phi / 3) * dt
        change -= math.expm1(phi / 10) * (following - fire)
        change = max(change, 0) if following > fire else change
        if steel + change >= stop:
            return stop, (time + dt * (stop - steel) / change) / 60
        steel, time, fire = steel + change, time + dt, following
        highest = max(highest, steel)
    return highest, math.inf


def equivalent(gas, factor, critical, k, capacity):
    """Minutes of ISO 834, for the first thickness that is enough."""

    def excess(thickness):
        return protected(gas, factor, thickness, k, capacity)[0] - critical

    enough = next(mm / 1e3 for mm in (4, 8, 16, 32, 64, 128) if excess(mm / 1e3) < 0)
    thickness = brentq(excess, enough / 2, enough, xtol=1e-7)
    return protected(lambda t: 20 + 345 * math.log10(8 * t / 60 + 1), factor, thickness, k, capacity, critical)[1]
