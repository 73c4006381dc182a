"""Reads a property table, for any compiled solver.

    enthalpy H(T) = integral of density c dT        Kirchhoff transform U(T) = integral of k dT

Within a span of the table H is a cubic and U a parabola. A solver expands them about a node's temperature, and need
not come back to the table until the node leaves the range over which that expansion holds.
"""

import numpy as np

from xlthermal.conduction.core.compiler import inner
from xlthermal.conduction.core.layout import (  # fmt: skip
    FROM,
    H0,
    K0,
    K1,
    KEEPS_DAMAGE,
    ORIGIN,
    PEAK_SLACK,
    REVERSIBLE,
    RHO0,
    RHO1,
    S0,
    SLACK,
    TO,
    U0,
    Matrix,
)


@inner
def find_span(table: Matrix, row: int, t: float) -> int:
    """The row whose span holds `t`, searching from any row of the same solid."""
    while t > table[row, TO]:
        row += 1
    while t < table[row, FROM]:
        row -= 1
    return row


@inner
def _cubic(table: Matrix, row: int, column: int, t: float) -> tuple[float, float, float, float]:
    """The Taylor coefficients about `t` of the enthalpy whose value and slope coefficients start at `column`."""
    d, c0, c1, c2 = t - table[row, ORIGIN], table[row, column + 1], table[row, column + 2], table[row, column + 3]
    third = c2 * (1 / 3)
    return table[row, column] + d * (c0 + d * (c1 / 2 + d * third)), c0 + d * (c1 + d * c2), c1 / 2 + d * c2, third


@inner
def enthalpy(table: Matrix, row: int, memory: int, t: float, peak: float) -> tuple[float, float, float, float]:
    """H per volume, as e0 + e1 d + e2 d² + e3 d³ with d = T - t. `row` holds `t`, and `peak` is the highest so far.

    Below its peak, a solid that remembers gives back only the heat of its spent specific heat.
    """
    if memory == REVERSIBLE or t >= peak:
        return _cubic(table, row, H0, t)
    top = find_span(table, row, peak)
    mass = table[top, RHO0] + (peak - table[top, ORIGIN]) * table[top, RHO1] if memory == KEEPS_DAMAGE else 1.0
    e0, e1, e2, e3 = _cubic(table, row, S0, t)
    e0 = _cubic(table, top, H0, peak)[0] + mass * (e0 - _cubic(table, top, S0, peak)[0])
    return e0, mass * e1, mass * e2, mass * e3


@inner
def kirchhoff(table: Matrix, row: int, memory: int, t: float, peak: float) -> tuple[bool, float, float, float]:
    """Whether the solid is frozen, having cooled but kept its damage; then U, k and k's slope, at `peak` if it is."""
    frozen = memory == KEEPS_DAMAGE and t < peak
    if frozen:
        row, t = find_span(table, row, peak), peak
    d, k, slope = t - table[row, ORIGIN], table[row, K0], table[row, K1]
    return frozen, table[row, U0] + d * (k + d * slope / 2), k + d * slope, slope


@inner
def valid_range(table: Matrix, row: int, memory: int, t: float, peak: float) -> tuple[float, float, float]:
    """The lowest and highest temperatures for the expansions about `t`, and how far below a new peak they hold."""
    low, high, retreat = -np.inf, np.inf, np.inf
    if table[row, FROM] > -np.inf:
        low = table[row, FROM] - min(table[row - 1, SLACK], table[row, SLACK])
    if table[row, TO] < np.inf:
        high = table[row, TO] + min(table[row + 1, SLACK], table[row, SLACK])
    if memory != REVERSIBLE:
        if t < peak:
            high = min(high, peak + table[find_span(table, row, peak), PEAK_SLACK])
        else:
            retreat = table[row, PEAK_SLACK]
    return low, high, retreat


@inner
def damaged_conductance(
    near: float, far: float, near_frozen: bool, far_frozen: bool, difference: float, spread: float, drop: float
) -> tuple[float, float, float]:
    """The flow along a link with a frozen end, and its slope against each end's temperature.

    The link conducts with the mean k between its ends' highest temperatures, which are `spread` apart and whose U's
    differ by `difference`. `near` and `far` are k at those temperatures, and `drop` is the present fall along it.
    """
    mean, share = (near + far) / 2, 0.0
    if abs(spread) > 0.01:
        mean, share = difference / spread, min(max(drop / spread, 0.0), 1.0)
    near = mean if near_frozen else mean + share * (near - mean)
    far = mean if far_frozen else mean + share * (far - mean)
    return mean * drop, near, far
