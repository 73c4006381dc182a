"""Steel cross-sections: their geometry, the catalogue of rolled and hollow sections, and their designations."""

from xlthermal.materials.steel_sections.catalogue import catalogue
from xlthermal.materials.steel_sections.designations import find_section, is_designation
from xlthermal.materials.steel_sections.geometry import STEEL_DENSITY, Form, Shape, SteelSection

__all__ = ["STEEL_DENSITY", "Form", "Shape", "SteelSection", "catalogue", "find_section", "is_designation"]
