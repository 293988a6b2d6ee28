"""Keeps the module paths of earlier releases importing, each with the names that it had.

`former_paths.toml` says where a path's names are now. It is read only once a program asks for a
module or a name that is not there.
"""

import importlib
import sys
from collections.abc import Sequence
from functools import cache, partial
from importlib.machinery import ModuleSpec, PathFinder, SourceFileLoader
from types import ModuleType

_PREFIX = "chalicelib."


class Finder:
    @staticmethod
    def find_spec(
        name: str, path: Sequence[str] | None, target: ModuleType | None = None
    ) -> ModuleSpec | None:
        if not name.startswith(_PREFIX):
            return None
        spec = PathFinder.find_spec(name, path)
        if spec is None:
            return ModuleSpec(name, _Gone(name, __file__)) if _homes(name) else None
        if spec.submodule_search_locations and isinstance(spec.loader, SourceFileLoader):
            spec.loader = _Package(name, spec.loader.path)
        return spec


class _Package(SourceFileLoader):
    """Loads as usual, but its path may have been that of a module."""

    def exec_module(self, module: ModuleType) -> None:
        vars(module)["__getattr__"] = partial(_look_up, module)
        super().exec_module(module)


class _Gone(SourceFileLoader):
    def exec_module(self, module: ModuleType) -> None:
        home, *others = _homes(module.__name__)
        if others:
            vars(module)["__getattr__"] = partial(_look_up, module)
        else:
            sys.modules[module.__name__] = importlib.import_module(home)


def _look_up(module: ModuleType, name: str) -> object:
    path = module.__name__
    folders = vars(module).get("__path__", [])
    # Python asks a package for a submodule's name before it imports that submodule.
    asked_by_python = name.startswith("__") or PathFinder.find_spec(f"{path}.{name}", folders)
    if name == "__all__" and _homes(path):
        return [one for one in _names(path) | vars(module) if not one.startswith("_")]
    if not asked_by_python and name in (names := _names(path)):
        return names[name]
    raise AttributeError(f"module {path!r} has no attribute {name!r}")


def _names(path: str) -> dict[str, object]:
    homes = map(importlib.import_module, reversed(_homes(path)))
    return {name: value for home in homes for name, value in vars(home).items()}


def _homes(path: str) -> list[str]:
    return [_PREFIX + home for home in _table().get(path.removeprefix(_PREFIX), [])]


@cache
def _table() -> dict[str, list[str]]:
    import tomllib
    from pathlib import Path

    return tomllib.loads(Path(__file__).with_suffix(".toml").read_text())
