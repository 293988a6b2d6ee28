"""Keeps the module paths of earlier releases importing, each with the names that it had.

`former_paths.toml` says where a path's names are now. It is read only once a program asks for a
module or a name that is not there.
"""

import importlib
import sys
from collections.abc import Sequence
from functools import cache
from importlib.machinery import ModuleSpec, PathFinder, SourceFileLoader
from types import ModuleType

_PREFIX = "chalicelib."
_replaced: dict[tuple[ModuleType, str], object] = {}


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

    def create_module(self, spec: ModuleSpec) -> ModuleType:
        return _Former(spec.name)


class _Gone(_Package):
    def exec_module(self, module: ModuleType) -> None:
        home, *others = _homes(module.__name__)
        if not others:
            sys.modules[module.__name__] = importlib.import_module(home)


class _Former(ModuleType):
    """A name that it lacks is read and set in the module that has that name now."""

    def __getattr__(self, name: str) -> object:
        if name == "__all__" and (homes := _loaded_homes(self)):
            return [one for home in (self, *homes) for one in vars(home) if one[0] != "_"]
        if name not in (names := _namespace(self, name)):
            raise AttributeError(f"module {self.__name__!r} has no attribute {name!r}")
        return names[name]

    def __setattr__(self, name: str, value: object) -> None:
        names = vars(self) if isinstance(value, ModuleType) else _namespace(self, name)
        if names is not vars(self):
            _replaced.setdefault((self, name), names[name])
        names[name] = value

    def __delattr__(self, name: str) -> None:
        # A patch takes the name for an inherited one, and is undone by deleting it.
        if (self, name) in _replaced:
            _namespace(self, name)[name] = _replaced.pop((self, name))
        else:
            super().__delattr__(name)


def _namespace(module: ModuleType, name: str) -> dict[str, object]:
    own = vars(module)
    # Python asks a package for a submodule's name before it imports that submodule.
    if name in own or name.startswith("__") or PathFinder.find_spec(name, own.get("__path__", [])):
        return own
    return next((vars(home) for home in _loaded_homes(module) if name in vars(home)), own)


def _loaded_homes(module: ModuleType) -> list[ModuleType]:
    return [importlib.import_module(home) for home in _homes(module.__name__)]


def _homes(path: str) -> list[str]:
    return [_PREFIX + home for home in _table().get(path.removeprefix(_PREFIX), [])]


@cache
def _table() -> dict[str, list[str]]:
    import tomllib
    from pathlib import Path

    return tomllib.loads(Path(__file__).with_suffix(".toml").read_text())
