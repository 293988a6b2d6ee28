"""Time the import of the packaged app against the import of the libraries it is built on."""

import compileall
import os
import shutil
import statistics
import subprocess
import sys
import zipfile
from pathlib import Path
from typing import NamedTuple

from infra import bytecode, chalice_project

TARGET_RATIO = 1.3

# Packaging calls nothing, but Chalice makes a client, which wants a region and credentials.
_NO_ACCOUNT = {
    "AWS_ACCESS_KEY_ID": "none",
    "AWS_SECRET_ACCESS_KEY": "none",
    "AWS_DEFAULT_REGION": "us-east-1",
    "AWS_EC2_METADATA_DISABLED": "true",
    "AWS_ENDPOINT_URL": "http://127.0.0.1:9",
}

_LIBRARIES = """
import chalice, jwt, pynamodb.models
from aws_lambda_powertools import Logger
from pydantic import BaseModel
"""
_APP = "import app"
# With what the app puts off until a request needs it: here, the commonest request's needs.
_READY_FOR_CHAT = "import app, chalicelib.api.chat.messages, chalicelib.repos.store.dynamodb, jwt"
_READY_FOR_ALL = f"{_READY_FOR_CHAT}; chalicelib.api.http.routes.route_table()"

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
    ready_for_chat: float
    ready_for_every_route: float


def package(scratch: Path) -> Path:
    """Build the zip that `make deploy` would ship."""
    project = scratch / "project"
    chalice_project.copy_to(project)
    bytecode.compile_project(project)
    arguments = ["package", "--stage", "prod", str(scratch / "package")]
    chalice_project.run(project, *arguments, env=os.environ | _NO_ACCOUNT)
    return scratch / "package/deployment.zip"


def measure(artifact: Path, scratch: Path, rounds: int) -> Milliseconds:
    """Medians over fresh interpreters that take turns, and that see nothing but the zip."""
    shipped, precompiled = scratch / "shipped", scratch / "precompiled"
    with zipfile.ZipFile(artifact) as archive:
        archive.extractall(shipped)
    shutil.copytree(shipped, precompiled, ignore=shutil.ignore_patterns("__pycache__"))
    compileall.compile_dir(precompiled, quiet=2)
    subjects = [(precompiled, _LIBRARIES)]
    subjects += [(shipped, statement) for statement in (_APP, _READY_FOR_CHAT, _READY_FOR_ALL)]
    samples = [[_time(*subject) for subject in subjects] for _ in range(rounds)]
    return Milliseconds(*map(statistics.median, zip(*samples, strict=True)))


def _time(folder: Path, statement: str) -> float:
    # No site-packages, and no writing of bytecode: Lambda's code folder is read-only.
    command = [sys.executable, "-I", "-S", "-B", "-c", _STOPWATCH, str(folder), statement]
    as_on_lambda = {"LAMBDA_TASK_ROOT": str(folder), "WESCHEDULE_STAGE": "prod"}
    return float(subprocess.check_output(command, env=as_on_lambda))
