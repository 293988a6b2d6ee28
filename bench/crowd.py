"""A thousand people with a chat open, following hints as the web app does."""

import asyncio
import gc
import json
import random
import time
from collections.abc import Iterator
from contextlib import AsyncExitStack, suppress
from dataclasses import dataclass, field
from pathlib import Path

from bench.client import Timing
from bench.processes import Running, weschedule
from bench.report import table
from bench.seeding import SENTENCE, Seeder
from bench.tabs import GROUP_SIZE, Line, Seat, run, seats
from chalicelib.domain.core.times import new_id
from chalicelib.local.connections import most_connections

MEASURED_SECONDS = 45
MARK_READ_AFTER_SECONDS = (10, 20)
PACES = {"One in ten, every 30 s": (0.1, 30), "Everybody, once a minute": (1.0, 60)}
"""The share of people who post, and how often."""


@dataclass
class _Tally:
    requests: list[float] = field(default_factory=list)
    deliveries: list[float] = field(default_factory=list)
    errors: int = 0
    posts: int = 0


class _Tab:
    def __init__(self, tally: _Tally, port: int, seat: Seat) -> None:
        self._tally, self.line = tally, Line(port, seat)
        self._topic = f"/groups/{seat.gid}/topics/General"
        self._hinted, self._unmarked = asyncio.Event(), asyncio.Event()

    async def open(self, stack: AsyncExitStack) -> None:
        await stack.enter_async_context(self.line)
        self._socket = await self.line.socket()
        stack.callback(self._socket.transport.abort)
        page = json.loads(await self.line.send("GET", f"{self._topic}/messages"))
        self._cursor = self._newest = page[-1]["id"]

    async def follow(self) -> None:
        await asyncio.gather(self._listen(), self._read(), self._mark_read())

    async def _listen(self) -> None:
        while True:
            if '/chat"' in str(await self._socket.recv()):
                self._hinted.set()

    async def _read(self) -> None:
        while await self._hinted.wait():
            self._hinted.clear()
            changes = f"{self._topic}/changes?since={self._cursor}&replies=false"
            news = json.loads(await self._send("GET", changes))
            self._cursor = news["cursor"]
            for message in (one for one in news["messages"] if one["id"] > self._newest):
                due = float(message["text"].rpartition(" ")[2])
                self._tally.deliveries.append(time.monotonic() - due)
                self._newest = message["id"]
                self._unmarked.set()

    async def _mark_read(self) -> None:
        while await self._unmarked.wait():
            await asyncio.sleep(random.uniform(*MARK_READ_AFTER_SECONDS))
            self._unmarked.clear()
            await self._send("POST", f"{self._topic}/read", {"id": self._newest})

    async def post(self, due: float) -> None:
        """On a fixed timetable, so that a slow server does not get fewer posts."""
        await asyncio.sleep(due - time.monotonic())
        await self._send("POST", f"{self._topic}/messages", {"text": f"{SENTENCE} {due}"}, new_id())
        self._tally.posts += 1

    async def _send(self, method: str, path: str, body: object = None, key: str = "") -> bytes:
        started = time.monotonic()
        reply = await self.line.send(method, path, body, key)
        self._tally.requests.append(time.monotonic() - started)
        return reply


def measure(scratch: Path) -> Iterator[str]:
    most_connections()
    everyone = seats(Seeder.local(scratch))
    gc.disable()  # Its pauses in this process would count as the server's.
    rows = []
    for name, pace in PACES.items():
        with weschedule(scratch) as server:
            tally, megabytes = run(_crowd(server, everyone, *pace))
        rows.append(
            [
                name,
                tally.posts,
                len(tally.requests) // MEASURED_SECONDS,
                tally.errors,
                Timing.of(tally.requests),
                Timing.of(tally.deliveries),
                f"{megabytes:.0f} MB",
            ]
        )
    gc.enable()
    figures = ["Requests a second", "Errors", "A request", "Post to each reader", "Memory"]
    yield table(["Who posts", "Posts", *figures], rows)


async def _crowd(
    server: Running, everyone: list[Seat], share: float, every: int
) -> tuple[_Tally, float]:
    tally, chance = _Tally(), random.Random(1)
    tabs = [_Tab(tally, server.port, seat) for seat in everyone]
    chance.shuffle(tabs)
    async with AsyncExitStack() as stack:
        for start in range(0, len(tabs), GROUP_SIZE):
            await asyncio.gather(*(tab.open(stack) for tab in tabs[start : start + GROUP_SIZE]))
        following = asyncio.gather(*(tab.follow() for tab in tabs))
        begins = time.monotonic() + 1
        timetable = [
            tab.post(begins + turn + phase)
            for tab in chance.sample(tabs, round(share * len(tabs)))
            for phase in [chance.uniform(0, every)]
            for turn in range(0, MEASURED_SECONDS, every)
            if turn + phase < MEASURED_SECONDS
        ]
        await asyncio.gather(*timetable)
        await asyncio.wait([following], timeout=2)
        following.cancel()
        with suppress(asyncio.CancelledError):
            await following
        megabytes = server.megabytes()
    undelivered = tally.posts * GROUP_SIZE - len(tally.deliveries)
    tally.errors = undelivered + sum(tab.line.errors for tab in tabs)
    return tally, megabytes
