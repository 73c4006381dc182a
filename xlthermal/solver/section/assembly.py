"""Sets a network up for the kernel. Importing this compiles the kernel, or loads it from the disk."""

from typing import Any

import numpy as np

from xlthermal.solver.fire.layout import Indices, Matrix, Vector
from xlthermal.solver.fire.nodes import quick
from xlthermal.solver.fire.stepping import FIRST_STEP
from xlthermal.solver.section import kernel, records, sparse
from xlthermal.solver.section.grid import Grid
from xlthermal.solver.section.network import Network
from xlthermal.solver.section.problem import AIR, FIRE, Member
from xlthermal.solver.section.radiation import Exchange

NEWTON_SHARE = 1.5
"""The error that Newton's method may leave at any node, over the step's tolerance."""
STALE = 0.55
"""The share by which a term of the Jacobian may drift before it is factorised afresh."""
LONGEST_SHARE = 0.028
"""Of the time so far. The middle of a section warms suddenly when it has dried, which a long step would miss."""
LONGEST_START = 1.0
"""Seconds. A wall starts with a shorter step, because its mesh resolves the first second and this one does not."""
HOLDING_FILM = 1e10
"""W/(m²·K) that holds a face at the gas temperature, and still leaves digits enough to find the heat that crosses."""


class Solver:
    """The kernel's arguments, which hold all that it remembers from one call to the next."""

    def __init__(
        self, member: Member, grid: Grid, net: Network, across: Exchange, stack: tuple[Matrix, Indices, Indices],
        start: Vector, tolerance: float,
    ) -> None:  # fmt: skip
        table, first_rows, memory = stack
        exposure, count, joined = member.exposure, grid.count, len(net.link_weight)
        pairs = np.concatenate((net.site_node[net.link_sites], across.nodes), axis=1)
        rank, order, starts, places, slots = sparse.analyse(count, pairs[0], pairs[1])
        pairs, start = rank[pairs], start[order]
        first, second = np.minimum(*pairs), np.maximum(*pairs)
        link_sites = np.where(first[:joined] == pairs[0, :joined], net.link_sites, net.link_sites[::-1])
        nodes = records.make(
            records.NODE, count, number=order, guess=start, temperature=start,
            peak=np.maximum(start, exposure.initial), factored_storage=1.0,
        )  # fmt: skip
        sites = records.make(
            records.SITE, len(net.site_node), node=rank[net.site_node], area=net.site_area,
            row=first_rows[net.site_part], memory=memory[net.site_part], low=np.inf,
        )  # fmt: skip
        links = records.make(
            records.LINK, joined, weight=net.link_weight, first_site=link_sites[0], second_site=link_sites[1],
            first=first[:joined], second=second[:joined], slot=slots[:joined],
        )  # fmt: skip
        exchanges = records.make(
            records.EXCHANGE, len(across.radiation), radiation=across.radiation, convection=across.convection,
            first=first[joined:], second=second[joined:], slot=slots[joined:],
        )  # fmt: skip
        kernel.prepare(*quick(table, nodes, sites, links))
        self.control = control = np.zeros(kernel.CONTROLS)
        control[kernel.TOLERANCE], control[kernel.NEWTON_TOLERANCE] = tolerance, NEWTON_SHARE * tolerance
        control[kernel.LONGEST_SHARE] = LONGEST_SHARE / member.refine**0.5
        control[kernel.REFINE], control[kernel.STALE] = member.refine**0.5 * FIRST_STEP / LONGEST_START, STALE
        control[kernel.NEXT_STEP], control[kernel.FACTORED_RATE] = LONGEST_START, kernel.NEVER
        self._arguments = quick(
            table, nodes, sites, links, exchanges, _faces(member, rank[grid.number.ravel()], net), starts, places,
            np.empty((places.shape[1], 2)), np.empty(count), np.empty((count, 2)), np.empty(count),
            *exposure.fire.arrays, np.array(exposure[:8], float), control,
        )  # fmt: skip

    def march(self, log: Matrix, rows: Matrix, count: int, stop: int, until: float) -> int:
        given: tuple[Any, ...] = (*self._arguments, *quick(log), rows, count, stop, until)
        return kernel.march(*given)

    @property
    def nbytes(self) -> int:
        return sum(getattr(array, "nbytes", 0) for array in self._arguments)


def _faces(member: Member, node_at: Indices, net: Network) -> Any:
    """A record for each node's heated length, and one for its unheated length."""
    exposure, faces = member.exposure, net.faces
    keys = (2 * node_at[faces.crossings] + (faces.beyond == FIRE)).ravel()
    halves = np.concatenate([faces.length / 2 * (faces.beyond >= AIR)] * 2)
    emitting = halves * np.array(member.emissivities)[np.concatenate([faces.part] * 2)]
    lengths, emitting = np.bincount(keys, halves), np.bincount(keys, emitting)
    keys = lengths.nonzero()[0]
    nodes, heated = np.divmod(keys, 2)
    return records.make(
        records.FACE, len(keys), node=nodes, heated=heated, length=lengths[keys],
        h=np.where(heated, HOLDING_FILM if exposure.held else exposure.h_exposed, exposure.h_unexposed),
        emissivity=np.where(heated, emitting[keys] / lengths[keys], exposure.emissivity_unexposed),
    )  # fmt: skip
