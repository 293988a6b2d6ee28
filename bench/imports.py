"""Importing large files."""

import json
import os
import re
import time
from collections.abc import Iterator
from contextlib import closing
from datetime import UTC, datetime, timedelta
from http.client import HTTPConnection
from pathlib import Path

from bench.client import Client
from bench.processes import Running, weschedule
from bench.report import table
from bench.seeding import SENTENCE, Seeder

EVENTS, ROWS, CARDS = 5_000, 10_000, 10_000
_FIRST = datetime(2027, 1, 1, 9, tzinfo=UTC)


def measure(scratch: Path) -> Iterator[str]:
    files = [
        (f"{EVENTS:,} events", _calendar(), EVENTS),
        (f"{ROWS:,} rows of tasks", _sheet(), ROWS),
        (f"Trello, {CARDS:,} cards", _trello(), CARDS),
    ]
    rows = [
        [name, f"{len(file) / 2**20:.1f} MB", *_imported(scratch / str(at), file, count)]
        for at, (name, file, count) in enumerate(files)
    ]
    yield table(["File", "Size", "Preview", "Import", "Largest process"], rows)


def _imported(data: Path, file: bytes, count: int) -> list[str]:
    seeder = Seeder.local(data)
    bearer = seeder.bearer(seeder.people("owner", 1)[0])
    with weschedule(data) as server, closing(Client(server.port, bearer)) as client:
        if file.startswith(b"BEGIN"):
            place = f"/groups/{client.json('POST', '/groups', {'name': 'B'})['gid']}/topics/General"
        else:
            place = f"/v3/boards/{client.json('POST', '/v3/boards', {'name': 'B'})['id']}"
        path = f"{place}/import?upload={uploaded(client, server, file)}"
        times = [timed(client, one, count) for one in (f"{path}&dry_run=true", path)]
        return [*times, peak(server)]


def uploaded(client: Client, server: Running, file: bytes) -> str:
    upload = client.json("POST", "/uploads", {"size": len(file)})
    with closing(HTTPConnection("127.0.0.1", server.port)) as connection:
        connection.request("PUT", upload["url"], file)
        connection.getresponse().read()
    return str(upload["id"])


def timed(client: Client, path: str, count: int) -> str:
    started = time.monotonic()
    run = client.json("POST", path)
    while run["state"] == "running":
        time.sleep(0.1)
        run = client.json("GET", f"/imports/{run['id']}")
    if run["created"] != count:
        raise RuntimeError(f"{path} created {run['created']} of {count}: {run['error']}")
    return f"{time.monotonic() - started:.1f} s"


def peak(server: Running) -> str:
    statuses = "".join(_of_workers(server, "status"))
    kilobytes = max(map(int, re.findall(r"VmHWM:\s+(\d+)", statuses)))
    return f"{kilobytes / 1024:.0f} MB"


def processor_seconds(server: Running) -> float:
    """User and system time so far."""
    fields = (stat.rpartition(")")[2].split() for stat in _of_workers(server, "stat"))
    return sum(int(one[11]) + int(one[12]) for one in fields) / os.sysconf("SC_CLK_TCK")


def _of_workers(server: Running, name: str) -> list[str]:
    pids = Path(f"/proc/{server.pid}/task/{server.pid}/children").read_text().split()
    return [Path(f"/proc/{pid}/{name}").read_text() for pid in pids]


def _calendar() -> bytes:
    """One event in twenty is a series."""
    lines = ["BEGIN:VCALENDAR"]
    for n in range(EVENTS):
        start = f"DTSTART;TZID=Europe/Berlin:{_FIRST + timedelta(hours=5 * n):%Y%m%dT%H%M%S}"
        rule = [] if n % 20 else ["RRULE:FREQ=WEEKLY;COUNT=10"]
        texts = [f"UID:{n}", f"SUMMARY:Talk {n}", f"DESCRIPTION:{SENTENCE}"]
        lines += ["BEGIN:VEVENT", *texts, start, "DURATION:PT1H", *rule, "END:VEVENT"]
    return "\r\n".join([*lines, "END:VCALENDAR"]).encode()


def _sheet() -> bytes:
    days = (_FIRST + timedelta(days=n % 700) for n in range(ROWS))
    rows = (f'Task {n},"{SENTENCE}",Doing,Ann,{day:%d/%m/%Y}' for n, day in enumerate(days))
    return "\r\n".join(["title,description,status,assignees,due date", *rows]).encode()


def _trello() -> bytes:
    """As in a real export, most of it is fields and actions that an import has no use for."""
    unused = {f"field{n}": {"status": "ok", "disableAt": 1000, "warnAt": 900} for n in range(20)}
    cards = [
        {"id": str(n), "name": f"Card {n}", "desc": SENTENCE, "idList": "a", "pos": n, **unused}
        for n in range(CARDS)
    ]
    comments = [
        {"type": "commentCard", "date": str(_FIRST), "data": {"text": SENTENCE, "card": card}}
        for card in cards[:1000]
    ]
    edits = [{"type": "updateCard", "data": unused}] * 29_000
    lists = [{"id": "a", "name": "Ideas"}]
    return json.dumps({"lists": lists, "cards": cards, "actions": comments + edits}).encode()
