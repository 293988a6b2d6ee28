"""Put bytecode where Chalice will package it. Lambda cannot write any, and imports take three
times as long without.

Chalice zips everything under chalicelib/, and lays vendor/ over the libraries. Each file is tied
to its source by a hash, not a time: it survives zipping, and a stale one is ignored. Python keeps
that kind when it recompiles, so a plain `chalice deploy`, which imports the app first, ships
fresh bytecode for the modules that were edited.
"""

import py_compile
import sys
from collections.abc import Iterator
from importlib import metadata
from importlib.util import MAGIC_NUMBER, source_hash
from pathlib import Path

from packaging.requirements import Requirement

_CHECKED_BY_HASH = (0b11).to_bytes(4, "little")  # The flags of PEP 552.


def compile_project(project: Path) -> None:
    for source in (project / "chalicelib").rglob("*.py"):
        _compile(source, source.relative_to(project), into=project)
    vendor = project / "vendor"
    wanted = {_compile(source, name, into=vendor) for source, name in _library_sources(project)}
    for stale in set(vendor.rglob("__pycache__/*")) - wanted:
        stale.unlink()


def _library_sources(project: Path) -> Iterator[tuple[Path, Path]]:
    for line in (project / "requirements.txt").read_text().splitlines():
        if line and not line.startswith("#"):
            for file in metadata.files(Requirement(line).name) or []:
                if file.suffix == ".py" and not {"..", "test", "tests"} & set(file.parts):
                    yield Path(file.locate()), Path(file)
    for name in ("chalice/__init__.py", "chalice/app.py"):
        yield Path(str(metadata.distribution("chalice").locate_file(name))), Path(name)


def _compile(source: Path, name: Path, *, into: Path) -> Path:
    """What is fresh is left as it is, so that Chalice can reuse its last zip."""
    target = into / name.parent / "__pycache__" / f"{name.stem}.{sys.implementation.cache_tag}.pyc"
    header = MAGIC_NUMBER + _CHECKED_BY_HASH + source_hash(source.read_bytes())
    if not (target.exists() and target.read_bytes().startswith(header)):
        py_compile.compile(
            str(source),
            cfile=str(target),
            dfile=str(name),
            doraise=True,
            invalidation_mode=py_compile.PycInvalidationMode.CHECKED_HASH,
        )
    return target
