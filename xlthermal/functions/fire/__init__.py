"""The "Real fire" functions: fire curves, walls and steel members."""

from xlthermal.functions.fire import curves, falls, steel, tabulated, verdicts, walls

__all__ = ["curves", "falls", "steel", "tabulated", "verdicts", "walls"]
