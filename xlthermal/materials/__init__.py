"""The catalogue of materials and their temperature laws."""

from xlthermal.materials.catalogue import entries, is_known, lookup
from xlthermal.materials.model import ROOM_TEMPERATURE, Curve, Entry, Material
from xlthermal.materials.own import own_material

__all__ = ["ROOM_TEMPERATURE", "Curve", "Entry", "Material", "entries", "is_known", "lookup", "own_material"]
