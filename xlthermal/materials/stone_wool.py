"""Stone wool in fire. Its effective conductivity includes radiation between the fibres, so light wool does worse."""

import numpy as np

from xlthermal.materials.kinds import Kind
from xlthermal.materials.model import Curve, Material
from xlthermal.materials.settings import checked_density

STONE_WOOL = "stone wool"

_TEMPERATURES = (20.0, 100.0, 200.0, 300.0, 400.0, 500.0, 600.0, 700.0, 800.0, 900.0, 1000.0)
# W/(m·K) at those temperatures, by density in kg/m³: the study's samples 1 (99.9 kg/m³), 24 and 20.
_K = {
    100.0: (0.0305, 0.0405, 0.0555, 0.0744, 0.0982, 0.1280, 0.1646, 0.2090, 0.2621, 0.3246, 0.3974),
    46.4: (0.0340, 0.0482, 0.0718, 0.1037, 0.1462, 0.2010, 0.2702, 0.3554, 0.4587, 0.5818, 0.7265),
    38.0: (0.0362, 0.0528, 0.0813, 0.1209, 0.1741, 0.2434, 0.3313, 0.4402, 0.5726, 0.7306, 0.9168),
}
_C = Curve.through((20, 996), (1000, 1150))
_BINDER_BURNS = 200.0  # unsourced
_BEYOND = (1100.0, 1200.0, 1300.0, 1400.0)


def stone_wool(density: float | str = 100.0) -> Material:
    # Denser wool holds more binder, whose heat is not modelled, so it earns no more credit than 100 kg/m³.
    density = checked_density(STONE_WOOL, density, 38, 100, "for a denser wool, leave the setting out")
    # The radiative part of k goes with 1/density.
    k = [float(np.interp(1 / density, [1 / d for d in _K], column)) for column in zip(*_K.values(), strict=True)]
    # A level k past the data would be unsafe, so it goes on with the cube of temperature.
    beyond = [k[-1] * ((t + 273.15) / (_TEMPERATURES[-1] + 273.15)) ** 3 for t in _BEYOND]
    return Material(
        STONE_WOOL,
        Curve(_TEMPERATURES + _BEYOND, (*k, *beyond)),
        Curve.constant(density),
        _C,
        source=f"Paudel and others (2021), from the validation inputs of NIST's FDS, with {density:g} kg/m³",
        limit=1250.0,
        limit_reason="its fibres have melted",
        limit_source="unsourced",
        known_range=(20.0, 1000.0),
        notes=("The heat of the binder in stone wool, which burns, is left out.",),
        hot_warning=(
            _BINDER_BURNS,
            "Its binder may burn, and that heat is left out: one tested panel failed well before its calculated time.",
        ),
        settings=(("density", density),),
        kind=Kind.INSULATION,
    )
