"""Names that a release had in one module and that now live in another."""

import importlib
import sys
from typing import Any


def forward(module: str, **homes: str) -> None:
    """Keep each name importable from `module`. Its home, a module of this package, is imported only when asked for."""

    def find(name: str) -> Any:
        if name not in homes:
            raise AttributeError(f"module {module!r} has no attribute {name!r}")
        return getattr(importlib.import_module(f"xlthermal.{homes[name]}"), name)

    vars(sys.modules[module])["__getattr__"] = find
