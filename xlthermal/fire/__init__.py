"""The engineering model: fires, layers, options, walls and members. It knows no cells or text.

Every object is checked when it is made, cannot be changed, and pickles. Units are SI, with temperatures in °C.
"""

from xlthermal.fire.bounds import BURNOUT
from xlthermal.fire.cross_section import CrossSection
from xlthermal.fire.element import Element, Rise
from xlthermal.fire.equivalence import equivalent_time
from xlthermal.fire.fires import (
    ASTM_E119,
    EXTERNAL,
    HCM,
    HYDROCARBON,
    ISO_834,
    RABT_RAIL,
    RABT_ROAD,
    RWS,
    UL_1709,
    Fire,
    constant_fire,
    parametric_fire,
    table_fire,
)
from xlthermal.fire.layers import NEVER, After, Falls, Layer, Section, cavity
from xlthermal.fire.natural import Room, Travelling
from xlthermal.fire.options import Options
from xlthermal.fire.remarks import Remark
from xlthermal.fire.risk import equivalent_times, failure_risk
from xlthermal.fire.sizing import Sized, least_protection, least_thickness
from xlthermal.fire.steel import SteelMember
from xlthermal.fire.uncertainty import Sampling, Uncertain
from xlthermal.fire.verdict import Verdict
from xlthermal.fire.wall import Wall

__all__ = [
    "ASTM_E119",
    "BURNOUT",
    "EXTERNAL",
    "HCM",
    "HYDROCARBON",
    "ISO_834",
    "NEVER",
    "RABT_RAIL",
    "RABT_ROAD",
    "RWS",
    "UL_1709",
    "After",
    "CrossSection",
    "Element",
    "Falls",
    "Fire",
    "Layer",
    "Options",
    "Remark",
    "Rise",
    "Room",
    "Sampling",
    "Section",
    "Sized",
    "SteelMember",
    "Travelling",
    "Uncertain",
    "Verdict",
    "Wall",
    "cavity",
    "constant_fire",
    "equivalent_time",
    "equivalent_times",
    "failure_risk",
    "least_protection",
    "least_thickness",
    "parametric_fire",
    "table_fire",
]
