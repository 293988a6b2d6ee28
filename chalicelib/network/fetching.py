"""Fetches an address that a user gave, without letting it lead into the site's own network.

An address may be a secret, so no error here quotes more of one than its host.
"""

import socket
import ssl
import time
from collections.abc import Callable, Mapping, Sequence
from contextlib import closing
from http.client import HTTPConnection, HTTPException, HTTPResponse, IncompleteRead
from string import punctuation
from typing import NamedTuple
from urllib.parse import quote, urljoin, urlsplit

from chalicelib import __version__
from chalicelib.domain.core.addresses import is_listed, is_public, seems_public
from chalicelib.domain.core.uploads import MEGABYTE
from chalicelib.network.connections import Deadline, tls

TIMEOUT_SECONDS = 10.0
"""For a whole fetch, with its redirects."""
MAX_REDIRECTS = 5

_CONNECT_SECONDS = 4.0
_REDIRECTS = {301, 302, 303, 307, 308}
_PORTS = {"http": 80, "https": 443}


class FetchError(Exception):
    """Its text is a sentence for whoever gave the address."""


class Fetched(NamedTuple):
    status: int
    headers: dict[str, str]
    """Names are in lower case."""
    body: bytes
    """Read only if the status is 200."""


class Target(NamedTuple):
    secure: bool
    host: str
    port: int
    path: str
    listed: bool
    """The operator vouches for it, so it may be private or plain HTTP."""


def resolved(host: str, port: int) -> list[str]:
    found = socket.getaddrinfo(host, port, type=socket.SOCK_STREAM)
    return list(dict.fromkeys(str(address[0]) for *_, address in found))


class Fetcher:
    def __init__(
        self,
        prefixes: Sequence[str],
        resolve: Callable[[str, int], list[str]] = resolved,
        connect: Callable[[tuple[str, int], float], socket.socket] = socket.create_connection,
    ) -> None:
        self._prefixes, self._resolve, self._connect = prefixes, resolve, connect

    def target(self, address: str) -> Target:
        """Refuses what can be refused without asking the network."""
        try:
            parts = urlsplit(address)
            host = (parts.hostname or "").encode("idna").decode()
            port = parts.port or _PORTS[parts.scheme]
        except (ValueError, KeyError):
            raise FetchError("That is not a web address, which begins with https://.") from None
        if "@" in parts.netloc:
            raise FetchError("An address with a user name or a password is not fetched.")
        secure, listed = parts.scheme == "https", is_listed(address, self._prefixes)
        if not (listed or (secure and seems_public(host))):
            raise _not_public()
        path = (parts.path or "/") + (f"?{parts.query}" if parts.query else "")
        return Target(secure, host, port, quote(path, safe=punctuation), listed)

    def get(self, address: str, headers: Mapping[str, str], max_bytes: int) -> Fetched:
        ends = time.monotonic() + TIMEOUT_SECONDS
        for _ in range(MAX_REDIRECTS + 1):
            target = self.target(address)
            try:
                reply = self._exchange(target, headers, max_bytes, ends)
                if reply.status not in _REDIRECTS or "location" not in reply.headers:
                    return reply
                address = urljoin(address, reply.headers["location"])
            except TimeoutError:
                raise FetchError(f"{target.host} did not answer in time.") from None
            except ssl.SSLError:
                raise FetchError(f"{target.host} has no valid HTTPS certificate.") from None
            except OSError:
                raise FetchError(f"{target.host} cannot be reached.") from None
            except (HTTPException, ValueError):
                raise FetchError(f"{target.host} sent a broken or incomplete answer.") from None
        raise FetchError(f"The address redirects more than {MAX_REDIRECTS} times.")

    def _exchange(
        self, target: Target, headers: Mapping[str, str], max_bytes: int, ends: float
    ) -> Fetched:
        with closing(HTTPConnection(target.host, target.port)) as connection:
            connection.default_port = _PORTS["https" if target.secure else "http"]
            connection.sock = self._socket(target, ends)
            if target.secure:
                connection.sock = tls().wrap_socket(connection.sock, server_hostname=target.host)
            with Deadline(connection.sock, _left(ends)):
                sent = {"User-Agent": f"WeSchedule/{__version__}", **headers}
                connection.request("GET", target.path, headers=sent)
                with connection.getresponse() as reply:
                    named = {name.lower(): value for name, value in reply.getheaders()}
                    body = _body(reply, max_bytes) if reply.status == 200 else b""
                    return Fetched(reply.status, named, body)

    def _socket(self, target: Target, ends: float) -> socket.socket:
        """Connects to the very address that it checked: a second look-up could give another."""
        ips = self._resolve(target.host, target.port)
        if not (target.listed or all(map(is_public, ips))):
            raise _not_public()
        failure = OSError()
        for ip in ips:
            try:
                connected = self._connect((ip, target.port), min(_CONNECT_SECONDS, _left(ends)))
            except OSError as error:
                failure = error
            else:
                connected.settimeout(max(ends - time.monotonic(), 0.001))
                return connected
        raise failure


def _body(reply: HTTPResponse, max_bytes: int) -> bytes:
    too_large = FetchError(f"The file has more than {max_bytes // MEGABYTE} MB.")
    if (reply.length or 0) > max_bytes:
        raise too_large
    body = reply.read(max_bytes + 1)
    if len(body) > max_bytes:
        raise too_large
    if reply.length:
        raise IncompleteRead(b"")
    return body


def _left(ends: float) -> float:
    if (seconds := ends - time.monotonic()) <= 0:
        raise TimeoutError
    return seconds


def _not_public() -> FetchError:
    return FetchError(
        "Only public HTTPS addresses are fetched. The site's operator can allow others."
    )
