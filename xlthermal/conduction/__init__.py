"""Physics on numpy arrays, in metres, seconds and °C. Knows no cells, text or files."""
