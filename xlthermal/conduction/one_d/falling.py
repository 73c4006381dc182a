"""A wall whose boards or plies fall.

The kernel lands a step on each fall and stops. All in front of the fall is then dropped, with the heat that it holds,
and the steps start afresh with the fire on the next solid face. The mesh is laid out for that from the start.

A point that has fallen reads as a thermocouple left hanging there would at worst: the gas, the temperature of any
incident radiation, or the uncovered face, whichever is hottest.
"""

import math
from itertools import accumulate

import numpy as np

from xlthermal.conduction.core import layout, stepping
from xlthermal.conduction.core.history import Fallen
from xlthermal.conduction.core.layout import Indices, Vector
from xlthermal.conduction.core.problem import Exposure, Gap
from xlthermal.conduction.one_d import kernel, nodes, pilot
from xlthermal.conduction.one_d.problem import WallProblem
from xlthermal.conduction.one_d.wall import Pace, WallHistory


class FallingHistory(WallHistory):
    """It is solved as a wall with a layer for each board."""

    _spare = 1

    def __init__(self, wall: WallProblem) -> None:
        shares: list[set[float]] = [{1.0} for _ in wall.solids]
        for fall in wall.falls:
            shares[fall.layer].add(fall.share)
        backs = [(layer, share) for layer, own in enumerate(shares) for share in sorted(own)]
        solids = tuple(wall.solids[layer] for layer, _ in backs)
        thicknesses = tuple(
            wall.thicknesses[layer] * (share - (backs[board - 1][1] % 1 if board else 0))
            for board, (layer, share) in enumerate(backs)
        )
        self._falls = wall.falls
        self._falling = [backs.index((fall.layer, fall.share)) for fall in wall.falls]
        self._uncovered = [
            board + 2 if board + 1 < len(solids) and isinstance(solids[board + 1], Gap) else board + 1
            for board in self._falling
        ]
        self._first_boards = list(accumulate(map(len, shares), initial=0))
        many = self._falling if len(self._falling) > pilot.MANY_FALLS else []
        self._eased = {board for board in many if board + 1 < len(solids) and solids[board + 1] is solids[board]}
        super().__init__(WallProblem(solids, thicknesses, wall.exposure, wall.refine), self._uncovered, self._eased)

    def _begin(self, wall: WallProblem, exposure: Exposure, x: Vector, edges: Indices, pace: Pace) -> None:
        super()._begin(wall, exposure, x, edges, pace)
        self._tolerance = pace[0]
        self.edges = self.joints[self._first_boards]
        self._waiting = np.array(
            [
                (self.joints[board + 1], fall.temperature, fall.time)
                for board, fall in zip(self._falling, self._falls, strict=True)
            ]
        )
        self._fallen: list[Fallen] = []
        self._standing: list[int] = []
        """For each board that has gone, the number of rows for which it stood."""

    def _march(self, stop: int, until: float) -> int:
        count = self.count
        while True:
            count = self._run(self._waiting, count, stop, until)
            due = int(self._state[-1][kernel.DUE])
            if count < 0 or due < 0:
                return count
            number, now = len(self._falls) - len(self._waiting) + due, self.log.item(count - 1, layout.TIME)
            while number + 1 < len(self._falls) and (once_uncovered := self._falls[number + 1].once_uncovered):
                self._waiting[due + 1, kernel.FALL_TIME] = time = once_uncovered(now)
                if time > now + kernel.SHORTEST_LANDING:
                    break
                number, due = number + 1, due + 1
            self._drop(number, count)
            self._waiting = self._waiting[due + 1 :]
            count += 1

    def _drop(self, number: int, count: int) -> None:
        """Carries out a fall, and writes the state just after it in row `count`."""
        table, state, *_, conditions, control = self._state
        exposure, fall, uncovered = self.exposure, self._falls[number], self._uncovered[number]
        log, row = self.log[count], self.rows[count]
        log[:], row[:] = self.log[count - 1], self.rows[count - 1]
        time, front = log.item(layout.TIME), self.joints.item(uncovered)
        gas = float(exposure.fire(time))
        if exposure.net_flux:  # There is no gas, so what has fallen stays as hot as the face then was.
            control[kernel.FLOOR] = row[0]
        elif exposure.flux >= 0:
            control[kernel.FLOOR] = exposure.surroundings(gas)[-1]
        reading = max(gas, control[kernel.FLOOR])
        if uncovered < len(self.joints) - 1:
            if exposure.held:
                row[front] = gas
            log[layout.HEAT_IN] += nodes.uncover(table, state, front, row.item(front))
            conditions[layout.EMISSIVITY] = fall.emissivity
            control[kernel.FIRST_NODE] = control[kernel.FALLEN] = front
            row[:front] = max(reading, row[front])
        else:  # The last board goes on being solved unseen, only to pace the steps at which the fire is recorded.
            control[kernel.FALLEN], row[:] = len(row), reading
        control[kernel.FIRST_ROW], control[kernel.NEXT_STEP] = count, stepping.FIRST_STEP / control[kernel.REFINE]
        self._standing += [count] * (uncovered - len(self._standing))
        board = self._falling[number] - self._first_boards[fall.layer]
        self._fallen.append(Fallen(time, fall.layer, board, self.x.item(front)))
        easings = sum(len(self._fallen) >= falls for falls in pilot.EASED_AFTER) if uncovered in self._eased else 0
        control[kernel.TOLERANCE] = self._tolerance * pilot.EASING ** (2.5 * easings)

    def _boards(self, layer: int, count: int) -> list[tuple[int, int]]:
        return [
            (board, min(count, self._standing[board]) if board < len(self._standing) else count)
            for board in range(self._first_boards[layer], self._first_boards[layer + 1])
        ]

    def falls(self, until: float) -> list[Fallen]:
        self.advance(until)
        return [fallen for fallen in self._fallen if fallen.time <= until]

    def collapse(self, until: float) -> float:
        if self._uncovered[-1] < len(self.joints) - 1:
            return math.inf
        if until == math.inf:
            # Once the whole wall is too cool for any board to fall, only the falls at a set time are left.
            last = self._falls[-1]
            limit = min(fall.temperature for fall in self._falls) if last.once_uncovered else last.temperature
            until = last.time if last.time < math.inf else self.follow(self.x.item(-1), limit)[1] + 1
            if last.once_uncovered:
                self.advance(until)
                while timed := [time for time in self._waiting[:, kernel.FALL_TIME].tolist() if time < math.inf]:
                    self.advance(until := max(until, timed[0] + 1))
        return next((fallen.time for fallen in self.falls(until) if fallen.depth == self.x[-1]), math.inf)
