"""Steel members: their sections, their strength in fire, and protection as it is bought."""

from xlthermal.functions.steel import products, schedule, sections, strength

__all__ = ["products", "schedule", "sections", "strength"]
