"""The `fire` argument: a named curve, a parametric fire, a constant temperature or a table."""

import re
from typing import Any

from xlthermal.cells import kinds, units
from xlthermal.cells.fire_table import GAS_TEMPERATURE, MAX_POINTS, read_fire_table
from xlthermal.cells.kinds import Number
from xlthermal.cells.quantity import split_number
from xlthermal.cells.settings import split_settings
from xlthermal.cells.units import Quantity
from xlthermal.cells.values import empty_input, filled_rows, show
from xlthermal.errors import InputError
from xlthermal.fire.bounds import HOTTEST
from xlthermal.fire.fires import (
    ANNEX_A,
    ANNEX_A_BOUNDS,
    DEFAULT_T_LIM,
    ISO_834,
    NAMED,
    Fire,
    constant_fire,
    parametric_fire,
)

__all__ = ["ANNEX_A", "FIRE", "HOTTEST", "ISO_834", "MAX_POINTS", "NAMED", "PARAMETERS", "Fire", "read_fire"]

_IGNORED = re.compile(r"[\s_()-]|\b(?:fire|curve)\b")
_QUANTITIES = {
    "opening_factor": Quantity("opening factor", "m^0.5", {"m^0.5|m^1/2": 1.0}),
    "b": Quantity("thermal absorptivity", "J/(m²·s^0.5·K)", {"J/(m²·s^0.5·K)|J/(m²·s^1/2·K)|W·s^0.5/(m²·K)": 1.0}),
    "fire_load": Quantity("fire load density", "MJ/m²", {"MJ/m²": 1e6, "kJ/m²": 1e3, "GJ/m²": 1e9}),
    "t_lim": units.TIME,
}
PARAMETERS = {name: Number.within(quantity, ANNEX_A_BOUNDS[name]) for name, quantity in _QUANTITIES.items()}


def _key(name: str) -> str:
    return _IGNORED.sub("", name.lower())


_BY_NAME = {_key(name): fire for fire in NAMED for name in (fire.name, *fire.aliases)}


def read_fire(value: Any, name: str = "fire") -> Fire:
    if isinstance(value, Fire):
        return value
    rows = filled_rows(value, name)
    if not rows:
        raise empty_input(name, optional=True)
    if len(rows) > 1 or len(rows[0][1]) > 1:
        return read_fire_table(rows, name)
    cell = rows[0][1][0]
    if isinstance(cell, str):
        label, settings = split_settings(cell, name)
        if (key := _key(label)) == "parametric":
            return _parametric(settings, name)
        if not settings and key in _BY_NAME:
            return _BY_NAME[key]
        number = split_number(cell, name)
        if number is None:
            raise InputError(
                f"{name} is {show(cell)}. Use one of {', '.join(fire.name for fire in NAMED)}; "
                '"parametric (opening_factor=0.04; b=1500; fire_load=167)"; "800 °C"; or a time and temperature table.'
            )
        if number[1]:
            return constant_fire(GAS_TEMPERATURE.read_cell(cell, name))
    raise InputError(
        f"{name} is {show(cell)}, which may be a misplaced depth or target. "
        'For a constant temperature write its unit, as in "800 °C".'
    )


def _parametric(settings: dict[str, str], name: str) -> Fire:
    if unknown := settings.keys() - PARAMETERS.keys():
        raise InputError(f"{name} sets {show(min(unknown))}. A parametric fire takes {', '.join(PARAMETERS)}.")
    values = {"t_lim": DEFAULT_T_LIM} | {
        key: PARAMETERS[key].read_cell(text, f"{key} of {name}") for key, text in settings.items()
    }
    if missing := [key for key in PARAMETERS if key not in values]:
        raise InputError(
            f"{name} has no {' and no '.join(missing)}. "
            'Write it like "parametric (opening_factor=0.04; b=1500; fire_load=167; t_lim=20)".'
        )
    return parametric_fire(**values)


FIRE = kinds.Whole(read_fire)
