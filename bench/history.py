"""Importing a chat's history."""

import json
import os
import statistics
import time
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing
from datetime import UTC, datetime
from io import BytesIO
from pathlib import Path
from zipfile import ZIP_DEFLATED, ZipFile

from bench.client import Client
from bench.imports import peak, processor_seconds, timed, uploaded
from bench.processes import Running, weschedule
from bench.report import table
from bench.seeding import SENTENCE, Seeder

MESSAGES = int(os.environ.get("BENCH_MESSAGES", "500000"))
CHANNELS, PEOPLE, A_DAY = 20, 200, 50
_FIRST = 1_600_000_000


def measure(scratch: Path) -> Iterator[str]:
    file, seeder = _slack(), Seeder.local(scratch)
    bearer = seeder.bearer(seeder.people("owner", 1)[0])
    with (
        weschedule(scratch) as server,
        closing(Client(server.port, bearer)) as client,
        closing(Client(server.port, bearer)) as talker,
        ThreadPoolExecutor() as pool,
    ):
        group = f"/groups/{client.json('POST', '/groups', {'name': 'B'})['gid']}"
        path = f"{group}/import/chat?upload={uploaded(client, server, file)}"
        preview = _cost(client, server, f"{path}&dry_run=true")
        importing, waits = pool.submit(_cost, client, server, path), []
        while not importing.done():
            started = time.monotonic()
            talker.json("POST", f"{group}/topics/General/messages", {"text": SENTENCE})
            waits.append(1000 * (time.monotonic() - started))
            time.sleep(0.25)
        posts = f"{statistics.median(waits):.0f} ms, at most {max(waits):.0f} ms"
        name, size = f"Slack, {MESSAGES:,} messages", f"{len(file) / 2**20:.1f} MB"
        row = [name, size, preview, importing.result(), peak(server), posts]
    yield table(["File", "Size", "Preview", "Import", "Largest process", "A post meanwhile"], [row])


def _cost(client: Client, server: Running, path: str) -> str:
    before = processor_seconds(server)
    elapsed = timed(client, path, MESSAGES + CHANNELS)
    return f"{elapsed} ({processor_seconds(server) - before:.1f} s of CPU)"


def _slack() -> bytes:
    users = [{"id": f"U{n}", "real_name": f"Person {n}"} for n in range(PEOPLE)]
    channels = [{"id": f"C{n}", "name": f"channel-{n}"} for n in range(CHANNELS)]
    with ZipFile(file := BytesIO(), "w", ZIP_DEFLATED) as archive:
        archive.writestr("users.json", json.dumps(users))
        archive.writestr("channels.json", json.dumps(channels))
        for n in range(MESSAGES // A_DAY):
            start = _FIRST + n // CHANNELS * 86_400
            name = f"channel-{n % CHANNELS}/{datetime.fromtimestamp(start, UTC):%F}.json"
            day = [_message(start + at, n + at) for at in range(A_DAY)]
            archive.writestr(name, json.dumps(day, indent=4))
    return file.getvalue()


def _message(second: int, n: int) -> dict[str, object]:
    """One in five is a reply, and one in ten has a reaction."""
    text = f"<@U{n * 7 % PEOPLE}> *{second}* {SENTENCE}"
    section = {"type": "rich_text_section", "elements": [{"type": "text", "text": text}]}
    return {
        "ts": f"{second}.000100",
        "user": f"U{n % PEOPLE}",
        "text": text,
        "blocks": [{"type": "rich_text", "elements": [section]}],
        "thread_ts": f"{second - 1}.000100" if second % 5 == 4 else None,
        "reactions": [] if n % 10 else [{"name": "+1", "users": ["U1", "U2"], "count": 2}],
    }
