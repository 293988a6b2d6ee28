"""Searching a million messages, against ten thousand."""

import os
from collections.abc import Iterator, Sequence
from contextlib import ExitStack
from datetime import timedelta
from functools import partial
from itertools import islice
from math import ceil
from pathlib import Path
from time import perf_counter

from bench import corpus
from bench.client import Client, compared
from bench.processes import weschedule
from bench.report import table
from bench.seeding import Seeder
from chalicelib.actions.core import jobs
from chalicelib.actions.core.context import Context
from chalicelib.actions.groups import topics as topic_actions
from chalicelib.actions.search import search
from chalicelib.domain.accounts.accounts import Account
from chalicelib.domain.core.models import given
from chalicelib.domain.core.searched import INDEXED_AT_ONCE
from chalicelib.domain.groups.topics import NewTopic
from chalicelib.domain.search.search import SearchQuery
from chalicelib.repos.core.jobs import OUTBOX
from chalicelib.repos.core.searched import INDEX
from chalicelib.repos.store import Check, Found, Item, Key, Put, Query, Store, Write

MESSAGES = int(os.environ.get("BENCH_MESSAGES", 1_000_000))
FEW, POSTED, TOPICS = 10_000, 512 * INDEXED_AT_ONCE, 5
SAMPLES = 100
RARE = "theodolite"
WORDS = {"A rare word": RARE, "A common word": "that", "An absent word": "presenteeism"}


class _Priced(Store):
    """Counts what DynamoDB would charge for each call. Its emulator cannot hold this much."""

    def __init__(self, inner: Store) -> None:
        self._inner = inner
        self.read = self.written = 0

    def query_many(self, queries: Sequence[Query]) -> list[Found]:
        # DynamoDB is asked for up to two items more than a page holds.
        for found in self._inner.query_many([x._replace(limit=x.limit + 2) for x in queries]):
            self.read += _units(sum(item.size for item in found.items), 4096)
        return self._inner.query_many(queries)

    def commit_each(self, writes: Sequence[Write]) -> None:
        self._charge(writes, rate=1)
        self._inner.commit_each(writes)

    def scan(self) -> Iterator[Item]:
        return self._inner.scan()

    def sweep(self, now: int) -> None:
        pass

    def close(self) -> None:
        self._inner.close()

    def _get_many(self, keys: Sequence[Key]) -> list[Item]:
        found = self._inner.get_many(keys)
        self.read += sum(_units(found[key].size if key in found else 0, 4096) for key in keys)
        return list(found.values())

    def _commit(self, writes: Sequence[Write]) -> None:
        self._charge(writes, rate=1 if len(writes) == 1 else 2)
        self._inner.commit(writes)

    def _charge(self, writes: Sequence[Write], rate: int) -> None:
        """Only for the index and its job."""
        ours = [x for x in writes if x.key.sort.startswith(INDEX) or OUTBOX in x.key.partition]
        stored = self._inner.get_many([write.key for write in ours])
        for write in ours:
            items = [stored.get(write.key), write.item if isinstance(write, Put) else None]
            self.written += rate * max(_units(item.size if item else 0, 1024) for item in items)
            if not isinstance(write, Check):
                self.written += sum(1 for item in items if item and item.index_key)


class _Site:
    """One group. Its oldest message, and four more over the years, have the rare word."""

    def __init__(self, data: Path, messages: int, topics: int) -> None:
        self.data, self.seeder = data, Seeder.local(data)
        team = self.seeder.people("person", 10)
        self.reader, gid = team[0], self.seeder.group(team)
        for n in range(1, topics):
            topic_actions.create(self._context(self.reader), gid, f"Topic {n}", given(NewTopic()))
        said = enumerate(corpus.texts(seed=1))
        texts = (f"{text} {RARE}" if n % (messages // 5 + 1) == 0 else text for n, text in said)
        self.seeder.history(gid, team, messages, texts, apart=timedelta(seconds=61.234567))
        started = perf_counter()
        self.seeder.settle()
        self.indexed_in = perf_counter() - started

    def read_units(self, word: str) -> int:
        services = self.seeder.services
        inner = services.store
        services.store = priced = _Priced(inner)
        search.find(self._context(self.reader), given(SearchQuery(q=word, limit=20)))
        services.store = inner
        return priced.read

    def index_bytes(self) -> tuple[int, int]:
        """And the messages' own."""
        sizes = {INDEX: 0, "MSG#": 0}
        for item in self.seeder.services.store.scan():
            if (kind := item.key.sort.partition("#")[0] + "#") in sizes:
                sizes[kind] += item.size
        return sizes[INDEX], sizes["MSG#"]

    def _context(self, person: Account) -> Context:
        return Context(self.seeder.services, oid=person.oid)


def measure(scratch: Path) -> Iterator[str]:
    small, large = (_Site(scratch / str(count), count, TOPICS) for count in (FEW, MESSAGES))
    rows = []
    with ExitStack() as servers:
        clients = [
            Client(servers.enter_context(weschedule(x.data)).port, x.seeder.bearer(x.reader))
            for x in (small, large)
        ]
        for name, word in WORDS.items():
            path = f"/search?q={word}&limit=20"
            hits = {len(client.json("GET", path)) for client in clients}
            few, many = compared([partial(one.send, "GET", path) for one in clients], SAMPLES)
            ratio = f"{many.median / few.median:.2f}"
            rows.append([name, *hits, few, many, ratio, large.read_units(word)])
    yield table(["", "Hits", f"{FEW:,}", f"{MESSAGES:,}", "Ratio", "Read units"], rows)
    index, messages = large.index_bytes()
    yield table(
        ["The index", "Of the messages' size", "Built in", "Write units a post"],
        [
            [
                f"{index / 1e6:.0f} MB",
                f"{index / messages:.0%}",
                f"{large.indexed_in:.0f} s",
                f"{_write_units(scratch / 'posted'):.2f}",
            ]
        ],
    )


def _write_units(data: Path) -> float:
    """As a chat grows post by post, through every size of volume."""
    seeder = Seeder.local(data)
    team = seeder.people("person", 10)
    gid, texts = seeder.group(team), corpus.texts(seed=2)
    seeder.settle()
    seeder.services.store = priced = _Priced(seeder.services.store)
    for _ in range(POSTED // INDEXED_AT_ONCE):
        seeder.posts(gid, team[0], islice(texts, INDEXED_AT_ONCE))
        jobs.drain(seeder.services)
    return priced.written / POSTED


def _units(size: int, unit: int) -> int:
    return max(1, ceil(size / unit))
