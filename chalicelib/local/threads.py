"""Threads for an event loop's blocking calls, of which as few as possible run at once."""

import asyncio
import threading
import time
from collections import deque
from collections.abc import Callable
from contextlib import suppress
from functools import partial
from typing import Any, TypeVar

T = TypeVar("T")

_PATIENCE_SECONDS = 0.005


class Threads:
    """One thread takes call after call. Another joins in only when all are held up by slow ones.

    SQLite lets go of the interpreter for every row. So quick requests that run side by side keep
    waking each other, and take far more processor time than they would in turn.
    """

    def __init__(self, most: int, name: str) -> None:
        self._most, self._name = most, name
        self._lock = threading.Lock()
        self._waiting: deque[tuple[Callable[[], Any], asyncio.Future[Any]]] = deque()
        # A thread is known by the lock on which it sleeps.
        self._asleep: list[threading.Lock] = []
        self._busy_since: dict[threading.Lock, float] = {}
        self._will_look = False

    def run(self, call: Callable[[], T]) -> asyncio.Future[T]:
        future: asyncio.Future[T] = asyncio.get_running_loop().create_future()
        self._waiting.append((call, future))
        self._look()
        return future

    def _look(self) -> None:
        with self._lock:
            if not self._waiting:
                return
            if len(self._busy_since) < self._most and self._all_are_held_up():
                self._busy_since[self._wake_one()] = time.monotonic()
                if len(self._waiting) == 1:
                    return
        if not self._will_look:
            self._will_look = True
            asyncio.get_running_loop().call_later(_PATIENCE_SECONDS, self._look_again)

    def _look_again(self) -> None:
        self._will_look = False
        self._look()

    def _all_are_held_up(self) -> bool:
        lately = time.monotonic() - _PATIENCE_SECONDS
        return all(since < lately for since in self._busy_since.values())

    def _wake_one(self) -> threading.Lock:
        if self._asleep:
            bell = self._asleep.pop()  # The last to work has the warmest caches.
        else:
            bell = threading.Lock()
            bell.acquire()
            threading.Thread(target=self._work, args=[bell], name=self._name, daemon=True).start()
        bell.release()
        return bell

    def _work(self, bell: threading.Lock) -> None:
        while bell.acquire():
            while self._do_next(bell):
                pass

    def _do_next(self, bell: threading.Lock) -> bool:
        with self._lock:
            del self._busy_since[bell]
            if not (self._waiting and self._all_are_held_up()):
                self._asleep.append(bell)
                return False
            self._busy_since[bell] = time.monotonic()
            call, future = self._waiting.popleft()
        try:
            settle = partial(future.set_result, call())
        except Exception as error:
            settle = partial(future.set_exception, error)
        with suppress(RuntimeError):  # The loop has closed.
            future.get_loop().call_soon_threadsafe(lambda: future.cancelled() or settle())
        return True
