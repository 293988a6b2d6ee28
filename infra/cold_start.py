"""Time the import of the packaged app against the import of the libraries it is built on."""

import compileall
import shutil
import statistics
import subprocess
import sys
import zipfile
from pathlib import Path
from typing import NamedTuple

from infra import bytecode, chalice_project

TARGET_RATIO = 1.3

_LIBRARIES = """
import chalice, jwt, pynamodb.models
from aws_lambda_powertools import Logger
from pydantic import BaseModel
"""
_APP = "import app"
# What the app puts off until the first request that reads the table or a token.
_APP_AND_LIBRARIES = _APP + _LIBRARIES

# Processor time, so that a busy machine does not change the result.
_STOPWATCH = """
import sys, time
sys.path.insert(0, sys.argv[1])
started = time.process_time()
exec(sys.argv[2])
print(1000 * (time.process_time() - started))
"""


class Milliseconds(NamedTuple):
    libraries: float
    app: float
    app_and_libraries: float


def package(scratch: Path) -> Path:
    """Build the zip that `make deploy` would ship."""
    project = scratch / "project"
    chalice_project.copy_to(project)
    role = "arn:aws:iam::000000000000:role/unused"
    chalice_project.record_roles(project, "prod", api_role=role, jobs_role=role)
    bytecode.compile_project(project)
    chalice_project.run(project, "package", "--stage", "prod", str(scratch / "package"))
    return scratch / "package/deployment.zip"


def measure(artifact: Path, scratch: Path, rounds: int) -> Milliseconds:
    """Medians over fresh interpreters that take turns, and that see nothing but the zip."""
    shipped, precompiled = scratch / "shipped", scratch / "precompiled"
    with zipfile.ZipFile(artifact) as archive:
        archive.extractall(shipped)
    shutil.copytree(shipped, precompiled, ignore=shutil.ignore_patterns("__pycache__"))
    compileall.compile_dir(precompiled, quiet=2)
    subjects = [(precompiled, _LIBRARIES), (shipped, _APP), (shipped, _APP_AND_LIBRARIES)]
    samples = [[_time(*subject) for subject in subjects] for _ in range(rounds)]
    return Milliseconds(*map(statistics.median, zip(*samples, strict=True)))


def _time(folder: Path, statement: str) -> float:
    # No site-packages, and no writing of bytecode: Lambda's code folder is read-only.
    command = [sys.executable, "-I", "-S", "-B", "-c", _STOPWATCH, str(folder), statement]
    return float(subprocess.check_output(command, env={"WESCHEDULE_STAGE": "prod"}))
