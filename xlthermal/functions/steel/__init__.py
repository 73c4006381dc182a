"""The STEEL_ functions: sections, heating, strength in fire, and protection as it is bought."""
