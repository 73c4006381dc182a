"""Our curve of equivalent times for offices, with the ranges of Kirby and others (as given in sfeprapy)."""

import math

import numpy as np

from xlthermal.checks.uncertainty import DISTRIBUTIONS
from xlthermal.errors import RangeError
from xlthermal.exposure.fires import AnnexA
from xlthermal.fire import Layer, Sampling, SteelMember, parametric_fire
from xlthermal.materials import own_material
from xlthermal.thermal.equivalence import Equivalence

KIRBY = {30: 0.464, 45: 0.6474, 60: 0.8, 75: 0.8963, 90: 0.928, 105: 0.9727, 120: 0.982}
"""Minutes, and the share of office fires that are no more severe."""


def shares(samples=2048):
    """Ours for the same periods, and the share of the rooms that could not be calculated."""
    board = Layer(own_material("board", 0.2, 800, 1000), 0.02)
    search = Equivalence(SteelMember(150, board, parametric_fire(0.04, 720, 100e6)), 550, stride=12.0)
    points, minutes = Sampling(samples).shares(5), []
    loads = DISTRIBUTIONS["gumbel"](420e6, 126e6, points[:, 4]).tolist()
    rooms = ([50, 2.8, 0.05, 0.3] + points[:, :4] * [950, 1.7, 0.35, 0.6]).tolist()
    for (floor, height, glazed, tall), load in zip(rooms, loads, strict=True):
        enclosure = 2 * floor + 4 * math.sqrt(floor) * height
        opening = glazed * floor * math.sqrt(tall * height) / enclosure
        settings = {"opening_factor": opening, "b": 720.0, "fire_load": load * floor / enclosure}
        try:
            minutes.append(search.time(AnnexA.sampled(settings)[0].curve()) / 60)
        except RangeError:
            minutes.append(math.inf)
    return {period: float(np.mean(np.array(minutes) <= period)) for period in KIRBY}, float(np.isinf(minutes).mean())
