"""Finds a layer's modules, so that a feature joins in by having a file there."""

import importlib
import pkgutil
from pathlib import Path
from types import ModuleType

AREAS = (
    "core",
    "accounts",
    "groups",
    "chat",
    "calendar",
    "boards",
    "rooms",
    "notifications",
    "planning",
    "search",
    "transfer",
    "live",
)
"""The folders that divide each layer. An area imports only those before it."""


def modules(package: str | ModuleType) -> list[ModuleType]:
    """Import a package's public modules in name order, and then each of its areas' in turn."""
    parent = importlib.import_module(package) if isinstance(package, str) else package
    listed = {found.name: found.ispkg for found in pkgutil.iter_modules(parent.__path__)}
    areas = [area for area in AREAS if listed.get(area)]
    own = [name for name in sorted(listed) if name not in areas and not name.startswith("_")]
    return [
        *(importlib.import_module(f"{parent.__name__}.{name}") for name in own),
        *(module for area in areas for module in modules(f"{parent.__name__}.{area}")),
    ]


def in_each_area(layer: str, name: str) -> list[ModuleType]:
    """Import the module of this name from each area that has one, and nothing else."""
    folder = Path(importlib.import_module(layer).__path__[0])
    having = [area for area in AREAS if (folder / area / f"{name}.py").exists()]
    return [importlib.import_module(f"{layer}.{area}.{name}") for area in having]
