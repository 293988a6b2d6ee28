"""The real server refuses what is too large or too deep, without taking much memory to do so."""

import json
import re
from contextlib import closing
from http.client import HTTPConnection
from pathlib import Path

import pytest

from tests.support.groups import Team
from tests.support.server import Server
from tests.support.site import Site

MEGABYTE = 1024 * 1024
MOST_GROWTH = 80 * MEGABYTE

pytestmark = pytest.mark.skipif(not Path("/proc/self").exists(), reason="reads memory from /proc")


def peak_memory(server):
    pid = server.process.pid
    (worker,) = Path(f"/proc/{pid}/task/{pid}/children").read_text().split()
    return 1024 * int(re.search(r"VmHWM:\s+(\d+)", Path(f"/proc/{worker}/status").read_text())[1])


def send(server, token, method, path, body=None, **headers):
    with closing(HTTPConnection("127.0.0.1", server.port, timeout=60)) as connection:
        headers = {name.replace("_", "-"): value for name, value in headers.items()}
        connection.request(
            method, f"/api{path}", body, {"Authorization": f"Bearer {token}", **headers}
        )
        reply = connection.getresponse()
        return reply.status, json.load(reply).get("message", "")


def test_oversized_and_deeply_nested_input(sqlite_store, tmp_path):
    site = Site(sqlite_store, tmp_path)
    site.clock.follow_real_time()
    owner = site.person("owner")
    team = Team(owner)
    board = f"/v3/boards/{owner.post('/v3/boards', {'name': 'B'}).ok['id']}"
    calendar = b"BEGIN:VCALENDAR\r\n"
    refusals = [
        ("/groups", b" " * (MEGABYTE + 1), 413),
        ("/groups", b"[" * MEGABYTE, 400),
        ("/groups", b'{"a":' * 200_000, 400),
        ("/groups", b'{"name": ' + b"9" * 1_000_000 + b"}", 400),
        (f"{board}/tasks", b'{"title": "T", "labels": [' + b"{}," * 300_000 + b"{}]}", 413),
        (f"{board}/tasks", b'{"title": "T", "labels": [' + b"{}," * 9_000 + b"{}]}", 400),
        (f"{board}/import", b'{"cards":' + b"[" * 3 * MEGABYTE, 400),
        (f"{team.general}/import", calendar + b"BEGIN:VEVENT\r\n" * 250_000, 413),
        (f"{team.path}/import", b'"' + b"x" * 3 * MEGABYTE, 400),
        ("/uploads", b'{"size": 1000000000}', 413),
    ]
    with Server(tmp_path, secret=site.services.secret, workers=1) as server:
        assert send(server, owner.token(), "GET", "/users")[0] == 200
        before = peak_memory(server)
        # Only announced: the answer must not wait for a gigabyte that never comes.
        for method, path in [
            ("POST", "/groups"),
            ("POST", f"{board}/import"),
            ("PUT", "/uploads/x"),
        ]:
            assert send(server, owner.token(), method, path, Content_Length=str(2**30))[0] == 413
        for path, body, expected in refusals:
            status, message = send(server, owner.token(), "POST", path, body)
            assert status == expected, (path, body[:30], message)
            assert peak_memory(server) - before < MOST_GROWTH, (path, body[:30])
