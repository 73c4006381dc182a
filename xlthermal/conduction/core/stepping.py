"""Variable-step backward differences (BDF3), for any compiled solver of dE/dt = f(T, t).

The corrector makes the cubic through the last three energies and the new one have the slope f at the new time:

    rate (E - known) = f(T, t)        known = E1 + carry (E1 - E2) - drag (E2 - E3)

E1 is the energy after the last step, E2 the one before, and so on. Newton's method starts from the predictor, which is
the parabola through the last three temperatures:

    predicted = T1 + lead (T1 - T2) - lag (T2 - T3)

The result differs from the predictor by a term in dt³, which sets the length of the next step. The first step from a
start is backward Euler, and the second is BDF2.

The formulas are the divided-difference form of those in Hairer, Nørsett and Wanner, Solving Ordinary Differential
Equations I, section III.5, which also bounds the growth of the steps. The reference is given from memory.
"""

import numpy as np

from xlthermal.conduction.core.compiler import inner
from xlthermal.conduction.core.layout import TIME, Matrix, Vector

FIRST_STEP = 0.125
SHORTEST_STEP = 1e-9
RUNG = 2.0**0.125  # Steps change by whole rungs, so that rounding differences between machines cannot build up.
GREATEST_RATIO = RUNG**4  # BDF3 is unstable if its steps keep growing by more than 1.6
SAFETY = 0.7


@inner
def past_steps(log: Matrix, first: int, count: int) -> tuple[float, float]:
    """The lengths of the last step and of the one before it; 0 for one that came before the start, in row `first`."""
    now, before, earlier = count - 1, max(count - 2, first), max(count - 3, first)
    return log[now, TIME] - log[before, TIME], log[before, TIME] - log[earlier, TIME]


@inner
def next_corner(corners: Vector, corner: int, time: float) -> int:
    """The number of the fire's first corner after `time`, searching on from `corner`."""
    while corner < len(corners) and corners[corner] <= time:
        corner += 1
    return corner


@inner
def _shortest_step(time: float) -> float:
    return SHORTEST_STEP + 1e-14 * time


@inner
def step_end(time: float, step: float, gap1: float, refine: float, corners: Vector, corner: int) -> float:
    """Where a step of about `step` ends. It lands on the fire's next corner, and never stops just short of it."""
    step = min(step, (FIRST_STEP + 0.3 * time) / refine, GREATEST_RATIO * gap1 if gap1 else np.inf)
    step = max(step, _shortest_step(time))
    if corner < len(corners) and time + 2 * step > corners[corner]:
        return corners[corner] if time + 1.02 * step >= corners[corner] else (time + corners[corner]) / 2
    return time + step


@inner
def bdf_coefficients(dt: float, gap1: float, gap2: float) -> tuple[float, float, float, float, float]:
    """The predictor's lead and lag, then the corrector's rate, carry and drag. The gaps are those of `past_steps`."""
    ratio = dt / gap1 if gap1 else 0.0
    bow = dt * (dt + gap1) / (gap1 + gap2) if gap2 else 0.0
    lead, lag = (ratio + bow / gap1, bow / gap2) if gap2 else (ratio, 0.0)
    rate = 1 / dt + (1 / (dt + gap1) if gap1 else 0.0) + (1 / (dt + gap1 + gap2) if gap2 else 0.0)
    turn = (2 * dt + gap1) / (gap1 + gap2) if gap2 else 0.0
    carry = lead - (1 + turn) / (rate * gap1) if gap1 else 0.0
    drag = lag - turn / (rate * gap2) if gap2 else 0.0
    return lead, lag, rate, carry, drag


@inner
def next_step(dt: float, error: float, tolerance: float) -> float:
    """The step that would bring the error, which goes with dt³, just within the tolerance."""
    step, expected = dt, error / tolerance
    while expected > SAFETY and step > dt / 8:
        step, expected = step / RUNG, expected / (RUNG * RUNG * RUNG)
    while expected * (RUNG * RUNG * RUNG) < SAFETY and step < GREATEST_RATIO * dt:
        step, expected = step * RUNG, expected * (RUNG * RUNG * RUNG)
    return step


@inner
def rejected(time: float, dt: float, error: float, tolerance: float) -> bool:
    """Whether a step must be taken again, shorter. Its error is infinite if Newton's method did not converge.

    What still jumps in the shortest step is a true jump, as at a face that an enormous film all but holds.
    """
    return error > 2 * tolerance and dt > 2 * _shortest_step(time)


@inner
def accumulate(log: Matrix, count: int, column: int, flux: float, rate: float, carry: float, drag: float) -> None:
    """Integrates a flux into row `count` of the log by the corrector's own formula, so that the energy balances."""
    heat, previous, earlier = log[count - 1, column], log[max(count - 2, 0), column], log[max(count - 3, 0), column]
    heat += carry * (heat - previous) - drag * (previous - earlier)
    log[count, column] = heat + flux / rate
