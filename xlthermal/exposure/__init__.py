"""What heats a body: the nominal fires, natural fires and tables."""
