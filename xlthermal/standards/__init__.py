"""The formulas and tables of design codes, in SI and °C. Each states its standard, edition and clause."""
