"""Steel members: their sections, their strength in fire, and protection as it is bought."""

from xlthermal.functions.steel import products, sections, strength

__all__ = ["products", "sections", "strength"]
