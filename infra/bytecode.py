"""Put bytecode where Chalice will package it. Lambda cannot write any, and imports take three
times as long without.

Chalice zips everything under chalicelib/, and lays vendor/ over the libraries. Each file is tied
to its source by a hash, not a time: it survives zipping, and a stale one is ignored. Python keeps
that kind when it recompiles, so a plain `chalice deploy`, which imports the app first, ships
fresh bytecode for the modules that were edited.
"""

import py_compile
import shutil
import sys
from collections.abc import Iterator
from importlib import metadata
from pathlib import Path

from packaging.requirements import Requirement


def compile_project(project: Path) -> None:
    for source in (project / "chalicelib").rglob("*.py"):
        _compile(source, source.relative_to(project), into=project)
    vendor = project / "vendor"
    for stale in list(vendor.rglob("__pycache__")):
        shutil.rmtree(stale)
    for source, name in _library_sources(project):
        _compile(source, name, into=vendor)


def _library_sources(project: Path) -> Iterator[tuple[Path, Path]]:
    for line in (project / "requirements.txt").read_text().splitlines():
        if line and not line.startswith("#"):
            for file in metadata.files(Requirement(line).name) or []:
                if file.suffix == ".py" and not {"..", "test", "tests"} & set(file.parts):
                    yield Path(file.locate()), Path(file)
    for name in ("chalice/__init__.py", "chalice/app.py"):
        yield Path(str(metadata.distribution("chalice").locate_file(name))), Path(name)


def _compile(source: Path, name: Path, *, into: Path) -> None:
    target = into / name.parent / "__pycache__" / f"{name.stem}.{sys.implementation.cache_tag}.pyc"
    py_compile.compile(
        str(source),
        cfile=str(target),
        dfile=str(name),
        doraise=True,
        invalidation_mode=py_compile.PycInvalidationMode.CHECKED_HASH,
    )
