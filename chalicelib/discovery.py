"""Finds a layer's modules, so that a feature joins in by having a file there."""

import importlib
import pkgutil
from types import ModuleType


def modules(package: str | ModuleType) -> list[ModuleType]:
    """Import every public module of a package, in name order."""
    parent = importlib.import_module(package) if isinstance(package, str) else package
    names = sorted(found.name for found in pkgutil.iter_modules(parent.__path__))
    return [
        importlib.import_module(f"{parent.__name__}.{name}")
        for name in names
        if not name.startswith("_")
    ]
