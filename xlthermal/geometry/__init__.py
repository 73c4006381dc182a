"""Layers, shapes, bars and steel profiles. Sizes are in metres."""
