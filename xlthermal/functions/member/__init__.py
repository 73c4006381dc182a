"""The MEMBER_ functions and their kin: temperatures over a cross-section, and what strength is left."""
