"""Records what is being released, for later changes to be held to.

python -m tests.promises.release
"""

import ast
import json
import sqlite3
import tempfile
from contextlib import closing
from pathlib import Path
from urllib.parse import quote

import click

from chalicelib import demo, discovery
from chalicelib.actions import backups
from chalicelib.api.http.document import document
from chalicelib.cli.base import weschedule
from chalicelib.repos.store.format import FORMAT_VERSION
from chalicelib.services import DATABASE_FILE, Services
from chalicelib.settings import PREFIX, Settings
from tests.support.server import ROOT
from tests.support.site import Site

RELEASED = Path(__file__).parent / "released"


def command_line():
    """Every command, flag and setting."""
    discovery.modules("chalicelib.cli")
    return sorted(
        [*_words("weschedule", weschedule), *(PREFIX + n.upper() for n in Settings.model_fields)]
    )


def _words(name, command):
    yield name
    yield from (f"{name} {flag}" for parameter in command.params for flag in parameter.opts)
    for subname, subcommand in command.commands.items() if isinstance(command, click.Group) else []:
        yield from _words(f"{name} {subname}", subcommand)


def public_names():
    """Every module, with the public names that it defines."""
    found = {}
    for file in sorted((ROOT / "chalicelib").rglob("*.py")):
        module = ".".join(file.relative_to(ROOT).with_suffix("").parts).removesuffix(".__init__")
        names = {name for node in ast.parse(file.read_text()).body for name in _defined(node)}
        if file.stem != "__main__":
            found[module] = sorted(name for name in names if not name.startswith("_"))
    return found


def _defined(node):
    if isinstance(node, ast.FunctionDef | ast.ClassDef):
        return [node.name]
    parts = ast.walk(node) if isinstance(node, ast.Assign | ast.AnnAssign) else []
    return [one.id for one in parts if isinstance(one, ast.Name) and isinstance(one.ctx, ast.Store)]


def signed_in(site, credentials):
    return site.visitor(token=site.visitor().post("/login", credentials).ok["access_token"])


def _readings(person):
    """What one member of the sample workspace can read, by path."""
    read = {}

    def get(path):
        read[path] = person.get(path).ok
        return read[path]

    for path in ("/users", "/rooms", "/requests", "/notifications", "/users/notifications"):
        get(path)
    for group in get("/groups"):
        base = f"/groups/{group['gid']}"
        for part in ("users", "log"):
            get(f"{base}/{part}")
        for topic in get(f"{base}/topics"):
            for part in ("users", "messages", "events?limit=10"):
                get(f"{base}/topics/{quote(topic['topic'])}/{part}")
    for board in get("/v3/boards"):
        for part in ("statuses", "collabs", "tasks"):
            get(f"/v3/boards/{board['id']}/{part}")
    return read


def _record_store(folder):
    with tempfile.TemporaryDirectory() as scratch:
        services = Services(Settings(data=scratch, url="http://team.example"))
        first = demo.populate(services)[0]
        credentials = {"username": first.username, "password": first.password}
        folder.mkdir(parents=True)
        manifest = backups.back_up(services, folder / "backup.zip", lambda done, total: None)
        with closing(sqlite3.connect(Path(scratch, DATABASE_FILE))) as database:
            (folder / "store.sql").write_text("\n".join(database.iterdump()) + "\n")
        site = Site(services.store, scratch)
        site.clock.stop(manifest.time)
        readings = _readings(signed_in(site, credentials))
    expected = {"time": manifest.time.isoformat(), "credentials": credentials, "readings": readings}
    _write(folder / "expected.json", expected)


def _write(path, value):
    path.write_text(json.dumps(value, indent=1, ensure_ascii=False) + "\n")


if __name__ == "__main__":
    if not (store := RELEASED / f"format-{FORMAT_VERSION}").exists():
        _record_store(store)
    _write(RELEASED / "openapi.json", document())
    _write(RELEASED / "command-line.json", command_line())
    earlier = json.loads((RELEASED / "modules.json").read_text())
    _write(RELEASED / "modules.json", earlier | public_names())
