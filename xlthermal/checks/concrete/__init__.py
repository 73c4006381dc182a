"""Whether a reinforced concrete member carries its load."""
