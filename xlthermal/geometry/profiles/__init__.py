"""Steel cross-sections: their geometry, the catalogue of rolled and hollow sections, and their designations."""

from xlthermal.geometry.profiles.catalogue import catalogue
from xlthermal.geometry.profiles.designations import find_section, is_designation, split_family
from xlthermal.geometry.profiles.geometry import STEEL_DENSITY, Form, Shape, SteelSection

__all__ = [
    "STEEL_DENSITY",
    "Form",
    "Shape",
    "SteelSection",
    "catalogue",
    "find_section",
    "is_designation",
    "split_family",
]
