"""Creating a task and listing 100, beside Redmine doing the same."""

from collections.abc import Callable, Iterator
from contextlib import ExitStack
from pathlib import Path
from typing import NamedTuple

from bench import redmine
from bench.client import Client, compared
from bench.processes import Running, weschedule
from bench.report import table
from bench.seeding import SENTENCE, Seeder

SAMPLES = 300
TITLE = "Replace the second gear"


class Contender(NamedTuple):
    name: str
    server: Running
    create: Callable[[], object]
    list_100: Callable[[], object]


def measure(scratch: Path) -> Iterator[str]:
    with ExitStack() as servers:
        contenders = [_ours(servers, scratch / "weschedule")]
        if redmine.is_available():
            contenders.append(_redmine(servers, scratch / "redmine"))
        else:
            yield redmine.HOW_TO_INSTALL
        creating = compared([one.create for one in contenders], SAMPLES)
        listing = compared([one.list_100 for one in contenders], SAMPLES)
        rows = [
            [one.name, create, listed, f"{one.server.megabytes():.0f} MB"]
            for one, create, listed in zip(contenders, creating, listing, strict=True)
        ]
    if len(contenders) > 1:
        ratios = [f"{theirs.median / ours.median:.1f}" for ours, theirs in (creating, listing)]
        rows.append(["Times as fast", *ratios, ""])
    yield table(["", "Create a task", "List 100 tasks", "Memory"], rows)


def _ours(servers: ExitStack, data: Path) -> Contender:
    seeder = Seeder.local(data)
    bearer = seeder.bearer(seeder.people("owner", 1)[0])
    server = servers.enter_context(weschedule(data))
    client = Client(server.port, bearer)
    tasks = f"/v3/boards/{client.json('POST', '/v3/boards', {'name': 'Bench'})['id']}/tasks"
    return Contender(
        "WeSchedule",
        server,
        lambda: client.send("POST", tasks, {"title": TITLE, "description": SENTENCE}),
        lambda: _hundred(client.send("GET", f"{tasks}?limit=100")),
    )


def _redmine(servers: ExitStack, folder: Path) -> Contender:
    server, client = servers.enter_context(redmine.redmine(folder))
    client.send("POST", "/projects.json", {"project": {"name": "Bench", "identifier": "bench"}})
    issues = "/projects/bench/issues.json"
    return Contender(
        "Redmine",
        server,
        lambda: client.send("POST", issues, {"issue": {"subject": TITLE, "description": SENTENCE}}),
        lambda: _hundred(client.send("GET", f"{issues}?limit=100")),
    )


def _hundred(reply: bytes) -> None:
    if reply.count(TITLE.encode()) != 100:
        raise RuntimeError("The list does not hold 100 tasks")
