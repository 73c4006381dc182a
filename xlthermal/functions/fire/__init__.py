"""The "Real fire" functions: fire curves, walls and steel members."""

from xlthermal.functions.fire import curves, steel, tabulated, verdicts, walls

__all__ = ["curves", "steel", "tabulated", "verdicts", "walls"]
