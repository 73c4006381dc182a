"""Whether a wall or a slab insulates."""
