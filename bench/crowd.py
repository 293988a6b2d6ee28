"""A thousand people with a chat open, polling as the web app does."""

import asyncio
import json
import random
import resource
import time
from collections.abc import Awaitable, Callable, Iterator
from dataclasses import dataclass, field
from functools import partial
from pathlib import Path

from bench.client import Timing
from bench.habits import BACKGROUND_POLLS, CHAT_POLL_SECONDS, IDLE_SLOWDOWN
from bench.processes import Running, weschedule
from bench.report import table
from bench.seeding import SENTENCE, Seeder

PEOPLE, GROUP_SIZE = 1000, 20
ARRIVAL_SECONDS, MEASURED_SECONDS = 15, 60
POSTERS, POST_EVERY_SECONDS = 0.1, 30
# In a group that talks, every tab polls at full speed. The others have been quiet for a minute.
TALKING = {"Half of the groups": 0.5, "Every group": 1.0}


@dataclass
class _Tally:
    begins: float
    ends: float
    seconds: list[float] = field(default_factory=list)
    errors: int = 0
    posts: int = 0


class _Tab:
    def __init__(self, tally: _Tally, port: int, gid: int, authorization: str) -> None:
        self._tally, self._port, self._gid, self._authorization = tally, port, gid, authorization
        self._topic = f"/groups/{gid}/topics/General"
        self._turn = asyncio.Lock()

    async def stay_open(self, chance: random.Random, talking: bool) -> None:
        await asyncio.sleep(chance.uniform(0, ARRIVAL_SECONDS))
        self._reader, self._writer = await asyncio.open_connection("127.0.0.1", self._port)
        self._cursor = json.loads(await self._send("GET", f"{self._topic}/messages"))[-1]["id"]
        habits: list[tuple[float, Callable[[], Awaitable[object]]]] = [
            (seconds, partial(self._send, "GET", path.format(gid=self._gid)))
            for path, seconds in BACKGROUND_POLLS.items()
        ]
        habits.append((CHAT_POLL_SECONDS, self._poll))
        if not talking:
            habits = [(seconds * IDLE_SLOWDOWN, act) for seconds, act in habits]
        elif chance.random() < POSTERS:
            habits.append((POST_EVERY_SECONDS, self._post))
        await asyncio.gather(*(self._repeat(*habit, chance.random()) for habit in habits))
        self._writer.close()

    async def _repeat(
        self, every: float, act: Callable[[], Awaitable[object]], phase: float
    ) -> None:
        # On a fixed timetable, so that a slow server does not get fewer requests.
        due = time.monotonic() + every * phase
        while due < self._tally.ends:
            await asyncio.sleep(due - time.monotonic())
            await act()
            due += every

    async def _poll(self) -> None:
        changes = json.loads(await self._send("GET", f"{self._topic}/changes?since={self._cursor}"))
        self._cursor = changes.get("cursor", self._cursor)
        if changes.get("messages"):
            await self._send("POST", f"{self._topic}/read", {"id": changes["messages"][-1]["id"]})

    async def _post(self) -> None:
        await self._send("POST", f"{self._topic}/messages", {"text": SENTENCE})
        self._tally.posts += time.monotonic() >= self._tally.begins

    async def _send(self, method: str, path: str, body: object = None) -> bytes:
        content = "" if body is None else json.dumps(body)
        started = time.monotonic()
        async with self._turn:
            self._writer.write(
                f"{method} /api{path} HTTP/1.1\r\nHost: 127.0.0.1\r\n"
                f"Authorization: {self._authorization}\r\n"
                f"Content-Length: {len(content)}\r\n\r\n{content}".encode()
            )
            head = await self._reader.readuntil(b"\r\n\r\n")
            length = head.partition(b"Content-Length: ")[2].partition(b"\r")[0]
            reply = await self._reader.readexactly(int(length))
        self._tally.errors += not head.startswith(b"HTTP/1.1 2")
        if started >= self._tally.begins:
            self._tally.seconds.append(time.monotonic() - started)
        return reply


def measure(scratch: Path) -> Iterator[str]:
    seeder = Seeder.local(scratch)
    people, seats = seeder.people("person", PEOPLE), []
    for start in range(0, PEOPLE, GROUP_SIZE):
        team = people[start : start + GROUP_SIZE]
        gid = seeder.group(team)
        seeder.history(gid, team, 200)
        seats += [(gid, seeder.bearer(person)["Authorization"]) for person in team]
    seeder.settle()

    _, most_files = resource.getrlimit(resource.RLIMIT_NOFILE)
    resource.setrlimit(resource.RLIMIT_NOFILE, (min(most_files, 4 * PEOPLE), most_files))
    rows = []
    for name, share in TALKING.items():
        with weschedule(scratch) as server:
            tally, megabytes = asyncio.run(_crowd(server, seats, share))
        rate, latency = len(tally.seconds) // MEASURED_SECONDS, Timing.of(tally.seconds)
        rows.append([name, rate, tally.posts, tally.errors, latency, f"{megabytes:.0f} MB"])
    yield table(["Talking", "Requests a second", "Posts", "Errors", "Latency", "Peak memory"], rows)


async def _crowd(
    server: Running, seats: list[tuple[int, str]], talking: float
) -> tuple[_Tally, float]:
    begins = time.monotonic() + ARRIVAL_SECONDS
    tally, chance = _Tally(begins, begins + MEASURED_SECONDS), random.Random(1)
    tabs = asyncio.gather(
        *(
            _Tab(tally, server.port, *seat).stay_open(chance, at < talking * len(seats))
            for at, seat in enumerate(seats)
        )
    )
    megabytes = 0.0
    while not tabs.done():
        await asyncio.wait([tabs], timeout=5)
        megabytes = max(megabytes, await asyncio.to_thread(server.megabytes))
    await tabs
    return tally, megabytes
