"""The International Building Code, section 722: walls of concrete and masonry in ASTM E119 (secondary copies)."""

from collections.abc import Sequence
from itertools import pairwise

import numpy as np

from xlthermal.materials.kinds import Family
from xlthermal.standards.tabulated import ROUNDING, CodeLayer, Tabulated, highest_met

_CONCRETE, _BLOCK, _CLAY = "Table 722.2.1.1", "Table 722.3.2", "Table 722.4.1(1)"
TABLES: dict[Family | None, tuple[str, dict[int, float]]] = {
    Family.SILICEOUS_CONCRETE: (_CONCRETE, {60: 3.5, 90: 4.3, 120: 5.0, 180: 6.2, 240: 7.0}),
    Family.CARBONATE_CONCRETE: (_CONCRETE, {60: 3.2, 90: 4.0, 120: 4.6, 180: 5.7, 240: 6.6}),
    Family.LIGHTWEIGHT_CONCRETE: (_CONCRETE, {60: 2.7, 90: 3.3, 120: 3.8, 180: 4.6, 240: 5.4}),
    Family.CLAY_MASONRY: (_CLAY, {60: 2.7, 120: 3.8, 180: 4.9, 240: 6.0}),
    Family.FILLED_CLAY: (_CLAY, {60: 3.0, 120: 4.4, 180: 5.5, 240: 6.6}),
    Family.DENSE_BLOCK: (_BLOCK, {60: 2.8, 120: 4.2, 180: 5.3, 240: 6.2}),
    Family.LIGHTWEIGHT_BLOCK: (_BLOCK, {60: 2.6, 90: 3.3, 120: 3.6, 180: 4.4, 240: 5.1}),
}
"""Minutes, and the least equivalent thickness in inches."""
LEAST_AIR_SPACE = 12.7
WIDEST_BESIDE_CLAY = 89.0
"""mm (722.4.1.3). Between leaves of concrete or block, 722.3.3 sets no greatest width."""
MOST_AIR_SPACES = 2
"""Our own bound."""
SHORTEST = 60.0


def _leaf(part: CodeLayer) -> tuple[str, str, float]:
    """That the masonry tables may be interpolated is unsourced. The concrete table is read row by row."""
    assert part.family
    name, table = TABLES[part.family]
    inches = part.millimetres / 25.4
    minutes = highest_met(table, inches)
    if minutes and name != _CONCRETE:
        minutes = round(float(np.interp(inches, list(table.values()), list(table))), 6)
    return part.family.value, f"{name}, for {inches:.3g} in", minutes


def _is_air_space(first: CodeLayer, cavities: Sequence[CodeLayer], second: CodeLayer) -> bool:
    """Whether what lies between two leaves counts. Cavities that only a board parts are one space."""
    widths = [cavity.millimetres for cavity in cavities]
    is_clay = any(TABLES[leaf.family][0] == _CLAY for leaf in (first, second))
    too_wide = is_clay and sum(widths) > WIDEST_BESIDE_CLAY + ROUNDING
    return max(widths, default=0.0) >= LEAST_AIR_SPACE - ROUNDING and not too_wide


def insulation(parts: Sequence[CodeLayer]) -> Tabulated:
    """`parts` are leaves, each in TABLES, and the cavities between them."""
    steps = [_leaf(part) for part in parts if part.family is not Family.CAVITY]
    if len(steps) == 1:
        return Tabulated(steps[0][2], f"IBC {steps[0][1].partition(', ')[0]}", tuple(steps), SHORTEST)
    # An air space counts only between two leaves that each have a rating of their own.
    leaves = [index for index, part in enumerate(parts) if part.family is not Family.CAVITY]
    rated = [index for index in leaves if _leaf(parts[index])[2]]
    within = [index for index in leaves if rated and rated[0] <= index <= rated[-1]]
    spaces = sum(_is_air_space(parts[near], parts[near + 1 : far], parts[far]) for near, far in pairwise(within))
    spaces = min(spaces, MOST_AIR_SPACES)
    minutes = 60 * (sum((step[2] / 60) ** 0.59 for step in steps) + 0.30 * spaces) ** 1.7
    terms = " + ".join([*(f"{step[2] / 60:.3g}^0.59" for step in steps), *["0.30"] * spaces])
    steps.append(("the leaves together", f"R = (Σ Ri^0.59 + 0.30 for each air space)^1.7 = ({terms})^1.7 h", minutes))
    return Tabulated(minutes, "IBC 722, for several leaves", tuple(steps), SHORTEST)
