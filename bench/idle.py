"""What connections that say nothing cost the server, and the people who do talk."""

import asyncio
import time
from collections.abc import Iterator
from contextlib import AsyncExitStack
from pathlib import Path

from bench.client import Timing
from bench.processes import Running, weschedule
from bench.report import table
from bench.seeding import Seeder
from bench.tabs import Line, Seat, run, seats
from chalicelib.local.connections import most_connections

SOCKETS_EACH, HALF_SENT, SAMPLES = 5, 2000, 300
_HALF_A_POST = b"POST /api/login HTTP/1.1\r\nHost: x\r\nContent-Length: 100\r\n\r\n{"


def measure(scratch: Path) -> Iterator[str]:
    most_connections()
    everyone = seats(Seeder.local(scratch))
    with weschedule(scratch) as server:
        yield table(["Open", "Memory", "A page of chat"], run(_rows(server, everyone)))


async def _rows(server: Running, everyone: list[Seat]) -> list[list[object]]:
    async def row(name: str) -> list[object]:
        timing = await _reading(server, everyone[0])
        return [name, f"{server.megabytes():.0f} MB", timing]

    rows = [await row("Nothing")]
    async with AsyncExitStack() as stack:
        for _ in range(HALF_SENT):
            _, writer = await asyncio.open_connection("127.0.0.1", server.port)
            writer.write(_HALF_A_POST)
            stack.callback(writer.close)
        rows.append(await row(f"{HALF_SENT:,} half-sent POSTs"))
    async with AsyncExitStack() as stack:
        sockets = []
        for seat in everyone:
            async with Line(server.port, seat) as line:
                sockets += await asyncio.gather(*(line.socket() for _ in range(SOCKETS_EACH)))
        rows.append(await row(f"{len(sockets):,} idle WebSockets"))
        for socket in sockets:
            await (await socket.ping())  # It raises for one that was not held all along.
            stack.callback(socket.transport.abort)
    return rows


async def _reading(server: Running, seat: Seat) -> Timing:
    seconds = []
    async with Line(server.port, seat) as line:
        for _ in range(SAMPLES):
            started = time.perf_counter()
            await line.send("GET", f"/groups/{seat.gid}/topics/General/messages")
            seconds.append(time.perf_counter() - started)
    if line.errors:
        raise RuntimeError("The chat could not be read")
    return Timing.of(seconds)
