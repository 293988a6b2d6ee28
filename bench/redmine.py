"""Debian's Redmine under puma, on a private copy of its SQLite database."""

import os
import secrets
import shutil
import sqlite3
from collections.abc import Iterator
from contextlib import closing, contextmanager
from pathlib import Path

from bench.client import Client
from bench.processes import Running, free_port, serving

APP = Path("/usr/share/redmine")
_DATABASE = Path("/var/lib/dbconfig-common/sqlite3/redmine/instances/default/redmine_default")

HOW_TO_INSTALL = (
    "To compare with Redmine, run as root after: apt-get install redmine redmine-sqlite puma"
)


def is_available() -> bool:
    return os.access(_DATABASE, os.R_OK) and shutil.which("puma") is not None


@contextmanager
def redmine(folder: Path) -> Iterator[tuple[Running, Client]]:
    """Yields the server, and a client that is its admin."""
    for name in ("config", "log", "tmp", "files", "public"):
        (folder / name).mkdir(parents=True)
    database, key = folder / "redmine.sqlite3", secrets.token_hex(20)
    shutil.copyfile(_DATABASE, database)
    _open_api(database, key)
    (folder / "config/secret_key.txt").write_text(secrets.token_hex(32))
    configuration = f"production:\n  adapter: sqlite3\n  database: {database}\n"
    (folder / "config/database.yml").write_text(configuration)

    port = free_port()
    instance = os.path.relpath(folder, APP / "instances")
    env = os.environ | {"RAILS_ENV": "production", "REDMINE_INSTANCE": instance}
    with serving(["puma", "--bind", f"tcp://127.0.0.1:{port}"], port, env, cwd=APP) as running:
        yield running, Client(port, {"X-Redmine-API-Key": key}, prefix="")


def _open_api(database: Path, key: str) -> None:
    with closing(sqlite3.connect(database)) as connection, connection:
        connection.execute("UPDATE users SET must_change_passwd = 0")
        connection.executemany(
            "INSERT INTO settings (name, value) VALUES (?, ?)",
            # WeSchedule tells no one of an unassigned task, so neither should Redmine.
            [("rest_api_enabled", "1"), ("notified_events", "--- []\n")],
        )
        connection.execute(
            "INSERT INTO tokens (user_id, action, value, created_on)"
            " SELECT id, 'api', ?, datetime() FROM users WHERE login = 'admin'",
            [key],
        )
