"""The "Real fire" functions: fire curves, walls and steel members."""

from xlthermal.functions.fire import curves, falls, natural, risk, steel, tabulated, verdicts, walls

__all__ = ["curves", "falls", "natural", "risk", "steel", "tabulated", "verdicts", "walls"]
