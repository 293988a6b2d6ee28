"""uvicorn, with deadlines and limits: by itself it waits for a silent client for ever."""

import asyncio
import logging
import resource
import ssl
import time
from collections.abc import Callable
from contextlib import suppress
from functools import cache
from typing import Any
from urllib.parse import quote_from_bytes

import httptools
import uvicorn
from uvicorn.protocols.http.httptools_impl import HttpToolsProtocol
from uvicorn.protocols.websockets.websockets_sansio_impl import WebSocketsSansIOProtocol

from chalicelib.domain.live.listeners import MAX_MESSAGE_BYTES
from chalicelib.local.listening import BACKLOG
from chalicelib.observability import logger

SECONDS_TO_FINISH = 10
"""What open requests get when the server is asked to stop."""

_LONGEST_TARGET = 8190
_LONGEST_HEADERS = 64 * 1024
_SLOWEST_BYTES_A_SECOND = 2000
_LONGEST_STALL_SECONDS = 60
_MOST_FILES, _FILES_KEPT_BACK = 65536, 256
_ASCII = bytes(range(128))


class ImpatientWorker(uvicorn.Server):
    """Serves an ASGI application in this process, and cuts off whoever misses a deadline."""

    seconds_for_headers = 10.0
    """A body gets as long again, and earns more time as it arrives."""
    seconds_for_exchange = 600.0

    def __init__(self, app: Callable[..., Any], tls: ssl.SSLContext | None = None) -> None:
        logging.getLogger("uvicorn.error").handlers = list(logger.handlers)
        config = uvicorn.Config(
            app,
            interface="asgi3",
            loop="uvloop",
            http=_Exchange,
            ws=_Socket,
            lifespan="off",
            ssl_context_factory=(lambda _config, _default: tls) if tls else None,
            backlog=BACKLOG,
            # Longer than a reverse proxy keeps an idle connection, so that the proxy closes first.
            timeout_keep_alive=130,
            timeout_graceful_shutdown=SECONDS_TO_FINISH,
            # Shorter than the minute after which a proxy gives up on a silent socket.
            ws_ping_interval=45,
            ws_ping_timeout=30,
            ws_max_size=MAX_MESSAGE_BYTES,
            ws_per_message_deflate=False,
            proxy_headers=False,  # `Site` decides which proxies are trusted.
            server_header=False,
            access_log=False,
            log_config=None,
            log_level="error",
        )
        super().__init__(config)

    async def on_tick(self, counter: int) -> bool:
        if counter % 10 == 0:
            now = time.monotonic()
            for connection in list(self.server_state.connections):
                if isinstance(connection, _Exchange) and connection.due < now:
                    connection.transport.abort()
        return await super().on_tick(counter)


class _Exchange(HttpToolsProtocol):
    """One HTTP connection, and the time by which it must have moved on."""

    due = _ends = 0.0
    _in_first_line = True
    _in_headers = False
    _bytes_without_progress = 0

    def connection_made(self, transport: asyncio.Transport) -> None:  # type: ignore[override]
        super().connection_made(transport)
        self.due = time.monotonic() + ImpatientWorker.seconds_for_headers
        if len(self.connections) > most_connections():
            transport.abort()

    def data_received(self, data: bytes) -> None:
        self._unset_keepalive_if_required()
        self._bytes_without_progress += len(data)
        if self._in_first_line and not data.isascii():
            # curl sends an address as it was typed, which the parser would refuse.
            line, end, rest = data.partition(b"\n")
            data = quote_from_bytes(line, _ASCII).encode() + end + rest
        try:
            self.parser.feed_data(data)
        except httptools.HttpParserError:
            self.send_400_response("The request is not valid HTTP, or its address is too long.")
        except httptools.HttpParserUpgrade as upgrade:
            self._upgrade(rest=data[upgrade.args[0] :])
        else:
            if self._bytes_without_progress > _LONGEST_HEADERS:
                self.send_400_response("The request's headers are too long.")

    def eof_received(self) -> bool:  # type: ignore[override]
        """Stay open for the reply if a whole request came before the end."""
        waits = bool(self.cycle) and not (self.cycle.more_body or self.cycle.response_complete)
        if waits:
            self.cycle.keep_alive = False
        return waits and self.scheme == "http"

    def on_message_begin(self) -> None:
        super().on_message_begin()
        self._in_headers = True
        self.due = time.monotonic() + ImpatientWorker.seconds_for_headers

    def on_url(self, url: bytes) -> None:
        super().on_url(url)
        if len(self.url) > _LONGEST_TARGET:
            raise httptools.HttpParserInvalidURLError

    def on_header(self, name: bytes, value: bytes) -> None:
        self._in_first_line = False
        # A trailer must not pass for a header, which a proxy would have checked.
        if self._in_headers:
            super().on_header(name, value)

    def on_headers_complete(self) -> None:
        now = time.monotonic()
        self.due = now + ImpatientWorker.seconds_for_headers
        self._ends = now + ImpatientWorker.seconds_for_exchange
        self._in_first_line = self._in_headers = False
        self._bytes_without_progress = 0
        if not self.parser.should_upgrade() or self._should_upgrade():
            super().on_headers_complete()

    def on_body(self, body: bytes) -> None:
        earned = self.due + len(body) / _SLOWEST_BYTES_A_SECOND
        self.due = min(earned, time.monotonic() + _LONGEST_STALL_SECONDS, self._ends)
        self._bytes_without_progress = 0
        super().on_body(body)

    def on_message_complete(self) -> None:
        self.due, self._in_first_line = self._ends, True
        if not self.parser.should_upgrade():
            super().on_message_complete()

    def timeout_keep_alive_handler(self) -> None:
        if not self.flow.write_paused:  # Otherwise a large reply is still on its way.
            super().timeout_keep_alive_handler()

    def _upgrade(self, rest: bytes) -> None:
        method = self.parser.get_method()
        if self._should_upgrade():
            self.handle_websocket_upgrade()
        elif method == b"CONNECT":
            self.send_400_response("This server is no proxy.")
        else:
            # Java's client offers HTTP/2 this way. The parser would skip the body of such a
            # request, so it reads the request again without the offer.
            first = b"%s %s HTTP/1.1" % (method, self.url)
            kept = [b": ".join(header) for header in self.headers if header[0] != b"upgrade"]
            self.parser = httptools.HttpRequestParser(self)
            self.data_received(b"\r\n".join([first, *kept, b"", rest]))


class _Socket(WebSocketsSansIOProtocol):
    def pause_writing(self) -> None:
        """Drop a client that does not keep up. So sending never waits, and nothing piles up."""
        self.transport.abort()


@cache
def most_connections() -> int:
    """Raises the limit on open files, usually 1,024: every open tab holds a connection."""
    current, ceiling = resource.getrlimit(resource.RLIMIT_NOFILE)
    wanted = _MOST_FILES if ceiling == resource.RLIM_INFINITY else min(_MOST_FILES, ceiling)
    with suppress(ValueError, OSError):
        resource.setrlimit(resource.RLIMIT_NOFILE, (wanted, ceiling))
        current = wanted
    return max(current - _FILES_KEPT_BACK, current // 2)
