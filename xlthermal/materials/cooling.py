"""How a material from the user's table behaves on cooling, which the table itself does not say."""

import dataclasses
import math
from itertools import accumulate, groupby

from xlthermal.materials.model import Curve, Material, Origin


def on_cooling(material: Material, rule: str) -> Material:
    """Applies the option `own_cooling` to a material from the user's table."""
    if material.origin is not Origin.OWN_TABLE or rule == "dried":
        return material
    if rule == "reversible":
        return dataclasses.replace(material, c_spent=None)
    return dataclasses.replace(material, c_spent=without_peaks(material.c), keeps_damage=True)


def without_peaks(c: Curve, low: float = -math.inf, high: float = math.inf) -> Curve | None:
    """`c` with each peak whose summit lies from `low` to `high` cut off at its higher foot; None if it has none."""
    from_left, from_right = accumulate(c.values, min), reversed(list(accumulate(reversed(c.values), min)))
    base = [max(pair) for pair in zip(from_left, from_right, strict=True)]
    values = list(c.values)
    for raised, group in groupby(range(len(base)), lambda index: c.values[index] > base[index]):
        indices = list(group)
        if raised and low <= c.temperatures[max(indices, key=c.values.__getitem__)] <= high:
            values[indices[0] : indices[-1] + 1] = base[indices[0] : indices[-1] + 1]
    return Curve(c.temperatures, tuple(values)) if tuple(values) != c.values else None
