"""gunicorn's threaded worker, with deadlines: by itself it waits for a silent client for ever."""

import socket
import time
from contextlib import suppress
from typing import Any

from gunicorn.workers.gthread import TConn, ThreadWorker


class ImpatientWorker(ThreadWorker):  # type: ignore[misc]  # gunicorn has no annotations
    seconds_for_headers = 10.0
    seconds_for_exchange = 600.0

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self._deadlines: dict[TConn, float] = {}
        self._next_round = 0.0

    def handle(self, conn: TConn) -> object:
        self._deadlines[conn] = time.monotonic() + self.seconds_for_headers
        try:
            return super().handle(conn)
        finally:
            del self._deadlines[conn]

    def handle_request(self, req: object, conn: TConn) -> object:
        self._deadlines[conn] = time.monotonic() + self.seconds_for_exchange
        return super().handle_request(req, conn)

    def notify(self) -> None:
        """Called on each turn of the worker's loop, and at least once a second."""
        now = time.monotonic()
        if now < self._next_round:
            return
        self._next_round = now + 0.5
        super().notify()
        for conn, deadline in self._deadlines.copy().items():
            if deadline < now:
                with suppress(OSError):
                    # The plain socket's method: the TLS one would pull the session from
                    # under the thread that is reading it.
                    socket.socket.shutdown(conn.sock, socket.SHUT_RDWR)
