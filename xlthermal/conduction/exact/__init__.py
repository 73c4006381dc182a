"""Series and closed forms for constant properties."""
