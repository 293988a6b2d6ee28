"""Carries hints from any process on this machine to those that hold sockets.

Each of those receives datagrams on a loopback port, and keeps a locked file named
`<port>-<password>` in the data folder. So only who may read that folder can send it hints, and the
lock, which ends with the process, tells a live port from one that another program may have by now.
"""

import fcntl
import json
import os
import secrets
import socket
import time
from collections.abc import Iterable, Iterator
from contextlib import suppress
from functools import cached_property
from pathlib import Path

from chalicelib.domain.live.hints import Hint
from chalicelib.repos.live.hints import hints_for
from chalicelib.repos.store import Key

_LOOPBACK = "127.0.0.1"
_HINTS_PER_DATAGRAM = 25
_QUEUE_BYTES = 4 * 1024 * 1024


class Relay:
    def __init__(self, folder: Path) -> None:
        self._folder = folder
        self._listed: tuple[object, list[list[str]]] = (None, [])

    def announce(self, written: Iterable[Key]) -> None:
        """Never waits and never fails: the commit is made, and hints may be lost."""
        hints = sorted(hints_for(written))
        for start in range(0, len(hints), _HINTS_PER_DATAGRAM):
            some = json.dumps(hints[start : start + _HINTS_PER_DATAGRAM])
            with suppress(OSError):
                for port, password in self._receivers():
                    self._socket.sendto(f"{password}{some}".encode(), (_LOOPBACK, int(port)))

    def receiver(self) -> "Receiver":
        return Receiver(self._folder)

    @cached_property
    def _socket(self) -> socket.socket:
        return _datagram_socket()

    def _receivers(self) -> list[list[str]]:
        # A new receiver changes the folder's time. One that dies changes nothing.
        moment = (os.stat(self._folder).st_mtime_ns, int(time.monotonic()))
        if self._listed[0] != moment:
            files = filter(_is_held, _files_in(self._folder))
            self._listed = (moment, [file.name.split("-", 1) for file in files])
        return self._listed[1]


class Receiver:
    def __init__(self, folder: Path) -> None:
        self.socket = _datagram_socket()
        self.socket.setsockopt(socket.SOL_SOCKET, socket.SO_RCVBUF, _QUEUE_BYTES)
        self.socket.bind((_LOOPBACK, 0))
        password = secrets.token_hex(16)
        self._password = password.encode()
        folder.mkdir(mode=0o700, parents=True, exist_ok=True)
        for file in _files_in(folder):
            if not _is_held(file):
                file.unlink(missing_ok=True)
        # It gets its name once it is locked, or a process that starts with it would remove it.
        draft = folder / f"draft.{password}"
        fcntl.flock(os.open(draft, os.O_CREAT | os.O_WRONLY, 0o600), fcntl.LOCK_EX)
        draft.rename(folder / f"{self.socket.getsockname()[1]}-{password}")

    def take(self) -> set[Hint]:
        """Those that have arrived."""
        hints: set[Hint] = set()
        with suppress(BlockingIOError):
            while True:
                datagram, length = self.socket.recv(65536), len(self._password)
                if secrets.compare_digest(datagram[:length], self._password):
                    hints.update(map(Hint._make, json.loads(datagram[length:])))
        return hints


def _datagram_socket() -> socket.socket:
    made = socket.socket(socket.AF_INET, socket.SOCK_DGRAM)
    made.setblocking(False)
    return made


def _files_in(folder: Path) -> Iterator[Path]:
    return (file for file in folder.glob("*-*") if file.name.partition("-")[0].isdecimal())


def _is_held(file: Path) -> bool:
    try:
        with file.open("rb") as opened:
            fcntl.flock(opened, fcntl.LOCK_SH | fcntl.LOCK_NB)
    except OSError as error:
        return isinstance(error, BlockingIOError)
    return False
