"""Values that others computed or measured, each with its credit, beside the call that should give it.

All were read in public copies and transcriptions, not in the standards' own text.
"""

from collections.abc import Callable
from typing import NamedTuple

from xlthermal import functions as fn
from xlthermal.inputs.values import OMITTED

ISO = "ISO 834"


class Value(NamedTuple):
    label: str
    reference: float
    ours: Callable[[], float]
    tolerance: float | None = None
    """In place of the group's."""


class Group(NamedTuple):
    title: str
    problem: str
    source: str
    unit: str
    tolerance: float | None
    """None for a measurement, which is reported and not judged."""
    values: list[Value]


def convective_cooling(seconds):
    options = "initial=1000; h_exposed=1; emissivity=0; h_unexposed=0"
    return fn.FIRE_TEMP("1 m (k=1; density=1000; c=1 J/kgK)", f"{seconds} s", "0 °C", OMITTED, options)


def convective_heating(k, density, c, h, seconds, metres):
    section = f"100 mm (k={k}; density={density} kg/m3; c={c} J/kgK)"
    return fn.FIRE_TEMP(section, f"{seconds} s", "120 °C", f"{metres} m", f"h_exposed={h}; emissivity=0; h_unexposed=0")


def three_layers(metres):
    section = " + ".join(f"60 mm (k={k}; density=1000; c=1000)" for k in (5, 0.2, 2))
    return fn.FIRE_TEMP(section, 20_000, "500 °C", f"{metres} m", "surface=held; h_unexposed=1e8")


def varying_k_and_c(seconds, mm):
    table = [["test", 0, 0.1, 10_000, 1000], ["test", 100, 0.15, 10_000, 1200], ["test", 200, 0.2, 10_000, 1000]]
    options = "initial=0; h_exposed=10; h_unexposed=10; emissivity=0"
    return fn.FIRE_TEMP("10 mm test", f"{seconds} s", "700 °C", mm, options, table)


def thick_plate(seconds):
    return fn.STEEL_TEMP(2 / 0.04, f"{seconds} s", ISO, OMITTED, "steel_c=520")


def parametric(opening_factor, minutes):
    return fn.FIRE_PARAMETRIC(minutes, opening_factor, 1500, 600 * 100 / 360, 20)


def slab(minutes, mm):
    return fn.FIRE_TEMP("200 mm concrete (conductivity=upper)", minutes, ISO, mm)


def steel_time(section_factor, shadow, target, steel_c=None):
    return fn.STEEL_TIME(section_factor, target, ISO, OMITTED, [["shadow", shadow], ["steel_c", steel_c]])


# The temperatures measured at the heated face, which drive the calculation.
GYPSUM_FACE = [
    [0, 25], [0.95, 100.8], [2.97, 238.1], [4.96, 355], [6.99, 412.1], [8.94, 480.3], [10.94, 532.8], [12.9, 567.9],
    [15, 596.9], [16.93, 628.9], [18.92, 654.6], [20.92, 680.4], [22.81, 709.3], [24.78, 724],
]  # fmt: skip
GYPSUM_OPTIONS = "surface=held; initial=12.7"


def gypsum(minutes, mm):
    return fn.FIRE_TEMP("12 mm gypsum board", minutes, GYPSUM_FACE, mm, GYPSUM_OPTIONS)


# Sample 15 is denser than the catalogue's stone wool may be, so it has the study's own table.
_DENSE_K = {20: 0.0296, 200: 0.0507, 400: 0.0837, 600: 0.1322, 700: 0.1639, 800: 0.2013, 900: 0.2449, 1000: 0.2954}
DENSE_WOOL = [["dense wool", t, k, 135.9, 996 + 0.158 * (t - 20)] for t, k in _DENSE_K.items()]


def wool_time(layer):
    return fn.FIRE_TIME(f"1 mm steel + {layer}", ISO, 160, OMITTED, OMITTED, DENSE_WOOL)


def _each(label, call, rows):
    """A value for each row: the call's arguments, and then the reference."""
    return [Value(label.format(*row), row[-1], lambda row=row: call(*row[:-1])) for row in rows]


WET_SLAB = "100 mm concrete (moisture=3%; density=2400)"
FDS = "NIST, FDS Verification Guide"
LEAST_SLABS = {30: 60, 60: 80, 90: 100, 120: 120, 180: 150, 240: 175}
"""EN 1992-1-2, Table 5.8: minutes, and the least thickness of slab in mm."""

# fmt: off
COMPUTED = [
    Group(
        "Fire curves", "Gas temperature.", "The standards' tables, in secondary copies", "°C", 0.5,
        _each("{}, {} min", fn.FIRE_CURVE, [
            (ISO, 5, 576), (ISO, 30, 842), (ISO, 120, 1049), ("ASTM E119", 5, 537.8), ("ASTM E119", 60, 926.7),
            ("ASTM E119", 240, 1093.3), ("RWS", 60, 1350), ("RABT rail", 60, 1200),
        ]),
    ),
    Group(
        "Parametric fire", "b 1500, q_t,d 167 MJ/m², t_lim 20 min. The reference was read from a chart.",
        "Holický and others, Handbook 5 (2005), as digitised in fsetools", "°C", 10,
        _each("opening factor {}, {} min", parametric, [
            (0.02, 60, 685), (0.04, 30, 777), (0.04, 70, 719), (0.09, 20, 947), (0.09, 50, 304), (0.1, 20, 783),
            (0.1, 40, 237), (0.2, 30, 167),
        ]),
    ),
    Group(
        "Convective cooling",
        "1 m, k 1, density 1000, c 1, from 1000 °C; one face to air at 0 °C with h 1. The other, insulated, is listed.",
        FDS + " (exact solution)", "°C", 0.1,
        _each("{} s", convective_cooling, [(60, 999.283), (300, 891.795), (900, 574.871), (1800, 295.301)]),
    ),
    Group(
        "Three layers, steady", "60 mm each, k 5, 0.2 and 2, between 500 and 20 °C.", FDS + " (exact solution)", "°C",
        0.01, _each("{} m", three_layers, [(0.06, 483.16), (0.12, 62.11)]),
    ),
    Group(
        "Varying k and c",
        "10 mm, density 10,000; k 0.1 to 0.2 and c 1000, 1200, 1000 over 0 to 200 °C; gases at 700 and 0 °C, h 10.",
        FDS + " (the output of an FDS run)", "°C", 2,
        _each("{} s, {} mm", varying_k_and_c, [(100, 0, 63.75), (500, 0, 122.76), (1000, 0, 158.41), (1000, 10, 4.95)]),
    ),
    Group(
        "Concrete slab in ISO 834",
        "The table does not give its inputs. 200 mm, the upper conductivity, 1.5 % moisture and 2300 kg/m³ were "
        "inferred by trial, so this is not a blind test.",
        "EN 1994-1-2:2024, Table B.6", "°C", 6,
        _each("{} min, {} mm", slab, [
            (30, 10, 513), (30, 50, 135), (60, 2.5, 831), (60, 30, 418), (60, 100, 89), (120, 20, 698), (120, 60, 352),
            (120, 150, 94),
        ]),
    ),
    Group(
        "Plate heated on both faces", "40 mm, c 520, emissivity 0.7, h 25, ISO 834.",
        "SFPE S.02, case 1, as quoted in the FDS Verification Guide", "°C", 1,
        _each("{} s", thick_plate, [(300, 97.8), (900, 390.2), (1800, 751.9)]),
    ),
    Group(
        "Bare steel in ISO 834", "Emissivity 0.7, h 25.", "Worked examples of Politehnica Timișoara", "°C", 1,
        _each("{} 1/m, {} min", fn.STEEL_TEMP, [
            (10, 10, 73), (100, 10, 392), (400, 10, 640), (30, 30, 554), (100, 30, 767), (60, 40, 798),
        ]),
    ),
    Group(
        "Bare steel, time to a temperature", "ISO 834.", "SCI example BCF196; JRC workshop (2012), chapter 2", "min",
        0.3,
        [
            Value("108 1/m, 669 °C", 18.8, lambda: steel_time(108, 1, 669)),
            Value("108 1/m, shadow 0.698, 669 °C", 22.7, lambda: steel_time(108, 0.698, 669)),
            Value("186 1/m, shadow 0.706, 667 °C", 17, lambda: steel_time(186, 0.706, 667), 0.5),
            Value("the same with c = 600", 16.5, lambda: steel_time(186, 0.706, 667, 600), 0.5),
        ],
    ),
]

WAKILI = "Ghazi Wakili, Hugi, Wullschleger and Frank, J. Fire Sciences 25 (2007), digitised"
GYPSUM_TEMPERATURES = Group(
    "Gypsum board, temperatures",
    "12 mm, 810 kg/m³. The face follows its measured temperature; the far face has the default h of 9.",
    WAKILI, "°C", None,
    _each("{} min, {} mm", gypsum, [
        (10, 4, 250.3), (20, 4, 466.2), (10, 8, 124.2), (20.06, 8, 314.6), (9.97, 12, 93.6), (14.97, 12, 112.4),
        (19.97, 12, 163.1), (24.08, 12, 232.9),
    ]),
)
GYPSUM_TIME = Group(
    "Gypsum board, time to a rise of 140 K", "The same test.", WAKILI, "min", None,
    [Value("far face", 19.5, lambda: fn.FIRE_TIME("12 mm gypsum board", GYPSUM_FACE, options=GYPSUM_OPTIONS))],
)
STONE_WOOL = Group(
    "Stone wool, time to 160 °C", "Behind 1 mm of steel in ISO 834, with default options.",
    "Paudel and others (2021), as given in NIST's FDS validation data", "min", None,
    [
        Value("sample 1: 61.9 mm, 100 kg/m³, 1.5 % binder", 43, lambda: wool_time("61.9 mm stone wool")),
        Value("sample 15: 61 mm, 136 kg/m³, 2.1 % binder", 36.1, lambda: wool_time("61 mm dense wool")),
        Value("sample 20: 52 mm, 38 kg/m³, 0.7 % binder", 27.3, lambda: wool_time("52 mm stone wool (density=38)")),
        Value(
            "sample 24: 76.2 mm, 46 kg/m³, 9.8 % binder", 19.4, lambda: wool_time("76.2 mm stone wool (density=46.4)")
        ),
    ],
)
# fmt: on
MEASURED = [GYPSUM_TEMPERATURES, GYPSUM_TIME, STONE_WOOL]
