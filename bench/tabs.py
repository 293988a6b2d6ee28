"""Many people's connections from one process, on a client light enough to share the machine."""

import asyncio
import json
from collections.abc import Awaitable
from typing import NamedTuple, TypeVar

import uvloop
from websockets.asyncio.client import ClientConnection, connect

from bench.seeding import Seeder

T = TypeVar("T")

PEOPLE, GROUP_SIZE = 1000, 20
_LONGEST_RUN_SECONDS = 240


class Seat(NamedTuple):
    gid: int
    authorization: str


def seats(seeder: Seeder) -> list[Seat]:
    """A thousand people in groups, each of which has a chat with some history."""
    people, found = seeder.people("person", PEOPLE), []
    for start in range(0, PEOPLE, GROUP_SIZE):
        team = people[start : start + GROUP_SIZE]
        gid = seeder.group(team)
        seeder.history(gid, team, 200)
        found += [Seat(gid, seeder.bearer(person)["Authorization"]) for person in team]
    seeder.settle()
    return found


def run(work: Awaitable[T]) -> T:
    """One deadline for all of it, since a timer for each request would weigh on the figures."""

    async def in_time() -> T:
        async with asyncio.timeout(_LONGEST_RUN_SECONDS):
            return await work

    return uvloop.run(in_time())


class Line:
    """One keep-alive connection, on which requests take turns."""

    def __init__(self, port: int, seat: Seat) -> None:
        self._port, self._seat = port, seat
        self._turn = asyncio.Lock()
        self.errors = 0

    async def __aenter__(self) -> "Line":
        self._reader, self._writer = await asyncio.open_connection("127.0.0.1", self._port)
        return self

    async def __aexit__(self, *_: object) -> None:
        self._writer.close()

    async def send(self, method: str, path: str, body: object = None, key: str = "") -> bytes:
        once = key and f"Idempotency-Key: {key}\r\n"
        content = "" if body is None else json.dumps(body)
        async with self._turn:
            self._writer.write(
                f"{method} /api{path} HTTP/1.1\r\nHost: 127.0.0.1\r\n"
                f"Authorization: {self._seat.authorization}\r\n{once}"
                f"Content-Length: {len(content)}\r\n\r\n{content}".encode()
            )
            head = await self._reader.readuntil(b"\r\n\r\n")
            length = head.partition(b"content-length: ")[2].partition(b"\r")[0]
            reply = await self._reader.readexactly(int(length))
        self.errors += not head.startswith(b"HTTP/1.1 2")
        return reply

    async def socket(self) -> ClientConnection:
        """Opened as the web app does it."""
        path = json.loads(await self.send("POST", "/live/tickets"))["path"]
        url = f"ws://127.0.0.1:{self._port}{path}"
        socket = await connect(url, proxy=None, ping_interval=None, compression=None)
        await socket.send(json.dumps({"type": "watch", "channels": []}))
        await socket.recv()
        return socket
