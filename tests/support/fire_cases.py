"""Walls and fires on which the solver is measured against `fire_reference`: awkward ones, and a seeded spread."""

import functools
import math
import random
import re
from dataclasses import dataclass, field, replace

import numpy as np

from tests.support import fire_reference
from tests.support.fire_reference import hydrocarbon, iso, through
from xlthermal import functions as fn
from xlthermal.inputs.own_materials import read_own_materials
from xlthermal.inputs.section import read_section
from xlthermal.materials.in_fire import in_fire

TARGETS = (80.0, 160.0, 300.0, 500.0)


@dataclass(eq=False)
class Case:
    name: str
    section: str
    fire: str | list
    """ "ISO 834", "hydrocarbon", or rows of minutes and °C."""
    minutes: float
    options: dict = field(default_factory=dict)
    materials: list | None = None
    reach: float = math.inf
    """mm within which most of the depths are taken."""


@dataclass
class Errors:
    temperature: float
    """The largest, as a share of the allowance: 0.5 K or 0.2 % of the local rise."""
    kelvin: float
    """That same difference."""
    time: float
    """The largest relative difference in the time to a target."""
    where: str


@functools.cache
def compare(case):
    """With every board in place, as it is in the reference."""
    held = re.sub("gypsum board|stone wool", r"\g<0> (falls=never)", case.section)
    case = replace(case, section=held.replace("never) (", "never; "))
    # A narrow spike makes the reference itself slow to converge.
    fineness = {"cells": 1400, "steps": 5000} if case.materials else {"cells": 700, "steps": 1200}
    layers = read_section(case.section, own=read_own_materials(case.materials)).layers
    layers = [(in_fire(layer.material), layer.thickness * 1e3) for layer in layers]
    faces = np.cumsum([0] + [mm for _, mm in layers])
    shares = np.array([0.01, 0.03, 0.06, 0.1, 0.15, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 0.97])
    depths = np.union1d(faces, shares * min(faces[-1], case.reach))
    surface = {"h_exposed": 25, "emissivity": 0.8} | case.options
    named = {"ISO 834": iso, "hydrocarbon": hydrocarbon}
    gas, corners = (
        (named[case.fire], ())
        if isinstance(case.fire, str)
        else (through(case.fire), next(zip(*case.fire, strict=True)))
    )
    exact = fire_reference.wall(layers, gas, case.minutes, depths, corners=corners, **surface, **fineness)

    options = [*map(list, surface.items()), ["extrapolate", "yes"], ["duration", case.minutes * 1.1]]
    fire = case.fire if isinstance(case.fire, str) else [["Time (min)", "Temperature"], *map(list, case.fire)]
    steps = np.flatnonzero(exact.minutes >= min(0.5, case.minutes / 10))[::-7]
    times = exact.minutes[steps]
    ours = np.array(fn.FIRE_TEMP(case.section, times[:, None], fire, [depths.tolist()], options, case.materials))
    expected = exact.temperatures[steps]
    shares = abs(ours - expected) / np.maximum(0.5, 0.002 * abs(expected - surface.get("initial", 20)))
    row, column = np.unravel_index(shares.argmax(), shares.shape)
    where = f"{expected[row, column]:.0f} °C at {depths[column]:.3g} mm and {times[row]:.3g} min"

    worst = 0.0
    for index in np.flatnonzero(np.isin(depths, faces) | (np.arange(len(depths)) % 3 == 0)):
        for target in TARGETS:
            time = exact.time_to(index, target)
            # A time is ill-defined where the temperature only just gets to the target, so those are left out.
            if times[-1] < time and exact.time_to(index, target + 3) < 1.1 * time:
                found = fn.FIRE_TIME(case.section, fire, target, depths[index], options, case.materials)
                worst = max(worst, abs(found / time - 1))
    return Errors(shares.max(), (ours - expected)[row, column], worst, where)


def _own(*rows):
    return [["own", *row] for row in rows]


_WET = "concrete (moisture=3%; density=2400)"
_NATURAL = [(0, 20), (10, 600), (25, 950), (40, 1000), (90, 20)]

AWKWARD = [
    Case("the benchmark slab", f"100 mm {_WET}", "ISO 834", 120, {"emissivity": 0.7}),
    Case("thin steel skins on stone wool", "0.5 mm steel + 150 mm stone wool + 0.5 mm steel", "ISO 834", 120),
    Case(
        "thin steel skins on constant insulation",
        "0.4 mm steel + 200 mm (k=0.035; density=40; c=840) + 0.4 mm steel",
        "hydrocarbon",
        120,
        {"h_exposed": 50},
    ),
    Case(
        "eight layers",
        "12.5 mm gypsum board + 1 mm steel + 40 mm stone wool + 18 mm softwood + 0.2 mm aluminium + 50 mm AAC"
        " + 30 mm concrete + 12.5 mm gypsum board",
        "ISO 834",
        240,
    ),
    Case("two gypsum boards", "25 mm gypsum board", "ISO 834", 90),
    Case("charring softwood", "100 mm softwood", "ISO 834", 120),
    Case(
        "a 60-fold spike in c, 4 K wide",
        "40 mm own",
        "ISO 834",
        90,
        materials=_own((98, 0.4, 900, 1000), (100, 0.4, 900, 60000), (102, 0.4, 900, 1000)),
    ),
    Case(
        "a 200-fold spike in c, 1 K wide",
        "30 mm own",
        "ISO 834",
        60,
        materials=_own((100, 0.5, 1000, 1000), (100.5, 0.5, 1000, 200000), (101, 0.5, 1000, 1000)),
    ),
    Case(
        "a 14-fold peak in c, 34 K wide",
        "81 mm own",
        "ISO 834",
        50,
        materials=_own((133, 1.1, 750, 1260), (150, 1.1, 750, 17640), (167, 1.1, 750, 1260)),
    ),
    Case(
        "a twofold spike in c, in a tunnel fire",
        "1 mm steel + 49 mm own",
        [(0, 15), (5, 1200), (60, 1200)],
        30,
        {"h_exposed": 50},
        _own((393, 0.12, 490, 830), (400, 0.12, 490, 2000), (407, 0.12, 490, 830)),
    ),
    Case(
        "a 50-fold spike in k, 10 K wide",
        "50 mm own",
        "ISO 834",
        90,
        materials=_own((295, 0.3, 800, 1000), (300, 15, 800, 1000), (305, 0.3, 800, 1000)),
    ),
    Case(
        "a tenfold jump in k",
        "50 mm own",
        "hydrocarbon",
        60,
        materials=_own((400, 0.15, 700, 1000), (401, 1.5, 700, 1000)),
    ),
    Case(
        "a 30 s pulse in a 6 h table",
        "60 mm concrete",
        [(0, 20), (200, 20), (200.1, 1200), (200.4, 1200), (200.5, 20), (360, 20)],
        360,
        {"h_exposed": 35},
    ),
    Case("a 1 m wall in its first minute", "1000 mm concrete", "hydrocarbon", 1, {"h_exposed": 50}, reach=20),
    Case(
        "a 1 m wall with its face held at 1000 °C",
        "1000 mm concrete",
        [(0, 1000), (1, 1000)],
        1,
        {"surface": "held"},
        reach=25,
    ),
    Case("a start at −20 °C", "12.5 mm gypsum board + 80 mm concrete", "ISO 834", 180, {"initial": -20}),
    Case("cooling, and the far face's late peak", f"120 mm {_WET}", _NATURAL, 360, {"h_exposed": 35}),
    Case(
        "two fires, with drying and char between",
        "15 mm gypsum board + 45 mm softwood",
        [(0, 20), (5, 800), (25, 850), (45, 20), (90, 20), (95, 900), (130, 950), (160, 20)],
        240,
    ),
    Case("a radiant panel", "20 mm gypsum board", [(0, 20), (1, 20)], 60, {"flux": 50, "h_exposed": 10}),
    Case(
        "heat from both sides",
        "150 mm concrete",
        "ISO 834",
        90,
        {"ambient": 600, "h_unexposed": 25, "emissivity_unexposed": 0.7},
    ),
]


def spread(count, seed=1):
    pick = random.Random(seed)

    def layer():
        own = f"(k={10 ** pick.uniform(-1.4, 0.4):.3g}; density={pick.randint(60, 2400)}; c={pick.randint(700, 1800)})"
        name, least, most = pick.choice(
            [
                (
                    f"concrete (moisture={pick.choice([0, 1.5, 3])}%; conductivity={pick.choice(['lower', 'upper'])})",
                    30,
                    250,
                ),
                ("gypsum board", 9, 30),
                (f"stone wool (density={pick.randint(38, 100)})", 20, 150),
                ("softwood", 15, 100),
                ("steel", 0.5, 15),
                (pick.choice(["AAC", "brick", "calcium silicate board"]), 15, 150),
                (own, 5, 120),
            ]
        )
        return f"{least * (most / least) ** pick.random():.3g} mm {name}"

    for number in range(1, count + 1):
        peak, hottest = pick.uniform(10, 70), pick.uniform(500, 1250)
        natural = [
            (0, 20),
            (peak * pick.uniform(0.05, 0.5), 0.8 * hottest),
            (peak, hottest),
            (peak * pick.uniform(1.3, 3), 20),
        ]
        options = {
            "h_exposed": pick.choice([25, 35, 50]),
            "emissivity": pick.choice([0.5, 0.7, 0.8, 1]),
            "initial": pick.choice([20, 20, 0, 35]),
            **pick.choice(
                [{}, {}, {"h_unexposed": 0}, {"h_unexposed": 4, "emissivity_unexposed": 0.8}, {"ambient": 5}]
            ),
            **pick.choice([{}] * 5 + [{"surface": "held"}]),
        }
        section = " + ".join(layer() for _ in range(pick.choice([1, 1, 2, 2, 3, 4, 6])))
        fire = pick.choice(["ISO 834", "ISO 834", "hydrocarbon", natural, natural, [(0, hottest), (1, hottest)]])
        yield Case(f"wall {number}", section, fire, pick.choice([60, 120, 240]), options)


SPREAD = list(spread(30))
SMOOTH = ("60 mm (k=0.5; density=1200; c=1000) + 20 mm (k=0.1; density=300; c=1400)", 60, "800 °C")
FILMS = {"h_exposed": 50, "h_unexposed": 9}


def errors_on_refining(refines=(1, 2, 4, 8)):
    """The largest error against the exact solution of a wall with constant properties, for each `refine`."""
    section, minutes, fire = SMOOTH
    depths = [0, 60, 80]
    exact = np.array(fn.WALL_TEMP(section, minutes, 20, 800, depths, *FILMS.values()))
    options = [*map(list, FILMS.items()), ["emissivity", 0]]
    return [
        float(abs(fn.FIRE_TEMP(section, minutes, fire, depths, [*options, ["refine", refine]]) - exact).max())
        for refine in refines
    ]


@functools.cache
def benchmark_job():
    """Rows of what, the independent value, ours, and the unit."""
    case = AWKWARD[0]
    layer = read_section(case.section).layers[0]
    exact = fire_reference.wall([(layer.material, 100)], iso, 120, [0, 30, 100], emissivity=0.7)
    rows = [
        (f"{depth:g} mm, 120 min", value, fn.FIRE_TEMP(case.section, 120, "ISO 834", depth), "°C")
        for depth, value in zip(exact.depths, exact.temperatures[-1], strict=True)
    ]
    return [*rows, ("far face up 140 K", exact.time_to(2, 160), fn.FIRE_TIME(case.section), "min")]


PROTECTED = [
    (200, 20, 0.12, 300, 1200),
    (100, 15, 0.2, 800, 1700),
    (300, 40, 0.2, 150, 1200),
    (180, 45, 0.2, 800, 1700),
]
"""Section factor, and the protection's mm, k, density and c."""


def protected_steel(section_factor, *protection):
    """The minutes to 550 °C in ISO 834: by equation 4.27 in steps of 0.5 s, and ours."""
    text = "{} mm (k={}; density={}; c={})".format(*protection)
    stepped = fire_reference.steel(section_factor, iso, 200, protection, dt=0.5).time_to(0, 550)
    return stepped, fn.STEEL_TIME(section_factor, 550, "ISO 834", text)


def formula_over_conduction(phi, target):
    """Equation 4.27's time to `target` in ISO 834 over that of the conduction problem that it approximates."""
    protection = f"30 mm (k=0.2; density={phi * 7850 * 600 / (0.03 * 200 * 1000):.6g}; c=1000)"
    formula, conduction = (
        fn.STEEL_TIME(200, target, "ISO 834", protection, f"method={method}; extrapolate=yes; duration=2000")
        for method in ("formula", "conduction")
    )
    return formula / conduction
