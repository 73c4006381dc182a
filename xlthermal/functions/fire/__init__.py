"""The FIRE_ functions: fire curves, walls, natural fires and risk."""
