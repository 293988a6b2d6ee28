"""What every outgoing connection needs."""

import socket
import ssl
import threading
from contextlib import suppress
from functools import cache


class Deadline:
    """Hangs up in time. A socket's own timeout starts over with every byte that trickles in."""

    def __init__(self, connected: socket.socket, seconds: float) -> None:
        self._socket = connected
        self._passed = False
        self._timer = threading.Timer(seconds, self._hang_up)

    def __enter__(self) -> None:
        self._timer.start()

    def __exit__(self, *_: object) -> None:
        self._timer.cancel()
        if self._passed:
            raise TimeoutError

    def _hang_up(self) -> None:
        self._passed = True
        with suppress(OSError):
            self._socket.shutdown(socket.SHUT_RDWR)


@cache
def tls() -> ssl.SSLContext:
    return ssl.create_default_context()
