"""The engineering model: fires, layers, options, walls and members. It knows no cells or text.

Every object is checked when it is made, cannot be changed, and pickles. Units are SI, with temperatures in °C.
"""

from xlthermal.checks.risk import equivalent_times, failure_risk
from xlthermal.checks.sizing import Sized, least_protection, least_thickness
from xlthermal.checks.uncertainty import Sampling, Uncertain
from xlthermal.checks.verdict import Verdict
from xlthermal.exposure.fires import (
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
from xlthermal.exposure.natural import Room, Travelling
from xlthermal.geometry.layers import NEVER, After, Falls, Layer, Section, cavity
from xlthermal.record.bounds import BURNOUT
from xlthermal.record.remarks import Remark
from xlthermal.thermal.cross_section import CrossSection
from xlthermal.thermal.element import Element, Rise
from xlthermal.thermal.equivalence import equivalent_time
from xlthermal.thermal.options import Options
from xlthermal.thermal.steel import SteelMember
from xlthermal.thermal.wall import Wall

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
