"""The templates for cross-sections, and the drawing and the map that they share."""
