"""Derive requirements.txt, which Chalice packages, from the dependencies in pyproject.toml."""

import tomllib
from importlib import metadata

from packaging.requirements import Requirement
from packaging.utils import canonicalize_name

from infra import ROOT

FILE = ROOT / "requirements.txt"

_HEADER = "# What Lambda needs. `make requirements` writes this file from pyproject.toml.\n"
# The oldest Python needs the most backports, so one file serves every runtime.
_LAMBDA = {
    "os_name": "posix",
    "sys_platform": "linux",
    "platform_system": "Linux",
    "python_version": "3.11",
    "python_full_version": "3.11.14",
}


def pinned() -> str:
    """The file as it should be: all that Lambda's dependencies need, as it is installed here."""
    project = tomllib.loads((ROOT / "pyproject.toml").read_text())
    left_out = project["tool"]["weschedule"]["not-on-lambda"]
    declared = map(Requirement, project["project"]["dependencies"])
    waiting = [requirement for requirement in declared if requirement.name not in left_out]
    seen: set[Requirement] = set()
    while waiting:
        requirement = waiting.pop()
        if requirement not in seen:
            seen.add(requirement)
            waiting.extend(_needs(requirement))
    names = sorted({canonicalize_name(requirement.name) for requirement in seen})
    return _HEADER + "".join(f"{name}=={metadata.version(name)}\n" for name in names)


def _needs(requirement: Requirement) -> list[Requirement]:
    environments = [{**_LAMBDA, "extra": extra} for extra in ("", *requirement.extras)]
    candidates = map(Requirement, metadata.requires(requirement.name) or [])
    return [
        candidate
        for candidate in candidates
        if candidate.marker is None or any(map(candidate.marker.evaluate, environments))
    ]
