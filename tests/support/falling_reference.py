"""An independent solution of walls with cavities and falls, in a fire that only heats.

It is the method of lines on an even mesh, integrated by scipy's LSODA, whose event finder locates each fall.
Properties are summed on a grid of 0.05 K. Nothing here uses the package's solver.
"""

import math
from dataclasses import dataclass

import numpy as np
from scipy.integrate import cumulative_trapezoid, solve_ivp

SIGMA = 5.67e-8
GRID = np.arange(0.0, 1500.0, 0.05)


@dataclass
class Board:
    material: object
    mm: float
    temperature: float = math.inf
    minutes: float = math.inf


@dataclass
class Gap:
    emissivity: float = 0.8
    h: float = 2.0


def _radiance(t):
    return SIGMA * (t + 273.15) ** 4


def _stage(parts, profiles, gas, start, end, target, cell):
    """Marches from the boards' `profiles` until something happens. Returns when, what, and the profiles then."""
    boards, owners, t0, links = [], [], [], {}
    for place, part in enumerate(parts):
        if isinstance(part, Gap):
            links[len(t0) - 1] = part
            continue
        joined = place > 0 and isinstance(parts[place - 1], Board)
        first, cells = len(t0) - joined, round(part.mm / cell)
        t0 += list(profiles.get(id(part), np.full(cells + 1, 20.0)))[joined:]
        material, dx = part.material, part.mm / 1e3 / cells
        heat = cumulative_trapezoid(material.density(GRID) * material.c(GRID), GRID, initial=0) * dx
        boards.append((part, first, first + cells, cumulative_trapezoid(material.k(GRID), GRID, initial=0) / dx))
        front = (owners.pop()[1] if joined else 0) + heat / 2
        owners += [(slice(first, first + 1), front), (slice(first + 1, first + cells), heat)]
        owners.append((slice(first + cells, first + cells + 1), heat / 2))
    scale = np.concatenate([np.full(own.stop - own.start, heat[400] / 20) for own, heat in owners])

    def temperatures(y):
        return np.concatenate([np.interp(y[own] * scale[own], heat, GRID) for own, heat in owners])

    def slope(seconds, y):
        t, fire, q = temperatures(y), gas(seconds / 60), np.empty(len(y) + 1)
        q[0] = 25 * (fire - t[0]) + parts[0].material.emissivity * (_radiance(fire) - _radiance(t[0]))
        for _, first, last, potential in boards:
            q[first + 1 : last + 1] = -np.diff(np.interp(t[first : last + 1], GRID, potential))
        for i, gap in links.items():
            q[i + 1] = gap.h * (t[i] - t[i + 1]) + (_radiance(t[i]) - _radiance(t[i + 1])) / (2 / gap.emissivity - 1)
        q[-1] = 9 * (t[-1] - 20)
        return -np.diff(q) / scale

    watched = [(part, last, part.temperature) for part, _, last, _ in boards if part.temperature < math.inf]
    watched.append((None, len(t0) - 1, target))
    events = []
    for _, node, limit in watched:
        heat = next(heat for own, heat in owners if own.start == node)
        level = np.interp(limit, GRID, heat) / scale[node]
        events.append(lambda _, y, node=node, level=level: y[node] - level)
        events[-1].terminal = True
    timed = min((part for part, *_ in boards), key=lambda part: part.minutes)
    y0 = np.concatenate([np.interp(t0[own], GRID, heat) for own, heat in owners]) / scale
    span = (start * 60, min(end, timed.minutes) * 60)
    found = solve_ivp(slope, span, y0, "LSODA", events=events, lband=1, uband=1, rtol=1e-6, atol=0.01)
    what = next((part for (part, *_), hits in zip(watched, found.t_events, strict=True) if len(hits)), timed)
    t = temperatures(found.y[:, -1])
    return found.t[-1] / 60, what, {id(part): t[first : last + 1] for part, first, last, _ in boards}


def solve(parts, gas, target=160.0, cell=0.25):
    """The minutes of each fall, and then those at which the far face reaches `target`. `cell` is in mm."""
    times, profiles = [0.0], {}
    while True:
        time, what, profiles = _stage(parts, profiles, gas, times[-1], 1000, target, cell)
        times.append(time)
        if what is None:
            return times[1:]
        parts = parts[[part is what for part in parts].index(True) + 1 :]
        parts = parts[isinstance(parts[0], Gap) :]
