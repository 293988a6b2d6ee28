"""Servers on loopback, started for one measurement and stopped after it."""

import os
import socket
import subprocess
import sys
import time
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import NamedTuple

_START_SECONDS, _STOP_SECONDS = 120, 30


class Running(NamedTuple):
    pid: int
    port: int

    def megabytes(self) -> float:
        """The proportional set size of the process and its children: shared pages count once."""
        children = Path(f"/proc/{self.pid}/task/{self.pid}/children").read_text().split()
        lines = [
            line
            for pid in [self.pid, *children]
            for line in Path(f"/proc/{pid}/smaps_rollup").read_text().splitlines()
        ]
        return sum(int(line.split()[1]) for line in lines if line.startswith("Pss:")) / 1024


def free_port() -> int:
    with socket.create_server(("127.0.0.1", 0)) as probe:
        return int(probe.getsockname()[1])


@contextmanager
def serving(
    command: Sequence[str], port: int, env: Mapping[str, str] | None = None, cwd: Path | None = None
) -> Iterator[Running]:
    process = subprocess.Popen(command, env=env, cwd=cwd, stdout=subprocess.DEVNULL)
    try:
        deadline = time.monotonic() + _START_SECONDS
        while not _listens(port):
            if process.poll() is not None or time.monotonic() > deadline:
                raise RuntimeError(f"{command[0]} did not start")
            time.sleep(0.1)
        yield Running(process.pid, port)
    finally:
        process.terminate()
        try:
            process.wait(_STOP_SECONDS)
        except subprocess.TimeoutExpired:
            process.kill()
            raise


@contextmanager
def weschedule(data: Path, *options: str) -> Iterator[Running]:
    """The real `serve`, with its default settings."""
    port = free_port()
    command = [sys.executable, "-m", "chalicelib.cli", "serve", f"--data={data}", f"--port={port}"]
    env = {name: value for name, value in os.environ.items() if not name.startswith("WESCHEDULE_")}
    with serving([*command, *options], port, env) as running:
        yield running


def _listens(port: int) -> bool:
    with socket.socket() as probe:
        return probe.connect_ex(("127.0.0.1", port)) == 0
