"""Cell values to typed inputs in SI units."""
