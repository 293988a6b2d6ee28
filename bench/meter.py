"""moto behind a meter that prices each DynamoDB call by AWS's published rules."""

import json
import logging
import threading
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from io import BytesIO
from math import ceil
from typing import Any
from wsgiref.types import StartResponse, WSGIEnvironment

from moto.server import DomainDispatcherApplication, create_backend_app
from werkzeug.serving import make_server
from werkzeug.wrappers import Request, Response

from chalicelib.repos.core.jobs import OUTBOX
from chalicelib.repos.store import Key

Json = dict[str, Any]


@dataclass
class Usage:
    calls: int = 0
    read_units: float = 0
    write_units: float = 0
    stream_records: int = 0
    """Of jobs."""
    commits: list[list[Key]] = field(default_factory=list)
    """The keys that each commit wrote."""


class Meter:
    """moto reports no real capacity, so this works it out from the items on the wire."""

    def __init__(self) -> None:
        self.usage = Usage()
        self._moto = DomainDispatcherApplication(create_backend_app)
        self._stored: dict[Key, Json] = {}
        self._turn = threading.Lock()

    def take(self) -> Usage:
        usage, self.usage = self.usage, Usage()
        return usage

    def __call__(self, environ: WSGIEnvironment, start: StartResponse) -> Iterable[bytes]:
        request = Request(environ)
        sent = request.get_data()
        with self._turn:
            reply = Response.from_app(self._moto, _rewound(environ, sent), buffered=True)
            if reply.status_code == 200:
                operation = request.headers["X-Amz-Target"].rpartition(".")[2]
                self._count(operation, json.loads(sent), json.loads(reply.get_data() or "{}"))
        return reply(environ, start)

    def _count(self, operation: str, sent: Json, reply: Json) -> None:
        if "IndexName" in sent:
            return  # Looking for due jobs. On AWS the stream hands them over.
        self.usage.calls += 1
        match operation:
            case "BatchGetItem":
                (wanted,) = sent["RequestItems"].values()
                self.usage.read_units += sum(_units(self._at(key), 4096) for key in wanted["Keys"])
            case "Query":
                self.usage.read_units += max(1, ceil(sum(map(_size, reply["Items"])) / 4096))
            case "PutItem" | "DeleteItem":
                self.usage.commits.append([])
                self._write(sent, rate=1)
            case "TransactWriteItems":
                self.usage.commits.append([])
                for action in sent["TransactItems"]:
                    ((kind, write),) = action.items()
                    if kind == "ConditionCheck":
                        self.usage.write_units += 2 * _units(self._at(write["Key"]), 1024)
                    else:
                        self._write(write, rate=2)

    def _write(self, write: Json, rate: int) -> None:
        new = write.get("Item", {})
        key = _key(new or write["Key"])
        self.usage.commits[-1].append(key)
        old = self._stored.pop(key, {})
        if new:
            self._stored[key] = new
        self.usage.write_units += rate * max(_units(old, 1024), _units(new, 1024))
        # The index pays to drop the old entry and to add the new one.
        self.usage.write_units += sum(_units(item, 1024) for item in (old, new) if "ipk" in item)
        self.usage.stream_records += bool(new) and key.partition.startswith(OUTBOX)

    def _at(self, key: Json) -> Json:
        return self._stored.get(_key(key), {})


@contextmanager
def metered() -> Iterator[tuple[Meter, str]]:
    """Yields the meter and its loopback endpoint."""
    meter = Meter()
    logging.getLogger("werkzeug").setLevel(logging.ERROR)
    server = make_server("127.0.0.1", 0, meter, threaded=True)
    threading.Thread(target=server.serve_forever, daemon=True).start()
    try:
        yield meter, f"http://127.0.0.1:{server.port}"
    finally:
        server.shutdown()


def _rewound(environ: WSGIEnvironment, body: bytes) -> WSGIEnvironment:
    return {**environ, "wsgi.input": BytesIO(body)}


def _key(item: Json) -> Key:
    return Key(item["pk"]["S"], item["sk"]["S"])


def _size(item: Json) -> int:
    return sum(
        len(f"{name}{text}".encode()) for name, value in item.items() for text in value.values()
    )


def _units(item: Json, unit_bytes: int) -> int:
    return max(1, ceil(_size(item) / unit_bytes))
