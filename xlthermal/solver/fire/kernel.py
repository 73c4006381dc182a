"""Marches a layered wall through a fire.

Finite volumes about nodes that lie on every face and interface, in the enthalpy form with the Kirchhoff transform:

    dE[i]/dt = q[i - 1] - q[i]        q[i] = (U(T[i]) - U(T[i + 1])) / (x[i + 1] - x[i])

E is the enthalpy of the half cells on each side of a node, and U the integral of k. Both are integrated exactly, so no
step can skip a peak in c or k. `stepping` turns this into rate (E - known) = q[i - 1] - q[i], which Newton's method
solves. Its Jacobian is tridiagonal, and is solved by the Thomas algorithm.

For the method see Patankar, Numerical Heat Transfer and Fluid Flow, chapter 4; for the transform, Carslaw and Jaeger,
Conduction of Heat in Solids, section 2.16. Both references are given from memory.

A step depends only on the steps before it, never on how far the caller wants to go.
"""

import numpy as np

from xlthermal.solver.fire.boundary import HOLDING_FILM, gas, surface_flux
from xlthermal.solver.fire.compiler import entry, inner
from xlthermal.solver.fire.layout import (
    AMBIENT,
    EMISSIVITY,
    EMISSIVITY_UNEXPOSED,
    FLUX,
    H_EXPOSED,
    H_UNEXPOSED,
    HEAT_IN,
    HEAT_OUT,
    HELD,
    INITIAL,
    TIME,
    Matrix,
    Vector,
)  # fmt: skip
from xlthermal.solver.fire.lookup import damaged_conductance
from xlthermal.solver.fire.nodes import Node, Nodes, expand_properties
from xlthermal.solver.fire.stepping import (
    accumulate,
    bdf_coefficients,
    next_corner,
    next_step,
    past_steps,
    rejected,
    step_end,
)

# Items of `control`.
TOLERANCE, REFINE, NEXT_STEP, NEXT_CORNER, ACCEPTED = range(5)

MAX_ITERATIONS = 40
RESCALE = 8  # nodes: a product of this many pivots cannot overflow
NUDGE = 1e-9  # K


@inner
def _thomas_forward(nodes: Nodes, rate: float, gain: float, slope: float, back_gain: float, back_slope: float) -> None:
    """Builds the Newton system and eliminates forward, in one pass.

    `gain` is the flux into the exposed face and `slope` its fall with temperature; likewise at the back. Afterwards a
    node's correction is its `change`, plus `follows` times the correction of the node behind it.

    Each pivot is the ratio of two leading minors, whose recurrence has no division for the next node to wait on.
    """
    flow, far = gain, slope
    passed, stiffness, minor = 0.0, 0.0, 1.0
    for start in range(0, len(nodes), RESCALE):
        stiffness, minor = stiffness / minor, 1.0
        for index in range(start, min(start + RESCALE, len(nodes))):
            node = nodes[np.uint64(index)]
            d = node["guess"] - node["origin"]
            energy = node["e0"] + d * (node["e1"] + d * (node["e2"] + d * node["e3"]))
            capacity = node["e1"] + d * (2 * node["e2"] + 3 * d * node["e3"])
            node["energy"], node["capacity"] = energy, capacity
            surplus, diagonal = flow - rate * (energy - node["known"]), far + rate * capacity

            flow, near, far = -back_gain, back_slope, 0.0
            if index + 1 < len(nodes):
                behind = nodes[np.uint64(index + 1)]
                near_k, far_k, e = node["back_k"], behind["front_k"], behind["guess"] - behind["origin"]
                if node["back_frozen"] or behind["front_frozen"]:
                    flow, near, far = _damaged_cell(node, behind)
                else:
                    near, far = near_k + d * node["back_k_slope"], far_k + e * behind["front_k_slope"]
                    flow = node["back_u"] - behind["front_u"] + (d * (near_k + near) - e * (far_k + far)) / 2

            last, minor = minor, (diagonal + near) * minor - stiffness
            inverse, surplus = last / minor, surplus - flow + passed
            node["change"], node["follows"] = surplus * inverse, far * inverse
            passed, stiffness = near * inverse * surplus, near * far * last


@inner
def _damaged_cell(front: Node, back: Node) -> tuple[float, float, float]:
    """`damaged_conductance` for the cell between two nodes. A frozen end's u and k are those of its peak."""
    d = 0.0 if front["back_frozen"] else front["guess"] - front["origin"]
    e = 0.0 if back["front_frozen"] else back["guess"] - back["origin"]
    near, far = front["back_k"] + d * front["back_k_slope"], back["front_k"] + e * back["front_k_slope"]
    spread = front["frozen_at"] if front["back_frozen"] else front["guess"]
    spread -= back["frozen_at"] if back["front_frozen"] else back["guess"]
    difference = front["back_u"] - back["front_u"] + (d * (front["back_k"] + near) - e * (back["front_k"] + far)) / 2
    drop = front["guess"] - back["guess"]
    return damaged_conductance(near, far, front["back_frozen"] > 0, back["front_frozen"] > 0, difference, spread, drop)


@inner
def _thomas_backward(nodes: Nodes, row: Vector, initial: float, tolerance: float, cautious: bool) -> float:
    """Applies the Newton correction, to `row` too. Returns the step's error, or infinity if another one is needed.

    If `cautious`, a node stops just inside the next span of its table, so that it cannot leap to and fro over a spike.
    """
    change = error = missed = 0.0
    for index in range(len(nodes) - 1, -1, -1):
        node = nodes[np.uint64(index)]
        change = node["change"] + node["follows"] * change
        t = node["guess"] + change
        if not (node["low"] <= t <= node["high"] and node["bend"] * change * change < tolerance):
            error = np.inf
            if cautious:
                t = min(max(t, node["low"] - NUDGE), node["high"] + NUDGE)
        row[np.uint64(index)], node["guess"], node["change"] = t, t, change
        # A miss at one node alone, as it turns a corner of its table, soon spreads out. So nodes are judged in pairs.
        pair, missed = missed + t - node["predicted"], t - node["predicted"]
        error = max(error, abs(pair) / (2 + abs(t - initial) * (1 / 250)))
    return error


@inner
def _accept_step(node: Node) -> None:
    """Moves a node on to the step that was just accepted. This is done in the next step's pass over the nodes.

    Keeping the linearised energy hands what Newton left over to the next step, so none of it is lost.
    """
    t, energy = node["guess"], node["energy"] + node["capacity"] * node["change"]
    node["last_gain"], node["gain"], node["stored"] = node["gain"], energy - node["stored"], energy
    node["last_rise"], node["rise"], node["temperature"] = node["rise"], t - node["temperature"], t
    node["peak"] = max(node["peak"], t)
    node["low"] = max(node["low"], node["peak"] - node["retreat"])


@entry
def march(
    table: Matrix, nodes: Nodes, formula: Vector, corners: Vector, corner_temperatures: Vector, exposure: Vector,
    control: Vector, log: Matrix, rows: Matrix, count: int, stop: int, until: float,
) -> int:  # fmt: skip
    """Adds steps to the `count` in `log` and `rows` until one reaches `until` or there are `stop`.

    Returns the new count, negated if the next step cannot be made.
    """
    face, back = nodes[0], nodes[-1]
    tolerance, step, corner = control[TOLERANCE], control[NEXT_STEP], int(control[NEXT_CORNER])
    accepted = control[ACCEPTED] > 0
    while count < stop and log[count - 1, TIME] < until:
        time = log[count - 1, TIME]
        corner = next_corner(corners, corner, time)
        gap1, gap2 = past_steps(log, 0, count)
        end = step_end(time, step, gap1, control[REFINE], corners, corner)
        dt = end - time
        lead, lag, rate, carry, drag = bdf_coefficients(dt, gap1, gap2)
        for index in range(len(nodes)):
            node = nodes[index]
            if accepted:
                _accept_step(node)
            node["guess"] = node["predicted"] = node["temperature"] + lead * node["rise"] - lag * node["last_rise"]
            node["known"] = node["stored"] + carry * node["gain"] - drag * node["last_gain"]
            if not node["low"] <= node["guess"] <= node["high"]:
                expand_properties(table, node)
        accepted = False
        fire = gas(formula, corners, corner_temperatures, corner, end)
        if exposure[HELD]:
            face["guess"] = fire
            expand_properties(table, face)

        error = np.inf
        gain, slope, back_gain, back_slope = 0.0, HOLDING_FILM, 0.0, 0.0
        for iteration in range(MAX_ITERATIONS):
            if not exposure[HELD]:
                gain, slope = surface_flux(
                    face["guess"], fire, exposure[H_EXPOSED], exposure[EMISSIVITY], exposure[FLUX]
                )
            back_gain, back_slope = surface_flux(
                back["guess"], exposure[AMBIENT], exposure[H_UNEXPOSED], exposure[EMISSIVITY_UNEXPOSED], -1.0
            )
            _thomas_forward(nodes, rate, gain, slope, back_gain, back_slope)
            error = _thomas_backward(nodes, rows[count], exposure[INITIAL], tolerance / 50, iteration > 1)
            if error < np.inf:
                break
            for index in range(len(nodes)):
                if not nodes[index]["low"] <= nodes[index]["guess"] <= nodes[index]["high"]:
                    expand_properties(table, nodes[index])

        step = next_step(dt, error, tolerance)
        if rejected(time, dt, error, tolerance):
            continue
        if error == np.inf:
            return -count

        accepted = True
        log[count, TIME] = end
        accumulate(log, count, HEAT_IN, gain - slope * face["change"], rate, carry, drag)
        accumulate(log, count, HEAT_OUT, back_slope * back["change"] - back_gain, rate, carry, drag)
        count += 1
    control[NEXT_STEP], control[NEXT_CORNER], control[ACCEPTED] = step, corner, accepted
    return count
