"""One client on one keep-alive connection, and the times that its requests took."""

import json
import statistics
import time
from collections.abc import Callable, Mapping, Sequence
from functools import partial
from http.client import HTTPConnection
from typing import Any, NamedTuple

WARM_UP = 20
PATIENCE_SECONDS = 60
"""The longest that any one step may take."""


class Timing(NamedTuple):
    """In milliseconds."""

    median: float
    p99: float

    @classmethod
    def of(cls, seconds: Sequence[float]) -> "Timing":
        p99 = statistics.quantiles(seconds, n=100, method="inclusive")[-1]
        return cls(1000 * statistics.median(seconds), 1000 * p99)

    def __str__(self) -> str:
        return f"{self.median:.2f} ms (p99 {self.p99:.1f})"


class Client:
    def __init__(self, port: int, headers: Mapping[str, str], prefix: str = "/api") -> None:
        self._connection = HTTPConnection("127.0.0.1", port, timeout=PATIENCE_SECONDS)
        self._headers = {"Content-Type": "application/json", **headers}
        self._prefix = prefix

    def send(self, method: str, path: str, body: object = None) -> bytes:
        self.begin(method, path, body)
        return self.finish()

    def begin(self, method: str, path: str, body: object = None) -> None:
        content = None if body is None else json.dumps(body).encode()
        self._connection.request(method, self._prefix + path, content, self._headers)
        self._asked = f"{method} {path}"

    def finish(self) -> bytes:
        reply = self._connection.getresponse()
        answer = reply.read()
        if reply.status >= 300:
            raise RuntimeError(f"{self._asked} gave {reply.status}: {answer[:300]!r}")
        return answer

    def json(self, method: str, path: str, body: object = None) -> Any:
        return json.loads(self.send(method, path, body))

    def close(self) -> None:
        """The next request connects anew."""
        self._connection.close()


def compared(calls: Sequence[Callable[[], object]], samples: int, rounds: int = 5) -> list[Timing]:
    return alternated([partial(timed, call) for call in calls], samples, rounds)


def timed(call: Callable[[], object]) -> float:
    started = time.perf_counter()
    call()
    return time.perf_counter() - started


def alternated(calls: Sequence[Callable[[], float]], samples: int, rounds: int = 5) -> list[Timing]:
    """Each call returns its seconds. They take turns, so a drift in speed reaches them all."""
    seconds: list[list[float]] = [[] for _ in calls]
    for call in calls:
        for _ in range(WARM_UP):
            call()
    for _ in range(rounds):
        for call, taken in zip(calls, seconds, strict=True):
            taken.extend(call() for _ in range(samples // rounds))
    return [Timing.of(taken) for taken in seconds]
