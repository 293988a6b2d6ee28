"""Records what is being released, beside the earlier releases, for later changes to be held to.

python -m tests.promises.release
"""

import ast
import json
import shutil
import sqlite3
import tempfile
from contextlib import closing
from hashlib import sha256
from pathlib import Path
from urllib.parse import quote

import click

from chalicelib import __version__, discovery
from chalicelib.actions.transfer import backups
from chalicelib.api.http.document import document
from chalicelib.cli.base import weschedule
from chalicelib.repos.store.format import FORMAT_VERSION, ensure_format
from chalicelib.repos.store.sqlite import SqliteStore
from chalicelib.services import DATABASE_FILE
from chalicelib.settings import PREFIX, Settings
from tests.promises.sample import Sample
from tests.support.server import ROOT
from tests.support.site import Site

RELEASED = Path(__file__).parent / "released"
"""The first release's files are in it, and each later one's in a folder named after its version."""
_OWN = """
/rooms /requests /notifications /users/notifications /users/calendars /blocks
/accounts/{username}/passkeys /accounts/{username}/second-factors /search?q=zeppelin
"""


def recorded(name):
    """What each release recorded under this name."""
    return [json.loads(file.read_text()) for file in sorted(RELEASED.rglob(name))]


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
    if not isinstance(node, ast.Assign | ast.AnnAssign):
        return []
    targets = node.targets if isinstance(node, ast.Assign) else [node.target]
    parts = [one for target in targets for one in ast.walk(target)]
    return [one.id for one in parts if isinstance(one, ast.Name) and isinstance(one.ctx, ast.Store)]


def signed_in(site, credentials):
    return site.visitor(token=site.visitor().post("/login", credentials).ok["access_token"])


def _readings(person):
    """What one member of the sample workspace can read, by path."""
    read = {}

    def get(path):
        read[path] = person.get(path).ok
        return read[path]

    def get_chat(chat):
        for part in ("pins", "place"):
            get(f"{chat}/{part}")
        for message in get(f"{chat}/messages?limit=20"):
            if message["thread"]:
                get(f"{chat}/messages/{message['id']}/replies")

    for path in _OWN.format(username=get("/users")["username"]).split():
        get(path)
    for conversation in get("/conversations"):
        get_chat(f"/conversations/{conversation['id']}")
    for group in get("/groups"):
        base = f"/groups/{group['gid']}"
        for part in ("users", "log"):
            get(f"{base}/{part}")
        for topic in get(f"{base}/topics"):
            path = f"{base}/topics/{quote(topic['topic'])}"
            if topic["member"]:
                get_chat(path)
                for part in ("users", "events?limit=10", "polls"):
                    get(f"{path}/{part}")
    for board in get("/v3/boards"):
        for part in ("statuses", "collabs", "labels", "tasks"):
            get(f"/v3/boards/{board['id']}/{part}")
    return read


def _keeper(sample):
    """What Ana holds outside the store, and what that opens."""
    ana, device = sample.ana, sample.device
    return {
        "username": ana.username,
        "token": sample.token,
        "totp": sample.app.secret,
        "passkey": {
            "id": device.id.hex(),
            "user": device.user,
            "key": hex(device.key.private_numbers().private_value),
        },
        "readings": _readings(ana),
        "files": {path: sha256(ana.get(path).content).hexdigest() for path in sample.downloads},
    }


def _record_store(folder):
    with tempfile.TemporaryDirectory() as scratch:
        store = SqliteStore(Path(scratch, DATABASE_FILE))
        ensure_format(store)
        site = Site(store, scratch)
        site.clock.follow_real_time()
        sample = Sample(site)
        if lacking := sample.lacks():
            click.echo(f"The sample has no {', '.join(lacking)}. Add them in sample.py.", err=True)
        site.clock.stop()
        folder.mkdir()
        backups.back_up(site.services, folder / "backup.zip", lambda done, total: None)
        with closing(sqlite3.connect(Path(scratch, DATABASE_FILE))) as database:
            (folder / "store.sql").write_text("\n".join(database.iterdump()) + "\n")
        expected = {
            "time": site.clock.now().isoformat(),
            "credentials": sample.credentials,
            "readings": _readings(signed_in(site, sample.credentials)),
            "keeper": _keeper(sample),
        }
    _write(folder / "expected.json", expected)


def _write(path, value):
    path.write_text(json.dumps(value, indent=1, ensure_ascii=False) + "\n")


def record():
    if (RELEASED / __version__).exists():
        raise SystemExit(f"Release {__version__} is recorded already. Raise the version.")
    # A recording that fails leaves nothing that could pass for a whole one.
    with tempfile.TemporaryDirectory() as draft:
        if not (RELEASED / (store := f"format-{FORMAT_VERSION}")).exists():
            _record_store(Path(draft, store))
        (release := Path(draft, __version__)).mkdir()
        _write(release / "openapi.json", document())
        _write(release / "command-line.json", command_line())
        _write(release / "modules.json", public_names())
        for folder in Path(draft).iterdir():
            shutil.move(folder, RELEASED)


if __name__ == "__main__":
    record()
