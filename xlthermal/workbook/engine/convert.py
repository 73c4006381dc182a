"""CONVERT, with Excel's names for units and Excel's sizes of them. Names are sensitive to case."""

from functools import cache
from typing import NamedTuple

from xlthermal.workbook.engine.evaluator import Builtin
from xlthermal.workbook.engine.signature import plain
from xlthermal.workbook.engine.values import fail, finite

_INCH, _FOOT, _POUND = 0.0254, 0.3048, 453.59237
_GALLON, _UK_GALLON, _SURVEY_FOOT = 231 * _INCH**3, 0.00454609, 1200 / 3937
_POUND_FORCE = 0.45359237 * 9.80665
_HORSEPOWER = 550 * _FOOT * _POUND_FORCE

# A star marks the names that take a prefix. These lengths are also squared and cubed, as in m2 and ft^3.
_LENGTHS = {"*m": 1, "*ang": 1e-10, "mi": 1609.344, "Nmi": 1852, "in": _INCH, "ft": _FOOT, "yd": 0.9144}
_LENGTHS |= {"Picapt Pica": _INCH / 72}
_LIGHT_YEAR = 9460730472580800.0
_SIZES: dict[str, dict[str, float]] = {
    "mass": {"*g": 1, "*u": 1.660538782e-24, "sg": 1000 * _POUND_FORCE / _FOOT, "lbm": _POUND, "ozm": _POUND / 16}
    | {"grain": _POUND / 7000, "cwt shweight": 100 * _POUND, "uk_cwt lcwt hweight": 112 * _POUND}
    | {"stone": 14 * _POUND, "ton": 2000 * _POUND, "uk_ton LTON brton": 2240 * _POUND},
    "length": _LENGTHS
    | {"ell": 1.143, "*ly": _LIGHT_YEAR, "*parsec *pc": 3.08567758128155e16, "pica": _INCH / 6}
    | {"survey_mi": 5280 * _SURVEY_FOOT},
    "area": {"*ar": 100, "ha": 1e4, "Morgen": 2500, "uk_acre": 43560 * _FOOT**2, "us_acre": 43560 * _SURVEY_FOOT**2}
    | {"ly2 ly^2": _LIGHT_YEAR**2},
    "volume": {"*l *L *lt": 1e-3, "gal": _GALLON, "qt": _GALLON / 4, "pt us_pt": _GALLON / 8, "cup": _GALLON / 16}
    | {"oz": _GALLON / 128, "tbs": _GALLON / 256, "tsp": _GALLON / 768, "tspm": 5e-6, "barrel": 42 * _GALLON}
    | {"uk_gal": _UK_GALLON, "uk_qt": _UK_GALLON / 4, "*uk_pt": _UK_GALLON / 8, "bushel": 2150.42 * _INCH**3}
    | {"GRT regton": 100 * _FOOT**3, "MTON": 40 * _FOOT**3, "ly3 ly^3": _LIGHT_YEAR**3},
    "time": {"yr": 31557600, "day d": 86400, "hr": 3600, "mn min": 60, "*sec *s": 1},
    "speed": {"*m/s *m/sec": 1, "*m/h *m/hr": 1 / 3600, "*mph": 0.44704, "kn": 1852 / 3600}
    | {"admkn": 6080 * _FOOT / 3600},
    "force": {"*N": 1, "*dyn *dy": 1e-5, "lbf": _POUND_FORCE, "*pond": 0.00980665},
    "pressure": {"*Pa *p": 1, "*atm *at": 101325, "*mmHg": 133.322, "psi": _POUND_FORCE / _INCH**2}
    | {"Torr": 101325 / 760},
    "energy": {"*J": 1, "*e": 1e-7, "*c": 4.184, "*cal": 4.1868, "*eV *ev": 1.602176487e-19, "*Wh *wh": 3600}
    | {"HPh hh": 3600 * _HORSEPOWER, "flb": _FOOT * _POUND_FORCE, "BTU btu": 1055.05585262},
    "power": {"*W *w": 1, "HP h": _HORSEPOWER, "PS": 735.49875},
    "magnetism": {"*T": 1, "*ga": 1e-4},
    "information": {"*bit": 1, "*byte": 8},
    "temperature": {"*K *kel": 1, "C cel": 1, "F fah": 5 / 9, "Rank": 5 / 9, "Reau": 1.25},
}
_ICE_POINTS = {"K": 273.15, "kel": 273.15, "F": 32, "fah": 32, "Rank": 491.67}
_POWERS_OF_TEN = {"Y": 24, "Z": 21, "E": 18, "P": 15, "T": 12, "G": 9, "M": 6, "k": 3, "h": 2, "da": 1, "e": 1}
_POWERS_OF_TEN |= {"d": -1, "c": -2, "m": -3, "u": -6, "n": -9, "p": -12, "f": -15, "a": -18, "z": -21, "y": -24}
_BINARY_PREFIXES = ("ki", "Mi", "Gi", "Ti", "Pi", "Ei", "Zi", "Yi")


class _Unit(NamedTuple):
    """`ice` is what a scale of temperature reads at 0 °C."""

    quantity: str
    size: float
    ice: float


@cache
def _units() -> dict[str, _Unit]:
    entries = [
        (kind, name, size, 1) for kind in _SIZES for names, size in _SIZES[kind].items() for name in names.split()
    ]
    for kind, power in (("area", 2), ("volume", 3)):
        for names, size in _LENGTHS.items():
            entries += [
                (kind, f"{name}{mark}{power}", size**power, power) for name in names.split() for mark in ("", "^")
            ]
    bare: dict[str, _Unit] = {}
    prefixed: dict[str, _Unit] = {}
    for kind, marked, size, power in entries:
        name = marked.removeprefix("*")
        bare[name] = unit = _Unit(kind, size, _ICE_POINTS.get(name, 0))
        factors = {prefix: 10.0 ** (n * power) for prefix, n in _POWERS_OF_TEN.items()} if name != marked else {}
        if kind == "information":
            factors |= {prefix: 1024.0**n for n, prefix in enumerate(_BINARY_PREFIXES, 1)}
        prefixed |= {prefix + name: _Unit(kind, size * factor, unit.ice / factor) for prefix, factor in factors.items()}
    return prefixed | bare


def _convert(number: float, given: str, wanted: str) -> float:
    for name in (given, wanted):
        if name not in _units():
            raise fail("#N/A", f'CONVERT has no unit "{name[:40]}".')
    first, second = _units()[given], _units()[wanted]
    if first.quantity != second.quantity:
        raise fail("#N/A", f'CONVERT cannot turn "{given}", a {first.quantity}, into "{wanted}".')
    return number if first == second else finite((number - first.ice) * first.size / second.size + second.ice)


FUNCTIONS: dict[str, Builtin] = {"CONVERT": plain("stt", _convert)}
