"""Synapse, the Matrix server, in a virtualenv of its own: on SQLite and loopback, and alone."""

import json
import secrets
import subprocess
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from bench.client import PATIENCE_SECONDS, Client
from bench.processes import Running, free_port, serving

VERSION = "1.163.2"
_VENV = Path("build/synapse").absolute()
_INSTALL_SECONDS = 600
_API = "/_matrix/client/v3"
_UNLIMITED = {"per_second": 10_000, "burst_count": 10_000}


@contextmanager
def synapse(folder: Path) -> Iterator[Running]:
    """The first use installs it."""
    python = str(_VENV / "bin/python")
    if not (_VENV / "bin/synapse_homeserver").exists():
        subprocess.run([sys.executable, "-m", "venv", _VENV], check=True, timeout=_INSTALL_SECONDS)
        install = [python, "-m", "pip", "install", "--quiet", f"matrix-synapse=={VERSION}"]
        subprocess.run(install, check=True, timeout=_INSTALL_SECONDS)
    folder.mkdir()
    port = free_port()
    # JSON is YAML.
    (folder / "log.yaml").write_text(json.dumps({"version": 1, "root": {"level": "ERROR"}}))
    (folder / "homeserver.yaml").write_text(json.dumps(_configuration(port)))
    command = [python, "-m", "synapse.app.homeserver", "--config-path=homeserver.yaml"]
    generate = [*command, "--generate-keys"]
    subprocess.run(generate, cwd=folder, check=True, capture_output=True, timeout=PATIENCE_SECONDS)
    with serving(command, port, cwd=folder) as running:
        yield running


def registered(server: Running, username: str) -> Client:
    account = {"username": username, "password": secrets.token_hex(16)}
    made = Client(server.port, {}, _API).json(
        "POST", "/register", {**account, "auth": {"type": "m.login.dummy"}}
    )
    return Client(server.port, {"Authorization": f"Bearer {made['access_token']}"}, _API)


def _configuration(port: int) -> dict[str, object]:
    listener = {"port": port, "bind_addresses": ["127.0.0.1"], "type": "http"}
    return {
        "server_name": "localhost",
        "listeners": [{**listener, "resources": [{"names": ["client"]}]}],
        "database": {"name": "sqlite3", "args": {"database": "synapse.sqlite3"}},
        "log_config": "log.yaml",
        "signing_key_path": "signing.key",
        "macaroon_secret_key": secrets.token_hex(32),
        "enable_registration": True,
        "enable_registration_without_verification": True,
        # It talks to nobody else.
        "federation_domain_whitelist": [],
        "trusted_key_servers": [],
        "report_stats": False,
        # Neither of these may slow it down.
        "presence": {"enabled": False},
        "rc_message": _UNLIMITED,
    }
