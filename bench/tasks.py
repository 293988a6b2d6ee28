"""Creating a task and listing 100, beside Redmine doing the same and beside other requests."""

from collections.abc import Callable, Iterator
from contextlib import ExitStack
from functools import partial
from itertools import cycle, islice
from pathlib import Path
from typing import NamedTuple

from bench import redmine
from bench.client import Client, Timing, compared
from bench.processes import Running, weschedule
from bench.report import table
from bench.seeding import SENTENCE, Seeder
from chalicelib.actions.boards.access import on_board
from chalicelib.actions.boards.edits import BoardEdit
from chalicelib.actions.core.context import Context

SAMPLES = 300
LONG_BOARD = 10_000
TITLE = "Replace the second gear"

_IN_ORDER = "&sortBy=position"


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
    yield _against_ourselves(scratch / "boards")


def _against_ourselves(data: Path) -> str:
    seeder = Seeder.local(data)
    (owner,) = seeder.people("owner", 1)
    with weschedule(data) as server:
        client = Client(server.port, seeder.bearer(owner))
        ids = [client.json("POST", "/v3/boards", {"name": "Bench"})["id"] for _ in range(2)]
        for board_id, count in zip(ids, [100, LONG_BOARD], strict=True):
            _fill(Context(seeder.services, oid=owner.oid), board_id, count)
        client.close()
        short, long = (f"/v3/boards/{id}/tasks?limit=100" for id in ids)

        def get(path: str) -> Callable[[], bytes]:
            return partial(client.send, "GET", path)

        def listing(path: str) -> Callable[[], object]:
            _hundred(get(path)())
            return get(path)

        def row(name: str, one: Timing, other: Timing) -> list[object]:
            return [name, one, other, f"{one.median / other.median:.2f}"]

        # A process remembers far fewer tasks than the long board has, so no page of it is familiar.
        pages = cycle([get(f"{long}&cursor={after}") for after in range(0, LONG_BOARD, 100)])
        calls = [get("/users"), listing(short), *(listing(x + _IN_ORDER) for x in (short, long))]
        users, listed, few, many = compared(calls, 1000, rounds=20)
        beside, unseen = compared([get("/users"), lambda: next(pages)()], SAMPLES)
    rows = [
        row("100 tasks, against `GET /users`", listed, users),
        row("The same, with none read lately", unseen, beside),
        row(f"100 in board order, of {LONG_BOARD:,} against of 100", many, few),
    ]
    return table(["", "Takes", "Against", "Ratio"], rows)


def _fill(ctx: Context, board_id: str, count: int) -> None:
    """Spread over the board's statuses."""
    board = on_board(ctx, board_id).board
    for _ in range(count // 25):
        edit = BoardEdit(ctx, board)
        for status in islice(cycle(board.statuses), 25):
            blank = edit.blank_task()
            edit.add_task(blank.but(title=TITLE, description=SENTENCE, status_id=status.id))
        ctx.commit(*edit.changes())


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
