"""SQLite's own page limit, and a limit on the size of files, fail writes as a full disk does."""

import resource
import subprocess
from contextlib import contextmanager

from chalicelib.services import Services
from chalicelib.settings import Settings
from tests.support.server import COMMAND, ROOT, environment
from tests.support.stores import sqlite_only

pytestmark = sqlite_only


def test_a_full_disk_is_a_503_that_loses_nothing(store, owner, team):
    chat = f"{team.general}/messages"
    with store._connection() as connection:
        (pages,) = connection.execute("PRAGMA page_count").fetchone()
        connection.execute(f"PRAGMA max_page_count = {pages + 20}")

    answers = [owner.post(chat, {"text": "x" * 20_000}) for _ in range(8)]
    kept = [answer.json["id"] for answer in answers if answer.status == 201]
    assert kept
    assert answers[-1].refusal == (503, "unavailable")
    assert "disk is full" in answers[-1].json["message"]
    assert [message["id"] for message in owner.get(chat).ok] == kept

    connection.execute("PRAGMA max_page_count = 1000000")
    assert owner.post(chat, {"text": "x" * 20_000}).status == 201


@contextmanager
def no_room():
    """For this process and those that it starts."""
    before = resource.getrlimit(resource.RLIMIT_FSIZE)
    resource.setrlimit(resource.RLIMIT_FSIZE, (100, before[1]))
    try:
        yield
    finally:
        resource.setrlimit(resource.RLIMIT_FSIZE, before)


def test_health_fails_until_there_is_room(visitor):
    with no_room():
        refusal = visitor.get("/health").refusal
    assert refusal == (503, "disk_full")
    assert visitor.get("/health").ok


def test_every_command_says_that_the_disk_is_full(store, tmp_path):
    def run(*arguments):
        env = environment(data=data, port=0) | {"PYTHONDONTWRITEBYTECODE": "1"}
        with no_room():
            ended = subprocess.run(
                [*COMMAND, *arguments], env=env, cwd=ROOT, capture_output=True, timeout=120
            )
        return ended.returncode, f"holds {data} is full" in str(ended.stdout + ended.stderr)

    data = tmp_path / "data"
    Services(Settings(data=data)).check()
    assert run("doctor") == run("serve") == (1, True)
    assert run("backup", data / "team.zip") == (1, True)
