"""The "Cross-sections" functions: temperatures over a member's section, its drawing, and what strength is left."""

from importlib import import_module

for _module in ("temperatures", "drawing", "concrete", "timber"):
    import_module(f"{__name__}.{_module}")
