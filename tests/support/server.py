"""The real `weschedule serve`, as a subprocess on a free loopback port.

    with Server(tmp_path, demo=True, webhook_allow="http://127.0.0.1") as server:
        httpx.get(f"{server.url}/api/health")
        server.kill()
        server.start()

Keyword arguments are settings; they reach the process as `WESCHEDULE_*` variables.
"""

import os
import re
import socket
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from urllib.parse import urlsplit

ROOT = Path(__file__).parents[2]
COMMAND = [sys.executable, "-m", "chalicelib.cli"]
PATIENCE = 120


def wait_until(condition, what="the condition"):
    """Return the condition's first true value. The deadline is generous, for busy machines."""
    deadline = time.monotonic() + PATIENCE
    while not (value := condition()):
        assert time.monotonic() < deadline, f"Gave up waiting for {what}."
        time.sleep(0.02)
    return value


def environment(**settings):
    """This process's variables, with only the given settings and no way to reach AWS."""
    inherited = {k: v for k, v in os.environ.items() if not k.startswith("WESCHEDULE_")}
    return {
        "AWS_ENDPOINT_URL": "http://127.0.0.1:9",
        **inherited,
        "AWS_ACCESS_KEY_ID": "testing",
        "AWS_SECRET_ACCESS_KEY": "testing",
        "AWS_DEFAULT_REGION": "us-east-1",
        "AWS_EC2_METADATA_DISABLED": "true",
        **{f"WESCHEDULE_{name.upper()}": str(value) for name, value in settings.items()},
    }


def weschedule(*arguments, stdin="", env=None, **settings):
    """Run a command to its end."""
    return subprocess.run(
        [*COMMAND, *map(str, arguments)],
        input=stdin,
        env=environment(**settings) | (env or {}),
        cwd=ROOT,
        capture_output=True,
        text=True,
        timeout=PATIENCE,
    )


class Server:
    def __init__(self, data, *arguments, demo=False, env=None, **settings):
        self.data = Path(data)
        self.settings = {"data": self.data, **settings}
        self.env = env or {}
        self.url = None
        self.port = 0
        self.process = None
        self._arguments = [*map(str, arguments), *(["--demo"] if demo else [])]
        self._log = None

    def __enter__(self):
        self._log = tempfile.NamedTemporaryFile("a", suffix=".log")
        try:
            self.start()
        except BaseException:
            self.__exit__()
            raise
        return self

    def __exit__(self, *_):
        if self.process and self.process.poll() is None:
            self.kill()
        self._log.close()

    @property
    def output(self):
        """What the server has printed since it last started."""
        return Path(self._log.name).read_text()

    def start(self):
        """Start it and wait until it serves. A restart takes the same port."""
        self._log.seek(0)
        self._log.truncate()
        self.process = subprocess.Popen(
            [*COMMAND, "serve", "--port", str(self.port), *self._arguments],
            env=environment(**self.settings) | self.env,
            cwd=ROOT,
            stdin=subprocess.DEVNULL,
            stdout=self._log,
            stderr=subprocess.STDOUT,
        )
        self.url = wait_until(self._announced_address, "the server to start")
        self.port = urlsplit(self.url).port

    def kill(self):
        """`kill -9` the main process, and wait until its children have let go of the port."""
        self.process.kill()
        self.process.wait()
        wait_until(self._port_is_closed, "the port to close")

    def stop(self):
        """Ask it to stop, as a service manager would, and return its exit status."""
        self.process.terminate()
        return self.process.wait(PATIENCE)

    def command(self, *arguments, stdin=""):
        """Run another `weschedule` command with this server's settings."""
        return weschedule(*arguments, stdin=stdin, env=self.env, **self.settings)

    def _announced_address(self):
        assert self.process.poll() is None, f"The server ended:\n{self.output}"
        found = re.search(r"running at (\S+)\n", self.output)
        return found and found[1]

    def _port_is_closed(self):
        with socket.socket() as probe:
            return probe.connect_ex(("127.0.0.1", self.port)) != 0
