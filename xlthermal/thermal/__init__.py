"""Bodies in a fire: their temperatures, times and peaks. No verdict is given here."""
