"""Sets a wall up for the kernel, and audits its energy."""

from typing import NamedTuple

import numpy as np

from xlthermal.solver.fire import kernel, layout, mesh, nodes, stepping, tables
from xlthermal.solver.fire.history import History
from xlthermal.solver.fire.problem import Wall

STEP_TOLERANCE = 0.4
"""K between a step's prediction and its result, in a fire that swings by mesh.FULL_SWING or more."""
HOTTEST_DESIGN = 1200.0
"""°C that the mesh is laid out for in the standard fire, which has no peak."""


class Balance(NamedTuple):
    """Heat per area of wall, in J/m², from the start to the end of a step."""

    heat_in: float
    heat_out: float
    stored: float
    error: float
    """What is unaccounted for, as a share of the most heat that had crossed either face."""


class WallHistory(History):
    def __init__(self, wall: Wall) -> None:
        exposure, fire = wall.exposure, wall.exposure.fire
        cold = min(exposure.initial, exposure.ambient, fire.lowest)
        highest = HOTTEST_DESIGN if fire.highest == np.inf else fire.highest
        hot = max(exposure.initial, cold + 1, *exposure.surroundings(highest))
        tolerance = STEP_TOLERANCE * min(1.0, (hot - cold) / mesh.FULL_SWING) / wall.refine**3
        table, first_rows, memory = tables.stack(wall.solids, tolerance / 1000)
        conditions = np.array(exposure[:8], float)
        formula, corners, corner_temperatures = fire.arrays

        x, edges, care = mesh.build(
            table, first_rows, np.array(wall.thicknesses, float), conditions, formula,
            corners, corner_temperatures, cold, hot, wall.refine,
        )  # fmt: skip
        face = float(fire(0.0)) if exposure.held else exposure.initial
        super().__init__(exposure, x, edges, face)
        state = nodes.allocate(len(x))
        first_heat = nodes.prepare(table, state, first_rows, edges, memory, x, exposure.initial, face)
        self.log[0, layout.HEAT_IN] = first_heat
        control = np.array([care * tolerance, wall.refine, stepping.FIRST_STEP, 0.0, 0.0])
        self._solids, self._first_rows = wall.solids, first_rows
        self._state = (table, state, formula, corners, corner_temperatures, conditions, control)

    def _march(self, stop: int, until: float) -> int:
        return kernel.march(*self._state, self.log, self.rows, self.count, stop, until)

    def balance(self, time: float) -> Balance:
        """Sets the heat through the faces against the enthalpy of the temperatures themselves."""
        step = self.step_at(time)
        initial = self.exposure.initial
        now, peak = self.rows[step], self.rows[: step + 1].max(axis=0, initial=initial)
        stored = 0.0
        own_tables = np.split(self._state[0], self._first_rows[1:])
        for layer, (solid, table) in enumerate(zip(self._solids, own_tables, strict=True)):
            own = slice(self.edges[layer], self.edges[layer + 1] + 1)
            gained = tables.heat_stored(solid, table, initial, peak[own], now[own])
            stored += float(np.diff(self.x[own]) @ (gained[1:] + gained[:-1])) / 2
        heat_in, heat_out = self.log[step, layout.HEAT_IN :].tolist()
        scale = float(np.abs(self.log[: step + 1, layout.HEAT_IN :]).max())
        return Balance(heat_in, heat_out, stored, abs(heat_in - heat_out - stored) / max(scale, 1.0))
